#include "plan/plan.hpp"

namespace rebox::detail {

Plan::~Plan() = default;

void Plan::watch_the_stack() {
  if (unwatched_) return;
  unwatched_ = std::make_unique<const PlanHead>(*this);
  static constexpr auto unwatched = [](const Writers& plan) -> const PlanHead& {
    return *static_cast<const Plan&>(plan).unwatched_;
  };
  read = [](const Plan& plan, Input& in, Pos p, void* out) {
    return source_of(in).stack.run(
        [&plan, &in, p, out] { return unwatched(plan).read(plan, in, p, out); });
  };
  write = [](const Writers& plan, JsonSink& out, char* p, const void* value) {
    return out.call.stack.run(
        [&plan, &out, p, value] { return unwatched(plan).write(plan, out, p, value); });
  };
  write_pretty = [](const Writers& plan, JsonSink& out, char* p, const void* value) {
    return out.call.stack.run([&] { return unwatched(plan).write_pretty(plan, out, p, value); });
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

void Plan::make_null(Source& in, Pos at, void* out) const {
  guarded(in, at, [&] { construct_null(in.scratch, shape, out); });
}

Pos Plan::read_like(Source& in, Pos p, const void* /*like*/, void* out) const {
  return read_with(*this, in, p, out);
}

Pos read_with_state(const Plan& plan, Source& in, Pos p, const void* like, void* out) {
  if (like == nullptr || !plan.reads_like()) return read_with(plan, in, p, out);
  if (!in.stack.is_low()) return plan.read_like(in, p, like, out);
  return in.stack.go_on([&] { return plan.read_like(in, p, like, out); });
}

Read<bool> read_or_note_like(const Plan& plan, Source& in, Pos p, const void* like, void* out) {
  const auto read = [&] { return read_with_state(plan, in, p, like, out); };
  return in.findings != nullptr ? read_or_note(in, p, read) : Read<bool>{true, read()};
}

void start_container(const Shape& shape, Source& in, Pos p, const void* like, void* out) {
  const bool started = guarded(in, p, [&] {
    if (like != nullptr) {
      shape.start_like(out, like);
    } else if (shape.construct != nullptr) {
      shape.construct(out);
    } else {
      return false;
    }
    if (shape.has_null_rule == nullptr || !shape.has_null_rule(out)) return true;
    destroy(shape, out);
    return false;
  });
  if (!started) fail(in, p, Errc::definition, lacks_state(shape));
}

std::string lacks_state(const Shape& shape) {
  return name_of(shape) +
         " cannot be read here, as its comparator, hash or allocator has no default that works; "
         "make it a member of its own with an initialiser that gives it one, use a type with no "
         "state for that, or give it a converter";
}

REBOX_COLD Raised no_room(const Shape& shape, Source& in, Pos p) {
  return failure_at(in, p, Errc::range,
                    "the " + name_of(shape) + " has no room for another element");
}

std::string for_label(const Plan& plan) { return plan.label.empty() ? "" : " for " + plan.label; }

void fail_mismatch(const Plan& plan, Source& in, Pos p, std::string_view expected,
                   std::string_view advice) {
  fail(in, p, Errc::type,
       "expected " + std::string(expected) + for_label(plan) + ", found " + describe(in, p) +
           (advice.empty() ? "" : "; ") + std::string(advice));
}

void expect_slowly(const Plan& plan, Source& in, Pos p, Token container) {
  if (peek(in, p) != container) {
    fail_mismatch(plan, in, p, container == Token::array ? "an array" : "an object");
  }
}

Read<bool> read_or_note(Source& in, Pos p, const std::function<Pos()>& read) {
  const std::size_t depth_left = in.depth_left;
  try {
    return {true, read()};
  } catch (const Abandoned& abandoned) {
    return {false, abandoned.next};
  } catch (const Raised& failure) {
    if (!failure.is_mismatch()) throw;
    report(in, failure);
  }
  in.depth_left = depth_left;
  return {false, skip(in, p)};
}

}  // namespace rebox::detail
