#include "events.hpp"

#include <libfyaml.h>

#include <map>
#include <memory>
#include <new>

namespace rebox::detail {
namespace {

std::string_view text_of(fy_token* token) {
  std::size_t size = 0;
  const char* const text = token != nullptr ? fy_token_get_text(token, &size) : "";
  if (text == nullptr) throw std::bad_alloc();
  return {text, size};
}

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

/// libfyaml takes a NUL for the end of the input, and lets the others pass.
std::size_t find_control_character(std::string_view input) {
  const auto is_control = [](unsigned char c) {
    return static_cast<unsigned char>(int{c < 0x20} & int{c != '\t'} & int{c != '\n'} &
                                      int{c != '\r'});
  };
  // With no branch, the compiler looks at many characters at once.
  unsigned char has_any = 0;
  for (const char c : input) has_any |= is_control(c);
  if (has_any == 0) return input.size();
  return static_cast<std::size_t>(std::ranges::find_if(input, is_control) - input.begin());
}

/// Put before the input. Unless a document follows a marker, libfyaml 0.7 ends a block scalar that
/// is all of it at the first line with no indentation.
constexpr std::string_view preamble = "...\n";

std::size_t offset_in_input(const fy_mark* mark, std::size_t otherwise) {
  return mark != nullptr ? std::max(mark->input_pos, preamble.size()) - preamble.size() : otherwise;
}

class Parser {
 public:
  explicit Parser(std::string_view input) : text_(std::string(preamble).append(input)) {
    fy_diag_cfg silent{};
    fy_diag_cfg_default(&silent);
    silent.fp = nullptr;
    silent.output_fn = [](fy_diag* /*diag*/, void* /*user*/, const char* /*text*/,
                          std::size_t /*size*/) {};
    silent.level = FYET_ERROR;
    diag_.reset(fy_diag_create(&silent));
    if (!diag_) throw std::bad_alloc();
    fy_diag_set_collect_errors(diag_.get(), true);
    fy_parse_cfg settings{};
    settings.flags =
        static_cast<fy_parse_cfg_flags>(FYPCF_QUIET | FYPCF_JSON_NONE | FYPCF_DEFAULT_VERSION_1_2);
    settings.diag = diag_.get();
    parser_.reset(fy_parser_create(&settings));
    if (!parser_ || fy_parser_set_string(parser_.get(), text_.data(), text_.size()) != 0)
      throw std::bad_alloc();
  }
  Parser(const Parser&) = delete;
  Parser& operator=(const Parser&) = delete;
  ~Parser() { release(); }

  /// It lasts until the next. Null at the end, and on failure.
  fy_event* next() {
    release();
    return event_ = fy_parser_parse(parser_.get());
  }

  /// `offset` stands in if the parser names no place.
  std::optional<YamlFault> fault(std::size_t offset) const {
    if (!fy_parser_get_stream_error(parser_.get())) return std::nullopt;
    void* cursor = nullptr;
    const fy_diag_error* const error = fy_diag_errors_iterate(diag_.get(), &cursor);
    if (error == nullptr) return YamlFault{"this is not valid YAML", offset};
    return YamlFault{error->msg, offset_in_input(fy_token_start_mark(error->fyt), offset)};
  }

 private:
  void release() noexcept {
    if (event_ != nullptr) fy_parser_event_free(parser_.get(), event_);
  }

  std::string text_;
  std::unique_ptr<fy_diag, void (*)(fy_diag*)> diag_{nullptr, &fy_diag_destroy};
  std::unique_ptr<fy_parser, void (*)(fy_parser*)> parser_{nullptr, &fy_parser_destroy};
  fy_event* event_ = nullptr;
};

class Collector {
 public:
  Collector(YamlNodes& nodes, std::size_t max_depth) noexcept
      : nodes_(nodes), max_depth_(max_depth) {}

  /// False once there is no use in more.
  bool take(fy_event& event) {
    offset_ = offset_in_input(fy_event_start_mark(&event), offset_);
    switch (event.type) {
      case FYET_SCALAR:
        return take_scalar(event.scalar);
      case FYET_ALIAS:
        return take_alias(text_of(event.alias.anchor));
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

  std::size_t offset() const noexcept { return offset_; }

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
      anchors_.insert_or_assign(std::string(text_of(anchor)), nodes_.all.size());
    node.offset = offset_;
    nodes_.all.push_back(node);
    return true;
  }

  bool take_scalar(const fy_event_scalar_data& scalar) {
    const std::string_view text = text_of(scalar.value);
    const fy_scalar_style style =
        scalar.value != nullptr ? fy_token_scalar_style(scalar.value) : FYSS_PLAIN;
    YamlNode node{.tag = style == FYSS_PLAIN ? YamlTag::none : YamlTag::string,
                  .link = nodes_.texts.size(),
                  .size = text.size()};
    if (scalar.tag != nullptr) node.tag = known_tag(text_of(scalar.tag)).value_or(node.tag);
    if (open_.empty() && text.empty() && node.tag == YamlTag::none) return true;
    // The mark is inside the quotes.
    if ((style == FYSS_SINGLE_QUOTED || style == FYSS_DOUBLE_QUOTED) && offset_ != 0) --offset_;
    if (text == "<<" && node.tag == YamlTag::none && !open_.empty() && open_.back().is_at_key) {
      YamlNode& holder = nodes_.all[open_.back().index];
      node.merges = holder.merges = holder.kind == YamlNode::Kind::mapping;
    }
    nodes_.texts += text;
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
    if (!add({.kind = kind, .link = YamlNode::unclosed}, anchor)) return false;
    open_.push_back({nodes_.all.size() - 1});
    // What is merged takes up to two levels here, and none in the document.
    return open_.size() / 3 <= max_depth_ ||
           fail("the depth of nesting exceeds the limit of " + std::to_string(max_depth_) +
                    " (Options::max_depth)",
                Errc::limit);
  }

  YamlNodes& nodes_;
  std::size_t max_depth_;
  /// Of the last event that had a place.
  std::size_t offset_ = 0;
  std::vector<Open> open_;
  std::map<std::string, std::size_t, std::less<>> anchors_;
};

}  // namespace

YamlNodes parse_yaml(std::string_view input, std::size_t max_depth) {
  YamlNodes nodes;
  if (const std::size_t control = find_control_character(input); control != input.size()) {
    nodes.fault = {"the control character " + std::to_string(input[control]) +
                       " can stand only as an escape in double quotes",
                   control};
    return nodes;
  }

  nodes.texts.reserve(input.size());
  nodes.all.reserve(std::min<std::size_t>(input.size() / 4, 4096));
  Parser parser(input);
  Collector collector(nodes, max_depth);
  while (fy_event* const event = parser.next()) {
    if (!collector.take(*event)) return nodes;
  }
  nodes.fault = parser.fault(collector.offset());
  return nodes;
}

}  // namespace rebox::detail
