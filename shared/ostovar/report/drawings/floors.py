"""Floors in section: ribs and slabs with their bars, steel joists with their connectors, and build-ups."""

from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from functools import partial

from ostovar.model.catalogue import shape_named
from ostovar.model.materials import MaterialKind
from ostovar.report.drawings.cages import dot, row_of_bars, stations
from ostovar.report.drawings.desk import GIVEN, Cells, Desk, basis_of, some
from ostovar.report.drawings.layout import ROOM, Part, Subject, fitted
from ostovar.report.drawings.lettering import NORMAL, Words
from ostovar.report.drawings.marks import FloorType, Marked
from ostovar.report.drawings.shapes import Layer
from ostovar.report.drawings.steelwork import draw_section
from ostovar.report.drawings.view import View
from ostovar.report.footprints import Point
from ostovar.report.geometry import DrawnSection
from ostovar.report.records import Row, bars_in, spaced_bars_in
from ostovar.report.stored_words import Says
from ostovar.text import Text, joined, say

Note = tuple[Point, Words]
HALF = ROOM[0] / 2 - 5, ROOM[1] / 2
_STRIP = 1.0
"""How much of a slab is shown."""


def floor_details(desk: Marked) -> Iterator[Subject]:
    alike: dict[Hashable, list[FloorType]] = defaultdict(list)
    for one in desk.floor_types:
        alike[one.floors[0].thickness, *one.floors[0].ribs, (one.bars or {}).get("kind")].append(one)
    parts: list[Part] = [fitted(partial(_slab, desk, own), 10, HALF) for own in alike.values()]
    connectors = {row["beam"]: row for row in desk.rows("steel.shear-connectors")}
    parts += [
        fitted(partial(_joists, desk, row, connectors.pop(row["name"], None)), 10, HALF)
        for row in desk.rows("steel.joists")
    ]
    flights = {row["build_up"] for row in desk.rows("gravity.flights")}
    layered = desk.grouped("gravity.layers", "build_up")
    parts += [
        fitted(partial(_build_up, desk, name, rows), 10, HALF) for name, rows in layered.items() if name not in flights
    ]
    if not parts:
        return
    parts += _tables(desk, list(connectors.values()))
    given = {
        Says.GIVEN.of(row["basis"])
        for id in ("concrete.floor-bars", "concrete.floor-mesh", "steel.shear-connectors")
        for row in desk.rows(id)
    }
    basis = [
        say("Sizes of floors: given by the project."),
        *([basis_of(say("Bars and connectors"), given)] if given else []),
    ]
    yield Subject("floors", say("Details of floors"), joined(basis, " "), parts)


def profile(name: str) -> DrawnSection:
    """A rolled section of the catalogue, which no member of the model need have."""
    shape = shape_named(name)
    return DrawnSection(
        name, "", MaterialKind.STEEL, 0.0, shape, shape.depth if shape else 0.0, shape.width if shape else 0.0, 0.0
    )


def _mesh(view: View, written: str, width: float, y: float) -> Note:
    mesh = spaced_bars_in(written)
    view.line(Layer.TIES, (0, y), (width, y))
    count = max(int(width / mesh.spacing), 1)
    spare = (width - count * mesh.spacing) / 2
    for x in stations(spare, width - spare, count):
        dot(view, (x, y + mesh.diameter), mesh.diameter)
    return (width, y), written


def _slab(desk: Marked, types: Sequence[FloorType], scale: float) -> View:
    """Across its span, with the bars of the first of these types."""
    view, floor, bars = desk.view(scale), types[0].floors[0], types[0].bars
    thickness, (height, rib, spacing) = floor.thickness, floor.ribs or (0.0, 0.0, 0.0)
    ribs = max(round(_STRIP / spacing), 2) if spacing else 0
    width, under, notes = ribs * spacing or _STRIP, [(0.0, -thickness)], list[Note]()
    for x in stations(0, width, ribs):
        under += [(x + side * rib / 2, -thickness - deep * height) for side, deep in ((-1, 0), (-1, 1), (1, 1), (1, 0))]
        if bars and "@" not in bars["bars"]:
            y = -thickness / 2 if Says.TOP_BARS.of(bars["kind"]) else rib / 4 - thickness - height
            notes[:] = [
                (
                    (row_of_bars(view, x - rib / 4, x + rib / 4, y, bars_in(bars["bars"]).diameters)[-1], y),
                    bars["bars"],
                )
            ]
    view.path(Layer.CONCRETE, [*under, (width, -thickness)])
    view.line(Layer.CONCRETE, (0, 0), (width, 0))
    solid = bars is not None and "@" in bars["bars"]
    if bars and solid:
        notes.append(_mesh(view, bars["bars"], width, -thickness * (0.25 if Says.TOP_BARS.of(bars["kind"]) else 0.8)))
    storey = desk.geometry.storeys[floor.storey].name
    for row in (row for row in desk.rows("concrete.floor-mesh") if row["storey"] == storey):
        at, mesh = _mesh(
            view, row["mesh"], width, -thickness * (0.6 if solid and bars and Says.TOP_BARS.of(bars["kind"]) else 0.5)
        )
        notes.append((at, say("mesh {bars}", bars=mesh)))
    view.chain([(0, y) for y in sorted({-thickness - height, -thickness, 0})], 4, overall=True)
    if ribs:
        first, bottom = spacing / 2, -thickness - height
        view.dimension((first - rib / 2, bottom), (first + rib / 2, bottom), -5.5)
        view.dimension((first, bottom - 5 * view.mm), (first + spacing, bottom - 5 * view.mm), -7)
    view.leaders(width + 7 * view.mm, notes)
    note = (
        say("Bars as in {mark}; the table gives the others. Their cover is not to scale.", mark=types[0].mark)
        if notes
        else None
    )
    if notes and not bars:
        note = say("The mesh is the one that the diaphragm was checked with. Its cover is not to scale.")
    return desk.titled(view, some([one.mark for one in types], 8), note, size=NORMAL)


