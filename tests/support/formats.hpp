// The format that the rule suites run in: JSON, or the one that REBOX_TEST_FORMAT names.
#pragma once

#include <functional>
#include <string>
#include <string_view>

#include <rebox/rebox.hpp>

namespace checks {

/// "prefix" (see prefix_format.hpp), "cbor", "msgpack", "yaml" or "toml"; empty for JSON.
std::string_view format_under_test();

/// The mapper, and one valid JSON value, in the format under test.
rebox::Mapper in_format(const rebox::Mapper& mapper);
std::string in_format(std::string_view json);
/// Output of that format as JSON.
std::string as_json(std::string_view output);

/// Runs `check` with JSON as the format under test.
void in_json(const std::function<void()>& check);
/// Runs `check`, in JSON if the format under test is one of these, which are meant to differ.
void except_in(std::initializer_list<std::string_view> formats, const std::function<void()>& check);
/// Runs `check`, and runs it again in JSON if it meets a value that the format cannot hold.
void in_format_if_held(const std::function<void()>& check);
bool is_beyond_format(const rebox::Error& error);

/// Whether output is what the JSON is in that format, but for how its numbers are spelled.
bool has_same_data(std::string_view output, std::string_view json);

}  // namespace checks
