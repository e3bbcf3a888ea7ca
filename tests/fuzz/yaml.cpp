// Any bytes as YAML: what is read is written, and reads back as the same data.
#include <rebox/yaml.hpp>

#include "fuzz/require.hpp"
#include "fuzz/round_trip.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const rebox::Mapper mapper{rebox::Options{.max_depth = 50},
                                    rebox::yaml({.max_alias_expansion = 100000})};
  require_round_trip(mapper, text_of(data, size));
  return 0;
}
