#pragma once

#include <functional>
#include <memory>
#include <string>
#include <utility>

#include <rebox/engine/filter.hpp>
#include <rebox/engine/format.hpp>
#include <rebox/engine/type.hpp>
#include <rebox/engine/type_info.hpp>

namespace rebox {

class Module;

namespace detail {
struct BinaryFormat;
struct ModuleData;
class Registry;
Module binary_module(std::string name, const BinaryFormat& format);
}  // namespace detail

/// A named bundle of mapping rules. It is a value: a mapper takes a copy, and later changes to the
/// module do not reach that mapper.
///
///     rebox::Module pets{"pets"};
///     pets.type<Pet>().property(&Pet::pet_weight).name("kg");
class Module {
 public:
  /// In a mapper, a module replaces an earlier one of the same name, unless the name is empty.
  explicit Module(std::string name = {});
  /// Later changes to one do not reach the other.
  Module(const Module& other);
  /// The same.
  Module& operator=(const Module& other);
  ~Module();

  /// What it was made with; it may be empty.
  const std::string& name() const noexcept;

  /// The settings of exactly T. The reference lasts as long as this module.
  template <class T>
  Type<T>& type() {
    detail::Annotations& annotations = annotations_of(detail::shape_of<T>());
    return annotations.handles.keep(Type<T>(annotations));
  }

  /// A converter that any property or type can name: `U(const T&)` and `T(U)`.
  template <class To, class From>
  Module& converter(std::string name, To to, From from) {
    // T is what `from` returns if `to` takes that, which allows for member pointers and for a
    // `to` that takes a view.
    using Made = boost::mp11::mp_eval_or<void, MadeBy, From, To>;
    using T = std::conditional_t<std::is_void_v<Made>, detail::InputOf<To, void>, Made>;
    static_assert(!std::is_void_v<T>, "rebox: spell out a named converter's parameter types");
    if constexpr (!std::is_void_v<T>) {
      if (auto converter = detail::make_converter<T>(std::move(to), std::move(from))) {
        add_converter(std::move(name), std::move(*converter));
      }
    }
    return *this;
  }

  /// Adds a filter. Filters run last registered first, in both directions.
  Module& filter(Filter filter);

  /// Has the mapper read and write this format in place of JSON. The last one registered wins.
  Module& format(Format format);

  /// Adds a rule over all types, such as a naming strategy. It is called once for each type.
  Module& introspector(std::function<void(TypeInfo&)> introspect);

  /// A value that is copied into every property and argument that says `inject(key)`.
  template <class V>
  Module& provide(std::string key, V value) {
    return add_provided(std::move(key), detail::make_constant(std::move(value)));
  }

  /// Registers `other`, as it is now, before this module, unless the mapper has one of that name.
  Module& depends_on(const Module& other);

 private:
  friend class detail::Registry;
  friend Module detail::binary_module(std::string name, const detail::BinaryFormat& format);

  template <class From, class To>
    requires detail::Gets<To, detail::ResultOf<From, detail::LastParameter<From>>>
  using MadeBy = detail::Owned<detail::ResultOf<From, detail::LastParameter<From>>>;

  detail::Annotations& annotations_of(const detail::Shape& shape);
  void add_converter(std::string name, detail::Converter converter);
  Module& add_provided(std::string key, detail::Producer value);

  std::unique_ptr<detail::ModuleData> data_;
};

}  // namespace rebox
