// Times hostile shapes of input at one size and at ten times that size, to show linear cost.
// Each row is: size factor, input bytes, median seconds, peak heap bytes, and the shape's name.
#include <rebox/rebox.hpp>

#include <boost/multiprecision/cpp_int.hpp>

#include <algorithm>
#include <cstdlib>
#include <iostream>
#include <map>
#include <memory>
#include <new>
#include <string>
#include <variant>
#include <vector>

#include "harness/heap.hpp"
#include "harness/timing.hpp"

namespace {

std::size_t live_bytes = 0;
std::size_t peak_bytes = 0;
/// Each block starts with its size.
constexpr std::size_t header = alignof(std::max_align_t);

}  // namespace

[[gnu::noinline]] void* operator new(std::size_t size) {
  void* block = std::malloc(header + size);
  if (!block) throw std::bad_alloc();
  *static_cast<std::size_t*>(block) = size;
  peak_bytes = std::max(peak_bytes, live_bytes += size);
  return static_cast<char*>(block) + header;
}

[[gnu::noinline]] void operator delete(void* data) noexcept {
  if (!data) return;
  void* block = static_cast<char*>(data) - header;
  live_bytes -= *static_cast<std::size_t*>(block);
  std::free(block);
}

void operator delete(void* data, std::size_t) noexcept { operator delete(data); }

