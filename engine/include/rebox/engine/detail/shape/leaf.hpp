#pragma once

// A leaf is a scalar under any number of optionals and wrappers. Its whole built-in mapping
// inlines into one function, which is why a value class costs what its payload costs.

#include <bit>
#include <climits>
#include <cstring>
#include <limits>
#include <utility>

#include <rebox/engine/detail/shape/classify.hpp>
#include <rebox/engine/detail/shape/resources.hpp>
#include <rebox/engine/detail/text/block.hpp>
#include <rebox/engine/detail/text/cursor.hpp>
#include <rebox/engine/detail/text/integers.hpp>

namespace rebox::detail {

/// To read, it has `bool scan(plan, in, p, Scanned&)`, which advances `p` and is false on failure,
/// and `T make(const Scanned&)`, in which user code may throw only if `may_refuse`. It may have
/// `bool scan_quickly(text, Scanned&)`, which takes the usual forms of JSON below `fast_end` with
/// no call, and is false, with `text` as it was, for any other. To write to a JsonSink or a
/// BinarySink, it has `char* write(out, p, value)`. Text has `put_text(sink, value)` too, or only
/// that.
template <class T, Form = form<T>>
struct Leaf {};

template <class T>
concept ReadsAsLeaf =
    requires(const typename Leaf<T>::Scanned& scanned) { Leaf<T>::make(scanned); };
template <class T>
concept ScansQuickly = requires(const char* text, typename Leaf<T>::Scanned& scanned) {
  Leaf<T>::scan_quickly(text, scanned);
};
template <class T>
concept WritesAsLeaf =
    requires(JsonSink& out, char* p, const T& value) { Leaf<T>::write(out, p, value); };

/// A bool or a number is what has been scanned.
template <class T>
struct ArithmeticLeaf {
  using Scanned = T;
  static constexpr bool may_refuse = false;
  static REBOX_INLINE T make(T value) { return value; }
};

REBOX_INLINE char* put_null(char* p) {
  std::memcpy(p, "null", 4);  // NOLINT(bugprone-not-null-terminated-result)
  return p + 4;
}

REBOX_INLINE char* write_null(JsonSink& /*out*/, char* p) { return put_null(p); }

template <>
struct Leaf<bool, Form::boolean> : ArithmeticLeaf<bool> {
  static REBOX_INLINE bool scan_quickly(const char*& text, bool& value) {
    const std::uint64_t word = load_word(text);
    const bool is_true = (word & 0xFFFFFFFF) == (load_word("true....") & 0xFFFFFFFF);
    const bool is_false = (word & 0xFFFFFFFFFF) == (load_word("false...") & 0xFFFFFFFFFF);
    if (is_true == is_false) return false;
    text += 5 - static_cast<int>(is_true);
    value = is_true;
    return true;
  }
  static REBOX_INLINE bool scan(const PlanHead& plan, Input& in, Pos& p, bool& value) {
    value = detail::advance(p, read_boolean(plan, in, p));
    return !failed(p);
  }

  static REBOX_INLINE char* write(JsonSink& /*out*/, char* p, bool value) {
    store_word(p, value ? load_word("true....") : load_word("false..."));
    return p + 5 - static_cast<int>(value);
  }
  static REBOX_INLINE char* write(BinarySink& out, char* p, bool value) {
    return write_boolean(out, p, value);
  }
};

template <class T>
struct IntegerLeaf : ArithmeticLeaf<T> {
  static constexpr auto max = static_cast<std::uint64_t>((std::numeric_limits<T>::max)());

  static REBOX_INLINE bool scan_quickly(const char*& text, T& value) {
    return scan_integer(text, value);
  }
  static REBOX_INLINE bool scan(const PlanHead& plan, Input& in, Pos& p, T& value) {
    if constexpr (std::is_signed_v<T>) {
      value = static_cast<T>(detail::advance(p, read_signed(plan, in, p, max)));
    } else {
      value = static_cast<T>(detail::advance(p, read_unsigned(plan, in, p, max)));
    }
    return !failed(p);
  }

