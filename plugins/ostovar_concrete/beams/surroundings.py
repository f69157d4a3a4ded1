"""What stands at a point of a beam, and beside it: columns, walls, other beams and floors."""

from typing import NamedTuple

import numpy as np
import shapely

from ostovar.plugin import AreaKind, Building, Flags, Floats, Ints, MaterialKind, MemberKind

_TOUCH, _IN_WALL, _WIDEST_COLUMN = 0.02, 0.15, 1.5
_PARALLEL = np.cos(np.radians(30))
_LEVELS_APART = 1e5
"""One index in plan serves all levels, each moved this far along x for every metre of height."""
_THINNEST_SLAB = 0.07


class Columns(NamedTuple):
    """At each point; zero where there is none."""

    length: Floats
    """Along the beam."""
    width: Floats
    face: Floats
    """From the point to the face that the beam leaves."""
    offset: Floats
    """Of the beam's axis from the column's."""
    below: Flags


def across(directions: Floats) -> Floats:
    """Level, and to the left of each direction."""
    return np.column_stack((-directions[:, 1], directions[:, 0], 0 * directions[:, 0]))


def columns_at(building: Building, points: Floats, shifts: Floats, outward: Floats) -> Columns:
    """The beams leave `points` along the level directions `outward`, with their axes moved by `shifts`."""
    columns = building.select(MemberKind.COLUMN)
    shapes = [(one.shape.depth, one.shape.width) if one.shape else (np.nan, np.nan) for one in building.sections]
    sizes = np.reshape(shapes, (-1, 2))[building.members.section[columns]]
    shaped = ~np.isnan(sizes[:, 0])
    columns, sizes = columns[shaped], sizes[shaped]
    ends = building.joints.xyz[building.members.ends[columns]]
    least, most = np.minimum(ends[:, 0], ends[:, 1]).T, np.maximum(ends[:, 0], ends[:, 1]).T
    reach = sizes.max(axis=1).clip(max=_WIDEST_COLUMN)
    boxes = shapely.box(*(least[:2] - reach), *(most[:2] + reach))
    row, point = shapely.STRtree(shapely.points(points[:, :2])).query(boxes)
    low, high, level = least[2, row], most[2, row], points[point, 2]
    near = (level > low - _TOUCH) & (level < high + _TOUCH)
    row, point, below = row[near], point[near], (level > low + _TOUCH)[near]

    axes = building.axes[columns[row]]
    local = np.einsum("nij,nj->ni", axes[:, 1:], points[point] - ends[row, 0])
    inside = np.flatnonzero((abs(local) <= sizes[row] / 2 + _TOUCH).all(axis=1))
    # The last one written stays, so the column below comes last.
    inside = inside[np.argsort(below[inside], kind="stable")]
    row, point, below, axes = row[inside], point[inside], below[inside], axes[inside, 1:]
    centre = -np.einsum("ni,nij->nj", local[inside], axes) - shifts[point]
    if building.members.insertion is not None:
        centre += building.members.insertion[columns[row]].mean(axis=1)

    def chord(direction: Floats) -> Floats:
        return np.asarray((sizes[row] / np.maximum(abs(np.einsum("nij,nj->ni", axes, direction)), 1e-9)).min(axis=1))

    along, sideways = outward[point], across(outward)[point]
    length = np.minimum(chord(along), sizes[row].max(axis=1, initial=0))
    width = np.minimum(chord(sideways), sizes[row].max(axis=1, initial=0))
    found = np.zeros((5, len(points)))
    found[:, point] = length, width, length / 2 + (centre * along).sum(1), abs((centre * sideways).sum(1)), below
    return Columns(found[0], found[1], found[2], found[3], found[4] > 0)


def walls_at(building: Building, points: Floats, directions: Floats) -> tuple[Flags, Floats]:
    """Whether each point is in a wall that runs along its direction, and the thickness of one that runs across."""
    along, thickness = np.zeros(len(points), bool), np.zeros(len(points))
    walls = [area for area in building.areas if area.kind is AreaKind.WALL and area.section]
    if not walls:
        return along, thickness
    most = max(len(wall.corners) for wall in walls)
    corners = building.joints.xyz[[(wall.corners * most)[:most] for wall in walls]]
    row, point = shapely.STRtree(shapely.points(points[:, :2])).query(_plans(corners), "dwithin", _IN_WALL)
    low, high = corners[..., 2].min(axis=1)[row], corners[..., 2].max(axis=1)[row]
    near = (points[point, 2] > low - _TOUCH) & (points[point, 2] < high + _TOUCH)
    row, point = row[near], point[near]
    arms = corners[:, :, :2] - corners[:, :1, :2]
    run = arms[np.arange(len(walls)), np.linalg.norm(arms, axis=2).argmax(axis=1)][row]
    parallel = abs((run * directions[point, :2]).sum(axis=1)) >= _PARALLEL * np.linalg.norm(run, axis=1)
    along[point[parallel]] = True
    sizes = np.array([wall.section.thickness if wall.section else 0.0 for wall in walls])
    np.maximum.at(thickness, point[~parallel], sizes[row[~parallel]])
    return along, thickness


