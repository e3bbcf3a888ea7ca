// What must hold of any text, as a document and as a patch. The typed fuzzer and the seeded tests
// both ask; each function gives the law that is broken, or null.
#pragma once

#include <boost/container/flat_map.hpp>
#include <string>
#include <unordered_map>

#include "support/everything.hpp"
#include "support/layouts.hpp"
#include "support/merge.hpp"
#include "support/wire.hpp"

namespace laws {

struct Fail {
  std::string error;
};
BOOST_DESCRIBE_STRUCT(Fail, (), (error))

struct Descending {
  bool on = false;
  bool operator()(int a, int b) const { return on ? a > b : a < b; }
};

/// Members of every layout, and every way in which a patch goes inside a value.
struct Patched {
  Overlapping overlapping;
  Packed packed;
  std::vector<Aligned> aligned;
  std::map<int, std::map<std::string, int>> by_number;
  std::unordered_map<std::string, std::vector<double>> by_name;
  boost::container::flat_map<std::string, Point> flat;
  std::set<int, Descending> ranks{Descending{true}};
  std::variant<std::monostate, int, Point, std::vector<Point>> choice;
  std::optional<std::variant<Fail, Point>> rivals;
  std::optional<Span> span;
  std::optional<Range> range;
  boost::json::value tree;
  std::shared_ptr<Patched> next;
};
BOOST_DESCRIBE_STRUCT(Patched, (),
                      (overlapping, packed, aligned, by_number, by_name, flat, ranks, choice,
                       rivals, span, range, tree, next))

inline const std::string patched_sample =
    R"({"overlapping":{"id":1234567,"nothing":{},"after":2,"padded":{"large":3,"small":4},)"
    R"("last":5,"text":{"text":"a","small":6}},"packed":{"kind":1,"count":70000,"ratio":0.5,)"
    R"("pair":[-1,2]},"aligned":[{"number":2,"aligned":true}],"byNumber":{"1":{"a":1},"2":{}},)"
    R"("byName":{"a":[1.5,-1.3105777487343097e276]},"flat":{"a":{"x":1,"y":2},"b":{"x":3,"y":4}},)"
    R"("ranks":[3,1],"choice":{"x":1,"y":2},"rivals":{"error":"e"},"span":{"x":1,"y":2},)"
    R"("range":{"low":1,"high":2},"tree":{"a":[1,null],"b":{"c":0.1}},"next":null})";

/// One mapper, and the same along its other paths.
struct Mappers {
  explicit Mappers(rebox::Options options,
                   rebox::Mapper (*make)(const rebox::Options&) = everything_mapper)
      : main(make(with_depth(options))), slow(main), filtered(main) {
    // A limit below the margin of the fast paths turns them off.
    options = main.options();
    options.max_number_length = 127;
    slow = main.with(options);
    const auto keep = [](const rebox::Field&, boost::json::value&) { return true; };
    filtered = main.with(rebox::Module{"filter"}.filter({.on_write = keep, .on_read = keep}));
  }

  rebox::Mapper main;
  rebox::Mapper slow;
  rebox::Mapper filtered;

