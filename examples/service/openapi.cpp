// The paths are written by hand, and the schemas come from the mapper.
#include <rebox/yaml.hpp>

#include "api.hpp"

namespace store {
namespace {

constexpr std::string_view outline = R"(
openapi: 3.1.0
info: {title: Pet store}
paths:
  /pets:
    get:
      responses:
        "200":
          description: Every pet. The schema is that of one record.
          content:
            application/jsonl: &pet {schema: {$ref: "#/components/schemas/Pet"}}
            application/cbor-seq: *pet
        default: &problem
          description: What is wrong.
          content:
            application/problem+json: {schema: {$ref: "#/components/schemas/Problem"}}
    post:
      security: &staff [staff: []]
      requestBody:
        required: true
        content:
          application/json: &input {schema: {$ref: "#/components/schemas/PetInput"}}
          application/cbor: *input
      responses:
        "201": &one
          description: The pet.
          content: {application/json: *pet, application/cbor: *pet}
        default: *problem
  /pets/{id}:
    parameters:
      - {name: id, in: path, required: true, schema: {$ref: "#/components/schemas/PetId"}}
    get:
      responses: {"200": *one, default: *problem}
    patch:
      security: *staff
      requestBody:
        description: A merge patch (RFC 7386), with any of the properties of a PetInput.
        required: true
        content:
          application/merge-patch+json: &patch {schema: {type: object}}
          application/cbor: *patch
      responses: {"200": *one, default: *problem}
components:
  securitySchemes:
    staff: {type: http, scheme: bearer}
)";

}  // namespace

boost::json::value openapi(const rebox::Mapper& mapper, std::string_view version) {
  auto schemas = rebox::schemas<Pet, rebox::Problem>(mapper, rebox::Direction::write);
  const auto requests = rebox::schemas<Pet>(mapper, rebox::Direction::read, "Input");
  schemas.as_object().insert(requests.as_object().begin(), requests.as_object().end());

  auto document = rebox::Mapper{rebox::yaml()}.read<boost::json::object>(outline);
  document["info"].as_object()["version"] = version;
  document["servers"].emplace_array().push_back(
      boost::json::object{{"url", '/' + std::string(version)}});
  document["components"].as_object()["schemas"] = std::move(schemas);
  return document;
}

}  // namespace store
