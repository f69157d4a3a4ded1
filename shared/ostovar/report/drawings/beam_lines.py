"""Continuous beams, from the schedule's spans: where each span lies along its beam, and the bars as they are cut."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from ostovar.report.quantities.bars import STOCK_LENGTH
from ostovar.report.records import Records, Row
from ostovar.report.stored_words import Says

_MEETS = 0.003
_LONGEST, _MOST_SPANS = 37.0, 12
_IN_LINE = math.cos(math.radians(15))


@dataclass(frozen=True)
class Span:
    row: Row
    bars: Sequence[Row]
    start: float
    """Its left support's centre, along the whole beam."""
    end: float
    face: float

    @property
    def faces(self) -> tuple[float, float]:
        return self.face, self.face + self.row["l_n"]


@dataclass(frozen=True)
class Piece:
    """Bars that are cut alike. Its places are along the whole beam."""

    bars: str
    start: float
    end: float
    hooks: tuple[float, float]
    through: bool
    given: bool

    @property
    def length(self) -> float:
        return self.end - self.start + sum(self.hooks)


def end_of(row: Row, side: str) -> tuple[float, float, float]:
    return row[f"{side}_x"], row[f"{side}_y"], row[f"{side}_z"]


def beam_lines(records: Records) -> Iterator[list[Span]]:
    bars, line = records.grouped("concrete.beam-bar-list", "type"), list[Span]()
    for row in records.rows("concrete.beam-bars"):
        if line and not _continues(line[-1].row, row):
            yield line
            line = []
        start, length = line[-1].end if line else 0.0, math.dist(end_of(row, "left"), end_of(row, "right"))
        inset = row.get("left_face", (length - row["l_n"]) / 2)
        line.append(Span(row, bars.get(row["type"], []), start, start + max(length, inset + row["l_n"]), start + inset))
    yield from [line] if line else []


def _continues(before: Row, after: Row) -> bool:
    first, joint, again, last = (end_of(row, side) for row in (before, after) for side in ("left", "right"))
    straight = math.dist(first, last) > _IN_LINE * (math.dist(first, joint) + math.dist(joint, last))
    return straight and math.dist(joint, again) < 10 * _MEETS


def stretches(line: Sequence[Span]) -> list[slice]:
    """A beam that is too long for a sheet is drawn in parts, with room for the bars that run past their ends."""
    if line[-1].end <= _LONGEST and len(line) <= _MOST_SPANS:
        return [slice(0, len(line))]
    starts = [0]
    for at, span in enumerate(line[1:], 1):
        if span.end - line[starts[-1]].start > _LONGEST - STOCK_LENGTH or at - starts[-1] >= _MOST_SPANS - 3:
            starts.append(at)
    return [slice(start, stop) for start, stop in pairwise((*starts, len(line)))]


def pieces_of(line: Sequence[Span], face: str) -> list[Piece]:
    """The `top` or `bottom` bars. The schedule parts them at each support; here they are joined, and parted at laps."""
    pieces: list[Piece] = []
    for span in line:
        fields = defaultdict(list)
        for row in span.bars:
            if row["field"].partition("_")[0] == face:
                fields[row["field"]].append(row)
        earlier = len(pieces)
        for field, rows in fields.items():
            first, *others = _cut(span, rows, field == face)
            joins = (at for at in range(earlier) if _runs_on(pieces[at], first))
            if (at := next(joins, None)) is None:
                pieces.append(first)
            else:
                pieces[at] = replace(pieces[at], end=first.end, hooks=(pieces[at].hooks[0], first.hooks[1]))
            pieces += others
    return pieces


def _cut(span: Span, rows: Sequence[Row], through: bool) -> list[Piece]:
    row, bars = rows[0], "+".join(one["bars"] for one in rows)
    hooks, given = (row["hook_left"] or 0.0, row["hook_right"] or 0.0), Says.GIVEN.of(row["source"])
    whole = Piece(bars, span.face + row["start"], span.face + row["end"], hooks, through, given)
    if row["splice_at"] is None:
        return [whole]
    at = span.face + row["splice_at"]
    return [replace(whole, end=at + row["lap"], hooks=(hooks[0], 0.0)), replace(whole, start=at, hooks=(0.0, hooks[1]))]


def _runs_on(before: Piece, after: Piece) -> bool:
    same = (before.bars, before.through, before.given) == (after.bars, after.through, after.given)
    meet = abs(before.end - after.start) < _MEETS and not before.hooks[1] and not after.hooks[0]
    return same and meet and (after.through or before.length + after.length <= STOCK_LENGTH)
