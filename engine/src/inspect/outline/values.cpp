// The outline of scalars, containers and the plans that stand before another.

#include "inspect/inspect.hpp"
#include "inspect/outline/builder.hpp"
#include "plan/choice/leniency.hpp"
#include "plan/choice/nullable.hpp"
#include "plan/codec/checks.hpp"
#include "plan/codec/conversion.hpp"
#include "plan/codec/custom.hpp"
#include "plan/codec/validation.hpp"
#include "plan/container/arrays.hpp"
#include "plan/scalar/enums.hpp"
#include "plan/scalar/scalars.hpp"
#include "tree/tree_reading.hpp"

namespace rebox::detail {
namespace {

/// Whether no two values of it are written alike.
bool keeps_values_apart(const Plan& plan) {
  if (const auto* const wrapper = dynamic_cast<const WrapperPlan*>(&plan))
    return keeps_values_apart(*wrapper->inner);
  return dynamic_cast<const EnumPlan*>(&plan) != nullptr ||
         (dynamic_cast<const ScalarPlan*>(&plan) != nullptr && !plan.tokens().has(Token::null));
}

}  // namespace

Outline OutlineBuilder::build(std::span<const Shape* const> roots) && {
  for (const Shape* root : roots) {
    const Link index = link(mapper_.plan(*root, direction_));
    outline_.roots.push_back(index);
  }
  for (auto& [branch, tag] : tags_) {
    auto& members = outline_.nodes[branch].members;
    std::erase_if(members, [&key = tag.names[0]](const auto& m) { return m.names[0] == key; });
    members.insert(members.begin(), std::move(tag));
  }
  return std::move(outline_);
}

Outline::Link OutlineBuilder::link(const Plan& whole) {
  const Plan& plan = behind_validation(whole);
  if (const auto known = links_.find(&plan); known != links_.end()) return known->second;
  const Link index = links_[&plan] = add(plan.shape, Json::any);
  Node node{TypeRef(plan.shape)};
  // These only stand before the plan of their own type.
  node.is_the_type = !plan.overridden && !plan.has_own_leniency && plan.guest == nullptr &&
                     plan_as<NullValuePlan>(plan) == nullptr && plan_as<CheckPlan>(plan) == nullptr;
  if (const auto* const object = plan_as<ObjectReader>(plan)) {
    describe_object(*object, node);
  } else if (plan.guest != nullptr && plan_as<NullPlan>(plan) != nullptr) {
    describe_absence(*plan.guest, node);
  } else if (!(is_writing() && describe_written(plan, node)) && !describe_leniency(plan, node) &&
             !describe_scalar(plan, node) && !describe_container(plan, node)) {
    describe_delegation(plan, node);
  }
  if (node.is_the_type) node.notes = notes_of(mapper_.model(plan.shape).settings);
  add_codec_notes(plan, node);
  outline_.nodes[index] = std::move(node);
  return index;
}

Outline::Link OutlineBuilder::add(const Shape& shape, Json form) {
  outline_.nodes.push_back({TypeRef(shape), form, false});
  return outline_.nodes.size() - 1;
}

Outline::Link OutlineBuilder::add_null(const Plan& plan) {
  Node null{TypeRef(plan.shape), Json::null, false};
  if (plan.guest != nullptr) describe_absence(*plan.guest, null);
  outline_.nodes.push_back(std::move(null));
  return outline_.nodes.size() - 1;
}

void OutlineBuilder::add_codec_notes(const Plan& plan, Node& node) const {
  const auto* const codec = plan_as<CustomPlan>(plan);
  if (codec == nullptr || !codec->notes) return;
  boost::json::object schema = codec->notes->schema;
  if (is_writing() && codec->writes_quoted_numbers()) {
    schema["type"] = "string";
    for (const char* const bound : {"minimum", "maximum"}) schema.erase(bound);
  }
  node.notes.schema.insert(schema.begin(), schema.end());
}

boost::json::value OutlineBuilder::parsed(std::string_view json) const {
  const Options rules = standard_json(mapper_.options.max_depth);
  Call call(rules);
  JsonSource in(call, json);
  Draft draft;
  draft.read(in, in.start());
  return std::move(draft.tree);
}

bool OutlineBuilder::describe_leniency(const Plan& plan, Node& node) {
  if (const auto* const nullable = plan_as<EmptyIsNullPlan>(plan)) {
    node.parts = {link(*nullable->inner), add(plan.shape, Json::values)};
    outline_.nodes[node.parts.back()].values.emplace_back("");
  } else if (const auto* const lenient = plan_as<OneOrManyPlan>(plan)) {
    const Plan& element = *lenient->list->element;
    Link lone = link(element);
    if (element.tokens().has(Token::array) || element.tokens().has(Token::null)) {
      const Link other = add(plan.shape, Json::any);
      outline_.nodes[other].notes.schema["type"] =
          boost::json::array{"boolean", "number", "string", "object"};
      const Link both = add(plan.shape, Json::alias);
      outline_.nodes[both].parts = {lone};
      outline_.nodes[both].also = {other};
      lone = both;
    }
    node.parts = {link(*lenient->list), lone};
  } else {
    return false;
  }
  node.form = Json::choice;
  node.is_the_type = false;
  return true;
}

bool OutlineBuilder::describe_scalar(const Plan& plan, Node& node) {
  if (const auto* const names = plan_as<EnumPlan>(plan)) {
    node.form = Json::names;
    for (const std::string& name : names->names.all()) {
      if (!is_writing() || names->is_written(name)) node.values.emplace_back(name);
    }
    node.open = !is_writing() && names->fallback.has_value();
    return true;
  }
  if (plan_as<NullPlan>(plan) != nullptr) node.form = Json::null;
  if (plan_as<ScalarPlan>(plan) == nullptr) return node.form == Json::null;

  const Shape& shape = plan.shape;
  if (shape.form == Form::string && plan.tokens().has(Token::null)) {
    node.form = Json::choice;
    node.parts = {add(shape, Json::string), add(shape, Json::null)};
  } else if (shape.form == Form::boolean || shape.form == Form::string) {
    node.form = shape.form == Form::boolean ? Json::boolean : Json::string;
  } else if (shape.form == Form::floating) {
    node.form = Json::number;
    if (shape.size == sizeof(float)) {
      // Up to here, a number rounds to the largest float.
      node.most = 0x1.fffffefffffffp127;
      node.least = -node.most.get_double();
    }
  } else {
    const std::uint64_t all_bits = ~std::uint64_t{0} >> (64 - 8 * shape.size);
    const bool is_signed = shape.form == Form::signed_integer;
    node.form = Json::integer;
    node.most = is_signed ? all_bits / 2 : all_bits;
    node.least = is_signed ? static_cast<std::int64_t>(~(all_bits / 2)) : 0;
  }
  return true;
}

bool OutlineBuilder::describe_container(const Plan& plan, Node& node) {
  if (const auto* const sequence = plan_as<ListPlan>(plan)) {
    node.form = Json::array;
    node.parts = {link(*sequence->element)};
    const auto* const names =
        plan.shape.form == Form::enumeration ? plan_as<EnumPlan>(*sequence->element) : nullptr;
    node.unique =
        names != nullptr ? !names->fallback.has_value() : plan.shape.as<SequenceShape>().unique;
    if (is_writing()) node.unique &= keeps_values_apart(*sequence->element);
  } else if (const auto* const array = plan_as<FixedArrayPlan>(plan)) {
    node.form = Json::array;
    node.parts = {link(*array->element)};
    node.length = plan.shape.as<ArrayShape>().count;
  } else if (const auto* const tuple = plan_as<TuplePlan>(plan)) {
    node.form = Json::tuple;
    for (const Plan* element : tuple->elements) node.parts.push_back(link(*element));
  } else if (plan_as<EntriesPlan>(plan) == nullptr) {
    return false;
  } else if (!plan.tokens().has(Token::array)) {
    node.form = Json::object;
    describe_entries(plan, node);
  } else if (!plan.tokens().has(Token::object)) {
    node.form = Json::array;
    node.parts = {add(plan.shape, Json::any)};
  }
  return true;
}

void OutlineBuilder::describe_entries(const Plan& plan, Node& node) {
  const auto* const map = plan_as<MapPlan>(plan);
  node.others = map != nullptr ? link(*map->value) : add(plan.shape, Json::any);
  if (map != nullptr) node.key = link(*map->key);
}

void OutlineBuilder::describe_delegation(const Plan& plan, Node& node) {
  const auto* const check = plan_as<CheckPlan>(plan);
  if (const auto* const hierarchy = plan_as<PolymorphicPlan>(plan)) {
    return describe_hierarchy(*hierarchy, node);
  }
  if (const auto* const variant = plan_as<VariantPlan>(plan);
      variant != nullptr && variant->discriminator.has_value()) {
    return describe_branches(plan, *variant->discriminator, variant->alternatives, node);
  }
  for (const Plan* delegate : plan.delegates()) node.parts.push_back(link(*delegate));
  if (check != nullptr) {
    node.form = Json::values;
    for (const std::string& json : check->allowed) node.values.push_back(parsed(json));
    if (plan.nullable()) node.values.emplace_back(nullptr);
    if (plan.nullable() && check->empty_is_null) node.values.emplace_back("");
  } else if (plan_as<VariantPlan>(plan) != nullptr) {
    node.form = Json::choice;
  } else if (!node.parts.empty()) {
    const bool adds_null =
        plan.tokens().has(Token::null) && (plan_as<DelegatingPlan>(plan) == nullptr ||
                                           !plan.delegates()[0]->tokens().has(Token::null));
    node.form = adds_null ? Json::choice : Json::alias;
    if (adds_null) node.parts.push_back(add_null(plan));
  }
}

Outline outline_types(MapperState& mapper, std::span<const Shape* const> roots,
                      Direction direction) {
  return OutlineBuilder(mapper, direction).build(roots);
}

}  // namespace rebox::detail
