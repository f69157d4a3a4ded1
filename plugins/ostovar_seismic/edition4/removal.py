"""Redundancy by the removal of one element: no great loss of strength, and no extreme torsion."""

from dataclasses import replace

import numpy as np

from ostovar.plugin import (
    AXES,
    Axis,
    DesignModel,
    Flags,
    Floats,
    Footing,
    Force,
    Info,
    Ints,
    MemberKind,
    Modifier,
    NonNegative,
    Number,
    Positive,
    Run,
    Text,
    Unstable,
    cases,
    let,
    rule,
)
from ostovar_seismic.basis import basis_of
from ostovar_seismic.dual import GONE
from ostovar_seismic.edition4 import EDITION
from ostovar_seismic.edition4.facts import accidental_torsion
from ostovar_seismic.edition4.irregularity import torsion
from ostovar_seismic.layout.elements import ElementKind
from ostovar_seismic.layout.storeys import Layout
from ostovar_seismic.levels import Levels
from ostovar_seismic.regularity.findings import Irregularity, Regularity
from ostovar_seismic.text import say
from ostovar_seismic.torsion import LateralLoads, end_drifts, shears, shifted_cases

_CUT = 0.4
"""A storey is cut at this share of its height, clear of stair beams and of the crossing of braces."""
_HOLDS = say("1 when the storey can spare any one element")


@rule(
    id="seismic.removal-strength",
    edition=EDITION,
    clause="3-3-2?",
    title=Text("Strength lost with one element", "کاهش مقاومت طبقه با حذف یک عضو"),
    footing=Footing.RECALLED,
    parameters={"s_max": 0.33},
    symbols={
        "V_2": say("shear in the two columns or braces that take the most; one removal disables no more"),
        "V_s": say("storey shear"),
        "s": say("greatest share of the storey's strength that is lost"),
        "s_max": say("greatest loss allowed"),
        "holds": _HOLDS,
    },
)
def removal_strength(V_2: NonNegative[Force], V_s: Positive[Force], s_max: Number) -> Info:
    return Info(let("holds", cases((let("s", V_2 / V_s) <= s_max, 1), otherwise=0)))


@rule(
    id="seismic.removal-torsion",
    edition=EDITION,
    clause="3-3-2?",
    title=Text("Torsion without one element", "پیچش با حذف یک عضو"),
    footing=Footing.RECALLED,
    symbols={
        "r": say("greatest ratio of an end's drift to the mean of both, with one element gone from each storey"),
        "r_max": say("ratio beyond which torsion is extreme"),
        "holds": _HOLDS,
    },
)
def removal_torsion(r: NonNegative[Number], r_max: Positive[Number]) -> Info:
    return Info(let("holds", cases((r <= r_max, 1), otherwise=0)))


def counted_storeys(run: Run, axis: Axis) -> Ints:
    """Which of the full storeys take enough of the base shear to be tested."""
    shear = shears(run.need(LateralLoads).directions[axis].forces)
    return np.flatnonzero(shear[run.need(Levels).full_storeys] > run.tables["redundancy"]["shear_share"] * shear[0])


def survives_removal(run: Run) -> bool:
    """Of frames and braces. It stops at the first test that is not met, since the later ones need analyses."""
    walled = any(basis_of(run, axis).has("-walls-") for axis in AXES)
    if walled or len(run.need(LateralLoads).directions) < len(AXES):
        return False
    if run.need(Regularity).has(Irregularity.EXTREME_TORSION) or not all(_keeps_strength(run, axis) for axis in AXES):
        return False
    return all(_keeps_straight(run, axis, side) for axis in AXES for side in (1, -1))


