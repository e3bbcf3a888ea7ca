// Each layout of tags, as Tags.java has them.
#pragma once

#include <map>
#include <variant>

#include <rebox/rebox.hpp>

namespace tags {

struct Circle {
  int radius;
  bool operator==(const Circle&) const = default;
};
BOOST_DESCRIBE_STRUCT(Circle, (), (radius))

struct Square {
  int side;
  bool operator==(const Square&) const = default;
};
BOOST_DESCRIBE_STRUCT(Square, (), (side))

using Figure = std::variant<Circle, Square>;

inline void annotate(rebox::Type<Figure>& t) {
  t.subtype<Circle>("circle").subtype<Square>("square");
}

// Each of these is a type of its own, with its own layout of tags.
template <int>
struct Empty {
  BOOST_DESCRIBE_CLASS(Empty, (), (), (), ())
  bool operator==(const Empty&) const = default;
};
using Keyed = std::variant<Circle, Square, Empty<0>>;
using Beside = std::variant<Circle, Square, Empty<1>>;
using Numbered = std::variant<Circle, Square, Empty<2>>;

inline void annotate(rebox::Type<Keyed>& t) {
  t.external_tags().subtype<Circle>("circle").subtype<Square>("square").subtype<Empty<0>>("none");
}

inline void annotate(rebox::Type<Beside>& t) {
  t.discriminator("op").content("data");
  t.subtype<Circle>("circle").subtype<Square>("square").subtype<Empty<1>>("none");
}

inline void annotate(rebox::Type<Numbered>& t) {
  t.discriminator("op").subtype<Circle>(1).subtype<Square>(2).subtype<Empty<2>>(0);
}

struct Other {
  std::string type;
  std::map<std::string, int> rest;
  bool operator==(const Other&) const = default;
};
BOOST_DESCRIBE_STRUCT(Other, (), (type, rest))

inline void annotate(rebox::Type<Other>& t) { t.property(&Other::rest).flatten(); }

// Jackson writes "disc", which here is the former name.
using Evolving = std::variant<Circle, Other>;

inline void annotate(rebox::Type<Evolving>& t) {
  t.subtype<Circle>("circle", {"disc"}).fallback<Other>();
}

struct Command {
  int id;
  Beside what;
  bool operator==(const Command&) const = default;
};
BOOST_DESCRIBE_STRUCT(Command, (), (id, what))

inline void annotate(rebox::Type<Command>& t) { t.property(&Command::what).flatten(); }

struct Plot {
  Square home;
  bool operator==(const Plot&) const = default;
};
BOOST_DESCRIBE_STRUCT(Plot, (), (home))

inline void annotate(rebox::Type<Plot>& t) { t.property(&Plot::home).flatten("home_"); }

}  // namespace tags
