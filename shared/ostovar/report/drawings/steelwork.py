"""The types of steel column, and every steel section with its battens and cover plates."""

from collections import Counter
from collections.abc import Iterator, Sequence
from functools import partial

from ostovar.model.built_up import BuiltUpI, DoubleChannel
from ostovar.model.catalogue.profiles import profile, rows
from ostovar.model.materials import MaterialKind
from ostovar.report.drawings.desk import some
from ostovar.report.drawings.grid import level
from ostovar.report.drawings.layout import ROOM, Part, Subject, fitted, in_rows, roomiest, scale_for
from ostovar.report.drawings.lettering import NORMAL, Words
from ostovar.report.drawings.marks import ColumnType, Marked
from ostovar.report.drawings.plans import FROM_MODEL
from ostovar.report.drawings.shapes import Layer
from ostovar.report.drawings.view import View
from ostovar.report.footprints import Point, rings_of
from ostovar.report.geometry import DrawnSection
from ostovar.report.records import HAIR, Row
from ostovar.text import joined, say


def steel_types(desk: Marked) -> Iterator[Subject]:
    steel = (one for one in desk.geometry.sections if one.material_kind is MaterialKind.STEEL)
    if not (sections := [one for one in steel if one.depth and one.width]):
        return
    types = [one for one in desk.column_types if any(desk.sections[at] in sections for at in one.stacks[0])]
    tallest = max((float(desk.lengths[one.stacks[0]].sum()) for one in types), default=1)
    scale = scale_for(0, tallest, (1, 215 if len(types) < 6 else 95), 50)
    stacks = [fitted(partial(_stack, desk, one), scale) for one in types]
    spare, fittings = ROOM[0] - sum(one.width + 10 for one in stacks), desk.grouped("steel.fittings", "section")

    def drawn(scale: float) -> list[Part]:
        """The sections stand in a block beside a few types, and follow many."""
        views = []
        for section in sections:
            own = fittings.get(section.name, [])
            views.append(_section(desk, section, own, scale))
            views += [_battens(desk, section, row, scale) for row in own if row["battens_spacing"]]
        block = in_rows(views, spare, desk.mirrored)
        return [*stacks, block] if block.width <= spare and block.height <= ROOM[1] else [*stacks, *views]

    largest = max(max(one.depth, one.width) for one in sections)
    parts = roomiest(drawn, scale_for(largest, largest, (45, 45), 10), 5)
    yield Subject("steel-types", say("Steel column types and sections"), FROM_MODEL, parts)


def _stack(desk: Marked, own: ColumnType, scale: float) -> View:
    view, storeys = desk.view(scale), {round(one.elevation, 2): one.name for one in desk.geometry.storeys}
    half, levels = max(desk.sections[at].width for at in own.stacks[0]) / 2, list[float]()
    for at in own.stacks[0]:
        (foot, top), section = desk.geometry.xyz[list(desk.feet[at]), 2].tolist(), desk.sections[at]
        view.box(Layer.STEEL, -section.width / 2, foot, section.width / 2, top)
        view.text_along((0, foot), (0, top), section.name, half, shares=(0.5,))
        levels += [foot, top] if not levels else [top]
        if spacing := desk.fittings.get(at, {}).get("battens_spacing"):
            for number in range(int((top - foot) / spacing + HAIR) + 1):
                view.line(
                    Layer.THIN,
                    (-section.width / 2, foot + number * spacing),
                    (section.width / 2, foot + number * spacing),
                )
    for z in levels:
        view.line(Layer.THIN, (half + view.mm, z), (half + 15 * view.mm, z))
        level(view, half + 3 * view.mm, z, storeys.get(round(z, 2), ""))
    view.chain([(-half - 4 * view.mm, z) for z in levels], 4)
    places = desk.places_of(own)
    return desk.titled(
        view, own.mark, say("{count} at {places}", count=len(places), places=some(places, 30)), size=NORMAL
    )


