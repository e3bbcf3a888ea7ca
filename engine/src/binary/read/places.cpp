// The part of BinarySource that works out where a position lies, in input that may be malformed.

#include <algorithm>
#include <map>

#include "binary/read/binary_source.hpp"
#include "binary/walk.hpp"

namespace rebox::detail {
namespace {

/// Follows a value as far as an offset. Positions that it is asked for must not fall.
class PathFinder {
 public:
  PathFinder(BinarySource& in, std::size_t start) noexcept : in_(in), walk_(in.dialect, start) {}

  std::string path_at(std::size_t offset) {
    // An offset inside the text of an item is that of an element of a typed array.
    const std::string_view before = in_.bytes.substr(0, offset);
    while (state_ != Walk::State::done && (state_ = walk_.step(before)) == Walk::State::going) {
    }
    std::string path;
    for (const Walk::Level& level : walk_.levels()) {
      if (!append_step(level, path)) break;
    }
    return path;
  }

  /// The offset of the value at a JSON Pointer or, if there is none, of the last on the way.
  std::size_t seek(std::string_view pointer) {
    std::size_t found = walk_.at();
    std::size_t depth = 1;
    std::size_t judged = found;
    while (!pointer.empty() && walk_.at() < in_.bytes.size()) {
      const bool is_tag = in_.dialect.lead(in_.bytes[walk_.at()]).major == Major::tag;
      if (walk_.step(in_.bytes) != Walk::State::going) break;
      if (walk_.levels().size() < depth) {
        // Only a tag is passed with no level entered or left.
        if (!is_tag) break;
        continue;
      }
      const Walk::Level& level = walk_.levels().back();
      if (walk_.levels().size() != depth || std::exchange(judged, level.item) == level.item)
        continue;
      const std::string_view wanted = pointer.substr(0, pointer.find('/', 1));
      std::string step;
      if ((is_map(level.major) && level.passed % 2 == 0) || !append_step(level, step) ||
          step != wanted)
        continue;
      found = level.item;
      pointer.remove_prefix(wanted.size());
      ++depth;
    }
    return found;
  }

  /// The first head that has not been passed.
  std::size_t at() const noexcept { return walk_.at(); }

 private:
  bool append_step(const Walk::Level& level, std::string& path) {
    if (is_array(level.major)) path += '/' + std::to_string(level.passed);
    if (!is_map(level.major)) return is_array(level.major);
    const auto key = in_.key_at(Pos{level.passed % 2 == 0 ? level.item : level.previous});
    if (key.has_value()) path += pointer_step(*key);
    return key.has_value();
  }

  BinarySource& in_;
  Walk walk_;
  Walk::State state_ = Walk::State::going;
};

}  // namespace

std::string BinarySource::element_step(std::size_t array, Pos element) const {
  const std::optional<Head> content = head_at(dialect, bytes, array);
  if (!is_element(element) || !content.has_value()) return {};
  return '/' + std::to_string((offset_of(element) - content->next) /
                              TypedArray{mark_of(element)}.width());
}

std::string BinarySource::path(Pos from, Pos to) {
  if (from == to) return {};
  // A key that cannot be read fails again on the way.
  const Temporarily kept(call.failure(), {});
  PathFinder finder(*this, offset_of(from));
  const std::string path = finder.path_at(offset_of(to));
  return path + element_step(finder.at(), to);
}

std::vector<Error> BinarySource::locate(std::span<const Failure> failures) {
  std::multimap<std::size_t, const Failure*> by_start;
  for (const Failure& failure : failures)
    by_start.emplace(failed(failure.at) ? 0 : offset_of(failure.at), &failure);
  PathFinder finder(*this, 0);
  std::vector<Error> errors;
  std::multimap<std::size_t, Error> by_offset;
  for (const auto& [start, failure] : by_start) {
    Place place;
    if (!failed(failure->at)) {
      place.path = finder.path_at(start);
      place.path += element_step(finder.at(), failure->at);
      place.offset =
          is_element(failure->at) ? start : PathFinder(*this, start).seek(failure->below);
    }
    place.path += failure->below;
    const std::size_t offset = place.offset.value_or(0);
    by_offset.emplace(offset, failure->error(std::move(place)));
  }
  for (const auto& entry : by_offset) errors.push_back(entry.second);
  return errors;
}

}  // namespace rebox::detail
