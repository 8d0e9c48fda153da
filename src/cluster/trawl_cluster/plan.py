"""What the driver does before any worker is asked: it compiles the patterns, has trawl check the
options on an empty file, and decides how the shards' outputs will be put together."""

import codecs
import os
import re
import stat
import subprocess
import uuid
from dataclasses import dataclass, replace
from pathlib import Path
from typing import IO, Union

from . import merge, worker
from .command import GNU_WALK, PATTERNS, TABLE, WALK, Command, Option, names_in
from .console import Console, Failure, read_fully

ROW_FILTERS = {"found", "missing", "top"}
LISTS = {"file", "pattern-file", "except"}
WALK_NAMES = names_in(f"{WALK} {GNU_WALK}")


@dataclass
class Plan:
    job: worker.Job
    merger: merge.Merger
    list_names: dict[str, str]  # the user's name for each of the job's lists
    numbers_lines: bool
    quiet: bool  # the first match ends the run


def with_list_names(messages: bytes, list_names: dict[str, str]) -> bytes:
    for word, name in list_names.items():
        messages = messages.replace(word.encode(), os.fsencode(name))
    return messages


def refuse_unsuitable(command: Command) -> None:
    own = command.last("shard", "tally-lines", "lines-before")
    if own:
        raise Failure(f"{own.spelling} is the driver's to set; --shards chooses their number")
    whole = command.last("paired", "out-file", "C") if command.name == "dna" else None
    if whole:
        raise Failure(f"{whole.spelling} cannot be shared among workers; run trawl itself for it")
    walks = command.enters_folders()
    if "-" in command.operands or not (command.operands or walks):
        raise Failure("workers cannot read standard input; name the files")
    devices = command.last("devices")
    skips_devices = devices and (devices.value or "").lower() == "skip"
    if devices and walks and not skips_devices:
        raise Failure(f"workers cannot read pipes and devices; leave out {devices.spelling}")
    for name in () if skips_devices else filter(os.path.exists, command.operands):
        if stat.S_IFMT(os.stat(name).st_mode) not in (stat.S_IFREG, stat.S_IFDIR):
            raise Failure(f"{name}: workers cannot read a pipe or device; name files")


def wants_color(command: Command) -> bool:
    """A shard's output is never a terminal, so "auto" is settled here."""
    choice = command.last("color")
    when = (choice.value if choice else None) or "auto"
    return (when.lower() in ("auto", "tty", "if-tty") and os.isatty(1)
            and not os.environ.get("NO_COLOR") and os.environ.get("TERM") != "dumb")


