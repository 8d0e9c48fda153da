"""The standard streams: messages, the progress bar, and waiting on one that does not block."""

import os
import select
import time

BAR_WIDTH = 30
REMEMBERED_MESSAGES = 10_000


class Failure(Exception):
    """Ends the run with status 2. Its text, if it has any, is the message."""


def printable(text: str) -> str:
    """So that a file's name cannot drive the terminal."""
    return "".join(letter if letter.isprintable() else ascii(letter)[1:-1] for letter in text)


def write_fully(descriptor: int, text: bytes) -> None:
    """Another program that shares the descriptor may have left it non-blocking."""
    rest = memoryview(text)
    while rest:
        try:
            rest = rest[os.write(descriptor, rest):]
        except BlockingIOError:
            select.select([], [descriptor], [])


def read_fully(descriptor: int) -> bytes:
    """Likewise. Python's own read would take a pause for the end."""
    pieces: list[bytes] = []
    while not pieces or pieces[-1]:
        try:
            pieces.append(os.read(descriptor, 1 << 20))
        except BlockingIOError:
            select.select([descriptor], [], [])
    return b"".join(pieces)


class Console:
    def __init__(self) -> None:
        self.shows_bar = os.isatty(2) and not os.isatty(1) and os.environ.get("TERM") != "dumb"
        self.bar_drawn = False
        self.started = time.monotonic()
        self.said: set[bytes] = set()

    def write(self, text: bytes) -> None:
        write_fully(2, (b"\r\x1b[K" if self.bar_drawn else b"") + text)
        self.bar_drawn = False

    def say(self, message: str) -> None:
        self.write(os.fsencode(f"trawl-cluster: {printable(message)}\n"))

    def pass_on(self, messages: bytes) -> None:
        """Shows trawl's own messages. What every shard says is shown once."""
        for line in messages.splitlines():
            if line not in self.said:
                self.write(line + b"\n")
            if len(self.said) < REMEMBERED_MESSAGES:
                self.said.add(line)

    def show_progress(self, done: int, shards: int) -> None:
        seconds = time.monotonic() - self.started
        if self.shows_bar and seconds > 1:
            bar = ("#" * (BAR_WIDTH * done // shards)).ljust(BAR_WIDTH, ".")
            self.write(f"[{bar}] {done} of {shards} shards, {seconds:.0f} s".encode())
            self.bar_drawn = True

    def close(self) -> None:
        if self.bar_drawn:
            self.write(b"")
