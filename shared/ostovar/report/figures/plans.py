"""A storey's plan: its beams, and the columns, braces and walls under them."""

import math
from collections.abc import Sequence

import numpy as np

from ostovar.arrays import Floats
from ostovar.model.building import AreaKind, GridLine, MemberKind
from ostovar.report.figures import svg
from ostovar.report.figures.grades import FAILED, LOOKS
from ostovar.report.figures.labelling import label_items
from ostovar.report.figures.marking import Item, draw_items, draw_key, named
from ostovar.report.figures.placing import Room
from ostovar.report.figures.scene import Fit, Scene, area_item, weight_for
from ostovar.report.figures.svg import FAINT, SMALL, SOFT, WASH, Sheet

_MARGIN, _TALLEST, _BEYOND = 46, 400, 30
_OFF_LEVEL = 0.3
"""A beam further than this from its floor, in metres, is drawn beside its line, as braces are."""
_WALL = 2.2


def draw_plan(sheet: Sheet, scene: Scene, storey: int) -> float:
    geometry = scene.geometry
    members = np.flatnonzero(geometry.members.storey == storey)
    areas = [(area, geometry.outline(area)[:, :2]) for area in geometry.areas if area.storey == storey]
    lines = geometry.lines[members]
    points = np.concatenate((lines[..., :2].reshape(-1, 2), *(outline for _, outline in areas)))
    # A penthouse is drawn no larger than the floors under it.
    whole = Fit.of(geometry.xyz[:, :2], _MARGIN, sheet.width - _MARGIN, _MARGIN, _TALLEST)
    fit = Fit.of(points, _MARGIN, sheet.width - _MARGIN, _MARGIN, _TALLEST, max(whole.scale, 25))
    bottom = fit.box[3] + 26
    room, items = Room(sheet.width, bottom), list[Item]()

    floors = [(area, fit(outline)) for area, outline in areas if area.kind is AreaKind.FLOOR]
    sheet.path("".join(_turned_alike(corners) for _, corners in floors), fill=WASH)
    holes = (fit(outline) for area, outline in areas if area.kind is AreaKind.OPENING)
    sheet.path("".join(map(_turned_alike, holes)), fill="#fff", stroke=FAINT, stroke_width=0.6)
    for floor, corners in floors:
        if grade := scene.grades.of_floor(floor):
            colour = LOOKS[grade.band].colour
            sheet.group([named(_turned_alike(corners), floor.name)], fill=colour, fill_opacity=0.1)
            name = scene.short_name(floor, floor.name) if grade.band == FAILED else ""
            items.append(area_item(grade, floor.name, name, corners))
    _draw_grid(sheet, room, fit, geometry.grid)

    walls = [(area, fit(outline)) for area, outline in areas if area.kind is AreaKind.WALL]
    for wall, corners in walls:
        grade, subject = scene.grades.of_wall(wall)
        along = corners[:, int(np.ptp(corners, axis=0).argmax())]
        x, y, u, v = corners[[along.argmin(), along.argmax()]].ravel().tolist()
        items.append(Item(grade, subject, scene.short_name(wall, subject), x, y, u, v, _WALL))

    kind, ends = geometry.members.kind[members], fit(lines[..., :2])
    framing = scene.items(members, ends)
    weight = weight_for([item for item, own in zip(framing, kind, strict=True) if own == MemberKind.BEAM])
    sunk = np.abs(lines[..., 2] - geometry.storeys[storey].elevation).max(axis=1) > _OFF_LEVEL
    rises = (lines[:, 1, 2] - lines[:, 0, 2]).tolist()
    for item, own, beside, rise in zip(framing, kind.tolist(), sunk.tolist(), rises, strict=True):
        if item.length < 3 and (own != MemberKind.BEAM):
            items.append(item._replace(post=True))
        else:
            items.append(_beside(item, rise, 7 * weight) if beside and own != MemberKind.COLUMN else item)
    draw_items(sheet, items, weight)
    label_items(sheet, room, items, weight)
    return draw_key(sheet, bottom)


def _turned_alike(corners: Floats) -> str:
    """Outlines that turn the same way leave no holes where they overlap."""
    points = corners.tolist()
    area = sum(a[0] * b[1] - a[1] * b[0] for a, b in zip(points, [*points[1:], points[0]], strict=True))
    return svg.polyline(points if area > 0 else points[::-1], closed=True)


def _beside(item: Item, rise: float, away: float) -> Item:
    """Shorter, and off its line. The two braces of a cross go to opposite sides."""
    angle = item.angle
    forward = (item.x_1 - item.x_0) * math.cos(angle) + (item.y_1 - item.y_0) * math.sin(angle)
    away *= -1 if rise * forward < -1e-3 else 1
    dx, dy = -away * math.sin(angle), away * math.cos(angle)
    (x_0, y_0), (x_1, y_1) = item.at(0.12), item.at(0.88)
    return item._replace(x_0=x_0 + dx, y_0=y_0 + dy, x_1=x_1 + dx, y_1=y_1 + dy, weight=0.7)


def _draw_grid(sheet: Sheet, room: Room, fit: Fit, grid: Sequence[GridLine]) -> None:
    left, top, right, bottom = fit.box
    lines, bubbles = [], []
    for line in grid:
        x, y = fit(np.array([line.x, line.y])).tolist()
        dx, dy = math.cos(line.angle), -math.sin(line.angle)
        dx, dy = (-dx, -dy) if dx > abs(dy) else (dx, dy)
        if not _within((x, y), (dx, dy), (left - 2, top - 2), (right + 2, bottom + 2)):
            continue
        if reach := _within((x, y), (dx, dy), (left - _BEYOND, top - _BEYOND), (right + 8, bottom + 8)):
            start, end = ((x + along * dx, y + along * dy) for along in reach)
            lines.append(svg.polyline((start, end)))
            bubbles.append((*end, line.name))
    sheet.path("".join(lines), stroke=FAINT, stroke_width=0.6, stroke_dasharray="8 2 1.5 2")
    draw_bubbles(sheet, room, bubbles)


def draw_bubbles(sheet: Sheet, room: Room, bubbles: list[tuple[float, float, str]]) -> None:
    """The names of grid lines, where they have room."""
    rings, names = [], []
    for x, y, whole in bubbles:
        name = svg.shortened(whole, 26, SMALL)
        half = max(svg.width_of(name, SMALL) / 2 + 2, 7.5)
        if room.claim(x, y, 2 * half - 1, 14):
            rings.append(f'<rect x="{x - half:.1f}" y="{y - 7.5:.1f}" width="{2 * half:.1f}" height="15" rx="7.5"/>')
            names.append(svg.label(x, y, name, SMALL))
    sheet.group(rings, fill="#fff", stroke=SOFT, stroke_width=0.6)
    sheet.group(names, font_size=SMALL, text_anchor="middle", fill=SOFT)


def _within(*vectors: tuple[float, float]) -> tuple[float, float] | None:
    """For a point, a direction and a box's two corners: how far along the line it enters and leaves."""
    enters, leaves = -math.inf, math.inf
    for start, step, low, high in zip(*vectors, strict=True):
        if abs(step) > 1e-9:
            near, far = sorted(((low - start) / step, (high - start) / step))
            enters, leaves = max(enters, near), min(leaves, far)
        elif not low <= start <= high:
            return None
    return (enters, leaves) if enters < leaves else None
