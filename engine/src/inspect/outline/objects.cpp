// The outline of objects, and of what is flattened into them.

#include "inspect/outline/builder.hpp"

namespace rebox::detail {
namespace {

bool is_open(const Guest& guest) { return guest.has_map || guest.ignores_keys; }

bool has_open_guest(const ObjectReader& reader) {
  return std::ranges::any_of(reader.guests, [](const Part* part) { return is_open(*part->guest); });
}

/// Whether it is for a guest or a host to refuse unknown keys. That is the host's job, unless
/// some alternative of a guest takes them: then it is that of the other alternatives.
bool leaves_other_keys(const ObjectReader& reader) {
  return (reader.guest != nullptr && !(reader.guest->is_strict && is_open(*reader.guest))) ||
         has_open_guest(reader);
}

void list_keys(const Assembly& assembly, std::vector<std::string>& keys) {
  for (const Part* part : assembly.parts) {
    if (part->flattened) list_keys(*part->flattened, keys);
    keys.insert(keys.end(), part->names.begin(), part->names.end());
  }
}

/// The members from `first` on are those of the part.
void mark_write_only(const Part& part, std::size_t first, Outline::Node& node) {
  if (part.property == nullptr || part.property->access() != Access::write_only) return;
  for (Outline::Member& member : std::span(node.members).subspan(first))
    member.is_write_only = true;
}

}  // namespace

void OutlineBuilder::describe_object(const ObjectReader& reader, Node& node) {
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

void OutlineBuilder::list_key(const std::string& key, bool is_allowed, Node& node) {
  const auto has_it = [&](const Outline::Member& member) {
    return std::ranges::count(member.names, key) != 0;
  };
  if (std::ranges::any_of(node.members, has_it)) return;
  node.members.push_back({{key}, outline_.nodes.size()});
  outline_.nodes.push_back({node.type, is_allowed ? Json::any : Json::choice, false});
}

void OutlineBuilder::describe_guests(const ObjectReader& host, Node& node) {
  for (const Part* part : host.guests) {
    node.also.push_back(link(*part->plan));
    const std::size_t first = node.members.size();
    for (const std::string& key : part->guest->keys.all()) list_key(key, true, node);
    mark_write_only(*part, first, node);
  }
}

void OutlineBuilder::allow_foreign_keys(const Guest& guest, Node& node) {
  for (const Guest* level = &guest; level != nullptr; level = level->outer) {
    for (const std::string& key : level->host_keys->all()) {
      if (guest.is_foreign(key, false)) list_key(key, true, node);
    }
  }
}

void OutlineBuilder::describe_hosts(const ObjectReader& reader, Node& node) {
  const Guest& guest = *reader.guest;
  if (reader.rest != nullptr || !node.others.has_value()) allow_foreign_keys(guest, node);
  if (reader.rest != nullptr || reader.unknown == Unknown::ignore || !guest.is_strict ||
      has_open_guest(reader)) {
    return;
  }
  for (const std::string& key : guest.keys.all()) list_key(key, false, node);
}

void OutlineBuilder::describe_absence(const Guest& guest, Node& node) {
  node.form = Json::object;
  if (is_writing()) {
    for (const std::string& key : guest.firm_keys.all()) list_key(key, false, node);
    return allow_any_key(node);
  }
  for (const std::string& key : (guest.is_strict ? guest.keys : guest.signs).all())
    list_key(key, false, node);
  if (guest.any_key_is_a_sign || (guest.is_strict && is_open(guest))) {
    allow_foreign_keys(guest, node);
  } else {
    node.others = add(*guest.type, Json::any);
  }
}

void OutlineBuilder::describe_external_tag(const ObjectReader& envelope, Node& node) {
  node.members.front().required = true;
  if (!node.others.has_value()) return;
  for (const Discriminator::Tag& tag : envelope.external_tags->tags()) {
    if (tag.spellings.front() != envelope.parts.front().names.front())
      node.members.push_back({tag.spellings, add(envelope.shape, Json::choice)});
  }
}

void OutlineBuilder::add_members(const ObjectReader& reader, const Assembly& assembly,
                                 Absences& absences, const std::vector<std::string>* group,
                                 Node& node) {
  for (const Part* part : assembly.parts) {
    if (part->flattened) {
      std::vector<std::string> keys;
      const bool is_optional = part->shape != part->flattened->shape;
      if (is_optional) list_keys(*part->flattened, keys);
      const std::size_t first = node.members.size();
      add_members(reader, *part->flattened, absences, is_optional ? &keys : group, node);
      mark_write_only(*part, first, node);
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
    mark_write_only(*part, node.members.size() - 1, node);
  }
}

}  // namespace rebox::detail