class Planner:
    def __init__(self, program: str, folder: Path, console: Console) -> None:
        self.program = program
        self.folder = folder
        self.console = console
        self.list_names: dict[str, str] = {}
        self.empty = f"empty-{uuid.uuid4().hex}"
        (folder / self.empty).touch()

    def trawl(self, words: list[str], out: Union[IO[bytes], int] = subprocess.DEVNULL,
              probing: bool = True) -> bytes:
        # Descriptors stay open for lists such as <(cut -f2 feed.tsv).
        done = subprocess.run([self.program, *words], stdout=out, stderr=subprocess.PIPE,
                              cwd=self.folder if probing else None, close_fds=False)
        self.console.pass_on(with_list_names(done.stderr, self.list_names))
        if done.returncode not in (0, 1):
            raise Failure("" if done.stderr else f"trawl was stopped (status {done.returncode})")
        return done.stdout

    def new_list(self, name: str) -> Path:
        """A word for a list that no argument can be by chance. It keeps a table's ending."""
        word = f"list-{uuid.uuid4().hex}" + "".join(re.findall(r"\.[ct]sv", name.lower()))
        self.list_names[word] = name
        return self.folder / word

    def compile_patterns(self, command: Command) -> Command:
        """The same command, with a saved dictionary in place of all that describes the patterns."""
        if command.name in ("grep", "redact") and command.last("label-column"):
            # compile takes the option, so trawl cannot tell that it comes to nothing.
            self.console.say(f"warning: --label-column has no effect on {command.name}; find and "
                             "count show labels")
        names = names_in(PATTERNS)
        saved = self.new_list("the dictionary")
        self.trawl(["compile", *command.only(names | {"null-data"}), "-o", str(saved)],
                   probing=False)
        kept = [option for option in command.options if option.name not in names]
        return replace(command, options=[Option("file", "-f", saved.name), *kept])

    def copy_list(self, option: Option) -> Option:
        if option.name not in LISTS or option.value is None:
            return option
        name = option.value
        try:
            text = read_fully(0) if name == "-" else Path(name).read_bytes()
        except OSError as error:
            raise Failure(f"{name}: {error.strerror}") from error
        copy = self.new_list(name)
        copy.write_bytes(text)
        return option._replace(value=copy.name)

    def read_globs(self, option: Option) -> list[Option]:
        """--exclude-from as the globs that it stands for. trawl decodes the file."""
        if option.name != "exclude-from" or option.value is None:
            return [option]
        text = self.trawl(["grep", "-hv", "-e", self.empty, "--", option.value], subprocess.PIPE,
                          probing=False)
        globs = (line.removeprefix(codecs.BOM_UTF8).rstrip() for line in text.splitlines())
        return [Option("exclude", "--exclude", os.fsdecode(glob)) for glob in globs if glob]

    def merge_tables(self, command: Command, job: worker.Job) -> merge.Merger:
        """Shards give bare counts, and the run on an empty file gives the rows to put them in."""
        job["counts"] = columns = (2, 5) if command.name == "dna" else (1, 3)
        job["arguments"] = [command.name, *command.without(ROW_FILTERS | names_in(TABLE)),
                            "--no-header"]
        rows = self.folder / "rows"
        with rows.open("wb") as out:
            self.trawl([command.name, *command.without(ROW_FILTERS), self.empty], out)
        return merge.TableCounts(command, rows, columns)

    def merge_line_counts(self, command: Command, job: worker.Job) -> merge.Merger:
        """Shards name every file, and the run on an empty file shows how to write a count."""
        if job["view"]["repeats"]:
            raise Failure("-c cannot tell apart two files in a row with one name; give each once")
        job["arguments"] = ["grep", *command.without({"color"}), "-HZ"]
        choice = command.last("with-filename", "no-filename")
        named = choice is None or choice.name == "with-filename"
        # Left to itself, grep names all but a lone operand: what it finds in a folder or archive.
        lone = command.operands[0] if not choice and len(command.operands) == 1 else None
        sample = self.trawl(["grep", *command.without(WALK_NAMES), "-H" if named else "-h",
                             self.empty], subprocess.PIPE)
        return merge.LineCounts(sample.removesuffix(b"0\n"), self.empty.encode(),
                                None if lone is None else os.fsencode(lone))

    def prepare(self, command: Command) -> Command:
        """The command as the shards will run it."""
        refuse_unsuitable(command)
        command = replace(command, options=[each for option in command.options
                                            for each in self.read_globs(option)])
        if command.name in ("dna", "replace"):  # compile would trim partners, and join them
            command = replace(command, options=list(map(self.copy_list, command.options)))
        else:
            command = self.compile_patterns(command)
        if command.name == "grep" and wants_color(command):
            command.options.append(Option("color", "--color", "always"))
        if not command.last("threads"):  # a task has one of its worker's threads
            command.options.append(Option("threads", "-j", "1"))
        as_shard = [] if command.name == "count" else ["--shard=1/2"]
        self.trawl([command.name, *command.without(()), *as_shard, self.empty])
        return command

    def plan(self, given: Command) -> Plan:
        command = self.prepare(given)
        inputs = worker.Inputs(folder=os.getcwd(), operands=command.operands,
                               walk=command.only(WALK_NAMES))
        job = worker.Job(
            program=self.program, version=self.trawl(["--version"], subprocess.PIPE),
            lists={word: (self.folder / word).read_bytes() for word in self.list_names},
            arguments=[command.name, *command.without(())],
            environment={"GREP_COLORS": os.environ.get("GREP_COLORS", "")},
            inputs=inputs, view=worker.look(inputs, worker.list_files(self.program, inputs)),
            counts=None)
        report = command.last("quiet") or command.last("files-with-matches", "files-without-match")
        counts = command.last("count") and not report
        if command.name == "count" or (command.name == "dna" and counts):
            merger = self.merge_tables(command, job)
        else:
            merger = self.merge_line_counts(command, job) if counts else merge.EndToEnd()
        numbers_lines = command.name == "find" or bool(
            command.last("line-number") and not (report or counts))
        return Plan(job, merger, self.list_names, numbers_lines, bool(command.last("quiet")))
