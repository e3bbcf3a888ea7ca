#include "patch/inheritance.hpp"

#include <boost/json/serialize.hpp>
#include <set>

#include "plan/container/maps.hpp"
#include "plan/object/object_reader.hpp"
#include "plan/transfer.hpp"
#include "tree/tree_sink.hpp"

namespace rebox::detail {
namespace {

bool is_map_or_tree(const Plan& plan) {
  return dynamic_cast<const EntriesPlan*>(&plan.behind_delegates()) != nullptr;
}

/// The flattened map of the object, or of a guest that is always there. Null if there is none.
const Plan* map_of(const ObjectReader& object) {
  if (object.rest != nullptr) return object.rest->plan;
  for (const Part* part : object.guests) {
    const ObjectReader* const guest = object_behind(*part->plan);
    if (guest != nullptr && part->guest->has_map) return map_of(*guest);
  }
  return nullptr;
}

const boost::json::value* member_of(const boost::json::value* object, std::string_view key) {
  return object != nullptr && object->is_object() ? object->get_object().if_contains(key) : nullptr;
}

/// The value as anyone may see it: with filters and inclusion rules, and no context. Null if it
/// cannot be written so.
boost::json::value as_shown(MapperState& mapper, const Shape& type, const void* value) {
  Call call(mapper.options, no_context(), mapper.format);
  TreeNotes notes;
  boost::json::value tree;
  try {
    TreeSink out(call, TreeSink::Purpose::merge, true, tree, notes, notes.root());
    out.write(mapper.plan(type, Direction::write), value);
    if (!out.failed()) return tree;
  } catch (const Raised&) {
    // Nothing is shown.
  }
  return nullptr;
}

class Heir {
 public:
  Heir(Source& in, const ObjectReader& reader, const boost::json::value* patch)
      : in_(in), reader_(reader), map_(map_of(reader)) {
    if (patch == nullptr || !patch->is_object()) return;
    for (const auto& member : patch->get_object()) {
      patched_keys_.add(member.key(), 0);
      patched_parts_.insert(reader.find(in, member.key()));
    }
  }

  bool has_map() const noexcept { return map_ != nullptr; }

  /// `shown` is a null tree unless it has a map.
  void filter(boost::json::value& old, const boost::json::value* shown) const {
    boost::json::object kept;
    if (old.is_object()) {
      for (auto& member : old.get_object()) {
        const std::string_view key = member.key();
        const Part* const part = reader_.find(in_, key);
        if (is_respelled(key, part)) continue;
        if (part != nullptr ||
            reader_.all_keys.find(key, in_.options.case_insensitive_names).has_value()) {
          kept.emplace(key, std::move(member.value()));
        } else if (const auto* const value = member_of(shown, key);
                   value != nullptr && map_takes(key, *value)) {
          // A map hides nothing, so it gets nothing that the old value hid.
          kept.emplace(key, *value);
        }
      }
    }
    old = std::move(kept);
  }

 private:
  /// Whether the patch gives this member under another key. `part` may be null.
  bool is_respelled(std::string_view key, const Part* part) const {
    if (patched_keys_.find(key).has_value()) return false;
    return part != nullptr
               ? patched_parts_.contains(part)
               : patched_keys_.find(key, in_.options.case_insensitive_names).has_value();
  }

  bool map_takes(std::string_view key, const boost::json::value& value) const {
    if (dynamic_cast<const MapPlan*>(map_) == nullptr) return true;
    boost::json::object entry;
    entry.emplace(key, value);
    Call call(in_.options, *in_.call.context, in_.call.format);
    Box map(map_->shape);
    map.made = decode(call, *map_, boost::json::serialize(entry), map.get());
    return map.made;
  }

  Source& in_;
  const ObjectReader& reader_;
  const Plan* map_;
  Names patched_keys_;
  std::set<const Part*> patched_parts_;
};

}  // namespace

void keep_inherited(Patcher& patcher, const Shape& type, const void* value, const Plan& successor,
                    const boost::json::value& patch, boost::json::value& old) {
  const ObjectReader* const object = object_behind(successor);
  if (is_map_or_tree(successor)) old = as_shown(patcher.mapper, type, value);
  if (object == nullptr) return;
  const auto shown_to = [&](const Heir& heir) {
    return heir.has_map() ? as_shown(patcher.mapper, type, value) : boost::json::value();
  };
  const Heir heir(patcher.in, *object, &patch);
  const boost::json::value shown = shown_to(heir);
  heir.filter(old, &shown);
  if (!object->is_envelope || object->parts.front().names.empty()) return;

  // Beside a tag, it is the members of the content that are carried over by their names.
  const Part& content = object->parts.front();
  const std::string& key = content.names.front();
  boost::json::value* const held = old.get_object().if_contains(key);
  if (held == nullptr) return;
  if (is_map_or_tree(*content.plan)) {
    const boost::json::value whole = as_shown(patcher.mapper, type, value);
    *held = member_of(&whole, key) != nullptr ? whole.at(key) : boost::json::object();
  }
  const ObjectReader* const inner = object_behind(*content.plan);
  if (inner == nullptr) return;
  const Heir inner_heir(patcher.in, *inner, member_of(&patch, key));
  const boost::json::value all_shown = shown_to(inner_heir);
  inner_heir.filter(*held, member_of(&all_shown, key));
}

}  // namespace rebox::detail
