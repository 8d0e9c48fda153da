"""Run the benchmarks and print their tables. It fails if any answer differs from a peer's."""

import argparse
import re
import subprocess
import sys
import time
from collections.abc import Callable, Iterable
from pathlib import Path

import chart
import cliffs
import cluster
import command
import compressed
import dna
import large
import library
import python
import small
from timing import SETTINGS

ROOT = Path(__file__).resolve().parents[1]
PAGE = ROOT / "docs" / "speed.md"

Section = Callable[[Path, Path], Iterable[str]]


def word_functions(build: Path, _: Path) -> list[str]:
    return subprocess.run([build / "bench" / "bench-distance"], check=True, stdout=subprocess.PIPE,
                          text=True).stdout.splitlines()


SECTIONS: dict[str, Section] = {
    "library": library.scanning,
    "building": library.building,
    "short": library.short_texts,
    "small": small.against_the_crate,
    "keywords": small.against_vectorscan,
    "cliffs": cliffs.speeds,
    "command": command.counting_lines,
    "greps": small.against_greps,
    "case": small.ignoring_case,
    "costs": command.costs,
    "compressed": compressed.searching,
    "hostile": command.hostile_text,
    "joins": large.against_joins,
    "growth": large.growth,
    "large": large.without_boundary,
    "dna": dna.locating,
    "searches": dna.searches,
    "parsing": dna.parsing,
    "words": word_functions,
    "python": python.against_pyahocorasick,
    "cluster": cluster.overhead,
}


def place_of(name: str) -> re.Pattern[str]:
    return re.compile(f"(?<=<!-- bench {name} -->)\n.*?(?=<!-- end -->)", re.DOTALL)


def publish(name: str, lines: list[str]) -> None:
    """Replaces the table between the marks, on whichever page has them."""
    for page in (ROOT / "docs").glob("*.md"):
        text, count = place_of(name).subn(lambda _: "\n".join(["", *lines, ""]), page.read_text())
        if count:
            page.write_text(text)
            return
    raise SystemExit(f"bench: no page of docs/ has a place for the table {name}")


def published(name: str) -> chart.Table:
    names, _, *rows = ([cell.strip() for cell in line.split("|")[1:-1]]
                       for line in place_of(name).findall(PAGE.read_text())[0].strip().splitlines())
    return [dict(zip(names, cells)) for cells in rows]


def make_workloads(folder: Path, logs: Path | None) -> None:
    """Each writer is run unless the last file that it writes is there."""
    if logs or not (folder / "ioc-10m.txt").exists():
        subprocess.run([sys.executable, "-B", ROOT / "corpora" / "make.py", folder,
                        *(["--logs", str(logs)] if logs else [])], check=True)
    for writer, last in (("alike.py", "common-32.txt"), ("hostile.py", "escapes.txt")):
        if not (folder / last).exists():
            subprocess.run([sys.executable, "-B", ROOT / "corpora" / writer, folder], check=True)


def main() -> None:
    parser = argparse.ArgumentParser(prog="bench/run", description=__doc__)
    parser.add_argument("sections", nargs="*", metavar="SECTION", help=", ".join(SECTIONS))
    parser.add_argument("--workloads", type=Path, default=ROOT / "build" / "workloads",
                        help="the folder of texts and lists, which is made if it is missing")
    parser.add_argument("--logs", type=Path, help="make the log from the *.log files here")
    parser.add_argument("--row", action="append", default=[], metavar="WORDS",
                        help="in a table of lists, only the rows with these words in their name")
    parser.add_argument("--publish", action="store_true", help="write tables and chart to docs/")
    options = parser.parse_intermixed_args()
    if unknown := set(options.sections) - set(SECTIONS):
        parser.error(f"there is no section named {min(unknown)}")
    if options.row and (options.publish or not options.sections):
        parser.error("--row needs a SECTION, and cannot be published")
    make_workloads(options.workloads, options.logs)
    SETTINGS.kept, SETTINGS.rows = options.workloads / "kept", options.row

    for name in options.sections or SECTIONS:
        print(f"\n## {name}\n", flush=True)
        lines, start = [], time.monotonic()
        for line in SECTIONS[name](ROOT / "build", options.workloads):
            print(line, flush=True)
            lines.append(line)
        print(f"bench: {name} took {time.monotonic() - start:.0f} s", file=sys.stderr)
        if options.publish:
            publish(name, lines)
    if options.publish:
        (ROOT / "docs" / "images" / "speed.svg").write_text(chart.draw(chart.groups_of(published)))


if __name__ == "__main__":
    main()
