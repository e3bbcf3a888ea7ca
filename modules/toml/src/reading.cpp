// From the tables of toml++ to the data model.

#include <toml++/toml.h>

#include <algorithm>
#include <cmath>
#include <vector>

#include <rebox/engine/detail/text/number_text.hpp>

#include "toml_format.hpp"

namespace rebox::detail {
namespace {

/// toml++ recurses once for each level, so even a higher `Options::max_depth` ends here.
constexpr std::size_t deepest = 2000;
/// A key that no document has, which is put in the place of an error to find its path.
constexpr std::string_view marker_key = "\x01rebox\x01";
constexpr std::string_view marker_text = R"("\u0001rebox\u0001"=0)";

/// The values of floats are taken from the text itself, so a stand-in changes nothing.
::toml::table parse_tables(std::string_view text) {
#if defined(_LIBCPP_VERSION)
  if (text.find("e-") != text.npos || text.find("E-") != text.npos)
    return ::toml::parse(without_tiny_floats(text));
#endif
  return ::toml::parse(text);
}

/// Turns the lines and columns of toml++, which counts code points, into offsets.
class Offsets {
 public:
  explicit Offsets(std::string_view text) {
    // With no branch, the compiler looks at many characters at once.
    unsigned char all_bits = 0;
    for (const char c : text) all_bits |= static_cast<unsigned char>(c);
    for (std::size_t at = 0; all_bits >= 0x80 && at < text.size(); ++at) {
      if ((text[at] & 0xC0) == 0x80) tails_.push_back(at - tails_.size());
    }
    lines_.reserve(text.size() / 16);
    std::size_t passed = 0;
    for (std::size_t end = 0; (end = text.find('\n', end)) != text.npos;
         lines_.push_back(++end - passed)) {
      while (passed != tails_.size() && tails_[passed] + passed < end) ++passed;
    }
    size_ = text.size() - tails_.size();
  }

  std::size_t of(::toml::source_position position) const {
    const std::size_t line = lines_[std::clamp<std::size_t>(position.line, 1, lines_.size()) - 1];
    const std::size_t point = std::min(line + std::max(position.column, 1U) - 1, size_);
    return point +
           static_cast<std::size_t>(std::ranges::upper_bound(tails_, point) - tails_.begin());
  }

 private:
  // In code points: where each line starts; how many have begun before each byte that goes on with
  // one; and all of them.
  std::vector<std::size_t> lines_{0};
  std::vector<std::size_t> tails_;
  std::size_t size_;
};

class TableReader {
 public:
  TableReader(std::string_view text, DocumentBuilder& document, bool stops_at_marker)
      : text_(text), offsets_(text), document_(document), stops_at_marker_(stops_at_marker) {
    members_.reserve(24);  // enough for most small documents
  }

  /// False if the document refuses it, or at the marker.
  bool add(const ::toml::node& node) {
    const std::size_t offset = offsets_.of(node.source().begin);
    switch (node.type()) {
      case ::toml::node_type::table:
        return document_.add(Datum::object(), offset) && add_members(*node.as_table()) &&
               document_.close(offset);
      case ::toml::node_type::array:
        return document_.add(Datum::array(), offset) &&
               std::ranges::all_of(*node.as_array(),
                                   [this](const ::toml::node& item) { return add(item); }) &&
               document_.close(offset);
      case ::toml::node_type::string:
        if (const std::optional<std::string> whole = reread_string(text_, offset))
          return document_.add(Datum::string(*whole), offset);
        return document_.add(Datum::string(node.as_string()->get()), offset);
      case ::toml::node_type::integer:
        return document_.add(Datum::signed_integer(node.as_integer()->get()), offset);
      case ::toml::node_type::boolean:
        return document_.add(Datum::boolean(node.as_boolean()->get()), offset);
      case ::toml::node_type::floating_point:
        return add_float(node.as_floating_point()->get(), offset);
      default:
        return add_time(node.is_date_time(), offset);
    }
  }

 private:
  struct Member {
    std::size_t offset;
    std::string_view key;
    const ::toml::node* value;
  };

  /// In the order of the text; toml++ keeps them sorted.
  bool add_members(const ::toml::table& table) {
    const std::size_t outer = members_.size();
    for (const auto& [key, value] : table)
      members_.push_back({offsets_.of(key.source().begin), key.str(), &value});
    std::sort(members_.begin() + static_cast<std::ptrdiff_t>(outer), members_.end(),
              [](const Member& a, const Member& b) { return a.offset < b.offset; });
    for (std::size_t i = outer; i < members_.size(); ++i) {
      const auto [offset, key, value] = members_[i];
      if (stops_at_marker_ && key == marker_key) return false;
      if (!document_.add(Datum::string(key), offset) || !add(*value)) return false;
    }
    members_.resize(outer);
    return true;
  }

  std::string_view word_at(std::size_t offset) const {
    const std::string_view rest = text_.substr(offset);
    const auto ends_word = [](char c) {
      return c <= ' ' || c == ',' || c == ']' || c == '}' || c == '#';
    };
    return {rest.begin(), std::ranges::find_if(rest, ends_word)};
  }

  /// By its digits, of which a decimal type may keep more than a double does.
  bool add_float(double value, std::size_t offset) {
    if (!std::isfinite(value)) return document_.add(Datum::float64(value), offset);
    const std::string_view word = word_at(offset + (text_[offset] == '+' ? 1 : 0));
    if (word.find('_') == word.npos) return document_.add(Datum::number_text(word), offset);
    std::string digits(word);
    std::erase(digits, '_');
    return document_.add(Datum::number_text(digits), offset);
  }

