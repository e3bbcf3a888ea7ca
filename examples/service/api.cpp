#include "api.hpp"

#include <boost/algorithm/string.hpp>
#include <cstdlib>
#include <sstream>

#include <rebox/cbor.hpp>
#include <rebox/yaml.hpp>

namespace store {
namespace {

/// "application/json" of "Application/JSON; charset=utf-8".
std::string media_type(std::string_view header) {
  return boost::to_lower_copy(boost::trim_copy(std::string(header.substr(0, header.find(';')))));
}

enum class Wire { json, cbor };

std::optional<Wire> wire_of(std::string_view type) {
  if (type == "application/cbor" || type == "application/cbor-seq") return Wire::cbor;
  if (type == "application/json" || type == "application/jsonl" ||
      type == "application/merge-patch+json")
    return Wire::json;
  return std::nullopt;
}

/// Of the formats that we have, the one with the highest `q`.
std::optional<Wire> preferred(std::string_view accept) {
  std::istringstream choices{std::string(accept.empty() ? "*/*" : accept)};
  std::optional<Wire> best;
  double best_weight = 0;
  for (std::string choice; std::getline(choices, choice, ',');) {
    const std::string type = media_type(choice);
    const auto wire = type == "*/*" || type == "application/*" ? Wire::json : wire_of(type);
    const std::size_t q = choice.find("q=");
    const double weight = q == std::string::npos ? 1 : std::strtod(&choice[q + 2], nullptr);
    if (wire && weight > best_weight) std::tie(best, best_weight) = std::pair(wire, weight);
  }
  return best;
}

bool is_bearer(std::string_view authorization, std::string_view token) {
  constexpr std::string_view scheme = "Bearer ";
  return boost::istarts_with(authorization, scheme) && authorization.substr(scheme.size()) == token;
}

Reply not_allowed(const char* methods) {
  Reply reply = refusal({.title = "Method Not Allowed", .status = 405});
  reply.headers["Allow"] = methods;
  return reply;
}

}  // namespace

Settings read_settings(const std::filesystem::path& yaml_file) {
  return rebox::Mapper{rebox::yaml()}.read_file<Settings>(yaml_file);
}

Reply refusal(const rebox::Problem& problem) {
  static const rebox::Mapper mapper;
  Reply reply{
      problem.status, {{"Content-Type", "application/problem+json"}}, mapper.write(problem)};
  if (problem.status == 401) reply.headers["WWW-Authenticate"] = "Bearer";
  return reply;
}

Api::Version::Version(const rebox::Mapper& mapper, std::string_view name)
    : json(mapper),
      cbor(mapper.with(rebox::cbor())),
      segments(mapper.with(rebox::Options{.allow_quoted_scalars = true})) {
  mapper.check<Pet>();  // a wrong mapping stops the start, and no request
  openapi_text = mapper.write_pretty(openapi(mapper, name));
}

struct Api::Exchange {
  const Request& request;
  const rebox::Mapper& in;
  rebox::Mapper out;
  Wire wire;

  Reply reply(int status, const Pet& pet) const {
    const char* const type = wire == Wire::cbor ? "application/cbor" : "application/json";
    return {status, {{"Content-Type", type}}, out.write(pet)};
  }
};

Api::Api(std::string staff_token)
    : staff_token_(std::move(staff_token)),
      versions_{{"v1", Version(version_1(), "v1")}, {"v2", Version(version_2(), "v2")}} {}

Reply Api::answer(const Request& request) {
  std::vector<std::string> path;  // "", the version, "pets" and maybe an id
  boost::split(path, request.target.substr(0, request.target.find('?')), boost::is_any_of("/"));
  const rebox::Problem not_found{.title = "Not Found", .status = 404};
  if (path.size() < 3 || path.size() > 4 || !versions_.contains(path[1])) return refusal(not_found);
  const Version& version = versions_.at(path[1]);
  const bool is_get = request.method == "GET";
  if (path.size() == 3 && path[2] == "openapi.json") {
    if (!is_get) return not_allowed("GET");
    return {200, {{"Content-Type", "application/json"}}, version.openapi_text};
  }
  if (path[2] != "pets") return refusal(not_found);
  const bool is_list = path.size() == 3;
  if (!is_get && request.method != (is_list ? "POST" : "PATCH"))
    return not_allowed(is_list ? "GET, POST" : "GET, PATCH");

  const Role role = is_bearer(request.authorization, staff_token_) ? Role::staff : Role::visitor;
  const std::optional<Wire> sent = wire_of(media_type(request.content_type));
  const std::optional<Wire> wanted = preferred(request.accept);
  if (role != Role::staff && !(is_get && request.authorization.empty()))
    return refusal({.title = "Unauthorized", .status = 401});
  if (!is_get && !sent) return refusal({.title = "Unsupported Media Type", .status = 415});
  if (!wanted) return refusal({.title = "Not Acceptable", .status = 406});
  const Exchange exchange{request, sent == Wire::cbor ? version.cbor : version.json,
                          (wanted == Wire::cbor ? version.cbor : version.json).in_context(role),
                          *wanted};
  if (is_list) return is_get ? list(exchange) : create(exchange);

  auto found = pets_.end();
  try {
    found = pets_.find(version.segments.from_tree<PetId>(boost::json::value(path[3])));
  } catch (const rebox::Error& error) {
    return refusal({.detail = "the id in the path: " + error.reason()});
  }
  if (found == pets_.end()) return refusal(not_found);
  if (!is_get) exchange.in.update(found->second, request.body);  // all of the patch, or none
  return exchange.reply(200, found->second);
}

Reply Api::list(const Exchange& exchange) const {
  const char* const type =
      exchange.wire == Wire::cbor ? "application/cbor-seq" : "application/jsonl";
  // Other requests run between the pieces, so it keeps an id and no iterator.
  const auto next_piece = [this, out = exchange.out, last = PetId{}]() mutable {
    std::ostringstream piece;
    rebox::RecordWriter lines = out.lines_writer(piece);
    for (auto next = pets_.upper_bound(last); next != pets_.end() && piece.tellp() < 4096; ++next) {
      lines.write(next->second);
      last = next->first;
    }
    return std::move(piece).str();
  };
  return {.headers = {{"Content-Type", type}}, .next_piece = next_piece};
}

Reply Api::create(const Exchange& exchange) {
  // Reading stops at the first error; only a bad body pays for finding them all.
  rebox::Result<Pet> pet = exchange.in.try_read<Pet>(exchange.request.body);
  if (!pet) return refusal(rebox::problem(exchange.in.validate<Pet>(exchange.request.body)));
  const PetId id{static_cast<std::uint32_t>(pets_.size() + 1)};
  pet->id = id;
  Reply reply = exchange.reply(201, pets_.emplace(id, *std::move(pet)).first->second);
  reply.headers["Location"] = "pets/" + std::to_string(id.value());
  return reply;
}

}  // namespace store
