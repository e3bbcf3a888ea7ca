#include <rebox/engine/mapper.hpp>

#include "resolve/mapper_state.hpp"

namespace rebox {

using detail::MapperState;
using detail::Registry;

Mapper::Mapper() : Mapper(Options{}, {}) {}

Mapper::Mapper(const std::vector<Module>& modules) : Mapper(Options{}, modules) {}

Mapper::Mapper(const Options& options, const std::vector<Module>& modules)
    : state_(std::make_shared<MapperState>(options, Registry(nullptr, modules))) {}

Mapper Mapper::with(const std::vector<Module>& modules) const {
  Mapper other = *this;
  other.state_ = std::make_shared<MapperState>(options(), Registry(&state_->registry, modules));
  return other;
}

Mapper Mapper::with(const Options& options) const {
  Mapper other = *this;
  other.state_ = std::make_shared<MapperState>(options, state_->registry);
  return other;
}

const Options& Mapper::options() const noexcept { return state_->options; }

}  // namespace rebox
