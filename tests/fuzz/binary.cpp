// Any bytes as CBOR and as MessagePack. Their number picks the options.
#include <rebox/cbor.hpp>
#include <rebox/msgpack.hpp>

#include "fuzz/require.hpp"
#include "support/format_laws.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using rebox::Unknown;
  static const format_laws::Mappers all[2][2] = {
      {{rebox::cbor(), Unknown::error}, {rebox::msgpack(), Unknown::error}},
      {{rebox::cbor({.deterministic = true}), Unknown::ignore},
       {rebox::msgpack(), Unknown::ignore}}};
  for (const format_laws::Mappers& mappers : all[size % 2]) {
    const char* const broken = format_laws::broken_by(mappers, text_of(data, size));
    require(broken == nullptr, broken);
  }
  return 0;
}
