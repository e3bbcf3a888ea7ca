// What the host and its plug-ins share.
#pragma once

#include <memory>
#include <vector>

#include <rebox/rebox.hpp>

struct Colour {
  int rgb = 0;
};
BOOST_DESCRIBE_STRUCT(Colour, (), (rgb))

struct Figure {
  virtual ~Figure() = default;
  virtual int corners() const = 0;
  Colour colour;
};
BOOST_DESCRIBE_STRUCT(Figure, (), (colour))

using Drawing = std::vector<std::unique_ptr<Figure>>;

/// The type of the function "configure_module" that a plug-in exports.
using ConfigureModule = void(rebox::Module&);
