"""Each floor as a deep beam, which its own inertia loads and the columns, braces and walls hold."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import shapely

from ostovar.plugin import (
    AXES,
    BESIDE,
    NONE,
    AreaKind,
    Building,
    DesignModel,
    DiaphragmLoad,
    DiaphragmLoads,
    Earthquake,
    Flags,
    Floats,
    MemberKind,
    Purpose,
    Response,
    Run,
    hook,
    real_beams,
)
from ostovar_concrete.codes import BOTH
from ostovar_concrete.lightweight import doubt_light_areas
from ostovar_concrete.slabs.given import concrete_floors
from ostovar_concrete.slabs.joint_forces import forces_on_joints
from ostovar_concrete.slabs.plans import level_plans

_NEAR = 0.5
"""What stands this near across the force is one line, in metres. A cut keeps half as far from it."""
_SOLID = 0.12
"""A slab this thick can hold a collector's bars. A topping needs a beam for that."""
_FLOORED = 0.5
"""A level with less of its floors in known concrete is not checked."""
_RELIED_ON = 0.1
"""The share of a floor's force that a diaphragm may hand to a wall which the floor does not touch."""


@dataclass(frozen=True, eq=False)
class Diaphragm:
    """One floor under the earthquake along one axis. Each of `cuts` and `walls` has columns V_u, at and A_cv."""

    name: str
    storey: int
    floors: list[int]
    t: float
    f_c: float
    cuts: Floats
    walls: Floats
    M_u: float
    z: float


@dataclass(frozen=True, eq=False)
class Diaphragms:
    each: list[Diaphragm]


@hook.loads(*BOTH, gives=Diaphragms)
def find_diaphragms(run: Run) -> Diaphragms:
    doubt_light_areas(run, AreaKind.FLOOR)
    building = run.building
    if not (floors := concrete_floors(building)):
        return Diaphragms([])
    loads = run.need(DiaphragmLoads).loads
    response = run.analyse(run.need(DesignModel).variant, [load.case for load in loads])
    places, forces, is_wall = _holding_forces(building, response)
    forces, found = forces * _earthquake_factor(run), []
    bearers = _bearers(building)
    drawn = [index for index, area in enumerate(building.areas) if area.kind is AreaKind.FLOOR]
    for storey in sorted({load.storey for load in loads}):
        level = building.storeys[storey].elevation
        plan = _Plan(building, floors, level, bearers)
        floored = (plan.concrete if floors == drawn else level_plans(building, drawn, level)[2]).area
        there = np.abs(places[:, 2] - level) < BESIDE
        if plan.concrete.area <= _FLOORED * floored or not there.any():
            continue
        for case, load in ((case, load) for case, load in enumerate(loads) if load.storey == storey):
            held = forces[there, AXES.index(load.axis), case]
            found.append(_diaphragm(building, plan, load, places[there], held, is_wall[there]))
    return Diaphragms(found)


def _earthquake_factor(run: Run) -> float:
    """The largest that the strength combinations put on it, without the redundancy factor."""
    terms = run.need(Earthquake).horizontal
    own = max(abs(factor) for term in terms for factor in term.values())
    cases = {case for term in terms for case in term}
    combined = (
        abs(f) for one in run.combinations(Purpose.STRENGTH) for case, f in one.factors.items() if case in cases
    )
    return max(combined, default=own) / own


def _holding_forces(building: Building, response: Response) -> tuple[Floats, Floats, Flags]:
    """Where something upright meets a level, its force on it there (places, x and y, cases), and which are walls."""
    upright = building.select(MemberKind.COLUMN, MemberKind.BRACE)
    on_joints = forces_on_joints(building, upright, response)[:, :2]
    on_joints[building.supports] += response.reactions[:, :2]
    joints = np.union1d(building.members.ends[upright], building.supports)
    places, forces = [building.joints.xyz[joints]], [on_joints[joints]]
    if any(area.kind is AreaKind.WALL for area in building.areas):
        piers = response.piers()
        cos, sin = (turn(piers.sections.angle)[:, None, None] for turn in (np.cos, np.sin))
        across = np.stack((piers.V2 * cos - piers.V3 * sin, piers.V2 * sin + piers.V3 * cos), axis=2)
        places.append(piers.sections.centroid.reshape(-1, 3))
        forces.append((across * np.array([1.0, -1.0])[:, None, None]).reshape(-1, *across.shape[2:]))
    every = np.concatenate(places)
    return every, np.concatenate(forces), np.arange(len(every)) >= len(joints)


class _Bearers(NamedTuple):
    """The walls' corners; and the box around each wall, then each beam."""

    corners: list[list[int]]
    low: Floats
    high: Floats


def _bearers(building: Building) -> _Bearers:
    corners = [list(area.corners) for area in building.areas if area.kind is AreaKind.WALL]
    joints = [*corners, *building.members.ends[real_beams(building)].tolist()] if corners else []
    boxes = [(own.min(axis=0), own.max(axis=0)) for own in (building.joints.xyz[one] for one in joints)]
    return _Bearers(corners, *np.reshape(boxes, (-1, 2, 3)).swapaxes(0, 1))


