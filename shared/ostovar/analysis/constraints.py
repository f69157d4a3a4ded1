"""What restraints and diaphragms leave free to move."""

from dataclasses import dataclass

import numpy as np

from ostovar.analysis.diaphragms import Diaphragms
from ostovar.analysis.indexing import pick, sum_along
from ostovar.analysis.mesh import Mesh
from ostovar.analysis.shells.supports import ShellSupports
from ostovar.arrays import Flags, Floats, Ints
from ostovar.model.building import NONE

IN_PLAN = np.array([0, 1, 5])
"""The freedoms that a diaphragm ties: ux, uy and rz."""


def rigid_motion(offsets: Floats) -> Floats:
    """(points, 3, 3): ux, uy and rz at these offsets in plan, from those at the origin."""
    motion = np.zeros((len(offsets), 3, 3))
    motion.reshape(-1, 9)[:, ::4] = 1
    motion[:, 0, 2], motion[:, 1, 2] = -offsets[:, 1], offsets[:, 0]
    return motion


@dataclass(frozen=True, eq=False)
class _HeldBody:
    nodes: Ints
    held: Flags
    motion: Floats


class Constraints:
    def __init__(self, mesh: Mesh, diaphragms: Diaphragms) -> None:
        building = mesh.building
        self.shells = ShellSupports(mesh, mesh.shells) if mesh.shells else None
        self.restrained: Flags = self.shells.restrained if self.shells else mesh.at_nodes(building.joints.restraints)
        self.held: Flags = self.restrained | ~np.array(building.active)
        """(nodes, 6): by a restraint, or because the model is plane."""
        (self.tied,) = (diaphragms.body != NONE).nonzero()
        self.body = diaphragms.body[self.tied]
        plan = pick(mesh.xyz[:, :2], self.tied)
        centre = sum_along(self.body, plan.T, diaphragms.count) / np.bincount(self.body)
        self.link = rigid_motion(plan - pick(centre.T, self.body))
        """(tied nodes, 3, 3): ux, uy and rz from the freedoms of the body."""
        self.body_free = np.ones((diaphragms.count, 3), bool)
        self._held_bodies = []
        self.sways: Flags = ~self.held.take(IN_PLAN, axis=1)
        """(nodes, 3): free to move in ux, uy and rz."""
        self.reacting: Flags = self.held.any(axis=1)
        """(nodes,): those whose forces make the reactions."""
        held = ~self.sways.take(self.tied, axis=0)
        for body in np.unique(self.body[held.any(axis=1)]) if held.any() else ():
            rows = self.body == body
            motion = self.link[rows]
            self._held_bodies.append(_HeldBody(self.tied[rows], held[rows], motion))
            self.reacting[self.tied[rows]] = True
            stops = motion[held[rows]]
            resistance, basis = np.linalg.eigh(stops.T @ stops)
            self.body_free[body] = resistance < 1e-10 * resistance[-1]
            self.link[rows] = motion @ (basis * self.body_free[body]) * ~held[rows][:, :, None]
            self.sways[self.tied[rows]] = (np.abs(self.link[rows]) > 1e-9).any(axis=2)

    def reactions(self, unbalanced: Floats) -> tuple[Floats, Floats]:
        """Splits the forces that the nodes lack, (nodes, 6, cases), into reactions and the rest.

        What reaches a restrained diaphragm away from its restraints is shared among them as by equal springs.
        """
        reactions = unbalanced * self.held[:, :, None]
        left = unbalanced - reactions
        for body in self._held_bodies:
            place = np.ix_(body.nodes, IN_PLAN)
            resultant = np.einsum("nij,nic->jc", body.motion, left[place])
            shares = np.zeros_like(left[place])
            shares[body.held] = np.linalg.pinv(body.motion[body.held].T, 1e-5) @ resultant
            reactions[place] += shares
        return reactions, left
