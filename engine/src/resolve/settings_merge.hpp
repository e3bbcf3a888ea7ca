#pragma once

#include <string>
#include <vector>

#include "resolve/type_model.hpp"

namespace rebox::detail {

/// Lays one source's settings over those so far, and logs each that it sets.
struct SettingsMerge {
  const std::string& source;
  std::vector<Decision>& log;

  void apply(PropertySettings& to, const PropertySettings& from) const;
  void apply(TypeSettings& to, const TypeSettings& from) const;
  /// Only what a derived class takes over from its base.
  void apply_inherited(TypeSettings& to, const TypeSettings& from) const;

  void log_tag(const Subtype& subtype) const;

 private:
  void apply_common(CommonSettings& to, const CommonSettings& from) const;
  template <class Value>
  void take(const char* setting, std::optional<Value>& to, const std::optional<Value>& from) const;
  template <class Codec>
  void take_codec(const char* setting, std::optional<Codec>& to,
                  const std::optional<Codec>& from) const;
};

}  // namespace rebox::detail
