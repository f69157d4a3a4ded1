"""The lateral elements of each storey, as lines in plan."""

from collections.abc import Mapping
from dataclasses import dataclass
from enum import IntEnum
from functools import cached_property

import numpy as np
from scipy.spatial import KDTree

from ostovar.plugin import AXES, AreaKind, Axis, Building, Flags, Floats, Ints, MemberKind, Modifier
from ostovar_seismic.framing import moment_beams, steel_braces, upright
from ostovar_seismic.layout.plans import wall_line

NEAR = 0.3
"""Members whose lines are this near in plan, in metres, stand on each other or in one plane."""
_RESISTS = np.cos(np.radians(60))


class ElementKind(IntEnum):
    FRAME = 0
    BRACE = 1
    WALL = 2


@dataclass(frozen=True, eq=False)
class Elements:
    """One row for each beam of a moment frame, brace or wall panel."""

    kind: Ints
    index: Ints
    """Into the members, or for a wall into the areas."""
    storey: Ints
    ends: Floats
    """(elements, 2, 2), in plan."""
    foot: Floats
    top: Floats
    """The elevations between which it stands."""

    @cached_property
    def headings(self) -> Floats:
        span = self.ends[:, 1] - self.ends[:, 0]
        headings: Floats = span / np.maximum(np.linalg.norm(span, axis=1, keepdims=True), 1e-9)
        return headings

    def resist(self, axis: Axis) -> Flags:
        resists: Flags = abs(self.headings[:, AXES.index(axis)]) >= _RESISTS
        return resists


def find_elements(building: Building, has_frames: Mapping[Axis, bool]) -> Elements:
    """Rigid beams are lateral elements only in a direction whose system has moment frames."""
    xyz, members, none = building.joints.xyz, building.members, np.empty(0, np.intp)
    beams = np.unique(np.concatenate([none, *(moment_beams(building, axis) for axis in AXES if has_frames[axis])]))
    beams = _between_columns(building, beams[members.modifiers[beams, Modifier.I33] >= 0.1])
    braces = np.unique(np.concatenate([steel_braces(building, axis) for axis in AXES]))
    walls = np.array([n for n, area in enumerate(building.areas) if area.kind is AreaKind.WALL], np.intp)
    panels = [xyz[list(building.areas[wall].corners)] for wall in walls]
    lines = np.concatenate((beams, braces))
    points = xyz[members.ends[lines]]
    return Elements(
        np.repeat(list(ElementKind), (len(beams), len(braces), len(walls))),
        np.concatenate((lines, walls)),
        np.concatenate((members.storey[lines], np.array([building.areas[wall].storey for wall in walls], np.intp))),
        np.concatenate((points[..., :2], np.reshape([wall_line(panel) for panel in panels], (-1, 2, 2)))),
        np.concatenate((points[..., 2].min(axis=1), [panel[:, 2].min() for panel in panels])),
        np.concatenate((points[..., 2].max(axis=1), [panel[:, 2].max() for panel in panels])),
    )


def near_in_plan(points: Floats, levels: Ints, others: Floats, their_levels: Ints) -> Flags:
    """Whether each point has one of the others on its own level within `NEAR`."""
    tree = KDTree(np.column_stack((others, their_levels)), balanced_tree=False)
    return np.asarray(tree.query(np.column_stack((points, levels)), distance_upper_bound=2 * NEAR)[0] < NEAR)


def along_and_across(start: Floats, heading: Floats, points: Floats) -> tuple[Floats, Floats]:
    """(lines, points): how far each point is along each line in plan, and how far off it."""
    offset = points[None] - start[:, None]
    x, y = heading[:, :1], heading[:, 1:]
    return offset[..., 0] * x + offset[..., 1] * y, abs(offset[..., 1] * x - offset[..., 0] * y)


def _between_columns(building: Building, beams: Ints) -> Ints:
    """Those that head from a column to another. A cantilever, or a beam that ends on a girder, makes no frame."""
    xyz, members, columns = building.joints.xyz, building.members, building.select(MemberKind.COLUMN)
    ends, heads = members.ends[beams], upright(building, columns)[:, 1]
    ends = np.where(np.isin(ends[:, :1], heads), ends, ends[:, ::-1])
    start, span = xyz[ends[:, 0], :2], xyz[ends[:, 1], :2] - xyz[ends[:, 0], :2]
    heading = span / np.maximum(np.linalg.norm(span, axis=1, keepdims=True), 1e-9)
    framed = np.isin(ends[:, 1], heads)
    for storey in np.unique(members.storey[beams[~framed]]):
        own = ~framed & (members.storey[beams] == storey)
        tops = xyz[heads[members.storey[columns] == storey], :2]
        along, across = along_and_across(start[own], heading[own], tops)
        framed[own] = ((along > NEAR) & (across < NEAR)).any(axis=1)
    return np.extract(framed, beams)
