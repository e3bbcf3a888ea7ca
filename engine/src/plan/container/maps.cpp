#include "plan/container/maps.hpp"

#include <unordered_set>

#include <rebox/engine/detail/shape/classify.hpp>

#include "format/tape_sink.hpp"
#include "plan/codec/conversion.hpp"
#include "plan/container/patch_keys.hpp"
#include "plan/scalar/enums.hpp"
#include "plan/scalar/scalars.hpp"
#include "tree/merge_patch.hpp"
#include "tree/tree_reading.hpp"
#include "tree/tree_writing.hpp"

namespace rebox::detail {
namespace {

/// False on failure.
bool write_key(Sink& out, const Datum& key, TakenKeys taken) {
  const std::string_view name = key.text();
  if (taken.has(name, out.call.options.case_insensitive_names)) {
    out.fail(Errc::duplicate,
             "the key " + in_quotes(name) + " of a flattened map is also the name of a property");
  }
  out.put_key(key);
  return !out.failed();
}

/// A map's key as a string, whose text lies in `tape` or `number`. Empty on failure.
std::optional<Datum> key_text(Sink& out, const Plan& plan, const void* key, Tape& tape,
                              NumberText& number) {
  tape.truncate({});
  TapeSink(out, tape, false).write(plan, key);
  if (out.failed()) return std::nullopt;
  const Datum datum = tape.datum(0);
  if (datum.kind() == Datum::Kind::string) return Datum::string(datum.text());
  if (datum.token() == Token::number) {
    const std::string_view text = number.of(datum);
    const bool is_integer =
        !is_float(datum) && (datum.kind() != Datum::Kind::number_text || to_integer(text));
    return Datum::string(text).with(is_integer ? Datum::Meaning::integer : Datum::Meaning::none);
  }
  if (datum.token() == Token::boolean) return Datum::string(datum.as_bool() ? "true" : "false");
  if (datum.kind() == Datum::Kind::bytes) {
    tape.add(Datum::string(to_base64(datum.text())));
    return tape.datum(1).with(Datum::Meaning::bytes);
  }
  out.fail(Errc::type, Message("a key") + Aside{" of type " + name_of(plan.shape)} +
                           " must be a string, a number or a bool, not " +
                           (datum.token() == Token::null ? "null" : "an array or object"));
  return std::nullopt;
}

/// Whether two different keys are sure to be written differently.
bool tells_keys_apart(const Plan& key) {
  if (const auto* const wrapper = dynamic_cast<const WrapperPlan*>(&key)) {
    return key.shape.size == key.shape.inner->size && !key.shape.as<WrapperShape>().by_value &&
           tells_keys_apart(*wrapper->inner);
  }
  return dynamic_cast<const EnumPlan*>(&key) != nullptr ||
         dynamic_cast<const UnderlyingPlan*>(&key) != nullptr ||
         (dynamic_cast<const ScalarPlan*>(&key) != nullptr && key.shape.read != nullptr &&
          key.shape.form != Form::floating);
}

/// After an entry has been read but not kept: whether the container goes on from `p`.
bool lose_entry(Source& in, Pos& p) {
  if (!in.note_failure()) p = nowhere;
  return false;
}

/// In a patch, null entries are left out.
Pos read_subtree(Source& in, Pos p, boost::json::value& tree) {
  const Pos past = read_tree(in, p, tree);
  if (is_patch(in, p)) drop_nulls(tree);
  return past;
}

}  // namespace

Pos fail_duplicate_key(Source& in, Pos key) {
  Datum name;
  in.read(key, name);
  return in.fail(key, Errc::duplicate, [shown = TextPrefix(name.text())] {
    return Message("duplicate key " + in_quotes(shown.view())) +
           Hint{"set Options::duplicates to Duplicates::last_wins to take the last one"};
  });
}

MapPlan::MapPlan(const Shape& mapped) : EntriesPlan(mapped) {
  read = [](const PlanHead& plan, Input& in, Pos p, void* out) {
    return static_cast<const MapPlan&>(plan).MapPlan::read_like(source_of(in), p, nullptr, out);
  };
  writes_by<MapPlan>();
}

void MapPlan::finish() { keys_may_collide_ = !tells_keys_apart(*key); }

/// In a map that a patch creates, only the patch itself can have put an entry to remove.
REBOX_NOINLINE bool MapPlan::remove_entry(Source& in, Pos name, void* map) const {
  const auto& parts = shape.as<MapShape>();
  Temporary removed(in.scratch, *parts.key);
  bool is_there = false;
  if (failed(read_with(*key, in, name, removed.get())) ||
      !in.guarded(name, [&] { is_there = parts.find(map, removed.made()) != nullptr; })) {
    return false;
  }
  if (!is_there) return true;
  if (in.options.duplicates == Duplicates::error) return !failed(fail_duplicate_key(in, name));
  return require_erase(in, name) && in.guarded(name, [&] { parts.erase(map, removed.get()); });
}

bool MapPlan::read_entry(Source& in, const Items& items, const Key& name, Pos& p, void* map) const {
  if (removes_entry(in, p)) return remove_entry(in, name.at, map) || lose_entry(in, p);
  Temporary new_key(in.scratch, *shape.as<MapShape>().key);
  // A key is read as a value that may stand in quotes, and so meets the same checks.
  const bool has_key = !failed(read_with(*key, in, name.at, new_key.get())) || lose_entry(in, p);
  new_key.made(has_key);
  Temporary new_value(in.scratch, *shape.inner);
  if (failed(p) || !read_item(*value, in, items, p, new_value.get())) return false;
  new_value.made();
  return has_key && (store(in, name.at, new_key.get(), new_value.get(), map) || lose_entry(in, p));
}

REBOX_NOINLINE bool MapPlan::store(Source& in, Pos name, void* new_key, void* new_value,
                                   void* map) const {
  const auto& parts = shape.as<MapShape>();
  Insertion result{};
  const auto insert = [&] {
    result = parts.insert(map, new_key, new_value);
    if (result != Insertion::present || in.options.duplicates == Duplicates::error) return;
    replace(*shape.inner, parts.find(map, new_key), new_value);
    result = Insertion::added;
  };
  if (!in.guarded(name, insert)) return false;
  if (result == Insertion::full) fail_for_room(shape, in, name);
  if (result == Insertion::present) fail_duplicate_key(in, name);
  return result == Insertion::added;
}

bool MapPlan::require_erase(Source& in, Pos p) const {
  if (shape.as<MapShape>().erase != nullptr) return true;
  in.fail(p, Errc::definition,
          "a patch cannot add to or remove from " + name_of(shape) + ", as it has no erase()");
  return false;
}

/// A null leaves no entry behind for a later key to meet.
REBOX_NOINLINE bool MapPlan::check_patch_keys(Source& in, Pos p, const void* map) const {
  if (in.peek(p) != Token::object) return true;
  const auto entries = entries_of(in, p);
  return entries.has_value() && distinct_entries(*this, in, *entries, map).has_value();
}

Pos MapPlan::read_like(Source& in, Pos p, const void* like, void* out) const {
  if (!start_container(shape, in, p, like, out)) return nowhere;
  Unfinished map(shape, out);
  if (is_patch(in, p) && !check_patch_keys(in, p, out)) return nowhere;
  bool all_read = true;
  Key name;
  for (Items items = enter(*this, in, p, Token::object); in.next(items, p, &name);) {
    all_read &= MapPlan::read_entry(in, items, name, p, out);
  }
  if (!all_read || failed(p)) return leave_unbuilt(in, p);
  map.release();
  return p;
}

void MapPlan::write_value(Emitter auto& out, const void* map) const {
  if (!out.open(Datum::object(shape.as<MapShape>().size(map)))) return;
  bool is_written = false;
  if constexpr (requires { out.scalar_key(*key, map); }) {
    is_written = !keys_may_collide_;
    const auto write_entry = [&](const void* entry_key, const void* mapped) {
      if (!out.more() || !out.scalar_key(*key, entry_key)) return;
      out.value(*value, mapped);
      out.end_item();
    };
    if (is_written) visit_each(shape.as<MapShape>().each, map, write_entry);
  }
  if (!is_written) out.members_through_sink([&](Sink& sink) { write_entries(sink, map, {}); });
  out.close(Token::object);
}

void MapPlan::write_entries(Sink& out, const void* map, TakenKeys taken) const {
  Tape tape;
  NumberText number;
  std::unordered_set<std::string> written;
  visit_each(shape.as<MapShape>().each, map, [&](const void* entry_key, const void* mapped) {
    const auto name = out.failed() ? std::nullopt : key_text(out, *key, entry_key, tape, number);
    if (!name.has_value()) return;
    if (keys_may_collide_ && !written.emplace(name->text()).second) {
      out.fail(Errc::duplicate, Message("two keys") + Aside{" of type " + name_of(key->shape)} +
                                    " are both written as " + in_quotes(name->text()));
    } else if (write_key(out, *name, taken)) {
      out.write(*value, mapped);
    }
  });
}

TreePlan::TreePlan(const Shape& mapped) : EntriesPlan(mapped) {
  if (same_type(*shape.id, typeid(boost::json::object))) only_ = Token::object;
  if (same_type(*shape.id, typeid(boost::json::array))) only_ = Token::array;
  read = &read_whole;
  writes_by<TreePlan>([](const TreePlan& self, auto& out, const void* tree) {
    if (self.only_ == Token::object) {
      out = write_tree(out, as<boost::json::object>(tree));
    } else if (self.only_ == Token::array) {
      out = write_tree(out, as<boost::json::array>(tree));
    } else {
      out = write_tree(out, as<boost::json::value>(tree));
    }
  });
}

Pos TreePlan::read_whole(const PlanHead& plan, Input& input, Pos p, void* out) {
  Source& in = source_of(input);
  const std::optional<Token> only = static_cast<const TreePlan&>(plan).only_;
  boost::json::value tree;
  if (only.has_value()) p = expect(plan, in, p, *only);
  if (failed(p) || failed(p = read_subtree(in, p, tree))) return nowhere;
  if (only == Token::object) {
    ::new (out) boost::json::object(std::move(tree.get_object()));
  } else if (only == Token::array) {
    ::new (out) boost::json::array(std::move(tree.get_array()));
  } else {
    ::new (out) boost::json::value(std::move(tree));
  }
  return p;
}

bool TreePlan::read_entry(Source& in, const Items& items, const Key& key, Pos& p,
                          void* object) const {
  auto& members = as<boost::json::object>(object);
  const bool is_refused = in.options.duplicates == Duplicates::error && members.contains(key.text);
  const std::string name(key.text);
  if (is_refused) {
    fail_duplicate_key(in, key.at);
    if (lose_entry(in, p); failed(p)) return false;
  }
  if (removes_entry(in, p)) {
    members.erase(name);
    return true;
  }
  boost::json::value tree;
  const Pos past = read_subtree(in, p, tree);
  p = failed(past) ? in.recover(items, p) : past;
  members.insert_or_assign(name, std::move(tree));
  return !is_refused && !failed(past);
}

void TreePlan::write_entries(Sink& out, const void* object, TakenKeys taken) const {
  for (const boost::json::key_value_pair& member : as<boost::json::object>(object)) {
    if (!write_key(out, Datum::string(member.key()), taken)) return;
    write_tree(SinkEmitter(out), member.value());
  }
}

}  // namespace rebox::detail
