// A shared library that adds a subtype and a codec. It exports one function and nothing else.
#include <boost/config.hpp>
#include <charconv>

#include "drawing.hpp"

namespace {

struct Star : Figure {
  int corners() const override { return 2 * points; }
  int points = 5;
};
BOOST_DESCRIBE_STRUCT(Star, (Figure), (points))

void write_colour(const Colour& colour, rebox::Writer& to) {
  char text[7];
  std::to_chars(text, std::end(text), 0x1000000 | (colour.rgb & 0xFFFFFF), 16);
  text[0] = '#';
  to.string({text, sizeof text});
}

Colour read_colour(rebox::Reader& from) {
  const std::string_view text = from.string_view();
  unsigned rgb = 0;
  if (text.size() != 7 || text[0] != '#' ||
      std::from_chars(text.data() + 1, text.data() + 7, rgb, 16).ptr != text.data() + 7) {
    from.fail_expected("a colour such as \"#ff8800\"");
  }
  return {static_cast<int>(rgb)};
}

}  // namespace

extern "C" BOOST_SYMBOL_EXPORT void configure_module(rebox::Module& module) {
  module.type<Figure>().subtype<Star>("star");
  module.type<Colour>().serializer(write_colour).deserializer(read_colour);
}
