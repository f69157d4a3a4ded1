"""A building's floors in plan: where they are, what covers them, and what load stands on them."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from numpy.typing import NDArray

from ostovar.plugin import NONE, AreaKind, AreaLoads, Building, Flags, Floats, Ints, Loads, MemberKind

Shapes = NDArray[np.object_]

NO_LOADS = Loads()
_SPECK = 0.05
"""A smaller area, in m², is none."""
_PLINTH = 2.0
"""Beams nearer than this to the base, in metres, tie the columns and carry no floor."""
_PENTHOUSE, _PENTHOUSE_SHARE = 60.0, 0.4
"""What stands on a storey is a penthouse if its floors come to no more than this many m², and this share of it."""
_BESIDE = 0.3
"""A load this near to a floor, in metres, is on its edge."""
_ALONG = (np.arange(4) + 0.5) / 4


@dataclass(frozen=True, eq=False)
class Panels:
    """One row for each floor above the base. In a storey with no floors, what its beams enclose stands in."""

    area: Ints
    """Index into `Building.areas`; NONE for what beams enclose."""
    storey: Ints
    plan: Shapes
    size: Floats
    """In plan, less openings."""
    slope: Floats
    own_weight: Floats
    """Per area in plan."""
    open_share: Floats
    """Of its area that has nothing above it."""
    roof: Flags
    outlines: dict[int, shapely.Geometry]
    """By storey."""
    above: dict[int, shapely.Geometry]
    """By storey: the outlines of all higher ones."""

    def __len__(self) -> int:
        return len(self.area)

    @cached_property
    def drawn(self) -> Flags:
        return np.asarray(self.area != NONE)

    @cached_property
    def under_snow(self) -> Flags:
        return self.open_share > np.where(self.roof, 0.1, 0.5)

    def by_storey(self, chosen: Flags) -> dict[int, Ints]:
        return {s: np.flatnonzero(chosen & (self.storey == s)) for s in np.unique(self.storey[chosen]).tolist()}

    def pressure(self, loads: Loads, count: int) -> Floats:
        """Of the area loads, per area in plan. `count` is that of the building's areas."""
        by_area = np.bincount(loads.areas.area, loads.areas.pressure, count + 1)
        return np.asarray(by_area[self.area] / np.cos(self.slope))

    def as_loads(self, pressure: Floats) -> Loads:
        loaded = np.flatnonzero(self.drawn & (pressure != 0))
        if not len(loaded):
            return NO_LOADS
        return Loads(areas=AreaLoads(self.area[loaded], (pressure * np.cos(self.slope))[loaded]))


@dataclass(frozen=True, eq=False)
class Spots:
    """Downward load that is not on floors, as point loads."""

    storey: Ints
    xy: Floats
    force: Floats

    def spread(self, panels: Panels, bare: Flags) -> Floats:
        """The load that stands on or beside the bare floors, as their mean pressure: roofs and others apart."""
        pressure = np.zeros(len(panels))
        for storey, rows in panels.by_storey(bare).items() if len(self.force) else ():
            if not (here := self.storey == storey).any():
                continue
            groups = [group for group in (rows[panels.roof[rows]], rows[~panels.roof[rows]]) if len(group)]
            regions = (shapely.buffer(shapely.union_all(panels.plan[group]), _BESIDE, quad_segs=1) for group in groups)
            near = np.array([shapely.contains_xy(region, *self.xy[here].T) for region in regions])
            for group, force in zip(groups, near / near.sum(axis=0).clip(1) @ self.force[here], strict=True):
                pressure[group] = force / panels.size[group].sum()
        return pressure


def spots_of(building: Building, loads: Loads) -> Spots:
    if not loads:
        return Spots(np.empty(0, np.intp), np.empty((0, 2)), np.empty(0))
    joints, members, lines, points = building.joints, building.members, loads.lines, loads.points
    along = lines.reach[:, :1] + _ALONG * np.diff(lines.reach)
    intensity = lines.intensity[:, :1, 2] + _ALONG * np.diff(lines.intensity[:, :, 2])
    force = intensity * building.lengths[lines.member, None] * abs(np.diff(lines.reach)) / len(_ALONG)
    member = np.concatenate((np.repeat(lines.member, len(_ALONG)), points.member))
    start, end = joints.xyz[members.ends[member].T, :2]
    parts = [
        (
            members.storey[member],
            start + np.concatenate((along.ravel(), points.at))[:, None] * (end - start),
            -np.concatenate((force.ravel(), points.force[:, 2])),
        ),
        (joints.storey[loads.joints.joint], joints.xyz[loads.joints.joint, :2], -loads.joints.force[:, 2]),
    ]
    for index, pressure in zip(loads.areas.area.tolist(), loads.areas.pressure.tolist(), strict=True):
        if (area := building.areas[index]).kind is AreaKind.NULL:
            corners = joints.xyz[list(area.corners)]
            total = pressure * np.linalg.norm(_area_vectors(corners[None]))
            parts.append((np.array([area.storey]), corners[None, :, :2].mean(axis=1), np.array([total])))
    return Spots(*map(np.concatenate, zip(*parts, strict=True)))


