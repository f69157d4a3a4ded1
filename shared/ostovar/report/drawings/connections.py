"""Each type of steel connection, drawn at its commonest place, with the list of its parts.

A part whose size the project does not give is not drawn.
"""

import math
from collections.abc import Iterator
from functools import partial
from typing import Any

from ostovar.model.built_up import BuiltUpI, DoubleChannel
from ostovar.report.drawings.cages import evenly
from ostovar.report.drawings.connection_parts import parts_of, remarks_on, warnings_on
from ostovar.report.drawings.desk import Desk
from ostovar.report.drawings.layout import ROOM, Group, Subject, beside, fitted, stacked
from ostovar.report.drawings.lettering import NORMAL, Words
from ostovar.report.drawings.shapes import Layer
from ostovar.report.drawings.steelwork import draw_section
from ostovar.report.drawings.view import View
from ostovar.report.footprints import Point, band
from ostovar.report.geometry import DrawnSection
from ostovar.report.records import Row
from ostovar.text import joined, say


def connection_details(desk: Desk) -> Iterator[Subject]:
    places, sizes = desk.grouped("steel.connection-places", "name"), desk.grouped("steel.connection-sizes", "name")
    parts = []
    for row in (row for row in desk.rows("steel.connections") if row["name"] in places):
        given = {one["field"]: one["value"] if one["size"] is None else one["size"] for one in sizes[row["name"]]}
        place = max(places[row["name"]], key=lambda one: one["count"])
        parts.append(fitted(partial(_detail, desk, row, given, place), 10, (ROOM[0], ROOM[1] / 2 - 3)))
    if parts:
        yield Subject("connections", say("Details of connections"), say("Connections: given by the project."), parts)


def _detail(desk: Desk, row: Row, given: Row, place: Row, scale: float) -> Group:
    drawing = _Drawing(desk, desk.view(scale), given, place)
    kinds = {
        "gusset": drawing.gusset,
        "centre-plate": drawing.crossing,
        "splice": drawing.splice,
        "butt-splice": drawing.splice,
    }
    kinds.get(given["type"], drawing.beam_end)()
    view = drawing.view
    view.leaders(view.bounds[2] * view.mm + 5 * view.mm, drawing.notes)
    desk.titled(
        view, joined((row["name"], row["type"]), ": "), say("Drawn at {member}", member=place["member"]), size=NORMAL
    )
    text = stacked(
        [*parts_of(desk, row["name"]), desk.notes(remarks_on(desk, row, given), 88, warnings=warnings_on(row))],
        2,
        float(desk.mirrored),
    )
    return beside((text, view) if desk.mirrored else (view, text), 4, 0.5)


def _flange(section: DrawnSection) -> tuple[float, float]:
    """The depth of a section without its cover plates, and the thickness of its flanges."""
    shape: Any = section.shape
    shape = shape.profile if isinstance(shape, BuiltUpI | DoubleChannel) else shape
    return (shape.depth, getattr(shape, "tf", 0.0)) if shape else (0.0, 0.0)


