// Value classes that many tests use.
#pragma once

#include <cstdint>
#include <optional>
#include <stdexcept>
#include <string>

#include <rebox/rebox.hpp>

namespace values {

struct Id : rebox::Value<Id, std::int64_t> {
  using Value::Value;
};
struct Sku : rebox::Value<Sku, std::string> {
  using Value::Value;
};
struct Nick : rebox::Value<Nick, std::optional<std::string>> {
  using Value::Value;
};
struct Quantity : rebox::Value<Quantity, int> {
  using Value::Value;
  static void validate(const int& count) {
    if (count < 1) throw std::invalid_argument("a quantity is positive");
  }
};

class Email {
 public:
  explicit Email(std::string text) : text_(std::move(text)) {
    if (text_.find('@') == std::string::npos) throw std::invalid_argument("an address has an @");
  }
  const std::string& text() const { return text_; }
  auto operator<=>(const Email&) const = default;

 private:
  std::string text_;
};
REBOX_VALUE_CLASS(Email, &Email::text)

struct Point {
  int x;
  int y;
  bool operator==(const Point&) const = default;
};
BOOST_DESCRIBE_STRUCT(Point, (), (x, y))

enum class Colour { red, green, blue };
BOOST_DESCRIBE_ENUM(Colour, red, green, blue)

/// One member of any type.
template <class T>
struct Holder {
  T v;
  BOOST_DESCRIBE_CLASS(Holder, (), (v), (), ())
};

struct User {
  Id id;
  Email email;
  Nick nickname;
  int age = 21;
};
BOOST_DESCRIBE_STRUCT(User, (), (id, email, nickname, age))

}  // namespace values

using namespace values;
