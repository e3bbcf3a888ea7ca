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

void append_block_scalar(std::string_view header, std::string_view lines, std::size_t outer_indent,
                         std::string& out) {
  header = header.substr(0, header.find_first_of(" \t\n"));
  const auto has = [header](char c) { return header.find(c) != std::string_view::npos; };
  std::size_t indent = SIZE_MAX;
  if (const std::size_t digit = header.find_first_of("123456789");
      digit != std::string_view::npos) {
    indent = outer_indent + static_cast<std::size_t>(header[digit] - '0');
  } else if (const std::size_t first = lines.find_first_not_of(" \n");
             first != std::string_view::npos) {
    indent = first - (lines.rfind('\n', first) + 1);
  }
  const std::size_t start = out.size();
  std::size_t breaks = 0;
  bool was_folding = false;
  for (std::size_t end = 0; (end = lines.find('\n')) != std::string_view::npos;
       lines.remove_prefix(end + 1), ++breaks) {
    if (end <= indent) continue;
    const std::string_view line = lines.substr(indent, end - indent);
    const bool is_folding = has('>') && line.front() != ' ' && line.front() != '\t';
    if (std::exchange(was_folding, is_folding) && is_folding && --breaks == 0) out += ' ';
    out.append(std::exchange(breaks, 0), '\n').append(line);
  }
  if (has('+')) out.append(breaks, '\n');
  if (!has('+') && !has('-') && out.size() != start) out += '\n';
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