def _keeps_strength(run: Run, axis: Axis) -> bool:
    """Each member is checked for its own shear, so the others can carry at least all the rest."""
    building, layout, counted = run.building, run.need(Layout), counted_storeys(run, axis)
    own, along = run.need(LateralLoads).directions[axis], AXES.index(axis)
    members = building.select(MemberKind.COLUMN, MemberKind.BRACE)
    forces = run.analyse(run.need(DesignModel).variant, own.cases).forces(members)
    local = np.stack((forces.P, forces.V2, forces.V3), axis=1)
    pushes = np.einsum("mi,misc->msc", abs(building.axes[members, :, along]), abs(local)).max(axis=(1, 2))
    V_2 = [np.sort(pushes[_crossing(run, members, storey)])[-2:].sum() for storey in counted]
    V_s = shears(own.forces)[run.need(Levels).full_storeys[counted]]
    names = [f"{layout.names[storey]}/{axis}" for storey in counted]
    return bool(all(V_2) and run.check(removal_strength, names, V_2=V_2, V_s=V_s).values["holds"].all())


def _keeps_straight(run: Run, axis: Axis, side: int) -> bool:
    """Every storey at once loses the element that does most against twisting on this side of its centre of mass."""
    building, lateral, whole = run.building, run.need(LateralLoads), run.need(DesignModel).variant
    modifiers = np.array(building.members.modifiers if whole.modifiers is None else whole.modifiers)
    for member in (removed := _most_needed(run, axis, side)):
        modifiers[member, Modifier.A if building.members.kind[member] == MemberKind.BRACE else Modifier.I33] *= GONE
    across = lateral.masses.extent[run.need(Levels).storeys, 1 - AXES.index(axis)]
    eccentricity = run.parameters(accidental_torsion)["c_e"] * across
    loads = shifted_cases(run, lateral.masses, axis, lateral.directions[axis].forces, eccentricity)
    variant = replace(whole, name="one element gone", modifiers=modifiers)
    try:
        response = run.analyse(variant, loads)
    except Unstable:
        return False
    if removed:
        run.structure.forget(variant)
    drifts = end_drifts(run.need(Levels), {axis: lateral.columns.sways(axis, response.displacements)})[1]
    r = (drifts["Delta_max"] / np.maximum(drifts["Delta_avg"], 1e-12)).max(initial=0)
    subject = f"{axis}/{'+' if side > 0 else '-'}{AXES[1 - AXES.index(axis)]}"
    return bool(run.check(removal_torsion, [subject], r=r, r_max=run.parameters(torsion)["extreme"]).values["holds"][0])


def _most_needed(run: Run, axis: Axis, side: int) -> list[int]:
    building, layout, lateral = run.building, run.need(Layout), run.need(LateralLoads)
    elements, across, found = layout.elements, 1 - AXES.index(axis), []
    rows = np.flatnonzero(elements.resist(axis) & (elements.kind != ElementKind.WALL))
    members, is_brace = elements.index[rows], elements.kind[rows] == ElementKind.BRACE
    forces = run.analyse(run.need(DesignModel).variant, lateral.directions[axis].cases[:1]).forces(members)
    moment, middle = abs(forces.M3).max(axis=(1, 2)), elements.ends[rows, :, across].mean(axis=1)
    by_brace = abs(forces.P).max(axis=(1, 2)) * abs(building.axes[members, 0, 1 - across])
    for storey in counted_storeys(run, axis).tolist():
        height, own = layout.tops[storey] - layout.feet[storey], layout.storeys[storey]
        # A beam's two end moments, over the storey's height, are the shear that it resists.
        by_beam: Floats = 2 * moment / height
        arm = side * (middle - lateral.masses.centre[own[-1], across])
        within = np.where(is_brace, _crossing(run, members, storey), np.isin(elements.storey[rows], own))
        torque = np.where(is_brace, by_brace, by_beam) * arm * within
        found += [int(members[torque.argmax()])] if (torque > 0).any() else []
    return found


def _crossing(run: Run, members: Ints, storey: int) -> Flags:
    layout, z = run.need(Layout), run.building.joints.xyz[run.building.members.ends[members], 2]
    cut = layout.feet[storey] + _CUT * (layout.tops[storey] - layout.feet[storey])
    return np.asarray((z.min(axis=1) < cut) & (z.max(axis=1) >= cut))
