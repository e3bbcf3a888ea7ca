"""Runs clang-format and clang-tidy on the project's C++, and checks its layers.

clang-tidy spends most of its time in Boost's headers, so it is given batches: files that share
their flags, included into one translation unit. Each test or example gets a namespace of its own
there, so that their names cannot collide. A batch that does not compile is split up and tried again.
"""

import argparse
import doctest
import json
import os
import re
import shlex
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from itertools import groupby
from pathlib import Path

import layers

ROOT = Path(__file__).resolve().parent.parent
FOLDERS = ("engine", "modules", "value-classes", "include", "tests", "examples", "benchmarks")
BATCH_SIZE = 16
# These files exist in order not to compile.
NOT_COMPILED = ROOT / "tests/compile_errors"
INCLUDE = re.compile(r'^#include ([<"])(.+?)[>"]', re.MULTILINE)
# What cannot move into a namespace, or would change the meaning of the headers after it.
NEEDS_FILE_SCOPE = re.compile(
    r"^(namespace (std|boost|rebox)\b|template <.*>\s+struct (std|boost|rebox)::|void\* operator new"
    r"|BOOST_TEST_DONT_PRINT|#if.*\n#include|#define.*\n+#include)",
    re.MULTILINE,
)


@dataclass
class Batch:
    files: list[Path]
    flags: tuple[str, ...]


def gets_namespace(file: Path) -> bool:
    # The files of the service are one program.
    is_service = file.is_relative_to(ROOT / "examples/service")
    return file.relative_to(ROOT).parts[0] in ("tests", "examples") and not is_service


def read_flags(build: Path) -> dict[Path, tuple[str, ...]]:
    """The flags of each compiled file that bear on how it parses."""
    flags: dict[Path, tuple[str, ...]] = {}
    for entry in json.loads((build / "compile_commands.json").read_text()):
        words = shlex.split(entry["command"])
        flags[Path(entry["file"]).resolve()] = tuple(
            word
            for before, word in zip(words, words[1:])
            if word.startswith(("-D", "-I", "-isystem", "-std", "-m", "-fdelayed"))
            or before == "-isystem"
        )
    return flags


def stands_alone(source: Path) -> bool:
    if gets_namespace(source):
        return source.parent.name == "support" or bool(NEEDS_FILE_SCOPE.search(source.read_text()))
    return source.name.startswith("kernels") or source.name == "main.cpp"


def company(source: Path) -> Path | bool:
    """What the files of one batch have in common, beside their flags."""
    if stands_alone(source):
        return source
    # A suite's own headers bring names to file scope, where those of another would clash.
    if gets_namespace(source) and any(source.parent.glob("*.hpp")):
        return source.parent
    return gets_namespace(source)


def make_batches(sources: list[Path], flags: dict[Path, tuple[str, ...]]) -> list[Batch]:
    groups: dict[tuple[tuple[str, ...], Path | bool], list[Path]] = {}
    for source in sources:
        # A file that this build does not compile is parsed as a test would be.
        own = flags.get(source, flags[ROOT / "tests/main.cpp"])
        groups.setdefault((own, company(source)), []).append(source)
    batches = [
        Batch(files[start : start + BATCH_SIZE], own)
        for (own, _), files in groups.items()
        for start in range(0, len(files), BATCH_SIZE)
    ]
    return sorted(batches, key=lambda batch: -len(batch.files))


def split_up(batch: Batch) -> list[Batch]:
    """By folder, or file by file if there is only one folder."""
    one_folder = len({file.parent for file in batch.files}) == 1
    parts = groupby(batch.files, lambda file: file if one_folder else file.parent)
    return [Batch(list(files), batch.flags) for _, files in parts]


def batch_text(files: list[Path]) -> str:
    if not gets_namespace(files[0]):
        return "".join(f'#include "{file}"\n' for file in files)
    # Headers come first, at file scope; their guards then keep them out of the namespaces.
    headers: dict[str, None] = {}
    for file in files:
        for quote, name in INCLUDE.findall(file.read_text()):
            beside = file.parent / name
            headers[f'"{beside}"' if quote == '"' and beside.exists() else f"<{name}>"] = None
    # <cassert> has no guard, but declares nothing the second time.
    lines = [f"#include {header}  // NOLINT" for header in headers]
    for index, file in enumerate(files):
        lines += [
            f"#define LLVMFuzzerTestOneInput fuzz_target_{index}  // NOLINT",
            f'namespace file_{index} {{\n#include "{file}"\n}}',
            "#undef LLVMFuzzerTestOneInput",
        ]
    return "\n".join(lines) + "\n"


def tidy(batch: Batch, build: Path) -> bool:
    source = batch.files[0]
    label = str(source.relative_to(ROOT))
    if len(batch.files) > 1:
        source = build / "batches" / label.replace("/", "-")
        source.parent.mkdir(exist_ok=True)
        source.write_text(batch_text(batch.files))
        label += f" and {len(batch.files) - 1} more"
    start = time.monotonic()
    command = ["clang-tidy-22", "--quiet", str(source)]
    result = subprocess.run(
        [*command, "--", "-w", "-ferror-limit=0", *batch.flags], capture_output=True, text=True
    )
    if len(batch.files) > 1 and "[clang-diagnostic-error]" in result.stdout:
        reason = next(line for line in result.stdout.splitlines() if "diagnostic-error]" in line)
        print(f"{label}: splitting up, because of\n  {reason}", flush=True)
        return all([tidy(part, build) for part in split_up(batch)])
    findings = result.stdout + result.stderr if result.returncode else ""
    print(f"{findings}{time.monotonic() - start:4.0f} s  {label}", flush=True)
    return result.returncode == 0


def main() -> int:
    parser = argparse.ArgumentParser(prog="./dev lint")
    parser.add_argument("build", type=Path, help=argparse.SUPPRESS)
    parser.add_argument("--fix", action="store_true", help="apply the formatting")
    parser.add_argument("paths", nargs="*", type=Path, help="check only these files and folders")
    arguments = parser.parse_intermixed_args()

    files = sorted(file for folder in FOLDERS for file in (ROOT / folder).rglob("*.[chi]pp"))
    if arguments.paths:
        wanted = [path.resolve() for path in arguments.paths]
        files = [file for file in files if any(file.is_relative_to(path) for path in wanted)]
    if not files:
        parser.error("there is no C++ in those paths")

    mode = ["-i"] if arguments.fix else ["--dry-run", "--Werror"]
    formatted = subprocess.run(["clang-format-19", *mode, *files]).returncode == 0

    faults = layers.faults(ROOT)
    for fault in faults:
        print(fault)
    is_layered = not faults and doctest.testmod(layers).failed == 0

    sources = [f for f in files if f.suffix == ".cpp" and not f.is_relative_to(NOT_COMPILED)]
    batches = make_batches(sources, read_flags(arguments.build))
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        passed = list(pool.map(lambda batch: tidy(batch, arguments.build), batches))
    return 0 if formatted and is_layered and all(passed) else 1


if __name__ == "__main__":
    sys.exit(main())
