#pragma once

#include <rebox/engine/detail/shape/shape.hpp>
#include <rebox/engine/format.hpp>
#include <rebox/engine/options.hpp>

#include "binary/dialect.hpp"
#include "plan/settings.hpp"

namespace rebox::detail {

class CustomPlan;
class Plan;

/// What a plan may ask of the mapper that made it.
class Planner {
 public:
  Planner(const Planner&) = delete;
  Planner& operator=(const Planner&) = delete;

  const Options options;
  /// Null for JSON.
  const Format* const format;
  /// Null unless that is CBOR or MessagePack.
  const BinaryFormat* const binary;

  /// The plan of a type, resolved on first use. Throws `Raised` if there is none.
  virtual const Plan& plan(const Shape& shape, Direction direction) = 0;
  virtual const TypeModel& model(const Shape& shape) = 0;
  /// The plan that would stand in the place of a user's codec. It is resolved on first use, since
  /// most types with a codec have no other mapping.
  virtual const Plan& overridden_by(const CustomPlan& codec) = 0;
  /// The same mapping with no filters and nothing left out, for carrying values over.
  virtual Planner& verbatim() = 0;

 protected:
  Planner(const Options& given, const Format* spoken, const BinaryFormat* built_in)
      : options(given), format(spoken), binary(built_in) {}
  ~Planner() = default;
};

}  // namespace rebox::detail
