"""The forces that beams are designed and checked for: envelopes along each piece, and peaks in each zone."""

from dataclasses import dataclass, replace

import numpy as np

from ostovar.plugin import (
    DesignResponse,
    Earthquake,
    Flags,
    Floats,
    Ints,
    Purpose,
    Response,
    Run,
)
from ostovar_concrete.beams.diagrams import Peak, peak
from ostovar_concrete.beams.pieces import Pieces
from ostovar_concrete.beams.rows import ENDS, HAIR, MIDDLE, Rows, at_ends, over
from ostovar_concrete.beams.stations import Envelope, Stations
from ostovar_concrete.recording import settled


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


def find_demands(run: Run, pieces: Pieces, members: Ints, purpose: Purpose = Purpose.STRENGTH) -> Demands:
    """As the analysis gives them. `twisting.with_torsion` completes them."""
    response = run.response(purpose)
    forces = response.forces(members)
    stations = Stations(pieces, members, forces.stations)
    x, found = stations.x, stations.envelopes(forces)
    V_g, doubled, seismic_column = _beside_earthquake(run, pieces, members, response, stations)
    return Demands(
        purpose, response.names, x, found.moment, found.N_t, found.M_u2,
        A_t=0 * pieces.b,
        shear=found.shear,
        stepless=_stepless(pieces, x),
        N_u=0.0 - found.tension.max(axis=1),
        P_u=found.compression.max(axis=1),
        weak_shear=by_zone(pieces, x, found.weak_shear),
        torque=by_zone(pieces, x, found.torque),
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


def zoned(found: Peak, columns: Ints) -> Zoned:
    return Zoned(found.value, found.x, columns[np.arange(len(columns))[:, None], found.station])


def by_zone(pieces: Pieces, x: Floats, envelope: Envelope) -> Zoned:
    return zoned(peak(x, envelope.value[..., None], *pieces.zones), envelope.column)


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
    run: Run, pieces: Pieces, members: Ints, response: DesignResponse, stations: Stations
) -> tuple[Floats, Zoned, Ints]:
    seismic = np.flatnonzero([one.seismic for one in response.combinations])
    shape = (len(pieces), 3)
    if not len(seismic) or not pieces.ductile.any():
        nothing = Zoned(np.zeros(shape), np.zeros(shape), np.zeros(shape, np.intp))
        return np.zeros((*shape, 2)), nothing, np.full(len(pieces), -1)

    sideways = {case for term in run.need(Earthquake).horizontal for case in term}
    upright = {case.name for n in seismic for case in response.combinations[n].factors if case not in sideways}
    # Many combinations have the same gravity.
    firsts: dict[object, int] = {}
    for n in seismic.tolist():
        one = response.combinations[n]
        firsts.setdefault((one.situation, *(term for term in one.factors.items() if term[0].name in upright)), n)
    distinct = list(firsts.values())

    def gravity(own: Response) -> Floats:
        """The shear that the end moments alone would give each piece, then the shear at each station."""
        forces = own.forces(members)
        moments = at_ends(pieces.spans.opens, stations.sagging(stations.read(forces, "M3"))[:, [0, -1]])
        fixity = (moments[:, 1] - moments[:, 0]) / pieces.spans.l_n[:, None]
        return np.asarray(np.vstack((fixity, stations.read(forces, "V2"))) * [name in upright for name in own.names])

    fixity, continuous = np.split(response.split(gravity)[0], [len(pieces)])
    doubled = stations.largest(abs(2 * stations.read(response.forces(members), "V2") - continuous)[:, seismic])
    simple = np.array([stations.slope(continuous[:, n, None])[..., 0].T - fixity[:, n] for n in distinct])
    starts, ends = (edge.repeat(2, axis=1) for edge in pieces.zones)
    senses = np.array((simple.max(axis=0), -simple.min(axis=0))).T
    V_g = settled(peak(stations.x, senses, starts, ends).value).reshape(*shape, 2)
    heaviest = np.take(distinct, abs(simple).max(axis=1).argmax(axis=0))
    return V_g, by_zone(pieces, stations.x, replace(doubled, column=seismic[doubled.column])), heaviest
