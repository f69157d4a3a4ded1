"""Soil pressure, moment and shear along the footings that govern."""

from collections.abc import Iterator

import numpy as np

from ostovar.plugin import Chart, Checked, Floats, Ints, Run, Scale, Series, Text, hook
from ostovar_concrete.charts import ENVELOPE, MOMENT, SHEAR, checked_at, governing, section_checked, under
from ostovar_concrete.codes import BOTH
from ostovar_concrete.foundations.demands import between, to_faces
from ostovar_concrete.foundations.grid import LoadedGrid
from ostovar_concrete.foundations.hooks import OnSoil
from ostovar_concrete.text import say

_ALONG = Scale(say("Distance from the strip's start"), "m")
_PRESSURE = Scale(say("Soil pressure"), "kN/m2", downward=True)
_ALLOWED = say("Allowed in the governing combination")


@hook.charts(*BOTH)
def strip_charts(run: Run) -> Iterator[Chart]:
    if (worst := governing(run, "concrete.strip-pressure")) and (loaded := run.need(OnSoil).service.strips):
        x, places = _stations(loaded, worst)
        q = loaded.grid.layout.subgrade * np.maximum(loaded.at_sides(*places), 0)[:, :, loaded.bedded.stands]
        series = [
            Series(say("Greatest"), x, q.max(axis=(0, 2)), "area"),
            Series(say("Least"), x, q.min(axis=(0, 2))),
            *_pressed(worst, worst.station, x),
        ]
        yield _chart("strip-pressure", say("Soil pressure under the governing strip"), _PRESSURE, series, worst)
    for rule, force, strength, title, scale in (
        ("strip-flexure", "M_u", "phiM_n", say("Moment along the governing strip"), MOMENT),
        ("strip-shear", "V_u", "phiV_n", say("Shear along the governing strip"), SHEAR),
    ):
        if (worst := governing(run, f"concrete.{rule}")) and (loaded := run.need(OnSoil).factored.strips):
            x, places = _stations(loaded, worst)
            V, M, _ = (own[:, loaded.bedded.stands] for own in loaded.forces(*places))
            diagram, demand = M if scale is MOMENT else V, worst.values[force]
            high, low = diagram.max(axis=1), diagram.min(axis=1)
            # The rule takes a size. It is drawn on the side of the envelope that it comes from.
            at = np.abs(x - worst.station).argmin()
            sign = 1 if abs(high[at] - demand) <= abs(low[at] + demand) else -1
            series = [
                Series(ENVELOPE, x, high, "area", 0),
                Series(None, x, low, "area", 0),
                *section_checked(worst, sign * demand, sign * worst.values[strength], x[0], x[-1]),
            ]
            yield _chart(rule, title, scale, series, worst)


@hook.charts(*BOTH)
def spread_footing_chart(run: Run) -> Iterator[Chart]:
    if (worst := governing(run, "concrete.footing-pressure")) is None:
        return
    bearing = run.need(OnSoil).service
    row = [one.name for one in bearing.layout.footings].index(worst.subject)
    mean, along, across = bearing.footings.plane[row, bearing.actions.names.index(str(worst.combination))]
    length, width = bearing.footings.sides[row, 0]
    x = np.linspace(0, length, 25)
    middle, edge = mean + along * (x - length / 2), abs(across) * width / 2
    series = [
        Series(say("Along the more pressed edge"), x, (middle + edge).clip(0), "area"),
        Series(say("Along the other edge"), x, (middle - edge).clip(0)),
        *_pressed(worst, length * (along > 0), x),
    ]
    yield Chart(
        "concrete.footing-pressure", say("Soil pressure under the governing spread footing"),
        Scale(say("Distance along the footing"), "m"), _PRESSURE, series, "foundations", worst.subject, under(worst),
    )  # fmt: skip


def _stations(loaded: LoadedGrid, worst: Checked) -> tuple[Floats, tuple[Ints, Floats]]:
    """Those of the checks, each span's ends, and the one that governs."""
    layout = loaded.grid.layout
    number = [one.name for one in layout.strips].index(worst.subject)
    strip = layout.strips[number]
    faces = to_faces(layout, strip, strip.headings)
    ends = between(strip, 0 * faces, np.array([0.0, 1.0]))
    x = np.unique(np.concatenate((between(strip, faces).ravel(), ends.ravel(), [worst.station])))
    return x, loaded.grid.places(number, x)


def _pressed(worst: Checked, at: float, x: Floats) -> list[Series]:
    return [
        Series(_ALLOWED, x[[0, -1]], [worst.values["q_all"]] * 2, "limit"),
        checked_at(worst, at, worst.values["q_max"]),
    ]


def _chart(id: str, title: Text, upright: Scale, series: list[Series], worst: Checked) -> Chart:
    return Chart(f"concrete.{id}", title, _ALONG, upright, series, "foundations", worst.subject, under(worst))
