#include "plan/object/defaults.hpp"

#include <deque>

#include "plan/object/object_writer.hpp"
#include "resolve/mapper_state.hpp"

namespace rebox::detail {

Default::~Default() {
  for (const auto& json : json_) delete json.load();
}

REBOX_NOINLINE bool ObjectDefaults::is_default(const Entry& entry, Sink& out,
                                               std::string_view json) {
  const Default& absent = entry.if_absent;
  if (absent.kind == Default::Kind::unknown) return false;
  if (absent.kind == Default::Kind::null) return json == "null" && has_null(*entry.shape);
  // A getter may look at anything.
  const bool is_constant =
      absent.kind == Default::Kind::declared
          ? !absent.declared.may_vary
          : starts_alike(shape_) && !std::holds_alternative<Getter>(entry.source);
  if (!is_constant) return json_of(entry, out) == json;

  auto& kept = absent.json_[out.mark_floats ? 1 : 0];
  const std::string* known = kept.load(std::memory_order_acquire);
  if (known == nullptr) {
    auto found = std::make_unique<const std::string>(json_of(entry, out));
    if (kept.compare_exchange_strong(known, found.get(), std::memory_order_acq_rel)) {
      known = found.release();
    }
  }
  return *known == json;
}

/// Empty if there is none: no value that can be written equals a default that cannot.
std::string ObjectDefaults::json_of(const Entry& entry, Sink& out) {
  const bool is_declared = entry.if_absent.kind == Default::Kind::declared;
  try {
    if (!is_declared && model(out.mapper) == nullptr) return {};
    Temporary storage(out.scratch, *entry.shape);
    const void* const value = is_declared ? storage.produce(entry.if_absent.declared)
                                          : entry.fetch(model(out.mapper), storage);
    return encode(out.mapper, *entry.plan, value, out.mark_floats);
  } catch (const Raised&) {
    return {};
  }
}

const void* ObjectDefaults::model(MapperState& mapper) {
  if (!model_.has_value()) {
    model_.emplace(shape_);
    model_->made = build_model(mapper, model_->get());
  }
  return model_->made ? model_->get() : nullptr;
}

/// A class that needs values to start is given copies of the object's.
bool ObjectDefaults::build_model(MapperState& mapper, void* out) const {
  if (shape_.construct != nullptr) {
    std::memset(out, 0, shape_.size);
    shape_.construct(out);
    return true;
  }
  if (leading_.empty()) return false;
  std::deque<Box> copies;
  std::vector<void*> values(leading_.size());
  for (std::size_t i = 0; i < leading_.size(); ++i) {
    const auto& [type, member] = leading_[i];
    if (type == nullptr) continue;
    Box& copy = copies.emplace_back(*type);
    values[i] = copy.get();
    if (type->trivial) {
      std::memcpy(copy.get(), member.in(object_), type->data_size);
      continue;
    }
    MapperState& verbatim = mapper.verbatim();
    decode(verbatim, verbatim.plan(*type, Direction::read),
           encode(verbatim, verbatim.plan(*type, Direction::write), member.in(object_)),
           copy.get());
    copy.made = true;
  }
  shape_.as<ObjectShape>().build(out, values.data());
  return true;
}

}  // namespace rebox::detail
