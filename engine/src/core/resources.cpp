#include "core/resources.hpp"

#include "core/values.hpp"

namespace rebox::detail {
namespace {

void* writable(const void* value) { return const_cast<void*>(value); }

/// Calls `use(element, mapped)` for each item of a sequence or a map.
void visit_items(const Shape& shape, const void* container, const auto& use) {
  if (shape.form == Form::map) return visit_each(shape.as<MapShape>().each, container, use);
  const auto& sequence = shape.as<SequenceShape>();
  if (sequence.view == nullptr) return visit_each(sequence.each, container, use);
  const Elements run = sequence.view(container);
  for (std::size_t i = 0; i < run.count; ++i)
    use(static_cast<const std::byte*>(run.first) + i * shape.inner->size, nullptr);
}

/// Whether a wrapper is just a payload that may use a resource.
bool is_worth_entering(const Shape& shape, const void* value) noexcept {
  const Shape& payload = *shape.inner;
  if (shape.as<WrapperShape>().by_value || shape.size != payload.size ||
      (payload.form == Form::string && payload.start_in == nullptr))
    return false;
  try {
    return shape.as<WrapperShape>().unwrap(value, nullptr) == value;
  } catch (...) {
    return false;  // an accessor may refuse a default
  }
}

/// Calls `use(shape, value)` for each value that this one directly holds and owns, unless it has
/// other members, which might point into those.
void visit_held(const Shape& shape, void* value, const auto& use) {
  const auto at = [value](std::size_t offset) { return static_cast<std::byte*>(value) + offset; };
  if (shape.form == Form::optional) {
    use(*shape.inner, shape.as<OptionalShape>().get(value));
  } else if (shape.form == Form::wrapper && is_worth_entering(shape, value)) {
    use(*shape.inner, value);
  } else if (shape.form == Form::array) {
    for (std::size_t i = 0; i < shape.as<ArrayShape>().count; ++i)
      use(*shape.inner, at(i * shape.inner->size));
  } else if (shape.form == Form::tuple && shape.as<TupleShape>().make != nullptr) {
    const auto& tuple = shape.as<TupleShape>();
    for (std::size_t i = 0; i < tuple.elements.size(); ++i)
      use(*tuple.elements[i], tuple.get(value, i));
  } else if (shape.form == Form::variant) {
    const auto& [alternatives, index_of] = shape.as<VariantShape>();
    if (const std::size_t index = index_of(value); index < alternatives.size())
      use(*alternatives[index].type, alternatives[index].get(value));
  } else if (shape.form == Form::object && shape.as<ObjectShape>().complete) {
    for (const BaseShape& base : shape.as<ObjectShape>().bases) use(*base.type, base.upcast(value));
    for (const MemberShape& member : shape.as<ObjectShape>().members)
      use(*member.type, at(member.offset));
  } else if (shape.form == Form::map && shape.as<MapShape>().insert != nullptr) {
    visit_items(shape, value, [&](const void* key, const void* mapped) {
      use(*shape.as<MapShape>().key, key);
      use(*shape.inner, mapped);
    });
  } else if (shape.form == Form::sequence && (shape.as<SequenceShape>().gather != nullptr ||
                                              shape.as<SequenceShape>().insert != nullptr)) {
    visit_items(shape, value,
                [&](const void* element, const void*) { use(*shape.inner, element); });
  }
}

/// False, with nothing done, if the container has items and no way to take them one by one.
bool move_items(const Shape& shape, void* to, const void* from) {
  bool are_moved = true;
  visit_items(shape, from, [&](const void* element, const void* mapped) {
    if (shape.form == Form::map && shape.as<MapShape>().insert != nullptr) {
      shape.as<MapShape>().insert(to, writable(element), writable(mapped));
    } else if (shape.form == Form::sequence && shape.as<SequenceShape>().insert != nullptr) {
      shape.as<SequenceShape>().insert(to, writable(element));
    } else {
      are_moved = false;
    }
  });
  return are_moved;
}

}  // namespace

void move_into_resource(Scratch& scratch, const Shape& shape, void* value,
                        std::pmr::memory_resource* resource) {
  if (value == nullptr || shape.trivial) return;
  // Its content would go through the user's code a second time.
  if (shape.has_own_constructors && content_of(scratch, shape, value) != Content::empty) return;
  visit_held(shape, value, [&](const Shape& held, const void* place) {
    move_into_resource(scratch, held, writable(place), resource);
  });
  if (shape.start_in == nullptr) return;
  Temporary moved(scratch, shape);
  shape.start_in(moved.get(), value, resource);
  void* const made = moved.made();
  if (shape.has_own_constructors && content_of(scratch, shape, made) != Content::empty) return;
  if (shape.form == Form::string || move_items(shape, made, value))
    replace_with_resource(shape, value, made);
}

void start_in_resource(Scratch& scratch, const Shape& shape, const void* like, void* out,
                       std::pmr::memory_resource* resource) {
  if (like != nullptr || !shape.has_own_constructors) return shape.start_in(out, like, resource);
  shape.construct(out);
  Unfinished container(shape, out);
  move_into_resource(scratch, shape, out, resource);
  container.release();
}

}  // namespace rebox::detail
