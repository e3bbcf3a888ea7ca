#include <pthread.h>

#include "support/checks.hpp"
#include "support/shapes.hpp"
#include "support/values.hpp"

namespace {

struct Chain {
  std::shared_ptr<Chain> next;
};
BOOST_DESCRIBE_STRUCT(Chain, (), (next))

struct Fork {
  std::variant<int, std::shared_ptr<Fork>> next;
};
BOOST_DESCRIBE_STRUCT(Fork, (), (next))

std::string chain(std::size_t depth, const char* end = "null") {
  return repeated(R"({"next":)", depth) + end + repeated("}", depth);
}

void on_small_stack(std::function<void()> action) {
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, std::size_t{REBOX_TEST_STACK_MB} << 20);
  pthread_t thread{};
  const auto run = [](void* task) -> void* {
    BOOST_CHECK_NO_THROW((*static_cast<std::function<void()>*>(task))());
    return nullptr;
  };
  BOOST_REQUIRE(pthread_create(&thread, &attributes, run, &action) == 0);
  pthread_join(thread, nullptr);
  pthread_attr_destroy(&attributes);
}

template <class T>
void check_deepest(const Mapper& mapper, const std::string& json, const std::string& deeper) {
  on_small_stack([&] {
    auto value = mapper.read<T>(json);
    BOOST_TEST((mapper.write(value) == json));
    BOOST_TEST(mapper.validate<T>(json).empty());
    BOOST_TEST((mapper.write(mapper.from_tree<T>(mapper.to_tree(value))) == json));
    BOOST_TEST((mapper.try_read<T>(deeper).error().code() == Errc::limit));
  });
}

}  // namespace

BOOST_AUTO_TEST_CASE(the_default_depth_fits_a_small_stack) {
  check_deepest<boost::json::value>(plain, repeated("[", 1000) + repeated("]", 1000),
                                    repeated("[", 100000));
  check_deepest<rebox::RawJson>(plain, chain(1000), chain(1001));
  check_deepest<Chain>(plain, chain(1000), chain(1001));
  check_deepest<Fork>(plain, chain(1000, "1"), chain(1001, "1"));
  const auto groups = [](std::size_t depth) {
    return repeated(R"({"type":"group","members":[)", depth) + repeated("]}", depth);
  };
  check_deepest<ShapePtr>(Mapper{shapes_module()}, groups(500), groups(501));
  check_deepest<Chain>(with_module([](Module& module) {
                         const auto keep = [](const rebox::Field&, boost::json::value&) {
                           return true;
                         };
                         module.filter({.on_write = keep, .on_read = keep});
                       }),
                       chain(1000), chain(1001));
  on_small_stack([] {
    auto value = plain.read<Chain>(chain(1000));
    plain.update(value, chain(999));
    BOOST_TEST((plain.write(value) == chain(999)));
  });
}

BOOST_AUTO_TEST_CASE(a_pointer_cycle_is_a_limit_error) {
  const auto loop = std::make_shared<Chain>();
  loop->next = loop;
  cannot_write(Mapper{Options{.max_depth = 3}}, loop, {Errc::limit, "/next/next/next", "a cycle"});
  loop->next.reset();
}

BOOST_AUTO_TEST_CASE(each_limit_holds_exactly) {
  const Mapper strict{Options{.unknown = rebox::Unknown::ignore,
                              .max_depth = 2,
                              .max_number_length = 3,
                              .max_string_length = 2}};
  reads_as(strict, R"({"v":[123]})", Holder<std::vector<int>>{{123}});
  refuses<Holder<int>>(strict, R"({"v":1234})", {Errc::limit, "/v", "max_number_length"});
  refuses<Holder<double>>(strict, R"({"v":1.25})", {Errc::limit, "/v"});
  reads<Sku>(strict, R"("\u00e9")", R"("é")");
  refuses<Sku>(strict, R"("abc")", {Errc::limit, "", "max_string_length"});
  refuses<Sku>(strict, R"("a\nc")", {Errc::limit});
  refuses<Holder<int>>(strict, R"({"w":[[]],"v":1})", {Errc::limit, "/w/0", "max_depth"});
  refuses<Holder<std::vector<std::vector<int>>>>(strict, R"({"v":[[]]})", {Errc::limit, "/v/0"});
}

BOOST_AUTO_TEST_CASE(a_message_quotes_only_a_short_escaped_excerpt) {
  const std::string hostile = R"("\u001b[2J\n)" + repeated("é", 100000) + '"';
  for (const std::string& json : {R"({"x":)" + hostile + '}', '{' + hostile + ":1}"}) {
    const std::string what = plain.try_read<Point>(json).error().what();
    BOOST_TEST(what.size() < 400U);
    BOOST_TEST(what.find(R"(\x1B[2J\n)") != std::string::npos);
    BOOST_TEST(what.find_first_of("\x1B\n") == std::string::npos);
  }
}
