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
    Rule,
    Run,
    Shape,
    Subjects,
    Text,
    Variant,
)
from ostovar_steel import governing
from ostovar_steel.bracing.lengths import Unbraced, collapsed
from ostovar_steel.bracing.segments import Bracing
from ostovar_steel.bracing.sway import find_storeys, sway_factors
from ostovar_steel.collectors import with_collector_forces
from ostovar_steel.geometry import UNDER
from ostovar_steel.governing import NOISE
from ostovar_steel.plates import profiles_in
from ostovar_steel.sections import BY_FLANGE, Family, family, section_inputs
from ostovar_steel.seismic.system import LateralSystem

Known: TypeAlias = dict[str, NDArray[Any]]
"""Inputs by name. A rule takes those that it has."""
Recorder: TypeAlias = Callable[[Run, Rule, Subjects, Known], Findings]

_SLIGHT = 0.05
"""Of the yield force: the axial force that a composite beam's own rule may leave out."""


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
        is_open = np.array([_twists_about_top(one.shape) for one in building.sections])[
            building.members.section[members]
        ]
        if len(rows := np.flatnonzero(self.tied & is_open)):
            self.unbraced.hold_top_flange(rows, self.sections(rows))

    @cached_property
    def _needed(self) -> Flags:
        return governing.needed_stations(self.forces, self.unbraced.whole)

    @cached_property
    def _simply_bent(self) -> Flags:
        """With no axial force, and no moment about axis 2."""
        return np.asarray(~self.compression.any(axis=(1, 2)) & (governing.largest(self.forces.M2) < NOISE))

    @cached_property
    def seismic_brace(self) -> Flags:
        floored = self.unbraced.floored.any(axis=1)
        return self._run.need(LateralSystem).concentric[self.members] & ~floored

    def names(self, rows: Ints) -> Sequence[str]:
        return self._run.building.member_names(self.members[rows])

    def sections(self, rows: Ints) -> dict[str, Floats]:
        return section_inputs(self._run.building, self.members[rows])

    def stations(self, rows: Ints, at: Ints) -> Floats:
        return self.forces.stations[rows[:, None] if at.ndim == 2 else rows[:, None, None], at]

    def everywhere(self, rows: Ints) -> Ints:
        """All stations, as `at`."""
        return np.tile(np.arange(self.forces.stations.shape[1]), (len(rows), 1))

    def subjects(self, rows: Ints, at: Ints | None = None, remarks: Sequence[Text | None] | None = None) -> Subjects:
        stations = None if at is None else self.stations(rows, at)
        return Subjects(self.names(rows), self.response.names, stations, remarks=remarks)

    def for_bending(self, rows: Ints, bare: Flags | None = None) -> Iterator[tuple[Ints, Ints]]:
        """Places among `rows`, and the stations that can govern their axial force with bending.

        `bare` marks the stations that are checked without their cover plates.
        """
        changes, needed = self.unbraced.changes[rows], self._needed[rows] | (bare is not None)
        if bare is not None:
            changes = changes | np.diff(bare, prepend=bare[:, :1])
        return governing.in_bending(self.forces.M3, rows, needed, changes, self._simply_bent[rows])

    def for_shear(self, rows: Ints, *, apart: bool) -> Iterator[tuple[Ints, Ints]]:
        """Likewise. `apart` is for a rule that checks each of the two shears alone."""
        if apart:
            yield np.arange(len(rows)), governing.of_each(self.forces.V2[rows], self.forces.V3[rows])
        else:
            yield from governing.batches(self._needed[rows], len(self.increase))

    def inputs(self, rows: Ints, at: Ints, section: Mapping[str, Floats], rule: Rule) -> Known:
        """For this rule, at the stations `at`, under every combination.

        `at` is (rows, stations). With a last axis of combinations, only the moment about axis 3 differs along it.
        """
        forces, wanted = self.forces, {node.name for node in rule.inputs}
        own, at = at, at if at.ndim == 2 else at[..., 0]
        known: Known = {
            **section, "L_v": self._run.building.lengths[self.members[rows]], "k_s": self.increase[None, None],
            "second_order": self._second_order,
        }  # fmt: skip
        plain = {"M_u2": forces.M2, "V_u2": forces.V2, "V_u3": forces.V3, "T_u": forces.T}
        known |= {name: _clean(plain[name][rows[:, None], at]) for name in wanted.intersection(plain)}
        if wanted.isdisjoint(("P_u", "M_u3")):
            return known
        M3 = forces.M3[(rows[:, None], at) if own.ndim == 2 else (rows[:, None, None], own, np.arange(own.shape[2]))]
        known |= self.unbraced.buckling(rows, at) | self.unbraced.lateral(rows, at, M3, wanted)
        known["P_u"] = self.compression[rows[:, None], at]
        known["M_u3"] = self._bare_moment(rows, _clean(M3), known)
        if "M_peak2" in wanted:
            known["M_peak2"] = _clean(self.unbraced.peak_2(rows, at))
        if "seismic_brace" in wanted:
            known["seismic_brace"] = self.seismic_brace[rows]
        for name in wanted.intersection(BY_FLANGE):
            if not np.array_equal(top := section[name], bottom := section[name + UNDER]):
                known[name] = np.where(known["M_u3"] < 0, bottom[:, None, None], top[:, None, None])
        return known

    def _bare_moment(self, rows: Ints, moment: Floats, known: Known) -> Floats:
        """A composite beam's sagging has a rule of its own, unless the beam is a strut in that combination."""
        if not (composite := self._composite[rows, None, None]).any():
            return moment
        slight = np.abs(known["P_u"]) < _SLIGHT * (known["F_y"] * known["A_g"])[:, None, None]
        return np.where(composite & slight & (moment > 0), 0.0, moment)

    def evaluate(self, rule: Rule, rows: Ints, section: Mapping[str, Floats]) -> Mapping[str, Floats]:
        """The rule's steps at every station, with nothing recorded."""
        return self._run.steps(rule, **inputs_of(rule, self.inputs(rows, self.everywhere(rows), section, rule)))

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
    """In place, so it is given a copy."""
    forces[np.abs(forces) < NOISE] = 0.0
    return forces
