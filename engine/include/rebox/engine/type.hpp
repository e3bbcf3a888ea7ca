#pragma once

#include <boost/json/value.hpp>
#include <functional>
#include <memory>
#include <string>
#include <utility>

#include <rebox/engine/argument.hpp>
#include <rebox/engine/detail/settings/callables.hpp>
#include <rebox/engine/detail/settings/ready_made.hpp>
#include <rebox/engine/detail/shape/parts.hpp>
#include <rebox/engine/property.hpp>
#include <rebox/engine/setters.hpp>

namespace rebox {

/// Hands the decision to the next factory. Valid only during the call that receives it.
template <class T>
class Next {
 public:
  /// For rebox's own use.
  explicit Next(const detail::NextFactory& next) noexcept : next_(&next) {}
  /// What the remaining factories, or else the tags, make of the object.
  std::unique_ptr<T> operator()() const { return std::unique_ptr<T>(static_cast<T*>((*next_)())); }

 private:
  const detail::NextFactory* next_;
};

/// How T maps. You get one in `void annotate(rebox::Type<T>&)` beside the type, or from
/// `Module::type<T>()`. Setters chain. Those that need no C++ type (`defaults`, `order`,
/// `external_tags` and so on) are inherited from TypeSetters. Callables are copied, and may be
/// called from many threads. Each may take a last `const Context&`.
template <class T>
class Type : public TypeSetters<Type<T>> {
  using Base = TypeSetters<Type>;

 public:
  /// \cond
  using Base::convert;
  /// \endcond

  /// For rebox's own use.
  explicit Type(detail::Annotations& annotations) noexcept
      : Base(annotations.settings), annotations_(&annotations) {}

  /// The settings of a data member. One that the description does not list needs a `name`.
  template <class M, class C>
  auto& property(M C::* member) {
    constexpr bool fits = std::is_object_v<M> && std::is_base_of_v<C, T>;
    static_assert(fits,
                  "rebox: property(&T::m) needs a data member of T; for an accessor, write "
                  "property(\"name\", &T::get)");
    if constexpr (fits) {
      const auto address = [member](void* object) {
        return detail::address_in(detail::as<C>(detail::upcast<T, C>(object)), member);
      };
      return add<std::remove_cv_t<M>>(
          {}, detail::MemberSource{detail::member_id(member), &detail::shape_of<M>(), address});
    } else {
      return property(std::string());
    }
  }

  /// The untyped settings of a property declared elsewhere, such as a private member.
  Property<T, void>& property(std::string member_name) {
    return add<void>(std::move(member_name), detail::NameOnly{});
  }

  /// A field mapper, with no member behind it: `U(const T&)` and, optionally, `void(T&, U)`.
  template <class Get, class Set = std::nullptr_t>
  auto& property(std::string name, Get get, [[maybe_unused]] Set set = nullptr) {
    static_assert(detail::Gets<Get, T>, "rebox: a getter must be U(const T&)");
    if constexpr (detail::Gets<Get, T>) {
      using U = detail::Gotten<Get, T>;
      detail::MapperSource source{detail::make_getter<T>(std::move(get)), std::nullopt};
      if constexpr (!std::is_null_pointer_v<Set>) source.setter = make_setter<U>(std::move(set));
      return add<U>(std::move(name), std::move(source));
    } else {
      return property(std::move(name));
    }
  }

  /// These members keep their initial values when they are absent, even zero.
  template <class... M, class... C>
  Type& optional(M C::*... members) {
    (property(members).optional(), ...);
    return *this;
  }

  /// Adds a key with a fixed value. It is always written, and must be there on reading.
  template <class V>
  Type& constant(std::string name, V value) {
    annotations_->add(std::move(name),
                      detail::ConstantSource{detail::make_constant(std::move(value))});
    return *this;
  }

