#include "core/resources.hpp"

#include "core/values.hpp"

namespace rebox::detail {

void move_into_resource(Scratch& scratch, const Shape& shape, void* value,
                        std::pmr::memory_resource* resource) {
  const auto descend = [&](const Shape& held, const void* place, std::size_t offset = 0) {
    if (place == nullptr || held.trivial) return;
    move_into_resource(scratch, held, static_cast<std::byte*>(const_cast<void*>(place)) + offset,
                       resource);
  };
  if (shape.in_resource != nullptr) {
    Temporary moved(scratch, shape);
    shape.in_resource->move(moved.get(), value, resource);
    replace_with_resource(shape, value, moved.made());
  } else if (shape.form == Form::optional) {
    descend(*shape.inner, shape.as<OptionalShape>().get(value));
  } else if (shape.form == Form::wrapper && shape.as<WrapperShape>().only_stores) {
    descend(*shape.inner, value);
  } else if (shape.form == Form::array) {
    for (std::size_t i = 0; i < shape.as<ArrayShape>().count; ++i)
      descend(*shape.inner, value, i * shape.inner->size);
  } else if (shape.form == Form::object && shape.as<ObjectShape>().member == nullptr) {
    for (const BaseShape& base : shape.as<ObjectShape>().bases)
      descend(*base.type, base.upcast(value));
    for (const MemberShape& member : shape.as<ObjectShape>().members)
      descend(*member.type, value, member.offset);
  }
}

}  // namespace rebox::detail
