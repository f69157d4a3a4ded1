"""The static earthquake patterns: their coefficient, exponent and storeys."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import ArrayLike

from ostovar.plugin import (
    AXES,
    Axis,
    Check,
    Distance,
    Footing,
    Force,
    GravityLoads,
    LoadPattern,
    LoadRole,
    Number,
    Positive,
    Require,
    Run,
    StoreyForces,
    Text,
    Unsupported,
    audit,
    let,
    maximum,
)
from ostovar_seismic import edition3
from ostovar_seismic.audit import CHECKLIST
from ostovar_seismic.audit.entered import (
    LATERAL_LOAD,
    ROUNDING,
    TOLERANCE,
    coefficients,
    design_patterns,
    drift_patterns,
    has_earthquakes,
    level_factor,
    method_of,
    shaken_axes,
    sited_axes,
    static_patterns,
    storey_shears,
)
from ostovar_seismic.base_shear import shear_inputs
from ostovar_seismic.basis import basis_of
from ostovar_seismic.drifts import DriftForces
from ostovar_seismic.levels import Levels
from ostovar_seismic.periods import sway_axes
from ostovar_seismic.text import say

_C_E = say("least coefficient entered; for forces given by storey, their sum over W")
_LEVEL = say("factor from the level of the edition that the model was designed to")
_K_E = say("least exponent entered")


def _has_one(n_p: Number) -> Require:
    return Require(n_p >= 1)


@CHECKLIST.item(
    "static-patterns",
    Text("Each direction has a static earthquake", "وجود زلزله استاتیکی در هر راستا"),
    _has_one,
    remedy=say(
        "Add a pattern of type Seismic with User Coefficient along this direction. A spectrum analysis "
        "needs it too, for its scaling."
    ),
    menu="Define > Load Patterns",
    footing=Footing.SOURCED,
    scope=has_earthquakes,
    n_p=say("number of static earthquake patterns in this direction"),
)
def patterns_exist(run: Run) -> Iterator[audit.Entry]:
    roles = run.need(GravityLoads).roles
    unread = [
        one
        for name, one in run.building.patterns.items()
        if roles[name] is LoadRole.EARTHQUAKE and not one.lateral and (one.gap or one.loads)
    ]
    for axis in sway_axes(run.building):
        if (count := len(static_patterns(run, axis))) or not unread:
            yield audit.entry(axis, n_p=count)
        else:
            message = say(
                "Neither a coefficient nor storey forces are in the file for {names}.",
                names=audit.some([one.name for one in unread]),
            )
            yield audit.Entry(axis, Unsupported(message))


def entered_coefficients(run: Run, patterns: list[LoadPattern], axis: Axis) -> dict[str, float]:
    found = {name: abs(own.C) for name, own in coefficients(patterns).items()}
    for pattern in patterns:
        if isinstance(pattern.lateral, StoreyForces):
            found[pattern.name] = storey_shears(pattern.lateral)[axis] / run.need(Levels).W
    return found


def _least(values: dict[str, float]) -> tuple[str, float]:
    """The least value, after the names of those that have it."""
    least = min(values.values())
    return audit.some([name for name, value in values.items() if value <= least + 1e-9]), least


def _large_enough(C_e: Number, f: Number, C: Positive[Number], I: Number, R: Number, epsilon: Number) -> Check:
    implied = [let("I_e", I * f * C_e / C), let("R_e", R * C / maximum(f * C_e, 1e-6))]
    return Check(demand=let("C_req", (1 - epsilon) * C), capacity=f * C_e, also=implied)


@CHECKLIST.item(
    "entered-coefficient",
    Text("Entered seismic coefficient", "ضریب زلزله واردشده"),
    _large_enough,
    remedy=say(
        "Enter the standard's C as the Base Shear Coefficient of every pattern in this direction. The "
        "implied factors show where a slip may lie."
    ),
    menu=LATERAL_LOAD,
    footing=Footing.SOURCED,
    scope=has_earthquakes,
    clauses=("2-3-1", "3-3-1-1"),
    figures={"epsilon": 0.01},
    C_e=_C_E,
    f=_LEVEL,
    epsilon=TOLERANCE,
    C_req=say("least coefficient expected"),
    I_e=say("importance factor that the entry implies"),
    R_e=say("or the behaviour factor that it implies"),
)
def coefficient(run: Run) -> Iterator[audit.Entry]:
    # Raises what the project lacks, once for every item that needs the site.
    for axis in AXES:
        basis_of(run, axis)
    for axis in sited_axes(run):
        if entered := entered_coefficients(run, design_patterns(run, axis), axis):
            names, C_e = _least(entered)
            steps = method_of(run).steps(run, axis)
            yield audit.entry(axis, names, C_e=C_e, f=level_factor(run), **{name: float(steps[name]) for name in "CIR"})


def _steps_behind(run: Run, axis: Axis, C_e: float) -> dict[str, float]:
    """At the shortest period that gives no more than the entered C: the empirical one may always be used."""
    inputs, rule = shear_inputs(run, axis), method_of(run).base_shear
    periods = np.linspace(min(float(method_of(run).steps(run, axis)["T_a"]), inputs["T_an"]), inputs["T_an"], 50)
    tried: dict[str, ArrayLike] = {**inputs, "T_an": periods}
    steps = run.evaluate(rule, **tried)
    fits = steps["C"] <= 1.01 * level_factor(run) * C_e
    at = int(fits.argmax()) if fits.any() else -1
    return {name: float(values[at]) for name, values in steps.items() if np.ndim(values)}


def _steep_enough(k_e: Number, k: Number, k_max: Number, Delta_k: Number) -> Require:
    return Require((k_e >= k - Delta_k) & (k_e <= k_max))


@CHECKLIST.item(
    "entered-exponent",
    Text("Entered exponent of the distribution", "توان واردشده توزیع نیرو در ارتفاع"),
    _steep_enough,
    remedy=say("Enter the k of the same period as C, as the Building Height Exponent."),
    menu=LATERAL_LOAD,
    footing=Footing.SOURCED,
    scope=has_earthquakes,
    clauses=("2-3-9?", "3-3-6"),
    figures={"k_max": 2, "Delta_k": 0.02},
    k_e=_K_E,
    k=say("the standard's exponent, at the shortest period that gives the entered coefficient"),
    k_max=say("greatest exponent"),
    Delta_k=ROUNDING,
)
def exponent(run: Run) -> Iterator[audit.Entry]:
    for axis in sited_axes(run):
        if entered := coefficients(design_patterns(run, axis)):
            names, k_e = _least({name: own.k for name, own in entered.items()})
            steps = _steps_behind(run, axis, max(abs(own.C) for own in entered.values()))
            # A coefficient that no period gives is its own finding, and says nothing of the period.
            if steps["C"] > 1.01 * level_factor(run) * max(abs(own.C) for own in entered.values()):
                steps = _steps_behind(run, axis, np.inf)
            yield audit.entry(axis, names, k_e=k_e, k=steps.get("k", 1.0))


def _needs_no_top_force(F_t: Force, k_e: Number) -> Require:
    return Require((F_t <= 0) | (k_e > 1))


@CHECKLIST.item(
    "entered-top-force",
    Text("The added force at the roof is entered", "وارد شدن نیروی شلاقی بام"),
    _needs_no_top_force,
    remedy=say(
        "User Coefficient applies no added force at the roof. Enter the storey forces of this report as User Loads."
    ),
    menu=LATERAL_LOAD,
    footing=Footing.RECALLED,
    scope=has_earthquakes,
    only=edition3.EDITION,
    clauses=("2-3-9?",),
    k_e=_K_E,
)
def top_force(run: Run) -> Iterator[audit.Entry]:
    for axis in sited_axes(run):
        if entered := coefficients(design_patterns(run, axis)):
            names, k_e = _least({name: own.k for name, own in entered.items()})
            yield audit.entry(
                axis, names, k_e=k_e, F_t=_steps_behind(run, axis, max(abs(own.C) for own in entered.values()))["F_t"]
            )


def _spans_the_building(z_top: Distance, z_bottom: Distance, H: Distance) -> Require:
    return Require((z_top >= H) & (z_bottom <= 0))


@CHECKLIST.item(
    "pattern-storeys",
    Text("Top and bottom storey of the earthquake", "طبقه بالا و پایین الگوی زلزله"),
    _spans_the_building,
    remedy=say(
        "Set Bottom Story to the base level, and Top Story to the roof, or to a penthouse that weighs over "
        "a quarter of it. Storeys outside the range get no force, and add no weight."
    ),
    menu=LATERAL_LOAD,
    footing=Footing.SOURCED,
    scope=has_earthquakes,
    z_top=say("height of the entered top storey above the base level"),
    z_bottom=say("height of the entered bottom storey above the base level"),
)
def pattern_storeys(run: Run) -> Iterator[audit.Entry]:
    ranges: dict[tuple[int, int], dict[str, None]] = {}
    for axis in sited_axes(run):
        for name, own in coefficients([*design_patterns(run, axis), *drift_patterns(run)]).items():
            ranges.setdefault((own.bottom, own.top), {})[name] = None
    for (bottom, top), names in ranges.items():
        storeys, levels = run.building.storeys, run.need(Levels)
        base = storeys[levels.storeys[0]].elevation - levels.heights[0]
        z_bottom, z_top, H = np.round([storeys[bottom].elevation - base, storeys[top].elevation - base, levels.H], 3)
        yield audit.entry(
            f"{storeys[bottom].name} – {storeys[top].name}",
            audit.some(list(names)),
            z_top=z_top,
            z_bottom=z_bottom,
            H=H,
        )


def _large_enough_for_drift(C_e: Number, f: Number, C_drift: Number, epsilon: Number) -> Check:
    return Check(demand=(1 - epsilon) * C_drift, capacity=f * C_e)


@CHECKLIST.item(
    "drift-coefficient",
    Text("Entered coefficient of the drift patterns", "ضریب زلزله واردشده در الگوهای دریفت"),
    _large_enough_for_drift,
    remedy=say(
        "Enter the coefficient for drift. Its period comes from the stiffer model for the period, not from "
        "the design model."
    ),
    menu=LATERAL_LOAD,
    footing=Footing.SOURCED,
    scope=has_earthquakes,
    clauses=("2-5-4", "3-5-3"),
    figures={"epsilon": 0.03},
    C_e=_C_E,
    f=_LEVEL,
    C_drift=say("the standard's coefficient for drift"),
    epsilon=TOLERANCE,
)
def drift_coefficient(run: Run) -> Iterator[audit.Entry]:
    for axis in sited_axes(run):
        if entered := entered_coefficients(run, [one for one in drift_patterns(run) if axis in shaken_axes(one)], axis):
            names, C_e = _least(entered)
            yield audit.entry(
                axis, names, C_e=C_e, f=level_factor(run), C_drift=float(run.need(DriftForces).steps[axis]["C"])
            )
