"""How far floors span: from points in each, the way to the nearest beam or wall and to the floor's edge."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from ostovar.arrays import ArrayRecord, Flags, Floats, Ints, ranges
from ostovar.model.building import NONE, AreaKind, Building, MemberKind, Modifier
from ostovar.model.materials import MaterialKind

BESIDE = 0.3
"""A floor this near to a beam's line rests on it, in metres."""
_OFF_CENTRE = np.array([0.0137, 0.0171])
"""A secondary beam often runs through the very middle of a floor."""
_SLIT = 0.02
_TILE, _FEW_PAIRS = 8.0, 20_000
"""Beyond so many pairs of a point and a line, points are taken in squares of this many metres."""
_DUMMY = 0.01
"""A beam with less than this share of its stiffness is drawn only to hand on load."""
_TOKEN = 1e-5
"""So is one, not of steel, with less inertia than this, in m⁴: about 10 cm square."""


@dataclass(frozen=True, eq=False)
class Bays(ArrayRecord):
    """One row for each point. The four columns look along its floor's span, to the left of it, back, and right."""

    floor: Ints
    """Index into `Building.areas`."""
    point: Floats
    reach: Floats
    """To the centre line of the nearest beam or wall. Infinite where there is none."""
    bearer: Ints
    """That beam; `NONE` for a wall, or nothing."""
    width: Floats
    """That beam's or wall's."""
    edge: Floats
    """To where these floors end, on that level."""

    def __getitem__(self, rows: Flags) -> "Bays":
        return Bays(*(column[rows] for column in vars(self).values()))


def real_beams(building: Building) -> Ints:
    beams = building.select(MemberKind.BEAM)
    token = [
        own.material.kind != MaterialKind.STEEL and own.shape is not None and own.properties.I33 < _TOKEN
        for own in building.sections
    ]
    real = ~np.array(token, bool)[building.members.section[beams]]
    return np.extract(real & (building.members.modifiers[beams, Modifier.I33] >= _DUMMY), beams)


def find_bays(building: Building, floors: Sequence[int], beams: Ints, step: float | None = None) -> Bays:
    """From each floor's middle; with a `step`, also from points about that far apart. Only `beams` and walls bear."""
    xyz = building.joints.xyz
    corners = [xyz[list(building.areas[floor].corners)] for floor in floors]
    by_level: dict[tuple[float, float], list[int]] = defaultdict(list)
    for number, own in enumerate(corners):
        by_level[round(own[:, 2].min(), 2), round(own[:, 2].max(), 2)].append(number)
    plans = shapely.make_valid(np.array([shapely.Polygon(own[:, :2]) for own in corners], object))
    lines, levels, bearer, width = _bearers(building, beams)
    angles = np.array([building.areas[floor].angle for floor in floors])
    found = []
    for (bottom, top), rows in by_level.items():
        place, points = _points(plans[rows], step)
        row = np.array(rows)[place]
        turns = angles[row, None] + np.arange(4) * np.pi / 2
        near = np.flatnonzero((levels[:, 0] < top + BESIDE) & (levels[:, 1] > bottom - BESIDE))
        reach, hit = _first_hits(points, turns, lines[near])
        edge = _first_hits(points, turns, _rim(plans[rows]))[0] - _SLIT
        bearers, widths = np.append(bearer[near], NONE), np.append(width[near], 0.0)
        found.append((np.asarray(floors)[row], points, reach, bearers[hit], widths[hit], edge))
    return Bays(*(np.concatenate(column) for column in zip(*found, strict=True)))


