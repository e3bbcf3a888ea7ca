#include <boost/json/parse.hpp>
#include <boost/json/serialize.hpp>
#include <map>

#include <rebox/engine/outline.hpp>

#include "inspect/absence.hpp"
#include "inspect/inspect.hpp"
#include "plan/choice/branches.hpp"
#include "plan/choice/leniency.hpp"
#include "plan/choice/nullable.hpp"
#include "plan/choice/variants.hpp"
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

using Link = Outline::Link;
using Node = Outline::Node;
using Json = Outline::Form;

Outline::Notes notes_of(const CommonSettings& settings) {
  return {settings.description.value_or(""), settings.schema.value_or(boost::json::object())};
}

template <class Kind>
const Kind* plan_as(const Plan& plan) {
  return dynamic_cast<const Kind*>(&plan);
}

class OutlineBuilder {
 public:
  explicit OutlineBuilder(MapperState& mapper) : mapper_(mapper) {}

  Outline build(const Plan& root) && {
    link(root);
    for (auto& [branch, tag] : tags_) {
      auto& members = outline_.nodes[branch].members;
      std::erase_if(members, [&key = tag.names[0]](const auto& m) { return m.names[0] == key; });
      members.insert(members.begin(), std::move(tag));
    }
    return std::move(outline_);
  }

 private:
  Link link(const Plan& whole) {
    const Plan& plan = behind_validation(whole);
    if (const auto known = links_.find(&plan); known != links_.end()) return known->second;
    const Link index = links_[&plan] = add(plan.shape, Json::any);
    Node node{TypeRef(plan.shape)};
    // These only stand before the plan of their own type.
    node.is_the_type = !plan.overridden && !plan.has_own_leniency && plan.guest == nullptr &&
                       plan_as<NullValuePlan>(plan) == nullptr &&
                       plan_as<CheckPlan>(plan) == nullptr;
    if (const auto* const object = plan_as<ObjectReader>(plan)) {
      describe_object(*object, node);
    } else if (plan.guest != nullptr && plan_as<NullPlan>(plan) != nullptr) {
      describe_absence(*plan.guest, node);
    } else if (!describe_leniency(plan, node) && !describe_scalar(plan, node) &&
               !describe_container(plan, node)) {
      describe_delegation(plan, node);
    }
    if (node.is_the_type) node.notes = notes_of(mapper_.model(plan.shape).settings);
    if (const auto* const codec = plan_as<CustomPlan>(plan); codec != nullptr && codec->notes)
      node.notes.schema.insert(codec->notes->schema.begin(), codec->notes->schema.end());
    outline_.nodes[index] = std::move(node);
    return index;
  }

  Link add(const Shape& shape, Json form) {
    outline_.nodes.push_back({TypeRef(shape), form, false});
    return outline_.nodes.size() - 1;
  }

  boost::json::value parsed(std::string_view json) const {
    const Options rules = standard_json(mapper_.options.max_depth);
    Call call(rules);
    JsonSource in(call, json);
    Draft draft;
    draft.read(in, in.start());
    return std::move(draft.tree);
  }

