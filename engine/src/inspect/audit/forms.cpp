// Finds types whose reading and writing do not match, or rest on a guess.

#include <algorithm>
#include <array>

#include "inspect/audit/report.hpp"
#include "resolve/properties.hpp"

namespace rebox::detail {
namespace {

/// Whether a user, not the library, has the last word on a setting.
bool is_given(const std::vector<Decision>& decisions, std::string_view setting) {
  const Decision* const last = last_decision(decisions, setting);
  return last != nullptr && last->source != Decision::built_in;
}

constexpr const char* may_dangle =
    "the text is gone once it has been read, so a class that keeps a string_view of it dangles";

void check_string_form(Report& report, const TypeModel& model) {
  const Shape& shape = *model.shape;
  const auto add = [&](const std::string& message) {
    report.add("implicit_string_form", {&shape}, message);
  };
  if (shape.guesses_reading && !is_given(model.decisions, "read")) {
    add(std::string(
            "it is read through its constructor from a string, which need not be a parser; ") +
        may_dangle + "; give it a static parse() that copies what it keeps, or a converter");
  }
  if (shape.guesses_writing && !is_given(model.decisions, "write") && !model.has_properties()) {
    add("it is written through operator<<, which need not show all of it; give it a to_string(), "
        "or a converter");
  }
  // It shows a view, has room for a pointer, and frees nothing.
  if (shape.form == Form::wrapper && shape.as<WrapperShape>().by_value &&
      shape.inner->form == Form::string && shape.destroy == nullptr &&
      shape.alignment >= alignof(void*) && !is_given(model.decisions, "read")) {
    add(std::string("it does not seem to own its text; ") + may_dangle +
        "; let it hold a std::string");
  }
}

void check_directions(Report& report, const TypeModel& model) {
  const Shape& shape = *model.shape;
  if (!is_given(model.decisions, "write") && !is_given(model.decisions, "read")) return;
  const Plan* const reader = try_to_resolve(report.mapper, shape, Direction::read).plan;
  const Plan* const writer = try_to_resolve(report.mapper, shape, Direction::write).plan;
  if (reader == nullptr || writer == nullptr) return;
  const auto both_have = [&](Token token) {
    return reader->tokens().has(token) && writer->tokens().has(token);
  };
  if (!is_given(model.decisions, "read")) {
    report.add("one_way", {&shape},
               "its writing is replaced and its reading is not; give it a creator or a "
               "deserializer too, or use a converter");
  } else if (std::ranges::none_of(std::array{Token::boolean, Token::number, Token::string,
                                             Token::array, Token::object},
                                  both_have)) {
    report.add("one_way", {&shape},
               "it is written as another kind of value than it is read from; give it a value() "
               "that matches its creator, or use a converter");
  } else if (Resolver::maps_as_object(model, Direction::write)) {
    for (const Parameter* parameter : unmatched_parameters(model)) {
      if (parameter->inject.has_value()) continue;
      report.add("one_way", {&shape},
                 "the argument " + in_quotes(parameter->name) +
                     " of its creator is never written; show it with property(name, getter)");
    }
  }
}

void check_property(Report& report, const TypeModel& model, const PropertyModel& property) {
  if (property.access() != Access::both) return;
  const Parameter* const parameter = parameter_for(model, property);
  const bool is_read = property.origin == PropertyModel::Origin::member ||
                       property.setter.has_value() || parameter != nullptr;
  if (is_read && property.settings.encoder.has_value() && !property.settings.decoder.has_value()) {
    report.add("one_way", {model.shape, &property},
               "it has a serializer and no deserializer; give it one, or make it read_only()");
  }
  if (parameter != nullptr && property.type->form == Form::string &&
      property.type->read == nullptr) {
    report.add("implicit_string_form", {model.shape, &property},
               std::string("it is a view that its creator is given; ") + may_dangle +
                   "; make it a std::string");
  }
}

/// Subtypes are registered for factories too, so only a tag of their own, or a factory from another
/// source, shows that tags were meant.
void check_tags(Report& report, const TypeModel& model) {
  const TypeSettings& settings = model.settings;
  if (settings.factories.empty() || settings.subtypes.empty() ||
      settings.discriminator.has_value()) {
    return;
  }
  const auto source_of_first = [&](std::string_view kind) {
    return std::ranges::find_if(
               model.decisions,
               [kind](const Decision& said) { return said.setting.starts_with(kind); })
        ->source;
  };
  if (std::ranges::any_of(settings.subtypes, &Subtype::is_tag_given) ||
      source_of_first("subtype ") != source_of_first("factory ")) {
    report.add("untagged_subtype", {model.shape}, tags_are_off(*model.shape));
  }
}

}  // namespace

void audit_form(Report& report, const TypeModel& model) {
  check_string_form(report, model);
  check_directions(report, model);
  check_tags(report, model);
  for (const PropertyModel& property : model.properties) check_property(report, model, property);
}

}  // namespace rebox::detail
