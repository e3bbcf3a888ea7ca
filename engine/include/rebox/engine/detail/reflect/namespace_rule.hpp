#pragma once

// Which types a REBOX_REFLECT_NAMESPACE catches.

#include <type_traits>

#include <rebox/engine/detail/shape/reflection_hooks.hpp>
#include <rebox/engine/detail/shape/signatures.hpp>
#include <rebox/engine/detail/shape/string_form.hpp>
#include <rebox/engine/detail/shape/tag_invoke.hpp>

namespace rebox::detail {

/// A reflected namespace holds a using-declaration of this. However many of those a look-up meets,
/// they are one function, so the call is never ambiguous. No type lives here, so nothing else
/// leads to it.
namespace namespace_mark {
void rebox_reflect_namespace(const void* type);
}

/// Look-up for a class searches the namespaces of its bases, but not those of their arguments.
template <class T>
struct WithoutArguments {
  struct Type : T {};
};

template <template <class...> class Template>
struct TemplateAlone {};

/// Nothing derives from a final class, but a template of types can be named apart from them.
template <class T>
inline constexpr bool is_of_reflected_template = false;
template <template <class...> class Template, class... Arguments>
inline constexpr bool is_of_reflected_template<Template<Arguments...>> =
    MeetsReflectedNamespace<TemplateAlone<Template>>;

/// Look-up for `std::array<api::Order, 2>` searches `api` too, which must not count.
template <class T>
constexpr bool lives_in_reflected_namespace() {
  if constexpr (!ends_with_template_arguments(type_signature<T>())) {
    return true;
  } else if constexpr (std::is_final_v<T> || std::is_union_v<T>) {
    return is_of_reflected_template<T>;
  } else {
    return MeetsReflectedNamespace<typename WithoutArguments<T>::Type>;
  }
}

template <class T>
concept UnmappedAggregate = (std::is_class_v<T> || std::is_union_v<T>) && std::is_aggregate_v<T> &&
                            !HasStringForm<T> && !InvokesTo<T> && !InvokesFrom<T>;

template <class T>
concept CaughtAggregate = UnmappedAggregate<T> && lives_in_reflected_namespace<T>();

/// It is asked only about a type that has no other form.
template <class T>
struct NamespaceRule {
  static constexpr bool catches = CaughtAggregate<T>;
};

}  // namespace rebox::detail
