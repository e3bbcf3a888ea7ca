#include <boost/nowide/utf/utf.hpp>
#include <iterator>

#include <rebox/engine/detail/shape/wide_text.hpp>

#include "plan/plan.hpp"

namespace rebox::detail {
namespace {

namespace utf = boost::nowide::utf;

/// `text` is valid UTF-8.
void append_units(std::string_view text, CodeUnit unit, std::u32string& units) {
  for (auto at = text.begin(); at != text.end();) {
    if (unit.size == 1) {
      units += static_cast<unsigned char>(*at++);
      continue;
    }
    const utf::code_point code = utf::utf_traits<char>::decode_valid(at);
    if (unit.size == 2) {
      utf::utf_traits<char16_t>::encode(code, std::back_inserter(units));
    } else {
      units += static_cast<char32_t>(code);
    }
  }
}

Pos read_unit_array(const PlanHead& plan, Source& in, Pos p, CodeUnit unit, std::u32string& units) {
  const std::uint64_t all_bits = ~std::uint64_t{0} >> (64 - 8 * unit.size);
  for (Items items = in.enter(p); in.next(items, p);) {
    if (unit.takes_code_points) {
      const std::uint64_t code = advance(p, read_unsigned(plan, in, p, 0x10FFFF));
      utf::utf_traits<char16_t>::encode(static_cast<utf::code_point>(code),
                                        std::back_inserter(units));
      continue;
    }
    units += unit.is_signed
                 ? static_cast<char32_t>(advance(p, read_signed(plan, in, p, all_bits / 2)))
                 : static_cast<char32_t>(advance(p, read_unsigned(plan, in, p, all_bits)));
  }
  // Where a variant has an alternative for a list of numbers, the array is that one's.
  ++in.call.attempt.losses;
  return p;
}

}  // namespace

Pos read_code_units(const PlanHead& plan, Input& input, Pos p, CodeUnit unit,
                    std::size_t array_size, std::u32string& units) {
  Source& in = source_of(input);
  if (peek(in, p) == Token::array) {
    const Pos past = read_unit_array(plan, in, p, unit, units);
    const bool fits = array_size == 0 || units.size() == array_size;
    return fits || failed(past) ? past : fail_mismatch(plan, in, p, "a string");
  }
  const Pos past = read_string(plan, in, p);
  if (failed(past)) return past;
  append_units(in.string, unit, units);
  if (array_size == 0) return past;
  if (units.size() >= array_size || units.find(U'\0') != std::u32string::npos) {
    return fail_too_long(in, p, array_size - 1, "code units and with no NUL");
  }
  units.resize(array_size);
  return past;
}

template <WideChar Char>
void put_wide(Sink& out, std::basic_string_view<Char> text) {
  std::string utf8;
  for (auto at = text.begin(); at != text.end();) {
    const auto index = at - text.begin();
    const utf::code_point code = utf::utf_traits<Char>::decode(at, text.end());
    if (code == utf::illegal || code == utf::incomplete) {
      return out.fail(Errc::range, "the string is not valid UTF-" +
                                       std::to_string(8 * sizeof(Char)) + " at code unit " +
                                       std::to_string(index));
    }
    utf::utf_traits<char>::encode(code, std::back_inserter(utf8));
  }
  put_string(out, utf8);
}

template void put_wide(Sink&, std::wstring_view);
template void put_wide(Sink&, std::u8string_view);
template void put_wide(Sink&, std::u16string_view);
template void put_wide(Sink&, std::u32string_view);

}  // namespace rebox::detail
