"""Checks that python-jsonschema gives the mapper's verdicts. The arguments run the cases program."""

import json
import subprocess
import sys
from collections import Counter

from jsonschema import Draft202012Validator


def main() -> int:
    lines = subprocess.run(sys.argv[1:], check=True, stdout=subprocess.PIPE).stdout.splitlines()
    counts: Counter[str] = Counter()
    for case in map(json.loads, lines):
        if "schema" in case:
            Draft202012Validator.check_schema(case["schema"])
            validator = Draft202012Validator(case["schema"])
            continue
        if "response" in case:
            fault = next(validator.iter_errors(case["response"]), None)
            counts["different" if fault else "responses"] += 1
            if fault:
                print("a response does not fit:", fault.json_path, fault.message[:300])
            continue
        theirs = next(validator.iter_errors(case["document"]), None)
        ours = case["error"]
        if (theirs is None) == (ours is None):
            counts["refused" if ours else "accepted"] += 1
        elif ours and ours["code"] == "duplicate":
            counts["one key in two spellings"] += 1
        elif ours and "base64 that ends on a whole byte" in ours["message"]:
            counts["the length of base64"] += 1
        elif ours and ours["code"] == "type" and "in a time such as" in ours["message"]:
            counts["the form of a time"] += 1
        else:
            counts["different"] += 1
            print("only rebox:" if ours else "only the schema:", ours or theirs.message[:300])
            print(" ", json.dumps(case["document"])[:300])
    print(dict(counts))
    fewest = min(counts["accepted"], counts["refused"], counts["responses"])
    return int(counts["different"] > 0 or fewest < 500)


if __name__ == "__main__":
    sys.exit(main())
