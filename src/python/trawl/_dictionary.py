"""Dictionary. Its base class, in C, does all the scanning."""

from __future__ import annotations

import copyreg
import functools
import io
import os
from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import TYPE_CHECKING, Any, Self, overload

from . import _core, _files
from ._lists import listed, refuse_false_list, warn_of_line_ends, warn_of_surrogates
from ._pieces import FIRST_PIECE, Readable, flat_view, matches_in, reader_of
from ._records import Column, Match, Matches

if TYPE_CHECKING:
    from ._core import _Boundary as Boundary, _Buffer as Buffer, _LeftmostMode as LeftmostMode
    from ._core import _Mode as Mode, _Text as Text

BOUNDARIES: tuple[Boundary, ...] = (None, "word", "line", "indicator")  # as in trawl_boundary


class Dictionary(_core.Dictionary):
    """Patterns, compiled so that one pass finds them all. Any number of threads may share one.

    `patterns` are str or bytes; a mapping gives each a value of any kind. A text is a str, in which
    offsets count code points, or any buffer, in which they count bytes and a str pattern stands for
    its UTF-8.

    `boundary` says what a match must be: a whole "word", a whole "line", or an "indicator" such as
    an address or a domain, which may be defanged. Unless `ignore_case` is given, case is ignored
    only for indicators. An occurrence within a match of the patterns in `allowlist` does not count.
    `memory_budget` is the most bytes that the compiled form may take.
    """

    _is_loaded = False

    def __init__(self, patterns: Iterable[str | bytes] | Mapping[Any, Any], *,
                 ignore_case: bool | None = None, boundary: Boundary = None,
                 allowlist: Iterable[str | bytes] | None = None,
                 memory_budget: int | None = None) -> None:
        if boundary not in BOUNDARIES:
            raise ValueError("boundary must be None, 'word', 'line' or 'indicator', "
                             f"not {boundary!r}")
        if memory_budget is not None and memory_budget < 1:
            raise ValueError(f"memory_budget must be above 0, not {memory_budget}")
        if ignore_case is None:
            ignore_case = boundary == "indicator"
        if isinstance(patterns, Mapping):
            strings, values = listed(patterns.keys(), "the patterns"), tuple(patterns.values())
        else:
            strings, values = listed(patterns, "the patterns"), None
        allowed, budget = _compile_allowlist(allowlist, ignore_case, boundary), memory_budget or 0
        self._build(strings, values, ignore_case, BOUNDARIES.index(boundary), budget, allowed)
        self._allowed, self._budget = allowed, budget
        if values is None and boundary != "indicator":
            warn_of_line_ends(strings)
        if ignore_case:
            warn_of_surrogates(strings)

    @functools.cached_property
    def patterns(self) -> tuple[str | bytes, ...]:
        """The patterns, by index."""
        return self._list_patterns()

    @functools.cached_property
    def values(self) -> tuple[Any, ...] | None:
        """The value of each pattern, or None if they have none."""
        return self._list_values()

    @property
    def ignore_case(self) -> bool:
        """Whether case is ignored."""
        return self._outline()[0]

    @property
    def boundary(self) -> Boundary:
        """None, "word", "line" or "indicator"."""
        return BOUNDARIES[self._outline()[1]]

    @property
    def memory(self) -> int:
        """The bytes that the compiled form takes."""
        return self._memory()

    def finditer(self, text: Text | Readable, mode: Mode = "all") -> Iterator[Match]:
        """What find() gives, lazily and in flat memory. The text may also be an open file."""
        if isinstance(text, (str, bytes)) and len(text) <= FIRST_PIECE:
            return iter(self.find(text, mode))
        return matches_in(reader_of(text), self._stream(mode))

    def find_many(self, texts: Iterable[Text], mode: Mode = "all") -> Matches:
        """What find() gives for each text, as columns and with no object for each match."""
        refuse_false_list(texts, "the texts")
        return Matches(*(Column("q", numbers) for numbers in self._find_many(texts, mode)))

    def stream(self, mode: Mode = "all") -> _core.Stream:
        """A scan for a text that comes in pieces."""
        return self._stream(mode)

    @overload
    def replace(self, text: str, replacement: str | Callable[[Match], str] | None = None,
                mode: LeftmostMode = "longest") -> str: ...

    @overload
    def replace(self, text: Buffer,
                replacement: str | bytes | Callable[[Match], str | bytes] | None = None,
                mode: LeftmostMode = "longest") -> bytes: ...

    def replace(self, text: Text,
                replacement: str | bytes | Callable[[Match], str | bytes] | None = None,
                mode: LeftmostMode = "longest") -> str | bytes:
        """A copy with each leftmost match replaced. What is put in is not scanned.

        A match gives way to its pattern's value; or to `replacement`, if that is a string; or to
        what it returns, if it is a function of the Match. The copy of any buffer is bytes.
        """
        if mode not in ("longest", "first"):
            raise ValueError(f"mode must be 'longest' or 'first' to replace, not {mode!r}")
        if replacement is None:
            return self._replace(text, None, mode)
        if callable(replacement):
            return self._replace_by_calls(text, replacement, mode)
        return self._replace(text, _encoded(replacement, "the replacement"), mode)

    @overload
    def redact(self, text: str, mask: str = "[REDACTED]") -> str: ...

    @overload
    def redact(self, text: Buffer, mask: str | bytes = "[REDACTED]") -> bytes: ...

    def redact(self, text: Text, mask: str | bytes = "[REDACTED]") -> str | bytes:
        """A copy with one mask for each run of matches that overlap or touch.

        Unlike replace(), it leaves no part of any match.
        """
        return self._replace(text, _encoded(mask, "the mask"), None)

    def _replace_by_calls(self, text: Text, function: Callable[[Match], str | bytes],
                          mode: LeftmostMode) -> str | bytes:
        source: str | memoryview = text if isinstance(text, str) else flat_view(text)
        parts: list[Any] = []
        done = 0
        for match in self.finditer(source, mode):
            partner = function(match)
            if not isinstance(source, str):
                partner = _encoded(partner, "what the function returns")
            elif not isinstance(partner, str):
                raise TypeError("what the function returns must be str, not "
                                + type(partner).__name__)
            parts += source[done:match.start], partner
            done = match.end
        parts.append(source[done:])
        return "".join(parts) if isinstance(source, str) else b"".join(parts)

    def save(self, path: _files.Path) -> None:
        """Writes the file that `trawl compile` would, and puts it in place in one step.

        Values become labels, so they must be strings. To keep any others, use pickle.
        """
        if self._is_loaded and len(self._allowed or ()) > len(self._list_exceptions()):
            raise ValueError("an allowlist that was given to load() cannot be saved; build a "
                             "Dictionary with it")
        with _files.replacing(path) as file:
            self._save(file.write)

    @classmethod
    def load(cls, path: _files.Path, *, allowlist: Iterable[str | bytes] | None = None,
             mapped: bool = True) -> Self:
        """Opens what save() or `trawl compile` wrote, without compiling. Labels become values.

        The file is mapped, so processes share its memory, and it must not be written to while it is
        in use. If it may be, give mapped=False to read a copy.
        """
        with open(path, "rb") as file:
            status = os.fstat(file.fileno())
            mapped = mapped and _files.can_be_mapped(status)
            source: int | bytes = file.fileno() if mapped else file.read()
            self = cls._open(source, None, path)
            # An allowlist takes the options that only the file can tell.
            allowed = _compile_allowlist(allowlist, self.ignore_case, self.boundary)
            if own := self._list_exceptions():
                own += allowed.patterns if allowed is not None else ()
                allowed = _compile_allowlist(own, self.ignore_case, self.boundary)
            if allowed is not None:
                self = cls._open(source, allowed, path)
        if mapped:
            _files.outlast_stamp(status)
        return self

    @classmethod
    def _open(cls, source: int | bytes, allowed: Dictionary | None, path: _files.Path) -> Self:
        self = cls.__new__(cls)
        self._allowed, self._is_loaded = allowed, True
        try:
            self._load(source, allowed)
        except ValueError as error:
            raise ValueError(f"{os.fsdecode(path)}: {error}") from None
        return self

    def __reduce__(self) -> tuple[Any, ...]:
        """One that was built is built again, since its patterns are smaller than its saved form."""
        attributes = {name: value for name, value in vars(self).items()
                      if name not in ("patterns", "values")}
        source: tuple[Any, ...] | bytes
        if self._is_loaded:
            self._save((saved := io.BytesIO()).write)
            source = saved.getvalue()
        else:
            source = (self.patterns, self.values, *self._outline(), self._budget)
        return getattr(copyreg, "__newobj__"), (type(self),), (source, attributes)

    def __setstate__(self, state: tuple[tuple[Any, ...] | bytes, dict[str, Any]]) -> None:
        source, attributes = state
        vars(self).update(attributes)
        if isinstance(source, bytes):
            self._load(source, self._allowed)
        else:
            patterns, values, ignore_case, boundary, budget = source
            self._build(patterns, values, ignore_case, boundary, budget, self._allowed)

    def __repr__(self) -> str:
        return (f"<trawl.Dictionary of {len(self)} patterns, ignore_case={self.ignore_case}, "
                f"boundary={self.boundary!r}>")


def _compile_allowlist(patterns: Iterable[str | bytes] | None, ignore_case: bool,
                       boundary: Boundary) -> Dictionary | None:
    if patterns is None:
        return None
    try:
        return Dictionary(patterns, ignore_case=ignore_case, boundary=boundary)
    except (TypeError, ValueError) as error:
        error.add_note("in the allowlist")
        raise


def _encoded(string: object, what: str) -> bytes:
    if isinstance(string, str):
        return string.encode("utf-8", "surrogatepass")
    if isinstance(string, (bytes, bytearray, memoryview)):
        return bytes(string)
    raise TypeError(f"{what} must be str or bytes, not {type(string).__name__}")
