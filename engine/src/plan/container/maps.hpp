#pragma once

// The plans whose JSON is an object with any keys.

#include "core/names.hpp"
#include "plan/plan.hpp"

namespace rebox::detail {

/// What a flattened member needs, to take the keys that its owner does not know.
class EntriesPlan : public Plan {
 public:
  using Plan::Plan;

  /// Adds the member whose value is at `p`, and advances `p`. The result is `read_item`'s.
  virtual bool read_entry(Source& in, const Items& items, const Key& key, Pos& p,
                          void* map) const = 0;
  /// Adds each member to the open object. None may have a key that is `taken`.
  virtual void write_entries(Sink& out, const void* map, TakenKeys taken) const = 0;
};

class MapPlan : public EntriesPlan {
 public:
  explicit MapPlan(const Shape& mapped);

  const Plan* key = nullptr;
  const Plan* value = nullptr;

  bool read_entry(Source& in, const Items& items, const Key& name, Pos& p,
                  void* map) const override;
  void write_entries(Sink& out, const void* map, TakenKeys taken) const override;
  void finish() override;
  std::vector<const Plan*> links() const override { return {key, value}; }
  bool reads_like() const override { return shape.start_like != nullptr; }
  Pos read_like(Source& in, Pos p, const void* like, void* out) const override;
  Tokens tokens() const override { return {Token::object}; }

  void write_value(Emitter auto& out, const void* map) const;

  bool merge_by(Merger& merger) const override { return merger.entries(*this); }

  /// Fails, for the key at `p`, if the map cannot give up an entry.
  bool require_erase(Source& in, Pos p) const;

 private:
  // Each of these is false on failure.
  bool store(Source& in, Pos name, void* new_key, void* new_value, void* map) const;
  bool remove_entry(Source& in, Pos name, void* map) const;
  bool check_patch_keys(Source& in, Pos p, const void* map) const;

  /// Two keys could be written alike, as through a converter, and then could not be read back.
  bool keys_may_collide_ = true;
};

/// `boost::json::value`, `object` and `array`.
class TreePlan : public EntriesPlan {
 public:
  explicit TreePlan(const Shape& mapped);

  bool read_entry(Source& in, const Items& items, const Key& key, Pos& p,
                  void* object) const override;
  void write_entries(Sink& out, const void* object, TakenKeys taken) const override;
  Tokens tokens() const override { return only_.has_value() ? Tokens{*only_} : Tokens::any(); }

 private:
  static Pos read_whole(const PlanHead& plan, Input& in, Pos p, void* out);

  std::optional<Token> only_;
};

/// For the second time that an object has a key.
Pos fail_duplicate_key(Source& in, Pos key);

}  // namespace rebox::detail
