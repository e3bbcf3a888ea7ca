#pragma once

// What the builders of object readers and writers must agree on.

#include <string>
#include <vector>

#include "plan/codec/filters.hpp"
#include "plan/object/assembly.hpp"
#include "resolve/resolver.hpp"

namespace rebox::detail {

/// "Pet::weight", with the class that declares a data member.
std::string qualified_member(const TypeModel& owner, const PropertyModel& property);

/// Fails if the property has no name, or one that cannot be written.
const std::string& json_name(const Resolver& resolver, const PropertyModel& property);

/// The property's rule, else its type's, else the mapper's.
Inclusion inclusion_of(const Resolver& resolver, const TypeModel& owner,
                       const PropertyModel& property);

bool is_three_state(const Resolver& resolver, const PropertyModel& property);

/// What reading does about a property whose key is absent.
struct AbsenceRule {
  Part::Absent kind;
  /// Set if the default is declared.
  const Producer* value = nullptr;
};

AbsenceRule absence_of(const Resolver& resolver, const TypeModel& owner,
                       const PropertyModel& property, const Parameter* parameter);

/// For the property's value as `type`, under the property's settings.
Request request_for(const Resolver& resolver, const PropertyModel& property, const Shape& type,
                    Direction direction);

/// `prefix` is that of the flattened object that has the property.
Field field_of(const TypeModel& owner, const PropertyModel& property,
               const std::string& prefix = {});
bool selects(const Filter& filter, const Field& field);
/// Empty if no filter sees the property.
std::optional<FilteredField> filtered_field(const Resolver& resolver, const TypeModel& owner,
                                            const PropertyModel& property,
                                            const std::string& prefix, Direction direction);

/// The parameter of the type's creator that stands for the property; null if none does.
const Parameter* parameter_for(const TypeModel& owner, const PropertyModel& property);

/// The parameters of the type's creator that stand for no property.
std::vector<const Parameter*> unmatched_parameters(const TypeModel& owner);

/// The properties in the order in which they are written.
std::vector<const PropertyModel*> in_written_order(const Resolver& resolver,
                                                   const TypeModel& owner);

/// The keys that the type accepts and discards. Fails if a property has one of them.
std::span<const std::string> ignored_keys(const Resolver& resolver, const TypeModel& owner);

/// Whether a member lies in the padding of another, or is empty and lies on one.
bool members_share_padding(const TypeModel& model);
/// Fails if mapping the properties one by one would lose or destroy a part of the object.
void require_all_parts_kept(const Resolver& resolver, const TypeModel& model);

[[noreturn]] void fail_name_clash(const Resolver& resolver, const std::string& name,
                                  const std::string& other);

}  // namespace rebox::detail
