#pragma once

#include <atomic>

#include "plan/plan.hpp"

namespace rebox::detail {

/// A user's serializer or deserializer.
class CustomPlan : public PlanOf<CustomPlan> {
 public:
  explicit CustomPlan(const Shape& mapped);

  Serializer serializer;
  Deserializer deserializer;
  Tokens takes = Tokens::any();
  /// Null unless it is a ready-made converter.
  std::shared_ptr<const CodecNotes> notes;
  /// See `Planner::overridden_by`.
  mutable std::atomic<const Plan*> default_plan = nullptr;

  /// Takes a ready-made converter's word for what its values start with.
  void trust(std::shared_ptr<const CodecNotes> given);
  /// Whether it is `as_string`, which also reads a number that has no quotes.
  bool writes_quoted_numbers() const noexcept {
    return notes && takes.has(Token::string) && takes.has(Token::number);
  }

  Pos read_value(Source& in, Pos p, void* out) const;
  void write_value(Sink& out, const void* value) const;
  Tokens tokens() const override { return takes; }

 private:
  Message runaway_message() const;
};

}  // namespace rebox::detail
