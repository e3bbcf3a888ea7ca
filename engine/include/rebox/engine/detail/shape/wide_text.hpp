#pragma once

// Text in code units other than `char`: UTF-8, UTF-16 or UTF-32, by their size. It is a string in
// JSON. An array of the code units, as earlier releases wrote, is read too.

#include <algorithm>
#include <string>
#include <string_view>

#include <rebox/engine/detail/shape/c_strings.hpp>
#include <rebox/engine/detail/shape/leaf.hpp>

namespace rebox::detail {

struct CodeUnit {
  std::size_t size;
  bool is_signed;
  /// It is a `wchar_t` of 16 bits, whose array may come from a system where that has 32.
  bool takes_code_points;
};

/// `array_size` is that of the C array that is being read, whose NUL must fit; otherwise zero.
Pos read_code_units(const PlanHead& plan, Input& in, Pos p, CodeUnit unit, std::size_t array_size,
                    std::u32string& units);
template <WideChar Char>
void put_wide(Sink& out, std::basic_string_view<Char> text);

template <class Char>
inline constexpr CodeUnit code_unit{sizeof(Char), std::is_signed_v<Char>,
                                    std::same_as<Char, wchar_t> && sizeof(Char) == 2};

template <WideText T>
auto units_of(const T& text) {
  if constexpr (std::is_array_v<T>) {
    return std::basic_string_view<Pointee<T>>(text, std::find(text, std::end(text), Pointee<T>{}));
  } else if constexpr (std::is_pointer_v<T>) {
    using View = std::basic_string_view<Pointee<T>>;
    return text != nullptr ? View(text) : View();
  } else {
    return std::basic_string_view<typename T::value_type>(text.data(), text.size());
  }
}

template <WideText T>
struct Leaf<T, Form::string> {
  struct Scanned : ResourceFor<T> {
    std::u32string units;
  };
  static constexpr bool may_refuse = true;

  static bool scan(const PlanHead& plan, Input& in, Pos& p, Scanned& text) {
    std::u32string& units = text.units;
    text.take_resource(in);
    const Pos start =
        std::exchange(p, read_code_units(plan, in, p, code_unit<typename T::value_type>, 0, units));
    return !failed(p) && has_room<T>(in, start, units.size());
  }
  template <OwnedString Owned = T>
  static Owned make(const Scanned& text) {
    using Units = std::basic_string<typename T::value_type>;
    return make_text<T>(Units(text.units.begin(), text.units.end()), text);
  }

  static void put_text(Sink& out, const T& text) {
    if constexpr (std::is_pointer_v<T>) {
      if (text == nullptr) return put_null(out);
    } else if constexpr (std::is_array_v<T>) {
      if (units_of(text).size() == std::extent_v<T>) return fail_unterminated(out);
    }
    put_wide(out, units_of(text));
  }
};

template <WideCString T>
Pos read_wide_array(const PlanHead& plan, Input& in, Pos p, void* out) {
  std::u32string units;
  p = read_code_units(plan, in, p, code_unit<Pointee<T>>, std::extent_v<T>, units);
  if (!failed(p)) std::copy(units.begin(), units.end(), static_cast<Pointee<T>*>(out));
  return p;
}

}  // namespace rebox::detail
