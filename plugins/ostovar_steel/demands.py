"""The forces and lengths of steel members, laid out as the inputs of their rules."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cached_property
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ostovar.plugin import (
    CompositeBeams,
    DesignModel,
    DesignResponse,
    Findings,
    Flags,
    Floats,
    Ints,
    MemberForces,
    Rule,
    Run,
    Shape,
    Subjects,
    Text,
    Variant,
)
from ostovar_steel.bracing.lengths import Unbraced, collapsed
from ostovar_steel.bracing.segments import Bracing
from ostovar_steel.bracing.sway import find_storeys, sway_factors
from ostovar_steel.collectors import with_collector_forces
from ostovar_steel.geometry import UNDER
from ostovar_steel.plates import profiles_in
from ostovar_steel.sections import BY_FLANGE, Family, family, section_inputs
from ostovar_steel.seismic.system import LateralSystem

Known: TypeAlias = dict[str, NDArray[Any]]
"""Inputs by name. A rule takes those that it has."""
Recorder: TypeAlias = Callable[[Run, Rule, Subjects, Known], Findings]

_CELLS = 100_000
"""A rule keeps every step for every cell, so members go through it in batches of about this many cells."""
_SLIGHT = 0.05
"""Of the yield force: the axial force that a composite beam's own rule may leave out."""
_NOISE = 1.0
"""Less than 1 N or 1 N·m is rounding. It must not make a beam a strut."""


def inputs_of(rule: Rule, known: Known) -> Known:
    return {name: collapsed(values) for name, values in rule.needs(known).items()}


def record(run: Run, rule: Rule, subjects: Subjects, known: Known) -> Findings:
    return run.check(rule, subjects, **inputs_of(rule, known))


