"""The nominal P-M2-M3 surface of a section, as a table by the direction of the load.

A load is scaled to p, m2 and m3 and divided by |p| + |m2| + |m3|. Its direction is then u, the share of p, and v,
the share of m2 in the moment. The table holds the reciprocal of the surface's distance in each direction, so that
interpolation follows chords: inside the surface wherever that is convex. No search is made, so none can fail.
"""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ostovar.plugin import Floats, Ints
from ostovar_concrete.mechanics.section import ReinforcedSection

_ANGLES, _DEPTHS = 33, 96
_U, _V = np.linspace(-1, 1, 201), np.linspace(0, 1, 65)
_TURNS = np.pi / 4 * (1 - np.cos(np.linspace(0, np.pi, _ANGLES)))[:, None]
"""Closer near the axes, where a slight turn moves a shallow block from a face into a corner."""
_SHARES = (np.linspace(0, 1, _DEPTHS) ** 1.5).clip(1e-6, 1 - 1e-3)


class CapacityPoint(NamedTuple):
    """Where the ray from the origin through a load meets the surface, and the neutral axis that gives that point."""

    P: Floats
    M2: Floats
    M3: Floats
    angle: Floats
    c: Floats
    d_t: Floats


class Surfaces:
    """Of several sections, so that one look-up serves a building. Moments count without their signs."""

    def __init__(self, sections: Sequence[ReinforcedSection]) -> None:
        self._tables = [_table(section) for section in sections]
        self._scales = np.array([table.scales for table in self._tables]).T

    def along(self, section: Ints, P: Floats, M2: Floats, M3: Floats) -> CapacityPoint:
        """`section` indexes the sections, and broadcasts with the loads. No load at all counts as pure M3."""
        M2, M3 = np.abs(M2), np.where((P == 0) & (M2 == 0) & (M3 == 0), 1.0, np.abs(M3))
        p, m2, m3 = (load / scale[section] for load, scale in zip((P, M2, M3), self._scales, strict=True))
        moment = m2 + m3
        size = np.abs(p) + moment
        row, down = _cell((p / size + 1) / 2, len(_U))
        column, across = _cell(np.divide(m2, moment, out=np.zeros_like(moment), where=moment > 0), len(_V))
        # The tables are large, so only the rows that some load reaches are laid end to end.
        first = int(row.min(initial=len(_U) - 2))
        stop = int(row.max(initial=first)) + 2
        table = np.concatenate([one.rows(first, stop) for one in self._tables], axis=1)
        at = (section * (stop - first) + row - first) * len(_V) + column
        upper, lower = _blend(table, at, across), _blend(table, at + len(_V), across)
        nearness, angle, c, d_t = upper + (lower - upper) * down
        ratio = size * nearness
        return CapacityPoint(P / ratio, M2 / ratio, M3 / ratio, angle, c, d_t)


def _cell(share: Floats, points: int) -> tuple[Ints, Floats]:
    """The interval that holds a share of the range, and the place within it. A NaN stays in the place."""
    place = share * (points - 1)
    index = np.fmin(place, points - 2).astype(np.intp)
    return index, place - index


class _Table:
    """Nearness, angle, c and d_t at each (u, v). Loads reach about half of its rows, so each is found when asked."""

    def __init__(self, section: ReinforcedSection) -> None:
        angle = np.arctan2(np.sin(_TURNS) * section.shape.depth, np.cos(_TURNS) * section.shape.width)
        c = 1.2 * section.reach(angle) * _SHARES / (1 - _SHARES)
        P, M2, M3, d_t = section.resultants(angle, c)
        self.scales = np.array([P.max() / 2, M2.max(), M3.max()])
        """Of P, M2 and M3."""
        p, m2, m3 = P / self.scales[0], np.abs(M2) / self.scales[1], np.abs(M3) / self.scales[2]
        self._meridians, self._angle, self._d_t = np.array((p, m2, m2 + m3, c)), angle[:, 0], d_t[:, 0].copy()
        self._found: tuple[int, int, Floats] | None = None

    def rows(self, first: int, stop: int) -> Floats:
        """(4, cells)."""
        low, high, cells = self._found or (first, stop, self._cut(first, stop))
        if first < low:
            low, cells = first, np.concatenate((self._cut(first, low), cells), axis=1)
        if stop > high:
            high, cells = stop, np.concatenate((cells, self._cut(high, stop)), axis=1)
        self._found = low, high, cells
        return cells[:, (first - low) * len(_V) : (stop - low) * len(_V)]

    def _cut(self, first: int, stop: int) -> Floats:
        """Each meridian is cut at every u, on the chord between the two points that lie either side of it."""
        u, (p, _, moment, _) = _U[first:stop], self._meridians
        before, _ = _locate(p / (np.abs(p) + moment), u, (-1.0, 1.0))
        short, past = (p.take(at) * (1 - np.abs(u)) - moment.take(at) * u for at in (before, before + 1))
        beyond = np.divide(short, short - past, out=np.zeros_like(short), where=short < past).clip(0, 1)
        fields = np.empty((4, len(u), _ANGLES))
        p, m2, moment, fields[2] = _blend(self._meridians, before.T, beyond.T)
        fields[0], fields[1], fields[3] = 1 / (np.abs(p) + moment), self._angle, self._d_t

        # At the two poles there is no moment.
        v = np.tile(np.linspace(0, 1, _ANGLES), (len(u), 1))
        np.divide(m2, moment, out=v, where=np.abs(u)[:, None] < 1)
        return _blend(fields, *_locate(v, _V, (0.0, 1.0), first)).reshape(4, -1)


@lru_cache(maxsize=128)
def _table(section: ReinforcedSection) -> _Table:
    return _Table(section)


def _locate(known: Floats, wanted: Floats, ends: tuple[float, float], first: int = 0) -> tuple[Ints, Floats]:
    """Where `wanted` lies in each row, which runs between the `ends`: the flat index before, and the share beyond.

    The rows are counted from `first`, so that each is rounded alike whichever others are there.
    """
    (low, high), (count, size) = ends, known.shape
    known = np.maximum.accumulate(known.clip(low, high), axis=1)
    known[:, 0], known[:, -1] = ends
    # Rows laid end to end make one rising sequence.
    rows = np.arange(first, first + count)[:, None]
    shift = 2 * (high - low) * rows
    place = np.interp(wanted + shift, (known + shift).ravel(), first * size + np.arange(known.size))
    before = np.minimum(place.astype(np.intp), (rows + 1) * size - 2)
    return before - first * size, place - before


def _blend(fields: Floats, before: Ints, beyond: Floats) -> Floats:
    flat = fields.reshape(len(fields), -1)
    found, following = flat.take(before, axis=1), flat.take(before + 1, axis=1)
    found *= 1 - beyond
    following *= beyond
    found += following
    return found
