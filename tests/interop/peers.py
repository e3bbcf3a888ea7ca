"""Checks what rebox wrote with cbor2, msgpack, PyYAML and tomllib, and writes the same for rebox."""

import sys
import tomllib
from datetime import datetime, timezone
from decimal import Decimal
from pathlib import Path
from uuid import UUID

import cbor2
import msgpack
import yaml

FOLDER = Path(sys.argv[1])
TIMED = {
    "id": 9007199254740993,
    "nick": None,
    "shapes": [{"type": "circle", "radius": 2}, {"type": "square", "side": 3}],
    "integers": [-(2**63), -33, 0, 65536, 2**63 - 1],
    "doubles": [sys.float_info.max, 5e-324, -0.0, 0.1 + 0.2, 1e23, 100.0, 1.5, float("-inf")],
    "texts": ['é東😀\0\n"\\', "NO", "1.10", "1:30", "2024-02-29", "", "a\n b\n", "null", "a: b"],
    "bytes": bytes([0, 251, 255, 16]),
    "by_id": {-1: True, 300: False},
    "times": [datetime.fromtimestamp(at, timezone.utc) for at in (1709214307, 1709214307.5, -1)],
}
TAGGED = TIMED | {
    "amount": Decimal("98765432109876543210.01"),
    "big": -(2**100),
    "uuid": UUID("123e4567-e89b-12d3-a456-426614174000"),
}


def ours(name: str) -> bytes:
    return (FOLDER / f"for-{name}").read_bytes()


def check(peer: str, read: dict[str, object], expected: dict[str, object]) -> None:
    # By repr, which tells 100.0 from 100 and -0.0 from 0.0.
    for key in read.keys() | expected.keys():
        if repr(read.get(key, "absent")) != repr(expected.get(key, "absent")):
            sys.exit(f"{peer} read {key} as {read.get(key, 'absent')!r}")
    print(f"{peer} read what rebox wrote, and every value is equal")


check("cbor2", cbor2.loads(ours("python.cbor")), TAGGED)
if cbor2.loads(ours("python-canonical.cbor")) != TAGGED:
    sys.exit("cbor2 read other values from deterministic CBOR")
check("msgpack", msgpack.unpackb(ours("python.msgpack"), timestamp=3, strict_map_key=False), TIMED)
stamps = ["2024-02-29T13:45:07Z", "2024-02-29T13:45:07.500Z", "1969-12-31T23:59:59Z"]
check("PyYAML", yaml.safe_load(ours("python.yaml")), TIMED | {"times": stamps})
in_toml = TIMED | {"bytes": "APv/EA==", "by_id": {"-1": True, "300": False}}
del in_toml["nick"]
check("tomllib", tomllib.loads(ours("python.toml").decode()), in_toml)

theirs = {
    "python.cbor": cbor2.dumps(TAGGED),
    "python-canonical.cbor": cbor2.dumps(TAGGED, canonical=True, datetime_as_timestamp=True),
    "python.msgpack": msgpack.packb(TIMED, datetime=True),
    "python.yaml": yaml.safe_dump(TIMED).encode(),
}
for name, content in theirs.items():
    (FOLDER / f"from-{name}").write_bytes(content)
