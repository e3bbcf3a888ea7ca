#include "plan/plan.hpp"

#include "core/resources.hpp"

namespace rebox::detail {

Plan::~Plan() = default;

void Plan::watch_the_stack() {
  if (unwatched_) return;
  unwatched_ = std::make_unique<const PlanHead>(*this);
  static constexpr auto unwatched = [](const Writers& plan) -> const PlanHead& {
    return *static_cast<const Plan&>(plan).unwatched_;
  };
  read = [](const PlanHead& plan, Input& in, Pos p, void* out) {
    return source_of(in).call.stack.run(
        [&plan, &in, p, out] { return unwatched(plan).read(plan, in, p, out); });
  };
  write = [](const Writers& plan, JsonSink& out, char* p, const void* value) {
    return out.call.stack.run(
        [&plan, &out, p, value] { return unwatched(plan).write(plan, out, p, value); });
  };
  write_pretty = [](const Writers& plan, JsonSink& out, char* p, const void* value) {
    return out.call.stack.run([&] { return unwatched(plan).write_pretty(plan, out, p, value); });
  };
  write_binary = [](const Writers& plan, BinarySink& out, char* p, const void* value) {
    return out.call.stack.run([&] { return unwatched(plan).write_binary(plan, out, p, value); });
  };
  emit = [](const Writers& plan, Sink& out, const void* value) {
    out.call.stack.run([&] { unwatched(plan).emit(plan, out, value); });
  };
}

const Plan& Plan::behind_delegates() const {
  const std::vector<const Plan*> next = delegates();
  return next.size() == 1 ? next.front()->behind_delegates() : *this;
}

Tokens Plan::tokens() const {
  Tokens all;
  for (const Plan* delegate : delegates()) all = all | delegate->tokens();
  return all;
}

bool Plan::make_null(Source& in, Pos at, void* out) const {
  return in.guarded(at, [&] { construct_null(in.scratch, shape, out); });
}

Pos Plan::read_like(Source& in, Pos p, const void* /*like*/, void* out) const {
  return read_with(*this, in, p, out);
}

Pos read_with_state(const Plan& plan, Source& in, Pos p, const void* like, void* out) {
  if (like == nullptr || !plan.reads_like()) return read_with(plan, in, p, out);
  return in.call.stack.run([&] { return plan.read_like(in, p, like, out); });
}

bool start_container(const Shape& shape, Source& in, Pos p, const void* like, void* out) {
  bool has_state = like != nullptr || shape.construct != nullptr;
  const auto start = [&] {
    if (in.call.resource != nullptr && shape.start_in != nullptr) {
      start_in_resource(in.scratch, shape, like, out, in.call.resource);
    } else {
      like != nullptr ? shape.start_like(out, like) : shape.construct(out);
    }
    has_state = shape.has_null_rule == nullptr || !shape.has_null_rule(out);
    if (!has_state) destroy(shape, out);
  };
  if (has_state && !in.guarded(p, start)) return false;
  return has_state || !failed(in.fail(p, Errc::definition, lacks_state(shape)));
}

std::string lacks_state(const Shape& shape) {
  return name_of(shape) +
         " cannot be read here, as its comparator, hash or allocator has no default that works; "
         "make it a member of its own with an initialiser that gives it one, use a type with no "
         "state for that, or give it a converter";
}

REBOX_COLD void fail_for_room(const Shape& shape, Source& in, Pos p) {
  in.fail(p, Errc::range,
          Message("there is no room for another element")
              .worded("the " + name_of(shape) + " has no room for another element"));
}

}  // namespace rebox::detail
