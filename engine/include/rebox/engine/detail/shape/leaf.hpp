#pragma once

// A leaf is a scalar under any number of optionals and wrappers. Its whole built-in mapping
// inlines into one function, which is why a value class costs what its payload costs.

#include <bit>
#include <cstring>
#include <limits>
#include <utility>

#include <rebox/engine/detail/shape/classify.hpp>
#include <rebox/engine/detail/text/block.hpp>
#include <rebox/engine/detail/text/cursor.hpp>
#include <rebox/engine/detail/text/digits.hpp>

namespace rebox::detail {

/// Has `T read(plan, in, p)`, which advances `p`, and `char* write(out, p, value)`, or neither.
/// Text has `emit(sink, value)` too, or only that.
template <class T, Form = form<T>>
struct Leaf {};

template <class T>
concept ReadsAsLeaf = requires(const Plan& plan, Input& in, Pos& p) { Leaf<T>::read(plan, in, p); };
template <class T>
concept WritesAsLeaf =
    requires(JsonSink& out, char* p, const T& value) { Leaf<T>::write(out, p, value); };

template <class T>
REBOX_INLINE T advance(Pos& p, Read<T> read) {
  p = read.next;
  return read.value;
}

REBOX_INLINE char* put_null(char* p) {
  std::memcpy(p, "null", 4);  // NOLINT(bugprone-not-null-terminated-result)
  return p + 4;
}

template <>
struct Leaf<bool, Form::boolean> {
  static REBOX_INLINE bool read(const Plan& plan, Input& in, Pos& p) {
    if (p < in.fast_end) [[likely]] {
      const std::uint64_t word = load_word(p);
      const bool is_true = (word & 0xFFFFFFFF) == (load_word("true....") & 0xFFFFFFFF);
      const bool is_false = (word & 0xFFFFFFFFFF) == (load_word("false...") & 0xFFFFFFFFFF);
      if (is_true != is_false) [[likely]] {
        p += 5 - static_cast<int>(is_true);
        return is_true;
      }
    }
    return detail::advance(p, read_boolean(plan, in, p));
  }

  static REBOX_INLINE char* write(JsonSink& /*out*/, char* p, bool value) {
    store_word(p, value ? load_word("true....") : load_word("false..."));
    return p + 5 - static_cast<int>(value);
  }
};

template <class T>
struct IntegerLeaf {
  static constexpr auto max = static_cast<std::uint64_t>(std::numeric_limits<T>::max());

  static REBOX_INLINE T read(const Plan& plan, Input& in, Pos& p) {
    if (p < in.fast_end) [[likely]] {
      const bool negative = std::is_signed_v<T> && *p == '-';
      const Pos first = negative ? p + 1 : p;
      std::uint64_t magnitude = 0;
      const Pos last = take_digits(first, magnitude);
      const auto count = static_cast<std::size_t>(last - first);
      // Nineteen digits cannot wrap. A fraction or an exponent takes the general path.
      if (count - 1 < 19 && (*first != '0' || count == 1) && magnitude <= max && *last != '.' &&
          (*last | 0x20) != 'e') [[likely]] {
        p = last;
        return static_cast<T>(negative ? 0 - magnitude : magnitude);
      }
    }
    if constexpr (std::is_signed_v<T>) {
      return static_cast<T>(detail::advance(p, read_signed(plan, in, p, max)));
    } else {
      return static_cast<T>(detail::advance(p, read_unsigned(plan, in, p, max)));
    }
  }

  static REBOX_INLINE char* write(JsonSink& /*out*/, char* p, T value) {
    auto magnitude = static_cast<std::uint64_t>(+value);
    if constexpr (std::is_signed_v<T>) {
      if (value < 0) {
        *p++ = '-';
        magnitude = 0 - magnitude;
      }
    }
    return put_unsigned(p, magnitude);
  }
};

template <class T>
struct Leaf<T, Form::signed_integer> : IntegerLeaf<T> {};
template <class T>
struct Leaf<T, Form::unsigned_integer> : IntegerLeaf<T> {};

template <class T>
struct Leaf<T, Form::floating> {
  static REBOX_INLINE T read(const Plan& plan, Input& in, Pos& p) {
    return detail::advance(p, read_float<T>(plan, in, p));
  }
  static REBOX_INLINE char* write(JsonSink& out, char* p, T value) {
    return write_float(out, p, value);
  }
};

/// Makes a string of any class from the text that was read at `at`.
template <OwnedString T>
T make_text(Input& in, Pos at, std::basic_string_view<typename T::value_type> text) {
  if constexpr (requires { T().max_size(); }) {
    if (text.size() > T().max_size()) fail_too_long(in, at, T().max_size());
  }
  try {
    if constexpr (TakesCharacters<T>) {
      return T(text.data(), text.size());
    } else {
      // It is written as the text that it holds, so its constructor must not be a parser.
      T made = T(std::basic_string<typename T::value_type>(text));
      if (decltype(text)(made.data(), made.size()) == text) return made;
      throw std::invalid_argument(
          "the constructor of the string class changes its text; give it a to_string() that "
          "says what to write, or a converter");
    }
  } catch (...) {
    reject_current(in, at);
  }
}

template <class T>
  requires(!WideText<T> && !CString<T>)
struct Leaf<T, Form::string> {
  static REBOX_INLINE T read(const Plan& plan, Input& in, Pos& p)
    requires OwnedString<T>
  {
    if (p < in.fast_end && *p == '"') [[likely]] {
      const Pos first = p + 1;
      const std::uint32_t stops = Block::load(first).special_or_non_ascii();
      const auto size = static_cast<std::size_t>(std::countr_zero(stops | 1U << Block::size));
      if (size < Block::size && first[size] == '"') {
        const Pos start = std::exchange(p, first + size + 1);
        return short_string(in, start, size);
      }
    }
    const Pos start = std::exchange(p, read_string(plan, in, p));
    if constexpr (std::same_as<T, std::string>) {
      return T(in.string.data(), in.string.size());
    } else {
      return make_text<T>(in, start, in.string);
    }
  }

