#pragma once

// What replacing a file needs of the system, and the standard library does not offer. Without
// POSIX, each does what it can.

#include <cstdio>
#include <filesystem>
#include <optional>
#include <system_error>

namespace rebox::detail {

/// The descriptor of this process that a name such as /dev/fd/1 stands for.
std::optional<int> descriptor_named(const std::filesystem::path& path);
/// A stream that writes where the descriptor does, after what the standard streams still hold.
std::FILE* open_descriptor(int descriptor);

/// Null if the file exists. A `secret` one can be opened only by its owner.
std::FILE* create_file(const std::filesystem::path& path, bool secret);
/// Gives `file`, which is open at `to`, the owner, group, mode and access list of `from`. Where
/// the process may not give a file away, it keeps the file, and drops the rights that would pass
/// to the wrong user or group.
std::error_code copy_access(const std::filesystem::path& from, const std::filesystem::path& to,
                            std::FILE* file);

bool reaches_disk(std::FILE* file);
/// Makes a rename last. The new file is in place by then, so a failure is not reported.
void sync_folder(const std::filesystem::path& folder);

}  // namespace rebox::detail
