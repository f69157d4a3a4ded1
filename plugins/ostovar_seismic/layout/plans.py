"""Each level in plan: its outline, its recesses and its openings."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from numpy.typing import NDArray

from ostovar.plugin import AreaKind, Building, Floats, MemberKind

_GRID = 0.01
"""Points nearer than this, in metres, are one. No joint between two blocks is so narrow."""
_BLOCK_SHARE = 0.05
"""A detached piece with less of the plan than this is a landing or a canopy, and no block."""


@dataclass(frozen=True, eq=False)
class Plan:
    framed: shapely.Geometry
    """What beams and walls enclose."""
    outline: shapely.Geometry
    """That and the floors, with their voids filled."""
    floor: float
    """The area of the floors, less openings."""
    stiffness: float
    """The floors' mean modulus times thickness; 0 when it is not known."""

    def recess(self) -> tuple[Floats, Floats]:
        """The size in x and y of the recess that is the largest in both, and the size of its block."""
        found = [(np.zeros(2), np.ones(2))]
        for block in blocks(self.outline):
            size = _size(block)
            found[0] = np.zeros(2), size
            for pocket in shapely.get_parts(shapely.difference(block.convex_hull, block)):
                if pocket.area > _GRID:
                    # A corner's pocket fills half of its box. A sliver along a skew side has a large box, but no area.
                    box = _size(pocket)
                    found.append((box * min(1.0, 2 * pocket.area / box.prod()), size))
        return max(found, key=lambda pair: float((pair[0] / pair[1]).min()))


def plans_of(building: Building, floors: Sequence[Sequence[int]]) -> list[Plan]:
    """Of each group of storeys, as the half levels of one floor. Floors that are framed alike share that work."""
    enclosed: dict[frozenset[tuple[float, ...]], shapely.Geometry] = {}
    plans = []
    for storeys in floors:
        lines = lines_of(building, storeys, MemberKind.BEAM)
        if (key := frozenset(map(tuple, lines.round(3).reshape(-1, 4).tolist()))) not in enclosed:
            noded = shapely.get_parts(shapely.union_all(shapely.linestrings(lines), grid_size=_GRID))
            enclosed[key] = _filled(shapely.coverage_union_all(shapely.get_parts(shapely.polygonize(noded))))
        plans.append(_plan(building, storeys, enclosed[key]))
    return plans


def _plan(building: Building, storeys: Sequence[int], framed: shapely.Geometry) -> Plan:
    floors, openings = (
        [n for n, area in enumerate(building.areas) if area.kind is kind and area.storey in storeys]
        for kind in (AreaKind.FLOOR, AreaKind.OPENING)
    )
    if not floors:
        return Plan(framed, framed, 0.0, 0.0)
    shapes, holes = polygons(building, floors), polygons(building, openings)
    sizes, cut = shapely.area(shapes), shapely.area(shapely.intersection(shapes[:, None], holes)).sum()
    sections = [building.areas[floor].section for floor in floors]
    stiffness = [one.thickness * one.material.E if one and one.material else 0.0 for one in sections]
    mean = float(np.average(stiffness, weights=sizes)) if sizes.any() else 0.0
    beyond = shapes[~shapely.covers(framed.buffer(_GRID, join_style="mitre"), shapes)]
    outline = _filled(shapely.union_all([framed, *beyond], grid_size=_GRID)) if len(beyond) else framed
    return Plan(framed, outline, max(float(sizes.sum() - cut), 0.0), mean)


def lines_of(building: Building, storeys: Sequence[int], *kinds: MemberKind) -> Floats:
    """(lines, 2, 2): these storeys' walls and members of these kinds, in plan."""
    xyz, members, chosen = building.joints.xyz, building.members, building.select(*kinds)
    walls = [area for area in building.areas if area.kind is AreaKind.WALL and area.storey in storeys]
    on_walls = np.reshape([wall_line(xyz[list(area.corners)]) for area in walls], (-1, 2, 2))
    return np.concatenate((xyz[members.ends[chosen[np.isin(members.storey[chosen], storeys)]], :2], on_walls))


def blocks(outline: shapely.Geometry) -> list[shapely.Polygon]:
    """The parts of an outline that stand apart."""
    return [part for part in shapely.get_parts(outline) if part.area > _BLOCK_SHARE * outline.area]


def polygons(building: Building, areas: Sequence[int]) -> NDArray[np.object_]:
    corners = np.array([corner for area in areas for corner in building.areas[area].corners], np.intp)
    index = np.repeat(np.arange(len(areas)), [len(building.areas[area].corners) for area in areas])
    shapes: NDArray[np.object_] = np.empty(0, object)
    if len(areas):
        shapes = shapely.polygons(shapely.linearrings(building.joints.xyz[corners, :2], indices=index))
        crossed = ~shapely.is_valid(shapes)
        shapes[crossed] = shapely.make_valid(shapes[crossed], method="structure", keep_collapsed=False)
    return shapes


def wall_line(corners: Floats) -> Floats:
    """(2, 2): the ends of a wall in plan."""
    plan = corners[:, :2]
    along = plan[:, np.ptp(plan, axis=0).argmax()]
    return plan[[along.argmin(), along.argmax()]]


def _filled(shape: shapely.Geometry) -> shapely.Geometry:
    parts = shapely.get_parts(shape)
    return shapely.union_all(shapely.polygons(shapely.get_exterior_ring(parts[shapely.area(parts) > 0])))


def _size(shape: shapely.Geometry) -> Floats:
    size: Floats = np.ptp(np.reshape(shape.bounds, (2, 2)), axis=0)
    return size
