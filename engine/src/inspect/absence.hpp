#pragma once

#include <map>
#include <optional>
#include <string>

#include "plan/object/prototype.hpp"
#include "resolve/mapper_state.hpp"

namespace rebox::detail {

/// What reading does about a key that is not there.
struct IfAbsent {
  /// Empty if it depends on an initialiser that no prototype could be built to see.
  std::optional<bool> required;
  /// The JSON of what the part becomes; empty if there is no one such value.
  std::string json;
};

/// Answers for the parts of one object, and builds each prototype once.
class Absences {
 public:
  Absences(MapperState& mapper, const ObjectReader& reader) : mapper_(mapper), reader_(reader) {}

  IfAbsent of(const Part& part);

 private:
  const Prototype& prototype_of(const Assembly& assembly);

  MapperState& mapper_;
  const ObjectReader& reader_;
  Call call_{mapper_.options};
  std::map<const Assembly*, Prototype> prototypes_;
};

}  // namespace rebox::detail
