#pragma once

// The state of one read.

#include <array>
#include <memory>
#include <string>
#include <string_view>
#include <unordered_map>
#include <utility>
#include <vector>

#include <rebox/engine/detail/text/cursor.hpp>
#include <rebox/engine/options.hpp>

#include "core/call.hpp"
#include "core/call_stack.hpp"
#include "core/failure.hpp"
#include "core/workspace.hpp"
#include "format/verdicts.hpp"
#include "json/kernels/kernels.hpp"

namespace rebox::detail {

class MapperState;
class TreeCursor;
struct MergePatch;

/// What reads and writes take from their mapper.
struct Environment {
  Options options;
  Kernels kernels;
  MapperState* mapper;
};

/// For parsing what the mapper itself writes: standard JSON, with no limit but the depth.
Environment for_own_output(const Kernels& kernels, MapperState* mapper, std::size_t max_depth);

/// The whitespace last met at one depth, which the next is expected to repeat.
struct Indentation {
  Pos example;
  std::uint32_t size;
  std::uint32_t mask;  // the low `size` bits
};

/// What looking ahead has found, so that nested look-ahead stays linear.
struct Lookahead {
  /// Where large containers end.
  std::unordered_map<Pos, Pos> ends;
  Verdicts verdicts;
};

/// What the innermost untagged variant asks of the alternative that it is trying.
enum class Trial : std::uint8_t { none, any_fit, whole_fit };

class Source : public Input {
 public:
  /// The text must be UTF-8, with no byte-order mark.
  Source(const Environment& environment, std::string_view text);
  Source(const Source&) = delete;
  Source& operator=(const Source&) = delete;
  ~Source();

  /// The start of the one top-level value.
  Pos start();
  /// Checks that only whitespace follows `p`.
  void finish(Pos p);

  Lookahead& lookahead();
  bool has_looked_ahead() const noexcept { return lookahead_ != nullptr; }
  std::vector<Error> locate(std::span<const Raised> failures) const;
  Error locate(const Raised& failure) const { return locate({&failure, 1}).front(); }

 private:
  WorkspaceLease workspace_;
  Scratch::Scope scope_;

 public:
  const Options& options;
  const Kernels& kernels;
  MapperState* mapper;
  Scratch& scratch;
  std::string& buffer;
  KeyOrder& key_order;

  Pos begin = nullptr;
  Pos end = nullptr;
  /// `end`, or further if the text has been padded.
  Pos readable_end = nullptr;
  std::size_t depth_left;
  /// How many more user codecs may be entered, one inside the other.
  std::size_t codecs_left;
  /// Whether a number or a bool may stand in quotes, as it does in a map key.
  bool quoted_scalars;
  Trial trial = Trial::none;
  /// Rises with each key that is ignored, each name that falls back and, during a trial, each
  /// number that loses digits. A variant prefers an alternative that leaves it alone.
  std::size_t losses = 0;
  /// While set, positions are nodes of this tree.
  TreeCursor* tree = nullptr;
  /// Set during an update.
  const MergePatch* patch = nullptr;
  /// While set, containers note their members' failures here and go on.
  std::vector<Raised>* findings = nullptr;
  CallStack stack;
  /// By depth, modulo the size.
  std::array<Indentation, 16> indentations;

 private:
  std::string_view original_;
  std::unique_ptr<Lookahead> lookahead_;
};

inline Source& source_of(Input& in) noexcept { return static_cast<Source&>(in); }

/// How many user codecs may run inside one another: two a level, and a few for shallow limits.
inline std::size_t codec_limit(const Options& options) noexcept {
  return std::max(options.max_depth, 2 * options.max_depth + 16);
}

/// `below` is a JSON Pointer from the value at `p`.
Raised failure_at(Source& in, Pos p, Errc code, std::string message, std::string_view below = {},
                  std::exception_ptr cause = nullptr);
[[noreturn]] void fail(Source& in, Pos p, Errc code, std::string message);

/// Thrown while validating, when `Options::max_errors` have been noted.
struct EnoughFindings {};

/// While validating, notes the failure and returns; otherwise throws it.
void report(Source& in, const Raised& failure);

/// Runs user code that concerns the value at `p`.
template <class Call>
decltype(auto) guarded(Source& in, Pos p, const Call& call) {
  try {
    return call();
  } catch (...) {
    reject_current(in, p);
  }
}

}  // namespace rebox::detail
