#pragma once

// Text that ends at a NUL: a string literal or a char array, and, on writing, a pointer to one.

#include <cstddef>
#include <string_view>

#include <rebox/engine/detail/shape/leaf.hpp>

namespace rebox::detail {

Pos read_char_array(const PlanHead& plan, Input& in, Pos p, void* out);
void put_char_array(Sink& out, std::string_view storage);
/// For an array of characters with no NUL in it.
void fail_unterminated(Sink& out);

template <CString T>
struct Leaf<T, Form::string> {
  static void put_text(Sink& out, const T& text) {
    if constexpr (std::is_array_v<T>) {
      put_char_array(out, {text, sizeof(T)});
    } else {
      text != nullptr ? put_string(out, text) : put_null(out);
    }
  }
};

}  // namespace rebox::detail