class Demands:
    """Of these members, which include every piece of their lines. `rows` are places among them."""

    def __init__(
        self, run: Run, members: Ints, response: DesignResponse, *, sway: bool, stiffness: Variant | None = None
    ) -> None:
        """`stiffness` is that of the response, if it is not the design model's."""
        self._run, self.members, self.response = run, members, response
        building, self.bracing = run.building, run.need(Bracing)
        self.forces, self.tied = with_collector_forces(building, self.bracing, members, response)
        variant = stiffness or run.need(DesignModel).variant
        factors = sway_factors(building, self.bracing, find_storeys(run, variant)) if sway else None
        self.unbraced = Unbraced(building, self.bracing, members, self.forces, response, factors)
        self.compression = _clean(-self.forces.P)
        self._composite = np.isin(members, run.need(CompositeBeams).members)
        self.increase = np.array([one.stress_increase for one in response.combinations])
        self._second_order = np.array(variant.p_delta is not None)
        self._needed = _needed_stations(self.forces, self.unbraced.whole)
        is_open = np.array([_twists_about_top(one.shape) for one in building.sections])[
            building.members.section[members]
        ]
        if len(rows := np.flatnonzero(self.tied & is_open)):
            self.unbraced.hold_top_flange(rows, self.sections(rows))

    @cached_property
    def seismic_brace(self) -> Flags:
        floored = self.unbraced.floored.any(axis=1)
        return self._run.need(LateralSystem).concentric[self.members] & ~floored

    def names(self, rows: Ints) -> Sequence[str]:
        return self._run.building.member_names(self.members[rows])

    def sections(self, rows: Ints) -> dict[str, Floats]:
        return section_inputs(self._run.building, self.members[rows])

    def stations(self, rows: Ints, at: Ints) -> Floats:
        return self.forces.stations[rows[:, None], at]

    def everywhere(self, rows: Ints) -> Ints:
        """All stations, as `at`."""
        return np.tile(np.arange(self.forces.stations.shape[1]), (len(rows), 1))

    def subjects(self, rows: Ints, at: Ints | None = None, remarks: Sequence[Text | None] | None = None) -> Subjects:
        stations = None if at is None else self.stations(rows, at)
        return Subjects(self.names(rows), self.response.names, stations, remarks=remarks)

    def batches(self, rows: Ints, everywhere: bool = False) -> Iterator[tuple[Ints, Ints]]:
        """Places among `rows` of members that need a like number of stations, and those stations."""
        needed = self._needed[rows] | everywhere
        counts = needed.sum(axis=1)
        stations = np.argsort(~needed, axis=1, kind="stable")
        for count in np.unique(counts).tolist():
            alike = np.flatnonzero(counts == count)
            size = max(1, _CELLS // (count * len(self.increase)))
            for batch in np.split(alike, range(size, len(alike), size)):
                yield batch, stations[batch, :count]

    def inputs(self, rows: Ints, at: Ints, section: Mapping[str, Floats], *rules: Rule) -> Known:
        """For these rules, at the stations `at` (rows, stations), under every combination."""
        forces, cells, wanted = self.forces, (rows[:, None], at), {node.name for one in rules for node in one.inputs}
        known: Known = {
            **section, **self.unbraced.buckling(rows, at), **self.unbraced.lateral(rows, at, wanted),
            "P_u": self.compression[cells], "M_u2": _clean(forces.M2[cells]),
            "M_u3": self._bare_moment(rows, at, section),
            "V_u2": _clean(forces.V2[cells]), "V_u3": _clean(forces.V3[cells]), "T_u": _clean(forces.T[cells]),
            "L_v": self._run.building.lengths[self.members[rows]], "k_s": self.increase[None, None],
            "second_order": self._second_order,
        }  # fmt: skip
        if "M_peak2" in wanted:
            known["M_peak2"] = _clean(self.unbraced.peak_2(rows, at))
        if "seismic_brace" in wanted:
            known["seismic_brace"] = self.seismic_brace[rows]
        for name in wanted.intersection(BY_FLANGE):
            if not np.array_equal(top := section[name], bottom := section[name + UNDER]):
                known[name] = np.where(known["M_u3"] < 0, bottom[:, None, None], top[:, None, None])
        return known

    def _bare_moment(self, rows: Ints, at: Ints, section: Mapping[str, Floats]) -> Floats:
        """A composite beam's sagging has a rule of its own, unless the beam is a strut in that combination."""
        moment, composite = _clean(self.forces.M3[rows[:, None], at]), self._composite[rows, None, None]
        if not composite.any():
            return moment
        slight = (
            np.abs(self.compression[rows[:, None], at]) < _SLIGHT * (section["F_y"] * section["A_g"])[:, None, None]
        )
        return np.where(composite & slight & (moment > 0), 0.0, moment)

    def evaluate(self, rule: Rule, rows: Ints, section: Mapping[str, Floats]) -> Known:
        """The rule's steps at every station, with nothing recorded."""
        return self._run.evaluate(rule, **inputs_of(rule, self.inputs(rows, self.everywhere(rows), section, rule)))

    def longest(self, rows: Ints) -> Known:
        """By member: the lengths of its segment that buckles first about each axis."""
        found = {"L_z": self.unbraced.L_z[rows].max(axis=1)}
        for axis, L in self.unbraced.L.items():
            K, L = self.unbraced.K[axis][rows], L[rows]
            at = np.arange(len(rows)), (K * L).argmax(axis=1)
            found |= {f"K_{axis}": K[at], f"L_{axis}": L[at]}
        return found


def _twists_about_top(shape: Shape | None) -> bool:
    """One I with like flanges, plated or not."""
    return family(shape) is Family.I or (family(shape) is Family.BUILT_UP and profiles_in(shape) == 1)


def _clean(forces: Floats) -> Floats:
    return np.where(np.abs(forces) < _NOISE, 0.0, forces)


def _needed_stations(forces: MemberForces, whole: Flags) -> Flags:
    """(members, stations). A member in one segment with no load across it is worst at an end, as most columns are."""
    needed = np.diff(forces.stations, axis=1, append=forces.stations[:, -1:]) > 0
    last = needed.shape[1] - needed[:, ::-1].argmax(axis=1)
    place = np.arange(needed.shape[1])
    straight = whole.copy()
    for force in (forces.V2, forces.V3, forces.T):
        straight[whole] &= (np.abs(force[whole] - force[whole, :1]) < _NOISE).all(axis=(1, 2))
    ends = (place == 0) | (place == last[:, None])
    return np.asarray(np.where(straight[:, None], ends, place <= last[:, None]))
