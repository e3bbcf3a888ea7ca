"""Fails if a public name has no comment. The argument is the folder of Doxygen's XML.

Doxygen's own warning passes over enumerators, and over macros in a file that has no comment itself.
"""

import re
import sys
from collections.abc import Iterator
from pathlib import Path
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

NEEDS_A_COMMENT = ("class", "struct", "union", "concept")
# These say all that there is to say.
DEFAULTED_OR_DELETED = re.compile(r"=\s*(default|delete)$")


def has_comment(element: Element) -> bool:
    parts = element.findall("briefdescription") + element.findall("detaileddescription")
    return any("".join(part.itertext()).strip() for part in parts)


def is_exempt(member: Element) -> bool:
    return (
        member.get("prot") != "public"
        or member.findtext("name", "").startswith("~")
        or member.findtext("type") in ("friend class", "friend struct", "class", "struct")
        or bool(DEFAULTED_OR_DELETED.search(member.findtext("argsstring", "")))
    )


def public_names(compound: Element) -> Iterator[tuple[Element, Element]]:
    """Each declaration, and the one that has its location."""
    if compound.get("prot", "public") != "public":
        return
    if compound.get("kind") in NEEDS_A_COMMENT:
        yield compound, compound
    for member in compound.iter("memberdef"):
        if not is_exempt(member):
            yield member, member
            yield from ((value, member) for value in member.findall("enumvalue"))


def main() -> int:
    names: dict[tuple[str, int, str], bool] = {}
    for file in Path(sys.argv[1]).glob("*.xml"):
        for compound in ElementTree.parse(file).iter("compounddef"):
            for element, placed in public_names(compound):
                place = placed.findall("location")[0]
                name = element.findtext("name") or element.findtext("compoundname", "")
                names[place.get("file", ""), int(place.get("line", 0)), name] = has_comment(element)
    bare = sorted(key for key, is_documented in names.items() if not is_documented)
    for file_name, line, name in bare:
        print(f"{file_name}:{line}: {name} is public, and has no /// comment")
    print(f"{len(names) - len(bare)} of {len(names)} public names are documented")
    return int(bool(bare) or not names)


if __name__ == "__main__":
    sys.exit(main())
