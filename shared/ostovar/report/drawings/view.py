"""One drawing at one scale, in no format. It is drawn in m, and keeps its shapes in mm of paper, with y up."""

import math
import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from enum import StrEnum
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple, TypeAlias

import shapely

from ostovar.report.bidi import has_persian, with_marks
from ostovar.report.footprints import Point, band
from ostovar.report.notation import plain_number
from ostovar.report.unit_systems import UnitSystem
from ostovar.text import Language, Text

SMALL, NORMAL, LARGE = 3.0, 3.4, 4.2
"""Sizes of lettering, in mm of paper."""
LEFT, CENTRE, RIGHT = 0.0, 0.5, 1.0
PAPER = 1000
"""The scale of tables and notes: a unit of drawing is then a mm of paper."""
Box: TypeAlias = tuple[float, float, float, float]
Words: TypeAlias = str | Text
_CELL, _LONG = 16.0, 8.0
_WIDTHS = dict.fromkeys(" \u00a0.,:;'|!ijlI()،؛ا", 0.29) | dict.fromkeys("MWmw@%…", 0.89) | dict.fromkeys("سشصض", 0.85)
_WIDTHS |= dict.fromkeys("\u200c\u200e\u200f", 0.0) | dict.fromkeys("ftr-/", 0.38)
_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2060\u2066-\u2069\ud800-\udfff\ufffe\uffff]")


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


@lru_cache(maxsize=4096)
def text_width(text: str, size: float = SMALL, bold: bool = False) -> float:
    """An estimate for Vazirmatn, a little on the wide side."""
    return sum(map(_letter_width, text)) * size * (1.06 if bold else 1)


@lru_cache(maxsize=1024)
def _letter_width(letter: str) -> float:
    return _WIDTHS.get(letter, 0.66 if letter.isupper() else 0.5 if letter > "\u0600" else 0.56)


def box_of(points: Iterable[Sequence[float]]) -> Box:
    xs, ys, *_ = zip(*points, strict=True)
    return min(xs), min(ys), max(xs), max(ys)


def upright(dx: float, dy: float) -> float:
    """The angle in degrees of text along this direction, read from below or from the right."""
    return 90.001 - (90.001 - math.degrees(math.atan2(dy, dx))) % 180


