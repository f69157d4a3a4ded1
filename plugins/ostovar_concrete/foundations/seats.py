"""Where steel columns meet the foundation: their plates, their pedestals, and the concrete under them."""

from dataclasses import replace
from functools import cache

import numpy as np
import shapely

from ostovar.plugin import (
    NONE,
    BasePlate,
    Bases,
    Floats,
    FoundationSeats,
    LoadRole,
    MaterialKind,
    Run,
    SupportLoads,
    fold,
)
from ostovar_concrete.foundations.parts import UNIT_WEIGHT, Layout


def plates_at(run: Run, bases: Bases, base: int) -> list[BasePlate]:
    """The entries of `base_plates` that name a steel column's base, or else those for all."""
    building, column, label = run.building, bases.column[base], fold(bases.names[base]).casefold()
    if column == NONE or building.sections[building.members.section[column]].material.kind is not MaterialKind.STEEL:
        return []
    plates = run.settings.base_plates
    named = [one for one in plates if one.supports != "all" and label in map(str.casefold, one.supports)]
    return named or [one for one in plates if one.supports == "all"]


def pedestals(run: Run, bases: Bases) -> Floats:
    """(bases, 2): the height and the weight of each, or zeros. One with no size is as large as its plate."""
    found = np.zeros((len(bases), 2))
    for base in range(len(bases)):
        for one in plates_at(run, bases, base):
            if height := one.concrete.pedestal:
                area = (one.concrete.length or one.plate.length or 0) * (one.concrete.width or one.plate.width or 0)
                found[base] = height, UNIT_WEIGHT * area * height
    return found


def under_pedestals(loads: SupportLoads, layout: Layout) -> SupportLoads:
    """At the top of the footings."""
    forces, (height, weight) = loads.forces.copy(), layout.pedestals.T
    forces[:, 3] -= height[:, None] * forces[:, 1]
    forces[:, 4] += height[:, None] * forces[:, 0]
    forces[:, 2, loads.roles.index(LoadRole.DEAD)] -= weight
    return replace(loads, forces=forces)


def seats(layout: Layout) -> FoundationSeats:
    @cache
    def strips(depth: float) -> shapely.Geometry:
        return shapely.union_all([one.outline for one in layout.strips if one.depth >= depth])

    footings = {one.base: one for one in layout.footings}
    found: dict[int, dict[float, shapely.Geometry]] = {}
    for base, (support, point) in enumerate(zip(layout.bases.rows.tolist(), layout.point.tolist(), strict=True)):
        if footing := footings.get(point):
            found[support] = {footing.depth: footing.outline}
        elif base in layout.strips_under:
            found[support] = {one.depth: strips(one.depth) for one in layout.strips_under[base]}
    return FoundationSeats(found)
