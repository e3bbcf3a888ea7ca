#pragma once

// What inlined code knows of a read or write in progress. The position travels in a register,
// as an argument and a result; everything else is behind Input and JsonSink.

#include <cstddef>
#include <cstdint>
#include <string_view>

#include <rebox/engine/detail/text/config.hpp>

namespace rebox::detail {

class JsonSink;
class Plan;
class Sink;
struct PlanHead;
struct Writers;

/// A place in the input: a byte of text, or a node when a tree is being read.
using Pos = const char*;

/// Something read, and the position after it.
template <class T>
struct Read {
  T value;
  Pos next;
};

struct Input {
  /// Below `fast_end`, this many bytes of text can be read without a check.
  static constexpr std::size_t margin = 128;

  /// Fast paths run only below this position, and hand all that they do not recognise to a general
  /// path. It is null to turn them off, as when a tree is being read.
  Pos fast_end = nullptr;
  /// The string read last, unescaped.
  std::string_view string;
};

/// A function that writes JSON may store this many bytes without a check.
inline constexpr std::size_t value_room = 64;

/// Reads the value that starts at `p`, and constructs it in the raw storage `out`. On failure
/// nothing is constructed.
using ReadFn = Pos (*)(const Plan&, Input&, Pos p, void* out);
/// Writes a value as JSON at `p`, and returns its end, after which at least one byte is free. A
/// failure is kept in the sink.
using WriteFn = char* (*)(const Writers&, JsonSink&, char* p, const void* value);

// The general paths of the scalars. The plan only lends its name to error messages.
Read<bool> read_boolean(const Plan& plan, Input& in, Pos p);
Read<std::int64_t> read_signed(const Plan& plan, Input& in, Pos p, std::int64_t max);
Read<std::uint64_t> read_unsigned(const Plan& plan, Input& in, Pos p, std::uint64_t max);
template <class Float>
Read<Float> read_float(const Plan& plan, Input& in, Pos p);
/// Leaves the text in `in.string`.
Pos read_string(const Plan& plan, Input& in, Pos p);
/// For a string at `p` that has more than the `most` characters that its type can hold.
[[noreturn]] void fail_too_long(Input& in, Pos p, std::size_t most);
/// The position after the null at `p`, or null if another value is there.
Pos skip_null(Input& in, Pos p);
/// In a catch block: turns what user code threw over the value at `p` into a `rejected` error.
[[noreturn]] void reject_current(Input& in, Pos p);

template <class Float>
char* write_float(JsonSink& out, char* p, Float value);
char* write_string(JsonSink& out, char* p, std::string_view text);
/// In a catch block: fails with what user code threw over the value at `p`.
char* reject_current(JsonSink& out, char* p);

// For any format.
void put_string(Sink& out, std::string_view text);
void put_null(Sink& out);

}  // namespace rebox::detail
