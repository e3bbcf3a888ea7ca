#include <cerrno>
#include <cstdio>
#include <memory>
#include <random>
#include <system_error>

#include <rebox/engine/detail/operations.hpp>

#if __has_include(<unistd.h>)
#include <unistd.h>
#endif

namespace rebox::detail {
namespace {

namespace fs = std::filesystem;

struct CloseFile {
  void operator()(std::FILE* file) const { std::fclose(file); }
};
using File = std::unique_ptr<std::FILE, CloseFile>;

std::error_code last_error() { return {errno, std::generic_category()}; }

[[noreturn]] void fail_file(const char* action, const fs::path& path, std::error_code error) {
  throw Error(Errc::io,
              std::string("cannot ") + action + ' ' + path.string() + ": " + error.message());
}

bool reaches_disk([[maybe_unused]] std::FILE* file) {
#if __has_include(<unistd.h>)
  return fsync(fileno(file)) == 0 || errno == EINVAL;  // a pipe or a terminal has no disk
#else
  return true;
#endif
}

void write_and_close(File file, std::string_view text, const fs::path& shown) {
  if (!file || std::fwrite(text.data(), 1, text.size(), file.get()) != text.size() ||
      std::fflush(file.get()) != 0 || !reaches_disk(file.get()) ||
      std::fclose(file.release()) != 0) {
    fail_file("write", shown, last_error());
  }
}

/// Renaming over a link would replace the link, not the file that it names.
fs::path behind_links(fs::path path) {
  constexpr int longest_chain = 40;
  std::error_code error;
  for (int i = 0; i < longest_chain && fs::is_symlink(path, error); ++i) {
    path = path.parent_path() / fs::read_symlink(path, error);
  }
  return path;
}

struct RemoveAtEnd {
  const fs::path* path;
  ~RemoveAtEnd() {
    std::error_code ignored;
    if (path != nullptr) fs::remove(*path, ignored);
  }
};

}  // namespace

std::string load(const fs::path& path) {
  constexpr std::size_t least_step = std::size_t{16} << 10;
  const File file(std::fopen(path.string().c_str(), "rb"));
  if (!file) fail_file("open", path, last_error());
  std::error_code unknown;
  const std::uintmax_t expected = fs::file_size(path, unknown);
  std::string text(unknown ? least_step : static_cast<std::size_t>(expected) + 1, '\0');
  std::size_t size = 0;
  while ((size += std::fread(text.data() + size, 1, text.size() - size, file.get())) ==
         text.size()) {
    text.resize(2 * size + least_step);
  }
  if (std::ferror(file.get()) != 0) fail_file("read", path, last_error());
  text.resize(size);
  return text;
}

void replace_file(const fs::path& path, std::string_view text) {
  std::error_code error;
  const fs::file_status old = fs::status(path, error);
  if (!fs::status_known(old)) fail_file("write", path, error);
  if (fs::exists(old) && !fs::is_regular_file(old)) {
    write_and_close(File(std::fopen(path.string().c_str(), "wb")), text, path);
    return;
  }

  const fs::path target = behind_links(path);
  const fs::path temporary =
      target.parent_path() / (".rebox-" + std::to_string(std::random_device{}()) + ".tmp");
  File file(std::fopen(temporary.string().c_str(), "wbx"));
  if (!file) fail_file("write", path, last_error());
  RemoveAtEnd cleanup{&temporary};
  error.clear();
  if (fs::exists(old)) fs::permissions(temporary, old.permissions(), error);
  if (error) fail_file("keep the permissions of", path, error);
  write_and_close(std::move(file), text, path);
  fs::rename(temporary, target, error);
  if (error) fail_file("replace", path, error);
  cleanup.path = nullptr;
}

}  // namespace rebox::detail
