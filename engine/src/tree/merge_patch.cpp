#include "tree/merge_patch.hpp"

namespace rebox::detail {

void drop_nulls(boost::json::value& patch) {
  TreeNotes none;
  MergePatch{none}.merge(none.root(), patch, nullptr);
}

void MergePatch::merge(Note& note, boost::json::value& patch, const boost::json::value& old) {
  boost::json::object* const changes = patch.if_object();
  if (changes == nullptr) return;
  boost::json::object result;
  const auto change = [&](std::string_view key, boost::json::value& value,
                          const boost::json::value& before) {
    if (value.is_null()) return;
    if (value.is_object()) merge(notes.member(note, key), value, before);
    result.emplace(key, std::move(value));
  };
  if (const boost::json::object* const members = old.if_object()) {
    for (const boost::json::key_value_pair& member : *members) {
      const std::string_view key = member.key();
      if (boost::json::value* const value = changes->if_contains(key)) {
        change(key, *value, member.value());
      } else {
        result.emplace(key, member.value());
        carried.insert(&notes.member(note, key));
      }
    }
  }
  for (boost::json::key_value_pair& member : *changes) {
    if (!result.contains(member.key())) change(member.key(), member.value(), nullptr);
  }
  *changes = std::move(result);
}

}  // namespace rebox::detail
