"""Reads the analysis at each piece's own stations, and takes envelopes over the combinations."""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from ostovar.plugin import Floats, Ints, MemberForces
from ostovar_concrete.beams.pieces import Pieces
from ostovar_concrete.beams.rows import HAIR, Array, Rows, each
from ostovar_concrete.recording import settled

_BLOCK = 20_000
"""So many figures of each force are enveloped at a time, which keeps them in the processor's cache."""
_TURNED = {"P": "P", "T": "T", "V2": "V3", "V3": "V2", "M2": "M3", "M3": "M2"}


@dataclass(frozen=True, eq=False)
class Envelope(Rows):
    """The largest at each station, and the column of the response that gives it."""

    value: Floats
    column: Ints


class Envelopes(NamedTuple):
    """Each is (pieces, stations)."""

    moment: Envelope
    """With a last axis of faces, like the next two. What axial tension and weak-axis bending add is included."""
    N_t: Floats
    M_u2: Floats
    shear: Envelope
    weak_shear: Envelope
    torque: Envelope
    tension: Floats
    compression: Floats


class Stations:
    """Those of each piece, from left to right. A piece that has fewer than others repeats its first or its last.

    A reading has a row for each station that is no repeat, and `spread` makes (pieces, stations) of those rows.
    """

    def __init__(self, pieces: Pieces, members: Ints, metres: Floats) -> None:
        """`metres` are the stations of `members`."""
        spans, count = pieces.spans, metres.shape[1]
        row = np.searchsorted(members, spans.member)
        own, (low, high) = metres[row], np.sort(spans.extent).T[..., None]
        # At a support within a member, each side takes its own of the two stations there.
        first = ((own <= low + HAIR).sum(axis=1, keepdims=True) - 1).clip(0) * (low > 0)
        last = (own < np.where(own[:, -1:] > high + HAIR, high - HAIR, own[:, -1:])).sum(axis=1, keepdims=True)
        index = np.minimum(np.maximum(np.arange(count), first), last)
        at = row[:, None] * count + np.where(spans.sense[:, None] < 0, index[:, ::-1], index)
        new = np.ones(at.shape, bool)
        new[:, 1:] = at[:, 1:] != at[:, :-1]
        self._pieces, self._piece, self._at = pieces, new.nonzero()[0], at[new]
        self._rows = new.cumsum().reshape(at.shape) - 1
        self.x: Floats = spans.place_of(metres.take(at)).clip(0, spans.l_n[:, None])
        """From the left face."""

    def read(self, forces: MemberForces, name: str, rows: slice = slice(None)) -> Floats:
        """(rows, cases), as if no beam lay on its side."""
        at, turned = self._at[rows], self._pieces.turned[self._piece[rows], None]

        def taken(force: Floats) -> Floats:
            return np.asarray(force.reshape(forces.stations.size, -1).take(at, axis=0))

        usual = taken(getattr(forces, name))
        return np.where(turned, taken(getattr(forces, _TURNED[name])), usual) if turned.any() else usual

    def spread(self, reading: Array) -> Array:
        return reading.take(self._rows, axis=0)

    def sagging(self, M3: Floats) -> Floats:
        return each(self._pieces.upright) * self.spread(M3)

    def slope(self, V2: Floats) -> Floats:
        """Of the diagram of sagging moments."""
        return each(-self._pieces.upright * self._pieces.spans.sense) * self.spread(V2)

    def largest(self, reading: Floats) -> Envelope:
        value, column = _largest(reading)
        return Envelope(self.spread(settled(value)), self.spread(column))

    def envelopes(self, forces: MemberForces) -> Envelopes:
        # From any other layout, `take` would copy a whole force for each block.
        forces = replace(forces, **{name: np.ascontiguousarray(getattr(forces, name)) for name in _TURNED})
        step = _BLOCK // forces.P.shape[-1] + 1
        arms = np.array((*levers(self._pieces), self._pieces.upright)).take(self._piece, axis=1)[..., None]
        blocks = [self._enveloped(forces, slice(start, start + step), arms) for start in range(0, len(self._at), step)]
        values, columns = (np.concatenate(part, axis=1) for part in zip(*blocks, strict=True))
        value, column = settled(values).take(self._rows.T, axis=1).T, columns.take(self._rows.T, axis=1).T
        moment, shear, weak, torque = (Envelope(value[..., at], column[..., at]) for at in (slice(2), 2, 3, 4))
        N_t, M_u2, tension, compression = value[..., 5:7], value[..., 7:9], value[..., 9], value[..., 10]
        return Envelopes(moment, N_t, M_u2, shear, weak, torque, tension, compression)

    def _enveloped(self, forces: MemberForces, rows: slice, arms: Floats) -> tuple[Floats, Ints]:
        """A row for each figure of `Envelopes`, those that have a column first."""
        P, V2, V3, T, M2, M3 = (self.read(forces, name, rows) for name in ("P", "V2", "V3", "T", "M2", "M3"))
        z, z_2, upright = arms[:, rows]
        tension, weak, sagging = np.maximum(P, 0), abs(M2), upright * M3
        added = (weak / z_2 + tension / 2) * z
        found = [_largest(force) for force in (added - sagging, added + sagging, abs(V2), abs(V3), abs(T))]
        values, columns = zip(*found, strict=True)
        beside = [_at(force, column) for force in (tension, weak) for column in columns[:2]]
        return np.array((*values, *beside, _at(P, P.argmax(axis=1)), -_at(P, P.argmin(axis=1)))), np.array(columns)


def levers(pieces: Pieces) -> tuple[Floats, Floats]:
    """Arms that turn a force in the bars of one face into a moment, and a weak-axis moment into such a force."""
    cover = pieces.modelled_cover.min(axis=1)
    return pieces.h - cover, np.maximum(pieces.b - 2 * cover, 0.4 * pieces.b)


def _largest(reading: Floats) -> tuple[Floats, Ints]:
    column = reading.argmax(axis=1)
    return _at(reading, column), column


def _at(reading: Floats, column: Ints) -> Floats:
    return reading.take(np.arange(0, reading.size, reading.shape[1]) + column)