  static REBOX_INLINE char* write(JsonSink& /*out*/, char* p, T value) {
    return put_integer(p, value);
  }
  static REBOX_INLINE char* write(BinarySink& out, char* p, T value) {
    if constexpr (std::is_signed_v<T>) {
      return write_signed(out, p, +value);
    } else {
      return write_unsigned(out, p, +value);
    }
  }
};

template <class T>
struct Leaf<T, Form::signed_integer> : IntegerLeaf<T> {};
#if CHAR_MIN == 0
/// It is written as a signed char is, and also read from the number that it has in C++.
template <>
struct Leaf<char, Form::signed_integer> : ArithmeticLeaf<char> {
  static bool scan(const PlanHead& plan, Input& in, Pos& p, char& value) {
    const Pos start = p;
    const std::int64_t number = detail::advance(p, read_signed(plan, in, p, INT64_MAX));
    // Reading it again words the error.
    if (!failed(p) && (number < SCHAR_MIN || number > UCHAR_MAX))
      detail::advance(p, read_signed(plan, in, start, SCHAR_MAX));
    value = static_cast<char>(number);
    return !failed(p);
  }
  static REBOX_INLINE char* write(auto& out, char* p, char value) {
    return IntegerLeaf<signed char>::write(out, p, static_cast<signed char>(value));
  }
};
#endif
template <class T>
struct Leaf<T, Form::unsigned_integer> : IntegerLeaf<T> {};

template <class T>
struct Leaf<T, Form::floating> : ArithmeticLeaf<T> {
  static REBOX_INLINE bool scan(const PlanHead& plan, Input& in, Pos& p, T& value) {
    value = detail::advance(
        p, in.is_binary(p) ? read_binary_float<T>(plan, in, p) : read_float<T>(plan, in, p));
    return !failed(p);
  }
  static REBOX_INLINE char* write(auto& out, char* p, T value) {
    return write_float(out, p, value);
  }
};

/// Whether a string class has room for the text that was read at `at`. If not, it fails.
template <OwnedString T>
bool has_room(Input& in, Pos at, std::size_t size) {
  if constexpr (requires { T().max_size(); }) {
    if (size > T().max_size()) return !failed(fail_too_long(in, at, T().max_size()));
  }
  return true;
}

/// Makes a string of any class.
template <OwnedString T>
T make_text(std::basic_string_view<typename T::value_type> text,
            [[maybe_unused]] ResourceFor<T> memory) {
  if constexpr (TakesCharacters<T>) {
    if constexpr (UsesResource<T> &&
                  requires(T& other) { T(text.data(), text.size(), other.get_allocator()); }) {
      if (memory.resource != nullptr)
        return T(text.data(), text.size(), ResourceAllocator<T>(memory.resource));
    }
    return T(text.data(), text.size());
  } else {
    // It is written as the text that it holds, so its constructor must not be a parser.
    T made = T(std::basic_string<typename T::value_type>(text));
    if (decltype(text)(made.data(), made.size()) == text) return made;
    throw std::invalid_argument(
        "the constructor of the string class changes its text; give it a to_string() that "
        "says what to write, or a converter");
  }
}

template <class T>
  requires(!WideText<T> && !CString<T>)
struct Leaf<T, Form::string> {
  struct Scanned : ResourceFor<T> {
    const char* first;
    std::size_t size;
    /// It is shorter than a block, and a whole block can be read there.
    bool is_short;
  };
  static constexpr bool may_refuse = !std::same_as<T, std::string>;

