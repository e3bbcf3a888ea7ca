#pragma once

#include <optional>

#include "plan/choice/tags.hpp"
#include "plan/plan.hpp"
#include "tree/tree_source.hpp"

namespace rebox::detail {

/// A plan that can also read into an object that a factory has made.
class FillingPlan : public Plan {
 public:
  using Plan::Plan;

  virtual Pos fill(Source& in, Pos p, void* object) const = 0;
  /// Otherwise only a factory can make the object, and `read` must not be called.
  virtual bool constructs() const = 0;
  /// False if a look at the keys of the object at `p`, and no deeper, shows that it cannot be read,
  /// or, if `lossless` is asked for, not without ignoring a key. Empty on failure.
  virtual std::optional<bool> could_fit(Source& in, Pos p, bool lossless) const = 0;
};

/// How an instance that a factory has made is read.
struct Filler {
  Filler() = default;
  /// For a plan that reads an object of its own properties.
  explicit Filler(const Plan& whole);

  Pos fill(Source& in, Pos p, void* instance) const;

  /// Null if there is no way.
  const Plan* plan = nullptr;
  /// The same, behind any validation.
  const FillingPlan* object = nullptr;
};

/// The message for an object of `type` that is held as a `base`, and would be sliced.
std::string unregistered(const std::type_info& type, const Shape& base);
/// The advice for a base whose factory has switched its tags off.
std::string tags_are_off(const Shape& base);

/// A class that maps by its dynamic type, or whose instances a factory picks.
class PolymorphicPlan : public PlanOf<PolymorphicPlan> {
 public:
  struct Branch {
    Subtype subtype;
    const Plan* plan = nullptr;
    /// Of `plan`, if that reads the subtype as an object of its own.
    Filler filler;
  };

  explicit PolymorphicPlan(const Shape& mapped);

  std::optional<Discriminator> discriminator;
  std::vector<Branch> branches;
  /// In the order in which they are asked.
  std::vector<Factory> factories;
  /// The class itself with no tag, for where a value can be nothing else. Null if it is abstract.
  const Plan* own = nullptr;
  Filler own_filler;

  Pos read_value(Source& in, Pos p, void* out) const;
  /// Gives an object from the heap, as a pointer to this class. It is null on failure.
  Read<void*> read_new(Source& in, Pos p) const;
  /// `untagged` writes an object that is of just this class, and not registered. It may be null.
  void write_dynamic(Emitter auto& out, const void* value, const Plan* untagged) const {
    const Dynamic dynamic = dynamic_of(value);
    if (const Branch* const branch = branch_of(*dynamic.type)) {
      out.value(*branch->plan, dynamic.object);
    } else if (untagged != nullptr && same_type(*dynamic.type, *shape.id)) {
      out.value(*untagged, value);
    } else {
      out.through_sink(
          [&](Sink& sink) { sink.fail(Errc::definition, unregistered(*dynamic.type, shape)); });
    }
  }
  /// Behind a pointer, an object is never written without the tag that `read_new` will need.
  const Plan* untagged_pointee() const noexcept {
    return discriminator.has_value() && factories.empty() ? nullptr : own;
  }
  std::vector<const Plan*> links() const override;
  Tokens tokens() const override {
    const bool may_be_bare = discriminator.has_value() && discriminator->is_external();
    return may_be_bare ? Tokens{Token::object, Token::string} : Tokens{Token::object};
  }
  bool merge_by(Merger& merger) const override { return merger.subtype(*this); }

  /// Null if the type is not registered.
  const Branch* branch_of(const std::type_info& type) const;
  Dynamic dynamic_of(const void* value) const;

 private:
  using Instance = std::unique_ptr<void, void (*)(void*)>;

  Read<void*> instantiate(Source& in, Pos p) const;
  /// Has the factories make an instance, and fills it.
  Pos make_instance(TreeSource& in, Pos p, Instance& instance) const;
  /// Advice, if the object has the tag of a subtype and tags are not read. Otherwise empty.
  std::string unread_tag(const boost::json::object& object) const;
  void* ask_factory(std::size_t index, TreeSource& in, Pos p) const;
};

}  // namespace rebox::detail
