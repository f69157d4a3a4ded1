"""Reads each storey's drift and gravity load for the rules of drift and stability."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from ostovar.plugin import (
    AXES,
    Axis,
    Check,
    DesignModel,
    Flags,
    Floats,
    LoadCase,
    Rule,
    Run,
    Term,
    Text,
    Unsupported,
    Variant,
    let,
    minimum,
    static_results,
)
from ostovar_seismic.base_shear import StaticMethod, is_sited
from ostovar_seismic.basis import basis_of
from ostovar_seismic.dynamic import Dynamics, spectrum_sways
from ostovar_seismic.levels import Levels
from ostovar_seismic.stiffness import first_order
from ostovar_seismic.sway import Sway
from ostovar_seismic.text import say
from ostovar_seismic.torsion import LateralLoads, displacements, shears, shifted_cases

DRIFT_SHEAR = Text("Base shear for drift", "برش پایه برای کنترل تغییر مکان جانبی")
DRIFT = Text("Storey drift", "تغییر مکان جانبی نسبی طبقه")
STABILITY_INDEX = Text("Stability index", "شاخص پایداری")
SYMBOLS = {
    "T_d": say("period for drift, without the cap of the design period"),
    "Delta_cm": say("elastic drift at the centre of mass, with P-delta"),
    "Delta_edge": say("elastic drift at the edge of the building, with P-delta"),
    "Delta_M": say("inelastic design drift"),
    "Delta_a": say("allowed drift"),
    "c_low": say("allowed drift ratio of a low building"),
    "c_tall": say("allowed drift ratio of a taller building"),
    "P": say("the P-delta load at and above the level"),
    "Delta_1": say("first-order drift at the centre of mass"),
    "Delta_2": say("that drift with P-delta, by hand; the analysis includes P-delta whatever the index"),
    "V_s": say("storey shear that causes that drift"),
    "theta": say("stability index"),
    "theta_max": say("greatest stability index allowed"),
    "c_theta": say("factor of the greatest stability index"),
    "theta_cap": say("upper bound of the greatest stability index"),
}


def stability(P: Term, Delta_1: Term, V_s: Term, h: Term, limit: Term) -> Check:
    theta, theta_max = let("theta", P * Delta_1 / (V_s * h)), let("theta_max", limit)
    return Check(theta, theta_max, also=[let("Delta_2", Delta_1 / (1 - minimum(theta, theta_max)))])


@dataclass(frozen=True, eq=False)
class Storeys:
    """Those whose drift can be read, under one direction's forces."""

    names: list[str]
    cases: list[str]
    sways: list[Sway]
    read: Flags
    """Which of the levels they are."""

    @property
    def h(self) -> list[float]:
        return [sway.h for sway in self.sways]

    @property
    def centre(self) -> Floats:
        """(storeys, cases)."""
        return np.array([sway.centre for sway in self.sways])

    @property
    def edge(self) -> Floats:
        return np.array([sway.worst for sway in self.sways])


@dataclass(frozen=True, eq=False)
class DriftForces:
    """The forces for drift and separation, and the storeys' sway under them with P-delta."""

    steps: dict[Axis, dict[str, Floats]]
    """Of the rule that gives their base shear."""
    storeys: dict[Axis, Storeys]


@dataclass(frozen=True, eq=False)
class Stability:
    """The storeys' first-order sway under the design forces at the centres of mass."""

    storeys: dict[Axis, Storeys]
    carried: Floats
    """By level: the P-delta load at and above it."""


def check_shears(run: Run, drift_shear: Rule, method: StaticMethod) -> None:
    for axis in AXES if is_sited(run) else ():
        with run.guard(drift_shear, [axis]):
            run.check(drift_shear, [axis], **method.inputs_of(run, drift_shear, axis))


def find_forces(run: Run, drift_shear: Rule, method: StaticMethod) -> DriftForces:
    axes = run.need(LateralLoads).directions
    steps = {axis: run.evaluate(drift_shear, **method.inputs_of(run, drift_shear, axis)) for axis in axes}
    return DriftForces(steps, _under_forces(run, {axis: method.forces(run, steps[axis]) for axis in axes}))


def _under_forces(run: Run, forces: Mapping[Axis, Floats]) -> dict[Axis, Storeys]:
    """With P-delta and accidental torsion. The design forces themselves are not solved again."""
    if run.need(Dynamics).design:
        return {axis: _storeys(run, axis, *spectrum_sways(run, axis, float(own.sum()))) for axis, own in forces.items()}
    lateral = run.need(LateralLoads)
    loads = {
        axis: shifted_cases(run, lateral.masses, axis, forces[axis], own.eccentricity)
        for axis, own in lateral.directions.items()
        if not np.allclose(forces[axis], own.forces)
    }
    return {axis: swaying(run, axis, run.need(DesignModel).variant, lateral.cases | loads) for axis in forces}


def swaying(run: Run, axis: Axis, variant: Variant, loads: Mapping[Axis, list[LoadCase]]) -> Storeys:
    sways = run.need(LateralLoads).columns.sways(axis, displacements(run, variant, loads)[axis])
    return _storeys(run, axis, [case.name for case in loads[axis]], sways)


def _storeys(run: Run, axis: Axis, cases: list[str], sways: list[Sway | None]) -> Storeys:
    names = [f"{name}/{axis}" for name, sway in zip(run.need(Levels).names, sways, strict=True) if sway]
    if not names:
        raise _unread()
    return Storeys(names, cases, list(filter(None, sways)), np.array([bool(s) for s in sways]))


def drifting(run: Run, rule: Rule, axis: Axis) -> Storeys:
    """Under the forces for drift. A level that cannot be read is recorded as such."""
    # Torsion in either direction moves the check to the edge, so each direction needs both systems.
    for each in AXES:
        basis_of(run, each)
    storeys = run.need(DriftForces).storeys[axis]
    run.skip(rule, [f"{name}/{axis}" for name in np.extract(~storeys.read, run.need(Levels).names)], _unread())
    return storeys


def find_stability(run: Run) -> Stability:
    centred = {axis: own[:1] for axis, own in run.need(LateralLoads).cases.items()}
    storeys = {axis: swaying(run, axis, first_order(run), centred) for axis in centred}
    return Stability(storeys, _carried(run, run.need(DesignModel).variant.p_delta))


def _carried(run: Run, gravity: LoadCase | None) -> Floats:
    levels, variant = run.need(Levels), first_order(run)
    if not gravity:
        return shears(levels.weights)
    run.analyse(variant, [gravity])
    forces = static_results(run.structure, variant, run.need(LateralLoads).masses, [gravity]).storey_forces
    # Half of the storey's own columns and walls sways with its top.
    return np.asarray(np.maximum(forces[levels.storeys, :, 0, 0].mean(axis=1), 0))


def stability_inputs(run: Run, axis: Axis, gravity: LoadCase | None = None) -> tuple[list[str], dict[str, Floats]]:
    """P, Delta_1, V_s and h, under the design forces. By default, P is the P-delta load."""
    found = run.need(Stability)
    storeys, carried = found.storeys[axis], _carried(run, gravity) if gravity else found.carried
    return storeys.names, {
        "P": carried[storeys.read],
        "Delta_1": storeys.centre[:, 0],
        "V_s": shears(run.need(LateralLoads).directions[axis].forces)[storeys.read],
        "h": np.array(storeys.h),
    }


def _unread() -> Unsupported:
    return Unsupported(say("A storey has no columns, so its drift cannot be read."))
