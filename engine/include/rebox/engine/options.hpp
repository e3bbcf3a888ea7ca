#pragma once

#include <cstddef>

namespace rebox {

/// What a key that no property has leads to.
enum class Unknown { error, ignore };

/// What an absent member with no default leads to: an error, or its initial value.
enum class Missing { error, keep };

/// What a repeated key leads to.
enum class Duplicates { error, last_wins };

/// When a property is written. `needed` leaves out just what reading would put back.
enum class Include { always, non_null, non_empty, non_default, needed };

/// How NaN and the infinities are written. `string` writes and reads "NaN", "Infinity" and
/// "-Infinity"; `null` writes all three as null, and reads null as NaN.
enum class NonFinite { error, null, string };

/// How a tagged alternative with nothing in it is written where its tag stands apart: like any
/// other, as in `{"ping":{}}`, or as its tag alone, `"ping"`. Both are read.
enum class EmptyTag { with_content, bare };

/// One half of a mapping.
enum class Direction { read, write };

/// Settings of a whole mapper: `Options{.unknown = Unknown::ignore, .max_depth = 64}`.
struct Options {
  Unknown unknown = Unknown::error;
  Missing missing = Missing::error;
  Duplicates duplicates = Duplicates::error;
  Include include = Include::always;
  NonFinite non_finite = NonFinite::error;

  /// ASCII letters match in either case when no name matches exactly.
  bool case_insensitive_names = false;
  bool case_insensitive_enums = false;

  bool allow_comments = false;
  bool allow_trailing_commas = false;
  /// Reads `"7"` into a number and `"true"` into a bool.
  bool allow_quoted_scalars = false;

  /// Arrays and objects inside one another, on reading and on writing.
  std::size_t max_depth = 1000;
  /// Characters of one number, on reading.
  std::size_t max_number_length = 4096;
  /// Bytes of one string or key after unescaping, on reading.
  std::size_t max_string_length = std::size_t{64} << 20;
  /// Bytes of one record of a stream.
  std::size_t max_record_size = std::size_t{64} << 20;
  /// Errors that `validate` returns.
  std::size_t max_errors = 100;

  /// Reads `"a"` as `["a"]`, and `""` as null where there can be a null. Neither holds for an
  /// alternative of an untagged variant itself, or against a property's own setting.
  bool one_or_many = false;
  bool empty_is_null = false;
  /// A time that is finer than its type, or than its `time_format`, is cut and not refused: a point
  /// in time to the one before it, and a duration towards zero.
  bool truncate_times = false;

  /// Writes the keys of every object in the order of their UTF-8 bytes.
  bool sort_keys = false;
  /// In JSON text: escapes every character beyond ASCII.
  bool ascii_only = false;
  /// In JSON text: escapes `<`, `>`, `&`, U+2028 and U+2029, for an HTML script element.
  bool html_safe = false;
  /// In JSON text: the spaces for each level of `write_pretty`, from 0 to 255.
  std::size_t indent = 2;
};

}  // namespace rebox
