"""Find every entry of a dictionary in one pass.

>>> import trawl
>>> trawl.Dictionary(["time", "timeout"], boundary="word").find("a timeout")
[Match(start=2, end=9, index=1, pattern='timeout', value=None)]

Dictionary searches text and replaces in it, Motifs searches DNA, and the module word answers
questions about single words.
"""

from . import _core, word
from ._core import Stream
from ._dictionary import Dictionary
from ._motifs import Motifs
from ._records import Column, Hit, Match, Matches

__all__ = ["Column", "Dictionary", "Hit", "Match", "Matches", "Motifs", "Stream", "word"]
__version__ = _core.__version__

# Pickles and messages name each class by its public place.
for _class in (Column, Dictionary, Hit, Match, Matches, Motifs):
    _class.__module__ = __name__
