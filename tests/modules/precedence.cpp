#include "support/checks.hpp"
#include "support/values.hpp"

namespace {

using rebox::TypeInfo;

struct Cat {
  int pet_weight;
  int pet_age;
};
BOOST_DESCRIBE_STRUCT(Cat, (), (pet_weight, pet_age))

void annotate(rebox::Type<Cat>& t) { t.property(&Cat::pet_weight).name("weight"); }

struct Words {
  int parse_http_header;
  int userID2;  // NOLINT(readability-identifier-naming)
};
BOOST_DESCRIBE_STRUCT(Words, (), (parse_http_header, userID2))

Module renaming(const std::string& module_name, const std::string& name) {
  Module module{module_name};
  module.type<Cat>().property(&Cat::pet_weight).name(name);
  return module;
}

/// The type Marked is written as the name of whichever source wins.
template <int variant>
struct Marked {};
template <int variant>
struct Owner {
  Marked<variant> v;
  BOOST_DESCRIBE_CLASS(Owner, (), (v), (), ())
};

template <int variant>
auto says(const char* source) {
  return [source](const Marked<variant>&, rebox::Writer& w) { w.string(source); };
}

void annotate(rebox::Type<Marked<1>>& t) { t.serializer(says<1>("type annotate")); }
void annotate(rebox::Type<Marked<2>>& t) { t.serializer(says<2>("type annotate")); }
void annotate(rebox::Type<Owner<2>>& t) {
  t.property(&Owner<2>::v).serializer(says<2>("property annotate"));
}

template <int variant>
Module source(const char* name, bool on_property, bool by_introspector) {
  Module module{name};
  if (by_introspector) {
    module.converter(
        name, [name](const Marked<variant>&) { return std::string(name); },
        [](const std::string&) { return Marked<variant>{}; });
    module.introspector([=](TypeInfo& type) {
      if (!on_property && type.type().is<Marked<variant>>()) type.convert(name);
      if (on_property && type.type().is<Owner<variant>>()) type.properties()[0].convert(name);
    });
  } else if (on_property) {
    module.type<Owner<variant>>().property(&Owner<variant>::v).serializer(says<variant>(name));
  } else {
    module.type<Marked<variant>>().serializer(says<variant>(name));
  }
  return module;
}

template <int variant>
void wins(const std::string& winner, const std::vector<Module>& modules,
          Here here = Here::current()) {
  writes(Mapper{modules}, Owner<variant>{}, R"({"v":")" + winner + "\"}", here);
}

}  // namespace

BOOST_AUTO_TEST_CASE(each_level_beats_the_ones_below_in_any_order) {
  wins<0>("later", {source<0>("earlier", false, true), source<0>("later", false, true)});
  wins<1>("type annotate", {source<1>("type rule", false, true)});
  wins<1>("type module", {source<1>("type module", false, false), source<1>("rule", false, true)});
  wins<1>("later", {source<1>("earlier", false, false), source<1>("later", false, false)});
  wins<1>("property rule",
          {source<1>("property rule", true, true), source<1>("type", false, false)});
  wins<2>("property annotate", {source<2>("rule", true, true), source<2>("type", false, false)});
  wins<2>("later", {source<2>("earlier", true, false), source<2>("later", true, false),
                    source<2>("property rule", true, true), source<2>("type module", false, false),
                    source<2>("type rule", false, true)});
}

BOOST_AUTO_TEST_CASE(an_explicit_name_survives_a_naming_strategy) {
  const Cat pet{1, 2};
  maps(Mapper{rebox::camel_case()}, pet, R"({"weight":1,"petAge":2})");
  maps(Mapper{renaming("m", "k_g"), rebox::camel_case()}, pet, R"({"k_g":1,"petAge":2})");
  maps(Mapper{rebox::camel_case(), rebox::kebab_case()}, pet, R"({"weight":1,"pet-age":2})");
}

BOOST_AUTO_TEST_CASE(naming_strategies_split_words) {
  const Words words{1, 2};
  maps(Mapper{rebox::camel_case()}, words, R"({"parseHttpHeader":1,"userId2":2})");
  maps(Mapper{rebox::pascal_case()}, words, R"({"ParseHttpHeader":1,"UserId2":2})");
  maps(Mapper{rebox::snake_case()}, words, R"({"parse_http_header":1,"user_id2":2})");
  maps(Mapper{rebox::kebab_case()}, words, R"({"parse-http-header":1,"user-id2":2})");
}

BOOST_AUTO_TEST_CASE(a_module_replaces_one_of_its_name) {
  const Mapper first{renaming("m", "a")};
  const Mapper second = first.with(Module{"m"});
  writes(second, Cat{1, 2}, R"({"weight":1,"pet_age":2})");
  writes(first, Cat{1, 2}, R"({"a":1,"pet_age":2})");
}

BOOST_AUTO_TEST_CASE(a_mapper_takes_a_copy_of_its_modules) {
  Module module = renaming("m", "a");
  const Mapper mapper{module};
  module.type<Cat>().property(&Cat::pet_weight).name("b");
  writes(mapper, Cat{1, 2}, R"({"a":1,"pet_age":2})");
}

BOOST_AUTO_TEST_CASE(a_dependency_is_registered_first_and_once) {
  Module base = renaming("base", "base");
  base.filter({.on_write = [](const rebox::Field&, boost::json::value& value) {
    value = value.as_int64() + 10;
    return true;
  }});
  Module one = renaming("one", "one");
  Module two{"two"};
  writes(Mapper{one.depends_on(base), two.depends_on(base)}, Cat{1, 2},
         R"({"one":11,"pet_age":12})");
}

BOOST_AUTO_TEST_CASE(an_introspector_can_write_wide_ids_as_strings) {
  const Mapper mapper = with_module([](Module& module) {
    module.converter(
        "digits", [](std::int64_t n) { return std::to_string(n); },
        [](const std::string& text) -> std::int64_t { return std::stoll(text); });
    module.introspector([](TypeInfo& type) {
      for (auto& property : type.properties()) {
        const auto payload = property.type().payload();
        if (payload && payload->is<std::int64_t>()) property.convert("digits");
      }
    });
  });
  maps(mapper, Holder<Id>{Id{7}}, R"({"v":"7"})");
  maps(mapper, Holder<std::int64_t>{7}, R"({"v":7})");
}

BOOST_AUTO_TEST_CASE(an_introspector_that_throws_is_a_definition_error) {
  ill_defined<Cat>(with_module([](Module& module) {
                     module.introspector([](TypeInfo&) { throw std::runtime_error("no"); });
                   }),
                   "introspector threw for Cat: no");
}
