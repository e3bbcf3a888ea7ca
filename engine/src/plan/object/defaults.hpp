#pragma once

// `Include::non_default` and `needed` leave out a property only if reading would put the same value
// back.

#include <array>
#include <atomic>
#include <optional>
#include <vector>

#include "core/tape.hpp"
#include "plan/object/member_access.hpp"
#include "plan/plan.hpp"

namespace rebox::detail {

class ObjectWriter;
struct Entry;
struct Part;

/// What reading gives a property that is absent.
class Default {
 public:
  enum class Kind {
    unknown,  ///< An error, or what a creator or a factory chooses.
    null,     ///< Null if it is nullable; otherwise an error.
    declared,
    start,        ///< What the class starts it with.
    initialiser,  ///< The same if that is not zero or empty; otherwise as `null`.
  };

  Kind kind = Kind::unknown;
  Producer declared;

  Default() = default;
  Default(const Default&) = delete;
  Default& operator=(const Default&) = delete;
  ~Default();

 private:
  friend class ObjectDefaults;

  struct Written {
    /// Empty if there is no default.
    Tape tape;
    /// If it is written as null: whether it is the type's own null, and not only a codec's.
    bool is_null = true;
  };

  /// A default that never varies, once it is known, by `Sink::keeps_floats` and by whether
  /// the call has a format, which a codec may look at.
  mutable std::array<std::atomic<const Written*>, 4> known_{};
  /// Finding out that the class cannot be read costs an exception.
  mutable std::atomic<bool> is_never_read_{false};
};

/// The members that `ObjectShape::build` needs, by position.
using LeadingMembers = std::vector<std::pair<const Shape*, MemberAccess>>;

/// The defaults of one object that is being written. They may depend on that object, as in
/// `int shard = id.value();`, and on the time of the call.
class ObjectDefaults {
 public:
  ObjectDefaults(const ObjectWriter& writer, const void* object) noexcept
      : writer_(writer), object_(object) {}

  /// False if the value is the default. Whatever has been written of it must then be taken back.
  bool write_unless_default(const Entry& entry, Sink& out, const void* value);
  /// Whether a value that has been written as null is what reading gives the entry if it is absent.
  bool puts_back_null(const Entry& entry, Sink& out, const void* value);

 private:
  using Written = Default::Written;

  /// Whether the null that a codec has written for a value reads as another than the default.
  bool null_means_more(const Entry& entry, Sink& out, const void* value,
                       const Written& absent) const;
  /// What reads the entry's key. Null if nothing does, or if the class is made from another type.
  const Part* part_for(const Entry& entry) const;
  /// It lies in the entry or in `storage`.
  const Written& default_of(const Entry& entry, Sink& out, Written& storage);
  void record(const Entry& entry, Sink& out, Written& written);
  /// The object as reading would start it; null if that cannot be had.
  const void* prototype(Call& call);
  bool build_prototype(Call& call, void* out) const;

  const ObjectWriter& writer_;
  const void* object_;
  std::optional<Box> prototype_;
};

}  // namespace rebox::detail
