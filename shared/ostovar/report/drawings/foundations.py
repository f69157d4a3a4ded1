"""The foundation's plan, its bars in plan, and a section of each type of footing and tie beam."""

import math
from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from functools import partial
from itertools import pairwise
from typing import NamedTuple

import shapely

from ostovar.report.drawings.cages import hoop, inner_legs, row_of_bars
from ostovar.report.drawings.clearance import box_of
from ostovar.report.drawings.desk import DESIGNED, GIVEN, Cells, basis_of, some
from ostovar.report.drawings.layout import Part, Subject, roomiest, scale_for
from ostovar.report.drawings.lettering import NORMAL, Words
from ostovar.report.drawings.marks import Marked
from ostovar.report.drawings.plans import draw_column, draw_walls, lowest_walls, mark_beside, plan, plan_scale
from ostovar.report.drawings.shapes import Layer
from ostovar.report.drawings.view import View
from ostovar.report.footprints import Point, band, ends_of, foundation_outlines, turned_box
from ostovar.report.records import Row
from ostovar.report.stored_words import Says
from ostovar.text import Text, joined, say

_Note = tuple[Point, Words]


class _Type(NamedTuple):
    mark: str
    parts: list[Row]
    bars: dict[str, list[Row]]
    """By place."""

    @property
    def kind(self) -> str:
        return "footing" if "angle" in self.parts[0] else "strip" if "left" in self.parts[0] else "tie"

    def written(self, *places: str) -> Text:
        return joined((self.bars[place][0]["bars"] for place in places if place in self.bars), " / ")

    def sizes(self, place: str) -> list[float]:
        return [row["diameter"] for row in self.bars.get(place, ()) for _ in range(round(row["count"]))]


def foundation(desk: Marked) -> Iterator[Subject]:
    if not (outlines := list(foundation_outlines(desk))):
        return
    whole = shapely.union_all([outline for _, outline in outlines], grid_size=1e-3)
    types, scale = _types(desk, [row for row, _ in outlines]), plan_scale(whole.bounds)
    given = {Says.GIVEN.of(row["basis"]) for row in desk.rows("concrete.foundation-bars")}
    sizes, legend = (
        say("Sizes of footings: given by the project."),
        say("Top bars / bottom bars. One line stands for each set of bars, and one footing or tie beam for its type."),
    )
    basis = joined((sizes, basis_of(say("Bars of the foundation"), given)), " ")
    for id, title, draw, note in (
        ("foundation", say("Foundation plan"), _setting_out, _sizes(desk, types)),
        ("foundation-bars", say("Reinforcement of the foundation"), _bars_in_plan, legend),
    ):
        yield Subject(
            id, title, basis, [plan(desk, whole.bounds, scale, partial(draw, desk, whole, types), title, note)]
        )
    widest = max(one.parts[0]["length" if one.kind == "footing" else "width"] for one in types)
    tables = list(_tables(desk, types))
    parts = roomiest(
        lambda scale: [*(_section(desk, one, scale) for one in types), *tables], scale_for(widest, 1, (70, 70), 25), 10
    )
    yield Subject("foundation-sections", say("Sections of the foundation"), basis, parts)


def _types(desk: Marked, parts: Sequence[Row]) -> list[_Type]:
    bars, alike = desk.grouped("concrete.foundation-bars", "part"), defaultdict[Hashable, list[Row]](list)
    for part in parts:
        sizes = "clear_span" in part, part["width"], part["depth"], part["length"] if "angle" in part else None
        alike[*sizes, *((row["place_key"], row["bars"], row["basis"]) for row in bars.get(part["part"], ()))].append(
            part
        )
    types = []
    for number, own in enumerate(alike.values(), 1):
        places = defaultdict(list)
        for row in bars.get(own[0]["part"], ()):
            places[row["place_key"]].append(row)
        types.append(_Type(f"FD{number}", own, dict(places)))
    return types


def _outline(desk: Marked, whole: shapely.Geometry, view: View) -> None:
    view.outline(Layer.CONCRETE, whole)
    draw_walls(desk, view, lowest_walls(desk))
    for joint in desk.support.values():
        if joint in desk.standing_on:
            draw_column(desk, view, desk.standing_on[joint])


