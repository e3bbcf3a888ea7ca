// All kernels but valid_utf8, over `Wide` blocks. A fragment rather than a template,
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

constexpr std::size_t stretch = escape_slack / 2;

/// Copies a stretch, and gives the mask of its special bytes.
REBOX_INLINE std::uint64_t copy_stretch(char* to, const char* from, std::uint32_t& non_ascii) {
  std::uint64_t special = 0;
  for (std::size_t at = 0; at < stretch; at += Wide::size) {
    const Wide block = Wide::load(from + at);
    block.store(to + at);
    special |= std::uint64_t{block.special()} << at;
    non_ascii |= block.non_ascii();
  }
  return special;
}

/// It goes by whole stretches, so that finding the next escape does not wait for the last one.
/// After each escape, the rest of the stretch is copied again.
inline Transcoded escape_stretches(char* to, const char* from, const char* end) {
  std::uint32_t non_ascii = 0;
  for (; static_cast<std::size_t>(end - from) >= escape_slack; from += stretch, to += stretch) {
    for (std::uint64_t special = copy_stretch(to, from, non_ascii); special != 0;
         special &= special - 1) {
      const auto place = static_cast<unsigned>(std::countr_zero(special));
      char* const past = put_escape(to + place, from[place]);
      for (std::size_t at = 0; at < stretch; at += Wide::size)
        Wide::load(from + place + 1 + at).store(past + at);
      to = past - place - 1;
    }
  }
  return {from, to, non_ascii != 0};
}

inline Transcoded unescape_stretches(char* to, const char* from, const char* end) {
  std::uint32_t non_ascii = 0;
  while (static_cast<std::size_t>(end - from) >= stretch) {
    const std::uint64_t special = copy_stretch(to, from, non_ascii);
    if (special == 0) {
      from += stretch;
      to += stretch;
      continue;
    }
    const auto plain = static_cast<unsigned>(std::countr_zero(special));
    from += plain;
    to += plain;
    // Escapes of code points come in runs.
    do {
      if (*from != '\\' || !unescape(from, end, to)) return {from, to, non_ascii != 0};
    } while (end - from > 1 && std::memcmp(from, "\\u", 2) == 0);
  }
  return {from, to, non_ascii != 0};
}