  static REBOX_INLINE bool scan_short(const char*& quote, Scanned& text) {
    const char* const first = quote + 1;
    const std::uint32_t stops = Block::load(first).special_or_non_ascii();
    const auto size = static_cast<std::size_t>(std::countr_zero(stops | 1U << (Block::size - 1)));
    if (*quote != '"' || first[size] != '"') return false;
    quote = first + size + 1;
    text = {text, first, size, true};
    return true;
  }
  static REBOX_INLINE bool scan_quickly(const char*& quote, Scanned& text)
    requires(!may_refuse)
  {
    return scan_short(quote, text);
  }
  static REBOX_INLINE bool scan(const PlanHead& plan, Input& in, Pos& p, Scanned& text) {
    const Pos start = p;
    bool is_short = false;
    text.take_resource(in);
    if (in.is_fast(p) && *text_at(p) == '"') [[likely]] {
      if (const char* quote = text_at(p); may_refuse && scan_short(quote, text)) {
        p = position_of(quote);
        return has_room<T>(in, start, text.size);
      }
      p = read_json_string(in, p);
    } else if (in.is_binary(p)) {
      is_short = detail::advance(p, read_binary_string(plan, in, p));
    } else {
      p = read_string(plan, in, p);
    }
    text = {text, in.string.data(), in.string.size(), is_short};
    return !failed(p) && (!may_refuse || has_room<T>(in, start, text.size));
  }

  static REBOX_INLINE T make(const Scanned& text)
    requires OwnedString<T>
  {
    if constexpr (has_whole_block) {
      if (text.is_short) return short_string(text);
    }
    if constexpr (may_refuse) {
      return make_text<T>({text.first, text.size}, text);
    } else {
      return T(text.first, text.size);
    }
  }

  /// For a `std::basic_string`.
  static REBOX_INLINE void assign(T& target, const Scanned& text) {
    if (has_whole_block && text.is_short) {
      // See `short_string`. Each library inlines one of the two spellings.
#if defined(_LIBCPP_VERSION)
      target.assign(text.first, Block::size - 1);
#else
      target.clear();
      target.append(text.first, Block::size - 1);
#endif
      target.erase(text.size);
    } else {
      target.assign(text.first, text.size);
    }
  }

  static void put_text(Sink& out, const T& value) { put_string(out, {value.data(), value.size()}); }
  static REBOX_INLINE char* write(JsonSink& out, char* p, const T& value) {
    const char* const text = value.data();
    const std::size_t size = value.size();
    if (has_whole_block && size <= Block::size) {
      const Block block = Block::load(text);
      if ((block.special_or_non_ascii() & ((1U << size) - 1)) == 0) [[likely]] {
        *p = '"';
        block.store(p + 1);
        p[size + 1] = '"';
        return p + size + 2;
      }
    }
    return write_string(out, p, {text, size});
  }
  static REBOX_INLINE char* write(BinarySink& out, char* p, const T& value) {
    const std::string_view text(value.data(), value.size());
    return has_whole_block && text.size() <= Block::size ? write_short_string(out, p, text)
                                                         : write_string(out, p, text);
  }

 private:
  // A std::string of these libraries always owns 16 bytes or more, and holds 15 characters without
  // the heap. Under AddressSanitizer, libc++ forbids the bytes past the end.
#if (defined(__GLIBCXX__) && _GLIBCXX_USE_CXX11_ABI) || (defined(_LIBCPP_VERSION) && !REBOX_ASAN)
  static constexpr bool has_whole_block = std::same_as<T, std::string> && sizeof(T) >= 24;
#else
  static constexpr bool has_whole_block = false;
#endif

  /// Copying a fixed size and cutting it is several times cheaper than a call to memcpy.
  static REBOX_INLINE T short_string(const Scanned& text) {
    T made(text.first, Block::size - 1);
    made.erase(text.size);
    return made;
  }
};

/// Converts to what `make` returns, so that the result is constructed where it will live.
template <class Make>
struct Deferred {
  Make make;
  // NOLINTNEXTLINE(google-explicit-constructor)
  REBOX_INLINE operator std::invoke_result_t<Make&>() && { return make(); }
};

template <class T>
concept Emplaces =
    requires(typename MappingOf<T>::Payload (*make)()) { MappingOf<T>::emplace(make); };

template <class T>
concept BuildsOptional =
    Movable<Inner<T>> && (is_instance<T, std::optional> || std::is_constructible_v<T, Inner<T>&&>);

template <class T>
struct OptionalScanner {};

template <class T>
  requires ReadsAsLeaf<Inner<T>> && BuildsOptional<T>
struct OptionalScanner<T> {
  using Element = Inner<T>;
  struct Scanned {
    typename Leaf<Element>::Scanned element;
    bool is_null;
  };
  static constexpr bool may_refuse = Leaf<Element>::may_refuse;

