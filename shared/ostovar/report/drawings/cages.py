"""Bars and ties in a concrete section, whose centre is the origin."""

import math
from collections.abc import Sequence

from ostovar.report.drawings.shapes import Layer
from ostovar.report.drawings.view import View
from ostovar.report.footprints import Point

_LEAST_DOT = 0.4


def evenly(start: float, end: float, count: int) -> list[float]:
    """One stands in the middle."""
    return [start + (end - start) * (at / (count - 1) if count > 1 else 0.5) for at in range(count)]


def dot(view: View, at: Point, diameter: float) -> None:
    view.circle(Layer.BARS, at, max(diameter / 2, _LEAST_DOT * view.mm), filled=True)


def row_of_bars(view: View, left: float, right: float, y: float, diameters: Sequence[float]) -> list[float]:
    """The largest go to the corners. Returns where they stand."""
    places, sizes = evenly(left, right, len(diameters)), sorted(diameters, reverse=True)
    for x, size in zip(sorted(places, key=lambda x: -round(abs(2 * x - left - right), 6)), sizes, strict=True):
        dot(view, (x, y), size)
    return places


def hoop(view: View, box: tuple[float, float, float, float], size: float) -> None:
    """`box` is its outside. Its hooks are shown, at no true length."""
    left, bottom, right, top = (side + way * size / 2 for side, way in zip(box, (1, 1, -1, -1), strict=True))
    view.box(Layer.TIES, left, bottom, right, top)
    hook, apart = min(5 * size, (right - left) / 4), 3 * size
    view.line(Layer.TIES, (left + apart, top), (left + apart + hook, top - hook))
    view.line(Layer.TIES, (left, top - apart), (left + hook, top - apart - hook))


def inner_legs(bars: Sequence[float], legs: int) -> list[float]:
    """Where the legs within a hoop stand: at bars, as evenly as these allow."""
    if legs > len(bars):
        return evenly(bars[0], bars[-1], legs)[1:-1]
    return [bars[math.floor(at + 0.5)] for at in evenly(0, len(bars) - 1, legs)[1:-1]]


def stations(start: float, end: float, count: int) -> list[float]:
    """So many ties between two places, half a spacing from each."""
    return [start + (end - start) * (at + 0.5) / count for at in range(count)]
