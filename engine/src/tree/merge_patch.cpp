#include "tree/merge_patch.hpp"

#include "tree/tree_cursor.hpp"

namespace rebox::detail {

bool MergePatch::is_carried(const Source& in, Pos node) const {
  for (; node != nullptr && !carried.empty(); node = TreeCursor::parent_of(node)) {
    if (carried.contains(&in.tree->notes().at(TreeCursor::way_to(node)))) return true;
  }
  return all_carried;
}

void MergePatch::merge(TreeNotes& notes, boost::json::value& patch, const boost::json::value& old,
                       const TreePath& path, const std::function<bool(std::string_view)>& keep) {
  boost::json::object* const changes = patch.if_object();
  if (changes == nullptr) return;
  boost::json::object result;
  const auto change = [&](std::string_view key, boost::json::value& value,
                          const boost::json::value& before) {
    if (value.is_null()) return;
    merge(notes, value, before, {&path, key});
    result.emplace(key, std::move(value));
  };
  if (const boost::json::object* const members = old.if_object()) {
    for (const boost::json::key_value_pair& member : *members) {
      const std::string_view key = member.key();
      if (boost::json::value* const value = changes->if_contains(key)) {
        change(key, *value, member.value());
      } else if (!keep || keep(key)) {
        result.emplace(key, member.value());
        carried.insert(&notes.at({&path, key}));
      }
    }
  }
  for (boost::json::key_value_pair& member : *changes) {
    if (!result.contains(member.key())) change(member.key(), member.value(), nullptr);
  }
  *changes = std::move(result);
}

bool is_patch(const Source& in, Pos p) {
  if (in.patch == nullptr || !in.patch->nulls_remove) return false;
  while ((p = TreeCursor::parent_of(p)) != nullptr) {
    if (TreeCursor::peek(p) == Token::array) return false;
  }
  return true;
}

bool removes_entry(const Source& in, Pos p) {
  return in.tree != nullptr && TreeCursor::peek(p) == Token::null && is_patch(in, p);
}

}  // namespace rebox::detail