def _free_stretch(desk: Marked, part: Row) -> tuple[Point, Point]:
    """The middle line of a strip or tie beam, over its longest stretch between supports."""
    (x1, y1), (x2, y2) = ends = ends_of(part)
    line, shift = shapely.LineString(ends), part.get("left", part["width"] / 2) - part["width"] / 2
    supports = shapely.points(desk.geometry.xyz[desk.geometry.supports.joints, :2])
    stops = sorted(
        {
            0.0,
            1.0,
            *shapely.line_locate_point(
                line, supports[shapely.distance(line, supports) < 0.3], normalized=True
            ).tolist(),
        }
    )
    low, high = max(pairwise(stops), key=lambda pair: round(pair[1] - pair[0], 3))
    first, last = ((x1 + (x2 - x1) * at, y1 + (y2 - y1) * at) for at in (low, high))
    _, _, end, start = band(first, last, 0, shift)
    return start, end


def _setting_out(desk: Marked, whole: shapely.Geometry, types: Sequence[_Type], view: View) -> list[Point]:
    _outline(desk, whole, view)
    for own, part in ((one, part) for one in types for part in one.parts):
        if own.kind == "footing":
            corners = turned_box((part["x"], part["y"]), part["length"], part["width"], part["angle"])
            mark_beside(view, box_of(corners), own.mark)
        else:
            inside = part["width"] > 10 * view.mm
            view.text_along(*_free_stretch(desk, part), own.mark, 0.3 * view.mm if inside else part["width"] / 2)
    return [(x, y) for x, y in shapely.get_coordinates(whole).tolist()]


def _sizes(desk: Marked, types: Sequence[_Type]) -> Text:
    def of(own: _Type) -> str:
        keys = ("length", "width", "depth") if own.kind == "footing" else ("width", "depth")
        return f"{own.mark}\u00a0{desk.size(*(own.parts[0][key] for key in keys))}"

    return say("Sizes, with the depth last: {sizes}", sizes=joined(map(of, types), "; "))


def _turned(footing: Row, point: Point) -> Point:
    cos, sin = math.cos(footing["angle"]), math.sin(footing["angle"])
    return footing["x"] + point[0] * cos - point[1] * sin, footing["y"] + point[0] * sin + point[1] * cos


def _bars_in_plan(desk: Marked, whole: shapely.Geometry, types: Sequence[_Type], view: View) -> list[Point]:
    _outline(desk, whole, view)
    for own, part in ((one, part) for one in types for part in (one.parts if one.kind == "strip" else one.parts[:1])):
        cover = _cover(own)
        if own.kind == "footing":
            x, y = part["length"] / 2 - cover, part["width"] / 2 - cover
            for way, start, end in (("x", (-x, -0.6 * y), (x, -0.6 * y)), ("y", (0.6 * x, -y), (0.6 * x, y))):
                view.line(Layer.BARS, first := _turned(part, start), last := _turned(part, end))
                view.text_along(
                    first,
                    last,
                    own.written(f"top-{way}", f"bottom-{way}").en,
                    0.4 * (y if way == "x" else x) + cover,
                    side=-1,
                )
            continue
        (x1, y1), (x2, y2) = ends = ends_of(part)
        share, left = cover / math.dist(*ends) * (own.kind == "strip"), part.get("left", part["width"] / 2)
        within = [(x1 + (x2 - x1) * at, y1 + (y2 - y1) * at) for at in (share, 1 - share)]
        corners = band(within[0], within[1], part["width"] / 2, left - part["width"] / 4)
        view.line(Layer.BARS, corners[0], corners[1])
        start, end = _free_stretch(desk, part)
        view.text_along(start, end, own.written("top", "bottom", "main").en, part["width"] / 2)
        view.text_along(start, end, own.written("stirrups").en, part["width"] / 2, side=-1)
        across = band(start, ((start[0] + end[0]) / 2, (start[1] + end[1]) / 2), part["width"] - 2 * cover)
        view.line(Layer.TIES, across[1], across[2])
    return []


