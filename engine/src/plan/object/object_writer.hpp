#pragma once

#include <deque>
#include <memory>
#include <optional>

#include "core/names.hpp"
#include "plan/codec/filters.hpp"
#include "plan/container/maps.hpp"
#include "plan/object/defaults.hpp"
#include "plan/object/member_access.hpp"

namespace rebox::detail {

class ObjectWriter;

/// One property on writing.
struct Entry {
  /// Empty if it is flattened.
  std::optional<std::string> name;
  const Shape* shape = nullptr;
  /// Null in an envelope.
  const PropertyModel* property = nullptr;
  /// If it is flattened: an EntriesPlan for a map, null for an object, or the plan of a guest.
  const Plan* plan = nullptr;
  /// Where the value comes from: a member, a getter or a constant.
  std::variant<MemberAccess, Getter, Producer> source;

  Inclusion include = Include::always;
  /// A three-state optional, which is left out when it is empty.
  bool only_if_engaged = false;
  /// For `non_default` and `needed`.
  Default if_absent;
  /// The mapper's format has no null, so one that reading would put back is left out.
  bool drops_null = false;
  /// A value that is null is sure to be written as null, with no codec in the way.
  bool shows_its_null = false;

  /// Set if filters are to see it.
  std::optional<FilteredField> field;
  /// A flattened object. `shape` may be an optional around it.
  std::unique_ptr<ObjectWriter> flattened;

  bool has_rule(Include rule) const noexcept {
    return std::holds_alternative<Include>(include) && std::get<Include>(include) == rule;
  }
  bool is_compared_with_default() const noexcept {
    return has_rule(Include::non_default) || has_rule(Include::needed);
  }

  bool needs_default() const noexcept { return drops_null || is_compared_with_default(); }

  /// The value of the property in `object`; it lies in `storage` if it has to be made.
  const void* fetch(const void* object, Temporary& storage, const Context& context) const;
};

/// The one loop that writes objects.
class ObjectWriter : public Plan {
 public:
  /// With a `host`, it is flattened into that object, and writes only members.
  explicit ObjectWriter(const Shape& mapped, const ObjectWriter* host = nullptr);

  std::deque<Entry> entries;
  /// See `TypeModel::is_envelope`.
  bool is_envelope = false;
  /// Every key, which a flattened map must not repeat.
  Names taken;
  /// For an aggregate with no default constructor.
  LeadingMembers leading;
  /// It is flattened, and with no key would read back as null; its entries may drop theirs.
  bool needs_a_key = false;
  /// What `add_tag` was given; null if it has no tag.
  const Plan* tag = nullptr;
  std::string tag_key;

  /// Has it write this member before all others.
  void add_tag(const std::string& key, const Plan& writer);
  /// Picks the quickest functions that can write this object. Call it once the entries are there,
  /// and before any plan that leads here is finished.
  void choose_write_functions();
  void finish() override;
  Tokens tokens() const override { return {Token::object}; }

 private:
  /// An entry as the loop wants it. `entry` is null if it is only a key and a member.
  struct Step {
    KnownKey key;
    const Plan* plan = nullptr;
    std::size_t offset = 0;
    const Entry* entry = nullptr;
    /// It is only a key and a member after all, but is left out if that is written as null.
    bool unless_null = false;
    /// It is only a key and a member, but filters see it.
    bool is_filtered = false;
    /// The same, and the member is a leaf.
    bool is_filtered_leaf = false;
  };

  /// A step of minified JSON, in an object that has only keys and members.
  struct PlainStep {
    /// From the brace or the comma before the key to the colon.
    alignas(16) char lead[value_room] = {};
    std::size_t size = 0;
    WriteFn write = nullptr;
    const Writers* plan = nullptr;
    std::size_t offset = 0;
  };

  void list_plain_steps();
  static char* write_plain(const Writers& plan, JsonSink& sink, char* p, const void* object);
  void write_only_members();
  /// A function of its own, as most objects are small and its start and end then count.
  static char* write_exact(const Writers& plan, BinarySink& sink, char* p, const void* object);
  void write_some_members(Sink& out, const void* object, ObjectDefaults& defaults) const;
  /// `defaults` may be null if no entry needs its default.
  void write_members(Emitter auto& out, const void* object, ObjectDefaults* defaults) const;
  /// Any step that has an entry. It is kept apart, so that the loop has its registers to itself.
  template <Emitter Out>
  Out write_step(Out out, const Step& step, const void* object, ObjectDefaults* defaults) const;
  /// The same with no tree, for JSON text.
  template <Emitter Out>
  Out write_filtered_leaf(Out out, const Step& step, const void* object) const;
  /// False if the entry is left out.
  bool write_entry(const Entry& entry, Sink& out, const void* object,
                   ObjectDefaults* defaults) const;
  void write_flattened(const Entry& entry, Sink& out, const void* value) const;

  std::vector<Step> steps_;
  /// Empty if the object is for `write_any_`.
  std::vector<PlainStep> plain_steps_;
  WriteFn write_any_ = nullptr;
  /// The steps with the keys of the mapper's binary format, if it has one.
  std::vector<Step> binary_steps_;
  /// Empty if a step may be left out, which is for `write_inexact_`.
  KnownHead exact_head_;
  WriteBinaryFn write_inexact_ = nullptr;
  const ObjectWriter* host_;

  std::optional<Entry> long_tag_;
};

}  // namespace rebox::detail
