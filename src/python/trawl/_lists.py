"""Lists of patterns, motifs and texts, and the slips in giving one that would go unseen."""

import warnings
from collections.abc import Iterable, Mapping

Strings = tuple[str | bytes, ...]


def refuse_false_list(given: object, what: str) -> None:
    """These can be iterated, but give their letters, their keys or their columns' names."""
    if isinstance(given, (str, bytes, bytearray)):
        advice = "put it in [ ]"
    elif isinstance(given, Mapping):
        advice = "give its values()"
    elif hasattr(given, "columns"):
        advice = "give one of its columns"
    else:
        return
    raise TypeError(f"{what} must be a list, not one {type(given).__name__}; {advice}")


def listed(given: Iterable[str | bytes], what: str) -> Strings:
    """Patterns or motifs, as a tuple of strings that cannot change."""
    refuse_false_list(given, what)
    items = tuple(given)
    if {bytearray, memoryview}.isdisjoint(map(type, items)):
        return items
    return tuple(bytes(item) if isinstance(item, (bytearray, memoryview)) else item
                 for item in items)


def warn_of_line_ends(patterns: Strings) -> None:
    """The lines of a file keep their ends, but perhaps for the last."""
    if len(patterns) > 1 and all(isinstance(pattern, str) and pattern.endswith("\n")
                                 for pattern in patterns[:max(2, len(patterns) - 1)]):
        warnings.warn("the patterns have line ends, which must match too; for the lines of a file, "
                      "give file.read().splitlines()", stacklevel=3)


def warn_of_surrogates(patterns: Strings) -> None:
    """The library takes a list that is not all UTF-8 as bytes."""
    for index, pattern in enumerate(patterns):
        if isinstance(pattern, str) and not pattern.isascii():
            try:
                pattern.encode()
            except UnicodeEncodeError:
                warnings.warn(f"pattern {index} has a lone surrogate, so case is ignored in ASCII "
                              "only", UnicodeWarning, stacklevel=3)
                return
