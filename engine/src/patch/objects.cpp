// Patches the properties of an object.

#include <algorithm>

#include "patch/patcher.hpp"
#include "plan/choice/nullable.hpp"
#include "plan/choice/variants.hpp"
#include "plan/object/absence.hpp"
#include "plan/object/prototype.hpp"

namespace rebox::detail {
namespace {

/// What has come of making a value that need not be there.
enum class Making { made, absent, failed };

Making made_if(bool is_done) { return is_done ? Making::made : Making::failed; }

/// False also where only writing the value would tell.
bool plainly_holds_a_value(const Plan& plan, const void* value) {
  if (const auto* const variant = dynamic_cast<const VariantPlan*>(&plan)) {
    const std::size_t index = plan.shape.as<VariantShape>().index(value);
    const Plan* const held =
        index < variant->alternatives.size() ? variant->alternatives[index] : nullptr;
    return held != nullptr && held->shape.form != Form::null;
  }
  const auto* const nullable = dynamic_cast<const NullablePlan*>(&plan);
  if (nullable == nullptr || nullable->element->nullable()) return false;
  return (plan.shape.form == Form::optional ? plan.shape.as<OptionalShape>().get(value)
                                            : plan.shape.as<PointerShape>().get(value)) != nullptr;
}

/// A function that gives a bool, and says nothing else of it, is false on failure.
class ObjectPatch {
 public:
  ObjectPatch(Patcher& patcher, const ObjectReader& reader, Pos p)
      : patcher_(patcher),
        in_(patcher.in),
        reader_(reader),
        at_(p),
        nodes_(reader.parts.size(), nowhere) {}

  bool match_keys() {
    std::vector<bool> met(reader_.parts.size());
    const auto entries = entries_of(in_, at_);
    return entries.has_value() && std::ranges::all_of(*entries, [&](const PatchEntry& entry) {
             return sort_in(entry, met);
           });
  }

  bool apply(const Assembly& assembly, void* object, Journal& journal) {
    const Shape& shape = *assembly.shape;
    const bool is_rebuilt = touches(assembly, Part::Role::argument);
    if (!is_rebuilt &&
        !(touches(assembly, Part::Role::setter) && patcher_.can_copy(shape, object))) {
      return apply_in_place(assembly, object, journal);
    }
    Temporary fresh(in_.scratch, shape);
    // Nothing is known of what a setter changes, so it is given a copy.
    const auto patch_copy = [&](Journal& own) {
      return apply_in_place(assembly, fresh.get(), own);
    };
    const bool is_made = is_rebuilt ? rebuild(assembly, object, fresh.get())
                                    : patcher_.copy(shape, at_, object, fresh.get()) &&
                                          Journal::transact(fresh.made(), patch_copy);
    return is_made && patcher_.replace(shape, at_, object, fresh.made(), journal);
  }

 private:
  bool sort_in(const PatchEntry& entry, std::vector<bool>& met) {
    Datum name;
    in_.read(entry.key, name);
    const Part* const part = reader_.find(in_, name.text());
    if (part == nullptr) {
      const ObjectReader::Stray stray = reader_.judge(in_, name.text(), entry.value);
      if (stray == ObjectReader::Stray::second_tag)
        return !failed(ObjectReader::fail_second_tag(in_, {name.text(), entry.key}));
      if (stray == ObjectReader::Stray::passed) return pass_to_guests(name.text(), entry.value);
    }
    if (part == nullptr && reader_.rest != nullptr) {
      others_.push_back(entry);
      return true;
    }
    if (part == nullptr && reader_.unknown == Unknown::error) {
      return !failed(reader_.fail_unknown_key(in_, {name.text(), entry.key}));
    }
    if (reader_.loses(part)) ++in_.call.attempt.losses;
    if (part == nullptr) return true;
    if (met[part->index] && in_.options.duplicates == Duplicates::error) {
      return !failed(fail_duplicate_key(in_, entry.key));
    }
    met[part->index] = true;
    nodes_[part->index] = nowhere;
    if (part->plan == nullptr) return true;
    if (part->filtered && failed(part->filtered->filter(in_, entry.value))) {
      return in_.call.failure().kind == Failure::Kind::dropped;
    }
    nodes_[part->index] = entry.value;
    return part->shape != nullptr || !failed(read_with(*part->plan, in_, entry.value, nullptr));
  }

