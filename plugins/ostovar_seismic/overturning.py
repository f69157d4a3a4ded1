"""Overturning of the whole building, about the edge of its foundation."""

from contextlib import suppress

import numpy as np
import shapely

from ostovar.plugin import (
    AXES,
    Axis,
    Check,
    Distance,
    Floats,
    Force,
    FoundationBody,
    MissingData,
    Moment,
    NonNegative,
    Number,
    Positive,
    Reason,
    Rule,
    Run,
    Text,
    let,
    shared_rule,
)
from ostovar_seismic.base_shear import StaticMethod, is_sited
from ostovar_seismic.levels import Levels
from ostovar_seismic.periods import sway_axes
from ostovar_seismic.text import say


@shared_rule(
    "seismic.overturning",
    Text("Overturning", "واژگونی"),
    M_b=say("moment of the earthquake forces about the base level"),
    d_f=say("depth from the base level to the underside of the foundation"),
    W_f=say("weight of the foundation and the soil on it"),
    a=say("distance from the centre of the weight to the nearer edge of the foundation"),
    F_min=say("least factor of safety"),
    F_s=say("factor of safety"),
    M_O=say("overturning moment"),
    M_R=say("resisting moment"),
)
def overturning(
    M_b: Positive[Moment], V: Positive[Force], d_f: NonNegative[Distance], W: Positive[Force],
    W_f: NonNegative[Force], a: NonNegative[Distance], F_min: Number,
) -> Check:  # fmt: skip
    M_O, M_R = let("M_O", M_b + V * d_f), let("M_R", (W + W_f) * a)
    return Check(demand=F_min * M_O, capacity=M_R, also=[let("F_s", M_R / M_O)])


def check_overturning(run: Run, rule: Rule, method: StaticMethod) -> None:
    building = run.project.building
    for axis in (sway_axes(building) if building else AXES) if is_sited(run) else ():
        with run.guard(rule, [axis]):
            _check_direction(run, rule, method, axis)


def _check_direction(run: Run, rule: Rule, method: StaticMethod, axis: Axis) -> None:
    levels, given = run.need(Levels), run.settings.seismic.foundation
    lever: float | None = getattr(given.lever, axis)
    if lever is None and levels.masses is None:
        run.not_verified("overturning", say("Overturning. Give `seismic.foundation.lever` to have it checked."))
        return
    depth, weight = given.depth, given.weight
    if body := _described(run):
        base = run.building.storeys[levels.storeys[0]].elevation - levels.heights[0]
        depth = max(base - body.underside, 0.0) if depth is None else depth
        weight = body.weight if weight is None else weight
        centre = (_centre(levels) * levels.W + body.centre * weight) / (levels.W + weight)
        lever = _to_edge(body.corners, centre, axis) if lever is None else lever
    forces = method.forces(run, method.steps(run, axis))
    d_f = run.tables["foundation_depth"] if depth is None else depth
    inputs = {"M_b": forces @ levels.heights, "V": forces.sum(), "d_f": d_f, "W": levels.W, "W_f": weight or 0}
    inputs["a"] = _to_outermost_supports(run, levels, axis) if lever is None else lever
    if depth is None:
        run.assume(
            say("For overturning, the foundation is {depth:g} m deep. `seismic.foundation` overrides it.", depth=d_f)
        )
    if weight is None or lever is None:
        run.assume(
            say("For overturning, a foundation that is not given has no weight, and ends at the outermost supports.")
        )
    steps = run.steps(rule, **inputs)
    if steps["F_s"] < steps["F_min"] and None in (depth, weight, lever):
        message = say(
            "Without its foundation, the building's factor of safety against overturning is only {F_s:.2f}. Give "
            "`depth`, `weight` and `lever` in `seismic.foundation`.",
            F_s=float(steps["F_s"]),
        )
        raise MissingData("seismic.foundation", message)
    run.check(rule, [axis], **inputs)


def _described(run: Run) -> FoundationBody | None:
    """The foundation's own rules say why there is none."""
    if run.settings.foundation and run.project.building:
        with suppress(Reason):
            return run.need(FoundationBody)
    return None


def _centre(levels: Levels) -> Floats:
    assert levels.masses is not None
    return levels.weights @ levels.masses.centre[levels.storeys] / levels.W


def _to_outermost_supports(run: Run, levels: Levels, axis: Axis) -> float:
    supports = run.building.joints.xyz[run.building.supports, :2]
    return _to_edge(supports, _centre(levels), axis) if len(supports) else 0.0


def _to_edge(points: Floats, centre: Floats, axis: Axis) -> float:
    """The nearer edge of the points' outline. Along the force, so that a skew edge counts as it should."""
    along = AXES.index(axis)
    hull, reach = shapely.multipoints(points).convex_hull, 1e4 * np.eye(2)[along]
    if hull.area:
        points = shapely.get_coordinates(hull.intersection(shapely.LineString([centre - reach, centre + reach])))
    offsets = points[:, along] - centre[along]
    return float(min(offsets.max(initial=0), -offsets.min(initial=0)))