 private:
  static rebox::Options with_depth(rebox::Options options) {
    options.max_depth = 50;
    return options;
  }
};

inline const std::array<Mappers, 3>& all_mappers() {
  static const std::array<Mappers, 3> all = {
      Mappers{{.missing = rebox::Missing::keep}},
      Mappers{{.unknown = rebox::Unknown::ignore, .missing = rebox::Missing::keep}},
      Mappers{{.unknown = rebox::Unknown::ignore,
               .missing = rebox::Missing::keep,
               .duplicates = rebox::Duplicates::last_wins}}};
  return all;
}

inline const std::array<Mappers, 3>& wire_mappers() {
  static const std::array<Mappers, 3> all = {
      Mappers{{}, wire::mapper}, Mappers{{.unknown = rebox::Unknown::ignore}, wire::mapper},
      Mappers{
          {.duplicates = rebox::Duplicates::last_wins, .one_or_many = true, .empty_is_null = true},
          wire::mapper}};
  return all;
}

/// The value as JSON, or the error.
template <class T>
std::string outcome(const rebox::Mapper& mapper, std::string_view json) {
  const auto result = mapper.try_read<T>(json);
  return result ? mapper.write(*result) : '!' + std::string(result.error().what());
}

template <class T>
const char* broken_by_document(const Mappers& mappers, std::string_view json) {
  const std::string result = outcome<T>(mappers.main, json);
  const bool accepted = !result.starts_with('!');
  const std::string slowly = outcome<T>(mappers.slow, json);
  if (result != slowly && slowly.find("max_number_length") == std::string::npos) {
    return "the fast paths change nothing";
  }
  if (mappers.main.validate<T>(json).empty() != accepted) return "validate agrees with read";
  if (accepted && outcome<T>(mappers.main, result) != result) return "what is written reads back";
  // A filter's tree is parsed first, so of two errors it may meet the later one.
  const std::string filtered = outcome<T>(mappers.filtered, json);
  if (accepted ? filtered != result : !filtered.starts_with('!')) {
    return "an idle filter changes neither the value nor the verdict";
  }
  if (mappers.filtered.validate<T>(json).empty() != accepted) return "nor does it for validate";
  return nullptr;
}

/// The target as a tree once the patch is applied; empty if that is refused and changes nothing.
template <class T>
std::optional<boost::json::value> updated(const rebox::Mapper& mapper, const std::string& before,
                                          std::string_view patch, const char*& broken) {
  auto target = mapper.read<T>(before);
  const boost::json::value unchanged = mapper.to_tree(target);
  try {
    mapper.update(target, patch);
  } catch (const rebox::Error&) {
    if (mapper.to_tree(target) != unchanged) broken = "a failed update changes nothing";
    return std::nullopt;
  }
  return mapper.to_tree(target);
}

/// Whether a tree shows all of the patch: no key twice or in two spellings, and no number rounded.
inline bool is_plain_patch(const rebox::Mapper& mapper, std::string_view patch) {
  const auto tree = mapper.try_read<boost::json::value>(patch);
  if (!tree || mapper.write(*tree) != patch) return false;
  const std::function<bool(const boost::json::value&)> has_plain_keys = [&](const auto& node) {
    return !node.is_object() || std::ranges::all_of(node.get_object(), [&](const auto& member) {
      const auto number = mapper.try_read<int>(member.key());
      return (!number || std::to_string(*number) == member.key()) && has_plain_keys(member.value());
    });
  };
  return has_plain_keys(*tree);
}

inline const char* broken_by_patch(const Mappers& mappers, std::string_view patch) {
  const char* broken = nullptr;
  const rebox::Mapper& mapper = mappers.main;
  if (updated<Everything>(mapper, sample, patch, broken) !=
      updated<Everything>(mappers.filtered, sample, patch, broken)) {
    return "an idle filter changes no update";
  }
  const auto result = updated<Patched>(mapper, patched_sample, patch, broken);
  if (broken != nullptr || !is_plain_patch(mapper, patch)) return broken;

  const boost::json::value changes = mapper.read<boost::json::value>(patch);
  const boost::json::value merged =
      oracle::merged(mapper.read<boost::json::value>(patched_sample), changes);
  const auto expected = mapper.try_read<Patched>(mapper.write(merged));
  if (result.has_value() && (!expected || mapper.to_tree(*expected) != *result)) {
    return "an update gives what the merged JSON reads as";
  }
  // A null for a member that is not nullable is an error in a patch, but absence in a merge.
  const bool has_null = patch.find("null") != std::string_view::npos;
  return result.has_value() || !expected || has_null ? nullptr : "an update takes what merges well";
}

inline const char* broken_by(const Mappers& mappers, std::string_view text) {
  const char* broken = broken_by_document<Everything>(mappers, text);
  if (broken == nullptr) broken = broken_by_document<Patched>(mappers, text);
  return broken != nullptr ? broken : broken_by_patch(mappers, text);
}

/// `mappers` is one of `wire_mappers`, and `target` one of the samples of that model.
inline const char* broken_by_message(const Mappers& mappers, const std::string& target,
                                     std::string_view text) {
  using wire::Message;
  const char* broken = broken_by_document<Message>(mappers, text);
  if (broken != nullptr) return broken;
  const auto result = updated<Message>(mappers.main, target, text, broken);
  if (result != updated<Message>(mappers.filtered, target, text, broken))
    return "an idle filter changes no update";
  if (result.has_value() &&
      mappers.main.to_tree(mappers.main.from_tree<Message>(*result)) != *result)
    return "what an update leaves reads back";
  return broken;
}

}  // namespace laws
