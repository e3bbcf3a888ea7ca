#include "plan/scalar/binary_leaves.hpp"

#include <limits>

namespace rebox::detail {
namespace {

template <class T>
Pos read_binary_scalar(const PlanHead& plan, Input& input, Pos p, void* out) {
  T value{};
  Pos past = p;
  bool is_read = input.is_binary(p);
  if constexpr (std::is_floating_point_v<T>) {
    is_read = is_read && read_float_quickly(binary_of(input), past, value);
  } else {
    is_read = is_read &&
              read_integer_quickly(binary_of(input), past, std::numeric_limits<T>::max(), value);
  }
  if (!is_read) [[unlikely]] {
    return plan.read(plan, input, p, out);
  }
  std::memcpy(out, &value, sizeof value);
  return past;
}

REBOX_FLATTEN Pos read_binary_text(const PlanHead& plan, Input& input, Pos p, void* out) {
  std::string_view text;
  Pos past = p;
  if (!input.is_binary(p) || !read_short_string(binary_of(input), past, text))
    return plan.read(plan, input, p, out);
  ::new (out)
      std::string(Leaf<std::string, Form::string>::make({{}, text.data(), text.size(), true}));
  return past;
}

template <class... T>
ReadFn reader_by_size(std::size_t size, ReadFn otherwise) {
  static_cast<void>(
      ((sizeof(T) == size && (otherwise = &read_binary_scalar<T>) != nullptr) || ...));
  return otherwise;
}

}  // namespace

ReadFn binary_reader_of(const Plan& plan) {
  if (plan.read == nullptr || plan.read != plan.shape.read) return plan.read;
  const Shape* const shape = &bare_shape(plan.shape);
  switch (shape->form) {
    case Form::signed_integer:
      return reader_by_size<std::int32_t, std::int64_t>(shape->size, plan.read);
    case Form::unsigned_integer:
      return reader_by_size<std::uint32_t, std::uint64_t>(shape->size, plan.read);
    case Form::floating:
      return same_type(*shape->id, typeid(double)) ? &read_binary_scalar<double> : plan.read;
    default:
      return same_type(*shape->id, typeid(std::string)) ? &read_binary_text : plan.read;
  }
}

}  // namespace rebox::detail