  static REBOX_INLINE bool scan_quickly(const char*& text, Scanned& scanned) {
    scanned.is_null = std::memcmp(text, "null", 4) == 0;
    if (scanned.is_null) text += 4;
    if constexpr (ScansQuickly<Element>) {
      return scanned.is_null || Leaf<Element>::scan_quickly(text, scanned.element);
    } else {
      return scanned.is_null;
    }
  }
  static REBOX_INLINE bool scan(const PlanHead& plan, Input& in, Pos& p, Scanned& scanned) {
    const bool is_fast = in.is_fast(p);
    scanned.is_null = pass_null(in, p);
    return scanned.is_null ? is_fast || !failed(p)
                           : Leaf<Element>::scan(plan, in, p, scanned.element);
  }

  // At -O1 and -Os, GCC 12 takes the copy of an empty optional for a use of its storage.
#if defined(__GNUC__) && !defined(__clang__)
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#endif
  static REBOX_INLINE T make(const Scanned& scanned) {
    if (scanned.is_null) return T();
    const auto element = [&] { return Leaf<Element>::make(scanned.element); };
    if constexpr (!is_instance<T, std::optional>) {
      return T(element());
    } else if constexpr (std::same_as<Element, std::string> || Emplaces<Element>) {
      return T(std::in_place, Deferred<decltype(element)>{element});
    } else {
      return T(std::in_place, element());
    }
  }
#if defined(__GNUC__) && !defined(__clang__)
#pragma GCC diagnostic pop
#endif
};

template <class T>
struct Leaf<T, Form::optional> : OptionalScanner<T> {
  using Element = Inner<T>;

  static REBOX_INLINE char* write(auto& out, char* p, const T& value)
    requires WritesAsLeaf<Element>
  {
    return value.has_value() ? Leaf<Element>::write(out, p, *value) : write_null(out, p);
  }
};

template <class T>
concept Wraps = requires(Inner<T>&& payload) { MappingOf<T>::wrap(std::move(payload)); };

template <class T>
struct WrapperScanner {};

template <class T>
  requires ReadsAsLeaf<Inner<T>> && Wraps<T>
struct WrapperScanner<T> {
  using Held = Leaf<Inner<T>>;
  using Scanned = typename Held::Scanned;
  static constexpr bool may_refuse =
      Held::may_refuse || !noexcept(MappingOf<T>::wrap(std::declval<Inner<T>>()));

  static REBOX_INLINE bool scan_quickly(const char*& text, Scanned& scanned)
    requires ScansQuickly<Inner<T>>
  {
    return Held::scan_quickly(text, scanned);
  }
  static REBOX_INLINE bool scan(const PlanHead& plan, Input& in, Pos& p, Scanned& scanned) {
    return Held::scan(plan, in, p, scanned);
  }

  static REBOX_INLINE T make(const Scanned& scanned) {
    if constexpr (Emplaces<T>) {
      return MappingOf<T>::emplace([&] { return Held::make(scanned); });
    } else {
      return MappingOf<T>::wrap(Held::make(scanned));
    }
  }
};

template <class T>
struct Leaf<T, Form::wrapper> : WrapperScanner<T> {
  using Mapping = MappingOf<T>;
  using Payload = Inner<T>;

