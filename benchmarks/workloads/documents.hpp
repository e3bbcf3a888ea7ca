// The documents of the benchmark. rebox has no part in making them.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace bench {

enum class Form {
  minified,
  indented,
  /// Minified, with everything outside ASCII as \uXXXX.
  escaped,
  /// Minified, with the keys of each type in one other order, as another producer would write them.
  reordered,
  /// Minified, with the keys of every object in an order of their own.
  shuffled,
  /// Minified, without the members that are null.
  sparse,
  /// On one line, with a space after each comma and colon, as Python writes it.
  spaced,
};

enum class Script { ascii, international };

std::string load(const std::filesystem::path& file);

/// The same data in another form.
std::string reformat(const std::string& json, Form form);

/// The same data, with its keys in the same order.
std::string as_cbor(const std::string& json);
std::string as_msgpack(const std::string& json);

/// A seeded array of orders, about 1 MB.
std::string order_array(Script script = Script::ascii);

/// Seeded single orders of about 400 bytes; enough of them that the processor cannot learn one.
std::vector<std::string> order_messages();

/// A named array of seeded numbers, about 1 MB.
enum class Numbers { decimals, fractions, integers };
std::string number_series(Numbers kind);

/// Seeded arrays of `counters::Sample` and of `articles::Article`, about 1 MB each.
std::string counter_samples();
std::string article_array();

/// The array of objects with `"type":"order"` as the first or the last member of each.
std::string with_tags(const std::string& json, bool first);

}  // namespace bench