  /// A guest is patched with the whole object, and picks its keys as it does on reading.
  bool pass_to_guests(std::string_view key, Pos value) {
    const bool ignore_case = in_.options.case_insensitive_names;
    for (const Part* part : reader_.guests) {
      const Guest& guest = *part->guest;
      const bool is_open = guest.has_map || guest.any_key_is_a_sign;
      if (!guest.keys.find(key, ignore_case).has_value() &&
          (!is_open || guest.is_foreign(key, ignore_case)))
        continue;
      nodes_[part->index] = at_;
      if (guest.is_shown_by(key, ignore_case))
        signs_.push_back({part, std::string(key), peek(in_, value) == Token::null});
    }
    return true;
  }

  /// Unless the patch gives a sign of such a guest, it stays null if it is, and becomes null if its
  /// tag is removed.
  bool apply_to_nullable_guest(const Part& part, void* value, Journal& journal) {
    Names removed;
    for (const Sign& sign : signs_) {
      if (sign.guest != &part) continue;
      if (!sign.is_removed) return patcher_.apply(*part.plan, at_, value, journal);
      removed.add(sign.key, 0);
    }
    const bool removes_tags = part.guest->is_tagged && !removed.all().empty();
    if (!removes_tags && plainly_holds_a_value(*part.plan, value))
      return patcher_.apply(*part.plan, at_, value, journal);

    const auto keys = patcher_.keys_of(*part.plan, at_, value);
    if (!keys.has_value() || keys->empty()) return keys.has_value();
    const bool ignore_case = in_.options.case_insensitive_names;
    const auto still_shows_it = [&](const std::string& key) {
      return part.guest->is_shown_by(key, ignore_case) &&
             !removed.find(key, ignore_case).has_value();
    };
    if (!removes_tags || std::ranges::any_of(*keys, still_shows_it))
      return patcher_.apply(*part.plan, at_, value, journal);
    Temporary null(in_.scratch, *part.shape);
    return part.plan->make_null(in_, at_, null.get()) &&
           patcher_.replace(*part.shape, at_, value, null.made(), journal);
  }

  bool touches(const Part& part) const {
    if (&part == reader_.rest) return !others_.empty();
    if (!part.flattened) return part.shape != nullptr && nodes_[part.index] != nowhere;
    return std::ranges::any_of(part.flattened->parts,
                               [this](const Part* inner) { return touches(*inner); });
  }

  bool touches(const Assembly& assembly, Part::Role role) const {
    return std::ranges::any_of(
        assembly.parts, [&](const Part* part) { return part->role == role && touches(*part); });
  }

  /// Whether the part's new value owes nothing to its old one.
  bool replaces(const Part& part) const {
    return nodes_[part.index] != nowhere && peek(in_, nodes_[part.index]) != Token::object;
  }

  bool resets(const Part& part) const {
    Pos p = nodes_[part.index];
    return p != nowhere && part.absent_values.pass(in_, p);
  }

  bool apply_in_place(const Assembly& assembly, void* object, Journal& journal) {
    // As on reading, a comparator may look at the other members.
    for (const bool late : {false, true}) {
      for (const Part* part : assembly.parts) {
        if (part->role != Part::Role::member || (part->reads_late != nullptr) != late ||
            !touches(*part)) {
          continue;
        }
        const auto member = [part](void* self) { return part->member.in(self); };
        if (!(is_misaligned(*part->shape, member(object))
                  ? apply_to_copy(*part, member(object), journal.below(member))
                  : apply_part(*part, member(object), journal.below(member)))) {
          return false;
        }
      }
    }
    return std::ranges::all_of(assembly.parts, [&](const Part* part) {
      return part->role != Part::Role::setter || !touches(*part) ||
             call_setter(*part, object, journal);
    });
  }

  REBOX_NOINLINE bool apply_to_copy(const Part& part, void* member, Journal& journal) {
    Temporary copy(in_.scratch, *part.shape);
    if (!apply_part(part, copy.aligned(member))) return false;
    journal.replace(*part.shape, member, copy.get());
    return true;
  }

