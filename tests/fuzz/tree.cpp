// Any bytes into a tree, against Boost.JSON's parser.
#include "fuzz/require.hpp"
#include "support/oracle.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const rebox::Mapper plain{rebox::Options{.max_depth = 100}};
  static const rebox::Mapper lenient{
      rebox::Options{.allow_comments = true, .allow_trailing_commas = true, .max_depth = 100}};
  const std::string_view json = text_of(data, size);
  require(oracle::agrees_on(json), "Boost.JSON gives the same verdict and value");

  const auto strict = plain.try_read<boost::json::value>(json);
  const auto loose = lenient.try_read<boost::json::value>(json);
  if (!strict) return 0;
  require(loose && *loose == *strict, "the lenient options change nothing in standard JSON");
  require(plain.read<boost::json::value>(plain.write_pretty(*strict)) == *strict, "it reads back");
  return 0;
}
