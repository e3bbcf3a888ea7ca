// The tables of `Mapper::explain`.

#include <algorithm>
#include <array>

#include "inspect/absence.hpp"
#include "inspect/audit/report.hpp"
#include "inspect/inspect.hpp"
#include "resolve/properties.hpp"

namespace rebox::detail {
namespace {

/// "Email = string": a type, and the payload behind each value class in it.
std::string with_payloads(const Shape& shape) {
  std::string text = name_of(shape);
  std::vector<const Shape*> seen;
  for (const Shape* level = &shape; level != nullptr && std::ranges::count(seen, level) == 0;
       level = level->inner) {
    if (level->form == Form::wrapper) {
      const bool follows = seen.empty() || seen.back()->form == Form::wrapper;
      text += (follows ? "" : ", " + name_of(*level)) + " = " + name_of(*level->inner);
    }
    seen.push_back(level);
  }
  return text;
}

/// A line for each setting: what stands, who said so, and what that overrode.
std::string decisions_text(const std::vector<Decision>& decisions, std::string_view indent) {
  std::string text;
  for (auto first = decisions.begin(); first != decisions.end(); ++first) {
    if (std::ranges::find(decisions, first->setting, &Decision::setting) != first) continue;
    std::string line;
    for (auto said = decisions.rbegin(); said != decisions.rend(); ++said) {
      if (said->setting != first->setting) continue;
      line += (line.empty() ? "" : ", overriding ") + said->value + " from " + said->source;
    }
    text += std::string(indent) + first->setting + ": " + line + '\n';
  }
  return text;
}

std::string findings_text(const std::vector<Finding>& findings) {
  std::string text;
  for (const Finding& finding : findings) {
    text += "  " + finding.code + " at " + finding.where + ": " + finding.message + '\n';
  }
  return text;
}

bool is_selective(const Filter& filter) { return static_cast<bool>(filter.select); }

struct Row {
  std::array<std::string, 4> cells;
  std::string below{};
};

std::string table_text(const std::vector<Row>& rows) {
  const auto width_of = [](const std::string& cell) {
    return static_cast<std::size_t>(
        std::ranges::count_if(cell, [](char c) { return (c & 0xC0) != 0x80; }));
  };
  std::array<std::size_t, 3> widths{};
  for (const Row& row : rows) {
    for (std::size_t i = 0; i < 3; ++i) widths[i] = std::max(widths[i], width_of(row.cells[i]));
  }
  std::string text;
  for (const Row& row : rows) {
    text += "  ";
    for (std::size_t i = 0; i < 3; ++i) {
      text += row.cells[i] + std::string(widths[i] + 2 - width_of(row.cells[i]), ' ');
    }
    text += row.cells[3] + '\n' + row.below;
  }
  return text;
}

class Explainer {
 public:
  explicit Explainer(MapperState& mapper) : mapper_(mapper) {}

  std::string explain(const Shape& root) {
    std::string text;
    // A type that maps in neither direction is an error, as anywhere else.
    const std::vector<Finding> findings = audit_type(mapper_, root);
    if (const auto failure = try_to_resolve(mapper_, root, Direction::read).failure) {
      text += "Not readable: " + failure->message() + "\n\n";
    }
    if (const auto failure = try_to_resolve(mapper_, root, Direction::write).failure) {
      text += "Not writable: " + failure->message() + "\n\n";
    }

    visit(&root);
    for (std::size_t i = 0; i < queue_.size(); ++i) {
      const TypeModel& model = mapper_.model(*queue_[i]);
      visit_neighbours(model);
      const std::string body = body_of(model);
      if (i == 0 || !body.empty()) text += with_payloads(*model.shape) + '\n' + body + '\n';
    }
    for (const auto& module : mapper_.registry.modules()) {
      if (std::ranges::all_of(module->filters, is_selective)) continue;
      text += "Every field also passes the filters of " + module->title() + ".\n\n";
    }
    if (const Format* const format = mapper_.format) {
      text += "The format is " + in_quotes(format->name) + ", in place of JSON.\n\n";
    }
    if (!findings.empty()) text += "Findings\n" + findings_text(findings) + '\n';
    text.pop_back();
    return text;
  }

 private:
  void visit(const Shape* shape) {
    if (shape != nullptr && std::ranges::count(queue_, shape) == 0) queue_.push_back(shape);
  }

  void visit_converted(const CommonSettings& settings) {
    if (settings.encoder.has_value()) {
      if (const auto* const getter = std::get_if<Getter>(&settings.encoder->how)) {
        visit(getter->type);
      }
    }
    if (!settings.decoder.has_value()) return;
    if (const auto* const creator = std::get_if<Creator>(&settings.decoder->how)) {
      for (const Parameter& parameter : creator->parameters) visit(parameter.type);
    }
  }

