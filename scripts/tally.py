"""Prints the totals of test logs, and fails if any test failed or none passed.

A log is meson's testlog.json, or text in the Test Anything Protocol.
"""

import json
import re
import sys
from collections import Counter
from pathlib import Path


def count_lines(text: str) -> Counter[str]:
    return Counter("failed" if negation else "skipped" if "# SKIP" in rest.upper() else "passed"
                   for negation, rest in re.findall(r"^(not )?ok\b(.*)", text, re.MULTILINE))


def count_program(result: str, output: str) -> Counter[str]:
    """A program is one test, unless it lists its own. It can still fail after the last of them."""
    counts = count_lines(output)
    verdict = {"OK": "passed", "SKIP": "skipped"}.get(result, "failed")
    if not counts or (verdict == "failed" and not counts["failed"]):
        counts[verdict] += 1
    return counts


def main(paths: list[str]) -> int:
    counts: Counter[str] = Counter()
    for path in map(Path, paths):
        text = path.read_text(errors="replace")
        if path.suffix == ".json":
            for program in map(json.loads, text.splitlines()):
                counts += count_program(program["result"], program["stdout"] or "")
        else:
            counts += count_lines(text)
    if counts["skipped"]:
        print(f"{counts['skipped']} skipped")
    print(f"{counts['passed']} passed, {counts['failed']} failed")
    return 1 if counts["failed"] or not counts["passed"] else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
