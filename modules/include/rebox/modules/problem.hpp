#pragma once

#include <boost/describe/class.hpp>
#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include <rebox/engine/error.hpp>
#include <rebox/engine/type.hpp>

namespace rebox {

/// The body of an HTTP error response, `application/problem+json` (RFC 9457). Any mapper writes and
/// reads it with these names, and leaves out what is null.
struct Problem {
  /// One thing that is wrong with the request.
  struct Item {
    /// `Error::reason`.
    std::string detail;
    /// `Error::path`, as a URI fragment: "#/lines/2/quantity".
    std::string pointer;
    /// Such as "type" or "missing".
    std::string code;
    /// `Error::record`, unless that is 0.
    std::optional<std::size_t> record{};
    /// `Error::line`, unless that is 0.
    std::optional<std::size_t> line{};
    /// `Error::column`, unless that is 0.
    std::optional<std::size_t> column{};
    /// `Error::offset`.
    std::optional<std::size_t> offset{};

    /// For rebox's own use.
    static void annotate(Type<Item>& type);
  };

  /// A URI for the kind of problem.
  std::string type = "about:blank";
  /// A short summary of that kind.
  std::string title = "Bad Request";
  /// The HTTP status.
  int status = 400;
  /// What went wrong this time.
  std::optional<std::string> detail{};
  /// A URI for this occurrence.
  std::optional<std::string> instance{};
  /// Each thing that is wrong with the request.
  std::vector<Item> errors{};

  /// For rebox's own use.
  static void annotate(Type<Problem>& settings);
};
BOOST_DESCRIBE_STRUCT(Problem::Item, (), (detail, pointer, code, record, line, column, offset))
BOOST_DESCRIBE_STRUCT(Problem, (), (type, title, status, detail, instance, errors))

/// \cond
namespace detail::problem_functions {
/// \endcond

/// A 400 that lists the errors, with no C++ name or hint in it. A `definition` or `io` error is the
/// server's fault: then it is a 500, which lists nothing.
Problem problem(std::span<const Error> errors);
/// The same for one error.
Problem problem(const Error& error);

/// \cond
}  // namespace detail::problem_functions

// Argument-dependent look-up does not follow this, so a program's own `problem(error)` has no
// rival.
using namespace detail::problem_functions;  // NOLINT(google-build-using-namespace)
/// \endcond

}  // namespace rebox