  bool apply_part(const Part& part, void* value, Journal& journal) {
    const bool in_optional = part.flattened && part.shape != part.flattened->shape;
    const auto held = [&part, in_optional](void* self) {
      return in_optional ? const_cast<void*>(part.shape->as<OptionalShape>().get(self)) : self;
    };
    if (&part == reader_.rest) return patcher_.apply_entries(*part.plan, others_, value, journal);
    if (part.guest != nullptr && part.guest->may_be_null)
      return apply_to_nullable_guest(part, value, journal);
    if (resets(part) || held(value) == nullptr) {
      Temporary fresh(in_.scratch, *part.shape);
      return create(part, fresh.get()) &&
             patcher_.replace(*part.shape, at_, value, fresh.made(), journal);
    }
    if (part.flattened) return apply(*part.flattened, held(value), journal.below(held));
    return patcher_.apply(*part.plan, nodes_[part.index], value, journal);
  }

  bool apply_part(const Part& part, void* value) {
    return Journal::transact(value, [&](Journal& own) { return apply_part(part, value, own); });
  }

  /// The same for a value that has just been made, and is destroyed on failure.
  bool apply_to_new(const Part& part, void* value) {
    Unfinished made(*part.shape, value);
    if (!apply_part(part, value)) return false;
    made.release();
    return true;
  }

  /// Makes a part from the patch alone.
  bool create(const Part& part, void* out) {
    if (&part == reader_.rest)
      return start_container(*part.shape, in_, at_, nullptr, out) && apply_to_new(part, out);
    if (part.flattened && part.shape == part.flattened->shape)
      return rebuild(*part.flattened, nullptr, out);
    if (part.flattened) {
      Temporary held(in_.scratch, *part.flattened->shape);
      if (!rebuild(*part.flattened, nullptr, held.get())) return false;
      part.shape->as<OptionalShape>().make(out, held.made());
      return true;
    }
    bool has_default = false;
    if (resets(part) &&
        !in_.guarded(nodes_[part.index], [&] { has_default = make_default(part, out); }))
      return false;
    return has_default || !failed(read_with(*part.plan, in_, nodes_[part.index], out));
  }

  /// False if the part has no default that is within reach.
  bool make_default(const Part& part, void* out) {
    if (part.absent == Part::Absent::declared) {
      part.fallback.make(out, *in_.call.context);
      return true;
    }
    const Prototype prototype(in_.call, reader_, *part.owner);
    Temporary storage(in_.scratch, *part.shape);
    void* const initial = prototype.initial_value(part, storage);
    if (initial != nullptr) move_construct(*part.shape, out, initial);
    return initial != nullptr;
  }

  /// Makes a part from what `object` holds. It is absent if nothing of the object shows it.
  Making carry(const Part& part, const void* object, void* out) {
    const PropertyModel* const property = part.property;
    if (property == nullptr) return Making::absent;
    Temporary gotten(in_.scratch, *property->type);
    const void* value = nullptr;
    const auto fetch = [&] {
      value = property->origin == PropertyModel::Origin::member
                  ? gotten.aligned(property->member.in(object))
                  : gotten.fetch(property->getter, object, *in_.call.context);
    };
    if (!in_.guarded(at_, fetch)) return Making::failed;
    const bool is_same_type = same_type(*property->type, *part.shape);
    if (value == gotten.get() && is_same_type) {
      move_construct(*part.shape, out, gotten.get());
      return Making::made;
    }
    if (part.plan == nullptr && is_same_type && patcher_.can_copy(*part.shape, value)) {
      return made_if(patcher_.copy(*part.shape, at_, value, out));
    }
    const Plan* plan = part.plan;
    return made_if(
        (plan != nullptr ||
         in_.guarded(at_, [&] { plan = &patcher_.mapper.plan(*part.shape, Direction::read); })) &&
        patcher_.carry(*plan, at_, *property->type, value, out));
  }

