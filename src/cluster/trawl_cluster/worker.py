"""All that runs on a worker. This module is sent by value, so that a worker needs only Dask and the
trawl program; for that reason it imports nothing else of the package."""

import errno
import hashlib
import os
import shutil
import stat
import struct
import subprocess
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import suppress
from pathlib import Path
from typing import IO, Any, Optional, TypedDict

FIRST_PIECE = 256 << 10  # of a shard's output, which travels with its result
PIECE = 4 << 20
LONGEST_MESSAGES = 1 << 20
PATH_PIECE = 1000  # letters; in bytes, short of PATH_MAX on Linux
ADVICE = "the files must be at the same paths on every machine, and must not change in a run"


class Inputs(TypedDict):
    """The files of a run."""

    folder: str  # that relative names start from
    operands: list[str]
    walk: list[str]  # the options that choose files in folders


class View(TypedDict):
    """The inputs as one machine sees them. Shards fit together only if all see the same."""

    operands: list[str]  # a phrase for each
    files: int
    size: int
    digest: str
    repeats: bool  # some file comes twice in a row


class Job(TypedDict):
    program: str
    version: bytes
    lists: dict[str, bytes]  # files that the arguments name, by the word that stands for each
    arguments: list[str]  # from the command's name, without the operands
    environment: dict[str, str]
    inputs: Inputs
    view: View
    counts: Optional[tuple[int, int]]  # the range of columns to add up, if the output is counts


class Result(TypedDict):
    problem: str  # why there is no result; if so the rest means nothing
    status: int
    messages: bytes
    size: int  # of the output
    first_piece: bytes
    spool: str  # the file that holds the output, if the first piece is not all of it
    worker: str


def count_format(columns: tuple[int, int]) -> struct.Struct:
    """A row's number, and its counts."""
    return struct.Struct(f"<{1 + columns[1] - columns[0]}Q")


def split_pieces(pieces: Iterable[bytes], end: bytes) -> Iterator[bytes]:
    """The records, without their ends, however they lie in the pieces."""
    rest = b""
    for piece in pieces:
        *records, rest = (rest + piece).split(end)
        yield from records
    if rest:
        yield rest


def describe(path: str) -> str:
    try:
        status = os.stat(path)
    except OSError as error:
        return str(error.strerror)
    if not os.access(path, os.R_OK):
        return "Permission denied"
    return f"{status.st_size} bytes" if os.path.isfile(path) else "a folder"


def list_files(program: str, inputs: Inputs) -> Iterator[str]:
    """trawl walks the folders, so that links and filters mean what they do to the shards."""
    if not inputs["walk"]:
        yield from inputs["operands"]
        return
    lister = [program, "grep", "--raw", "-LZs", "-m0", "-j1", "-ex", *inputs["walk"], "--"]
    with subprocess.Popen(lister + inputs["operands"], stdout=subprocess.PIPE,
                          stdin=subprocess.DEVNULL, cwd=working_folder(inputs)) as process:
        assert process.stdout
        yield from map(os.fsdecode, split_pieces(process.stdout, b"\0"))


def working_folder(inputs: Inputs) -> str:
    """A machine that lacks the driver's folder will do, if every name is absolute."""
    return inputs["folder"] if os.path.isdir(inputs["folder"]) else "/"


def size_of(path: str, folder: Optional[int] = None) -> int:
    """0 for all but a regular file. A path that is too long for the system is taken in pieces."""
    try:
        status = os.stat(path, dir_fd=folder)
        return status.st_size if stat.S_ISREG(status.st_mode) else 0
    except OSError as error:
        cut = path.rfind("/", 1, PATH_PIECE)
        if error.errno != errno.ENAMETOOLONG or cut < 0:
            return 0
    with suppress(OSError):
        inner = os.open(path[:cut], os.O_RDONLY | os.O_DIRECTORY, dir_fd=folder)
        try:
            return size_of(path[cut:].lstrip("/"), inner)
        finally:
            os.close(inner)
    return 0


def look(inputs: Inputs, files: Iterable[str]) -> View:
    folder = inputs["folder"]
    view = View(operands=[describe(os.path.join(folder, name)) for name in inputs["operands"]],
                files=0, size=0, digest="", repeats=False)
    digest = hashlib.sha256()
    previous = None
    for name in files:
        size = size_of(os.path.join(folder, name))
        digest.update(os.fsencode(f"{name}\0{size}\0"))
        view["files"] += 1
        view["size"] += size
        view["repeats"] |= name == previous
        previous = name
    view["digest"] = digest.hexdigest()
    return view


