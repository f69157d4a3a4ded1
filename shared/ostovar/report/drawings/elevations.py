"""Elevations of the frames. Frames that are alike share one."""

import math
from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from functools import cached_property, partial

import numpy as np
import shapely

from ostovar.model.building import AreaKind, MemberKind
from ostovar.model.materials import MaterialKind
from ostovar.report.drawings.clearance import box_of
from ostovar.report.drawings.desk import some
from ostovar.report.drawings.grid import NEAR, Axis, bubble, level, skew_frames
from ostovar.report.drawings.layout import ROOM, SCALES, Group, Subject, fitted, roomiest, scale_for
from ostovar.report.drawings.lettering import text_width
from ostovar.report.drawings.marks import Marked
from ostovar.report.drawings.plans import FROM_MODEL
from ostovar.report.drawings.shapes import Layer
from ostovar.report.drawings.view import View
from ostovar.report.footprints import band
from ostovar.text import say

_ROOM = ROOM[0] - 50, ROOM[1] - 45
_SMALLEST = 200
_M3 = 5


class _Frame:
    def __init__(self, desk: Marked, axis: Axis) -> None:
        geometry, self.desk, self.axis = desk.geometry, desk, axis
        lines = np.stack((axis.along(geometry.lines), geometry.lines[..., 2]), axis=2)
        seen = np.linalg.norm(lines[:, 1] - lines[:, 0], axis=1) > 0.9 * desk.lengths
        self.members = np.flatnonzero((abs(axis.across(geometry.lines)) < NEAR).all(axis=1) & seen).tolist()
        self.lines = lines[self.members].round(3).tolist()
        upright = (area for area in geometry.areas if area.kind is not AreaKind.FLOOR)
        self.areas = [
            (area, np.column_stack((axis.along(corners), corners[:, 2])).round(3).tolist())
            for area in upright
            if (abs(axis.across(corners := geometry.outline(area))) < NEAR).all()
            and np.ptp(corners[:, 2]) > NEAR < np.ptp(axis.along(corners))
        ]
        self.points = [point for figure in (*self.lines, *(corners for _, corners in self.areas)) for point in figure]

    @property
    def is_a_frame(self) -> bool:
        kinds = set(self.desk.geometry.members.kind[self.members].tolist())
        return bool(self.areas) or MemberKind.BRACE in kinds or (MemberKind.BEAM in kinds and len(self._columns) > 1)

    @cached_property
    def _columns(self) -> dict[float, int]:
        """One at each place along the frame."""
        own = ((round(line[0][0], 1), at) for at, line in zip(self.members, self.lines, strict=True))
        return dict(sorted((place, at) for place, at in own if at in self.desk.feet))

    @property
    def name(self) -> str:
        """That of its grid line, or else of its first and last columns."""
        labels = [self.desk.geometry.label(at) for at in self._columns.values()] or [self._any_label]
        return self.axis.name or " – ".join(dict.fromkeys((labels[0], labels[-1])))

    @property
    def _any_label(self) -> str:
        return self.desk.geometry.label(self.members[0]) if self.members else self.areas[0][0].name

    def _crossings(self) -> dict[float, str]:
        """The nearest grid line to each place where something stands; or that place, if no line is near."""
        lines = [(at, other.name) for other in self.desk.grid if (at := self.axis.crossing(other)) is not None]
        columns = {
            round(line[0][0], 3) for at, line in zip(self.members, self.lines, strict=True) if at in self.desk.feet
        }
        found: dict[float, str] = {}
        for x in (*sorted(columns), *sorted({x for x, _ in self.points})):
            at, name = min(lines, key=lambda line: (round(abs(line[0] - x), 2), not line[1]), default=(math.inf, ""))
            if all(abs(x - taken) > NEAR for taken in found) and (abs(at - x) < NEAR or x in columns):
                found |= {round(at, 3): name} if abs(at - x) < NEAR else {x: ""}
        return found

    def likeness(self) -> Hashable:
        pinned = self.desk.geometry.members.releases[self.members, :, _M3].tolist()
        members = (
            (
                *sorted((round(x, 2), round(z, 2), hinge) for (x, z), hinge in zip(line, ends, strict=True)),
                self.desk.sections[at].name,
                round(self._breadth(at), 2),
            )
            for at, line, ends in zip(self.members, self.lines, pinned, strict=True)
        )
        areas = ((*sorted(map(tuple, corners)), area.kind, area.thickness) for area, corners in self.areas)
        return tuple(round(way, 2) for way in self.axis.heading), frozenset(members), frozenset(areas)

    def _breadth(self, member: int) -> float:
        """Of a member as it is seen in this plane."""
        (x, y), section = self.axis.heading, self.desk.sections[member]
        _, deep, wide = np.abs(self.desk.axes[member] @ (-y, x, 0)).tolist()
        return float(section.depth * wide + section.width * deep)

    def draw(self, scale: float, names: Sequence[str]) -> View:
        desk, view = self.desk, self.desk.view(scale)
        left, bottom, right, top = box_of(self.points)
        self._members(view)
        for area, corners in self.areas:
            view.path(Layer.CONCRETE if area.kind is AreaKind.WALL else Layer.HIDDEN, corners, closed=True)
            x1, z1, x2, z2 = box_of(corners)
            words = f"t={view.size(area.thickness)}"
            if area.kind is AreaKind.WALL and z2 - z1 > 10 * view.mm and view.width(words) < x2 - x1:
                view.text_where_clear([(((x1 + x2) / 2, (z1 + z2) / 2), 0.5)], words)
        mm, crossings = view.mm, self._crossings()
        for at, name in sorted(crossings.items()):
            view.line(Layer.GRID, (at, bottom - 2 * mm), (at, top + 5 * mm))
            if name:
                bubble(view, (at, top + 5 * mm), (0, 1), name)
        view.chain([(at, bottom - 2 * mm) for at in sorted(crossings)], -5)
        storeys = [one for one in desk.geometry.storeys if bottom - NEAR < one.elevation < top + NEAR]
        for storey in storeys:
            view.line(Layer.THIN, (right + 3 * mm, storey.elevation), (right + 18 * mm, storey.elevation))
            level(view, right + 6 * mm, storey.elevation, storey.name)
        view.chain([(left - 5 * mm, one.elevation) for one in storeys], 3)
        return desk.titled(view, say("Frame on {axes}", axes=some(names)))

    def _members(self, view: View) -> None:
        desk, members, concrete, labels = self.desk, self.desk.geometry.members, [], []
        for at, (start, end) in zip(self.members, self.lines, strict=True):
            kind, half = members.kind[at], 0.2 * view.mm
            if desk.sections[at].material_kind is MaterialKind.CONCRETE:
                half = self._breadth(at) / 2
                if kind == MemberKind.BEAM:
                    start, end = (start[0], start[1] - half), (end[0], end[1] - half)
                concrete.append(shapely.Polygon(band(start, end, 2 * half)))
            else:
                view.line(Layer.PLATES if kind == MemberKind.BRACE else Layer.MEMBERS, start, end)
            share = min(2.2 * view.mm / max(math.dist(start, end), 1e-6), 0.3)
            for place, pinned in zip((share, 1 - share), members.releases[at, :, _M3], strict=True):
                if pinned and kind != MemberKind.BRACE:
                    view.circle(
                        Layer.STEEL, [a + (b - a) * place for a, b in zip(start, end, strict=True)], 0.6 * view.mm
                    )
            labels.append((kind, start, end, desk.sections[at].name, half))
        view.outline(Layer.CONCRETE, shapely.union_all(concrete, grid_size=1e-3))
        for _, start, end, _, half in labels:
            view.keep_clear_of(start, end, 2 * half - 0.8 * view.mm)
        for kind, start, end, name, half in sorted(labels, key=lambda one: one[0]):
            view.text_along(
                start,
                end,
                name,
                half - 0.3 * view.mm,
                shares=(0.3, 0.7, 0.5, 0.22, 0.78)
                if kind == MemberKind.BRACE
                else (0.5, 0.35, 0.65, 0.0, 1.0, -0.4, 1.4),
            )


