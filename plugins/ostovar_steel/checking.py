"""Runs an edition's member rules on a building's steel members."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

import numpy as np

from ostovar.plugin import (
    DesignResponse,
    Findings,
    Floats,
    General,
    Ints,
    MaterialKind,
    MemberKind,
    MissingData,
    Rule,
    Run,
    Section,
    Subjects,
    Text,
    Unsupported,
    Variant,
)
from ostovar_steel import section_lists
from ostovar_steel.assumptions import (
    BEYOND_PLATES,
    BRACED_BAY,
    declare_crossings,
    declare_limits,
    declare_undescribed,
)
from ostovar_steel.declarations import AXIAL_BENDING, SLENDERNESS, TORSION, shear_id
from ostovar_steel.demands import Demands, Recorder, record
from ostovar_steel.details.connectors import check_connectors, connector_spacing
from ostovar_steel.details.cover_plates import bare_sections, check_cover_plates
from ostovar_steel.details.given import Given
from ostovar_steel.details.holes import check_holes, rupture_strength
from ostovar_steel.governing import largest
from ostovar_steel.sections import Family, describe, family, section_inputs
from ostovar_steel.text import say

_STRUT = 0.05
"""A beam is held to the slenderness limit when its axial force is this share of its yield force."""


@dataclass(frozen=True)
class Method:
    """What an edition does in its own way, beside its rules."""

    analyse: Callable[[Run, Variant | None], DesignResponse]
    """With the design model's stiffness, unless it is given another."""
    bending_strength: str
    """The step of its rules that holds the moment which a section may carry about axis 3."""
    effective_lengths: bool = False
    """Columns that sway take their K from the frame."""
    slight_torsion: float | None = None
    """The share of the torsional strength above which a rule of its own applies. None if the shear rule has it."""
    tube_wall: float = 1.0
    """The share of its nominal wall that a formed tube is designed with."""


def check_members(run: Run, method: Method) -> None:
    building = run.building
    steel = building.select(material=MaterialKind.STEEL)
    if not len(steel):
        return
    by_family = _sort_by_family(run, steel)
    declare_limits(run, steel, by_family)
    given = Given(run, steel)
    declare_undescribed(run, given)
    if not by_family:
        return
    # The analysis runs inside each family's guard, so that its fault is recorded for every member.
    checkers: list[_Checker] = []
    for own, every in by_family.items():
        if not len(rows := every if run.on_trial is None else every[np.isin(steel[every], run.on_trial)]):
            continue
        with run.guard(run.rules[AXIAL_BENDING + own], building.member_names(steel[rows])):
            checkers = checkers or _checkers(run, method, given)
            for checker in checkers:
                checker.check(own, rows)


def _checkers(run: Run, method: Method, given: Given) -> list["_Checker"]:
    """One for the model as it is, and one for each bound on sections that it leaves open."""
    demands = Demands(run, given.members, method.analyse(run, None), sway=method.effective_lengths)
    declare_crossings(run, demands.bracing)
    checkers = [_Checker(run, method, given, demands, record)]
    for stiffness, response in section_lists.bounding_responses(run, method.analyse):
        bounding = Demands(run, given.members, response, sway=method.effective_lengths, stiffness=stiffness)
        checkers.append(_Checker(run, method, given, bounding, section_lists.withdraw_passes))
    return checkers


def _sort_by_family(run: Run, steel: Ints) -> dict[Family, Ints]:
    """The rows of `steel` that can be checked. The others are recorded with their cause."""
    building, found = run.building, dict[Family, list[Ints]]()
    sections = building.members.section[steel]
    for index in np.unique(sections).tolist():
        section, rows = building.sections[index], np.flatnonzero(sections == index)
        own = family(section.shape)
        if own is not None and section.material.Fy and not section.bounds:
            found.setdefault(own, []).append(rows)
            continue
        if own is None:
            reason: MissingData | Unsupported = Unsupported(_other_shape(section))
        elif section.bounds:
            reason = section_lists.not_chosen(section)
        else:
            material = section.material.name
            message = say("Steel {name} has no yield stress. Give its Fy in the model.", name=material)
            reason = MissingData(f"materials.{material}.Fy", message)
        for name in (AXIAL_BENDING + (own or Family.I), shear_id(own or Family.I)):
            run.skip(run.rules[name], building.member_names(steel[rows]), reason)
    return {own: np.sort(np.concatenate(found[own])) for own in Family if own in found}


def _other_shape(section: Section) -> Text:
    if not isinstance(section.shape, General):
        return say("The model does not say what section {name} is.", name=section.name)
    return say("Section {name} is of more than one material. Only plain steel is checked.", name=section.name)


