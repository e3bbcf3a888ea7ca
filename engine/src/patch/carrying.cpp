// How a patch gets its own copy of what the target holds.

#include <algorithm>

#include "patch/inheritance.hpp"
#include "patch/patcher.hpp"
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

  boost::json::value result = in.value_at(p);
  if (successor != nullptr) keep_inherited(*this, plan.shape, value, *successor, result, old);
  MergePatch merged{in.notes()};
  merged.merge(note, result, old);
  TreeSource draft(in, result, in.notes(), note, &merged.carried);
  if (!failed(read_with(plan, draft, draft.start(), out))) return true;
  draft.hand_back(p, p);
  return false;
}

}  // namespace rebox::detail
