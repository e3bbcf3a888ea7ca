#pragma once

#include <optional>

#include "plan/choice/tags.hpp"
#include "resolve/resolver.hpp"

namespace rebox::detail {

/// Builds the plans of a hierarchy's subtypes or a variant's tagged alternatives, and enters their
/// tags in the discriminator.
class BranchBuilder {
 public:
  /// There is no discriminator where only factories decide.
  BranchBuilder(Resolver& resolver, const TypeModel& base, const Request& request,
                std::optional<Discriminator>& discriminator)
      : resolver_(resolver),
        base_(base),
        direction_(request.direction),
        guest_(request.guest),
        prefix_(guest_ != nullptr ? guest_->prefix : ""),
        discriminator_(discriminator.has_value() ? &*discriminator : nullptr) {}

  /// A subtype with an empty tag is there only as the fallback.
  const Plan& add(const Subtype& subtype, std::size_t index);

 private:
  void enter_tag(const Subtype& subtype, std::size_t index, bool is_empty);
  const Plan& branch(const TypeModel& type, const Subtype& subtype, bool is_fallback);
  const Plan& envelope(const TypeModel& type, const Subtype& subtype);
  const Plan& fallback(const TypeModel& type);
  /// The type as it maps anywhere else.
  const Plan& plain(const TypeModel& type);
  /// The property that has the discriminator's name; null if there is none.
  const PropertyModel* tag_property(const TypeModel& type) const;

  Resolver& resolver_;
  const TypeModel& base_;
  Direction direction_;
  Guest* guest_;
  std::string prefix_;
  Discriminator* discriminator_;
};

}  // namespace rebox::detail
