#pragma once

// The loops over the elements of an array, which lists, fixed arrays and tuples share.

#include "plan/plan.hpp"
#include "plan/scalar/scalars.hpp"

namespace rebox::detail {

/// Elements side by side, which are destroyed at the end of the scope.
struct Run {
  const Shape& shape;
  std::byte* first;
  std::byte* end = first;
  std::size_t count = 0;

  Run(const Shape& element, std::byte* storage) noexcept : shape(element), first(storage) {}
  Run(const Run&) = delete;
  Run& operator=(const Run&) = delete;
  REBOX_INLINE ~Run() {
    if (shape.destroy == nullptr) return;
    for (std::byte* element = first; element != end; element += shape.size) shape.destroy(element);
  }

  void add(std::size_t more = 1) noexcept {
    end += more * shape.size;
    count += more;
  }
  void release() noexcept { first = end; }
};

REBOX_INLINE void write_element(Emitter auto& out, const Plan& plan, const void* value) {
  out.element();
  out.value(plan, value);
  out.end_item();
}

/// An integer, a float or a double.
REBOX_INLINE bool fits_typed_array(const Shape& shape) {
  return shape.form >= Form::signed_integer && shape.form <= Form::floating && shape.size <= 8;
}

REBOX_INLINE void write_run(Emitter auto& out, const Plan& element, Elements run,
                            std::size_t size) {
  constexpr bool is_binary = std::same_as<decltype(out), BinaryEmitter&>;
  if constexpr (is_binary) {
    if ((out.has_typed_arrays() && fits_typed_array(element.shape) &&
         element.write == element.shape.write && out.put_typed_array(element.shape, run)) ||
        !out.open_exact(Datum::array(run.count)))
      return;
  } else if (!out.open(Datum::array(run.count))) {
    return;
  }
  const auto* value = static_cast<const std::byte*>(run.first);
  for (std::size_t left = run.count; left > 0 && out.more(); --left, value += size) {
    write_element(out, element, value);
  }
  if constexpr (is_binary) {
    out.close_exact();
  } else {
    out.close(Token::array);
  }
}

/// Reads exactly `count` elements with `read_one(index, items, p)`, which is like `read_item`.
REBOX_INLINE Pos read_exactly(const Plan& plan, Source& in, Pos p, std::size_t count,
                              const auto& read_one) {
  Items items = enter(plan, in, p, Token::array);
  bool all_read = true;
  std::size_t found = 0;
  for (; to_next_element(in, items, p, found == 0); ++found) {
    if (found < count) {
      all_read &= read_one(found, items, p);
    } else {
      p = in.skip(p);
    }
  }
  if (found != count && !failed(p)) [[unlikely]] {
    return in.fail(items.container, Errc::type, [count, found] {
      return Message("expected an array of " + std::to_string(count) +
                     (count == 1 ? " element" : " elements") + ", found " + std::to_string(found));
    });
  }
  return all_read ? p : leave_unbuilt(in, p);
}

/// Whether the plan maps a Float in the built-in way.
template <class Float>
bool is_plain(const Plan* plan) {
  return dynamic_cast<const ScalarPlan*>(plan) != nullptr &&
         same_type(*plan->shape.id, typeid(Float));
}

}  // namespace rebox::detail
