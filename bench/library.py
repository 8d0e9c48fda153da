"""The library beside Vectorscan, on one core. bench-library does the measuring."""

import json
import subprocess
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from timing import against, figure, heading, row

FORCED = ["table", "pair", "shuffle", "sample"]
LEAST_OF_FORCED = 0.8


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
    Job("kw-8", "server.log", 1.7),
    Job("kw-64", "server.log", 1.8),
    Job("kw-1k", "server.log", 1.3),
    Job("waf-4k", "server.log", 1.5, ("-i",)),
    Job("ioc-100k", "server.log", 1.4),
    Job("ioc-1m", "server.log", 1),
    Job("long-33k", "english.txt", 2),
    Job("words-104k", "english.txt", 5),
    Job("sites-plain", "genome.seq", 10),
    Job("guides-1k", "genome.seq", 18),
    Job("guides-100k", "genome.seq", 100),
]

Results = dict[str, dict[str, float]]


@cache
def measure(build: Path, workloads: Path, job: Job, contenders: tuple[str, ...]) -> Results:
    done = subprocess.run([build / "bench" / "bench-library", *job.flags,
                           workloads / f"{job.patterns}.txt", workloads / job.text, *contenders],
                          stdout=subprocess.PIPE)
    if done.returncode != 0:
        raise SystemExit(f"bench: {job.name} over {job.text} failed")
    return {result["name"]: result for result in map(json.loads, done.stdout.splitlines())}


def measure_all(build: Path, workloads: Path, job: Job) -> Results:
    return measure(build, workloads, job,
                   ("vectorscan", "auto", "auto/avx2", "auto/portable", *FORCED))


def times_the_peer(results: Results, name: str = "auto") -> float:
    return results[name]["mb_per_s"] / results["vectorscan"]["mb_per_s"]


def scanning(build: Path, workloads: Path) -> Iterator[str]:
    yield from heading("List", "Text", "Vectorscan, MB/s", "trawl, MB/s", "Times as fast", "Target",
                       "AVX2 alone, times", "Portable, times", "Of the best forced engine", words=2)
    for job in JOBS:
        results = measure_all(build, workloads, job)
        ours = results["auto"]["mb_per_s"]
        best_forced = max(results[name]["mb_per_s"] for name in FORCED if name in results)
        others = (figure(times_the_peer(results, name)) if name in results else "not run"
                  for name in ("auto/avx2", "auto/portable"))
        yield row(job.name, job.text, figure(results["vectorscan"]["mb_per_s"]), figure(ours),
                  against(times_the_peer(results), job.target), job.target, *others,
                  against(ours / best_forced, LEAST_OF_FORCED))


def building(build: Path, workloads: Path) -> Iterator[str]:
    yield from heading("List", "Vectorscan, s", "trawl, s", "Times as fast (target 20)",
                       "Vectorscan, bytes a byte", "trawl, bytes a byte")
    for job in JOBS:
        if job.patterns.startswith("ioc"):
            results = measure_all(build, workloads, job)
            peer, ours = results["vectorscan"], results["auto"]
            yield row(job.name, figure(peer["build_s"]), figure(ours["build_s"]),
                      against(peer["build_s"] / ours["build_s"], 20),
                      figure(peer["memory"] / peer["list_bytes"]),
                      against(ours["memory"] / ours["list_bytes"],
                              6 if job.patterns == "ioc-1m" else None, at_most=True))


def short_texts(build: Path, workloads: Path) -> Iterator[str]:
    yield from heading("List", "Vectorscan, ns a call", "trawl, ns a call", "Times as fast")
    for job in JOBS[:6]:
        cut = Job(job.patterns, job.text, 1, (*job.flags, "-p", "100"))
        results = measure(build, workloads, cut, ("vectorscan", "auto"))
        yield row(job.name, *(figure(1e5 / one["mb_per_s"]) for one in results.values()),
                  figure(times_the_peer(results)))
