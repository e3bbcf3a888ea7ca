#include "core/failure.hpp"

#include <new>

#include "json/kernels/kernels.hpp"

namespace rebox::detail {

Thrown user_exception() {
  // There is no exception_ptr to a thread's cancellation, which must go on unwinding.
  std::exception_ptr cause = std::current_exception();
  if (!cause) throw;
  try {
    throw;
  } catch (const Failure&) {
    throw;
  } catch (const std::bad_alloc&) {
    throw;
  } catch (const std::exception& error) {
    // User code often quotes the input.
    std::string message;
    std::string_view rest = error.what();
    for (std::size_t quote = 0; quote != std::string_view::npos && message.size() < 400;) {
      quote = rest.find_first_of("\"\\");
      message += excerpt(rest.substr(0, quote), 400);
      if (quote != std::string_view::npos) message += rest[quote];
      rest.remove_prefix(quote + 1);
    }
    return {shortened(message, 400), std::move(cause)};
  } catch (...) {
    return {"user code threw something that is not a std::exception", std::move(cause)};
  }
}

std::string excerpt(std::string_view text, std::size_t limit) {
  constexpr std::string_view hex = "0123456789ABCDEF";
  std::string shown;
  while (!text.empty() && shown.size() < limit) {
    const auto byte = static_cast<unsigned char>(text.front());
    const std::size_t length = utf8_sequence_size(text.data(), text.size());
    if (byte == '"' || byte == '\\') {
      shown += {'\\', text.front()};
    } else if (byte == '\n' || byte == '\r' || byte == '\t') {
      shown += {'\\', "tn..r"[byte - '\t']};
    } else if (length == 0 || byte < 0x20 || byte == 0x7F) {
      shown += {'\\', 'x', hex[byte >> 4], hex[byte & 15]};
    } else {
      shown += text.substr(0, length);
    }
    text.remove_prefix(length == 0 ? 1 : length);
  }
  return text.empty() ? shown : shown + "...";
}

std::string in_quotes(std::string_view text) { return '"' + excerpt(text) + '"'; }

std::string shortened(std::string_view text, std::size_t limit) {
  if (text.size() <= limit) return std::string(text);
  return std::string(text.substr(0, find_invalid_utf8(text.data(), limit))) + "...";
}

std::string pointer_step(std::string_view key) {
  std::string step = "/";
  for (const char c : key) {
    if (c == '~' || c == '/') {
      step += c == '~' ? "~0" : "~1";
    } else {
      step += c;
    }
  }
  return step;
}

}  // namespace rebox::detail
