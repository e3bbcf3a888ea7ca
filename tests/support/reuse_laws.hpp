// `read_into`, `read_borrowed` and reading with a resource, held against `read`. The fuzzer and the
// seeded tests both ask.
#pragma once

#include <map>
#include <memory_resource>
#include <unordered_map>

#include "support/values.hpp"

namespace reuse_laws {

template <class Text, template <class> class Allocator>
struct Parcel {
  template <class Element>
  using List = std::vector<Element, Allocator<Element>>;
  template <class Key, class Mapped>
  using Map = std::map<Key, Mapped, std::less<>, Allocator<std::pair<const Key, Mapped>>>;

  Text title;
  std::optional<Text> note;
  int weight = 5;
  Nick nick;
  Colour colour;
  List<Text> words;
  List<std::int16_t> counts;
  List<double> sizes;
  List<User> users;
  std::array<Text, 2> pair;
  std::tuple<Text, std::int64_t> entry;
  Map<Text, List<int>> groups;
  Map<Quantity, Sku> stock;
  std::variant<int, Text, List<Text>> loose;
  std::optional<Point> point;
  std::unique_ptr<Parcel> inner;

  BOOST_DESCRIBE_CLASS(Parcel, (),
                       (title, note, weight, nick, colour, words, counts, sizes, users, pair, entry,
                        groups, stock, loose, point, inner),
                       (), ())
};

using Owning = Parcel<std::string, std::allocator>;
using Viewing = Parcel<std::string_view, std::allocator>;
using Pooled = Parcel<std::pmr::string, std::pmr::polymorphic_allocator>;

inline const std::string full =
    R"({"title":"a \"title\" that needs the heap","note":"né","weight":9,"nick":"a nickname, )"
    R"(and a long one","colour":"blue","words":["a","b\n","a third, longer than the rest"],)"
    R"("counts":[1,-2,300,4,5,6,7,8,9,10],"sizes":[0.5,-1e-7,3.25],"users":[{"id":1,"email":)"
    R"("ada@example.com","nickname":"A","age":36},{"id":2,"email":"b@c","nickname":null,"age":1}],)"
    R"("pair":["l","r\t"],"entry":["e",-1],"groups":{"a":[1,2],"b\\":[],"c":[3]},"stock":{"1":"x",)"
    R"("2":"y"},"loose":["p\u0000","q"],"point":{"x":1,"y":2},"inner":{"title":"","note":null,)"
    R"("weight":0,"nick":null,"colour":"red","words":[],"counts":[],"sizes":[],"users":[],"pair":)"
    R"(["",""],"entry":["",0],"groups":{},"stock":{},"loose":7,"point":null,"inner":null}})";

/// What `read()` gives as JSON, or its error with no name of a C++ type.
inline std::string outcome(const auto& read) {
  static const rebox::Mapper json{rebox::Options{.non_finite = rebox::NonFinite::string}};
  try {
    return json.write(read());
  } catch (const rebox::Error& error) {
    return '!' + error.path() + ' ' + std::to_string(error.offset().value_or(error.column())) +
           ' ' + error.reason();
  }
}

/// The law that is broken, or null. `used` is read into, and may hold anything.
inline const char* broken_by(const rebox::Mapper& mapper, std::string_view input, Owning& used) {
  const std::string expected = outcome([&] { return mapper.read<Owning>(input); });
  const std::string refilled = outcome([&]() -> const Owning& {
    mapper.read_into(used, input);
    return used;
  });
  if (refilled != expected) return "read_into gives what read gives";
  const auto is_valid = [](const User& user) {
    return user.email.text().find('@') != std::string::npos;
  };
  if (!std::ranges::all_of(used.users, is_valid)) return "a failed read_into leaves a valid value";

  std::string buffer(input);
  if (outcome([&] { return mapper.read_borrowed<Viewing>(buffer); }) != expected)
    return "read_borrowed gives what read gives";
  if (expected.starts_with('!') && buffer != input) return "a failed read_borrowed changes nothing";

  std::pmr::monotonic_buffer_resource arena;
  if (outcome([&] { return mapper.read<Pooled>(input, arena); }) != expected)
    return "a resource changes no value";
  return nullptr;
}

}  // namespace reuse_laws
