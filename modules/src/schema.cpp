#include <algorithm>
#include <boost/json/serialize.hpp>
#include <cctype>
#include <map>
#include <set>

#include <rebox/modules/schema.hpp>

#include "patterns.hpp"

namespace rebox::detail {
namespace {

namespace json = boost::json;

class SchemaWriter {
  using Link = Outline::Link;
  using Node = Outline::Node;
  using Json = Outline::Form;

 public:
  SchemaWriter(const Outline& outline, const Options& options, Direction direction)
      : nodes_(outline.nodes), options_(options), is_writing_(direction == Direction::write) {
    if (!is_writing_) return;
    // What reading tolerates is never written.
    options_.case_insensitive_names = options_.case_insensitive_enums = false;
    options_.allow_quoted_scalars = false;
  }

  json::value document() {
    json::object schema{{"$schema", "https://json-schema.org/draft/2020-12/schema"}};
    if (deserves_a_name(nodes_.front())) schema["title"] = nodes_.front().type.name();
    add_all(schema, body(0));
    if (!definitions_.empty()) schema["$defs"] = std::move(definitions_);
    return schema;
  }

  json::value components(const std::vector<Link>& roots, std::string_view suffix) {
    is_openapi_ = true;
    suffix_ = suffix;
    // The types that were asked for choose their names first.
    std::vector<Link> distinct;
    for (const Link root : roots) {
      if (!names_.contains(root)) add_name(distinct.emplace_back(root));
    }
    for (const Link root : distinct) define(root);
    return std::move(definitions_);
  }

 private:
  static void add_all(json::object& schema, const json::object& keywords) {
    for (const auto& keyword : keywords) schema[keyword.key()] = keyword.value();
  }

  static json::object with_notes(json::object schema, const Outline::Notes& notes) {
    if (!notes.description.empty()) schema["description"] = notes.description;
    add_all(schema, notes.schema);
    return schema;
  }

  static json::object any_of(json::array choices) {
    if (choices.empty()) return {{"not", json::object()}};
    if (choices.size() == 1) return std::move(choices.front().get_object());
    return {{"anyOf", std::move(choices)}};
  }

  static json::object of_type(std::string_view type) { return {{"type", type}}; }

  static json::object matching(std::string_view pattern) {
    return {{"type", "string"}, {"pattern", pattern}};
  }

  static bool takes_type(const json::object& schema, const char* type) {
    const json::value* const types = schema.if_contains("type");
    if (types == nullptr) return false;
    return types->is_array() ? std::ranges::count(types->get_array(), json::value(type)) != 0
                             : *types == type;
  }

  static json::object non_finite_names() { return one_of({"NaN", "Infinity", "-Infinity"}, false); }

  /// What stands for NaN and the infinities. Empty if they are refused.
  std::optional<json::object> non_finite_form() const {
    if (options_.non_finite == NonFinite::error) return std::nullopt;
    return options_.non_finite == NonFinite::null ? of_type("null") : non_finite_names();
  }

  static bool deserves_a_name(const Node& node) {
    const Kind kind = node.type.kind();
    return node.is_the_type && (kind == Kind::object || kind == Kind::value_class ||
                                kind == Kind::enumeration || !node.members.empty());
  }

  /// A reference if the node has a name, or needs one because it contains itself.
  json::object use(Link link) {
    if (!deserves_a_name(nodes_[link]) && !open_.contains(link)) return body(link);
    if (!names_.contains(link)) {
      add_name(link);
      define(link);
    }
    return {{"$ref", (is_openapi_ ? "#/components/schemas/" : "#/$defs/") + names_.at(link)}};
  }

  void add_name(Link link) {
    definitions_[names_[link] = free_name(nodes_[link].type.name())] = nullptr;
  }

  void define(Link link) {
    // Only a loop that passes no name needs to be noticed.
    const std::set<Link> outer = std::exchange(open_, {});
    json::object definition = body(link);
    definitions_[names_.at(link)] = std::move(definition);
    open_ = outer;
  }

