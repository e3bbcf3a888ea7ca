#include "json/locate.hpp"

#include <algorithm>
#include <bit>
#include <boost/container/small_vector.hpp>

#include <rebox/engine/detail/text/block.hpp>

#include "core/lines.hpp"
#include "json/escapes.hpp"
#include "json/kernels/kernels.hpp"

namespace rebox::detail {
namespace {

/// The step for a key as it is spelled between its quotes.
std::string step_of_raw_key(std::string_view raw) {
  if (raw.find('\\') == std::string_view::npos) return pointer_step(raw);
  std::string key(raw.size() + 4, '\0');
  char* to = key.data();
  const char* const end = raw.data() + raw.size();
  for (const char* p = raw.data(); p != end;) {
    if (*p != '\\' || !unescape(p, end, to)) *to++ = *p++;
  }
  return pointer_step({key.data(), static_cast<std::size_t>(to - key.data())});
}

/// Walks forward through text, and knows the path to where it stands.
class PathScanner {
 public:
  explicit PathScanner(std::string_view text, std::size_t start = 0) : text_(text), at_(start) {}

  /// At a key, the path of its member; at a closing bracket, that of its container.
  std::string path_at(std::size_t offset) {
    while (at_ < offset) {
      pass_blocks(offset);
      if (at_ < offset) step(offset);
    }
    const char here = at_ == offset && at_ < text_.size() ? text_[at_] : '\0';
    if (here == '"' && awaits_key()) step(text_.size());
    std::size_t depth = levels_.size();
    if ((here == '}' || here == ']') && depth > 0) --depth;
    std::string path;
    for (std::size_t i = 0; i < depth; ++i) path += levels_[i].step();
    return path;
  }

  /// From the start of a value: the offset of the value at `path` inside it or, if there is none,
  /// of the closing bracket of the last container on the way.
  std::size_t seek(std::string_view path) {
    std::size_t matched = 0;
    while (!path.empty() && at_ < text_.size()) {
      const char c = text_[at_];
      if (is_space(c) || c == ':' || c == ',' || (c == '"' && awaits_key())) {
        step(text_.size());
        continue;
      }
      const bool closes = c == '}' || c == ']';
      if (levels_.size() == matched + 1) {
        if (closes) break;
        const std::string_view wanted = path.substr(0, path.find('/', 1));
        if (levels_.back().step() == wanted) {
          path.remove_prefix(wanted.size());
          ++matched;
          continue;
        }
      }
      if (levels_.size() == matched && c != '{' && c != '[') break;
      step(text_.size());
    }
    return at_;
  }

 private:
  struct Level {
    bool is_object = false;
    std::size_t index = 0;
    std::string_view key{};  // null before the key

    std::string step() const {
      if (!is_object) return '/' + std::to_string(index);
      return key.data() == nullptr ? std::string() : step_of_raw_key(key);
    }
  };

  bool awaits_key() const {
    return !levels_.empty() && levels_.back().is_object && levels_.back().key.data() == nullptr;
  }

  /// Passes whole blocks, up to one that has an escape. It stops outside any string.
  void pass_blocks(std::size_t limit) {
    const char* const end = text_.data() + limit;
    const char* block_start = text_.data() + at_;
    const char* open_quote = nullptr;
    for (; end - block_start >= Block::size; block_start += Block::size) {
      const Block block = Block::load(block_start);
      if (block.equal('\\') != 0) break;
      for (std::uint32_t marks = block.equal('"') | block.equal(',') | block.equal('[') |
                                 block.equal(']') | block.equal('{') | block.equal('}');
           marks != 0; marks &= marks - 1) {
        const char* const mark = block_start + std::countr_zero(marks);
        if (open_quote == nullptr) {
          if (*mark == '"')
            open_quote = mark;
          else
            pass_punctuation(*mark);
        } else if (*mark == '"') {
          if (awaits_key()) levels_.back().key = {open_quote + 1, mark};
          open_quote = nullptr;
        }
      }
    }
    at_ =
        static_cast<std::size_t>((open_quote != nullptr ? open_quote : block_start) - text_.data());
  }

  /// Passes one string, one other scalar or one character. A key counts if it ends by `limit`.
  REBOX_INLINE void step(std::size_t limit) {
    const char c = text_[at_];
    if (c == '"') {
      const std::size_t end = string_end(text_, at_);
      if (awaits_key() && end <= limit && end - at_ >= 2 && text_[end - 1] == '"') {
        levels_.back().key = {text_.data() + at_ + 1, end - at_ - 2};
      }
      at_ = end;
      return;
    }
    ++at_;
    pass_punctuation(c);
  }

  REBOX_INLINE void pass_punctuation(char c) {
    if (c == '{' || c == '[') {
      levels_.push_back({c == '{'});
    } else if ((c == '}' || c == ']') && !levels_.empty()) {
      levels_.pop_back();
    } else if (c == ',' && !levels_.empty()) {
      levels_.back() = {levels_.back().is_object, levels_.back().index + 1};
    }
  }

  std::string_view text_;
  std::size_t at_;
  boost::container::small_vector<Level, 16> levels_;
};

}  // namespace

std::size_t string_end(std::string_view text, std::size_t quote) {
  for (std::size_t at = quote + 1; at < text.size(); ++at) {
    if (at + Block::size <= text.size()) {
      const std::uint32_t stops = Block::load(text.data() + at).special() | 1U << (Block::size - 1);
      at += static_cast<std::size_t>(std::countr_zero(stops));
    }
    if (text[at] == '"') return at + 1;
    if (text[at] == '\\') ++at;
  }
  return text.size();
}

std::string path_at(std::string_view text, std::size_t offset) {
  return PathScanner(text).path_at(offset);
}

std::vector<Error> locate(std::span<const Failure> failures, std::string_view parsed,
                          std::string_view shown) {
  struct Entry {
    const Failure* failure;
    std::size_t offset;
    std::string path{};
  };
  boost::container::small_vector<Entry, 1> entries;
  for (const Failure& failure : failures) {
    const auto offset = static_cast<std::uint64_t>(failure.at) -
                        static_cast<std::uint64_t>(position_of(parsed.data()));
    entries.push_back({&failure, offset <= parsed.size() ? static_cast<std::size_t>(offset) : 0});
  }
  const auto sort_entries = [&entries] {
    if (entries.size() < 2) return;
    std::ranges::sort(entries.begin(), entries.end(), {},
                      [](const Entry& e) { return std::pair(e.offset, e.failure); });
  };

  sort_entries();
  PathScanner paths(parsed);
  for (Entry& entry : entries) {
    const std::string& below = entry.failure->below;
    if (!failed(entry.failure->at)) {
      entry.path = paths.path_at(entry.offset);
      if (!below.empty()) entry.offset = PathScanner(parsed, entry.offset).seek(below);
    }
    entry.path += below;
  }

  sort_entries();
  LineCounter counter;
  std::size_t counted = 0;
  std::vector<Error> errors;
  for (Entry& entry : entries) {
    const Failure& failure = *entry.failure;
    Place place{std::move(entry.path)};
    if (!failed(failure.at)) {
      counter.pass(shown.substr(counted, entry.offset - counted));
      counted = entry.offset;
      place.line = counter.line;
      place.column = counter.column;
    }
    errors.push_back(failure.error(std::move(place)));
  }
  return errors;
}

}  // namespace rebox::detail
