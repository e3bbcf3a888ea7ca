#pragma once

// What Mapper's templates call: the library's side of each operation.

#include <boost/json/value.hpp>
#include <concepts>
#include <filesystem>
#include <iosfwd>
#include <iterator>
#include <memory_resource>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include <rebox/engine/context.hpp>
#include <rebox/engine/detail/shape/shape.hpp>
#include <rebox/engine/error.hpp>
#include <rebox/engine/finding.hpp>
#include <rebox/engine/options.hpp>
#include <rebox/engine/result.hpp>

namespace rebox {
struct Outline;
}

namespace rebox::detail {

class MapperState;
struct Copier;
struct Reuser;

/// A type in a mapper.
struct Job {
  MapperState& mapper;
  const Shape& shape;
  const Context& context;
  /// For reading. May be null.
  std::pmr::memory_resource* resource = nullptr;
};

/// Bytes that lie side by side, as in a `std::span<const std::byte>`.
template <class T>
concept ByteRange = !std::convertible_to<const T&, std::string_view> && requires(const T& bytes) {
  std::size(bytes);
  requires std::convertible_to<decltype(std::data(bytes)), const std::byte*> ||
               std::convertible_to<decltype(std::data(bytes)), const char*> ||
               std::convertible_to<decltype(std::data(bytes)), const unsigned char*>;
};

std::string_view as_input(const ByteRange auto& bytes) noexcept {
  return {reinterpret_cast<const char*>(std::data(bytes)), std::size(bytes)};
}

template <class T>
inline constexpr bool is_span = false;
template <class Byte, std::size_t extent>
inline constexpr bool is_span<std::span<Byte, extent>> = true;

/// Bytes that can be written to, and that outlive the call. `T` is a reference unless it stands for
/// a temporary.
template <class T>
concept LastingBuffer =
    (std::is_lvalue_reference_v<T> || is_span<std::remove_cv_t<T>>) && requires(T& bytes) {
      std::size(bytes);
      requires std::same_as<decltype(std::data(bytes)), std::byte*> ||
                   std::same_as<decltype(std::data(bytes)), char*> ||
                   std::same_as<decltype(std::data(bytes)), unsigned char*>;
    };

/// An array of `char` ends at its first NUL, as it does for `read`.
template <class Buffer>
std::span<char> as_buffer(Buffer& bytes) noexcept {
  const std::span<char> all(reinterpret_cast<char*>(std::data(bytes)), std::size(bytes));
  if constexpr (std::same_as<std::remove_extent_t<Buffer>, char>) {
    const std::string_view text(all.data(), all.size());
    return all.first(text.substr(0, text.find('\0')).size());
  } else {
    return all;
  }
}

inline void throw_if(const std::optional<Error>& error) {
  if (error.has_value()) throw Error(*error);
}

/// Returns the T that `read(void* out)` makes, or the error that it gives instead.
template <class T>
Result<T> try_produce(const auto& read) {
  Produced<T> value;
  if (const std::optional<Error> error = read(value.storage())) return Result<T>(*error);
  return Result<T>(value.take());
}

void check(const Job& job, Direction direction);
std::string explain(const Job& job);
std::vector<Finding> audit(const Job& job);
Outline outline(MapperState& mapper, std::initializer_list<const Shape*> shapes,
                Direction direction);

// Where these give an error, they have thrown nothing, unless the type has no mapping.
std::optional<Error> read_text(const Job& job, std::string_view text, void* out);
std::optional<Error> read_into(const Job& job, void* target, std::string_view text,
                               std::span<const Reuser> reusers);
std::optional<Error> read_borrowed(const Job& given, std::span<char> buffer, void* out);
std::optional<Error> from_tree(const Job& job, const boost::json::value& tree, void* out);
std::optional<Error> update(const Job& job, void* target, std::string_view patch,
                            std::span<const Copier> copiers);

std::vector<Error> validate(const Job& job, std::string_view text);

std::string write_text(const Job& job, const void* value);
std::string write_pretty(const Job& job, const void* value);
void append_text(const Job& job, const void* value, std::string& out);
boost::json::value to_tree(const Job& job, const void* value);

std::string load(std::istream& in);
std::string load(const std::filesystem::path& path);
/// The same error with the name of its file, unless it is a fault of the mapping.
Error in_file(const Error& error, const std::filesystem::path& path);
void throw_if(const std::optional<Error>& error, const std::filesystem::path& path);
void send(std::string_view text, std::ostream& out);
void replace_file(const std::filesystem::path& path, std::string_view text);

}  // namespace rebox::detail
