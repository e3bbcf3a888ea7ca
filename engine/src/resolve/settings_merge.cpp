#include "resolve/settings_merge.hpp"

#include <algorithm>
#include <span>

#include "core/failure.hpp"
#include "core/values.hpp"

namespace rebox::detail {
namespace {

std::string shown(const std::string& text) { return in_quotes(text); }
std::string shown(bool on) { return on ? "on" : "off"; }
std::string shown(std::uint64_t value) { return std::to_string(static_cast<std::int64_t>(value)); }
std::string shown(Unknown policy) { return policy == Unknown::error ? "error" : "ignore"; }
std::string shown(const Producer& /*value*/) { return "given"; }
std::string shown(const boost::json::object& /*fragment*/) { return "given"; }
std::string shown(const std::vector<Producer>& values) {
  return std::to_string(values.size()) + " values";
}
std::string shown(const std::vector<std::string>& names) {
  std::string list;
  for (const std::string& name : names) list += (list.empty() ? "" : ", ") + name;
  return list;
}

std::string shown(const TagLayout& layout) {
  return (layout.kind == TagLayout::Kind::external ? "external"
                                                   : "beside " + in_quotes(layout.content)) +
         (layout.empty == EmptyTag::bare ? ", bare if empty" : "");
}

std::string shown(const Subtype& fallback) { return name_of(*fallback.type); }

/// A name and its aliases.
std::string spellings(const std::string& name, const std::vector<std::string>& aliases,
                      bool is_number = false) {
  std::string text = is_number ? name : in_quotes(name);
  for (const std::string& alias : aliases) {
    if (alias != name) text += " or " + (is_number ? alias : in_quotes(alias));
  }
  return text;
}

std::string shown(const Absence& absence) {
  if (absence.keeps_start) return "optional";
  return absence.value.has_value() ? "default_value" : "required";
}

std::string shown(Access access) {
  return std::array{"read and written", "read_only", "write_only", "ignore"}.at(
      static_cast<std::size_t>(access));
}

std::string shown(Include rule) {
  return std::array{"always", "non_null", "non_empty", "non_default", "needed"}.at(
      static_cast<std::size_t>(rule));
}

std::string shown(const Inclusion& inclusion) {
  const auto* const rule = std::get_if<Include>(&inclusion);
  return rule != nullptr ? shown(*rule) : "a predicate";
}

std::string shown(const Encoder& encoder) {
  if (encoder.notes) return encoder.notes->name;
  if (const auto* const named = std::get_if<ConverterName>(&encoder.how)) {
    return "converter " + in_quotes(named->name);
  }
  const auto* const getter = std::get_if<Getter>(&encoder.how);
  return getter != nullptr ? "as " + name_of(*getter->type) : "a serializer";
}

std::string shown(const Decoder& decoder) {
  if (decoder.notes) return decoder.notes->name;
  if (const auto* const named = std::get_if<ConverterName>(&decoder.how)) {
    return "converter " + in_quotes(named->name);
  }
  const auto* const creator = std::get_if<Creator>(&decoder.how);
  if (creator == nullptr) return "a deserializer";
  if (!creator->by_name) return "from " + name_of(*creator->parameters.front().type);
  std::string names;
  for (const Parameter& parameter : creator->parameters) {
    names += (names.empty() ? "" : ", ") + parameter.name;
  }
  return "a creator of (" + names + ")";
}

std::string shown(const Converter& converter) { return shown(converter.encoder); }

}  // namespace

template <class Value>
void SettingsMerge::take(const char* setting, std::optional<Value>& to,
                         const std::optional<Value>& from) const {
  if (!from.has_value()) return;
  to = from;
  log.push_back({setting, shown(*from), source});
}

template <class Codec>
void SettingsMerge::take_codec(const char* setting, std::optional<Codec>& to,
                               const std::optional<Codec>& from) const {
  if (!from.has_value()) return;
  auto overridden = to.has_value() ? std::make_shared<const Codec>(std::move(*to)) : nullptr;
  take(setting, to, from);
  to->overridden = std::move(overridden);
}

void SettingsMerge::apply_common(CommonSettings& to, const CommonSettings& from) const {
  take_codec("write", to.encoder, from.encoder);
  take_codec("read", to.decoder, from.decoder);
  take("key", to.key, from.key);
  take("description", to.description, from.description);
  // A fragment describes the form that was read where it was given.
  if (from.decoder.has_value()) to.schema.reset();
  take("schema", to.schema, from.schema);
  if (from.decoder.has_value()) to.schema_is_for_reading = true;
  if (from.encoder.has_value()) {
    to.written_schema.reset();
    to.schema_is_for_reading = false;
  }
  if (from.written_schema.has_value()) to.schema_is_for_reading = true;
  if (from.schema.has_value() && !to.schema_is_for_reading) to.written_schema = from.schema;
  take("written_schema", to.written_schema, from.written_schema);
}

void SettingsMerge::apply(PropertySettings& to, const PropertySettings& from) const {
  take("name", to.name, from.name);
  for (const std::string& alias : from.aliases) {
    if (std::ranges::find(to.aliases, alias) == to.aliases.end()) to.aliases.push_back(alias);
    log.push_back({"alias " + in_quotes(alias), "on", source});
  }
  take("access", to.access, from.access);
  take("flatten", to.flatten, from.flatten);
  if (from.flatten.has_value()) to.prefix = from.prefix;
  if (!from.prefix.empty()) log.back().value = "with the prefix " + in_quotes(from.prefix);
  take("absent", to.absence, from.absence);
  take("null_is_default", to.null_is_default, from.null_is_default);
  take("one_or_many", to.one_or_many, from.one_or_many);
  take("empty_is_null", to.empty_is_null, from.empty_is_null);
  take("three_state", to.three_state, from.three_state);
  take("one_of", to.one_of, from.one_of);
  take("inject", to.inject, from.inject);
  take("include", to.include, from.include);
  apply_common(to, from);
}

void SettingsMerge::apply_inherited(TypeSettings& to, const TypeSettings& from) const {
  take("defaults", to.defaults, from.defaults);
  take("unknown", to.unknown, from.unknown);
  take("include", to.include, from.include);
  take("order", to.order, from.order);
  for (const std::string& key : from.ignored_keys) {
    to.ignored_keys.push_back(key);
    log.push_back({"ignore " + in_quotes(key), "on", source});
  }
  for (const Validator& validator : from.validators) {
    to.validators.push_back(validator);
    log.push_back({"validate " + std::to_string(to.validators.size()), "given", source});
  }
}

void SettingsMerge::log_tag(const Subtype& subtype) const {
  log.push_back({"subtype " + name_of(*subtype.type),
                 spellings(subtype.tag, subtype.aliases, subtype.is_number), source});
}

void SettingsMerge::apply(TypeSettings& to, const TypeSettings& from) const {
  apply_inherited(to, from);
  apply_common(to, from);
  take("null_value", to.null_value, from.null_value);
  take("fallback", to.fallback, from.fallback);
  take("flags", to.flags, from.flags);
  take("fallback", to.fallback_type, from.fallback_type);
  take("discriminator", to.discriminator, from.discriminator);
  if (from.discriminator.has_value() && to.layout.has_value() &&
      to.layout->kind == TagLayout::Kind::external) {
    to.layout.reset();
    log.push_back({"tags", "under the discriminator", source});
  }
  take("tags", to.layout, from.layout);
  for (const Spelling& spelling : from.spellings) {
    std::erase_if(to.spellings,
                  [&](const Spelling& other) { return other.value == spelling.value; });
    to.spellings.push_back(spelling);
    log.push_back({"enumerator " + shown(spelling.value),
                   spellings(spelling.name, spelling.aliases), source});
  }
  for (const Subtype& given : from.subtypes) {
    Subtype subtype = given;
    for (const Subtype& earlier : std::span(from.subtypes.data(), &given)) {
      if (same_type(*earlier.type, *given.type) && earlier.tag != given.tag &&
          std::ranges::count(given.aliases, earlier.tag) == 0)
        subtype.replaced_tag = earlier.tag;
    }
    subtype.is_tag_given = !subtype.tag.empty();
    if (subtype.tag.empty()) {
      subtype.tag = portable_name(*subtype.type->id);
      // Documents may also have this system's own spelling.
      if (name_of(*subtype.type) != subtype.tag) subtype.aliases.push_back(name_of(*subtype.type));
    }
    std::erase_if(to.subtypes,
                  [&](const Subtype& other) { return same_type(*other.type, *subtype.type); });
    log_tag(subtype);
    to.subtypes.push_back(std::move(subtype));
  }
  for (const Factory& factory : from.factories) {
    to.factories.push_back(factory);
    log.push_back({"factory " + std::to_string(to.factories.size()), "given", source});
  }
  for (const Acknowledgement& known : from.acknowledged) {
    to.acknowledged.push_back(known);
    const std::string member = known.member.empty() ? "" : " of " + known.member;
    log.push_back({known.code + member, "acknowledged", source});
  }
}

}  // namespace rebox::detail