def _connector(desk: Desk, row: Row) -> Text:
    sizes = desk.size(*filter(None, (row["size"], row["length"])))
    return say(
        "{count} {kind} {sizes} at {spacing}",
        count=row["per_row"],
        kind=row["kind"],
        sizes=sizes,
        spacing=desk.size(row["spacing"]),
    )


def _joists(desk: Desk, row: Row, connector: Row | None, scale: float) -> View:
    view, section, slab, spacing = desk.view(scale), profile(row["section"]), row["slab"] or 0, row["spacing"]
    places, width = (0.15, 0.15 + spacing), spacing + 0.3
    notes: list[Note] = [((places[1], -section.depth / 2), row["section"])]
    for x in places:
        draw_section(view, section, (x, -section.depth / 2))
        if connector and connector["length"]:
            view.box(Layer.PLATES, x - connector["length"] / 2, 0, x + connector["length"] / 2, connector["size"])
    for y in (0, slab) if slab else ():
        view.line(Layer.CONCRETE, (0, y), (width, y))
    if connector:
        notes.append(((places[1], 0.01), joined((_connector(desk, connector), connector["basis"]))))
    if row["mesh"]:
        at, mesh = _mesh(view, row["mesh"], width, slab - (row["mesh_depth"] or slab / 2))
        notes.append((at, say("mesh {bars}", bars=mesh)))
    view.chain([(0, y) for y in sorted({-section.depth, 0, slab})], 4)
    view.dimension((places[0], -section.depth), (places[1], -section.depth), -6)
    view.leaders(width + 6 * view.mm, notes)
    note = say("Span {span}. The model does not draw these joists, so no plan shows them.", span=desk.size(row["span"]))
    return desk.titled(view, joined((say("Joists {name}", name=row["name"]), GIVEN), ": "), note, size=NORMAL)


def layer_name(desk: Desk, row: Row) -> Text:
    sizes = [desk.size(*filter(None, (row["thickness"], row["width"])))] * bool(row["thickness"] or row["width"])
    sizes += [f"@ {desk.size(row['spacing'])}"] if row["spacing"] else []
    sizes += [f"× {row['count']:g}"] * (row["count"] != 1)
    return joined([row["material"], *([" ".join(sizes)] if sizes else [])], " ")


def _build_up(desk: Desk, name: str, layers: Sequence[Row], scale: float) -> View:
    """From the top down. A layer that is given by its weight is a line."""
    view, top, notes = desk.view(scale), 0.0, list[Note]()
    for row in layers:
        bottom, layer = top - (row["thickness"] or 0), Layer.CONCRETE if row["structure"] else Layer.THIN
        if row["width"] and row["spacing"] and row["thickness"]:
            count = max(int(_STRIP / row["spacing"]), 1)
            for x in (places := stations(0, count * row["spacing"], count)):
                view.box(layer, x - row["width"] / 2, bottom, x + row["width"] / 2, top)
            notes.append(((places[-1], (top + bottom) / 2), layer_name(desk, row)))
        else:
            view.box(layer, 0, bottom, _STRIP, top)
            notes.append(((0.97 * _STRIP, (top + bottom) / 2 - 1e-5 * len(notes)), layer_name(desk, row)))
        top = bottom
    view.dimension((0, top), (0, 0), 4)
    view.leaders(_STRIP + 14 * view.mm, notes)
    return desk.titled(view, name, size=NORMAL)


def _tables(desk: Marked, connectors: Sequence[Row]) -> Iterator[Part]:
    rows: list[Cells] = [
        (
            one.mark,
            bars["kind"],
            bars["bars"],
            bars["stirrups"],
            (bars["cross_ribs"] and f"{bars['cross_ribs']:g}") or None,
            bars["basis"],
        )
        for one in desk.floor_types
        if (bars := one.bars)
    ]
    heads = say("Type"), say("Kind of floor"), say("Bars"), say("Stirrups"), say("Cross ribs"), say("Source")
    yield from desk.tables(say("Bars of floors"), heads, rows)
    if desk.rows("concrete.floor-mesh"):
        yield from desk.schedule(desk.report.schedule("concrete.floor-mesh"), ("storey", "mesh", "basis"))
    alike: dict[Cells, list[str]] = defaultdict(list)
    for row in connectors:
        alike[row["section"], _connector(desk, row), row["basis"]].append(row["beam"])
    heads_of_beams = say("Beams"), say("Section"), say("Shear connectors"), say("Source")
    yield from desk.tables(
        say("Shear connectors"), heads_of_beams, [(some(own), *cells) for cells, own in alike.items()]
    )
