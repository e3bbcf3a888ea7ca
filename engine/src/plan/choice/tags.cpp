#include "plan/choice/tags.hpp"

#include "core/numbers.hpp"
#include "format/scalars.hpp"
#include "json/read/spacing.hpp"
#include "tree/tree_source.hpp"

namespace rebox::detail {
namespace {

/// The plain spelling of a number that is whole, such as "20" for 2e1. Otherwise empty.
std::string as_integer(std::string_view number) {
  if (!is_number(number)) return {};
  const WholeNumber whole = to_whole_number(number);
  if (whole.fit != WholeNumber::Fit::exact) return {};
  return (whole.negative && whole.magnitude != 0 ? "-" : "") + std::to_string(whole.magnitude);
}

}  // namespace

std::optional<std::string> Discriminator::add(Tag tag) {
  const bool is_text = !tag.is_number || is_external();
  for (const std::string& spelling : tag.spellings) {
    if (!(is_text ? texts_ : numbers_).add(spelling, tags_.size())) return spelling;
  }
  shown_.add(is_text ? in_quotes(tag.spellings.front()) : tag.spellings.front(), 0);
  tags_.push_back(std::move(tag));
  return std::nullopt;
}

Discriminator::Finding Discriminator::find(const Plan& plan, Source& in, Pos p) const {
  const Temporarily looking_ahead(in.depth_left, in.depth_left);
  Finding finding = is_external() ? find_key(plan, in, p) : find_member(plan, in, p);
  if (!finding.branch.has_value() && fallback.has_value() && !failed(finding.at)) {
    finding.branch = fallback;
    finding.has_fallen_back = true;
  }
  return finding;
}

Discriminator::Finding Discriminator::find_in_patch(const Plan& plan, Source& in, Pos p,
                                                    std::optional<std::size_t> held) const {
  const Finding finding = find(plan, in, p);
  if (!is_external() || (finding.branch.has_value() && !finding.has_fallen_back) ||
      held == fallback)
    return finding;
  const Temporarily looking_ahead(in.depth_left, in.depth_left);
  Key member;
  for (Items items = in.enter(p); in.next(items, p, &member); p = in.skip_ahead(p)) {
    if (branch_of(texts_.find(member.text, in.options.case_insensitive_names)) == held)
      return finding;
  }
  return {.at = finding.at};
}

REBOX_INLINE Discriminator::Finding Discriminator::identify(Source& in, Pos p) const {
  const Token token = peek(in, p);
  if (token == Token::null || is_container(token)) return {.at = p, .present = true};
  Datum tag;
  if (failed(in.read(p, tag))) return {};
  const bool is_text = tag.kind() == Datum::Kind::string;
  std::optional<std::size_t> index = is_text ? texts_.find(tag.text()) : std::nullopt;
  if (!index.has_value() && (token == Token::number || (is_text && in.takes_quoted(p)))) {
    NumberText room;
    const std::string_view number = is_text ? tag.text() : spelled(in, p, tag, room);
    if (!(index = numbers_.find(number)).has_value()) index = numbers_.find(as_integer(number));
  }
  if (!index.has_value() && !is_text) {
    if (const std::string_view letters = in.letters(p); !letters.empty())
      index = texts_.find(letters);
  }
  return {branch_of(index), p, true};
}

REBOX_INLINE Discriminator::Finding Discriminator::find_member(const Plan& plan, Source& in,
                                                               Pos p) const {
  Items items = enter(plan, in, p, Token::object);
  Finding finding;
  for (Key member; in.next(items, p, &member); p = in.skip_ahead(p)) {
    if (member.text == key ||
        (in.options.case_insensitive_names && equal_ignoring_case(member.text, key))) {
      finding = identify(in, p);
      if (failed(finding.at) || in.options.duplicates == Duplicates::error) return finding;
    }
  }
  if (failed(p)) return {};
  if (!finding.present) finding.at = in.end_of(items.container, p);
  return finding;
}

/// The branch itself refuses a second tag.
Discriminator::Finding Discriminator::find_key(const Plan& plan, Source& in, Pos p) const {
  if (peek(in, p) == Token::string) return find_bare(in, p);
  Items items = enter(plan, in, p, Token::object);
  Finding unknown;
  for (Key member; in.next(items, p, &member); p = in.skip_ahead(p)) {
    // A patch that changes the tag may remove the old one.
    if (removes_entry(in, p)) continue;
    const Finding finding{branch_of(texts_.find(member.text, in.options.case_insensitive_names)),
                          member.at, true};
    if (finding.branch.has_value()) return finding;
    // Among the keys of a host, only a fallback has a use for one that is not known.
    const bool may_be_a_tag =
        guest_ == nullptr || (fallback.has_value() &&
                              !guest_->is_foreign(member.text, in.options.case_insensitive_names));
    if (!unknown.present && may_be_a_tag) unknown = finding;
  }
  if (failed(p)) return {};
  return unknown.present ? unknown : Finding{.at = in.end_of(items.container, p)};
}

Discriminator::Finding Discriminator::find_bare(Source& in, Pos p) const {
  Datum name;
  if (failed(in.read(p, name))) return {};
  if (name.kind() != Datum::Kind::string) return {.at = p, .present = true};
  const std::optional<std::size_t> index = texts_.find(name.text());
  if (!index.has_value() || tags_[*index].may_be_bare) return {branch_of(index), p, true};
  in.fail(p, Errc::type, [tag = in_quotes(name.text())] {
    return Message("the tag " + tag + " needs a value, as in {" + tag + ":...}");
  });
  return {};
}

REBOX_COLD Pos Discriminator::fail(const Plan& plan, Source& in, const Finding& finding) const {
  if (failed(finding.at)) return nowhere;
  const auto known = [all = shown_.shared()] {
    return all->empty() ? "a registered tag" : "one of " + list_of(*all);
  };
  if (finding.present) {
    return in.fail_at(finding.at, Errc::type,
                      [known, label = plan.label](const std::string& found) {
                        return Message("unknown tag") + Aside{for_label(label)} + ": expected " +
                               known() + ", found " + found;
                      });
  }
  const auto words = [known, name = is_external() ? std::nullopt : std::optional(key),
                      label = plan.label] {
    return Message(name.has_value() ? "missing the tag " + in_quotes(*name)
                                    : "missing a key that is a tag") +
           Aside{for_label(label)} + "; expected " + known();
  };
  return in.fail(finding.at, Errc::missing, words, is_external() ? "" : pointer_step(key));
}

}  // namespace rebox::detail
