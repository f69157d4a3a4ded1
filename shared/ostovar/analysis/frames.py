"""Timoshenko frame elements with rigid zones, rigid arms and releases, by the force method.

An element's state is six stresses: the mean P, T, M3 at I and J, and M2 at I and J, with the signs of ETABS.
"""

from dataclasses import dataclass

import numpy as np

from ostovar.analysis.element_loads import ElementLoads
from ostovar.analysis.frame_geometry import FrameGeometry
from ostovar.analysis.indexing import divide, pick
from ostovar.analysis.parts import Part
from ostovar.arrays import Flags, Floats
from ostovar.model.building import Modifier

_FAINT = 1e-12
"""Stands in for a modifier or a property of zero."""


@dataclass(frozen=True, eq=False)
class Restrained:
    """Elements under their own loads, with the nodes held still."""

    forces: Floats
    """(elements, 12, cases): local, on their ends."""
    on_nodes: Floats
    """(nodes, 6, cases): their global sums."""
    locked: Floats
    """(released elements, 12, cases): the forces at the releases before they let go."""


class Frames:
    """The elements of one stiffness variant."""

    def __init__(self, geometry: FrameGeometry, modifiers: Floats) -> None:
        self.geometry = geometry
        length = geometry.length
        stiffness = geometry.gross * pick(modifiers[:, : Modifier.MASS], geometry.mesh.member)
        self.shear_flexibility = divide(np.ones(1), stiffness[:, Modifier.AS2 : Modifier.J])
        stiffness = np.maximum(stiffness, _FAINT * geometry.gross[:, :1])
        self.EA, self.EI = stiffness[:, Modifier.A], stiffness[:, [Modifier.I33, Modifier.I22]]

        start, end = geometry.flexible[:, 0], geometry.flexible[:, 1]
        first = end - start
        second, third = first * (start + end) / 2, first * (start * start + end * (start + end)) / 3
        bending, shear = length[:, None] / self.EI, first * self.shear_flexibility / length[:, None]
        swaying = bending * (first * first * first / 12) + shear
        determinant = bending * first * swaying
        at_i, at_j = bending * (first - 2 * second + third) + shear, bending * third + shear
        if (panels := geometry.panels) is not None:
            determinant += panels[:, 0] * at_j + panels[:, 1] * (at_i + panels[:, 0])
            at_i, at_j = at_i + panels[:, 0], at_j + panels[:, 1]
        self._bending = at_j / determinant, (shear - bending * (second - third)) / determinant, at_i / determinant
        """Each (elements, planes): the stiffness of end I, that between the ends, and that of end J."""
        near, across, far = self._bending
        axial, torsional = self.EA / length, stiffness[:, Modifier.J] / length
        k = np.zeros((len(length), 6, 6))
        k[:, 0, 0], k[:, 1, 1] = axial, torsional
        for plane, (i, j) in enumerate(((2, 3), (4, 5))):
            k[:, i, i], k[:, j, j] = near[:, plane], far[:, plane]
            k[:, i, j] = k[:, j, i] = across[:, plane]
        sway = 1 / (swaying * (length * length)[:, None])
        scale = np.array((axial + sway[:, 0] + sway[:, 1], torsional + near[:, 0] + near[:, 1])).repeat(3, 0).T

        if (hinges := geometry.hinges) and len(released := hinges.elements):
            self._released_strain = geometry.local_strain(released)
            strain = self._released_strain @ hinges.slips
            self._pull = k[released] @ strain
            self._give = _release_flexibility(strain.transpose(0, 2, 1) @ self._pull, hinges.released)
            k[released] -= self._pull @ self._give @ self._pull.transpose(0, 2, 1)
        self.part = Part(geometry.mesh.element_ends, geometry.strain, k, scale)
        self._restrained: dict[ElementLoads, Restrained] = {}

    def leaning(self, axial: Floats) -> Part:
        """The geometric stiffness of these axial forces, tension positive. It acts on the chords."""
        rigidity = np.zeros((len(axial), 2, 2))
        rigidity[:, 0, 0] = rigidity[:, 1, 1] = axial / self.geometry.length
        return Part(self.part.nodes, self.geometry.drifts, rigidity, np.zeros((len(axial), 6)))

    def restrained(self, loads: ElementLoads) -> Restrained:
        if loads not in self._restrained:
            self._restrained[loads] = self._restrain(loads)
        return self._restrained[loads]

    def _restrain(self, loads: ElementLoads) -> Restrained:
        geometry, cases = self.geometry, loads.cases
        count, length = len(geometry.length), geometry.length[:, None, None]
        forces, (total, moment) = np.zeros((count, 12, cases), order="F"), loads.whole[:2]
        # Those of a simple span. Held ends share an axial load by the same lever rule.
        forces[:, :3], forces[:, 6:9] = -moment, moment - total

        area, lever, rise = loads.simple_moments
        bending, shear = length**2 / self.EI[:, :, None], rise * self.shear_flexibility[:, :, None]
        turn_i, turn_j = shear - bending * (area - lever), -bending * lever - shear
        near, across, far = (each[:, :, None] for each in self._bending)
        stresses = np.zeros((count, 6, cases), order="F")
        stresses[:, 2::2], stresses[:, 3::2] = near * turn_i + across * turn_j, across * turn_i + far * turn_j
        geometry.add_end_forces(forces, stresses)

        locked = forces[:0]
        if (hinges := geometry.hinges) and len(released := hinges.elements):
            locked = hinges.forces(forces[released], loads.whole, loads.integrals)
            forces[released] -= self._released_strain.transpose(0, 2, 1) @ (self._pull @ (self._give @ locked))
        return Restrained(forces, geometry.on_nodes(forces), locked)

    def end_motion(self, motion: Floats, locked: Floats) -> Floats:
        """(elements, 2, 3, cases): the global translations of the elements' own ends, which a release lets slip."""
        geometry = self.geometry
        nodes = geometry.mesh.element_ends
        translations: Floats = motion[:, :3].take(nodes, axis=0)
        if geometry.mesh.building.members.insertion is not None:
            translations += np.cross(motion[nodes, 3:], geometry.arms[..., None], axis=2)
        if (hinges := geometry.hinges) and len(released := hinges.elements):
            strains = geometry.strain[released] @ motion[nodes[released]].reshape(len(released), 12, -1)
            slip = -hinges.slips @ self._give @ (locked + self._pull.transpose(0, 2, 1) @ strains)
            turn = geometry.axes[released, None].transpose(0, 1, 3, 2)
            translations[released] += turn @ slip.reshape(len(released), 2, 6, -1)[:, :, :3]
        return translations


def _release_flexibility(stiffness: Floats, releases: Flags) -> Floats:
    """(elements, 12, 12): the inverse of the stiffness among the released freedoms, and zero elsewhere."""
    both = releases[:, :, None] & releases[:, None, :]
    flexibility: Floats = np.linalg.inv(np.where(both, stiffness, np.eye(12))) * both
    return flexibility
