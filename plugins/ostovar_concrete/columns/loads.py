"""The forces in columns."""

from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np

from ostovar.plugin import (
    DesignModel,
    DesignResponse,
    Earthquake,
    Flags,
    Floats,
    GravityLoads,
    Ints,
    LoadRole,
    MemberForces,
    Purpose,
    Run,
    Unsupported,
    hook,
)
from ostovar_concrete.codes import BOTH
from ostovar_concrete.columns.table import Columns, ColumnTable
from ostovar_concrete.curvature import Curvature, curvature, telling_stations
from ostovar_concrete.keeping import Kept
from ostovar_concrete.lightweight import doubt_light_members
from ostovar_concrete.recording import settled, sliced
from ostovar_concrete.text import say


@dataclass(frozen=True, eq=False)
class Extremes:
    """Along each member. Arrays are (members, combinations) unless they say otherwise."""

    least_P: Floats
    most_P: Floats
    """Compression, like `least_P`."""
    shears: Floats
    """(members, 2, combinations)."""
    moments: Floats
    """(members, 2): M3, then M2."""
    telling: Flags
    """(members, stations): those that can govern."""


_EXTREMES, _CURVATURES, _END_SHEARS = Kept[Extremes](), Kept[Curvature](), Kept[Floats]()
"""By response: a hint's trial of other sections holds the forces."""


@dataclass(frozen=True, eq=False)
class ColumnLoads:
    columns: Columns
    response: DesignResponse
    forces: MemberForces
    bent: Curvature
    sustained: Floats
    """(members, combinations): the compression from the factored dead load."""
    extremes: Extremes

    def __getitem__(self, rows: Flags) -> Self:
        forces, bent, extremes = sliced(self.forces, rows), sliced(self.bent, rows), sliced(self.extremes, rows)
        return type(self)(self.columns[rows], self.response, forces, bent, self.sustained[rows], extremes)

    @cached_property
    def seismic(self) -> Flags:
        """(members, combinations): those with an earthquake that are about this member."""
        forces = self.forces
        loaded = (forces.P[:, 0] != 0) | (forces.V2[:, 0] != 0) | (forces.V3[:, 0] != 0)
        return np.asarray(loaded & np.array([one.seismic for one in self.response.combinations]))

    @cached_property
    def axial_range(self) -> Floats:
        """(2, members): the least and the most compression in an earthquake; with none, under any load."""
        own, counted = self.extremes, self.seismic | ~self.seismic.any(axis=1, keepdims=True)
        least, most = np.where(counted, own.least_P, np.inf), np.where(counted, own.most_P, -np.inf)
        return np.stack((least.min(axis=1), most.max(axis=1)))


@hook.loads(*BOTH, gives=ColumnLoads)
def column_loads(run: Run) -> ColumnLoads:
    return loads_for(run, Purpose.STRENGTH)


def loads_for(run: Run, purpose: Purpose) -> ColumnLoads:
    columns, response = run.need(ColumnTable).columns, run.response(purpose)
    if run.need(DesignModel).variant.p_delta is None:
        unmagnified = say("The analysis has no P-delta, so columns' sway is not magnified.")
        run.doubt(Unsupported(unmagnified), failures_stand=True)
    index = columns.members.index
    doubt_light_members(run, index)
    forces = response.forces(index)
    spans = columns.spans
    stretches = tuple(own.tobytes() for own in (index, spans.last, spans.last_end, spans.direction, spans.extent))
    bent = _CURVATURES.of(response, stretches, lambda: curvature(run.building, response, index, forces, spans))
    extremes = _EXTREMES.of(response, index.tobytes(), lambda: _extremes(forces, response.signs))
    return ColumnLoads(columns, response, forces, bent, _sustained(run, index, response), extremes)


def _extremes(forces: MemberForces, signs: Floats) -> Extremes:
    moments = settled(np.stack([np.abs(M).max(axis=(1, 2)) for M in (forces.M3, forces.M2)], axis=1))
    least, most = settled(-forces.P.max(axis=1)), settled(-forces.P.min(axis=1))
    return Extremes(least, most, largest_shears(forces), moments, telling_stations(forces, signs))


def largest_shears(forces: MemberForces) -> Floats:
    return settled(np.stack([np.abs(V).max(axis=1) for V in (forces.V2, forces.V3)], axis=1))


def with_overstrength(run: Run, loads: ColumnLoads) -> Floats:
    """(members, 2): the largest shear with the earthquake amplified. Infinite when the factor is not known."""
    if not run.combinations(Purpose.AMPLIFIED):
        return np.full((len(loads.columns), 2), np.inf)
    response, columns = run.response(Purpose.AMPLIFIED), loads.columns
    index = columns.members.index
    # The ends are much cheaper to read, and have the largest shear unless something meets the column on the way.
    found = _END_SHEARS.of(response, index.tobytes(), lambda: _end_shears(response, index)).copy()
    if (met := columns.spans.interrupted).any():
        found[met] = largest_shears(response.forces(index[met])).max(axis=2)
    return found


def _end_shears(response: DesignResponse, members: Ints) -> Floats:
    signed, size = response.split(lambda own: own.end_forces(members)[:, :, 1:3])
    return settled((np.abs(signed) + size).max(axis=(1, 3)))


def with_doubled_earthquake(run: Run, loads: ColumnLoads) -> Floats:
    """(members, 2): the largest shear with the horizontal earthquake doubled."""
    shaking = {case for term in run.need(Earthquake).horizontal for case in term}
    combinations = loads.response.combinations
    others = list(dict.fromkeys(case for one in combinations for case in one.factors if case not in shaking))
    factors = np.array([[one.factors.get(case, 0.0) for one in combinations] for case in others])
    solved = run.analyse(run.need(DesignModel).variant, others).forces(loads.columns.members.index)
    # The two analyses may have other stations, but both begin and end at the faces.
    ends, whole = [0, -1], loads.forces
    doubled = [2 * V[:, ends] - rest[:, ends] @ factors for V, rest in ((whole.V2, solved.V2), (whole.V3, solved.V3))]
    return settled((np.abs(np.stack(doubled, axis=1)).max(axis=2) * loads.seismic[:, None]).max(axis=2))


def _sustained(run: Run, members: Ints, response: DesignResponse) -> Floats:
    dead = run.need(GravityLoads).cases[LoadRole.DEAD]
    tension = run.analyse(run.need(DesignModel).variant, [dead]).forces(members).P.min(axis=1)
    factors = np.array([combination.factors.get(dead, 0.0) for combination in response.combinations])
    return settled(np.maximum(-tension * factors, 0))
