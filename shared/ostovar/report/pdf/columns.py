"""The widths of a table's columns. Typst sets a table of fixed widths much faster than one that it must measure."""

import re
from collections.abc import Sequence
from functools import lru_cache

PAGE = 510.0
"""Between the margins, in points."""
SIZE = 7.2
PADDING = 6.0
_SLACK, _LONGEST = 0.5, 150.0
"""In ems: for what the estimate of a word may miss, and the longest text that still earns more room."""
_ROOMY = 22.0
_EMS = {**dict.fromkeys(" .,:;'|iljI!()[]", 0.32), **dict.fromkeys("MWmw×…—", 0.88)}
_EMS |= dict.fromkeys("\u2066\u2068\u2069\u200c\u200b", 0.0)


@lru_cache(maxsize=16384)
def _ems(word: str) -> float:
    return sum(_EMS.get(letter, 0.66 if letter.isupper() else 0.58) for letter in word)


def fitted(heads: Sequence[str], columns: Sequence[Sequence[str]]) -> tuple[float, list[float]]:
    """The size of type, and each width in points. No word is broken; a head wraps before a cell does."""
    least, wanted = [], []
    for head, cells in zip(heads, columns, strict=True):
        texts = set(cells)
        words = (_ems(word) for text in texts for word in re.split("[ \u200b]", text))
        least.append(_SLACK + max(*(1.06 * _ems(word) for word in re.split("[ \u200b]", head)), *words, 0.0))
        wanted.append(max(least[-1], min(_SLACK + max(map(_ems, texts)), _LONGEST), 0.55 * _ems(head)))
    room = PAGE - PADDING * len(heads)
    size = min(SIZE, room / sum(least))
    spare = room / size - sum(least)
    widths = [own + more for own, more in zip(least, _shared(spare, least, wanted), strict=True)]
    # A narrow table is not stretched across the page, unless it is most of the way there.
    left = room - size * sum(widths)
    air = min(left / len(heads), _ROOMY if left > PAGE / 2 else PAGE)
    return round(size, 2), [round(size * own + PADDING + air - 0.005, 2) for own in widths]


def _shared(spare: float, least: Sequence[float], wanted: Sequence[float]) -> list[float]:
    """Columns that need little get all of it, and the others share the rest by the root of their need."""
    needs = [most - own for own, most in zip(least, wanted, strict=True)]
    given, weight = [0.0] * len(needs), sum(need**0.5 for need in needs)
    for at in sorted((at for at, need in enumerate(needs) if need > 0), key=needs.__getitem__):
        given[at] = min(needs[at], max(spare, 0) * needs[at] ** 0.5 / weight)
        spare, weight = spare - given[at], weight - needs[at] ** 0.5
    return given
