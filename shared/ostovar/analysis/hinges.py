"""End releases. As in ETABS, those of moment and shear act at the face of the support, and its offset is rigid."""

from collections.abc import Callable

import numpy as np

from ostovar.analysis.errors import Unstable
from ostovar.analysis.indexing import sum_by
from ostovar.analysis.mesh import Mesh
from ostovar.arrays import Flags, Floats, Ints
from ostovar.text import say

_SHEARS, _MOMENTS = [1, 2], [5, 4]
"""Among the six forces of an end, by plane of bending: 1-2, then 1-3."""
_SIGNS = np.array([1.0, -1.0])
_NEAR = 1e-7
_LEAST_HOLD = 0.1


class Hinges:
    """The elements that hold a release, and where."""

    def __init__(self, mesh: Mesh, length: Floats) -> None:
        releases, reach = _releases(mesh), mesh.reach[mesh.elements]
        self.at_faces = _at_faces(mesh, releases)
        """(members, 2, 2): by end and plane of bending."""
        own = np.flatnonzero(releases[mesh.member].any(axis=(1, 2)))
        member, reach = mesh.member[own], reach[own]
        inset = np.zeros((len(own), 2, 6))
        inset[:, :, _SHEARS] = inset[:, :, _MOMENTS] = mesh.faces[member, :, None] * self.at_faces[member]
        inset = (inset - np.abs(reach - (0, 1))[:, :, None]) / (reach[:, 1] - reach[:, 0])[:, None, None]
        released = releases[member] & (inset > -_NEAR) & (inset < 1 - _NEAR)
        some = released.any(axis=(1, 2))
        self.elements = own[some]
        self.released: Flags = released[some].reshape(-1, 12)
        self._inset = np.where(released & (inset > _NEAR), inset, 0)[some]
        self.at_nodes: Flags = np.zeros((len(length), 12), bool)
        """By element: the end forces that a release makes zero."""
        self.at_nodes[self.elements] = self.released & (self._inset == 0).reshape(-1, 12)
        self._length = length[self.elements, None, None]

        self.slips = np.tile(np.eye(12), (len(self.elements), 1, 1))
        """(hinged elements, 12, 12): the local motion of the element's ends when each release gives."""
        levers = self._inset[:, :, _MOMENTS] * self._length * _SIGNS
        self.slips[:, [1, 2], [5, 4]], self.slips[:, [7, 8], [11, 10]] = -levers[:, 0], levers[:, 1]

    def forces(self, end_forces: Floats, whole: Floats, integrals: Callable[[Ints, Floats, int], Floats]) -> Floats:
        """(hinged elements, 12, cases): the forces at the releases. The other two are those of `ElementLoads`."""
        forces: Floats = self.slips.transpose(0, 2, 1) @ end_forces
        if not self._inset.any():
            return forces
        total, moment = whole[:2, self.elements]
        for end, plane in np.ndindex(2, 2):
            shear, bending = _SHEARS[plane], _MOMENTS[plane]
            inset = np.maximum(self._inset[:, end, shear], self._inset[:, end, bending])
            at = 1 - inset if end else inset
            force, lever = integrals(self.elements, at, 2)[:, :, shear]
            if end:
                force, lever = total[:, shear] - force, moment[:, shear] - inset[:, None] * total[:, shear] - lever
            forces[:, 6 * end + shear] += force
            forces[:, 6 * end + bending] -= _SIGNS[plane] * self._length[:, 0] * lever
        return forces


def _at_faces(mesh: Mesh, releases: Flags) -> Flags:
    """A joint that nothing else keeps from turning would spin on its offsets, so there releases stay at the joint."""
    building = mesh.building
    wanted: Flags = (releases[:, :, _SHEARS] | releases[:, :, _MOMENTS]) & (mesh.faces > 0)[:, :, None]
    if not wanted.any():
        return wanted
    turns = building.axes[:, [2, 1]]
    let_go = releases[mesh.member][:, :, _MOMENTS] & (mesh.reach[mesh.elements] == (0, 1))[:, :, None]
    holds = np.einsum("nep,npi,npj->neij", ~let_go, turns[mesh.member], turns[mesh.member])
    hold = sum_by(mesh.element_ends, holds, len(mesh.xyz))[: len(building.joints)]
    joints = building.joints
    hold += np.eye(3) * (joints.restraints | (joints.springs > 0) | ~np.array(building.active))[:, 3:, None]
    held: Flags = np.einsum("npi,neij,npj->nep", turns, hold[building.members.ends], turns) > _LEAST_HOLD
    return wanted & held


def _releases(mesh: Mesh) -> Flags:
    """(members, 2, 6). Torsion released twice only lets a member spin, so once is enough."""
    building = mesh.building
    releases = building.members.releases.copy()
    if not releases.any():
        return releases
    whole = np.diff(mesh.first_stretch[: len(releases) + 1]) == 1
    releases[:, 1, 3] &= ~(releases[:, 0, 3] & whole)
    count = releases.sum(axis=1)
    loose = count[:, :3] == 2
    loose[:, 1:] |= count[:, 1:3] + count[:, [5, 4]] > 2
    member, axis = np.nonzero(loose & (whole & np.isin(np.arange(len(whole)), mesh.member))[:, None])
    if len(member):
        raise Unstable(
            say(
                "The structure is unstable: the releases of member {member} leave it free along its axis {axis}.",
                member=building.member_names(member[:1])[0],
                axis=int(axis[0]) + 1,
            )
        )
    return releases
