// Finds values that are written as one alternative and read back as another.

#include <algorithm>
#include <set>

#include "inspect/audit/report.hpp"
#include "plan/choice/leniency.hpp"
#include "plan/choice/nullable.hpp"
#include "plan/choice/variants.hpp"
#include "plan/codec/checks.hpp"
#include "plan/codec/conversion.hpp"
#include "plan/codec/custom.hpp"
#include "plan/container/arrays.hpp"
#include "plan/object/absence.hpp"
#include "plan/object/prototype.hpp"
#include "plan/scalar/enums.hpp"
#include "plan/scalar/scalars.hpp"

namespace rebox::detail {
namespace {

/// Values that tell the scalar types, and the usual checks on them, apart.
constexpr std::string_view probes[] = {"null",
                                       "true",
                                       "false",
                                       "0",
                                       "1",
                                       "-1",
                                       "127",
                                       "255",
                                       "32767",
                                       "65535",
                                       "2147483647",
                                       "4294967295",
                                       "9223372036854775807",
                                       "18446744073709551615",
                                       "-9223372036854775808",
                                       "0.5",
                                       "1e300",
                                       R"("")",
                                       R"("a")",
                                       R"("1")",
                                       R"("~ ?")",
                                       R"("a@example.com")",
                                       R"("PT1H")",
                                       R"("PT1M")",
                                       R"("PT1S")",
                                       R"("PT0.001S")",
                                       R"("PT0.000001S")",
                                       R"("PT0.000000001S")",
                                       R"("a string that is longer than most codes are")",
                                       "[]",
                                       "{}"};

template <class Kind>
const Kind* plan_if(const Plan& plan) {
  return dynamic_cast<const Kind*>(&plan);
}

const VariantPlan* untagged_variant(const Plan& plan) {
  const auto* const variant = plan_if<VariantPlan>(plan);
  return variant != nullptr && !variant->discriminator.has_value() ? variant : nullptr;
}

/// Decides whether one plan for reading takes, whole, all that the type of another writes. Arrays
/// and objects are compared part by part, and scalars by trying values.
class Comparison {
 public:
  explicit Comparison(MapperState& mapper) : mapper_(mapper) {}

  bool covers(const Plan& first, const Plan& later) {
    // What is being compared already can only fail for another reason.
    if (&first == &later || !open_.emplace(&first, &later).second) return true;
    const bool covered = compare(first, later);
    open_.erase({&first, &later});
    return covered;
  }

 private:
  bool compare(const Plan& first, const Plan& later) {
    // What is written is the list.
    if (const auto* const lenient = plan_if<OneOrManyPlan>(later))
      return covers(first, *lenient->list);
    const auto is_covered = [&](const Plan* part) { return covers(first, *part); };
    if (plan_if<NullablePlan>(later) != nullptr && !accepts(first, "null")) return false;
    if (plan_if<NullablePlan>(later) != nullptr || untagged_variant(later) != nullptr) {
      return std::ranges::all_of(later.delegates(), is_covered);
    }
    const Plan& inside = later.behind_delegates();
    if (inside.links().empty() && plan_if<ObjectReader>(inside) == nullptr) {
      return covers_samples(first, later, inside);
    }
    if (&inside != &later) return is_covered(later.delegates().front());

    const bool hands_on =
        plan_if<NullablePlan>(first) != nullptr || untagged_variant(first) != nullptr ||
        plan_if<OneOrManyPlan>(first) != nullptr || plan_if<EmptyIsNullPlan>(first) != nullptr ||
        (plan_if<WrapperPlan>(first) != nullptr && !first.shape.as<WrapperShape>().may_refuse);
    if (hands_on) {
      return std::ranges::any_of(first.delegates(),
                                 [&](const Plan* part) { return covers(*part, later); });
    }
    const Token token = later.tokens().has(Token::array) ? Token::array : Token::object;
    if (!first.tokens().has(token) || !first.delegates().empty()) return false;
    if (plan_if<TreePlan>(first) != nullptr) return true;
    return token == Token::array ? covers_array(first, later) : covers_object(first, later);
  }

  bool covers_samples(const Plan& first, const Plan& later, const Plan& scalar) {
    std::vector<std::string> samples(std::begin(probes), std::end(probes));
    add_examples(mapper_.model(later.shape).settings, samples);
    if (const auto* const names = plan_if<EnumPlan>(scalar)) {
      for (const std::string& name : names->names.all()) samples.push_back(to_json_string(name));
    }
    if (const auto* const check = plan_if<CheckPlan>(later)) samples = check->allowed;
    // A type may read more than it writes, such as a number in quotes, or wide text in an array.
    const auto* const codec = plan_if<CustomPlan>(scalar);
    const bool is_quoted = codec != nullptr && codec->writes_quoted_numbers();
    std::erase_if(samples, [&](const std::string& json) {
      return !later.tokens().has(kind_of(json)) || (is_quoted && kind_of(json) == Token::number) ||
             (plan_if<ScalarPlan>(scalar) != nullptr && json == "[]");
    });
    std::vector<std::string> own = samples;
    std::erase_if(own, [&](const std::string& json) { return !accepts(later, json); });
    // Of a type that is stricter than every sample, only the kind of value is known.
    const std::vector<std::string>& tried = own.empty() ? samples : own;
    return !tried.empty() && std::ranges::all_of(tried, [&](const std::string& json) {
      return accepts(first, json);
    });
  }

