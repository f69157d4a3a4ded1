"""Charts of the earthquake: the spectrum, the storeys' shear, moment and drift, and the modes."""

from collections.abc import Iterator

import numpy as np

from ostovar.plugin import AXES, Axis, Chart, Checked, Floats, Run, Scale, Series, Text, hook
from ostovar_seismic import edition3, edition4
from ostovar_seismic.dynamic import Dynamics
from ostovar_seismic.levels import Levels
from ostovar_seismic.stiffness import for_period
from ostovar_seismic.text import say

_EDITIONS = edition3.EDITION, edition4.EDITION
_BASE_SHEAR = "seismic.base-shear"
_LONGEST_PERIOD = 3.0


@hook.charts(*_EDITIONS)
def spectrum_chart(run: Run) -> Iterator[Chart]:
    if not (shears := run.results(_BASE_SHEAR)):
        return
    rule, first = run.rules[_BASE_SHEAR], shears[0].values
    end = max(_LONGEST_PERIOD, *(1.2 * one.values["T"] for one in shears))
    corners = [first[name] for name in ("T_0", "T_s")]
    T = np.unique(np.concatenate(([0.0], corners, np.geomspace(corners[1], end, 30).round(3))))
    # The rule itself draws the curve: with no power of the height, its empirical period is alpha.
    inputs: dict[str, Floats | float] = {**rule.needs(first), "alpha": T, "beta": 0.0, "infill": False, "T_an": 0.0}
    steps = run.steps(rule, **inputs)
    series = [Series(say("Design spectrum"), steps["T"], steps["B"])]
    if modes := [one.values for one in run.results("seismic.spectrum")]:
        series.append(Series(say("Modes"), [one["T_m"] for one in modes], [one["B"] for one in modes], "points"))
    for one in shears:
        name = say(
            "Along {axis}: {figures}", axis=one.subject, figures="T = {T:.3f} s, B = {B:.3f}".format(**one.values)
        )
        series.append(Series(name, [one.values["T"]], [one.values["B"]], "governing"))
    scales = Scale(say("Period"), "s"), Scale(say("Reflection factor B"))
    yield Chart("seismic.spectrum", say("The building on the design spectrum"), *scales, series, "seismic")


@hook.charts(*_EDITIONS)
def storey_charts(run: Run) -> Iterator[Chart]:
    if not (found := run.results("seismic.storey-force")):
        return
    levels, shears, moments = run.need(Levels), list[Series](), list[Series]()
    z = np.append(0.0, levels.heights)
    for axis in AXES:
        if own := _along(found, axis):
            V = np.cumsum([one.values["F"] for one in reversed(own)])[::-1]
            M = np.append(np.cumsum((V * np.diff(z))[::-1])[::-1], 0.0)
            name = say("Along {axis}", axis=axis)
            shears.append(_stepped(name, V, z))
            moments.append(Series(name, M, z, "marked"))
    for scaled in run.results("seismic.spectrum-scale"):
        axis = next(axis for axis in AXES if axis == scaled.subject)
        V = scaled.values["f"] * run.need(Dynamics).unscaled[axis].shears[levels.storeys, AXES.index(axis)]
        shears.append(_stepped(say("Scaled spectrum along {axis}", axis=axis), V, z))
    yield Chart(
        "seismic.storey-shear", say("Storey shear"), Scale(say("Shear"), "kN"), _upright(levels), shears, "seismic"
    )
    yield Chart(
        "seismic.overturning-moment", say("Overturning moment"), Scale(say("Moment"), "kN·m"), _upright(levels),
        moments, "seismic", note=say("Of the static forces, about each level."),
    )  # fmt: skip


@hook.charts(*_EDITIONS)
def drift_chart(run: Run) -> Iterator[Chart]:
    if not (found := run.results("seismic.drift")):
        return
    levels, series, limits = run.need(Levels), list[Series](), dict[str, Series]()
    heights = dict(zip(levels.names, levels.heights.tolist(), strict=True))
    for axis in AXES:
        if own := _along(found, axis):
            z = [heights[one.subject.rpartition("/")[0]] for one in own]
            drift, limit = np.array(
                [[row["Delta_M"] / row["h"], row["Delta_a"] / row["h"]] for row in (one.values for one in own)]
            ).T
            series.append(Series(say("Along {axis}", axis=axis), drift, z, "marked"))
            limits[axis] = Series(say("Limit along {axis}", axis=axis), np.append(limit[0], limit), [0.0, *z], "limit")
    bounds = list(limits.values())
    if np.array_equal(np.asarray(bounds[0].x).round(9), np.asarray(bounds[-1].x).round(9)):
        bounds = [Series(say("Limit"), bounds[0].x, bounds[0].y, "limit")]
    scale = Scale(say("Inelastic drift over the storey's height"))
    yield Chart(
        "seismic.drift", say("Storey drift against its limit"), scale, _upright(levels), series + bounds, "analysis"
    )


@hook.charts(*_EDITIONS)
def modes_chart(run: Run) -> Iterator[Chart]:
    if not run.results(_BASE_SHEAR) or (masses := (levels := run.need(Levels)).masses) is None:
        return
    modes, series = run.structure.modes(for_period(run), masses, count=12), []
    motion = modes.storey_shapes(masses)[levels.storeys]
    kinds = say("Sway along x"), say("Sway along y"), say("Twist")
    for mode in np.sort(np.argsort(-modes.mass_ratios.sum(axis=1), kind="stable")[:3]).tolist():
        freedom = int(modes.mass_ratios[mode].argmax())
        if (share := modes.mass_ratios[mode, freedom]) > 0.01 and (shape := motion[:, freedom, mode]).any():
            name = say(
                "{kind}: mode {mode}, {period}, {share:.0%} of the mass",
                kind=kinds[freedom], mode=mode + 1, period=f"T = {modes.periods[mode]:.3f} s", share=share,
            )  # fmt: skip
            shape = np.append(0.0, shape / shape[np.abs(shape).argmax()]).round(6) + 0.0
            series.append(Series(name, shape, np.append(0.0, levels.heights), "marked"))
    note = say("The modes that move most mass, each in its main direction. The stiffness is the period's.")
    if series:
        yield Chart(
            "seismic.modes", say("Mode shapes"), Scale(say("Share of the largest motion")), _upright(levels), series,
            "analysis", note=note,
        )  # fmt: skip


def _along(results: list[Checked], axis: Axis) -> list[Checked]:
    return [one for one in results if one.subject.endswith(f"/{axis}")]


def _upright(levels: Levels) -> Scale:
    return Scale(say("Level"), "m", marks=[(0.0, ""), *zip(levels.heights.tolist(), levels.names, strict=True)])


def _stepped(name: Text, V: Floats, z: Floats) -> Series:
    """Each storey's value, from the level under it to its own."""
    return Series(name, np.append(V.repeat(2), 0.0), np.append(z.repeat(2)[1:-1], z[-1]))
