"""The forces on each floor in its own plane, and whether it may be taken as rigid."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Annotated, TypeAlias

import numpy as np

from ostovar.plugin import (
    AXES,
    Axis,
    DiaphragmLoad,
    DiaphragmLoads,
    Distance,
    Flag,
    Floats,
    Force,
    Info,
    Length,
    NonNegative,
    NotApplicable,
    Number,
    Positive,
    PrintedIn,
    Rule,
    Run,
    Term,
    Text,
    cases,
    let,
    maximum,
    minimum,
    shared_rule,
)
from ostovar_seismic.base_shear import StaticMethod, is_sited
from ostovar_seismic.basis import basis_of
from ostovar_seismic.layout.storeys import Layout
from ostovar_seismic.levels import Levels
from ostovar_seismic.regularity.findings import IN_PLAN, Regularity
from ostovar_seismic.text import say, some
from ostovar_seismic.torsion import LateralLoads, shears, shifted_cases

MembraneStiffness = Annotated[Term, PrintedIn("kN/mm")]
Further: TypeAlias = Callable[[Run, Axis], Mapping[str, float]]
"""Gives the inputs that an edition's rule has beyond the shared one's."""


@shared_rule(
    "seismic.diaphragm-force",
    Text("Earthquake force on a diaphragm", "نیروی زلزله در دیافراگم"),
    V_i=say("sum of the earthquake forces at and above the level"),
    W_i=say("sum of the seismic weights at and above the level"),
    c_min=say("factor of the least force"),
    c_max=say("factor of the greatest force"),
    C_p=say("force as a share of the level's weight"),
    F_p=say("force on the diaphragm"),
    broken=say("the plan has a re-entrant corner, an irregular diaphragm or an out-of-plane offset"),
    stops=say("a lateral element stops or shifts in its plane"),
    A_min=say("least acceleration at which that counts"),
    c_tie=say("factor on the ties of such a building"),
    F_tie=say("force for the ties between the diaphragm and the lateral system"),
    F_col=say("force for the collectors"),
)
def diaphragm_force(
    w: Positive[Force], V_i: Positive[Force], W_i: Positive[Force], A: Positive[Number], I: Positive[Number],
    c_min: Number, c_max: Number,
) -> Info:  # fmt: skip
    return Info(bounded_force(w, V_i, W_i, A * I, c_min, c_max))


def bounded_force(w: Term, V_i: Term, W_i: Term, AI: Term, c_min: Term, c_max: Term) -> Term:
    return let("F_p", let("C_p", minimum(maximum(V_i / W_i, c_min * AI), c_max * AI)) * w)


@shared_rule(
    "seismic.diaphragm-rigidity",
    Text("Rigidity of a diaphragm", "صلبیت دیافراگم"),
    F_p=say("force on the diaphragm"),
    L=say("size of the floor across the force"),
    l=say("longest span of the floor between lines of the lateral system, or twice its overhang"),
    b=say("depth of the floor along the force"),
    Et=say("the floor's modulus times its thickness"),
    Delta=say("drift of the storey under the design forces"),
    regular=say("the building is regular in plan"),
    delta=say("the floor's own deflection, as a simple deep beam"),
    r=say("ratio of that deflection to the drift"),
    r_rigid=say("ratio under which a floor is rigid"),
    r_flexible=say("ratio beyond which a floor is flexible"),
    c_span=say("ratio of span to depth up to which a concrete floor of a regular building is rigid"),
    grade=say("0 when rigid, 1 when semi-rigid, 2 when flexible"),
)
def diaphragm_rigidity(
    F_p: Positive[Force], L: Positive[Distance], l: NonNegative[Distance], b: Positive[Distance],
    Et: Positive[MembraneStiffness], Delta: Positive[Length], regular: Flag, r_rigid: Number, r_flexible: Number,
    c_span: Number,
) -> Info:  # fmt: skip
    # Bending, 5wl⁴/384EI, and shear, 1.2wl²/8GA with G = E/2.4.
    delta = let("delta", F_p * l / (L * Et) * (5 / 32 * (l / b) ** 3 + 0.36 * l / b))
    r = let("r", delta / Delta)
    rigid, flexible = (r < r_rigid) | (regular & (l / b <= c_span)), r > r_flexible
    return Info(
        r,
        also=[let("grade", cases((rigid, 0), (flexible, 2), otherwise=1))],
        remarks={rigid: say("Rigid."), flexible: say("Flexible."), ~rigid: say("Semi-rigid.")},
    )


RIGIDITY_LIMITS: dict[str, float | str] = {"r_rigid": 0.5, "r_flexible": 2, "c_span": 3}


def diaphragm_loads(run: Run, force: Rule, method: StaticMethod, further: Further) -> DiaphragmLoads:
    """The other floors keep their storey forces, so that what a floor hands from one wall to another is in it."""
    if not is_sited(run):
        raise NotApplicable(say("The standard's earthquake is not worked out without a site."))
    lateral, levels, loads = run.need(LateralLoads), run.need(Levels), []
    for axis, direction in lateral.directions.items():
        steps = run.evaluate(force, **_force_inputs(run, axis, method, further))
        for level, (F_p, F_tie) in enumerate(zip(steps["F_p"], steps.get("F_tie", steps["F_p"]), strict=True)):
            forces = direction.forces.copy()
            forces[level] = max(F_p, forces[level])
            case = shifted_cases(run, lateral.masses, axis, forces, 0 * forces)[0]
            case = replace(case, name=f"{case.name}, Fp at {levels.names[level]}")
            loads.append(DiaphragmLoad(int(levels.storeys[level]), axis, case, float(F_tie / F_p)))
    return DiaphragmLoads(tuple(loads))


def _force_inputs(run: Run, axis: Axis, method: StaticMethod, further: Further) -> dict[str, Floats | float]:
    levels, basis = run.need(Levels), basis_of(run, axis)
    return {
        "w": levels.weights, "W_i": shears(levels.weights), "V_i": shears(method.forces(run, method.steps(run, axis))),
        "A": basis.A, "I": basis.importance, **further(run, axis),
    }  # fmt: skip


def check_diaphragms(run: Run, force: Rule, rigidity: Rule, method: StaticMethod, further: Further) -> None:
    if not is_sited(run):
        return
    run.not_verified(
        "diaphragms",
        say("The chords and collectors of diaphragms, and floors of no stated thickness. Their forces are given."),
    )
    soft: list[str] = []
    for axis in AXES:
        with run.guard(force, [axis]):
            names = [f"{name}/{axis}" for name in run.need(Levels).names]
            found = run.check(force, names, **_force_inputs(run, axis, method, further))
            if run.project.building:
                with run.guard(rigidity, [axis]):
                    soft += _not_rigid(run, rigidity, axis, found.values["F_p"])
    if soft:
        message = say(
            "The effect of floors that are not rigid, where the model takes them to be: {names}.", names=some(soft)
        )
        run.not_verified("flexible-diaphragms", message)


def _not_rigid(run: Run, rule: Rule, axis: Axis, forces: Floats) -> list[str]:
    layout, direction = run.need(Layout), run.need(LateralLoads).directions.get(axis)
    across, elements, rows = 1 - AXES.index(axis), layout.elements, {}
    for name, level, storeys, plan in zip(
        layout.names, run.need(Levels).full_storeys, layout.storeys, layout.plans, strict=True
    ):
        if not (direction and (sway := direction.sways[level]) and sway.centre[0] and plan.stiffness and plan.floor):
            continue
        own = elements.resist(axis) & np.isin(elements.storey, storeys)
        if len(lines := np.sort(elements.ends[own, :, across].mean(axis=1))):
            low, high = np.reshape(plan.outline.bounds, (2, 2))[:, across]
            span = max(np.diff(lines).max(initial=0), 2 * (lines[0] - low), 2 * (high - lines[-1]))
            depth = plan.floor / (high - low)
            rows[f"{name}/{axis}"] = forces[level], high - low, span, depth, plan.stiffness, sway.centre[0]
    if not rows:
        return []
    inputs = dict(zip(("F_p", "L", "l", "b", "Et", "Delta"), np.transpose(list(rows.values())), strict=True))
    grades = run.check(rule, list(rows), **inputs, regular=not run.need(Regularity).has(*IN_PLAN)).values["grade"]
    return [name for name, grade in zip(rows, grades, strict=True) if grade]
