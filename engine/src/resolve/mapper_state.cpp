#include "resolve/mapper_state.hpp"
#include "plan/codec/custom.hpp"

namespace rebox::detail {

PlanIndex::PlanIndex() {
  tables_.push_back(std::make_unique<Table>(16));
  current_ = tables_.back().get();
}

void PlanIndex::place(Table& table, const Plan& plan) noexcept {
  std::size_t i = home_of(plan.shape);
  while (table[i & (table.size() - 1)].load(std::memory_order_relaxed) != nullptr) ++i;
  table[i & (table.size() - 1)].store(&plan, std::memory_order_release);
}

void PlanIndex::insert(const Plan& plan) {
  if (find(plan.shape) != nullptr) return;
  if (2 * (count_ + 1) > tables_.back()->size()) {
    auto grown = std::make_unique<Table>(2 * tables_.back()->size());
    for (const auto& cell : *tables_.back()) {
      if (const Plan* const known = cell.load(std::memory_order_relaxed)) place(*grown, *known);
    }
    tables_.push_back(std::move(grown));
    current_.store(tables_.back().get(), std::memory_order_release);
  }
  place(*tables_.back(), plan);
  ++count_;
}

MapperState::MapperState(const Options& given, Registry modules, Purpose purpose)
    : Planner(given, modules.format(), modules.binary()),
      registry(std::move(modules)),
      writes_directly(format == nullptr && !given.sort_keys && !given.ascii_only &&
                      !given.html_safe),
      purpose_(purpose) {}

const Plan& MapperState::resolve(const Shape& shape, Direction direction) {
  const std::scoped_lock lock(mutex_);
  const Temporarily nested(resolutions_, resolutions_ + 1);
  const Plan& plan = Resolver(*this, registry, store_, purpose_).resolve({&shape, direction});
  // An inner resolution's plans go if the outer one fails.
  if (resolutions_ == 1) index_[static_cast<std::size_t>(direction)].insert(plan);
  return plan;
}

const TypeModel& MapperState::model(const Shape& shape) {
  const std::scoped_lock lock(mutex_);
  return Resolver(*this, registry, store_, purpose_).model(shape);
}

const Plan& MapperState::overridden_by(const CustomPlan& codec) {
  if (const Plan* const known = codec.default_plan.load(std::memory_order_acquire)) return *known;
  const std::scoped_lock lock(mutex_);
  const Temporarily nested(resolutions_, resolutions_ + 1);
  Resolver resolver(*this, registry, store_, purpose_);
  const Plan& plan = resolver.resolve(resolver.without_codec(store_.codecs.at(&codec)));
  if (resolutions_ == 1) codec.default_plan.store(&plan, std::memory_order_release);
  return plan;
}

MapperState& MapperState::sibling(Sibling& other, Purpose purpose) {
  if (MapperState* const known = other.known.load(std::memory_order_acquire)) return *known;
  const std::scoped_lock lock(mutex_);
  if (!other.state) other.state = std::make_unique<MapperState>(options, registry, purpose);
  other.known.store(other.state.get(), std::memory_order_release);
  return *other.state;
}

MapperState& MapperState::for_patching(const Shape& shape) {
  const auto reads = [&shape](const MapperState* state) {
    return state != nullptr &&
           state->index_[static_cast<std::size_t>(Direction::read)].find(shape) != nullptr;
  };
  MapperState* const other = patching_.known.load(std::memory_order_acquire);
  if (!reads(this) && reads(other)) return *other;
  try {
    plan(shape, Direction::read);
    return *this;
  } catch (const Raised&) {
    return sibling(patching_, Purpose::patching);
  }
}

const Plan& MapperState::keep_refill(std::unique_ptr<Plan> refill) {
  const std::scoped_lock lock(mutex_);
  const Plan& kept = *refills_.emplace_back(std::move(refill));
  // An inner resolution's plans go if the outer one fails.
  if (resolutions_ == 0) refill_index_.insert(kept);
  return kept;
}

const Plan& MapperState::writer_for(const Plan& reader, const Shape& type) {
  if (purpose_ != Purpose::verbatim) return verbatim().writer_for(reader, type);
  Request request{.shape = &type, .direction = Direction::write, .key = reader.own_key};
  if (reader.own_encoder != nullptr && reaches(type, *reader.own_encoder->subject)) {
    request.encoder = reader.own_encoder;
  }
  const std::scoped_lock lock(mutex_);
  const Temporarily nested(resolutions_, resolutions_ + 1);
  const Plan*& writer = store_.writers[{&type, request.encoder, request.key, reader.guest}];
  if (writer == nullptr && reader.guest != nullptr)
    request.guest = &store_.guests.emplace_back(Guest{.prefix = reader.guest->prefix});
  if (writer == nullptr) writer = &Resolver(*this, registry, store_, purpose_).resolve(request);
  return *writer;
}

}  // namespace rebox::detail
