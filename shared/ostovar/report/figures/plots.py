"""Draws a plugin's `Chart`. Series differ by dash and marker as well as by colour."""

import math
from dataclasses import dataclass
from functools import partial

import numpy as np

from ostovar.arrays import Floats
from ostovar.report.figures import svg
from ostovar.report.figures.legend import SAMPLE, draw_legend
from ostovar.report.figures.svg import FAINT, INK, SMALL, SOFT, Sheet
from ostovar.report.notation import plain_number
from ostovar.report.working import shown_ratio
from ostovar.rules.charts import Chart, Scale, Series
from ostovar.text import say

_COLOURS = ("#1560a8", "#c2570c", "#12805c", "#7a4fa3")
_DASHES = ("", "5 2.5", "1.5 2", "7 2 1.5 2")
_MARKERS = (svg.circle, svg.square, svg.triangle, svg.diamond)
_TOP, _BOTTOM, _RIGHT, _LONGEST_MARK = 10, 200, 18, 110


@dataclass(frozen=True)
class _Axis:
    """In the unit for print."""

    size: float
    low: float
    high: float
    ticks: list[tuple[float, str]]

    def placed(self, values: Floats | float, start: float, end: float) -> Floats:
        return np.asarray(start + (end - start) * (np.asarray(values) - self.low) / (self.high - self.low))


def draw_chart(sheet: Sheet, chart: Chart) -> float:
    across = _axis(sheet, chart.x, [np.asarray(one.x, float) for one in chart.series])
    up = _axis(sheet, chart.y, [np.asarray(one.y, float) for one in chart.series])
    names = [(at, svg.shortened(name, _LONGEST_MARK, SMALL)) for at, name in up.ticks]
    left = 24 + max((svg.width_of(name, SMALL) for _, name in names), default=0)
    right, ends = sheet.width - _RIGHT, (_TOP, _BOTTOM) if chart.y.downward else (_BOTTOM, _TOP)
    x_of, y_of = partial(across.placed, start=left, end=right), partial(up.placed, start=ends[0], end=ends[1])

    columns = _apart([(float(x_of(at)), name, svg.width_of(name, SMALL) + 4) for at, name in across.ticks])
    rows = _apart([(float(y_of(at)), name, SMALL + 1) for at, name in names])
    rules = [f"M{x:.1f} {_TOP}V{_BOTTOM}" for x, _ in columns] + [f"M{left:.1f} {y:.1f}H{right}" for y, _ in rows]
    sheet.path("".join(rules), stroke=FAINT, stroke_width=0.5)
    sheet.path(f"M{x_of(0.0):.1f} {_TOP}V{_BOTTOM}M{left:.1f} {y_of(0.0):.1f}H{right}", stroke=SOFT, stroke_width=0.9)
    looks = {"font_size": SMALL, "fill": SOFT}
    sheet.group((svg.label(x, _BOTTOM + 10, name, SMALL) for x, name in columns), text_anchor="middle", **looks)
    sheet.group((svg.label(left - 5, y, name, SMALL) for y, name in rows if name), text_anchor="end", **looks)
    sheet.text((left + right) / 2, _BOTTOM + 25, _title(sheet, chart.x))
    sheet.text(9, (_TOP + _BOTTOM) / 2, _title(sheet, chart.y), turn=-90)

    entries = []
    for series, look in zip(chart.series, _looks(chart), strict=True):
        points = np.column_stack((x_of(np.divide(series.x, across.size)), y_of(np.divide(series.y, up.size))))
        _draw(sheet, series, look, points, float(y_of(0.0)))
        if series.name:
            entries.append((_name(sheet, series), partial(_sample, sheet, series, look)))
    return draw_legend(sheet, entries, _BOTTOM + 36)


