"""What a structure does under its load cases. The cases are on the last axis of every array."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ostovar.analysis import diagrams
from ostovar.analysis.masses import Masses
from ostovar.analysis.shells.cuts import Cuts, cut_forces
from ostovar.analysis.shells.piers import WallCuts, WallForces, WallSections
from ostovar.analysis.statics import Solution
from ostovar.analysis.stations import Stations
from ostovar.arrays import ArrayRecord, Floats, Ints


@dataclass(frozen=True, eq=False)
class MemberForces(ArrayRecord):
    """Each force is (members, stations, cases), in ETABS's local axes: tension and sagging M3 are positive."""

    stations: Floats
    """(members, stations): metres from joint I, face to face, sorted; short rows repeat their last station."""
    P: Floats
    V2: Floats
    V3: Floats
    T: Floats
    M2: Floats
    M3: Floats


class _Recovery:
    """Results along members for the solved cases, kept for all the combinations that are made of them."""

    def __init__(self, solution: Solution) -> None:
        self.solution = solution
        self._known: dict[tuple[object, bytes], tuple[Floats, Floats]] = {}
        self._across: dict[bool, tuple[WallSections, Floats]] = {}

    def along(self, members: Ints, what: Callable[[Solution, Stations], Floats]) -> tuple[Floats, Floats]:
        members = np.asarray(members, np.intp)
        key = (what, members.tobytes())
        if key not in self._known:
            places = self.solution.loads.on_elements.stations(members)
            self._known[key] = places.metres, what(self.solution, places)
        return self._known[key]

    def across(self, *, spandrels: bool) -> tuple[WallSections, Floats]:
        if spandrels not in self._across:
            own, mesh = self.solution, self.solution.mesh
            cuts = WallCuts(mesh.building, mesh.shells, spandrels=spandrels)
            self._across[spandrels] = cuts.sections, cuts.forces(own.shells, own.motion, own.pressure)
        return self._across[spandrels]


class Response:
    """Made by `Structure.analyse`. Nothing is worked out until it is asked for, and its arrays are read-only."""

    def __init__(self, names: Sequence[str], recovery: _Recovery, factors: Floats | None = None) -> None:
        self.names = tuple(names)
        self._recovery, self._solution, self._factors = recovery, recovery.solution, factors

    @cached_property
    def displacements(self) -> Floats:
        """(joints, 6, cases)."""
        return self._combined(self._solution.motion[: len(self._solution.mesh.building.joints)])

    @cached_property
    def reactions(self) -> Floats:
        """(supports, 6, cases): forces on the structure, springs included, in the order of `Building.supports`."""
        return self._combined(self._solution.reactions)

    @cached_property
    def pressures(self) -> Floats:
        """(areas, cases): the downward load on each, its own weight included."""
        return self._combined(self._solution.pressure.copy())

    def storey_motion(self, masses: Masses) -> Floats:
        """(storeys, 3, cases): ux, uy and rz of each level, at its storey's centre of mass."""
        return self._combined(masses.levels.mean_motion(self._solution.motion))

    def forces(self, members: Ints) -> MemberForces:
        """At 13 equally spaced stations, and on both sides of every joint and point load along the member."""
        metres, forces = self._recovery.along(members, diagrams.forces)
        return MemberForces(metres, *self._combined(forces))

    def end_forces(self, members: Ints) -> Floats:
        """(members, 2, 6, cases): P, V2, V3, T, M2 and M3 at joints I and J, with the signs of `forces`."""
        return self._combined(diagrams.end_forces(self._solution, np.asarray(members, np.intp)))

    def deflections(self, members: Ints) -> Floats:
        """(members, stations, 3, cases): global translations at the stations of `forces`."""
        return self._combined(self._recovery.along(members, diagrams.deflections)[1])

    def piers(self) -> WallForces:
        """By pier label and storey, at the bottom and the top. A wall with no label is a pier under its own name."""
        sections, forces = self._recovery.across(spandrels=False)
        return WallForces(sections, *self._combined(forces))

    def spandrels(self) -> WallForces:
        """By spandrel label and storey, at the left and the right."""
        sections, forces = self._recovery.across(spandrels=True)
        return WallForces(sections, *self._combined(forces))

    def across(self, cuts: Cuts) -> Floats:
        """(cuts, 6, cases): the global forces on the walls behind each cut, with moments about its middle."""
        own, shells = self._solution, self._solution.mesh.shells
        if shells is None:
            raise ValueError("the building has no walls to cut")
        return self._combined(cut_forces(shells, own.shells, own.motion, own.pressure, cuts))

    def combine(self, names: Sequence[str], factors: Floats) -> "Response":
        """Sums of the cases: `factors` is (cases, len(names))."""
        factors = np.array(factors, float)
        if factors.shape != (len(self.names), len(names)):
            raise ValueError(f"factors must be {len(self.names)} cases by {len(names)} names, not {factors.shape}")
        return Response(names, self._recovery, factors if self._factors is None else self._factors @ factors)

    def _combined(self, values: Floats) -> Floats:
        if self._factors is not None:
            rows = values.reshape(int(np.prod(values.shape[:-1])), values.shape[-1])
            values = (rows @ self._factors).reshape(*values.shape[:-1], len(self.names))
        values.flags.writeable = False
        return values


def response(names: Sequence[str], solution: Solution) -> Response:
    return Response(names, _Recovery(solution))