def _cover(own: _Type) -> float:
    """The schedule gives it through the length of a bar, or of a set of stirrups."""
    part = own.parts[0]
    for place in (place for place in ("bottom", "bottom-x") if place in own.bars):
        return float(part["length"] - own.bars[place][0]["length"]) / 2
    for row in own.bars.get("stirrups", ()):
        legs = row["legs"] or 2
        return float(2 * part["width"] + legs * part["depth"] - row["length"]) / (2 * (2 + legs))
    return 0.0


def _section(desk: Marked, own: _Type, scale: float) -> View:
    view, part, cover = desk.view(scale), own.parts[0], _cover(own)
    x, depth = part["length" if own.kind == "footing" else "width"] / 2, part["depth"]
    view.box(Layer.CONCRETE, -x, 0, x, depth)
    notes, inset, xs = list[_Note](), cover, [cover - x, x - cover]
    stirrups = own.bars.get("stirrups", [None])[0]
    if stirrups:
        hoop(view, (cover - x, cover, x - cover, depth - cover), stirrups["diameter"])
        notes.append(((x - cover, depth / 2), stirrups["bars"]))
        inset += stirrups["diameter"]
    for seen, cut, way in (
        ("top-x", "top-y", -1),
        ("", "top", -1),
        ("cross", "bottom", 1),
        ("bottom-x", "bottom-y", 1),
    ):
        y = inset if way > 0 else depth - inset
        for row in own.bars.get(seen, ())[:1]:
            reach, y = x - inset - row["diameter"] / 2, y + way * row["diameter"] / 2
            view.path(
                Layer.BARS, ((-reach, y + way * row["tail"]), (-reach, y), (reach, y), (reach, y + way * row["tail"]))
            )
            notes.append(((reach, y + way * 0.7 * row["tail"]), row["bars"]))
            y += way * row["diameter"] / 2
        if sizes := own.sizes(cut):
            edge, y = x - inset - 1.7 * sizes[0], y + way * sizes[0] / 2
            xs = row_of_bars(view, -edge, edge, y, sizes)
            notes.append(((xs[-1], y), own.written(cut)))
    if sizes := own.sizes("main"):
        edge = x - inset - sizes[0] / 2
        row_of_bars(view, -edge, edge, inset + sizes[0] / 2, sizes[::2])
        xs = row_of_bars(view, -edge, edge, depth - inset - sizes[0] / 2, sizes[1::2])
        notes.append(((xs[-1], depth - inset), own.written("main")))
    for at in inner_legs(xs, round(stirrups["legs"] or 2)) if stirrups else ():
        view.line(Layer.TIES, (at + 0.02, cover), (at + 0.02, depth - cover))
    view.leaders(x + 7 * view.mm, notes)
    view.dimension((-x, 0), (x, 0), -5.5)
    view.dimension((-x, 0), (-x, depth), 3)
    kind = {"strip": say("Strip"), "tie": say("Tie beam"), "footing": say("Spread footing, cut along its x")}[own.kind]
    return desk.titled(view, own.mark, joined((kind, say("Cover {size}", size=desk.size(cover))), ". "), size=NORMAL)


def _tables(desk: Marked, types: Sequence[_Type]) -> Iterator[Part]:
    def basis(rows: Sequence[Row]) -> Text:
        given = [row["place"] for row in rows if Says.GIVEN.of(row["basis"])]
        return GIVEN if len(given) == len(rows) else joined((GIVEN, joined(given)), ": ") if given else DESIGNED

    rows: list[Cells] = [
        (
            own.mark,
            some([part["part"].partition("/")[2] for part in own.parts], 12),
            basis([row[0] for row in own.bars.values()]),
        )
        for own in types
    ]
    note = desk.report.schedule("concrete.foundation-bars").note if desk.rows("concrete.foundation-bars") else None
    yield from desk.tables(say("Types of footing"), (say("Type"), say("Where"), say("Bars")), rows, 70, note)
    dowels = defaultdict[Cells, dict[str, None]](dict)
    for row in desk.rows("concrete.foundation-bars"):
        if row["place_key"] == "dowels":
            dowels[row["bars"], desk.size(row["length"]), row["basis"]][row["part"].partition("/")[2]] = None
    heads = say("Supports"), say("Bars"), say("Depth in the footing"), say("Source")
    yield from desk.tables(say("Dowels"), heads, [(some(list(own), 30), *cells) for cells, own in dowels.items()])
