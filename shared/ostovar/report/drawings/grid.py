"""The lines that plans and elevations are set out from."""

import math
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ostovar.arrays import Flags, Floats
from ostovar.model.building import AreaKind, MemberKind
from ostovar.report.drawings.clearance import Box
from ostovar.report.drawings.lettering import NORMAL
from ostovar.report.drawings.shapes import Layer
from ostovar.report.drawings.view import View
from ostovar.report.footprints import Point
from ostovar.report.records import Records

NEAR = 0.3
"""What lies this near to a line stands on it."""
_SQUARE = 1e-3
_RADIUS = 3.2


class Axis(NamedTuple):
    name: str
    """Empty for a line of columns that the grid lacks."""
    heading: Point
    """Towards greater x, or up the plan."""
    offset: float
    """From the origin, to the left."""

    def along(self, points: Floats) -> Floats:
        return np.asarray(points[..., :2] @ self.heading)

    def across(self, points: Floats) -> Floats:
        return np.asarray(points[..., :2] @ (-self.heading[1], self.heading[0]) - self.offset)

    def point(self, along: float) -> Point:
        x, y = self.heading
        return along * x - self.offset * y, along * y + self.offset * x

    def crossing(self, other: "Axis") -> float | None:
        """How far along this line the other crosses it, unless they are nearly parallel."""
        (x, y), (u, v) = self.heading, other.heading
        sine = y * u - x * v
        return None if abs(sine) < 0.3 else -float(other.across(np.array(self.point(0)))) / sine


def through(name: str, point: Sequence[float], angle: float) -> Axis:
    angle = (angle + math.pi / 4) % math.pi - math.pi / 4
    x, y = round(math.cos(angle), 12), round(math.sin(angle), 12)
    return Axis(name, (x, y), point[1] * x - point[0] * y)


def axes_of(records: Records) -> list[Axis]:
    """The grid's lines that have something on them; then lines of columns, and planes of braces, that it lacks."""
    geometry = records.geometry
    feet = np.unique(geometry.xyz[[foot for foot, _ in records.feet.values()], :2].round(2), axis=0)
    walls = [geometry.outline(one)[:, :2] for one in geometry.areas if one.kind is AreaKind.WALL]
    standing, axes = np.vstack((feet, *walls)), list[Axis]()
    for line in geometry.grid:
        axis = through(line.name, (line.x, line.y), line.angle)
        repeated = any(math.dist(one.heading, axis.heading) + abs(one.offset - axis.offset) < 0.01 for one in axes)
        if (abs(axis.across(standing)) < NEAR).any() and not repeated:
            axes.append(axis)
    for side, angle in enumerate((math.pi / 2, 0.0)):
        for place, count in sorted(Counter(feet[:, side].tolist()).items()):
            own, axis = feet[feet[:, side] == place], through("", (place, place), angle)
            parallel = [one for one in axes if axis.crossing(one) is None]
            if count > 1 and not _on_any(parallel, own[:, None]).all():
                axes.append(axis)
    for start, end in geometry.lines[records.of_kind(MemberKind.BRACE)].tolist():
        if (
            math.dist(start[:2], end[:2]) > NEAR < abs(start[2] - end[2])
            and not _on_any(axes, np.array([[start, end]]))[0]
        ):
            axes.append(through("", start, math.atan2(end[1] - start[1], end[0] - start[0])))
    return axes


def _on_any(axes: Sequence[Axis], figures: Floats) -> Flags:
    found = np.zeros(len(figures), bool)
    for axis in axes:
        found |= (abs(axis.across(figures)) < NEAR).all(axis=1)
    return found


def skew_frames(records: Records, axes: Sequence[Axis]) -> list[Axis]:
    """The lines of the beams that meet a column and lie on none of these axes."""
    geometry, found = records.geometry, list[Axis]()
    beams, joints = records.of_kind(MemberKind.BEAM), {joint for ends in records.feet.values() for joint in ends}
    beams = [at for at in beams if not joints.isdisjoint(geometry.members.ends[at].tolist())]
    lines = geometry.lines[sorted(beams, key=lambda at: -records.lengths[at])]
    lines = lines[~_on_any(axes, lines)]
    while len(lines):
        start, end = lines[0].tolist()
        found.append(through("", start, math.atan2(end[1] - start[1], end[0] - start[0])))
        lines = lines[1:][~_on_any(found[-1:], lines[1:])]
    return found


