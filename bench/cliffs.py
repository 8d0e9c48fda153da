"""The library's speed as one property of the list changes, to show where a step is too steep.

The release scans each list too, as a judge of the matches and as a floor for the speed.
"""

import random
import string
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache
from pathlib import Path

import draws
import library
import peers
from draws import WORDS, Patterns, listed
from timing import figure, heading, is_picked, row

TEXT_KIB = 8192
SIZES = [1, 3, 10, 30, 100, 300, 1000, 3000, 10_000, 30_000, 100_000]
LENGTHS = [16, 12, 8, 6, 5, 4, 3, 2, 1]
SHARES = [0, 0.0001, 0.001, 0.003, 0.01, 0.03, 0.1, 0.3]
SHORT, LONG = 3, 12
LETTERS = (string.ascii_letters + string.digits).encode()

Series = tuple[str, str, str, Callable[[], Iterable[Patterns]]]  # name, text, boundary and lists


@cache
def factors_of(text: Path, length: int) -> set[bytes]:
    sample = draws.sample_of(text)
    return {sample[at:at + length] for at in range(len(sample))}


def absent(text: Path, length: int, count: int, seeded: random.Random) -> Patterns:
    """Up to `count` patterns that seldom occur, so that a row times the search, not the matches."""
    if length == 1:
        return draws.rare_bytes(text.name)(text.parent)[:min(count, 3)]
    present = factors_of(text, length) if length < 5 else set()
    drawn = dict.fromkeys(bytes(seeded.choices(LETTERS, k=length)) for _ in range(2 * count + 8))
    return [pattern for pattern in drawn if pattern not in present][:count]


def with_a_match(text: Path, patterns: Patterns) -> Patterns:
    """One pattern gives way to a line of the text, so that there is an answer to agree on."""
    return patterns[:-1] + [max(draws.sample_of(text).split(b"\n")[:99], key=len)[-40:]]


def by_size(pool: Patterns) -> Iterator[Patterns]:
    shuffled = random.Random(1).sample(pool, len(pool))
    return (shuffled[:size] for size in SIZES if size <= len(pool))


def by_shortest(text: Path, size: int) -> Iterator[Patterns]:
    """A tenth of the list is of the shortest length, as far as there are so many."""
    seeded = random.Random(1)
    rest = absent(text, LENGTHS[0], size, seeded)
    for length in LENGTHS:
        yield with_a_match(text, (absent(text, length, size // 10, seeded) + rest)[:size])


def by_share(text: Path, pool: Patterns, size: int) -> Iterator[Patterns]:
    seeded = random.Random(1)
    rest = seeded.sample([pattern for pattern in pool if len(pattern) >= LONG], size)
    short = absent(text, SHORT, size, seeded)
    for share in SHARES:
        yield with_a_match(text, (short[:round(share * size)] + rest)[:size])


def table(build: Path, workloads: Path, title: str, columns: Sequence[str],
          series: Iterable[Series]) -> Iterator[str]:
    yield from heading(title, *columns, "Steepest fall", f"Times {peers.RELEASE}, at least")
    for name, text, boundary, lists in series:
        if not is_picked(name := f"{name}, {text}"):
            continue
        every = [library.measure(build, workloads, path, text,
                                 [f"-k{TEXT_KIB}", "-s0.04", f"-b{boundary}"], ["release", "auto"])
                 for patterns in lists() for path in draws.as_file(patterns)]
        speeds = [results["auto"]["mb_per_s"] for results in every]
        yield row(name, *map(figure, speeds), *[""] * (len(columns) - len(speeds)),
                  figure(max(one / after for one, after in zip(speeds, speeds[1:]))),
                  figure(min(library.times(results, "auto", "release") for results in every)))


def speeds(build: Path, workloads: Path) -> Iterator[str]:
    log, domains = workloads / "server.log", listed("domains-300k")
    yield from table(build, workloads, "MB/s, by patterns", [f"{size:,}" for size in SIZES], [
        ("words", "server.log", "none", lambda: by_size(WORDS(workloads))),
        ("words", "english.txt", "none", lambda: by_size(WORDS(workloads))),
        ("domains", "dns.log", "none", lambda: by_size(domains(workloads))),
        ("whole domains", "dns.log", "indicator", lambda: by_size(domains(workloads)))])
    yield ""
    yield from table(build, workloads, "MB/s, by shortest length", list(map(str, LENGTHS)), [
        ("10 patterns", log.name, "none", lambda: by_shortest(log, 10)),
        ("1k patterns", log.name, "none", lambda: by_shortest(log, 1000)),
        ("100k patterns", log.name, "none", lambda: by_shortest(log, 100_000))])
    yield ""
    percents = [f"{100 * share:g}%" for share in SHARES]
    yield from table(build, workloads, f"MB/s, by share of {SHORT}-byte patterns", percents, [
        ("10k domains", log.name, "none", lambda: by_share(log, domains(workloads), 10_000)),
        ("100k domains", log.name, "none", lambda: by_share(log, domains(workloads), 100_000))])
