// Any bytes into a model that uses every feature, as a document and as a patch.
#include "fuzz/require.hpp"
#include "support/everything.hpp"

namespace {

std::string outcome(const rebox::Mapper& mapper, std::string_view json) {
  const auto result = mapper.try_read<Everything>(json);
  return result ? mapper.write(*result) : result.error().what();
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const rebox::Options options{.missing = rebox::Missing::keep, .max_depth = 50};
  static const rebox::Mapper mapper = everything_mapper(options);
  static const rebox::Mapper filtered = mapper.with(rebox::Module{"filter"}.filter(
      {.on_read = [](const rebox::Field&, boost::json::value&) { return true; }}));
  // A limit below the margin of the fast paths turns them off.
  static const rebox::Mapper slow =
      everything_mapper({.missing = options.missing, .max_depth = 50, .max_number_length = 127});
  const std::string_view json = text_of(data, size);

  const std::string result = outcome(mapper, json);
  const std::string slowly = outcome(slow, json);
  require(result == slowly || slowly.find("max_number_length") != std::string::npos,
          "the fast paths change nothing");
  const bool accepted = result.starts_with('{');
  require(mapper.validate<Everything>(json).empty() == accepted, "validate agrees with read");
  if (accepted) {
    require(outcome(mapper, result) == result, "what is written reads back");
    require(outcome(filtered, json) == result, "an idle filter changes nothing");
  }

  auto target = mapper.read<Everything>(sample);
  try {
    mapper.update(target, json);
  } catch (const rebox::Error&) {
    require(mapper.write(target) == sample, "a failed update changes nothing");
  }
  return 0;
}
