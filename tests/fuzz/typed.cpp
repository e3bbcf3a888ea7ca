// Any bytes into models that use every feature, as a document and as a patch. Their number picks
// the options.
#include "fuzz/require.hpp"
#include "support/laws.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const auto& mappers = laws::all_mappers();
  const char* const broken = laws::broken_by(mappers[size % mappers.size()], text_of(data, size));
  require(broken == nullptr, broken);
  return 0;
}