def _bearers(building: Building, beams: Ints) -> tuple[Floats, Floats, Ints, Floats]:
    """Of the beams, then the walls: their lines in plan, lowest and highest levels, members and widths."""
    xyz, ends = building.joints.xyz, building.joints.xyz[building.members.ends[beams]]
    of_section = np.array([section.shape.width if section.shape else 0.0 for section in building.sections])
    lines, levels = [*ends[..., :2]], [*np.sort(ends[..., 2])]
    widths = of_section[building.members.section[beams]].tolist()
    for wall in (area for area in building.areas if area.kind is AreaKind.WALL):
        own = xyz[list(wall.corners)]
        lines.append(own[np.lexsort(own[:, :2].round(3).T)[[0, -1]], :2])
        levels.append(np.array([own[:, 2].min(), own[:, 2].max()]))
        widths.append(wall.section.thickness if wall.section else 0.0)
    members = np.append(beams, np.full(len(lines) - len(beams), NONE))
    return np.reshape(lines, (-1, 2, 2)), np.reshape(levels, (-1, 2)), members, np.array(widths)


def _points(plans: np.ndarray, step: float | None) -> tuple[Ints, Floats]:
    middles = shapely.get_coordinates(shapely.point_on_surface(plans)) + _OFF_CENTRE
    if step is None:
        return np.arange(len(plans)), middles
    low, high = shapely.bounds(plans).reshape(-1, 2, 2).swapaxes(0, 1)
    counts = np.ceil((high - low) / step).astype(np.intp).clip(1)
    plan, number = ranges(np.zeros(len(plans), np.intp), counts.prod(axis=1))
    cell = np.column_stack(np.divmod(number, counts[plan, 1]))
    points = low[plan] + (cell + 0.5) / counts[plan] * (high - low)[plan] + _OFF_CENTRE
    inside = shapely.contains_xy(plans[plan], *points.T)
    return np.append(np.arange(len(plans)), plan[inside]), np.vstack((middles, points[inside]))


def _rim(plans: np.ndarray) -> Floats:
    whole = shapely.union_all(shapely.buffer(plans, _SLIT, join_style="mitre"))
    points, ring = shapely.get_coordinates(shapely.get_rings(shapely.get_parts(whole)), return_index=True)
    side = np.flatnonzero(ring[1:] == ring[:-1])
    return np.stack((points[side], points[side + 1]), axis=1)


def _first_hits(points: Floats, turns: Floats, lines: Floats) -> tuple[Floats, Ints]:
    """(points, turns): the distance to the first line that each ray meets, and that line, or `len(lines)`."""
    if len(points) * len(lines) <= _FEW_PAIRS:
        return _hits_among(points, turns, lines)
    reach, hit = np.empty(turns.shape), np.empty(turns.shape, np.intp)
    low, high = lines.min(axis=1), lines.max(axis=1)
    tile = np.unique(np.floor(points / _TILE) @ (1, 1j), return_inverse=True)[1]
    for rows in np.split(tile.argsort(), np.bincount(tile).cumsum()[:-1]):
        own = points[rows]
        near = np.flatnonzero(((high > own.min(axis=0) - _TILE) & (low < own.max(axis=0) + _TILE)).all(axis=1))
        reach[rows], found = _hits_among(own, turns[rows], lines[near])
        hit[rows] = np.append(near, len(lines))[found]
        # Every other line is a tile away or more, so only a longer ray can meet one first.
        if len(far := rows[(reach[rows] > _TILE - _SLIT).any(axis=1)]):
            reach[far], hit[far] = _hits_among(points[far], turns[far], lines)
    return reach, hit


def _hits_among(points: Floats, turns: Floats, lines: Floats) -> tuple[Floats, Ints]:
    start = (lines[:, 0] @ (1, 1j)) - (points @ (1, 1j))[:, None]
    span = (lines[:, 1] - lines[:, 0]) @ (1, 1j)
    reach, hit = np.empty(turns.shape), np.empty(turns.shape, np.intp)
    for way, back in enumerate(np.exp(-1j * turns.T)):
        first, along = start * back[:, None], span * back[:, None]
        with np.errstate(divide="ignore", invalid="ignore"):
            at = -first.imag / along.imag
            distance = first.real + at * along.real
        distance = np.where((at >= -1e-9) & (at <= 1 + 1e-9) & (distance >= 0), distance, np.inf)
        reach[:, way] = distance.min(axis=1, initial=np.inf)
        hit[:, way] = np.where(np.isinf(reach[:, way]), len(lines), distance.argmin(axis=1) if len(lines) else 0)
    return reach, hit
