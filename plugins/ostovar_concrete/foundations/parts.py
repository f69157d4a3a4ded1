"""The parts of a foundation, as they were laid out under the building."""

from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property
from typing import TypeAlias

import numpy as np
import shapely

from ostovar.plugin import Bars, Bases, Floats, Ints, Reason, SpacedBars

UNIT_WEIGHT = 25e3
_STEP = 0.5


class Place(StrEnum):
    """Where in a part a set of bars lies."""

    BOTTOM = "bottom"
    TOP = "top"
    CROSS = "cross"
    STIRRUPS = "stirrups"
    ALONG_X = "bottom-x"
    ALONG_Y = "bottom-y"
    TOP_X = "top-x"
    TOP_Y = "top-y"
    MAIN = "main"
    DOWELS = "dowels"


Key: TypeAlias = tuple[str, Place]
"""The name of a part, and a place in it."""
Steel: TypeAlias = dict[Key, Bars | SpacedBars]


def largest_bar(bars: Bars | SpacedBars) -> float:
    return bars.diameter if isinstance(bars, SpacedBars) else max(bars.diameters, default=0.0)


def turned(angle: float) -> Floats:
    """Its columns are the turned axes."""
    return np.array([[np.cos(angle), -np.sin(angle)], [np.sin(angle), np.cos(angle)]])


@dataclass(frozen=True, eq=False)
class Strip:
    """A nearly straight run of one section. Its vertices are its supports, its crossings and its overhangs' tips."""

    name: str
    points: Ints
    """Of each vertex. The numbers below that of the bases are the bases'."""
    xy: Floats
    width: float
    depth: float
    left: float
    """From the line of the vertices to the side on its left."""
    walls: Floats
    """(spans, 2): the thickness and the height of a wall on each, or zeros."""
    grade_beam: bool = False

    @cached_property
    def lengths(self) -> Floats:
        lengths: Floats = np.linalg.norm(np.diff(self.xy, axis=0), axis=1)
        return lengths

    @cached_property
    def headings(self) -> Floats:
        return np.diff(self.xy, axis=0) / self.lengths[:, None]

    @cached_property
    def normals(self) -> Floats:
        """To the left of each span."""
        return self.headings[:, ::-1] * (-1, 1)

    @property
    def sides(self) -> Floats:
        """The right and the left, from its line."""
        return np.array([self.left - self.width, self.left])

    @cached_property
    def outline(self) -> shapely.Geometry:
        right, left = (
            shapely.get_coordinates(shapely.offset_curve(shapely.linestrings(self.xy), side, join_style="mitre"))
            for side in self.sides
        )
        return shapely.make_valid(shapely.polygons(np.vstack((right, left[::-1]))))


@dataclass(frozen=True, eq=False)
class Spread:
    name: str
    base: int
    centre: Floats
    angle: float
    sides: Floats
    depth: float

    @cached_property
    def outline(self) -> shapely.Geometry:
        corners = np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)]) * self.sides / 2
        return shapely.polygons(self.centre + corners @ turned(self.angle).T)


@dataclass(frozen=True, eq=False)
class Tie:
    name: str
    ends: tuple[int, int]
    heading: Floats
    length: float
    clear_span: float
    width: float | None
    depth: float | None


@dataclass(frozen=True, eq=False)
class Layout:
    bases: Bases
    point: Ints
    """Of each base: itself, or an earlier base at the same place."""
    loaded: Floats
    """(bases, 2): the sides of the area whose faces the critical sections are measured from."""
    pedestals: Floats
    """(bases, 2): the height and the weight of each, or zeros."""
    strips: tuple[Strip, ...]
    footings: tuple[Spread, ...]
    ties: tuple[Tie, ...]
    given: Steel
    refused: tuple[tuple[str, Reason], ...]
    """The supports that stand on nothing that can be checked."""
    f_c: float
    f_y: float
    cover: float
    allowable: float
    subgrade: float
    fill: float
    """Its weight on each square metre."""

    def weight(self, depth: float) -> float:
        return UNIT_WEIGHT * depth + self.fill

    @cached_property
    def strips_under(self) -> dict[int, list[Strip]]:
        """By base."""
        through: dict[int, list[Strip]] = {}
        for strip in self.strips:
            for point in set(strip.points.tolist()):
                through.setdefault(point, []).append(strip)
        return {base: through[point] for base, point in enumerate(self.point.tolist()) if point in through}

    @cached_property
    def grade_beams(self) -> set[str]:
        return {strip.name for strip in self.strips if strip.grade_beam}

    @cached_property
    def on_walls(self) -> set[int]:
        points = self.point[[end for wall in self.bases.walls for end in wall.ends]]
        return set(np.flatnonzero(np.isin(self.point, points)).tolist())

    @property
    def stepped(self) -> bool:
        levels = (self.bases.xyz[one.points[one.points < len(self.bases)], 2] for one in self.strips)
        return any((np.abs(np.diff(own)) > _STEP).any() for own in levels)

    @cached_property
    def grid(self) -> shapely.Geometry:
        """All strips in plan."""
        return shapely.union_all([strip.outline for strip in self.strips])
