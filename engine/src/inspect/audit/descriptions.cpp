// Finds what a description leaves out. The compiler can count the members of an aggregate; in any
// other class, what is left out shows as bytes that no described member accounts for.

#include <algorithm>

#include "inspect/audit/report.hpp"
#include "resolve/properties.hpp"

namespace rebox::detail {
namespace {

constexpr std::string_view undescribed = "undescribed_member";

/// A member, a base or the pointer to a virtual table, in the most derived object.
struct Piece {
  std::size_t start;
  std::size_t end;
  std::size_t alignment;
  /// Null unless it is a member.
  const PropertyModel* member = nullptr;
};

bool has_virtual_base(const Shape& shape) {
  return shape.form == Form::object &&
         std::ranges::any_of(shape.as<ObjectShape>().bases, [](const BaseShape& base) {
           return base.is_virtual || has_virtual_base(*base.type);
         });
}

/// A setter or a creator's argument may stand for anything that the class holds.
bool has_other_ways_in(const TypeModel& model) {
  return !unmatched_parameters(model).empty() ||
         std::ranges::any_of(model.properties, [&](const PropertyModel& property) {
           return property.origin == PropertyModel::Origin::mapper &&
                  (property.setter.has_value() || parameter_for(model, property) != nullptr);
         });
}

class Survey {
 public:
  Survey(Report& report, const TypeModel& model)
      : report_(report), model_(model), object_(*model.shape) {
    std::memset(object_.get(), 0, model.shape->size);
    // Reading never runs the default constructor of a class that has a creator.
    if (model.shape->dynamic != nullptr && model.shape->construct != nullptr &&
        model.named_creator() == nullptr) {
      try {
        model.shape->construct(object_.get());
        object_.made = true;
      } catch (const std::bad_alloc&) {
        throw;
      } catch (...) {
        // Its addresses serve without it.
      }
    }
    for (const PropertyModel& property : model.properties) {
      if (property.origin != PropertyModel::Origin::member) continue;
      const std::size_t start = offset_of(property.member.in(object_.get()));
      members_.push_back(
          {start, start + property.type->data_size, property.type->alignment, &property});
    }
  }

  void check_all() { check(*model_.shape, object_.get()); }

 private:
  std::size_t offset_of(const void* part) const {
    return static_cast<std::size_t>(static_cast<const std::byte*>(part) -
                                    static_cast<const std::byte*>(object_.get()));
  }

  void check(const Shape& shape, void* part) {
    if (shape.form != Form::object) {
      if (shape.data_size > (shape.dynamic != nullptr ? sizeof(void*) : 0)) {
        report_.add(undescribed, {model_.shape},
                    "its base " + name_of(shape) +
                        " has no description, so its members are neither written nor read; "
                        "describe it",
                    &shape);
      }
      return;
    }
    const auto& object = shape.as<ObjectShape>();
    for (const BaseShape& base : object.bases) check(*base.type, base.upcast(part));
    const bool is_added_to = std::ranges::any_of(members_, [&](const Piece& piece) {
      return piece.member->member_name.empty() && same_type(*piece.member->id.owner, *shape.id);
    });
    const Coverage coverage = is_added_to ? Coverage::unknown : object.clues.coverage;
    if (coverage == Coverage::whole) return;
    const std::optional<std::string> gap = find_gap(shape, part);
    if (!gap.has_value() && coverage == Coverage::unknown) return;
    report_.add(
        undescribed, {&shape},
        "the description of " + name_of(shape) + " leaves out a member or a base" +
            gap.value_or("") +
            ", which is neither written nor read; list it, and ignore() it if that is meant",
        model_.shape);
  }

  std::vector<Piece> pieces_of(const Shape& shape, void* part) const {
    const std::size_t start = offset_of(part);
    std::vector<Piece> pieces;
    if (shape.dynamic != nullptr) pieces.push_back({start, start + sizeof(void*), alignof(void*)});
    for (const BaseShape& base : shape.as<ObjectShape>().bases) {
      const std::size_t at = offset_of(base.upcast(part));
      pieces.push_back({at, at + base.type->data_size, base.type->alignment});
    }
    if (const auto sharing_base = shape.as<ObjectShape>().clues.sharing_base) {
      const std::size_t at = offset_of(sharing_base(part));
      pieces.push_back({at, at + sizeof(std::weak_ptr<void>), alignof(std::weak_ptr<void>)});
    }
    std::ranges::copy_if(members_, std::back_inserter(pieces), [&](const Piece& member) {
      return member.start >= start && member.start < start + shape.data_size;
    });
    std::ranges::sort(pieces, {},
                      [](const Piece& piece) { return std::pair(piece.start, piece.end); });
    return pieces;
  }

