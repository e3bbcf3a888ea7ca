#pragma once

// What inlined code knows of a read or write in progress. The position travels in a register,
// as an argument and a result; everything else is behind Input and JsonSink.

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <string_view>

#include <rebox/engine/detail/text/config.hpp>

namespace rebox::detail {

class BinarySink;
class JsonSink;
class Sink;
struct PlanHead;
struct Writers;

/// A place in the input, which means something only to its format.
enum class Pos : std::uint64_t {};

/// What a read gives in place of a position when it has failed. It lies above every other, so that
/// a loop's look at `Input::fast_end` is its look for a failure too.
inline constexpr Pos nowhere{~std::uint64_t{0}};
constexpr bool failed(Pos p) noexcept { return p == nowhere; }

/// For JSON text, whose positions are addresses.
REBOX_INLINE const char* text_at(Pos p) noexcept {
  return reinterpret_cast<const char*>(static_cast<std::uintptr_t>(p));
}
REBOX_INLINE Pos position_of(const char* text) noexcept {
  return Pos{reinterpret_cast<std::uintptr_t>(text)};
}

/// Something read, and the position after it.
template <class T>
struct Read {
  T value;
  Pos next;
};

template <class T>
REBOX_INLINE T advance(Pos& p, Read<T> read) {
  p = read.next;
  return read.value;
}

struct Input {
  /// Below `fast_end`, this many bytes of text can be read without a check.
  static constexpr std::size_t margin = 128;

  /// Fast paths run only below this position, and hand all that they do not recognise to a general
  /// path. It is zero in every format but JSON text.
  Pos fast_end{};
  /// The string read last, unescaped.
  std::string_view string;
  /// The same as `fast_end` for CBOR and MessagePack, whose fast paths are not inlined.
  Pos binary_end{};

  REBOX_INLINE bool is_fast(Pos p) const noexcept { return p < fast_end; }
  REBOX_INLINE bool is_binary(Pos p) const noexcept { return p < binary_end; }
};

/// A function that writes to a buffer may store this many bytes without a check.
inline constexpr std::size_t value_room = 64;

/// Reads the value that starts at `p`, and constructs it in the raw storage `out`. On failure
/// nothing is constructed.
using ReadFn = Pos (*)(const PlanHead&, Input&, Pos p, void* out);
/// Writes a value as JSON at `p`, and returns its end, after which at least one byte is free. A
/// failure is kept in the sink.
using WriteFn = char* (*)(const Writers&, JsonSink&, char* p, const void* value);
/// The same in CBOR or MessagePack.
using WriteBinaryFn = char* (*)(const Writers&, BinarySink&, char* p, const void* value);

// The scalars where JSON's fast path does not apply. The plan only lends its name to error
// messages.
Read<bool> read_boolean(const PlanHead& plan, Input& in, Pos p);
Read<std::int64_t> read_signed(const PlanHead& plan, Input& in, Pos p, std::int64_t max);
Read<std::uint64_t> read_unsigned(const PlanHead& plan, Input& in, Pos p, std::uint64_t max);
template <class Float>
Read<Float> read_float(const PlanHead& plan, Input& in, Pos p);
/// Leaves the text in `in.string`.
Pos read_string(const PlanHead& plan, Input& in, Pos p);
/// The same for JSON text that has a quote at `p`.
Pos read_json_string(Input& in, Pos p);
// These are for a position below `binary_end`.
template <class Float>
Read<Float> read_binary_float(const PlanHead& plan, Input& in, Pos p);
/// `read_string`. True if the text is shorter than a block, and a whole block can be read there.
Read<bool> read_binary_string(const PlanHead& plan, Input& in, Pos p);
/// For a string at `p` that has more than the `most` units that its type can hold.
Pos fail_too_long(Input& in, Pos p, std::size_t most, const char* units = "code units");
/// False, with `p` as it is, if a value other than null is there.
Read<bool> read_null(Input& in, Pos p);
/// In a catch block: fails with what user code threw over the value at `p`.
Pos reject_current(Input& in, Pos p);

/// `read_null` with its fast path.
REBOX_INLINE bool pass_null(Input& in, Pos& p) {
  if (!in.is_fast(p)) [[unlikely]] {
    return advance(p, read_null(in, p));
  }
  if (std::memcmp(text_at(p), "null", 4) != 0) return false;
  p = position_of(text_at(p) + 4);
  return true;
}

template <class Float>
char* write_float(JsonSink& out, char* p, Float value);
char* write_string(JsonSink& out, char* p, std::string_view text);
/// In a catch block: fails with what user code threw over the value at `p`.
char* reject_current(JsonSink& out, char* p);

// The same in CBOR or MessagePack.
char* write_null(BinarySink& out, char* p);
char* write_boolean(BinarySink& out, char* p, bool value);
char* write_signed(BinarySink& out, char* p, std::int64_t value);
char* write_unsigned(BinarySink& out, char* p, std::uint64_t value);
template <class Float>
char* write_float(BinarySink& out, char* p, Float value);
char* write_string(BinarySink& out, char* p, std::string_view text);
/// For at most a block of text, where a whole block can be read.
char* write_short_string(BinarySink& out, char* p, std::string_view text);
char* reject_current(BinarySink& out, char* p);

// For any format.
void put_string(Sink& out, std::string_view text);
void put_null(Sink& out);

}  // namespace rebox::detail
