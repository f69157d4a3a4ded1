"""The axial force that braces put into beams, which a rigid floor hides from the analysis.

The braces push on a line of beams at their joints. The floor resists the sum evenly along that line, as in the
textbook diagram of a collector.
"""

from dataclasses import replace

import numpy as np

from ostovar.plugin import NONE, Building, DesignResponse, Flags, Floats, Ints, MemberForces, MemberKind, Response
from ostovar_steel.bracing.lines import TOUCH, pairs_sharing
from ostovar_steel.bracing.segments import Bracing
from ostovar_steel.governing import NOISE, largest

_ALONG = 0.2
"""The least cosine between a brace and a beam that it pushes along."""
_BESIDE = 2 * TOUCH


def with_collector_forces(
    building: Building, bracing: Bracing, steel: Ints, response: DesignResponse
) -> tuple[MemberForces, Flags]:
    """The forces of these members, and which of them were given an axial force."""
    forces, lines = response.forces(steel), bracing.lines
    beam, brace, end, place, push = _pushes(building, bracing)
    given = np.isin(lines.line[steel], lines.line[beam]) & _in_rigid_floor(building, steel, forces)
    if not given.any():
        return forces, given
    rows = np.flatnonzero(given)
    braces, which = np.unique(brace, return_inverse=True)
    places = lines.place(steel[rows, None], _nudged(forces.stations[rows], building.lengths[steel[rows], None]))
    blocks = []
    for line in np.unique(lines.line[steel[rows]]).tolist():
        pieces = np.flatnonzero(lines.line == line)
        start = lines.place(pieces, building.lengths[pieces] * (lines.sense[pieces] < 0)).min()
        own, on = np.flatnonzero(lines.line[steel[rows]] == line), np.flatnonzero(lines.line[beam] == line)
        here = places[own, :, None]
        blocks.append((own, on, ((here - start) / building.lengths[pieces].sum() - (here > place[on])) * push[on]))

    def tension(solved: Response) -> Floats:
        in_braces = solved.forces(braces).P[which, end]
        found = np.zeros((*places.shape, in_braces.shape[-1]))
        for own, on, shares in blocks:
            found[own] = shares @ in_braces[on]
        return found

    signed, size = response.split(tension)
    P = forces.P.copy()
    P[rows] += signed + response.signs[0] * size
    return replace(forces, P=P), given


def _pushes(building: Building, bracing: Bracing) -> tuple[Ints, Ints, Ints, Floats, Floats]:
    """For each end of a brace on a line of beams: a beam, the brace, its station, the place, and what a unit of its
    tension gives along the line."""
    nodes, lines, kind = bracing.nodes, bracing.lines, building.members.kind
    one, other = pairs_sharing(nodes.point)
    beam, brace, distance = nodes.member[one], nodes.member[other], nodes.distance[other]
    at_i, at_j = distance < TOUCH, distance > building.lengths[brace] - TOUCH
    push = (building.axes[beam, 0] * building.axes[brace, 0]).sum(axis=1) * lines.sense[beam] * np.where(at_i, 1, -1)
    meets = (kind[beam] == MemberKind.BEAM) & (kind[brace] == MemberKind.BRACE) & (at_i | at_j) & (abs(push) > _ALONG)
    # Two pieces of a line may meet the same end of a brace.
    keys = lines.line[beam[meets]] * len(nodes.member) + other[meets]
    kept = np.flatnonzero(meets)[np.unique(keys, return_index=True)[1]]
    return beam[kept], brace[kept], np.where(at_i[kept], 0, -1), nodes.place[one[kept]], push[kept]


def _in_rigid_floor(building: Building, members: Ints, forces: MemberForces) -> Flags:
    rigid = np.array([*(one.rigid for one in building.diaphragms), False])
    diaphragm = np.where(building.joints.disconnected, NONE, building.joints.diaphragm)
    assigned = rigid[diaphragm[building.members.ends[members]]].all(axis=1)
    return np.asarray(assigned | (largest(forces.P) < NOISE))


def _nudged(stations: Floats, lengths: Floats) -> Floats:
    """Of two stations at a joint, the first lies before it and the second after."""
    second = np.diff(stations, axis=1, prepend=-1.0) < 1e-6
    first = (np.diff(stations, axis=1, append=np.inf) < 1e-6) & ~second
    margin = np.minimum(_BESIDE, lengths / 2)
    return np.asarray(np.clip(stations + _BESIDE * (1.0 * second - first), margin, lengths - margin))
