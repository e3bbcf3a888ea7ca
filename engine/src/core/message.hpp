#pragma once

// The words of an error. Most failures are never shown, so the common ones are worded on demand.

#include <algorithm>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <string_view>

namespace rebox::detail {

/// A part of a message that names something in C++, and so is no part of the reason.
struct Aside {
  std::string_view text;
};

/// Advice for the programmer. In the message it follows `lead`, or, if there is none, is left out.
struct Hint {
  std::string_view advice;
  std::optional<std::string_view> lead = "; ";
};

/// See `Error::message`, `reason` and `hint`. It is put together with `+`.
struct Message {
  // NOLINTBEGIN(google-explicit-constructor): plain text is a message
  Message(std::string plain = {}) : text(plain), reason(std::move(plain)) {}
  Message(const char* plain) : Message(std::string(plain)) {}
  // NOLINTEND(google-explicit-constructor)

  Message operator+(std::string_view plain) &&;
  Message operator+(Aside aside) &&;
  Message operator+(Hint more) &&;
  /// Gives the message other words than the reason has.
  Message worded(std::string whole) && {
    text = std::move(whole);
    return std::move(*this);
  }
  /// Adds another message, cut to about `limit` bytes.
  Message quoting(const Message& other, std::size_t limit = std::string::npos) &&;

  std::string text;
  std::string reason;
  std::string hint;
};

/// A message that is worded once, when it is first asked for, by any thread.
class Wording {
 public:
  Wording() = default;
  Wording(const Wording&) = delete;
  Wording& operator=(const Wording&) = delete;
  virtual ~Wording() = default;

  /// Empty if memory runs out.
  const Message& message() const noexcept;

 private:
  virtual Message word() const = 0;

  mutable std::mutex mutex_;
  mutable std::optional<Message> message_;
};

/// A shared Wording. It may outlive the input and the mapper, so a function that words a message
/// must own all that it uses.
class Words {
 public:
  Words() = default;
  // NOLINTBEGIN(google-explicit-constructor): any of these can be given for a message
  template <std::invocable Word>
  Words(Word word) : wording_(std::make_shared<const Deferred<Word>>(std::move(word))) {}
  Words(Message message);
  Words(std::string plain) : Words(Message(std::move(plain))) {}
  Words(const char* plain) : Words(Message(plain)) {}
  // NOLINTEND(google-explicit-constructor)

  explicit operator bool() const noexcept { return wording_ != nullptr; }
  const Message& operator*() const noexcept { return wording_->message(); }
  const Message* operator->() const noexcept { return &wording_->message(); }

 private:
  template <class Word>
  struct Deferred final : Wording {
    explicit Deferred(Word given) : function(std::move(given)) {}
    Message word() const override {
      Message message = (*function)();
      function.reset();
      return message;
    }
    mutable std::optional<Word> function;
  };

  std::shared_ptr<const Wording> wording_;
};

/// As much of the start of a text as any message shows, in a copy that needs no heap.
class TextPrefix {
 public:
  TextPrefix() = default;
  explicit TextPrefix(std::string_view text) noexcept : size_(text.copy(bytes_, sizeof bytes_)) {}
  std::string_view view() const noexcept { return {bytes_, size_}; }

 private:
  char bytes_[64] = {};
  std::size_t size_ = 0;
};

/// Text as a message may show it: short, escaped and valid UTF-8.
std::string excerpt(std::string_view text, std::size_t limit = 40);
/// The same in quotes.
std::string in_quotes(std::string_view text);
/// Cuts text that is already fit to show.
std::string shortened(std::string_view text, std::size_t limit);
/// "`what` exceeds the limit of 1000 (Options::`option`)".
Message limit_message(std::string_view what, std::size_t limit, std::string_view option);
/// "/" and the key, escaped as in a JSON Pointer.
std::string pointer_step(std::string_view key);

}  // namespace rebox::detail
