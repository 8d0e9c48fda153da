"""A trawl command line, taken apart into options and operands as trawl itself does it."""

from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass
from typing import NamedTuple, Optional

from .released import oldest

# The first spelling of each option is its name here. "=" takes a value, and "?" may.
PATTERNS = """regexp,e= file,f= ignore-case,i,y no-ignore-case word-regexp,w line-regexp,x ioc raw
    memory= trim comments column= label-column= sheet= list-encoding= except="""
WALK = "recursive,r dereference-recursive,R include= exclude= exclude-dir="
GNU_WALK = "directories,d= devices,D= exclude-from="
TEXT = f"{PATTERNS} {WALK} encoding= members"
TABLE = "json csv no-header"
SHARED = "threads,j= shard= help,h version,V"
LINE_NUMBERS = "tally-lines lines-before="
OPTIONS = {
    "grep": f"""{TEXT} {LINE_NUMBERS} invert-match,v max-count,m= count,c files-with-matches,l
        files-without-match,L quiet,silent,q only-matching,o line-number,n byte-offset,b
        with-filename,H no-filename,h label= null,Z null-data,z after-context,A= before-context,B=
        context,C= color,colour? line-buffered no-messages,s fixed-strings,F text,a
        binary-files= I binary,U initial-tab,T group-separator= no-group-separator
        {GNU_WALK}""",
    "find": f"{TEXT} {LINE_NUMBERS} {TABLE} match= show=",
    "count": f"{TEXT} {TABLE} found missing top= show=",
    "redact": f"{TEXT} with=",
    "replace": TEXT,
    "dna": f"""{TABLE} pattern,p= pattern-file,file,f= only-positive-strand,P max-mismatch,m=
        circular,c column= label-column= list-encoding= degenerate,d ignore-case,i use-fmi,F bed gtf
        count records invert-match,v members exclude= sheet= by-seq,s edits= pam= pam5= region,R=
        ungap protein il C paired out1= out2= out-file,o=""",
}


class Spec(NamedTuple):
    name: str
    value: str  # "", "=" or "?"


def specs_of(table: str) -> dict[str, Spec]:
    """By spelling, without dashes."""
    specs = {}
    for entry in table.split():
        spellings = entry.rstrip("=?")
        for spelling in spellings.split(","):
            specs[spelling] = Spec(spellings.split(",")[0], entry[len(spellings):])
    return specs


def names_in(table: str) -> set[str]:
    return {spec.name for spec in specs_of(table).values()}


class Option(NamedTuple):
    name: str
    spelling: str  # with its dashes, so that trawl's messages name what the user typed
    value: Optional[str] = None

    def words(self) -> list[str]:
        if self.value is None:
            return [self.spelling]
        if self.spelling.startswith("--"):
            return [f"{self.spelling}={self.value}"]
        return [self.spelling, self.value]


class BadOption(Exception):
    """Its argument is the word at fault."""


@dataclass(frozen=True)
class Command:
    name: str
    options: list[Option]
    operands: list[str]

    def last(self, *names: str) -> Optional[Option]:
        return next((option for option in reversed(self.options) if option.name in names), None)

    def enters_folders(self) -> bool:
        """As in GNU grep, the value of -d may be cut short."""
        last = self.last("recursive", "dereference-recursive", "directories")
        return bool(last and (last.value is None or last.value.lower().startswith("rec")))

    def only(self, names: Collection[str]) -> list[str]:
        return words_of(option for option in self.options if option.name in names)

    def without(self, names: Collection[str]) -> list[str]:
        return words_of(option for option in self.options if option.name not in names)


def words_of(options: Iterable[Option]) -> list[str]:
    return [word for option in options for word in option.words()]


def take_value(word: str, rest: Iterator[str]) -> str:
    value = next(rest, None)
    if value is None:
        raise BadOption(word)
    return value


def long_option(command: str, word: str, rest: Iterator[str], specs: dict[str, Spec]) -> Option:
    typed, equals, value = word[2:].partition("=")
    names = [name for name in specs if len(name) > 1 and name.startswith(typed)]
    names = [typed] if typed in names else oldest(command, names)
    if len({specs[name] for name in names}) != 1 or (equals and not specs[names[0]].value):
        raise BadOption(word)
    spec = specs[names[0]]
    if not equals and spec.value == "=":
        return Option(spec.name, f"--{names[0]}", take_value(word, rest))
    return Option(spec.name, f"--{names[0]}", value if equals else None)


def short_options(word: str, rest: Iterator[str], specs: dict[str, Spec]) -> Iterator[Option]:
    for place, letter in enumerate(word[1:], 2):
        if letter not in specs:
            raise BadOption(word)
        spec = specs[letter]
        if spec.value:
            yield Option(spec.name, f"-{letter}", word[place:] or take_value(word, rest))
            return
        yield Option(spec.name, f"-{letter}")


def parse(name: str, words: Iterable[str]) -> Command:
    specs = specs_of(f"{SHARED} {OPTIONS[name]}")  # grep has its own -h
    command = Command(name, [], [])
    rest = iter(words)
    for word in rest:
        if word == "--":
            command.operands.extend(rest)
        elif word.startswith("--"):
            command.options.append(long_option(name, word, rest, specs))
        elif word.startswith("-") and word != "-":
            command.options.extend(short_options(word, rest, specs))
        else:
            command.operands.append(word)
    if name == "grep" and command.operands and not command.last("regexp", "file"):
        command.options.append(Option("regexp", "-e", command.operands.pop(0)))
    return command
