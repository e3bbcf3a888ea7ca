#pragma once

// Decides what a C++ type is. Containers are recognised by their interface, not their name.

#include <array>
#include <boost/describe/enumerators.hpp>
#include <boost/describe/members.hpp>
#include <boost/json/value.hpp>
#include <boost/mp11/algorithm.hpp>
#include <concepts>
#include <iterator>
#include <memory>
#include <optional>
#include <string>
#include <tuple>
#include <variant>

#include <rebox/engine/detail/shape/container_state.hpp>
#include <rebox/engine/detail/shape/library.hpp>
#include <rebox/engine/detail/shape/reflection_hooks.hpp>
#include <rebox/engine/detail/shape/shape.hpp>
#include <rebox/engine/detail/shape/text_kinds.hpp>
#include <rebox/engine/mapping.hpp>

namespace boost {
template <class T>
class optional;  // NOLINT(readability-identifier-naming)
template <class T, std::size_t N>
class array;  // NOLINT(readability-identifier-naming)
}  // namespace boost

namespace rebox::detail {

template <class T, template <class...> class Template>
inline constexpr bool is_instance = false;
template <template <class...> class Template, class... Args>
inline constexpr bool is_instance<Template<Args...>, Template> = true;

template <class T>
concept Described = std::is_class_v<T> && boost::describe::has_describe_members<T>::value;

template <class T>
concept DeclaresMapping = requires { rebox_mapping(Tag<T>{}); };

template <class T>
constexpr auto find_mapping() {
  if constexpr (DeclaresMapping<T>) {
    return Tag<decltype(rebox_mapping(Tag<T>{}))>{};
  } else if constexpr (Described<T> || std::is_floating_point_v<T> ||
                       (std::is_integral_v<T> && sizeof(T) <= 8) || NamedForReflection<T>) {
    return Tag<void>{};
  } else {
    return Tag<typename DefaultMapping<T>::type>{};
  }
}

template <class>
struct Untagged;
template <class T>
struct Untagged<Tag<T>> {
  using type = T;
};

/// See <rebox/engine/mapping.hpp>. Void if T has none.
template <class T>
using MappingOf = typename Untagged<decltype(find_mapping<T>())>::type;

template <class T>
concept Wrapper = requires { typename MappingOf<T>::Payload; };

template <class T>
concept OnlyStores = Wrapper<T> && (requires { requires MappingOf<T>::only_stores; } ||
                                    requires { requires MappingOf<T>::transparent; });

template <class E>
std::optional<E>* optional_base(const std::optional<E>*);
template <class E>
boost::optional<E>* optional_base(const boost::optional<E>*);
/// The optional that T is, or is derived from.
template <class T>
using OptionalBase = std::remove_pointer_t<decltype(detail::optional_base(std::declval<T*>()))>;

template <class T>
concept Optional = std::is_class_v<T> && std::is_object_v<typename OptionalBase<T>::value_type> &&
                   std::is_default_constructible_v<T> && !HasStringFormOver<T, OptionalBase<T>>;

template <class T>
concept Variant =
    std::is_class_v<T> && std::is_convertible_v<T*, VariantBase<T>*> &&
    (StandardVariant<VariantBase<T>> || BoostVariant2<VariantBase<T>> ||
     (BoostVariant<VariantBase<T>> &&
      !boost::mp11::mp_any_of<boost::mp11::mp_rename<VariantBase<T>, boost::mp11::mp_list>,
                              std::is_reference>::value)) &&
    !HasStringFormOver<T, VariantBase<T>>;

template <class T>
concept Pointer = (std::same_as<T, std::unique_ptr<typename T::element_type>> ||
                   std::same_as<T, std::shared_ptr<typename T::element_type>>) &&
                  std::is_object_v<typename T::element_type>;

template <class T>
concept Range = requires(const T& range) {
  typename T::value_type;
  { range.begin() != range.end() } -> std::convertible_to<bool>;
  { *range.begin() } -> std::convertible_to<const typename T::value_type&>;
} && !std::same_as<typename T::value_type, T>;

template <class T>
concept Keyed = Range<T> && requires { typename T::key_type; };

template <class T>
concept HasMapped = requires { typename T::mapped_type; };

/// It holds one value for each key. A multimap is a sequence of pairs.
template <class T>
concept Map = Keyed<T> && HasMapped<T> &&
              (requires(T& map, const typename T::key_type& key) { map.at(key); } ||
               requires(T& map, typename T::value_type&& entry) {
                 map.insert(std::move(entry)).second;
               }) && requires(const T& map) { map.begin()->first, map.begin()->second; };

template <class T>
struct FixedArray : std::false_type {};
template <class E, std::size_t N>
struct FixedArray<E[N]> : std::true_type {
  using Element = E;
  static constexpr std::size_t count = N;
};
template <class E, std::size_t N>
struct FixedArray<std::array<E, N>> : std::true_type {
  using Element = E;
  static constexpr std::size_t count = N;
};

template <class E, std::size_t N>
struct FixedArray<boost::array<E, N>> : FixedArray<std::array<E, N>> {};

/// A property tree has data of its own, and the elements of a bimap cannot stand alone.
template <class T>
concept OnlyLooksLikeSequence =
    FromLibrary<T> && (requires { typename T::data_type; } || requires { typename T::left_map; });

template <class T>
concept Tree = std::same_as<T, boost::json::value> || std::same_as<T, boost::json::object> ||
               std::same_as<T, boost::json::array>;

template <class T>
constexpr Form form_of() {
  if constexpr (std::same_as<T, bool>) {
    return Form::boolean;
  } else if constexpr (std::integral<T> && sizeof(T) <= 8) {
    // A char is the same number on every processor.
    return std::is_signed_v<T> || std::same_as<T, char> ? Form::signed_integer
                                                        : Form::unsigned_integer;
  } else if constexpr (std::same_as<T, float> || std::same_as<T, double> ||
                       std::same_as<T, long double>) {
    return Form::floating;
  } else if constexpr (Tree<T>) {
    return Form::tree;
  } else if constexpr (!std::is_void_v<MappingOf<T>>) {
    return Wrapper<T> ? Form::wrapper : Form::opaque;
  } else if constexpr (std::is_enum_v<T>) {
    return sizeof(T) <= 8 ? Form::enumeration : Form::opaque;
  } else if constexpr (Described<T>) {
    return Form::object;
  } else if constexpr (NamedForReflection<T>) {
    return Reflection<T>::form;
  } else if constexpr (Text<T>) {
    return Form::string;
  } else if constexpr (std::same_as<T, std::monostate> || std::is_null_pointer_v<T> ||
                       BoostNull<T>) {
    return Form::null;
  } else if constexpr (Optional<T>) {
    return Form::optional;
  } else if constexpr (Pointer<T>) {
    return Form::pointer;
  } else if constexpr (Variant<T>) {
    return Form::variant;
  } else if constexpr (FixedArray<T>::value) {
    return Form::array;
  } else if constexpr (is_instance<T, std::tuple> || is_instance<T, std::pair>) {
    return Form::tuple;
  } else if constexpr (Map<T>) {
    return Form::map;
  } else if constexpr (Range<T> && !NamesItsParser<T> && !StringClass<T> &&
                       !OnlyLooksLikeSequence<T>) {
    return Form::sequence;
  } else if constexpr (CaughtByNamespace<T>) {
    return Reflection<T>::form;
  } else {
    return Form::opaque;
  }
}

template <class T>
inline constexpr Form form = form_of<T>();

/// An object whose members the compiler lists.
template <class T>
concept Reflected = !Described<T> && form<T> == Form::object;

template <class T>
concept HasMemberList = Described<T> || Reflected<T>;

template <class T>
constexpr auto find_inner() {
  if constexpr (form<T> == Form::wrapper) {
    return Tag<typename MappingOf<T>::Payload>{};
  } else if constexpr (form<T> == Form::optional || form<T> == Form::sequence) {
    return Tag<std::remove_cvref_t<typename T::value_type>>{};
  } else if constexpr (form<T> == Form::pointer) {
    return Tag<std::remove_cv_t<typename T::element_type>>{};
  } else if constexpr (form<T> == Form::array) {
    return Tag<std::remove_cv_t<typename FixedArray<T>::Element>>{};
  } else if constexpr (form<T> == Form::map) {
    return Tag<std::remove_cv_t<typename T::mapped_type>>{};
  } else {
    return Tag<void>{};
  }
}

/// The one type that T holds: a payload, element, pointee or mapped type. Void if there is none.
template <class T>
using Inner = typename Untagged<decltype(find_inner<T>())>::type;

/// `value` is what `Shape::parts` points to.
template <class T, Form = form<T>>
struct Parts {};

/// Whether a value can be moved into a new object.
template <class T>
concept Movable = std::is_move_constructible_v<std::remove_all_extents_t<T>>;

template <class T>
T& as(void* value) noexcept {
  return *static_cast<T*>(value);
}

template <class T>
const T& as(const void* value) noexcept {
  return *static_cast<const T*>(value);
}

template <class T>
T&& take(void* value) noexcept {
  return std::move(*static_cast<T*>(value));
}

}  // namespace rebox::detail
