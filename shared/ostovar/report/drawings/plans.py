"""What every plan has, and the plans of the columns, the base plates and the bracing."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence

from ostovar.model.building import AreaKind, MemberKind
from ostovar.model.materials import MaterialKind
from ostovar.report.drawings.clearance import Box, box_of
from ostovar.report.drawings.desk import basis_of, some
from ostovar.report.drawings.grid import draw_grid
from ostovar.report.drawings.layout import ROOM, Group, Subject, fitted, scale_for
from ostovar.report.drawings.lettering import LEFT, RIGHT, Words
from ostovar.report.drawings.marks import Marked
from ostovar.report.drawings.shapes import Layer
from ostovar.report.drawings.turning import turned
from ostovar.report.drawings.view import View
from ostovar.report.footprints import Point, band, depth_heading, section_in_plan, turned_box
from ostovar.report.geometry import DrawnArea
from ostovar.report.records import names_in
from ostovar.text import say

FROM_MODEL = say("Members and sections: given by the project's model.")
_ROOM = ROOM[0] - 48, ROOM[1] - 58
"""What the grid's names, the dimensions and the title leave."""


def for_plans(desk: Marked) -> Marked:
    """Turned on its side, where that lets the plans be much larger."""
    left, bottom, right, top = box = whole_box(desk)
    return turned(desk) if plan_scale(box) > 1.3 * plan_scale((bottom, left, top, right)) > 1.3 * 50 else desk


def plan_scale(box: Box) -> float:
    return scale_for(box[2] - box[0], box[3] - box[1], _ROOM, least=50)


def plan(
    desk: Marked,
    box: Box,
    scale: float,
    draw: Callable[[View], Sequence[Sequence[float]]],
    title: Words,
    *notes: Words | None,
) -> Group:
    """`draw` returns the points that the dimensions are to set out."""

    def drawn(scale: float) -> View:
        view = desk.view(scale)
        draw_grid(view, desk.grid, box, draw(view))
        return desk.titled(
            view, title, *notes, say("The plan is turned: y runs to the right.") if desk.is_turned else None
        )

    return fitted(drawn, scale)


def whole_box(desk: Marked, margin: float = 0.3) -> Box:
    geometry = desk.geometry
    joints = [*geometry.members.ends.ravel().tolist(), *(at for area in geometry.areas for at in area.corners)]
    return box_around(geometry.xyz[joints].tolist(), margin)


def box_around(points: Iterable[Sequence[float]], margin: float = 0.3) -> Box:
    left, bottom, right, top = box_of(points)
    return left - margin, bottom - margin, right + margin, top + margin


def draw_column(desk: Marked, view: View, column: int, end: int = 0) -> Box:
    """Cut at its foot, or its top. Returns the box round it."""
    at = desk.geometry.xyz[desk.feet[column][end]].tolist()
    rings = section_in_plan(desk, column, at)
    view.solid(Layer.CUT, rings)
    if desk.sections[column].material_kind is not MaterialKind.CONCRETE:
        for ring in rings:
            view.path(Layer.STEEL, ring, closed=True)
    points = [point for ring in rings for point in ring] or [at]
    view.keep_clear(points)
    return box_of(points)


def draw_walls(desk: Marked, view: View, walls: Iterable[DrawnArea]) -> None:
    for ends in dict.fromkeys((*_trace(desk, wall), wall.thickness) for wall in walls):
        view.solid(Layer.CUT, [band(*ends)])
        view.keep_clear_of(*ends)


def lowest_walls(desk: Marked) -> list[DrawnArea]:
    held = set(desk.support.values())
    return [one for one in desk.geometry.areas if one.kind is AreaKind.WALL and not held.isdisjoint(one.corners)]


def _trace(desk: Marked, wall: DrawnArea) -> tuple[Point, Point]:
    corners = sorted((x, y) for x, y, _ in desk.geometry.outline(wall).round(3).tolist())
    return corners[0], corners[-1]


