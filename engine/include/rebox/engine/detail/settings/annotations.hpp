#pragma once

// What Type<T> and its properties record, with the types erased. One Annotations holds what one
// source (a module, an `annotate`, an introspector) says of one type.

#include <boost/json/value.hpp>
#include <cstdint>
#include <functional>
#include <list>
#include <memory>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include <rebox/engine/context.hpp>
#include <rebox/engine/detail/shape/shape.hpp>
#include <rebox/engine/options.hpp>

namespace rebox {
class Reader;
class Writer;
}  // namespace rebox

namespace rebox::detail {

/// Constructs a value in raw storage: a default, a constant, something to inject.
struct Producer {
  const Shape* type = nullptr;
  std::function<void(void* out, const Context&)> make;
  /// It calls a function, which may give another value each time.
  bool may_vary = false;
  bool takes_context = false;
};

/// Gives a part of `source`, or, if `by_value`, a new object in `storage`.
struct Getter {
  const Shape* type = nullptr;
  bool by_value = false;
  std::function<const void*(const void* source, void* storage, const Context&)> get;
};

struct Setter {
  const Shape* type = nullptr;
  std::function<void(void* object, void* value, const Context&)> set;
};

struct Parameter {
  const Shape* type = nullptr;
  std::string name{};
  std::optional<Producer> default_value{};
  std::optional<std::string> inject{};
};

struct Creator {
  std::vector<Parameter> parameters;
  /// Otherwise the one parameter takes the whole value.
  bool by_name = false;
  bool may_decline = false;
  /// False if the creator returned an empty optional.
  std::function<bool(void* const* arguments, void* out, const Context&)> create;
};

using Serializer = std::function<void(const void* value, Writer&, const Context&)>;
using Deserializer = std::function<void(Reader&, void* out, const Context&)>;
struct ConverterName {
  std::string name;
};

/// What a ready-made converter says of itself.
struct CodecNotes {
  /// As `explain` shows it.
  std::string name;
  /// Of what it reads, with a "type".
  boost::json::object schema;
  /// Why it cannot be used, if it cannot: a `definition` error on first use.
  std::string problem{};
};

/// A replacement for the way that values of type `subject` are written. For a property, that type
/// may lie inside the property's own. It is null with a ConverterName.
struct Encoder {
  const Shape* subject = nullptr;
  std::variant<Getter, Serializer, ConverterName> how;
  /// What a weaker source had given.
  std::shared_ptr<const Encoder> overridden{};
  std::shared_ptr<const CodecNotes> notes{};
};

/// The same for reading.
struct Decoder {
  const Shape* subject = nullptr;
  std::variant<Creator, Deserializer, ConverterName> how;
  std::shared_ptr<const Decoder> overridden{};
  std::shared_ptr<const CodecNotes> notes{};
};

struct Converter {
  Encoder encoder;
  Decoder decoder;
};

/// The settings that a type and a property share. An empty optional says nothing, so that the
/// setting falls to the next source.
struct CommonSettings {
  std::optional<Encoder> encoder;
  std::optional<Decoder> decoder;
  std::optional<Converter> key;
  std::optional<std::string> description;
  std::optional<boost::json::object> schema;
  /// Merging also puts `schema` here, where that describes writing too.
  std::optional<boost::json::object> written_schema;
  /// Set by merging: since writing last changed, reading has changed or `written_schema` was given.
  bool schema_is_for_reading = false;

  void convert(Converter converter);
  void convert(std::string converter_name);
  void convert(Encoder writing, Decoder reading, CodecNotes notes);
};

enum class Access { both, read_only, write_only, ignored };

/// A default, the member's initial value, or neither.
struct Absence {
  std::optional<Producer> value;
  bool keeps_start = false;
};

using Inclusion = std::variant<Include, std::function<bool(const void* value, const Context&)>>;

struct PropertySettings : CommonSettings {
  std::optional<std::string> name;
  std::vector<std::string> aliases;
  std::optional<Access> access;
  std::optional<bool> flatten;
  std::string prefix;
  std::optional<Absence> absence;
  std::optional<bool> null_is_default;
  std::optional<bool> one_or_many;
  std::optional<bool> empty_is_null;
  std::optional<bool> three_state;
  std::optional<std::vector<Producer>> one_of;
  std::optional<std::string> inject;
  std::optional<Inclusion> include;

