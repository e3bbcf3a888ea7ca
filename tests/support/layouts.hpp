// Classes whose members overlap, are misaligned or are over-aligned.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include <rebox/rebox.hpp>

namespace layouts {

struct Nothing {};
BOOST_DESCRIBE_STRUCT(Nothing, (), ())

/// A neighbour may lie in the padding at its end.
struct Padded {
  Padded() {}  // NOLINT(modernize-use-equals-default): makes it no POD
  std::int64_t large = 0;
  std::uint8_t small = 0;
};
BOOST_DESCRIBE_STRUCT(Padded, (), (large, small))

/// The same with a destructor.
struct PaddedText {
  std::string text;
  std::uint8_t small = 0;
};
BOOST_DESCRIBE_STRUCT(PaddedText, (), (text, small))

struct Overlapping {
  int id;
  [[no_unique_address]] Nothing nothing;
  [[no_unique_address]] Padded padded;
  std::uint8_t after;
  [[no_unique_address]] PaddedText text;
  std::uint8_t last;
};
BOOST_DESCRIBE_STRUCT(Overlapping, (), (id, nothing, after, padded, last, text))

#pragma pack(push, 1)
struct Packed {
  std::uint8_t kind;
  std::uint32_t count = 3;
  double ratio;
  std::int16_t pair[2];
};
#pragma pack(pop)
BOOST_DESCRIBE_STRUCT(Packed, (), (kind, count, ratio, pair))

struct alignas(256) Aligned {
  int number = 1;
  /// Makes a misplaced object an error even where no sanitizer looks.
  static void annotate(rebox::Type<Aligned>& type) {
    type.property("aligned", [](const Aligned& self) {
      return reinterpret_cast<std::uintptr_t>(&self) % alignof(Aligned) == 0;
    });
  }
};
BOOST_DESCRIBE_STRUCT(Aligned, (), (number))

}  // namespace layouts

using namespace layouts;
