"""The frames that matter most, seen from the side."""

import math
from dataclasses import dataclass

import numpy as np

from ostovar.arrays import Floats, Ints
from ostovar.model.building import AreaKind, MemberKind
from ostovar.report.figures import svg
from ostovar.report.figures.grades import Grade
from ostovar.report.figures.labelling import label_items
from ostovar.report.figures.marking import draw_items, draw_key
from ostovar.report.figures.placing import Room
from ostovar.report.figures.plans import draw_bubbles
from ostovar.report.figures.scene import Fit, Scene, weight_for
from ostovar.report.figures.svg import FAINT, SMALL, SOFT, Sheet
from ostovar.report.geometry import DrawnArea

_IN_PLANE = 0.25
"""Metres."""
_TALLEST, _TOP, _LONGEST_NAME = 400, 22, 130


@dataclass(frozen=True, eq=False)
class Frame:
    name: str
    """Of its grid line, or else its first and last columns."""
    point: Floats
    along: Floats
    members: Ints
    walls: list[DrawnArea]

    def seen(self, xyz: Floats) -> Floats:
        return np.stack(((xyz[..., :2] - self.point) @ self.along, xyz[..., 2]), axis=-1)


def chosen_frames(scene: Scene) -> list[Frame]:
    """Two each way: the gravest, of those with braces or walls if there are any; and the largest of the rest."""
    ranked, chosen = sorted(_frames(scene), key=lambda frame: _weight(scene, frame), reverse=True), []
    for way in (True, False):
        own = [frame for frame in ranked if (abs(frame.along[0]) > 0.7) == way]
        braced = own and _weight(scene, own[0])[0]
        rest = sorted(own[1:], key=lambda frame: (_weight(scene, frame)[0] != braced, len(frame.members)), reverse=True)
        chosen += own[:1] + rest[:1]
    return chosen


def _weight(scene: Scene, frame: Frame) -> tuple[bool, Grade, int]:
    braced = bool(frame.walls) or MemberKind.BRACE in scene.geometry.members.kind[frame.members]
    grades = [scene.members[member] for member in frame.members.tolist()]
    return braced, max(grades + [scene.grades.of_wall(wall)[0] for wall in frame.walls]), len(grades)


def _frames(scene: Scene) -> list[Frame]:
    """Each upright plane of beams, braces or walls that holds a wall, or columns in two places."""
    geometry = scene.geometry
    walls, plan, kind = scene.areas(AreaKind.WALL), geometry.lines[..., :2], geometry.members.kind
    outlines = [geometry.outline(wall)[:, :2] for wall in walls]
    feet = np.array([own[[0, np.abs(own - own[0]).sum(axis=1).argmax()]] for own in outlines]).reshape(-1, 2, 2)
    lines = np.concatenate((plan, feet))
    spans = lines[:, 1] - lines[:, 0]
    lengths = np.hypot(*spans.T)
    free, frames = lengths > 2 * _IN_PLANE, []
    for first in np.argsort(-lengths, kind="stable").tolist():
        if not free[first]:
            continue
        along = spans[first] / lengths[first]
        along = along * np.sign(along[int(abs(along[0]) <= 0.7)])
        within = (np.abs((lines - lines[first, 0]) @ (-along[1], along[0])) < _IN_PLANE).all(axis=1)
        free &= ~within
        members, own = (
            np.flatnonzero(within[: len(plan)]),
            np.flatnonzero(within[len(plan) :] & (lengths[len(plan) :] > _IN_PLANE)),
        )
        columns = members[kind[members] == MemberKind.COLUMN]
        places = plan[columns, 0] @ along
        if len(own) or (len(columns) and np.ptp(places) > 2 * _IN_PLANE):
            ends = [geometry.label(columns[at]) for at in (places.argmin(), places.argmax())] if len(columns) else []
            name = _grid_name(scene, lines[first, 0], along) or " – ".join(dict.fromkeys(ends))
            name = name or scene.short_name(walls[own[0]], walls[own[0]].name)
            frames.append(Frame(name, lines[first, 0], along, members, [walls[at] for at in own]))
    return frames


def _grid_name(scene: Scene, point: Floats, along: Floats) -> str:
    for line in scene.geometry.grid:
        normal = np.array([-math.sin(line.angle), math.cos(line.angle)])
        if abs(along @ normal) < 0.02 and abs((point - (line.x, line.y)) @ normal) < _IN_PLANE:
            return line.name
    return ""


def draw_elevation(sheet: Sheet, scene: Scene, frame: Frame) -> float:
    geometry = scene.geometry
    lines = frame.seen(geometry.lines[frame.members])
    outlines = [frame.seen(geometry.outline(wall)) for wall in frame.walls]
    names = [svg.shortened(storey.name, _LONGEST_NAME, SMALL) for storey in geometry.storeys]
    margin = 34 + max(svg.width_of(name, SMALL) for name in names)
    fit = Fit.of(np.concatenate((lines.reshape(-1, 2), *outlines)), margin, sheet.width - 30, _TOP, _TALLEST, 24)
    left, top, right, bottom = fit.box
    room = Room(sheet.width, bottom + 40)

    levels, labels = [], []
    for storey, name in zip(geometry.storeys, names, strict=True):
        y, width = float(fit(np.array([0, storey.elevation]))[1]), svg.width_of(name, SMALL)
        if top - 1 <= y <= bottom + 1:
            levels.append(f"M{left - 26:.1f} {y:.1f}H{right + 8:.1f}")
            labels += [svg.label(left - 29, y, name, SMALL)] * room.claim(left - 29 - width / 2, y, width, SMALL)
    crossings = [(float(fit(np.array([at, 0]))[0]), name) for at, name in _crossings(scene, frame)]
    crossings = [(x, name) for x, name in crossings if left - 1 <= x <= right + 1]
    levels += [f"M{x:.1f} {top - 8:.1f}V{bottom + 24:.1f}" for x, _ in crossings]
    sheet.path("".join(levels), stroke=FAINT, stroke_width=0.6, stroke_dasharray="8 2 1.5 2")
    sheet.group(labels, font_size=SMALL, text_anchor="end", fill=SOFT)
    draw_bubbles(sheet, room, [(x, bottom + 24, name) for x, name in crossings])

    held = np.intersect1d(geometry.supports.joints, geometry.members.ends[frame.members])
    feet = fit(frame.seen(geometry.xyz[held])).tolist()
    sheet.path("".join(svg.triangle(x, y + 4.8, 4) for x, y in feet), fill=SOFT)
    for x, y in feet:
        room.take(x, y + 4, 10, 9)
    items = scene.draw_areas(sheet, [(wall, fit(own)) for wall, own in zip(frame.walls, outlines, strict=True)])
    items += scene.items(frame.members, fit(lines))
    draw_items(sheet, items, weight := weight_for(items))
    label_items(sheet, room, items, weight)
    return draw_key(sheet, bottom + 38)


def _crossings(scene: Scene, frame: Frame) -> list[tuple[float, str]]:
    """Where along the frame each grid line crosses it."""
    found = []
    for line in scene.geometry.grid:
        normal = np.array([-math.sin(line.angle), math.cos(line.angle)])
        if abs(slant := frame.along @ normal) > 0.3:
            found.append((float(((line.x, line.y) - frame.point) @ normal / slant), line.name))
    return found
