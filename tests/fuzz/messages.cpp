// Any bytes into a model with each layout of tags, as a document and as a patch. Their number picks
// the options and the target.
#include "fuzz/require.hpp"
#include "support/laws.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const auto& mappers = laws::wire_mappers();
  const char* const broken =
      laws::broken_by_message(mappers[size % mappers.size()],
                              wire::samples[size % wire::samples.size()], text_of(data, size));
  require(broken == nullptr, broken);
  return 0;
}
