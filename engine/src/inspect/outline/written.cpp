// The outline of what only writing has: its objects, tags and dynamic types.

#include <boost/json/serialize.hpp>

#include "inspect/outline/builder.hpp"
#include "plan/choice/nullable.hpp"
#include "plan/transfer.hpp"
#include "resolve/properties.hpp"

namespace rebox::detail {
namespace {

void list_written_keys(const ObjectWriter& writer, std::vector<std::string>& keys) {
  for (const Entry& entry : writer.entries) {
    if (entry.flattened) list_written_keys(*entry.flattened, keys);
    if (entry.name.has_value()) keys.push_back(*entry.name);
  }
}

bool leaves_out_null(const Entry& entry) {
  return entry.has_rule(Include::non_null) || entry.has_rule(Include::non_empty);
}

/// Whether no rule and no filter can leave it out. Both the value and its JSON count as null or
/// empty.
bool is_always_written(const Entry& entry) {
  if (entry.only_if_engaged || entry.field.has_value()) return false;
  const Tokens tokens = entry.plan != nullptr ? entry.plan->tokens() : Tokens{Token::object};
  const bool may_be_null = may_hold_null(*entry.shape) || tokens.has(Token::null);
  if (entry.has_rule(Include::always)) return !(entry.drops_null && may_be_null);
  if (!leaves_out_null(entry) || may_be_null) return false;
  if (entry.has_rule(Include::non_null)) return true;
  const Shape* held = entry.shape;
  while (held->form == Form::wrapper) held = held->inner;
  const Kind kind = TypeRef(*held).kind();
  return (kind == Kind::boolean || kind == Kind::integer || kind == Kind::floating) &&
         !tokens.has(Token::string) && !tokens.has(Token::array) && !tokens.has(Token::object);
}

bool is_never_read(const TypeModel& owner, const PropertyModel& property) {
  if (property.access() == Access::read_only || property.settings.inject.has_value()) return true;
  if (const Parameter* const parameter = parameter_for(owner, property))
    return parameter->inject.has_value();
  // What reads the whole value may take any of its keys.
  if (owner.settings.decoder.has_value() && owner.named_creator() == nullptr) return false;
  return property.origin == PropertyModel::Origin::mapper && !property.setter.has_value();
}

}  // namespace

bool OutlineBuilder::describe_written(const Plan& plan, Node& node) {
  if (const auto* const object = plan_as<ObjectWriter>(plan)) {
    describe_writer(*object, node);
  } else if (const auto* const tag = plan_as<TagWriter>(plan)) {
    node.form = Json::values;
    node.is_the_type = false;
    for (const std::string& spelling : tag->spellings)
      node.values.push_back(tag->is_number ? parsed(spelling) : boost::json::value(spelling));
  } else if (const auto* const hierarchy = plan_as<PolymorphicPlan>(plan)) {
    describe_dynamic(*hierarchy, hierarchy->own, node);
  } else if (const auto* const pointer = plan_as<PointerPlan>(plan);
             pointer != nullptr && pointer->hierarchy != nullptr) {
    node.form = Json::choice;
    node.parts = {link_pointee(*pointer->hierarchy)};
    node.parts.push_back(add_null(plan));
  } else if (plan_as<VariantPlan>(plan) != nullptr) {
    node.form = Json::choice;
    for (const Plan* alternative : plan.delegates()) node.parts.push_back(link(*alternative));
  } else {
    node.is_the_type &= plan_as<FallbackWriter>(plan) == nullptr;
    return false;
  }
  return true;
}

void OutlineBuilder::describe_dynamic(const PolymorphicPlan& plan, const Plan* untagged,
                                      Node& node) {
  if (plan.branches.empty() && untagged != nullptr && describe_written(*untagged, node)) return;
  node.form = Json::choice;
  for (const PolymorphicPlan::Branch& branch : plan.branches)
    node.parts.push_back(link(*branch.plan));
  if (untagged != nullptr && plan.branch_of(*plan.shape.id) == nullptr)
    node.parts.push_back(link(*untagged));
}

Outline::Link OutlineBuilder::link_pointee(const PolymorphicPlan& plan) {
  if (plan.untagged_pointee() == plan.own || plan.branch_of(*plan.shape.id) != nullptr)
    return link(plan);
  if (const auto known = pointees_.find(&plan); known != pointees_.end()) return known->second;
  const Link index = pointees_[&plan] = add(plan.shape, Json::any);
  Node node{TypeRef(plan.shape)};
  node.is_the_type = !plan.overridden && plan.guest == nullptr;
  describe_dynamic(plan, nullptr, node);
  if (node.is_the_type) node.notes = notes_of(mapper_.model(plan.shape).settings);
  outline_.nodes[index] = std::move(node);
  return index;
}

void OutlineBuilder::describe_writer(const ObjectWriter& writer, Node& node) {
  node.form = Json::object;
  node.is_the_type &= !writer.is_envelope;
  if (writer.tag != nullptr) node.members.push_back({{writer.tag_key}, link(*writer.tag), true});
  add_entries(writer, nullptr, node);
  // Which other keys there may be is for the host to say.
  if (writer.guest != nullptr) allow_any_key(node);
}

void OutlineBuilder::add_entries(const ObjectWriter& writer, const std::vector<std::string>* group,
                                 Node& node) {
  for (const Entry& entry : writer.entries) {
    const std::size_t first = node.members.size();
    if (entry.name.has_value()) {
      Outline::Member member = member_of(entry);
      if (group != nullptr && std::exchange(member.required, false)) member.required_with = *group;
      node.members.push_back(std::move(member));
    } else if (entry.flattened) {
      std::vector<std::string> keys;
      list_written_keys(*entry.flattened, keys);
      const bool is_sure = entry.shape->form != Form::optional && is_always_written(entry);
      add_entries(*entry.flattened, is_sure ? group : &keys, node);
    } else if (entry.plan->guest != nullptr) {
      add_guest(entry, group == nullptr, node);
    } else if (!node.others.has_value()) {
      describe_entries(*entry.plan, node);
    } else {
      allow_any_key(node);
    }
    if (entry.property == nullptr || !is_never_read(mapper_.model(writer.shape), *entry.property))
      continue;
    for (Outline::Member& member : std::span(node.members).subspan(first))
      member.is_read_only = true;
  }
}

void OutlineBuilder::allow_any_key(Node& node) {
  node.others = outline_.nodes.size();
  outline_.nodes.push_back({node.type, Json::any, false});
  node.key.reset();
}

void OutlineBuilder::add_guest(const Entry& entry, bool has_sure_host, Node& node) {
  const Guest& guest = *entry.plan->guest;
  Link value = link(*entry.plan);
  if (!has_sure_host || !is_always_written(entry)) {
    const std::vector<Link> either{value, add_null(*entry.plan)};
    value = add(*entry.shape, Json::choice);
    outline_.nodes[value].parts = either;
  }
  node.also.push_back(value);
  for (const std::string& key : guest.firm_keys.all()) list_key(key, true, node);
  if (guest.has_map) allow_any_key(node);
}

Outline::Member OutlineBuilder::member_of(const Entry& entry) {
  Outline::Member member{{*entry.name}, std::nullopt, is_always_written(entry)};
  const auto* const constant = std::get_if<Producer>(&entry.source);
  const std::string json = constant != nullptr ? to_json(*entry.plan, *constant) : "";
  // A tree would round a number that no double holds.
  if (constant != nullptr &&
      (!is_number(json) || same_number(json, boost::json::serialize(parsed(json))))) {
    member.value = add(*entry.shape, Json::values);
    outline_.nodes.back().values.push_back(parsed(json));
  } else if (const auto* const optional = plan_as<OptionalPlan>(*entry.plan);
             optional != nullptr && (entry.only_if_engaged || leaves_out_null(entry))) {
    member.value = link(*optional->element);
  } else {
    member.value = link(*entry.plan);
  }
  if (entry.property != nullptr) member.notes = notes_of(entry.property->settings);
  return member;
}

}  // namespace rebox::detail
