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
  /// No key is the start of another, so the first pieces of members are in the order of their keys.
  void gather_members(std::size_t count, Pieces& pieces) {
    std::vector<Pieces> members(count);
    for (Pieces& member : members) {
      gather(member);
      gather(member);
    }
    std::ranges::sort(members, {}, [](const Pieces& member) { return member.front(); });
    for (Pieces& member : members) pieces.splice(pieces.end(), member);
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
