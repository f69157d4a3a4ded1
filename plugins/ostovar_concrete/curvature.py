"""How a column is bent between its lateral supports."""

from dataclasses import dataclass

import numpy as np

from ostovar.plugin import Building, DesignResponse, Flags, Floats, Ints, MemberForces, Response
from ostovar_concrete.bracing import Spans

_LOADED = 0.1
"""A diagram that leaves its chord by this share of the larger end moment has load between the ends."""
_STRAIGHT = 1e-3
_NOISE = 1.0
"""N·m."""


@dataclass(frozen=True)
class Curvature:
    """Axis 1 is bending about local 2, then 3. The moments and `loaded` are (members, 2, combinations)."""

    smaller: Floats
    """The smaller end moment: positive in single curvature, negative in double."""
    larger: Floats
    """The larger end moment, or a still larger one within the member."""
    loaded: Flags
    """Also under a spectrum, whose end moments have no sign: then Cm = 1."""


def curvature(
    building: Building, response: DesignResponse, members: Ints, forces: MemberForces, stretch: Spans
) -> Curvature:
    reached, row = np.unique(stretch.last, return_inverse=True)
    at = row.reshape(stretch.last.shape), -stretch.last_end
    # The next member may be turned. M2 compresses the +3 face and M3 the +2 face, whichever way it was drawn.
    toward = np.einsum("maejx,max->maej", building.axes[stretch.last], stretch.direction)

    def end_moments(own: Response) -> Floats:
        theirs = own.forces(reached)
        return np.asarray(toward[..., 2, None] * theirs.M2[at] + toward[..., 1, None] * theirs.M3[at])

    signed, size = response.split(end_moments)
    ends = signed + response.signs[1:, None] * size
    # A far end in another member, which may be turned, has no part in this one's set of signs.
    elsewhere = (stretch.last != members[:, None, None])[..., None]
    ends = np.where(elsewhere, signed + np.copysign(size, signed), ends)
    ends = np.where(np.abs(ends) < _NOISE, 0.0, ends)
    first, second = ends[:, :, 0], ends[:, :, 1]
    larger = np.abs(ends).max(axis=2)

    start, span = stretch.extent[..., :1], np.maximum(np.diff(stretch.extent), 1e-9)
    share = ((forces.stations[:, None] - start) / span)[..., None]
    own, static = np.stack((forces.M2, forces.M3), axis=1), np.flatnonzero(~response.signless)
    off = own[..., static] - first[:, :, None, static]
    off -= share * (second - first)[:, :, None, static]
    loaded = np.ones(larger.shape, bool)
    loaded[..., static] = np.abs(off, out=off).max(axis=2) > _LOADED * larger[..., static] + 2 * _NOISE
    peak = np.abs(own, out=own).max(axis=2)
    smaller = np.sign(first * second) * np.abs(ends).min(axis=2)
    return Curvature(smaller, np.where(loaded, np.maximum(larger, peak), larger), loaded)


def telling_stations(forces: MemberForces, signs: Floats) -> Flags:
    """(members, stations): those to check. Both ends, and wherever a force leaves the straight line between them.

    A bound that sags inward, as a spectrum's does, stays within the bounds at the ends.
    """
    stations = forces.stations
    share = ((stations - stations[:, :1]) / np.maximum(np.ptp(stations, axis=1, keepdims=True), 1e-9))[..., None]
    telling = np.zeros(stations.shape, bool)
    for force, sign in zip((forces.P, forces.M2, forces.M3), signs, strict=True):
        first, last = force[:, :1], force[:, -1:]
        slack = _STRAIGHT * np.maximum(np.abs(first), np.abs(last)) + _NOISE
        off = force[:, 1:-1] - first
        off -= share[:, 1:-1] * (last - first)
        telling[:, 1:-1] |= (
            (off > np.where(sign < 0, np.inf, slack)) | (off < np.where(sign > 0, -np.inf, -slack))
        ).any(axis=2)
    telling[:, [0, -1]] = True
    return telling
