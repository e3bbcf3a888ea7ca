#pragma once

// Text that ends at a NUL: a string literal or a char array, and, on writing, a pointer to one.

#include <cstddef>
#include <string_view>

#include <rebox/engine/detail/shape/leaf.hpp>

namespace rebox::detail {

Pos read_char_array(const Plan& plan, Input& in, Pos p, void* out);
char* write_char_array(Output& out, char* p, std::string_view storage);
/// For an array of characters with no NUL in it.
[[noreturn]] void fail_unterminated(Output& out, const char* p);

template <CString T>
struct Leaf<T, Form::string> {
  static char* write(Output& out, char* p, const T& text) {
    if constexpr (std::is_array_v<T>) {
      return write_char_array(out, p, {text, sizeof(T)});
    } else {
      return text != nullptr ? write_string(out, p, text) : put_null(p);
    }
  }
};

}  // namespace rebox::detail
