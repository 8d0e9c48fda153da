"""Motifs in DNA and RNA."""

from __future__ import annotations

import functools
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

from . import _core
from ._pieces import listed
from ._records import Hit

if TYPE_CHECKING:
    from ._core import _Text as Text


class Motifs:
    """Motifs in IUPAC codes, compiled so that one pass finds them all, on both strands.

    Case never counts, and U is T. A hit may have up to `substitutions` mismatches. `plus_only`
    leaves out the minus strand. Any number of threads may share one.
    """

    def __init__(self, motifs: Iterable[str | bytes], *, substitutions: int = 0,
                 plus_only: bool = False) -> None:
        self._motifs = listed(motifs, "the motifs")
        self._options = {"substitutions": substitutions, "plus_only": plus_only}
        self._compiled = _core.Motifs(self._motifs, substitutions, plus_only)

    @property
    def motifs(self) -> tuple[str | bytes, ...]:
        """The motifs, by index."""
        return self._motifs

    def find(self, sequence: Text, *, circular: bool = False) -> list[Hit]:
        """The hits in one record, ordered by start, then index, then plus before minus.

        Every letter is a base, so take line ends out first. One other than A, C, G, T or U is a
        mismatch. In a circular record, a hit across the origin ends past the record's length.
        """
        if isinstance(sequence, str) and not sequence.isascii():
            sequence = sequence.encode("ascii", "replace")
        return self._compiled.find(sequence, circular)

    def __len__(self) -> int:
        return len(self._motifs)

    def __reduce__(self) -> tuple[Any, ...]:
        return functools.partial(type(self), **self._options), (self._motifs,)

    def __repr__(self) -> str:
        options = "".join(f", {name}={value!r}" for name, value in self._options.items() if value)
        return f"<trawl.Motifs of {len(self)} motifs{options}>"
