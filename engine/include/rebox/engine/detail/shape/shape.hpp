#pragma once

// A shape is all that the library knows of a C++ type: constant data and small functions, made by
// `shape_of`. In every function, `out` is raw storage to construct in, and a `void*` source is
// moved from but not destroyed.

#include <cstddef>
#include <cstdint>
#include <memory>
#include <memory_resource>
#include <new>
#include <span>
#include <string_view>
#include <type_traits>
#include <typeinfo>

#include <rebox/engine/detail/text/cursor.hpp>

namespace rebox::detail {

struct Annotations;

enum class Form : std::uint8_t {
  boolean,
  signed_integer,
  unsigned_integer,
  floating,
  string,       // StringShape
  null,         // std::monostate, std::nullptr_t
  enumeration,  // EnumShape; inner is the underlying type
  optional,     // OptionalShape
  pointer,      // PointerShape
  wrapper,      // WrapperShape; inner is the payload
  sequence,     // SequenceShape
  array,        // ArrayShape
  tuple,        // TupleShape
  map,          // MapShape; inner is the mapped type
  variant,      // VariantShape
  object,       // ObjectShape
  tree,         // boost::json::value, object or array
  opaque,       // only settings can map it
};

/// What a container has besides its elements, from the least to the most.
enum class State : std::uint8_t {
  none,
  memory,  // an allocator
  rules,   // a comparator, hash or capacity that decides what it holds
  needed,  // any of these, with no default that works
};

enum class Insertion : std::uint8_t { added, present, full };

/// Why the members of a type that asks for reflection cannot be listed.
enum class Unseen : std::uint8_t {
  nothing,
  no_aggregate,
  base,
  union_members,
  tuple_like,
  too_many,
  uncounted,    // a C array, a reference, or a member that takes no stand-in
  unaddressed,  // a bit-field, a reference, or with GCC a member of a packed class
};

/// The most derived object of a polymorphic one.
struct Dynamic {
  const std::type_info* type;
  const void* object;
};

struct Shape {
  const std::type_info* id = nullptr;
  Form form = Form::opaque;
  std::size_t size = 0;
  std::size_t alignment = 0;
  /// The bytes that are surely its own. Where it is a base or a `[[no_unique_address]]` member, the
  /// rest of `size` may hold its neighbours.
  std::size_t data_size = 0;
  bool trivial = false;  // trivially copyable
  bool pinned = false;   // has no copy or move constructor, as with a mutex, even if it is trivial
  bool is_abstract = false;
  /// Its `built_in` is a mapping of its own, not a string form that was found in it.
  bool has_mapping = false;
  /// Its string form is read through a constructor, or written through `operator<<`.
  bool guesses_reading = false;
  bool guesses_writing = false;
  /// It has a member `annotate` and one outside, and only one is called.
  bool has_two_annotates = false;
  bool has_ambiguous_annotate = false;
  /// It has members besides what its form shows.
  bool hides_members = false;
  /// It has no `assign` and no `dynamic`, but is laid out otherwise where it is itself a base.
  bool has_virtual_base_only = false;
  /// It has an `assign` that would copy its strings or containers out of their `std::pmr` resource,
  /// and it can be constructed again instead.
  bool assigns_across_resources = false;
  /// It has a `start_in`, whose constructor need not do what the one of `construct` does.
  bool has_own_constructors = false;
  State state = State::none;
  Unseen unseen = Unseen::nothing;
  const Shape* inner = nullptr;
  const void* parts = nullptr;  // what `form` says

  void (*construct)(void* out) = nullptr;           // value-initialises; null if it cannot
  void (*move)(void* out, void* from) = nullptr;    // null if trivial, or if it cannot
  void (*assign)(void* to, void* from) = nullptr;   // null if it is to be constructed again
  void (*destroy)(void* value) = nullptr;           // null if there is nothing to do
  Dynamic (*dynamic)(const void* value) = nullptr;  // null unless polymorphic
  /// For a class with no `assign`: whether it holds a count of its owners, or a link to them.
  bool (*knows_an_owner)(const void* value) = nullptr;
  /// For a container with state: constructs an empty one with the state of `like`.
  void (*start_like)(void* out, const void* like) = nullptr;
  /// For a set or a map with state: whether its comparator or hash is null, or holds only nulls.
  bool (*has_null_rule)(const void* container) = nullptr;
  /// `start_like` for a container of `std::pmr`, in a resource; `like` may be null if it has a
  /// `construct`. For such a string, it copies the text of `like`.
  void (*start_in)(void* out, const void* like, std::pmr::memory_resource* resource) = nullptr;

