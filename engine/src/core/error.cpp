#include <array>

#include <rebox/engine/error.hpp>

#include "core/failure.hpp"
#include "core/utf8.hpp"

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

std::string with_place(const Place& place, const std::string& message) {
  std::string position;
  if (place.record != 0) position = "record " + std::to_string(place.record);
  if (place.line != 0) {
    position += (position.empty() ? "line " : ", line ") + std::to_string(place.line) +
                ", column " + std::to_string(place.column);
  }
  if (place.offset.has_value()) {
    position += (position.empty() ? "byte " : ", byte ") + std::to_string(*place.offset);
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
  Content(Errc kind, detail::Words said, Place where, std::exception_ptr thrown)
      : code(kind), words(std::move(said)), place(std::move(where)), cause(std::move(thrown)) {}

  Errc code;
  detail::Words words;
  Place place;
  std::exception_ptr cause;
  std::once_flag has_what;
  std::string what;
};

Error::Error(Errc code, std::string message, Place place, std::exception_ptr cause)
    : Error(std::move(message), code, std::move(place), std::move(cause)) {}

Error::Error(const detail::Words& words, Errc code, Place place, std::exception_ptr cause) {
  // So that an error can always be shown, and written as JSON.
  detail::repair_utf8(place.path);
  detail::repair_utf8(place.file);
  content_ = std::make_shared<Content>(code, words, std::move(place), std::move(cause));
}

Error::~Error() = default;

const char* Error::what() const noexcept {
  std::call_once(content_->has_what, [this] {
    try {
      content_->what =
          (file().empty() ? "" : file() + ": ") + with_place(content_->place, message());
    } catch (const std::bad_alloc&) {
      // The message alone must do.
    }
  });
  return content_->what.empty() ? message().c_str() : content_->what.c_str();
}

const detail::Words& Error::words() const noexcept { return content_->words; }
Errc Error::code() const noexcept { return content_->code; }
const std::string& Error::message() const noexcept { return words()->text; }

// Whoever sent the document can do nothing about a fault of the mapping.
const std::string& Error::reason() const noexcept {
  static const std::string fault = "internal error";
  return code() == Errc::definition ? fault : words()->reason;
}
const std::string& Error::hint() const noexcept {
  return code() == Errc::definition ? words()->text : words()->hint;
}

const std::string& Error::path() const noexcept { return content_->place.path; }
std::size_t Error::line() const noexcept { return content_->place.line; }
std::size_t Error::column() const noexcept { return content_->place.column; }
std::size_t Error::record() const noexcept { return content_->place.record; }
std::optional<std::size_t> Error::offset() const noexcept { return content_->place.offset; }
const std::string& Error::file() const noexcept { return content_->place.file; }
std::exception_ptr Error::cause() const noexcept { return content_->cause; }

}  // namespace rebox
