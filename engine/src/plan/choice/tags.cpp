#include "plan/choice/tags.hpp"

namespace rebox::detail {

Discriminator::Finding Discriminator::find(const Plan& plan, Source& in, Pos p) const {
  const Temporarily looking_ahead(in.depth_left, in.depth_left);
  Items items = enter(plan, in, p, Token::object);
  Finding finding;
  for (Key member; in.next(items, p, &member); p = in.skip_ahead(p)) {
    if (member.text == key ||
        (in.options.case_insensitive_names && equal_ignoring_case(member.text, key))) {
      finding = {.at = p, .present = true};
      Datum tag;
      if (peek(in, p) == Token::string && failed(in.read(p, tag))) return {};
      if (tag.kind() == Datum::Kind::string) finding.branch = tags.find(tag.text());
      if (in.options.duplicates == Duplicates::error) return finding;
    }
  }
  if (failed(p)) return {};
  if (!finding.present) finding.at = in.end_of(items.container, p);
  return finding;
}

REBOX_COLD Pos Discriminator::fail(const Plan& plan, Source& in, const Finding& finding) const {
  if (failed(finding.at)) return nowhere;
  const auto known = [all = tags.shared()] {
    return all->empty() ? "a registered tag" : "one of " + quoted_list(*all);
  };
  if (finding.present) {
    return in.fail_at(finding.at, Errc::type,
                      [known, label = plan.label](const std::string& found) {
                        return Message("unknown tag") + Aside{for_label(label)} + ": expected " +
                               known() + ", found " + found;
                      });
  }
  const auto words = [known, name = key, label = plan.label] {
    return Message("missing the tag " + in_quotes(name)) + Aside{for_label(label)} + "; expected " +
           known();
  };
  return in.fail(finding.at, Errc::missing, words, pointer_step(key));
}

}  // namespace rebox::detail