  static Token kind_of(std::string_view json) { return JsonSource::token_of(json.front()); }

  /// Empty if it can have any.
  static std::optional<std::size_t> length_of(const Plan& array) {
    if (array.shape.form == Form::array) return array.shape.as<ArrayShape>().count;
    return array.shape.form == Form::tuple ? std::optional(array.links().size()) : std::nullopt;
  }

  bool covers_array(const Plan& first, const Plan& later) {
    const std::vector<const Plan*> taken = first.links();
    const std::vector<const Plan*> given = later.links();
    if (taken.empty() || (length_of(first).has_value() && length_of(first) != length_of(later))) {
      return false;
    }
    for (std::size_t i = 0; i < std::max(taken.size(), given.size()); ++i) {
      if (!covers(*taken[i % taken.size()], *given[i % given.size()])) return false;
    }
    return true;
  }

  bool covers_object(const Plan& first, const Plan& later) {
    const auto* const taker = plan_if<ObjectReader>(first);
    const auto* const giver = plan_if<ObjectReader>(later);
    const auto* const map =
        plan_if<MapPlan>(taker != nullptr && taker->rest != nullptr ? *taker->rest->plan : first);
    if (const auto* const given = plan_if<MapPlan>(later)) {
      return taker == nullptr && map != nullptr && covers(*map->key, *given->key) &&
             covers(*map->value, *given->value);
    }
    if (giver == nullptr || giver->rest != nullptr || !giver->guests.empty() ||
        (taker == nullptr ? map == nullptr : !taker->guests.empty())) {
      return false;
    }

    std::set<const Part*> met;
    for (const Part& given : giver->parts) {
      const bool is_written =
          !given.names.empty() && !given.is_ignored &&
          (given.property == nullptr || given.property->access() != Access::write_only);
      if (!is_written) continue;
      const auto index = taker != nullptr ? taker->names.find(given.names.front()) : std::nullopt;
      const Part* const part = index.has_value() ? &taker->parts[*index] : nullptr;
      const Plan* value = part != nullptr ? part->plan : nullptr;
      if (part == nullptr && map != nullptr &&
          accepts(*map->key, to_json_string(given.names.front()))) {
        value = map->value;
      }
      const bool is_taken = value != nullptr ? given.plan != nullptr && covers(*value, *given.plan)
                                             : part != nullptr && !part->is_ignored;
      if (!is_taken) return false;
      met.insert(part);
    }
    return taker == nullptr || std::ranges::none_of(taker->parts, [&](const Part& part) {
             return !met.contains(&part) && part.plan != nullptr &&
                    is_required(call_, *taker, part).value_or(true);
           });
  }

  MapperState& mapper_;
  Call call_{mapper_.options};
  std::set<std::pair<const Plan*, const Plan*>> open_;
};

void check_variant(Report& report, const VariantPlan& plan, Site site) {
  const auto name_at = [&](std::size_t index) {
    return name_of(*plan.shape.as<VariantShape>().alternatives[index].type);
  };
  Comparison comparison(report.mapper);
  for (std::size_t later = 0; later < plan.alternatives.size(); ++later) {
    if (plan.alternatives[later] == nullptr) {
      report.add("untagged_subtype", site,
                 "the alternative " + name_at(later) + " of " + plan.label +
                     " has no tag, and cannot be written; add .subtype<" + name_at(later) +
                     ">(\"tag\")",
                 &plan.shape);
    }
    for (std::size_t first = 0; first < later && !plan.discriminator.has_value(); ++first) {
      if (!comparison.covers(*plan.alternatives[first], *plan.alternatives[later])) continue;
      report.add("unreachable_alternative", site,
                 "the alternative " + name_at(later) + " of " + plan.label + " reads back as " +
                     name_at(first) +
                     "; put the stricter one first, or give them tags with subtype()",
                 &plan.shape);
      break;
    }
  }
}

void check_nullable(Report& report, const NullablePlan& plan, Site site) {
  const Plan& element = *plan.element;
  const bool writes_null = element.nullable() || (element.shape.form == Form::floating &&
                                                  element.tokens().has(Token::null));
  if (!plan.takes_null() || !writes_null) return;
  report.add("unreachable_alternative", site,
             "a " + name_of(element.shape) + " that is written as null reads back as an empty " +
                 name_of(plan.shape) +
                 "; drop one of the two nulls, or make it a three_state() member",
             &plan.shape);
}

void check_empty_is_null(Report& report, const EmptyIsNullPlan& plan, Site site) {
  if (!accepts(*plan.inner, R"("")")) return;
  report.add("unreachable_alternative", site,
             "a " + name_of(plan.shape) +
                 R"( that is written as "" reads back as null; )"
                 "set empty_is_null(false) on the property",
             &plan.shape);
}

}  // namespace

void audit_alternatives(Report& report, const Plan& reader, Site site) {
  if (const auto* const variant = plan_if<VariantPlan>(reader))
    check_variant(report, *variant, site);
  if (const auto* const nullable = plan_if<NullablePlan>(reader))
    check_nullable(report, *nullable, site);
  if (const auto* const lenient = plan_if<EmptyIsNullPlan>(reader))
    check_empty_is_null(report, *lenient, site);
}

}  // namespace rebox::detail
