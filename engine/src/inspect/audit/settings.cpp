// Finds settings that have no effect where they stand.

#include <algorithm>
#include <initializer_list>
#include <set>

#include "inspect/audit/report.hpp"
#include "plan/choice/leniency.hpp"
#include "resolve/properties.hpp"

namespace rebox::detail {
namespace {

using SettingNames = std::initializer_list<std::string_view>;

/// The settings of one type or property.
class Log {
 public:
  Log(Report& report, Site site, const std::vector<Decision>& decisions) noexcept
      : report_(report), site_(site), decisions_(decisions) {}

  const Decision* last(std::string_view setting) const {
    return last_decision(decisions_, setting);
  }

  /// Reports those of the settings that someone has given to this very type or property. If `cause`
  /// is what voids them, a weaker source's are spared: it has been overridden, which is meant.
  void report_no_effect(SettingNames settings, const std::string& reason,
                        const Decision* cause = nullptr) const {
    for (const Decision& said : decisions_) {
      const auto is_it = [&](std::string_view name) {
        return said.setting == name || said.setting.starts_with(std::string(name) + ' ');
      };
      const bool is_overridden =
          &said != last(said.setting) ||
          (cause != nullptr && &said < cause && said.source != cause->source);
      if (said.is_general() || is_overridden || std::ranges::none_of(settings, is_it)) continue;
      report_.add("no_effect", site_,
                  "the setting " + said.setting + ": " + said.value + " from " + said.source +
                      " has no effect, as " + reason);
    }
  }

