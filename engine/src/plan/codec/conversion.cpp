#include "plan/codec/conversion.hpp"

#include "plan/choice/nullable.hpp"

namespace rebox::detail {
namespace {

const Plan& inner_of(const Plan& plan) { return *static_cast<const DelegatingPlan&>(plan).inner; }

/// Writes the value that `fetch(Temporary&)` gives.
REBOX_INLINE void write_fetched(Emitter auto& out, const Plan& inner, const auto& fetch) {
  Temporary result(out.call().scratch(), inner.shape);
  const void* value = nullptr;
  if (guarded(out, [&] { value = fetch(result); })) out.value(inner, value);
}

}  // namespace

void create(const Creator& creator, const Shape& shape, Source& in, Pos p, void* const* arguments,
            void* out) {
  if (guarded(in, p, [&] { return creator.create(arguments, out); })) return;
  Raised failure =
      failure_at(in, p, Errc::rejected,
                 "the creator of " + name_of(shape) + " gave no value for " + describe(in, p));
  failure.declined = true;
  throw Raised(failure);
}

WrapperPlan::WrapperPlan(const Shape& mapped) : DelegatingPlan(mapped) {
  label = name_of(shape);
  read = &read_wrapper;
  writes_by<WrapperPlan>();
}

const Plan& WrapperPlan::shortcut() const {
  // A leaf keeps its own functions, which cost no more and name the wrapper in their errors.
  const bool is_leaf = read == shape.read || write == shape.write;
  return shape.as<WrapperShape>().transparent && !is_leaf ? inner->shortcut() : *this;
}

Pos WrapperPlan::read_wrapper(const Plan& plan, Input& input, Pos p, void* out) {
  Source& in = source_of(input);
  Temporary payload(in.scratch, *plan.shape.inner);
  const Pos next = read_with(inner_of(plan), in, p, payload.get());
  guarded(in, p, [&] { plan.shape.as<WrapperShape>().wrap(out, payload.made()); });
  return next;
}

Pos WrapperPlan::read_like(Source& in, Pos p, const void* like, void* out) const {
  if (!inner->reads_like() || peek(in, p) < Token::array) return read_with(*this, in, p, out);
  const auto& wrapper = shape.as<WrapperShape>();
  Temporary copy(in.scratch, *shape.inner);
  const void* const model = guarded(in, p, [&] { return wrapper.unwrap(like, copy.get()); });
  copy.made(wrapper.by_value);
  Temporary payload(in.scratch, *shape.inner);
  const Pos next = read_with_state(*inner, in, p, model, payload.get());
  guarded(in, p, [&] { wrapper.wrap(out, payload.made()); });
  return next;
}

REBOX_INLINE void WrapperPlan::write_value(Emitter auto& out, const void* value) const {
  const auto& wrapper = shape.as<WrapperShape>();
  if (wrapper.transparent) return out.value(*inner, value);
  write_fetched(out, *inner, [&](Temporary& copy) {
    const void* const payload = wrapper.unwrap(value, copy.get());
    copy.made(wrapper.by_value);
    return payload;
  });
}

void WrapperPlan::make_null(Source& in, Pos at, void* out) const {
  Temporary payload(in.scratch, *shape.inner);
  inner->make_null(in, at, payload.get());
  guarded(in, at, [&] { shape.as<WrapperShape>().wrap(out, payload.made()); });
}

UnderlyingPlan::UnderlyingPlan(const Shape& mapped) : DelegatingPlan(mapped) {
  label = name_of(shape);
  read = [](const Plan& plan, Input& in, Pos p, void* out) {
    alignas(std::uint64_t) std::byte integer[sizeof(std::uint64_t)];
    p = inner_of(plan).read(plan, in, p, integer);
    std::memcpy(out, integer, plan.shape.size);
    return p;
  };
  writes_by<UnderlyingPlan>([](const UnderlyingPlan& self, auto& out, const void* value) {
    alignas(std::uint64_t) std::byte integer[sizeof(std::uint64_t)];
    std::memcpy(integer, value, self.shape.size);
    out.value(*self.inner, integer);
  });
}

GetterPlan::GetterPlan(const Shape& mapped, Getter get)
    : DelegatingPlan(mapped), getter(std::move(get)) {
  writes_by<GetterPlan>([](const GetterPlan& self, auto& out, const void* value) {
    write_fetched(out, *self.inner,
                  [&](Temporary& result) { return result.fetch(self.getter, value); });
  });
}

CreatorPlan::CreatorPlan(const Shape& mapped, Creator make)
    : DelegatingPlan(mapped), creator(std::move(make)) {
  read = &read_created;
}

void CreatorPlan::finish(MapperState& /*mapper*/) {
  takes_null_ = has_null(shape) && !inner->tokens().has(Token::null);
}

Tokens CreatorPlan::tokens() const {
  return has_null(shape) ? inner->tokens() | Tokens{Token::null} : inner->tokens();
}

/// A tree holds anything, which says nothing of what the creator takes.
bool CreatorPlan::inner_is_nullable() const {
  return inner->shape.form != Form::tree && inner->nullable();
}

Pos CreatorPlan::read_created(const Plan& plan, Input& input, Pos p, void* out) {
  const auto& self = static_cast<const CreatorPlan&>(plan);
  Source& in = source_of(input);
  if (const Pos next = self.takes_null_ ? pass_null(in, p) : nullptr) {
    self.Plan::make_null(in, p, out);
    return next;
  }
  Temporary value(in.scratch, self.inner->shape);
  const Pos next = read_with(*self.inner, in, p, value.get());
  void* const argument = value.made();
  create(self.creator, self.shape, in, p, &argument, out);
  return next;
}

void CreatorPlan::make_null(Source& in, Pos at, void* out) const {
  if (shape.form == Form::optional || shape.form == Form::pointer || !inner_is_nullable()) {
    Plan::make_null(in, at, out);
    return;
  }
  Temporary value(in.scratch, inner->shape);
  inner->make_null(in, at, value.get());
  void* const argument = value.made();
  if (!guarded(in, at, [&] { return creator.create(&argument, out); })) {
    fail(in, at, Errc::rejected, "the creator of " + name_of(shape) + " gave no value for null");
  }
}

}  // namespace rebox::detail
