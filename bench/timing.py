"""Time whole processes against one another, and lay the results out."""

import hashlib
import statistics
import subprocess
import tempfile
import threading
import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path

Command = Sequence[str | Path]
MOST_RUNS = 31


@dataclass
class Timing:
    times: list[float] = field(default_factory=list)
    digest: str = ""  # of the output
    finished: bool = True  # if not, it failed or ran out of patience

    @property
    def seconds(self) -> float:
        return statistics.median(self.times)


def run_once(command: Command, out: Path, patience: float) -> tuple[float, bool]:
    """The output goes to a file, since grep stops at the first match if it goes to /dev/null."""
    with out.open("wb") as sink:
        start = time.perf_counter()
        process = subprocess.Popen(command, stdout=sink, stdin=subprocess.DEVNULL)
        alarm = threading.Timer(patience, process.kill)  # wait(timeout) polls, and so runs late
        alarm.start()
        status = process.wait()
        taken = time.perf_counter() - start
        alarm.cancel()
    if status not in (0, 1) and command[0] != "ugrep" and taken < patience:
        raise SystemExit(f"bench: status {status} from {' '.join(map(str, command))}")
    return taken, status in (0, 1)  # ugrep gives up on the largest list


def digest_of_bytes(out: Path) -> str:
    with out.open("rb") as written:
        return hashlib.file_digest(written, "sha256").hexdigest()


def race(commands: Sequence[Command], seconds: float = 2, patience: float = 600,
         digest: Callable[[Path], str] = digest_of_bytes) -> list[Timing]:
    """The commands take turns, so that a slow moment of the machine falls on all of them. Each runs
    until it has had its seconds, or MOST_RUNS times."""
    timings = [Timing() for _ in commands]
    with tempfile.TemporaryDirectory() as folder:
        out = Path(folder, "out")
        for _ in range(MOST_RUNS):
            for command, timing in zip(commands, timings):
                if timing.finished and sum(timing.times) < seconds:
                    taken, timing.finished = run_once(command, out, patience)
                    timing.times.append(taken)
                    timing.digest = timing.digest or digest(out)
                    out.unlink()
    return timings


def require_same_output(what: str, timings: Iterable[Timing]) -> None:
    if len({timing.digest for timing in timings if timing.finished}) > 1:
        raise SystemExit(f"bench: the outputs differ for {what}")


def row(*cells: object) -> str:
    return "| " + " | ".join(map(str, cells)) + " |"


def heading(*names: str, words: int = 1) -> Iterator[str]:
    """The first columns hold words, and the rest numbers."""
    yield row(*names)
    yield "|" + "---|" * words + "--:|" * (len(names) - words)


def figure(number: float) -> str:
    """Two or three digits that mean something."""
    if number >= 100:
        return f"{round(number, 3 - len(str(int(number)))):,.0f}"
    if number < 0.1:
        return f"{number:.2g}"
    return f"{number:.{0 if number >= 20 else 1 if number >= 3 else 2}f}"


def against(measured: float, target: float | None, at_most: bool = False) -> str:
    """A figure, marked if it misses its target."""
    missed = target is not None and (measured > target if at_most else measured < target)
    return f"{figure(measured)} **(missed)**" if missed else figure(measured)
