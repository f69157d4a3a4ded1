"""A building with its grades, and how a view of it is fitted to a sheet."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from weakref import WeakKeyDictionary

import numpy as np

from ostovar.arrays import Floats, Ints
from ostovar.model.building import AreaKind
from ostovar.report.figures import svg
from ostovar.report.figures.grades import FAILED, LOOKS, Grade, Grades
from ostovar.report.figures.marking import Item, named
from ostovar.report.figures.svg import Sheet
from ostovar.report.geometry import DrawnArea, Geometry
from ostovar.report.report import Report


@dataclass(frozen=True, eq=False)
class Scene:
    geometry: Geometry
    grades: Grades

    @cached_property
    def members(self) -> list[Grade]:
        return list(map(self.grades.of, self.geometry.members.names))

    @cached_property
    def storeys(self) -> list[int]:
        """Those that have something to draw."""
        drawn = (area.storey for area in self.geometry.areas if area.kind is not AreaKind.OPENING)
        return sorted({*self.geometry.members.storey.tolist(), *drawn})

    def areas(self, kind: AreaKind) -> list[DrawnArea]:
        return [area for area in self.geometry.areas if area.kind is kind]

    def items(self, members: Ints, ends: Floats) -> list[Item]:
        """`ends` are on the sheet: (members, 2, 2)."""
        names, label = self.geometry.members.names, self.geometry.label
        rows = zip(members.tolist(), ends.reshape(-1, 4).tolist(), strict=True)
        return [Item(self.members[member], names[member], label(member), x, y, u, v) for member, (x, y, u, v) in rows]

    def short_name(self, area: DrawnArea, subject: str) -> str:
        return subject.removeprefix(f"{self.geometry.storeys[area.storey].name}/")

    def graded(self, area: DrawnArea) -> tuple[Grade, str]:
        """And the subject that gives the grade."""
        return self.grades.of_wall(area) if area.kind is AreaKind.WALL else (self.grades.of(area.name), area.name)

    @cached_property
    def faces(self) -> list[DrawnArea]:
        """What the view of the whole colours: walls, and floors that fail."""
        failed = (floor for floor in self.areas(AreaKind.FLOOR) if self.grades.of(floor.name).band == FAILED)
        return [*self.areas(AreaKind.WALL), *failed]

    def draw_areas(self, sheet: Sheet, areas: Sequence[tuple[DrawnArea, Floats]]) -> list[Item]:
        """Each comes with its corners on the sheet. Gives what marks and labels them."""
        items, paths = [], [list[str]() for _ in LOOKS]
        for area, corners in areas:
            grade, subject = self.graded(area)
            paths[grade.band].append(named(svg.polyline(corners.tolist(), closed=True), subject))
            items.append(area_item(grade, subject, self.short_name(area, subject), corners))
        for own, (colour, _, dashes) in zip(paths, LOOKS, strict=True):
            sheet.group(own, fill=colour, fill_opacity=0.25, stroke=colour, stroke_width=0.8, stroke_dasharray=dashes)
        return items


_LEAST_SCALE, _TALLEST = 17, 640
"""A view may grow taller than was asked, to keep this many units to a metre."""
_SCENES: WeakKeyDictionary[Report, Scene] = WeakKeyDictionary()


def scene_of(report: Report) -> Scene | None:
    """None for a report with no model. Its figures and its page share one."""
    if report.geometry and len(report.geometry.xyz) and report not in _SCENES:
        _SCENES[report] = Scene(report.geometry, Grades(report))
    return _SCENES.get(report)


@dataclass(frozen=True)
class Fit:
    """From metres, with the second axis up, to a sheet."""

    scale: float
    origin: Floats
    low: Floats
    high: Floats
    """The corners of what was fitted, in metres."""

    @classmethod
    def of(cls, points: Floats, left: float, right: float, top: float, tallest: float, largest: float = 45) -> "Fit":
        """Midway between `left` and `right`. `largest` bounds the scale, so that a shed does not fill a page."""
        low, high = points.reshape(-1, 2).min(axis=0), points.reshape(-1, 2).max(axis=0)
        width, height = np.maximum(high - low, 1e-6)
        tallest = min(max(tallest, _LEAST_SCALE * height), _TALLEST)
        scale = float(min((right - left) / width, tallest / height, largest))
        origin = np.array([(left + right - scale * (low[0] + high[0])) / 2, top + scale * high[1]])
        return cls(scale, origin, low, high)

    def __call__(self, points: Floats) -> Floats:
        return np.asarray(self.origin + points * (self.scale, -self.scale))

    @property
    def box(self) -> tuple[float, float, float, float]:
        """Left, top, right and bottom, on the sheet."""
        (left, bottom), (right, top) = self(np.array([self.low, self.high])).tolist()
        return left, top, right, bottom


def weight_for(items: Sequence[Item], usual: float = 60) -> float:
    """Lines and marks are lighter where members are short on the sheet."""
    lengths = sorted(item.length for item in items if item.weight and not item.post)
    return round(min(max(lengths[len(lengths) // 2] / usual, 0.45), 1.0), 1) if lengths else 1.0


def area_item(grade: Grade, subject: str, label: str, corners: Floats) -> Item:
    (x, y), half = corners.mean(axis=0).tolist(), float(np.ptp(corners[:, 0])) / 2
    return Item(grade, subject, label, x - half, y, x + half, y, weight=0)
