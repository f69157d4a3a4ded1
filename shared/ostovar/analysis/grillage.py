"""A level grid of beams on soil that takes no tension.

A load is a force P, down, with its first moments P·x and P·y about its node. A motion is a settlement, down, with its
slopes along x and y.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from ostovar.analysis.frame_geometry import FrameGeometry
from ostovar.analysis.frames import Frames
from ostovar.analysis.mesh import Mesh
from ostovar.analysis.structure import Structure
from ostovar.analysis.variant import Variant
from ostovar.arrays import Flags, Floats, Ints
from ostovar.model.building import NONE, Building, Joints, MemberKind, Members, Storey
from ostovar.model.loads import JointLoads, LoadCase, Loads
from ostovar.model.materials import Material
from ostovar.model.sections import Section
from ostovar.model.shapes import Rectangle

_FREEDOMS, _SENSES = np.array([2, 4, 3]), np.array([-1.0, 1.0, -1.0])
"""A settlement and its slopes are -uz, ry and -rx."""
_LIFTED = 1e-9
"""The share of its stiffness that a lifted patch keeps, so that a grid that tips can still be solved and found out."""
_BALANCED = 1e-4
_ROUNDS = 60


@dataclass(frozen=True, eq=False)
class Bedded:
    """The cases are on the last axis. One that does not stand has no motion and no load."""

    motion: Floats
    """(nodes, 3, cases)."""
    settlement: Floats
    """(patches, cases): negative where the patch has lifted."""
    stands: Flags
    """(cases,): False where no pressure on the soil balances the load."""
    net_loads: Floats
    """(nodes, 3, cases): the loads less the soil's reaction."""


