#include <array>

#include <rebox/engine/error.hpp>

#include "core/failure.hpp"
#include "json/kernels/kernels.hpp"

namespace rebox {
namespace {

/// A path is made of the input's keys, so it too is escaped and kept short.
std::string shown_path(std::string_view path) {
  constexpr std::size_t half = 100;
  if (path.size() <= 2 * half) return detail::excerpt(path, 2 * half);
  const std::size_t tail = path.find('/', path.size() - half);
  return detail::excerpt(path, half) +
         (tail != std::string_view::npos ? detail::excerpt(path.substr(tail), half) : "");
}

/// So that an error can always be shown, and written as JSON.
std::string repaired(std::string text) {
  for (std::size_t at = 0;
       (at += detail::find_invalid_utf8(text.data() + at, text.size() - at)) != text.size();) {
    text[at] = '?';
  }
  return text;
}

std::string with_place(const Place& place, const std::string& message) {
  std::string position;
  if (place.record != 0) position = "record " + std::to_string(place.record);
  if (place.line != 0) {
    position += (position.empty() ? "line " : ", line ") + std::to_string(place.line) +
                ", column " + std::to_string(place.column);
  }
  const std::string path = shown_path(place.path);
  if (path.empty() || position.empty()) {
    return path.empty() && position.empty() ? message : path + position + ": " + message;
  }
  return path + " (" + position + "): " + message;
}

}  // namespace

std::string_view to_string(Errc code) noexcept {
  static constexpr std::array<std::string_view, 10> names = {
      "syntax",    "type",     "range", "missing",    "unknown",
      "duplicate", "rejected", "limit", "definition", "io"};
  const auto index = static_cast<std::size_t>(code);
  return index < names.size() ? names[index] : "";
}

struct Error::Content {
  Errc code;
  std::string what;
  std::string message;
  Place place;
  std::exception_ptr cause;
};

Error::Error(Errc code, std::string message, Place place, std::exception_ptr cause) {
  message = repaired(std::move(message));
  place.path = repaired(std::move(place.path));
  content_ = std::make_shared<const Content>(Content{
      code, with_place(place, message), std::move(message), std::move(place), std::move(cause)});
}

Error::~Error() = default;

const char* Error::what() const noexcept { return content_->what.c_str(); }
Errc Error::code() const noexcept { return content_->code; }
const std::string& Error::message() const noexcept { return content_->message; }
const std::string& Error::path() const noexcept { return content_->place.path; }
std::size_t Error::line() const noexcept { return content_->place.line; }
std::size_t Error::column() const noexcept { return content_->place.column; }
std::size_t Error::record() const noexcept { return content_->place.record; }
std::exception_ptr Error::cause() const noexcept { return content_->cause; }

}  // namespace rebox
