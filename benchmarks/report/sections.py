"""Turns measurements into tables, and holds them against the project's speed targets."""

import re
import statistics
from collections.abc import Sequence
from dataclasses import dataclass, field

from measure import LIBRARIES, OPERATIONS, READ_INTO, Bench, Key, Timings

HEADLINE = ("twitter", "citm_catalog", "canada", "orders", "message")
BOOST_TARGETS = {"twitter": 6.0, "citm_catalog": 6.0, "canada": 3.7, "orders": 6.0}
# The document that has the same layout, with its keys in declared order.
DECLARED_ORDER = {
    "twitter": "twitter/minified",
    "citm_catalog": "citm_catalog/minified",
    "orders": "orders",
}


@dataclass
class Table:
    title: str
    columns: Sequence[str]
    rows: list[list[str]] = field(default_factory=list)

    def markdown(self) -> str:
        widths = [max(3, *map(len, cells)) for cells in zip(self.columns, *self.rows)]

        def line(cells: Sequence[str]) -> str:
            padded = [cells[0].ljust(widths[0]), *map(str.rjust, cells[1:], widths[1:])]
            return f"| {' | '.join(padded)} |\n"

        rule = ["-" * widths[0], *("-" * (width - 1) + ":" for width in widths[1:])]
        return f"{self.title}\n\n" + "".join(map(line, [self.columns, rule, *self.rows]))


@dataclass
class Report:
    targets: Table = field(
        default_factory=lambda: Table("Targets:", ["what", "target", "measured", "result"])
    )
    # For the manual, which has neither the tables nor the targets: figures by what they are of.
    figures: dict[str, list[str]] = field(default_factory=dict)

    def note(self, what: str, figure: str) -> None:
        self.figures.setdefault(what, []).append(figure)

    @staticmethod
    def add(table: Table) -> None:
        if table.rows:
            print(table.markdown(), flush=True)

    def judge(self, what: str, target: str, measured: str, met: bool) -> None:
        self.targets.rows.append([what, target, measured, "met" if met else "missed"])

    def at_most(self, what: str, ratio: float, limit: float) -> None:
        self.judge(what, f"at most {limit:g}x", f"{ratio:.3f}x", ratio <= limit)

    def further(self, what: str, ratio: float, limit: float) -> None:
        """The manual has one line for all that differ only in a document or in a remark."""
        kind = re.sub(rf", ({'|'.join(HEADLINE)})$| \(.*?\)", "", what)
        self.note(kind, f"{ratio:.2f}x")
        self.at_most(what, ratio, limit)

    def at_least(self, what: str, ratio: float, limit: float) -> None:
        self.judge(what, f"at least {limit:g}x", f"{ratio:.3f}x", ratio >= limit)


def microseconds(seconds: float) -> str:
    return f"{seconds * 1e6:.{0 if seconds >= 1e-4 else 2}f}"


def size(count: float) -> str:
    return f"{count / 1000:.0f} kB" if count >= 10_000 else f"{count:.0f} B"


def by_workload(timings: Timings, operation: str) -> dict[str, dict[str, float]]:
    """Seconds by workload and library. A round trip is a read and a write."""
    result: dict[str, dict[str, float]] = {}
    for key, timing in timings.items():
        write = timings.get(key._replace(operation="write"))
        if key.operation == operation:
            result.setdefault(key.workload, {})[key.library] = timing.seconds
        elif operation == "round trip" and key.operation == "read" and write:
            result.setdefault(key.workload, {})[key.library] = timing.seconds + write.seconds
    return result


def peer_table(timings: Timings, operation: str) -> Table:
    rows = by_workload(timings, operation)
    libraries = [name for name in LIBRARIES if any(name in row for row in rows.values())]
    table = Table(
        f"{operation.capitalize()}, in median microseconds (and as a multiple of rebox's time):",
        ["workload", "size", *(LIBRARIES[name] for name in libraries)],
    )
    for workload, seconds in rows.items():
        measured = Key(workload, "read" if operation == "round trip" else operation, next(iter(seconds)))
        cells = [workload, size(timings[measured].size)]
        for name in libraries:
            cells.append(microseconds(seconds[name]) if name in seconds else "")
            if name != "rebox" and name in seconds and "rebox" in seconds:
                cells[-1] += f" ({seconds[name] / seconds['rebox']:.2f}x)"
        table.rows.append(cells)
    return table


