#pragma once

#include <boost/json/value.hpp>
#include <cstddef>
#include <functional>
#include <string>
#include <type_traits>
#include <utility>

#include <rebox/engine/context.hpp>
#include <rebox/engine/type_ref.hpp>

namespace rebox {

/// The property that a filter is looking at.
class Field {
 public:
  /// The mapper makes these; so may a test of a filter.
  Field(std::string name, std::string member_name, TypeRef owner, TypeRef type)
      : name_(std::move(name)), member_name_(std::move(member_name)), owner_(owner), type_(type) {}

  /// The JSON name.
  const std::string& name() const noexcept { return name_; }
  /// The name in C++, which no naming strategy changes.
  const std::string& member_name() const noexcept { return member_name_; }
  /// The class that is being read or written.
  TypeRef owner() const noexcept { return owner_; }
  /// The C++ type of the property.
  TypeRef type() const noexcept { return type_; }

 private:
  std::string name_;
  std::string member_name_;
  TypeRef owner_;
  TypeRef type_;
};

namespace detail {

/// A filter's function that takes the context. The mapper finds it inside a `std::function`.
struct FilterInContext {
  std::function<bool(const Field&, boost::json::value&, const Context&)> function;

  /// A `definition` error: going on with no context might show what the filter is to hide.
  bool operator()(const Field& field, boost::json::value& value) const;
};

/// A `Filter::Function` that can also be made from, and called as, one with a last `const
/// Context&`.
class FilterFunction : public std::function<bool(const Field&, boost::json::value&)> {
  using Plain = std::function<bool(const Field&, boost::json::value&)>;

 public:
  FilterFunction() = default;
  // NOLINTBEGIN(google-explicit-constructor): as with `std::function`
  FilterFunction(std::nullptr_t) noexcept {}

  template <class F>
    requires(!std::is_same_v<F, FilterFunction> && std::is_constructible_v<Plain, F>)
  FilterFunction(F given) : Plain(std::move(given)) {}

  template <class F>
    requires(!std::is_same_v<F, FilterFunction> && !std::is_constructible_v<Plain, F> &&
             std::is_invocable_r_v<bool, F&, const Field&, boost::json::value&, const Context&>)
  FilterFunction(F given) : Plain(FilterInContext{std::move(given)}) {}
  // NOLINTEND(google-explicit-constructor)

  using Plain::operator();
  bool operator()(const Field& field, boost::json::value& value, const Context& context) const {
    const auto* const in_context = target<FilterInContext>();
    return in_context != nullptr ? in_context->function(field, value, context)
                                 : (*this)(field, value);
  }
};

}  // namespace detail

/// Sees every field of every object as JSON, and may change it. Returning false drops the field.
/// Any of the functions may be left out.
struct Filter {
  /// What looks at a field. It may change the value, and returns whether to keep the field.
  using Function = std::function<bool(const Field&, boost::json::value&)>;

  /// A `Function` that sees each field before it is written. It may take a last `const Context&`.
  detail::FilterFunction on_write = nullptr;
  /// The same before a field is read, if its key is there.
  detail::FilterFunction on_read = nullptr;
  /// Which fields the other two see. It is asked once for each property and direction, when a type
  /// is first used, and a field that no filter selects costs nothing.
  std::function<bool(const Field&)> select = nullptr;
};

}  // namespace rebox
