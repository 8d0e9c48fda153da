"""trawl-cluster's own command line, and the run from start to end."""

import argparse
import importlib
import os
import shutil
import signal
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Any, Optional

from . import command
from .console import Console, Failure, write_fully
from .plan import Plan, Planner, with_list_names
from .worker import ADVICE, Result, list_files, look

if TYPE_CHECKING:
    from .engine import Shards

SYSTEM_PYTHON = "/usr/bin/python3"
MOST_SHARDS = 1_000_000
SMALLEST_SHARD = 4 << 20  # a smaller one costs more to send than to scan
USUAL_SHARD = 1 << 30
SHARDS_A_THREAD = 4  # enough to even out the load
MANY_SHARDS = 4096  # past this they grow instead, as every task costs the one driver some time

EXAMPLES = """examples:
  trawl-cluster --local 8 count -f keywords.txt -r logs
  trawl-cluster --scheduler tcp://head:8786 grep -n --ioc -f feed.txt -r /data
"""


def from_one_to_most(text: str) -> int:
    if not (text.isascii() and text.isdigit() and 1 <= int(text) <= MOST_SHARDS):
        raise argparse.ArgumentTypeError(f"takes a number from 1 to {MOST_SHARDS}, not {text!r}")
    return int(text)


def read_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="trawl-cluster", epilog=EXAMPLES, formatter_class=argparse.RawDescriptionHelpFormatter,
        usage="%(prog)s (--scheduler ADDRESS | --local WORKERS) [--shards N] COMMAND ARGS...",
        description="Runs a trawl command on a Dask cluster, with the output and exit status of one"
                    "\ntrawl. Every worker must have trawl, and see the files at the same paths.")
    where = parser.add_mutually_exclusive_group(required=True)
    where.add_argument("--scheduler", metavar="ADDRESS", help="use this running Dask scheduler")
    where.add_argument("--local", metavar="WORKERS", type=from_one_to_most,
                       help="start this many workers here, on loopback, for this user alone")
    parser.add_argument("--shards", metavar="N", type=from_one_to_most,
                        help="cut the input into N tasks (default: by its size)")
    parser.add_argument("words", metavar="COMMAND ARGS", nargs=argparse.REMAINDER,
                        help=f"one of {', '.join(command.OPTIONS)}, as trawl takes it")
    arguments = parser.parse_args()
    if not arguments.words or arguments.words[0] not in command.OPTIONS:
        parser.error(f"give a command: one of {', '.join(command.OPTIONS)}")
    if arguments.scheduler == "":
        parser.error("--scheduler needs an address, such as tcp://head:8786")
    return arguments


def need_dask(launcher: Path) -> None:
    """The first Python on PATH may not be the one that sees the system's packages."""
    try:
        importlib.import_module("distributed")
    except ImportError as error:
        if sys.executable != SYSTEM_PYTHON and os.access(SYSTEM_PYTHON, os.X_OK):
            os.execv(SYSTEM_PYTHON, [SYSTEM_PYTHON, str(launcher), *sys.argv[1:]])
        raise Failure("Dask is missing; install it with 'apt install python3-distributed' or "
                      "'pip install distributed'") from error


def find_trawl(launcher: Path) -> str:
    program = shutil.which(launcher.with_name("trawl")) or shutil.which("trawl")
    if not program:
        raise Failure("cannot find trawl, beside this program or on PATH")
    return os.path.abspath(program)


def parse_command(program: str, words: list[str]) -> command.Command:
    try:
        given = command.parse(words[0], words[1:])
    except command.BadOption as error:
        # trawl says best what is wrong. If it sees nothing wrong, the option is one for it alone.
        refused = subprocess.run([program, words[0], "--help", error.args[0]],
                                 stdout=subprocess.DEVNULL).returncode
        raise Failure("" if refused else f"{error.args[0]} cannot be run as shards") from error
    if given.last("help", "version"):
        os.execv(program, [program, *words])
    return given


