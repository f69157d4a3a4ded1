"""The nominal P-M2-M3 surface of a section, as a table by the direction of the load.

A load is scaled to p, m2 and m3 and divided by |p| + |m2| + |m3|. Its direction is then u, the share of p, and v,
the share of m2 in the moment. The table holds the reciprocal of the surface's distance in each direction, so that
interpolation follows chords: inside the surface wherever that is convex. No search is made, so none can fail.
"""

from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ostovar.plugin import Floats, Ints
from ostovar_concrete.mechanics.section import ReinforcedSection

_ANGLES, _DEPTHS = 33, 96
_U, _V = np.linspace(-1, 1, 201), np.linspace(0, 1, 65)
_TURNS = np.pi / 4 * (1 - np.cos(np.linspace(0, np.pi, _ANGLES)))
"""Closer near the axes, where a slight turn moves a shallow block from a face into a corner."""
_SHARES = (np.linspace(0, 1, _DEPTHS) ** 1.5).clip(1e-6, 1 - 1e-3)
_OF_REACH = 1.2 * _SHARES / (1 - _SHARES)
_AT_POLES = np.linspace(0, 1, _ANGLES)[None]
_ROUNDING = 1e-11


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
        self._meridians = [_meridians(section) for section in sections]
        self._scales = np.array([own.scales for own in self._meridians]).T

    def along(self, section: Ints, P: Floats, M2: Floats, M3: Floats) -> CapacityPoint:
        """`section` indexes the sections, and broadcasts with the loads. No load at all counts as pure M3."""
        M2, M3 = np.abs(M2), np.where((P == 0) & (M2 == 0) & (M3 == 0), 1.0, np.abs(M3))
        p, m2, m3 = (load / scale[section] for load, scale in zip((P, M2, M3), self._scales, strict=True))
        moment = m2 + m3
        size = np.abs(p) + moment
        row, down = _cell((p / size + 1) / 2, len(_U))
        column, across = _cell(np.divide(m2, moment, out=np.zeros_like(moment), where=moment > 0), len(_V))
        table, *rows = self._around((section * len(_U) + row) * len(_V) + column)
        upper, lower = (_between(*_pair(table, at), across) for at in rows)
        nearness, angle, c, d_t = _between(upper, lower, down)
        ratio = size * nearness
        return CapacityPoint(P / ratio, M2 / ratio, M3 / ratio, angle, c, d_t)

    def _around(self, cells: Ints) -> tuple[Floats, Ints, Ints]:
        """The tables' entries at the corners of these cells, and where each cell's upper and lower two begin.

        Loads reach a small part of a table, so no more of it is worked out.
        """
        wanted = np.zeros(len(self._meridians) * len(_U) * len(_V), bool)
        wanted[cells] = True
        wanted[1:] |= wanted[:-1].copy()
        wanted[len(_V) :] |= wanted[: -len(_V)].copy()
        entries, place = np.flatnonzero(wanted), np.empty(len(wanted), np.intp)
        place[entries] = np.arange(len(entries))
        return self._entries(entries), place.take(cells), place.take(cells + len(_V))

    def _entries(self, entries: Ints) -> Floats:
        """(4, entries): nearness, angle, c and d_t, on the chord between the two meridians either side of each."""
        rows, column = np.divmod(entries, len(_V))
        begins = np.diff(rows, prepend=-1) > 0
        section, row = np.divmod(rows[begins], len(_U))
        v, fields = self._parallels(section, row)
        own = begins.cumsum() - 1
        before = own * _ANGLES + _intervals(v, len(_V))[own, column]
        short, past = (v.take(at) - _V[column] for at in (before, before + 1))
        return _between(*_pair(fields, before), _crossing(short, past, otherwise=1.0))

    def _parallels(self, section: Ints, row: Ints) -> tuple[Floats, Floats]:
        """(rows, meridians): v, and the table's four fields, where each meridian crosses the u of each row."""
        starts, u = np.searchsorted(section, range(len(self._meridians) + 1)).tolist(), _U[row, None]
        parts = zip(self._meridians, pairwise(starts), strict=True)
        ends = [_pair(own.points, own.before[row[first:stop]]) for own, (first, stop) in parts]
        inner, outer = (np.concatenate(own, axis=1) for own in zip(*ends, strict=True))
        short, past = (p * (1 - np.abs(u)) - moment * u for p, _, moment, _ in (inner, outer))
        p, m2, moment, c = _between(inner, outer, _crossing(short, past, otherwise=0.0).clip(0, 1))
        # At the two poles there is no moment.
        v = _AT_POLES.repeat(len(row), axis=0)
        np.divide(m2, moment, out=v, where=np.abs(u) < 1)
        angle, d_t = np.array([(own.angle, own.d_t) for own in self._meridians])[section].swapaxes(0, 1)
        return _rising(v), np.array((1 / (np.abs(p) + moment), angle, c, d_t))


class _Meridians(NamedTuple):
    """A section's surface, along each of several angles of the neutral axis."""

    angle: Floats
    d_t: Floats
    scales: Floats
    """Of P, M2 and M3."""
    points: Floats
    """(4, angles, depths): p, m2, m2 + m3 and c."""
    before: Ints
    """(u, angles): the flat index of the last point that is short of each u."""


@lru_cache(maxsize=128)
def _meridians(section: ReinforcedSection) -> _Meridians:
    angle = np.arctan2(np.sin(_TURNS) * section.shape.depth, np.cos(_TURNS) * section.shape.width)
    turned = section.turned(angle)
    c = turned.reach * _OF_REACH
    forces = turned.forces(c)
    scales = forces.max(axis=(1, 2)) / (2, 1, 1)
    forces /= scales[:, None, None]
    p, (m2, m3) = forces[0], np.abs(forces[1:])
    moment = m2 + m3
    before = _intervals(_rising((p / (np.abs(p) + moment) + 1) / 2), len(_U)) + _DEPTHS * np.arange(_ANGLES)[:, None]
    return _Meridians(angle, turned.d_t[:, 0], scales, np.array((p, m2, moment, c)), before.T)


def _cell(share: Floats, points: int) -> tuple[Ints, Floats]:
    """The interval that holds a share of the range, and the place within it. A NaN stays in the place."""
    place = share * (points - 1)
    index = np.fmin(place, points - 2).astype(np.intp)
    return index, place - index


def _rising(shares: Floats) -> Floats:
    """Each row made to run from 0 to 1 without falling."""
    shares = np.maximum.accumulate(shares.clip(0, 1), axis=1)
    shares[:, 0], shares[:, -1] = 0, 1
    return shares


def _intervals(rising: Floats, steps: int) -> Ints:
    """(rows, steps): the interval of each row that holds each of so many even steps from 0 to 1."""
    reached = np.ceil(rising[:, 1:-1] * (steps - 1) - _ROUNDING).astype(np.intp)
    reached += steps * np.arange(len(rising))[:, None]
    return np.bincount(reached.ravel(), minlength=steps * len(rising)).reshape(-1, steps).cumsum(axis=1)


def _crossing(short: Floats, past: Floats, otherwise: float) -> Floats:
    """The share of the way from one to the other at which nought lies."""
    return np.divide(short, short - past, out=np.full_like(short, otherwise), where=short < past)


def _pair(fields: Floats, before: Ints) -> tuple[Floats, Floats]:
    flat = fields.reshape(len(fields), -1)
    return flat.take(before, axis=1), flat.take(before + 1, axis=1)


def _between(first: Floats, second: Floats, share: Floats) -> Floats:
    """Both are overwritten, as they are large."""
    second -= first
    second *= share
    first += second
    return first
