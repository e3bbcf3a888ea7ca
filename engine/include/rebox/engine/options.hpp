#pragma once

#include <cstddef>

namespace rebox {

/// What a key that no property has leads to.
enum class Unknown {
  error,   ///< An `Errc::unknown` error.
  ignore,  ///< The key and its value are passed over.
};

/// What an absent member with no default leads to.
enum class Missing {
  error,  ///< An `Errc::missing` error.
  keep,   ///< The member keeps its initial value.
};

/// What a repeated key leads to.
enum class Duplicates {
  error,      ///< An `Errc::duplicate` error.
  last_wins,  ///< The last value is kept.
};

/// When a property is written.
enum class Include {
  always,       ///< Whatever its value.
  non_null,     ///< Unless it is null.
  non_empty,    ///< Unless it is null, or an empty string, list or map.
  non_default,  ///< Unless it has its default, which an absent member then reads as, even zero.
  needed,       ///< Unless reading would put the same value back. No rule of reading changes.
};

/// How NaN and the infinities are written.
enum class NonFinite {
  error,   ///< An `Errc::range` error, unless the format holds them.
  null,    ///< All three are written as null, and null is read as NaN.
  string,  ///< "NaN", "Infinity" and "-Infinity", in both directions.
};

/// How an empty alternative is written under `content` or `external_tags`. Both forms are read.
enum class EmptyTag {
  with_content,  ///< Like any other: `{"ping":{}}`.
  bare,          ///< As its tag alone: `"ping"`.
};

/// One half of a mapping.
enum class Direction {
  read,   ///< From a document to a value.
  write,  ///< From a value to a document.
};

/// Settings of a whole mapper: `Options{.unknown = Unknown::ignore, .max_depth = 64}`.
struct Options {
  /// For a key that no property has.
  Unknown unknown = Unknown::error;
  /// For an absent member with no default.
  Missing missing = Missing::error;
  /// For a repeated key or set element.
  Duplicates duplicates = Duplicates::error;
  /// Which properties are written, unless a type or a property has its own rule.
  Include include = Include::always;
  /// For NaN and the infinities.
  NonFinite non_finite = NonFinite::error;

  /// ASCII letters match in either case when no name matches exactly.
  bool case_insensitive_names = false;
  /// The same for the names of enumerators.
  bool case_insensitive_enums = false;

  /// Reads JSON with line and block comments, as C++ has them.
  bool allow_comments = false;
  /// Reads `[1,]` and `{"a":1,}`.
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

  /// Reads `"a"` as `["a"]`. It does not hold for an alternative of an untagged variant itself, or
  /// against a property's own setting.
  bool one_or_many = false;
  /// Reads `""` as null where there can be a null, with the same two exceptions.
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
