#include "workloads/documents.hpp"

#include <nlohmann/json.hpp>

#include <algorithm>
#include <array>
#include <cstdint>
#include <fstream>
#include <sstream>
#include <stdexcept>
#include <utility>

#include "workloads/dice.hpp"

namespace bench {
namespace {

using Json = nlohmann::ordered_json;

class OrderMaker {
 public:
  explicit OrderMaker(Script script) : script_(script) {}

  Json next() {
    constexpr std::array statuses{"placed", "paid", "shipped", "cancelled"};
    Json order;
    order["id"] = next_id_ += dice_.between(1, 999);
    order["customer_id"] = dice_.between(1, 9'999'999);
    order["status"] = dice_.pick(statuses);
    order["ship_to"]["street"] = digits(1, 400) + ' ';
    order["ship_to"]["street"].get_ref<std::string&>() += words(2, 3);
    order["ship_to"]["city"] = words(1, 2);
    order["ship_to"]["postal_code"] = digits(10'000, 99'999);
    std::int64_t total = 0;
    for (auto count = dice_.between(1, 4); count > 0; --count) {
      Json line;
      line["sku"] = "SKU-" + digits(1'000, 99'999'999);
      line["quantity"] = dice_.between(1, 24);
      line["unit_price"] = dice_.between(49, 29'999);
      line["note"] = note(5);
      total += line["quantity"].get<std::int64_t>() * line["unit_price"].get<std::int64_t>();
      order["lines"].push_back(std::move(line));
    }
    order["total"] = total;
    order["weight_kg"] = static_cast<double>(dice_.between(5, 30'000)) / 1000;
    order["gift"] = dice_.between(1, 8) == 1;
    order["note"] = note(2);
    return order;
  }

 private:
  std::string digits(std::int64_t low, std::int64_t high) {
    return std::to_string(dice_.between(low, high));
  }

  std::string words(std::int64_t fewest, std::int64_t most) {
    constexpr std::array ascii{"north",   "market", "leave",   "garden", "at",      "station",
                               "fragile", "the",    "harbour", "door",   "evening", "mill"};
    constexpr std::array international{"Straße", "château",  "доставка", "λιμάνι",
                                       "東京都", "配達",     "mañana",   "📦",
                                       "서울",   "\"gate\"", "a\\b",     "floor\n2"};
    std::string text;
    for (auto count = dice_.between(fewest, most); count > 0; --count) {
      if (!text.empty()) text += ' ';
      text += dice_.pick(script_ == Script::ascii ? ascii : international);
    }
    return text;
  }

  Json note(std::int64_t one_in) {
    return dice_.between(1, one_in) == 1 ? Json(words(2, 8)) : Json();
  }

  Script script_;
  Dice dice_;
  std::int64_t next_id_ = 4'000'000'000;
};

/// FNV-1a and a final mix, to order keys in a way that has nothing to do with the declared one.
std::uint64_t scramble(const std::string& key) {
  std::uint64_t hash = 0xcbf29ce484222325;
  for (const char c : key) hash = (hash ^ static_cast<unsigned char>(c)) * 0x100000001b3;
  return (hash ^ (hash >> 32)) * 0x9e3779b97f4a7c15;
}

/// Whether an object is one of citm_catalog's maps from ids, whose order is not a type's.
bool is_id_map(const Json& object) {
  return object.begin().key().find_first_not_of("0123456789") == std::string::npos;
}

void rearrange(Json& json, Form form, Dice& dice) {
  if (!json.is_structured() || json.empty()) return;
  for (Json& child : json) rearrange(child, form, dice);
  if (json.is_array() || is_id_map(json)) return;

  std::vector<std::pair<std::uint64_t, std::string>> keys;
  for (const auto& member : json.items()) {
    if (form == Form::sparse && member.value().is_null()) continue;
    const std::uint64_t rank = form == Form::reordered ? scramble(member.key())
                               : form == Form::shuffled
                                   ? static_cast<std::uint64_t>(dice.between(0, 1 << 30))
                                   : keys.size();
    keys.emplace_back(rank, member.key());
  }
  std::ranges::sort(keys);
  Json result = Json::object();
  for (const auto& [rank, key] : keys) result[key] = std::move(json[key]);
  json = std::move(result);
}

/// For text that is indented by no spaces.
std::string on_one_line(const std::string& json) {
  std::string line;
  for (const char c : json) {
    if (c != '\n' || line.back() == ',') line += c == '\n' ? ' ' : c;
  }
  return line;
}

}  // namespace

std::string load(const std::filesystem::path& file) {
  std::ostringstream text;
  if (!(text << std::ifstream(file, std::ios::binary).rdbuf())) {
    throw std::runtime_error("cannot read " + file.string());
  }
  return std::move(text).str();
}

std::string reformat(const std::string& json, Form form) {
  Json tree = Json::parse(json);
  Dice dice;
  rearrange(tree, form, dice);
  if (form == Form::spaced) return on_one_line(tree.dump(0));
  return tree.dump(form == Form::indented ? 2 : -1, ' ', form == Form::escaped);
}

std::string as_cbor(const std::string& json) {
  std::string bytes;
  nlohmann::ordered_json::to_cbor(nlohmann::ordered_json::parse(json), bytes);
  return bytes;
}

std::string as_msgpack(const std::string& json) {
  std::string bytes;
  nlohmann::ordered_json::to_msgpack(nlohmann::ordered_json::parse(json), bytes);
  return bytes;
}

std::string order_array(Script script) {
  OrderMaker maker(script);
  std::string json;
  while (json.size() < 1'000'000) json += (json.empty() ? '[' : ',') + maker.next().dump();
  return json + ']';
}

std::vector<std::string> order_messages() {
  OrderMaker maker(Script::ascii);
  std::vector<std::string> messages(1000);
  for (auto& message : messages) message = maker.next().dump();
  return messages;
}

std::string with_tags(const std::string& json, bool first) {
  Json tree = Json::parse(json);
  for (Json& object : tree) {
    Json tag = {{"type", "order"}};
    if (first) std::swap(object, tag);
    object.update(tag);
  }
  return tree.dump();
}

}  // namespace bench
