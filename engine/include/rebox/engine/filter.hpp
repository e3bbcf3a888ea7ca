#pragma once

#include <boost/json/value.hpp>
#include <functional>
#include <string>
#include <utility>

#include <rebox/engine/type_ref.hpp>

namespace rebox {

/// The property that a filter is looking at.
class Field {
 public:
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

/// Sees every field of every object as JSON, and may change it. Returning false drops the field.
/// Any of the functions may be left out.
struct Filter {
  using Function = std::function<bool(const Field&, boost::json::value&)>;

  Function on_write = nullptr;
  Function on_read = nullptr;
  /// Which fields the other two see. It is asked once for each property and direction, when a type
  /// is first used, and a field that no filter selects costs nothing.
  std::function<bool(const Field&)> select = nullptr;
};

}  // namespace rebox
