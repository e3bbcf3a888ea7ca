"""Checks that each folder of the engine knows only those below it; see docs/internals.md."""

import re
from collections.abc import Iterator
from pathlib import Path

LAYERS = "core format json binary tree plan resolve reuse patch inspect io api".split()
# The public headers of each part may be included only by itself and by the parts after it.
PARTS = ("engine", "value-classes", "modules")

# The formatter starts all that is at namespace scope, and nothing else, in the first column.
QUOTED_INCLUDE = re.compile(r'^#include "([^"/]+)/', re.MULTILINE)
PUBLIC_INCLUDE = re.compile(r"^#include <(rebox/[^>]+)>", re.MULTILINE)
FORWARD_CLASS = re.compile(r"^\s*(?:friend )?(?:class|struct) (\w+);", re.MULTILINE)
CLASS = re.compile(r"^(?:class|struct) (\w+)\b[^;{]*\{", re.MULTILINE)
FUNCTION = re.compile(
    r"^(?=[\w\[])[^\n(={]*?\b(?:(\w+)::)?~?(\w+)\([^;{]*([;{])",
    re.MULTILINE,
)


def layer_faults(sources: dict[str, str]) -> Iterator[str]:
    """`sources` has the text of each file by its path below engine/src.

    >>> def check(low, high): return list(layer_faults({"core/a.hpp": low, "plan/b.cpp": high}))
    >>> check("int f();\\nclass A {};", '#include "core/a.hpp"\\nint g() {}')
    []
    >>> check('#include "plan/b.hpp"', "")
    ['core/a.hpp includes a header of plan']
    >>> check("int f(int x);", "int f(int x) {}")
    ['plan/b.cpp defines f, which core declares']
    >>> check("class A {\\n  void f();\\n};", "void A::f() {}")
    ['plan/b.cpp defines a member of A, which core declares']
    >>> check("class B;", "class B {};")
    ['core/a.hpp declares B, which belongs to plan']
    """
    layer_of = {path: path.split("/")[0] for path in sources}
    for path, layer in layer_of.items():
        if layer not in LAYERS:
            yield f"{path} is in no layer; add its folder to LAYERS"
            return
    classes: dict[str, set[str]] = {}
    declared: dict[str, set[str]] = {}
    for path, text in sources.items():
        for name in CLASS.findall(text):
            classes.setdefault(name, set()).add(layer_of[path])
        for owner, name, ending in FUNCTION.findall(text):
            if ending == ";" and not owner and not path.endswith(".cpp"):
                declared.setdefault(name, set()).add(layer_of[path])

    for path, text in sources.items():
        rank = LAYERS.index(layer_of[path])
        lower, higher = set(LAYERS[:rank]), set(LAYERS[rank + 1 :])
        for folder in sorted(higher.intersection(QUOTED_INCLUDE.findall(text))):
            yield f"{path} includes a header of {folder}"
        for name in FORWARD_CLASS.findall(text):
            if name in classes and classes[name] <= higher:
                yield f"{path} declares {name}, which belongs to {min(classes[name])}"
        for owner, name, ending in FUNCTION.findall(text):
            homes = classes.get(owner) if owner else declared.get(name)
            if ending == "{" and path.endswith(".cpp") and homes and homes <= lower:
                what = f"a member of {owner}" if owner else name
                yield f"{path} defines {what}, which {min(homes)} declares"


def part_faults(root: Path) -> Iterator[str]:
    for rank, part in enumerate(PARTS):
        for file in sorted((root / part).rglob("*.[chi]pp")):
            text, path = file.read_text(), file.relative_to(root)
            if rank > 0 and set(LAYERS).intersection(QUOTED_INCLUDE.findall(text)):
                yield f"{path} includes a private header of the engine"
            later = [*PARTS[rank + 1 :], "."] if part != PARTS[-1] else []
            for header in PUBLIC_INCLUDE.findall(text):
                if any((root / other / "include" / header).exists() for other in later):
                    yield f"{path} includes <{header}>, which stands above it"


def faults(root: Path) -> list[str]:
    folder = root / "engine/src"
    files = sorted(file for file in folder.rglob("*") if file.is_file())
    sources = {file.relative_to(folder).as_posix(): file.read_text() for file in files}
    return [*layer_faults(sources), *part_faults(root)]
