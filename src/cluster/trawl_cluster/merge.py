"""The ways in which shards' outputs become the whole run's. Each takes them in order, in pieces."""

import heapq
import os
import re
from array import array
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import IO, Optional, Protocol

from .command import Command
from .worker import count_format, split_pieces


class Merger(Protocol):
    def add(self, pieces: Iterable[bytes]) -> Iterable[bytes]:
        """Takes one shard's output, and gives what can be written already."""

    def finish(self) -> Iterable[bytes]:
        """Gives the rest."""


class EndToEnd:
    def add(self, pieces: Iterable[bytes]) -> Iterable[bytes]:
        return pieces

    def finish(self) -> Iterable[bytes]:
        return ()


class LineCounts:
    """grep -c: adds up the neighbouring counts of one file."""

    def __init__(self, lead: bytes, stand_in: bytes, unnamed: Optional[bytes]) -> None:
        self.lead = lead  # what comes before a count, with `stand_in` for the file's name
        self.stand_in = stand_in
        self.unnamed = unnamed  # a file whose count stands alone
        self.name: Optional[bytes] = None
        self.count = 0

    def add(self, pieces: Iterable[bytes]) -> Iterator[bytes]:
        # A name may hold line ends, so the cut is at the NUL: a count, then the next name.
        fields = split_pieces(pieces, b"\0")
        name = next(fields, b"")
        for field in fields:
            if name != self.name:
                yield from self.finish()
                self.name, self.count = name, 0
            count, _, name = field.partition(b"\n")
            self.count += int(count)

    def finish(self) -> Iterator[bytes]:
        if self.name is not None:
            lead = b"" if self.name == self.unnamed else self.lead.replace(self.stand_in, self.name)
            yield b"%s%d\n" % (lead, self.count)


def csv_rows(lines: IO[bytes]) -> Iterator[bytes]:
    """A quoted cell may hold line ends."""
    parts, quotes = [], 0
    for line in lines:
        parts.append(line)
        quotes += line.count(b'"')
        if quotes % 2 == 0:
            yield b"".join(parts)
            parts.clear()


# For each form of table: a cell of text, and what comes before any cell but the first.
CELLS = {
    "tsv": (rb"[^\t]*", rb"\t"),
    "csv": (rb'"(?:[^"]|"")*"', rb","),
    "json": (rb'(?:\{"\w+":)?"(?:[^"\\]|\\.)*"', rb',"\w+":'),
}


class TableCounts:
    """count, and dna --count: puts the sums in place of the zeros of trawl's own rows."""

    def __init__(self, command: Command, rows: Path, columns: tuple[int, int]) -> None:
        chosen = command.last("json", "csv")
        self.form = chosen.name if chosen else "tsv"
        self.command = command
        self.rows = rows
        self.record = count_format(columns)
        self.sums = [array("Q") for _ in range(*columns)]  # as far as the last row above zero
        text, lead = CELLS[self.form]
        self.zeros = re.compile(lead.join([text] * columns[0]) + (lead + b"(0)") * len(self.sums))

    def add(self, pieces: Iterable[bytes]) -> Iterable[bytes]:
        rest = b""
        for piece in pieces:
            data = rest + piece
            whole = len(data) - len(data) % self.record.size
            rest = data[whole:]
            for number, *counts in self.record.iter_unpack(data[:whole]):
                for column, count in zip(self.sums, counts):
                    if number >= len(column):
                        column.frombytes(bytes(column.itemsize * (number + 1 - len(column))))
                    column[number] += count
        return ()

    def matches(self, number: int) -> int:
        return self.sums[0][number] if number < len(self.sums[0]) else 0

    def fill(self, number: int, row: bytes) -> bytes:
        if number >= len(self.sums[0]) or not any(column[number] for column in self.sums):
            return row
        zeros = self.zeros.match(row)
        assert zeros, row
        for group, column in reversed(list(enumerate(self.sums, 1))):
            row = b"%s%d%s" % (row[:zeros.start(group)], column[number], row[zeros.end(group):])
        return row

    def choose(self, rows: Iterable[tuple[int, bytes]]) -> Iterable[tuple[int, bytes]]:
        side, top = self.command.last("found", "missing"), self.command.last("top")
        if side:
            found = side.name == "found"
            rows = (row for row in rows if (self.matches(row[0]) > 0) == found)
        if top and top.value:  # ties keep the order of the list
            most = min(int(top.value), os.path.getsize(self.rows))
            rows = heapq.nlargest(most, rows, key=lambda row: self.matches(row[0]))
        return rows

    def finish(self) -> Iterator[bytes]:
        with self.rows.open("rb") as lines:
            if self.form != "json" and not self.command.last("no-header"):
                yield lines.readline()
            rows = csv_rows(lines) if self.form == "csv" else lines
            for number, row in self.choose(enumerate(rows)):
                yield self.fill(number, row)
