// A model with the layouts, spellings and converters that web APIs use, for the tests that throw
// many documents at a mapper.
#pragma once

#include <map>
#include <variant>

#include <rebox/rebox.hpp>

namespace wire {

namespace chrono = std::chrono;

struct Circle {
  int r;
};
BOOST_DESCRIBE_STRUCT(Circle, (), (r))

struct Ring {
  int r;
  std::optional<int> hole;
};
BOOST_DESCRIBE_STRUCT(Ring, (), (r, hole))

struct Dot {};
BOOST_DESCRIBE_STRUCT(Dot, (), ())

struct Label : rebox::Value<Label, std::string> {
  using Value::Value;
};

struct Other {
  boost::json::object all;
};
BOOST_DESCRIBE_STRUCT(Other, (), (all))

inline void annotate(rebox::Type<Other>& t) { t.property(&Other::all).flatten(); }

// Each order of the alternatives is a type of its own, and so has its own layout.
using External = std::variant<Circle, Ring, Dot, Label>;
using Adjacent = std::variant<Ring, Circle, Dot, Label>;
using Numbered = std::variant<Dot, Circle, Ring, Label>;
using OpenInternal = std::variant<Circle, Ring, Dot, Label, Other>;
using OpenExternal = std::variant<Ring, Circle, Dot, Label, Other>;

struct Address {
  std::string city;
  std::optional<int> zip;
};
BOOST_DESCRIBE_STRUCT(Address, (), (city, zip))

struct Place : rebox::Value<Place, Address> {
  using Value::Value;
};

template <class T>
struct Item {
  int id;
  T it;
  BOOST_DESCRIBE_CLASS(Item, (), (id, it), (), ())
};

template <class T>
void annotate(rebox::Type<Item<T>>& t) {
  t.property(&Item<T>::it).flatten();
}

struct Crowd {
  Address home;
  std::optional<Place> work;
  Adjacent first;
  std::optional<Numbered> second;
  std::map<std::string, int> rest;
};
BOOST_DESCRIBE_STRUCT(Crowd, (), (home, work, first, second, rest))

inline void annotate(rebox::Type<Crowd>& t) {
  t.property(&Crowd::home).flatten("home_").property(&Crowd::work).flatten("work_");
  t.property(&Crowd::first).flatten().property(&Crowd::second).flatten("b_");
  t.property(&Crowd::rest).flatten();
}

enum class Right { read = 1, write = 2 };
BOOST_DESCRIBE_ENUM(Right, read, write)

enum class State { in_progress, done };
BOOST_DESCRIBE_ENUM(State, in_progress, done)

struct Fields {
  int offset = 0;
  int level = 3;
  Right rights{};
  State state{};
  std::vector<std::string> actions{};
  std::vector<Circle> circles{};
  std::optional<int> blank{};
  std::optional<std::int16_t> quoted{};
  std::optional<double> real{};
  std::array<char, 3> code{};
  std::optional<chrono::sys_seconds> at{};
  chrono::seconds ttl{};
  std::optional<chrono::year_month_day> born{};
};
BOOST_DESCRIBE_STRUCT(Fields, (),
                      (offset, level, rights, state, actions, circles, blank, quoted, real, code,
                       at, ttl, born))

inline void annotate(rebox::Type<Fields>& t) {
  t.optional(&Fields::offset, &Fields::rights, &Fields::state, &Fields::actions, &Fields::circles,
             &Fields::code, &Fields::ttl);
  t.include(rebox::Include::needed).ignore("retired").order("state");
  t.property(&Fields::level).empty_is_null().null_is_default();
  t.property(&Fields::actions).one_or_many().property(&Fields::circles).one_or_many();
  t.property(&Fields::blank).empty_is_null();
  t.property(&Fields::quoted).convert(rebox::as_string());
  t.property(&Fields::real).convert(rebox::as_string());
  t.property(&Fields::code).convert(rebox::as_text());
  t.property(&Fields::at).convert(rebox::epoch<chrono::seconds>());
  t.property(&Fields::ttl).convert(rebox::count<chrono::seconds>());
  t.property(&Fields::born).convert(rebox::time_format("%d.%m.%Y"));
}

struct Message {
  std::optional<External> external;
  std::optional<Adjacent> adjacent;
  std::optional<Numbered> numbered;
  std::optional<OpenInternal> open;
  std::optional<OpenExternal> keyed;
  std::optional<Item<std::optional<External>>> flat_external;
  std::optional<Item<Numbered>> flat_numbered;
  std::optional<Item<OpenInternal>> flat_open;
  std::optional<Item<std::optional<OpenInternal>>> flat_maybe;
  std::optional<Crowd> crowd;
  std::optional<Fields> fields;
};
BOOST_DESCRIBE_STRUCT(Message, (),
                      (external, adjacent, numbered, open, keyed, flat_external, flat_numbered,
                       flat_open, flat_maybe, crowd, fields))

inline void annotate(rebox::Type<Message>& t) { t.include(rebox::Include::non_null); }

template <class Variant>
rebox::Type<Variant>& tagged(rebox::Module& module) {
  return module.type<Variant>()
      .template subtype<Circle>("circle", {"disc"})
      .template subtype<Ring>("ring")
      .template subtype<Dot>("dot")
      .template subtype<Label>("label");
}

inline rebox::Mapper mapper(const rebox::Options& options = {}) {
  rebox::Module module{"wire"};
  tagged<External>(module).external_tags(rebox::EmptyTag::bare);
  tagged<Adjacent>(module).content("data");
  tagged<OpenInternal>(module).fallback<Other>();
  tagged<OpenExternal>(module).external_tags().fallback<Other>();
  module.type<Numbered>().discriminator("op").subtype<Dot>(0).subtype<Circle>(1, {-1});
  module.type<Numbered>().subtype<Ring>(2).subtype<Label>(127);
  module.type<Right>().flags();
  module.type<State>().enumerator(State::done, "DONE", {"finished"});
  return rebox::Mapper{options, rebox::enum_names(rebox::Case::screaming_snake), module};
}

/// Each is a Message.
inline const std::array samples{
    R"({"external":{"ring":{"r":1,"hole":2}}})",
    R"({"external":"dot"})",
    R"({"external":{"disc":{"r":1}}})",
    R"({"adjacent":{"data":{"r":1},"type":"circle"}})",
    R"({"adjacent":{"type":"dot"}})",
    R"({"adjacent":{"type":"label","data":"a"}})",
    R"({"numbered":{"op":2,"r":1}})",
    R"({"numbered":{"op":127,"value":"a"}})",
    R"({"open":{"type":"oval","r":"big"}})",
    R"({"open":{"type":"disc","r":1}})",
    R"({"keyed":{"oval":[1]}})",
    R"({"keyed":{"label":"a"}})",
    R"({"flat_external":{"id":1}})",
    R"({"flat_external":{"id":1,"circle":{"r":1}}})",
    R"({"flat_external":{"dot":{},"id":1}})",
    R"({"flat_numbered":{"id":1,"op":-1,"r":1}})",
    R"({"flat_open":{"id":1,"type":"oval","x":1}})",
    R"({"flat_open":{"id":1,"type":"ring","r":1,"hole":2}})",
    R"({"flat_maybe":{"id":1}})",
    R"({"flat_maybe":{"id":1,"type":"oval","x":1}})",
    R"({"crowd":{"home_city":"Oslo","type":"dot","x":1}})",
    R"({"crowd":{"home_city":"Oslo","work_city":"Rome","work_zip":1,"type":"ring",)"
    R"("data":{"r":1},"b_op":2,"b_r":1,"b_hole":2}})",
    R"({"fields":{"offset":1,"level":"","rights":["READ","WRITE"],"state":"finished"}})",
    R"({"fields":{"actions":"a","circles":{"r":1},"blank":"","retired":[]}})",
    R"({"fields":{"actions":["a"],"circles":[{"r":1}],"state":"IN_PROGRESS"}})",
    R"({"fields":{"quoted":"-32768","real":"0.5","code":"EUR"}})",
    R"({"fields":{"at":1700000000,"ttl":60,"born":"29.02.2024"}})"};

}  // namespace wire
