"""Times rebox beside other libraries, and holds it against its speed targets.

examples:
  ./dev bench                                every section but scaling and streams
  ./dev bench twitter 'orders*' --op read    times of some workloads; `list` names them all
  ./dev bench times --libs rebox,simdjson
  ./dev bench formats paths instructions heap threads compile footprint scaling streams
  ./dev bench twitter --op read --repeat 2000 --under 'perf record -o perf.data'
  ./dev bench orders --op write --repeat 1 \\
      --under 'valgrind --tool=callgrind --toggle-collect=*measured_region*'
"""

import argparse
import fnmatch
import shlex
import subprocess
import sys
from pathlib import Path

import formats
import sections
from measure import BINARY, LIBRARIES, OPERATIONS, READ_INTO, Bench, Timings
from publish import publish

SECTIONS = "times formats paths instructions heap threads compile footprint scaling streams".split()
PAGE = Path(__file__).resolve().parents[2] / "docs/performance.md"


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="./dev bench",
        description=__doc__,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    add = parser.add_argument
    add("--build", type=Path, required=True, help=argparse.SUPPRESS)
    add("--data", type=Path, required=True, help=argparse.SUPPRESS)
    add("what", nargs="*", help=f"workloads, as shell patterns, or sections: {', '.join(SECTIONS)}")
    add("--op", choices=(*OPERATIONS, READ_INTO), help="only this operation")
    add("--libs", help=f"only these of {','.join(LIBRARIES)}; with --repeat also {','.join(BINARY)}")
    add("--rounds", type=int, default=21, help="samples behind each median (default: 21)")
    add("--repeat", type=int, metavar="N", help="do not time: run rebox, or --libs, N times")
    add("--under", default="", metavar="COMMAND", help="the profiler that --repeat runs under")
    add("--update-docs", action="store_true", help="run everything and rewrite docs/performance.md")
    arguments = parser.parse_intermixed_args()
    known = [*LIBRARIES, *(BINARY if arguments.repeat else ())]
    if arguments.libs and not set(arguments.libs.split(",")) <= set(known):
        parser.error(f"the libraries are {', '.join(known)}")
    if arguments.update_docs and (arguments.what or arguments.op or arguments.libs):
        parser.error("--update-docs needs a whole run")
    return arguments


def matching(bench: Bench, patterns: list[str]) -> list[str]:
    names = bench.workloads()
    for pattern in patterns:
        if not fnmatch.filter(names, pattern):
            sys.exit(f"'{pattern}' is no section and matches no workload; try ./dev bench list")
    return [name for name in names if any(fnmatch.fnmatch(name, p) for p in patterns or ["*"])]


def main() -> int:
    arguments = parse_arguments()
    bench = Bench(arguments.build, arguments.data)
    patterns = [word for word in arguments.what if word not in SECTIONS]
    chosen = {word if word in SECTIONS else "times" for word in arguments.what}
    chosen = chosen or set(SECTIONS if arguments.update_docs else SECTIONS[:-2])
    operations = [arguments.op] if arguments.op else (*OPERATIONS, READ_INTO)

    if chosen - {"compile", "footprint", "scaling", "streams"}:
        bench.make("rebox_bench")
    if patterns == ["list"]:
        print("\n".join(bench.workloads()))
        return 0
    if arguments.repeat:
        lists = (
            ",".join(matching(bench, patterns)),
            ",".join(operations),
            arguments.libs or "rebox",
        )
        command = bench.command("repeat", *lists, str(arguments.repeat))
        return subprocess.run([*shlex.split(arguments.under), *command]).returncode

    print(f"{bench.setting()}\n", flush=True)
    report = sections.Report()
    timings: Timings = {}
    if "times" in chosen:
        libraries = arguments.libs.split(",") if arguments.libs else list(LIBRARIES)
        timings = bench.timings(matching(bench, patterns), operations, libraries, arguments.rounds)
        sections.times(report, timings)
        if "boost" in libraries:
            print(
                "The results agree, but for the last bits of doubles that Boost.JSON misrounds.\n"
            )
    if "formats" in chosen:
        formats.binary(report, bench, arguments.rounds)
        formats.configs(report, bench, arguments.rounds)
    if "paths" in chosen:
        sections.paths(report, bench, arguments.rounds)
    if "instructions" in chosen:
        sections.instructions(report, bench)
    if "heap" in chosen:
        sections.heap(report, bench)
    if "threads" in chosen:
        sections.threads(report, bench, arguments.rounds)
    if "compile" in chosen:
        sections.compile_time(report, bench)
    if "footprint" in chosen:
        sections.footprint(report, bench, arguments.rounds)
    if "scaling" in chosen:
        sections.scaling(report, bench)
    if "streams" in chosen:
        sections.streams(report, bench)
    if report.targets.rows:
        print(report.targets.markdown())
    if arguments.update_docs:
        publish(PAGE, report, timings, bench.setting(), arguments.rounds)
    return 0


if __name__ == "__main__":
    sys.exit(main())
