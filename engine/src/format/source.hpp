#pragma once

// The seam for reading: where the values of the data model come from. A position can be kept and
// come back to. Whatever gives one gives `nowhere` on failure, which then lies in the Call.

#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include <rebox/engine/datum.hpp>

#include "core/call.hpp"
#include "format/plan_head.hpp"
#include "format/verdicts.hpp"

namespace rebox::detail {

/// The way through one array or object.
struct Items {
  Pos container = nowhere;
  /// `Source::depth_left` inside it.
  std::size_t depth_left = 0;
  /// How many items have been reached.
  std::size_t count = 0;
  /// The format's own.
  std::uint64_t state = 0;
  /// Of a repeated key, a draft is to give only the value that filters and patches have seen.
  bool wants_only_seen = false;
};

struct Key {
  /// Lasts until the next string or key is read.
  std::string_view text;
  /// Reads as a string value.
  Pos at = nowhere;
};

class Source : public Input {
 public:
  Source(const Source&) = delete;
  Source& operator=(const Source&) = delete;

  Call& call;
  const Options& options;
  Scratch& scratch;
  /// A failure leaves it as it was at that point.
  std::size_t depth_left;
  /// See `tree_of` and `draft_of`.
  bool is_tree = false;
  bool is_draft = false;
  /// It is made of the program's own values, which filters are not shown.
  bool is_carried = false;

  /// The one top-level value.
  virtual Pos start() = 0;
  /// Checks that nothing follows it.
  virtual Pos finish(Pos past) { return past; }

  /// Looks no further than it must. What is no value counts as null, and fails when it is read.
  virtual Token peek(Pos p) = 0;
  /// Gives a scalar, whose text lasts until the next is read, and the position past it. Of an array
  /// or an object it gives only the kind, and `p`.
  virtual Pos read(Pos p, Datum& datum) = 0;
  /// How the float at `p` was spelled in the document that it came from, if that is known.
  virtual std::string_view spelling(Pos /*p*/, double /*value*/) { return {}; }
  /// Of a number or a bool that may as well be text, that text; see `DocumentBuilder::add_plain`.
  virtual std::string_view letters(Pos /*p*/) { return {}; }
  /// What the text of the key at `p` stands for, as far as a copy must know.
  virtual Datum::Meaning key_meaning(Pos /*p*/) { return Datum::Meaning::none; }
  /// Fills `row` from an array of just that many doubles. Empty if they must be read one by one.
  virtual std::optional<Pos> read_row(Pos /*p*/, std::span<double> /*row*/) { return std::nullopt; }

  /// Counts the array or object at `p` towards the depth, which reaching its end undoes. If it lies
  /// too deep, `p` becomes nowhere.
  REBOX_INLINE Items enter(Pos& p) {
    const Pos container = p;
    if (depth_left == 0) [[unlikely]] {
      p = fail_too_deep(p);
    }
    return {container, --depth_left};
  }
  /// `p` is the container at first, and then past its last value. It moves to the next value or,
  /// with the result false, past the container. If it is nowhere, it stays there.
  REBOX_INLINE bool next(Items& items, Pos& p, Key* key = nullptr) {
    if (failed(p)) return false;
    const Read<bool> step = key != nullptr ? next_member(items, p, *key) : next_element(items, p);
    ++items.count;
    if (key != nullptr) last_key_ = key->at;
    p = step.next;
    return step.value;
  }

  /// `next` in an array, for a fast path that has not counted the elements that it has passed.
  REBOX_INLINE Read<bool> next_slowly(Items& items, Pos p, bool first) {
    if (!first && items.count == 0) items.count = 1;
    const bool more = next(items, p);
    return {more, p};
  }
  /// For a fast path that has reached a key without `next`.
  void note_key(Pos at) noexcept { last_key_ = at; }

  /// Checks a value and passes it.
  virtual Pos skip(Pos p) = 0;
  /// The same for a value that will be met again, so that each part of it is walked only once.
  virtual Pos skip_ahead(Pos p) { return skip(p); }
  /// Where an error about a container as a whole points.
  virtual Pos end_of(Pos container, Pos /*past*/) const { return container; }

  virtual bool is_key(Pos p) const { return p == last_key_; }
  /// Whether a number or a bool may stand in quotes at `p`, as it does in the key of a map.
  bool takes_quoted(Pos p) const { return options.allow_quoted_scalars || is_key(p); }
  /// Whether a text that has been read lasts as long as this source.
  virtual bool owns(std::string_view /*text*/) const { return false; }
  /// The value's own JSON text, if it has any.
  virtual std::string_view json(Pos /*p*/, Pos /*past*/) const { return {}; }

  /// The same for every position that stands for one place in the document.
  virtual std::uint64_t identity(Pos p) { return static_cast<std::uint64_t>(p); }
  Verdicts verdicts;

  /// The JSON Pointer from the value at `from` to a position inside it.
  virtual std::string path(Pos from, Pos to) = 0;
  /// Gives failures their places, and puts them in document order.
  virtual std::vector<Error> locate(std::span<const Failure> failures);

  // Each of these returns nowhere.

  Pos fail(Failure failure);
  /// `below` is a JSON Pointer from the value at `p`.
  Pos fail(Pos p, Errc code, Words words, std::string below = {});
  /// Fails with `word(found)`, which is given the value at `p` in words: `the string "2"`.
  template <class Word>
  Pos fail_at(Pos p, Errc code, Word word) {
    Datum datum;
    TextPrefix text;
    if (!glance(p, datum, text)) return nowhere;
    return fail(p, code, [word = std::move(word), kind = datum.kind(), text] {
      return Message(word(described(kind, text)));
    });
  }
  Pos fail_too_deep(Pos p);
  Pos fail_long_number(Pos p);
  Pos fail_limit(Pos p, std::string_view what, std::size_t limit, std::string_view option);
  /// Ends a value with one of the kinds of failure that are no error.
  Pos leave(Failure::Kind kind, Pos past);

  /// After a failure that leaves the input readable. True if validation has noted it, and goes on.
  bool note_failure();
  /// After the item at `p` has failed: the position past it, if the container can go on.
  Pos recover(const Items& items, Pos p);

  /// Runs user code that concerns the value at `p`. False if it throws.
  REBOX_INLINE bool guarded(Pos p, const auto& run) {
    try {
      run();
      return true;
    } catch (...) {
      reject_current(*this, p);
      return false;
    }
  }

 protected:
  Source(Call& running, const Options& rules) noexcept
      : call(running), options(rules), scratch(running.scratch()), depth_left(rules.max_depth) {}
  ~Source() = default;

  /// See `next`. At the end they add one to `depth_left`.
  virtual Read<bool> next_element(Items& items, Pos p) = 0;
  virtual Read<bool> next_member(Items& items, Pos p, Key& key) = 0;
  /// Makes a failure's place independent of what filters may yet change.
  virtual void pin(Failure& /*failure*/) {}

 private:
  bool glance(Pos p, Datum& datum, TextPrefix& text);
  static std::string described(Datum::Kind kind, const TextPrefix& text);

  Pos last_key_ = nowhere;
};

inline Source& source_of(Input& in) noexcept { return static_cast<Source&>(in); }

}  // namespace rebox::detail
