// Patches the properties of an object.

#include <algorithm>

#include "patch/patcher.hpp"
#include "plan/object/model.hpp"
#include "resolve/type_model.hpp"

namespace rebox::detail {
namespace {

class ObjectPatch {
 public:
  ObjectPatch(Patcher& patcher, const ObjectReader& reader, Pos p)
      : patcher_(patcher), in_(patcher.in), reader_(reader), at_(p), nodes_(reader.parts.size()) {
    std::vector<bool> met(reader.parts.size());
    for (const PatchEntry& entry : entries_of(in_, p)) sort_in(entry, met);
  }

  void apply(const Assembly& assembly, void* object, Journal& journal) {
    const Shape& shape = *assembly.shape;
    if (!touches(assembly, Part::Role::argument) && !touches(assembly, Part::Role::setter)) {
      apply_in_place(assembly, object, journal);
      return;
    }
    Temporary fresh(in_.scratch, shape);
    if (touches(assembly, Part::Role::argument)) {
      rebuild(assembly, object, fresh.get());
      fresh.made();
    } else if (patcher_.copy(shape, at_, object, fresh.get())) {
      // Nothing is known of what a setter changes, so it is given a copy.
      Journal::transact(fresh.made(),
                        [&](Journal& own) { apply_in_place(assembly, fresh.get(), own); });
    } else {
      apply_in_place(assembly, object, journal);
      return;
    }
    patcher_.replace(shape, at_, object, fresh.get(), journal);
  }

 private:
  void sort_in(const PatchEntry& entry, std::vector<bool>& met) {
    string_at(in_, entry.key);
    const Key key{in_.string, entry.key};
    const Part* const part = reader_.find(in_, key.text);
    if (part == nullptr) {
      if (reader_.rest != nullptr) {
        others_.push_back(entry);
      } else if (reader_.unknown == Unknown::error) {
        throw reader_.unknown_key(in_, key);
      } else if (reader_.loses(part)) {
        ++in_.losses;
      }
      return;
    }
    if (met[part->index] && in_.options.duplicates == Duplicates::error) {
      throw duplicate_key(in_, entry.key);
    }
    met[part->index] = true;
    nodes_[part->index] = nullptr;
    if (reader_.loses(part)) ++in_.losses;
    if (part->plan == nullptr) return;
    if (part->field.has_value() && !reader_.passes_filters(*part, in_, entry.value)) return;
    if (part->shape == nullptr) read_with(*part->plan, in_, entry.value, nullptr);
    nodes_[part->index] = entry.value;
  }

  bool touches(const Part& part) const {
    if (&part == reader_.rest) return !others_.empty();
    if (!part.flattened) return part.shape != nullptr && nodes_[part.index] != nullptr;
    return std::ranges::any_of(part.flattened->parts,
                               [this](const Part* inner) { return touches(*inner); });
  }

  bool touches(const Assembly& assembly, Part::Role role) const {
    return std::ranges::any_of(
        assembly.parts, [&](const Part* part) { return part->role == role && touches(*part); });
  }

  /// Whether the part's new value owes nothing to its old one.
  bool replaces(const Part& part) const {
    return nodes_[part.index] != nullptr && peek(in_, nodes_[part.index]) != Token::object;
  }

  bool resets(const Part& part) const {
    return part.null_is_absent && replaces(part) && peek(in_, nodes_[part.index]) == Token::null;
  }

  void apply_in_place(const Assembly& assembly, void* object, Journal& journal) {
    // As on reading, a comparator may look at the other members.
    for (const bool late : {false, true}) {
      for (const Part* part : assembly.parts) {
        if (part->role != Part::Role::member || (part->reads_late != nullptr) != late ||
            !touches(*part))
          continue;
        const auto member = [part](void* self) { return part->member.in(self); };
        if (is_misaligned(*part->shape, member(object))) {
          apply_to_copy(*part, member(object), journal.below(member));
        } else {
          apply_part(*part, member(object), journal.below(member));
        }
      }
    }
    for (const Part* part : assembly.parts) {
      if (part->role == Part::Role::setter && touches(*part)) call_setter(*part, object, journal);
    }
  }