def feature_table(timings: Timings, features: Sequence[str]) -> Table:
    table = Table(
        "Features that only rebox has, in median microseconds (and as a multiple of plain orders):",
        ["workload", *OPERATIONS],
    )
    for workload in features:
        cells = [workload]
        for operation in OPERATIONS:
            own = timings.get(Key(workload, operation, "rebox"))
            plain = timings.get(Key("orders", operation, "rebox"))
            cells.append(microseconds(own.seconds) if own else "")
            if own and plain:
                cells[-1] += f" ({own.seconds / plain.seconds:.2f}x)"
        table.rows.append(cells)
    return table


def times(report: Report, timings: Timings) -> None:
    with_peers = {key.workload for key in timings if key.library != "rebox"}
    shared = {k: t for k, t in timings.items() if k.workload in with_peers or not with_peers}
    for operation in ("read", READ_INTO, "write", "round trip"):
        report.add(peer_table(shared, operation))
    features = dict.fromkeys(key.workload for key in timings if key not in shared)
    report.add(feature_table(timings, list(features)))

    reads = {name: row for name, row in by_workload(timings, "read").items() if "rebox" in row}
    ratios = {
        name: row["rebox"] / row["simdjson"] for name, row in reads.items() if "simdjson" in row
    }
    if ratios:
        worst = max(ratios, key=ratios.__getitem__)
        mean = statistics.geometric_mean(ratios.values())
        report.further(f"read time against simdjson, geometric mean of {len(ratios)}", mean, 0.6)
        report.further(f"read time against simdjson, worst ({worst})", ratios[worst], 1)
    for name, row in by_workload(timings, "round trip").items():
        if name in HEADLINE and "rebox" in row and "boost" in row:
            what = f"round-trip speed against Boost.JSON, {name}"
            report.at_least(what, row["boost"] / row["rebox"], BOOST_TARGETS.get(name, 3.0))
        if name in HEADLINE and "rebox" in row and "boost-tuned" in row:
            what = f"round-trip speed against tuned Boost.JSON, {name}"
            report.at_least(what, row["boost-tuned"] / row["rebox"], BOOST_TARGETS.get(name, 3.0))
    for name, declared in DECLARED_ORDER.items():
        for form in ("reordered", "shuffled"):
            if f"{name}/{form}" in reads and declared in reads:
                ratio = reads[f"{name}/{form}"]["rebox"] / reads[declared]["rebox"]
                report.further(f"reading {form} keys, against declared order, {name}", ratio, 1.3)


def paths(report: Report, bench: Bench, rounds: int) -> None:
    for name, target, seconds, reference_seconds in sorted(bench.paths(rounds)):
        report.further(name, seconds / reference_seconds, target)


def instructions(report: Report, bench: Bench) -> None:
    workloads = ("orders/bare", "orders", "orders/modules")
    counts = bench.instructions([Key(w, op, "rebox") for w in workloads for op in OPERATIONS])
    table = Table("Instructions, counted by callgrind:", ["workload", *OPERATIONS])
    for workload in workloads:
        table.rows.append(
            [workload, *(f"{counts[Key(workload, op, 'rebox')]:,}" for op in OPERATIONS)]
        )
    report.add(table)
    for op in OPERATIONS:
        bare, plain, modules = (counts[Key(workload, op, "rebox")] for workload in workloads)
        report.further(f"instructions with value classes, against bare types ({op})", plain / bare, 1.02)
        report.further(f"instructions with 50 modules, against none ({op})", modules / plain, 1.02)