  static void emit(Sink& out, const T& value) { put_string(out, {value.data(), value.size()}); }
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

 private:
  // A std::string of these libraries always owns 16 bytes or more, and holds 15 characters without
  // the heap. Under AddressSanitizer, libc++ forbids the bytes past the end.
#if (defined(__GLIBCXX__) && _GLIBCXX_USE_CXX11_ABI) || (defined(_LIBCPP_VERSION) && !REBOX_ASAN)
  static constexpr bool has_whole_block = std::same_as<T, std::string> && sizeof(T) >= 24;
#else
  static constexpr bool has_whole_block = false;
#endif

  static REBOX_INLINE T short_string(Input& in, Pos quote, std::size_t size)
    requires(!has_whole_block)
  {
    return make_text<T>(in, quote, {quote + 1, size});
  }

  /// Copying a fixed size and cutting it is several times cheaper than a call to memcpy.
  static REBOX_INLINE T short_string(Input& /*in*/, Pos quote, std::size_t size)
    requires has_whole_block
  {
    T text(quote + 1, Block::size - 1);
    text.erase(size);
    return text;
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
struct Leaf<T, Form::optional> {
  using Element = Inner<T>;

  static REBOX_INLINE T read(const Plan& plan, Input& in, Pos& p)
    requires ReadsAsLeaf<Element> && BuildsOptional<T>
  {
    if (p < in.fast_end) [[likely]] {
      if (std::memcmp(p, "null", 4) == 0) {
        p += 4;
        return T();
      }
    } else if (const Pos next = skip_null(in, p)) {
      p = next;
      return T();
    }
    const auto element = [&] { return Leaf<Element>::read(plan, in, p); };
    if constexpr (!is_instance<T, std::optional>) {
      return T(element());
    } else if constexpr (std::same_as<Element, std::string> || Emplaces<Element>) {
      return T(std::in_place, Deferred<decltype(element)>{element});
    } else {
      return T(std::in_place, element());
    }
  }

  static REBOX_INLINE char* write(JsonSink& out, char* p, const T& value)
    requires WritesAsLeaf<Element>
  {
    return value.has_value() ? Leaf<Element>::write(out, p, *value) : put_null(p);
  }
};

template <class T>
concept Wraps = requires(Inner<T>&& payload) { MappingOf<T>::wrap(std::move(payload)); };

template <class T>
struct Leaf<T, Form::wrapper> {
  using Mapping = MappingOf<T>;
  using Payload = Inner<T>;

  static REBOX_INLINE T read(const Plan& plan, Input& in, Pos& p)
    requires ReadsAsLeaf<Payload> && Wraps<T>
  {
    if constexpr (noexcept(Mapping::wrap(std::declval<Payload>()))) {
      return wrap(plan, in, p);
    } else {
      const Pos start = p;
      try {
        return wrap(plan, in, p);
      } catch (...) {
        reject_current(in, start);
      }
    }
  }

  static REBOX_INLINE char* write(JsonSink& out, char* p, const T& value)
    requires WritesAsLeaf<Payload>
  {
    try {
      if constexpr (std::is_convertible_v<decltype(Mapping::unwrap(value)), const Payload&>) {
        return Leaf<Payload>::write(out, p, static_cast<const Payload&>(Mapping::unwrap(value)));
      } else {
        return Leaf<Payload>::write(out, p, Payload(Mapping::unwrap(value)));  // a view of text
      }
    } catch (...) {
      return reject_current(out, p);
    }
  }

 private:
  static REBOX_INLINE T wrap(const Plan& plan, Input& in, Pos& p) {
    if constexpr (Emplaces<T>) {
      return Mapping::emplace([&] { return Leaf<Payload>::read(plan, in, p); });
    } else {
      return Mapping::wrap(Leaf<Payload>::read(plan, in, p));
    }
  }
};

template <class T>
Pos read_leaf(const Plan& plan, Input& in, Pos p, void* out) {
  ::new (out) T(Leaf<T>::read(plan, in, p));
  return p;
}

template <class T>
char* write_leaf(const Writers& /*plan*/, JsonSink& out, char* p, const void* value) {
  return Leaf<T>::write(out, p, as<T>(value));
}

}  // namespace rebox::detail