  REBOX_NOINLINE void apply_to_copy(const Part& part, void* member, Journal& journal) {
    Temporary copy(in_.scratch, *part.shape);
    apply_part(part, copy.aligned(member));
    journal.replace(*part.shape, member, copy.get());
  }

  void apply_part(const Part& part, void* value, Journal& journal) {
    const bool in_optional = part.flattened && part.shape != part.flattened->shape;
    const auto held = [&part, in_optional](void* self) {
      return in_optional ? const_cast<void*>(part.shape->as<OptionalShape>().get(self)) : self;
    };
    if (&part == reader_.rest) {
      patcher_.apply_entries(*part.plan, others_, value, journal);
    } else if (resets(part) || held(value) == nullptr) {
      Temporary fresh(in_.scratch, *part.shape);
      create(part, fresh.get());
      patcher_.replace(*part.shape, at_, value, fresh.made(), journal);
    } else if (part.flattened) {
      apply(*part.flattened, held(value), journal.below(held));
    } else {
      patcher_.apply(*part.plan, nodes_[part.index], value, journal);
    }
  }

  void apply_part(const Part& part, void* value) {
    Journal::transact(value, [&](Journal& own) { apply_part(part, value, own); });
  }

  /// Makes a part from the patch alone.
  void create(const Part& part, void* out) {
    if (&part == reader_.rest) {
      start_container(*part.shape, in_, at_, nullptr, out);
      Unfinished map(*part.shape, out);
      apply_part(part, out);
      map.release();
    } else if (part.flattened && part.shape == part.flattened->shape) {
      rebuild(*part.flattened, nullptr, out);
    } else if (part.flattened) {
      Temporary held(in_.scratch, *part.flattened->shape);
      rebuild(*part.flattened, nullptr, held.get());
      part.shape->as<OptionalShape>().make(out, held.made());
    } else if (!resets(part) || !make_default(part, out)) {
      read_with(*part.plan, in_, nodes_[part.index], out);
    }
  }

  /// False if the part has no default that is within reach.
  bool make_default(const Part& part, void* out) {
    return guarded(in_, nodes_[part.index], [&] {
      if (part.absent == Part::Absent::declared) {
        part.fallback.make(out);
        return true;
      }
      const Model model(*in_.mapper, reader_, *part.owner);
      Temporary storage(in_.scratch, *part.shape);
      void* const initial = model.initial_value(part, storage);
      if (initial != nullptr) move_construct(*part.shape, out, initial);
      return initial != nullptr;
    });
  }

  /// Makes a part from what `object` holds. False if nothing of the object shows it.
  bool carry(const Part& part, const void* object, void* out) {
    const PropertyModel* const property = part.property;
    if (property == nullptr) return false;
    Temporary gotten(in_.scratch, *property->type);
    const void* const value =
        property->origin == PropertyModel::Origin::member
            ? gotten.aligned(property->member.in(object))
            : guarded(in_, at_, [&] { return gotten.fetch(property->getter, object); });
    if (value == gotten.get() && same_type(*property->type, *part.shape)) {
      move_construct(*part.shape, out, gotten.get());
    } else if (part.plan != nullptr) {
      patcher_.carry(*part.plan, at_, *property->type, value, out);
    } else if (!same_type(*property->type, *part.shape) ||
               !patcher_.copy(*part.shape, at_, value, out)) {
      patcher_.carry(plan_for(*in_.mapper, *part.shape, Direction::read), at_, *property->type,
                     value, out);
    }
    return true;
  }

