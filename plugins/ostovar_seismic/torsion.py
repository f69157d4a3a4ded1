"""The storey forces on a model, with their accidental eccentricity and its amplification."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from itertools import accumulate, product

import numpy as np

from ostovar.plugin import (
    WHOLE_BUILDING,
    Axis,
    DesignModel,
    Distance,
    Flag,
    Floats,
    Force,
    Info,
    Length,
    LoadCase,
    Masses,
    NonNegative,
    NotApplicable,
    Number,
    Positive,
    Rule,
    Run,
    Text,
    Variant,
    cases,
    let,
    maximum,
    minimum,
    shared_rule,
)
from ostovar_seismic.base_shear import StaticMethod, is_sited
from ostovar_seismic.basis import known_bases
from ostovar_seismic.centres import Centres
from ostovar_seismic.levels import LOWEST_STOREY, Levels
from ostovar_seismic.periods import sway_axes
from ostovar_seismic.regularity.findings import Irregularity, stated
from ostovar_seismic.sway import Columns, Sway
from ostovar_seismic.text import say

_Sways = Mapping[Axis, list[Sway | None]]
_STILL = 1e-9
"""Stands for no motion at all, in metres, so that a ratio of two motions is finite."""


@shared_rule(
    "seismic.accidental-torsion",
    Text("Accidental torsion", "پیچش اتفاقی"),
    L=say("size of the floor across the force"),
    u_max=say("the larger displacement of the floor's two ends"),
    u_avg=say("the mean displacement of the two ends"),
    c_e=say("accidental eccentricity as a share of the plan"),
    A_max=say("greatest amplification"),
    A_j=say("amplification of the accidental eccentricity"),
    e_a=say("accidental eccentricity, to either side"),
    M_a=say("accidental torque on the level"),
)
def accidental_torsion(
    F: Force, L: NonNegative[Distance], twists: Flag, u_max: NonNegative[Length], u_avg: Positive[Length],
    c_e: Number, A_max: Number,
) -> Info:  # fmt: skip
    growth = (u_max / (1.2 * u_avg)) ** 2
    A_j = let("A_j", cases((twists, minimum(maximum(growth, 1), A_max)), otherwise=1))
    return Info(let("M_a", F * let("e_a", c_e * A_j * L, "m")))


@shared_rule(
    "seismic.torsion-exemption",
    Text("Exemption from accidental torsion", "معافیت از محاسبه پیچش"),
    s=say("greatest distance between a floor's centres of mass and rigidity, as a share of its plan"),
    s_max=say("limit of s"),
    n_max=say("most storeys of an exempt building"),
    H_max=say("height under which a building is exempt"),
    exempt=say("1 when accidental torsion may be left out"),
)
def torsion_exemption(
    n_s: Positive[Number], H: Positive[Distance], s: NonNegative[Number], n_max: Number, H_max: Distance, s_max: Number
) -> Info:
    exempt = ((n_s <= n_max) | (H < H_max)) & (s < s_max)
    allowed = say("Accidental torsion may be left out. It is applied unless `seismic.accidental_torsion` is false.")
    return Info(let("exempt", cases((exempt, 1), otherwise=0)), remarks={exempt: allowed})


@dataclass(frozen=True)
class TorsionRules:
    """One edition's."""

    irregularity: Rule
    accidental: Rule
    exemption: Rule


@dataclass(frozen=True, eq=False)
class Direction:
    """The earthquake along one axis. Arrays are by level."""

    forces: Floats
    eccentricity: Floats
    """Accidental, as a length, after its amplification."""
    cases: list[LoadCase]
    """As `shifted_cases` gives them, at that eccentricity."""
    plain: list[LoadCase]
    """The same, at the unamplified eccentricity."""
    sways: list[Sway | None]
    """Under `plain`."""


@dataclass(frozen=True, eq=False)
class LateralLoads:
    masses: Masses
    columns: Columns
    directions: Mapping[Axis, Direction]
    twists: bool
    """The building is torsionally irregular."""

    @property
    def cases(self) -> dict[Axis, list[LoadCase]]:
        return {axis: own.cases for axis, own in self.directions.items()}


def shears(forces: Floats) -> Floats:
    return forces[::-1].cumsum()[::-1]


def displacements(run: Run, variant: Variant, loads: Mapping[Axis, list[LoadCase]]) -> dict[Axis, Floats]:
    """Under each direction's loads, which are solved together."""
    moved = run.analyse(variant, [case for own in loads.values() for case in own]).displacements
    ends = accumulate(map(len, loads.values()))
    return {axis: moved[..., end - len(own) : end] for (axis, own), end in zip(loads.items(), ends, strict=True)}