  /// Builds T through its constructor, with a name or an `arg` for each argument. One argument
  /// with no name takes the whole value.
  template <class... U, class... Names>
  Type& constructor(Names... names) {
    constexpr bool fits = std::is_constructible_v<T, detail::Owned<U>...>;
    static_assert(fits, "rebox: T has no public constructor that takes these argument types");
    if constexpr (fits) {
      creator([](detail::Owned<U>&&... arguments) { return T(std::move(arguments)...); },
              std::move(names)...);
    }
    return *this;
  }

  /// The same through a function, which returns T or `std::optional<T>`. An empty result fills a
  /// nullable slot, and is an error elsewhere.
  template <class F, class... Names>
  Type& creator(F create, Names... names) {
    static_assert(detail::HasSignature<F>, "rebox: spell out a creator's parameter types; no auto");
    if constexpr (detail::HasSignature<F>) {
      this->settings().decoder = detail::make_named_creator<T>(
          typename detail::Signature<F>::type{}, std::move(create), std::move(names)...);
    }
    return *this;
  }

  /// Writes the result of `U(const T&)` in place of the object.
  template <class F>
  Type& value(F get) {
    static_assert(detail::Gets<F, T>, "rebox: value needs a function U(const T&)");
    if constexpr (detail::Gets<F, T>) {
      this->settings().encoder =
          detail::Encoder{&detail::shape_of<T>(), detail::make_getter<T>(std::move(get))};
    }
    return *this;
  }

  /// Maps through another type: `U(const T&)` and `T(U)`.
  template <class To, class From>
  Type& convert(To to, From from) {
    if (auto converter = detail::make_converter<T>(std::move(to), std::move(from))) {
      this->settings().convert(std::move(*converter));
    }
    return *this;
  }

  /// Maps through a ready-made converter, such as `rebox::epoch<std::chrono::seconds>()`.
  template <std::derived_from<detail::ReadyMade> Family>
  Type& convert(const Family& family) {
    detail::convert_by<T>(family, this->settings());
    return *this;
  }

  /// Writes a T by hand: `void(const T&, Writer&)`.
  template <class F>
  Type& serializer(F serialize) {
    return this->set(this->settings().encoder, detail::make_serializer<T>(std::move(serialize)));
  }

  /// Reads a T by hand: `T(Reader&)`.
  template <class F>
  Type& deserializer(F deserialize) {
    return this->set(this->settings().decoder,
                     detail::make_deserializer<T>(std::move(deserialize)));
  }

  /// Runs `void(const T&)` on each T that has been read or updated, however it was built. It throws
  /// to refuse the value. The checks of all sources run, and so do those of described bases.
  template <class F>
  Type& validate(F check) {
    constexpr bool fits = detail::Checks<F, T>;
    static_assert(fits, "rebox: validate needs a function void(const T&) that throws to refuse");
    if constexpr (fits) {
      this->settings().validators.emplace_back(
          [check](const void* value, const Context& context) mutable {
            detail::call_in(context, check, detail::as<T>(value));
          });
    }
    return *this;
  }

  /// What JSON null reads as: `T()`, or a value.
  template <class F>
  Type& null_value(F make) {
    static_assert(detail::Gives<F, T>, "rebox: null_value needs a function T()");
    if constexpr (detail::Gives<F, T>) {
      this->settings().null_value = detail::make_producer<T>(std::move(make));
    }
    return *this;
  }

  /// The form of T as a map key: `U(const T&)` and `T(U)`.
  template <class To, class From>
  Type& key(To to, From from) {
    return this->set(this->settings().key,
                     detail::make_converter<T>(std::move(to), std::move(from)));
  }

  /// The JSON name of an enumerator, and further names on reading.
  Type& enumerator(const T& value, std::string name, std::vector<std::string> aliases = {})
    requires std::is_enum_v<T>
  {
    this->settings().spellings.push_back(
        {detail::enum_bits(value), std::move(name), std::move(aliases)});
    return *this;
  }

  /// What an unknown name reads as.
  Type& fallback(const T& value)
    requires std::is_enum_v<T>
  {
    return this->set(this->settings().fallback, detail::enum_bits(value));
  }

