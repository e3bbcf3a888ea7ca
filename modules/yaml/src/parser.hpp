#pragma once

// libfyaml's events, with a way around each fault that its version 0.7.12 is known to have.

#include <libfyaml.h>

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <rebox/engine/error.hpp>

namespace rebox::detail {

struct YamlFault {
  std::string reason;
  std::size_t offset;
  Errc code = Errc::syntax;
  std::string_view advice{};

  bool is_unindented_bracket() const {
    return reason.starts_with("wrongly indented") && reason.ends_with(" end in flow mode");
  }
};

/// YAML wants each further line of a flow collection to be indented, even its closing bracket.
enum class FlowIndentation { strict, any };

class YamlParser {
 public:
  /// The input is valid UTF-8.
  YamlParser(std::string_view input, FlowIndentation indentation);
  YamlParser(const YamlParser&) = delete;
  YamlParser& operator=(const YamlParser&) = delete;
  ~YamlParser() { stop(); }

  /// It lasts until the next. Null at the end, and on failure.
  fy_event* next();
  /// Where the event starts in the input or, if it has no place, the last one that had.
  std::size_t offset() const noexcept { return offset_in_input(position_); }
  /// Once `next` has given null.
  std::optional<YamlFault> fault() const;

  /// Of the event, which is a scalar: if it is a block whose lines libfyaml has got wrong, how to
  /// write it instead. Otherwise null.
  const char* misread_block() const;
  /// Of the event, which is a scalar.
  void append_text(std::string& out) const;

 private:
  struct Collection {
    /// Where it starts.
    std::size_t column;
    /// Where its last item is, if it is a sequence in block style; otherwise npos.
    std::size_t item;
    bool has_items = false;
  };

  void start();
  void stop() noexcept;
  void replace_risky_tabs();
  void follow(fy_event& event);
  void follow_item(const fy_mark* mark);
  std::size_t column() const noexcept { return open_.empty() ? 0 : open_.back().column; }
  void append_lines(std::string_view input);
  std::size_t offset_in_input(std::size_t position) const noexcept;

  /// What is parsed: the input after a preamble, with each line ending in LF.
  std::string text_;
  /// Where in that text a line has lost the CR of its CRLF.
  std::vector<std::size_t> shortened_;
  std::optional<YamlFault> refusal_;
  /// Of the event, in the text.
  std::size_t position_ = 0;
  /// Past the last scalar, anchor, alias or tag.
  std::size_t past_words_ = 0;
  std::vector<Collection> open_;
  FlowIndentation indentation_;
  std::unique_ptr<fy_diag, void (*)(fy_diag*)> diag_{nullptr, &fy_diag_destroy};
  std::unique_ptr<fy_parser, void (*)(fy_parser*)> parser_{nullptr, &fy_parser_destroy};

  fy_event* event_ = nullptr;
};

/// What to add to the parser's reason; or nothing.
std::string_view advice_for(const YamlFault& fault, std::string_view yaml);

/// Of an anchor, an alias or a tag.
std::string_view name_in(fy_token* token);

}  // namespace rebox::detail