  std::string free_name(const std::string& type) const {
    std::string stem;
    for (const char c : type) {
      if (static_cast<unsigned char>(c) < 0x80 && std::isalnum(c) != 0) {
        stem += c;
      } else if (!stem.ends_with('_')) {
        stem += '_';
      }
    }
    if (stem.ends_with('_')) stem.pop_back();
    if (stem.empty()) stem = "Type";
    std::string name = stem + suffix_;
    for (int n = 2; definitions_.contains(name); ++n)
      name = stem + '_' + std::to_string(n) + suffix_;
    return name;
  }

  json::object body(Link link) {
    open_.insert(link);
    json::object schema = with_notes(keywords(nodes_[link]), nodes_[link].notes);
    if (nodes_[link].form == Json::any && options_.allow_quoted_scalars) allow_quotes(schema);
    allow_non_finite(nodes_[link], schema);
    for (const Link also : nodes_[link].also) {
      json::object rule = use(also);
      json::value& rules = schema["allOf"];
      (rules.is_array() ? rules.get_array() : rules.emplace_array()).push_back(std::move(rule));
    }
    open_.erase(link);
    return schema;
  }

  /// For a codec whose fragment says that it writes a number.
  void allow_non_finite(const Node& node, json::object& schema) const {
    if (node.form != Json::any || !is_writing_ || !takes_type(schema, "number")) return;
    if (auto form = non_finite_form())
      schema = any_of(json::array{std::move(schema), std::move(*form)});
  }

  /// For a codec that reads a number, such as `epoch`, whose fragment says no more than that.
  static void allow_quotes(json::object& schema) {
    const bool is_integer = schema == of_type("integer");
    if (!is_integer && schema != of_type("number")) return;
    schema = any_of({schema, matching(is_integer ? "^-?(0|[1-9][0-9]*)$" : number_pattern)});
  }

  json::array use_all(const std::vector<Link>& links) {
    json::array schemas;
    for (const Link link : links) schemas.push_back(use(link));
    return schemas;
  }

  json::object keywords(const Node& node) {
    switch (node.form) {
      case Json::null:
        return of_type("null");
      case Json::string:
        return of_type("string");
      case Json::boolean:
      case Json::integer:
      case Json::number:
        return scalar(node);
      case Json::names:
        return node.open ? json::object{{"type", "string"}, {"examples", node.values}}
                         : one_of(node.values, options_.case_insensitive_enums);
      case Json::values:
        return allowed_values(node);
      case Json::array:
      case Json::tuple:
        return array(node);
      case Json::object:
        return object(node);
      case Json::choice:
      case Json::alias:
        return any_of(use_all(node.parts));
      case Json::any:
        break;
    }
    return {};
  }

  json::object scalar(const Node& node) const {
    json::object bare = of_type(node.form == Json::boolean   ? "boolean"
                                : node.form == Json::integer ? "integer"
                                                             : "number");
    if (!node.least.is_null()) add_all(bare, {{"minimum", node.least}, {"maximum", node.most}});
    json::array forms;
    forms.emplace_back(std::move(bare));
    if (options_.allow_quoted_scalars) forms.emplace_back(quoted(node));
    if (node.form == Json::number) {
      if (auto form = non_finite_form()) forms.emplace_back(std::move(*form));
    }
    return any_of(std::move(forms));
  }

  static json::object quoted(const Node& scalar) {
    if (scalar.form == Json::boolean) return one_of({"true", "false"}, false);
    if (scalar.form == Json::number) return matching(number_pattern);
    return matching(integer_pattern(json::serialize(scalar.least), json::serialize(scalar.most)));
  }

