"""The command with large lists, building included: beside a hash join, and as the list grows."""

import hashlib
import random
import re
import subprocess
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import library
import peers
from peers import and_with_avx2
from timing import (Command, Peer, Timing, figure, heading, is_picked, kept, picked, race,
                    require_same_output, row)


def join(test: str, separator: str = " ") -> Command:
    """Counts the lines that pass a test of their fields against the list, `a`."""
    return ["mawk", f"-F{separator}", f"NR == FNR {{ a[$1]; next }} {test} END {{ print n + 0 }}"]


DIGEST_JOIN = join("$16 in a { n++ }", '"')
GREPCIDR: Command = ["grepcidr", "-c", "-f"]


@dataclass(frozen=True)
class Job:
    patterns: str
    flag: str
    text: str
    peer: Command | None  # the list and the text follow; None is the release
    # A join looks for one field, whole. Where trawl finds more, this slower one must agree instead.
    judge: Command | None = None
    in_release: bool = True
    by_value: bool = False  # the text pads some addresses with zeros, which the release misses

    @property
    def name(self) -> str:
        return f"{self.patterns} {self.flag}".strip()


JOBS = [
    Job("digests-1m", "--ioc", "process.log", DIGEST_JOIN),
    Job("digests-1m", "", "process.log", DIGEST_JOIN),
    Job("domains-300k", "--ioc", "dns.log", join("$3 in a { n++ }"),
        join(r'{ for (d = $3; !(d in a) && sub(/^[^.]*\./, "", d);); n += d in a }')),
    Job("ids-500k", "-w", "orders.csv", join("$2 in a { n++ }", ","),
        join("$1 in a || $2 in a { n++ }", ",")),
    Job("addresses-100k", "--ioc", "flows.log", GREPCIDR),
    Job("ioc-1m", "", "server.log", None),
    Job("ioc-1m", "--ioc", "server.log", None, by_value=True),
    Job("ranges-20k", "--ioc", "flows.log", GREPCIDR, in_release=False),
]


def require_only_padded_extras(build: Path, words: Command, patterns: Path, count: Timing) -> None:
    """Today's lines must be the release's, and others that hold a listed address, padded."""
    then, now = (set(subprocess.run([trawl, "grep", "-n", *words], stdout=subprocess.PIPE,
                                    check=True).stdout.splitlines())
                 for trawl in (peers.release(build) / "bin/trawl", build / "trawl"))
    listed = set(patterns.read_bytes().split())
    explained = {line for line in now
                 if any(b"%d.%d.%d.%d" % tuple(map(int, numbers)) in listed
                        for numbers in re.findall(rb"(\d+)\.(\d+)\.(\d+)\.(\d+)", line))}
    counted = hashlib.sha256(b"%d\n" % len(now)).hexdigest() == count.digest
    if not counted or not then <= now <= then | explained:
        raise SystemExit(f"bench: the outputs differ for {patterns.stem}")


def join_row(build: Path, workloads: Path, job: Job) -> str:
    files = [workloads / f"{job.patterns}.txt", workloads / job.text]
    options: Command = [*job.flag.split(), "-f", *files]
    words: Command = ["grep", "-c", "-j2", *options]
    release = [peers.release(build) / "bin/trawl", *words]
    others = {"peer": [*job.peer, *files]} if job.peer else {}
    if job.in_release:  # a row's own peer is always timed afresh
        others["release"] = Peer(release) if job.peer else release
    timings = race([*others.values(), *([trawl, *words] for trawl in peers.trawls(build))],
                   seconds=1.5, peaks=True)
    of, ours = dict(zip(others, timings)), timings[len(others):]
    if job.by_value:
        require_only_padded_extras(build, options, files[0], ours[0])
    judges = race([[*job.judge, *files]], seconds=1e-9) if job.judge else []
    require_same_output(job.name, ours if job.by_value else judges + timings[len(judges):])
    peer = timings[0]
    return row(job.name, job.text, job.peer[0] if job.peer else peers.RELEASE, figure(peer.seconds),
               figure(of["release"].seconds) if job.in_release else "", figure(ours[0].seconds),
               *(figure(peer.seconds / one.seconds) for one in ours),
               figure(peer.peak / 1e6), figure(ours[0].peak / 1e6),
               figure(ours[0].peak / files[0].stat().st_size))


