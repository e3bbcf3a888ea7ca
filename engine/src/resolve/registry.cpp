#include "resolve/registry.hpp"

#include <algorithm>

#include "core/failure.hpp"
#include "core/names.hpp"
#include "core/values.hpp"

namespace rebox::detail {
namespace {

template <class Value>
const Value& find_latest(const Registry& registry, std::map<std::string, Value> ModuleData::* table,
                         const std::string& name, const std::string& what,
                         const std::string& remedy) {
  Names known;
  for (std::size_t i = registry.modules().size(); i-- > 0;) {
    const auto& entries = (*registry.modules()[i]).*table;
    if (const auto found = entries.find(name); found != entries.end()) return found->second;
    for (const auto& entry : entries) known.add(entry.first, 0);
  }
  throw Raised(Errc::definition,
               "no module has " + what + " " + in_quotes(name) +
                   (known.all().empty() ? "" : ", only " + quoted_list(known.all())) +
                   "; add one with " + remedy);
}

}  // namespace

std::string ModuleData::title() const {
  return name.empty() ? "an unnamed module" : "module " + in_quotes(name);
}

const Annotations* ModuleData::find(const Shape& shape) const {
  const auto found = std::ranges::find_if(
      types, [&](const auto& entry) { return same_type(*entry.first, shape); });
  return found != types.end() ? &found->second : nullptr;
}

Registry::Registry(const Registry* earlier, const std::vector<Module>& more) {
  if (earlier != nullptr) modules_ = earlier->modules_;
  for (const Module& module : more) add(*module.data_, false);
  for (const auto& module : modules_) {
    if (module->format.has_value()) {
      format_ = &*module->format;
      format_calls_ = module->format_calls;
      binary_ = module->binary.has_value() ? &*module->binary : nullptr;
    }
    for (const Filter& filter : module->filters) {
      if (filter.on_read) read_filters_.push_back(&filter);
      if (filter.on_write) write_filters_.push_back(&filter);
    }
  }
  std::ranges::reverse(read_filters_);
  std::ranges::reverse(write_filters_);
}

bool Registry::is_depended_on(const std::string& name) const {
  return std::ranges::any_of(modules_, [&](const auto& module) {
    return std::ranges::find(module->dependencies, name, &Module::name) !=
           module->dependencies.end();
  });
}

void Registry::add(const ModuleData& module, bool as_dependency) {
  const auto namesake = [&] {
    return std::ranges::find_if(modules_, [&](const auto& other) {
      return !module.name.empty() && other->name == module.name;
    });
  };
  if (as_dependency && namesake() != modules_.end()) return;
  for (const Module& dependency : module.dependencies) add(*dependency.data_, true);

  auto copy = std::make_shared<const ModuleData>(module);
  const auto replaced = namesake();
  if (replaced != modules_.end() && is_depended_on(module.name)) {
    *replaced = std::move(copy);  // it must stay ahead of what depends on it
    return;
  }
  if (replaced != modules_.end()) modules_.erase(replaced);
  modules_.push_back(std::move(copy));
}

const Converter& Registry::converter(const std::string& name) const {
  return find_latest(*this, &ModuleData::converters, name, "a converter named",
                     "Module::converter");
}

const Producer& Registry::provided(const std::string& key) const {
  return find_latest(*this, &ModuleData::provided, key, "a value to inject for", "Module::provide");
}

}  // namespace rebox::detail