def difference(job: Job, seen: View) -> str:
    wanted = job["view"]
    for name, here, there in zip(job["inputs"]["operands"], seen["operands"], wanted["operands"]):
        if here != there:
            return f"cannot see {name} as the driver did ({here}, against {there}); {ADVICE}"
    if seen == wanted:
        return ""
    return (f"sees other files in the folders than the driver did ({seen['files']} with "
            f"{seen['size']} bytes, against {wanted['files']} with {wanted['size']}); {ADVICE}")


def pack_counts(rows: IO[bytes], columns: tuple[int, int], out: IO[bytes]) -> None:
    """Keeps only the rows above zero, which of a large list are few."""
    first, end = columns
    zeros, record = [b"0"] * (end - first), count_format(columns)
    for number, row in enumerate(rows):
        cells = row[:-1].split(b"\t")[first:end]
        if cells != zeros:
            out.write(record.pack(number, *map(int, cells)))


class Runner:
    """A Dask worker plugin, which the scheduler gives once to each worker, late comers too."""

    def __init__(self, job: Job) -> None:
        self.job = job
        self.problem = ""
        self.files: Optional[list[str]] = None  # listed by the first shard that runs here
        self.processes: set[subprocess.Popen[bytes]] = set()

    def setup(self, worker: Any) -> None:
        self.address: str = worker.address
        self.program = shutil.which(self.job["program"]) or shutil.which("trawl") or ""
        self.folder = ""
        try:
            self.folder = tempfile.mkdtemp(prefix="trawl-", dir=worker.local_directory)
            for name, content in self.job["lists"].items():
                Path(self.folder, name).write_bytes(content)
            self.problem = self.check_program()
        except OSError as error:
            self.problem = f"cannot get ready: {error}"
        self.job["lists"] = dict.fromkeys(self.job["lists"], b"")

    def check_program(self) -> str:
        if not self.program:
            return f"has no trawl, at {self.job['program']} or on its PATH"
        version = subprocess.run([self.program, "--version"], capture_output=True).stdout
        if version.splitlines()[:1] != self.job["version"].splitlines()[:1]:
            return f"has another release of trawl than the driver, at {self.program}"
        return ""

    def teardown(self, worker: Any) -> None:
        self.problem = "is shutting down"
        for process in list(self.processes):
            process.kill()
        shutil.rmtree(self.folder, ignore_errors=True)

    def run(self, extra: list[str]) -> Result:
        """Runs the command with more options, which name a shard."""
        result = Result(problem=self.problem, status=2, messages=b"", size=0, first_piece=b"",
                        spool="", worker=self.address)
        if self.problem:
            return result
        try:
            self.run_trawl(extra, result)
            # Afterwards, so that a change during the scan is seen too.
            inputs = self.job["inputs"]
            if self.files is None:
                self.files = list(list_files(self.program, inputs))
            result["problem"] = difference(self.job, look(inputs, self.files))
        except OSError as error:
            result["problem"] = f"cannot run a shard: {error}"
        if result["status"] not in (0, 1, 2):
            result["problem"] = f"lost a shard: trawl was stopped (status {result['status']})"
        return result

    def run_trawl(self, extra: list[str], result: Result) -> None:
        job, counts = self.job, self.job["counts"]
        words = job["arguments"]
        for name in job["lists"]:
            words = [word.replace(name, os.path.join(self.folder, name)) for word in words]
        descriptor, spool = tempfile.mkstemp(dir=self.folder)
        with open(descriptor, "w+b") as out, tempfile.TemporaryFile(dir=self.folder) as messages:
            with subprocess.Popen([self.program, *words, *extra, "--", *job["inputs"]["operands"]],
                                  stdin=subprocess.DEVNULL, stderr=messages,
                                  stdout=subprocess.PIPE if counts else out,
                                  cwd=working_folder(job["inputs"]),
                                  env={**os.environ, **job["environment"]}) as process:
                self.processes.add(process)
                if process.stdout and counts:
                    pack_counts(process.stdout, counts, out)
            self.processes.discard(process)
            result["status"] = process.returncode
            result["size"] = out.seek(0, os.SEEK_END)
            result["first_piece"] = os.pread(descriptor, FIRST_PIECE, 0)
            said = os.pread(messages.fileno(), LONGEST_MESSAGES, 0)
        if len(said) == LONGEST_MESSAGES:
            said = said[:said.rfind(b"\n") + 1] + b"trawl: more messages are left out\n"
        result["messages"] = said.replace(os.fsencode(self.folder + "/"), b"")
        if result["size"] > FIRST_PIECE:
            result["spool"] = spool
        else:
            os.unlink(spool)


def read_piece(spool: str, offset: int) -> bytes:
    """Removes the file with its last piece."""
    with open(spool, "rb") as file:
        file.seek(offset)
        piece = file.read(PIECE)
        if not file.read(1):
            os.unlink(spool)
    return piece
