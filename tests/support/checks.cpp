#include "support/checks.hpp"

#include <algorithm>

#include <memory>

namespace checks {
namespace {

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
  if (!format_under_test().empty()) {
    in_format_if_json(mapper, json, check);
    // Only this limit turns the binary fast paths off.
    if (Options slow = mapper.options(); json.size() < 128) {
      slow.max_string_length = std::min<std::size_t>(slow.max_string_length, 127);
      in_format_if_json(mapper.with(slow), json, check);
    }
    return;
  }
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

void in_format_if_json(const Mapper& mapper, std::string_view text, const Check& check) {
  const auto as_it_is = [&] { in_json([&] { check(mapper, text); }); };
  std::string input;
  try {
    input = in_format(text);
  } catch (const rebox::Error&) {
    return as_it_is();
  }
  try {
    check(in_format(mapper), input);
  } catch (const rebox::Error& error) {
    if (!is_beyond_format(error)) throw;
    as_it_is();
  }
}

void same_output(std::string_view output, std::string_view json, Here here) {
  if (format_under_test().empty()) return same(output, json, here);
  BOOST_CHECK_MESSAGE(has_same_data(output, json), place_of(here)
                                                       << "\n  expected " << json << "\n  got      "
                                                       << as_json(output));
}

void check_writes(const Mapper& mapper, Write write, const void* value, std::string_view json,
                  Here here) {
  in_format_if_held([&] { same_output(write(in_format(mapper), value), json, here); });
}

void check_cannot_write(const Mapper& mapper, Write write, const void* value,
                        const Refusal& expected, Here here) {
  const auto check = [&] {
    in_format_if_held([&] { fails([&] { write(in_format(mapper), value); }, expected, here); });
  };
  try {
    if (!format_under_test().empty()) write(mapper, value);
  } catch (const rebox::Error& error) {
    if (error.hint().find("Options::non_finite") != std::string::npos)
      return except_in({"cbor", "msgpack", "yaml", "toml"}, check);
  }
  check();
}

void same(std::string_view actual, std::string_view expected, Here here) {
  BOOST_CHECK_MESSAGE(actual == expected,
                      place_of(here) << "\n  expected " << expected << "\n  got      " << actual);
}

void fails(const std::function<void()>& action, const Refusal& expected, Here here) {
  try {
    action();
  } catch (const rebox::Error& error) {
    if (!format_under_test().empty() && is_beyond_format(error)) throw;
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
