#include "plan/codec/checks.hpp"

#include <algorithm>

#include "core/names.hpp"
#include "json/numbers/numbers.hpp"
#include "plan/choice/nullable.hpp"
#include "tree/trees.hpp"

namespace rebox::detail {

void CheckPlan::finish(MapperState& mapper) {
  const Environment environment =
      for_own_output(available_kernels().back(), nullptr, Options{}.max_depth);
  for (const auto& [value, plan] : values) {
    Source in(environment, allowed.emplace_back(encode(mapper, *plan, value)));
    TreeParser{in}.parse(in.start(), trees_.emplace_back());
  }
}

std::vector<const Plan*> CheckPlan::delegates() const {
  return inner != nullptr ? std::vector{inner} : std::vector<const Plan*>{};
}

bool CheckPlan::allows(Source& in, Pos p) const {
  const auto allows_bare = [this](std::string_view text) {
    return std::ranges::any_of(allowed, [text](const std::string& json) {
      return is_number(json) && is_number(text)
                 ? same_number(json, text)
                 : json == text && (json == "true" || json == "false");
    });
  };
  const Token token = peek(in, p);
  if (token == Token::number) return allows_bare(number_at(in, p));
  if (token == Token::string) {
    string_at(in, p);
    const bool any_case =
        in.options.case_insensitive_enums && innermost(shape).form == Form::enumeration;
    return (in.quoted_scalars && allows_bare(in.string)) ||
           std::ranges::any_of(trees_, [&](const boost::json::value& tree) {
             if (!tree.is_string()) return false;
             const std::string_view name(tree.get_string().data(), tree.get_string().size());
             return any_case ? equal_ignoring_case(name, in.string) : name == in.string;
           });
  }
  if (token == Token::null && nullable()) return true;
  boost::json::value found;
  TreeParser{in}.parse(p, found);
  return std::ranges::any_of(
      trees_, [&found](const boost::json::value& tree) { return same_json(tree, found); });
}

Pos CheckPlan::read_value(Source& in, Pos p, void* out) const {
  if (!allows(in, p)) refuse(in, p);
  return inner != nullptr ? read_with(*inner, in, p, out) : skip(in, p);
}

Pos CheckPlan::read_like(Source& in, Pos p, const void* like, void* out) const {
  if (!allows(in, p)) refuse(in, p);
  return inner->read_like(in, p, like, out);
}

void CheckPlan::refuse(Source& in, Pos p) const {
  std::vector<std::string> shown;
  shown.reserve(allowed.size());
  for (const std::string& json : allowed) shown.push_back(shortened(json, 60));
  const Errc code = tokens().has(peek(in, p)) ? Errc::rejected : Errc::type;
  fail(in, p, code,
       (inner == nullptr ? "expected the constant " : "expected one of ") + list_of(shown) +
           ", found " + describe(in, p));
}

}  // namespace rebox::detail