class _Checker:
    def __init__(self, run: Run, method: Method, given: Given, demands: Demands, recorder: Recorder) -> None:
        self.run, self.method, self.given, self.demands, self.recorder = run, method, given, demands, recorder

    def check(self, own: Family, rows: Ints) -> None:
        run, given, demands = self.run, self.given, self.demands
        section = self._completed(rows, section_inputs(run.building, demands.members[rows], self.method.tube_wall))
        self._bending(own, rows, section)
        self._shear(own, rows, section)
        self._slenderness(rows, section)
        check_holes(run, self.recorder, given, demands, rows, section)
        check_connectors(run, self.recorder, given, demands, rows, section)
        for places, bare in bare_sections(run.building, given, rows):
            cut, alone = rows[places], {name: np.full(len(places), value) for name, value in describe(bare).items()}
            alone, kind = self._completed(cut, alone), family(bare.shape) or Family.I
            self._bending(kind, cut, alone, beyond_plates=True)
            strength = demands.evaluate(run.rules[AXIAL_BENDING + kind], cut, alone)[self.method.bending_strength]
            check_cover_plates(run, self.recorder, given, demands, cut, _of(section, places), strength)

    def _completed(self, rows: Ints, section: dict[str, Floats]) -> dict[str, Floats]:
        """With what the project file adds."""
        section = section | {"a_s": self.given.figures(rows, lambda entry: entry.stiffeners)}
        section |= connector_spacing(self.run, self.given, self.demands, rows, section)
        return section | {"P_r": rupture_strength(self.run, self.given, rows, section)}

    def _bending(self, own: Family, rows: Ints, section: Mapping[str, Floats], beyond_plates: bool = False) -> None:
        rule, demands = self.run.rules[AXIAL_BENDING + own], self.demands
        bare = self.given.is_bare(rows, demands.forces.stations[rows]) if beyond_plates else None
        for batch, at in demands.for_bending(rows, bare):
            here = rows[batch]
            known = demands.inputs(here, at, _of(section, batch), rule)
            remarks = [BRACED_BAY if tied else None for tied in demands.tied[here].tolist()]
            if bare is not None:
                remarks = [BEYOND_PLATES] * len(here)
                acts = bare[batch[:, None, None], np.atleast_3d(at)[..., :1]]
                known |= {name: known[name] * acts for name in known.keys() & {"P_u", "M_u3", "M_u2", "M_peak2"}}
            self.recorder(self.run, rule, demands.subjects(here, at, remarks), known)

    def _shear(self, own: Family, rows: Ints, section: Mapping[str, Floats]) -> None:
        axial, rule, demands = self.run.rules[AXIAL_BENDING + own], self.run.rules[shear_id(own)], self.demands
        # A pipe takes the resultant of its shears, and a rule that has torsion adds it to them.
        for batch, at in demands.for_shear(rows, apart=own != Family.PIPE and self.method.slight_torsion is not None):
            here, figures = rows[batch], _of(section, batch)
            found = self.recorder(self.run, rule, demands.subjects(here, at), demands.inputs(here, at, figures, rule))
            self._torsion(axial, rule, found, here, figures)

    def _torsion(self, axial: Rule, shear: Rule, found: Findings, rows: Ints, section: Mapping[str, Floats]) -> None:
        slight, demands = self.method.slight_torsion, self.demands
        if slight is None:
            return
        twisted = np.flatnonzero(largest(demands.forces.T[rows]) > slight * found.values["phiT_n"])
        if len(twisted):
            rows, section = rows[twisted], _of(section, twisted)
            steps = {**demands.evaluate(axial, rows, section), **demands.evaluate(shear, rows, section)}
            steps["T_u"] = demands.forces.T[rows]
            self.recorder(self.run, self.run.rules[TORSION[0]], demands.subjects(rows, demands.everywhere(rows)), steps)

    def _slenderness(self, rows: Ints, section: Mapping[str, Floats]) -> None:
        demands = self.demands
        beam = self.run.building.members.kind[demands.members[rows]] == MemberKind.BEAM
        struts = np.flatnonzero(~beam | (largest(demands.compression[rows]) > _STRUT * section["F_y"] * section["A_g"]))
        if len(rows := rows[struts]):
            lengths = {f"K_{axis}": K[rows] for axis, K in demands.unbraced.K.items()}
            lengths |= {f"L_{axis}": L[rows] for axis, L in demands.unbraced.L.items()}
            known = _of(section, struts) | lengths | {"seismic_brace": demands.seismic_brace[rows]}
            subjects = Subjects(demands.names(rows))
            P_u = demands.compression[rows].max(axis=2)
            self.recorder(self.run, self.run.rules[SLENDERNESS[0]], subjects, known | {"P_u": P_u})


def _of(section: Mapping[str, Floats], places: Ints) -> dict[str, Floats]:
    return {name: values[places] for name, values in section.items()}
