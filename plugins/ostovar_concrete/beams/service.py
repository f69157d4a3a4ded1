"""Beams under unfactored dead and live load: the moments that crack them, and their deflection were they uncracked."""

from dataclasses import dataclass

import numpy as np

from ostovar.plugin import DesignModel, Floats, GravityLoads, Ints, LoadRole, Modifier, Response, Run, numeric
from ostovar_concrete.beams.pieces import Pieces
from ostovar_concrete.beams.rows import Rows, at_ends, each, over
from ostovar_concrete.beams.stations import Stations
from ostovar_concrete.codes import code_of
from ostovar_concrete.mechanics.layers import gross_section

_STAYING = (LoadRole.DEAD, LoadRole.PARTITION)
_ROOFS = ((LoadRole.ROOF_LIVE,), (LoadRole.SNOW, LoadRole.SNOW_DRIFT))
_WHERE = np.array([5, 6, 7]) / 12
"""The largest deflection of a span is sought at these shares of it."""


@dataclass(frozen=True, eq=False)
class Service(Rows):
    """Of the piece's whole span. Arrays of two columns are under the dead load with partitions, and the live load."""

    moment: Floats
    """The largest sagging moment; of a cantilever, the hogging one."""
    bending: Floats
    """The deflection that the span's own bending gives, with the gross section."""
    turning: Floats
    """That which the turn of a cantilever's root adds."""
    span: Floats
    E_c: Floats


def gravity_response(run: Run) -> tuple[Response, list[LoadRole]]:
    cases = {
        role: case
        for role, case in run.need(GravityLoads).cases.items()
        if role not in (LoadRole.MASS_ONLY, LoadRole.SOIL)
    }
    model = run.need(DesignModel)
    return run.analyse(model.first_order or model.variant, list(cases.values())), list(cases)


def find_service(run: Run, pieces: Pieces, members: Ints) -> Service:
    spans, building = pieces.spans, run.building
    response, roles = gravity_response(run)
    sums = np.array([[role in own for own in (_STAYING, (LoadRole.LIVE,), *_ROOFS)] for role in roles], float)
    forces = response.forces(members)
    stations = Stations(pieces, members, forces.stations)
    M3, V2 = (stations.read(forces, name) @ sums for name in ("M3", "V2"))
    x, sagging, slope = stations.x, stations.sagging(M3), stations.slope(V2)
    span = _effective_span(pieces)
    free, hanging = spans.unheld[..., None], each(spans.unheld.any(axis=1))

    def unit_moment(at: Floats) -> Floats:
        """(pieces, places, where): under a unit load there, or at a cantilever's tip."""
        length = span[:, None, None]
        place, load = (at + np.where(hanging[:, 0, 0], 0, _margin(pieces, span))[:, None])[..., None], _WHERE * length
        simple = np.minimum(place * (length - load), load * (length - place)) / length
        return np.where(hanging, np.where(free[:, 1:], place - length, -place), simple)

    # Simpson's rule on each step, whose middle moment follows from the shears at its ends.
    step = np.diff(x, axis=1)[..., None]
    middle = (sagging[:, 1:] + sagging[:, :-1]) / 2 + (slope[:, :-1] - slope[:, 1:]) * step / 8
    parts = ((x[:, :-1], sagging[:, :-1], 1), ((x[:, 1:] + x[:, :-1]) / 2, middle, 4), (x[:, 1:], sagging[:, 1:], 1))
    work = np.sum([unit_moment(at).swapaxes(1, 2) @ (M * step) * weight / 6 for at, M, weight in parts], axis=0)
    E_c = numeric(code_of(run).modulus, f_c=(pieces.f_c, "MPa"))
    I_g = gross_section(pieces.b, pieces.h, pieces.b_f, pieces.h_f)[0]
    bending = _two(over(spans.opens, np.add, work / (E_c * I_g)[:, None, None]))
    moments = _two(np.where(hanging, -sagging, sagging))
    moment = _at_largest(moments)
    most = over(spans.opens, np.maximum, moment.sum(axis=1))
    moment = over(spans.opens, np.maximum, np.where((moment.sum(axis=1) >= most)[:, None], moment, -np.inf))

    turning = np.zeros((len(pieces), 1, sums.shape[1]))
    if hanging.any():
        variant = run.need(DesignModel).first_order or run.need(DesignModel).variant
        modifiers = building.members.modifiers if variant.modifiers is None else variant.modifiers
        moduli = np.array([section.material.E for section in building.sections])[building.members.section[spans.member]]
        stiffness = moduli * pieces.b * pieces.h**3 / 12 * modifiers[spans.member, Modifier.I33 - pieces.turned]
        levels = at_ends(spans.opens, _end_levels(run, pieces, response) @ sums)
        drop = np.where(free[:, 1:], 1, -1) * (levels[:, :1] - levels[:, 1:])
        turning = hanging * (drop - over(spans.opens, np.add, work[:, :1] / stiffness[:, None, None]))
    return Service(moment, _at_largest(bending), _two(turning)[:, 0], span, E_c)


def _effective_span(pieces: Pieces) -> Floats:
    spans = pieces.spans
    centres = spans.l_n + spans.inset.sum(axis=1)
    loose = np.where(spans.hinged.all(axis=1), np.minimum(centres, spans.l_n + pieces.h), centres)
    return np.where(spans.unheld.any(axis=1), spans.l_n, loose)


def _margin(pieces: Pieces, span: Floats) -> Floats:
    """From the left end of the effective span to the left face."""
    inset = pieces.spans.inset
    return np.asarray((span - pieces.spans.l_n) * inset[:, 0] / np.maximum(inset.sum(axis=1), 1e-9))


def _end_levels(run: Run, pieces: Pieces, response: Response) -> Floats:
    """(pieces, 2, cases): the rise of each piece's own ends. A support within a member is taken not to move."""
    spans, building = pieces.spans, run.building
    joints = building.members.ends[spans.member[:, None], (spans.extent > 0).astype(np.intp)]
    at_joint = (spans.extent == 0) | (spans.extent == building.lengths[spans.member, None])
    return np.asarray(response.displacements[joints, 2] * at_joint[..., None])


def _two(values: Floats) -> Floats:
    """From the staying, the live and both roof loads on the last axis: the first, and the live with the worse roof."""
    return np.stack((values[..., 0], values[..., 1] + values[..., 2:].max(axis=-1)), axis=-1)


def _at_largest(values: Floats) -> Floats:
    """Of (pieces, places, 2), the pair with the largest sum."""
    return np.asarray(values[np.arange(len(values)), values.sum(axis=2).argmax(axis=1)])
