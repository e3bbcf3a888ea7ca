#include "support/formats.hpp"

#include <algorithm>
#include <cstdlib>
#include <map>

#include <rebox/cbor.hpp>
#include <rebox/engine/detail/text/number_text.hpp>
#include <rebox/msgpack.hpp>
#if __has_include(<rebox/toml.hpp>)
#include <rebox/toml.hpp>
#endif
#if __has_include(<rebox/yaml.hpp>)
#include <rebox/yaml.hpp>
#endif

#include "support/prefix_format.hpp"

namespace checks {
namespace {

std::string_view& chosen_format() {
  static const char* const given = std::getenv("REBOX_TEST_FORMAT");
  static std::string_view name = given != nullptr ? given : "";
  return name;
}

const rebox::Module& format_module() {
  static const std::map<std::string_view, rebox::Module> modules = {
#if __has_include(<rebox/toml.hpp>)
      {"toml", rebox::toml()},
#endif
#if __has_include(<rebox/yaml.hpp>)
      {"yaml", rebox::yaml()},
#endif
      {"cbor", rebox::cbor()},
      {"msgpack", rebox::msgpack()},
      {"prefix", prefix::module()}};
  return modules.at(chosen_format());
}

const rebox::Mapper& converter() {
  static const rebox::Mapper mapper{
      rebox::Options{.max_depth = 2000, .max_number_length = SIZE_MAX}, format_module()};
  return mapper;
}

/// Takes a string, a number or one other character off the start of JSON text.
std::string_view take_token(std::string_view& json) {
  std::size_t size = 1;
  if (json.front() == '"') {
    while (json[size] != '"') size += json[size] == '\\' ? 2 : 1;
    ++size;
  } else if (json.front() == '-' || (json.front() >= '0' && json.front() <= '9')) {
    size = std::min(json.find_first_not_of("0123456789+-.eE"), json.size());
  }
  const std::string_view token = json.substr(0, size);
  json.remove_prefix(size);
  return token;
}

/// JSON writes a whole float as an integer, and a `float` with fewer digits than its value has.
bool is_same_number(std::string_view actual, std::string_view expected) {
  using namespace rebox::detail;
  if (!is_number(actual) || !is_number(expected) || (actual[0] == '-') != (expected[0] == '-'))
    return false;
  const auto exactly = [](std::string_view number) {
    const Significand significand = significand_of(number);
    std::string digits(significand.digits);
    std::erase(digits, '.');
    return std::pair(digits, significand.point);
  };
  const bool is_binary = chosen_format() == "cbor" || chosen_format() == "msgpack";
  return exactly(actual) == exactly(expected) ||
         (is_binary && to_float<double>(actual) == to_float<float>(expected));
}

/// TOML leaves null members out.
std::string without_null_members(std::string_view json) {
  std::vector<std::string_view> tokens;
  while (!json.empty()) {
    if (!json.starts_with(":null")) {
      tokens.push_back(take_token(json));
      continue;
    }
    json.remove_prefix(5);
    tokens.pop_back();
    if (tokens.back() == ",") {
      tokens.pop_back();
    } else if (json.starts_with(',')) {
      json.remove_prefix(1);
    }
  }
  std::string rest;
  for (const std::string_view token : tokens) rest += token;
  return rest;
}

}  // namespace

std::string_view format_under_test() { return chosen_format(); }

rebox::Mapper in_format(const rebox::Mapper& mapper) {
  return chosen_format().empty() ? mapper : mapper.with(format_module());
}

std::string in_format(std::string_view json) {
  return chosen_format().empty() ? std::string(json)
                                 : converter().write(rebox::RawJson(std::string(json)));
}

std::string as_json(std::string_view output) {
  return std::string(chosen_format().empty() ? output
                                             : converter().read<rebox::RawJson>(output).text());
}

void in_json(const std::function<void()>& check) {
  struct Restore {
    std::string_view name;
    ~Restore() { chosen_format() = name; }
  };
  const Restore restore{std::exchange(chosen_format(), "")};
  check();
}

void except_in(std::initializer_list<std::string_view> formats,
               const std::function<void()>& check) {
  std::ranges::count(formats, chosen_format()) != 0 ? in_json(check) : check();
}

bool is_beyond_format(const rebox::Error& error) {
  const std::string& message = error.message();
  return error.code() == rebox::Errc::range &&
         (message.starts_with("TOML ") || message.starts_with("a TOML ") ||
          message.starts_with("MessagePack "));
}

void in_format_if_held(const std::function<void()>& check) {
  try {
    check();
  } catch (const rebox::Error& error) {
    if (!is_beyond_format(error)) throw;
    in_json(check);
  }
}

bool has_same_data(std::string_view output, std::string_view json) {
  const std::string actual = as_json(output);
  const std::string expected =
      as_json(in_format(chosen_format() == "toml" ? without_null_members(json) : json));
  std::string_view left = actual;
  std::string_view right = expected;
  while (!left.empty() && !right.empty()) {
    const std::string_view one = take_token(left);
    const std::string_view other = take_token(right);
    if (one != other && !is_same_number(one, other)) return false;
  }
  return left.empty() && right.empty();
}

}  // namespace checks
