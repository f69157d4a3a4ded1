"""An estimate of each storey's lateral strength. Only its ratio between storeys is used."""

import numpy as np

from ostovar.plugin import AXES, Building, ColumnBars, Floats, Ints, MaterialKind, MemberKind, Section
from ostovar_seismic.framing import upright
from ostovar_seismic.layout.elements import NEAR, ElementKind, Elements, near_in_plan

_CUT = 0.4
"""The storey is cut at this share of its height, clear of stair beams and of the crossing of braces."""
_BRACE_SHARE = 0.65
"""The mean of a brace that yields and one that has buckled."""
_USUAL_BARS = 0.015 * 400e6
"""The steel ratio times the yield stress of a column whose bars are not given."""
_WALL_BARS = 0.0025 * 400e6
_USUAL_FC, _USUAL_FY = 25e6, 240e6


def storey_strengths(building: Building, elements: Elements, feet: Floats, tops: Floats, weights: Floats) -> Floats:
    """(2, storeys). The frames' columns hinge at both ends, the braces yield or buckle, and the walls fail in shear.

    `feet` and `tops` are the storeys' elevations, and `weights` are what they carry.
    """
    cuts = (feet + _CUT * (tops - feet))[:, None]
    crossing = (elements.foot < cuts) & (elements.top >= cuts)
    frames = (elements.kind == ElementKind.FRAME) & (elements.top > cuts) & (elements.top < tops[:, None] + NEAR)
    storey, heads, moments = _column_moments(building, cuts, weights)
    across = _braces_and_walls(building, elements)
    strengths = []
    for along, axis in enumerate(AXES):
        level, row = np.nonzero(frames & elements.resist(axis))
        framed = near_in_plan(heads, storey, elements.ends[row].reshape(-1, 2), level.repeat(2))
        by_columns = np.bincount(storey, framed * moments[:, along], len(feet)) / (tops - feet)
        strengths.append(by_columns + (crossing & elements.resist(axis)) @ across[:, along])
    return np.array(strengths)


def _braces_and_walls(building: Building, elements: Elements) -> Floats:
    """(elements, 2): the strength of each, along x and y."""
    strengths = np.zeros((len(elements.kind), 2))
    for row in np.flatnonzero(elements.kind != ElementKind.FRAME).tolist():
        index = elements.index[row]
        if elements.kind[row] == ElementKind.BRACE:
            section = building.sections[building.members.section[index]]
            yields = _area(section) * (section.material.Fy or _USUAL_FY)
            strengths[row] = _BRACE_SHARE * yields * abs(building.axes[index, 0, :2])
        elif wall := building.areas[index].section:
            fc = (wall.material and wall.material.fc) or _USUAL_FC
            strengths[row] = (0.17e3 * fc**0.5 + _WALL_BARS) * wall.thickness * np.ptp(elements.ends[row], axis=0)
    return strengths


def _column_moments(building: Building, cuts: Floats, weights: Floats) -> tuple[Ints, Floats, Floats]:
    """For each column at each cut: the storey, its head in plan, and the sum of its hinges' moments along x and y."""
    xyz, columns = building.joints.xyz, building.select(MemberKind.COLUMN)
    ends = upright(building, columns)
    storey, at = np.nonzero((xyz[ends[:, 0], 2] < cuts) & (xyz[ends[:, 1], 2] >= cuts))
    columns, ends = columns[at], ends[at]
    index, count = building.members.section[columns], len(building.sections)
    kinds, kind, alike = np.unique(storey * count + index, return_inverse=True, return_counts=True)
    levels, sections = kinds // count, [building.sections[one] for one in kinds % count]
    areas = np.bincount(levels, alike * np.array([_area(section) for section in sections]), len(weights))
    stresses = (weights / np.maximum(areas, 1e-9))[levels].tolist()
    moments = np.reshape(list(map(_plastic_moments, sections, stresses)), (-1, 2, 1))[kind]
    in_plane = (moments * building.axes[columns, 1:, :2] ** 2).sum(axis=1)
    return storey, xyz[ends[:, 1], :2], in_plane * _hinges(building, ends[:, 0])


def _hinges(building: Building, feet: Ints) -> Ints:
    """(feet, 2): for sway along x and y."""
    joints, turns = building.joints, [4, 3]
    free = ~joints.restraints[feet][:, turns] & (joints.springs[feet][:, turns] == 0)
    return np.where(free & (np.isin(feet, building.supports) & joints.restraints[feet, 2])[:, None], 1, 2)


def _plastic_moments(section: Section, stress: float) -> tuple[float, float]:
    """For sway along the section's axes 2 and 3, under this mean axial stress."""
    if section.shape is None:
        return 0.0, 0.0
    size, material, bars = section.properties, section.material, section.bars
    if material.kind is not MaterialKind.CONCRETE:
        return size.Z33 * (material.Fy or _USUAL_FY), size.Z22 * (material.Fy or _USUAL_FY)
    given = isinstance(bars, ColumnBars) and bars.given
    steel = bars.count * bars.bar_area * bars.Fy if given and isinstance(bars, ColumnBars) else _USUAL_BARS * size.A
    force = 0.32 * steel + 0.5 * stress * size.A * max(1 - stress / (material.fc or _USUAL_FC), 0)
    return force * 12**0.5 * size.r33, force * 12**0.5 * size.r22


def _area(section: Section) -> float:
    return section.properties.A if section.shape else 0.0