def heap(report: Report, bench: Bench) -> None:
    counts = bench.rows("heap", HEADLINE, (*OPERATIONS, READ_INTO), ["rebox"], 3)
    table = Table(
        "Calls of operator new, once warm:",
        ["workload", "read", "held by the result", READ_INTO, "write into a warm buffer"],
    )
    spare = reused = written = 0
    for workload in HEADLINE:
        read, held = map(int, counts[Key(workload, "read", "rebox")])
        into, write = (int(counts[Key(workload, op, "rebox")][0]) for op in (READ_INTO, "write"))
        table.rows.append([workload, *map(str, (read, held, into, write))])
        spare += read - held
        # The messages differ in their numbers of lines and notes.
        reused += into if workload != "message" else 0
        written += write
    report.add(table)
    for what, count in (
        ("allocations to read, beyond what the result holds", spare),
        ("allocations of `read_into`, for a document of the last one's shape", reused),
        ("allocations to write into a warm buffer", written),
    ):
        report.judge(what, "0", str(count), count == 0)
        report.note(what, str(count))


def threads(report: Report, bench: Bench, rounds: int) -> None:
    gains = bench.rows("threads", ["message"], OPERATIONS, ["rebox", "rapidjson"], rounds)
    table = Table(
        "Throughput of two threads over one, on messages:",
        ["operation", "rebox, one mapper", "RapidJSON, nothing shared"],
    )
    for op in OPERATIONS:
        own, control = (gains[Key("message", op, name)][0] for name in ("rebox", "rapidjson"))
        table.rows.append([op, f"{own:.2f}x", f"{control:.2f}x"])
        report.at_least(f"two threads on one mapper, {op}", own, 1.8)
        what = f"throughput of two threads over one, {op}"
        report.note(what, f"{own:.2f}x; RapidJSON {control:.2f}x")
    report.add(table)


def compile_time(report: Report, bench: Bench) -> None:
    own, boost = bench.compile_seconds(["with_rebox.cpp", "with_boost_json.cpp"])
    rows = [["rebox", f"{own:.1f}"], ["Boost.JSON value_to and value_from", f"{boost:.1f}"]]
    report.add(Table("Compiling the twitter model's read and write:", ["library", "seconds"], rows))
    report.further("compiling the twitter model, against Boost.JSON", own / boost, 0.7)


def footprint(report: Report, bench: Bench, rounds: int) -> None:
    first_use = f"{bench.first_use_seconds(rounds) * 1e3:.1f} ms"
    rows = [["first use of the twitter model in a process, read and write", first_use]]
    for types, name in ((1, "one type"), (50, "fifty types")):
        what = f"a stripped program with {name}, linked with `--gc-sections`"
        rows.append([what, size(bench.program_size(types))])
    report.add(Table("What a program pays once:", ["what", "figure"], rows))
    for what, figure in rows:
        report.note(what, figure)


def scaling(report: Report, bench: Bench) -> None:
    table = Table(
        "Hostile input at 1x and 10x, where linear growth is 10x:",
        ["shape", "size at 10x", "microseconds at 10x", "growth", "peak heap at 10x", "growth"],
    )
    for name, (small, large) in bench.growth().items():
        time = [microseconds(large.seconds), f"{large.seconds / small.seconds:.1f}x"]
        memory = [size(large.peak), f"{large.peak / small.peak:.1f}x" if small.peak else ""]
        table.rows.append([name, size(large.size), *time, *memory])
        if large.size > 5 * small.size:
            report.note("time for hostile input of ten times the size", time[1])
    report.add(table)


def streams(report: Report, bench: Bench) -> None:
    table = Table(
        "Orders read from a stream and written to another:",
        ["framing", "size", "seconds", "peak memory of the process"],
    )
    for framing in ("lines", "array"):
        total, seconds, peak = bench.streamed(framing)
        table.rows.append([framing, f"{total / 1e9:.1f} GB", f"{seconds:.1f}", size(peak)])
        report.judge(f"memory to stream 1 GB, {framing}", "under 32 MB", size(peak), peak < 32e6)
        report.note("peak memory to read and write a stream of 1 GB", size(peak))
    report.add(table)
