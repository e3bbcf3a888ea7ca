#include "core/values.hpp"

#include <algorithm>
#include <set>

#include "core/call.hpp"

namespace rebox::detail {
namespace {

/// A wrapper may hold a container of itself.
constexpr int longest_chain = 32;

const Shape* held_by(const Shape& shape) {
  return shape.form == Form::enumeration ? nullptr : shape.inner;
}

Content content_of_range(const void* value, void (*each)(const void*, Visit, void*)) {
  Content content = Content::empty;
  visit_each(each, value, [&](const void*, const void*) { content = Content::something; });
  return content;
}

auto ask_payload(auto question, Scratch& scratch, const Shape& shape, const void* value) {
  const auto& wrapper = shape.as<WrapperShape>();
  Temporary copy(scratch, *shape.inner);
  const void* const payload = wrapper.unwrap(value, copy.get());
  copy.made(wrapper.by_value);
  return question(scratch, *shape.inner, payload);
}

/// A variant may be among its own alternatives.
bool leads_to_null(const Shape& shape, std::set<const Shape*>& met) {
  if (shape.form == Form::wrapper)
    return shape.as<WrapperShape>().wrap != nullptr && leads_to_null(*shape.inner, met);
  if (shape.form != Form::variant) return has_null(shape);
  return met.insert(&shape).second &&
         std::ranges::any_of(shape.as<VariantShape>().alternatives,
                             [&](const Alternative& one) { return leads_to_null(*one.type, met); });
}

/// If this threw, the target would be destroyed twice.
void reconstruct(const Shape& shape, void* target, void* from) noexcept {
  destroy(shape, target);
  move_construct(shape, target, from);
}

/// A constructor may write to all the bytes of its type.
void spare_neighbours(const Shape& shape, void* target, const auto& construct) {
  if (shape.trivial || shape.data_size == shape.size) return construct();
  char* const tail = static_cast<char*>(target) + shape.data_size;
  const std::string neighbours(tail, shape.size - shape.data_size);
  const Finally put_back([&] { neighbours.copy(tail, neighbours.size()); });
  construct();
}

}  // namespace

void replace(const Shape& shape, void* target, void* from) {
  if (shape.assign != nullptr) return shape.assign(target, from);
  spare_neighbours(shape, target, [&] { reconstruct(shape, target, from); });
}

void replace_with_resource(const Shape& shape, void* target, void* from) {
  const bool can_start = shape.start_in != nullptr && shape.construct != nullptr;
  if (!shape.assigns_across_resources && !can_start) return replace(shape, target, from);
  spare_neighbours(shape, target, [&] {
    destroy(shape, target);
    try {
      move_construct(shape, target, from);
    } catch (...) {
      // Moving a deque allocates. The target must hold something, for its owner to destroy.
      [&]() noexcept { shape.construct(target); }();
      throw;
    }
  });
}

Content content_of(Scratch& scratch, const Shape& shape, const void* value) {
  const auto either = [](bool nothing, Content content) {
    return nothing ? content : Content::something;
  };
  switch (shape.form) {
    case Form::boolean:
    case Form::signed_integer:
    case Form::unsigned_integer:
    case Form::enumeration:
    case Form::floating: {
      if (shape.size > sizeof(double)) return Content::undecided;  // it may have padding
      std::uint64_t bits = 0;
      std::memcpy(&bits, value, shape.size);
      return either(bits == 0, Content::zero);
    }
    case Form::string:
      return either(shape.as<StringShape>().is_empty(value), Content::empty);
    case Form::null:
      return Content::null;
    case Form::optional:
      return either(shape.as<OptionalShape>().get(value) == nullptr, Content::null);
    case Form::pointer:
      return either(shape.as<PointerShape>().get(value) == nullptr, Content::null);
    case Form::wrapper:
      return ask_payload(content_of, scratch, shape, value);
    case Form::sequence: {
      const auto& sequence = shape.as<SequenceShape>();
      if (sequence.view != nullptr) return either(sequence.view(value).count == 0, Content::empty);
      return content_of_range(value, sequence.each);
    }
    case Form::map:
      return content_of_range(value, shape.as<MapShape>().each);
    default:
      return Content::undecided;
  }
}

bool has_null(const Shape& shape) {
  if (shape.form == Form::wrapper) {
    return shape.as<WrapperShape>().wrap != nullptr && has_null(*shape.inner);
  }
  return shape.form == Form::optional || shape.form == Form::pointer || shape.form == Form::null ||
         same_type(*shape.id, typeid(boost::json::value));
}

void construct_null(Scratch& scratch, const Shape& shape, void* out) {
  if (shape.form != Form::wrapper) {
    shape.construct(out);
    return;
  }
  Temporary payload(scratch, *shape.inner);
  construct_null(scratch, *shape.inner, payload.get());
  shape.as<WrapperShape>().wrap(out, payload.made());
}

bool reaches(const Shape& shape, const Shape& inside) {
  const Shape* level = &shape;
  for (int i = 0; level != nullptr && i < longest_chain; ++i, level = held_by(*level)) {
    if (same_type(*level, inside)) return true;
  }
  return false;
}

bool may_hold_null(const Shape& shape) {
  std::set<const Shape*> met;
  return leads_to_null(shape, met);
}

bool is_null_value(Scratch& scratch, const Shape& shape, const void* value) {
  if (shape.form == Form::wrapper) return ask_payload(is_null_value, scratch, shape, value);
  if (shape.form == Form::tree)
    return has_null(shape) && static_cast<const boost::json::value*>(value)->is_null();
  if (shape.form != Form::variant) return content_of(scratch, shape, value) == Content::null;
  const auto& [alternatives, index_of] = shape.as<VariantShape>();
  const std::size_t index = index_of(value);
  return index < alternatives.size() &&
         is_null_value(scratch, *alternatives[index].type, alternatives[index].get(value));
}

const Shape& innermost(const Shape& shape) {
  const Shape* level = &shape;
  for (int i = 0; held_by(*level) != nullptr && i < longest_chain; ++i) level = held_by(*level);
  return *level;
}

}  // namespace rebox::detail
