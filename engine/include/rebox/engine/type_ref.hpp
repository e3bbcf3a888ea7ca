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
  boolean,      ///< `bool`.
  integer,      ///< Integers of up to 64 bits, and characters.
  floating,     ///< `float`, `double` and `long double`.
  string,       ///< Strings, their views and C strings.
  enumeration,  ///< Enums, described or not.
  optional,     ///< `std::optional` and its like.
  pointer,      ///< Smart pointers.
  array,        ///< Sequences, sets, fixed arrays and tuples.
  map,          ///< Containers of keys and values.
  object,       ///< A described or reflected class.
  value_class,  ///< A wrapper that maps as its payload.
  variant,      ///< `std::variant` and its like.
  tree,         ///< `boost::json::value`, `object` or `array`.
  other,        ///< Anything else, such as a time or a class that maps through a converter.
};

/// A C++ type, as introspectors and filters see it. Cheap to copy, and never dangles.
class TypeRef {
 public:
  /// For rebox's own use.
  explicit TypeRef(const detail::Shape& shape) noexcept : shape_(&shape) {}

  /// The name without its scope, such as "Pet" or "vector<Pet>".
  std::string name() const;
  /// The name with its scope, such as "shop::Pet".
  std::string qualified_name() const;
  /// What it is in C++.
  Kind kind() const noexcept;
  /// Its `typeid`.
  const std::type_info& id() const noexcept;
  /// `sizeof`.
  std::size_t size() const noexcept;

  /// Whether it is exactly T.
  template <class T>
  bool is() const noexcept {
    return detail::same_type(id(), typeid(T));
  }

  /// Short for `kind() == Kind::value_class`.
  bool is_value_class() const noexcept { return kind() == Kind::value_class; }
  /// What a value class wraps; empty for any other type.
  std::optional<TypeRef> payload() const noexcept;
  /// What an optional, a pointer, a sequence or a map holds; empty for any other type.
  std::optional<TypeRef> element() const noexcept;

  /// Whether both are one type, even across shared libraries.
  friend bool operator==(TypeRef a, TypeRef b) noexcept {
    return detail::same_type(a.id(), b.id());
  }

 private:
  const detail::Shape* shape_;
};

}  // namespace rebox
