"""The library beside Vectorscan, on one core. bench-library does the measuring."""

import json
import subprocess
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from math import inf
from pathlib import Path

import peers
from peers import and_with_avx2
from timing import Command, figure, heading, kept, picked, row

# Each engine, and the bytes of list past which it has no chance and is only slow to time.
FORCED = {"table": 3e6, "pair": inf, "shuffle": 1e5, "sample": inf, "index": inf}

OURS = ["auto"] + ["auto/avx2"] * peers.BEYOND_AVX2
VECTORSCANS = [name.replace("auto", "vectorscan") for name in OURS]


@dataclass(frozen=True)
class Job:
    patterns: str
    text: str
    flags: tuple[str, ...] = ()

    @property
    def name(self) -> str:
        return self.patterns + (", any case" if "-i" in self.flags else "")


JOBS = [
    Job("kw-1", "server.log"),
    Job("kw-8", "server.log"),
    Job("kw-64", "server.log"),
    Job("kw-1k", "server.log"),
    Job("waf-4k", "server.log", ("-i",)),
    Job("ioc-100k", "server.log"),
    Job("ioc-1m", "server.log"),
    Job("domains-and-short", "server.log"),
    Job("ids-500k", "orders.csv"),
    Job("zh-20k", "chinese.txt"),
    Job("long-33k", "english.txt"),
    Job("words-104k", "english.txt"),
    Job("sites-plain", "genome.seq"),
    Job("guides-1k", "genome.seq"),
    Job("guides-100k", "genome.seq"),
]

Results = dict[str, dict[str, float]]


def measure(build: Path, workloads: Path, patterns: Path, text: str, flags: Sequence[str],
            contenders: Sequence[str]) -> Results:
    """Those that cannot take the list, or that this processor cannot run, are left out."""
    places: Command = ["-K", kept()]
    if "release" in contenders:
        places = [*places, "-R", peers.release(build) / "lib/libtrawl.so"]
    if "crate" in contenders:
        places = [*places, "-C", peers.crate(build)]
    done = subprocess.run([build / "bench" / "bench-library", *places, *flags, patterns,
                           workloads / text, *contenders], stdout=subprocess.PIPE)
    if done.returncode != 0:
        start = patterns.read_bytes()[:60].split(b"\n")
        raise SystemExit(f"bench: {patterns.name} over {text} failed; the list begins {start}")
    return {result["name"]: result for result in map(json.loads, done.stdout.splitlines())}


@cache
def measure_all(build: Path, workloads: Path, job: Job) -> Results:
    patterns = workloads / f"{job.patterns}.txt"
    forced = [name for name, most in FORCED.items() if patterns.stat().st_size <= most]
    return measure(build, workloads, patterns, job.text, job.flags,
                   [*VECTORSCANS, *OURS, "release", "auto/portable", *forced])


def times(results: Results, name: str, other: str) -> float:
    return results[name]["mb_per_s"] / results[other]["mb_per_s"]


def pairs_with(peer: str) -> list[tuple[str, str]]:
    """Each of OURS, and the peer with the same instruction set. The crate has none past AVX2."""
    return [(name, peer if peer == "crate" else name.replace("auto", peer)) for name in OURS]


def scanning(build: Path, workloads: Path) -> Iterator[str]:
    yield from heading("List", "Text", "Vectorscan, MB/s", "trawl, MB/s",
                       *and_with_avx2("Times as fast"), "Portable, times",
                       "Of the best forced engine", f"Times {peers.RELEASE}", words=2)
    for job in picked(JOBS):
        results = measure_all(build, workloads, job)
        yield row(job.name, job.text,
                  *(figure(results[name]["mb_per_s"]) for name in ("vectorscan", "auto")),
                  *(figure(times(results, *pair)) for pair in pairs_with("vectorscan")),
                  figure(times(results, "auto/portable", "vectorscan")),
                  figure(min(times(results, "auto", name) for name in FORCED if name in results)),
                  figure(times(results, "auto", "release")))


def building(build: Path, workloads: Path) -> Iterator[str]:
    yield from heading("List", "Vectorscan, s", "trawl, s", "Times as fast",
                       "Vectorscan, bytes a byte", "trawl, bytes a byte")
    for job in picked(JOBS):
        if job.patterns.startswith("ioc"):
            results = measure_all(build, workloads, job)
            peer, ours = results["vectorscan"], results["auto"]
            yield row(job.name, figure(peer["build_s"]), figure(ours["build_s"]),
                      figure(peer["build_s"] / ours["build_s"]),
                      *(figure(one["memory"] / one["list_bytes"]) for one in (peer, ours)))


def short_texts(build: Path, workloads: Path) -> Iterator[str]:
    yield from heading("List", "Vectorscan, ns a call", "trawl, ns a call",
                       *and_with_avx2("Times as fast"), f"Times {peers.RELEASE}")
    for job in picked(JOBS[:6]):
        results = measure(build, workloads, workloads / f"{job.patterns}.txt", job.text,
                          [*job.flags, "-p100"], [*VECTORSCANS, *OURS, "release"])
        yield row(job.name,
                  *(figure(1e5 / results[name]["mb_per_s"]) for name in ("vectorscan", "auto")),
                  *(figure(times(results, *pair)) for pair in pairs_with("vectorscan")),
                  figure(times(results, "auto", "release")))