def mark_beside(view: View, box: Box, words: Words, *, bold: bool = True, below: bool = False) -> None:
    left, bottom, right, top = box
    gap, rows = 0.8 * view.mm, [top + 2 * view.mm, bottom - 2 * view.mm, top + 5.5 * view.mm, bottom - 5.5 * view.mm]
    rows[:2] = rows[1::-1] if below else rows[:2]
    view.text_where_clear(
        [((x, y), align) for y in rows for x, align in ((right + gap, LEFT), (left - gap, RIGHT))], words, bold=bold
    )


def _feet(desk: Marked) -> list[Point]:
    return [(x, y) for x, y, _ in desk.geometry.xyz[[desk.feet[stack[0]][0] for stack in desk.stacks]].tolist()]


def column_plan(desk: Marked) -> Iterator[Subject]:
    def draw(view: View) -> list[Point]:
        draw_walls(desk, view, lowest_walls(desk))
        stacks = [(one.mark, stack[0]) for one in desk.column_types for stack in one.stacks]
        boxes = [draw_column(desk, view, column) for _, column in stacks]
        crossings = {first.name + second.name for first in desk.grid for second in desk.grid}
        for (mark, column), box in zip(stacks, boxes, strict=True):
            label = desk.geometry.label(column)
            mark_beside(view, box, mark if label in crossings else f"{mark} ({label})")
        for (_, column), box in zip(stacks, boxes, strict=True):
            mark_beside(view, box, desk.sections[column].name, bold=False, below=True)
        piers = {part.rpartition("/")[2]: wall for wall in lowest_walls(desk) for part in wall.parts[:1]}
        for name, wall in piers.items():
            view.text_along(*_trace(desk, wall), name, wall.thickness / 2)
        return _feet(desk)

    if desk.column_types:
        box, title = whole_box(desk), say("Column plan")
        note = say("Each column is cut at its foot. Its type stands above it, and its section below.")
        yield Subject("columns", title, FROM_MODEL, [plan(desk, box, plan_scale(box), draw, title, note)])


def base_plate_plan(desk: Marked) -> Iterator[Subject]:
    plates = [
        (row, column)
        for row in desk.base_plates
        for name in names_in(row["supports"], desk.support)
        if (column := desk.standing_on.get(desk.support[name])) is not None
    ]

    def draw(view: View) -> list[Point]:
        boxes = []
        for row, column in plates:
            box = draw_column(desk, view, column)
            if row["plate_length"] and row["plate_width"]:
                at = desk.geometry.xyz[desk.feet[column][0]].tolist()
                ring = turned_box(at, row["plate_length"], row["plate_width"], depth_heading(desk, column))
                view.path(Layer.PLATES, ring, closed=True)
                view.keep_clear(ring)
                box = box_of(ring)
            boxes.append(box)
        for (row, _), box in zip(plates, boxes, strict=True):
            mark_beside(view, box, row["type"])
        return _feet(desk)

    if plates:
        box, title = whole_box(desk, 0.5), say("Base-plate plan")
        basis = basis_of(say("Base plates"), (row["given"] for row in desk.base_plates))
        yield Subject("base-plates", title, basis, [plan(desk, box, plan_scale(box), draw, title)])


def bracing_plan(desk: Marked) -> Iterator[Subject]:
    bays: dict[tuple[Point, ...], list[int]] = defaultdict(list)
    for brace in desk.of_kind(MemberKind.BRACE):
        ends = tuple(sorted((x, y) for x, y, _ in desk.geometry.lines[brace].round(2).tolist()))
        bays[ends] += [brace]

    def draw(view: View) -> list[Point]:
        for stack in desk.stacks:
            draw_column(desk, view, stack[0])
        for (start, end), braces in bays.items():
            view.solid(Layer.PLATES, [band(start, end, 1.1 * view.mm)])
            view.text_along(
                start, end, some(list(dict.fromkeys(desk.sections[at].name for at in braces)), 3), 0.6 * view.mm
            )
        return [point for ends in bays for point in ends]

    if bays:
        box, title = whole_box(desk), say("Bracing plan")
        note = say("The braces of all storeys. The elevations show their layout and each one's section.")
        yield Subject("bracing", title, FROM_MODEL, [plan(desk, box, plan_scale(box), draw, title, note)])
