// The documents that consist of one kind of value: numbers, counters or text.
#include <array>
#include <string_view>

#include "models/counters.hpp"
#include "models/reflect.hpp"
#include "workloads/dice.hpp"
#include "workloads/documents.hpp"

namespace bench {
namespace {

/// An array of about 1 MB.
std::string array_of(const auto& element) {
  std::string json;
  while (json.size() < 1'000'000) json += (json.empty() ? '[' : ',') + element();
  return json + ']';
}

std::string digits(Dice& dice, std::int64_t count) {
  std::string text;
  for (; count > 0; --count) text += static_cast<char>('0' + dice.between(0, 9));
  return text;
}

/// From one digit to `most`, each length as likely as another.
std::string small_integer(Dice& dice, std::int64_t most) {
  return std::to_string(std::stoll(digits(dice, dice.between(1, most))));
}

std::string number(Dice& dice, Numbers kind) {
  if (kind == Numbers::integers) return small_integer(dice, 4);
  if (kind == Numbers::fractions) return "0." + digits(dice, 12);
  std::string text = dice.between(1, 5) == 1 ? "-" : "";
  text += small_integer(dice, 3) + '.';
  return text + digits(dice, dice.between(1, 3));
}

/// As it stands in JSON. About one word in eight has an escape.
std::string prose(Dice& dice, std::int64_t words) {
  constexpr std::array plain{"the",     "harbour", "was",   "closed",    "for",      "a",
                             "council", "meeting", "after", "residents", "objected", "to",
                             "plans",   "café",    "and",   "yesterday,"};
  constexpr std::array escaped{R"(\"never\")", R"(again.\n)",        R"(end.\n\n)",
                               R"(\titem)",    R"(C:\\logs\\today)", R"(said:\r\n)"};
  std::string text = dice.pick(plain);
  while (--words > 0) {
    text += ' ';
    text += dice.between(1, 8) == 1 ? dice.pick(escaped) : dice.pick(plain);
  }
  return '"' + text + '"';
}

}  // namespace

std::string number_series(Numbers kind) {
  Dice dice;
  return R"({"name":"sensor","values":)" + array_of([&] { return number(dice, kind); }) + '}';
}

std::string counter_samples() {
  Dice dice;
  return array_of([&] {
    std::string json;
    for_each_member<counters::Sample>([&]<class Member>(Member) {
      using Type = std::remove_cvref_t<decltype(counters::Sample().*Member::pointer)>;
      json += (json.empty() ? "{\"" : ",\"") + std::string(name_of<Member>) + "\":";
      json += Optional<Type> && dice.between(1, 3) != 1 ? "null" : small_integer(dice, 3);
    });
    return json + '}';
  });
}

std::string article_array() {
  Dice dice;
  return array_of([&] {
    std::string json = R"({"title":)" + prose(dice, dice.between(4, 12));
    json += R"(,"author":)" + prose(dice, 2);
    return json + R"(,"body":)" + prose(dice, dice.between(100, 900)) + '}';
  });
}

}  // namespace bench
