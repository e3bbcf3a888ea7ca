#pragma once

#include <optional>
#include <vector>

#include "plan/choice/variants.hpp"
#include "tree/tree_source.hpp"

namespace rebox::detail {

/// Finds the alternative of an untagged variant for one value: the first that loses nothing, or
/// else the first that fits at all.
///
/// Four things keep nested variants linear. An object is tried only if its keys could fit. The
/// outcome of a search that took several attempts is kept as a verdict. A later attempt of the
/// variant around it passes over a value that has a verdict, so that values are made only once
/// more, when the outermost variant has found its fit. Lastly, only the outermost few read an
/// alternative that cannot fit, for the sake of its reason.
class VariantPlan::Search {
 public:
  static Pos read(const VariantPlan& plan, Source& in, Pos p, const void* like, void* out);

  Search(const Search&) = delete;
  Search& operator=(const Search&) = delete;
  ~Search() { discard_fit(); }

 private:
  /// Why an alternative does not fit.
  struct Reason {
    Failure failure;
    bool is_given = false;
  };

  Search(const VariantPlan& plan, Source& in, Pos p, const void* like, void* out) noexcept
      : plan_(plan),
        in_(in),
        at_(p),
        token_(peek(in, p)),
        draft_(plan.filtered && is_container(token_) ? draft_of(in) : nullptr),
        like_(like),
        out_(out) {}

  Pos run();
  /// Empty if the verdict turns out to be wrong, as only making the value can show.
  std::optional<Pos> follow(const Verdict& verdict);
  Verdicts& verdicts() const;
  const Verdict* recall() const;

  /// Empty on failure.
  std::optional<bool> could_fit(std::size_t index, bool lossless) const;
  std::optional<bool> could_several_fit() const;
  /// False if the search cannot go on.
  bool attempt(std::size_t index, Attempt terms, bool needs_value = false);
  /// Each of these makes the alternative from the value at `p` in `out`, under the call's attempt.
  Pos read_once(std::size_t index, Pos p, void* out, bool may_skip_building);
  Pos read_copy(std::size_t index, void* out);
  Pos read_on_shared_copy(std::size_t index, boost::json::value& copy, Pos p, void* out);
  void discard_fit() noexcept;
  Pos conclude();
  void fail_to_fit();

  const VariantPlan& plan_;
  Source& in_;
  Pos at_;
  Token token_;
  /// Set if filters may change the value while it is read.
  TreeSource* draft_;
  /// Then each attempt needs the value as it was, unless there will be only one.
  bool takes_copies_ = false;
  const void* like_;
  void* out_;

  std::size_t attempts_ = 0;
  /// The best fit so far, if `past` is somewhere. If it is made, it lies in `out_`.
  struct {
    Pos past = nowhere;
    std::size_t index = 0;
    bool lossless = false;
    bool is_made = false;
  } fit_;
  /// By alternative. Empty until one has failed.
  std::vector<Reason> reasons_;
};

}  // namespace rebox::detail
