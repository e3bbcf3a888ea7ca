#include "io/file_system.hpp"

#if !defined(_WIN32)

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>
#if defined(__linux__)
#include <sys/xattr.h>
#endif

#include <algorithm>
#include <cerrno>
#include <charconv>
#include <iostream>
#include <string>

namespace rebox::detail {
namespace {

/// Takes over the descriptor, which may be that of a failure.
std::FILE* stream_of(int descriptor) {
  if (descriptor < 0) return nullptr;
  std::FILE* const file = fdopen(descriptor, "wb");
  if (file == nullptr) {
    const int error = errno;
    close(descriptor);
    errno = error;
  }
  return file;
}

/// With an access list, the group's bits of the mode are only its mask.
bool copy_access_list([[maybe_unused]] const char* from, [[maybe_unused]] int to) {
#if defined(__linux__)
  const char* const name = "system.posix_acl_access";
  std::string list(static_cast<std::size_t>(std::max<ssize_t>(getxattr(from, name, nullptr, 0), 0)),
                   '\0');
  if (list.empty()) {
    fremovexattr(to, name);  // the folder may have given it one
    return true;
  }
  const ssize_t size = getxattr(from, name, list.data(), list.size());
  return size >= 0 && fsetxattr(to, name, list.data(), static_cast<std::size_t>(size), 0) == 0;
#else
  return true;
#endif
}

}  // namespace

std::string path_text(const std::filesystem::path& path) { return path.native(); }

std::FILE* open_file(const std::filesystem::path& path, Direction direction) {
  return std::fopen(path.c_str(), direction == Direction::read ? "rb" : "wb");
}

std::optional<int> descriptor_named(const std::filesystem::path& path) {
  const std::string name = path.filename().string();
  int descriptor = 0;
  const auto [end, problem] = std::from_chars(name.data(), name.data() + name.size(), descriptor);
  if (problem != std::errc() || end != name.data() + name.size()) return std::nullopt;
  for (const char* const folder : {"/dev/fd", "/proc/self/fd", "/proc/thread-self/fd"}) {
    std::error_code absent;
    if (std::filesystem::equivalent(path.parent_path(), folder, absent)) return descriptor;
  }
  return std::nullopt;
}

std::FILE* open_descriptor(int descriptor) {
  if (descriptor == STDOUT_FILENO) {
    std::cout.flush();
    std::fflush(stdout);
  }
  return stream_of(fcntl(descriptor, F_DUPFD_CLOEXEC, 0));
}

std::FILE* create_file(const std::filesystem::path& path, bool secret) {
  return stream_of(
      open(path.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, secret ? 0600 : 0666));
}

std::error_code copy_access(const std::filesystem::path& from, const std::filesystem::path& /*to*/,
                            std::FILE* file) {
  const int descriptor = fileno(file);
  struct stat old{};
  if (stat(from.c_str(), &old) != 0) return {errno, std::generic_category()};
  mode_t mode = old.st_mode & 07777;
  if (fchown(descriptor, static_cast<uid_t>(-1), old.st_gid) != 0) {
    // The new group gets no more than everyone has.
    mode &= ~static_cast<mode_t>(S_ISGID | S_IRWXG) | (mode & S_IRWXO) << 3;
  }
  if (fchown(descriptor, old.st_uid, static_cast<gid_t>(-1)) != 0)
    mode &= ~static_cast<mode_t>(S_ISUID);
  if (copy_access_list(from.c_str(), descriptor) && fchmod(descriptor, mode) == 0) return {};
  return {errno, std::generic_category()};
}

bool reaches_disk(std::FILE* file) {
  return fsync(fileno(file)) == 0 || errno == EINVAL;  // a pipe or a terminal has no disk
}

std::error_code move_into_place(const std::filesystem::path& from,
                                const std::filesystem::path& to) {
  if (std::rename(from.c_str(), to.c_str()) != 0) return {errno, std::generic_category()};
  // The new file is in place, so a failure to make that last is not reported.
  const int folder = open(from.parent_path().c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  if (folder >= 0) {
    fsync(folder);
    close(folder);
  }
  return {};
}

}  // namespace rebox::detail

#endif