def lateral_loads(run: Run, method: StaticMethod, rules: TorsionRules) -> LateralLoads:
    building = run.building
    if not known_bases(run) or not sway_axes(building) or (masses := run.need(Levels).masses) is None:
        raise NotApplicable(say("The standard's earthquake is not worked out without a site."))
    levels, variant = run.need(Levels), run.need(DesignModel).variant
    columns, share = Columns(building, masses, levels.storeys), run.parameters(rules.accidental)["c_e"]
    forces = {axis: method.forces(run, method.steps(run, axis)) for axis in sway_axes(building)}
    widths = {axis: masses.extent[levels.storeys, 1 if axis == "x" else 0] * building.active[5] for axis in forces}
    shifted = {axis: shifted_cases(run, masses, axis, forces[axis], share * widths[axis]) for axis in forces}
    plain = {
        axis: Direction(forces[axis], share * widths[axis], shifted[axis], shifted[axis], columns.sways(axis, moved))
        for axis, moved in displacements(run, variant, shifted).items()
    }

    twists = stated(run, Irregularity.TORSION)
    if twists is None:
        drifts = end_drifts(levels, {axis: one.sways for axis, one in plain.items()})[1]
        twists = bool(run.steps(rules.irregularity, **drifts)["grade"].any())
    if _left_out(run, rules.exemption, twists):
        centred = {axis: replace(d, eccentricity=0 * d.forces, cases=d.cases[:1]) for axis, d in plain.items()}
        return LateralLoads(masses, columns, centred, twists)

    directions = {}
    for axis, one in plain.items():
        judged, ends = _judged(levels, one.sways), np.empty((len(one.forces), 2))
        for level, sway in enumerate(one.sways):
            ends[level] = _most_uneven(sway.end_displacements) if sway else _STILL
        found = run.check(
            rules.accidental, [f"{name}/{axis}" for name in levels.names], F=one.forces, L=widths[axis],
            twists=[twists and level in judged for level in range(len(ends))], u_max=ends[:, 0], u_avg=ends[:, 1],
        ).values  # fmt: skip
        amplified = (found["A_j"] > 1).any()
        loads = shifted_cases(run, masses, axis, one.forces, found["e_a"]) if amplified else one.cases
        directions[axis] = replace(one, eccentricity=found["e_a"], cases=loads)
    return LateralLoads(masses, columns, directions, twists)


def end_drifts(levels: Levels, sways: _Sways) -> tuple[list[str], dict[str, Floats]]:
    """The subjects and inputs of the test for torsional irregularity."""
    rows = {
        f"{levels.names[level]}/{axis}": _most_uneven(sway.end_drifts)
        for axis, own in sways.items()
        for level, sway in _judged(levels, own).items()
    }
    larger, mean = np.reshape(list(rows.values()), (-1, 2)).T
    return list(rows), {"Delta_max": larger, "Delta_avg": mean}


def record_exemption(run: Run, exemption: Rule) -> None:
    if run.project.building and is_sited(run):
        with run.guard(exemption, [WHOLE_BUILDING]):
            _is_exempt(run, exemption)


def _is_exempt(run: Run, exemption: Rule) -> bool:
    levels, s = run.need(Levels), run.need(Centres).greatest_share
    return bool(run.check(exemption, [WHOLE_BUILDING], n_s=levels.count, H=levels.H, s=s).values["exempt"][0])


def _left_out(run: Run, exemption: Rule, twists: bool) -> bool:
    if run.settings.seismic.accidental_torsion or not run.building.active[5]:
        return False
    if _is_exempt(run, exemption) and not twists:
        run.assume(say("Accidental torsion is left out, as the project asks and the standard allows."))
        return True
    run.warn("torsion", say("`seismic.accidental_torsion` is false, but the building is not exempt. It is applied."))
    return False


def _judged(levels: Levels, sways: list[Sway | None]) -> dict[int, Sway]:
    """A penthouse or a plinth drifts so little that the ratio of its ends says nothing."""
    return {n: sway for n, sway in enumerate(sways[: levels.roof + 1]) if sway and sway.h > LOWEST_STOREY}


def _most_uneven(ends: Floats) -> tuple[float, float]:
    """From (2, cases): the larger end and the mean of both, in the case where their ratio is greatest."""
    cases = [(max(abs(one), abs(other)), max(abs(one + other) / 2, _STILL)) for one, other in ends.T.tolist()]
    return max(cases, key=lambda pair: pair[0] / pair[1])


def shifted_cases(run: Run, masses: Masses, axis: Axis, forces: Floats, eccentricity: Floats) -> list[LoadCase]:
    """`EX` through the centres of mass; then, if there is an eccentricity, `EXp` and `EXn` toward +y and -y."""
    levels = run.need(Levels)
    force, torque = (levels.by_storey(run.building, values) for values in (forces, forces * eccentricity))
    fx, fy, mz = (force, 0 * force, -torque) if axis == "x" else (0 * force, force, torque)
    shifts = {"": 0, "p": 1, "n": -1} if torque.any() else {"": 0}
    return [masses.lateral_case(f"E{axis.upper()}{mark}", fx, fy, sense * mz) for mark, sense in shifts.items()]


def horizontal_terms(run: Run, rho: Mapping[Axis, float]) -> tuple[dict[LoadCase, float], ...]:
    """Each direction at both eccentricities and in both senses, with a share of the other in both senses."""
    loads, share = run.need(LateralLoads).cases, run.tables["orthogonal_share"]
    terms = []
    for axis, own in loads.items():
        across = [{loads[other][0]: sign * share * rho[other]} for other in loads if other != axis for sign in (1, -1)]
        terms += [{case: sign * rho[axis], **part} for case, sign, part in product(own[-2:], (1, -1), across or [{}])]
    if len(loads) > 1:
        run.assume(
            say(
                "Every member takes each direction's earthquake, at both accidental eccentricities (p and n in a "
                "combination's name), with {share:.0%} of the other direction's.",
                share=share,
            )
        )
    return tuple(terms)
