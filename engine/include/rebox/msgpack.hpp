#pragma once

#include <rebox/engine/module.hpp>

namespace rebox {

/// Has a mapper read and write MessagePack: `api.with(rebox::msgpack())`.
Module msgpack();

}  // namespace rebox