def choose_shards(size: int, threads: int) -> int:
    wanted = max(min(size // USUAL_SHARD, MANY_SHARDS), threads * SHARDS_A_THREAD)
    return max(1, min(wanted, size // SMALLEST_SHARD, MOST_SHARDS))


class ClosedPipe(Exception):
    pass


class Run:
    def __init__(self, plan: Plan, console: Console) -> None:
        self.plan = plan
        self.console = console
        self.done = 0
        self.count = 1

    def show_progress(self) -> None:
        self.console.show_progress(self.done, self.count)

    def write(self, pieces: Iterable[bytes]) -> None:
        """Gathers small pieces into few writes."""
        held = bytearray()
        for piece in pieces:
            held += piece
            if len(held) >= 1 << 16:
                self.drain(held)
        self.drain(held)

    def drain(self, held: bytearray) -> None:
        try:
            write_fully(1, bytes(held))
            held.clear()
        except BrokenPipeError as error:
            raise ClosedPipe from error
        except OSError as error:
            raise Failure(f"cannot write the results: {error.strerror}") from error

    def pass_on(self, result: Result) -> None:
        self.console.pass_on(with_list_names(result["messages"], self.plan.list_names))

    def shard_options(self, shards: "Shards") -> Iterator[list[str]]:
        """For line numbers each shard's lines are counted first, by a task of its own."""
        plain = ([f"--shard={number}/{self.count}"] for number in range(1, self.count + 1))
        if not self.plan.numbers_lines or self.count == 1:
            yield from plain
            return
        before: Optional[int] = 0
        for extra, tally in shards.in_order(extra + ["--tally-lines"] for extra in plain):
            # A shard that is not told reads the start of its file, and reports what is wrong.
            yield extra[:1] + ([] if before is None else [f"--lines-before={before}"])
            if tally["status"] != 0:
                before = None
                continue
            lines, carries = map(int, tally["first_piece"].split())
            before = lines if not carries else None if before is None else before + lines

    def check_for_new_files(self) -> None:
        """Workers watch the files that they know of, but a new one moves the shards' edges too."""
        job = self.plan.job
        if look(job["inputs"], list_files(job["program"], job["inputs"])) != job["view"]:
            raise Failure(f"the files have changed, so results may be wrong; {ADVICE}")

    def gather(self, shards: "Shards", wanted: Optional[int]) -> int:
        """Writes the results, and gives the exit status."""
        if shards.threads() == 0:
            self.console.say("waiting for a worker to join the scheduler")
        while (threads := shards.threads()) == 0:
            time.sleep(0.2)
        self.count = wanted or choose_shards(self.plan.job["view"]["size"], threads)
        statuses = set()
        for extra, result in shards.in_order(self.shard_options(shards)):
            self.write(self.plan.merger.add(shards.output(extra, result)))
            self.pass_on(result)
            if self.plan.quiet and result["status"] == 0:
                return 0
            statuses.add(result["status"])
            self.done += 1
            self.show_progress()
        self.write(self.plan.merger.finish())
        self.check_for_new_files()
        return 2 if 2 in statuses else min(statuses)


def drive(launcher: Path, arguments: argparse.Namespace, console: Console) -> int:
    program = find_trawl(launcher)
    given = parse_command(program, arguments.words)
    need_dask(launcher)
    from . import engine

    with tempfile.TemporaryDirectory(prefix="trawl-cluster-") as name:
        run = Run(Planner(program, Path(name), console).plan(given), console)
        with engine.connect(arguments.scheduler, arguments.local, Path(name)) as client:
            with engine.Shards(client, run.plan.job, run.show_progress) as shards:
                return run.gather(shards, arguments.shards)


def leave(number: int, frame: Any) -> None:
    """Unwinds, so that the workers are told to stop and to remove their files."""
    sys.exit(128 + number)


def main(launcher: Path) -> int:
    arguments = read_arguments()
    console = Console()
    for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
        if signal.getsignal(number) != signal.SIG_IGN:
            signal.signal(number, leave)
    try:
        return drive(launcher, arguments, console)
    except ClosedPipe:
        return 128 + signal.SIGPIPE
    except Exception as error:  # whatever it is, the status must not be 1, which means "no match"
        message = str(error) if isinstance(error, (Failure, OSError)) else repr(error)
        if message:
            console.say(message)
        return 2
    finally:
        console.close()
