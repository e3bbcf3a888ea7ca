#pragma once

#include "plan/object/object_reader.hpp"
#include "resolve/type_model.hpp"

namespace rebox::detail {

/// Gives each part its place: in the object itself if all can lie there, or else in a frame.
void lay_out_frame(ObjectReader& reader, const TypeModel& model);

}  // namespace rebox::detail
