"""The release's own example cases, run by its own runner on today's program."""

import re
import sys

from builds import Finding


def check_file(release, today, cases):
    done = today.run(sys.executable, release.source / "tests/cases/run", today.program, cases)
    results = re.findall(r"^(not )?ok \d+ (.*)", done.stdout, re.MULTILINE)
    if not results or not done.stdout.startswith(f"1..{len(results)}\n"):
        yield Finding(cases.name, f"its cases did not all run\n{done.stderr}")
    for failed, title in results:
        said = re.search(rf"^{re.escape(title)}\n((?:  .*\n)*)", done.stderr, re.MULTILINE)
        problem = (said and said[1] or "it fails") if failed else ""
        yield Finding(f"{cases.name}: {title}", problem, of_result=True)


def check(release, today):
    files = sorted((release.source / "tests").rglob("*.cases"))
    if not files:
        yield Finding("example cases", "the release has none")
    for cases in files:
        yield from check_file(release, today, cases)
