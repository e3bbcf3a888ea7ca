#pragma once

// The plans that stand in or before the branch of a tagged value.

#include <string>

#include "json/key_text.hpp"
#include "plan/choice/tags.hpp"
#include "plan/codec/conversion.hpp"
#include "plan/settings.hpp"

namespace rebox::detail {

class TagWriter : public Plan {
 public:
  TagWriter(const Shape& mapped, const std::string& tag, bool number)
      : Plan(mapped), spellings{tag}, is_number(number) {}

  /// Each that it may write.
  std::vector<std::string> spellings;
  bool is_number;

  Tokens tokens() const override { return {Token::string, Token::number}; }
};

/// Writes a tag, whatever the value.
class TagPlan : public TagWriter {
 public:
  TagPlan(const Shape& mapped, const std::string& tag, bool number);

 private:
  KeyText known_;
};

/// Writes the spelling of a tag that the object keeps in a property of the discriminator's name, or
/// else the first.
class KeptTagPlan : public TagWriter {
 public:
  /// `path` has the flattened members that lead to that property, and then the property.
  KeptTagPlan(const Shape& mapped, const Subtype& tag, std::vector<const PropertyModel*> path,
              const Plan& writer);

 private:
  void write_tag(Sink& out, const void* object) const;

  std::vector<const PropertyModel*> path_;
  const Plan& writer_;
};

/// Reads a value with nothing in it from its external tag alone, or else as `inner` does.
class BareTagPlan : public DelegatingPlan {
 public:
  explicit BareTagPlan(const Shape& mapped);

  Tokens tokens() const override { return {Token::string, Token::object}; }
  bool merge_by(Merger& merger) const override { return merger.same_as(*inner); }
};

/// Writes a fallback, which supplies its own tag, and makes sure that it would be read as itself.
class FallbackWriter : public DelegatingPlan {
 public:
  FallbackWriter(const Shape& mapped, const Discriminator& discriminator);

 private:
  void write_checked(Sink& out, const void* value) const;

  const Discriminator& discriminator_;
};

}  // namespace rebox::detail