namespace bench {
namespace {

struct Point {
  int x;
};
BOOST_DESCRIBE_STRUCT(Point, (), (x))

struct Chain {
  std::string text;
  std::unique_ptr<Chain> next;
};
BOOST_DESCRIBE_STRUCT(Chain, (), (text, next))

struct Node {
  virtual ~Node() = default;
};
BOOST_DESCRIBE_STRUCT(Node, (), ())

struct Branch : Node {
  std::string text;
  std::unique_ptr<Node> next;
};
BOOST_DESCRIBE_STRUCT(Branch, (Node), (text, next))

// Left and Right look alike until their last member, so each level first tries the wrong one.
struct Left;
struct Right;
using Either = std::variant<std::unique_ptr<Left>, std::unique_ptr<Right>>;
struct Left {
  std::string text;
  std::vector<Either> next;
  int left;
};
BOOST_DESCRIBE_STRUCT(Left, (), (text, next, left))
struct Right {
  std::string text;
  std::vector<Either> next;
  int right;
};
BOOST_DESCRIBE_STRUCT(Right, (), (text, next, right))

// These two have the same keys, so each level must read the wrong one to its end.
struct Counted;
struct Named;
using Twin = std::variant<std::unique_ptr<Counted>, std::unique_ptr<Named>>;
struct Counted {
  std::string text;
  std::vector<Twin> next;
  int last;
};
BOOST_DESCRIBE_STRUCT(Counted, (), (text, next, last))
struct Named {
  std::string text;
  std::vector<Twin> next;
  std::string last;
};
BOOST_DESCRIBE_STRUCT(Named, (), (text, next, last))

// A late tag around a variant whose alternatives are as hard to tell apart.
struct Fork : Node {
  std::string text;
  std::variant<std::pair<std::unique_ptr<Node>, int>, std::pair<std::unique_ptr<Node>, bool>> next;
};
BOOST_DESCRIBE_STRUCT(Fork, (Node), (text, next))

struct Shape {
  std::string name;
  std::function<std::string(std::size_t factor)> document;
  std::function<void(const std::string&)> read;
};

std::string repeated(std::string_view text, std::size_t count) {
  std::string result;
  for (std::size_t i = 0; i < count; ++i) result += text;
  return result;
}

std::string wide_object(std::size_t factor) {
  std::string json = R"({"x":1)";
  for (std::size_t i = 0; i < 10'000 * factor; ++i) json += ",\"key" + std::to_string(i) + "\":1";
  return json + '}';
}

std::string duplicate_keys(std::size_t factor) {
  return '{' + repeated(R"("x":1,)", 10'000 * factor) + R"("x":2})";
}

std::string long_escapes(std::size_t factor) {
  return '"' + repeated(R"(\u00e9\n\ud83d\udce6)", 10'000 * factor) + '"';
}

/// Objects inside one another, each with some text, `open` before its child and `close` after.
auto nested(const std::string& open, const std::string& innermost, const std::string& close) {
  return [=](std::size_t factor) {
    const std::string start = R"({"text":")" + std::string(200, 'a') + R"(","next":)" + open;
    return repeated(start, 45 * factor) + innermost + repeated(close, 45 * factor);
  };
}

template <class T>
auto reader(const rebox::Mapper& mapper) {
  return [mapper](const std::string& json) { static_cast<void>(mapper.read<T>(json)); };
}

template <class T>
auto refuser(const rebox::Mapper& mapper) {
  return [mapper](const std::string& json) {
    if (mapper.try_read<T>(json)) throw std::runtime_error("it was accepted");
  };
}

void refuse_huge_integer(const std::string& json) {
  static const rebox::Mapper mapper;
  const auto result = mapper.try_read<boost::multiprecision::cpp_int>(json);
  if (result) throw std::runtime_error(json + " was accepted");
  if (result.error().code() != rebox::Errc::limit) throw std::runtime_error(result.error().what());
}

std::vector<Shape> shapes() {
  const auto keep = [](const rebox::Field&, boost::json::value&) { return true; };
  rebox::Module filter{"filter"};
  filter.filter({.on_write = keep, .on_read = keep});
  rebox::Module nodes{"nodes"};
  nodes.type<Node>().discriminator("type").subtype<Branch>("branch").subtype<Fork>("fork");

  const rebox::Mapper plain;
  const rebox::Mapper filtered{filter};
  const rebox::Mapper lenient{rebox::Options{.unknown = rebox::Unknown::ignore,
                                             .duplicates = rebox::Duplicates::last_wins}};
  const rebox::Mapper ignoring{rebox::Options{.unknown = rebox::Unknown::ignore}};
  using NodePtr = std::unique_ptr<Node>;
  const auto twins = nested("[", "", R"(],"last":"a"})");
  const auto bad_twins = nested("[", "1", R"(],"last":"a"})");
  const auto forks = nested("[", "null", R"(,true],"type":"fork"})");
  return {
      {"wide object into a map", wide_object, reader<std::map<std::string, int>>(plain)},
      {"wide object into a tree", wide_object, reader<boost::json::value>(plain)},
      {"unknown keys", wide_object, reader<Point>(ignoring)},
      {"duplicate keys", duplicate_keys, reader<Point>(lenient)},
      {"long escapes", long_escapes, reader<std::string>(plain)},
      {"late tags, nested", nested("", "null", R"(,"type":"branch"})"),
       reader<NodePtr>(plain.with(nodes))},
      {"untagged variants, nested", nested("[", "", R"(],"right":1})"), reader<Either>(plain)},
      {"look-alike variants, nested", twins, reader<Twin>(plain)},
      {"look-alike variants, nested, with a filter", twins, reader<Twin>(filtered)},
      {"look-alike variants, nested, refused", bad_twins, refuser<Twin>(plain)},
      {"look-alike variants, nested, with a filter, refused", bad_twins, refuser<Twin>(filtered)},
      {"late tags around variants, nested", forks, reader<NodePtr>(plain.with(nodes))},
      {"late tags around variants, nested, with a filter", forks,
       reader<NodePtr>(filtered.with(nodes))},
      {"filter, nested, reading", nested("", "null", "}"), reader<Chain>(filtered)},
      {"filter, nested, writing", nested("", "null", "}"),
       [=](const std::string& json) {
         static_cast<void>(filtered.write(plain.read<Chain>(json)));
       }},
      {"1e99999999 and 1e999999999 into a big integer, refused",
       [](std::size_t factor) { return factor == 1 ? "1e99999999" : "1e999999999"; },
       refuse_huge_integer},
  };
}

void measure(const Shape& shape) {
  const std::vector<std::size_t> factors{1, 10};
  std::vector<std::string> documents;
  std::vector<Job> jobs;
  jobs.reserve(factors.size());
  for (const std::size_t factor : factors) {
    jobs.emplace_back(
        [&shape, json = documents.emplace_back(shape.document(factor))] { shape.read(json); });
  }
  const auto medians = interleaved_medians(jobs, 15);
  for (std::size_t i = 0; i < jobs.size(); ++i) {
    const std::size_t before = peak_bytes = live_bytes;
    jobs[i]();
    const std::size_t peak = peak_bytes - before;
    std::cout << factors[i] << ' ' << documents[i].size() << ' ' << medians[i] << ' ' << peak << ' '
              << shape.name << '\n';
  }
}

}  // namespace
}  // namespace bench

int main() {
  bench::keep_freed_memory();
  int status = 0;
  for (const auto& shape : bench::shapes()) {
    try {
      bench::measure(shape);
    } catch (const std::exception& error) {
      std::cerr << shape.name << ": " << error.what() << '\n';
      status = 1;
    }
  }
  return status;
}
