"""One drawing at one scale, in no format. It is drawn in m, and keeps its shapes in mm of paper, with y up."""

import math
from collections.abc import Iterable, Sequence
from itertools import pairwise

import shapely

from ostovar.report.drawings.clearance import Box, Taken, box_of, spread
from ostovar.report.drawings.lettering import CENTRE, LEFT, RIGHT, SMALL, Words, lettered, text_width, upright
from ostovar.report.drawings.shapes import Circle, Dimension, Label, Layer, Path, Shape, Solid
from ostovar.report.footprints import Point, band
from ostovar.report.notation import plain_number
from ostovar.report.unit_systems import UnitSystem
from ostovar.text import Language

PAPER = 1000
"""The scale of tables and notes: a unit of drawing is then a mm of paper."""
_LONG = 8.0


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
        self.taken = Taken()

    @property
    def bounds(self) -> Box:
        """In mm of paper."""
        bounds = box_of(self._reach) if self._reach else (0.0, 0.0, 0.0, 0.0)
        self._reach = [bounds[:2], bounds[2:]] if self._reach else []
        return bounds

    def said(self, words: Words) -> str:
        return lettered(words, self.language)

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
            if self.taken.is_clear(label.corners):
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
            if self.taken.is_clear(label.corners):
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
        x1, y1, x2, y2 = box_of(self._on_paper(points))
        self.taken.add(((x1, y1), (x2, y1), (x2, y2), (x1, y2)))

    def keep_clear_of(self, start: Sequence[float], end: Sequence[float], width: float = 0.0) -> None:
        """No movable text is put across this line."""
        corners = [(x / self.mm, y / self.mm) for x, y in band(start, end, max(width, 0.1 * self.mm))]
        if math.dist(corners[0], corners[1]) > 0.1:
            self.taken.add(corners)

    def _take(self, label: Label) -> None:
        corners = label.corners
        self._reach += corners
        self.taken.add(corners)

    def _on_paper(self, points: Iterable[Sequence[float]]) -> list[Point]:
        own = [(point[0] / self.mm, point[1] / self.mm) for point in points]
        self._reach += own
        return own