def axis_of(axes: Sequence[Axis], points: Floats) -> Axis | None:
    """The named line on which all these points lie."""
    return next((one for one in axes if one.name and (abs(one.across(points)) < NEAR).all()), None)


def draw_grid(view: View, axes: Sequence[Axis], box: Box, set_out: Sequence[Sequence[float]] = ()) -> None:
    """Names go above and to the left of the box, and dimensions below and to the right.

    Points to `set_out` that lie off the lines get a chain of their own, where it has room for them.
    """
    left, bottom, right, top = (side + way * 4 * view.mm for side, way in zip(box, (-1, -1, 1, 1), strict=True))
    _, low, far, _ = (side * view.mm for side in view.bounds)
    bottom, right, xs, ys = min(bottom, low), max(right, far), list[float](), list[float]()
    for axis in axes:
        if (reach := _within(axis, (left, bottom, right, top))) is None:
            continue
        (x, y), (u, v), ends = axis.point(0), axis.heading, [axis.point(along) for along in reach]
        xs += [x] * (abs(u) < _SQUARE)
        ys += [y] * (abs(v) < _SQUARE)
        view.line(Layer.GRID, *ends)
        if axis.name:
            bubble(view, *((ends[1], (u, v)) if abs(v) > abs(u) else (ends[0], (-u, -v))), axis.name)
    for side, lines in enumerate((xs, ys)):
        finer = _with(lines, [point[side] for point in set_out], view.mm)
        point = {at: (right, at) if side else (at, bottom) for at in (*finer, *lines)}
        for start, end in pairwise(finer):
            if start not in lines or end not in lines:
                view.dimension(point[start], point[end], -6)
        view.chain([point[at] for at in sorted(lines)], -14 if finer else -6, overall=True)


def _with(lines: Sequence[float], others: Sequence[float], mm: float) -> list[float]:
    """The lines and these other places; or, if that is too many, only those beyond the outer lines."""
    places = list(lines)
    for at in sorted({round(at, 3) for at in others}):
        places += [at] * all(abs(at - one) > 0.02 for one in places)
    places.sort()
    if lines and sum(after - before < 7 * mm for before, after in pairwise(places)) > len(places) / 3:
        places = sorted({places[0], *lines, places[-1]})
    return places if len(places) > len(lines) > 0 else []


def bubble(view: View, end: Point, outward: Point, name: str) -> None:
    """It moves outward until it is clear of the others."""
    mm, radius = view.mm, max(_RADIUS * view.mm, view.width(name, NORMAL) / 2 + 0.6 * view.mm)
    for step in range(4):
        x, y = (at + way * radius * (1 + 2.1 * step) for at, way in zip(end, outward, strict=True))
        corners = [(x + i * radius, y + j * radius) for i, j in ((-1, -1), (1, -1), (1, 1), (-1, 1))]
        if view.taken.is_clear([(x / mm, y / mm) for x, y in corners]):
            view.line(Layer.GRID, end, (x - outward[0] * radius, y - outward[1] * radius))
            view.circle(Layer.TEXT, (x, y), radius)
            view.text((x, y), name, NORMAL)
            view.keep_clear(corners)
            return
    view.unlabelled += 1


def _within(axis: Axis, box: Box) -> tuple[float, float] | None:
    first, last = -math.inf, math.inf
    for start, way, low, high in zip(axis.point(0), axis.heading, box[:2], box[2:], strict=True):
        if abs(way) > 1e-9:
            near, far = sorted(((low - start) / way, (high - start) / way))
            first, last = max(first, near), min(last, far)
        elif not low <= start <= high:
            return None
    return (first, last) if first < last else None


def height_of(z: float) -> str:
    return f"{z:+.2f}".replace("-", "−") if round(z, 2) else "±0.00"


def level(view: View, x: float, z: float, name: str) -> None:
    """A level's mark, with its height and its name to the right."""
    mm = view.mm
    view.solid(Layer.TEXT, [((x, z), (x - 1.1 * mm, z + 1.6 * mm), (x + 1.1 * mm, z + 1.6 * mm))])
    view.text_where_clear([((x + 2 * mm, z + 1.7 * mm), 0.0)], height_of(z))
    view.text_where_clear([((x + 2 * mm, z - 1.9 * mm), 0.0)], name)
