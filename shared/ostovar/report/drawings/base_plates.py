"""Each type of base plate, in plan and in section. Its length, which goes with the column's depth, runs along x."""

from collections.abc import Iterator

import shapely

from ostovar.report.drawings.cages import evenly
from ostovar.report.drawings.desk import DESIGNED, GIVEN, Desk, basis_of, some
from ostovar.report.drawings.layout import ROOM, Group, Subject, beside, roomiest, scale_for
from ostovar.report.drawings.lettering import NORMAL, Words
from ostovar.report.drawings.shapes import Layer
from ostovar.report.drawings.steelwork import draw_section
from ostovar.report.drawings.view import View
from ostovar.report.footprints import Point
from ostovar.report.geometry import DrawnSection
from ostovar.report.records import Row, names_in
from ostovar.report.stored_words import Says
from ostovar.text import Text, joined, say

_Note = tuple[Point, Words]


def base_plate_details(desk: Desk) -> Iterator[Subject]:
    if plates := [row for row in desk.base_plates if row["plate_length"] and row["plate_width"]]:
        tallest = max(
            max(row["plate_width"], (row["rods_embedment"] or 0) + (row["stiffeners_height"] or 0)) for row in plates
        )
        scale = scale_for(max(row["plate_length"] for row in plates), tallest, (90, ROOM[1] / 2 - 30), 10)
        parts = roomiest(lambda scale: [_detail(desk, row, scale) for row in plates], scale, 10)
        basis = basis_of(say("Base plates"), (row["given"] for row in plates))
        yield Subject("base-plate-details", say("Details of base plates"), basis, parts)


