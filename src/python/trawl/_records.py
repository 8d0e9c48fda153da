"""What the searches give."""

from __future__ import annotations

import array
import importlib
from typing import TYPE_CHECKING, Any, NamedTuple


class Match(NamedTuple):
    """An occurrence, at text[start:end], of the dictionary's pattern number `index`.

    `pattern` and `value` are as the dictionary was given them; `value` is None if it has none.
    """

    start: int
    end: int
    index: int  # type: ignore[assignment]
    pattern: str | bytes
    value: Any = None


class Hit(NamedTuple):
    """Motif number `index`, at sequence[start:end]; on strand "-", its reverse complement.

    In a search with edits, `mismatches` counts those.
    """

    start: int
    end: int
    index: int  # type: ignore[assignment]
    strand: str
    mismatches: int


if TYPE_CHECKING:
    _Integers = array.array[int]
else:
    _Integers = array.array  # which takes no subscript before Python 3.12


class Column(_Integers):
    """An array.array of 64-bit integers, which numpy and pandas take without a copy."""

    __slots__ = ()

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Any:
        view = importlib.import_module("numpy").frombuffer(self, "int64")
        return view.astype(dtype or view.dtype, copy=bool(copy))


class Matches:
    """The matches in many texts, as four columns with a row for each match.

    `text` is the number of the text, from 0. `start`, `end` and `index` are as in a Match.
    """

    def __init__(self, text: Column, start: Column, end: Column, index: Column) -> None:
        self.text = text
        self.start = start
        self.end = end
        self.index = index

    def columns(self) -> dict[str, Column]:
        """The columns by name, as in pandas.DataFrame(matches.columns(), copy=False)."""
        return {"text": self.text, "start": self.start, "end": self.end, "index": self.index}

    def __len__(self) -> int:
        return len(self.text)

    def __repr__(self) -> str:
        return f"<trawl.Matches: {len(self)} rows of text, start, end, index>"
