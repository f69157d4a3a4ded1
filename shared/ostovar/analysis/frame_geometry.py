"""What no stiffness variant changes of the frame elements: their axes, rigid zones, arms and deformations."""

from functools import cached_property

import numpy as np

from ostovar.analysis.hinges import Hinges
from ostovar.analysis.indexing import pick, sum_along
from ostovar.analysis.mesh import Mesh
from ostovar.analysis.panel_zones import panel_flexibility, rigid_ends
from ostovar.arrays import Floats, Ints
from ostovar.model.axes import local_axes
from ostovar.model.building import Modifier

_MOST_RIGID = 0.99
"""The share of an element that may be rigid."""

# Deformations from the local motion of both ends: the terms that stand alone, and those divided by the length.
_DIRECT, _CHORD = np.zeros((2, 8, 12))
_DIRECT[0, [0, 6]] = _DIRECT[1, [3, 9]] = _DIRECT[6, [1, 7]] = _DIRECT[7, [2, 8]] = -1, 1
_DIRECT[[2, 3, 4, 5], [5, 11, 4, 10]] = -1, 1, 1, -1
_CHORD[2, [1, 7]] = _CHORD[4, [2, 8]] = -1, 1
_CHORD[3, [1, 7]] = _CHORD[5, [2, 8]] = 1, -1
_OUTWARD = np.array([[-1.0], [1.0]])
_FROM_AXES = np.einsum("trvi,jk->tijrvk", np.stack((_DIRECT, _CHORD)).reshape(2, 8, 4, 3), np.eye(3)).reshape(18, 8, 12)
"""The same from the global motion: it is linear in the nine terms of the axes, and in those divided by the length."""


