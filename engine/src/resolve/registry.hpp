#pragma once

// The modules of a mapper, in their final order.

#include <list>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include <rebox/engine/module.hpp>

#include "binary/dialect.hpp"

namespace rebox::detail {

struct FormatCalls;

struct ModuleData {
  std::string name;
  std::list<std::pair<const Shape*, Annotations>> types{};
  std::map<std::string, Converter> converters{};
  std::vector<Filter> filters{};
  std::vector<std::function<void(TypeInfo&)>> introspectors{};
  std::map<std::string, Producer> provided{};
  std::vector<Module> dependencies{};
  std::optional<Format> format{};
  /// Set if the engine speaks that format itself, in place of its functions.
  std::optional<BinaryFormat> binary{};
  const FormatCalls* format_calls = nullptr;

  /// For messages: `module "pets"`.
  std::string title() const;
  /// Null if the module says nothing of the type.
  const Annotations* find(const Shape& shape) const;
};

class Registry {
 public:
  /// `earlier`'s modules, then `more`.
  Registry(const Registry* earlier, const std::vector<Module>& more);

  /// The weakest first.
  const std::vector<std::shared_ptr<const ModuleData>>& modules() const noexcept {
    return modules_;
  }
  /// Those that have a function for the direction, in the order in which they run.
  const std::vector<const Filter*>& filters(Direction direction) const noexcept {
    return direction == Direction::read ? read_filters_ : write_filters_;
  }

  /// Null for JSON.
  const Format* format() const noexcept { return format_; }
  const BinaryFormat* binary() const noexcept { return binary_; }
  const FormatCalls* format_calls() const noexcept { return format_calls_; }

  // Each gives the latest, and throws a `definition` Raised if there is none.
  const Converter& converter(const std::string& name) const;
  const Producer& provided(const std::string& key) const;

 private:
  void add(const ModuleData& module, bool as_dependency);
  bool is_depended_on(const std::string& name) const;

  std::vector<std::shared_ptr<const ModuleData>> modules_;
  std::vector<const Filter*> read_filters_;
  std::vector<const Filter*> write_filters_;
  const Format* format_ = nullptr;
  const BinaryFormat* binary_ = nullptr;
  const FormatCalls* format_calls_ = nullptr;
};

}  // namespace rebox::detail
