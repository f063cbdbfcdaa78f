#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace lsdbscope {

/// Throws Error if `path` is one of `inputs` under any name. "-" among them is standard input.
void refuse_overwriting(const std::string& path, const std::vector<std::string>& inputs);

/// Replaces the file with `contents`, or throws Error and leaves it as it was. A symbolic link is followed,
/// and permissions are kept. A device or a pipe is written to directly.
void write_whole_file(const std::string& path, std::string_view contents);
/// The same for a writer that opens its file itself. It is told where, and may throw.
void write_whole_file_with(const std::string& path,
                           const std::function<void(const std::string& where)>& write);

/// Writes all of `bytes` to an open file. Returns 0, or the `errno` that stopped it.
int write_all(int descriptor, std::string_view bytes);

}  // namespace lsdbscope
