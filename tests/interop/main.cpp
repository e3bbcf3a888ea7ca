// rebox's side of the exchange with Peer.java, which has the same values.
#include <boost/multiprecision/cpp_dec_float.hpp>
#include <boost/multiprecision/cpp_int.hpp>
#include <boost/uuid/string_generator.hpp>
#include <cfloat>
#include <iostream>
#include <map>

#include "interop/formats.hpp"
#include "interop/tags.hpp"
#include "support/values.hpp"

namespace {

using namespace tags;

struct Document {
  Id id;
  std::vector<Nick> nicks;
  std::map<Sku, Id> stock;
  std::vector<Figure> shapes;
  std::vector<Keyed> keyed;
  std::vector<Beside> beside;
  std::vector<Numbered> numbered;
  std::vector<Evolving> evolving;
  Command command;
  Plot plot;
  boost::multiprecision::cpp_dec_float_50 amount;
  boost::multiprecision::cpp_int big;
  boost::uuids::uuid uuid;
  std::vector<std::byte> bytes;
  std::vector<std::int64_t> integers;
  std::vector<double> doubles;
  std::string text;
  std::chrono::sys_time<std::chrono::milliseconds> at;
  std::chrono::milliseconds took;
};
BOOST_DESCRIBE_STRUCT(Document, (),
                      (id, nicks, stock, shapes, keyed, beside, numbered, evolving, command, plot,
                       amount, big, uuid, bytes, integers, doubles, text, at, took))

Document document() {
  using namespace std::literals;
  return {Id{9007199254740993},
          {Nick{"nick"}, Nick{std::nullopt}},
          {{Sku{"a\"b"}, Id{-1}}},
          {Circle{2}, Square{3}},
          {Circle{4}, Square{5}, Empty<0>{}},
          {Circle{6}, Square{7}},
          {Circle{8}, Square{9}},
          {Circle{10}, Other{"oval", {{"width", 11}}}},
          {12, Square{13}},
          {Square{14}},
          decltype(Document::amount)("98765432109876543210.01"),
          -(boost::multiprecision::cpp_int(1) << 100),
          boost::uuids::string_generator()("123e4567-e89b-12d3-a456-426614174000"),
          {std::byte{0}, std::byte{251}, std::byte{255}, std::byte{16}},
          {INT64_MIN, INT64_MAX},
          {DBL_MAX, DBL_TRUE_MIN, -0.0, 0.1 + 0.2, 1e23, 100},
          "é東😀\0\n\"\\"s,
          decltype(Document::at){1709214307500ms},
          3723250ms};
}

}  // namespace

int main(int argc, char** argv) {
  if (argc != 3) return 2;
  if (const std::string_view command = argv[1]; command.ends_with("-formats"))
    return formats::exchange(argv[2], command == "write-formats") ? 0 : 1;
  const rebox::Mapper mapper;
  const Document expected = document();
  if (std::string_view(argv[1]) == "write") {
    mapper.write_file(argv[2], expected);
    return 0;
  }
  const auto read = mapper.read_file<Document>(argv[2]);
  bool equal = std::signbit(read.doubles.at(2));
  boost::mp11::mp_for_each<
      boost::describe::describe_members<Document, boost::describe::mod_public>>([&](auto member) {
    if (read.*member.pointer == expected.*member.pointer) return;
    std::cerr << member.name << " differs: " << mapper.write(read.*member.pointer) << '\n';
    equal = false;
  });
  if (equal) std::cout << "rebox read what Jackson wrote, and every value is equal\n";
  return equal ? 0 : 1;
}
