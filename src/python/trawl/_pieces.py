"""Texts, and feeding them to a stream a piece at a time."""

from __future__ import annotations

import errno
import io
import os
from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING, Any, Protocol

from ._core import Stream
from ._records import Match

if TYPE_CHECKING:
    from ._core import _Text as Text

SMALLEST_PIECE, FIRST_PIECE, LARGEST_PIECE = 64, 1 << 12, 1 << 18
FEW_MATCHES = 1 << 12  # a piece grows only while it gives fewer, so that dense text stays flat
NOT_BLOCKING = "the file does not block; feed a stream() instead"

Reader = Callable[[int], str | bytes | memoryview | None]  # gives up to so much more of a text


class Readable(Protocol):
    """A file, open in binary or text mode."""

    def read(self, size: int, /) -> str | bytes | None: ...


def flat_view(buffer: Any) -> memoryview:
    """Its bytes, where they lie. The buffer cannot be resized while the view lasts."""
    view = memoryview(buffer)
    if not view.c_contiguous:
        raise BufferError("the text's buffer is not C-contiguous")
    if view.format.endswith(("O", "w")):  # as in text.c; the cast would hide it from there
        raise ValueError("the text is an array of strings or objects; give it to find_many()")
    return view.cast("B") if view.nbytes else memoryview(b"")


def _slicer(text: str | memoryview) -> Reader:
    done = 0

    def read(size: int) -> str | memoryview:
        nonlocal done
        done += size
        return text[done - size:done]

    return read


def reader_of(source: Text | Readable) -> Reader:
    if isinstance(source, str):
        return _slicer(source)
    try:
        view = flat_view(source)
    except TypeError:
        return _file_reader(source)
    return _slicer(view)


def _file_reader(file: Any) -> Reader:
    if not hasattr(file, "read"):
        raise TypeError("the text must be a str, a bytes-like object or an open file, not "
                        + type(file).__name__)
    if not _blocks(file):  # its "nothing yet" would pass for the end
        raise BlockingIOError(errno.EAGAIN, NOT_BLOCKING)
    # These give what a live pipe has, where read would wait for more.
    if isinstance(file, io.TextIOWrapper) and not file.seekable():
        return file.readline
    read: Reader = getattr(file, "read1", file.read)
    return read


def _blocks(file: Any) -> bool:
    """Only Python's own files are asked, since fileno() makes some others write to disk."""
    binary = getattr(file, "buffer", file)
    raw = getattr(binary, "raw", binary)
    return not isinstance(raw, io.FileIO) or os.get_blocking(raw.fileno())


def matches_in(read: Reader, stream: Stream) -> Iterator[Match]:
    size = FIRST_PIECE
    while piece := read(size):
        matches = stream.feed(piece)
        size = (min(2 * size, LARGEST_PIECE) if len(matches) < FEW_MATCHES
                else max(size // 2, SMALLEST_PIECE))
        yield from matches
    if piece is None:
        raise BlockingIOError(errno.EAGAIN, NOT_BLOCKING)
    yield from stream.finish()
