"""The forces that beams are designed and checked for: envelopes along each piece, and peaks in each zone."""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from ostovar.plugin import (
    DesignResponse,
    Earthquake,
    Flags,
    Floats,
    Ints,
    MemberForces,
    Purpose,
    Response,
    Run,
)
from ostovar_concrete.beams.diagrams import Peak, peak
from ostovar_concrete.beams.pieces import Pieces
from ostovar_concrete.beams.rows import ENDS, HAIR, MIDDLE, Rows, at_ends, each, over
from ostovar_concrete.recording import settled


class Along(NamedTuple):
    """Forces at each piece's own stations, from left to right: (pieces, stations, cases)."""

    x: Floats
    sagging: Floats
    slope: Floats
    """Of the moment diagram: the shear."""
    tension: Floats
    torque: Floats
    weak_moment: Floats
    weak_shear: Floats


@dataclass(frozen=True, eq=False)
class Envelope(Rows):
    """The largest at each station, and the column of the response that gives it."""

    value: Floats
    column: Ints


@dataclass(frozen=True, eq=False)
class Zoned(Rows):
    """(pieces, 3 zones): the largest of a force there, where it is, and its column. Minus infinity off the piece."""

    value: Floats
    x: Floats
    column: Ints


@dataclass(frozen=True, eq=False)
class Demands(Rows):
    purpose: Purpose
    names: tuple[str, ...]
    """Of the columns."""
    x: Floats
    """(pieces, stations): from the left face."""
    moment: Envelope
    """(pieces, stations, faces): with what axial tension, weak-axis bending and torsion add."""
    N_t: Floats
    M_u2: Floats
    """Like `N_t`, that which goes with `moment`."""
    A_t: Floats
    """(pieces,): the steel that torsion takes at each face."""
    shear: Envelope
    stepless: Floats
    """(pieces, 2): how far from each face there is no point load."""
    N_u: Floats
    """(pieces,): the least compression."""
    P_u: Floats
    """(pieces,): the most."""
    weak_shear: Zoned
    torque: Zoned
    twisted: Flags
    """(pieces, zones): the torque is above the threshold."""
    equilibrium: Flags
    V_g: Floats
    """(pieces, 3 zones, 2 senses of sway): the gravity shear of a simple span, beside the earthquake."""
    doubled: Zoned
    """The shear with twice the earthquake."""
    seismic_column: Ints
    """(pieces,): the combination with the most gravity, or -1 where none has an earthquake."""


def along(pieces: Pieces, forces: MemberForces, members: Ints) -> Along:
    """`forces` are those of `members`."""
    spans = pieces.spans
    row = np.searchsorted(members, spans.member)
    stations, count = forces.stations[row], forces.stations.shape[1]
    low, high = spans.extent.min(axis=1, keepdims=True), spans.extent.max(axis=1, keepdims=True)
    # At a support within a member, each side takes its own of the two stations there.
    first = ((stations <= low + HAIR).sum(axis=1, keepdims=True) - 1).clip(0) * (low > 0)
    last = np.where(stations[:, -1:] > high + HAIR, (stations < high - HAIR).sum(axis=1, keepdims=True), count - 1)
    index = np.arange(count).clip(first, last)
    index = np.where(spans.sense[:, None] < 0, index[:, ::-1], index)
    at, turned, up = row[:, None] * count + index, pieces.turned[:, None, None], pieces.upright[:, None, None]
    in_order = np.array_equal(at.ravel(), np.arange(forces.stations.size))

    def own(force: Floats) -> Floats:
        return force if in_order else force.reshape(forces.stations.size, -1).take(at, axis=0)

    def chosen(usual: Floats, other: Floats) -> Floats:
        return np.where(turned, own(other), own(usual)) if turned.any() else own(usual)

    return Along(
        spans.place_of(forces.stations.take(at)).clip(0, spans.l_n[:, None]),
        up * chosen(forces.M3, forces.M2),
        -up * spans.sense[:, None, None] * chosen(forces.V2, forces.V3),
        own(forces.P), own(forces.T), chosen(forces.M2, forces.M3), chosen(forces.V3, forces.V2),
    )  # fmt: skip


def levers(pieces: Pieces) -> tuple[Floats, Floats]:
    """Arms that turn a force in the bars of one face into a moment, and a weak-axis moment into such a force."""
    cover = pieces.modelled_cover.min(axis=1)
    return pieces.h - cover, np.maximum(pieces.b - 2 * cover, 0.4 * pieces.b)


def find_demands(run: Run, pieces: Pieces, members: Ints, purpose: Purpose = Purpose.STRENGTH) -> Demands:
    """As the analysis gives them. `twisting.with_torsion` completes them."""
    response = run.response(purpose)
    forces = along(pieces, response.forces(members), members)
    moment, N_t, M_u2 = moments_by_face(pieces, forces)
    V_g, doubled, seismic_column = _beside_earthquake(run, pieces, members, response, forces)
    return Demands(
        purpose, response.names, forces.x, moment, N_t, M_u2,
        A_t=0 * pieces.b,
        shear=largest(abs(forces.slope)),
        stepless=_stepless(pieces, forces.x),
        N_u=settled(-forces.tension.max(axis=(1, 2))),
        P_u=settled(-forces.tension.min(axis=(1, 2))),
        weak_shear=by_zone(pieces, forces.x, largest(abs(forces.weak_shear))),
        torque=by_zone(pieces, forces.x, largest(abs(forces.torque))),
        twisted=np.zeros((len(pieces), 3), bool),
        equilibrium=np.zeros(len(pieces), bool),
        V_g=V_g, doubled=doubled, seismic_column=seismic_column,
    )  # fmt: skip


