#pragma once

#include <span>
#include <string>
#include <vector>

#include <rebox/engine/type_info.hpp>

#include "plan/settings.hpp"

namespace rebox::detail {

/// The enumerators and subtypes of a type, while introspectors respell them.
class Spellings {
 public:
  explicit Spellings(const Shape& shape);

  /// Makes a subtype known that an annotation or a module registers.
  void add(const Subtype& subtype);

  std::vector<EnumeratorInfo> enumerators();
  std::vector<SubtypeInfo> subtypes();

  /// After an introspector has run: adds what it has said of enumerators to `said`.
  void collect(const std::string& source, TypeSettings& said);

  /// After all sources have had their say: tags the subtypes that none of them has given a tag.
  void tag(TypeModel& model) const;

 private:
  struct Tagged {
    const Shape* type;
    Respelling spelling;
    /// The last introspector that has changed it.
    std::string source{};
  };

  std::span<const Enumerator> described_;
  std::vector<Respelling> names_;
  std::vector<Tagged> tags_;
};

}  // namespace rebox::detail
