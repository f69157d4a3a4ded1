"""A figure's key, in rows under it, running the way that its language does."""

from collections.abc import Callable, Sequence
from typing import TypeAlias

from ostovar.report.figures.svg import SMALL, Sheet, shortened, width_of

Entry: TypeAlias = tuple[str, Callable[[float, float], None]]
"""Its words, and what draws its sample about a point."""
SAMPLE = 22
_SIZE, _ROW, _GAP, _EDGE = SMALL + 0.5, 15, 14, 6


def draw_legend(sheet: Sheet, entries: Sequence[Entry], top: float) -> float:
    """Gives the level of its foot."""
    room, rows = sheet.width - 2 * _EDGE, list[list[tuple[Entry, float]]]()
    for whole, sample in entries:
        words = shortened(whole, room - SAMPLE - 4, _SIZE)
        width = SAMPLE + 4 + width_of(words, _SIZE)
        if not rows or sum(taken + _GAP for _, taken in rows[-1]) + width > room:
            rows.append([])
        rows[-1].append(((words, sample), width))
    backward = sheet.language == "fa"
    for number, row in enumerate(rows):
        at, y = (sheet.width - sum(width + _GAP for _, width in row) + _GAP) / 2, top + _ROW * (number + 0.5)
        for (words, sample), width in row:
            mark, start = at + SAMPLE / 2, at + SAMPLE + 4
            sample(sheet.width - mark if backward else mark, y)
            sheet.text(sheet.width - start if backward else start, y, words, "end" if backward else "start", _SIZE)
            at += width + _GAP
    return top + _ROW * len(rows) + 2
