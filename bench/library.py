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
from timing import Command, against, figure, heading, kept, picked, row

# Each engine, and the bytes of list past which it has no chance and is only slow to time.
FORCED = {"table": 3e6, "pair": inf, "shuffle": 1e5, "sample": inf, "index": inf}
LEAST_OF_FORCED = 0.8
LEAST_OF_RELEASE = 0.9  # no row may be slower; the rest is noise

OURS = ["auto"] + ["auto/avx2"] * peers.BEYOND_AVX2
VECTORSCANS = [name.replace("auto", "vectorscan") for name in OURS]


@dataclass(frozen=True)
class Job:
    patterns: str
    text: str
    target: float
    flags: tuple[str, ...] = ()

    @property
    def name(self) -> str:
        return self.patterns + (", any case" if "-i" in self.flags else "")


JOBS = [
    Job("kw-1", "server.log", 2),
    Job("kw-8", "server.log", 2),
    Job("kw-64", "server.log", 2),
    Job("kw-1k", "server.log", 2),
    Job("waf-4k", "server.log", 2, ("-i",)),
    Job("ioc-100k", "server.log", 1.4),
    Job("ioc-1m", "server.log", 2),
    Job("domains-and-short", "server.log", 1.5),
    Job("ids-500k", "orders.csv", 2),
    Job("zh-20k", "chinese.txt", 2.5),
    Job("long-33k", "english.txt", 2),
    Job("words-104k", "english.txt", 5),
    Job("sites-plain", "genome.seq", 10),
    Job("guides-1k", "genome.seq", 18),
    Job("guides-100k", "genome.seq", 100),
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
                       *and_with_avx2("Times as fast"), "Target", "Portable, times",
                       "Of the best forced engine", f"Times {peers.RELEASE}", words=2)
    for job in picked(JOBS):
        results = measure_all(build, workloads, job)
        yield row(job.name, job.text,
                  *(figure(results[name]["mb_per_s"]) for name in ("vectorscan", "auto")),
                  *(against(times(results, *pair), job.target)
                    for pair in pairs_with("vectorscan")),
                  job.target, figure(times(results, "auto/portable", "vectorscan")),
                  against(min(times(results, "auto", name) for name in FORCED if name in results),
                          LEAST_OF_FORCED),
                  against(times(results, "auto", "release"), LEAST_OF_RELEASE))


def building(build: Path, workloads: Path) -> Iterator[str]:
    yield from heading("List", "Vectorscan, s", "trawl, s", "Times as fast (target 20)",
                       "Vectorscan, bytes a byte", "trawl, bytes a byte")
    for job in picked(JOBS):
        if job.patterns.startswith("ioc"):
            results = measure_all(build, workloads, job)
            peer, ours = results["vectorscan"], results["auto"]
            yield row(job.name, figure(peer["build_s"]), figure(ours["build_s"]),
                      against(peer["build_s"] / ours["build_s"], 20),
                      figure(peer["memory"] / peer["list_bytes"]),
                      against(ours["memory"] / ours["list_bytes"],
                              6 if job.patterns == "ioc-1m" else None, at_most=True))


def short_texts(build: Path, workloads: Path) -> Iterator[str]:
    yield from heading("List", "Vectorscan, ns a call", "trawl, ns a call", "Times as fast",
                       f"Times {peers.RELEASE}")
    for job in picked(JOBS[:6]):
        results = measure(build, workloads, workloads / f"{job.patterns}.txt", job.text,
                          [*job.flags, "-p100"], ["vectorscan", "auto", "release"])
        yield row(job.name,
                  *(figure(1e5 / results[name]["mb_per_s"]) for name in ("vectorscan", "auto")),
                  figure(times(results, "auto", "vectorscan")),
                  against(times(results, "auto", "release"), LEAST_OF_RELEASE))
