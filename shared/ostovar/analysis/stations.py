"""The places along whole members at which results are given, however the members were split."""

from dataclasses import dataclass

import numpy as np

from ostovar.analysis.indexing import bounds
from ostovar.analysis.mesh import Mesh
from ostovar.analysis.span_loads import HAIR, SpanLoads
from ostovar.arrays import Floats, Ints, ranges
from ostovar.model.building import MemberKind

_EVEN = np.linspace(0, 1, 13)
_NUDGE = 10 * HAIR
_SIDES = np.where(_EVEN == 0, 1.0, -1.0)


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


def stations(mesh: Mesh, known: tuple[Ints, Floats], members: Ints) -> Stations:
    """`known` are the `steps`."""
    building = mesh.building
    refuse_null_lines(mesh, members)
    start, end = mesh.faces[members, :1], 1 - mesh.faces[members, 1:]
    at = start + (end - start) * _EVEN
    side = _SIDES[None].repeat(len(members), axis=0)

    step_member, step_at = known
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

    reach = mesh.reach.take(mesh.elements, axis=0)
    keys = (2 * members[:, None] + at + _NUDGE * side).ravel()
    element = np.searchsorted(2 * mesh.member + reach[:, 0], keys) - 1
    share = (reach[:, 1] - reach[:, 0])[element]
    within = (at.ravel() - reach[:, 0][element]) / share
    return Stations(at * building.lengths[members, None], element, within, side.ravel())


def refuse_null_lines(mesh: Mesh, members: Ints) -> None:
    if (mesh.building.members.kind[members] == MemberKind.NULL.value).any():
        raise ValueError("a null line has no forces")


def steps(mesh: Mesh, loads: SpanLoads) -> tuple[Ints, Floats]:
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
