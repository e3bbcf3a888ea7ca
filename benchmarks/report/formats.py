"""The formats other than JSON, against rebox's own JSON and against their peers."""

from measure import BINARY, OPERATIONS, Bench, Key
from sections import HEADLINE, Report, Table, by_workload, microseconds, size

OWN = ("cbor", "msgpack")
# The other forms differ only in how their JSON is spelled.
ORDERS = ("reordered", "shuffled", "sparse", "unicode", "bare")


def binary(report: Report, bench: Bench, rounds: int) -> None:
    workloads = [
        name for name in bench.workloads() if name in HEADLINE or name.split("/")[-1] in ORDERS
    ]
    timings = bench.timings(workloads, OPERATIONS, ["rebox", *BINARY], rounds)
    for operation in OPERATIONS:
        rows = by_workload(timings, operation)
        table = Table(
            f"Binary formats, {operation}, in median microseconds (and as a multiple of JSON's):",
            ["workload", "CBOR size", "JSON", *BINARY.values()],
        )
        for name, row in rows.items():
            cells = [f"{microseconds(row[b])} ({row[b] / row['rebox']:.2f}x)" for b in BINARY]
            cbor_size = size(timings[Key(name, operation, "cbor")].size)
            table.rows.append([name, cbor_size, microseconds(row["rebox"]), *cells])
        report.add(table)
        for own in OWN:
            ratios = {name: row[own] / row["rebox"] for name, row in rows.items()}
            for name in HEADLINE:
                report.note(f"{operation} in CBOR or MessagePack, against JSON", f"{ratios[name]:.2f}x")
            worst = max(ratios, key=ratios.__getitem__)
            what = f"{BINARY[own]} against JSON, {operation}"
            report.at_most(f"{what}, worst ({worst})", ratios[worst], 1)
            report.at_most(f"{what}, canada", ratios["canada"], 0.4)
    for name, row in by_workload(timings, "round trip").items():
        if name in HEADLINE:
            ratio = max(row[own] for own in OWN) / row["msgpack-cxx"]
            report.further(f"the slower binary format against msgpack-cxx, round trip, {name}", ratio, 0.6)


def configs(report: Report, bench: Bench, rounds: int) -> None:
    for path in sorted(bench.paths(rounds, "configs")):
        report.further(path.name, path.seconds / path.reference_seconds, path.target)