  /// Makes the part as it is to be. It is absent if it is so both in `old` and in the patch.
  Making make_part(const Part& part, const void* old, void* out) {
    const Making carried =
        old != nullptr && !replaces(part) ? carry(part, old, out) : Making::absent;
    if (carried != Making::absent) {
      return carried == Making::made && touches(part) ? made_if(apply_to_new(part, out)) : carried;
    }
    if (!touches(part)) {
      if (old == nullptr) return Making::absent;
      in_.fail(at_, Errc::missing,
               Message("the patch must give " + in_quotes(part.names.front())) +
                   Aside{", as no property shows its present value"},
               pointer_step(part.names.front()));
      return Making::failed;
    }
    const bool has_like = old != nullptr && part.property != nullptr &&
                          part.property->origin == PropertyModel::Origin::member &&
                          same_type(*part.property->type, *part.shape) && replaces(part) &&
                          !resets(part) && part.plan->reads_like();
    if (!has_like) return made_if(create(part, out));
    return made_if(
        !failed(part.plan->read_like(in_, nodes_[part.index], part.property->member.in(old), out)));
  }

  bool call_setter(const Part& part, void* object, Journal& journal) {
    Temporary value(in_.scratch, *part.shape);
    if (make_part(part, object, value.get()) != Making::made) return false;
    value.made();
    // A getter that has nothing to give yet must not keep the setter from being called.
    const auto old = std::make_shared<Box>(*part.shape);
    old->made = carry(part, object, old->get()) == Making::made;
    if (old->made)
      journal.on_failure([&part, old, &call = in_.call](void* self) {
        part.setter.set(self, old->get(), *call.context);
      });
    const Pos node = nodes_[part.index] != nowhere ? nodes_[part.index] : at_;
    return in_.guarded(node, [&] { part.setter.set(object, value.get(), *in_.call.context); });
  }

  /// Makes the object as reading does, from the patch laid over `old`, which may be null.
  bool rebuild(const Assembly& assembly, const void* old, void* out) {
    LooseFrame gathered(in_.scratch, reader_);
    for (const Part* part : assembly.parts) {
      void* const place = gathered.frame.at(part->offset);
      if (part->shape == nullptr) {
        // A constant is what it always was.
        gathered.frame.set_made(*part, old != nullptr || nodes_[part->index] != nowhere);
      } else if (part->plan != nullptr || part->flattened) {
        const Making making = make_part(*part, old, place);
        if (making == Making::failed) return false;
        gathered.frame.set_made(*part, making == Making::made);
      } else if (old != nullptr && part->role == Part::Role::argument) {
        gathered.frame.set_made(*part, carry(*part, old, place) == Making::made);
      }
    }
    if (!assembly.make(in_, gathered.frame, {at_, at_}, out)) return false;
    Unfinished object(*assembly.shape, out);
    for (const Part* part : assembly.parts) {
      if (old != nullptr) keep_unread_member(*part, old, out);
    }
    object.release();
    return true;
  }

  /// A member that input never sets keeps its value, if that can be copied, unless the class has
  /// just given it one.
  void keep_unread_member(const Part& part, const void* old, void* object) {
    if (part.role != Part::Role::member || part.plan != nullptr || part.flattened) return;
    void* const member = part.member.in(object);
    Temporary value(in_.scratch, *part.shape);
    if (part.absent != Part::Absent::declared &&
        shows_initialiser(patcher_.mapper, in_.call, *part.shape, value.aligned(member))) {
      return;
    }
    if (carry(part, old, value.get()) == Making::made) replace(*part.shape, member, value.made());
  }

  Patcher& patcher_;
  TreeSource& in_;
  const ObjectReader& reader_;
  Pos at_;
  /// By part, its value in the patch, or nowhere.
  std::vector<Pos> nodes_;
  /// The entries for a flattened map.
  std::vector<PatchEntry> others_;

  /// A key of the patch that, on reading, would show that a guest is there.
  struct Sign {
    const Part* guest;
    std::string key;
    bool is_removed;
  };
  std::vector<Sign> signs_;
};

}  // namespace

bool patch_object(Patcher& patcher, const ObjectReader& reader, Pos p, void* object,
                  Journal& journal) {
  ObjectPatch patch(patcher, reader, p);
  if (reader.guest != nullptr) reader.report_to_host(patcher.in);
  const auto apply = [&] {
    return patch.match_keys() && patch.apply(reader.assembly, object, journal);
  };
  bool spoiled = false;
  return reader.guests.empty() ? apply()
                               : reader.with_guests(patcher.in, p, spoiled, std::cref(apply));
}

}  // namespace rebox::detail