def girders_at(building: Building, beams: Ints, points: Floats, directions: Floats) -> Floats:
    """The width of the widest of these beams that crosses each point's direction there."""
    row, point = shapely.STRtree(shapely.points(_spread(points))).query(_lines(building, beams), "dwithin", _TOUCH)
    crossing = abs((building.axes[beams[row], 0] * directions[point]).sum(axis=1)) < _PARALLEL
    widths = np.zeros(len(points))
    np.maximum.at(widths, point[crossing], _widths(building, beams[row[crossing]]))
    return widths


def webs_beside(building: Building, beams: Ints, points: Floats, directions: Floats, reach: float) -> Floats:
    """The distance from each point, along its direction, to the face of the next of these beams."""
    starts = _spread(points)
    rays = shapely.linestrings(np.stack((starts, starts + reach * directions[:, :2]), axis=1))
    lines = _lines(building, beams)
    ray, row = shapely.STRtree(lines).query(rays, "intersects")
    clear = shapely.distance(shapely.points(starts[ray]), lines[row]) - _widths(building, beams[row]) / 2
    found = np.full(len(points), np.inf)
    np.minimum.at(found, ray, clear.clip(0))
    return found


class Floors:
    """The level floors of a building, less its openings."""

    def __init__(self, building: Building) -> None:
        areas = [area for area in building.areas if area.kind in (AreaKind.FLOOR, AreaKind.OPENING)]
        areas = [area for area in areas if len(area.corners) > 2]
        corners = np.array([joint for area in areas for joint in area.corners], np.intp)
        owner = np.repeat(np.arange(len(areas)), [len(area.corners) for area in areas])
        xyz = building.joints.xyz[corners]
        # A ramp is put whole at the level of its first corner, where it meets no beam but those at that level.
        xyz[:, 2] = xyz[np.searchsorted(owner, owner), 2]
        rings = shapely.linearrings(_spread(xyz), indices=owner) if areas else []
        self._tree = shapely.STRtree(shapely.polygons(rings) if areas else [])
        self._open = np.array([area.kind is AreaKind.OPENING for area in areas], bool)
        self._shell = np.array([area.is_shell for area in areas], bool)
        self._solid = np.zeros(len(areas))
        for row, own in enumerate(area.section for area in areas):
            cast = own and own.material and own.material.kind is MaterialKind.CONCRETE and not own.deck
            if own and cast and own.thickness >= _THINNEST_SLAB and set(own.form) == {1.0}:
                self._solid[row] = own.thickness

    def at(self, points: Floats) -> tuple[Flags, Floats]:
        """Whether there is a floor at each point, and its thickness if it is a solid concrete slab."""
        point, row = self._tree.query(shapely.points(_spread(points)), "intersects")
        floored, thickness = np.zeros(len(points), bool), np.zeros(len(points))
        floored[point], thickness[point] = True, self._solid[row]
        floored[point[self._open[row]]], thickness[point[self._open[row]]] = False, 0.0
        return floored, thickness

    def bend_at(self, points: Floats) -> Flags:
        """Whether each point is in a slab that the analysis bends, or on its edge."""
        point, row = self._tree.query(shapely.points(_spread(points)), "dwithin", _TOUCH)
        return np.isin(np.arange(len(points)), point[self._shell[row]])


def _widths(building: Building, members: Ints) -> Floats:
    widths = np.array([section.shape.width if section.shape else 0.0 for section in building.sections])
    return np.asarray(widths[building.members.section[members]])


def _plans(corners: Floats) -> Floats:
    return np.asarray(shapely.convex_hull(shapely.multipoints(corners[..., :2])) if len(corners) else [], object)


def _lines(building: Building, beams: Ints) -> Floats:
    """Each at the level of its end I."""
    ends = building.joints.xyz[building.members.ends[beams]]
    ends[:, 1, 2] = ends[:, 0, 2]
    return np.asarray(shapely.linestrings(_spread(ends)))


def _spread(points: Floats) -> Floats:
    return np.stack((points[..., 0] + _LEVELS_APART * points[..., 2].round(2), points[..., 1]), axis=-1)
