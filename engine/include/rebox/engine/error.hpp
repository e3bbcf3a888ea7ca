#pragma once

#include <cstddef>
#include <exception>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

namespace rebox {

namespace detail {
struct Failure;
class Words;
}  // namespace detail

/// What kind of thing went wrong.
enum class Errc {
  syntax,      ///< The input is not JSON, or not of the mapper's format.
  type,        ///< A value of the wrong kind, or an unknown enum name or tag.
  range,       ///< A value that the other side cannot hold.
  missing,     ///< An absent member that has no default.
  unknown,     ///< A key that no property has.
  duplicate,   ///< A repeated key or set element.
  rejected,    ///< Refused by user code, a constant or `one_of`.
  limit,       ///< Past one of the limits in `Options`.
  definition,  ///< The mapping is wrong, whatever the input.
  io,          ///< A stream or file failed.
};

/// The enumerator's name, such as "syntax".
std::string_view to_string(Errc code) noexcept;

/// Where an error lies.
struct Place {
  std::string path;                     ///< A JSON Pointer; empty for the whole document.
  std::size_t line = 0;                 ///< From 1; 0 when there is no input text.
  std::size_t column = 0;               ///< From 1, in code points; 0 when there is no input text.
  std::size_t record = 0;               ///< From 1 in a stream of records; otherwise 0.
  std::optional<std::size_t> offset{};  ///< From 0, in bytes; only in a binary format.
  std::string file{};                   ///< Empty unless the mapper has opened one.
};

/// The one exception that a mapper throws, apart from `std::bad_alloc`. Copying it cannot throw.
/// It holds nothing of the input or the mapper, and puts its words together on the first request.
class Error : public std::exception {
 public:
  /// For your own code to throw or return. `message` is also the reason.
  Error(Errc code, std::string message, Place place = {}, std::exception_ptr cause = nullptr);
  Error(const Error&) noexcept = default;
  Error& operator=(const Error&) noexcept = default;
  ~Error() override;

  /// The place and the message: `/age (line 1, column 8): expected an integer, found true`.
  /// The name of a file, if there is one, comes first.
  const char* what() const noexcept override;

  /// What kind of thing went wrong.
  Errc code() const noexcept;
  /// `what()` without the place: the reason and the hint in one, with the names of C++ types.
  const std::string& message() const noexcept;
  /// What is wrong, in the document's terms and with no C++ name, for whoever sent it.
  const std::string& reason() const noexcept;
  /// The advice for the programmer, such as the option that allows the input; often empty.
  const std::string& hint() const noexcept;
  /// A JSON Pointer to the value, such as "/lines/2/quantity"; empty for the whole document.
  const std::string& path() const noexcept;
  /// From 1; 0 when there is no input text.
  std::size_t line() const noexcept;
  /// From 1, in code points; 0 when there is no input text.
  std::size_t column() const noexcept;
  /// From 1 in a stream of records; otherwise 0.
  std::size_t record() const noexcept;
  /// From 0, in bytes; only in a binary format.
  std::optional<std::size_t> offset() const noexcept;
  /// The file that the mapper has opened, in UTF-8 on Windows; otherwise empty.
  const std::string& file() const noexcept;
  /// The exception that user code threw, or null.
  std::exception_ptr cause() const noexcept;

 private:
  friend struct detail::Failure;
  struct Content;

  Error(const detail::Words& words, Errc code, Place place, std::exception_ptr cause);
  const detail::Words& words() const noexcept;

  std::shared_ptr<Content> content_;
};

}  // namespace rebox
