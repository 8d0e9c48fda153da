"""Single words: the operations of `trawl word`, under the same names.

A word is a str, whose letters are code points, or bytes. Positions count from 0. A factor is a run
of adjacent letters, and a subsequence may skip some. A border is a proper prefix that is also a
suffix. Where the command answers "no", these give None, False or an empty list.
"""

import builtins
import sys
from typing import Any, AnyStr, Literal

from . import _core

__all__ = ["align", "all", "borders", "conjugate", "distance", "factor", "lcs", "palindrome",
           "palindromes", "periods", "prefixes", "primitive", "radii", "repeat", "root", "search",
           "square", "subsequence", "table", "witnesses"]

_WIDE = "utf-32-le" if sys.byteorder == "little" else "utf-32-be"


def _ask(operation: str, *words: str | bytes, method: str = "kmp") -> list[int]:
    texts = [word for word in words if isinstance(word, str)]
    if len(texts) == len(words):
        wide = not builtins.all(map(str.isascii, texts))
        letters = tuple(text.encode(_WIDE if wide else "ascii", "surrogatepass") for text in texts)
        return _core.word(operation, letters, wide, method)
    blocks = [bytes(word) for word in words if isinstance(word, (bytes, bytearray))]
    if len(blocks) < len(words):
        raise TypeError("words must be all str or all bytes, not "
                        + " and ".join(type(word).__name__ for word in words))
    return _core.word(operation, tuple(blocks), False, method)


def borders(word: AnyStr) -> list[int]:
    """The lengths of the borders, longest first."""
    return _ask("borders", word)


def table(word: AnyStr, *, strict: bool = False) -> list[int]:
    """-1, then the length of the longest border of each prefix.

    The strict table skips borders that are followed by the letter that has just failed.
    """
    return _ask("strict_table" if strict else "table", word)


def periods(word: AnyStr) -> list[int]:
    """Each p from 1 to the length such that word[i] == word[i + p] throughout."""
    return _ask("periods", word)


def root(word: AnyStr) -> tuple[AnyStr, int]:
    """The shortest word of which this one is a power, and the exponent."""
    length, exponent = _ask("root", word)
    return word[:length], exponent


def primitive(word: AnyStr) -> bool:
    """Whether the word is its own root. The empty word is not."""
    return _ask("root", word)[1] == 1


def conjugate(u: AnyStr, v: AnyStr) -> int | None:
    """The least k such that v == u[k:] + u[:k], or None."""
    return next(iter(_ask("conjugate", u, v)), None)


def repeat(word: AnyStr) -> AnyStr:
    """The longest prefix that occurs again."""
    return word[:_ask("repeat", word)[0]]


def square(word: AnyStr, *, prefix: bool = False) -> tuple[int, int] | None:
    """The start and half-length of the leftmost factor yy, the shortest there, or None.

    With `prefix`, only at the start of the word.
    """
    start, half = _ask("square_prefix" if prefix else "square", word)
    return (start, half) if half else None


def palindromes(word: AnyStr, *, even: bool = False) -> list[int]:
    """The lengths, above 0, of the prefixes that are palindromes; or only the even ones."""
    return [length for length in _ask("palindromes", word) if not (even and length % 2)]


def radii(word: AnyStr, *, odd: bool = False) -> list[int]:
    """Half the length of the longest even palindrome around each gap between two letters.

    With `odd`, how far the longest odd palindrome around each letter reaches on either side.
    """
    return _ask("odd_radii" if odd else "radii", word)


def palindrome(word: AnyStr) -> AnyStr:
    """The longest factor that is a palindrome, and of those the leftmost."""
    start, length = _ask("palindrome", word)
    return word[start:start + length]


def prefixes(word: AnyStr) -> list[int]:
    """For each position, the length of the longest prefix that also starts there."""
    return _ask("prefixes", word)


def witnesses(word: AnyStr) -> list[int]:
    """For each shift from 1, the first k from 1 where letters k and k + shift differ, or 0."""
    return _ask("witnesses", word)


def search(pattern: AnyStr, text: AnyStr,
           method: Literal["naive", "mp", "kmp", "automaton", "duel"] = "kmp") -> list[int]:
    """Every start of the pattern in the text. All methods give the same."""
    return _ask("search", pattern, text, method=method)


def subsequence(u: AnyStr, v: AnyStr) -> bool:
    """Whether u is a subsequence of v."""
    return _ask("subsequence", u, v) == [1]


def distance(u: AnyStr, v: AnyStr) -> int:
    """The fewest insertions and deletions of one letter that turn u into v."""
    return _ask("distance", u, v)[0]


def align(u: AnyStr, v: AnyStr) -> list[tuple[str, AnyStr]]:
    """One way to reach that distance: runs of letters, each to "keep", "delete" or "insert"."""
    edits = []
    run = in_u = in_v = 0  # the kept run is u[run:in_u]
    for i, j in enumerate(_ask("align", u, v)):
        if j < 0:
            continue
        if (i, j) != (in_u, in_v):
            edits += [("keep", u[run:in_u]), ("delete", u[in_u:i]), ("insert", v[in_v:j])]
            run = i
        in_u, in_v = i + 1, j + 1
    edits += [("keep", u[run:in_u]), ("delete", u[in_u:]), ("insert", v[in_v:])]
    return [(edit, letters) for edit, letters in edits if letters]


def lcs(word: AnyStr, *others: AnyStr) -> AnyStr:
    """A longest common subsequence. With three words or more, too hard a case is a ValueError."""
    positions = _ask("lcs", word, *others)
    return word[:0].join(word[at:at + 1] for at in positions)


def factor(word: AnyStr, *others: AnyStr) -> AnyStr:
    """The longest factor common to all, and of those the leftmost in the first."""
    start, length = _ask("factor", word, *others)
    return word[start:start + length]


def all(word: AnyStr) -> dict[str, Any]:
    """The answer of each operation on one word, under the labels of `trawl word all`."""
    shortest, exponent = root(word)
    return {"word": word, "length": len(word), "borders": borders(word), "table": table(word),
            "strict_table": table(word, strict=True), "periods": periods(word), "root": shortest,
            "exponent": exponent, "primitive": primitive(word), "repeat": repeat(word),
            "square": square(word), "square_prefix": square(word, prefix=True),
            "palindromes": palindromes(word), "radii": radii(word), "palindrome": palindrome(word),
            "prefixes": prefixes(word), "witnesses": witnesses(word)}
