"""Runs the benchmark's programs and returns what they measured."""

import json
import os
import platform
import re
import resource
import shlex
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

OPERATIONS = ("read", "write")
# Only rebox does this one.
READ_INTO = "read_into"
LIBRARIES = {
    "rebox": "rebox",
    "simdjson": "simdjson",
    "rapidjson": "RapidJSON",
    "boost": "Boost.JSON",
    "boost-tuned": "Boost.JSON, tuned",
    "nlohmann": "nlohmann",
}
BINARY = {"cbor": "CBOR", "msgpack": "MessagePack", "msgpack-cxx": "msgpack-cxx"}


class Key(NamedTuple):
    workload: str
    operation: str
    library: str


class Timing(NamedTuple):
    """Per document."""

    size: float
    seconds: float


class Growth(NamedTuple):
    size: int
    seconds: float
    peak: int


class Comparison(NamedTuple):
    name: str
    target: float
    seconds: float
    reference_seconds: float


Timings = dict[Key, Timing]


def output_of(command: Sequence[str | Path]) -> str:
    result = subprocess.run(command, stdout=subprocess.PIPE, text=True)
    if result.returncode:
        sys.exit(f"{result.stdout}failed: {shlex.join(map(str, command))}")
    return result.stdout


@dataclass
class Bench:
    build: Path
    data: Path

    def make(self, target: str) -> Path:
        print(f"building {target}", file=sys.stderr)
        output_of(["cmake", "--build", self.build, "--target", target, "-j", str(os.cpu_count())])
        return self.build / "benchmarks" / target

    def command(self, *arguments: str) -> list[str]:
        return [str(self.build / "benchmarks/rebox_bench"), str(self.data), *arguments]

    def workloads(self) -> list[str]:
        return output_of(self.command("list")).split()

    def rows(
        self,
        mode: str,
        workloads: Sequence[str],
        operations: Sequence[str],
        libraries: Sequence[str],
        count: int,
    ) -> dict[Key, list[float]]:
        lists = map(",".join, (workloads, operations, libraries))
        lines = output_of(self.command(mode, *lists, str(count))).splitlines()
        return {Key(*row[:3]): [float(cell) for cell in row[3:]] for row in map(str.split, lines)}

    def timings(
        self,
        workloads: Sequence[str],
        operations: Sequence[str],
        libraries: Sequence[str],
        rounds: int,
    ) -> Timings:
        rows = self.rows("time", workloads, operations, libraries, rounds)
        return {key: Timing(size / n, seconds / n) for key, (n, size, seconds) in rows.items()}

    def paths(self, rounds: int, mode: str = "paths") -> list[Comparison]:
        lines = output_of(self.command(mode, str(rounds))).splitlines()
        rows = (line.split(maxsplit=3) for line in lines)
        return [Comparison(name, *map(float, numbers)) for *numbers, name in rows]

    def instructions(self, keys: Sequence[Key]) -> dict[Key, int]:
        def count(key: Key) -> int:
            with tempfile.NamedTemporaryFile("r") as profile:
                callgrind = [
                    "valgrind",
                    "-q",
                    "--tool=callgrind",
                    "--toggle-collect=*measured_region*",
                ]
                output_of(
                    [
                        *callgrind,
                        f"--callgrind-out-file={profile.name}",
                        *self.command("repeat", *key, "1"),
                    ]
                )
                total = re.search(r"^totals: ([1-9]\d*)", profile.read(), re.MULTILINE)
            if not total:
                sys.exit(f"callgrind counted nothing for {' '.join(key)}")
            return int(total[1])

        with ThreadPoolExecutor(os.cpu_count()) as pool:
            return dict(zip(keys, pool.map(count, keys)))

    def compile_command(self, source: str) -> list[str]:
        entries = json.loads((self.build / "compile_commands.json").read_text())
        words = shlex.split(next(e["command"] for e in entries if e["file"].endswith(source)))
        words[words.index("-o") + 1] = os.devnull
        return words

    def compile_seconds(self, sources: Sequence[str]) -> list[float]:
        """The median processor time of three interleaved compilations of each source."""

        def spent() -> float:
            usage = resource.getrusage(resource.RUSAGE_CHILDREN)
            return usage.ru_utime + usage.ru_stime

        def once(source: str) -> float:
            start = spent()
            output_of(self.compile_command(source))
            return spent() - start

        rounds = [[once(source) for source in sources] for _ in range(3)]
        return [statistics.median(times) for times in zip(*rounds)]

    def first_use_seconds(self, rounds: int) -> float:
        program = self.make("rebox_first_use")
        return statistics.median(float(output_of([program])) for _ in range(rounds))

    def program_size(self, types: int) -> int:
        return self.make(f"rebox_size_{types}").stat().st_size

    def growth(self) -> dict[str, list[Growth]]:
        """Each hostile shape at 1x and at 10x."""
        shapes: dict[str, list[Growth]] = {}
        for line in output_of([self.make("rebox_scaling")]).splitlines():
            _, size, seconds, peak, name = line.split(maxsplit=4)
            shapes.setdefault(name, []).append(Growth(int(size), float(seconds), int(peak)))
        return shapes

    def streamed(self, framing: str) -> Growth:
        size, seconds, peak = output_of([self.make("rebox_streaming"), framing]).split()
        return Growth(int(size), float(seconds), int(peak))

    def setting(self) -> str:
        command = self.compile_command("codecs/rebox.cpp")
        compiler = output_of([command[0], "--version"]).splitlines()[0]
        flags = " ".join(word for word in command if word.startswith(("-O", "-march", "-std")))
        info = Path("/proc/cpuinfo")
        model = re.search(r"^model name\s*: (.*)", info.read_text() if info.exists() else "", re.M)
        processor = model[1] if model else platform.processor()
        return (
            f"{compiler} with `{flags}`, on {processor} "
            f"({platform.machine()}, {os.cpu_count()} cores, {platform.system()})"
        )
