#include "core/message.hpp"

#include "core/utf8.hpp"

namespace rebox::detail {

Message Message::operator+(std::string_view plain) && {
  text += plain;
  reason += plain;
  return std::move(*this);
}

Message Message::operator+(Aside aside) && {
  text += aside.text;
  return std::move(*this);
}

Message Message::operator+(Hint more) && {
  if (more.advice.empty()) return std::move(*this);
  if (more.lead.has_value()) text.append(*more.lead).append(more.advice);
  hint.append(hint.empty() ? "" : "; ").append(more.advice);
  return std::move(*this);
}

Message Message::quoting(const Message& other, std::size_t limit) && {
  text += shortened(other.text, limit);
  reason += shortened(other.reason, limit);
  const std::string advice = shortened(other.hint, limit);
  if (hint.find(advice) != std::string::npos) return std::move(*this);
  return std::move(*this) + Hint{advice, std::nullopt};
}

const Message& Wording::message() const noexcept {
  const std::scoped_lock lock(mutex_);
  try {
    if (message_.has_value()) return *message_;
    Message& made = message_.emplace(word());
    for (std::string* part : {&made.text, &made.reason, &made.hint}) repair_utf8(*part);
    return made;
  } catch (const std::bad_alloc&) {
    return message_.emplace();
  }
}

Words::Words(Message message)
    : Words([kept = std::move(message)]() mutable { return std::move(kept); }) {}

Message limit_message(std::string_view what, std::size_t limit, std::string_view option) {
  const std::string name = "Options::" + std::string(option);
  return Message() + what + " exceeds the limit of " + std::to_string(limit) +
         Aside{" (" + name + ')'} + Hint{"raise " + name + " to allow it", std::nullopt};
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