  void visit_neighbours(const TypeModel& model) {
    const Shape& shape = *model.shape;
    visit_converted(model.settings);
    for (const PropertyModel& property : model.properties) {
      if (property.access() != Access::ignored) visit(property.type);
      visit_converted(property.settings);
    }
    for (const Subtype& subtype : model.settings.subtypes) visit(subtype.type);
    if (model.settings.fallback_type.has_value()) visit(model.settings.fallback_type->type);
    if (shape.form == Form::map) visit(shape.as<MapShape>().key);
    if (shape.form != Form::enumeration) visit(shape.inner);
    if (shape.form == Form::tuple) {
      for (const Shape* element : shape.as<TupleShape>().elements) visit(element);
    }
    if (shape.form == Form::variant) {
      for (const Alternative& held : shape.as<VariantShape>().alternatives) visit(held.type);
    }
  }

  /// Null if the type is not read as an object of its properties.
  const ObjectReader* reader_of(const Shape& shape) {
    const Plan* const plan = try_to_resolve(mapper_, shape, Direction::read).plan;
    return plan != nullptr ? reader_behind(*plan, shape) : nullptr;
  }

  static const ObjectReader* reader_behind(const Plan& plan, const Shape& shape) {
    for (const Plan* delegate : plan.delegates()) {
      if (const ObjectReader* const reader = reader_behind(*delegate, shape)) return reader;
    }
    const auto* const hierarchy = dynamic_cast<const PolymorphicPlan*>(&plan);
    const Plan* const own = hierarchy != nullptr ? hierarchy->own_filler.object : &plan;
    return &plan.shape == &shape ? dynamic_cast<const ObjectReader*>(own) : nullptr;
  }

  std::string body_of(const TypeModel& model) {
    std::vector<Decision> decisions = model.decisions;
    if (std::ranges::count(decisions, Decision::built_in, &Decision::source) ==
        std::ssize(decisions)) {
      decisions.clear();
    }
    std::string text = decisions_text(decisions, "  ");
    const ObjectReader* const reader = reader_of(*model.shape);
    if (reader == nullptr &&
        (model.shape->is_abstract || !Resolver::maps_as_object(model, Direction::write))) {
      return text;
    }

    std::vector<Row> rows = {{{"JSON name", "member", "C++ type", "if absent"}}};
    for (const PropertyModel& property : model.properties) rows.push_back(row_of(model, property));
    if (reader != nullptr) add_absences(*reader, rows);
    return text + table_text(rows);
  }

  Row row_of(const TypeModel& owner, const PropertyModel& property) const {
    const std::array<std::string, 3> members = {property.member_name, "(field mapper)",
                                                "(constant)"};
    std::string name = property.name();
    if (property.settings.flatten.value_or(false)) name = "(flattened)";
    if (property.access() == Access::ignored) name = "(ignored)";
    std::vector<Decision> decisions = property.decisions;
    if (std::ranges::count(decisions, "name", &Decision::setting) == 1 &&
        property.name() == property.member_name) {
      std::erase_if(decisions, [](const Decision& said) { return said.setting == "name"; });
    }
    const bool is_field =
        !property.settings.flatten.value_or(false) && property.access() != Access::ignored;
    int filters = 0;
    for (const auto& module : mapper_.registry.modules()) {
      const auto chooses = [&](const Filter& filter) {
        return is_field && is_selective(filter) && selects(filter, field_of(owner, property));
      };
      if (std::ranges::any_of(module->filters, chooses)) {
        decisions.push_back({"filter " + std::to_string(++filters), "selected", module->title()});
      }
    }
    return {{name, members.at(static_cast<std::size_t>(property.origin)),
             with_payloads(*property.type), "never read"},
            decisions_text(decisions, "      ")};
  }

  /// The parts are those of the properties, in order, and then the arguments that have none.
  void add_absences(const ObjectReader& reader, std::vector<Row>& rows) {
    Absences absences(mapper_, reader);
    std::size_t line = 0;
    for (const Part* part : reader.assembly.parts) {
      if (part->property == nullptr) {
        rows.push_back(
            {{part->names.front(), "(argument)", with_payloads(*part->shape), "never read"}});
      }
      Row& row = rows[++line];
      if (part->flattened || part->guest != nullptr || part == reader.rest) {
        row.cells[3] = "-";
      } else if (part->plan != nullptr) {
        row.cells[3] = absence_text(absences.of(*part));
      }
    }
  }

  static std::string absence_text(const IfAbsent& absent) {
    if (!absent.required.has_value()) return "its initialiser if it has one, else required";
    if (*absent.required) return "required";
    return absent.json.empty() ? "optional" : "default " + shortened(absent.json, 60);
  }

  MapperState& mapper_;
  std::vector<const Shape*> queue_;
};

}  // namespace

std::string explain_type(MapperState& mapper, const Shape& root) {
  return Explainer(mapper).explain(root);
}

}  // namespace rebox::detail
