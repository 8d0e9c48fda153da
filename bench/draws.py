"""Lists drawn at random, so that no row rests on the luck of a few words."""

import random
import re
import statistics
import string
import tempfile
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache
from pathlib import Path

from timing import figure

SAMPLE_KIB = 768  # the start of a text, which fits the cache
MOST_RARE = 400  # occurrences in the sample

Patterns = list[bytes]
Pool = Callable[[Path], Patterns]  # from the folder of workloads


@cache
def sample_of(text: Path) -> bytes:
    with text.open("rb") as source:
        return source.read(SAMPLE_KIB << 10)


def listed(name: str, form: bytes = b".+") -> Pool:
    """The entries of a list that have the form."""
    return lambda workloads: re.findall(b"^%b$" % form, (workloads / f"{name}.txt").read_bytes(),
                                        re.MULTILINE)


def rare_bytes(text: str, among: str = string.punctuation + string.ascii_letters) -> Pool:
    return lambda workloads: [byte for byte in map(str.encode, among)
                              if sample_of(workloads / text).count(byte) <= MOST_RARE]


def commonest_bytes(text: str, count: int) -> Pool:
    return lambda workloads: [bytes([byte]) for byte, _
                              in Counter(sample_of(workloads / text)).most_common(count + 2)
                              if byte not in b" \n"]


WORDS = listed("words-104k", rb"[a-z]{5,}")
NAMES = listed("words-104k", rb"[A-Z][a-z]{5,}")


def as_file(patterns: Patterns) -> Iterator[Path]:
    """A file that lasts for one turn of a loop."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "list.txt")
        path.write_bytes(b"\n".join(patterns) + b"\n")
        yield path


def lists(named: Patterns, pool: Patterns, count: int) -> Iterator[tuple[Patterns, Path]]:
    """The list that the row is named for, then others as long; or nine tenths of it, if it is the
    whole pool. They are the same in every run."""
    seeded = random.Random(len(named) + len(pool))
    size = len(named) if len(named) < len(pool) else len(pool) * 9 // 10
    for patterns in [named] + [seeded.sample(pool, size) for _ in range(count - 1)]:
        for path in as_file(patterns):
            yield patterns, path


def median_and_worst(ratios: Sequence[float], low_is_good: bool = False) -> str:
    worst = max(ratios) if low_is_good else min(ratios)
    return f"{figure(statistics.median(ratios))}; {figure(worst)}"


def shown(patterns: Iterable[bytes]) -> str:
    """The start of a list, as text in a table."""
    words = b" ".join(patterns).decode(errors="replace")
    return re.sub(r"([^\w\s])", r"\\\1", words[:24]) + "…" * (len(words) > 24)
