#pragma once

#include <array>
#include <atomic>
#include <deque>
#include <memory>
#include <optional>

#include <rebox/engine/filter.hpp>

#include "object/member_access.hpp"
#include "plan/maps.hpp"
#include "text/names.hpp"

namespace rebox::detail {

class ObjectWriter;

/// One property on writing.
struct Entry {
  /// The name in quotes and a colon. Empty if it is flattened.
  std::string key;
  const Shape* shape = nullptr;
  /// An EntriesPlan for a flattened map; null for a flattened object.
  const Plan* plan = nullptr;
  /// Where the value comes from: a member, a getter, a constant, or, for a tag, its own JSON.
  std::variant<MemberAccess, Getter, Producer, std::string> source;

  Inclusion include = Include::always;
  /// A three-state optional, which is left out when it is empty.
  bool only_if_engaged = false;
  /// For `non_default`: the declared default, if there is one.
  std::optional<Producer> declared_default;
  /// Otherwise, whether what the class starts the member with can be had on reading.
  bool start_is_default = false;

  /// Set if filters are to see it.
  std::optional<Field> field;
  /// A flattened object. `shape` may be an optional around it.
  std::unique_ptr<ObjectWriter> flattened;
};

/// The one loop that writes objects.
class ObjectWriter : public Plan {
 public:
  explicit ObjectWriter(const Shape& mapped);
  ~ObjectWriter() override;

  std::deque<Entry> entries;
  /// Every key as a JSON string, which a flattened map must not repeat.
  Names taken;
  /// For an aggregate with no default constructor: the members that `build` needs, by position.
  std::vector<std::pair<const Shape*, MemberAccess>> leading;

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
  /// By entry, the JSON that reading would give it if it were absent: as text, and as it is written
  /// on the way to a tree.
  using Defaults = std::unordered_map<const Entry*, std::array<std::string, 2>>;

  static char* write_object(const Plan& plan, Output& out, char* p, const void* object);
  char* write_members(Sink& out, char* p, const void* object, const Names& all_keys) const;
  char* write_entry(const Entry& entry, Sink& out, char* p, const void* object,
                    const Names& all_keys) const;
  char* write_flattened(const Entry& entry, Sink& out, char* p, const void* value,
                        const Names& all_keys) const;
  bool leaves_out_json(const Entry& entry, Sink& out, std::string_view json,
                       const void* object) const;
  const Defaults& defaults(Sink& out, const void* object) const;
  bool make_model(Sink& out, const void* object, void* model) const;

  std::vector<Step> steps_;
  mutable std::atomic<const Defaults*> defaults_ = nullptr;
};

}  // namespace rebox::detail
