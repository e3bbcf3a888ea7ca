#pragma once

namespace rebox::detail {

/// Keeps the DLL that holds this code loaded until the process ends. Only on Windows.
void keep_loaded() noexcept;

}  // namespace rebox::detail
