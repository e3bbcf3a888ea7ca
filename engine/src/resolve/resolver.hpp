#pragma once

// Turns shapes and settings into plans.

#include <list>
#include <map>
#include <memory>
#include <set>
#include <string>
#include <tuple>
#include <vector>

#include "plan/plan.hpp"
#include "resolve/leniency.hpp"
#include "resolve/registry.hpp"
#include "resolve/type_model.hpp"

namespace rebox::detail {

enum class Purpose {
  general,
  /// For a patch of a type that cannot be read, as only an object can supply some container's
  /// state.
  patching,
  /// For carrying values over, with all that can be kept: no filters, and nothing left out.
  verbatim,
  /// For `read_borrowed`, which alone can read views of text.
  borrowing,
};

class Discriminator;
class OneOrManyPlan;

/// What an object is to the value around it, such as a branch of one with tags.
struct Role {
  const Discriminator* discriminator = nullptr;
  /// The tag that it is written with. A fallback may have none.
  const Subtype* tag = nullptr;
  bool has_factory = false;
  Guest* guest = nullptr;
};

/// A plan that is wanted, and what its context says about it.
struct Request {
  const Shape* shape = nullptr;
  Direction direction = Direction::read;
  bool as_key = false;
  /// An optional or a pointer around it has taken null already.
  bool null_is_taken = false;
  /// The `validate` functions of its type run further out.
  bool is_validated = false;
  bool three_state = false;
  /// It is a member whose object will show the state that its container is to have.
  bool has_state_from_owner = false;
  /// A property's settings, on their way down to the type that they are for.
  const Encoder* encoder = nullptr;
  const Decoder* decoder = nullptr;
  const Converter* key = nullptr;
  /// Stands in for the model of its type: this one, or one of this variant's alternatives.
  const TypeModel* model = nullptr;
  /// Set on the way from a flattened property to the object or the tags inside it.
  Guest* guest = nullptr;
  Leniency leniency{};

  /// Whether a property has replaced how the type maps.
  bool overrides_type() const noexcept {
    return has_codec() || key != nullptr || model != nullptr || guest != nullptr;
  }
  bool has_codec() const noexcept {
    return direction == Direction::read ? decoder != nullptr : encoder != nullptr;
  }
};

/// What a mapper has resolved so far.
struct PlanStore {
  using Key = std::tuple<const Shape*, Direction, bool, bool, bool, Leniency, const TypeModel*>;

  std::vector<std::unique_ptr<Plan>> plans;
  /// The plans that depend on nothing but their type.
  std::map<Key, const Plan*> shared;
  /// See `MapperState::writer_for`.
  std::map<std::tuple<const Shape*, const Encoder*, const Converter*, const Guest*>, const Plan*>
      writers;
  std::map<const Shape*, TypeModel> models;
  /// Copies of those, with some setting changed for one use.
  std::list<TypeModel> changed_models;
  /// See `Resolver::without_hierarchy`.
  std::map<const TypeModel*, TypeModel> untagged_models;
  std::list<Guest> guests;
  /// What each of the users' codecs was made for. Its own is the request's if it is a property's.
  std::map<const Plan*, Request> codecs;
  std::size_t guesses = 0;
};

/// One resolution: either all of its plans join the store, finished, or none does.
class Resolver {
 public:
  Resolver(Planner& mapper, const Registry& registry, PlanStore& store, Purpose purpose);

  /// Throws a `definition` error, as a Raised.
  const Plan& resolve(const Request& request);

  // For the builders of objects and hierarchies.

  const Plan& plan(const Request& request);
  const TypeModel& model(const Shape& shape);
  const TypeModel& model(const Request& request);
  /// A copy to change, which lasts as long as the plans.
  TypeModel& copy_of(const TypeModel& model) { return store_.changed_models.emplace_back(model); }
  /// The class as it maps once a tag has told its dynamic type. Its plans are shared, as they may
  /// lead back to it.
  const TypeModel& without_hierarchy(const TypeModel& model);
  Guest& keep(Guest guest) { return store_.guests.emplace_back(std::move(guest)); }
  /// The same request, less the strongest codec: the property's if it has one, else the type's.
  Request without_codec(Request request);
  /// Puts the type's `validate` functions before the plan that `make()` gives.
  const Plan& validated(const TypeModel& type, Direction direction,
                        const std::function<const Plan&()>& make);

