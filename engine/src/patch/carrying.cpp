// How a patch gets its own copy of what the target holds.

#include <algorithm>
#include <set>

#include "patch/patcher.hpp"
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

bool is_for_a_guest(const Source& in, const ObjectReader& host, std::string_view key) {
  return host.all_keys.find(key, in.options.case_insensitive_names).has_value();
}

/// Beside a tag, it is the members of the content that are carried over by their names.
void keep_known_content(const Source& in, const ObjectReader& envelope, boost::json::value& old) {
  const Part& content = envelope.parts.front();
  if (content.names.empty()) return;
  boost::json::value* const held =
      old.is_object() ? old.get_object().if_contains(content.names.front()) : nullptr;
  if (held == nullptr) return;
  const auto* const heir = dynamic_cast<const ObjectReader*>(&content.plan->behind_delegates());
  if (heir == nullptr) return;
  boost::json::object known;
  if (held->is_object()) {
    for (auto& member : held->get_object()) {
      if (heir->find(in, member.key()) != nullptr || is_for_a_guest(in, *heir, member.key()))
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

bool Patcher::writes_key(const Plan& plan, Pos p, const void* value, std::string_view key,
                         bool& found) {
  const Plan* const writer = writer_for(plan, p, plan.shape);
  if (writer == nullptr) return false;
  Tape tape;
  if (!encode(in.call, *writer, value, tape, true)) return fail_to_carry(p, plan.shape);
  found = tape.find(0, pointer_step(key)) != 0;
  return true;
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
  if (heir != nullptr && heir->is_envelope) keep_known_content(in, *heir, old);
  boost::json::value result = in.value_at(p);
  // The patch may name a member by an alias, or in another letter case.
  std::set<const Part*> named;
  if (heir != nullptr) {
    for (const auto& member : result.get_object()) named.insert(heir->find(in, member.key()));
  }
  MergePatch merged{in.notes()};
  merged.merge(note, result, old, [&](std::string_view key) {
    if (heir == nullptr) return true;
    const Part* const part = heir->find(in, key);
    return part != nullptr ? !named.contains(part) : is_for_a_guest(in, *heir, key);
  });
  TreeSource draft(in, result, in.notes(), note, &merged.carried);
  if (!failed(read_with(plan, draft, draft.start(), out))) return true;
  draft.hand_back(p, p);
  return false;
}

}  // namespace rebox::detail
