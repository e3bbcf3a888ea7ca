#include "support/checks.hpp"

#include <algorithm>
#include <cstdlib>
#include <memory>

#include "support/prefix_format.hpp"

namespace checks {
namespace {

bool tests_prefix_format() {
  static const bool is_set = std::getenv("REBOX_TEST_PREFIX_FORMAT") != nullptr;
  return is_set;
}

const Mapper& converter() {
  static const Mapper mapper{Options{.max_depth = 2000, .max_number_length = SIZE_MAX},
                             prefix::module()};
  return mapper;
}

/// JSON writes a whole double as an integer, where another format keeps it a float.
std::string without_zero_fractions(std::string json) {
  for (std::size_t at = 0; (at = json.find(".0", at)) != std::string::npos; ++at) {
    if (at + 2 == json.size() || std::string_view(",]}").find(json[at + 2]) != std::string::npos)
      json.erase(at, 2);
  }
  return json;
}

std::string place_of(Here here) {
  return std::string(here.file_name()) + ':' + std::to_string(here.line()) + ": ";
}

std::size_t longest_number(std::string_view json) {
  std::size_t longest = 0;
  std::size_t run = 0;
  for (const char c : json) {
    run = std::string_view("0123456789+-.eE").find(c) != std::string_view::npos ? run + 1 : 0;
    longest = std::max(longest, run);
  }
  return longest;
}

/// A limit below 128 turns the fast paths off. This lowers one that the text does not reach; a text
/// with both a long number and a long string fails, rather than go untested.
Mapper without_fast_paths(const Mapper& mapper, std::string_view json) {
  constexpr std::size_t low = 127;
  Options slow = mapper.options();
  std::size_t& limit = json.size() > low && longest_number(json) <= low ? slow.max_number_length
                                                                        : slow.max_string_length;
  limit = std::min(limit, low);
  return mapper.with(slow);
}

/// The text is in a block of its exact size, so that a sanitizer sees any read past its end.
void on_every_path(const Mapper& mapper, std::string_view json, const Check& check) {
  if (tests_prefix_format()) return in_format_if_json(mapper, json, check);
  const std::string gap(5000, ' ');
  const std::string text(json);
  for (const std::string& form : {text, gap + text, text + gap}) {
    const std::vector<char> exact(form.begin(), form.end());
    check(mapper, {exact.data(), exact.size()});
  }
  check(without_fast_paths(mapper, json), json);
}

void compare(const rebox::Error& error, const Refusal& expected, Here here) {
  BOOST_CHECK_MESSAGE(error.code() == expected.code && error.path() == expected.path &&
                          error.message().find(expected.says) != std::string::npos,
                      place_of(here) << "\n  expected " << to_string(expected.code) << " "
                                     << expected.path << ": " << expected.says << "\n  got      "
                                     << to_string(error.code()) << " " << error.what());
}

}  // namespace

Mapper in_format(const Mapper& mapper) {
  return tests_prefix_format() ? mapper.with(prefix::module()) : mapper;
}

std::string in_format(std::string_view json) {
  return tests_prefix_format() ? converter().write(rebox::RawJson(std::string(json)))
                               : std::string(json);
}

std::string as_json(std::string_view output) {
  return std::string(tests_prefix_format() ? converter().read<rebox::RawJson>(output).text()
                                           : output);
}

void in_format_if_json(const Mapper& mapper, std::string_view text, const Check& check) {
  std::string input;
  try {
    input = in_format(text);
  } catch (const rebox::Error&) {
    return check(mapper, text);
  }
  check(in_format(mapper), input);
}

void same_output(std::string_view output, std::string_view json, Here here) {
  if (!tests_prefix_format()) return same(output, json, here);
  same(without_zero_fractions(as_json(output)), without_zero_fractions(as_json(in_format(json))),
       here);
}

void same(std::string_view actual, std::string_view expected, Here here) {
  BOOST_CHECK_MESSAGE(actual == expected,
                      place_of(here) << "\n  expected " << expected << "\n  got      " << actual);
}

void fails(const std::function<void()>& action, const Refusal& expected, Here here) {
  try {
    action();
  } catch (const rebox::Error& error) {
    compare(error, expected, here);
    return;
  }
  BOOST_ERROR(place_of(here) << "expected a " << to_string(expected.code) << " error");
}

void same_values(bool equal, std::string_view actual, std::string_view expected, Here here) {
  same(actual, expected, here);
  BOOST_CHECK_MESSAGE(equal, place_of(here) << "the value differs from the expected " << expected);
}

void check_reads(Reading read, const Mapper& mapper, std::string_view json, const Check& check,
                 Here here) {
  try {
    on_every_path(mapper, json, check);
    in_format_if_json(mapper, json, [&](const Mapper& used, std::string_view text) {
      for (const rebox::Error& error : read.validate(used, text)) {
        BOOST_ERROR(place_of(here) << "only validate finds " << error.what());
      }
    });
  } catch (const rebox::Error& error) {
    BOOST_ERROR(place_of(here) << error.what());
  }
}

void check_refuses(Reading read, const Mapper& mapper, std::string_view json,
                   const Refusal& expected, Here here) {
  on_every_path(mapper, json, [&](const Mapper& used, std::string_view text) {
    fails([&] { read.rewrite(used, text); }, expected, here);
  });
  if (expected.code == Errc::definition) return;
  const auto is_expected = [&](const rebox::Error& error) {
    return error.code() == expected.code && error.path() == expected.path;
  };
  in_format_if_json(mapper, json, [&](const Mapper& used, std::string_view text) {
    BOOST_CHECK_MESSAGE(std::ranges::any_of(read.validate(used, text), is_expected),
                        place_of(here) << "validate does not find this error");
  });
}

Module idle_filter() {
  const auto keep = [](const rebox::Field&, boost::json::value&) { return true; };
  return Module{"idle filter"}.filter({.on_write = keep, .on_read = keep});
}

std::string repeated(std::string_view text, std::size_t count) {
  std::string result;
  for (std::size_t i = 0; i < count; ++i) result += text;
  return result;
}

}  // namespace checks
