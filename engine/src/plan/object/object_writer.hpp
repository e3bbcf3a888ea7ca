#pragma once

#include <deque>
#include <memory>
#include <optional>

#include <rebox/engine/filter.hpp>

#include "core/names.hpp"
#include "plan/container/maps.hpp"
#include "plan/object/defaults.hpp"
#include "plan/object/member_access.hpp"

namespace rebox::detail {

class ObjectWriter;
struct PropertyModel;

/// One property on writing.
struct Entry {
  /// The name in quotes and a colon. Empty if it is flattened.
  std::string key;
  const Shape* shape = nullptr;
  /// Null for a tag, and in an envelope.
  const PropertyModel* property = nullptr;
  /// An EntriesPlan for a flattened map; null for a flattened object.
  const Plan* plan = nullptr;
  /// Where the value comes from: a member, a getter, a constant, or, for a tag, its own JSON.
  std::variant<MemberAccess, Getter, Producer, std::string> source;

  Inclusion include = Include::always;
  /// A three-state optional, which is left out when it is empty.
  bool only_if_engaged = false;
  /// For `non_default`.
  Default if_absent;

  /// Set if filters are to see it.
  std::optional<Field> field;
  /// A flattened object. `shape` may be an optional around it.
  std::unique_ptr<ObjectWriter> flattened;

  /// The value of the property in `object`; it lies in `storage` if it has to be made.
  const void* fetch(const void* object, Temporary& storage) const;
};

/// The one loop that writes objects.
class ObjectWriter : public Plan {
 public:
  explicit ObjectWriter(const Shape& mapped);

  std::deque<Entry> entries;
  /// It writes `{"type": tag, "value": ...}` around a value of its shape.
  bool is_envelope = false;
  /// Every key as a JSON string, which a flattened map must not repeat.
  Names taken;
  /// For an aggregate with no default constructor.
  LeadingMembers leading;

  /// Once the entries are there, and before any plan that leads here is finished.
  void choose_entry() noexcept;
  void finish(MapperState& mapper) override;
  Tokens tokens() const override { return {Token::object}; }

 private:
  /// An entry as the loop wants it. `entry` is null if it is only a key and a member.
  struct Step {
    alignas(16) char key[Output::value_room] = {};
    std::size_t key_size = 0;
    WriteFn write = nullptr;
    const Plan* plan = nullptr;
    std::size_t offset = 0;
    const Entry* entry = nullptr;
    /// It is only a key and a member after all, but is left out if that is written as null.
    bool unless_null = false;
  };

  static char* write_object(const Plan& plan, Output& out, char* p, const void* object);
  static char* write_with_defaults(const Plan& plan, Output& out, char* p, const void* object);
  static char* write_plainly(const Step& step, Sink& out, char* p, const void* object);
  /// `defaults` may be null if no entry has the rule `non_default`.
  char* write_members(Sink& out, char* p, const void* object, const Names& all_keys,
                      ObjectDefaults* defaults) const;
  static char* write_entry(const Entry& entry, Sink& out, char* p, const void* object,
                           const Names& all_keys, ObjectDefaults* defaults);
  static char* write_flattened(const Entry& entry, Sink& out, char* p, const void* value,
                               const Names& all_keys);

  std::vector<Step> steps_;
};

}  // namespace rebox::detail