  /// By its text, as toml++ cuts off what is finer than a nanosecond.
  bool add_time(bool has_both, std::size_t offset) {
    constexpr std::size_t date_size = 10;
    std::string time(word_at(offset));
    if (has_both && time.size() == date_size)
      time.append("T").append(word_at(offset + date_size + 1));
    std::ranges::replace(time, 't', 'T');
    std::ranges::replace(time, 'z', 'Z');
    return document_.add(Datum::string(time), offset);
  }

  std::string_view text_;
  Offsets offsets_;
  DocumentBuilder& document_;
  /// Of the tables that are open.
  std::vector<Member> members_;
  bool stops_at_marker_;
};

std::string_view line_at(std::string_view text, std::size_t start) {
  return text.substr(start, text.find('\n', start) - start);
}

/// The first equals sign outside quotes.
std::size_t end_of_key(std::string_view line) {
  std::size_t at = line.find_first_of("=\"'");
  while (at != line.npos && line[at] != '=' && (at = line.find(line[at], at + 1)) != line.npos)
    at = line.find_first_of("=\"'", at + 1);
  return at;
}

/// Whether that offset of the line lies in a value that starts with a letter.
bool is_in_bare_word(std::string_view line, std::size_t offset) {
  const std::size_t equals = end_of_key(line);
  const std::size_t value =
      equals != line.npos ? line.find_first_not_of(" \t", equals + 1) : equals;
  return value <= offset && offset <= line.find_first_of(" \t", value) &&
         (line[value] | 0x20) >= 'a' && (line[value] | 0x20) <= 'z';
}

/// Adds what comes before the line of an error, and leaves the document open at the key of that
/// line, or else in its table. That takes parsing again, with a marker in the place of the error.
void lead_up_to(std::string_view text, std::size_t line, DocumentBuilder& document) {
  const std::string_view rest = line_at(text, line);
  const std::size_t equals = end_of_key(rest);
  if (equals == std::string_view::npos) return;
  try {
    const ::toml::table keys = ::toml::parse(std::string(rest.substr(0, equals)) + "=0");
    const std::string before = std::string(text.substr(0, line)).append(marker_text);
    const ::toml::table tables = parse_tables(before);
    TableReader reader(before, document, true);
    if (reader.add(tables)) return;
    for (const ::toml::table* table = &keys; table != nullptr && !table->empty();) {
      document.add(Datum::string(table->cbegin()->first.str()), line);
      table = table->cbegin()->second.as_table();
      if (table != nullptr) document.add(Datum::object(), line);
    }
  } catch (const ::toml::parse_error&) {
    // The line has no key, or is not the first of its value; so the error has no path.
  }
}

/// toml++ finds that a header leads through a value only when it has left that line.
std::size_t offset_of(const ::toml::parse_error& error, std::string_view text) {
  const std::size_t offset = Offsets(text).of(error.source().begin);
  try {
    if (error.description().find("table header: cannot") != std::string_view::npos)
      static_cast<void>(parse_tables(text.substr(0, offset)));
    return offset;
  } catch (const ::toml::parse_error&) {
    return text.find('[', text.rfind('\n', offset - 2) + 1);
  }
}

void refuse(std::string_view text, const ::toml::parse_error& error, DocumentBuilder& document) {
  const std::size_t offset = offset_of(error, text);
  const std::size_t line = text.substr(0, offset).rfind('\n') + 1;
  lead_up_to(text, line, document);
  std::string reason(error.description());
  if (constexpr std::string_view start = "Error while parsing "; reason.starts_with(start))
    reason.replace(0, start.size(), "bad ");
  const auto says = [&reason](std::string_view words) {
    return reason.find(words) != std::string::npos;
  };
  Errc code = Errc::syntax;
  if (says("cannot redefine")) code = Errc::duplicate;
  if (says("is not representable in 64 bits") || says("could not be interpreted as a value"))
    code = Errc::range;
  if (says("exceeded maximum nested") || says("exceeds length limit")) code = Errc::limit;
  if (code == Errc::syntax && !says("bad string") &&
      is_in_bare_word(line_at(text, line), offset - line))
    reason += "; a string stands in quotes";
  document.fail(std::move(reason), offset, code);
}

}  // namespace

void read_toml(std::string_view input, DocumentBuilder& document) {
  // toml++ would pass over it, and count no column for it.
  if (input.starts_with("\xEF\xBB\xBF")) {
    document.fail("the input has a second byte-order mark", 0);
    return;
  }
  // TOML has no lines that end in CR alone, but a file that has only those can mean nothing else.
  std::string with_feeds;
  if (input.find('\n') == std::string_view::npos && input.find('\r') != std::string_view::npos) {
    std::ranges::replace(with_feeds = input, '\r', '\n');
    input = with_feeds;
  }
  const std::size_t max_depth = std::min(document.options().max_depth, deepest);
  // Up to that, the document itself finds what is too deep, and knows its path.
  if (const std::optional<std::size_t> offset = find_too_deep(input, deepest)) {
    document.fail("the depth of nesting exceeds the limit of " + std::to_string(max_depth) +
                      (max_depth < deepest ? " (Options::max_depth)" : ""),
                  *offset, Errc::limit);
    return;
  }
  try {
    TableReader(input, document, false).add(parse_tables(input));
  } catch (const ::toml::parse_error& error) {
    refuse(input, error, document);
  }
}

}  // namespace rebox::detail
