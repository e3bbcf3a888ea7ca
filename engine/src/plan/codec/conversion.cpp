#include "plan/codec/conversion.hpp"

#include "plan/choice/nullable.hpp"

namespace rebox::detail {
namespace {

Message declined_message(const std::string& type, const std::string& found) {
  return Message(found + " is not valid here")
      .worded("the creator of " + type + " gave no value for " + found);
}

/// Writes the value that `fetch(Temporary&)` gives.
REBOX_INLINE void write_fetched(Emitter auto& out, const Plan& inner, const auto& fetch) {
  Temporary result(out.call().scratch(), inner.shape);
  const void* value = nullptr;
  if (guarded(out, [&] { value = fetch(result); })) out.value(inner, value);
}

}  // namespace

bool create(const Creator& creator, const std::string& name, Source& in, Pos p,
            void* const* arguments, void* out) {
  bool is_made = false;
  if (!in.guarded(p, [&] { is_made = creator.create(arguments, out, *in.call.context); }) ||
      is_made)
    return is_made;
  in.fail_at(p, Errc::rejected,
             [name](const std::string& found) { return declined_message(name, found); });
  in.call.failure().kind = Failure::Kind::declined;
  return false;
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

REBOX_INLINE Pos WrapperPlan::read_payload(Source& in, Pos p, const void* model, void* out) const {
  Temporary payload(in.scratch, *shape.inner);
  const Pos past = model == nullptr ? read_with(*inner, in, p, payload.get())
                                    : read_with_state(*inner, in, p, model, payload.get());
  const auto wrap = [&] { shape.as<WrapperShape>().wrap(out, payload.made()); };
  return !failed(past) && in.guarded(p, wrap) ? past : nowhere;
}

Pos WrapperPlan::read_wrapper(const PlanHead& plan, Input& in, Pos p, void* out) {
  return static_cast<const WrapperPlan&>(plan).read_payload(source_of(in), p, nullptr, out);
}

Pos WrapperPlan::read_like(Source& in, Pos p, const void* like, void* out) const {
  if (!inner->reads_like() || !is_container(peek(in, p))) return read_with(*this, in, p, out);
  const auto& wrapper = shape.as<WrapperShape>();
  Temporary copy(in.scratch, *shape.inner);
  const void* model = nullptr;
  if (!in.guarded(p, [&] { model = wrapper.unwrap(like, copy.get()); })) return nowhere;
  copy.made(wrapper.by_value);
  return read_payload(in, p, model, out);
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

bool WrapperPlan::make_null(Source& in, Pos at, void* out) const {
  Temporary payload(in.scratch, *shape.inner);
  return inner->make_null(in, at, payload.get()) &&
         in.guarded(at, [&] { shape.as<WrapperShape>().wrap(out, payload.made()); });
}

UnderlyingPlan::UnderlyingPlan(const Shape& mapped) : DelegatingPlan(mapped) {
  label = name_of(shape);
  read = [](const PlanHead& plan, Input& in, Pos p, void* out) {
    alignas(std::uint64_t) std::byte integer[sizeof(std::uint64_t)];
    const auto& self = static_cast<const UnderlyingPlan&>(plan);
    p = self.inner->read(plan, in, p, integer);
    if (!failed(p)) std::memcpy(out, integer, self.shape.size);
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
    write_fetched(out, *self.inner, [&](Temporary& result) {
      return result.fetch(self.getter, value, *out.call().context);
    });
  });
}

CreatorPlan::CreatorPlan(const Shape& mapped, Creator make)
    : DelegatingPlan(mapped), creator(std::move(make)), name(name_of(mapped)) {
  read = &read_created;
}

void CreatorPlan::finish() { takes_null_ = has_null(shape) && !inner->tokens().has(Token::null); }

Tokens CreatorPlan::tokens() const {
  return has_null(shape) ? inner->tokens() | Tokens{Token::null} : inner->tokens();
}

/// A tree holds anything, which says nothing of what the creator takes.
bool CreatorPlan::inner_is_nullable() const {
  return inner->shape.form != Form::tree && inner->nullable();
}

Pos CreatorPlan::read_created(const PlanHead& plan, Input& input, Pos p, void* out) {
  const auto& self = static_cast<const CreatorPlan&>(plan);
  Source& in = source_of(input);
  Pos past = p;
  if (self.takes_null_ && pass_null(in, past)) {
    return !failed(past) && self.Plan::make_null(in, p, out) ? past : nowhere;
  }
  Temporary value(in.scratch, self.inner->shape);
  if (failed(past = read_with(*self.inner, in, p, value.get()))) return nowhere;
  void* const argument = value.made();
  return create(self.creator, self.name, in, p, &argument, out) ? past : nowhere;
}

bool CreatorPlan::make_null(Source& in, Pos at, void* out) const {
  if (shape.form == Form::optional || shape.form == Form::pointer || !inner_is_nullable()) {
    return Plan::make_null(in, at, out);
  }
  Temporary value(in.scratch, inner->shape);
  if (!inner->make_null(in, at, value.get())) return false;
  void* const argument = value.made();
  bool is_made = false;
  if (!in.guarded(at, [&] { is_made = creator.create(&argument, out, *in.call.context); }) ||
      is_made)
    return is_made;
  in.fail(at, Errc::rejected, declined_message(name, "null"));
  return false;
}

}  // namespace rebox::detail
