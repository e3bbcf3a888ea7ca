#include "binary/walk.hpp"

#include <algorithm>
#include <utility>

namespace rebox::detail {

Walk::State Walk::step(std::string_view input) {
  const std::optional<Head> head = head_at(*dialect_, input, at_);
  if (!head.has_value()) return State::starved;
  const auto [major, argument, next] = *head;
  if (major == Major::reserved) return State::malformed;
  std::uint64_t text = 0;
  std::uint64_t items = major >= Major::chunked_string ? open_ended : 0;
  if (major == Major::string || major == Major::bytes) text = argument;
  if (major == Major::extension) text = argument + 1;
  if (major == Major::array || major == Major::map)
    items = std::min(argument, open_ended / 4) * (major == Major::map ? 2 : 1);
  if (text > input.size() - next) return State::starved;
  if (major == Major::stop) {
    if (levels_.empty() || levels_.back().size != open_ended) return State::malformed;
    levels_.pop_back();
    items = 0;
  }
  at_ = next + static_cast<std::size_t>(text);
  if (items != 0) levels_.push_back({.size = items, .major = major, .item = at_});
  return items != 0 || major == Major::tag ? State::going : end_item();
}

void Walk::enter_open_ended(std::string_view input) {
  const Lead lead = dialect_->lead(input[at_]);
  at_ += 1 + lead.width;
  levels_.push_back({.size = open_ended, .major = lead.major, .item = at_});
}

Walk::State Walk::end_item() noexcept {
  for (; !levels_.empty(); levels_.pop_back()) {
    Level& level = levels_.back();
    level.previous = std::exchange(level.item, at_);
    if (++level.passed != level.size) return State::going;
  }
  return State::done;
}

Walk::State Walk::run(std::string_view input, std::size_t max_depth) {
  State state = State::going;
  while (state == State::going && levels_.size() <= max_depth) state = step(input);
  return state;
}

}  // namespace rebox::detail