class FrameGeometry:
    """Arrays run over the elements."""

    def __init__(self, mesh: Mesh) -> None:
        building, member, reach = mesh.building, mesh.member, pick(mesh.reach, mesh.elements)
        members, axes, lengths = building.members, building.axes, building.lengths
        self.mesh = mesh
        ends = mesh.xyz.take(members.ends, axis=0)
        if members.insertion is not None:
            ends += members.insertion
            spans = ends[:, 1] - ends[:, 0]
            axes, lengths = local_axes(spans, members.angle), np.linalg.norm(spans, axis=1)
        self.axes = pick(axes, member)
        self.length = lengths[member] * (reach[:, 1] - reach[:, 0])
        self.hinges = Hinges(mesh, self.length) if members.releases.any() else None
        self.flexible = self._flexible(reach)
        """(elements, 2, planes): the reach that bends. There is one plane where it is the same in both."""
        self.arms = np.zeros((len(member), 2, 3))
        """Rigid. They bridge an insertion point, and the hair by which a node may miss its member."""
        self._bridged = member[:0]
        if mesh.is_cut or members.insertion is not None:
            ends = ends.take(member, axis=0)
            self.arms = ends[:, :1] + reach[:, :, None] * (ends[:, 1:] - ends[:, :1]) - mesh.xyz[mesh.element_ends]
            self._bridged = np.flatnonzero((np.abs(self.arms) > 1e-12).any(axis=(1, 2)))
        self.strain = self._strain(slice(6))
        """(elements, 6, 12): the deformations from the global motion of the nodes."""

    @cached_property
    def drifts(self) -> Floats:
        """(elements, 2, 12): as `strain`, the sideways drifts of the chord."""
        return self._strain(slice(6, 8))

    def local_strain(self, elements: Ints) -> Floats:
        """(elements, 6, 12): the deformations from the local motion of the ends."""
        strain: Floats = _DIRECT[:6] + _CHORD[:6] / self.length[elements, None, None]
        return strain

    def _strain(self, rows: slice) -> Floats:
        count, table = len(self.length), _FROM_AXES[:, rows]
        axes = self.axes.transpose(1, 2, 0).reshape(9, count)
        strain: Floats = np.concatenate((axes, axes / self.length)).T @ table.reshape(18, -1)
        self._bridge(strain.reshape(count, table.shape[1], 2, 2, 3))
        return strain.reshape(count, table.shape[1], 12)

    def _bridge(self, forces: Floats) -> None:
        """Moves global forces and moments, (elements, n, ends, 2, 3), along the arms to the nodes."""
        if len(bridged := self._bridged):
            forces[bridged, :, :, 1] += np.cross(self.arms[bridged, None], forces[bridged, :, :, 0])

    def _flexible(self, reach: Floats) -> Floats:
        mesh = self.mesh
        factor = mesh.building.members.rigid_zone[:, None, None]
        if mesh.building.joints.panel_zones:
            factor = np.maximum(factor, rigid_ends(mesh)[:, :, None])
        if self.hinges and self.hinges.at_faces.any():
            factor = np.maximum(factor, self.hinges.at_faces)
        rigid = pick(mesh.faces[:, :, None] * factor, mesh.member)
        self.zoned = bool(rigid.any())
        if self.zoned:
            rigid = np.maximum(rigid - np.abs(reach - (0, 1))[:, :, None], 0)
            rigid /= (reach[:, 1] - reach[:, 0])[:, None, None]
            rigid /= np.maximum((rigid[:, :1] + rigid[:, 1:]) / _MOST_RIGID, 1)
        rigid[:, 1] = 1 - rigid[:, 1]
        return rigid

    @property
    def planes(self) -> list[tuple[slice, Floats]]:
        """The planes of bending that share a flexible reach, and that reach: (elements, 2)."""
        if self.flexible.shape[2] == 1:
            return [(slice(None), self.flexible[:, :, 0])]
        return [(slice(plane, plane + 1), self.flexible[:, :, plane]) for plane in range(2)]

    @cached_property
    def panels(self) -> Floats | None:
        """(elements, 2, 2): the flexibility in rotation that panel zones add, by end and plane."""
        if not self.mesh.building.joints.panel_zones:
            return None
        return panel_flexibility(self.mesh, self.gross[:, [Modifier.AS2, Modifier.AS3]])

    def add_end_forces(self, forces: Floats, stresses: Floats) -> None:
        """Adds those of the stresses, (elements, 6, cases), to local end forces, (elements, 12, cases)."""
        stresses = np.asfortranarray(stresses)
        shear = (stresses[:, 3::2] - stresses[:, 2::2]) / self.length[:, None, None]
        forces[:, 1:3] += shear
        forces[:, 7:9] -= shear
        forces[:, 0:4:3] -= stresses[:, :2]
        forces[:, 6:10:3] += stresses[:, :2]
        forces[:, 5::6] += stresses[:, 2:4] * _OUTWARD
        forces[:, 4::6] -= stresses[:, 4:6] * _OUTWARD

    def on_nodes(self, forces: Floats) -> Floats:
        """(nodes, 6, cases): the global sums of local end forces, (elements, 12, cases)."""
        count, _, cases = forces.shape
        turned = np.empty((cases, 2, 3, 2, count))
        np.einsum("cnkie,jie->ckjne", forces.T.reshape(cases, 2, 2, 3, count), self.axes.T, out=turned)
        self._bridge(turned.transpose(4, 0, 3, 1, 2))
        return sum_along(self.mesh.element_ends.T.ravel(), turned.reshape(cases, 6, 2 * count), len(self.mesh.xyz)).T

    @cached_property
    def gross(self) -> Floats:
        """(elements, 6): EA, GAs2, GAs3, GJ, EI22 and EI33, in the order of the modifiers."""
        building = self.mesh.building
        table = np.zeros((len(building.sections), 6))
        for index in self.mesh.used_sections:
            p, E, G = (used := building.sections[index]).properties, used.material.E, used.material.G
            table[index] = E * p.A, G * p.As2, G * p.As3, G * p.J, E * p.I22, E * p.I33
        return pick(table, building.members.section[self.mesh.member])
