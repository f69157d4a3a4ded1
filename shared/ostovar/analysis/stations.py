"""Forces and deflections along whole members, however they were split."""

from dataclasses import dataclass

import numpy as np

from ostovar.analysis.indexing import bounds
from ostovar.analysis.mesh import Mesh
from ostovar.analysis.span_loads import HAIR, SpanLoads
from ostovar.analysis.statics import Solution
from ostovar.arrays import Floats, Ints, ranges
from ostovar.model.building import MemberKind

_EVEN = np.linspace(0, 1, 13)
_NUDGE = 10 * HAIR
_SIGNS = np.array([-1.0, -1.0, -1.0, -1.0, 1.0, -1.0])[:, None]
"""From the forces on an element's end I to those within it."""


@dataclass(frozen=True, eq=False)
class Stations:
    metres: Floats
    """(members, stations): from joint I."""
    element: Ints
    """Flat, as the two below."""
    at: Floats
    """Fraction of the element."""
    side: Floats
    """+1 just after a step in the diagram, -1 just before it."""


def stations(mesh: Mesh, loads: SpanLoads, members: Ints) -> Stations:
    building = mesh.building
    _refuse_null_lines(mesh, members)
    start, end = mesh.faces[members, :1], 1 - mesh.faces[members, 1:]
    at = start + (end - start) * _EVEN
    side = np.tile(np.where(_EVEN == 0, 1.0, -1.0), (len(members), 1))

    step_member, step_at = _steps(mesh, loads)
    first = bounds(step_member, len(building.members))
    row, step = ranges(first[members], first[members + 1])
    clear = (step_at[step] > start[row, 0] + 2 * _NUDGE) & (step_at[step] < end[row, 0] - 2 * _NUDGE)
    row, step = row[clear], step[clear]
    if len(row):
        column = 2 * (np.arange(len(row)) - bounds(row, len(members))[row])
        extra = np.repeat(end, column.max() + 2, axis=1)
        extra_side = np.full(extra.shape, -1.0)
        extra[row, column] = extra[row, column + 1] = step_at[step]
        extra_side[row, column + 1] = 1
        at, side = np.hstack((at, extra)), np.hstack((side, extra_side))
        order = np.argsort(at + _NUDGE * side, axis=1, kind="stable")
        at, side = np.take_along_axis(at, order, axis=1), np.take_along_axis(side, order, axis=1)
        at = np.maximum.accumulate(at, axis=1)

    reach = mesh.reach[mesh.elements]
    keys = (2 * members[:, None] + at + _NUDGE * side).ravel()
    element = np.searchsorted(2 * mesh.member + reach[:, 0], keys) - 1
    share = (reach[:, 1] - reach[:, 0])[element]
    within = (at.ravel() - reach[:, 0][element]) / share
    return Stations(at * building.lengths[members, None], element, within, side.ravel())


def _refuse_null_lines(mesh: Mesh, members: Ints) -> None:
    if (mesh.building.members.kind[members] == MemberKind.NULL.value).any():
        raise ValueError("a null line has no forces")


def _steps(mesh: Mesh, loads: SpanLoads) -> tuple[Ints, Floats]:
    """Member and fraction of each place where a diagram may step, sorted. Those of every pattern are among them."""
    reach, points = mesh.reach[mesh.elements], loads[loads.is_point]
    split = reach[:, 0] > 0
    start, end = reach[points.on].T
    given = [pattern.loads.points for pattern in mesh.building.patterns.values()]
    member = np.concatenate((mesh.member[split], mesh.member[points.on], *(each.member for each in given)))
    at = np.concatenate((reach[split, 0], start + points.reach[:, 0] * (end - start), *(each.at for each in given)))
    order = np.lexsort((at, member))
    distinct = np.diff(2 * member[order] + at[order].clip(0, 1), prepend=-1) > HAIR
    return member[order[distinct]], at[order[distinct]]


def forces(solution: Solution, places: Stations) -> Floats:
    """(6, members, stations, cases): P, V2, V3, T, M2 and M3."""
    geometry, element = solution.frames.geometry, places.element
    integrals = solution.loads.integrals(geometry.axes, element, places.at, solution.cases, 2, places.side)
    total, moment, length = integrals[0].T, integrals[1].T, geometry.length[element]
    result: Floats = (solution.end_forces[:, :6].T * _SIGNS).take(element, axis=2)
    result[:, 4] += length * (moment[:, 2] - places.at * result[:, 2])
    result[:, 5] += length * (moment[:, 1] - places.at * result[:, 1])
    result[:, :3] -= total
    return np.moveaxis(result.reshape(solution.cases, 6, *places.metres.shape), 0, -1)


def end_forces(solution: Solution, members: Ints) -> Floats:
    """(members, 2, 6, cases): the first end of each member's first element, and the last of its last."""
    mesh = solution.frames.geometry.mesh
    _refuse_null_lines(mesh, members)
    first = bounds(mesh.member, len(mesh.building.members))
    forces, elements = solution.end_forces.T, (first[members], first[members + 1] - 1)
    result = np.empty((solution.cases, 6, 2, len(members)))
    for end, sign in enumerate((_SIGNS, -_SIGNS)):
        result[:, :, end] = (forces[:, 6 * end : 6 * end + 6] * sign).take(elements[end], axis=2)
    return result.T


def deflections(solution: Solution, places: Stations) -> Floats:
    """(members, stations, 3, cases): the chord between each element's ends, and its curvature integrated twice."""
    geometry, element, x = solution.frames.geometry, places.element, places.at[:, None, None]
    used, place = np.unique(element, return_inverse=True)
    own = _bent(solution, element, places.at) - x * _bent(solution, used, np.ones(len(used)))[place]
    ends = solution.end_motion[element]
    result: Floats = (1 - x) * ends[:, 0] + x * ends[:, 1] + geometry.axes[element].transpose(0, 2, 1) @ own
    return result.reshape(*places.metres.shape, 3, solution.cases)


def _bent(solution: Solution, element: Ints, at: Floats) -> Floats:
    """(places, 3, cases): local translations, were the element clamped at end I; its uniform stretch is left out."""
    frames, geometry = solution.frames, solution.frames.geometry
    length, ends = geometry.length[element, None, None], solution.end_forces[element]
    shear, end_moment = ends[:, 1:3], ends[:, [5, 4]] * np.array([[-1], [1]]) / length

    def integrals(elements: Ints, x: Floats) -> Floats:
        return solution.loads.integrals(geometry.axes, elements, x, solution.cases, 4)

    def swept(x: Floats, loads: Floats) -> Floats:
        _, second, third, fourth = loads[:, :, 1:]
        s = x[:, None, None]
        once, twice = (end_moment + shear * s / 2) * s + third, (end_moment / 2 + shear * s / 6) * s**2 + fourth
        bending = ((at[:, None, None] - s) * once + twice) * length**3 / frames.EI[element, :, None]
        result: Floats = bending - (shear * s + second) * length * frames.shear_flexibility[element, :, None]
        return result

    here = integrals(element, at)
    parts = [-here[1, :, :1] * length / frames.EA[element, None, None]]
    for planes, flexible in geometry.planes:
        start, end = flexible[element].T
        reached, loads = at.clip(start, end), here
        if len(rigid := np.flatnonzero(reached != at)):
            loads = here.copy()
            loads[:, rigid] = integrals(element[rigid], reached[rigid])
        bent = swept(reached, loads)
        if start.any():
            used, place = np.unique(element, return_inverse=True)
            bent -= swept(start, integrals(used, flexible[used, 0])[:, place])
        parts.append(bent[:, planes])
    return np.concatenate(parts, axis=1)
