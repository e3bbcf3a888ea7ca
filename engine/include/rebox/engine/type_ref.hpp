#pragma once

#include <optional>
#include <string>
#include <typeinfo>

namespace rebox {

namespace detail {
struct Shape;
bool same_type(const std::type_info& a, const std::type_info& b) noexcept;
}  // namespace detail

/// What a C++ type is, before any annotation or module has a say.
enum class Kind {
  boolean,
  integer,
  floating,
  string,
  enumeration,
  optional,
  pointer,
  array,  ///< Sequences, sets, fixed arrays and tuples.
  map,
  object,  ///< A described class.
  value_class,
  variant,
  tree,  ///< `boost::json::value`, `object` or `array`.
  other,
};

/// A C++ type, as introspectors and filters see it. Cheap to copy, and never dangles.
class TypeRef {
 public:
  explicit TypeRef(const detail::Shape& shape) noexcept : shape_(&shape) {}

  /// The name without its scope, such as "Pet" or "vector<Pet>".
  std::string name() const;
  /// The name with its scope, such as "shop::Pet".
  std::string qualified_name() const;
  Kind kind() const noexcept;
  const std::type_info& id() const noexcept;
  /// `sizeof`.
  std::size_t size() const noexcept;

  template <class T>
  bool is() const noexcept {
    return detail::same_type(id(), typeid(T));
  }

  bool is_value_class() const noexcept { return kind() == Kind::value_class; }
  /// What a value class wraps; empty for any other type.
  std::optional<TypeRef> payload() const noexcept;
  /// What an optional, a pointer, a sequence or a map holds; empty for any other type.
  std::optional<TypeRef> element() const noexcept;

  friend bool operator==(TypeRef a, TypeRef b) noexcept {
    return detail::same_type(a.id(), b.id());
  }

 private:
  const detail::Shape* shape_;
};

}  // namespace rebox
