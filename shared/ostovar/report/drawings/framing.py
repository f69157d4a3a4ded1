"""The framing plan of each storey: its beams, floors and openings. Like storeys share one."""

import math
from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from functools import partial

import numpy as np
import shapely

from ostovar.model.building import AreaKind, MemberKind
from ostovar.model.materials import MaterialKind
from ostovar.report.drawings.clearance import Box
from ostovar.report.drawings.desk import some
from ostovar.report.drawings.grid import NEAR, axis_of, height_of
from ostovar.report.drawings.layout import Group, Subject, pages
from ostovar.report.drawings.lettering import CENTRE, LEFT, RIGHT
from ostovar.report.drawings.marks import Marked
from ostovar.report.drawings.plans import FROM_MODEL, box_around, draw_column, draw_walls, plan, plan_scale, whole_box
from ostovar.report.drawings.shapes import Layer
from ostovar.report.drawings.view import View
from ostovar.report.footprints import Point, band
from ostovar.report.geometry import DrawnArea
from ostovar.text import Text, joined, say

_SMALL_PANEL = 300
"""In mm² of paper."""
_M3 = 5


class _Storey:
    def __init__(self, desk: Marked, number: int) -> None:
        geometry, self.desk = desk.geometry, desk
        self.name, self.level = geometry.storeys[number].name, geometry.storeys[number].elevation
        own = geometry.members.storey == number
        self.beams = np.flatnonzero(own & (geometry.members.kind == MemberKind.BEAM)).tolist()
        self.columns = np.flatnonzero(own & (geometry.members.kind == MemberKind.COLUMN)).tolist()
        self.areas = [area for area in geometry.areas if area.storey == number]

    def likeness(self) -> Hashable:
        desk, geometry = self.desk, self.desk.geometry
        off_level = abs(geometry.lines[self.beams, :, 2:] - self.level) > NEAR
        lines = np.concatenate((geometry.lines[self.beams, :, :2].round(2), off_level), axis=2).reshape(-1, 6).tolist()
        pinned = geometry.members.releases[self.beams, :, _M3].tolist()
        beams = (
            (*line, *ends, desk.sections[at].name) for at, line, ends in zip(self.beams, lines, pinned, strict=True)
        )
        areas = (
            (
                *geometry.outline(one)[:, :2].round(2).ravel().tolist(),
                one.kind,
                one.thickness,
                one.angle,
                desk.floor_marks.get(one.name),
            )
            for one in self.areas
        )
        return (
            frozenset(beams),
            frozenset(areas),
            frozenset(map(tuple, geometry.lines[self.columns, 0, :2].round(2).tolist())),
        )

    @property
    def box(self) -> Box:
        geometry = self.desk.geometry
        points = geometry.lines[self.beams + self.columns].reshape(-1, 3).tolist()
        return box_around([*points, *(point for area in self.areas for point in geometry.outline(area).tolist())])

    def draw(self, alike: Sequence["_Storey"], view: View) -> list[Point]:
        desk, geometry = self.desk, self.desk.geometry
        draw_walls(desk, view, (area for area in self.areas if area.kind is AreaKind.WALL))
        for column in self.columns:
            draw_column(desk, view, column, end=1)
        drawn = [self._beam(view, beam) for beam in self.beams]
        solid = shapely.union_all([shapely.Polygon(ring) for _, ring in drawn if ring], grid_size=1e-3)
        view.outline(Layer.CONCRETE, solid)
        self._floor_edges(view, solid)
        beams = list(zip(self.beams, geometry.lines[self.beams].tolist(), (half for half, _ in drawn), strict=True))
        for _, (start, end), half in beams:
            view.keep_clear_of(start, end, 2 * half)
        for beam, (start, end), half in sorted(beams, key=lambda one: desk.lengths[one[0]]):
            view.text_along(start, end, desk.sections[beam].name, half)
            if abs((start[2] + end[2]) / 2 - self.level) > NEAR:
                heights = [height_of(z) for one in alike for z in one.heights_at(start, end)]
                view.text_along(start, end, some(heights, 3).en, half, side=-1)
            elif desk.rows("concrete.beam-bars") and axis_of(desk.grid, geometry.lines[beam]) is None:
                view.text_along(start, end, f"({geometry.label(beam)})", half, side=-1, keyed=False)
        for area, figure in self._panels(view):
            self._floor(view, area, figure)
        corners = [corner for area in self.areas for corner in geometry.outline(area).tolist()]
        return [(x, y) for x, y, _ in (*corners, *(end for _, ends, _ in beams for end in ends))]

    def heights_at(self, start: Sequence[float], end: Sequence[float]) -> list[float]:
        """Of the ends of its beams that lie on this line in plan, and off its level."""
        lines = self.desk.geometry.lines[self.beams]
        same = (abs(lines[..., :2] - (start[:2], end[:2])) < 0.02).all(axis=(1, 2))
        same &= abs(lines[..., 2].mean(axis=1) - self.level) > NEAR
        return sorted(set(lines[same, :, 2].round(2).ravel().tolist()))

    def _beam(self, view: View, beam: int) -> tuple[float, list[Point]]:
        """Returns half of the width that it is drawn with, and its outline if that joins those of the others."""
        desk, members, section = self.desk, self.desk.geometry.members, self.desk.sections[beam]
        (start, end), length = desk.geometry.lines[beam], max(float(desk.lengths[beam]), 1e-6)
        heading, below = (end - start) / length, abs((start[2] + end[2]) / 2 - self.level) > NEAR
        if section.material_kind is MaterialKind.CONCRETE:
            ring = band(start.tolist(), end.tolist(), section.width)
            view.path(Layer.HIDDEN, ring, closed=True) if below else None
            return section.width / 2, [] if below else ring
        faces = []
        for point, way, offset, pinned in zip(
            (start, end), (heading, -heading), members.end_offsets[beam], members.releases[beam, :, _M3], strict=True
        ):
            faces.append((point + way * min(offset + pinned * view.mm, length / 3)).tolist())
            if offset and not pinned and length > 8 * view.mm:
                tip = (faces[-1] + way * 2.2 * view.mm).tolist()
                view.solid(Layer.MEMBERS, [(*band(faces[-1], tip, 2 * view.mm)[::3], tip)])
        view.line(Layer.HIDDEN if below else Layer.MEMBERS, *faces)
        return 0.2 * view.mm, []

    def _floor_edges(self, view: View, beams: shapely.Geometry) -> None:
        floors = [self._in_plan(area) for area in self.areas if area.kind is AreaKind.FLOOR]
        edges = shapely.union_all(floors, grid_size=1e-3).boundary if floors else None
        for line in shapely.get_parts(edges.difference(beams)) if edges else ():
            view.path(Layer.THIN, line.coords) if line.length else None

    def _in_plan(self, area: DrawnArea) -> shapely.Geometry:
        return shapely.Polygon(self.desk.geometry.outline(area)[:, :2]).buffer(0)

    def _panels(self, view: View) -> Iterator[tuple[DrawnArea, shapely.Geometry]]:
        """Floors and openings. Small floors of one type, as those of a meshed slab are, count as one."""
        small: dict[str | None, list[tuple[DrawnArea, shapely.Geometry]]] = defaultdict(list)
        for area in self.areas:
            if area.kind is AreaKind.WALL or (figure := self._in_plan(area)).is_empty:
                continue
            if area.kind is AreaKind.FLOOR and figure.area < _SMALL_PANEL * view.mm**2:
                small[self.desk.floor_marks.get(area.name)].append((area, figure))
            else:
                yield area, figure
        for own in small.values():
            for whole in shapely.get_parts(shapely.union_all([figure for _, figure in own], grid_size=1e-3)):
                if not whole.is_empty:
                    yield min(own, key=lambda one: one[1].distance(whole.point_on_surface()))[0], whole

    def _floor(self, view: View, area: DrawnArea, figure: shapely.Geometry) -> None:
        left, bottom, right, top = figure.bounds
        if area.kind is AreaKind.OPENING:
            view.outline(Layer.THIN, figure)
            for line in (((left, bottom), (right, top)), ((left, top), (right, bottom))):
                for part in shapely.get_parts(figure.intersection(shapely.LineString(line))):
                    view.path(Layer.THIN, part.coords) if part.length else None
            return
        (x, y), mm = (
            (figure.centroid if figure.contains(figure.centroid) else figure.point_on_surface()).coords[0],
            view.mm,
        )
        for angle in [area.angle] if area.action == "one-way" else [area.angle, area.angle + math.pi / 2]:
            cos, sin = math.cos(angle), math.sin(angle)
            half = min(6 * mm, 0.25 * (abs(cos) * (right - left) + abs(sin) * (top - bottom)))
            arrow = (0.35 * half - half, -0.2 * half), (-half, 0), (half, 0), (0.65 * half, 0.2 * half)
            view.path(Layer.THIN, [(x + u * cos - v * sin, y + u * sin + v * cos) for u, v in arrow])
        if mark := self.desk.floor_marks.get(area.name):
            places = [
                ((x - mm, y + 2.4 * mm), RIGHT),
                ((x + mm, y - 2.4 * mm), LEFT),
                ((x, y + 8 * mm), CENTRE),
                ((x, y - 8 * mm), CENTRE),
            ]
            narrow = right - left < 2 * view.width(mark) + 2 * mm
            view.text_where_clear(
                places[2:] + places[:2] if narrow and top - bottom > 20 * mm else places, mark, bold=True
            )


