#pragma once

// What files need of the system, and the standard library does not offer. There is one
// implementation for POSIX and one for Windows. A null stream leaves its reason in `errno`.

#include <cstdio>
#include <filesystem>
#include <optional>
#include <string>
#include <system_error>

#include <rebox/engine/options.hpp>

namespace rebox::detail {

/// For errors. On Windows it is UTF-8, whatever the code page.
std::string path_text(const std::filesystem::path& path);
std::FILE* open_file(const std::filesystem::path& path, Direction direction);

/// The descriptor of this process that a name such as /dev/fd/1 stands for.
std::optional<int> descriptor_named(const std::filesystem::path& path);
/// A stream that writes where the descriptor does, after what the standard streams still hold.
std::FILE* open_descriptor(int descriptor);

/// Null if the file exists. A `secret` one can be opened only by its owner.
std::FILE* create_file(const std::filesystem::path& path, bool secret);
/// Gives `file`, which is open at `to`, the owner, group, mode and access list of `from`. Where
/// the process may not give a file away, it keeps the file, and drops the rights that would pass
/// to the wrong user or group. On Windows it copies the access list alone.
std::error_code copy_access(const std::filesystem::path& from, const std::filesystem::path& to,
                            std::FILE* file);

bool reaches_disk(std::FILE* file);
/// Replaces `to` in one step, which is on the disk when it returns. Both are in one folder.
std::error_code move_into_place(const std::filesystem::path& from, const std::filesystem::path& to);

}  // namespace rebox::detail
