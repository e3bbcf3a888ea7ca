// What must hold of any bytes in any format. The fuzzers and the seeded tests both ask; each
// function gives the law that is broken, or null.
#pragma once

#include <rebox/rebox.hpp>

#include "support/everything.hpp"
#include "support/trickle.hpp"

namespace format_laws {

/// One mapper in a format, and the same along its other paths.
struct Mappers {
  Mappers(const rebox::Module& format, rebox::Unknown unknown)
      : json(everything_mapper({.unknown = unknown,
                                .missing = rebox::Missing::keep,
                                .non_finite = rebox::NonFinite::string,
                                .max_depth = 50})),
        main(json.with(format)),
        slow(main),
        filtered(main) {
    // A limit below the margin of the fast paths turns them off.
    rebox::Options options = main.options();
    options.max_string_length = 127;
    slow = main.with(options);
    const auto keep = [](const rebox::Field&, boost::json::value&) { return true; };
    filtered = main.with(rebox::Module{"filter"}.filter({.on_write = keep, .on_read = keep}));
  }

  rebox::Mapper json;
  rebox::Mapper main;
  rebox::Mapper slow;
  rebox::Mapper filtered;
};

/// The value as JSON, or the error.
template <class T>
std::string outcome(const Mappers& mappers, const rebox::Mapper& reader, std::string_view input) {
  const auto result = reader.try_read<T>(input);
  return result ? mappers.json.write(*result) : '!' + std::string(result.error().what());
}

/// Which of its faults a broken record shows depends on how much of it has arrived.
inline const char* broken_by_stream(const Mappers& mappers, std::string_view input) {
  const auto both = [&](std::size_t piece) {
    Trickle lines(std::string(input), piece, piece);
    Trickle array(std::string(input), piece, piece);
    std::string verdicts;
    const auto note = [&](rebox::Records<boost::json::value> records) {
      while (const auto result = records.try_next())
        verdicts += *result ? mappers.json.write(**result) : "!";
    };
    note(mappers.main.read_lines<boost::json::value>(lines));
    note(mappers.main.read_array<boost::json::value>(array));
    return verdicts;
  };
  return both(1 + input.size() % 3) == both(input.size()) ? nullptr
                                                          : "splitting the input changes nothing";
}

template <class T>
const char* broken_by_document(const Mappers& mappers, std::string_view input) {
  const std::string result = outcome<T>(mappers, mappers.main, input);
  const bool accepted = !result.starts_with('!');
  const std::string slowly = outcome<T>(mappers, mappers.slow, input);
  if (result != slowly && slowly.find("max_string_length") == std::string::npos)
    return "the fast paths change nothing";
  if (mappers.main.validate<T>(input).empty() != accepted) return "validate agrees with read";
  // A filter is shown what reading would pass over, and that may have no meaning.
  const std::string filtered = outcome<T>(mappers, mappers.filtered, input);
  if (filtered.starts_with('!')
          ? accepted && mappers.main.options().unknown == rebox::Unknown::error
          : filtered != result)
    return "an idle filter changes neither the value nor the verdict";
  if (!accepted) return nullptr;
  const T value = mappers.main.read<T>(input);
  const std::string output = mappers.main.write(value);
  if (mappers.filtered.write(value) != output) return "an idle filter changes no output";
  return mappers.main.write(mappers.main.read<T>(output)) == output ? nullptr
                                                                    : "what is written reads back";
}

inline const char* broken_by(const Mappers& mappers, std::string_view input) {
  const char* broken = broken_by_document<Everything>(mappers, input);
  if (broken == nullptr) broken = broken_by_document<boost::json::value>(mappers, input);
  return broken != nullptr ? broken : broken_by_stream(mappers, input);
}

}  // namespace format_laws
