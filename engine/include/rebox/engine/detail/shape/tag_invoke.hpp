#pragma once

// The built-in mapping of a type that has Boost.JSON conversions of its own.

#include <boost/json/value.hpp>
#include <boost/json/value_from.hpp>
#include <boost/json/value_to.hpp>

#include <rebox/engine/detail/shape/aggregate.hpp>
#include <rebox/engine/type.hpp>

namespace rebox::detail {

template <class T>
concept InvokesTo = requires(const boost::json::value& tree) {
  tag_invoke(boost::json::value_to_tag<T>{}, tree);
} || requires(const boost::json::value& tree) {
  tag_invoke(boost::json::try_value_to_tag<T>{}, tree);
};

template <class T>
concept InvokesFrom = requires(boost::json::value& tree, const T& value) {
  tag_invoke(boost::json::value_from_tag{}, tree, value);
};

template <class T>
using InvokesFromTrait = std::bool_constant<InvokesFrom<T>>;

/// A base class's conversion accepts the derived class too, and would slice it.
template <class T>
concept InheritsConversion =
    Described<T> && !InvokesTo<T> && mp::mp_any_of<Bases<T>, InvokesFromTrait>::value;

/// Boost.JSON brings conversions for these itself, and they know nothing of the mapper.
template <class T>
concept ConvertedByBoost = form<T> == Form::tree || form<T> == Form::optional ||
                           form<T> == Form::variant || form<T> == Form::null;

template <class T>
concept HasTagInvoke =
    (std::is_class_v<T> || std::is_enum_v<T>) && !ConvertedByBoost<T> && !DeclaresMapping<T> &&
    (InvokesTo<T> || InvokesFrom<T>) && !InheritsConversion<T>;

template <class T>
void annotate_tag_invoke(Annotations& annotations) {
  Type<T> type(annotations);
  if constexpr (InvokesTo<T>) {
    type.creator([](const boost::json::value& tree) { return boost::json::value_to<T>(tree); });
  }
  if constexpr (InvokesFrom<T>) {
    type.value([](const T& value) { return boost::json::value_from(value); });
  }
}

}  // namespace rebox::detail
