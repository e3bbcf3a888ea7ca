#include "binary/write/key_order.hpp"

#include <algorithm>
#include <list>
#include <vector>

#include "binary/walk.hpp"

namespace rebox::detail {
namespace {

/// Members are reordered as lists of pieces, so that each byte is moved once however deep it lies.
using Pieces = std::list<std::string_view>;

class KeySorter {
 public:
  explicit KeySorter(BinarySink& out) noexcept : out_(out), text_(out.text()) {}

  /// Adds the next value.
  void gather(Pieces& pieces) {
    if (out_.call.stack.is_low()) return out_.call.stack.go_on([&] { gather(pieces); });
    const Head head = head_at(out_.dialect, text_, at_).value_or(Head{});
    if (head.major != Major::array && head.major != Major::map)
      return take(end_of_value(out_.dialect, text_, at_), pieces);
    take(head.next, pieces);
    if (head.major == Major::map)
      return gather_members(static_cast<std::size_t>(head.argument), pieces);
    for (std::uint64_t i = 0; i < head.argument; ++i) gather(pieces);
  }

 private:
  /// A repeated key keeps its order.
  void gather_members(std::size_t count, Pieces& pieces) {
    std::vector<Pieces> members(count);
    std::vector<std::pair<std::string_view, Pieces*>> by_key;
    by_key.reserve(count);
    for (Pieces& member : members) {
      gather(member);
      by_key.emplace_back(member.front(), &member);
      gather(member);
    }
    std::ranges::sort(by_key);
    for (const auto& entry : by_key) pieces.splice(pieces.end(), *entry.second);
  }

  void take(std::size_t end, Pieces& pieces) {
    const char* const first = text_.data() + std::exchange(at_, end);
    if (pieces.empty() || pieces.back().data() + pieces.back().size() != first)
      pieces.emplace_back(first, 0);
    pieces.back() = {pieces.back().data(), text_.data() + end};
  }

  BinarySink& out_;
  std::string_view text_;
  std::size_t at_ = 0;
};

}  // namespace

void sort_encoded_keys(BinarySink& out) {
  Pieces pieces;
  KeySorter(out).gather(pieces);
  std::string sorted;
  sorted.reserve(out.text().size());
  for (const std::string_view piece : pieces) sorted += piece;
  sorted.copy(out.pointer_to(0), sorted.size());
}

}  // namespace rebox::detail