  /// Whether the type is an object of its own properties, with no codec in the way.
  static bool maps_as_object(const TypeModel& model, Direction direction);

  /// The first plan that is added for a request is the one that its type shares, so add the
  /// outermost first.
  template <class Made, class... Arguments>
  Made& add(Arguments&&... arguments) {
    store_.plans.push_back(std::make_unique<Made>(std::forward<Arguments>(arguments)...));
    enrol(*store_.plans.back());
    return static_cast<Made&>(*store_.plans.back());
  }

  /// Names the member that is being resolved, in errors, until the end of a scope.
  class Step {
   public:
    Step(Resolver& resolver, std::string member) : trail_(resolver.trail_) {
      trail_.push_back(std::move(member));
    }
    Step(const Step&) = delete;
    Step& operator=(const Step&) = delete;
    ~Step() { trail_.pop_back(); }

   private:
    std::vector<std::string>& trail_;
  };
  /// The problem, after the members that have led to it.
  std::string with_trail(const std::string& problem) const;
  [[noreturn]] void fail(const std::string& problem) const;
  void require_movable(const Shape& shape, Direction direction) const;
  void require_utf8(const std::string& name) const;
  /// Makes a value once all plans are finished, so that its failure is the resolution's.
  void try_at_the_end(const Producer& value) { trials_.push_back(value); }

  /// The first of `count` entries of a KeyOrder.
  std::size_t claim_guesses(std::size_t count) noexcept {
    return (store_.guesses += count) - count;
  }

  /// With a converter's name looked up.
  const Encoder& looked_up(const Encoder& encoder) const;
  const Decoder& looked_up(const Decoder& decoder) const;
  const Producer& provided(const std::string& key) const;

  const Options& options() const noexcept { return mapper_.options; }
  Planner& mapper() const noexcept { return mapper_; }
  bool verbatim() const noexcept { return purpose_ == Purpose::verbatim; }
  /// Whether any container may be given its state by an existing value that it replaces.
  bool has_state_from_target() const noexcept {
    return purpose_ == Purpose::patching || verbatim();
  }
  std::span<const Filter* const> filters(Direction direction) const noexcept;

 private:
  /// Empty if the plan depends on more than its type.
  std::optional<PlanStore::Key> sharing_key(const Request& request);
  void enrol(Plan& made);
  const Plan& choose(Request request);
  const Plan& choose_form(Request request);
  bool takes_empty(const Request& request);
  /// Null unless the list that is requested is to take a lone element.
  OneOrManyPlan* one_or_many(const Request& request);

  const Plan& codec_plan(const Request& request, bool from_type);
  const Plan& built_in_plan(const Request& request);
  const Plan& guest_plan(const Request& request);
  [[noreturn]] void fail_to_flatten(const Shape& shape) const;
  const Plan& container_plan(const Request& request);
  static const Plan& fused(Plan& outer, const Plan& inner, Direction direction);
  const Plan& enum_plan(const Request& request);
  /// Whether an empty container can be made. Fails if only its state is lacking.
  bool can_start(const Request& request) const;
  void finish(std::size_t first);
  const Converter& converter(const std::string& name) const;

  Planner& mapper_;
  const Registry& registry_;
  PlanStore& store_;
  Purpose purpose_;

  /// The innermost that is being served.
  const Request* request_ = nullptr;
  /// The plans whose parts are being resolved, the outermost first.
  std::vector<Plan*> open_;
  /// Those that have been found to lead back to themselves.
  std::set<Plan*> recursive_;
  /// Of each plan added.
  std::vector<Direction> directions_;
  std::vector<std::string> trail_;
  std::vector<Producer> trials_;
  /// Map keys, to be checked once every plan is linked.
  std::vector<std::pair<const Plan*, std::string>> keys_;
};

const Plan& make_object_reader(Resolver& resolver, const TypeModel& model, const Role& role);
const Plan& make_object_writer(Resolver& resolver, const TypeModel& model, const Role& role);
inline const Plan& make_object_plan(Resolver& resolver, const TypeModel& model, Direction direction,
                                    const Role& role = {}) {
  return direction == Direction::read ? make_object_reader(resolver, model, role)
                                      : make_object_writer(resolver, model, role);
}

const Plan& make_polymorphic_plan(Resolver& resolver, const TypeModel& model,
                                  const Request& request);
const Plan& make_variant_plan(Resolver& resolver, const TypeModel& model, const Request& request);

}  // namespace rebox::detail
