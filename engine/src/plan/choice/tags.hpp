#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/names.hpp"
#include "plan/plan.hpp"

namespace rebox::detail {

inline constexpr std::string_view default_discriminator = "type";

/// Tells the branches of a hierarchy or a tagged variant apart.
class Discriminator {
 public:
  Discriminator(TagLayout where, std::string tag_key, const Guest* guest)
      : layout(std::move(where)), key(std::move(tag_key)), guest_(guest) {}

  struct Tag {
    /// The one that is written, then the aliases.
    std::vector<std::string> spellings;
    bool is_number = false;
    std::size_t branch = 0;
    /// Its value has nothing in it, and so may be left out.
    bool may_be_bare = false;
  };

  struct Finding {
    std::optional<std::size_t> branch;
    /// The tag or, if there is none, the end of the object. Nowhere on failure.
    Pos at = nowhere;
    bool present = false;
    /// The branch is the fallback, for want of a known tag.
    bool has_fallen_back = false;
  };

  TagLayout layout;
  /// Of no use to external tags.
  std::string key;
  /// The branch for an unknown or absent tag.
  std::optional<std::size_t> fallback;

  bool is_external() const noexcept { return layout.kind == TagLayout::Kind::external; }
  const std::vector<Tag>& tags() const noexcept { return tags_; }

  /// Gives a spelling that another tag has, if there is one.
  std::optional<std::string> add(Tag tag);

  /// Whether the key is an external tag.
  bool has_tag(const Source& in, std::string_view name) const {
    return texts_.find(name, in.options.case_insensitive_names).has_value();
  }

  /// Looks ahead for the tag, anywhere in the object that must be at `p`.
  Finding find(const Plan& plan, Source& in, Pos p) const;
  /// The same in a patch of a value of the `held` branch. Beside an external tag that stays, an
  /// unknown key is no tag.
  Finding find_in_patch(const Plan& plan, Source& in, Pos p, std::optional<std::size_t> held) const;
  /// For a finding with no branch.
  Pos fail(const Plan& plan, Source& in, const Finding& finding) const;

 private:
  Finding find_member(const Plan& plan, Source& in, Pos p) const;
  Finding find_key(const Plan& plan, Source& in, Pos p) const;
  Finding find_bare(Source& in, Pos p) const;
  /// The finding for the tag that is the value at `p`.
  Finding identify(Source& in, Pos p) const;
  std::optional<std::size_t> branch_of(std::optional<std::size_t> tag) const {
    return tag.has_value() ? std::optional(tags_[*tag].branch) : std::nullopt;
  }

  const Guest* guest_;
  std::vector<Tag> tags_;
  /// To the index of the tag.
  Names texts_;
  Names numbers_;
  /// The tags as a message lists them.
  Names shown_;
};

}  // namespace rebox::detail
