#include "patch/patcher.hpp"

#include <algorithm>
#include <set>

#include "api/boundary.hpp"
#include "json/read/encoding.hpp"
#include "plan/codec/checks.hpp"
#include "plan/object/object_reader.hpp"
#include "tree/trees.hpp"

namespace rebox::detail {
namespace {

/// The object that a base class is a part of, and the plan of its own type; null if it has none.
std::pair<void*, const Plan*> dynamic_target(const PolymorphicPlan& plan, const void* base) {
  const Dynamic dynamic = plan.dynamic_of(base);
  const PolymorphicPlan::Branch* const branch = plan.branch_of(*dynamic.type);
  const Plan* const own = same_type(*dynamic.type, *plan.shape.id) ? plan.own_filler : nullptr;
  return {const_cast<void*>(dynamic.object), branch != nullptr ? branch->plan : own};
}

/// The plan that the patch's tag names, or `current` if it has no tag. Null for an unknown tag.
const Plan* tagged_target(const PolymorphicPlan& plan, Source& in, Pos p, const Plan* current) {
  if (!plan.discriminator.has_value()) return current;
  const Discriminator::Finding finding = plan.discriminator->find(plan, in, p);
  if (!finding.present) return current;
  return finding.branch.has_value() ? plan.branches[*finding.branch].plan : nullptr;
}

/// Whether an array can only lead through a pointer to a container with rules of its own. That is
/// patched where it lies, since its state may live no longer than the pointer does. A
/// `unique_ptr` in a value class does not count: it would be copied through its JSON.
REBOX_NOINLINE bool points_to_state(const Plan& plan, bool behind_pointer = false,
                                    bool wrapped = false) {
  std::vector<const Plan*> inner = plan.delegates();
  std::erase_if(inner, [](const Plan* held) { return !held->tokens().has(Token::array); });
  if (dynamic_cast<const CreatorPlan*>(&plan) != nullptr ||
      dynamic_cast<const CheckPlan*>(&plan) != nullptr) {
    return false;
  }
  if (inner.size() != 1)
    return behind_pointer && plan.reads_like() && plan.shape.state != State::memory;
  const bool counts = plan.shape.form == Form::pointer && !(wrapped && plan.reads_like());
  return points_to_state(*inner[0], behind_pointer || counts,
                         wrapped || plan.shape.form == Form::wrapper);
}

/// Counts only objects, as an array is never merged.
bool is_deeper_than(const boost::json::value& patch, std::size_t depth) {
  return patch.is_object() &&
         (depth == 0 || std::ranges::any_of(patch.get_object(), [depth](const auto& member) {
            return is_deeper_than(member.value(), depth - 1);
          }));
}

}  // namespace

void Patcher::apply(const Plan& plan, Pos p, void* value, Journal& journal) {
  if (in.stack.is_low()) {
    in.stack.go_on([&] { apply(plan, p, value, journal); });
    return;
  }
  const Token token = peek(in, p);
  const bool goes_inside =
      token == Token::object || (token == Token::array && points_to_state(plan));
  if (!goes_inside || !merge(plan, p, value, journal)) read_over(plan, p, value, journal);
}

REBOX_NOINLINE void Patcher::read_over(const Plan& plan, Pos p, void* value, Journal& journal) {
  Temporary fresh(in.scratch, plan.shape);
  read_with_state(plan, in, p, value, fresh.get());
  replace(plan.shape, p, value, fresh.made(), journal);
}

void Patcher::apply(const Plan& plan, Pos p, void* value) {
  Journal::transact(value, [&](Journal& journal) { apply(plan, p, value, journal); });
}

REBOX_NOINLINE void Patcher::replace(const Shape& shape, Pos p, void* value, void* fresh,
                                     Journal& journal) {
  if (is_part_of_subtype(shape, value)) {
    fail(in, p, Errc::definition, unregistered(*shape.dynamic(value).type, shape));
  }
  // The pointer to the table, which such a class starts with, is that of the whole object.
  if (shape.has_virtual_base_only && std::memcmp(value, fresh, sizeof(void*)) != 0) {
    fail(in, p, Errc::definition,
         "this " + name_of(shape) +
             " is the base of a larger object and cannot be assigned; patch that object");
  }
  if (shape.knows_an_owner != nullptr && shape.knows_an_owner(value)) {
    fail(in, p, Errc::definition,
         "this " + name_of(shape) +
             " cannot be assigned, and if built again it would forget what holds it; "
             "make it assignable");
  }
  if (!is_movable(shape)) {
    fail(in, p, Errc::definition, name_of(shape) + " cannot be replaced, as it cannot be moved");
  }
  guarded(in, p, [&] { journal.replace(shape, value, fresh); });
}

bool Patcher::merge(const Plan& plan, Pos p, void* value, Journal& journal) {
  if (!plan.tokens().has(peek(in, p))) return false;
  if (const auto* const object = dynamic_cast<const ObjectReader*>(&plan)) {
    patch_object(*this, *object, p, value, journal);
  } else if (dynamic_cast<const MapPlan*>(&plan) != nullptr) {
    apply_entries(plan, entries_of(in, p), value, journal);
  } else if (const auto* const optional = dynamic_cast<const OptionalPlan*>(&plan)) {
    const auto held = [get = plan.shape.as<OptionalShape>().get](void* self) {
      return const_cast<void*>(get(self));
    };
    if (held(value) == nullptr) return false;
    apply(*optional->element, p, held(value), journal.below(held));
  } else if (const auto* const pointer = dynamic_cast<const PointerPlan*>(&plan)) {
    return merge_pointer(*pointer, p, value, journal);
  } else if (const auto* const wrapper = dynamic_cast<const WrapperPlan*>(&plan)) {
    merge_wrapper(*wrapper, p, value, journal);
  } else if (const auto* const null_value = dynamic_cast<const NullValuePlan*>(&plan)) {
    apply(*null_value->otherwise, p, value, journal);
  } else if (const auto* const variant = dynamic_cast<const VariantPlan*>(&plan)) {
    return merge_variant(*variant, p, value, journal);
  } else if (const auto* const base = dynamic_cast<const PolymorphicPlan*>(&plan)) {
    merge_base(*base, p, value, journal);
  } else if (const auto* const creator = dynamic_cast<const CreatorPlan*>(&plan);
             creator == nullptr || !merge_converted(*creator, p, value, journal)) {
    merge_json(plan, p, value, journal);
  }
  return true;
}

bool Patcher::merge_pointer(const PointerPlan& plan, Pos p, void* pointer, Journal& journal) {
  const auto& parts = plan.shape.as<PointerShape>();
  const void* const held = parts.get(pointer);
  if (held == nullptr) return false;
  const Plan* pointee = plan.element;
  if (plan.hierarchy != nullptr) {
    pointee = dynamic_target(*plan.hierarchy, held).second;
    const Plan* const wanted = tagged_target(*plan.hierarchy, in, p, pointee);
    if (wanted == nullptr || wanted != pointee) {
      merge_json(plan, p, pointer, journal, wanted);
      return true;
    }
  }
  if (!parts.shared(pointer)) {
    merge_pointee(plan, *pointee, p, pointer, journal);
    return true;
  }

  // Other owners keep the pointee as it is.
  Temporary fresh(in.scratch, plan.shape);
  std::unique_ptr<void, void (*)(void*)> storage(parts.heap.allocate(), parts.heap.deallocate);
  if (copy(*plan.shape.inner, p, held, storage.get())) {
    parts.adopt(fresh.get(), storage.release());
  } else {
    const Temporarily only_json(copiers_, {});
    carry(plan, p, plan.shape, pointer, fresh.get());
  }
  Journal::transact(fresh.made(),
                    [&](Journal& own) { merge_pointee(plan, *pointee, p, fresh.get(), own); });
  replace(plan.shape, p, pointer, fresh.get(), journal);
  return true;
}

void Patcher::merge_pointee(const PointerPlan& plan, const Plan& pointee, Pos p, void* pointer,
                            Journal& journal) {
  const auto held = [&plan](void* self) {
    const void* const base = plan.shape.as<PointerShape>().get(self);
    return const_cast<void*>(plan.hierarchy != nullptr ? plan.hierarchy->dynamic_of(base).object
                                                       : base);
  };
  apply(pointee, p, held(pointer), journal.below(held));
}

void Patcher::merge_base(const PolymorphicPlan& plan, Pos p, void* object, Journal& journal) {
  const auto [derived, current] = dynamic_target(plan, object);
  const std::type_info& type = *plan.dynamic_of(object).type;
  if (current == nullptr) fail(in, p, Errc::definition, unregistered(type, plan.shape));
  if (tagged_target(plan, in, p, current) != current) {
    fail(in, p, Errc::type,
         "this " + short_name(type) + " cannot change its tag in place; patch a std::unique_ptr<" +
             plan.label + ">");
  }
  apply(*current, p, derived,
        journal.below([&plan](void* self) { return dynamic_target(plan, self).first; }));
}

void Patcher::merge_wrapper(const WrapperPlan& plan, Pos p, void* wrapper, Journal& journal) {
  const auto& parts = plan.shape.as<WrapperShape>();
  Temporary payload(in.scratch, *plan.shape.inner);
  const void* const shown = guarded(in, p, [&] { return parts.unwrap(wrapper, payload.get()); });
  if (!parts.by_value) carry(*plan.inner, p, *plan.shape.inner, shown, payload.get());
  apply(*plan.inner, p, payload.made());
  Temporary fresh(in.scratch, plan.shape);
  guarded(in, p, [&] { parts.wrap(fresh.get(), payload.get()); });
  replace(plan.shape, p, wrapper, fresh.made(), journal);
}

/// False unless the value is written as the type that it is made from.
bool Patcher::merge_converted(const CreatorPlan& plan, Pos p, void* value, Journal& journal) {
  const auto* const writer =
      dynamic_cast<const GetterPlan*>(&in.mapper->writer_for(plan, plan.shape));
  const Shape& other = plan.inner->shape;
  if (writer == nullptr || !same_type(*writer->getter.type, other)) return false;
  Temporary argument(in.scratch, other);
  const void* const shown = guarded(in, p, [&] { return argument.fetch(writer->getter, value); });
  if (!writer->getter.by_value) carry(*plan.inner, p, other, shown, argument.get());
  void* const patched = argument.made();
  apply(*plan.inner, p, patched);
  Temporary fresh(in.scratch, plan.shape);
  create(plan.creator, plan.shape, in, p, &patched, fresh.get());
  replace(plan.shape, p, value, fresh.made(), journal);
  return true;
}

bool Patcher::merge_variant(const VariantPlan& plan, Pos p, void* variant, Journal& journal) {
  const auto& parts = plan.shape.as<VariantShape>();
  const std::size_t index = parts.index(variant);
  const Plan* const current = index < plan.alternatives.size() ? plan.alternatives[index] : nullptr;
  if (current == nullptr || !current->tokens().has(peek(in, p))) return false;
  if (plan.discriminator.has_value()) {
    const Discriminator::Finding finding = plan.discriminator->find(plan, in, p);
    if (finding.present && finding.branch != index) {
      if (!finding.branch.has_value()) return false;
      merge_json(plan, p, variant, journal, plan.alternatives[*finding.branch]);
      return true;
    }
  }

  const auto held = [get = parts.alternatives[index].get](void* self) {
    return const_cast<void*>(get(self));
  };
  // An array comes here only if no other alternative takes one.
  if (plan.discriminator.has_value() || peek(in, p) == Token::array) {
    apply(*current, p, held(variant), journal.below(held));
    return true;
  }

  // Filters change the patch, and it may be needed again.
  boost::json::value spare = plan.filtered ? TreeCursor::value_at(p) : nullptr;
  const Temporarily even_on_failure(in.depth_left, in.depth_left);
  // A loss is this variant's to mend. If it counted for those around it, each would read it again.
  const Temporarily counted_apart(in.losses, 0);
  const Temporarily trial(in.trial, Trial::any_fit);
  const auto other_alternative = [&](bool whole) {
    return Rival{plan.filtered ? in.tree->substitute(p, spare) : p, index, whole};
  };
  Journal& attempt = journal.below([](void* self) { return self; });
  try {
    apply(*current, p, held(variant), attempt.below(held));
  } catch (const Raised& failure) {
    if (!failure.is_mismatch()) throw;
    attempt.undo(variant);
    if (!become(plan, other_alternative(false), variant, journal)) throw;
    return true;
  }
  if (in.losses != 0) become(plan, other_alternative(true), variant, journal);
  return true;
}

REBOX_NOINLINE bool Patcher::become(const VariantPlan& plan, Rival rival, void* variant,
                                    Journal& journal) {
  const auto takes_objects = [](const Plan* other) { return other->tokens().has(Token::object); };
  if (std::ranges::count_if(plan.alternatives, takes_objects) == 1) return false;
  const Temporarily counted_apart(in.losses, 0);
  Temporary fresh(in.scratch, plan.shape);
  try {
    read_merged(plan, rival.patch, variant, nullptr, fresh.get());
  } catch (const Raised&) {
    return false;
  }
  const std::size_t index = plan.shape.as<VariantShape>().index(fresh.made());
  if (index == rival.of || (rival.whole && in.losses != 0)) return false;
  replace(plan.shape, rival.patch, variant, fresh.get(), journal);
  return true;
}

void Patcher::merge_json(const Plan& plan, Pos p, void* value, Journal& journal,
                         const Plan* successor) {
  Temporary fresh(in.scratch, plan.shape);
  read_merged(plan, p, value, successor, fresh.get());
  replace(plan.shape, p, value, fresh.made(), journal);
}

void Patcher::read_merged(const Plan& plan, Pos p, const void* value, const Plan* successor,
                          void* out) {
  const std::string json = json_of(plan, p, plan.shape, value);
  const Environment environment = for_own_output(in.kernels, nullptr, in.options.max_depth);
  Source text(environment, json);
  boost::json::value old;
  TreeParser{text, &in.tree->notes()}.parse(text.start(), old, TreeCursor::way_to(p));

  const auto* const heir = dynamic_cast<const ObjectReader*>(successor);
  MergePatch merged{.nulls_remove = false};
  boost::json::value result = TreeCursor::value_at(p);
  // The patch may name a member by an alias, or in another letter case.
  std::set<const Part*> named;
  for (const auto& member : result.get_object()) {
    if (heir != nullptr) named.insert(heir->find(in, member.key()));
  }
  merged.merge(in.tree->notes(), result, old, TreeCursor::way_to(p), [&](std::string_view key) {
    if (heir == nullptr) return true;
    const Part* const part = heir->find(in, key);
    return part != nullptr && !named.contains(part);
  });
  const Temporarily reading_merged(in.patch, &merged);
  const Temporarily judging_merged(in.tree->verdicts, &merged_verdicts_);
  read_with(plan, in, in.tree->substitute(p, result), out);
}

void update(Job job, void* target, std::string_view patch, std::span<const Copier> copiers) {
  MapperState& mapper = job.mapper.for_patching(job.shape);
  const Plan& plan = plan_of({mapper, job.shape}, Direction::read);
  std::string storage;
  Source in(mapper.environment, as_utf8(patch, storage));
  try {
    const Pos start = in.start();
    boost::json::value tree;
    TreeNotes notes;
    in.finish(TreeParser{in, &notes}.parse(start, tree));
    TreeCursor cursor(in, tree, notes, start);
    const MergePatch unmerged;
    in.patch = &unmerged;
    const auto apply = [&] { Patcher(in, copiers).apply(plan, cursor.root(), target); };
    // Undoing and committing recurse as deeply as the patch, and do not watch the stack.
    is_deeper_than(tree, 64) ? in.stack.go_on(apply) : apply();
  } catch (...) {
    throw_error(&in);
  }
}

}  // namespace rebox::detail
