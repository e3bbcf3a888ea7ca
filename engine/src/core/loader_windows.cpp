#include "core/loader.hpp"

#if defined(_WIN32)

#include <windows.h>

namespace rebox::detail {

void keep_loaded() noexcept {
  static const wchar_t inside = 0;
  HMODULE library = nullptr;
  GetModuleHandleExW(GET_MODULE_HANDLE_EX_FLAG_PIN | GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS,
                     &inside, &library);
}

}  // namespace rebox::detail

#endif
