#pragma once

// Nothing tracks paths or lines while all goes well. A Failure notes a position, and the place is
// worked out from the text when it leaves the mapper.

#include <exception>
#include <string>
#include <string_view>
#include <utility>

#include <rebox/engine/detail/text/cursor.hpp>
#include <rebox/engine/error.hpp>

namespace rebox::detail {

/// An error on its way out of the library. Any other exception, an Error included, is user code's.
class Failure : public Error {
 public:
  using Error::Error;
  explicit Failure(const Error& error) : Error(error) {}

  /// The value or key at fault.
  Pos at = nullptr;
  /// The same in the input text, where `path()` is relative to it. Null if `path()` is complete.
  Pos anchor = nullptr;
  /// A creator returned an empty optional, which a nullable slot at `at` may take as null.
  bool declined = false;

  /// Whether another reading of the same text could succeed.
  bool is_mismatch() const noexcept {
    return code() != Errc::syntax && code() != Errc::limit && code() != Errc::definition;
  }
};

/// Thrown by a container while validating, when its own failures have all been noted.
struct Abandoned {
  Pos next;
};

struct Thrown {
  std::string message;
  std::exception_ptr cause;
};

/// In a catch block: describes what user code threw. Rethrows a Failure and `std::bad_alloc`.
Thrown user_exception();

/// Text as a message may show it: short, escaped and valid UTF-8.
std::string excerpt(std::string_view text, std::size_t limit = 40);
/// The same in quotes.
std::string in_quotes(std::string_view text);
/// Cuts text that is already fit to show.
std::string shortened(std::string_view text, std::size_t limit);
/// "/" and the key, escaped as in a JSON Pointer.
std::string pointer_step(std::string_view key);

}  // namespace rebox::detail
