#include "resolve/refusals.hpp"

#include <algorithm>
#include <array>
#include <string_view>

#include "plan/scalar/scalars.hpp"

namespace rebox::detail {
namespace {

/// Types of the standard library and of Boost that are refused for one reason.
struct Refusal {
  /// How their qualified names start.
  std::array<std::string_view, 4> names;
  std::string_view cause;
  /// Besides a converter, which serves for any type.
  std::string_view cure;
};

constexpr Refusal refusals[] = {
    {{"std::reference_wrapper<", "std::weak_ptr<", "boost::weak_ptr<", "boost::optional<"},
     "refers to a value that it does not own, so there is nowhere to read one into",
     "hold the value itself or a std::shared_ptr"},
    {{"std::unique_ptr<", "std::shared_ptr<"},
     "has a deleter of its own or points to an unknown number or type of values",
     "use a plain std::unique_ptr or a std::vector"},
    {{"boost::shared_ptr<", "boost::scoped_ptr<", "boost::intrusive_ptr<",
      "boost::local_shared_ptr<"},
     "is not one of the standard library's smart pointers",
     "use std::unique_ptr or std::shared_ptr"},
    {{"std::any", "boost::any"},
     "can hold any type, and JSON would not say which",
     "use a std::variant or a boost::json::value"},
    {{"std::function<", "std::move_only_function<", "boost::function"},
     "holds code, not data",
     "ignore() the member"},
    {{"std::expected<", "boost::system::result<", "boost::outcome_v2::"},
     "is a value or an error, and nothing says how JSON tells them apart",
     "use a std::variant with tags"},
    {{"std::queue<", "std::stack<", "std::priority_queue<"},
     "does not show its elements",
     "use the container that it adapts"},
    {{"boost::bimaps::"},
     "has elements that cannot exist apart from it",
     "use a std::vector of std::pair"},
    {{"boost::property_tree::"},
     "has both data and children at each node, which JSON cannot hold",
     "use a boost::json::value"},
    {{"std::chrono::time_point<"},
     "counts from a start that is not the system clock's, and means nothing elsewhere",
     "use a std::chrono::sys_time or a duration"},
    {{"boost::gregorian::", "boost::posix_time::", "boost::chrono::"},
     "has no mapping of its own",
     "use the types of std::chrono"},
    {{"boost::logic::tribool"}, "has a third state", "use a std::optional<bool>"},
    {{"std::error_code", "std::error_condition", "boost::system::error_"},
     "points to a category, which exists only in this process",
     "use an enum"},
};

std::string why_library_type(const std::string& qualified_name) {
  const auto* const known = std::ranges::find_if(refusals, [&](const Refusal& refusal) {
    return std::ranges::any_of(refusal.names, [&](std::string_view start) {
      return !start.empty() && qualified_name.starts_with(start);
    });
  });
  if (known == std::end(refusals)) {
    return " has no mapping that is known to keep its value; give it a converter, or ignore() the "
           "member";
  }
  return ' ' + std::string(known->cause) + "; " + std::string(known->cure) +
         ", or give it a converter";
}

std::string why_not_built(const Shape& shape) {
  if (shape.state == State::needed) return lacks_state(shape);
  const std::string name = name_of(shape);
  if (shape.form == Form::wrapper) {
    return name + " has no public constructor that takes its payload, " + name_of(*shape.inner) +
           "; add one, or give it a creator";
  }
  if (is_view(shape)) {
    return name +
           " can be written but not read, as it does not own its text; read into a std::string, or "
           "call read_borrowed with a buffer that outlives the result";
  }
  if (shape.form == Form::string || shape.form == Form::sequence || shape.form == Form::map) {
    return name +
           " can be written but not read, as it cannot be built from its elements; read into a "
           "type that owns them, such as std::string or std::vector, or give it a converter";
  }
  return name +
         " can be written but not read, as it cannot be built by moving a value into it; let it "
         "hold values, not references, and inherit the constructors of its base, or give it a "
         "converter";
}

const char* what_is_unseen(Unseen unseen) {
  switch (unseen) {
    case Unseen::base:
      return "has a base class";
    case Unseen::union_members:
      return "is or holds a union";
    case Unseen::tuple_like:
      return "has a std::tuple_size";
    case Unseen::too_many:
      return "has more than 200 members";
    case Unseen::uncounted:
      return "has a C array, a reference or other members that cannot be counted";
    case Unseen::unaddressed:
      return "has a bit-field, a reference or a packed member";
    default:
      return "is not an aggregate";
  }
}

}  // namespace

std::string why_unmapped(const Shape& shape, Direction direction) {
  const std::string name = name_of(shape);
  if (shape.unseen != Unseen::nothing) {
    return name + " cannot be reflected, as it " + what_is_unseen(shape.unseen) +
           "; describe it with BOOST_DESCRIBE_STRUCT, or give it a converter";
  }
  if (shape.hides_members) {
    return name +
           " has members besides the elements or the value that it shows, and they would be lost; "
           "hold those in a member and describe the class, or give it a converter";
  }
  if (shape.form != Form::opaque) return why_not_built(shape);

  const std::string qualified_name = TypeRef(shape).qualified_name();
  if (qualified_name.ends_with('*')) {
    return qualified_name +
           " is a raw pointer, which says neither who owns its target nor how many values there "
           "are; use std::unique_ptr or std::shared_ptr, or give it a converter";
  }
  if (!shape.has_mapping &&
      (qualified_name.starts_with("std::") || qualified_name.starts_with("boost::"))) {
    return name + why_library_type(qualified_name);
  }
  const bool reading = direction == Direction::read;
  return std::string("nothing says how to ") + (reading ? "read " : "write ") + name +
         "; describe it with BOOST_DESCRIBE_STRUCT or REBOX_VALUE_CLASS in its namespace, give it "
         "a converter" +
         (reading ? ", a creator or a deserializer" : " or a serializer") +
         ", or ignore() the member";
}

}  // namespace rebox::detail
