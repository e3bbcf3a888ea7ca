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
};

class YamlParser {
 public:
  /// The input is valid UTF-8.
  explicit YamlParser(std::string_view input);
  YamlParser(const YamlParser&) = delete;
  YamlParser& operator=(const YamlParser&) = delete;
  ~YamlParser() { stop(); }

  /// It lasts until the next. Null at the end, and on failure.
  fy_event* next();
  /// Where the event starts in the input or, if it has no place, the last one that had.
  std::size_t offset() const noexcept { return offset_in_input(position_); }
  /// Once `next` has given null.
  std::optional<YamlFault> fault() const;

  /// False if the parser cannot make sense of the scalar after all.
  bool append_text(fy_token* scalar, std::string& out);

 private:
  void start();
  void stop() noexcept;
  void replace_risky_tabs();
  void append_lines(std::string_view input);
  std::size_t offset_in_input(std::size_t position) const noexcept;

  /// What is parsed: the input after a preamble, with each line ending in LF.
  std::string text_;
  /// Where in that text a line has lost the CR of its CRLF.
  std::vector<std::size_t> shortened_;
  std::optional<YamlFault> refusal_;
  /// Of the event, in the text.
  std::size_t position_ = 0;
  std::unique_ptr<fy_diag, void (*)(fy_diag*)> diag_{nullptr, &fy_diag_destroy};
  std::unique_ptr<fy_parser, void (*)(fy_parser*)> parser_{nullptr, &fy_parser_destroy};
  std::unique_ptr<fy_token_iter, void (*)(fy_token_iter*)> pieces_{nullptr, &fy_token_iter_destroy};
  fy_event* event_ = nullptr;
};

/// Of an anchor, an alias or a tag.
std::string_view name_in(fy_token* token);

}  // namespace rebox::detail
