// A pet store's API, served in two wire versions from one set of structs.
#include <boost/json/serialize.hpp>
#include <cstdlib>
#include <iostream>

#include <rebox/rebox.hpp>

namespace store {

struct PetId : rebox::Value<PetId, std::int64_t> {
  using Value::Value;
};

struct Url {
  std::string host;
  std::string path;
};

/// The floor plan of a pen.
struct Shape {
  virtual ~Shape() = default;
};
BOOST_DESCRIBE_STRUCT(Shape, (), ())

struct Circle : Shape {
  double radius;
};
BOOST_DESCRIBE_STRUCT(Circle, (Shape), (radius))

struct Rectangle : Shape {
  double width;
  double length;
};
BOOST_DESCRIBE_STRUCT(Rectangle, (Shape), (width, length))

struct Pet {
  PetId id;
  std::string name;
  double pet_weight;
  std::optional<Url> photo;
  std::optional<std::string> owner_phone;
  std::unique_ptr<Shape> pen;
};
BOOST_DESCRIBE_STRUCT(Pet, (), (id, name, pet_weight, photo, owner_phone, pen))

Url parse_url(const std::string& text) {
  constexpr std::string_view scheme = "https://";
  if (!text.starts_with(scheme)) throw std::invalid_argument("a URL starts with https://");
  const std::size_t slash = std::min(text.find('/', scheme.size()), text.size());
  return {text.substr(scheme.size(), slash - scheme.size()), text.substr(slash)};
}

rebox::Module common() {
  rebox::Module module{"common"};
  module.type<Url>()
      .convert([](const Url& url) { return "https://" + url.host + url.path; }, parse_url)
      .schema({{"pattern", "^https://"}});
  module.type<Shape>().subtype<Circle>("CIRCLE").subtype<Rectangle>("RECTANGLE");
  return module;
}

/// Weights are in grams, and a shape has no tag.
rebox::Module version_1() {
  rebox::Module module{"v1"};
  auto& pet = module.depends_on(common()).type<Pet>();
  pet.property(&Pet::pet_weight).ignore();
  pet.property(
      "grams", [](const Pet& p) { return p.pet_weight * 1000; },
      [](Pet& p, double grams) { p.pet_weight = grams / 1000; });
  module.type<Shape>().factory([](const boost::json::object& raw, rebox::Next<Shape> next) {
    return raw.contains("radius") ? std::make_unique<Circle>() : next();
  });
  module.type<Shape>().factory([](const boost::json::object& raw, rebox::Next<Shape> next) {
    return raw.contains("width") ? std::make_unique<Rectangle>() : next();
  });
  return module;
}

/// Weights are in kilograms, a shape has a tag, and no phone number leaves the server.
rebox::Module version_2() {
  rebox::Module module{"v2"};
  module.depends_on(common()).depends_on(rebox::camel_case());
  module.type<Pet>().constant("apiVersion", 2).property(&Pet::pet_weight).name("kg");
  module.type<Shape>().discriminator("type");
  module.filter({.on_write = [](const rebox::Field& field, boost::json::value& value) {
    if (field.member_name() == "owner_phone" && !value.is_null()) value = "***";
    return true;
  }});
  return module;
}

}  // namespace store

namespace {

void show(std::string_view title, const std::string& text, std::string_view expected_part) {
  std::cout << "== " << title << '\n' << text << "\n\n";
  if (text.find(expected_part) != std::string::npos) return;
  std::cerr << "expected to see " << expected_part << '\n';
  std::exit(1);
}

}  // namespace

int main() {
  using store::Pet;
  const rebox::Mapper v1{store::version_1()};
  const rebox::Mapper v2{store::version_2()};
  v1.check<Pet>();
  v2.check<Pet>();

  const std::string request =
      R"({"id":7,"name":"Rex","photo":"https://example.com/rex.jpg","owner_phone":"555-0100",)"
      R"("pen":{"radius":2},"grams":4500})";
  Pet pet = v1.read<Pet>(request);
  show("version 1", v1.write(pet), request);
  show("version 2", v2.write(pet),
       R"({"id":7,"name":"Rex","kg":4.5,"photo":"https://example.com/rex.jpg","ownerPhone":"***",)"
       R"("pen":{"type":"CIRCLE","radius":2},"apiVersion":2})");

  v2.update(pet, R"({"kg":5,"photo":null,"pen":{"type":"RECTANGLE","width":2,"length":3}})");
  show("patched in version 2, seen in version 1", v1.write(pet),
       R"("photo":null,"owner_phone":"555-0100","pen":{"width":2,"length":3},"grams":5000})");

  const auto errors = v2.validate<Pet>(R"({"id":"7","nmae":"Rex","kg":1,"photo":"ftp://a"})");
  show("the body of a 400 response", v2.write_pretty(errors), R"("path": "/apiVersion")");
  show("explain", v2.explain<Pet>(), R"("kg" from module "v2", overriding "petWeight")");
  show("schema", boost::json::serialize(rebox::schema<Pet>(v2)), R"("apiVersion":{"const":2})");
}
