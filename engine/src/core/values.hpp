#pragma once

// Values whose type is known only by its shape.

#include <cstring>
#include <string>

#include <rebox/engine/detail/settings/annotations.hpp>
#include <rebox/engine/detail/shape/shape.hpp>
#include <rebox/engine/type_ref.hpp>

#include "core/type_names.hpp"
#include "core/workspace.hpp"

namespace rebox::detail {

inline bool same_type(const Shape& a, const Shape& b) noexcept {
  return &a == &b || same_type(*a.id, *b.id);
}

inline std::string name_of(const Shape& shape) { return short_name(*shape.id); }

inline bool is_movable(const Shape& shape) noexcept {
  return shape.trivial || shape.move != nullptr;
}

/// What lies in the place of a value: itself, or the payload of a class that is nothing else.
inline const Shape& bare_shape(const Shape& shape) noexcept {
  const bool is_payload = shape.form == Form::wrapper && shape.as<WrapperShape>().transparent;
  // NOLINTNEXTLINE(bugprone-return-const-ref-from-parameter): it is never a temporary
  return is_payload ? bare_shape(*shape.inner) : shape;
}

/// Gives `choose(T{})` for the integer type that has the shape's sign and size; null if the shape
/// is no integer.
template <class Choose>
auto for_integer_type(const Shape& shape, Choose choose) {
  decltype(choose(std::int8_t{})) chosen = nullptr;
  const auto try_each = [&]<class... T>(Form form, T... zeros) {
    static_cast<void>(
        ((shape.form == form && shape.size == sizeof(T) && (chosen = choose(zeros)) != nullptr) ||
         ...));
  };
  try_each(Form::signed_integer, std::int8_t{}, std::int16_t{}, std::int32_t{}, std::int64_t{});
  try_each(Form::unsigned_integer, std::uint8_t{}, std::uint16_t{}, std::uint32_t{},
           std::uint64_t{});
  return chosen;
}

/// Whether the value is only the base of an object of another type.
inline bool is_part_of_subtype(const Shape& shape, const void* value) noexcept {
  return shape.dynamic != nullptr && !same_type(*shape.dynamic(value).type, *shape.id);
}

/// Whether what one default-constructed object shows is true of all. An initialiser may also look
/// at a clock, a counter or an earlier member.
inline bool starts_alike(const Shape& shape) noexcept {
  return shape.form == Form::object && shape.as<ObjectShape>().starts_alike;
}

inline void destroy(const Shape& shape, void* value) noexcept {
  if (shape.destroy != nullptr) shape.destroy(value);
}

/// Default-constructs a value. A member that the constructor leaves alone looks like zero, and so
/// not like an initialiser.
inline void construct_blank(const Shape& shape, void* out) {
  std::memset(out, 0, shape.size);
  shape.construct(out);
}

/// Makes values by the default constructor.
inline Producer blank_of(const Shape& shape) {
  return {&shape, [&shape](void* out, const Context& /*context*/) { shape.construct(out); }};
}

inline void move_construct(const Shape& shape, void* out, void* from) {
  if (shape.trivial) {
    std::memcpy(out, from, shape.data_size);
  } else {
    shape.move(out, from);
  }
}

/// Whether a packed class has left a value where it can only be copied from and to. The compiler
/// itself constructs a value that is not trivial where it lies.
inline bool is_misaligned(const Shape& shape, const void* value) noexcept {
  return shape.trivial && (reinterpret_cast<std::uintptr_t>(value) & (shape.alignment - 1)) != 0;
}

/// Moves a value over a live one, even a const one, and leaves alone what shares its bytes.
void replace(const Shape& shape, void* target, void* from);
/// The same, where its strings and containers of `std::pmr` are to keep the resources of `from`.
void replace_with_resource(const Shape& shape, void* target, void* from);

/// Storage for one value, which is destroyed at the end of the scope once it has been made.
class Temporary {
 public:
  Temporary(Scratch& scratch, const Shape& shape)
      : scope_(scratch), shape_(shape), storage_(scratch.take(shape.size, shape.alignment)) {}
  Temporary(const Temporary&) = delete;
  Temporary& operator=(const Temporary&) = delete;
  ~Temporary() {
    if (made_) destroy(shape_, storage_);
  }

  void* get() const noexcept { return storage_; }
  /// Says that the value has been constructed, and returns it.
  void* made(bool is_made = true) noexcept {
    made_ = is_made;
    return storage_;
  }
  /// The getter's result, which lives here if it is a new object.
  const void* fetch(const Getter& getter, const void* source, const Context& context) {
    const void* const result = getter.get(source, storage_, context);
    made_ = getter.by_value;
    return result;
  }
  /// A data member where it can be used: where it lies or, if it is misaligned there, here.
  void* aligned(const void* member) noexcept {
    if (!is_misaligned(shape_, member)) return const_cast<void*>(member);
    return std::memcpy(storage_, member, shape_.data_size);
  }
  void* produce(const Producer& producer, const Context& context) {
    producer.make(storage_, context);
    return made();
  }

 private:
  Scratch::Scope scope_;
  const Shape& shape_;
  void* storage_;
  bool made_ = false;
};

/// Like a Temporary, but on the heap, so that it can outlive its scope.
class Box {
 public:
  explicit Box(const Shape& shape)
      : shape_(shape), storage_(::operator new(shape.size, std::align_val_t{shape.alignment})) {}
  Box(const Box&) = delete;
  Box& operator=(const Box&) = delete;
  ~Box() {
    if (made) destroy(shape_, storage_);
    ::operator delete(storage_, std::align_val_t{shape_.alignment});
  }

  void* get() const noexcept { return storage_; }
  bool made = false;

 private:
  const Shape& shape_;
  void* storage_;
};

/// Destroys a value in someone else's storage unless the scope reaches `release`.
class Unfinished {
 public:
  Unfinished(const Shape& shape, void* value) noexcept : shape_(shape), value_(value) {}
  Unfinished(const Unfinished&) = delete;
  Unfinished& operator=(const Unfinished&) = delete;
  ~Unfinished() {
    if (value_ != nullptr) destroy(shape_, value_);
  }
  void release() noexcept { value_ = nullptr; }

 private:
  const Shape& shape_;
  void* value_;
};

/// Calls `use(element, mapped)` for each item of a sequence or a map.
template <class Use>
void visit_each(void (*each)(const void*, Visit, void*), const void* container, Use use) {
  const Visit visit = [](void* context, const void* element, const void* mapped) {
    (*static_cast<Use*>(context))(element, mapped);
  };
  each(container, visit, &use);
}

/// How much a value holds, looking through wrappers.
enum class Content {
  null,
  empty,      ///< A string or container with nothing in it.
  zero,       ///< A number, bool or enum whose bits are all zero.
  something,  ///< Anything else of those kinds, and an optional or pointer that is set.
  undecided,  ///< A class, a tuple, a variant: only its JSON can tell.
};

Content content_of(Scratch& scratch, const Shape& shape, const void* value);

/// Whether the type has a null of its own, whatever its mapping.
bool has_null(const Shape& shape);
/// Constructs that null, through the constructor of each wrapper.
void construct_null(Scratch& scratch, const Shape& shape, void* out);

/// As `has_null`, but the null of a variant's alternative counts too.
bool may_hold_null(const Shape& shape);
bool is_null_value(Scratch& scratch, const Shape& shape, const void* value);

/// Whether `inside` is `shape`, or what that holds, or what that holds, and so on.
bool reaches(const Shape& shape, const Shape& inside);
/// The last type of that chain. An enum is not looked into.
const Shape& innermost(const Shape& shape);

}  // namespace rebox::detail
