// What the tests say their expectations with. A document is read along every path through the
// reader (short and padded, at the start and at the end of a long text, with the fast paths off,
// and by `validate`), and all must agree.
//
// Expectations are JSON. With REBOX_TEST_FORMAT set they are converted, and the mapper reads and
// writes that format in their place, where it can hold them; see formats.hpp.
#pragma once

#include <boost/test/unit_test.hpp>
#include <functional>
#include <map>
#include <random>
#include <set>
#include <source_location>
#include <sstream>
#include <string>
#include <string_view>

#include <rebox/rebox.hpp>

#include "support/equal.hpp"
#include "support/formats.hpp"

namespace checks {

using rebox::Errc;
using rebox::Mapper;
using rebox::Module;
using rebox::Options;
using Here = std::source_location;

/// An error: its code, its whole path, and a part of its message.
struct Refusal {
  Errc code;
  std::string path{};
  std::string says{};
};

using Check = std::function<void(const Mapper&, std::string_view json)>;

/// Text that is no JSON cannot be converted, and is checked as it is.
void in_format_if_json(const Mapper& mapper, std::string_view text, const Check& check);

template <class T>
T decode(const Mapper& mapper, std::string_view json) {
  std::optional<T> value;
  in_format_if_json(mapper, json, [&](const Mapper& used, std::string_view text) {
    value.emplace(used.read<T>(text));
  });
  return std::move(value).value();
}
template <class T>
std::string encode(const Mapper& mapper, const T& value) {
  std::string json;
  in_format_if_held([&] { json = as_json(in_format(mapper).write(value)); });
  return json;
}

struct Reading {
  std::string (*rewrite)(const Mapper&, std::string_view json);
  std::vector<rebox::Error> (*validate)(const Mapper&, std::string_view json);
};

template <class T>
inline constexpr Reading reading{
    [](const Mapper& mapper, std::string_view json) { return mapper.write(mapper.read<T>(json)); },
    [](const Mapper& mapper, std::string_view json) { return mapper.validate<T>(json); }};

/// Runs `check`, which reads, along every path. `validate` must find nothing.
void check_reads(Reading read, const Mapper& mapper, std::string_view json, const Check& check,
                 Here here);
void check_refuses(Reading read, const Mapper& mapper, std::string_view json,
                   const Refusal& expected, Here here);

using Write = std::string (*)(const Mapper&, const void* value);

template <class T>
std::string write_any(const Mapper& mapper, const void* value) {
  return mapper.write(*static_cast<const T*>(value));
}

void check_writes(const Mapper& mapper, Write write, const void* value, std::string_view json,
                  Here here);
void check_cannot_write(const Mapper& mapper, Write write, const void* value,
                        const Refusal& expected, Here here);

void same(std::string_view actual, std::string_view expected, Here here = Here::current());
/// `output` is in the format under test.
void same_output(std::string_view output, std::string_view json, Here here);
void fails(const std::function<void()>& action, const Refusal& expected,
           Here here = Here::current());

/// Fails with the JSON of both values unless they are `equal`.
void same_values(bool equal, std::string_view actual, std::string_view expected, Here here);

/// What is read from `json` is written as `expected`. Where that is `json` again, which a reader
/// and a writer with the same fault would pass, use `reads_as`.
template <class T>
void reads(const Mapper& mapper, std::string_view json, std::string_view expected,
           Here here = Here::current()) {
  const auto check = [&](const Mapper& used, std::string_view text) {
    same_output(reading<T>.rewrite(used, text), expected, here);
  };
  check_reads(reading<T>, mapper, json, check, here);
}

/// What is read from `json` is this value.
template <class T>
void reads_as(const Mapper& mapper, std::string_view json, const T& expected,
              Here here = Here::current()) {
  const auto check = [&](const Mapper& used, std::string_view text) {
    const T actual = used.read<T>(text);
    same_values(checks::equal(actual, expected), used.write(actual), used.write(expected), here);
  };
  check_reads(reading<T>, mapper, json, check, here);
}

template <class T>
void refuses(const Mapper& mapper, std::string_view json, const Refusal& expected,
             Here here = Here::current()) {
  check_refuses(reading<T>, mapper, json, expected, here);
}

template <class T>
void writes(const Mapper& mapper, const T& value, std::string_view json,
            Here here = Here::current()) {
  check_writes(mapper, &write_any<T>, std::addressof(value), json, here);
}

/// The value is written as the JSON, and the JSON read as the value.
template <class T>
void maps(const Mapper& mapper, const T& value, std::string_view json,
          Here here = Here::current()) {
  writes(mapper, value, json, here);
  reads_as(mapper, json, value, here);
}

template <class T>
void cannot_write(const Mapper& mapper, const T& value, const Refusal& expected,
                  Here here = Here::current()) {
  check_cannot_write(mapper, &write_any<T>, std::addressof(value), expected, here);
}

template <class T>
void ill_defined(const Mapper& mapper, const std::string& says, Here here = Here::current()) {
  fails([&] { mapper.check<T>(); }, {Errc::definition, "", says}, here);
}

template <class T>
void patches(const Mapper& mapper, std::string_view before, std::string_view patch,
             std::string_view after, Here here = Here::current()) {
  T target = mapper.read<T>(before);
  in_format_if_json(mapper, patch,
                    [&](const Mapper& used, std::string_view text) { used.update(target, text); });
  same(mapper.write(target), after, here);
}

/// The patch is refused, and changes nothing.
template <class T>
void stays(const Mapper& mapper, std::string_view before, std::string_view patch,
           const Refusal& refusal, Here here = Here::current()) {
  T target = mapper.read<T>(before);
  const auto update = [&](const Mapper& used, std::string_view text) {
    fails([&] { used.update(target, text); }, refusal, here);
  };
  in_format_if_json(mapper, patch, update);
  same(mapper.write(target), before, here);
}

/// A mapper with one module, which `configure(Module&)` or `configure(Type<T>&)` fills.
inline Mapper with_module(const std::function<void(Module&)>& configure,
                          const Options& options = {}) {
  Module module{"test"};
  configure(module);
  return Mapper{options, module};
}
template <class T>
Mapper with_type(const std::function<void(rebox::Type<T>&)>& configure,
                 const Options& options = {}) {
  return with_module([&](Module& module) { configure(module.type<T>()); }, options);
}

inline const Mapper plain;

/// A filter that keeps every field as it is, in both directions.
Module idle_filter();

std::string repeated(std::string_view text, std::size_t count);

}  // namespace checks

using namespace checks;
