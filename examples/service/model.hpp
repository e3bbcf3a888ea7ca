// The one set of structs behind every version and format of the API.
#pragma once

#include <boost/describe/class.hpp>
#include <boost/describe/enum.hpp>
#include <cstdint>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

#include <rebox/rebox.hpp>

namespace store {

struct PetId : rebox::Value<PetId, std::uint32_t> {
  using Value::Value;
};

struct Grams : rebox::Value<Grams, std::int32_t> {
  using Value::Value;
  static void validate(std::int32_t grams) {
    if (grams < 1 || grams > 1'000'000) throw std::invalid_argument("a pet weighs 1 g to 1000 kg");
  }
};

struct Email : rebox::Value<Email, std::string> {
  using Value::Value;
  static void validate(const std::string& text) {
    if (text.find('@') == std::string::npos) throw std::invalid_argument("an address has an @");
  }
};

enum class Status { for_sale, sold };
BOOST_DESCRIBE_ENUM(Status, for_sale, sold)

struct Pet {
  PetId id;
  std::string name;
  Grams weight;
  Status status = Status::for_sale;
  std::vector<std::string> tags;
  std::optional<Email> owner_email;
  std::optional<std::string> door_code;
};
BOOST_DESCRIBE_STRUCT(Pet, (), (id, name, weight, status, tags, owner_email, door_code))

/// Who is asking. It reaches the mapping through `Mapper::in_context`.
enum class Role { visitor, staff };

rebox::Mapper version_1();
rebox::Mapper version_2();

}  // namespace store
