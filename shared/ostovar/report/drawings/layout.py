"""Views set side by side, and laid on sheets of A3. Everything here is in mm of paper."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

from ostovar.report.drawings.view import View
from ostovar.text import Text

WIDTH, HEIGHT = 420.0, 297.0
MARGIN, TITLE_HEIGHT = 7.0, 24.0
ROOM = WIDTH - 2 * MARGIN - 8, HEIGHT - 2 * MARGIN - TITLE_HEIGHT - 8
"""What a sheet has for its views."""
SCALES = (5, 10, 15, 20, 25, 30, 40, 50, 75, 100, 125, 150, 200, 250, 300, 400, 500, 750, 1500, 2000, 5000, 20000)
_GAP = 9.0, 5.0


class Placed(NamedTuple):
    view: View
    x: float
    y: float
    """Of the view's origin."""


@dataclass(frozen=True)
class Group:
    """Views that stay together. Its origin is its lower left corner."""

    views: Sequence[Placed]
    width: float
    height: float

    def moved(self, x: float, y: float) -> list[Placed]:
        return [Placed(one.view, one.x + x, one.y + y) for one in self.views]


Part: TypeAlias = View | Group


@dataclass(frozen=True)
class Subject:
    """What takes one sheet, or several."""

    id: str
    title: Text
    basis: Text
    """Which of it was given, and which designed."""
    parts: Sequence[Part]


def grouped(part: Part) -> Group:
    if isinstance(part, Group):
        return part
    left, bottom, right, top = part.bounds
    return Group([Placed(part, -left, -bottom)], right - left, top - bottom)


def beside(parts: Iterable[Part], gap: float = _GAP[0], align: float = 1.0) -> Group:
    """`align` is 0 for their bottoms and 1 for their tops."""
    groups, views, x = list(map(grouped, parts)), list[Placed](), 0.0
    height = max(one.height for one in groups)
    for one in groups:
        views += one.moved(x, align * (height - one.height))
        x += one.width + gap
    return Group(views, x - gap, height)


def stacked(parts: Iterable[Part], gap: float = 3.0, align: float = 0.5) -> Group:
    """The first on top. `align` is 0 for their left sides and 1 for their right."""
    groups, views, y = list(map(grouped, parts)), list[Placed](), 0.0
    width = max(one.width for one in groups)
    for one in reversed(groups):
        views[:0] = one.moved(align * (width - one.width), y)
        y += one.height + gap
    return Group(views, width, y - gap)


def scale_for(width: float, height: float, room: tuple[float, float], least: float = 0) -> float:
    """The largest usual scale, no larger than 1:`least`, at which so many metres fit in the room."""
    needed = max(1000 * width / room[0], 1000 * height / room[1], least)
    return next((scale for scale in SCALES if scale >= needed), SCALES[-1])


def fitted(draw: Callable[[float], Part], scale: float, room: tuple[float, float] = ROOM) -> Group:
    """At this scale, or the next that fits with all its lettering."""
    for own in (one for one in SCALES if one >= min(scale, SCALES[-1])):
        group = grouped(draw(own))
        if _fits(group, room):
            break
    return group


def roomiest(draw: Callable[[float], Sequence[Part]], scale: float, largest: float) -> Sequence[Part]:
    """At this scale, or as much larger as takes no more sheets."""
    parts = draw(scale)
    count = len(pages(parts))
    for larger in (one for one in reversed(SCALES) if largest <= one < scale):
        if len(pages(own := draw(larger))) > count or any(not _fits(grouped(part), ROOM) for part in own):
            break
        parts = own
    return parts


def _fits(group: Group, room: tuple[float, float]) -> bool:
    return group.width <= room[0] and group.height <= room[1]


def in_rows(parts: Iterable[Part], width: float, mirrored: bool) -> Group:
    rows: list[list[Group]] = []
    for group in map(grouped, parts):
        if not rows or _width([*rows[-1], group]) > width:
            rows.append([])
        rows[-1].append(group)
    return stacked((beside(row[::-1] if mirrored else row) for row in rows), _GAP[0])


def pages(parts: Iterable[Part], mirrored: bool = False) -> list[list[Placed]]:
    """In rows, in the order given, but that a small part takes a gap in an earlier row of its sheet."""
    sheets: list[list[list[Group]]] = []
    for group in map(grouped, parts):
        rows = sheets[-1] if sheets else []
        spare = ROOM[1] - sum(_height(row) + _GAP[1] for row in rows)
        with_room = (
            row for row in rows if _width([*row, group]) <= ROOM[0] and group.height <= _height(row) + spare + _GAP[1]
        )
        if (row := next(with_room, None)) is not None:
            row.append(group)
        elif rows and group.height <= spare:
            rows.append([group])
        else:
            sheets.append([[group]])
    return [_spaced(rows, mirrored) for rows in sheets]


def _width(row: Sequence[Group]) -> float:
    return sum(one.width for one in row) + _GAP[0] * (len(row) - 1)


def _height(row: Sequence[Group]) -> float:
    return max(one.height for one in row)


def _spaced(rows: Sequence[Sequence[Group]], mirrored: bool) -> list[Placed]:
    """What room is left is shared between the rows, and between the parts of each."""
    spare = (ROOM[1] - sum(map(_height, rows)) - _GAP[1] * (len(rows) - 1)) / (len(rows) + 1)
    views, top = list[Placed](), HEIGHT - MARGIN - 4 - spare
    for row in rows:
        between = (ROOM[0] - _width(row)) / (len(row) + 1)
        whole = beside(row[::-1] if mirrored else row, _GAP[0] + between)
        views += whole.moved(MARGIN + 4 + between, top - whole.height)
        top -= whole.height + _GAP[1] + spare
    return views
