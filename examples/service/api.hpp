// The API, apart from the server that carries it.
#pragma once

#include <chrono>
#include <filesystem>
#include <functional>
#include <map>
#include <string>
#include <string_view>

#include "model.hpp"

namespace store {

struct Settings {
  std::uint16_t port;
  std::size_t body_limit = 65536;
  std::chrono::seconds timeout{30};
  std::string staff_token;
};
BOOST_DESCRIBE_STRUCT(Settings, (), (port, body_limit, timeout, staff_token))

Settings read_settings(const std::filesystem::path& yaml_file);

struct Request {
  std::string_view method;
  std::string_view target;
  std::string_view content_type;
  std::string_view accept;
  std::string_view authorization;
  std::string_view body;
};

struct Reply {
  int status = 200;
  std::map<std::string, std::string> headers{};
  std::string body{};
  /// If it is set, the body is streamed: it gives each piece in turn, and then an empty one.
  std::function<std::string()> next_piece{};
};

Reply refusal(const rebox::Problem& problem);

/// The OpenAPI 3.1 document of one version.
boost::json::value openapi(const rebox::Mapper& mapper, std::string_view version);

/// It has no lock, as the server has one thread. Its mappers would need none.
class Api {
 public:
  explicit Api(std::string staff_token);

  /// Throws a `rebox::Error` for a bad request.
  Reply answer(const Request& request);

 private:
  /// A mapper resolves each type once, so these are kept.
  struct Version {
    Version(const rebox::Mapper& mapper, std::string_view name);

    rebox::Mapper json;
    rebox::Mapper cbor;
    /// For the segments of a path, which are all text.
    rebox::Mapper segments;
    std::string openapi_text;
  };

  /// One request's way in and way out.
  struct Exchange;

  Reply list(const Exchange& exchange) const;
  Reply create(const Exchange& exchange);

  std::string staff_token_;
  std::map<std::string_view, Version> versions_;
  std::map<PetId, Pet> pets_;
};

}  // namespace store
