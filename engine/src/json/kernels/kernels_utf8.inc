// Kernels::valid_utf8 over `Lanes`, by the look-up method of Keiser and Lemire, "Validating UTF-8
// in less than one instruction per byte". A fragment for the reason that kernels_runs.inc is one.

/// Non-zero in the lanes of `current` at which the text is ill-formed.
REBOX_INLINE Lanes utf8_faults(Lanes current, Lanes before) {
  const Lanes previous = current.shifted_in<1>(before);
  const Lanes pair_faults = previous.high_nibbles().look_up(utf8_pair_tables[0]) &
                            previous.low_nibbles().look_up(utf8_pair_tables[1]) &
                            current.high_nibbles().look_up(utf8_pair_tables[2]);
  // Two continuation bytes in a row, the top bit of pair_faults, are right exactly where a lead
  // byte two or three places back calls for them.
  const Lanes called_for = current.shifted_in<2>(before).minus(0xE0 - 0x80) |
                           current.shifted_in<3>(before).minus(0xF0 - 0x80);
  return pair_faults ^ (called_for & Lanes::filled(0x80));
}

inline bool valid_utf8(const char* text, std::size_t size, bool padded) {
  Lanes before = Lanes::filled(0);
  Lanes faults = before;
  for (; size >= Lanes::size; text += Lanes::size, size -= Lanes::size) {
    const Lanes current = Lanes::load(text);
    faults = faults | utf8_faults(current, before);
    before = current;
  }
  // The last block ends in at least one zero, which shows up a sequence that is cut short.
  char copy[Lanes::size];
  if (!padded) {
    std::memset(copy, 0, sizeof copy);
    if (size != 0) std::memcpy(copy, text, size);
    text = copy;
  }
  const Lanes last = Lanes::load(text) & Lanes::load(first_bytes(size));
  return !(faults | utf8_faults(last, before)).any();
}
