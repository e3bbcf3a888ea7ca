#include "plan/choice/tags.hpp"

namespace rebox::detail {

Discriminator::Finding Discriminator::find(const Plan& plan, Source& in, Pos p) const {
  const Temporarily looking_ahead(in.depth_left, in.depth_left);
  enter(plan, in, p, Token::object);
  Finding finding;
  Key member;
  for (bool first = true; next_member(in, p, first, member); first = false) {
    if (member.text == key ||
        (in.options.case_insensitive_names && equal_ignoring_case(member.text, key))) {
      finding = {.at = p, .present = true};
      if (peek(in, p) == Token::string) {
        string_at(in, p);
        finding.branch = tags.find(in.string);
      }
      if (in.options.duplicates == Duplicates::error) return finding;
    }
    p = skip_ahead(in, p);
  }
  if (!finding.present) finding.at = closing_bracket(in, p);
  return finding;
}

Raised Discriminator::failure(const Plan& plan, Source& in, const Finding& finding) const {
  const std::string known = tags.all().empty() ? "a registered tag" : "one of " + tags.listed();
  if (finding.present) {
    return failure_at(in, finding.at, Errc::type,
                      "unknown tag" + for_label(plan) + ": expected " + known + ", found " +
                          describe(in, finding.at));
  }
  return failure_at(in, finding.at, Errc::missing,
                    "missing the tag " + in_quotes(key) + for_label(plan) + "; expected " + known,
                    pointer_step(key));
}

REBOX_COLD void Discriminator::fail(const Plan& plan, Source& in, const Finding& finding) const {
  throw failure(plan, in, finding);
}

}  // namespace rebox::detail