def find_panels(building: Building, live_on: Ints) -> Panels:
    """`live_on` are the storeys that have live load on their beams or joints."""
    floors = _of_kind(building, AreaKind.FLOOR)
    plan, slope = _plans(building, floors)
    storey = np.array([building.areas[floor].storey for floor in floors], np.intp)
    kept = (shapely.area(plan) > _SPECK) & (storey > 0) & (slope < 1.45)
    area, plan, slope, storey = floors[kept], plan[kept], slope[kept], storey[kept]
    outlines = {s: shapely.union_all(plan[storey == s]) for s in np.unique(storey).tolist()}
    enclosed = _enclosed(building, [s for s in _floorless(building, outlines, live_on) if s not in outlines])
    outlines = dict(sorted((outlines | enclosed).items()))
    above, cover = {}, shapely.Polygon()
    for level in reversed(outlines):
        above[level] = cover
        cover = cover if cover.covers(outlines[level]) else shapely.union(cover, outlines[level])

    parts = [
        (level, part)
        for level, outline in enclosed.items()
        for part in (outline.intersection(above[level]), outline.difference(above[level]))
        if part.area > _SPECK
    ]
    plan = np.concatenate((_less_openings(building, plan, storey), np.array([part for _, part in parts], object)))
    storey = np.append(storey, np.array([level for level, _ in parts], np.intp))
    area, slope = np.append(area, np.full(len(parts), NONE)), np.append(slope, np.zeros(len(parts)))
    kept = shapely.area(plan) > _SPECK
    area, plan, slope, storey = area[kept], plan[kept], slope[kept], storey[kept]

    size, open_share, under_penthouse = shapely.area(plan), np.zeros(len(area)), np.zeros(len(area), bool)
    for level, cover in above.items():
        if not cover.covers(outlines[level]):
            here = storey == level
            open_share[here] = shapely.area(shapely.difference(plan[here], cover)) / size[here] if cover else 1.0
            upper = size[storey > level].sum()
            under_penthouse[here] = upper <= min(_PENTHOUSE, _PENTHOUSE_SHARE * outlines[level].area)
    sections = [None if index == NONE else building.areas[index].section for index in area.tolist()]
    weight = np.array([section.weight if section else 0.0 for section in sections]) / np.cos(slope)
    return Panels(
        area, storey, plan, size, slope, weight, open_share, (open_share > 0.5) | under_penthouse, outlines, above
    )


def _of_kind(building: Building, kind: AreaKind) -> Ints:
    areas = enumerate(building.areas)
    return np.array([index for index, area in areas if area.kind is kind and len(area.corners) > 2], np.intp)


def _area_vectors(corners: Floats) -> Floats:
    arms = corners - corners[:, :1]
    return np.asarray(np.cross(arms, np.roll(arms, -1, axis=1)).sum(axis=1) / 2)


def _plans(building: Building, areas: Ints) -> tuple[Shapes, Floats]:
    plan, slope = np.empty(len(areas), object), np.zeros(len(areas))
    counts = np.array([len(building.areas[area].corners) for area in areas])
    for count in np.unique(counts):
        alike = np.flatnonzero(counts == count)
        corners = building.joints.xyz[[building.areas[area].corners for area in areas[alike]]]
        normal = _area_vectors(corners)
        plan[alike] = shapely.polygons(corners[..., :2].round(4))
        slope[alike] = np.arctan2(np.hypot(*normal[:, :2].T), abs(normal[:, 2]))
    tangled = ~shapely.is_valid(plan)
    plan[tangled] = shapely.buffer(plan[tangled], 0)
    return plan, slope


def _less_openings(building: Building, plan: Shapes, storey: Ints) -> Shapes:
    openings, net = _of_kind(building, AreaKind.OPENING), plan.copy()
    for index, hole in zip(openings.tolist(), _plans(building, openings)[0], strict=True):
        cut = (storey == building.areas[index].storey) & shapely.intersects(net, hole)
        net[cut] = shapely.difference(net[cut], hole)
    return net


def _floorless(building: Building, floored: dict[int, shapely.Geometry], live_on: Ints) -> list[int]:
    """Among drawn floors, a storey with neither floors nor live load is ties or a pergola."""
    base = building.storeys[0].elevation
    raised = [level for level, storey in enumerate(building.storeys) if storey.elevation - base > _PLINTH]
    return [level for level in raised if not floored or level in live_on]


def _enclosed(building: Building, storeys: list[int]) -> dict[int, shapely.Geometry]:
    beams = building.select(MemberKind.BEAM)
    known: dict[bytes, shapely.Geometry] = {}
    outlines = {}
    for storey in storeys:
        ends = building.joints.xyz[building.members.ends[beams[building.members.storey[beams] == storey]], :2].round(3)
        if len(ends) > 2:
            if (layout := ends.tobytes()) not in known:
                cells = shapely.polygonize(shapely.get_parts(shapely.union_all(shapely.linestrings(ends))))
                known[layout] = shapely.simplify(shapely.coverage_union_all(shapely.get_parts(cells)), 0)
            outlines[storey] = known[layout]
    return {storey: outline for storey, outline in outlines.items() if outline.area > _SPECK}


def sides(shape: shapely.Geometry) -> tuple[float, float]:
    """The shorter and the longer side of the box around it."""
    west, south, east, north = shape.bounds
    return min(east - west, north - south), max(east - west, north - south)
