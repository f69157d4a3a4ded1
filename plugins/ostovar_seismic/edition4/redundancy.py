"""The redundancy factor, by the count of bays or else by the removal of elements."""

import numpy as np

from ostovar.plugin import (
    AXES,
    WHOLE_BUILDING,
    AreaKind,
    Axis,
    Distance,
    Flag,
    Floats,
    Footing,
    Info,
    NonNegative,
    Number,
    Positive,
    Run,
    Text,
    cases,
    let,
    rule,
)
from ostovar_seismic.basis import basis_of
from ostovar_seismic.edition4 import EDITION
from ostovar_seismic.edition4.removal import counted_storeys, survives_removal
from ostovar_seismic.framing import bay_offsets
from ostovar_seismic.layout.elements import NEAR, ElementKind
from ostovar_seismic.layout.storeys import Layout
from ostovar_seismic.levels import Levels
from ostovar_seismic.regularity.findings import IN_PLAN, Regularity
from ostovar_seismic.text import say
from ostovar_seismic.torsion import LateralLoads

_PARALLEL = np.cos(np.radians(5))


@rule(
    id="seismic.redundancy",
    edition=EDITION,
    clause="3-3-2?",
    title=Text("Redundancy factor", "ضریب نامعینی"),
    footing=Footing.RECALLED,
    parameters={"rho_max": 1.2, "n_min": 3, "H_min": "10 m", "n_b_min": 2},
    symbols={
        "regular": say("the building is regular in plan"),
        "n_b": say("fewest bays of the lateral system on one side of the centre of mass, in any storey that counts"),
        "spare": say("the removal of one element was tried, and every storey can spare it"),
        "n_b_min": say("bays needed on each side"),
        "n_min": say("fewest storeys at which the factor applies"),
        "H_min": say("least height at which the factor applies"),
        "rho_max": say("factor of a building with little redundancy"),
        "rho": say("redundancy factor"),
    },
)
def redundancy_factor(
    n_s: Positive[Number], H: Positive[Distance], regular: Flag, n_b: NonNegative[Number], spare: Flag, n_min: Number,
    H_min: Distance, n_b_min: Number, rho_max: Number,
) -> Info:  # fmt: skip
    low, enough = (n_s < n_min) | (H < H_min), regular & (n_b >= n_b_min)
    return Info(
        let("rho", cases((low | enough | spare, 1), otherwise=rho_max)),
        remarks={
            low: say("The building is low."),
            enough: say("The plan is regular, with enough bays on each side of the centre of mass."),
            spare: say("Any one element can be removed with no great loss of strength and no extreme torsion."),
            ~spare: say("The plan is irregular or has too few bays, and no removal of elements shows redundancy."),
        },
    )


def redundancy(run: Run) -> float:
    levels, regular = run.need(Levels), not run.need(Regularity).has(*IN_PLAN)
    inputs = {"n_s": levels.count, "H": round(levels.H, 6), "regular": regular, "n_b": _fewest_bays(run)}
    spare = bool(run.steps(redundancy_factor, **inputs, spare=False)["rho"] > 1) and survives_removal(run)
    return float(run.check(redundancy_factor, [WHOLE_BUILDING], **inputs, spare=spare).values["rho"][0])


def _fewest_bays(run: Run) -> float:
    levels, lateral, counts = run.need(Levels), run.need(LateralLoads), []
    if len(lateral.directions) < len(AXES):
        return 0
    for across, axis in zip((1, 0), AXES, strict=True):
        system = basis_of(run, axis).system
        storeys, framed = bay_offsets(run.building, axis, "-braced-" in system)
        for full in counted_storeys(run, axis).tolist():
            storey = int(levels.storeys[levels.full_storeys[full]])
            if "-walls-" in system:
                offsets, bays = _wall_bays(run, full, axis)
            else:
                offsets = framed[storeys == storey]
                bays = np.ones(len(offsets))
            sides = offsets - lateral.masses.centre[storey, across]
            # A frame through the centre of mass is on neither side of it.
            margin = 0.05 * lateral.masses.extent[storey, across]
            counts += [float(bays[sides > margin].sum()), float(bays[sides < -margin].sum())]
    return round(min(counts, default=0), 6)


def _wall_bays(run: Run, storey: int, axis: Axis) -> tuple[Floats, Floats]:
    """Where each wall stands, and its length over the storey's height. A panel with a hole in it is left out."""
    building, layout, along = run.building, run.need(Layout), AXES.index(axis)
    elements, foot, top = layout.elements, layout.feet[storey], layout.tops[storey]
    whole = (elements.kind == ElementKind.WALL) & (elements.foot < foot + NEAR) & (elements.top > top - NEAR)
    ends = elements.ends[whole & (abs(elements.headings[:, along]) >= _PARALLEL)]
    holes = [building.joints.xyz[list(a.corners)].mean(axis=0) for a in building.areas if a.kind is AreaKind.OPENING]
    for hole in (hole for hole in holes if foot + NEAR < hole[2] < top - NEAR):
        beside = (ends[:, :, along] - hole[along]).prod(axis=1) > 0
        ends = ends[beside | (abs(ends[:, 0, 1 - along] - hole[1 - along]) > NEAR)]
    return ends[:, :, 1 - along].mean(axis=1), np.ptp(ends[:, :, along], axis=1) / (top - foot)