 private:
  Report& report_;
  Site site_;
  const std::vector<Decision>& decisions_;
};

void check_unread(const Log& log, const PropertyModel& property, const Decision* cause) {
  const std::string reason = "the property is never read";
  log.report_no_effect({"alias", "null_is_default", "one_of", "one_or_many", "empty_is_null"},
                       reason, cause);
  const PropertySettings& settings = property.settings;
  if (settings.is_required()) {
    log.report_no_effect({"absent"}, reason, cause);
  }
  if (!settings.encoder.has_value()) log.report_no_effect({"read"}, reason, cause);
}

bool may_be_null(Report& report, const PropertyModel& property) {
  if (has_null(*property.type) || property.settings.encoder.has_value()) return true;
  const Plan* const writer = try_to_resolve(report.mapper, *property.type, Direction::write).plan;
  return writer == nullptr || writer->tokens().has(Token::null);
}

/// Whether a plan of that kind lies in this one, short of any object.
template <class Kind>
bool leads_to(const Plan& plan, std::set<const Plan*>& met) {
  return dynamic_cast<const Kind*>(&plan) != nullptr ||
         (met.insert(&plan).second && std::ranges::any_of(plan.links(), [&](const Plan* link) {
            return leads_to<Kind>(*link, met);
          }));
}

void check_property_settings(Report& report, const TypeModel& model,
                             const PropertyModel& property) {
  const Log log(report, {model.shape, &property}, property.decisions);
  const PropertySettings& settings = property.settings;
  if (property.access() == Access::ignored) {
    log.report_no_effect({"include", "write", "key"}, "the property is ignored",
                         log.last("access"));
  } else if (property.access() == Access::write_only && !settings.decoder.has_value()) {
    log.report_no_effect({"write"}, "the property is never written", log.last("access"));
  }
  if (property.access() == Access::ignored || property.access() == Access::read_only) {
    return check_unread(log, property, log.last("access"));
  }
  if (settings.inject.has_value()) return check_unread(log, property, log.last("inject"));
  if (settings.absence.has_value() && settings.absence->keeps_start &&
      (parameter_for(model, property) != nullptr || property.position.has_value())) {
    log.report_no_effect(
        {"absent"},
        "the object is built from this value, and has no initial one to show; use default_value()");
  }
  if (property.origin == PropertyModel::Origin::mapper && !property.setter.has_value() &&
      parameter_for(model, property) == nullptr) {
    check_unread(log, property, nullptr);
  }

  if (settings.flatten.value_or(false)) {
    const std::string reason = "a flattened property has no key of its own";
    log.report_no_effect({"alias", "absent", "null_is_default", "one_of", "include"}, reason,
                         log.last("flatten"));
    if (property.name() != property.member_name)
      log.report_no_effect({"name"}, reason, log.last("flatten"));
  } else if (const auto* const rule =
                 settings.include.has_value() ? std::get_if<Include>(&*settings.include) : nullptr;
             rule != nullptr && *rule == Include::non_null && !may_be_null(report, property)) {
    log.report_no_effect({"include"}, name_of(*property.type) + " is never null");
  }
}

void check_class_settings(Report& report, const TypeModel& model, const Log& log) {
  for (const PropertyModel& property : model.properties) {
    check_property_settings(report, model, property);
    const Form form = property.type->form;
    if (property.settings.flatten.value_or(false) && property.access() == Access::both &&
        (form == Form::map || form == Form::tree)) {
      log.report_no_effect({"unknown"},
                           "the flattened " + property.member_name + " takes every other key");
    }
  }
}

void check_other_settings(Report& report, const TypeModel& model, const Log& log) {
  const std::string reason =
      name_of(*model.shape) + " does not map as an object of its own properties";
  const Decision* const codec = log.last("write");
  log.report_no_effect({"defaults", "include", "ignore", "order"}, reason, codec);
  if (!model.settings.layout.has_value()) log.report_no_effect({"unknown"}, reason, codec);
  for (const PropertyModel& property : model.properties) {
    // A converter from another source has overridden them, which is meant.
    const auto is_beside_codec = [codec](const Decision& said) {
      return codec != nullptr && said.source == codec->source;
    };
    if (std::ranges::any_of(property.decisions, is_beside_codec)) {
      report.add("no_effect", {model.shape, &property},
                 "its settings have no effect, as " + reason);
    }
  }
}

}  // namespace

void audit_leniency(Report& report, const Part& part, Site site) {
  const Log log(report, site, part.property->decisions);
  const PropertySettings& settings = part.property->settings;
  std::set<const Plan*> met;
  if (settings.one_or_many.value_or(false) && !leads_to<OneOrManyPlan>(*part.plan, met))
    log.report_no_effect({"one_or_many"}, name_of(*part.shape) + " holds no list");
  met.clear();
  if (settings.empty_is_null.value_or(false) && !part.absent_values.null &&
      !leads_to<EmptyIsNullPlan>(*part.plan, met))
    log.report_no_effect({"empty_is_null"}, name_of(*part.shape) + " holds no null");
}

void audit_settings(Report& report, const TypeModel& model) {
  const Shape& shape = *model.shape;
  const TypeSettings& settings = model.settings;
  const Log log(report, {&shape}, model.decisions);
  // A class that is converted to itself is then mapped as it would have been.
  const auto* const getter =
      settings.encoder.has_value() ? std::get_if<Getter>(&settings.encoder->how) : nullptr;
  const bool is_replaced = settings.encoder.has_value() && settings.decoder.has_value() &&
                           model.named_creator() == nullptr &&
                           (getter == nullptr || !same_type(*getter->type, shape));
  if (!is_replaced && (model.has_properties() || model.named_creator() != nullptr)) {
    check_class_settings(report, model, log);
  } else {
    check_other_settings(report, model, log);
  }

  if (shape.form != Form::enumeration)
    log.report_no_effect({"flags"}, name_of(shape) + " is no enum");
  if (is_replaced) {
    log.report_no_effect(
        {"enumerator", "flags", "fallback", "discriminator", "tags", "subtype", "factory"},
        "a converter or a codec maps the type", log.last("write"));
  } else if (shape.form == Form::enumeration && settings.spellings.empty() &&
             shape.as<EnumShape>().enumerators.empty()) {
    log.report_no_effect({"fallback"}, "the enum has no names, and maps as its integer");
  } else if (settings.subtypes.empty() && settings.factories.empty() &&
             shape.form != Form::variant) {
    log.report_no_effect({"discriminator", "tags"}, "no subtype is registered");
  } else if (settings.layout.has_value() && settings.layout->kind == TagLayout::Kind::external) {
    log.report_no_effect({"discriminator"}, "external tags have no key of their own",
                         log.last("tags"));
  }
  for (const Subtype& subtype : settings.subtypes) {
    if (subtype.replaced_tag.empty()) continue;
    report.add("no_effect", {&shape},
               "the tag " + in_quotes(subtype.replaced_tag) + " of " + name_of(*subtype.type) +
                   " has no effect, as " + in_quotes(subtype.tag) +
                   " replaces it; give further tags as a list after the first");
  }
  if (shape.has_two_annotates) {
    report.add("no_effect", {&shape},
               "it has a member annotate and one outside the class, and only one of them is "
               "called; keep one, or add the settings of the other in a module");
  }
  if (shape.has_ambiguous_annotate) {
    report.add("no_effect", {&shape},
               "two annotate templates fit it equally well, so neither is called; give it an "
               "annotate of its own that does the work of both");
  }
  if (shape.form == Form::object && shape.as<ObjectShape>().clues.hides_annotate) {
    report.add("no_effect", {&shape},
               "its member annotate is never called; make it a public static void "
               "annotate(rebox::Type<" +
                   name_of(shape) + ">&)");
  }
}

}  // namespace rebox::detail