  bool is_required() const noexcept {
    return absence.has_value() && !absence->value.has_value() && !absence->keeps_start;
  }
};

/// A data member, which the description may not list.
struct MemberSource {
  MemberId id;
  const Shape* type = nullptr;
  std::function<void*(void* object)> address;
};
struct MapperSource {
  Getter getter;
  std::optional<Setter> setter;
};
struct ConstantSource {
  Producer value;
};
/// Stands for a property that is declared elsewhere.
struct NameOnly {};

struct PropertyAnnotations {
  std::string name;  // empty for a data member
  std::variant<MemberSource, MapperSource, ConstantSource, NameOnly> source;
  PropertySettings settings{};
};

struct Subtype {
  const Shape* type = nullptr;
  std::string tag;
  bool is_tag_given = false;
  void* (*upcast)(void* derived) = nullptr;  // null for an alternative of a variant
  Heap heap{};
  /// For a class with `enable_shared_from_this`, which only a pointer of its own type sets up.
  /// Takes ownership even if it throws.
  std::shared_ptr<void> (*share)(void* derived) = nullptr;
  std::vector<std::string> aliases{};
  /// The tag and the aliases are integers, in decimal.
  bool is_number = false;
  /// Another tag that the same source had given it, and that this one has replaced.
  std::string replaced_tag{};
};

/// Where a tag stands.
struct TagLayout {
  enum class Kind {
    internal,  ///< `{"type":"circle","r":1}`
    adjacent,  ///< `{"type":"circle","content":{"r":1}}`
    external,  ///< `{"circle":{"r":1}}`
  };

  Kind kind = Kind::internal;
  /// The key of the value beside a tag. An internal tag has one only for what is no object.
  std::string content = "value";
  EmptyTag empty = EmptyTag::with_content;
};

/// Asks the rest of a factory chain, and returns an object that the caller owns.
using NextFactory = std::function<void*()>;

struct Factory {
  std::function<void*(const boost::json::object&, const NextFactory&, const Context&)> make;
  void (*discard)(void* object) = nullptr;
  Heap heap{};
};

struct Spelling {
  std::uint64_t value = 0;
  std::string name;
  std::vector<std::string> aliases{};
};

struct Acknowledgement {
  std::string code;
  std::string member;  // empty for the type and all its members
};

/// Throws to refuse the value.
using Validator = std::function<void(const void* value, const Context&)>;

struct TypeSettings : CommonSettings {
  std::optional<Producer> null_value;
  std::optional<bool> defaults;
  std::optional<Unknown> unknown;
  std::optional<Include> include;
  std::vector<std::string> ignored_keys;
  std::optional<std::vector<std::string>> order;
  std::vector<Spelling> spellings;
  std::optional<std::uint64_t> fallback;
  std::optional<bool> flags;
  std::optional<std::string> discriminator;
  std::vector<Subtype> subtypes;
  std::optional<TagLayout> layout;
  std::optional<Subtype> fallback_type;
  std::vector<Factory> factories;
  std::vector<Validator> validators;
  std::vector<Acknowledgement> acknowledged;
};

/// Owns the Type and Property objects that setters return by reference. They point into the
/// annotations that hold them, so a copy starts without any.
class Handles {
 public:
  Handles() = default;
  Handles(const Handles& /*other*/) noexcept {}
  Handles& operator=(const Handles&) = delete;
  ~Handles() = default;

  template <class Handle>
  Handle& keep(const Handle& handle) {
    static_assert(std::is_trivially_destructible_v<Handle> && sizeof(Handle) <= sizeof(Cell));
    return *::new (next_cell()) Handle(handle);
  }

 private:
  struct Cell {
    void* words[2];
  };
  void* next_cell();

  std::list<Cell> cells_;
};

struct Annotations {
  TypeSettings settings;
  std::list<PropertyAnnotations> properties;
  Handles handles;

  /// Appends a property and returns its settings. For one property, later entries win.
  PropertySettings& add(std::string name, decltype(PropertyAnnotations::source) source);
};

}  // namespace rebox::detail
