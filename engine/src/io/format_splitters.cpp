#include "io/format_splitters.hpp"

#include <algorithm>

#include "binary/read/binary_source.hpp"
#include "core/failure.hpp"

namespace rebox::detail {

Format::Cut SequenceSplitter::cut() {
  const auto guarded = [this](const auto& call) {
    try {
      return call();
    } catch (...) {
      throw placed(user_exception().error());
    }
  };
  const Format::Cutter cutter = guarded([this] { return format_.make_cutter(options_); });
  for (bool is_all = false;; is_all = !window_.grow()) {
    const std::string_view input = window_.text();
    if (const auto found = guarded([&] { return cutter(input, is_all); }))
      return {std::clamp<std::size_t>(found->size, 1, input.size()), found->kind};
    if (is_all || input.size() > options_.max_record_size)
      return {input.size(), Format::Cut::Kind::broken};
  }
}

std::optional<std::string_view> SequenceSplitter::next() {
  for (pass_record(); window_.has(1); pass_record()) {
    is_in_step_ = false;
    ++count_;
    const auto [size, kind] = cut();
    size_ = size;
    if (kind == Format::Cut::Kind::gap) {
      --count_;
      continue;
    }
    // Whether the end of a record that is too large has been seen depends on how it has arrived.
    if (size > options_.max_record_size) throw too_large();
    is_in_step_ = kind == Format::Cut::Kind::record;
    return window_.text().substr(0, size);
  }
  return std::nullopt;
}

std::optional<std::string_view> BinaryArraySplitter::next() {
  pass_record();
  is_in_step_ = false;
  if (has_element()) return SequenceSplitter::next();
  if (window_.has(1)) fail_here("expected the end of the input after the array");
  return std::nullopt;
}

Head BinaryArraySplitter::await_head() {
  while (true) {
    if (const std::optional<Head> head = head_at(dialect_, window_.text(), 0)) return *head;
    if (!window_.grow()) fail_here("the input ends too early");
  }
}

bool BinaryArraySplitter::has_element() {
  while (!head_.has_value()) {
    const Head head = await_head();
    if (is_array(head.major)) {
      head_ = head;
    } else if (head.major == Major::stop || head.major == Major::reserved) {
      fail_here("expected an array, found a byte that starts no value");
    } else if (head.major == Major::tag && TypedArray::has_tag(head.argument)) {
      fail_here(Message("a typed array has no records") + Hint{"read it as a std::vector"},
                Errc::type);
    } else if (head.major != Major::tag || BinarySource::token_of_tag(head.argument).has_value()) {
      fail_here(Message("expected an array") + Hint{"read_lines reads a sequence of values"},
                Errc::type);
    }
    window_.pass(head.next);
  }
  if (head_->major == Major::array && count_ == head_->argument) return false;
  if (!window_.has(1)) fail_here("the input ends too early");
  if (head_->major == Major::array || dialect_.lead(window_.text().front()).major != Major::stop)
    return true;
  window_.pass(1);
  return false;
}

void BinaryArraySplitter::fail_here(Message message, Errc code) {
  throw Failure(code, std::move(message)).error({.offset = window_.offset()});
}

}  // namespace rebox::detail
