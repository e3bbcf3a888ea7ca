#include "events.hpp"

#include <map>

namespace rebox::detail {
namespace {

std::optional<YamlTag> known_tag(std::string_view tag) {
  static constexpr std::pair<std::string_view, YamlTag> core[] = {
      {"str", YamlTag::string},  {"null", YamlTag::null},      {"bool", YamlTag::boolean},
      {"int", YamlTag::integer}, {"float", YamlTag::floating}, {"binary", YamlTag::binary}};
  constexpr std::string_view prefix = "tag:yaml.org,2002:";
  if (tag == "!") return YamlTag::string;
  if (!tag.starts_with(prefix)) return std::nullopt;
  for (const auto& [name, known] : core) {
    if (tag.substr(prefix.size()) == name) return known;
  }
  return std::nullopt;
}

class Collector {
 public:
  Collector(YamlParser& parser, YamlNodes& nodes, std::size_t max_depth) noexcept
      : parser_(parser), nodes_(nodes), max_depth_(max_depth) {}

  /// False once there is no use in more.
  bool take(fy_event& event) {
    offset_ = parser_.offset();
    switch (event.type) {
      case FYET_SCALAR:
        return take_scalar(event.scalar);
      case FYET_ALIAS:
        return take_alias(name_in(event.alias.anchor));
      case FYET_SEQUENCE_START:
        return open(YamlNode::Kind::sequence, event.sequence_start.anchor);
      case FYET_MAPPING_START:
        return open(YamlNode::Kind::mapping, event.mapping_start.anchor);
      case FYET_SEQUENCE_END:
      case FYET_MAPPING_END:
        nodes_.all[open_.back().index].link = nodes_.all.size();
        open_.pop_back();
        return true;
      default:
        return true;
    }
  }

 private:
  struct Open {
    std::size_t index;
    bool is_at_key = true;
  };

  bool fail(std::string reason, Errc code = Errc::syntax) {
    nodes_.fault = {std::move(reason), offset_, code};
    return false;
  }

  bool add(YamlNode node, fy_token* anchor) {
    if (open_.empty() && !nodes_.all.empty())
      return fail("expected one document, found a second; read_lines reads each as a record");
    if (!open_.empty()) open_.back().is_at_key = !open_.back().is_at_key;
    if (anchor != nullptr)
      anchors_.insert_or_assign(std::string(name_in(anchor)), nodes_.all.size());
    node.offset = offset_;
    nodes_.all.push_back(node);
    return true;
  }

  bool take_scalar(const fy_event_scalar_data& scalar) {
    if (const char* const advice = parser_.misread_block()) return fail(advice);
    const std::size_t start = nodes_.texts.size();
    parser_.append_text(nodes_.texts);
    const std::string_view text = std::string_view(nodes_.texts).substr(start);
    const fy_scalar_style style =
        scalar.value != nullptr ? fy_token_scalar_style(scalar.value) : FYSS_PLAIN;
    YamlNode node{.tag = style == FYSS_PLAIN ? YamlTag::none : YamlTag::string,
                  .link = start,
                  .size = text.size()};
    if (scalar.tag != nullptr) node.tag = known_tag(name_in(scalar.tag)).value_or(node.tag);
    if (scalar.tag != nullptr && text.empty() && node.tag == YamlTag::none)
      return fail("a tag has no value after it; text that starts with ! stands in quotes");
    if (open_.empty() && text.empty() && node.tag == YamlTag::none) return true;
    // The mark is inside the quotes.
    if ((style == FYSS_SINGLE_QUOTED || style == FYSS_DOUBLE_QUOTED) && offset_ != 0) --offset_;
    if (text == "<<" && node.tag == YamlTag::none && !open_.empty() && open_.back().is_at_key) {
      YamlNode& holder = nodes_.all[open_.back().index];
      node.merges = holder.merges = holder.kind == YamlNode::Kind::mapping;
    }

    return add(node, scalar.anchor);
  }

  bool take_alias(std::string_view name) {
    // The mark is after the asterisk.
    if (offset_ != 0) --offset_;
    const auto anchor = anchors_.find(name);
    const auto shown = [name] { return "the alias *" + std::string(name.substr(0, 40)); };
    if (anchor == anchors_.end()) return fail(shown() + " has no anchor before it");
    if (nodes_.all[anchor->second].link == YamlNode::unclosed)
      return fail(shown() + " stands inside its own anchor, and so has no end", Errc::limit);
    return add({.kind = YamlNode::Kind::alias, .link = anchor->second}, nullptr);
  }

  bool open(YamlNode::Kind kind, fy_token* anchor) {
    if (kind == YamlNode::Kind::mapping && !nodes_.all.empty() && nodes_.all.back().kind == kind &&
        nodes_.all.back().offset + 1 == offset_)
      return fail("a key cannot be a mapping; text that starts with {{ stands in quotes");
    if (!add({.kind = kind, .link = YamlNode::unclosed}, anchor)) return false;
    open_.push_back({nodes_.all.size() - 1});
    // What is merged takes up to two levels here, and none in the document.
    return open_.size() / 3 <= max_depth_ ||
           fail("the depth of nesting exceeds the limit of " + std::to_string(max_depth_) +
                    " (Options::max_depth)",
                Errc::limit);
  }

  YamlParser& parser_;
  YamlNodes& nodes_;
  std::size_t max_depth_;

  std::size_t offset_ = 0;

  std::vector<Open> open_;
  std::map<std::string, std::size_t, std::less<>> anchors_;
};

YamlNodes collect(std::string_view input, std::size_t max_depth, FlowIndentation indentation) {
  YamlNodes nodes;
  nodes.texts.reserve(input.size());
  nodes.all.reserve(std::min<std::size_t>(input.size() / 4, 4096));
  YamlParser parser(input, indentation);
  Collector collector(parser, nodes, max_depth);
  while (fy_event* const event = parser.next()) {
    if (!collector.take(*event)) return nodes;
  }
  nodes.fault = parser.fault();
  if (nodes.fault.has_value()) nodes.fault->advice = advice_for(*nodes.fault, input);
  return nodes;
}

/// The start of the input, as far as it seems to have far too many brackets open; or nothing.
std::string_view start_that_seems_too_deep(std::string_view input, std::size_t max_depth) {
  constexpr std::size_t harmless_size = 65536;
  std::size_t open = 0;
  for (std::size_t at = 0; input.size() > harmless_size && at < input.size(); ++at) {
    const int bracket = input[at] | ('{' ^ '[');
    if (bracket == '}' && open != 0) --open;
    if (bracket == '{' && ++open / 4 > max_depth) return input.substr(0, at + 1);
  }
  return {};
}

}  // namespace

YamlNodes parse_yaml(std::string_view input, std::size_t max_depth) {
  // libfyaml holds all the tokens of a line that may be a key before it gives the first event.
  if (const std::string_view start = start_that_seems_too_deep(input, max_depth); !start.empty()) {
    YamlNodes nodes = collect(start, max_depth, FlowIndentation::any);
    if (nodes.fault.has_value() && nodes.fault->code == Errc::limit) return nodes;
  }
  YamlNodes nodes = collect(input, max_depth, FlowIndentation::strict);
  // People close a long list as they do in JSON.
  if (nodes.fault.has_value() && nodes.fault->is_unindented_bracket())
    return collect(input, max_depth, FlowIndentation::any);
  return nodes;
}

}  // namespace rebox::detail
