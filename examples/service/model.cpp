// How the structs look on the wire.
#include "model.hpp"

#include <algorithm>
#include <cmath>

namespace store {
namespace {

rebox::Module common() {
  rebox::Module module{"common"};
  module.type<Grams>().schema({{"minimum", 1}, {"maximum", 1'000'000}});
  module.type<Email>().schema({{"pattern", "@"}});
  auto& pet = module.type<Pet>();
  pet.property(&Pet::status).optional().null_is_default();
  pet.property(&Pet::tags).optional().null_is_default();
  pet.property(&Pet::id).read_only().default_value(PetId{});
  pet.property(&Pet::door_code).write_only();
  pet.property(&Pet::owner_email)
      .description("Only staff see it.")
      .include([](const auto& /*email*/, const rebox::Context& context) {
        return context.get<Role>() == Role::staff;
      });
  return module;
}

double to_kilograms(Grams weight) { return weight.value() / 1000.0; }

Grams from_kilograms(double kilograms) {
  const Grams weight{
      static_cast<std::int32_t>(std::lround(std::clamp(kilograms, 0.0, 1e6) * 1000))};
  if (std::abs(to_kilograms(weight) - kilograms) > 1e-9)
    throw std::invalid_argument("a weight is in whole grams");
  return weight;
}

}  // namespace

rebox::Mapper version_1() {
  rebox::Module module{"v1"};
  module.type<Pet>().property(&Pet::weight).name("grams");
  return rebox::Mapper{common(), module};
}

rebox::Mapper version_2() {
  rebox::Module module{"v2"};
  module.type<Pet>()
      .property(&Pet::weight)
      .name("kg")
      .convert(to_kilograms, from_kilograms)
      .schema({{"minimum", 0.001}, {"maximum", 1000}});
  return rebox::Mapper{common(), rebox::camel_case(),
                       rebox::enum_names(rebox::Case::screaming_snake), module};
}

}  // namespace store
