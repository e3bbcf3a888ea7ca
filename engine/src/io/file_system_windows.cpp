#include "io/file_system.hpp"

#if defined(_WIN32)

#include <fcntl.h>
#include <io.h>
#include <windows.h>

#include <cerrno>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace rebox::detail {
namespace {

std::error_code windows_error() {
  return {static_cast<int>(GetLastError()), std::system_category()};
}

}  // namespace

std::string path_text(const std::filesystem::path& path) {
  // A name may have half of a surrogate pair, which `u8string` would refuse.
  const auto size = static_cast<int>(path.native().size());
  std::string text(3 * path.native().size(), '\0');
  text.resize(static_cast<std::size_t>(WideCharToMultiByte(
      CP_UTF8, 0, path.c_str(), size, text.data(), 3 * size, nullptr, nullptr)));
  return text;
}

std::FILE* open_file(const std::filesystem::path& path, Direction direction) {
  return _wfopen(path.c_str(), direction == Direction::read ? L"rb" : L"wb");
}

std::optional<int> descriptor_named(const std::filesystem::path& /*path*/) { return std::nullopt; }

std::FILE* open_descriptor(int /*descriptor*/) { return nullptr; }

std::FILE* create_file(const std::filesystem::path& path, bool /*secret*/) {
  // With no sharing, nobody can read it until it is closed, by when it has its access list.
  HANDLE handle = CreateFileW(path.c_str(), GENERIC_WRITE, 0, nullptr, CREATE_NEW,
                              FILE_ATTRIBUTE_NORMAL, nullptr);
  if (handle == INVALID_HANDLE_VALUE) {
    const std::error_condition why = windows_error().default_error_condition();
    errno = why.category() == std::generic_category() ? why.value() : EIO;
    return nullptr;
  }
  const int descriptor = _open_osfhandle(reinterpret_cast<std::intptr_t>(handle), _O_WRONLY);
  std::FILE* const file = descriptor >= 0 ? _fdopen(descriptor, "wb") : nullptr;
  if (file == nullptr) {
    descriptor >= 0 ? _close(descriptor) : CloseHandle(handle);
    DeleteFileW(path.c_str());
    errno = EMFILE;
  }
  return file;
}

std::error_code copy_access(const std::filesystem::path& from, const std::filesystem::path& to,
                            std::FILE* /*file*/) {
  DWORD size = 0;
  GetFileSecurityW(from.c_str(), DACL_SECURITY_INFORMATION, nullptr, 0, &size);
  // A file system such as FAT has no access lists.
  if (GetLastError() == ERROR_NOT_SUPPORTED || GetLastError() == ERROR_INVALID_FUNCTION) return {};
  if (GetLastError() != ERROR_INSUFFICIENT_BUFFER) return windows_error();
  std::vector<std::byte> list(size);
  const bool is_copied =
      GetFileSecurityW(from.c_str(), DACL_SECURITY_INFORMATION, list.data(), size, &size) != 0 &&
      SetFileSecurityW(to.c_str(), DACL_SECURITY_INFORMATION, list.data()) != 0;
  return is_copied ? std::error_code() : windows_error();
}

bool reaches_disk(std::FILE* file) {
  const int descriptor = _fileno(file);
  // NOLINTNEXTLINE(performance-no-int-to-ptr): the C library keeps a handle as an integer
  const auto handle = reinterpret_cast<HANDLE>(_get_osfhandle(descriptor));
  return GetFileType(handle) != FILE_TYPE_DISK || _commit(descriptor) == 0;
}

std::error_code move_into_place(const std::filesystem::path& from,
                                const std::filesystem::path& to) {
  const DWORD flags = MOVEFILE_REPLACE_EXISTING | MOVEFILE_WRITE_THROUGH;
  return MoveFileExW(from.c_str(), to.c_str(), flags) != 0 ? std::error_code() : windows_error();
}

}  // namespace rebox::detail

#endif
