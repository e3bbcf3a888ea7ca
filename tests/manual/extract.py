"""Turns the ```cpp blocks of one page of the manual into a test.

usage: extract.py PAGE.md OUTPUT_FOLDER

Write blocks as a reader wants to see them; there is no markup.

- A block that has `int main(` is a whole program. It is compiled as it stands, with no header but
  its own, and must exit with 0.
- All other blocks of a page form one program, in order, with <rebox/rebox.hpp> and the common
  standard headers included. Whatever starts in the first column as a declaration does (#include,
  struct, class, enum, template, namespace, using, inline, constexpr, static_assert, a BOOST_ or
  REBOX_ macro, a function definition) goes to the page's namespace, so a page defines each type
  once. Everything else is a statement. A block sees the variables of the blocks before it, and may
  declare the same names again. The program runs in an empty folder, with assert() on.
- A comment after a statement, on its last line or the next, states a result, and is checked:

      mapper.write(user);                 // => {"id":7}
      int age = mapper.read<int>("21");   // => 21
      mapper.read<User>("{}");
      // throws: /id (line 1, column 2): missing ...

  `=>` compares with what operator<< prints for the expression, or for the declared variable.
  `throws:` compares with what() of the rebox::Error. Comment lines directly below continue the
  text. Runs of white space are equal, and `...` stands for any text.

Code that cannot run (an excerpt, another library's API) goes in a ```text block.
"""

import re
import sys
from dataclasses import dataclass
from pathlib import Path

BLOCK = re.compile(r"^```cpp\n(.*?)^```", re.MULTILINE | re.DOTALL)
LITERAL_OR_COMMENT = re.compile(
    r"""R"(\w*)\(.*?\)\1"|"(?:\\.|[^"\\\n])*"|(?<!\w)'(?:\\.|[^'\\\n])+'|//[^\n]*|/\*.*?\*/""",
    re.DOTALL,
)
DECLARATION = re.compile(
    r"#|(struct|class|enum|union|template|namespace|using|typedef|inline|constexpr|static_assert"
    r"|extern|BOOST_(?!TEST|CHECK|REQUIRE)\w+|REBOX_\w+)\b"
    r"|(?!(if|else|for|while|do|switch|try)\b)[\w:<>,&* ]+[ &*](operator\W+|[\w:]+)\([^;{]*\)[^;{=]*\{"
)
FILE_SCOPE = re.compile(r"namespace (std|boost|rebox)\b|template <.*>\s+struct (std|boost|rebox)::")
VARIABLE = re.compile(r"[\w:][\w:<>,&* ]*[\w>&*] +[&*]?(\w+) *[={(]")
RESULT = re.compile(r"// (=>|throws:) ?(.*(?:\n *//.*)*)")


@dataclass
class Piece:
    """One top-level declaration or statement, with the comments that follow it."""

    line: int
    text: str
    # The text with comments and the insides of literals blanked, so that offsets agree.
    bare: str


def blank(match: re.Match[str]) -> str:
    return re.sub(r"[^\n]", " " if match[0].startswith("/") else "_", match[0])


def split(code: str, first_line: int) -> list[Piece]:
    pieces: list[Piece] = []
    depth = 0
    complete = True
    bare_lines = LITERAL_OR_COMMENT.sub(blank, code).splitlines(keepends=True)
    for offset, (text, bare) in enumerate(zip(code.splitlines(keepends=True), bare_lines)):
        if complete and re.match(r"(?!else\b|catch\b)\S", bare):
            pieces.append(Piece(first_line + offset, "", ""))
        if not pieces:
            continue
        pieces[-1].text += text
        pieces[-1].bare += bare
        depth += sum(map(bare.count, "({[")) - sum(map(bare.count, ")}]"))
        if bare.strip():
            is_macro = re.match(r"#|(template .*\n)?(BOOST_|REBOX_)", pieces[-1].bare) is not None
            complete = depth == 0 and (is_macro or bare.rstrip().endswith((";", "}")))
    return pieces


def checked(piece: Piece, page: Path) -> str:
    """The statement, with the result that its comment states turned into a check."""
    end = len(piece.bare.rstrip())
    result = RESULT.search(piece.text, end)
    if len(RESULT.findall(piece.text)) > (result is not None):
        sys.exit(
            f"{page}:{piece.line}: only a top-level statement can state a result, and only one"
        )
    if not result:
        return piece.text
    code = piece.text[:end]
    expected = 'R"manual(' + re.sub(r"\n *//", " ", result[2]) + ')manual"'
    if result[1] == "throws:":
        return f"MANUAL_CHECK({expected}, manual::error_of([&] {{ {code} }}));\n"
    if variable := VARIABLE.match(piece.bare):
        return f"{code} MANUAL_CHECK({expected}, manual::printed({variable[1]}));\n"
    return f"MANUAL_CHECK({expected}, manual::printed({code.removesuffix(';')}));\n"


def blocks_of(page: Path) -> list[tuple[int, str]]:
    text = page.read_text(encoding="utf-8")
    return [(text.count("\n", 0, block.start(1)) + 1, block[1]) for block in BLOCK.finditer(text)]


def is_program(code: str) -> bool:
    return "int main(" in code


def page_test(page: Path) -> str:
    file_scope: list[str] = []
    declarations: list[str] = []
    statements: list[str] = []
    blocks = [block for block in blocks_of(page) if not is_program(block[1])]
    name = "page_" + re.sub(r"\W", "_", page.stem.lower())
    for line, code in blocks:
        statements.append("{\n")
        for piece in split(code, line):
            place = f'#line {piece.line} "{page}"\n'
            if piece.bare.startswith("#"):
                file_scope.append(place + piece.text)
            elif FILE_SCOPE.match(piece.bare):
                declarations.append(f"}}\n{place}{piece.text}namespace {name} {{\n")
            elif DECLARATION.match(piece.bare):
                declarations.append(place + piece.text)
            else:
                statements.append(place + checked(piece, page))
    return (
        f'#include "manual/check.hpp"\n{"".join(file_scope)}'
        f"namespace {name} {{}}\nusing namespace {name};\n"
        f'namespace {name} {{\n{"".join(declarations)}'
        f"BOOST_FIXTURE_TEST_CASE({name}_runs, manual::InEmptyFolder) {{\n"
        f'{"".join(statements)}{"}" * len(blocks)}\n}}\n}}\n'
    )


def write_if_changed(path: Path, text: str) -> None:
    if not path.exists() or path.read_text(encoding="utf-8") != text:
        path.write_text(text, encoding="utf-8")


def main() -> None:
    """Writes the page's test and its whole programs, and prints their paths as a CMake list."""
    page, folder = Path(sys.argv[1]), Path(sys.argv[2])
    blocks = blocks_of(page)
    files: dict[str, str] = {}
    if not all(is_program(code) for _, code in blocks):
        files[f"page_{page.stem}.cpp"] = page_test(page)
    for index, (line, code) in enumerate(block for block in blocks if is_program(block[1])):
        files[f"program_{page.stem}_{index + 1}.cpp"] = f'#line {line} "{page}"\n{code}'
    for name, text in files.items():
        write_if_changed(folder / name, text)
    print(";".join(str(folder / name) for name in files), end="")


if __name__ == "__main__":
    main()
