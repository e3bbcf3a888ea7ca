// Any bytes as a stream of records. The first byte sets the options and the size of the pieces.
#include "fuzz/require.hpp"
#include "support/trickle.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using Value = boost::json::value;
  static const rebox::Mapper mappers[] = {
      rebox::Mapper{rebox::Options{.max_depth = 50}},
      rebox::Mapper{
          rebox::Options{.allow_comments = true, .allow_trailing_commas = true, .max_depth = 50}},
      rebox::Mapper{rebox::Options{.allow_comments = true, .max_record_size = 12}}};
  if (size == 0) return 0;
  const rebox::Mapper& mapper = mappers[data[0] % 3];
  const std::size_t step = 1 + data[0] / 3 % 7;
  const std::string text(text_of(data + 1, size - 1));

  const auto both = [&](std::size_t piece) {
    Trickle lines(text, piece, piece);
    Trickle array(text, piece, piece);
    return transcript(mapper, mapper.read_lines<Value>(lines)) +
           transcript(mapper, mapper.read_array<Value>(array));
  };
  require(both(step) == both(size), "splitting the input changes nothing");

  const auto whole = mapper.try_read<boost::json::array>(text);
  boost::json::array elements;
  try {
    Trickle in(text, size, size);
    for (Value element : mapper.read_array<Value>(in)) elements.push_back(std::move(element));
  } catch (const rebox::Error& error) {
    require(!whole || error.code() == rebox::Errc::limit, "an array that reads also streams");
    return 0;
  }
  require(whole ? *whole == elements : whole.error().code() == rebox::Errc::limit,
          "an array that streams also reads");
  return 0;
}
