#include "json/numbers/number_runs.hpp"

#include "core/values.hpp"
#include "json/numbers/quick_float.hpp"

namespace rebox::detail {
namespace {

constexpr std::size_t window_size = 64;
/// The most that a comma and the whitespace after it may take.
constexpr std::size_t widest_gap = Block::size;

/// The places where a number can end.
REBOX_INLINE std::uint64_t ends_in(const char* window) {
  std::uint64_t ends = 0;
  for (std::size_t at = 0; at < window_size; at += Block::size) {
    const Block block = Block::load(window + at);
    ends |= std::uint64_t{block.either(',', ']')} << at;
  }
  return ends;
}

/// A bare comma between two numbers.
struct TightGap {
  static constexpr std::size_t size = 1;
  static REBOX_INLINE bool is_at(const char* p) { return *p == ','; }
};

/// A comma and whitespace, the same as at some earlier place.
struct SpacedGap {
  Block example;
  std::size_t size;
  std::uint32_t unused;

  REBOX_INLINE bool is_at(const char* p) const {
    return (Block::load(p).equal(example) | unused) == 0xFFFF;
  }
};

/// Calls `take(first, last, value)` for the text of each number, until that is false.
template <class T, class Take>
REBOX_INLINE Read<std::size_t> take_run(const JsonSource& in, const auto& gap, const char* past,
                                        void* out, std::size_t room, Take take) {
  auto* to = static_cast<std::byte*>(out);
  std::byte* const full = to + room * sizeof(T);
  const auto result = [&] {
    return Read<std::size_t>{
        static_cast<std::size_t>(to - static_cast<std::byte*>(out)) / sizeof(T), position_of(past)};
  };
  // A number starts before its end, so it has at least half of the margin after it.
  for (const char* window = past + 1; in.is_fast(window); window += window_size) {
    std::uint64_t ends = ends_in(window);
    if (ends == 0) break;
    do {
      const char* const last = window + static_cast<unsigned>(std::countr_zero(ends));
      T value{};
      if (to == full || !gap.is_at(past) || !take(past + gap.size, last, value)) [[unlikely]] {
        return result();
      }
      std::memcpy(to, &value, sizeof value);
      to += sizeof value;
      past = last;
      ends &= ends - 1;
    } while (ends != 0);
  }
  return result();
}

/// Up to eight digits, and no sign: less work than any integer.
struct TakeNatural {
  template <class T>
  REBOX_INLINE bool operator()(const char* first, const char* last, T& value) const {
    const auto size = static_cast<std::size_t>(last - first);
    if (size - 1 >= 8) return false;
    const std::uint64_t digits = (load_word(first) ^ ascii_zeros) << (64 - 8 * size);
    const std::uint64_t number = join_digits(digits);
    value = static_cast<T>(number);
    return (((digits + 0x7676767676767676) | digits) & 0x8080808080808080) == 0 &&
           number >= least_with_digits[size] &&
           (sizeof(T) >= 4 || number <= static_cast<std::uint64_t>(std::numeric_limits<T>::max()));
  }
};

struct TakeInteger {
  template <class T>
  REBOX_INLINE bool operator()(const char* first, const char* last, T& value) const {
    const bool is_long = sizeof(T) == 8 && last - first > Block::size;
    return (is_long ? scan_long_integer(first, std::numeric_limits<T>::max(), value)
                    : scan_integer(first, value)) &&
           first == last;
  }
};

/// Up to 15 characters, and no exponent.
struct TakeShortDecimal {
  template <class Float>
  REBOX_INLINE bool operator()(const char* first, const char* last, Float& value) const {
    return scan_short_decimal(first, value) && first == last;
  }
};

struct TakeFloat {
  template <class Float>
  REBOX_INLINE bool operator()(const char* first, const char* last, Float& value) const {
    const QuickNumber number = scan_number_quickly(first);
    return number.end == last && convert_quickly(number, value);
  }
};

template <class T, class Take, class Gap>
REBOX_NOINLINE Read<std::size_t> read_run(const JsonSource& in, Gap gap, const char* past,
                                          void* out, std::size_t room) {
  return take_run<T>(in, gap, past, out, room, Take{});
}

/// A branch between the two ways could not be predicted. So where the cheap one soon fails, the
/// other takes many numbers before it is tried again.
template <class T, class Cheap, class Any>
REBOX_INLINE Read<std::size_t> read_spaced(const JsonSource& in, const auto& gap, const char* past,
                                           void* out, std::size_t room) {
  constexpr std::size_t few = 8;
  constexpr std::size_t many = 512;
  Read<std::size_t> all{0, position_of(past)};
  const auto run = [&](auto read, std::size_t most) {
    const auto [count, next] =
        read(in, gap, text_at(all.next), static_cast<std::byte*>(out) + all.value * sizeof(T),
             std::min(most, room - all.value));
    all = {all.value + count, next};
    return count;
  };
  using Gap = std::remove_cvref_t<decltype(gap)>;
  for (;;) {
    const std::size_t most = run(&read_run<T, Cheap, Gap>, room) >= few ? 1 : many;
    if (*text_at(all.next) != ',' || run(&read_run<T, Any, Gap>, most) < most) return all;
  }
}

template <class T, class Cheap, class Any>
Read<std::size_t> read_numbers(JsonSource& in, Pos p, void* out, std::size_t room) {
  const char* const comma = text_at(p);
  if (!in.is_fast(p) || *comma != ',' ||
      (std::is_floating_point_v<T> && !may_convert_quickly<T>(in)))
    return {0, p};
  if (comma[1] > ' ') return read_spaced<T, Cheap, Any>(in, TightGap{}, comma, out, room);
  std::size_t size = 1;
  while (size <= widest_gap && is_space(comma[size])) ++size;
  if (size > widest_gap) return {0, p};
  const SpacedGap gap{Block::load(comma), size, 0xFFFFU << size & 0xFFFF};
  return read_spaced<T, Cheap, Any>(in, gap, comma, out, room);
}

}  // namespace

ReadNumbers number_reader_of(const Shape& shape) {
  // Some processors' `char` is read from more numbers than its form says.
  if (same_type(*shape.id, typeid(char))) return nullptr;
  if (same_type(*shape.id, typeid(double)))
    return &read_numbers<double, TakeShortDecimal, TakeFloat>;
  if (same_type(*shape.id, typeid(float))) return &read_numbers<float, TakeShortDecimal, TakeFloat>;
  return for_integer_type(shape,
                          []<class T>(T) { return &read_numbers<T, TakeNatural, TakeInteger>; });
}

}  // namespace rebox::detail