  static json::object one_of(const json::array& values, bool any_case) {
    json::object schema;
    if (any_case) {
      std::string pattern;
      for (const json::value& name : values) {
        if (name.is_string()) pattern += '|' + literal_pattern(name.get_string(), true);
      }
      schema["pattern"] = "^(" + pattern.erase(0, 1) + ")$";
      if (std::ranges::all_of(values, &json::value::is_string)) schema["type"] = "string";
    } else if (values.size() == 1) {
      schema["const"] = values.front();
    } else {
      schema["enum"] = values;
    }
    return schema;
  }

  json::object allowed_values(const Node& node) {
    json::array values = node.values;
    for (const json::value& value : node.values) {
      const bool quotable = options_.allow_quoted_scalars && (value.is_bool() || value.is_int64());
      if (quotable) values.emplace_back(json::serialize(value));
    }
    json::object schema = node.parts.empty() ? json::object() : use(node.parts.front());
    const bool is_enum = node.type.element().value_or(node.type).kind() == Kind::enumeration;
    add_all(schema,
            one_of(values, is_enum && !node.parts.empty() && options_.case_insensitive_enums));
    return schema;
  }

  json::object array(const Node& node) {
    json::object schema = of_type("array");
    std::optional<std::size_t> length = node.length;
    if (node.form == Json::tuple) {
      length = node.parts.size();
      if (length != 0) schema["prefixItems"] = use_all(node.parts);
    } else {
      schema["items"] = use(node.parts.front());
    }
    if (length.has_value()) add_all(schema, {{"minItems", *length}, {"maxItems", *length}});
    if (node.unique && options_.duplicates == Duplicates::error) schema["uniqueItems"] = true;
    return schema;
  }

  /// What a key must be to be read as the node: its strings, and its other scalars in quotes.
  json::object key(Link link) {
    const Node& node = nodes_[link];
    if (node.form == Json::number && options_.non_finite == NonFinite::string)
      return any_of(json::array{quoted(node), non_finite_names()});
    if (node.form == Json::boolean || node.form == Json::integer || node.form == Json::number) {
      return quoted(node);
    }
    if (node.form == Json::alias || node.form == Json::choice) {
      json::array forms;
      for (const Link part : node.parts) forms.emplace_back(key(part));
      // A fragment is about values, and so says nothing of the text of a number.
      json::object schema =
          with_notes(any_of(std::move(forms)),
                     is_text(link) ? node.notes : Outline::Notes{node.notes.description});
      schema.erase("type");
      return schema;
    }
    if (node.form != Json::any || is_text(link)) return use(link);
    const bool is_coded_number =
        takes_type(node.notes.schema, "integer") || takes_type(node.notes.schema, "number");
    return is_coded_number ? matching(number_pattern) : json::object();
  }

  bool is_text(Link link) const {
    const Node& node = nodes_[link];
    if (node.form == Json::names || node.form == Json::values)
      return std::ranges::all_of(node.values, &json::value::is_string);
    if (node.form != Json::alias && node.form != Json::choice)
      return node.form == Json::string || takes_type(node.notes.schema, "string");
    return takes_type(node.notes.schema, "string") ||
           std::ranges::all_of(node.parts, [this](Link part) { return is_text(part); });
  }

  json::object member_schema(const Outline::Member& member) {
    if (!member.value.has_value()) return {{"readOnly", true}};
    json::object schema = use(*member.value);
    if (member.empty_is_absent)
      schema = any_of(json::array{std::move(schema), json::object{{"const", ""}}});
    if (member.null_is_absent) schema = any_of(json::array{std::move(schema), of_type("null")});
    if (member.default_value.has_value()) schema["default"] = *member.default_value;
    if (member.is_read_only) schema["readOnly"] = true;
    if (member.is_write_only && is_openapi_) schema["writeOnly"] = true;
    schema = with_notes(std::move(schema), member.notes);
    allow_non_finite(nodes_[*member.value], schema);
    return schema;
  }

