"""The whole building in three dimensions, in parallel projection."""

import math

import numpy as np

from ostovar.arrays import Floats
from ostovar.model.building import AreaKind
from ostovar.report.figures import svg
from ostovar.report.figures.marking import draw_items, draw_key
from ostovar.report.figures.scene import Fit, Scene, weight_for
from ostovar.report.figures.svg import FAINT, SMALL, SOFT, Sheet

TURN, TILT = math.radians(33), math.radians(19)
"""Not round angles, at which the joints of a regular frame would hide each other."""
_TALLEST, _EDGE, _AXIS = 420, 16, 24


def projected(xyz: Floats) -> Floats:
    cos, sin = math.cos(TURN), math.sin(TURN)
    return np.asarray(xyz @ [[cos, -sin * math.sin(TILT)], [sin, cos * math.sin(TILT)], [0, math.cos(TILT)]])


def draw_solid(sheet: Sheet, scene: Scene) -> float:
    geometry = scene.geometry
    fit = Fit.of(projected(geometry.xyz), 4 * _EDGE, sheet.width - 4 * _EDGE, _EDGE, _TALLEST)
    joints, bottom = fit(projected(geometry.xyz)), fit.box[3] + _EDGE
    floors = (svg.polyline(joints[list(floor.corners)].tolist(), closed=True) for floor in scene.areas(AreaKind.FLOOR))
    sheet.path("".join(floors), fill=FAINT, fill_opacity=0.25)
    sheet.path("".join(svg.triangle(x, y + 3, 2.5) for x, y in joints[geometry.supports.joints].tolist()), fill=SOFT)
    items = scene.draw_areas(sheet, [(area, joints[list(area.corners)]) for area in scene.faces])
    items += scene.items(np.arange(len(geometry.members)), joints[geometry.members.ends])
    draw_items(sheet, items, round(0.7 * weight_for(items), 2))

    x, y = _EDGE, bottom - _EDGE
    for name, (dx, dy) in zip("xyz", projected(np.eye(3)).tolist(), strict=True):
        sheet.path(svg.polyline([(x, y), (x + _AXIS * dx, y - _AXIS * dy)]), stroke=SOFT)
        sheet.text(x + (_AXIS + 7) * dx, y - (_AXIS + 7) * dy, name, size=SMALL, fill=SOFT)
    return draw_key(sheet, bottom)