  static REBOX_INLINE char* write(auto& out, char* p, const T& value)
    requires WritesAsLeaf<Payload>
  {
    if constexpr (noexcept(Mapping::unwrap(value))) {
      return write_payload(out, p, value);
    } else {
      try {
        return write_payload(out, p, value);
      } catch (...) {
        return reject_current(out, p);
      }
    }
  }

 private:
  static REBOX_INLINE char* write_payload(auto& out, char* p, const T& value) {
    if constexpr (std::is_convertible_v<decltype(Mapping::unwrap(value)), const Payload&>) {
      return Leaf<Payload>::write(out, p, static_cast<const Payload&>(Mapping::unwrap(value)));
    } else {
      return Leaf<Payload>::write(out, p, Payload(Mapping::unwrap(value)));  // a view of text
    }
  }
};

/// Puts what has been scanned into raw storage.
struct Constructing {
  template <class T>
  static REBOX_INLINE void put(Input& /*in*/, void* out, const typename Leaf<T>::Scanned& scanned) {
    ::new (out) T(Leaf<T>::make(scanned));
  }
};

/// `start` and `past` are the ends of what has been scanned.
template <class T, class Putting>
REBOX_INLINE Pos put_leaf(Input& in, [[maybe_unused]] Pos start, Pos past, void* out,
                          const typename Leaf<T>::Scanned& scanned) {
  if constexpr (Leaf<T>::may_refuse) {
    try {
      Putting::template put<T>(in, out, scanned);
    } catch (...) {
      return reject_current(in, start);
    }
  } else {
    Putting::template put<T>(in, out, scanned);
  }
  return past;
}

template <class T, class Putting>
REBOX_INLINE Pos read_any_leaf_inline(const PlanHead& plan, Input& in, Pos p, void* out) {
  const Pos start = p;
  typename Leaf<T>::Scanned scanned{};
  return Leaf<T>::scan(plan, in, p, scanned) ? put_leaf<T, Putting>(in, start, p, out, scanned)
                                             : nowhere;
}

// The general way is kept apart, so that the quick one needs no frame on the stack. Both are
// flattened unless they run user code, because in a large file GCC stops inlining the constructor
// of a string.

template <class T, class Putting>
  requires(!Leaf<T>::may_refuse)
REBOX_NOINLINE REBOX_FLATTEN Pos read_any_leaf(const PlanHead& plan, Input& in, Pos p, void* out) {
  return read_any_leaf_inline<T, Putting>(plan, in, p, out);
}

template <class T, class Putting>
  requires(Leaf<T>::may_refuse)
REBOX_NOINLINE Pos read_any_leaf(const PlanHead& plan, Input& in, Pos p, void* out) {
  return read_any_leaf_inline<T, Putting>(plan, in, p, out);
}

template <class T, class Putting>
REBOX_INLINE Pos read_leaf_inline(const PlanHead& plan, Input& in, Pos p, void* out) {
  if constexpr (ScansQuickly<T>) {
    typename Leaf<T>::Scanned scanned{};
    const char* text = text_at(p);
    if (in.is_fast(p) && Leaf<T>::scan_quickly(text, scanned)) [[likely]] {
      return put_leaf<T, Putting>(in, p, position_of(text), out, scanned);
    }
  }
  return read_any_leaf<T, Putting>(plan, in, p, out);
}

template <class T, class Putting = Constructing>
  requires(!Leaf<T>::may_refuse)
REBOX_FLATTEN Pos read_leaf(const PlanHead& plan, Input& in, Pos p, void* out) {
  return read_leaf_inline<T, Putting>(plan, in, p, out);
}

template <class T, class Putting = Constructing>
  requires(Leaf<T>::may_refuse)
Pos read_leaf(const PlanHead& plan, Input& in, Pos p, void* out) {
  return read_leaf_inline<T, Putting>(plan, in, p, out);
}

template <class T, class Out>
char* write_leaf(const Writers& /*plan*/, Out& out, char* p, const void* value) {
  return Leaf<T>::write(out, p, as<T>(value));
}

}  // namespace rebox::detail
