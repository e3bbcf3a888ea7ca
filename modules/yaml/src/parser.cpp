#include "parser.hpp"

#include <algorithm>
#include <cerrno>
#include <new>
#include <utility>
#include <vector>

#include "scalar_text.hpp"

namespace rebox::detail {
namespace {

/// Put before the input. Unless a document follows a marker, libfyaml ends a block scalar that is
/// all of it at the first line with no indentation.
constexpr std::string_view preamble = "...\n";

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

constexpr std::size_t most_directives = 1000;

/// libfyaml compares each with all that came before.
std::size_t find_surplus_directive(std::string_view input) {
  std::size_t count = 0;
  for (std::size_t at = 0; (at = input.find("%TAG", at + 1)) != input.npos;) {
    if ((input[at - 1] == '\n' || input[at - 1] == '\r') && ++count > most_directives) return at;
  }
  return input.npos;
}

/// After a question mark, the tabs between a colon that does not start its line and an indicator.
std::vector<std::size_t> find_risky_tabs(std::string_view text) {
  std::vector<std::size_t> tabs;
  for (std::size_t tab = text.find('\t', text.find('?')), end = 0; tab != text.npos;
       tab = text.find('\t', end)) {
    end = text.find_first_not_of(" \t", tab);
    const std::size_t colon = text.find_last_not_of(" \t", tab);
    if (end == text.npos || text[colon] != ':' ||
        std::string_view("?:|>-").find(text[end]) == text.npos)
      continue;
    const char before = text[text.find_last_not_of(" \t", colon - 1)];
    for (; tab != end && before != '\n'; ++tab) {
      if (text[tab] == '\t') tabs.push_back(tab);
    }
  }
  return tabs;
}

}  // namespace

YamlParser::YamlParser(std::string_view input, FlowIndentation indentation)
    : text_(preamble), indentation_(indentation) {
  if (const std::size_t control = find_control_character(input); control != input.size()) {
    refusal_ = {"the control character " + std::to_string(input[control]) +
                    " can stand only as an escape in double quotes",
                control};
    return;
  }
  if (const std::size_t surplus = find_surplus_directive(input); surplus != input.npos) {
    refusal_ = {"a document has more than " + std::to_string(most_directives) + " %TAG directives",
                surplus, Errc::limit};
    return;
  }
  append_lines(input);
  replace_risky_tabs();
  start();
}

void YamlParser::append_lines(std::string_view input) {
  text_.reserve(text_.size() + input.size());
  for (std::size_t end = 0; (end = input.find('\r')) != input.npos; text_ += '\n') {
    text_ += input.substr(0, end);
    const bool has_feed = input.substr(end).starts_with("\r\n");
    if (has_feed) shortened_.push_back(text_.size());
    input.remove_prefix(end + (has_feed ? 2 : 1));
  }
  text_ += input;
  if (text_.back() != '\n') text_ += '\n';
}

std::size_t YamlParser::offset_in_input(std::size_t position) const noexcept {
  const auto lost =
      static_cast<std::size_t>(std::ranges::lower_bound(shortened_, position) - shortened_.begin());
  return std::max(position, preamble.size()) - preamble.size() + lost;
}

/// Where such a tab follows a key inside an explicit one, libfyaml frees that key twice. Outside a
/// scalar a space means the same, and a first pass with spaces shows which are inside one.
void YamlParser::replace_risky_tabs() {
  const std::vector<std::size_t> tabs = find_risky_tabs(text_);
  if (tabs.empty()) return;
  for (const std::size_t tab : tabs) text_[tab] = ' ';
  std::string restored = text_;
  start();
  while (fy_event* const event = next()) {
    const fy_mark* const end = event->type == FYET_SCALAR ? fy_event_end_mark(event) : nullptr;
    if (end == nullptr) continue;
    for (auto tab = std::ranges::lower_bound(tabs, position_);
         tab != tabs.end() && *tab < end->input_pos; ++tab)
      restored[*tab] = '\t';
  }
  stop();
  text_ = std::move(restored);
}

void YamlParser::start() {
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
  settings.flags = static_cast<fy_parse_cfg_flags>(
      FYPCF_QUIET | FYPCF_JSON_NONE | FYPCF_DEFAULT_VERSION_1_2 |
      (indentation_ == FlowIndentation::any ? FYPCF_SLOPPY_FLOW_INDENTATION : 0));
  settings.diag = diag_.get();
  parser_.reset(fy_parser_create(&settings));
  if (!parser_ || fy_parser_set_string(parser_.get(), text_.data(), text_.size()) != 0)
    throw std::bad_alloc();
  position_ = past_words_ = 0;
  open_.clear();
  errno = 0;
}

void YamlParser::stop() noexcept {
  if (event_ != nullptr) fy_parser_event_free(parser_.get(), std::exchange(event_, nullptr));
  parser_.reset();
  diag_.reset();
}

fy_event* YamlParser::next() {
  if (!parser_) return nullptr;
  if (event_ != nullptr) fy_parser_event_free(parser_.get(), event_);
  event_ = fy_parser_parse(parser_.get());
  if (event_ != nullptr) follow(*event_);
  return event_;
}

void YamlParser::follow(fy_event& event) {
  const auto pass = [this](fy_token* word) {
    if (word != nullptr) past_words_ = std::max(past_words_, fy_token_end_mark(word)->input_pos);
  };
  const fy_mark* const mark = fy_event_start_mark(&event);
  if (mark != nullptr) position_ = mark->input_pos;
  if (event.type != FYET_SEQUENCE_END && !open_.empty() && open_.back().item != text_.npos)
    follow_item(mark);
  if (event.type == FYET_SCALAR) {
    pass(event.scalar.anchor);
    pass(event.scalar.tag);
    if (event.scalar.value != nullptr &&
        fy_token_scalar_style(event.scalar.value) >= FYSS_LITERAL) {
      // Its mark is at the line after its header.
      const std::size_t line = text_.rfind('\n', position_ - 2);
      position_ = text_.find_first_of("|>", std::max(line, past_words_));
    }
    pass(event.scalar.value);
  } else if (event.type == FYET_SEQUENCE_START || event.type == FYET_MAPPING_START) {
    pass(fy_event_get_anchor_token(&event));
    pass(fy_event_get_tag_token(&event));
    const bool has_dashes = event.type == FYET_SEQUENCE_START && text_[position_] == '-';
    open_.push_back({mark != nullptr ? static_cast<std::size_t>(mark->column) : 0,
                     has_dashes ? position_ : text_.npos});
  } else if (event.type == FYET_SEQUENCE_END || event.type == FYET_MAPPING_END) {
    open_.pop_back();
  } else if (event.type == FYET_ALIAS) {
    pass(event.alias.anchor);
  }
}

/// An item with no value has no mark, and so is placed at its dash.
void YamlParser::follow_item(const fy_mark* mark) {
  Collection& list = open_.back();
  const bool is_first = !std::exchange(list.has_items, true);
  if (mark != nullptr) {
    list.item = position_;
    return;
  }
  if (!is_first) {
    const std::string start = '\n' + std::string(list.column, ' ') + '-';
    if (const std::size_t line = text_.find(start, list.item); line != text_.npos)
      list.item = line + start.size() - 1;
  }
  position_ = list.item;
}

std::optional<YamlFault> YamlParser::fault() const {
  if (!parser_ || !fy_parser_get_stream_error(parser_.get())) return refusal_;
  void* cursor = nullptr;
  const fy_diag_error* const error = fy_diag_errors_iterate(diag_.get(), &cursor);
  if (error == nullptr && errno == ENOMEM) throw std::bad_alloc();
  if (error == nullptr) return YamlFault{"this is not valid YAML", offset()};
  const fy_mark* const mark = fy_token_start_mark(error->fyt);
  return YamlFault{error->msg, offset_in_input(mark != nullptr ? mark->input_pos : position_)};
}

const char* YamlParser::misread_block() const {
  fy_token* const scalar = event_->scalar.value;
  if (scalar == nullptr || fy_token_scalar_style(scalar) < FYSS_LITERAL) return nullptr;
  const std::string_view text = text_;
  const std::size_t start = fy_token_start_mark(scalar)->input_pos;
  const std::string_view header = text.substr(std::min(position_, start), 3);
  const std::size_t first = text.find_first_not_of(" \n", start);
  if (first == text.npos ||
      header.substr(0, header.find_first_of(" \t\n")).find_first_of("123456789") != text.npos)
    return nullptr;
  const std::size_t indent = first - (text.rfind('\n', first) + 1);
  const bool is_taken = first < fy_token_end_mark(scalar)->input_pos;
  if (indent > column())
    return is_taken ? nullptr : "put the header of this block on the line of its key, or after ---";
  return is_taken && !open_.empty()
             ? "this block has no indented lines; write \"\" for an empty string"
             : nullptr;
}

void YamlParser::append_text(std::string& out) const {
  fy_token* const scalar = event_->scalar.value;
  if (scalar == nullptr) return;
  const fy_scalar_style style = fy_token_scalar_style(scalar);
  const std::string_view text = text_;
  const std::size_t first = fy_token_start_mark(scalar)->input_pos;
  const std::string_view source = text.substr(first, fy_token_end_mark(scalar)->input_pos - first);
  if (style < FYSS_LITERAL)
    return append_flow_scalar(source, style == FYSS_PLAIN ? '\0' : text[first - 1], out);
  append_block_scalar(text.substr(std::min(position_, first)), source, column(), out);
}

std::string_view name_in(fy_token* token) {
  std::size_t size = 0;
  const char* const text = fy_token_get_text(token, &size);
  if (text == nullptr) throw std::bad_alloc();
  return {text, size};
}

}  // namespace rebox::detail
