#pragma once

#include <cstddef>
#include <string_view>

namespace rebox::detail {

/// Counts lines, which end in LF, CRLF or CR, and columns, in code points.
struct LineCounter {
  std::size_t line = 1;
  std::size_t column = 1;
  bool after_cr = false;

  void pass(std::string_view text) noexcept;

 private:
  void pass_each(std::string_view text) noexcept;
};

}  // namespace rebox::detail
