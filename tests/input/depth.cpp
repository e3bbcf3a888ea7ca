// Every call, on every kind of recursive type, at the default depth limit and on a small stack.
#include <pthread.h>

#include <deque>

#include "support/checks.hpp"
#include "support/shapes.hpp"
#include "support/values.hpp"

namespace {

constexpr std::size_t deepest = Options{}.max_depth;

/// A class with one member, `n`, of the type `Link<Node>`.
template <template <class> class Link>
struct Node {
  Link<Node> n;
  BOOST_DESCRIBE_CLASS(Node, (), (n), (), ())
};

template <class T>
struct Boxed : rebox::Value<Boxed<T>, T> {
  using rebox::Value<Boxed<T>, T>::Value;
};

template <class T>
using Unique = std::unique_ptr<T>;
template <class T>
using Shared = std::shared_ptr<T>;
template <class T>
using Choice = std::variant<std::monostate, int, Unique<T>>;
template <class T>
using Rivals = std::variant<std::monostate, Unique<T>, Point>;
template <class T>
using Wrapped = Boxed<Shared<T>>;
template <class T>
using WrappedUnique = Boxed<Unique<T>>;
template <class T>
using Layered = std::optional<Boxed<std::variant<std::monostate, Shared<T>, Point>>>;

struct Tree : std::map<std::string, std::variant<std::monostate, Unique<Tree>>> {
  using map::map;
};

struct Nested : std::variant<int, Unique<std::tuple<Nested>>> {
  using variant::variant;
};

struct Base {
  virtual ~Base() = default;
};
BOOST_DESCRIBE_STRUCT(Base, (), ())
struct Derived : Base {
  Unique<Base> n;
};
BOOST_DESCRIBE_STRUCT(Derived, (Base), (n))

void on_stack(std::size_t megabytes, const std::string& name, std::function<void()> action) {
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, megabytes << 20);
  pthread_t thread{};
  const auto run = [](void* task) -> void* {
    BOOST_CHECK_NO_THROW((*static_cast<std::function<void()>*>(task))());
    return nullptr;
  };
  BOOST_TEST_CONTEXT(name) {
    BOOST_REQUIRE(pthread_create(&thread, &attributes, run, &action) == 0);
    pthread_join(thread, nullptr);
  }
  pthread_attr_destroy(&attributes);
}

void on_small_stack(const std::string& name, std::function<void()> action) {
  on_stack(REBOX_TEST_STACK_MB, name, std::move(action));
}

/// `level` opens one object, up to the value of `n`.
template <class T>
void check_calls(const Mapper& mapper, const std::string& level) {
  const auto nest = [&](std::size_t depth, const char* end) {
    return repeated(level, depth) + end + repeated("}", depth);
  };
  const std::string json = nest(deepest, "null");
  const std::string wrong = nest(deepest, "true");
  const bool takes_anything = mapper.try_read<T>(nest(1, "true")).has_value();
  auto value = mapper.read<T>(json);
  // Their destructors, which are not optimised here, may need more stack than any call does.
  std::deque<T> results;
  on_small_stack("read", [&] {
    results.push_back(mapper.read<T>(json));
    BOOST_TEST((mapper.try_read<T>(nest(deepest + 1, "null")).error().code() == Errc::limit));
    std::istringstream lines(json);
    results.push_back(mapper.read_lines<T>(lines).next().value());
  });
  on_small_stack("write", [&] {
    BOOST_TEST((mapper.write(value) == json));
    BOOST_TEST(mapper.write_pretty(value).size() > json.size());
  });
  on_small_stack("trees", [&] {
    BOOST_TEST(
        (mapper.write(results.emplace_back(mapper.from_tree<T>(mapper.to_tree(value)))) == json));
  });
  on_small_stack("validate", [&] {
    BOOST_TEST(mapper.validate<T>(json).empty());
    BOOST_TEST(mapper.validate<T>(wrong).empty() == takes_anything);
  });
  on_small_stack("update", [&] {
    mapper.update(value, nest(deepest - 1, "{}"));
    T& grown = results.emplace_back(mapper.read<T>(nest(1, "null")));
    mapper.update(grown, nest(deepest, "null"));
    BOOST_TEST((mapper.write(value) == json));
    if (!takes_anything) {
      BOOST_CHECK_THROW(mapper.update(value, wrong), rebox::Error);
      BOOST_TEST((mapper.write(value) == json));
    }
  });
}

