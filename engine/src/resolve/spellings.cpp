#include "resolve/spellings.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "core/values.hpp"
#include "resolve/settings_merge.hpp"

namespace rebox::detail {

Spellings::Spellings(const Shape& shape) {
  if (shape.form == Form::enumeration) described_ = shape.as<EnumShape>().enumerators;
  for (const Enumerator& enumerator : described_) names_.push_back({enumerator.name});
}

void Spellings::add(const Subtype& subtype) {
  std::erase_if(tags_, [&](const Tagged& other) { return same_type(*other.type, *subtype.type); });
  tags_.push_back(
      {subtype.type, {subtype.tag.empty() ? portable_name(*subtype.type->id) : subtype.tag}});
}

std::vector<EnumeratorInfo> Spellings::enumerators() {
  std::vector<EnumeratorInfo> infos;
  infos.reserve(names_.size());
  for (std::size_t i = 0; i < names_.size(); ++i) infos.emplace_back(names_[i], described_[i].name);
  return infos;
}

std::vector<SubtypeInfo> Spellings::subtypes() {
  std::vector<SubtypeInfo> infos;
  infos.reserve(tags_.size());
  for (Tagged& tagged : tags_) infos.emplace_back(tagged.spelling, TypeRef(*tagged.type));
  return infos;
}

void Spellings::collect(const std::string& source, TypeSettings& said) {
  for (Tagged& tagged : tags_) {
    if (std::exchange(tagged.spelling.is_changed, false)) tagged.source = source;
  }
  std::set<std::uint64_t> changed;
  for (std::size_t i = 0; i < names_.size(); ++i) {
    if (std::exchange(names_[i].is_changed, false)) changed.insert(described_[i].value);
  }
  for (std::size_t i = 0; i < names_.size(); ++i) {
    const std::uint64_t value = described_[i].value;
    if (!changed.contains(value)) continue;
    // Of two enumerators with one value, the first is written and both are read.
    const auto first = std::ranges::find(said.spellings, value, &Spelling::value);
    if (first == said.spellings.end()) {
      said.spellings.push_back({value, names_[i].name, names_[i].aliases});
    } else {
      first->aliases.push_back(names_[i].name);
      first->aliases.insert(first->aliases.end(), names_[i].aliases.begin(),
                            names_[i].aliases.end());
    }
  }
}

void Spellings::tag(TypeModel& model) const {
  for (const Tagged& tagged : tags_) {
    const auto subtype = std::ranges::find_if(model.settings.subtypes, [&](const Subtype& s) {
      return same_type(*s.type, *tagged.type);
    });
    if (tagged.source.empty() || subtype->is_tag_given || tagged.spelling.name.empty()) continue;
    subtype->tag = tagged.spelling.name;
    subtype->aliases.insert(subtype->aliases.end(), tagged.spelling.aliases.begin(),
                            tagged.spelling.aliases.end());
    SettingsMerge{tagged.source, model.decisions}.log_tag(*subtype);
  }
}

}  // namespace rebox::detail
