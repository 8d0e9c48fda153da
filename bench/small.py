"""Small lists and keyword lists. Each row is the median and the worst of several lists."""

import statistics
import string
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import draws
import library
import peers
from draws import NAMES, WORDS, Pool, listed, median_and_worst, rare_bytes
from library import Results, times
from peers import and_with_avx2
from timing import Command, figure, heading, picked, race, require_same_output, row

LISTS_A_ROW, LISTS_A_SLOW_ROW = 9, 5


@dataclass(frozen=True)
class Job:
    name: str
    text: str
    named: str  # the patterns, or the name of a list; others as many are drawn from the pool
    pool: Pool
    flags: tuple[str, ...] = ()

    def lists(self, workloads: Path, count: int) -> Iterator[tuple[draws.Patterns, Path]]:
        is_file = (workloads / f"{self.named}.txt").exists()
        named = listed(self.named)(workloads) if is_file else self.named.encode().split()
        return draws.lists(named, self.pool(workloads), count)


AGAINST_THE_CRATE = [
    Job("one rare byte", "english.txt", "@", rare_bytes("english.txt")),
    Job("three rare bytes", "english.txt", "@ % ~", rare_bytes("english.txt")),
    Job("one name", "english.txt", "Zanzibar", NAMES),
    Job("names-2", "english.txt", "names-2", NAMES),
    Job("five names", "english.txt", "Quixote Zanzibar Homer Milton Jupiter", NAMES),
    Job("eight rare signs", "server.log", "~ ^ | ` { } ! ?",
        rare_bytes("server.log", string.punctuation)),
    Job("kw-8", "server.log", "kw-8", WORDS),
    Job("26 letters", "english.txt", " ".join(string.ascii_lowercase),
        draws.commonest_bytes("english.txt", 32)),
    Job("one word, in texts of 100 bytes", "server.log", "kw-1", WORDS, ("-p100",)),
]
# The crate is weak on these, so the yardstick is trawl itself on English.
AGAINST_ENGLISH = [
    Job("one Russian word", "russian.txt", "крокодил", listed("ru-2k")),
    Job("one Chinese word", "chinese.txt", "长城", listed("zh-20k")),
]
AGAINST_VECTORSCAN = [
    *(Job(name, "server.log", name, WORDS) for name in ("kw-1", "kw-8", "kw-64", "kw-1k")),
    Job("waf-4k, any case", "server.log", "waf-4k", listed("waf-4k"), ("-i",)),
    Job("long-33k", "english.txt", "long-33k", listed("long-33k")),
]
AGAINST_GREPS = [
    Job("kw-1", "server.log", "kw-1", WORDS),
    Job("names-2", "english.txt", "names-2", NAMES),
    Job("kw-8", "server.log", "kw-8", WORDS),
]
AGAINST_ONE_CASE = [
    Job("ru-8", "russian.txt", "ru-8", listed("ru-2k")),
    Job("ru-2k", "russian.txt", "ru-2k", listed("ru-2k")),
]


def median_of(figures: list[float]) -> str:
    return figure(statistics.median(figures))


def library_heading(peer: str) -> Iterator[str]:
    return heading("List", "Text", "The worst list", f"{peer}, MB/s", "trawl, MB/s",
                   *and_with_avx2("Times as fast: median; worst"),
                   f"Times {peers.RELEASE}: median; worst", words=3)


def library_row(job: Job, measured: list[tuple[draws.Patterns, Results]], peer: str) -> str:
    every = [results for _, results in measured]
    worst, _ = min(measured, key=lambda one: times(one[1], "auto", peer))
    return row(job.name, job.text, draws.shown(worst),
               *(median_of([results[name]["mb_per_s"] for results in every])
                 for name in (peer, "auto")),
               *(median_and_worst([times(results, *pair) for results in every])
                 for pair in library.pairs_with(peer)),
               median_and_worst([times(results, "auto", "release") for results in every]))


