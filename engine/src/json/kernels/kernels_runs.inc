// Kernels::scan, copy and count_space over `Wide` blocks. A fragment rather than a template,
// because each instruction set needs its own copy compiled for that target.

/// Looks at the block at `offset`; true if the run ends in it.
template <bool copying, class AnyBlock>
REBOX_INLINE bool ends_run(char* to, const char* text, std::size_t offset, PlainRun& run) {
  const AnyBlock block = AnyBlock::load(text + offset);
  if constexpr (copying) block.store(to + offset);
  const std::uint32_t special = block.special();
  run.non_ascii |= (block.non_ascii() & (special ^ (special - 1))) != 0;
  if (special == 0) return false;
  run.size = offset + static_cast<std::size_t>(std::countr_zero(special));
  return true;
}

template <bool copying>
PlainRun copy_run(char* to, const char* text, std::size_t size) {
  PlainRun run{size, false};
  // The last block overlaps the one before it, which held nothing special.
  if (size >= Wide::size) {
    const std::size_t last = size - Wide::size;
    for (std::size_t offset = 0; offset < last; offset += Wide::size) {
      if (ends_run<copying, Wide>(to, text, offset, run)) return run;
    }
    ends_run<copying, Wide>(to, text, last, run);
  } else if (size >= Block::size) {
    if (!ends_run<copying, Block>(to, text, 0, run)) {
      ends_run<copying, Block>(to, text, size - Block::size, run);
    }
  } else {
    return copy_plainly<copying>(to, text, size);
  }
  return run;
}

inline PlainRun scan_run(const char* text, std::size_t size) {
  return copy_run<false>(nullptr, text, size);
}

inline std::size_t count_space(const char* text, std::size_t size) {
  constexpr auto all = static_cast<std::uint32_t>((std::uint64_t{1} << Wide::size) - 1);
  std::size_t offset = 0;
  for (; offset + Wide::size <= size; offset += Wide::size) {
    const Wide block = Wide::load(text + offset);
    const std::uint32_t space =
        block.equal(' ') | block.equal('\n') | block.equal('\r') | block.equal('\t');
    if (space != all) return offset + static_cast<std::size_t>(std::countr_one(space));
  }
  return offset + count_space_plainly(text + offset, size - offset);
}
