#pragma once

// The body of an HTTP error response, `application/problem+json` (RFC 9457).

#include <boost/describe/class.hpp>
#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include <rebox/engine/error.hpp>
#include <rebox/engine/type.hpp>

namespace rebox {

/// Any mapper writes and reads it with these names, and leaves out what is empty.
struct Problem {
  /// One thing that is wrong with the request.
  struct Item {
    /// `Error::reason`.
    std::string detail;
    /// `Error::path`, as a URI fragment: "#/lines/2/quantity".
    std::string pointer;
    /// Such as "type" or "missing".
    std::string code;
    std::optional<std::size_t> record{};
    std::optional<std::size_t> line{};
    std::optional<std::size_t> column{};
    std::optional<std::size_t> offset{};

    static void annotate(Type<Item>& type);
  };

  std::string type = "about:blank";
  std::string title = "Bad Request";
  int status = 400;
  std::optional<std::string> detail{};
  std::optional<std::string> instance{};
  std::vector<Item> errors{};

  static void annotate(Type<Problem>& settings);
};
BOOST_DESCRIBE_STRUCT(Problem::Item, (), (detail, pointer, code, record, line, column, offset))
BOOST_DESCRIBE_STRUCT(Problem, (), (type, title, status, detail, instance, errors))

namespace detail::problem_functions {

/// A 400 that lists the errors, with no C++ name or hint in it. A `definition` or `io` error is the
/// server's fault: then it is a 500, which lists nothing.
Problem problem(std::span<const Error> errors);
Problem problem(const Error& error);

}  // namespace detail::problem_functions

// Argument-dependent look-up does not follow this, so a program's own `problem(error)` has no
// rival.
using namespace detail::problem_functions;  // NOLINT(google-build-using-namespace)

}  // namespace rebox
