"""What every kind of finite element looks like to the solver."""

from collections.abc import Iterable
from dataclasses import dataclass, field

import numpy as np

from ostovar.analysis.indexing import sum_by
from ostovar.analysis.mesh import Mesh
from ostovar.arrays import Flags, Floats, Ints


@dataclass(frozen=True, eq=False)
class Part:
    """Like elements, each with the stiffness strainᵀ · rigidity · strain."""

    nodes: Ints
    """(elements, n)."""
    strain: Floats
    """(elements, r, 6n): deformations from the global motion of the nodes."""
    rigidity: Floats
    """(elements, r, r): stresses from deformations."""
    scale: Floats
    """(elements, 6): the order of the stiffness that each element could give a node, releases aside."""
    whole: bool = field(default=False, kw_only=True)
    """The strain is the identity, so the rigidity is the whole stiffness matrix."""

    def stresses(self, motion: Floats) -> Floats:
        """(elements, r, cases), from the motion (nodes, 6, cases)."""
        own = motion.take(self.nodes, axis=0).reshape(len(self.nodes), self.strain.shape[2], motion.shape[2])
        return self.rigidity @ (own if self.whole else self.strain @ own)

    def resistance(self, motion: Floats) -> Floats:
        """(nodes, 6, cases): the forces that hold the elements in this motion."""
        stresses = self.stresses(motion)
        forces = stresses if self.whole else self.strain.transpose(0, 2, 1) @ stresses
        return sum_by(self.nodes, forces.reshape(*self.nodes.shape, 6, motion.shape[2]), len(motion))

    def touching(self, nodes: Flags) -> "Part":
        """Its elements that have one of these nodes."""
        own = np.flatnonzero(nodes.take(self.nodes.T).any(axis=0))
        return Part(self.nodes[own], self.strain[own], self.rigidity[own], self.scale[own], whole=self.whole)


def resistance(parts: Iterable[Part], motion: Floats) -> Floats:
    return sum((part.resistance(motion) for part in parts), np.zeros(motion.shape))


def springs(mesh: Mesh) -> list[Part]:
    stiffness = mesh.building.joints.springs
    if not stiffness.any():
        return []
    nodes = np.flatnonzero(stiffness.any(axis=1))
    unit = np.tile(np.eye(6), (len(nodes), 1, 1))
    return [Part(nodes[:, None], unit, unit * stiffness[nodes, None], stiffness[nodes])]
