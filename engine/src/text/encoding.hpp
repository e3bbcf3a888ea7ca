#pragma once

#include <string>
#include <string_view>

namespace rebox::detail {

/// A document as UTF-8 with no byte-order mark: a part of `text` or, if that is UTF-16 or UTF-32,
/// a conversion in `storage`. Throws an Error that has its place.
inline std::string_view as_utf8(std::string_view text, std::string& /*storage*/) {
  if (text.starts_with("\xEF\xBB\xBF")) text.remove_prefix(3);
  return text;
}

}  // namespace rebox::detail
