#pragma once

#include <functional>
#include <utility>

#include <rebox/engine/detail/settings/callables.hpp>
#include <rebox/engine/detail/settings/ready_made.hpp>
#include <rebox/engine/setters.hpp>

namespace rebox {

template <class T>
class Type;

/// The settings of a property of T whose C++ type is M. Setters chain. Those that need no type
/// (`name`, `alias`, `ignore`, `required` and so on) are inherited from PropertySetters.
///
/// A converter, serializer or deserializer may be for M or for a type inside it: one for `Url`
/// fits an `optional<Url>`, a `vector<Url>` and a value class around a `Url`.
///
/// M is void for a property that is known only by its name, which has only the untyped setters.
template <class T, class M>
class Property : public PropertySetters<Property<T, M>> {
  using Base = PropertySetters<Property>;

 public:
  /// \cond
  using Base::convert;
  using Base::include;
  /// \endcond

  /// What an absent member becomes: a value, or a function that is called each time.
  template <class V = M>
  Property& default_value(V value) {
    static_assert(detail::Gives<V, M>, "rebox: default_value needs a value of the member's type");
    if constexpr (detail::Gives<V, M>) {
      this->settings().absence = detail::Absence{detail::make_producer<M>(std::move(value))};
    }
    return *this;
  }

  /// Written only if `bool(const M&)` says so.
  template <class F>
  Property& include(F predicate) {
    constexpr bool fits = detail::Decides<F, M>;
    static_assert(fits, "rebox: include needs a rebox::Include or a predicate bool(const M&)");
    if constexpr (fits) {
      this->settings().include = [predicate](const void* value,
                                             const Context& context) mutable -> bool {
        return detail::call_in(context, predicate, detail::as<M>(value));
      };
    }
    return *this;
  }

  /// Maps through another type: `U(const M&)` and `M(U)`.
  template <class To, class From>
  Property& convert(To to, From from) {
    using Subject = detail::Subject<M, detail::GotBy<To>>;
    if (auto converter = detail::make_converter<Subject>(std::move(to), std::move(from))) {
      this->settings().convert(std::move(*converter));
    }
    return *this;
  }

  /// Maps through a ready-made converter, such as `rebox::epoch<std::chrono::seconds>()`.
  template <std::derived_from<detail::ReadyMade> Family>
  Property& convert(const Family& family) {
    detail::convert_by<M>(family, this->settings());
    return *this;
  }

  /// Writes the value by hand: `void(const M&, Writer&)`.
  template <class F>
  Property& serializer(F serialize) {
    using Subject = detail::Subject<M, detail::SerializedBy<F>>;
    return this->set(this->settings().encoder,
                     detail::make_serializer<Subject>(std::move(serialize)));
  }

  /// Reads the value by hand: `M(Reader&)`.
  template <class F>
  Property& deserializer(F deserialize) {
    using Subject = detail::Subject<M, detail::ReturnedBy<F>>;
    return this->set(this->settings().decoder,
                     detail::make_deserializer<Subject>(std::move(deserialize)));
  }

  /// The form of this map's keys: `U(const K&)` and `K(U)`.
  template <class To, class From>
  Property& key(To to, From from) {
    using Map = detail::Subject<M, detail::IsMap>;
    static_assert(detail::Map<Map>, "rebox: key() on a property needs a member that is a map");
    if constexpr (detail::Map<Map>) {
      this->settings().key =
          detail::make_converter<typename Map::key_type>(std::move(to), std::move(from));
    }
    return *this;
  }

  /// Goes on to another property of T.
  template <class... Arguments>
  auto& property(Arguments&&... arguments) {
    return Type<T>(*annotations_).property(std::forward<Arguments>(arguments)...);
  }

 private:
  friend class Type<T>;

  Property(detail::Annotations& annotations, detail::PropertySettings& settings) noexcept
      : Base(settings), annotations_(&annotations) {}

  detail::Annotations* annotations_;
};

}  // namespace rebox
