#include <cerrno>
#include <cstdio>
#include <memory>
#include <random>
#include <system_error>

#include <rebox/engine/detail/operations.hpp>

#include "core/failure.hpp"
#include "io/file_system.hpp"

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
              std::string("cannot ") + action + ' ' + path_text(path) + ": " + error.message());
}

/// The system would take the name to end there, and open another file.
void require_no_nul(const char* action, const fs::path& path) {
  if (path.native().find('\0') == path.native().npos) return;
  throw Error(Errc::io, std::string("cannot ") + action + ' ' + in_quotes(path_text(path)) +
                            ": the path has a NUL in it");
}

void write_all(std::FILE* file, std::string_view text, const fs::path& shown) {
  if (file == nullptr || std::fwrite(text.data(), 1, text.size(), file) != text.size() ||
      std::fflush(file) != 0) {
    fail_file("write", shown, last_error());
  }
}

void sync_and_close(File file, const fs::path& shown) {
  if (!reaches_disk(file.get()) || std::fclose(file.release()) != 0) {
    fail_file("write", shown, last_error());
  }
}

void write_in_place(File file, std::string_view text, const fs::path& shown) {
  write_all(file.get(), text, shown);
  sync_and_close(std::move(file), shown);
}

/// Renaming over a link would replace the link, not the file that it names. The name of a
/// descriptor is not followed.
fs::path behind_links(fs::path path) {
  constexpr int longest_chain = 40;
  std::error_code error;
  for (int i = 0; i < longest_chain && fs::is_symlink(path, error) && !descriptor_named(path);
       ++i) {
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
  require_no_nul("open", path);
  const File file(open_file(path, Direction::read));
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

Error in_file(const Error& error, const fs::path& path) {
  if (error.code() == Errc::definition) return error;
  return Failure(error).error({error.path(), error.line(), error.column(), error.record(),
                               error.offset(), path_text(path)});
}

void throw_if(const std::optional<Error>& error, const fs::path& path) {
  if (error.has_value()) throw in_file(*error, path);
}

void replace_file(const fs::path& path, std::string_view text) {
  require_no_nul("write", path);
  const fs::path target = behind_links(path);
  if (const std::optional<int> descriptor = descriptor_named(target)) {
    write_in_place(File(open_descriptor(*descriptor)), text, path);
    return;
  }
  std::error_code error;
  const fs::file_status old = fs::status(path, error);
  if (!fs::status_known(old)) fail_file("write", path, error);
  if (fs::exists(old) && !fs::is_regular_file(old)) {
    write_in_place(File(open_file(path, Direction::write)), text, path);
    return;
  }

  const fs::path folder = target.has_parent_path() ? target.parent_path() : ".";
  const fs::path temporary = folder / (".rebox-" + std::to_string(std::random_device{}()) + ".tmp");
  File file(create_file(temporary, fs::exists(old)));
  if (!file) fail_file("write", path, last_error());
  RemoveAtEnd cleanup{&temporary};
  write_all(file.get(), text, path);
  // After writing, which would clear the set-id bits.
  if (fs::exists(old)) error = copy_access(target, temporary, file.get());
  if (fs::exists(old) && error) fail_file("keep the permissions of", path, error);
  sync_and_close(std::move(file), path);
  error = move_into_place(temporary, target);
  if (error) fail_file("replace", path, error);
  cleanup.path = nullptr;
}

}  // namespace rebox::detail