def draw_section(view: View, section: DrawnSection, at: Point = (0, 0), turned: bool = False) -> None:
    """Its depth runs up the sheet, or along it if turned."""
    rings = [
        [(at[0] + (y if turned else x), at[1] + (x if turned else y)) for x, y in ring] for ring in rings_of(section)
    ]
    known = section.has_outline
    view.solid(Layer.CUT, rings if known else ())
    for ring in rings:
        view.path(Layer.STEEL if known else Layer.HIDDEN, ring, closed=True)


def _section(desk: Marked, section: DrawnSection, fittings: Sequence[Row], scale: float) -> View:
    view, x, y = desk.view(scale), section.width / 2, section.depth / 2
    draw_section(view, section)
    view.dimension((-x, -y), (x, -y), -5.5)
    view.dimension((-x, -y), (-x, y), 3)
    notes = list(_made_of(desk, section))
    for row in fittings:
        if row["stitches"]:
            notes.append(say("stitches at {spacing}", spacing=desk.size(row["stitches"])))
        if row["cover_length"]:
            notes.append(
                say(
                    "cover plates {length} long, weld {leg}",
                    length=desk.size(row["cover_length"]),
                    leg=desk.size(row["cover_weld"]),
                )
            )
    for row in desk.grouped("steel.assumed-connectors", "section").get(section.name, ()):
        notes.append(
            say("battens or stitches not given: assumed at {spacing} or less", spacing=desk.size(row["spacing"]))
        )
    return desk.titled(view, section.name, joined(dict.fromkeys([section.material, *notes]), "; "), size=NORMAL)


def _made_of(desk: Marked, section: DrawnSection) -> Iterator[Words]:
    def thin(size: float) -> str:
        return desk.units.figure(size, "mm", 3)

    shape = section.shape
    if isinstance(shape, BuiltUpI | DoubleChannel):
        count, one = getattr(shape, "count", 2), shape.profile
        name = next((name for name in rows("millimetres") if profile("millimetres", name) == one), None)
        yield (
            f"{count}{name}".removeprefix("1")
            if name
            else say("{count} of {sizes}", count=count, sizes=desk.size(one.depth, one.width))
        )
        if isinstance(shape, DoubleChannel):
            yield say("gap {size}", size=desk.size(shape.gap))
        elif count > 1:
            yield say("centres {size} apart", size=desk.size(shape.spacing))
        pair = shape.sides, getattr(shape, "webs", None)
        for plate, number in Counter(filter(None, (shape.top, shape.bottom, *pair, *pair))).items():
            yield f"{number}PL {desk.size(plate.width, plate.thickness)}"
        shape = None if name else one
    if not section.has_outline:
        yield say("known only by its properties")
    elif tf := getattr(shape, "tf", None):
        yield say("flange {tf}, web {tw}", tf=thin(tf), tw=thin(getattr(shape, "tw", tf)))
    elif wall := getattr(shape, "thickness", None):
        yield say("wall {size}", size=thin(wall))


def _battens(desk: Marked, section: DrawnSection, row: Row, scale: float) -> View:
    view, shape, spacing = desk.view(scale), section.shape, row["battens_spacing"]
    x, long, high = section.width / 2, row["battens_length"] / 2, row["battens_height"]
    flange = shape.profile.width if isinstance(shape, BuiltUpI | DoubleChannel) else x
    for edge in (-x, flange - x, x - flange, x):
        for low, top in (
            ((-high / 2, 0), (high, spacing), (spacing + high, spacing + 1.5 * high))
            if abs(edge) < long
            else ((-high / 2, spacing + 1.5 * high),)
        ):
            view.line(Layer.STEEL, (edge, low), (edge, top))
    for foot in (0, spacing):
        view.box(Layer.PLATES, -long, foot, long, foot + high)
    view.dimension((-x, high / 2), (-x, spacing + high / 2), 3)
    notes: list[tuple[Point, Words]] = [
        ((0, spacing + high / 2), f"2PL {desk.size(2 * long, high, row['battens_thickness'])}"),
        ((long, high / 2), say("weld {leg}", leg=desk.size(row["battens_weld"]))),
    ]
    view.leaders(max(x, long) + 6 * view.mm, notes)
    return desk.titled(view, say("Battens of {section}", section=section.name), size=NORMAL)
