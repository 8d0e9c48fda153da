"""The Python package beside pyahocorasick, in one process of the Python that has Debian's."""

import importlib
import os
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

from timing import figure, heading, row

TEXT_BYTES, ROUNDS = 16 << 20, 5


def best_times(*contenders: Callable[[], object]) -> list[float]:
    """They take turns. Each makes its whole answer, which is freed outside the timing."""
    best = [float("inf")] * len(contenders)
    for _ in range(ROUNDS):
        for place, contender in enumerate(contenders):
            start = time.perf_counter()
            answer = contender()
            best[place] = min(best[place], time.perf_counter() - start)
            del answer
    return best


def race(list_path: Path, text_path: Path) -> Iterator[str]:
    patterns = list(dict.fromkeys(list_path.read_text(encoding="utf-8").splitlines()))
    with text_path.open("rb") as file:
        data = file.read(TEXT_BYTES)
    text = data.decode(errors="ignore")
    lines = text.split("\n")
    ours: Any = importlib.import_module("trawl").Dictionary(patterns)
    peer: Any = importlib.import_module("ahocorasick").Automaton()
    for index, pattern in enumerate(patterns):
        peer.add_word(pattern, index)
    peer.make_automaton()

    many = ours.find_many(lines)
    expected = [(last + 1, index) for line in lines for last, index in peer.iter(line)]
    if not ([(m.end - 1, m.index) for m in ours.find(text)] == list(peer.iter(text))
            and [(m.end, m.index) for line in lines for m in ours.find(line)] == expected
            and list(zip(many.end, many.index)) == expected):
        raise SystemExit(f"bench: the matches differ for {list_path.stem} in {text_path.name}")

    peer_whole, whole, peer_lines, by_line, at_once = best_times(
        lambda: list(peer.iter(text)), lambda: ours.find(text),
        lambda: [match for line in lines for match in peer.iter(line)],
        lambda: [match for line in lines for match in ours.find(line)],
        lambda: ours.find_many(lines))
    for call, peer_seconds, seconds in [
            ("`find`, one long `str`", peer_whole, whole),
            ("`find`, a call for each line", peer_lines, by_line),
            ("`find_many` of the lines", peer_lines, at_once)]:
        yield row(f"{list_path.stem} in {text_path.name}", call,
                  figure(len(data) / peer_seconds / 1e6), figure(len(data) / seconds / 1e6),
                  figure(peer_seconds / seconds))


def table(workloads: Path) -> Iterator[str]:
    yield from heading("Job", "Call", "pyahocorasick, MB/s", "trawl, MB/s", "Times as fast",
                       words=2)
    yield from race(workloads / "kw-1k.txt", workloads / "server.log")
    yield from race(workloads / "ru-2k.txt", workloads / "russian.txt")


def against_pyahocorasick(build: Path, workloads: Path) -> list[str]:
    env = {**os.environ, "PYTHONPATH": str(build / "src" / "python")}
    return subprocess.run(["/usr/bin/python3", "-B", __file__, workloads], env=env, check=True,
                          stdout=subprocess.PIPE, text=True).stdout.splitlines()


if __name__ == "__main__":
    print(*table(Path(sys.argv[1])), sep="\n")
