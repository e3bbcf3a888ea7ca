#pragma once

// A failure is a value until it leaves the library. Nothing tracks paths or lines while all goes
// well: a failure notes a position, and its format works out the place at the end.

#include <exception>
#include <string>
#include <utility>

#include <rebox/engine/detail/text/cursor.hpp>
#include <rebox/engine/error.hpp>

#include "core/message.hpp"

namespace rebox::detail {

/// Why no value has been made or written.
struct Failure {
  enum class Kind : std::uint8_t {
    error,
    /// An error, unless a nullable slot at `at` takes it as null: a creator gave an empty optional.
    declined,
    /// No error: the value, which ends at `at`, has been read, but nothing was made of it. Either
    /// its errors have been noted, or the variant around it wants only to know that it fits.
    unbuilt,
    /// No error: the field, which ends at `at`, counts as absent.
    dropped,
    /// No error: validation has noted all that it may.
    enough,
  };

  Failure() = default;
  Failure(Errc what, Words said, std::string path = {}, std::exception_ptr thrown = nullptr)
      // NOLINTNEXTLINE(bugprone-throw-keyword-missing): an exception_ptr is no exception
      : code(what), words(std::move(said)), below(std::move(path)), cause(std::move(thrown)) {}
  explicit Failure(const Error& error)
      : Failure(error.code(), error.words(), error.path(), error.cause()) {}

  Error error(Place place) const { return {words, code, std::move(place), cause}; }
  Error error() const { return error({below}); }

  bool is_error() const noexcept { return kind <= Kind::declined; }
  /// Whether another reading of the same input could succeed.
  bool is_mismatch() const noexcept {
    return is_error() && code != Errc::syntax && code != Errc::limit && code != Errc::definition;
  }

  Kind kind = Kind::error;
  /// Its words quote those of other failures.
  bool is_of_variant = false;
  Errc code = Errc::type;
  Words words;
  /// The value or key at fault, in the source that is being read.
  Pos at = nowhere;
  /// A JSON Pointer from there or, if that is nowhere, from the root.
  std::string below;
  std::exception_ptr cause;
};

/// A failure where it cannot be a value: on its way through a user's codec or factory, or out of
/// the resolver. Any other exception, an Error included, is user code's.
class Raised : public Error {
 public:
  /// `source` is what its position belongs to.
  explicit Raised(const Failure& failure, const Input* source = nullptr)
      : Error(failure.error()), kind_(failure.kind), at_(failure.at), source_(source) {}
  Raised(Errc code, const Words& words, std::exception_ptr cause = nullptr)
      : Raised(Failure(code, words, {}, std::move(cause))) {}

  Failure failure(const Input* source = nullptr) const;

 private:
  Failure::Kind kind_;
  Pos at_;
  const Input* source_;
};

/// From a serializer whose value is whole. It gets its path once that value has been taken back.
struct Unplaced : Raised {
  using Raised::Raised;
};

/// In a catch block: what user code threw, as a `rejected` failure with no place. Rethrows a Raised
/// and `std::bad_alloc`.
Failure user_exception();

}  // namespace rebox::detail
