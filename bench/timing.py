"""Time whole processes against one another, and lay the results out."""

import hashlib
import json
import shutil
import statistics
import subprocess
import tempfile
import threading
import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Protocol, TypeVar

Command = Sequence[str | Path]
MOST_RUNS = 31
HOPELESS = 10  # seconds


@dataclass
class Settings:
    """What the command line says to every section."""
    kept: Path = Path("kept")
    rows: list[str] = field(default_factory=list)


SETTINGS = Settings()


class Named(Protocol):
    @property
    def name(self) -> str: ...


Job = TypeVar("Job", bound=Named)


def is_picked(name: str) -> bool:
    """A row is picked by whole words of its name, so that kw-1 is not kw-1k."""
    words = f" {name.replace(',', '')} "
    return not SETTINGS.rows or any(f" {one.replace(',', '')} " in words for one in SETTINGS.rows)


def picked(jobs: Iterable[Job]) -> list[Job]:
    return [job for job in jobs if is_picked(job.name)]


def kept() -> Path:
    """The folder for what is slow to make, and does not depend on today's code."""
    SETTINGS.kept.mkdir(exist_ok=True)
    return SETTINGS.kept


@dataclass
class Timing:
    times: list[float] = field(default_factory=list)
    digest: str = ""  # of the output
    finished: bool = True  # if not, it failed or ran out of patience
    peak: int = 0  # bytes of memory, if they were asked for

    @property
    def seconds(self) -> float:
        return statistics.median(self.times)


class Peer(list[str | Path]):
    """A command that today's code has no part in. Once it has taken HOPELESS seconds, its time and
    answer are kept, and stand until the processor, the program or an input changes."""

    def record(self) -> Path:
        with open("/proc/cpuinfo") as processor:
            key = hashlib.sha256("".join(processor.readlines()[:5]).encode())
        for word in self:
            path = str(word) if isinstance(word, Path) else shutil.which(str(word))
            if path:
                with open(path, "rb") as contents:
                    key.update(b"%d %b" % (Path(path).stat().st_size, contents.read(1 << 20)))
            else:
                key.update(f"{word}\0".encode())
        return kept() / f"peer-{key.hexdigest()[:16]}.json"


def run_once(command: Command, out: Path, patience: float) -> tuple[float, bool]:
    """The output goes to a file, since grep stops at the first match if it goes to /dev/null."""
    with out.open("wb") as sink, tempfile.TemporaryFile("w+") as messages:
        start = time.perf_counter()
        process = subprocess.Popen(command, stdout=sink, stderr=messages, stdin=subprocess.DEVNULL)
        alarm = threading.Timer(patience, process.kill)  # wait(timeout) polls, and so runs late
        alarm.start()
        status = process.wait()
        taken = time.perf_counter() - start
        alarm.cancel()
        if status not in (0, 1) and "ugrep" not in command and taken < patience:
            messages.seek(0)
            raise SystemExit(f"{messages.read()}bench: status {status} from "
                             + " ".join(map(str, command)))
    return taken, status in (0, 1)  # ugrep gives up on the largest list


def digest_of_bytes(out: Path) -> str:
    with out.open("rb") as written:
        return hashlib.file_digest(written, "sha256").hexdigest()


def race(commands: Sequence[Command], seconds: float = 1, patience: float = 600,
         digest: Callable[[Path], str] = digest_of_bytes, peaks: bool = False) -> list[Timing]:
    """The commands take turns, so that a slow moment of the machine falls on all of them. Each runs
    until it has had its seconds, or MOST_RUNS times."""
    records = [command.record() if isinstance(command, Peer) else None for command in commands]
    timings = [Timing(**json.loads(record.read_text())) if record and record.exists() else Timing()
               for record in records]
    with tempfile.TemporaryDirectory() as folder:
        out, peak = Path(folder, "out"), Path(folder, "peak")
        for turn in range(MOST_RUNS):
            watcher: Command = ["/usr/bin/time", "-qf%M", "-o", peak] if peaks and turn == 0 else []
            for command, timing, record in zip(commands, timings, records):
                if timing.finished and sum(timing.times) < seconds:
                    taken, timing.finished = run_once([*watcher, *command], out, patience)
                    timing.times.append(taken)
                    timing.digest = timing.digest or digest(out)
                    timing.peak = int(peak.read_text()) << 10 if watcher else timing.peak
                    out.unlink()
                    if record and taken >= HOPELESS:
                        record.write_text(json.dumps(asdict(timing)))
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
