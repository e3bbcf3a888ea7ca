#pragma once

// Bytes from and to the standard streams. Every failure is an `io` Error, whatever exceptions the
// stream has been set to throw.

#include <iosfwd>
#include <string>
#include <string_view>

namespace rebox::detail {

void require_readable(const std::istream& in);
/// Appends what the stream has ready, and waits only for the first byte, or, if the stream has no
/// buffer, for the next place where a record can end, which in binary is anywhere. False at the end
/// of the stream.
bool receive(std::istream& in, std::string& bytes, bool is_text = true);

/// Unlike `send`, does not flush.
void put(std::string_view text, std::ostream& out);

}  // namespace rebox::detail
