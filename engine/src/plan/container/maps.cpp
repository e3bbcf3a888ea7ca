#include "plan/container/maps.hpp"

#include <rebox/engine/detail/shape/classify.hpp>

#include "plan/codec/conversion.hpp"
#include "plan/container/patch_keys.hpp"
#include "plan/scalar/enums.hpp"
#include "plan/scalar/scalars.hpp"
#include "tree/merge_patch.hpp"
#include "tree/trees.hpp"

namespace rebox::detail {
namespace {

/// Ends the key that has been written from `start` to `p`.
char* end_key(Sink& out, std::size_t start, char* p, const Names* taken) {
  const std::string_view text(out.at(start), p);
  if (taken != nullptr && taken->find(text, out.options.case_insensitive_names).has_value()) {
    fail(out, out.at(start), Errc::duplicate,
         "the key " + in_quotes(text.substr(1, text.size() - 2)) +
             " of a flattened map is also the name of a property");
  }
  *p = ':';
  return out.reserve(p + 1);
}

/// Whether two different keys are sure to be written differently.
bool tells_keys_apart(const Plan& key) {
  if (const auto* const wrapper = dynamic_cast<const WrapperPlan*>(&key)) {
    return key.shape.size == key.shape.inner->size && !key.shape.as<WrapperShape>().by_value &&
           tells_keys_apart(*wrapper->inner);
  }
  return dynamic_cast<const EnumPlan*>(&key) != nullptr ||
         dynamic_cast<const UnderlyingPlan*>(&key) != nullptr ||
         (dynamic_cast<const ScalarPlan*>(&key) != nullptr && key.shape.read != nullptr);
}

}  // namespace

Raised duplicate_key(Source& in, Pos key) {
  string_at(in, key);
  return failure_at(in, key, Errc::duplicate,
                    "duplicate key " + in_quotes(in.string) +
                        "; set Options::duplicates to Duplicates::last_wins to take the last one");
}

MapPlan::MapPlan(const Shape& mapped) : EntriesPlan(mapped) {
  read = [](const Plan& plan, Input& in, Pos p, void* out) {
    return static_cast<const MapPlan&>(plan).MapPlan::read_like(source_of(in), p, nullptr, out);
  };
  write = [](const Plan& plan, Output& out, char* p, const void* map) {
    p = static_cast<const MapPlan&>(plan).MapPlan::write_entries(sink_of(out), out.open(p, '{'),
                                                                 map, nullptr);
    return out.close(p, '}');
  };
}

void MapPlan::finish(MapperState& /*mapper*/) { keys_may_collide_ = !tells_keys_apart(*key); }

bool MapPlan::read_key(Source& in, Pos at, void* out) const {
  const Temporarily as_key(in.quoted_scalars, true);
  return read_item(*key, in, at, out);
}

/// In a map that a patch creates, only the patch itself can have put an entry to remove.
REBOX_NOINLINE void MapPlan::remove_entry(Source& in, Pos name, void* map) const {
  const auto& parts = shape.as<MapShape>();
  Temporary removed(in.scratch, *parts.key);
  removed.made(read_key(in, name, removed.get()));
  if (guarded(in, name, [&] { return parts.find(map, removed.get()); }) == nullptr) return;
  if (in.options.duplicates == Duplicates::error) throw duplicate_key(in, name);
  require_erase(in, name);
  guarded(in, name, [&] { parts.erase(map, removed.get()); });
}

bool MapPlan::read_entry(Source& in, const Key& name, Pos& p, void* map) const {
  if (in.patch != nullptr && removes_entry(in, p)) {
    remove_entry(in, name.at, map);
    return true;
  }
  const auto& parts = shape.as<MapShape>();
  Temporary new_key(in.scratch, *parts.key);
  const bool has_key = read_key(in, name.at, new_key.get());
  new_key.made(has_key);
  Temporary new_value(in.scratch, *shape.inner);
  if (!read_item(*value, in, p, new_value.get())) return false;
  new_value.made();
  return has_key && store(in, name.at, new_key.get(), new_value.get(), map);
}

REBOX_NOINLINE bool MapPlan::store(Source& in, Pos name, void* new_key, void* new_value,
                                   void* map) const {
  const auto& parts = shape.as<MapShape>();
  const Insertion result = guarded(in, name, [&] {
    const Insertion first = parts.insert(map, new_key, new_value);
    if (first != Insertion::present || in.options.duplicates == Duplicates::error) return first;
    replace(*shape.inner, parts.find(map, new_key), new_value);
    return Insertion::added;
  });
  if (result == Insertion::added) return true;
  report(in, result == Insertion::full ? no_room(shape, in, name) : duplicate_key(in, name));
  return false;
}

void MapPlan::require_erase(Source& in, Pos p) const {
  if (shape.as<MapShape>().erase != nullptr) return;
  fail(in, p, Errc::definition,
       "a patch cannot add to or remove from " + name_of(shape) + ", as it has no erase()");
}

/// A null leaves no entry behind for a later key to meet.
REBOX_NOINLINE void MapPlan::check_patch_keys(Source& in, Pos p, const void* map) const {
  if (is_patch(in, p) && peek(in, p) == Token::object) {
    distinct_entries(*this, in, entries_of(in, p), map);
  }
}

Pos MapPlan::read_like(Source& in, Pos p, const void* like, void* out) const {
  start_container(shape, in, p, like, out);
  Unfinished map(shape, out);
  if (in.patch != nullptr) check_patch_keys(in, p, out);
  enter(*this, in, p, Token::object);
  bool whole = true;
  Key name;
  for (bool first = true; next_member(in, p, first, name); first = false) {
    whole &= MapPlan::read_entry(in, name, p, out);
  }
  if (!whole) throw Abandoned{p};
  map.release();
  return p;
}

char* MapPlan::write_key(Sink& out, char* p, const void* key_value) const {
  const std::size_t start = out.size_at(p);
  const Temporarily plain_floats(out.mark_floats, false);
  p = out.reserve(write_with(*key, out, p, key_value));
  char* const text = out.at(start);
  if (*text == '"') return p;
  if (*text == 'n' || *text == '[' || *text == '{') {
    fail(out, text, Errc::type,
         "a key of type " + name_of(key->shape) + " must be a string, a number or a bool, not " +
             (*text == 'n' ? "null" : "an array or object"));
  }
  std::memmove(text + 1, text, static_cast<std::size_t>(p - text));
  *text = p[1] = '"';
  return p + 2;
}

REBOX_NOINLINE void MapPlan::note_key(Sink& out, std::string_view text,
                                      WrittenKeys& written) const {
  if (written.emplace(text).second) return;
  fail(out, text.data(), Errc::duplicate,
       "two keys of type " + name_of(key->shape) + " are both written as " +
           in_quotes(text.substr(1, text.size() - 2)));
}

char* MapPlan::write_entries(Sink& out, char* p, const void* map, const Names* taken) const {
  struct Visitor {
    const MapPlan& plan;
    Sink& out;
    char* p;
    const Names* taken;
    std::unique_ptr<WrittenKeys> written;
  } visitor{*this, out, p, taken, keys_may_collide_ ? std::make_unique<WrittenKeys>() : nullptr};
  const Visit visit = [](void* context, const void* entry_key, const void* mapped) {
    auto& self = *static_cast<Visitor*>(context);
    const std::size_t start = self.out.size_at(self.p);
    char* at = self.plan.write_key(self.out, self.out.reserve(self.p), entry_key);
    if (self.written) self.plan.note_key(self.out, {self.out.at(start), at}, *self.written);
    at = write_with(*self.plan.value, self.out, end_key(self.out, start, at, self.taken), mapped);
    *at = ',';
    self.p = at + 1;
  };
  shape.as<MapShape>().each(map, visit, &visitor);
  return visitor.p;
}

TreePlan::TreePlan(const Shape& mapped) : EntriesPlan(mapped) {
  if (same_type(*shape.id, typeid(boost::json::object))) only_ = Token::object;
  if (same_type(*shape.id, typeid(boost::json::array))) only_ = Token::array;
  read = &read_tree;
  write = &write_tree;
}

Pos TreePlan::read_tree(const Plan& plan, Input& input, Pos p, void* out) {
  Source& in = source_of(input);
  const std::optional<Token> only = static_cast<const TreePlan&>(plan).only_;
  if (only.has_value()) expect_slowly(plan, in, p, *only);
  boost::json::value tree;
  p = TreeParser{in}.parse(p, tree);
  if (only == Token::object) {
    ::new (out) boost::json::object(std::move(tree.get_object()));
  } else if (only == Token::array) {
    ::new (out) boost::json::array(std::move(tree.get_array()));
  } else {
    ::new (out) boost::json::value(std::move(tree));
  }
  return p;
}

char* TreePlan::write_tree(const Plan& plan, Output& out, char* p, const void* value) {
  const std::optional<Token> only = static_cast<const TreePlan&>(plan).only_;
  const TreeWriter writer{sink_of(out)};
  if (only == Token::object) return writer.write(p, as<boost::json::object>(value));
  if (only == Token::array) return writer.write(p, as<boost::json::array>(value));
  return writer.write(p, as<boost::json::value>(value));
}

bool TreePlan::read_entry(Source& in, const Key& key, Pos& p, void* object) const {
  if (in.patch != nullptr && removes_entry(in, p)) {
    if (as<boost::json::object>(object).erase(key.text) != 0 &&
        in.options.duplicates == Duplicates::error) {
      throw duplicate_key(in, key.at);
    }
    return true;
  }
  const auto [member, fresh] = as<boost::json::object>(object).emplace(key.text, nullptr);
  const bool accepted = fresh || in.options.duplicates == Duplicates::last_wins;
  if (!accepted) report(in, duplicate_key(in, key.at));
  p = TreeParser{in}.parse(p, member->value());
  return accepted;
}

char* TreePlan::write_entries(Sink& out, char* p, const void* object, const Names* taken) const {
  for (const boost::json::key_value_pair& member : as<boost::json::object>(object)) {
    const std::size_t start = out.size_at(p);
    p = write_string(out, out.reserve(p), {member.key_c_str(), member.key().size()});
    p = TreeWriter{out}.write(end_key(out, start, p, taken), member.value());
    *p++ = ',';
  }
  return p;
}

}  // namespace rebox::detail
