#pragma once

namespace rebox::detail {

class CreatorPlan;
class MapPlan;
class ObjectReader;
class OptionalPlan;
class Plan;
class PointerPlan;
class PolymorphicPlan;
class ValidatedPlan;
class VariantPlan;
class WrapperPlan;

/// The ways in which a patch goes inside one value. Each kind of plan names its own in
/// `Plan::merge_by`. They are false on failure.
class Merger {
 public:
  virtual bool members(const ObjectReader& plan) = 0;
  virtual bool entries(const MapPlan& plan) = 0;
  virtual bool element(const OptionalPlan& plan) = 0;
  virtual bool pointee(const PointerPlan& plan) = 0;
  virtual bool payload(const WrapperPlan& plan) = 0;
  virtual bool alternative(const VariantPlan& plan) = 0;
  virtual bool subtype(const PolymorphicPlan& plan) = 0;
  virtual bool converted(const CreatorPlan& plan) = 0;
  virtual bool validated(const ValidatedPlan& plan) = 0;
  /// As another plan of the same type does.
  virtual bool same_as(const Plan& other) = 0;
  /// Writes the value, merges the patch with that, and reads the result.
  virtual bool written(const Plan& plan) = 0;

 protected:
  ~Merger() = default;
};

}  // namespace rebox::detail
