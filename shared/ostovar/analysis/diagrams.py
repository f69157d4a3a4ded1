"""Forces and deflections along whole members. The work is done with the places on the last axis."""

import numpy as np

from ostovar.analysis.indexing import bounds
from ostovar.analysis.statics import Solution
from ostovar.analysis.stations import Stations, refuse_null_lines
from ostovar.arrays import Floats, Ints

_SIGNS = np.array([-1.0, -1.0, -1.0, -1.0, 1.0, -1.0])[:, None]
"""From the forces on an element's end I to those within it."""


def forces(solution: Solution, places: Stations) -> Floats:
    """(6, members, stations, cases): P, V2, V3, T, M2 and M3."""
    length, loads = solution.frames.geometry.length[places.element], solution.loads
    result: Floats = (solution.end_forces[:, :6].T * _SIGNS).take(places.element, axis=2)
    result[:, 4:] -= length * places.at * result[:, 2:0:-1]
    if len(loads.loaded):
        total, moment = loads.on_elements.up_to(places)
        result[loads.loaded, :3] -= total.T
        result[loads.loaded, 4:] += length * moment.T[:, :0:-1]
    return result.reshape(len(result), 6, *places.metres.shape).transpose(1, 2, 3, 0)


def end_forces(solution: Solution, members: Ints) -> Floats:
    """(members, 2, 6, cases): the first end of each member's first element, and the last of its last."""
    mesh = solution.mesh
    refuse_null_lines(mesh, members)
    first = bounds(mesh.member, len(mesh.building.members))
    forces, elements = solution.end_forces.T, (first[members], first[members + 1] - 1)
    result = np.empty((len(forces), 6, 2, len(members)))
    for end, sign in enumerate((_SIGNS, -_SIGNS)):
        result[:, :, end] = (forces[:, 6 * end : 6 * end + 6] * sign).take(elements[end], axis=2)
    return result.T


def deflections(solution: Solution, places: Stations) -> Floats:
    """(members, stations, 3, cases): the chord between each element's ends, and its curvature integrated twice."""
    geometry, loads, element, x = solution.frames.geometry, solution.loads.on_elements, places.element, places.at
    count = len(geometry.length)
    at_ends = _bent(solution, np.arange(count), np.ones(count), loads.whole)
    own = _bent(solution, element, x, loads.integrals(element, x, 4)) - x * at_ends.take(element, axis=2)
    start, end = solution.end_motion.transpose(1, 3, 2, 0).take(element, axis=3)
    result: Floats = (1 - x) * start + x * end + np.einsum("jip,cip->cjp", geometry.axes.T.take(element, axis=2), own)
    return result.T.reshape(*places.metres.shape, 3, len(result))


def _bent(solution: Solution, element: Ints, at: Floats, integrals: Floats) -> Floats:
    """(cases, 3, places): local translations, were the element clamped at end I; its uniform stretch is left out."""
    frames, geometry, loads = solution.frames, solution.frames.geometry, solution.loads
    length, ends = geometry.length, solution.end_forces.T

    def here(of_elements: Floats) -> Floats:
        return of_elements.take(element, axis=-1)

    def by_order(integrals: Floats) -> Floats:
        return loads.for_all(integrals[1:]).transpose(0, 3, 2, 1)

    shear, end_moment = here(ends[:, 1:3]), here(ends[:, [5, 4]] * np.array([[-1], [1]]) / length)
    bending, shearing = here(length**3 / frames.EI.T), here(length * frames.shear_flexibility.T)

    def swept(s: Floats, integrals: Floats) -> Floats:
        """What the curvature up to `s` does at `at`."""
        second, third, fourth = integrals[:, :, 1:]
        once, twice = (end_moment + shear * (s / 2)) * s + third, (end_moment / 2 + shear * (s / 6)) * s**2 + fourth
        result: Floats = ((at - s) * once + twice) * bending - (shear * s + second) * shearing
        return result

    up_to = by_order(integrals)
    parts = [-up_to[0, :, :1] * here(length / frames.EA)]
    if not geometry.zoned:
        return np.concatenate((*parts, swept(at, up_to)), axis=1)
    for (planes, flexible), to_ends in zip(geometry.planes, loads.on_elements.to_flexible_ends, strict=True):
        (start, end), (to_start, to_end) = here(flexible.T), (here(by_order(each)) for each in to_ends)
        reached = np.where(at < start, to_start, np.where(at > end, to_end, up_to))
        parts.append((swept(at.clip(start, end), reached) - swept(start, to_start))[:, planes])
    return np.concatenate(parts, axis=1)
