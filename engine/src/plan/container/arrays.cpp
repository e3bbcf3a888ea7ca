#include "plan/container/arrays.hpp"

#include <algorithm>

#include "json/numbers/numbers.hpp"
#include "plan/container/elements.hpp"

namespace rebox::detail {

FixedArrayPlan::FixedArrayPlan(const Shape& mapped) : PlanOf(mapped) {
  writes_by<FixedArrayPlan>();
}

void FixedArrayPlan::link(const Plan& element_plan) {
  element = &element_plan;
  if (shape.as<ArrayShape>().count == 0) return;
  const bool is_binary = mapper->binary != nullptr;
  if (is_plain<double>(element))
    read = is_binary ? &read_binary_floats<double> : &read_floats<double>;
  if (is_plain<float>(element)) read = is_binary ? &read_binary_floats<float> : &read_floats<float>;
}

template <class Float>
Pos FixedArrayPlan::read_floats(const PlanHead& plan, Input& input, Pos p, void* out) {
  const auto& self = static_cast<const FixedArrayPlan&>(plan);
  Source& in = source_of(input);
  const std::span row(static_cast<Float*>(out), self.shape.as<ArrayShape>().count);
  if (in.is_fast(p)) [[likely]] {
    if (const char* const past = read_float_row(json_of(in), text_at(p), row))
      return position_of(past);

  } else if constexpr (std::is_same_v<Float, double>) {
    if (const std::optional<Pos> past = in.read_row(p, row)) return *past;
  }
  return self.read_value(in, p, out);
}

template <class Float>
Pos FixedArrayPlan::read_binary_floats(const PlanHead& plan, Input& in, Pos p, void* out) {
  const std::span row(static_cast<Float*>(out),
                      static_cast<const Plan&>(plan).shape.as<ArrayShape>().count);
  const Pos past = in.is_binary(p) ? read_row_quickly(binary_of(in), p, row) : nowhere;
  return !failed(past) ? past : read_floats<Float>(plan, in, p, out);
}

REBOX_NOINLINE Pos FixedArrayPlan::read_like(Source& in, Pos p, const void* like, void* out) const {
  Run run(*shape.inner, static_cast<std::byte*>(out));
  p = read_exactly(
      *this, in, p, shape.as<ArrayShape>().count, [&](std::size_t i, const Items& items, Pos& at) {
        const void* const old =
            like != nullptr ? static_cast<const std::byte*>(like) + i * shape.inner->size : nullptr;
        if (!read_item(*element, in, items, at, run.end, old)) return false;
        run.add();
        return true;
      });
  if (!failed(p)) run.release();
  return p;
}

REBOX_INLINE void FixedArrayPlan::write_value(Emitter auto& out, const void* value) const {
  write_run(out, *element, {value, shape.as<ArrayShape>().count}, shape.inner->size);
}

TuplePlan::TuplePlan(const Shape& mapped) : PlanOf(mapped) { writes_by<TuplePlan>(); }

bool TuplePlan::reads_like() const { return std::ranges::any_of(elements, &Plan::reads_like); }

Pos TuplePlan::read_like(Source& in, Pos p, const void* like, void* out) const {
  const auto& tuple = shape.as<TupleShape>();
  const Scratch::Scope scope(in.scratch);
  auto** const values =
      reinterpret_cast<void**>(in.scratch.take(elements.size() * sizeof(void*), alignof(void*)));
  std::fill_n(values, elements.size(), nullptr);
  const auto destroy_all = [&](void** made) {
    for (std::size_t i = 0; i < elements.size(); ++i) {
      if (made[i] != nullptr) destroy(*tuple.elements[i], made[i]);
    }
  };
  const std::unique_ptr<void*, decltype(destroy_all)> cleanup(values, destroy_all);
  p = read_exactly(*this, in, p, elements.size(), [&](std::size_t i, const Items& items, Pos& at) {
    void* const storage = in.scratch.take(tuple.elements[i]->size, tuple.elements[i]->alignment);
    const void* const old = like != nullptr ? tuple.get(like, i) : nullptr;
    if (!read_item(*elements[i], in, items, at, storage, old)) return false;
    values[i] = storage;
    return true;
  });
  if (!failed(p)) tuple.make(out, values);
  return p;
}

REBOX_INLINE void TuplePlan::write_value(Emitter auto& out, const void* value) const {
  if (!out.open(Datum::array(elements.size()))) return;
  for (std::size_t i = 0; i < elements.size() && out.more(); ++i) {
    write_element(out, *elements[i], shape.as<TupleShape>().get(value, i));
  }
  out.close(Token::array);
}

}  // namespace rebox::detail
