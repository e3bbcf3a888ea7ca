#pragma once

// The built-in mapping of a type that has Boost.JSON conversions of its own.

#include <boost/json/value.hpp>
#include <boost/json/value_from.hpp>
#include <boost/json/value_to.hpp>

#include <rebox/engine/detail/shape/aggregate.hpp>
#include <rebox/engine/type.hpp>

namespace rebox::detail {

/// From Boost 1.83 on, a conversion may take a context or two. One that takes any is given this.
struct NoContext {};

template <class T, class... Context>
concept ToWith = requires(const boost::json::value& tree, const Context&... context) {
  tag_invoke(boost::json::value_to_tag<T>{}, tree, context...);
};
template <class T, class... Context>
concept TryToWith = requires(const boost::json::value& tree, const Context&... context) {
  tag_invoke(boost::json::try_value_to_tag<T>{}, tree, context...);
};
template <class T, class... Context>
concept FromWith = requires(boost::json::value& tree, const T& value, const Context&... context) {
  tag_invoke(boost::json::value_from_tag{}, tree, value, context...);
};

template <class T, class... Context>
concept InvokesToWith = ToWith<T, Context...> || TryToWith<T, Context...>;

template <class T>
concept InvokesTo =
    InvokesToWith<T> || InvokesToWith<T, NoContext> || InvokesToWith<T, NoContext, NoContext>;

template <class T>
concept InvokesFrom = FromWith<T> || FromWith<T, NoContext> || FromWith<T, NoContext, NoContext>;

template <class T, class... Context>
T convert_to(const boost::json::value& tree, const Context&... context) {
  if constexpr (ToWith<T, Context...>) {
    return tag_invoke(boost::json::value_to_tag<T>{}, tree, context...);
  } else if constexpr (TryToWith<T, Context...>) {
    return tag_invoke(boost::json::try_value_to_tag<T>{}, tree, context...).value();
  } else {
    return convert_to<T>(tree, context..., NoContext{});
  }
}

template <class T, class... Context>
boost::json::value convert_from(const T& value, const Context&... context) {
  if constexpr (FromWith<T, Context...>) {
    boost::json::value tree;
    tag_invoke(boost::json::value_from_tag{}, tree, value, context...);
    return tree;
  } else {
    return convert_from(value, context..., NoContext{});
  }
}

/// Its function beats Boost's for `Base`, and gives way to any for a class that is derived from
/// that.
template <class Base>
struct BeyondBase : boost::json::value_from_tag {
  friend void tag_invoke(boost::json::value_from_tag, boost::json::value&, const Base&) = delete;
  friend void tag_invoke(boost::json::value_from_tag, boost::json::value&, const Base&,
                         const NoContext&) = delete;
};

template <class T, class Base, class... Context>
concept FromBeyond = requires(boost::json::value& tree, const T& value, const Context&... context) {
  tag_invoke(BeyondBase<Base>{}, tree, value, context...);
};

template <class T, class Base>
concept HasOwnConversion = InvokesTo<T> || FromBeyond<T, Base> || FromBeyond<T, Base, NoContext>;

template <class T>
using InvokesFromTrait = std::bool_constant<InvokesFrom<T>>;

/// A base class's conversion accepts the derived class too, and would slice it.
template <class T>
concept InheritsConversion =
    Described<T> && !InvokesTo<T> && mp::mp_any_of<Bases<T>, InvokesFromTrait>::value;

template <class T>
concept PrintsItself = form<T> == Form::opaque && HasOwnStringForm<T> &&
                       (HasToString<T> || HasFreeToString<T> || free_function::HasOwnStreaming<T>);

template <class T, Form Kind, class Base>
concept HasOnlyBoosts = (form<T> == Kind || (PrintsItself<T> && !std::same_as<T, Base>)) &&
                        (FromLibrary<T> || !HasOwnConversion<T, Base>);

/// Boost.JSON brings conversions for these itself, and they know nothing of the mapper.
template <class T>
concept ConvertedByBoost = form<T> == Form::tree || form<T> == Form::null ||
                           HasOnlyBoosts<T, Form::optional, OptionalBase<T>> ||
                           HasOnlyBoosts<T, Form::variant, VariantBase<T>>;

template <class T>
concept HasTagInvoke =
    (std::is_class_v<T> || std::is_enum_v<T>) && !ConvertedByBoost<T> && !DeclaresMapping<T> &&
    (InvokesTo<T> || InvokesFrom<T>) && !InheritsConversion<T>;

template <class T>
void annotate_tag_invoke(Annotations& annotations) {
  Type<T> type(annotations);
  if constexpr (InvokesTo<T>) {
    type.creator([](const boost::json::value& tree) { return convert_to<T>(tree); });
  }
  if constexpr (InvokesFrom<T>) {
    type.value([](const T& value) { return convert_from(value); });
  }
}

}  // namespace rebox::detail
