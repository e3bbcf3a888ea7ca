"""usage: check.py SOURCE COMPILER FLAG...

Checks that the compiler gives exactly one error for each "says" comment, with that text.
"""

import re
import subprocess
import sys
from pathlib import Path


def main() -> int:
    source, *command = sys.argv[1:]
    expected = re.findall(r"// says: (.*)", Path(source).read_text())
    output = subprocess.run([*command, "-fsyntax-only", source], stderr=subprocess.PIPE, text=True)
    errors = re.findall(r"error: (.*)", output.stderr)
    wrong = [text for text in expected if sum(text in error for error in errors) != 1]
    if not wrong and len(errors) == len(expected):
        return 0
    print(output.stderr, f"{len(errors)} errors for {len(expected)} misuses", *wrong, sep="\n")
    return 1


if __name__ == "__main__":
    sys.exit(main())
