#include "plan/codec/checks.hpp"

#include <algorithm>

#include "core/names.hpp"
#include "plan/choice/leniency.hpp"
#include "plan/codec/custom.hpp"
#include "plan/transfer.hpp"
#include "tree/merge_patch.hpp"
#include "tree/tree_reading.hpp"

namespace rebox::detail {

std::string CheckPlan::json_of(std::size_t index, const Format* as_in) const {
  const auto& [value, plan] = values[index];
  const WatchedContext watched(no_context());
  try {
    std::string json = to_json(*plan, value, watched.get(), as_in);
    if (!watched.was_consulted()) return json;
  } catch (const Raised&) {
    if (!watched.was_consulted()) throw;
  }
  throw Raised(Errc::definition,
               "its JSON is worked out once for all calls, so it cannot depend on the context; "
               "check it with validate()");
}

void CheckPlan::finish() {
  const Options rules = standard_json(Options{}.max_depth);
  Call call(rules);
  std::vector<std::string> shown;
  const auto allow = [&](std::string json, bool is_shown = true) {
    if (is_shown) allowed.push_back(json);
    JsonSource in(call, texts_.emplace_back(std::move(json)));
    if (failed(read_tree(in, in.start(), trees_.emplace_back()))) throw Raised(call.take_failure());
  };
  const auto* const codec = dynamic_cast<const CustomPlan*>(&behind_delegates());
  for (std::size_t i = 0; i < values.size(); ++i) {
    const std::string json = json_of(i);
    allow(json);
    shown.push_back(shortened(json, 60));
    if (mapper->format != nullptr) {
      if (std::string own = json_of(i, mapper->format); own != json) allow(std::move(own), false);
    }
    if (codec == nullptr || !codec->writes_quoted_numbers()) continue;
    if (is_number(json)) allow('"' + json + '"');
    if (json.starts_with('"') && is_number(json.substr(1, json.size() - 2)))
      allow(json.substr(1, json.size() - 2));
  }
  listed_ = std::make_shared<const std::string>(
      (inner == nullptr ? "expected the constant " : "expected one of ") + list_of(shown));
}

std::vector<const Plan*> CheckPlan::delegates() const {
  return inner != nullptr ? std::vector{inner} : std::vector<const Plan*>{};
}

std::optional<bool> CheckPlan::allows(Source& in, Pos p) const {
  const auto allows_bare = [this](std::string_view text) {
    return std::ranges::any_of(texts_, [text](const std::string& json) {
      return is_number(json) && is_number(text)
                 ? same_number(json, text)
                 : json == text && (json == "true" || json == "false");
    });
  };
  const auto allows_name = [&](std::string_view text) {
    const bool any_case =
        in.options.case_insensitive_enums && innermost(shape).form == Form::enumeration;
    return std::ranges::any_of(trees_, [&](const boost::json::value& tree) {
      if (!tree.is_string()) return false;
      const std::string_view name(tree.get_string().data(), tree.get_string().size());
      return any_case ? equal_ignoring_case(name, text) : name == text;
    });
  };
  if (Pos past = p; empty_is_null && nullable() && pass_empty(in, past)) return true;
  Datum datum;
  NumberText room;
  if (failed(in.read(p, datum))) return std::nullopt;
  const Token token = datum.token();
  if (token != Token::string && !in.letters(p).empty() && allows_name(in.letters(p))) return true;
  if (token == Token::number) {
    // A large float is spelled with all its digits, but is allowed by its shortest.
    const bool by_shortest = is_float(datum) && is_finite(datum) &&
                             innermost(shape).form == Form::floating &&
                             in.spelling(p, datum.as_double()).empty();
    return allows_bare(spelled(in, p, datum, room)) || (by_shortest && allows_bare(room.of(datum)));
  }
  if (datum.kind() == Datum::Kind::string)
    return (in.takes_quoted(p) && allows_bare(datum.text())) || allows_name(datum.text());
  if (token == Token::null && nullable()) return true;
  boost::json::value found;
  if (failed(read_tree(in, p, found))) return std::nullopt;
  if (is_patch(in, p)) drop_nulls(found);
  return std::ranges::any_of(
      trees_, [&found](const boost::json::value& tree) { return same_json(tree, found); });
}

Pos CheckPlan::read_like(Source& in, Pos p, const void* like, void* out) const {
  const std::optional<bool> is_allowed = allows(in, p);
  if (!is_allowed.has_value()) return nowhere;
  if (*is_allowed) return inner != nullptr ? read_with_state(*inner, in, p, like, out) : in.skip(p);
  return in.fail_at(
      p,
      tokens().has(peek(in, p)) || (tokens().has(Token::string) && !in.letters(p).empty())
          ? Errc::rejected
          : Errc::type,
      [expected = listed_](const std::string& found) { return *expected + ", found " + found; });
}

}  // namespace rebox::detail