  /// Makes the part as it is to be. False if it is absent both in `old` and in the patch.
  bool make_part(const Part& part, const void* old, void* out) {
    const bool carried = old != nullptr && !replaces(part) && carry(part, old, out);
    if (!touches(part)) {
      if (old != nullptr && !carried) {
        throw failure_at(in_, at_, Errc::missing,
                         "the patch must give " + in_quotes(part.names.front()) +
                             ", as no property shows its present value",
                         pointer_step(part.names.front()));
      }
      return carried;
    }
    if (!carried) {
      const bool has_like = old != nullptr && part.property != nullptr &&
                            part.property->origin == PropertyModel::Origin::member &&
                            same_type(*part.property->type, *part.shape) && replaces(part) &&
                            !resets(part) && part.plan->reads_like();
      if (has_like) {
        part.plan->read_like(in_, nodes_[part.index], part.property->member.in(old), out);
      } else {
        create(part, out);
      }
      return true;
    }
    Unfinished value(*part.shape, out);
    apply_part(part, out);
    value.release();
    return true;
  }

  void call_setter(const Part& part, void* object, Journal& journal) {
    Temporary value(in_.scratch, *part.shape);
    value.made(make_part(part, object, value.get()));
    const auto old = std::make_shared<Box>(*part.shape);
    try {
      old->made = carry(part, object, old->get());
      journal.on_failure([&part, old](void* self) { part.setter.set(self, old->get()); });
    } catch (const Raised&) {
      // The getter has nothing to give yet, which must not keep the setter from being called.
    }
    const Pos node = nodes_[part.index] != nullptr ? nodes_[part.index] : at_;
    guarded(in_, node, [&] { part.setter.set(object, value.get()); });
  }

  /// Makes the object as reading does, from the patch laid over `old`, which may be null.
  void rebuild(const Assembly& assembly, const void* old, void* out) {
    LooseFrame gathered(in_.scratch, reader_);
    for (const Part* part : assembly.parts) {
      if (part->shape == nullptr) {
        // A constant is what it always was.
        gathered.frame.set_made(*part, old != nullptr || nodes_[part->index] != nullptr);
      } else if (part->plan != nullptr || part->flattened) {
        gathered.frame.set_made(*part, make_part(*part, old, gathered.frame.at(part->offset)));
      } else if (old != nullptr && part->role == Part::Role::argument) {
        gathered.frame.set_made(*part, carry_unread(*part, old, gathered.frame.at(part->offset)));
      }
    }
    assembly.make(in_, gathered.frame, {at_, at_}, out);
    Unfinished object(*assembly.shape, out);
    for (const Part* part : assembly.parts) {
      if (old != nullptr) keep_unread_member(*part, old, out);
    }
    object.release();
  }

  /// A member that input never sets keeps its value, unless the class has just given it one.
  void keep_unread_member(const Part& part, const void* old, void* object) {
    if (part.role != Part::Role::member || part.plan != nullptr || part.flattened) return;
    void* const member = part.member.in(object);
    Temporary value(in_.scratch, *part.shape);
    if (part.absent != Part::Absent::declared &&
        shows_initialiser(*in_.mapper, in_.scratch, *part.shape, value.aligned(member))) {
      return;
    }
    if (carry_unread(part, old, value.get())) replace(*part.shape, member, value.made());
  }

  /// False if the value cannot be copied.
  bool carry_unread(const Part& part, const void* object, void* out) {
    try {
      return carry(part, object, out);
    } catch (const Raised&) {
      return false;
    }
  }

  Patcher& patcher_;
  Source& in_;
  const ObjectReader& reader_;
  Pos at_;
  /// By part, its value in the patch, or null.
  std::vector<Pos> nodes_;
  /// The entries for a flattened map.
  std::vector<PatchEntry> others_;
};

}  // namespace

void patch_object(Patcher& patcher, const ObjectReader& reader, Pos p, void* object,
                  Journal& journal) {
  ObjectPatch(patcher, reader, p).apply(reader.assembly, object, journal);
}

}  // namespace rebox::detail