  /// Where the first bytes lie that are more than padding, in words.
  std::optional<std::string> find_gap(const Shape& shape, void* part) const {
    const std::vector<Piece> pieces = pieces_of(shape, part);
    const bool is_over_aligned = std::ranges::none_of(
        pieces, [&](const Piece& piece) { return piece.alignment >= shape.alignment; });
    std::size_t end = offset_of(part);
    const PropertyModel* last = nullptr;
    // A member keeps its own padding, unless it is [[no_unique_address]] and something lies there.
    std::size_t padded_end = end;
    for (const Piece& piece : pieces) {
      if (piece.start >= padded_end) end = std::max(end, padded_end);
      // An `alignas`, or the end of a base, leaves more padding than the next member needs.
      const bool follows_base = last != nullptr && piece.member != nullptr &&
                                !same_type(*last->id.owner, *piece.member->id.owner);
      const bool is_spaced =
          (is_over_aligned || follows_base) && piece.start % shape.alignment == 0;
      const std::size_t padding = is_spaced ? shape.alignment : piece.alignment;
      if (piece.start >= end + padding && !is_interfaces(shape, last, end, piece.start)) {
        return words_for(last, piece.member);
      }
      end = std::max(end, piece.end);
      if (piece.member != nullptr) last = piece.member;
      padded_end = piece.member != nullptr && piece.end != piece.start
                       ? piece.start + last->type->size
                       : end;
    }
    const std::size_t limit = offset_of(part) + shape.data_size;
    if (limit >= padded_end) end = std::max(end, padded_end);
    const bool is_exact =
        shape.data_size < shape.size || shape.as<ObjectShape>().clues.ends_at_last_member;
    if (limit >= end + (is_exact ? 1 : shape.alignment) &&
        !is_interfaces(shape, last, end, limit)) {
      return words_for(last, nullptr);
    }
    return std::nullopt;
  }

  /// Whether a gap among the bases may be those of interfaces: pointers to their virtual tables.
  bool is_interfaces(const Shape& shape, const PropertyModel* last, std::size_t start,
                     std::size_t end) const {
    const bool follows_own_member = last != nullptr && same_type(*last->id.owner, *shape.id);
    start = (start + alignof(void*) - 1) / alignof(void*) * alignof(void*);
    if (shape.dynamic == nullptr || follows_own_member || start >= end ||
        (end - start) % sizeof(void*) != 0) {
      return false;
    }
    for (; object_.made && start < end; start += sizeof(void*)) {
      const void* word = nullptr;
      std::memcpy(&word, static_cast<const std::byte*>(object_.get()) + start, sizeof word);
      if (word == nullptr) return false;
    }
    return true;
  }

  static std::string words_for(const PropertyModel* before, const PropertyModel* after) {
    if (before != nullptr && !before->member_name.empty()) return " after " + before->member_name;
    return after != nullptr && !after->member_name.empty() ? " before " + after->member_name : "";
  }

  Report& report_;
  const TypeModel& model_;
  /// Constructed only if it has virtual tables; otherwise only its addresses are used.
  Box object_;
  std::vector<Piece> members_;
};

void check_statics(Report& report, const TypeModel& model, const Shape& shape) {
  if (shape.form != Form::object) return;
  for (const BaseShape& base : shape.as<ObjectShape>().bases)
    check_statics(report, model, *base.type);
  const std::span statics = shape.as<ObjectShape>().clues.static_members;
  // A constant does not say which member its value is from.
  if (std::ranges::count(model.properties, PropertyModel::Origin::constant,
                         &PropertyModel::origin) >= std::ssize(statics))
    return;
  for (const std::string name : statics) {
    if (std::ranges::count(model.properties, name, &PropertyModel::member_name) != 0) continue;
    const PropertyModel member{.member_name = name, .id = {shape.id}};
    report.add(undescribed, {model.shape, &member},
               "it is static, and so is neither written nor read; to write it, say constant(" +
                   in_quotes(name) + ", " + name_of(shape) + "::" + name + ')');
  }
}

}  // namespace

void audit_description(Report& report, const TypeModel& model) {
  const Shape& shape = *model.shape;
  if (shape.form != Form::object) return;
  check_statics(report, model, shape);
  if (has_other_ways_in(model)) return;
  if (!has_virtual_base(shape)) Survey(report, model).check_all();
}

}  // namespace rebox::detail
