#include "plan/scalar/flags.hpp"

#include <algorithm>
#include <bit>
#include <boost/container/small_vector.hpp>

#include "json/read/spacing.hpp"

namespace rebox::detail {

FlagsPlan::FlagsPlan(const Shape& mapped) : ListPlan(mapped) {
  label = name_of(shape);
  read = [](const PlanHead& plan, Input& in, Pos p, void* out) {
    return static_cast<const FlagsPlan&>(plan).read_all(source_of(in), p, out);
  };
  writes_by<FlagsPlan>(
      [](const FlagsPlan& self, auto& out, const void* value) { self.write_all(out, value); });
}

void FlagsPlan::link(const EnumPlan& names) {
  element = names_ = &names;
  values_ = names.values();
  std::ranges::sort(values_, {},
                    [](std::uint64_t bits) { return std::pair(std::popcount(bits), bits); });
}

Pos FlagsPlan::read_all(Source& in, Pos p, void* out) const {
  std::uint64_t all = 0;
  boost::container::small_vector<std::uint64_t, 16> met;
  bool all_read = true;
  Items items = enter(*this, in, p, Token::array);
  for (bool first = true; to_next_element(in, items, p, first); first = false) {
    const Pos start = p;
    const std::size_t losses = in.call.attempt.losses;
    if (!read_item(*element, in, items, p, out)) {
      all_read = false;
      continue;
    }
    const std::uint64_t bits = names_->load(out);
    all |= bits;
    // Several unknown names may come to the one fallback.
    if (in.call.attempt.losses != losses || in.options.duplicates == Duplicates::last_wins)
      continue;
    if (std::ranges::count(met, bits) == 0) {
      met.push_back(bits);
      continue;
    }
    in.fail_at(start, Errc::duplicate,
               [](const std::string& found) { return found + " is in the set twice"; });
    all_read = false;
    if (!in.note_failure()) return nowhere;
  }
  if (!all_read || failed(p)) return leave_unbuilt(in, p);
  names_->store(out, all);
  return p;
}

void FlagsPlan::write_all(Emitter auto& out, const void* value) const {
  const std::uint64_t all = names_->load(value);
  std::uint64_t named = 0;
  for (const std::uint64_t bits : values_) named |= (bits & ~all) == 0 ? bits : 0;
  if (named != all) return out.through_sink([&](Sink& sink) { fail_unnamed(sink, all & ~named); });
  if (!out.open(Datum::array())) return;
  std::uint64_t left = all;
  for (const std::uint64_t bits : values_) {
    if ((bits & left) == 0 || (bits & ~all) != 0 || !out.more()) continue;
    left &= ~bits;
    std::uint64_t one = 0;
    names_->store(&one, bits);
    out.element();
    out.value(*element, &one);
    out.end_item();
  }
  out.close(Token::array);
}

REBOX_COLD void FlagsPlan::fail_unnamed(Sink& out, std::uint64_t bits) const {
  out.fail(Errc::range, Message("the bit " + std::to_string(bits & (0 - bits))) +
                            Aside{" of " + label} + " has no name" +
                            Hint{"describe it, or name it with enumerator()"});
}

}  // namespace rebox::detail
