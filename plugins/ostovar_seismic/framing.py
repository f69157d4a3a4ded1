"""What the model's framing shows of its lateral systems and its plan."""

import numpy as np

from ostovar.plugin import AXES, Axis, Building, Flags, Floats, Ints, MaterialKind, MemberKind, Modifier

_PARALLEL = np.cos(np.radians(5))
_RESISTS = np.cos(np.radians(60))
"""A frame that is turned further than this from a direction does next to nothing for it."""
_IN_PLANE = 0.3
"""A brace this near to a beam's line, in metres, is in its bay."""
_M3 = 5


def moment_beams(building: Building, axis: Axis, material: MaterialKind | None = None) -> Ints:
    """The beams that take moment from a column in this direction."""
    beams = building.select(MemberKind.BEAM, material=material)
    rigid = _at_columns(building, beams) & ~building.members.releases[beams, :, _M3]
    return np.extract(rigid.any(axis=1) & (_heading(building, beams, axis) >= _RESISTS), beams)


def steel_braces(building: Building, axis: Axis) -> Ints:
    """Those in this direction. Stair stringers and rafters, which ETABS also calls braces, are too flat to count."""
    braces = building.select(MemberKind.BRACE, material=MaterialKind.STEEL)
    if not len(braces):
        return braces
    rise = abs(building.axes[braces, 0, 2]) * building.lengths[braces]
    storey = np.array([storey.height for storey in building.storeys])[building.members.storey[braces]]
    pinned = building.members.releases[braces, :, _M3].any(axis=1)
    steep = (rise > 0.6 * storey) | (pinned & (rise > 0.4 * storey))
    return np.extract(steep & (_heading(building, braces, axis) >= _RESISTS), braces)


def bay_offsets(building: Building, axis: Axis, braced: bool) -> tuple[Ints, Floats]:
    """The storey of each whole bay of the lateral system, and where it stands across the direction.

    A bay in doubt is not counted.
    """
    members, along = building.members, AXES.index(axis)
    beams = building.select(MemberKind.BEAM)
    beams = beams[(_heading(building, beams, axis) >= _PARALLEL) & _at_columns(building, beams).all(axis=1)]
    ends, storey = building.joints.xyz[members.ends[beams]], members.storey[beams]
    offsets = ends[:, :, 1 - along].mean(axis=1)
    if braced:
        braces = steel_braces(building, axis)
        middle = building.joints.xyz[members.ends[braces]].mean(axis=1)
        within = (ends[:, :1, along] - middle[:, along]) * (ends[:, 1:, along] - middle[:, along]) < 0
        within &= abs(offsets[:, None] - middle[:, 1 - along]) < _IN_PLANE
        within &= storey[:, None] == members.storey[braces]
        counts = within.any(axis=1)
    else:
        counts = (members.modifiers[beams, Modifier.I33] >= 0.1) & ~members.releases[beams, :, _M3].any(axis=1)
    return storey[counts], offsets[counts]


def upright(building: Building, members: Ints) -> Ints:
    """(members, 2): their joints, the lower first."""
    ends = building.members.ends[members]
    z = building.joints.xyz[:, 2].take(ends)
    return np.where(z[:, 1:] > z[:, :1], ends, ends[:, ::-1])


def _at_columns(building: Building, beams: Ints) -> Flags:
    """Which ends are at a column's top. One that only carries a column is not held by it."""
    is_top = np.zeros(len(building.joints), bool)
    is_top[upright(building, building.select(MemberKind.COLUMN))[:, 1]] = True
    return is_top[building.members.ends[beams]]


def _heading(building: Building, members: Ints, axis: Axis) -> Floats:
    """The cosine of each member's angle to the axis, in plan."""
    plan = building.axes[members, 0, :2]
    cosine: Floats = abs(plan[:, AXES.index(axis)]) / np.maximum(np.hypot(*plan.T), 1e-9)
    return cosine
