// The outline of hierarchies and tagged variants.

#include <boost/json/parse.hpp>
#include <boost/json/serialize.hpp>

#include "inspect/outline/builder.hpp"
#include "plan/codec/validation.hpp"

namespace rebox::detail {
namespace {

boost::json::array values_of(const Discriminator& discriminator, const Discriminator::Tag& tag) {
  boost::json::array values;
  for (const std::string& spelling : tag.spellings) {
    const bool is_number = tag.is_number && !discriminator.is_external();
    values.push_back(is_number ? boost::json::parse(spelling) : boost::json::value(spelling));
  }
  return values;
}

/// An outline has no negation, so this is said in a fragment of JSON Schema.
boost::json::object without_tags(const Discriminator& discriminator,
                                 const boost::json::array& tags) {
  boost::json::object none;
  none["not"].emplace_object()["enum"] = tags;
  boost::json::object schema;
  if (discriminator.is_external()) {
    schema = none;
    schema["type"] = boost::json::array{"object", "string"};
    schema["propertyNames"] = none;
  } else {
    schema["type"] = "object";
    schema["properties"].emplace_object()[discriminator.key] = none;
  }
  return schema;
}

}  // namespace

void OutlineBuilder::describe_hierarchy(const PolymorphicPlan& plan, Node& node) {
  std::vector<const Plan*> branches;
  branches.reserve(plan.branches.size() + 1);
  for (const PolymorphicPlan::Branch& branch : plan.branches) branches.push_back(branch.plan);
  if (plan.factories.empty()) return describe_branches(plan, *plan.discriminator, branches, node);
  // A factory may take an object that has no tag, or any tag.
  if (plan.own_filler.object != nullptr) branches.push_back(plan.own_filler.object);
  node.form = Json::choice;
  for (const Plan* branch : branches) node.parts.push_back(link(*branch));
}

void OutlineBuilder::describe_branches(const Plan& plan, const Discriminator& discriminator,
                                       const std::vector<const Plan*>& branches, Node& node) {
  node.form = Json::choice;
  for (std::size_t i = 0; i < branches.size(); ++i) {
    if (branches[i] == nullptr) continue;
    const Shape& shape = branches[i]->shape;
    const auto* const bare = plan_as<BareTagPlan>(behind_validation(*branches[i]));
    Link branch = link(bare != nullptr ? *bare->inner : *branches[i]);
    const auto tag = std::ranges::find(discriminator.tags(), i, &Discriminator::Tag::branch);
    if (i == discriminator.fallback) {
      node.parts.push_back(describe_fallback(plan, discriminator, shape, branch, bare != nullptr));
      continue;
    }
    node.parts.push_back(branch);
    if (tag == discriminator.tags().end() || (discriminator.is_external() && bare == nullptr))
      continue;
    const Link constant = add(shape, Json::values);
    outline_.nodes[constant].values = values_of(discriminator, *tag);
    if (discriminator.is_external()) {
      node.parts.push_back(constant);
    } else {
      tags_.emplace_back(branch, Outline::Member{{discriminator.key}, constant, true});
    }
  }
}

Outline::Link OutlineBuilder::describe_fallback(const Plan& plan,
                                                const Discriminator& discriminator,
                                                const Shape& shape, Link whole, bool may_be_bare) {
  const Link either = add(shape, Json::choice);
  outline_.nodes[either].parts = {whole};
  if (may_be_bare) {
    const Link name = add(shape, Json::string);
    outline_.nodes[either].parts.push_back(name);
  }
  boost::json::array others;
  for (const Discriminator::Tag& tag : discriminator.tags()) {
    if (tag.branch == discriminator.fallback) continue;
    for (const boost::json::value& value : values_of(discriminator, tag)) {
      others.push_back(value);
      if (!value.is_string() && mapper_.options.allow_quoted_scalars)
        others.emplace_back(boost::json::serialize(value));
    }
  }
  const Link unclaimed = add(shape, Json::any);
  outline_.nodes[unclaimed].notes.schema = without_tags(discriminator, others);
  // With no tag, such a guest is null.
  if (plan.guest != nullptr && plan.guest->may_be_null && !discriminator.is_external())
    outline_.nodes[unclaimed].notes.schema["required"].emplace_array().emplace_back(
        discriminator.key);
  outline_.nodes[either].also = {unclaimed};
  return either;
}

}  // namespace rebox::detail
