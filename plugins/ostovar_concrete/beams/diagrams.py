"""Diagrams along pieces of beam: straight between their stations, whose places `x` rise along axis 1.

Each function works on its arrays transposed, for the reason that `rows` gives.
"""

from typing import NamedTuple

import numpy as np

from ostovar.plugin import Floats, Ints
from ostovar_concrete.beams.rows import HAIR


class Peak(NamedTuple):
    """Each is (pieces, stretches)."""

    value: Floats
    """Minus infinity where the piece has no part in the stretch."""
    x: Floats
    station: Ints
    """The station there, or the higher of the two around it."""


def sampled(x: Floats, values: Floats, at: Floats) -> Peak:
    """`values` are (pieces, stations, 1 or stretches), and `at` is (pieces, stretches)."""
    found = _sampled(*_transposed(x, values, at))
    return Peak(found.value.T, at, found.station.T)


def peak(x: Floats, values: Floats, start: Floats, end: Floats) -> Peak:
    """The largest value from `start` to `end`. Stretches take the columns of `values` in turn."""
    x, values, start, end = _transposed(x, values, start, end)
    start, end = np.maximum(start, x[0]), np.minimum(end, x[-1])
    inside = (x >= start[:, None] - HAIR) & (x <= end[:, None] + HAIR)
    within = np.where(inside.reshape(-1, *values.shape), values, -np.inf).reshape(inside.shape)
    station = within.argmax(axis=1)
    value, place = within.max(axis=1), x.take(station * x.shape[1] + np.arange(x.shape[1]))
    edges = _sampled(x, values, np.concatenate((start, end)))
    for edge in (slice(len(start)), slice(len(start), None)):
        higher = edges.value[edge] > value + HAIR
        for best, own in zip((value, place, station), edges, strict=True):
            np.copyto(best, own[edge], where=higher)
    return Peak(np.where(start <= end + HAIR, value, -np.inf).T, place.T, station.T)


def above(x: Floats, excess: Floats, start: Floats, end: Floats) -> tuple[Floats, Floats]:
    """The first and last places from `start` to `end` where `excess` is positive; with none, +inf and -inf."""
    x, excess, start, end = _transposed(x, excess, start, end)
    x_0, x_1, before, after = x[:-1], x[1:], excess[:, :-1], excess[:, 1:]
    with np.errstate(all="ignore"):
        crossing = x_0 + (x_1 - x_0) * before / (before - after)
    first = np.maximum(np.where(before > 0, x_0, crossing), start[:, None])
    last = np.minimum(np.where(after > 0, x_1, crossing), end[:, None])
    found = ((before > 0) | (after > 0)) & (first <= last)
    return np.where(found, first, np.inf).min(axis=1).T, np.where(found, last, -np.inf).max(axis=1).T


def _sampled(x: Floats, values: Floats, at: Floats) -> Peak:
    stations, pieces = x.shape
    after = 1 + np.add.reduce(x[1:-1] <= at[:, None], axis=1, dtype=np.int16).astype(np.intp)
    cell = after * pieces + np.arange(pieces)
    start, end = x.take(cell - pieces), x.take(cell)
    cell += (np.arange(len(at)) % len(values) * (stations * pieces))[:, None]
    low, high = values.take(cell - pieces), values.take(cell)
    share = np.minimum(np.maximum((at - start) / np.maximum(end - start, HAIR), 0), 1)
    return Peak(low + share * (high - low), at, after - (low > high))


def _transposed(*arrays: Floats) -> list[Floats]:
    return [np.ascontiguousarray(array.T) for array in arrays]
