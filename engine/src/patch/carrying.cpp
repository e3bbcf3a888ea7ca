// How a patch gets its own copy of what the target holds.

#include <algorithm>
#include <map>

#include "patch/patcher.hpp"
#include "plan/container/maps.hpp"
#include "plan/object/object_reader.hpp"
#include "plan/transfer.hpp"
#include "tree/merge_patch.hpp"
#include "tree/tree_sink.hpp"

namespace rebox::detail {
namespace {

/// The plan that also reads what is read-only; null if there is none.
const Plan* fuller_reader(MapperState& mapper, const Plan& plan) {
  try {
    return plan.overridden ? nullptr : &mapper.verbatim().plan(plan.shape, Direction::read);
  } catch (const Raised&) {
    return nullptr;
  }
}

/// Says which members of an old value go on to the object that takes its place: those that it has
/// room for, and that the patch does not name, by an alias or in another letter case.
class Inheritance {
 public:
  Inheritance(const Source& in, const ObjectReader& heir, const boost::json::value* patch)
      : in_(in), heir_(heir) {
    if (patch == nullptr || !patch->is_object()) return;
    for (const auto& member : patch->get_object()) {
      if (const Part* const part = heir.find(in, member.key())) named_.emplace(part, member.key());
    }
  }

  bool keeps(std::string_view key, const boost::json::value& value) const {
    if (const Part* const part = heir_.find(in_, key)) {
      const auto name = named_.find(part);
      return name == named_.end() || name->second == key;
    }
    const bool ignore_case = in_.options.case_insensitive_names;
    if (heir_.all_keys.find(key, ignore_case).has_value()) return true;
    if (heir_.rest == nullptr) return false;
    const auto* const map = dynamic_cast<const MapPlan*>(heir_.rest->plan);
    return map == nullptr || map->value->tokens().has(TreeSource::token_of(value));
  }

 private:
  const Source& in_;
  const ObjectReader& heir_;
  std::map<const Part*, std::string> named_;
};

/// Beside a tag, it is the members of the content that are carried over by their names.
void keep_known_content(const Source& in, const ObjectReader& envelope,
                        const boost::json::value& patch, boost::json::value& old) {
  const Part& content = envelope.parts.front();
  if (content.names.empty()) return;
  const std::string& key = content.names.front();
  boost::json::value* const held = old.is_object() ? old.get_object().if_contains(key) : nullptr;
  if (held == nullptr) return;
  const auto* const heir = dynamic_cast<const ObjectReader*>(&content.plan->behind_delegates());
  if (heir == nullptr) return;
  const Inheritance inheritance(in, *heir, patch.get_object().if_contains(key));
  boost::json::object known;
  if (held->is_object()) {
    for (auto& member : held->get_object()) {
      if (inheritance.keeps(member.key(), member.value()))
        known.emplace(member.key(), std::move(member.value()));
    }
  }
  *held = std::move(known);
}

}  // namespace

bool Patcher::can_copy(const Shape& shape, const void* value) const {
  return (shape.trivial && !shape.pinned) ||
         (std::ranges::count(copiers_, &shape, &Copier::type) != 0 &&
          !is_part_of_subtype(shape, value));
}

bool Patcher::copy(const Shape& shape, Pos p, const void* value, void* out) {
  if (shape.trivial && !shape.pinned) {
    std::memcpy(out, value, shape.data_size);
    return true;
  }
  return in.guarded(p,
                    [&] { std::ranges::find(copiers_, &shape, &Copier::type)->copy(out, value); });
}

bool Patcher::fail_to_carry(Pos p, const Shape& type) {
  const Failure failure = in.call.take_failure();
  const std::string start = "the patch must be merged with the ";
  in.fail(p, failure.code,
          Message(start + "present value, which fails: ")
              .worded(start + "JSON of the present " + name_of(type) + ", which fails: ")
              .quoting(*failure.words));
  in.call.failure().cause = failure.cause;
  return false;
}

const Plan* Patcher::writer_for(const Plan& reader, Pos p, const Shape& type) {
  const Plan* writer = nullptr;
  if (!in.guarded(p, [&] { writer = &mapper.writer_for(reader, type); })) fail_to_carry(p, type);
  return writer;
}

bool Patcher::carry(const Plan& plan, Pos p, const Shape& type, const void* value, void* out) {
  return same_type(type, plan.shape) && can_copy(type, value) ? copy(type, p, value, out)
                                                              : transfer(plan, p, type, value, out);
}

bool Patcher::transfer(const Plan& plan, Pos p, const Shape& type, const void* value, void* out) {
  const Plan* const writer = writer_for(plan, p, type);
  if (writer == nullptr) return false;
  const Plan* const fuller = fuller_reader(mapper, plan);
  Tape tape;
  return (encode(in.call, *writer, value, tape, true) &&
          decode(in.call, fuller != nullptr ? *fuller : plan, tape, out)) ||
         fail_to_carry(p, type);
}

std::optional<std::vector<std::string>> Patcher::keys_of(const Plan& plan, Pos p,
                                                         const void* value) {
  const Plan* const writer = writer_for(plan, p, plan.shape);
  Tape tape;
  if (writer == nullptr ||
      !(encode(in.call, *writer, value, tape, true) || fail_to_carry(p, plan.shape)))
    return std::nullopt;
  std::vector<std::string> keys;
  for (std::size_t key = tape.head(0) + 1; key < tape.past(0); key = tape.past(key + 1))
    keys.emplace_back(tape.datum(key).text());
  return keys;
}

bool Patcher::read_merged(const Plan& plan, Pos p, const void* value, const Plan* successor,
                          void* out) {
  const Plan* const writer = writer_for(plan, p, plan.shape);
  if (writer == nullptr) return false;
  Note& note = in.note_at(p);
  boost::json::value old;
  TreeSink present(in.call, TreeSink::Purpose::merge, true, old, in.notes(), note);
  present.write(*writer, value);
  if (present.failed()) return fail_to_carry(p, plan.shape);

  const auto* const heir = successor != nullptr
                               ? dynamic_cast<const ObjectReader*>(&successor->behind_delegates())
                               : nullptr;
  boost::json::value result = in.value_at(p);
  if (heir != nullptr && heir->is_envelope) keep_known_content(in, *heir, result, old);
  std::optional<Inheritance> inheritance;
  if (heir != nullptr) inheritance.emplace(in, *heir, &result);
  MergePatch merged{in.notes()};
  merged.merge(note, result, old, [&](std::string_view key) {
    return !inheritance.has_value() || inheritance->keeps(key, old.get_object().at(key));
  });
  TreeSource draft(in, result, in.notes(), note, &merged.carried);
  if (!failed(read_with(plan, draft, draft.start(), out))) return true;
  draft.hand_back(p, p);
  return false;
}

}  // namespace rebox::detail
