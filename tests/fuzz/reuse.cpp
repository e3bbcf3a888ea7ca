// Lines of any bytes, one after the other into one value: as JSON and, where they are JSON, as
// CBOR. Their number picks the options.
#include <rebox/cbor.hpp>

#include "fuzz/require.hpp"
#include "support/reuse_laws.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace rebox;
  static const Mapper mappers[] = {Mapper{Options{.max_depth = 50}},
                                   Mapper{Options{.unknown = Unknown::ignore,
                                                  .missing = Missing::keep,
                                                  .duplicates = Duplicates::last_wins,
                                                  .max_depth = 50}}};
  static const Mapper binary[] = {mappers[0].with(cbor()), mappers[1].with(cbor())};
  // A limit below the margin of the fast paths turns them off.
  const auto slowed = [](const Mapper& mapper) {
    Options options = mapper.options();
    options.max_number_length = 127;
    return mapper.with(options);
  };
  static const Mapper slow[] = {slowed(mappers[0]), slowed(mappers[1])};
  const Mapper& json = mappers[size % 2];
  auto used = json.read<reuse_laws::Owning>(reuse_laws::full);
  auto used_by_binary = json.read<reuse_laws::Owning>(reuse_laws::full);
  for (std::string_view rest = text_of(data, size); !rest.empty();) {
    const std::string_view line = rest.substr(0, rest.find('\n'));
    rest.remove_prefix(std::min(line.size() + 1, rest.size()));
    const char* broken = reuse_laws::broken_by(json, line, used);
    if (const auto tree = json.try_read<boost::json::value>(line); tree && broken == nullptr)
      broken = reuse_laws::broken_by(binary[size % 2], binary[0].write(*tree), used_by_binary);
    require(broken == nullptr, broken);
    const auto read_by = [line](const Mapper& mapper) {
      return reuse_laws::outcome([&] { return mapper.read<reuse_laws::Owning>(line); });
    };
    const std::string slowly = read_by(slow[size % 2]);
    require(read_by(json) == slowly || slowly.find("length of a number") != std::string::npos,
            "the fast paths change nothing");
  }
  return 0;
}
