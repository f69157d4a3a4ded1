"""A building turned a quarter clockwise, so that a plan that is long in y lies along its sheet."""

import math
from dataclasses import replace

import numpy as np

from ostovar.model.building import GridLine
from ostovar.report.drawings.marks import Marked
from ostovar.report.records import Row
from ostovar.rules.schedules import Schedule

_QUARTER = math.pi / 2
_IN_PLAN = "concrete.strip-footings", "concrete.spread-footings", "concrete.tie-beams"


def turned(desk: Marked) -> Marked:
    geometry, members = desk.geometry, desk.geometry.members
    # A vertical member's axes are set from global x, so they do not turn with its ends.
    rise = desk.axes[:, 0, 2]
    upright = np.sign(rise) * (np.hypot(desk.axes[:, 0, 0], desk.axes[:, 0, 1]) < 1e-3)
    geometry = replace(
        geometry,
        xyz=geometry.xyz[:, (1, 0, 2)] * (1, -1, 1),
        grid=[GridLine(one.name, one.y, -one.x, one.angle - _QUARTER) for one in geometry.grid],
        members=replace(members, angle=members.angle - _QUARTER * upright),
        areas=[replace(one, angle=one.angle - _QUARTER) for one in geometry.areas],
    )
    schedules = [_parts(one) if one.id in _IN_PLAN else one for one in desk.report.schedules]
    own = Marked(replace(desk.report, geometry=geometry, schedules=schedules), desk.language, desk.units)
    own.is_turned = True
    return own


def _parts(schedule: Schedule) -> Schedule:
    def moved(row: Row) -> Row:
        for end in (end for end in ("", "_1", "_2") if f"x{end}" in row):
            row = row | {f"x{end}": row[f"y{end}"], f"y{end}": -row[f"x{end}"]}
        return row | ({"angle": row["angle"] - _QUARTER} if "angle" in row else {})

    return replace(schedule, rows=[list(moved(row).values()) for row in schedule.records()])