@dataclass(frozen=True, eq=False)
class Grillage:
    """Short rectangular beams. Each patch of soil hangs on a rigid arm from one node."""

    xy: Floats
    ends: Ints
    material: Material
    sizes: Floats
    """(beams, 2): depth and width."""
    modifiers: Floats
    """As `Members.modifiers`."""
    patch_node: Ints
    patch_xy: Floats
    patch_stiffness: Floats

    @cached_property
    def building(self) -> Building:
        """The beams on linear springs, one of each kind at each node."""
        count, beams = len(self.xy), len(self.ends)
        springs = np.zeros((count, 6))
        springs[:, _FREEDOMS] = (self._patches.multiply(self._patches).T @ self.patch_stiffness).reshape(-1, 3)
        joints = Joints(
            tuple(map(str, range(count))), np.zeros(count, np.intp), np.column_stack((self.xy, np.zeros(count))),
            np.zeros((count, 6), bool), springs, np.zeros((count, 6)), np.full(count, NONE), np.zeros(count, bool),
        )  # fmt: skip
        sizes, section = np.unique(self.sizes, axis=0, return_inverse=True)
        members = Members(
            tuple(map(str, range(beams))), np.zeros(beams, np.intp), np.full(beams, MemberKind.BEAM.value), self.ends,
            section.ravel(), np.zeros(beams), np.zeros((beams, 2, 6), bool), self.modifiers, np.zeros((beams, 2)),
            np.zeros(beams), np.zeros(beams, bool),
        )  # fmt: skip
        sections = tuple(Section("strip", self.material, Rectangle(*size)) for size in sizes.tolist())
        active = (False, False, True, True, True, False)
        return Building((Storey("Base", 0, 0),), joints, members, sections, active=active)

    def settle(self, loads: Floats, on_patches: Floats) -> Bedded:
        """`loads` are (nodes, 3, cases). `on_patches` are forces down, (patches, cases), such as the grid's weight."""
        patches, stiffness = self._patches, self.patch_stiffness[:, None]
        applied = loads.reshape(patches.shape[1], -1) + patches.T @ on_patches
        touching = np.ones(on_patches.shape, bool)
        motion = self._solve(self._blocks @ self.patch_stiffness, applied)
        settlement, pending = patches @ motion, np.arange(applied.shape[1])
        for _ in range(_ROUNDS):
            pending = pending[((settlement[:, pending] > 0) != touching[:, pending]).any(axis=0)]
            if not len(pending):
                break
            touching[:, pending] = settlement[:, pending] > 0
            blocks = self._blocks @ (stiffness * np.where(touching[:, pending], 1, _LIFTED))
            for case, own in zip(pending.tolist(), blocks.T, strict=True):
                motion[:, case] = self._solve(own, applied[:, case])
            settlement[:, pending] = patches @ motion[:, pending]
            pull = -_LIFTED * (stiffness * np.minimum(settlement[:, pending], 0)).sum(axis=0)
            pending = pending[pull < 1e3 * np.abs(applied[::3, pending]).sum(axis=0)]
        pressing = stiffness * np.maximum(settlement, 0)
        lacking = np.abs(stiffness * np.where(touching, 1, _LIFTED) * settlement - pressing).sum(axis=0)
        stands = lacking <= _BALANCED * np.abs(applied[::3]).sum(axis=0)
        # What the lifted patches still pull is kept, so that the net loads balance exactly.
        net = applied - patches.T @ (stiffness * np.where(touching, 1, _LIFTED) * settlement)
        shape = len(self.xy), 3, -1
        return Bedded((motion * stands).reshape(shape), settlement * stands, stands, (net * stands).reshape(shape))

    def forces(self, bedded: Bedded) -> Floats:
        """(3, beams, cases): V2, M3 and T at each beam's middle, by the frame analysis of `building`."""
        building = self.building
        springs = building.joints.springs[:, _FREEDOMS, None]
        nodal = np.zeros((len(bedded.stands), len(self.xy), 6))
        # The linear springs are given back what they take, and the soil's true reaction stands in their place.
        nodal[:, :, _FREEDOMS] = (bedded.net_loads + springs * bedded.motion).transpose(2, 0, 1) * _SENSES
        nodes = np.arange(len(self.xy))
        cases = [LoadCase(str(number), loads=Loads(JointLoads(nodes, own))) for number, own in enumerate(nodal)]
        ends = Structure(building).analyse(Variant("on springs"), cases).end_forces(np.arange(len(self.ends)))
        forces: Floats = ((ends[:, 0] + ends[:, 1]) / 2)[:, [1, 5, 3]].transpose(1, 0, 2)
        return forces

    @cached_property
    def _arms(self) -> Floats:
        return np.column_stack((np.ones(len(self.patch_node)), self.patch_xy - self.xy[self.patch_node]))

    @cached_property
    def _patches(self) -> Any:
        """Sparse, from the nodes' motion to the patches' settlement."""
        from scipy.sparse import csr_array

        columns = 3 * self.patch_node[:, None] + np.arange(3)
        starts = 3 * np.arange(len(columns) + 1)
        return csr_array((self._arms.ravel(), columns.ravel(), starts), shape=(len(columns), 3 * len(self.xy)))

    @cached_property
    def _blocks(self) -> Any:
        """Sparse, from the patches' stiffness to the lower triangle of each node's."""
        from scipy.sparse import csr_array

        row, column = np.tril_indices(3)
        terms, places = self._arms[:, row] * self._arms[:, column], 6 * self.patch_node[:, None] + np.arange(6)
        starts = 6 * np.arange(len(places) + 1)
        return csr_array((terms.ravel(), places.ravel(), starts), shape=(len(places), 6 * len(self.xy))).T.tocsr()

    @cached_property
    def _band(self) -> tuple[Floats, Ints, Ints]:
        """The beams' stiffness as (freedoms, diagonals), each freedom's row, and where the soil's terms go in it."""
        from scipy.sparse import csr_array
        from scipy.sparse.csgraph import reverse_cuthill_mckee

        mesh = Mesh(self.building)
        part, count = Frames(FrameGeometry(mesh), self.modifiers).part, len(mesh.xyz)
        links = csr_array((np.ones(len(part.nodes)), tuple(part.nodes.T)), shape=(count, count))
        rows = 3 * np.argsort(reverse_cuthill_mckee(links + links.T, symmetric_mode=True))[:, None] + np.arange(3)
        strain = part.strain[:, :, np.concatenate((_FREEDOMS, 6 + _FREEDOMS))] * np.tile(_SENSES, 2)
        terms, own = strain.transpose(0, 2, 1) @ part.rigidity @ strain, rows[part.nodes].reshape(-1, 6)
        below = own[:, :, None] - own[:, None]
        width = int(below.max()) + 1
        band = np.bincount((width * own[:, None] + below)[below >= 0], terms[below >= 0], 3 * count * width)
        # Beams that cross between their ends are joined by a further node, with no soil of its own.
        (row, column), rows = np.tril_indices(3), rows[: len(self.xy)]
        places = width * rows[:, column] + row - column
        return np.asarray(band, float).reshape(-1, width), rows.ravel(), places.ravel()

    def _solve(self, soil: Floats, loads: Floats) -> Floats:
        from scipy.linalg.lapack import dpbsv

        beams, rows, places = self._band
        band, ordered = beams.copy(), np.zeros((len(beams), *loads.shape[1:]))
        band.ravel()[places] += soil
        ordered[rows] = loads
        _, motion, failed = dpbsv(band.T, ordered, lower=1, overwrite_ab=1)
        # With too little soil under it, a grid has no factor. A motion that lifts it all marks the case as tipped.
        solved: Floats = motion[rows]
        if failed:
            solved[:] = 0
            solved[::3] = -1e15
        return solved