  /// The whole built-in mapping in one function, for scalars and what only wraps them.
  ReadFn read = nullptr;
  WriteFn write = nullptr;
  WriteBinaryFn write_binary = nullptr;

  void (*annotate)(Annotations&) = nullptr;    // beside the type
  void (*built_in)(Annotations&) = nullptr;    // a default mapping or a string form
  void (*tag_invoke)(Annotations&) = nullptr;  // Boost.JSON conversions

  template <class Parts>
  const Parts& as() const noexcept {
    return *static_cast<const Parts*>(parts);
  }
};

struct StringShape {
  bool (*is_empty)(const void* value);
  void (*put_text)(Sink& out, const void* value);
  bool is_wide;
  /// It is written as null if it points to nothing.
  bool is_pointer;
  /// Null unless it is a view that `read_borrowed` can make.
  void (*point_to)(void* out, std::string_view text) = nullptr;
};

struct Enumerator {
  const char* name;
  std::uint64_t value;  // sign-extended
};

struct EnumShape {
  std::span<const Enumerator> enumerators;
};

struct OptionalShape {
  const void* (*get)(const void* value);   // null when empty
  void (*make)(void* out, void* element);  // null if it cannot be read
};

/// Storage that `delete` on an object of the type can free.
struct Heap {
  void* (*allocate)();
  void (*deallocate)(void* storage);
};

struct PointerShape {
  const void* (*get)(const void* value);
  /// Takes ownership even if it throws.
  void (*adopt)(void* out, void* pointee);
  /// Null unless it is a `shared_ptr`: points to `pointee`, and joins the owners of `owner`.
  void (*join)(void* out, const std::shared_ptr<void>& owner, void* pointee);
  Heap heap;
  /// Whether the pointee is const or has other owners.
  bool (*shared)(const void* value);
};

struct WrapperShape {
  /// The payload: a part of `value`, or, if `by_value`, a new object in `storage`.
  const void* (*unwrap)(const void* value, void* storage);
  void (*wrap)(void* out, void* payload);  // null if it cannot be read
  bool by_value;
  bool transparent;
  bool may_refuse = true;  // `wrap` may throw
  bool only_stores = false;
};

struct Elements {
  const void* first;
  std::size_t count;
};

/// Called for each element, or each key and mapped value.
using Visit = void (*)(void* context, const void* element, const void* mapped);

struct SequenceShape {
  Elements (*view)(const void* value);                          // null unless contiguous
  void (*each)(const void* value, Visit visit, void* context);  // null if contiguous
  /// Builds a list from a run of elements. False, with nothing constructed, if it has dropped one.
  /// Null for sets and views.
  bool (*gather)(Input& in, void* out, void* first, std::size_t count);
  /// The most that `gather` can take. Null where only memory limits it.
  std::size_t (*most)();
  /// For sets, and for lists with state.
  Insertion (*insert)(void* container, void* element);
  /// For a ring buffer: moves its elements into one with at least the capacity of `like`.
  void (*refit)(void* out, void* from, const void* like);
  bool unique;
};

struct ArrayShape {
  std::size_t count;
};

struct TupleShape {
  std::span<const Shape* const> elements;
  const void* (*get)(const void* value, std::size_t index);
  void (*make)(void* out, void* const* elements);
};

struct MapShape {
  const Shape* key;
  std::size_t (*size)(const void* value);  // zero if it does not say
  void (*each)(const void* value, Visit visit, void* context);
  /// Nothing is moved from if the key is present. Null, like `find`, if the map cannot be read.
  Insertion (*insert)(void* map, void* key, void* mapped) = nullptr;
  void* (*find)(void* map, const void* key) = nullptr;
  void (*erase)(void* map, const void* key) = nullptr;  // null if it only grows
  /// Makes a key just what the map holds for it, as where a comparator ignores case. May be null.
  void (*respell)(void* map, void* key) = nullptr;
  // Which keys the map takes for the same. It has `before` if it is ordered; otherwise `same`, if
  // keys can be compared at all, and `hash` if it is hashed.
  bool (*before)(const void* map, const void* a, const void* b) = nullptr;
  bool (*same)(const void* map, const void* a, const void* b) = nullptr;
  std::size_t (*hash)(const void* map, const void* key) = nullptr;
};

struct Alternative {
  const Shape* type;
  const void* (*get)(const void* variant);
  void (*make)(void* out, void* value);  // null if it cannot be read
};

struct VariantShape {
  std::span<const Alternative> alternatives;
  std::size_t (*index)(const void* value);
};

/// A pointer to a data member, without its type.
struct MemberId {
  const std::type_info* owner = nullptr;
  unsigned char bytes[16] = {};
};

struct MemberShape {
  const char* name;
  const Shape* type;
  std::size_t offset;  // only in aggregates
  /// Whether `ObjectShape::build` needs a value for it.
  bool leading;
};

struct BaseShape {
  const Shape* type;
  void* (*upcast)(void* derived);
  bool is_virtual;
};

/// Whether a description lists every member and base that holds data.
enum class Coverage : std::uint8_t { unknown, whole, partial };

/// What only `audit` asks of a described class.
struct ObjectClues {
  Coverage coverage;
  /// Its `data_size` is known to be the end of its last member.
  bool ends_at_last_member;
  /// It has a member named `annotate` that cannot be called as one.
  bool hides_annotate;
  /// Its `enable_shared_from_this`, which needs no description. Null if it has none.
  void* (*sharing_base)(void* object);
  std::span<const char* const> static_members;
};

/// Member indexes count a class's own members in the order of its description.
struct ObjectShape {
  std::span<const BaseShape> bases;
  std::span<const MemberShape> members;
  /// Null in aggregates, whose members have offsets.
  void* (*member)(void* object, std::size_t index);
  MemberId (*member_id)(std::size_t index);
  /// An aggregate that consists of its described members and bases and nothing else, so that
  /// constructing each of them in raw storage makes the object.
  bool complete;
  /// Its default constructor is a constant expression, so every object starts as any other does.
  bool starts_alike;
  /// For an aggregate with no default constructor: initialises the leading members from `values`
  /// (indexed bases first, then own members), and the rest as the class does.
  void (*build)(void* out, void* const* values);
  ObjectClues clues;
};

template <class T>
struct ShapeOf {
  static const Shape value;
};

/// If it were constexpr, GCC would make the shape at the first call, such as one in an `annotate`,
/// and miss a description or a macro that stands later in the file.
template <class T>
const Shape& shape_of() noexcept {
  return ShapeOf<std::remove_cv_t<T>>::value;
}

/// Room for a T that the library constructs, and that is then returned.
template <class T>
class Produced {
  static_assert(
      std::is_move_constructible_v<T>,
      "rebox: an abstract or immovable type cannot be returned; read a std::unique_ptr<T>");
  using Plain = std::remove_cv_t<T>;

 public:
  void* storage() noexcept { return storage_; }
  /// Once it has been constructed.
  Plain&& take() noexcept {
    value_.reset(std::launder(reinterpret_cast<Plain*>(storage_)));
    return std::move(*value_);
  }

 private:
  struct Destroy {
    void operator()(Plain* value) const { value->~Plain(); }
  };
  alignas(T) std::byte storage_[sizeof(T)];
  std::unique_ptr<Plain, Destroy> value_;
};

/// Returns the T that `construct(void* out)` makes.
template <class T>
T produce(const auto& construct) {
  Produced<T> value;
  construct(value.storage());
  return value.take();
}

}  // namespace rebox::detail