class _Drawing:
    """In elevation. The origin is on the member's axis, at the face of what it joins."""

    def __init__(self, desk: Desk, view: View, given: Row, place: Row) -> None:
        self.desk, self.view, self.given, self.on_web = desk, view, given, place["on_web"]
        self.at = desk.member[place["member"]]
        self.member = desk.sections[self.at]
        self.column, self.beam = (
            desk.sections[desk.member[name]] if name else None for name in (place["column"], place["beam"])
        )
        self.notes: list[tuple[Point, Words]] = []

    def sizes(self, part: str, *names: str) -> list[float]:
        """All of them, or none."""
        own = [self.given.get(f"{part}.{name}") for name in names]
        return [float(size) for size in own if size] if all(own) else []

    def plate(
        self, box: tuple[float, float, float, float], *sizes: float, name: str = "PL", layer: Layer = Layer.PLATES
    ) -> None:
        self.view.box(layer, *box)
        self.notes.append(((max(box[0], box[2]), (box[1] + box[3]) / 2), f"{name} {self.view.size(*sizes)}"))

    def side_of(self, start: float, end: float, cut: float) -> float:
        """The member from its end to a break. Returns half its depth."""
        depth, flange = _flange(self.member)
        for y in {depth / 2, depth / 2 - flange, flange - depth / 2, -depth / 2}:
            self.view.line(Layer.STEEL, (start, y), (end, y))
        self.view.line(Layer.STEEL, (start, -depth / 2), (start, depth / 2))
        self.broken((cut, -depth / 2), (cut, depth / 2))
        return depth / 2

    def broken(self, start: Point, end: Point) -> None:
        length, mm = math.dist(start, end) or 1.0, self.view.mm
        (x, y), u, v = start, (end[0] - start[0]) / length, (end[1] - start[1]) / length
        half = length / 2
        zigzag = (
            (-mm, 0),
            (half - mm, 0),
            (half - mm / 2, 1.2 * mm),
            (half + mm / 2, -1.2 * mm),
            (half + mm, 0),
            (length + mm, 0),
        )
        self.view.path(Layer.THIN, [(x + along * u - off * v, y + along * v + off * u) for along, off in zigzag])

    def column_behind(self, bottom: float, top: float) -> float:
        """Returns its breadth."""
        if not self.column:
            return 0.0
        breadth = self.column.width if self.on_web else self.column.depth
        flange = 0 if self.on_web else _flange(self.column)[1]
        for x in {0, -flange, flange - breadth, -breadth}:
            self.view.line(Layer.STEEL, (x, bottom), (x, top))
        for y in (bottom, top):
            self.broken((-breadth, y), (0, y))
        self.view.text((-breadth / 2, top + 3.5 * self.view.mm), self.column.name)
        return breadth

    def bolts(self, part: str, place: Any, lines: int = 1) -> None:
        """Centred on their plate. `place` turns a distance along their lines, and one across, into a point."""
        if own := self.sizes(part, "diameter", "rows"):
            rows, lines = round(own[1]), round(self.given.get(f"{part}.lines", lines))
            long, wide = (
                (rows - 1) * self.given.get(f"{part}.pitch", 0),
                (lines - 1) * self.given.get(f"{part}.gauge", 0),
            )
            for along in evenly(-long / 2, long / 2, rows) if long or rows == 1 else ():
                for across in evenly(-wide / 2, wide / 2, lines):
                    self.view.circle(Layer.STEEL, place(along, across), own[0] / 2)

    def flange_bolts(self, middle: float, y: float, grip: float) -> None:
        if own := self.sizes("bolts", "rows", "pitch"):
            for x in evenly(middle - (own[0] - 1) * own[1] / 2, middle + (own[0] - 1) * own[1] / 2, round(own[0])):
                self.view.line(Layer.MEMBERS, (x, y - grip), (x, y + grip))

    def beam_end(self) -> None:
        view, given, gap, mm = self.view, self.given, self.given["gap"], self.view.mm
        reach = (
            max(0.2, *(given.get(key, 0) for key in ("top_plate.length", "bottom_plate.length", "seat.projection")))
            + 10 * mm
        )
        half = self.side_of(gap, reach, reach)
        self.notes.append(((reach - 3 * mm, half / 3), self.member.name))
        breadth = self.column_behind(-half - given.get("seat.height", 0) - 9 * mm, half + 9 * mm)
        if not self.column and self.beam:
            draw_section(
                view, self.beam, (-getattr(self.beam.shape, "tw", self.beam.width) / 2, half - self.beam.depth / 2)
            )
        for part, way in (("top_plate", 1), ("bottom_plate", -1)):
            if own := self.sizes(part, "length", "width", "thickness"):
                self.plate((0, way * half, own[0], way * (half + own[2])), *own)
                self.flange_bolts((own[0] + gap) / 2, way * half, own[2] + mm)
                view.dimension((0, way * (half + own[2])), (own[0], way * (half + own[2])), 3 if way > 0 else -5.5)
                if (thick := given.get("continuity_plates.thickness")) and breadth:
                    view.box(
                        Layer.HIDDEN,
                        -breadth,
                        way * (half + (own[2] - thick) / 2),
                        0,
                        way * (half + (own[2] + thick) / 2),
                    )
        for part in ("web_plate", "angles"):
            if own := self.sizes(part, "height", "width", "thickness"):
                name = "2L" if part == "angles" else "2PL" if given.get("web_plate.count") == 2 else "PL"
                self.plate((0, -own[0] / 2, own[1], own[0] / 2), *own, name=name)
                self.notes[-1] = (own[1], -own[0] / 4), self.notes[-1][1]
                x = (
                    own[1]
                    - given.get(f"{part}.bolts.edge", own[1] / 2)
                    - (given.get(f"{part}.bolts.lines", 1) - 1) * given.get(f"{part}.bolts.gauge", 0) / 2
                )
                self.bolts(f"{part}.bolts", lambda along, across, x=x: (x + across, along))
        self._seat(-half)

    def _seat(self, top: float) -> None:
        if not (own := self.sizes("seat", "projection", "width", "thickness", "height")):
            return
        projection, width, thickness, height = own
        if stiffener := self.given.get("seat.stiffener"):
            self.plate((0, top - thickness, projection, top), projection, width, thickness)
            self.plate((0, top - thickness - height, projection, top - thickness), projection, height, stiffener)
        else:
            corners = (
                (0, 0),
                (projection, 0),
                (projection, thickness),
                (thickness, thickness),
                (thickness, height),
                (0, height),
            )
            self.view.path(Layer.PLATES, [(x, top - y) for x, y in corners], closed=True)
            self.notes.append(
                (
                    (projection, top - thickness / 2),
                    f"L {self.view.size(height, projection, thickness)}, {self.view.size(width)}",
                )
            )

    def splice(self) -> None:
        gap = self.given["gap"] / 2 * (self.given["type"] == "splice")
        reach = max(0.15, self.given.get("flange_plates.length", 0)) + 10 * self.view.mm
        half = self.side_of(gap, reach, reach)
        self.side_of(-gap, -reach, -reach)
        self.notes.append(((reach - 3 * self.view.mm, half / 3), self.member.name))
        if self.given["type"] == "butt-splice":
            self.view.line(Layer.MEMBERS, (0, -half), (0, half))
            self.notes.append(((0, -half / 2), say("butt weld")))
        for way in (1, -1) if (own := self.sizes("flange_plates", "length", "width", "thickness")) else ():
            self.plate((-own[0], way * half, own[0], way * (half + own[2])), 2 * own[0], *own[1:])
            for side in (1, -1):
                self.flange_bolts(side * (own[0] + gap) / 2, way * half, own[2] + self.view.mm)
        if own := self.sizes("web_plate", "height", "width", "thickness"):
            self.plate((-own[1], -own[0] / 2, own[1], own[0] / 2), own[0], 2 * own[1], own[2])
            for side in (1, -1):
                self.bolts("web_plate.bolts", lambda along, across, x=side * (own[1] + gap) / 2: (x + across, along))

    def _slope(self) -> float:
        return math.asin(min(abs(float(self.desk.axes[self.at, 0, 2])), 1))

    def _lap(self) -> float:
        rows, pitch, edge = (self.given.get(f"bolts.{name}", 0) for name in ("rows", "pitch", "edge"))
        return float(self.given.get("weld.length") or max(rows - 1, 0) * pitch + 2 * edge)

    def _brace(self, origin: Point, slope: float, start: float, named: bool = False) -> None:
        """From `start` along its axis to a break, with its welds or bolts."""
        cos, sin, lap, depth = math.cos(slope), math.sin(slope), self._lap(), self.member.depth

        def at(along: float, across: float = 0.0) -> Point:
            return origin[0] + along * cos - across * sin, origin[1] + along * sin + across * cos

        end = start + lap + 16 * self.view.mm
        right, far, beyond, left = band(at(start), at(end), depth)
        self.view.path(Layer.STEEL, (far, right, left, beyond))
        self.broken(far, beyond)
        self.view.line(Layer.GRID, origin, at(end + 3 * self.view.mm))
        for side in (-depth / 2, depth / 2) if self.given.get("weld.length") else ():
            self.view.line(Layer.MEMBERS, at(start, side), at(start + lap, side))
        self.bolts("bolts", lambda along, across: at(start + lap / 2 + along, across))
        if named:
            self.notes.append((at(end - 4 * self.view.mm, -depth / 4), self.member.name))

    def gusset(self) -> None:
        """The origin is the corner between the column's face and the top of the beam."""
        view, given, slope, mm = self.view, self.given, self._slope(), self.view.mm
        along, up = given.get("gusset.along_beam", 0), given.get("gusset.along_column", 0)
        depth, flange = _flange(self.beam) if self.beam else (0.0, 0.0)
        breadth, reach = self.column_behind(-depth - 5 * mm, up + 10 * mm), along + 10 * mm
        start, left = (0.0, 0.0) if self.column else (-reach / 2 - 5 * mm, -along / 2)
        for y in {0, -flange, flange - depth, -depth}:
            view.line(Layer.STEEL, (start, y), (reach + start, y) if self.column else (-start, y))
        if self.beam:
            self.broken((reach if self.column else -start, -depth), (reach if self.column else -start, 0))
            view.text((reach / 2 + start, -depth - 3 * mm), self.beam.name)
        if along and up and (thickness := given.get("gusset.thickness")):
            self.plate((left, 0, left + along, up), along, up, thickness)
            self.notes[-1] = (left + along, up / 8), self.notes[-1][1]
        elif along:
            view.line(Layer.PLATES, (left, mm / 2), (left + along, mm / 2))
            view.dimension((left, -depth - 4 * mm), (left + along, -depth - 4 * mm), -5)
        clear = max(
            breadth / 2 / max(math.cos(slope), 0.05), depth / 2 / max(math.sin(slope), 0.05) if slope > 0.05 else 0
        )
        if "gusset.free_length" in given:
            self._brace((-breadth / 2, -depth / 2), slope, clear + given["gusset.free_length"], named=True)

    def crossing(self) -> None:
        """One brace runs through; the other is cut, and its halves are joined by the plate."""
        slope, depth, lap, view = max(self._slope(), 0.2), self.member.depth, self._lap(), self.view
        start = (depth / 2) * (1 + abs(math.cos(2 * slope))) / max(abs(math.sin(2 * slope)), 0.3) + self.given["gap"]
        self._brace((0, 0), slope, start, named=True)
        self._brace((0, 0), slope + math.pi, start)
        end = start + lap + 16 * view.mm
        x, y = end * math.cos(slope), end * math.sin(slope)
        right, far, beyond, left = band((-x, y), (x, -y), depth)
        for first, last in ((right, far), (left, beyond)):
            view.line(Layer.STEEL, first, last)
        for first, last in ((right, left), (far, beyond)):
            self.broken(first, last)
        if own := self.sizes("gusset", "width", "thickness"):
            share = (start + lap) / end
            view.path(Layer.HIDDEN, ring := band((-x * share, -y * share), (x * share, y * share), own[0]), closed=True)
            self.notes.append((ring[1], f"PL {view.size(*own)}"))
