#include "format/sorting.hpp"

#include <algorithm>
#include <utility>
#include <vector>

namespace rebox::detail {
namespace {

class SortedPlayer {
 public:
  SortedPlayer(const Tape& tape, Sink& out) noexcept : tape_(tape), out_(out) {}

  void play(std::size_t index) {
    const Datum datum = tape_.datum(index);
    if (!is_container(datum.token())) return out_.put(datum);
    if (out_.call.stack.is_low()) return out_.call.stack.go_on([&] { play(index); });
    if (!out_.open(datum)) return;
    const std::size_t first = tape_.head(index) + 1;
    const std::size_t end = tape_.past(index);
    if (datum.token() == Token::object) {
      play_members(first, end);
    } else {
      for (std::size_t at = first; at != end && !out_.failed(); at = tape_.past(at)) play(at);
    }
    out_.close(datum.token());
  }

 private:
  void play_members(std::size_t first, std::size_t end) {
    const std::size_t outer = members_.size();
    for (std::size_t key = first; key != end; key = tape_.past(key + 1))
      members_.emplace_back(tape_.datum(key).text(), key + 1);
    std::sort(members_.begin() + static_cast<std::ptrdiff_t>(outer), members_.end());
    for (std::size_t i = outer; i < members_.size() && !out_.failed(); ++i) {
      const auto [name, value] = members_[i];
      out_.call.format != nullptr ? out_.put_key(tape_.datum(value - 1)) : out_.key(name);
      play(value);
    }
    members_.resize(outer);
  }

  const Tape& tape_;
  Sink& out_;
  /// The key and the index of the value of each member of the open objects.
  std::vector<std::pair<std::string_view, std::size_t>> members_;
};

}  // namespace

void play_sorted(const Tape& tape, Sink& out) { SortedPlayer(tape, out).play(0); }

}  // namespace rebox::detail