  /// Registers a derived class, or tags an alternative of a variant. The tag defaults to the name
  /// of the class. The aliases are further tags on reading.
  template <class Derived>
  Type& subtype(std::string tag = {}, std::vector<std::string> aliases = {}) {
    detail::Subtype& entry = this->settings().subtypes.emplace_back(make_subtype<Derived>());
    entry.tag = std::move(tag);
    entry.aliases = std::move(aliases);
    return *this;
  }

  /// The same with a tag that is an integer.
  template <class Derived, detail::PlainInteger I>
  Type& subtype(I tag, const std::vector<std::type_identity_t<I>>& aliases = {}) {
    subtype<Derived>(std::to_string(tag));
    detail::Subtype& entry = this->settings().subtypes.back();
    for (const I alias : aliases) entry.aliases.push_back(std::to_string(alias));
    entry.is_number = true;
    return *this;
  }

  /// The derived class or the alternative that reads an object whose tag is unknown or absent. It
  /// reads the whole object, and so keeps the tag if it has a place for that key.
  template <class Derived>
  Type& fallback() {
    return this->set(this->settings().fallback_type, make_subtype<Derived>());
  }

  /// Picks the instance whose members are then filled:
  /// `std::unique_ptr<T>(const boost::json::object&, Next<T> next)`.
  template <class F>
  Type& factory(F make) {
    constexpr bool fits = requires {
      requires std::is_convertible_v<detail::ResultOf<F, const boost::json::object&, Next<T>&>,
                                     std::unique_ptr<T>>;
    };
    static_assert(fits,
                  "rebox: a factory must be std::unique_ptr<T>(const boost::json::object&, "
                  "rebox::Next<T>)");
    if constexpr (fits) {
      this->settings().factories.push_back(
          {[make](const boost::json::object& raw, const detail::NextFactory& rest,
                  const Context& context) mutable -> void* {
             Next<T> next(rest);
             return std::unique_ptr<T>(detail::call_in(context, make, raw, next)).release();
           },
           [](void* object) { delete static_cast<T*>(object); }, detail::HeapOf<T>::value});
    }
    return *this;
  }

 private:
  template <class M, class Source>
  Property<T, M>& add(std::string name, Source source) {
    auto& settings = annotations_->add(std::move(name), std::move(source));
    return annotations_->handles.keep(Property<T, M>(*annotations_, settings));
  }

  template <class Derived>
  static detail::Subtype make_subtype() {
    detail::Subtype entry{&detail::shape_of<Derived>(), {}};
    if constexpr (detail::form<T> == detail::Form::variant) {
      static_assert(boost::mp11::mp_contains<detail::Alternatives<T>, Derived>::value,
                    "rebox: a subtype of a variant must be one of its alternatives");
    } else {
      static_assert(std::is_base_of_v<T, Derived> && std::has_virtual_destructor_v<T>,
                    "rebox: a subtype must derive from T, and T needs a virtual destructor");
      entry.upcast = &detail::upcast<Derived, T>;
      entry.heap = detail::HeapOf<Derived>::value;
      if constexpr (requires(Derived& derived) { derived.weak_from_this(); }) {
        entry.share = [](void* derived) -> std::shared_ptr<void> {
          return std::shared_ptr<Derived>(static_cast<Derived*>(derived));
        };
      }
    }
    return entry;
  }

  template <class Gotten, class Set>
  static std::optional<detail::Setter> make_setter(Set set) {
    using U = detail::InputOf<Set, Gotten>;
    // A setter that takes a const T, or a copy, would lose what it is given.
    constexpr bool fits = [] {
      if constexpr (detail::HasSignature<Set> && detail::Callable<Set, T&, U>) {
        return !detail::Callable<Set, const T&, U>;
      }
      return detail::Callable<Set, T&, U>;
    }();
    static_assert(fits, "rebox: a setter must be void(T&, U)");
    if constexpr (fits) {
      return detail::Setter{
          &detail::shape_of<U>(), [set](void* object, void* value, const Context& context) mutable {
            detail::call_in(context, set, detail::as<T>(object), detail::take<U>(value));
          }};
    }
    return std::nullopt;
  }

  detail::Annotations* annotations_;
};

}  // namespace rebox
