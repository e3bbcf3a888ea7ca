#pragma once

#include <map>
#include <span>
#include <utility>
#include <vector>

#include <rebox/engine/outline.hpp>

#include "inspect/absence.hpp"
#include "plan/choice/branches.hpp"
#include "plan/choice/variants.hpp"
#include "plan/object/object_writer.hpp"
#include "resolve/mapper_state.hpp"

namespace rebox::detail {

/// Turns the plans of one direction into an Outline, one node for each plan.
class OutlineBuilder {
 public:
  OutlineBuilder(MapperState& mapper, Direction direction)
      : mapper_(mapper), direction_(direction) {}

  Outline build(std::span<const Shape* const> roots) &&;

 private:
  using Link = Outline::Link;
  using Node = Outline::Node;
  using Json = Outline::Form;

  bool is_writing() const noexcept { return direction_ == Direction::write; }

  Outline::Notes notes_of(const CommonSettings& settings) const {
    const auto& fragment = is_writing() ? settings.written_schema : settings.schema;
    return {settings.description.value_or(""), fragment.value_or(boost::json::object())};
  }

  template <class Kind>
  static const Kind* plan_as(const Plan& plan) {
    return dynamic_cast<const Kind*>(&plan);
  }

  // values.cpp
  Link link(const Plan& whole);
  Link add(const Shape& shape, Json form);
  /// The null of a plan that has one.
  Link add_null(const Plan& plan);
  void add_codec_notes(const Plan& plan, Node& node) const;
  boost::json::value parsed(std::string_view json) const;
  bool describe_leniency(const Plan& plan, Node& node);
  bool describe_scalar(const Plan& plan, Node& node);
  bool describe_container(const Plan& plan, Node& node);
  void describe_entries(const Plan& plan, Node& node);
  void describe_delegation(const Plan& plan, Node& node);

  // branches.cpp
  void describe_hierarchy(const PolymorphicPlan& plan, Node& node);
  /// A branch is null if it cannot be read.
  void describe_branches(const Plan& plan, const Discriminator& discriminator,
                         const std::vector<const Plan*>& branches, Node& node);
  /// What the fallback reads, unless another branch has the tag.
  Link describe_fallback(const Plan& plan, const Discriminator& discriminator, const Shape& shape,
                         Link whole, bool may_be_bare);

  // objects.cpp
  void describe_object(const ObjectReader& reader, Node& node);
  /// Lists a key that the node does not have yet, with any value or with none.
  void list_key(const std::string& key, bool is_allowed, Node& node);
  void describe_guests(const ObjectReader& host, Node& node);
  void allow_foreign_keys(const Guest& guest, Node& node);
  void describe_hosts(const ObjectReader& reader, Node& node);
  /// A guest that is null.
  void describe_absence(const Guest& guest, Node& node);
  void describe_external_tag(const ObjectReader& envelope, Node& node);
  /// `group` lists the keys of the innermost flattened optional, if there is one.
  void add_members(const ObjectReader& reader, const Assembly& assembly, Absences& absences,
                   const std::vector<std::string>* group, Node& node);

  // written.cpp
  /// False for a plan whose kind serves reading in the same way.
  bool describe_written(const Plan& plan, Node& node);
  /// `untagged` writes the class itself, and may be null.
  void describe_dynamic(const PolymorphicPlan& plan, const Plan* untagged, Node& node);
  Link link_pointee(const PolymorphicPlan& plan);
  void describe_writer(const ObjectWriter& writer, Node& node);
  /// `group` is as for `add_members`.
  void add_entries(const ObjectWriter& writer, const std::vector<std::string>* group, Node& node);
  void allow_any_key(Node& node);
  void add_guest(const Entry& entry, bool has_sure_host, Node& node);
  Outline::Member member_of(const Entry& entry);

  MapperState& mapper_;
  Direction direction_;
  std::map<const Plan*, Link> links_;
  /// The hierarchies that write less behind a pointer than by value.
  std::map<const Plan*, Link> pointees_;
  Outline outline_;
  /// Each tag replaces the member of its name in its branch, which may be unfinished until the end.
  std::vector<std::pair<Link, Outline::Member>> tags_;
};

}  // namespace rebox::detail