class View:
    def __init__(self, scale: float, language: Language, units: UnitSystem) -> None:
        self.scale, self.language, self.units = scale, language, units
        self.mm = scale / 1000
        """What a mm of paper stands for, in m."""
        self.shapes: list[Shape] = []
        self.unlabelled = 0
        """How many labels found no room."""
        self.keys: dict[str, str] = {}
        self._reach: list[Point] = []
        self._taken: dict[tuple[int, int], list[tuple[Box, Sequence[Point] | None]]] = defaultdict(list)

    @property
    def bounds(self) -> Box:
        """In mm of paper."""
        bounds = box_of(self._reach) if self._reach else (0.0, 0.0, 0.0, 0.0)
        self._reach = [bounds[:2], bounds[2:]] if self._reach else []
        return bounds

    def said(self, words: Words) -> str:
        """The sign of a bar is Ø, which the lettering of drawings has."""
        text = words if isinstance(words, str) else with_marks(words.say(self.language))
        return re.sub(r"Φ(?=\d)", "Ø", _UNPRINTABLE.sub(lambda one: " " * (one[0] < " "), text))

    def size(self, *lengths: float) -> str:
        """In the drawings' unit, to the mm: `400×300`."""
        return "×".join(plain_number(self.units.number(round(one, 3), "mm"), 7) for one in lengths)

    def width(self, words: Words, size: float = SMALL) -> float:
        """In m."""
        return text_width(self.said(words), size) * self.mm

    def path(self, layer: Layer, points: Iterable[Sequence[float]], closed: bool = False) -> None:
        self.shapes.append(Path(layer, self._on_paper(points), closed))

    def line(self, layer: Layer, start: Sequence[float], end: Sequence[float]) -> None:
        self.path(layer, (start, end))

    def box(self, layer: Layer, x1: float, y1: float, x2: float, y2: float) -> None:
        self.path(layer, ((x1, y1), (x2, y1), (x2, y2), (x1, y2)), closed=True)

    def outline(self, layer: Layer, figure: shapely.Geometry) -> None:
        for ring in shapely.get_rings(shapely.get_parts(figure)):
            self.path(layer, ring.coords[:-1], closed=True)

    def solid(self, layer: Layer, rings: Iterable[Iterable[Sequence[float]]]) -> None:
        if own := [self._on_paper(ring) for ring in rings]:
            self.shapes.append(Solid(layer, own))

    def circle(self, layer: Layer, centre: Sequence[float], radius: float, filled: bool = False) -> None:
        (x, y), radius = self._on_paper([centre])[0], radius / self.mm
        self._reach += (x - radius, y - radius), (x + radius, y + radius)
        self.shapes.append(Circle(layer, (x, y), radius, filled))

    def text(
        self, at: Sequence[float], words: Words, size: float = SMALL, align: float = CENTRE, angle: float = 0.0,
        *, bold: bool = False, layer: Layer = Layer.TEXT,
    ) -> None:  # fmt: skip
        if text := self.said(words):
            label = Label(layer, (at[0] / self.mm, at[1] / self.mm), text, size, align, angle, bold)
            self._take(label)
            self.shapes.append(label)

    def text_where_clear(
        self, places: Iterable[tuple[Sequence[float], float]], words: Words, angle: float = 0.0, *, bold: bool = False
    ) -> Sequence[float] | None:
        """At the first of these points, each with its alignment, where it hides no other text. Returns that point."""
        text = self.said(words)
        for at, align in places:
            label = Label(Layer.TEXT, (at[0] / self.mm, at[1] / self.mm), text, SMALL, align, angle, bold)
            if self.is_clear(label.corners):
                self._take(label)
                self.shapes.append(label)
                return at
        self.unlabelled += 1
        return None

    def text_along(
        self, start: Sequence[float], end: Sequence[float], words: Words, clear: float,
        *, shares: Sequence[float] = (0.5, 0.3, 0.7), side: int = 1, keyed: bool = True,
    ) -> None:  # fmt: skip
        """Beside a line, `clear` of it: above it or to its left if there is room, or with a `side` of −1 below.

        Long words that find no room are replaced by a number, which `keys` explains.
        """
        (x, y), dx, dy = start[:2], end[0] - start[0], end[1] - start[1]
        angle, near, text = upright(dx, dy), side * (clear + 2 * self.mm), self.said(words)
        nx, ny, far = -math.sin(math.radians(angle)), math.cos(math.radians(angle)), near + side * 3 * self.mm
        places = [
            ((x + dx * at + off * nx, y + dy * at + off * ny), CENTRE)
            for off in (near, -near, far, -far)
            for at in shares
        ]
        unlabelled, is_long = self.unlabelled, keyed and text_width(text) > _LONG
        if not is_long or self.width(text) < math.hypot(dx, dy) + 2 * self.mm:
            if self.text_where_clear(places, text, angle) or not is_long:
                return
            self.unlabelled = unlabelled
        key = self.keys.get(text, f"[{len(self.keys) + 1}]")
        if self.text_where_clear(places, key, angle):
            self.keys[text] = key

    def dimension(self, start: Sequence[float], end: Sequence[float], offset: float) -> None:
        """`offset` is in mm of paper, to the left. A figure with no room between its ticks moves off the line."""
        if (length := math.dist(start, end)) < 5e-4:
            return
        first, last = self._on_paper((start, end))
        angle = upright(last[0] - first[0], last[1] - first[1])
        label = Label(Layer.DIMENSIONS, first, self.size(length), SMALL, CENTRE, angle)
        (x1, y1), (x2, y2) = line = Dimension(first, last, offset, label).line
        cos, sin, width = math.cos(math.radians(angle)), math.sin(math.radians(angle)), text_width(label.text)
        aside = (length / self.mm + width) / 2 + 1
        outward = math.copysign(1, offset * ((x2 - x1) * cos + (y2 - y1) * sin))
        places = [(0.0, 1.9)] * (width < length / self.mm - 1)
        places += [
            (0.0, 2.7 * outward),
            (aside, 1.9),
            (-aside, 1.9),
            (0.0, 5.8 * outward),
            (0.0, -5.3 * outward),
            (0.0, 8.9 * outward),
        ]
        for along, up in places:
            label = label._replace(at=((x1 + x2) / 2 + along * cos - up * sin, (y1 + y2) / 2 + along * sin + up * cos))
            if self.is_clear(label.corners):
                break
        self._take(label)
        self._reach += line
        self.shapes.append(Dimension(first, last, offset, label))

    def chain(self, points: Sequence[Sequence[float]], offset: float, overall: bool = False) -> None:
        """The long ones first, so that it is the short ones whose figures move."""
        pairs = sorted(pairwise(points), key=lambda pair: -math.dist(*pair))
        if overall and len(pairs) > 1:
            self.dimension(points[0], points[-1], offset + math.copysign(8, offset))
        for start, end in pairs:
            self.dimension(start, end, offset)

    def leader(self, point: Sequence[float], at: Sequence[float], words: Words) -> None:
        """The text runs on from `at`, away from the point."""
        way = math.copysign(self.mm, at[0] - point[0])
        self.path(Layer.THIN, (point, (at[0] - 3 * way, at[1]), (at[0] - way, at[1])))
        self.circle(Layer.THIN, point, 0.3 * self.mm, filled=True)
        self.text(at, words, align=LEFT if way > 0 else RIGHT)

    def leaders(self, x: float, notes: Iterable[tuple[Sequence[float], Words]]) -> None:
        """Their texts stand in a column at `x`, each as near to its point's height as the others let it."""
        own = sorted(notes, key=lambda note: note[0][1])
        for (point, words), y in zip(own, spread([(at[1], 4.4 * self.mm) for at, _ in own]), strict=True):
            self.leader(point, (x, y), words)

    def keep_clear(self, points: Iterable[Sequence[float]]) -> None:
        """No movable text is put on the box round these points."""
        self._occupy(box_of(self._on_paper(points)), None)

    def keep_clear_of(self, start: Sequence[float], end: Sequence[float], width: float = 0.0) -> None:
        """No movable text is put across this line."""
        corners = [(x / self.mm, y / self.mm) for x, y in band(start, end, max(width, 0.1 * self.mm))]
        if math.dist(corners[0], corners[1]) > 0.1:
            self._occupy(box_of(corners), corners)

    def is_clear(self, corners: Sequence[Point]) -> bool:
        """`corners` are in mm of paper."""
        left, bottom, right, top = box = box_of(corners)
        for cell in _cells(box):
            for (x1, y1, x2, y2), other in self._taken.get(cell, ()):
                if x1 < right and left < x2 and y1 < top and bottom < y2:
                    square = other or ((x1, y1), (x2, y1), (x2, y2), (x1, y2))
                    if not (_apart(corners, square) or _apart(square, corners)):
                        return False
        return True

    def _take(self, label: Label) -> None:
        corners = label.corners
        self._reach += corners
        self._occupy(box_of(corners), corners)

    def _occupy(self, box: Box, corners: Sequence[Point] | None) -> None:
        for cell in _cells(box):
            self._taken[cell].append((box, corners))

    def _on_paper(self, points: Iterable[Sequence[float]]) -> list[Point]:
        own = [(point[0] / self.mm, point[1] / self.mm) for point in points]
        self._reach += own
        return own


