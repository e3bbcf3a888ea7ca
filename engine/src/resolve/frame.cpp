#include "resolve/frame.hpp"

#include <algorithm>

#include "resolve/properties.hpp"

namespace rebox::detail {

void lay_out_frame(ObjectReader& reader, const TypeModel& model) {
  const Shape& shape = *model.shape;
  Assembly& assembly = reader.assembly;
  const auto lies_in_object = [&shape](const Part& part) {
    return part.shape == nullptr ||
           (part.role == Part::Role::member && part.member.lies_aligned(shape, *part.shape) &&
            !part.flattened && is_movable(*part.shape) && part.shape->state <= State::memory);
  };
  assembly.fits_in_place =
      model.is_envelope ||
      (shape.form == Form::object && shape.as<ObjectShape>().complete &&
       !assembly.creator.has_value() && std::ranges::all_of(reader.parts, lies_in_object) &&
       !members_share_padding(model));
  const auto has_allocator = [](const Part& part) {
    return part.shape != nullptr && part.shape->state != State::none;
  };
  assembly.in_place = model.is_envelope ||
                      (assembly.fits_in_place && std::ranges::none_of(reader.parts, has_allocator));
  assembly.in_place_with_resource =
      assembly.fits_in_place && std::ranges::all_of(reader.parts, [&](const Part& part) {
        return !has_allocator(part) || part.shape->start_in != nullptr;
      });
  if (assembly.fits_in_place) {
    reader.frame_size = shape.size;
    reader.frame_alignment = shape.alignment;
  }
  for (Part& part : reader.parts) {
    if (part.shape == nullptr) continue;
    if (assembly.fits_in_place) {
      part.offset = part.member.offset.value_or(0);
      continue;
    }
    const std::size_t alignment = part.shape->alignment;
    part.offset = (reader.frame_size + alignment - 1) / alignment * alignment;
    reader.frame_size = part.offset + part.shape->size;
    reader.frame_alignment = std::max(reader.frame_alignment, alignment);
  }
}

}  // namespace rebox::detail
