"""The outlines in plan of a report's members and footings, in m."""

import math
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import TypeAlias

import shapely

from ostovar.report.geometry import DrawnSection
from ostovar.report.records import Records, Row

Point: TypeAlias = tuple[float, float]
Ring: TypeAlias = list[Point]
_COARSE = 0.0008
"""Root fillets are drawn no finer than this."""


def band(start: Sequence[float], end: Sequence[float], width: float, left: float | None = None) -> Ring:
    """A rectangle along a line, centred on it unless its `left` side is given."""
    (x1, y1), (x2, y2), left = start[:2], end[:2], width / 2 if left is None else left
    length = math.hypot(x2 - x1, y2 - y1) or 1.0
    nx, ny, right = (y1 - y2) / length, (x2 - x1) / length, left - width
    return [
        (x + nx * side, y + ny * side)
        for x, y, side in ((x1, y1, right), (x2, y2, right), (x2, y2, left), (x1, y1, left))
    ]


def turned_box(centre: Sequence[float], length: float, width: float, angle: float) -> Ring:
    (x, y), dx, dy = centre[:2], math.cos(angle) * length / 2, math.sin(angle) * length / 2
    return band((x - dx, y - dy), (x + dx, y + dy), width)


@lru_cache(maxsize=256)
def rings_of(section: DrawnSection) -> list[Ring]:
    """Its outer edges and holes, across the width and up the depth."""
    if section.outline is None:
        return []
    rings = shapely.get_rings(shapely.get_parts(section.outline.simplify(_COARSE)))
    return [[(x, y) for x, y in ring.coords[:-1]] for ring in rings]


def depth_heading(records: Records, column: int) -> float:
    """The angle from x of a column's depth."""
    x, y, _ = records.axes[column, 1].tolist()
    return math.atan2(y, x)


def section_in_plan(records: Records, column: int, at: Sequence[float]) -> list[Ring]:
    turn, (x, y) = depth_heading(records, column), at[:2]
    cos, sin = math.cos(turn), math.sin(turn)
    return [
        [(x + up * cos + across * sin, y + up * sin - across * cos) for across, up in ring]
        for ring in rings_of(records.sections[column])
    ]


def foundation_outlines(records: Records) -> Iterator[tuple[Row, shapely.Polygon]]:
    """Strips, spread footings and tie beams. A tie beam runs to the centres of its columns."""
    for row in records.rows("concrete.strip-footings"):
        yield row, shapely.Polygon(band(*ends_of(row), row["width"], row["left"]))
    for row in records.rows("concrete.spread-footings"):
        yield row, shapely.Polygon(turned_box((row["x"], row["y"]), row["length"], row["width"], row["angle"]))
    for row in records.rows("concrete.tie-beams"):
        yield row, shapely.Polygon(band(*ends_of(row), row["width"]))


def ends_of(part: Row) -> tuple[Point, Point]:
    return (part["x_1"], part["y_1"]), (part["x_2"], part["y_2"])