def spread(wanted: Sequence[tuple[float, float]]) -> list[float]:
    """Centres for things in a row, each given by its centre and size, moved as little as keeps them apart."""
    blocks: list[tuple[float, int, float]] = []
    for centre, size in wanted:
        starts, count, length = centre - size / 2, 1, size
        while blocks and blocks[-1][0] / blocks[-1][1] + blocks[-1][2] > starts / count:
            before, others, reach = blocks.pop()
            starts, count, length = before + starts - count * reach, others + count, reach + length
        blocks.append((starts, count, length))
    centres: list[float] = []
    for starts, count, _ in blocks:
        at = starts / count
        for _, size in wanted[len(centres) : len(centres) + count]:
            centres.append(at + size / 2)
            at += size
    return centres


def runs_right_to_left(text: str, language: Language) -> bool:
    return language == "fa" and has_persian(text)


def _cells(box: Box) -> list[tuple[int, int]]:
    left, bottom, right, top = (int(side // _CELL) for side in box)
    return [(x, y) for x in range(left, right + 1) for y in range(bottom, top + 1)]


def _apart(own: Sequence[Point], other: Sequence[Point]) -> bool:
    """A side of the first rectangle separates the two."""
    for (x1, y1), (x2, y2) in ((own[0], own[1]), (own[1], own[2])):
        along = [(x - x1) * (x2 - x1) + (y - y1) * (y2 - y1) for x, y in other]
        if max(along) <= 0 or min(along) >= (x2 - x1) ** 2 + (y2 - y1) ** 2:
            return True
    return False