def framing_plans(desk: Marked) -> Iterator[Subject]:
    """A small one, such as that of a penthouse, joins the sheet before it."""
    alike: dict[Hashable, list[_Storey]] = defaultdict(list)
    for number in range(len(desk.geometry.storeys)):
        storey = _Storey(desk, number)
        if storey.beams or storey.areas:
            alike[storey.likeness()].append(storey)
    scale, sheets = plan_scale(whole_box(desk)), list[tuple[list[str], list[Group]]]()
    for own in alike.values():
        names = [one.name for one in own]
        drawn = plan(desk, own[0].box, scale, partial(own[0].draw, own), _title(names), *_notes(desk, own))
        if not sheets or len(pages([*sheets[-1][1], drawn])) > 1:
            sheets.append(([], []))
        sheets[-1][0].extend(names)
        sheets[-1][1].append(drawn)
    return (Subject("framing", _title(names), FROM_MODEL, parts) for names, parts in sheets)


def _title(storeys: Sequence[str]) -> Text:
    return say("Framing plan: {storeys}", storeys=some(storeys, 4))


def _notes(desk: Marked, storeys: Sequence[_Storey]) -> Iterator[Text]:
    levels = joined(height_of(one.level) for one in storeys)
    yield say(
        "Levels: {levels}. Arrows give the floors' spans. A dashed beam lies at the levels beside it.", levels=levels
    )
    if any(desk.sections[beam].material_kind is MaterialKind.STEEL for beam in storeys[0].beams):
        yield say("A triangle marks a moment connection, and a gap a pinned end.")
    if len(storeys) > 1:
        yield say("Columns are drawn as in the lowest of these storeys.")