def against_joins(build: Path, workloads: Path) -> Iterator[str]:
    yield from heading("List", "Text", "Peer", "Peer, s", f"{peers.RELEASE}, s", "trawl, s",
                       *and_with_avx2("Times the peer"), "Peer's peak, MB",
                       "trawl's peak, MB", "Bytes a byte of list", words=3)
    for job in picked(JOBS):
        yield join_row(build, workloads, job)


def digests(workloads: Path, name: str, count: int) -> Path:
    """The first of digests-1m, or all of it and others that are in no text."""
    million, path = workloads / "digests-1m.txt", kept() / f"{name}.txt"
    if count == 10**6:
        return million
    if not path.exists() or path.stat().st_mtime < million.stat().st_mtime:
        lines = million.read_bytes().splitlines(keepends=True)[:count]
        seeded = random.Random(count)
        with path.with_suffix(".partial").open("wb") as out:
            out.writelines(lines)
            for _ in range((count - len(lines)) // 1000):
                out.write(seeded.randbytes(32_000).hex("\n", 32).encode() + b"\n")
        path.with_suffix(".partial").rename(path)
    return path


def growth(build: Path, workloads: Path) -> Iterator[str]:
    yield from heading("List", "Reading and building, s", "Times the row above",
                       "Peak memory, MB", "Times the row above", "All of `grep -c --ioc`, s",
                       "Opening it saved, s")
    above: Timing | None = None
    grep: Command = [build / "trawl", "grep", "-c", "-j2", "--ioc", "-f"]
    text = workloads / "process.log"
    for name, count in {"digests-100k": 10**5, "digests-1m": 10**6, "digests-10m": 10**7}.items():
        if not is_picked(name):
            above = None
            continue
        patterns = digests(workloads, name, count)
        with tempfile.TemporaryDirectory(dir=kept()) as folder:
            saved = Path(folder, "saved.trawl")
            subprocess.run([build / "trawl", "compile", "--ioc", "-f", patterns, "-o", saved],
                           check=True)
            built, whole, opened = race([[*grep, patterns, "/dev/null"], [*grep, patterns, text],
                                         [*grep, saved, "/dev/null"]], seconds=1, peaks=True)
            # What lies past the first million matches nothing, so the join is spared it.
            judged = patterns if count < 10**6 else workloads / "digests-1m.txt"
            require_same_output(name, [whole, *race([[*grep, saved, text],
                                                     [*DIGEST_JOIN, judged, text]], seconds=1e-9)])
        yield row(name, figure(built.seconds),
                  figure(built.seconds / above.seconds) if above else "",
                  figure(built.peak / 1e6),
                  figure(built.peak / above.peak) if above else "",
                  figure(whole.seconds), figure(opened.seconds))
        above = built


def without_boundary(build: Path, workloads: Path) -> Iterator[str]:
    yield from heading("List", "Build, s", "Dictionary, MB", "Scan, MB/s", "All of `grep -c`, s",
                       "Its peak memory, MB")
    for name in filter(is_picked, ("ioc-100k", "ioc-1m", "ioc-10m")):
        patterns = workloads / f"{name}.txt"
        timing, = race([[build / "trawl", "grep", "-c", "-f", patterns, workloads / "server.log"]],
                       peaks=True)
        built = library.measure(build, workloads, patterns, "server.log", [], ["auto"])["auto"]
        yield row(name, figure(built["build_s"]), figure(built["memory"] / 1e6),
                  figure(built["mb_per_s"]), figure(timing.seconds), figure(timing.peak / 1e6))
