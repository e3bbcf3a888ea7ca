#include "support/prefix_format.hpp"

#include <charconv>

namespace prefix {
namespace {

using rebox::Datum;

template <class Number>
std::string digits(Number number) {
  char text[32];
  if constexpr (std::is_floating_point_v<Number>) {
    return {text, std::to_chars(text, std::end(text), number, std::chars_format::general).ptr};
  } else {
    return {text, std::to_chars(text, std::end(text), number).ptr};
  }
}

std::string head_of(const Datum& datum) {
  switch (datum.kind()) {
    case Datum::Kind::null:
      return "n";
    case Datum::Kind::boolean:
      return datum.as_bool() ? "t" : "f";
    case Datum::Kind::signed_integer:
      return 'i' + digits(datum.as_signed()) + ';';
    case Datum::Kind::unsigned_integer:
      return 'u' + digits(datum.as_unsigned()) + ';';
    case Datum::Kind::float32:
      return 'r' + digits(static_cast<float>(datum.as_double())) + ';';
    case Datum::Kind::float64:
      return 'r' + digits(datum.as_double()) + ';';
    case Datum::Kind::number_text:
      return '#' + std::string(datum.text()) + ';';
    case Datum::Kind::string:
      return 's' + digits(datum.size()) + ':' + std::string(datum.text());
    case Datum::Kind::bytes:
      return 'b' + digits(datum.size()) + ':' + std::string(datum.text());
    default:
      return (datum.kind() == Datum::Kind::array ? 'a' : 'o') + digits(datum.size()) + ':';
  }
}

void write(const rebox::Node& node, std::string& out) {
  out += head_of(node.datum());
  for (const rebox::Node item : node) {
    if (node.datum().kind() == Datum::Kind::object) out += head_of(Datum::string(item.key()));
    write(item, out);
  }
}

class Parser {
 public:
  Parser(std::string_view input, rebox::DocumentBuilder& document)
      : input_(input), document_(document) {}

  void parse() {
    while (at_ < input_.size() && value()) {
    }
  }

 private:
  bool value() {
    const std::size_t start = at_;
    if (start == input_.size()) return document_.fail("expected a value", start);
    const std::optional<Datum> datum = head(input_[at_++]);
    if (!datum.has_value()) return document_.fail("this is no value", start);
    if (!document_.add(*datum, start)) return false;
    if (datum->token() < rebox::Token::array) return true;
    for (std::size_t i = 0; i < datum->size(); ++i) {
      if ((datum->kind() == Datum::Kind::object && !value()) || !value()) return false;
    }
    return document_.close(at_);
  }

  std::optional<Datum> head(char letter) {
    if (letter == 'n') return Datum();
    if (letter == 't' || letter == 'f') return Datum::boolean(letter == 't');
    if (letter == 'i') return number(';', &Datum::signed_integer);
    if (letter == 'u') return number(';', &Datum::unsigned_integer);
    if (letter == 'r') return number(';', &Datum::float64);
    if (letter == 'o') return number(':', &Datum::object);
    if (letter == '#') return Datum::number_text(up_to(';'));
    const std::optional<Datum> array = number(':', &Datum::array);
    if (letter == 'a' || !array.has_value()) return array;
    if ((letter != 's' && letter != 'b') || array->size() > input_.size() - at_) return {};
    const std::string_view text = input_.substr(at_, array->size());
    at_ += text.size();
    return letter == 's' ? Datum::string(text) : Datum::bytes(text);
  }

  /// Empty if the mark does not come.
  std::string_view up_to(char mark) {
    const std::size_t end = input_.find(mark, at_);
    if (end == std::string_view::npos) return {};
    const std::size_t first = std::exchange(at_, end + 1);
    return input_.substr(first, end - first);
  }

  template <class Number>
  std::optional<Datum> number(char mark, Datum (*make)(Number) noexcept) {
    const std::string_view text = up_to(mark);
    Number number{};
    const auto [past, error] = std::from_chars(text.data(), text.data() + text.size(), number);
    if (error != std::errc() || past != text.data() + text.size()) return std::nullopt;
    return make(number);
  }

  std::string_view input_;
  rebox::DocumentBuilder& document_;
  std::size_t at_ = 0;
};

}  // namespace

rebox::Format format() {
  return {.name = "prefix",
          .read = [](std::string_view input,
                     rebox::DocumentBuilder& document) { Parser(input, document).parse(); },
          .write = &write};
}

rebox::Module module() { return rebox::Module{"prefix"}.format(format()); }

}  // namespace prefix
