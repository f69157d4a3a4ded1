"""What a drawing is made of, in mm of paper with y up, and the layers and pens that it is drawn with."""

import math
from collections.abc import Sequence
from enum import StrEnum
from typing import NamedTuple, TypeAlias

from ostovar.report.drawings.lettering import CENTRE, SMALL, text_width
from ostovar.report.footprints import Point


class Layer(StrEnum):
    FRAME = "S-SHEET"
    GRID = "S-GRID"
    CONCRETE = "S-CONCRETE"
    STEEL = "S-STEEL"
    MEMBERS = "S-STEEL-AXES"
    PLATES = "S-PLATES"
    CUT = "S-CUT"
    THIN = "S-THIN"
    HIDDEN = "S-HIDDEN"
    BARS = "S-BARS"
    TIES = "S-TIES"
    DIMENSIONS = "S-DIMENSIONS"
    TEXT = "S-TEXT"
    WARNING = "S-WARNING"


class Pen(NamedTuple):
    colour: str
    cad_colour: int
    """The nearest of AutoCAD's colours."""
    width: float
    dashes: tuple[float, ...] = ()


PENS = {
    Layer.FRAME: Pen("#000000", 7, 0.35),
    Layer.GRID: Pen("#808891", 8, 0.13, (6, 1.2, 0.6, 1.2)),
    Layer.CONCRETE: Pen("#000000", 7, 0.3),
    Layer.STEEL: Pen("#000000", 7, 0.25),
    Layer.MEMBERS: Pen("#000000", 7, 0.5),
    Layer.PLATES: Pen("#17539c", 150, 0.35),
    Layer.CUT: Pen("#4a525c", 8, 0.13),
    Layer.THIN: Pen("#4a525c", 8, 0.13),
    Layer.HIDDEN: Pen("#4a525c", 8, 0.18, (1.6, 0.9)),
    Layer.BARS: Pen("#9c2a14", 12, 0.4),
    Layer.TIES: Pen("#14663a", 94, 0.18),
    Layer.DIMENSIONS: Pen("#000000", 7, 0.13),
    Layer.TEXT: Pen("#000000", 7, 0.18),
    Layer.WARNING: Pen("#c01810", 1, 0.35),
}


class Path(NamedTuple):
    layer: Layer
    points: Sequence[Point]
    closed: bool = False


class Solid(NamedTuple):
    """Filled; a ring within another is a hole."""

    layer: Layer
    rings: Sequence[Sequence[Point]]


class Circle(NamedTuple):
    layer: Layer
    centre: Point
    radius: float
    filled: bool = False


class Label(NamedTuple):
    layer: Layer
    at: Point
    """At half its height."""
    text: str
    size: float = SMALL
    align: float = CENTRE
    angle: float = 0.0
    """In degrees."""
    bold: bool = False

    @property
    def corners(self) -> list[Point]:
        (x, y), width, half = self.at, text_width(self.text, self.size, self.bold), 0.45 * self.size
        cos, sin, start = math.cos(math.radians(self.angle)), math.sin(math.radians(self.angle)), -self.align * width
        own = (start, -half), (start + width, -half), (start + width, half), (start, half)
        return [(x + along * cos - up * sin, y + along * sin + up * cos) for along, up in own]


class Dimension(NamedTuple):
    start: Point
    end: Point
    offset: float
    """Of its line, to the left of the way from start to end."""
    label: Label

    @property
    def line(self) -> tuple[Point, Point]:
        (x1, y1), (x2, y2), share = self.start, self.end, self.offset / math.dist(self.start, self.end)
        dx, dy = (y1 - y2) * share, (x2 - x1) * share
        return (x1 + dx, y1 + dy), (x2 + dx, y2 + dy)


Shape: TypeAlias = Path | Solid | Circle | Label | Dimension