def in_the_cache(build: Path, workloads: Path, patterns: Path, text: str, *flags: str) -> Results:
    return library.measure(build, workloads, patterns, text,
                           ["-mfirst", f"-k{draws.SAMPLE_KIB}", "-s0.04", *flags],
                           ["crate", "release", *library.OURS])


def against_the_crate(build: Path, workloads: Path) -> Iterator[str]:
    yield from library_heading("Peer")
    for job in picked(AGAINST_THE_CRATE):
        measured = [(patterns, in_the_cache(build, workloads, path, job.text, *job.flags))
                    for patterns, path in job.lists(workloads, LISTS_A_ROW)]
        yield library_row(job, measured, "crate")
    for job in picked(AGAINST_ENGLISH):
        measured = []
        for patterns, path in job.lists(workloads, LISTS_A_ROW):
            results = in_the_cache(build, workloads, path, job.text)
            for yardstick in draws.as_file([b"Zanzibar"]):
                english = in_the_cache(build, workloads, yardstick, "english.txt")
                results |= {name.replace("auto", "english"): english[name] for name in library.OURS}
            measured.append((patterns, results))
        yield library_row(job, measured, "english")


def against_vectorscan(build: Path, workloads: Path) -> Iterator[str]:
    yield from library_heading("Vectorscan")
    for job in picked(AGAINST_VECTORSCAN):
        measured = [(patterns, library.measure(build, workloads, path, job.text,
                                               ["-s0.15", *job.flags],
                                               [*library.VECTORSCANS, "release", *library.OURS]))
                    for patterns, path in job.lists(workloads, LISTS_A_SLOW_ROW)]
        yield library_row(job, measured, "vectorscan")


def against_greps(build: Path, workloads: Path) -> Iterator[str]:
    greps = peers.greps(build)
    del greps["GNU grep"]
    yield from heading("List", "Text", *(f"{name}, s" for name in greps), "trawl, s",
                       *and_with_avx2("Times the faster: median; worst"), words=2)
    programs = [*greps.values(), *map(peers.trawl_grep, peers.trawls(build))]
    for job in picked(AGAINST_GREPS):
        every = []
        for _, path in job.lists(workloads, LISTS_A_SLOW_ROW):
            words: Command = ["-c", "-f", path, workloads / job.text]
            timings = race([[*program, *words] for program in programs], seconds=0.3)
            require_same_output(job.name, timings)
            every.append([timing.seconds for timing in timings])
        ours = range(len(greps), len(every[0]))
        yield row(job.name, job.text,
                  *(median_of([one[place] for one in every]) for place in range(ours.start + 1)),
                  *(median_and_worst([min(one[:ours.start]) / one[place] for one in every])
                    for place in ours))


def ignoring_case(build: Path, workloads: Path) -> Iterator[str]:
    """Release 1.0 is the judge, as it folds all the text before it looks at any."""
    yield from heading("List", "Text", "`grep -c`, s", "With `-i`, s",
                       *and_with_avx2("Ratio: median; worst"), words=2)
    programs = [*peers.trawls(build), peers.release(build) / "bin/trawl"]
    for job in picked(AGAINST_ONE_CASE):
        plain, folded = [], []
        for _, path in job.lists(workloads, LISTS_A_SLOW_ROW):
            timings = race([[*peers.trawl_grep(program), flags, "-f", path, workloads / job.text]
                            for program in programs for flags in ("-c", "-ci")], seconds=0.3)
            require_same_output(job.name, timings[::2])
            require_same_output(f"{job.name} with -i", timings[1::2])
            plain.append([timing.seconds for timing in timings[::2]])
            folded.append([timing.seconds for timing in timings[1::2]])
        yield row(job.name, job.text,
                  *(median_of([one[0] for one in each]) for each in (plain, folded)),
                  *(median_and_worst([slow[place] / fast[place]
                                      for slow, fast in zip(folded, plain)],
                                     low_is_good=True)
                    for place in range(len(programs) - 1)))
