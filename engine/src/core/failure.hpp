#pragma once

// Nothing tracks paths or lines while all goes well. A Raised notes a position, and the place is
// worked out from the text when it leaves the mapper.

#include <exception>
#include <string>
#include <string_view>
#include <utility>

#include <rebox/engine/detail/text/cursor.hpp>
#include <rebox/engine/error.hpp>

#include "core/message.hpp"

namespace rebox::detail {

/// An error that is still inside the library.
struct Failure {
  Failure() = default;
  Failure(Errc kind, Words said, std::string path = {}, std::exception_ptr thrown = nullptr)
      : code(kind), words(std::move(said)), below(std::move(path)), cause(std::move(thrown)) {}
  explicit Failure(const Error& error)
      : Failure(error.code(), error.words(), error.path(), error.cause()) {}

  Error error(Place place) const { return {words, code, std::move(place), cause}; }
  Error error() const { return error({below}); }

  Errc code = Errc::type;
  Words words;
  /// A JSON Pointer.
  std::string below;
  std::exception_ptr cause;
};

/// An error on its way out of the library. Any other exception, an Error included, is user code's.
class Raised : public Error {
 public:
  using Error::Error;
  explicit Raised(const Error& error) : Error(error) {}
  explicit Raised(const Failure& failure) : Error(failure.error()) {}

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

/// From a serializer whose value is whole. It gets its path once that value has been taken back.
struct Unplaced : Raised {
  using Raised::Raised;
};

/// Thrown by a container while validating, when its own failures have all been noted.
struct Abandoned {
  Pos next;
};

struct Thrown {
  std::string message;
  std::exception_ptr cause;
};

/// In a catch block: describes what user code threw. Rethrows a Raised and `std::bad_alloc`.
Thrown user_exception();

}  // namespace rebox::detail
