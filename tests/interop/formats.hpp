// rebox's side of the exchanges with peers.py and CborPeer.java, which have the same values.
#pragma once

#include <boost/multiprecision/cpp_dec_float.hpp>
#include <boost/multiprecision/cpp_int.hpp>
#include <boost/uuid/string_generator.hpp>
#include <cfloat>
#include <iostream>

#include <rebox/cbor.hpp>
#include <rebox/msgpack.hpp>
#include <rebox/toml.hpp>
#include <rebox/yaml.hpp>

#include "interop/tags.hpp"
#include "support/values.hpp"

namespace formats {

using Instant = std::chrono::sys_time<std::chrono::milliseconds>;

/// What every format and every peer holds.
struct Common {
  Id id;
  Nick nick;
  std::vector<tags::Figure> shapes;
  std::vector<std::int64_t> integers;
  std::vector<double> doubles;
  std::vector<std::string> texts;
  std::vector<std::byte> bytes;
  std::map<Id, bool> by_id;
};
BOOST_DESCRIBE_STRUCT(Common, (), (id, nick, shapes, integers, doubles, texts, bytes, by_id))

struct Timed : Common {
  std::vector<Instant> times;
};
BOOST_DESCRIBE_STRUCT(Timed, (Common), (times))

struct Tagged : Timed {
  boost::multiprecision::cpp_dec_float_50 amount;
  boost::multiprecision::cpp_int big;
  boost::uuids::uuid uuid;
};
BOOST_DESCRIBE_STRUCT(Tagged, (Timed), (amount, big, uuid))

inline Tagged tagged() {
  using namespace std::literals;
  return {{{Id{9007199254740993},
            Nick{},
            {tags::Circle{2}, tags::Square{3}},
            {INT64_MIN, -33, 0, 65536, INT64_MAX},
            {DBL_MAX, DBL_TRUE_MIN, -0.0, 0.1 + 0.2, 1e23, 100, 1.5, -HUGE_VAL},
            {"é東😀\0\n\"\\"s, "NO", "1.10", "1:30", "2024-02-29", "", "a\n b\n", "null", "a: b"},
            {std::byte{0}, std::byte{251}, std::byte{255}, std::byte{16}},
            {{Id{-1}, true}, {Id{300}, false}}},
           {Instant{1709214307000ms}, Instant{1709214307500ms}, Instant{-1000ms}}},
          decltype(Tagged::amount)("98765432109876543210.01"),
          -(boost::multiprecision::cpp_int(1) << 100),
          boost::uuids::string_generator()("123e4567-e89b-12d3-a456-426614174000")};
}

/// Writes rebox's files into the folder, or holds the peers' files there against the same values.
inline bool exchange(const std::filesystem::path& folder, bool writes) {
  const rebox::Mapper json{rebox::Options{.non_finite = rebox::NonFinite::string}};
  bool equal = true;
  const auto one = [&]<class T>(const std::string& name, const rebox::Module& format,
                                const T& value) {
    const rebox::Mapper mapper{format};
    if (writes) return mapper.write_file(folder / ("for-" + name), value);
    if (name.ends_with(".toml")) return;  // tomllib does not write
    const std::string read = json.write(mapper.read_file<T>(folder / ("from-" + name)));
    equal = equal && read == json.write(value);
    std::cout << "rebox read " << name
              << (read == json.write(value) ? ", and every value is equal" : " as " + read) << '\n';
  };
  const Tagged all = tagged();
  one("python.cbor", rebox::cbor(), all);
  one("python-canonical.cbor", rebox::cbor({.deterministic = true}), all);
  one("python.msgpack", rebox::msgpack(), Timed(all));
  one("python.yaml", rebox::yaml(), Timed(all));
  one("python.toml", rebox::toml(), Timed(all));
  one("jackson.cbor", rebox::cbor(), Common(all));
  return equal;
}

}  // namespace formats