  bool describe_leniency(const Plan& plan, Node& node) {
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

  bool describe_scalar(const Plan& plan, Node& node) {
    if (const auto* const names = plan_as<EnumPlan>(plan)) {
      node.form = Json::names;
      for (const std::string& name : names->names.all()) node.values.emplace_back(name);
      node.open = names->fallback.has_value();
      return true;
    }
    if (plan_as<NullPlan>(plan) != nullptr) node.form = Json::null;
    if (plan_as<ScalarPlan>(plan) == nullptr) return node.form == Json::null;

    const Shape& shape = plan.shape;
    if (shape.form == Form::boolean || shape.form == Form::string) {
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

  bool describe_container(const Plan& plan, Node& node) {
    if (const auto* const sequence = plan_as<ListPlan>(plan)) {
      node.form = Json::array;
      node.parts = {link(*sequence->element)};
      const auto* const names =
          plan.shape.form == Form::enumeration ? plan_as<EnumPlan>(*sequence->element) : nullptr;
      node.unique =
          names != nullptr ? !names->fallback.has_value() : plan.shape.as<SequenceShape>().unique;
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

  void describe_entries(const Plan& plan, Node& node) {
    const auto* const map = plan_as<MapPlan>(plan);
    node.others = map != nullptr ? link(*map->value) : add(plan.shape, Json::any);
    if (map != nullptr) node.key = link(*map->key);
  }

  void describe_delegation(const Plan& plan, Node& node) {
    const auto* const check = plan_as<CheckPlan>(plan);
    if (const auto* const hierarchy = plan_as<PolymorphicPlan>(plan)) {
      return describe_hierarchy(*hierarchy, node);
    }
    if (const auto* const variant = plan_as<VariantPlan>(plan);
        variant != nullptr && variant->discriminator.has_value()) {
      return describe_branches(*variant->discriminator, variant->alternatives, node);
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
      if (!adds_null) return;
      Node null{TypeRef(plan.shape), Json::null, false};
      if (plan.guest != nullptr) describe_absence(*plan.guest, null);
      node.parts.push_back(outline_.nodes.size());
      outline_.nodes.push_back(std::move(null));
    }
  }

  void describe_hierarchy(const PolymorphicPlan& plan, Node& node) {
    std::vector<const Plan*> branches;
    for (const PolymorphicPlan::Branch& branch : plan.branches) branches.push_back(branch.plan);
    if (plan.factories.empty()) return describe_branches(*plan.discriminator, branches, node);
    // A factory may take an object that has no tag, or any tag.
    if (plan.own_filler.object != nullptr) branches.push_back(plan.own_filler.object);
    node.form = Json::choice;
    for (const Plan* branch : branches) node.parts.push_back(link(*branch));
  }

  /// A branch is null if it cannot be read.
  void describe_branches(const Discriminator& discriminator,
                         const std::vector<const Plan*>& branches, Node& node) {
    node.form = Json::choice;
    for (std::size_t i = 0; i < branches.size(); ++i) {
      if (branches[i] == nullptr) continue;
      const Shape& shape = branches[i]->shape;
      const auto* const bare = plan_as<BareTagPlan>(behind_validation(*branches[i]));
      Link branch = link(bare != nullptr ? *bare->inner : *branches[i]);
      const auto tag = std::ranges::find(discriminator.tags(), i, &Discriminator::Tag::branch);
      if (i == discriminator.fallback) {
        node.parts.push_back(describe_fallback(discriminator, shape, branch, bare != nullptr));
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

  static boost::json::array values_of(const Discriminator& discriminator,
                                      const Discriminator::Tag& tag) {
    boost::json::array values;
    for (const std::string& spelling : tag.spellings) {
      const bool is_number = tag.is_number && !discriminator.is_external();
      values.push_back(is_number ? boost::json::parse(spelling) : boost::json::value(spelling));
    }
    return values;
  }

  /// What the fallback reads, unless another branch has the tag.
  Link describe_fallback(const Discriminator& discriminator, const Shape& shape, Link whole,
                         bool may_be_bare) {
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
    outline_.nodes[either].also = {unclaimed};
    return either;
  }

  /// An outline has no negation, so this is said in a fragment of JSON Schema.
  static boost::json::object without_tags(const Discriminator& discriminator,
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

  void describe_object(const ObjectReader& reader, Node& node) {
    node.form = Json::object;
    node.is_the_type &= !reader.is_envelope;
    Absences absences(mapper_, reader);
    add_members(reader, reader.assembly, absences, nullptr, node);
    for (const Part& part : reader.parts) {
      // What is left is only passed over.
      const bool is_its_key = !part.names.empty() && reader.names.find(part.names[0]) == part.index;
      if (is_its_key && (part.plan == nullptr || reader.tag == part.index)) {
        node.members.push_back({part.names});
      }
    }
    if (reader.rest != nullptr) {
      describe_entries(*reader.rest->plan, node);
    } else if (reader.unknown == Unknown::ignore || leaves_other_keys(reader)) {
      node.others = add(reader.shape, Json::any);
    }
    describe_guests(reader, node);
    if (reader.guest != nullptr) describe_hosts(reader, node);
    if (reader.external_tags != nullptr) describe_external_tag(reader, node);
  }

  static bool is_open(const Guest& guest) { return guest.has_map || guest.ignores_keys; }

  /// Whether it is for a guest or a host to refuse unknown keys. That is the host's job, unless
  /// some alternative of a guest takes them: then it is that of the other alternatives.
  static bool leaves_other_keys(const ObjectReader& reader) {
    return (reader.guest != nullptr && !(reader.guest->is_strict && is_open(*reader.guest))) ||
           std::ranges::any_of(reader.guests,
                               [](const Part* part) { return is_open(*part->guest); });
  }

  /// Lists a key that the node does not have yet, with any value or with none.
  void list_key(const std::string& key, bool is_allowed, Node& node) {
    const auto has_it = [&](const Outline::Member& member) {
      return std::ranges::count(member.names, key) != 0;
    };
    if (std::ranges::any_of(node.members, has_it)) return;
    node.members.push_back({{key}, outline_.nodes.size()});
    outline_.nodes.push_back({node.type, is_allowed ? Json::any : Json::choice, false});
  }

  void describe_guests(const ObjectReader& host, Node& node) {
    for (const Part* part : host.guests) {
      node.also.push_back(link(*part->plan));
      for (const std::string& key : part->guest->keys.all()) list_key(key, true, node);
    }
  }

  void allow_foreign_keys(const Guest& guest, Node& node) {
    for (const Guest* level = &guest; level != nullptr; level = level->outer) {
      for (const std::string& key : level->host_keys->all()) {
        if (guest.is_foreign(key, false)) list_key(key, true, node);
      }
    }
  }

  void describe_hosts(const ObjectReader& reader, Node& node) {
    const Guest& guest = *reader.guest;
    if (reader.rest != nullptr || !node.others.has_value()) allow_foreign_keys(guest, node);
    if (reader.rest != nullptr || reader.unknown == Unknown::ignore || !guest.is_strict ||
        std::ranges::any_of(reader.guests,
                            [](const Part* part) { return is_open(*part->guest); })) {
      return;
    }
    for (const std::string& key : guest.keys.all()) list_key(key, false, node);
  }

  /// A guest that is null.
  void describe_absence(const Guest& guest, Node& node) {
    node.form = Json::object;
    for (const std::string& key : (guest.is_strict ? guest.keys : guest.signs).all())
      list_key(key, false, node);
    if (guest.any_key_is_a_sign || (guest.is_strict && is_open(guest))) {
      allow_foreign_keys(guest, node);
    } else {
      node.others = add(*guest.type, Json::any);
    }
  }

  void describe_external_tag(const ObjectReader& envelope, Node& node) {
    node.members.front().required = true;
    if (!node.others.has_value()) return;
    for (const Discriminator::Tag& tag : envelope.external_tags->tags()) {
      if (tag.spellings.front() != envelope.parts.front().names.front())
        node.members.push_back({tag.spellings, add(envelope.shape, Json::choice)});
    }
  }

  /// `group` lists the keys of the innermost flattened optional, if there is one.
  void add_members(const ObjectReader& reader, const Assembly& assembly, Absences& absences,
                   const std::vector<std::string>* group, Node& node) {
    for (const Part* part : assembly.parts) {
      if (part->flattened) {
        std::vector<std::string> keys;
        const bool is_optional = part->shape != part->flattened->shape;
        if (is_optional) list_keys(*part->flattened, keys);
        add_members(reader, *part->flattened, absences, is_optional ? &keys : group, node);
      }
      if (part->plan == nullptr || part == reader.rest || part->guest != nullptr ||
          reader.tag == part->index)
        continue;
      const IfAbsent absent = absences.of(*part);
      Outline::Member member{part->names, link(*part->plan), absent.required.value_or(false)};
      if (group != nullptr && std::exchange(member.required, false)) member.required_with = *group;
      member.null_is_absent = part->absent_values.null && absent.required != true;
      member.empty_is_absent = member.null_is_absent && part->absent_values.empty;
      if (!absent.json.empty()) member.default_value = parsed(absent.json);
      if (part->property != nullptr) member.notes = notes_of(part->property->settings);
      node.members.push_back(std::move(member));
    }
  }

  static void list_keys(const Assembly& assembly, std::vector<std::string>& keys) {
    for (const Part* part : assembly.parts) {
      if (part->flattened) list_keys(*part->flattened, keys);
      keys.insert(keys.end(), part->names.begin(), part->names.end());
    }
  }

  MapperState& mapper_;
  std::map<const Plan*, Link> links_;
  Outline outline_;
  /// Each tag replaces the member of its name in its branch, which may be unfinished until the end.
  std::vector<std::pair<Link, Outline::Member>> tags_;
};

}  // namespace

Outline outline_type(MapperState& mapper, const Shape& root) {
  return OutlineBuilder(mapper).build(mapper.plan(root, Direction::read));
}

}  // namespace rebox::detail
