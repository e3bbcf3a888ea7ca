#include "plan/container/sequences.hpp"

#include <algorithm>

#include "json/numbers/numbers.hpp"
#include "json/read/spacing.hpp"
#include "plan/container/arrays.hpp"
#include "plan/container/quick_lists.hpp"
#include "plan/scalar/binary_leaves.hpp"

namespace rebox::detail {
namespace {

/// Adds the element that was read at `p`. False on failure.
REBOX_NOINLINE bool add_element(const Shape& shape, Source& in, Pos p, void* element,
                                void* container) {
  Insertion result{};
  if (!in.guarded(p, [&] { result = shape.as<SequenceShape>().insert(container, element); }))
    return false;
  if (result == Insertion::full) {
    fail_for_room(shape, in, p);
    return false;
  }
  if (result == Insertion::added || in.options.duplicates == Duplicates::last_wins) return true;
  in.fail_at(p, Errc::duplicate,
             [](const std::string& found) { return found + " is in the set twice"; });
  return false;
}

}  // namespace

std::byte* relocate(Scratch& scratch, const Shape& shape, std::byte* first, std::size_t count) {
  std::byte* const storage = scratch.take((2 * count + 1) * shape.size, shape.alignment);
  Run moved(shape, storage);
  for (; moved.count < count; moved.add()) {
    move_construct(shape, moved.end, first + moved.count * shape.size);
  }
  moved.release();
  Run old(shape, first);
  old.end += count * shape.size;
  scratch.extend(storage + count * shape.size, shape.size);
  return storage;
}

SequencePlan::SequencePlan(const Shape& mapped) : ListPlan(mapped) {
  const auto& sequence = shape.as<SequenceShape>();
  read = [](const PlanHead& plan, Input& in, Pos p, void* out) {
    return static_cast<const SequencePlan&>(plan).read_one_by_one(source_of(in), p, nullptr, out);
  };
  if (sequence.gather != nullptr) read = &read_list;
  if (sequence.most != nullptr) most_ = sequence.most();
  if (sequence.view != nullptr) {
    writes_by<SequencePlan>([](const SequencePlan& self, auto& out, const void* list) {
      self.write_contiguous(out, list);
    });
  } else {
    writes_by<SequencePlan>([](const SequencePlan& self, auto& out, const void* list) {
      self.write_visited(out, list);
    });
  }
}

void SequencePlan::link(const Plan& element_plan) {
  element = &element_plan;
  if (read == &read_list && mapper->binary != nullptr) read = &read_binary_list;
  const auto* const row = dynamic_cast<const FixedArrayPlan*>(element);
  const Plan* const scalar = row != nullptr ? row->element : element;
  if (row != nullptr) row_ = row->shape.as<ArrayShape>().count;
  if (shape.as<SequenceShape>().view == nullptr || scalar == nullptr) return;
  if (row != nullptr && row_ * scalar->shape.size != row->shape.size) return;
  if (is_plain<double>(scalar)) write_floats_together<double>();
  if (is_plain<float>(scalar)) write_floats_together<float>();
}

template <class Float>
void SequencePlan::write_floats_together() {
  writes_by<SequencePlan>([](const SequencePlan& self, auto& out, const void* list) {
    if constexpr (requires { out.put_floats(std::span<const Float>(), 0); }) {
      const Elements run = self.shape.as<SequenceShape>().view(list);
      const std::span floats(static_cast<const Float*>(run.first),
                             run.count * std::max<std::size_t>(self.row_, 1));
      if (out.put_floats(floats, self.row_)) return;
    }
    self.write_contiguous(out, list);
  });
}

void SequencePlan::finish() {
  quick_element_ = &element->shortcut();
  read_binary_element_ = binary_reader_of(*quick_element_);
  if (quick_element_->read != nullptr && quick_element_->read == quick_element_->shape.read)
    read_numbers_ = number_reader_of(bare_shape(quick_element_->shape));
  if (quick_element_->write == quick_element_->shape.write)
    write_integers_ = integer_writer_of(bare_shape(quick_element_->shape));
}

REBOX_INLINE bool SequencePlan::gather(Source& in, Pos p, void* first, std::size_t count,
                                       void* out) const {
  bool is_kept = count <= most_;
  // With `guarded`, GCC makes a call of the lambda.
  try {
    is_kept = is_kept && shape.as<SequenceShape>().gather(in, out, first, count);
  } catch (...) {
    return !failed(reject_current(in, p));
  }
  if (!is_kept) fail_to_gather(in, p, count);
  return is_kept;
}

Pos SequencePlan::read_list(const PlanHead& plan, Input& input, Pos p, void* out) {
  const auto& self = static_cast<const SequencePlan&>(plan);
  Source& in = source_of(input);
  if (!is_empty_array(in, p)) return self.read_any_list(in, p, out);
  return self.gather(in, p, nullptr, 0, out) ? position_of(text_at(p) + 2) : nowhere;
}

REBOX_NOINLINE Pos SequencePlan::read_any_list(Source& in, Pos p, void* out) const {
  Items items = enter(*this, in, p, Token::array);
  const auto build = [&](void* first, std::size_t count) {
    return gather(in, items.container, first, count, out);
  };
  if (!to_next_element(in, items, p, true)) return !failed(p) && build(nullptr, 0) ? p : nowhere;
  return read_elements(in, items, p, false, NextElement{in, items}, build);
}

Pos SequencePlan::read_binary_list(const PlanHead& plan, Input& input, Pos p, void* out) {
  const auto& self = static_cast<const SequencePlan&>(plan);
  Source& in = source_of(input);
  const Pos start = p;
  const std::optional<std::size_t> count = enter_quickly(in, p, Major::array);
  if (!count.has_value()) [[unlikely]] {
    return self.read_other_binary_list(in, p, out);
  }
  Countdown advance{in, *count};
  const auto build = [&](void* first, std::size_t size) {
    return self.gather(in, start, first, size, out);
  };
  if (!advance(p)) return build(nullptr, 0) ? p : nowhere;
  return self.read_elements(in, {start, in.depth_left}, p, true, advance, build);
}

REBOX_NOINLINE Pos SequencePlan::read_other_binary_list(Source& in, Pos p, void* out) const {
  const std::optional<Pos> past = read_typed_array(
      in, p, [&](void* first, std::size_t count) { return gather(in, p, first, count, out); });
  return past.has_value() ? *past : read_list(*this, in, p, out);
}

REBOX_COLD Pos SequencePlan::fail_to_gather(Source& in, Pos p, std::size_t count) const {
  const std::string found = std::to_string(count);
  if (count > most_) {
    return in.fail(p, Errc::range,
                   "expected at most " + std::to_string(most_) + " elements, found " + found);
  }
  return in.fail(
      p, Errc::range,
      Message("there is no room for " + found + " elements")
          .worded(name_of(shape) + " does not keep all " + found + " elements that it is given"));
}

bool SequencePlan::reads_like() const {
  const auto& sequence = shape.as<SequenceShape>();
  return sequence.refit != nullptr || (shape.start_like != nullptr && sequence.insert != nullptr);
}

Pos SequencePlan::read_like(Source& in, Pos p, const void* like, void* out) const {
  const auto refit = shape.as<SequenceShape>().refit;
  if (refit == nullptr) return read_one_by_one(in, p, like, out);
  Temporary ring(in.scratch, shape);
  const Pos past = read_list(*this, in, p, ring.get());
  return !failed(past) && in.guarded(p, [&] { refit(out, ring.made(), like); }) ? past : nowhere;
}

Pos SequencePlan::read_one_by_one(Source& in, Pos p, const void* like, void* out) const {
  if (!start_container(shape, in, p, like, out)) return nowhere;
  Unfinished container(shape, out);
  bool all_read = true;
  Items items = enter(*this, in, p, Token::array);
  for (bool first = true; to_next_element(in, items, p, first); first = false) {
    const Pos start = p;
    Temporary value(in.scratch, *shape.inner);
    if (!read_item(*quick_element_, in, items, p, value.get())) {
      all_read = false;
    } else if (!add_element(shape, in, start, value.made(), out)) {
      all_read = false;
      if (!in.note_failure()) return nowhere;
    }
  }
  if (!all_read || failed(p)) return leave_unbuilt(in, p);
  container.release();
  return p;
}

Pos SequencePlan::read_lone(Source& in, Pos p, const void* like, void* out) const {
  const auto& sequence = shape.as<SequenceShape>();
  Temporary value(in.scratch, *shape.inner);
  const Pos past = read_with(*element, in, p, value.get());
  if (failed(past)) return nowhere;
  void* const lone = value.made();
  if (like == nullptr && sequence.gather != nullptr)
    return gather(in, p, lone, 1, out) ? past : nowhere;
  if (like != nullptr && sequence.refit != nullptr) {
    Temporary ring(in.scratch, shape);
    const auto refit = [&] { sequence.refit(out, ring.made(), like); };
    return gather(in, p, lone, 1, ring.get()) && in.guarded(p, refit) ? past : nowhere;
  }
  if (!start_container(shape, in, p, like, out)) return nowhere;
  Unfinished container(shape, out);
  if (!add_element(shape, in, p, lone, out)) return nowhere;
  container.release();
  return past;
}

REBOX_INLINE void SequencePlan::write_contiguous(Emitter auto& out, const void* value) const {
  const Elements run = shape.as<SequenceShape>().view(value);
  if (run.count == 0) return out.put_empty_array();
  if constexpr (requires { out.put_integers(write_integers_, run); }) {
    if (write_integers_ != nullptr) return out.put_integers(write_integers_, run);
  }
  write_run(out, *quick_element_, run, shape.inner->size);
}

void SequencePlan::write_visited(Emitter auto& out, const void* value) const {
  if (!out.open(Datum::array())) return;
  visit_each(shape.as<SequenceShape>().each, value, [&](const void* item, const void* /*mapped*/) {
    if (out.more()) write_element(out, *quick_element_, item);
  });
  out.close(Token::array);
}

}  // namespace rebox::detail
