"""Volumes of concrete. Where parts meet, the space counts once: for the column, then the beam, then the floor."""

from collections import defaultdict

import numpy as np
import shapely

from ostovar.arrays import Floats
from ostovar.model.building import AreaKind, MemberKind
from ostovar.model.materials import MaterialKind
from ostovar.report.footprints import band, foundation_outlines, section_in_plan
from ostovar.report.geometry import DrawnArea
from ostovar.report.quantities.bill import Quantities
from ostovar.report.records import Records
from ostovar.text import say

ELEMENTS = {MemberKind.COLUMN: "columns", MemberKind.BEAM: "beams", MemberKind.BRACE: "braces"}
_LEVEL = 0.02


def add_foundation(records: Records, bill: Quantities) -> None:
    """Where parts cross, the deeper one counts."""
    by_depth = defaultdict(list)
    for row, outline in foundation_outlines(records):
        by_depth[row["depth"]].append(outline)
    covered = shapely.Polygon()
    for depth in sorted(by_depth, reverse=True):
        before, covered = covered.area, shapely.union_all([covered, *by_depth[depth]])
        bill.concrete["foundation"] += (covered.area - before) * depth


def add_members(records: Records, bill: Quantities) -> None:
    members, scheduled = records.geometry.members, set[int]()
    for span in records.rows("concrete.beam-bars"):
        own = records.members_in(span["pieces"])
        scheduled.update(own)
        bill.concrete["beams"] += (records.sections[own[0]].area if own else span["b"] * span["h"]) * span["l_n"]
    for at, (section, length) in enumerate(zip(records.sections, net_lengths(records).tolist(), strict=True)):
        if section.material_kind is MaterialKind.CONCRETE and at not in scheduled:
            bill.concrete[ELEMENTS[MemberKind(members.kind[at])]] += section.area * length


def net_lengths(records: Records) -> Floats:
    """Beams between the faces of their supports; other members from joint to joint."""
    members = records.geometry.members
    return np.asarray(records.lengths - (members.kind == MemberKind.BEAM) * members.end_offsets.sum(axis=1))


def add_areas(records: Records, bill: Quantities) -> list[tuple[DrawnArea, float]]:
    """Returns each concrete floor with its area between the concrete members."""
    geometry, floors, unsized = records.geometry, [], 0.0
    taken = _taken(records)
    for area in geometry.areas:
        corners, gross = geometry.outline(area), geometry.surface(area)
        if area.material_kind is not MaterialKind.CONCRETE or not area.thickness:
            unsized += gross * (area.kind is AreaKind.FLOOR)
        elif area.kind is AreaKind.WALL:
            bill.concrete["walls"] += gross * area.thickness
        elif area.kind is AreaKind.FLOOR:
            net, level = gross, round(float(corners[0, 2]), 2)
            if np.ptp(corners[:, 2]) < _LEVEL and level in taken:
                net = shapely.make_valid(shapely.Polygon(corners[:, :2])).difference(taken[level]).area
            height, width, spacing = area.ribs or (0.0, 0.0, 1.0)
            bill.concrete["floors"] += net * (area.thickness + height * width / spacing)
            floors.append((area, net))
    if unsized:
        bill.left_out.append(say("{area:.0f} m² of floors that have no concrete thickness", area=unsized))
    return floors


def _taken(records: Records) -> dict[float, shapely.Geometry]:
    """At each level: the openings, the concrete beams, and the tops of the concrete columns."""
    geometry, parts = records.geometry, defaultdict[float, list[shapely.Geometry]](list)
    for at, (section, (start, end)) in enumerate(zip(records.sections, geometry.lines.tolist(), strict=True)):
        if section.material_kind is not MaterialKind.CONCRETE:
            continue
        if at in records.feet:
            top = max(start, end, key=lambda point: point[2])
            parts[round(top[2], 2)] += [shapely.Polygon(ring) for ring in section_in_plan(records, at, top)[:1]]
        elif abs(start[2] - end[2]) < _LEVEL:
            parts[round(start[2], 2)].append(shapely.Polygon(band(start, end, section.width)))
    for area in geometry.areas:
        if area.kind is AreaKind.OPENING and np.ptp((corners := geometry.outline(area))[:, 2]) < _LEVEL:
            parts[round(float(corners[0, 2]), 2)].append(shapely.make_valid(shapely.Polygon(corners[:, :2])))
    return {level: shapely.union_all(own) for level, own in parts.items()}
