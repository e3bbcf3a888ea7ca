#include "plan/choice/nullable.hpp"

#include "plan/choice/polymorphic.hpp"

namespace rebox::detail {

void NullablePlan::finish() { may_be_declined_ = element->may_decline(); }

template <class Self>
Pos NullablePlan::read_nullable(const PlanHead& plan, Input& input, Pos p, void* out) {
  const auto& self = static_cast<const Self&>(plan);
  Source& in = source_of(input);
  if (!self.takes_null_ || !pass_null(in, p)) {
    if (!self.may_be_declined_) return self.read_present(in, p, out);
    const std::size_t depth_left = in.depth_left;
    const Pos past = self.read_present(in, p, out);
    const Failure& failure = in.call.failure();
    if (!failed(past) || failure.kind != Failure::Kind::declined || failure.at != p) return past;
    in.depth_left = depth_left;
    p = in.skip_ahead(p);
  }
  if (!failed(p)) self.shape.construct(out);
  return p;
}

template <class Parts>
void NullablePlan::write_null_or_element() {
  writes_by<NullablePlan>([](const NullablePlan& self, auto& out, const void* value) {
    const void* const held = self.shape.as<Parts>().get(value);
    held != nullptr ? out.value(*self.element, held) : self.write_null(out);
  });
}

template <class Parts>
const void* NullablePlan::state_in(const void* like, Source& in, Pos p) const {
  if (may_be_declined_ || !element->reads_like() || peek(in, p) == Token::null) return nullptr;
  return shape.as<Parts>().get(like);
}

OptionalPlan::OptionalPlan(const Shape& mapped, bool three_state) : NullablePlan(mapped) {
  takes_null_ = !three_state;
  read = &read_nullable<OptionalPlan>;
  write_null_or_element<OptionalShape>();
}

Pos OptionalPlan::read_present(Source& in, Pos p, void* out) const {
  Temporary value(in.scratch, *shape.inner);
  p = read_with(*element, in, p, value.get());
  if (!failed(p)) shape.as<OptionalShape>().make(out, value.made());
  return p;
}

Pos OptionalPlan::read_like(Source& in, Pos p, const void* like, void* out) const {
  const void* const state = state_in<OptionalShape>(like, in, p);
  if (state == nullptr) return read_with(*this, in, p, out);
  Temporary value(in.scratch, *shape.inner);
  p = read_with_state(*element, in, p, state, value.get());
  if (!failed(p)) shape.as<OptionalShape>().make(out, value.made());
  return p;
}

PointerPlan::PointerPlan(const Shape& mapped) : NullablePlan(mapped) {
  read = &read_nullable<PointerPlan>;
  write_null_or_element<PointerShape>();
}

void PointerPlan::link(const Plan& pointee, Direction direction) {
  element = &pointee;
  hierarchy = dynamic_cast<const PolymorphicPlan*>(element);
  if (hierarchy == nullptr || direction == Direction::read) return;
  writes_by<PointerPlan>([](const PointerPlan& self, auto& out, const void* value) {
    const void* const held = self.shape.as<PointerShape>().get(value);
    held != nullptr ? self.hierarchy->write_dynamic(out, held, self.hierarchy->untagged_pointee())
                    : self.write_null(out);
  });
}

Pos PointerPlan::read_present(Source& in, Pos p, void* out) const {
  const auto& pointer = shape.as<PointerShape>();
  const Read<void*> pointee = hierarchy != nullptr ? hierarchy->read_new(in, p)
                                                   : read_on_heap(*element, pointer.heap, in, p);
  if (failed(pointee.next)) return nowhere;
  if (hierarchy == nullptr || pointer.join == nullptr || !share_as_subtype(out, pointee.value)) {
    pointer.adopt(out, pointee.value);
  }
  return pointee.next;
}

Pos PointerPlan::read_like(Source& in, Pos p, const void* like, void* out) const {
  const void* const state = state_in<PointerShape>(like, in, p);
  if (state == nullptr) return read_with(*this, in, p, out);
  const auto& pointer = shape.as<PointerShape>();
  std::unique_ptr<void, void (*)(void*)> storage(pointer.heap.allocate(), pointer.heap.deallocate);
  p = read_with_state(*element, in, p, state, storage.get());
  if (!failed(p)) pointer.adopt(out, storage.release());
  return p;
}

REBOX_NOINLINE bool PointerPlan::share_as_subtype(void* out, void* pointee) const {
  const Dynamic dynamic = hierarchy->dynamic_of(pointee);
  const PolymorphicPlan::Branch* const branch = hierarchy->branch_of(*dynamic.type);
  if (branch == nullptr || branch->subtype.share == nullptr) return false;
  shape.as<PointerShape>().join(out, branch->subtype.share(const_cast<void*>(dynamic.object)),
                                pointee);
  return true;
}

Read<void*> read_on_heap(const Plan& plan, const Heap& heap, Source& in, Pos p) {
  std::unique_ptr<void, void (*)(void*)> storage(heap.allocate(), heap.deallocate);
  p = read_with(plan, in, p, storage.get());
  return {failed(p) ? nullptr : storage.release(), p};
}

Pos NullValuePlan::read_value(Source& in, Pos p, void* out) const {
  Pos past = p;
  if (!pass_null(in, past)) return read_with(*otherwise, in, p, out);
  return !failed(past) && in.guarded(p, [&] { null_value_.make(out, *in.call.context); }) ? past
                                                                                          : nowhere;
}

Pos NullValuePlan::read_like(Source& in, Pos p, const void* like, void* out) const {
  if (peek(in, p) == Token::null) return read_value(in, p, out);
  return otherwise->read_like(in, p, like, out);
}

}  // namespace rebox::detail