def rod_places(row: Row) -> list[Point]:
    count, x, y = round(row["rods_count"] or 0), (row["rods_lever"] or 0) / 2, (row["rods_spread"] or 0) / 2
    if not (count and x and y):
        return []
    if Says.PERIMETER.of(row["rods_layout"]):
        xs, ys = evenly(-x, x, count // 4 + 1), evenly(-y, y, count // 4 + 1)
        return [(u, v) for u in xs for v in ys if u in (xs[0], xs[-1]) or v in (ys[0], ys[-1])]
    return [(u, v) for u in (-x, x) for v in evenly(-y, y, count // 2)]


def _largest_column(desk: Desk, row: Row) -> DrawnSection | None:
    if desk.report.geometry is None:
        return None
    columns = (desk.standing_on.get(desk.support[name]) for name in names_in(row["supports"], desk.support))
    return max(
        (desk.sections[at] for at in columns if at is not None), key=lambda one: one.depth * one.width, default=None
    )


def _detail(desk: Desk, row: Row, scale: float) -> Group:
    column = _largest_column(desk, row)
    depth, width = (column.depth, column.width) if column else (row["column_depth"] or 0, row["column_width"] or 0)
    views = _plan(desk, row, column, (depth, width), scale), _section(desk, row, depth, scale)
    title = joined((row["type"], GIVEN if row["given"] else DESIGNED), ": ")
    notes = desk.notes(_notes(desk, row, column), 100, title)
    return beside([*views, notes][:: -1 if desk.mirrored else 1], 10, 0.5)


def _stiffeners(
    row: Row, column: DrawnSection | None, sizes: tuple[float, float]
) -> Iterator[tuple[float, float, float, float]]:
    """In plan. A face with nothing behind its middle has two, unless the others run in to the web."""
    count, half = round(row["stiffeners_count"] or 0), (row["stiffeners_thickness"] or 0) / 2
    inside = Says.YES.of(row["stiffeners_inside"])
    for along, plate in enumerate((row["plate_length"], row["plate_width"]) if count and all(sizes) else ()):
        face, across = sizes[along] / 2, sizes[1 - along] / 2
        outline = column.outline if column else None
        hollow = (
            outline is not None
            and outline.area
            < shapely.multipolygons(shapely.polygons(shapely.get_exterior_ring(shapely.get_parts(outline)))).area - 1e-9
        )
        behind = (
            shapely.LineString([(0, 0), (face, 0) if along else (0, face)]).intersection(outline)
            if outline is not None
            else None
        )
        reach = face if behind is None or behind.is_empty or not along else behind.bounds[2]
        opens = reach < face - 0.005
        places = evenly(half - across, across - half, min(count, 2) if opens and not inside and not hollow else count)
        for at in places:
            start = reach if opens and abs(at) < across - 1.5 * half else face
            for side in (-1, 1):
                yield (
                    (at - half, side * start, at + half, side * plate / 2)
                    if along
                    else (side * start, at - half, side * plate / 2, at + half)
                )


def _plan(desk: Desk, row: Row, column: DrawnSection | None, sizes: tuple[float, float], scale: float) -> View:
    view, x, y = desk.view(scale), row["plate_length"] / 2, row["plate_width"] / 2
    view.box(Layer.PLATES, -x, -y, x, y)
    if column:
        draw_section(view, column, turned=True)
    elif all(sizes):
        view.box(Layer.HIDDEN, -sizes[0] / 2, -sizes[1] / 2, sizes[0] / 2, sizes[1] / 2)
    for box in _stiffeners(row, column, sizes):
        view.box(Layer.PLATES, *box)
    if row["shear_key_width"]:
        long, thin = row["shear_key_width"] / 2, row["shear_key_thickness"] / 2
        view.box(Layer.HIDDEN, -long, -thin, long, thin)
        view.box(Layer.HIDDEN, -thin, -long, thin, long)
    rods = rod_places(row)
    for at in rods:
        view.circle(Layer.BARS, at, (row["rods_diameter"] or view.mm) / 2, filled=True)
    view.chain([(at, -y) for at in sorted({-x, x, *(round(u, 6) for u, _ in rods)})], -6, overall=True)
    view.chain([(-x, at) for at in sorted({-y, y, *(round(v, 6) for _, v in rods)})], 4, overall=True)
    return desk.titled(view, say("Plan"), size=NORMAL)


def _section(desk: Desk, row: Row, depth: float, scale: float) -> View:
    view, x, grout = desk.view(scale), row["plate_length"] / 2, row["concrete_grout"] or 0
    mm, top, high = view.mm, grout + (row["plate_thickness"] or 0), row["stiffeners_height"] or 0
    view.box(Layer.PLATES, -x, grout, x, top)
    view.line(Layer.CONCRETE, (-x - 8 * mm, 0), (x + 8 * mm, 0))
    view.box(Layer.THIN, -x, 0, x, grout)
    notes: list[_Note] = [
        ((x, (grout + top) / 2), f"PL {desk.size(*filter(None, (2 * x, row['plate_width'], row['plate_thickness'])))}")
    ]
    for side in (-1, 1) if depth else ():
        view.line(Layer.STEEL, (side * depth / 2, top), (side * depth / 2, top + high + 6 * mm))
        if row["stiffeners_count"]:
            view.box(Layer.PLATES, side * depth / 2, top, side * x, top + high)
    if row["stiffeners_count"] and depth:
        notes.append(((x, top + 0.7 * high), f"PL {desk.size(high, row['stiffeners_thickness'])}"))
    if row["shear_key_width"]:
        view.box(Layer.PLATES, -row["shear_key_width"] / 2, -row["shear_key_depth"], row["shear_key_width"] / 2, grout)
    embedment, size = row["rods_embedment"], row["rods_diameter"]
    for at in (places := sorted({round(u, 6) for u, _ in rod_places(row)}) if embedment and size else []):
        hook = (row["rods_hook"] or 0) * (at in (places[0], places[-1]))
        view.path(
            Layer.BARS,
            dict.fromkeys(((at, top + 3 * size), (at, -embedment), (at + (hook if at > 0 else -hook), -embedment))),
        )
        if row["rods_head"]:
            view.line(Layer.MEMBERS, (at - row["rods_head"] / 2, -embedment), (at + row["rods_head"] / 2, -embedment))
    if places:
        notes.append(
            ((places[-1], -embedment / 2), f"{row['rods_count']:g}Φ{1e3 * size:g} L={desk.size(row['rods_length'])}")
        )
        left = min(-x - 8 * mm, places[0] - (row["rods_hook"] or 0))
        view.dimension((left, -embedment), (left, 0), 3)
    view.leaders(x + 12 * mm, notes)
    return desk.titled(view, say("Section along the length"), size=NORMAL)


def _notes(desk: Desk, row: Row, column: DrawnSection | None) -> Iterator[Words]:
    def sized(*keys: str) -> str | None:
        return desk.size(*(row[key] for key in keys)) if all(row[key] for key in keys) else None

    def stress(key: str) -> str | None:
        return row[key] and desk.units.text(row[key], "MPa")

    def weld(key: str) -> Words | None:
        return row[key] if isinstance(row[key], Text) else sized(key)

    def bars(key: str) -> str | None:
        return row[f"{key}_count"] and f"{row[f'{key}_count']:g}Φ{1e3 * row[f'{key}_diameter']:g}"

    yield say("{count} at {places}", count=row["count"], places=some(row["supports"].split(", "), 30))
    footing = say("Size of the footing") if row["given"] else say("Least footing")
    for title, value in (
        (say("Column drawn"), column and column.name),
        (say("Yield stress of the plates"), stress("plate_Fy")),
        (say("Tensile strength of the rods"), stress("rods_Fu")),
        (say("Hook of a rod"), sized("rods_hook")),
        (say("End plate of a rod"), sized("rods_head", "rods_head")),
        (say("Stiffeners within the column"), row["stiffeners_count"] and row["stiffeners_inside"]),
        (say("Weld of the column"), weld("welds_column")),
        (say("Weld of the stiffeners"), row["stiffeners_count"] and weld("welds_stiffeners")),
        (say("Shear key"), sized("shear_key_width", "shear_key_depth", "shear_key_thickness")),
        (say("Grout"), sized("concrete_grout")),
        (footing, sized("concrete_length", "concrete_width", "concrete_depth")),
        (say("Anchor bars"), bars("concrete_anchor_bars")),
        (say("Shear legs each way"), bars("concrete_shear_bars")),
    ):
        if value:
            yield joined((title, value), ": ")
