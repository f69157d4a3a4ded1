"""Redundancy by the removal of one element: no great loss of strength, and no extreme torsion."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ostovar.plugin import (
    AXES,
    Axis,
    DesignModel,
    Flags,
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
from ostovar_seismic.edition4.irregularity import torsion
from ostovar_seismic.layout.elements import ElementKind
from ostovar_seismic.layout.storeys import Layout
from ostovar_seismic.levels import Levels
from ostovar_seismic.regularity.findings import Irregularity, Regularity
from ostovar_seismic.text import say
from ostovar_seismic.torsion import LateralLoads, end_drifts, shears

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
    if run.need(Regularity).has(Irregularity.EXTREME_TORSION) or not _keeps_strength(run):
        return False
    return all(_keeps_straight(run, axis, side, removed) for axis, side, removed in _most_needed(run))


def _keeps_strength(run: Run) -> bool:
    """Each member is checked for its own shear, so the others can carry at least all the rest."""
    building, layout, lateral = run.building, run.need(Layout), run.need(LateralLoads)
    members, (in_x, in_y) = building.select(MemberKind.COLUMN, MemberKind.BRACE), lateral.cases.values()
    forces, crossing = run.analyse(run.need(DesignModel).variant, in_x + in_y).forces(members), _crossing(run, members)
    local = abs(np.stack((forces.P, forces.V2, forces.V3), axis=1))
    for along, (axis, own) in enumerate(zip(AXES, np.split(local, [len(in_x)], axis=-1), strict=True)):
        pushes = np.einsum("mi,misc->msc", abs(building.axes[members, :, along]), own).max(axis=(1, 2))
        counted = counted_storeys(run, axis)
        V_2 = np.sort(pushes * crossing[counted])[:, -2:].sum(axis=1)
        V_s = shears(lateral.directions[axis].forces)[run.need(Levels).full_storeys[counted]]
        names = [f"{layout.names[storey]}/{axis}" for storey in counted]
        if not (V_2.all() and run.check(removal_strength, names, V_2=V_2, V_s=V_s).values["holds"].all()):
            return False
    return True


def _keeps_straight(run: Run, axis: Axis, side: int, removed: Ints) -> bool:
    building, lateral, whole = run.building, run.need(LateralLoads), run.need(DesignModel).variant
    modifiers = np.array(building.members.modifiers if whole.modifiers is None else whole.modifiers)
    for member in removed.tolist():
        modifiers[member, Modifier.A if building.members.kind[member] == MemberKind.BRACE else Modifier.I33] *= GONE
    variant = replace(whole, name="one element gone", modifiers=modifiers)
    try:
        response = run.analyse(variant, lateral.directions[axis].plain)
    except Unstable:
        return False
    if len(removed):
        run.structure.forget(variant)
    drifts = end_drifts(run.need(Levels), {axis: lateral.columns.sways(axis, response.displacements)})[1]
    r = (drifts["Delta_max"] / np.maximum(drifts["Delta_avg"], 1e-12)).max(initial=0)
    subject = f"{axis}/{'+' if side > 0 else '-'}{AXES[1 - AXES.index(axis)]}"
    return bool(run.check(removal_torsion, [subject], r=r, r_max=run.parameters(torsion)["extreme"]).values["holds"][0])


def _most_needed(run: Run) -> Iterator[tuple[Axis, int, Ints]]:
    """For each side of the centre of mass: the element of every storey that does most against twisting there."""
    building, layout, lateral = run.building, run.need(Layout), run.need(LateralLoads)
    elements, rows = layout.elements, np.flatnonzero(layout.elements.kind != ElementKind.WALL)
    members, is_brace = elements.index[rows], elements.kind[rows] == ElementKind.BRACE
    forces = run.analyse(run.need(DesignModel).variant, [own[0] for own in lateral.cases.values()]).forces(members)
    first, last = np.array([(own[0], own[-1]) for own in layout.storeys]).T[..., None]
    on_floor = (elements.storey[rows] >= first) & (elements.storey[rows] <= last)
    within = np.where(is_brace, _crossing(run, members), on_floor)
    for along, axis in enumerate(AXES):
        by_brace = abs(forces.P[..., along]).max(axis=1) * abs(building.axes[members, 0, along])
        # A beam's two end moments, over the storey's height, are the shear that it resists.
        by_beam = 2 * abs(forces.M3[..., along]).max(axis=1) / (layout.tops - layout.feet)[:, None]
        arm = elements.ends[rows, :, 1 - along].mean(axis=1) - lateral.masses.centre[last, 1 - along]
        torque = np.where(is_brace, by_brace, by_beam) * arm * (within & elements.resist(axis)[rows])
        for side in (1, -1):
            own = side * torque[counted_storeys(run, axis)]
            yield axis, side, members[[one.argmax() for one in own if (one > 0).any()]]


def _crossing(run: Run, members: Ints) -> Flags:
    """(full storeys, members)."""
    layout, z = run.need(Layout), run.building.joints.xyz[run.building.members.ends[members], 2]
    cut = (layout.feet + _CUT * (layout.tops - layout.feet))[:, None]
    return np.asarray((z.min(axis=1) < cut) & (z.max(axis=1) >= cut))
