"""Motifs in DNA, RNA and protein."""

from __future__ import annotations

import functools
import operator
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

from . import _core
from ._lists import listed
from ._records import Hit

if TYPE_CHECKING:
    from ._core import _Text as Text


class Motifs:
    """Motifs in IUPAC codes, compiled so that one pass finds them all, on both strands.

    Case never counts, and U is T. Any number of threads may share one.

    A hit may have up to `substitutions` mismatches, or up to `edits` substitutions, insertions and
    deletions. `plus_only` leaves out the minus strand. With `pam` a hit needs those IUPAC letters
    straight after it on its strand, and with `pam5` straight before it. With `protein`, motifs and
    records are residues, X in a motif is any, and `il` takes I and L as one.
    """

    def __init__(self, motifs: Iterable[str | bytes], *, substitutions: int = 0, edits: int = 0,
                 plus_only: bool = False, pam: str | None = None, pam5: str | None = None,
                 protein: bool = False, il: bool = False) -> None:
        self._options = {"substitutions": substitutions, "edits": edits, "plus_only": plus_only,
                         "pam": pam, "pam5": pam5, "protein": protein, "il": il}
        for rivals in (("edits", "pam", "pam5", "protein"), ("edits", "substitutions")):
            if len(given := [name for name in rivals if self._options[name]]) > 1:
                raise ValueError(f"{given[0]} cannot go with {given[1]}")
        if il and not protein:
            raise ValueError("il needs protein=True")
        self._motifs = listed(motifs, "the motifs")
        self._compiled = _core.Motifs(self._motifs, substitutions, edits, plus_only, protein, il,
                                      pam or pam5 or "", bool(pam5))

    @property
    def motifs(self) -> tuple[str | bytes, ...]:
        """The motifs, by index."""
        return self._motifs

    def find(self, sequence: Text, *, circular: bool = False) -> list[Hit]:
        """The hits in one record, ordered by start, then index, then plus before minus.

        Every letter takes a position, so join a record's lines first. In DNA, one other than A, C,
        G, T or U is a mismatch. In a circular record, a hit across the origin ends past the
        record's length.
        """
        if circular and self._options["edits"]:
            raise ValueError("edits cannot go with a circular record")
        if ("\n" in sequence if isinstance(sequence, str)
                else isinstance(sequence, (bytes, bytearray)) and b"\n" in sequence):
            raise ValueError("the sequence has a line end, which would hide hits and shift them; "
                             "give one record's letters, with its lines joined")
        if isinstance(sequence, str) and not sequence.isascii():
            sequence = sequence.encode("ascii", "replace")
        hits = self._compiled.find(sequence, circular)
        if circular:  # the library gives a hit last if its PAM begins before the origin
            hits.sort(key=operator.attrgetter("start", "index", "strand"))
        return hits

    def __len__(self) -> int:
        return len(self._motifs)

    def __reduce__(self) -> tuple[Any, ...]:
        return functools.partial(type(self), **self._options), (self._motifs,)

    def __repr__(self) -> str:
        options = "".join(f", {name}={value!r}" for name, value in self._options.items() if value)
        return f"<trawl.Motifs of {len(self)} motifs{options}>"
