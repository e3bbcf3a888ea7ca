// Containers keep their storage, and their items keep theirs as far as there are new ones.

#include "plan/container/arrays.hpp"
#include "plan/container/elements.hpp"
#include "plan/container/maps.hpp"
#include "plan/container/quick_lists.hpp"
#include "reuse/refills.hpp"

namespace rebox::detail {
namespace {

class ListRefill : public RefillOf<ListRefill, SequencePlan> {
 public:
  ListRefill(const SequencePlan& plan, const Reuser& reuser)
      : RefillOf(plan), view_(shape.as<SequenceShape>().view), splice_(reuser.splice) {}
  void link(Refills& refills) {
    element_ = refills.of(*twin_.element);
    binary_element_ = in_binary(element_, *twin_.element);
  }

  Pos refill(Source& in, Pos p, void* list) const {
    if (!is_empty_array(in, p))
      return in.is_binary(p) ? refill_binary(in, p, list) : refill_generally(in, p, list);
    splice_(list, 0, nullptr, 0);
    return position_of(text_at(p) + 2);
  }

 private:
  REBOX_NOINLINE Pos refill_generally(Source& in, Pos p, void* list) const {
    Items items = enter(twin_, in, p, Token::array);
    const bool has_first = to_next_element(in, items, p, true);
    return fill(in, items, p, list, has_first, false, NextElement{in, items});
  }

  REBOX_NOINLINE Pos refill_binary(Source& in, Pos p, void* list) const {
    const Pos start = p;
    const std::optional<std::size_t> count = enter_quickly(in, p, Major::array);
    if (!count.has_value()) {
      const std::optional<Pos> past =
          twin_.read_typed_array(in, p, [&](void* first, std::size_t size) {
            splice_(list, 0, first, size);
            return true;
          });
      return past.has_value() ? *past : refill_generally(in, p, list);
    }
    Countdown advance{in, *count};
    const bool has_first = advance(p);
    return fill(in, {start, in.depth_left}, p, list, has_first, true, advance);
  }

  /// `more` says whether an element is at `p`.
  REBOX_INLINE Pos fill(Source& in, const Items& items, Pos p, void* list, bool more,
                        bool is_binary, auto&& advance) const {
    const Refill element = is_binary ? binary_element_ : element_;
    const Elements old = view_(list);
    const std::size_t size = shape.inner->size;
    auto* const first = static_cast<std::byte*>(const_cast<void*>(old.first));
    std::size_t kept = 0;
    for (; more && kept < old.count; more = advance(p)) {
      p = element(in, p, first + kept++ * size);
      if (!is_binary) kept += twin_.read_numbers(in, p, first + kept * size, old.count - kept);
    }
    if (more) {
      return twin_.read_elements(
          in, items, p, is_binary, advance, [&](void* others, std::size_t count) {
            return in.guarded(items.container, [&] { splice_(list, kept, others, count); });
          });
    }
    if (kept != old.count) splice_(list, kept, nullptr, 0);
    return p;
  }

  decltype(SequenceShape::view) view_;
  decltype(Reuser::splice) splice_;
  Refill element_;
  Refill binary_element_;
};

/// The entries whose keys come again are taken out, refilled and put back. From the first new key
/// on, the map is read as any other is.
class MapRefill : public RefillOf<MapRefill, MapPlan> {
 public:
  MapRefill(const MapPlan& plan, const NodeHandling& nodes)
      : RefillOf(plan),
        nodes_(nodes),
        has_plain_keys_(same_type(*plan.key->shape.id, typeid(std::string)) &&
                        plan.key->read == plan.key->shape.read) {}
  void link(Refills& refills) { value_ = refills.of(*twin_.value); }

  Pos refill(Source& in, Pos p, void* map) const {
    Items items = enter(twin_, in, p, Token::object);
    Key key;
    bool more = in.next(items, p, &key);
    {
      const Scratch::Scope scope(in.scratch);
      std::byte* const taken =
          in.scratch.take(shape.as<MapShape>().size(map) * nodes_.size, nodes_.alignment);
      std::size_t count = 0;
      const Finally discard([&] { nodes_.destroy(taken, count); });
      for (; more; more = in.next(items, p, &key)) {
        void* const mapped = extract(in, key, map, taken + count * nodes_.size);
        if (mapped == nullptr) break;
        ++count;
        p = value_(in, p, mapped);
      }
      nodes_.restore(map, taken, count);
    }
    for (; more; more = in.next(items, p, &key)) twin_.read_entry(in, items, key, p, map);
    return p;
  }

 private:
  /// Null for a bad key too, which is then read again for its error.
  void* extract(Source& in, const Key& key, void* map, void* node) const {
    if (has_plain_keys_) return nodes_.extract(map, &(spare_string(in) = key.text), node);
    Temporary made(in.scratch, twin_.key->shape);
    const Temporarily depth(in.depth_left, in.depth_left);
    if (failed(read_with(*twin_.key, in, key.at, made.get()))) return nullptr;
    return nodes_.extract(map, made.made(), node);
  }

  const NodeHandling& nodes_;
  bool has_plain_keys_;
  Refill value_;
};

class ArrayRefill : public RefillOf<ArrayRefill, FixedArrayPlan> {
 public:
  explicit ArrayRefill(const FixedArrayPlan& plan) : RefillOf(plan) {}
  void link(Refills& refills) { element_ = refills.of(*twin_.element); }

  Pos refill(Source& in, Pos p, void* array) const {
    return read_exactly(twin_, in, p, shape.as<ArrayShape>().count,
                        [&](std::size_t i, const Items& /*items*/, Pos& at) {
                          void* const item = static_cast<std::byte*>(array) + i * shape.inner->size;
                          return !failed(at = element_(in, at, item));
                        });
  }

 private:
  Refill element_;
};

class TupleRefill : public RefillOf<TupleRefill, TuplePlan> {
 public:
  explicit TupleRefill(const TuplePlan& plan) : RefillOf(plan) {}
  void link(Refills& refills) {
    for (const Plan* element : twin_.elements) elements_.push_back(refills.of(*element));
  }

  Pos refill(Source& in, Pos p, void* tuple) const {
    return read_exactly(twin_, in, p, elements_.size(),
                        [&](std::size_t i, const Items& /*items*/, Pos& at) {
                          const void* const item = shape.as<TupleShape>().get(tuple, i);
                          return !failed(at = elements_[i](in, at, const_cast<void*>(item)));
                        });
  }

 private:
  std::vector<Refill> elements_;
};

}  // namespace

Refill refill_of(Refills& refills, const SequencePlan& list, const Reuser& reuser) {
  return refills.add<ListRefill>(list, reuser);
}

Refill refill_of(Refills& refills, const MapPlan& map, const NodeHandling& nodes) {
  return refills.add<MapRefill>(map, nodes);
}

Refill refill_of(Refills& refills, const FixedArrayPlan& array) {
  // Numbers are simply written over, and rows of floats have a fast path.
  const Plan& element = *array.element;
  const bool holds_numbers =
      element.shape.form <= Form::floating && element.read == element.shape.read;
  return holds_numbers ? Refill{array.read, &array} : refills.add<ArrayRefill>(array);
}

Refill refill_of(Refills& refills, const TuplePlan& tuple) {
  // A tuple may lay one element in the padding of another.
  const bool stand_apart = std::ranges::all_of(tuple.elements, [](const Plan* element) {
    return element->shape.data_size == element->shape.size;
  });
  return stand_apart ? refills.add<TupleRefill>(tuple) : Refills::replacing(tuple);
}

}  // namespace rebox::detail
