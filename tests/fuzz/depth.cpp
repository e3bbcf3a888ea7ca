// Any bytes at the bottom of a document as deep as the default limit allows, through every call, on
// a stack of 1 MB. The first byte sets the depth.
#include <pthread.h>

#include <functional>
#include <map>

#include <rebox/rebox.hpp>

#include "fuzz/require.hpp"

namespace {

struct Node;
struct Link : rebox::Value<Link, std::shared_ptr<Node>> {
  using Value::Value;
};
struct Node {
  std::variant<int, Link, std::vector<Node>> n;
  std::optional<std::map<int, double>> m;
  /// Takes the chain apart in a loop, so that only rebox's own stack is measured.
  ~Node() {
    while (auto* const link = std::get_if<Link>(&n)) {
      const std::shared_ptr<Node> next = link->value();
      if (next.use_count() != 2) break;
      n = std::exchange(next->n, 0);
    }
  }
  Node() = default;
  /// Without it, a patch would copy the rest of the chain through its JSON at every level, and one
  /// input would take seconds.
  Node(const Node&) = default;
  Node(Node&&) = default;
  Node& operator=(Node&&) = default;
};
BOOST_DESCRIBE_STRUCT(Node, (), (n, m))

std::string nest(std::size_t depth, std::string_view end) {
  std::string json;
  for (std::size_t i = 0; i < depth; ++i) json += R"({"n":)";
  return json + std::string(end) + std::string(depth, '}');
}

void check_every_call(std::size_t depth, std::string_view bottom) {
  static const rebox::Mapper mapper{rebox::Options{.include = rebox::Include::non_null}};
  const std::string json = nest(depth, bottom);
  const auto node = mapper.try_read<Node>(json);
  require(mapper.validate<Node>(json).empty() == node.has_value(), "validate agrees with read");
  const std::string before = nest(depth, "0");
  auto target = mapper.read<Node>(before);
  try {
    mapper.update(target, json);
  } catch (const rebox::Error&) {
    require(mapper.write(target) == before, "a failed update changes nothing");
  }
  if (!node) return;
  const std::string written = mapper.write(*node);
  require(mapper.write(mapper.from_tree<Node>(mapper.to_tree(*node))) == written,
          "it comes back from a tree");
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  if (size == 0) return 0;
  std::function<void()> task = [=] {
    check_every_call(rebox::Options{}.max_depth - data[0] % 8, text_of(data + 1, size - 1));
  };
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, std::size_t{1} << 20);
  pthread_t thread{};
  const auto run = [](void* call) -> void* {
    (*static_cast<std::function<void()>*>(call))();
    return nullptr;
  };
  require(pthread_create(&thread, &attributes, run, &task) == 0, "a thread starts");
  pthread_join(thread, nullptr);
  pthread_attr_destroy(&attributes);
  return 0;
}