  std::string names_pattern(const std::vector<std::string>& names) const {
    std::string pattern;
    for (const std::string& name : names) {
      pattern += '|' + literal_pattern(name, options_.case_insensitive_names);
    }
    return "^(" + pattern.erase(0, 1) + ")$";
  }

  /// Holds for an object that has a key with one of the names.
  json::object has_any(const std::vector<std::string>& names) const {
    json::object schema;
    if (options_.case_insensitive_names) {
      schema["not"].emplace_object()["propertyNames"].emplace_object()["not"] =
          matching(names_pattern(names));
      return schema;
    }
    json::array choices;
    for (const std::string& name : names) choices.emplace_back(has_all({name}));
    return any_of(std::move(choices));
  }

  static json::object has_all(const std::vector<std::string>& names) {
    json::object schema;
    schema["required"] = json::array(names.begin(), names.end());
    return schema;
  }

  /// The rules on which keys may stand together.
  void add_presence(const Outline::Member& member, std::vector<std::string>& required,
                    json::array& rules) const {
    const auto& names = member.names;
    if (member.required && names.size() == 1 && !options_.case_insensitive_names) {
      required.push_back(names.front());
    } else if (member.required) {
      rules.emplace_back(has_any(names));
    } else if (!member.required_with.empty()) {
      rules.emplace_back(
          json::object{{"if", has_any(member.required_with)}, {"then", has_any(names)}});
    }
    for (std::size_t i = 0; i < names.size() && options_.duplicates == Duplicates::error; ++i) {
      for (std::size_t j = 0; j < i; ++j) {
        rules.emplace_back(json::object()).get_object()["not"] = has_all({names[j], names[i]});
      }
    }
  }

  json::object object(const Node& node) {
    json::object properties;
    json::object patterns;
    std::vector<std::string> required;
    std::vector<std::string> known;
    json::array rules;
    for (const Outline::Member& member : node.members) {
      const json::object value = member_schema(member);
      for (const std::string& name : member.names) properties[known.emplace_back(name)] = value;
      if (options_.case_insensitive_names) patterns[names_pattern(member.names)] = value;
      add_presence(member, required, rules);
    }

    json::object schema = of_type("object");
    if (!properties.empty()) schema["properties"] = std::move(properties);
    if (!patterns.empty()) schema["patternProperties"] = std::move(patterns);
    if (!required.empty()) add_all(schema, has_all(required));
    if (!rules.empty()) schema["allOf"] = std::move(rules);
    if (!node.others.has_value()) {
      schema["additionalProperties"] = false;
    } else if (json::object others = use(*node.others); !others.empty()) {
      schema["additionalProperties"] = std::move(others);
    }
    json::object keys = node.key.has_value() ? key(*node.key) : json::object();
    if (!keys.empty() && keys != of_type("string")) {
      schema["propertyNames"] =
          known.empty() ? keys : any_of(json::array{keys, matching(names_pattern(known))});
    }
    return schema;
  }

  const std::vector<Node>& nodes_;
  Options options_;
  bool is_writing_;
  bool is_openapi_ = false;
  std::string suffix_;
  json::object definitions_;
  std::map<Link, std::string> names_;
  /// The nodes whose bodies are being written.
  std::set<Link> open_;
};

}  // namespace

json::value json_schema(const Outline& outline, const Options& options) {
  return SchemaWriter(outline, options, Direction::read).document();
}

json::value openapi_schemas(const Outline& outline, const Options& options, Direction direction,
                            std::string_view suffix) {
  const auto fits = [](char c) {
    return static_cast<unsigned char>(c) < 0x80 &&
           (std::isalnum(c) != 0 || c == '.' || c == '-' || c == '_');
  };
  if (!std::ranges::all_of(suffix, fits)) {
    throw Error(Errc::definition,
                "OpenAPI allows only letters, digits, '.', '-' and '_' in the "
                "name of a schema, and so in its suffix");
  }
  return SchemaWriter(outline, options, direction).components(outline.roots, suffix);
}

}  // namespace rebox::detail