class _Plan:
    def __init__(self, building: Building, floors: list[int], level: float, bearers: _Bearers) -> None:
        self.level, self.bearers = level, bearers
        self.floors, plans, self.concrete = level_plans(building, floors, level)
        sections = [section for floor in self.floors if (section := building.areas[floor].section)]
        self.thickness = np.array([section.thickness for section in sections])
        self.t = float(np.average(self.thickness, weights=shapely.area(plans))) if self.concrete.area else 0.0
        self.f_c = min((section.material.fc or 0.0 for section in sections if section.material), default=0.0)
        # Where floors overlap, as a drop panel does, the thicker counts once.
        steps = np.unique(self.thickness)
        self.layers = [
            (extra, shapely.union_all(plans[self.thickness >= t], grid_size=1e-3) if t > steps[0] else self.concrete)
            for t, extra in zip(steps.tolist(), np.diff(steps, prepend=0).tolist(), strict=True)
        ]

    def section(self, lines: np.ndarray) -> Floats:
        """The area of concrete along each of these lines in plan."""
        parts = [t * shapely.length(shapely.intersection(lines, layer)) for t, layer in self.layers]
        return np.asarray(np.sum(parts, axis=0))


def _diaphragm(
    building: Building, plan: _Plan, load: DiaphragmLoad, places: Floats, held: Floats, is_wall: Flags
) -> Diaphragm:
    across = 1 - AXES.index(load.axis)
    low, high = np.reshape(plan.concrete.bounds, (2, 2))
    at = places[:, across]
    order = np.argsort(at)
    line = np.empty(len(at), np.intp)
    line[order] = np.cumsum(np.diff(at[order], prepend=at[order[0]]) > _NEAR)
    first, last = (np.array([bound(at[line == one]) for one in range(line.max() + 1)]) for bound in (np.min, np.max))
    corners = np.unique(shapely.get_coordinates(plan.concrete)[:, across].round(1))
    cuts = np.concatenate([own + side * _NEAR / 2 for own in (first, last, corners) for side in (-1, 1)])
    between = ~((cuts[:, None] > first - _NEAR / 4) & (cuts[:, None] < last + _NEAR / 4)).any(axis=1)
    cuts = np.unique(cuts[between & (cuts > low[across]) & (cuts < high[across])])

    ends = np.tile([low - 1, high + 1], (len(cuts), 1, 1))
    behind = ends.copy()
    ends[:, :, across], behind[:, 1, across] = cuts[:, None], cuts
    lines = shapely.linestrings(ends)
    share = (
        shapely.area(shapely.intersection(shapely.box(*behind.reshape(-1, 4).T), plan.concrete)) / plan.concrete.area
    )
    V = (at < cuts[:, None]) @ held - share * held.sum()
    A_cv = plan.section(lines)
    M_u, z = _moment(cuts, V, shapely.bounds(shapely.intersection(lines, plan.concrete)), 1 - across)

    walls = []
    for one in np.unique(line[is_wall]).tolist():
        contact, force = _contact(building, plan, across, first[one], last[one]), abs(held[line == one].sum())
        if contact or (contact is not None and force > _RELIED_ON * abs(held.sum())):
            walls.append((load.tie_factor * force, (first[one] + last[one]) / 2, contact))
    name = f"{building.storeys[load.storey].name}/{load.axis}"
    shears = np.column_stack((np.abs(V), cuts, A_cv))[A_cv > 0]
    return Diaphragm(name, load.storey, plan.floors, plan.t, plan.f_c, shears, np.reshape(walls, (-1, 3)), M_u, z)


def _moment(cuts: Floats, V: Floats, bounds: Floats, along: int) -> tuple[float, float]:
    """Where the chords' force is largest. What the frames across the force take is spread along the floor."""
    depth = 0.95 * np.nan_to_num(bounds[:, 2 + along] - bounds[:, along])
    if len(cuts) < 2 or not depth.any():
        return 0.0, 1.0
    M = np.append(0, np.cumsum((V[1:] + V[:-1]) / 2 * np.diff(cuts)))
    M = np.abs(M - M[-1] * (cuts - cuts[0]) / np.ptp(cuts))
    worst = int(np.divide(M, depth, out=np.full(len(M), -1.0), where=depth > 0).argmax())
    return float(M[worst]), float(depth[worst])


def _contact(building: Building, plan: _Plan, across: int, first: float, last: float) -> float | None:
    """The concrete that meets the walls of one line, and the beams in line with them, on both sides.

    None where the model hands no force from the floor to a wall there.
    """
    xyz, (corners, low, high) = building.joints.xyz, plan.bearers
    walls = len(corners)
    in_line = (low[:, 2] < plan.level + BESIDE) & (high[:, 2] > plan.level - BESIDE)
    in_line &= (low[:, across] > first - _NEAR) & (high[:, across] < last + _NEAR)
    in_line &= (high - low)[:, 1 - across] > 2 * (high - low)[:, across]
    if not in_line[:walls].any():
        return None
    ends = np.stack((low[in_line, :2], high[in_line, :2]), axis=1)
    if plan.t >= _SOLID:
        ends[:, :, 1 - across] = np.reshape(plan.concrete.bounds, (2, 2))[:, 1 - across]
    contact = 0.0
    for side in (low[in_line, across] - BESIDE / 2, high[in_line, across] + BESIDE / 2):
        ends[:, :, across] = side.round(1)[:, None]
        lines, at = shapely.linestrings(ends), ends[:, 0, across]
        contact += plan.section(np.array([shapely.union_all(lines[at == one]) for one in np.unique(at)])).max()
    tied = (building.joints.diaphragm != NONE) & (np.abs(xyz[:, 2] - plan.level) < BESIDE)
    return contact if contact or any(tied[corners[at]].any() for at in np.flatnonzero(in_line[:walls])) else None