def frame_elevations(desk: Marked) -> Iterator[Subject]:
    alike: dict[Hashable, list[_Frame]] = defaultdict(list)
    for frame in (_Frame(desk, axis) for axis in (*desk.grid, *skew_frames(desk, desk.grid))):
        if frame.is_a_frame:
            alike[frame.likeness()].append(frame)
    if not alike:
        return
    boxes = [box_of(own[0].points) for own in alike.values()]
    fitting = scale_for(max(x2 - x1 for x1, _, x2, _ in boxes), max(z2 - z1 for _, z1, _, z2 in boxes), _ROOM, 75)
    scale = max(fitting, _scale_for_labels(desk))

    def drawn(scale: float) -> list[Group]:
        return [fitted(partial(own[0].draw, names=[one.name for one in own]), scale) for own in alike.values()]

    yield Subject(
        "elevations", say("Frame elevations"), FROM_MODEL, roomiest(drawn, scale, fitting if len(alike) < 5 else scale)
    )


def _scale_for_labels(desk: Marked) -> float:
    """The smallest at which the names of four in five members fit along them."""
    room = [
        1000 * length / (text_width(one.name) + 9)
        for one, length in zip(desk.sections, desk.lengths.tolist(), strict=True)
    ]
    limit = min(float(np.quantile(room, 0.2)), _SMALLEST) if room else _SMALLEST
    return max((scale for scale in SCALES if scale <= limit), default=SCALES[0])