def by_place(pieces: Pieces, demands: Demands) -> Floats:
    """(pieces, 3 places, faces): the moment that the bars there are to carry; minus infinity off the piece.

    The middle third is the middle's. What an outer third has beyond that is its end's.
    """
    spans = pieces.spans
    l_n, turn = spans.l_n[:, None], turning_point(pieces)[:, None]
    inner = np.where(spans.cantilever[:, None], turn, l_n * [1 / 3, 2 / 3])
    starts = np.hstack((0 * l_n, inner, 0 * l_n, l_n)).repeat(2, axis=1)
    ends = np.hstack((inner, l_n, 0 * l_n, l_n)).repeat(2, axis=1)
    found = peak(demands.x, demands.moment.value, starts, ends).value.reshape(-1, 5, 2)
    moments, faces = found[:, :3].copy(), found[:, 3:]
    moments[spans.cantilever, MIDDLE] = -np.inf
    middle = over(spans.opens, np.maximum, moments[:, MIDDLE])[:, None]
    moments[:, ENDS] = np.where(moments[:, ENDS] > middle, moments[:, ENDS], faces)
    return moments


def turning_point(pieces: Pieces) -> Floats:
    """How far the left end's extra bars may count; beyond it, the right end's do. A cantilever's root has it all."""
    spans = pieces.spans
    return np.asarray(spans.l_n * (0.5 + 0.5 * spans.free[:, 1] - 0.5 * spans.free[:, 0]))


def largest(values: Floats) -> Envelope:
    column = values.argmax(axis=-1)
    return Envelope(settled(np.take_along_axis(values, column[..., None], axis=-1)[..., 0]), column)


def zoned(found: Peak, columns: Ints) -> Zoned:
    return Zoned(found.value, found.x, columns[np.arange(len(columns))[:, None], found.station])


def by_zone(pieces: Pieces, x: Floats, envelope: Envelope) -> Zoned:
    return zoned(peak(x, envelope.value[..., None], *pieces.zones), envelope.column)


def moments_by_face(pieces: Pieces, forces: Along) -> tuple[Envelope, Floats, Floats]:
    z, z_2 = (lever[:, None, None] for lever in levers(pieces))
    tension, weak = forces.tension.clip(0), abs(forces.weak_moment)
    added = weak / z_2
    added += tension / 2
    added *= z
    faces = [largest(added - forces.sagging), largest(added + forces.sagging)]
    column = np.stack([face.column for face in faces], axis=2)
    N_t, M_u2 = (settled(np.take_along_axis(force, column, axis=2)) for force in (tension, weak))
    return Envelope(np.stack([face.value for face in faces], axis=2), column), N_t, M_u2


def _stepless(pieces: Pieces, x: Floats) -> Floats:
    """A diagram may step wherever two stations share a place, and where pieces meet."""
    spans = pieces.spans
    l_n = spans.l_n[:, None]
    steps = np.hstack((np.diff(x, axis=1) < HAIR, np.ones((len(x), 1), bool)))
    steps[:, 0] = True
    steps &= (x > HAIR) & (x < l_n - HAIR)
    clear = np.stack([np.where(steps, away, l_n).min(axis=1) for away in (x, l_n - x)], axis=1)
    return over(spans.opens, np.minimum, clear)


def _beside_earthquake(
    run: Run, pieces: Pieces, members: Ints, response: DesignResponse, forces: Along
) -> tuple[Floats, Zoned, Ints]:
    seismic = np.flatnonzero([one.seismic for one in response.combinations])
    shape = (len(pieces), 3)
    if not len(seismic) or not pieces.ductile.any():
        nothing = Zoned(np.zeros(shape), np.zeros(shape), np.zeros(shape, np.intp))
        return np.zeros((*shape, 2)), nothing, np.full(len(pieces), -1)

    sideways = {case for term in run.need(Earthquake).horizontal for case in term}
    upright = {case.name for n in seismic for case in response.combinations[n].factors if case not in sideways}
    opens = pieces.spans.opens

    def gravity(own: Response) -> Floats:
        """The shear at each station, then that which the end moments alone would give."""
        cases = along(pieces, own.forces(members), members)
        fixity = np.diff(at_ends(opens, cases.sagging[:, [0, -1]]), axis=1) / each(pieces.spans.l_n)
        return np.asarray(np.concatenate((cases.slope, fixity), axis=1) * [name in upright for name in own.names])

    both = response.split(gravity)[0][..., seismic]
    continuous, simple = both[:, :-1], both[:, :-1] - both[:, -1:]
    doubled = largest(abs(2 * forces.slope[..., seismic] - continuous))
    starts, ends = (edge.repeat(2, axis=1) for edge in pieces.zones)
    senses = np.stack((simple.max(axis=2), -simple.min(axis=2)), axis=2)
    V_g = settled(peak(forces.x, senses, starts, ends).value).reshape(*shape, 2)
    heaviest = seismic[abs(simple).max(axis=1).argmax(axis=1)]
    return V_g, by_zone(pieces, forces.x, replace(doubled, column=seismic[doubled.column])), heaviest