def _axis(sheet: Sheet, scale: Scale, values: list[Floats]) -> _Axis:
    """It always holds zero, so that sizes can be compared by eye."""
    size = sheet.units.size(scale.unit)
    every = np.concatenate([[0.0], *values, [at for at, _ in scale.marks]]) / size
    low, high = float(every[np.isfinite(every)].min()), float(every[np.isfinite(every)].max())
    if high - low < 1e-9:
        low, high = 0.0, 1.0
    if scale.marks:
        return _Axis(size, low, high + 0.03 * (high - low), [(at / size, name) for at, name in scale.marks])
    power = 10.0 ** math.floor(math.log10((high - low) / 6))
    step = next(power * times for times in (1, 2, 2.5, 5, 10) if power * times * 6.001 >= high - low)
    first, last = math.floor(low / step + 1e-3), math.ceil(high / step - 1e-3)
    ticks = [(count * step, plain_number(count * step, 6)) for count in range(first, last + 1)]
    return _Axis(size, first * step, last * step, ticks)


def _apart(ticks: list[tuple[float, str, float]]) -> list[tuple[float, str]]:
    """Of places, names and the room that each takes, those that fit."""
    kept: list[tuple[float, str, float]] = []
    for tick in sorted(ticks):
        if not kept or tick[0] - kept[-1][0] >= (tick[2] + kept[-1][2]) / 2:
            kept.append(tick)
    return [(at, name) for at, name, _ in kept]


def _title(sheet: Sheet, scale: Scale) -> str:
    title, unit = sheet.told(scale.title), "" if scale.marks else sheet.units.label(scale.unit)
    return f"{title} \u2066({unit})\u2069" if unit else title


def _name(sheet: Sheet, series: Series) -> str:
    if series.ratio is None:
        return sheet.told(series.name) if series.name else ""
    return sheet.told(say("{name}: ratio {ratio}", name=series.name, ratio=shown_ratio(series.ratio)))


def _looks(chart: Chart) -> list[int]:
    """Curves and loose points are numbered together; limits and governing points each among themselves."""
    numbers: dict[str, dict[object, int]] = {}
    looks = []
    for series in chart.series:
        own = numbers.setdefault(series.style if series.style in ("limit", "governing") else "", {})
        looks.append(own.setdefault(series if series.group is None else series.group, len(own)) % len(_COLOURS))
    return looks


def _draw(sheet: Sheet, series: Series, look: int, points: Floats, zero: float) -> None:
    drawn, colour = np.isfinite(points).all(axis=1), _COLOURS[look]
    parts = (part[np.isfinite(part).all(axis=1)].tolist() for part in np.split(points, np.flatnonzero(~drawn)))
    runs = [part for part in parts if part]
    line = "".join(map(svg.polyline, runs))

    def marks(shape: int, size: float) -> str:
        return "".join(dict.fromkeys(_MARKERS[shape](x, y, size) for x, y in points[drawn].tolist()))

    if series.style == "area":
        shaded = "".join(svg.polyline([(run[0][0], zero), *run, (run[-1][0], zero)], closed=True) for run in runs)
        sheet.path(shaded, fill=colour, fill_opacity=0.13)
    if series.style in ("line", "marked", "area"):
        sheet.path(line, stroke=colour, stroke_width=1.5, stroke_dasharray=_DASHES[look])
    if series.style == "marked":
        sheet.path(marks(look, 2.3), fill="#fff" if look else colour, stroke=colour)
    elif series.style == "points":
        sheet.path(marks(0, 1.7), stroke=SOFT, stroke_width=0.7)
    elif series.style == "limit":
        sheet.path(line, stroke=INK, stroke_width=2, stroke_dasharray="2 2" if look else "8 3")
    elif series.style == "governing":
        # The second is open and larger, so that both show where they coincide.
        looks = {"stroke": INK, "stroke_width": 1.3} if look else {"fill": "#c5221a", "stroke": "#fff"}
        sheet.path(marks((3, 1, 0, 2)[look], 5.2 if look else 3.8), **looks)


def _sample(sheet: Sheet, series: Series, look: int, x: float, y: float) -> None:
    ends = np.array([[x - SAMPLE / 2, y], [x + SAMPLE / 2, y]])
    if series.style in ("line", "marked", "area", "limit"):
        plain = Series(None, (), (), "line") if series.style == "marked" else series
        _draw(sheet, plain, look, ends, y + 5)
    if series.style in ("marked", "points", "governing"):
        _draw(sheet, series, look, ends.mean(axis=0, keepdims=True), y)
