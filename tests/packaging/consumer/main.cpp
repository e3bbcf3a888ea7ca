#include <rebox/cbor.hpp>
#include <rebox/rebox.hpp>
#include <rebox/version.hpp>
#ifdef WITH_FORMATS
#include <rebox/toml.hpp>
#include <rebox/yaml.hpp>
#endif

#include <cstdint>
#include <iostream>
#include <string>

#if defined(REBOX_HAS_FAST_FLOAT) || defined(REBOX_HAS_DRAGONBOX)
#error "a private definition of the library reached its consumer"
#endif
static_assert(REBOX_VERSION >= 100);

namespace shop {

struct ItemId : rebox::Value<ItemId, std::int64_t> {
  using Value::Value;
};

struct Item {
  ItemId item_id;
  double unit_price;
};
BOOST_DESCRIBE_STRUCT(Item, (), (item_id, unit_price))

}  // namespace shop

int main() {
  auto item = rebox::Mapper{}.read<shop::Item>(R"({"unit_price":25e-1,"item_id":7})");
  const auto pass_through = [&item](const rebox::Module& format) {
    const rebox::Mapper mapper{format};
    item = mapper.read<shop::Item>(mapper.write(item));
  };
  pass_through(rebox::cbor());
#ifdef WITH_FORMATS
  pass_through(rebox::yaml());
  pass_through(rebox::toml());
#endif
  std::cout << rebox::Mapper{rebox::camel_case()}.write(item) << '\n';
}
