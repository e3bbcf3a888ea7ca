#include "scalar_text.hpp"

#include <algorithm>
#include <boost/locale/utf.hpp>
#include <charconv>
#include <iterator>
#include <utility>

namespace rebox::detail {
namespace {

/// Passes line ends and the blanks after them, and counts the lines.
std::size_t take_lines(std::string_view& rest) {
  std::size_t count = 0;
  for (; rest.starts_with('\n'); ++count) {
    const std::size_t next = rest.find_first_not_of(" \t", 1);
    rest.remove_prefix(std::min(next, rest.size()));
  }
  return count;
}

std::uint32_t take_hex(std::string_view& rest, std::size_t width) {
  const std::string_view digits = rest.substr(0, width);
  std::uint32_t code = 0;
  std::from_chars(digits.data(), digits.data() + digits.size(), code, 16);
  rest.remove_prefix(digits.size());
  return code;
}

/// `rest` is after the backslash.
std::uint32_t take_escape(std::string_view& rest) {
  constexpr std::string_view names = "0abtnvfreN_LP";
  constexpr std::uint32_t codes[] = {0, 7, 8, 9, 10, 11, 12, 13, 27, 0x85, 0xA0, 0x2028, 0x2029};
  const char name = rest.front();
  rest.remove_prefix(1);
  if (const std::size_t index = names.find(name); index != std::string_view::npos)
    return codes[index];
  if (name != 'x' && name != 'u' && name != 'U') return static_cast<unsigned char>(name);
  const std::uint32_t code = take_hex(rest, name == 'x' ? 2 : name == 'u' ? 4 : 8);
  if (code >> 10 != 0xD800 >> 10 || !rest.starts_with("\\u")) return code;
  rest.remove_prefix(2);
  return 0x10000 + ((code & 0x3FF) << 10 | (take_hex(rest, 4) & 0x3FF));
}

}  // namespace

void refold(std::string_view source, std::string& text, std::size_t start) {
  const auto first_column = [](std::string_view lines) {
    const std::size_t first = lines.find_first_not_of(" \n");
    return first - (lines.rfind('\n', first) + 1);
  };
  if (text.find_first_not_of(" \t\n", start) == std::string::npos) return;
  const std::size_t indent =
      first_column(source) - first_column(std::string_view(text).substr(start));
  const std::size_t last_breaks = text.size() - 1 - text.find_last_not_of('\n');
  text.resize(start);
  std::size_t breaks = 0;
  for (bool was_flush = false; !source.empty(); ++breaks) {
    std::string_view line = source.substr(0, source.find('\n'));
    source.remove_prefix(std::min(line.size() + 1, source.size()));
    if (line.size() <= indent) continue;
    line.remove_prefix(indent);
    const bool is_flush = line.front() != ' ' && line.front() != '\t';
    if (std::exchange(was_flush, is_flush) && is_flush && --breaks == 0) text += ' ';
    text.append(std::exchange(breaks, 0), '\n').append(line);
  }
  text.append(last_breaks, '\n');
}

void append_flow_scalar(std::string_view source, char quote, std::string& out) {
  const char escape = quote == '"' ? '\\' : quote;
  while (true) {
    const auto stops = [escape](char c) { return c == '\n' || c == escape; };
    std::string_view run(source.begin(), std::ranges::find_if(source, stops));
    source.remove_prefix(run.size());
    if (!source.empty() && source.front() != escape)
      run = run.substr(0, run.find_last_not_of(" \t") + 1);
    out += run;
    if (source.empty()) return;
    if (source.front() != escape) {
      const std::size_t lines = take_lines(source);
      out.append(std::max<std::size_t>(lines - 1, 1), lines == 1 ? ' ' : '\n');
    } else if (source.remove_prefix(1); source.empty()) {
      return;
    } else if (source.front() == '\n') {
      out.append(take_lines(source) - 1, '\n');
    } else {
      boost::locale::utf::utf_traits<char>::encode(take_escape(source), std::back_inserter(out));
    }
  }
}

}  // namespace rebox::detail