template <class T>
void check_every_call(const Mapper& mapper, const std::string& level = R"({"n":)") {
  // Under a sanitizer, even setting up and destroying the values takes more than the usual stack.
  on_stack(64, typeid(T).name(), [&] { check_calls<T>(mapper, level); });
}

template <template <class> class Link>
void check_link() {
  check_every_call<Node<Link>>(plain);
  check_every_call<Node<Link>>(plain.with(idle_filter()));
}

}  // namespace

BOOST_AUTO_TEST_CASE(pointers_fit_a_small_stack) {
  check_link<Unique>();
  check_link<Shared>();
}

BOOST_AUTO_TEST_CASE(variants_fit_a_small_stack) {
  check_link<Choice>();
  check_link<Rivals>();
}

BOOST_AUTO_TEST_CASE(value_classes_fit_a_small_stack) {
  check_link<Wrapped>();
  check_link<Layered>();
}

BOOST_AUTO_TEST_CASE(a_copy_through_json_fits_a_small_stack) {
  on_stack(64, "sole owners", [] {
    const std::string json = repeated(R"({"n":)", deepest) + "null" + repeated("}", deepest);
    auto chain = plain.read<Node<WrappedUnique>>(json);
    const auto* const before = chain.n.value().get();
    on_small_stack("update", [&] { plain.update(chain, R"({"n":{"n":{}}})"); });
    BOOST_TEST((chain.n.value().get() != before && plain.write(chain) == json));
  });
}

BOOST_AUTO_TEST_CASE(a_patch_of_nested_tuples_fits_a_small_stack) {
  on_stack(64, "tuples", [] {
    const auto nest = [](const char* end) {
      return repeated("[", deepest) + end + repeated("]", deepest);
    };
    auto nested = plain.read<Nested>(nest("1"));
#if defined(__s390x__)
    // The call runs the old value's destructor, which takes 3.5 MB there when it is not optimised.
    constexpr std::size_t for_destructor = 4;
#else
    constexpr std::size_t for_destructor = 0;
#endif
    on_stack(REBOX_TEST_STACK_MB + for_destructor, "update",
             [&] { plain.update(nested, nest("2")); });
    BOOST_TEST((plain.write(nested) == nest("2")));
  });
}

BOOST_AUTO_TEST_CASE(maps_and_trees_fit_a_small_stack) {
  check_every_call<Tree>(plain);
  check_every_call<boost::json::value>(plain);
  check_every_call<rebox::RawJson>(plain);
}

BOOST_AUTO_TEST_CASE(creators_and_setters_fit_a_small_stack) {
  using Link = Node<Shared>;
  check_every_call<Link>(with_type<Link>(
      [](auto& t) { t.creator([](Shared<Link> next) { return Link{std::move(next)}; }, "n"); }));
  check_every_call<Link>(with_type<Link>([](auto& t) {
    t.property(&Link::n).name("hidden").ignore();
    t.property("n", &Link::n, [](Link& link, Shared<Link> next) { link.n = std::move(next); });
  }));
}

BOOST_AUTO_TEST_CASE(hierarchies_fit_a_small_stack) {
  const Mapper tagged = with_type<Base>([](auto& t) { t.template subtype<Derived>("d"); });
  check_every_call<Unique<Base>>(tagged, R"({"type":"d","n":)");
  check_every_call<Unique<Base>>(with_type<Base>([](auto& t) {
    t.template subtype<Derived>().factory(
        [](const boost::json::object&, rebox::Next<Base>) { return std::make_unique<Derived>(); });
  }));
}

BOOST_AUTO_TEST_CASE(codecs_fit_a_small_stack) {
  using Link = Node<Shared>;
  check_every_call<Link>(with_type<Link>([](auto& t) {
    t.property(&Link::n)
        .serializer([](const Link& link, rebox::Writer& to) { to.write(link); })
        .deserializer([](rebox::Reader& from) { return from.read<Link>(); });
  }));
}

BOOST_AUTO_TEST_CASE(user_code_runs_in_the_calling_thread_at_any_depth) {
  static thread_local int calls = 0;
  const Mapper counting = plain.with(Module{}.filter(
      {.on_read = [](const rebox::Field&, boost::json::value&) { return ++calls > 0; }}));
  counting.read<Node<Unique>>(repeated(R"({"n":)", deepest) + "null" + repeated("}", deepest));
  BOOST_TEST(calls == 1000);
}
