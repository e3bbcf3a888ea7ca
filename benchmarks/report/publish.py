"""Writes a digest of the measurements, and a chart, into the manual."""

from pathlib import Path

from measure import LIBRARIES, OPERATIONS, READ_INTO, Key, Timings
from sections import HEADLINE, Report, Table, by_workload, microseconds

BEGIN = "<!-- benchmark:begin -->"
END = "<!-- benchmark:end -->"
COLOURS = dict(zip(LIBRARIES, ("#0072b2", "#e69f00", "#009e73", "#cc79a7", "#882255", "#888888")))


def text(x: float, y: float, content: str, extra: str = "") -> str:
    return f'<text x="{x:.0f}" y="{y:.0f}" {extra}>{content}</text>'


def bar(x: float, y: float, width: float, library: str) -> str:
    return (
        f'<rect x="{x:.0f}" y="{y:.0f}" width="{width:.0f}" height="11" fill="{COLOURS[library]}"/>'
    )


def chart(timings: Timings) -> str:
    """A panel of bars for each operation, on one scale."""
    left, panel, row, top = 110, 370, 14, 62
    group = row * (len(LIBRARIES) + 1)
    width, height = left + 2 * panel, top + group * len(HEADLINE)
    # Libraries spell numbers differently, so all are credited with the size of rebox's text.
    speeds = {
        key: timings[key._replace(library="rebox")].size / timing.seconds / 1e6
        for key, timing in timings.items()
        if key.workload in HEADLINE and key.operation in OPERATIONS
    }
    scale = (panel - 60) / max(speeds.values())

    parts = ['<rect width="100%" height="100%" fill="white"/>']
    for index, (library, label) in enumerate(LIBRARIES.items()):
        x = 20 + 135 * index
        parts += [bar(x, 12, 11, library), text(x + 16, 22, label)]
    for index, workload in enumerate(HEADLINE):
        parts.append(text(left - 10, top + group * index + 38, workload, 'text-anchor="end"'))
    for column, operation in enumerate(OPERATIONS):
        x = left + panel * column
        parts.append(
            text(x, top - 12, f"{operation}, MB/s (longer is faster)", 'font-weight="bold"')
        )
        for index, workload in enumerate(HEADLINE):
            for place, library in enumerate(LIBRARIES):
                y = top + group * index + row * place
                if speed := speeds.get(Key(workload, operation, library)):
                    parts.append(bar(x, y, speed * scale, library))
                    parts.append(text(x + speed * scale + 4, y + 10, f"{speed:.0f}"))
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
        f'viewBox="0 0 {width} {height}" font-family="sans-serif" font-size="12">\n'
        + "\n".join(parts)
        + "\n</svg>\n"
    )


def speeds(timings: Timings) -> Table:
    """A line for each document, in the form in which it comes."""
    reads, reuses, writes, trips = (
        by_workload(timings, operation) for operation in ("read", READ_INTO, "write", "round trip")
    )
    peers = [name for name in LIBRARIES if name not in ("rebox", "simdjson")]
    table = Table(
        "rebox in microseconds, and the others as multiples: simdjson's read, and whole round trips.",
        ["workload", "read", f"`{READ_INTO}`", "write", "simdjson", *map(LIBRARIES.__getitem__, peers)],
    )
    for name, trip in trips.items():
        if "/" not in name:
            own = [microseconds(seconds[name]["rebox"]) for seconds in (reads, reuses, writes)]
            ratios = [reads[name]["simdjson"] / reads[name]["rebox"]]
            ratios += [trip[peer] / trip["rebox"] for peer in peers]
            table.rows.append([name, *own, *(f"{ratio:.1f}x" for ratio in ratios)])
    return table


def features(timings: Timings) -> Table:
    table = Table("The orders with a feature, against none:", ["feature", *OPERATIONS])
    times = [by_workload(timings, operation) for operation in OPERATIONS]
    for name, row in times[0].items():
        if len(row) == 1:
            cells = [
                f"{of[name]['rebox'] / of['orders']['rebox']:.2f}x" if name in of else ""
                for of in times
            ]
            table.rows.append([name.removeprefix("orders/"), *cells])
    return table


def further(report: Report) -> Table:
    table = Table("Further figures. A range is over several documents or cases.", ["what", "figure"])
    for what, figures in report.figures.items():
        ordered = sorted(figures, key=lambda figure: float(figure.split()[0].rstrip("x;")))
        table.rows.append([what, " to ".join(dict.fromkeys((ordered[0], ordered[-1])))])
    return table


def around_markers(page: Path) -> tuple[str, str]:
    """The page's text before and after the generated part, which a new page gets at its end."""
    content = page.read_text(encoding="utf-8") if page.exists() else "# Performance\n"
    if BEGIN not in content and END not in content:
        return content + "\n", "\n"
    return content[: content.index(BEGIN)], content[content.index(END) + len(END) :]


def publish(page: Path, report: Report, timings: Timings, setting: str, rounds: int) -> None:
    before, after = around_markers(page)
    method = (
        f"Measured by `./dev bench --update-docs`: {setting}. Times are medians of {rounds} "
        "interleaved rounds. Each read makes and destroys a fresh object; parsers and output "
        "buffers are reused. Where the processor has AVX2, simdjson and RapidJSON are compiled with "
        "`-march=haswell`, as their manuals advise. Every result is checked against simdjson's, "
        "exactly but for Boost.JSON 1.81, which misrounds some doubles in their last bits.\n"
    )
    picture = "![Read and write speed of each library](performance.svg)\n"
    tables = [table.markdown() for table in (speeds(timings), features(timings), further(report))]
    generated = "\n".join([BEGIN, method, picture, *tables, END])
    page.parent.mkdir(exist_ok=True)
    page.write_text(before + generated + after, encoding="utf-8")
    page.with_suffix(".svg").write_text(chart(timings), encoding="utf-8")
