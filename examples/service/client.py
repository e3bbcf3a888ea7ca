"""Drives the service, and holds each response against the schema that it serves.

The arguments are the command that starts it, without the file of settings.
"""

import io
import json
import subprocess
import sys
import tempfile
import unittest
from http.client import HTTPConnection
from pathlib import Path
from typing import Any

import cbor2
from jsonschema import Draft202012Validator

COMMAND = sys.argv[1:]
JSON, CBOR, PATCH = "application/json", "application/cbor", "application/merge-patch+json"
REX = {"name": "Rex", "grams": 4500, "owner_email": "ada@example.com", "door_code": "1234"}


def records_of(body: bytes, media_type: str) -> list[Any]:
    if "cbor" not in media_type:
        return [json.loads(line) for line in body.splitlines()]
    stream, records = io.BytesIO(body), []
    while stream.tell() < len(body):
        records.append(cbor2.load(stream))
    return records


class Service(unittest.TestCase):
    def setUp(self) -> None:
        settings = str(Path(__file__).with_name("settings.yaml"))
        self.server = subprocess.Popen([*COMMAND, settings], stdout=subprocess.PIPE, text=True)
        self.addCleanup(self.stop)
        assert self.server.stdout is not None
        port = int(self.server.stdout.readline().rsplit(":", 1)[1])
        self.connection = HTTPConnection("127.0.0.1", port, timeout=60)
        self.addCleanup(self.connection.close)
        self.documents: dict[str, Any] = {}
        for version in ("v1", "v2"):
            self.connection.request("GET", f"/{version}/openapi.json")
            self.documents[version] = json.load(self.connection.getresponse())

    def stop(self) -> None:
        self.server.terminate()
        self.server.communicate(timeout=60)
        self.assertEqual(self.server.returncode, 0)

    def validator(self, version: str, schema: dict[str, Any]) -> Draft202012Validator:
        return Draft202012Validator({**schema, "components": self.documents[version]["components"]})

    def call(
        self, method: str, path: str, body: Any = None, *,
        sends: str = JSON, accept: str = "*/*", staff: bool = True,
    ) -> tuple[int, Any]:
        """The status and the body, which has been held against its schema."""
        headers = {"Content-Type": sends, "Accept": accept}
        if staff:
            headers["Authorization"] = "Bearer change-me"
        sent = body
        if isinstance(body, dict):
            sent = cbor2.dumps(body) if sends == CBOR else json.dumps(body)
        self.connection.request(method, path, sent, headers)
        self.response = self.connection.getresponse()
        status, media_type = self.response.status, self.response.headers["Content-Type"]
        records = records_of(self.response.read(), media_type)

        version = "v2" if path.startswith("/v2") else "v1"
        routes = self.documents[version]["paths"]["/pets/{id}" if "/pets/" in path else "/pets"]
        operation = routes.get(method.lower(), routes["get"])
        answer = operation["responses"][str(status) if status < 400 else "default"]
        for record in records:
            self.validator(version, answer["content"][media_type]["schema"]).validate(record)
        if status < 400 and body is not None:
            schema = operation["requestBody"]["content"][sends]["schema"]
            self.validator(version, schema).validate(body)
        return status, records if media_type.endswith(("jsonl", "seq")) else records[0]

    def test_two_versions_show_one_pet(self) -> None:
        in_v1 = {"id": 1, "name": "Rex", "grams": 4500, "status": "for_sale", "tags": []}
        in_v2 = {"id": 1, "name": "Rex", "kg": 4.5, "status": "FOR_SALE", "tags": []}
        email = "ada@example.com"
        created = self.call("POST", "/v1/pets", {**REX, "id": 99})
        self.assertEqual(created, (201, {**in_v1, "owner_email": email}))
        self.assertEqual(self.response.headers["Location"], "pets/1")
        self.assertEqual(self.call("GET", "/v2/pets/1"), (200, {**in_v2, "ownerEmail": email}))
        self.assertEqual(self.call("GET", "/v2/pets/1", staff=False), (200, in_v2))
        self.assertEqual(self.call("GET", "/v1/pets", staff=False), (200, [in_v1]))

    def test_the_format_follows_the_headers(self) -> None:
        _, pet = self.call("POST", "/v2/pets", {"name": "Zoë", "kg": 0.035}, sends=CBOR)
        self.assertEqual((pet["name"], pet["kg"]), ("Zoë", 0.035))
        for accept, media_type in [
            (CBOR, CBOR),
            (f"{CBOR};q=0.5, {JSON}", JSON),
            (f"text/html, {CBOR};q=0.9, */*;q=0.1", CBOR),
        ]:
            self.assertEqual(self.call("GET", "/v2/pets/1", accept=accept), (200, pet))
            self.assertEqual(self.response.headers["Content-Type"], media_type)
        self.assertEqual(self.call("GET", "/v2/pets/1", accept="text/html")[0], 406)
        self.assertEqual(self.call("POST", "/v2/pets", "a", sends="text/plain")[0], 415)

    def test_a_bad_body_gets_all_its_errors(self) -> None:
        body = {"kg": -1, "ownerEmail": "ada", "tags": [7], "colour": "red"}
        for sends in (JSON, CBOR):
            status, problem = self.call("POST", "/v2/pets", body, sends=sends)
            errors = [(error["pointer"], error["code"]) for error in problem["errors"]]
            self.assertEqual(status, 400)
            self.assertCountEqual(errors, [
                ("#/kg", "rejected"), ("#/ownerEmail", "rejected"), ("#/tags/0", "type"),
                ("#/colour", "unknown"), ("#/name", "missing"),
            ])
            self.assertIn("an address has an @", [error["detail"] for error in problem["errors"]])
        self.assertEqual(self.call("POST", "/v2/pets", "{")[1]["errors"][0]["code"], "syntax")
        self.assertEqual(self.call("GET", "/v2/pets"), (200, []))

    def test_a_patch_is_merged_whole_or_not_at_all(self) -> None:
        self.call("POST", "/v1/pets", REX)
        patch = {"id": 5, "kg": 5, "status": "SOLD", "ownerEmail": None}
        after = {"id": 1, "name": "Rex", "kg": 5, "status": "SOLD", "tags": [], "ownerEmail": None}
        self.assertEqual(self.call("PATCH", "/v2/pets/1", patch, sends=PATCH), (200, after))
        status, problem = self.call("PATCH", "/v2/pets/1", {"name": "Max", "kg": 0.0015}, sends=PATCH)
        self.assertEqual((status, problem["errors"][0]["pointer"]), (400, "#/kg"))
        self.assertEqual(self.call("GET", "/v2/pets/1"), (200, after))
        _, pet = self.call("PATCH", "/v2/pets/1", {"status": None}, sends=PATCH)
        self.assertEqual(pet["status"], "FOR_SALE")

    def test_a_long_list_is_streamed(self) -> None:
        for number in range(20):
            self.call("POST", "/v1/pets", {"name": "x" * 1000, "grams": number + 1})
        for accept in ("application/jsonl", "application/cbor-seq"):
            _, pets = self.call("GET", "/v1/pets", accept=accept)
            self.assertEqual([pet["grams"] for pet in pets], list(range(1, 21)))
            self.assertEqual(self.response.headers["Content-Type"], accept)
            self.assertEqual(self.response.headers["Transfer-Encoding"], "chunked")

    def test_what_is_refused_before_any_pet_is_read(self) -> None:
        self.assertEqual(self.call("GET", "/v1/pets/7")[0], 404)
        self.assertEqual(self.call("GET", "/v3/pets")[0], 404)
        for segment in ("seven", "4294967297"):
            status, problem = self.call("GET", f"/v1/pets/{segment}")
            self.assertEqual(status, 400)
            self.assertRegex(problem["detail"], f"^the id in the path: expected .*{segment}")
        self.connection.request("HEAD", "/v1/pets")
        self.assertEqual(self.connection.getresponse().read(), b"")
        self.assertEqual(self.call("DELETE", "/v1/pets/1")[0], 405)
        self.assertEqual(self.call("POST", "/v1/pets", REX, staff=False)[0], 401)
        self.assertEqual(self.call("POST", "/v1/pets", {**REX, "name": "x" * 200_000})[0], 413)

    def test_each_direction_has_its_own_properties(self) -> None:
        schemas = self.documents["v2"]["components"]["schemas"]
        for schema in schemas.values():
            Draft202012Validator.check_schema(schema)
        response, request = schemas["Pet"], schemas["PetInput"]
        self.assertEqual(response["required"], ["id", "name", "kg", "status", "tags"])
        self.assertEqual(request["required"], ["name", "kg"])
        self.assertEqual(request["properties"]["id"], {"readOnly": True})
        self.assertTrue(response["properties"]["id"]["readOnly"])
        self.assertTrue(request["properties"]["doorCode"]["writeOnly"])
        self.assertNotIn("doorCode", response["properties"])

    def test_bad_settings_stop_the_start(self) -> None:
        with tempfile.NamedTemporaryFile("w", suffix=".yaml") as file:
            print("staff_token: a\nport: 70000", file=file, flush=True)
            run = subprocess.run([*COMMAND, file.name], capture_output=True, text=True, timeout=60)
        self.assertEqual(run.returncode, 1)
        self.assertIn(".yaml: /port (line 2, column 7)", run.stderr)


if __name__ == "__main__":
    unittest.main(argv=sys.argv[:1])
