"""Prints the totals of test logs, and fails if any test failed or none passed.

A log is meson's testlog.json, or text in the Test Anything Protocol (TAP).
"""

import json
import re
import sys
from collections import Counter
from pathlib import Path

TAP_RESULT = re.compile(r"^(not )?ok\b(.*)", re.MULTILINE)
# cmocka's own form is read, since its TAP gives a skipped test as "not ok", which meson fails.
CMOCKA_RESULT = re.compile(r"\[ RUN +\].*?\[ +(OK|FAILED|SKIPPED) +\]", re.DOTALL)
VERDICTS = {"OK": "passed", "SKIP": "skipped", "SKIPPED": "skipped"}


def count_lines(text: str) -> Counter[str]:
    counts = Counter(VERDICTS.get(word, "failed") for word in CMOCKA_RESULT.findall(text))
    counts.update("failed" if negation else "skipped" if "# SKIP" in rest else "passed"
                  for negation, rest in TAP_RESULT.findall(text))
    return counts


def count_program(result: str, output: str) -> Counter[str]:
    """A program is one test, unless it lists its own. It can still fail after the last of them."""
    counts = count_lines(output)
    verdict = VERDICTS.get(result, "failed")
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
