"""Free vibration.

With K = L·Lᵀ and M = G·Gᵀ, the eigenvalues of (L⁻¹G)ᵀ(L⁻¹G) are 1/ω². G has a column for each freedom that has mass,
so a building of rigid floors needs only the Schur complement of its diaphragms.
"""

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from ostovar.analysis.constraints import IN_PLAN, Constraints, rigid_motion
from ostovar.analysis.indexing import divide, sum_by
from ostovar.analysis.lanczos import EQUAL, Lanczos, eigen
from ostovar.analysis.masses import Masses
from ostovar.analysis.stiffness import Stiffness
from ostovar.arrays import ArrayRecord, Floats, Ints

_MOST_DENSE = 150
"""With more massed freedoms than this, only the modes asked for are sought."""


@dataclass(frozen=True, eq=False)
class Modes(ArrayRecord):
    """Longest period first."""

    periods: Floats
    _inertia: Floats = field(repr=False)
    """(nodes, 3): the mass that is free to move in ux, uy and rz."""
    _joints: int = field(repr=False)
    _vibration: "_Vibration" = field(repr=False)
    _vertical: Floats = field(repr=False)
    """(nodes,): the mass that is free to move in uz."""

    @cached_property
    def mass_ratios(self) -> Floats:
        """(modes, 3): the share of the mass that each mode moves in x, in y and about z."""
        return _locked(divide(self._vibration.participation**2, (self._vibration.drive**2).sum(axis=0)))

    @property
    def participation(self) -> Floats:
        """(modes, 2): the participation factors in x and y. The square of one is the mass that it moves, in kg."""
        return self._vibration.participation[:, :2]

    @property
    def shapes(self) -> Floats:
        """(joints, 6, modes), scaled to a modal mass of 1 kg."""
        return self._vibration.shapes[: self._joints]

    def storey_shapes(self, masses: Masses) -> Floats:
        """(storeys, 3, modes): ux, uy and rz of each level, at its storey's centre of mass."""
        return masses.levels.mean_motion(self._vibration.shapes)

    def mass_along(self, direction: Floats) -> Floats:
        """(modes,): the share of the mass that each mode moves along a unit vector in plan."""
        return divide((self.participation @ direction) ** 2, self._inertia[:, :2].sum(axis=0) @ direction**2)

    @cached_property
    def inertia_forces(self) -> Floats:
        """(nodes, 3, modes): mass times shape, in fx, fy and mz. For the analysis alone."""
        return self._inertia[:, :, None] * self._vibration.shapes[:, IN_PLAN]

    @cached_property
    def vertical_forces(self) -> Floats:
        """(nodes, modes): as `inertia_forces`, in fz."""
        return self._vertical[:, None] * self._vibration.shapes[:, 2]


@dataclass(frozen=True, eq=False)
class _MassRoot:
    """G: each column has three terms."""

    rows: Ints
    terms: Floats
    size: int

    def times(self, vectors: Floats) -> Floats:
        return sum_by(self.rows, self.terms[:, :, None] * vectors[:, None, :], self.size + 1)[:-1]

    def transposed_times(self, values: Floats) -> Floats:
        product: Floats = np.einsum("ij,ijc->ic", self.terms, values.take(self.rows, axis=0, mode="clip"))
        return product


class _Vibration:
    """The eigenvalues, and what follows from their vectors when it is asked for."""

    def __init__(
        self,
        stiffness: Stiffness,
        root: _MassRoot,
        mass: Floats,
        inertia: Floats,
        found: tuple[Floats, Floats],
        count: int,
    ) -> None:
        self._stiffness, self._root, self._mass, self._inertia = stiffness, root, mass, inertia
        self._found, self.flexibility = found, found[0][:count]

    @cached_property
    def drive(self) -> Floats:
        """The forces of inertia when the ground moves along x, along y, and about the centre of mass."""
        plan, mass, root = self._stiffness.mesh.xyz[:, :2], self._mass, self._root
        ground = rigid_motion(plan - divide(mass @ plan, mass.sum(keepdims=True)))
        forces = np.zeros((len(plan), 6, 3))
        forces[:, IN_PLAN] = self._inertia[:, :, None] * ground
        squares: Floats = (root.terms**2).sum(axis=1, keepdims=True)
        return root.transposed_times(self._stiffness.equations.gather(forces)) / squares

    @cached_property
    def participation(self) -> Floats:
        return _locked(self._vectors.T @ self.drive)

    @cached_property
    def shapes(self) -> Floats:
        values = self._stiffness.factors.solve(self._root.times(self._vectors))
        return _locked(self._stiffness.equations.spread(values / self.flexibility))

    @cached_property
    def _vectors(self) -> Floats:
        return _aligned(*self._found, self.drive)[:, : len(self.flexibility)]


class ModeSearch:
    """Of one stiffness and one set of masses. What it has found serves when more modes are asked for."""

    def __init__(self, stiffness: Stiffness, constraints: Constraints, masses: Masses) -> None:
        self._stiffness, self._mass = stiffness, masses.inertia[:, 0]
        self._inertia = masses.inertia.take((0, 0, 1), axis=1) * constraints.sways
        vertical = 0.0 if masses.vertical is None else masses.vertical
        self._vertical = np.where(stiffness.equations.own[:, 2], vertical, 0.0)
        self._root = _mass_root(stiffness, constraints, self._inertia, self._vertical)
        self._found: dict[int, Modes] = {}

    def modes(self, count: int) -> Modes:
        if count not in self._found:
            vibration = _Vibration(self._stiffness, self._root, self._mass, self._inertia, self._largest(count), count)
            periods, joints = 2 * np.pi * np.sqrt(vibration.flexibility), len(self._stiffness.mesh.building.joints)
            self._found[count] = Modes(periods, self._inertia, joints, vibration, self._vertical)
        return self._found[count]

    def _largest(self, count: int) -> tuple[Floats, Floats]:
        """Eigenvalues with their vectors, largest first. There are a few more, lest a set of equal ones be cut."""
        sought = count + 4
        is_small = len(self._root.rows) <= max(_MOST_DENSE, 3 * sought)
        values, vectors = self._all if is_small else self._lanczos.largest(sought)
        order = (-values).argsort(kind="stable")
        order = order[values[order] > 1e-14 * values.max(initial=0)]
        return values[order], vectors[:, order]

    @cached_property
    def _all(self) -> tuple[Floats, Floats]:
        return eigen(self._stiffness.factors.flexibility(self._root.times(np.eye(len(self._root.rows)))))

    @cached_property
    def _lanczos(self) -> Lanczos:
        root, factors = self._root, self._stiffness.factors
        return Lanczos(lambda vectors: root.transposed_times(factors.solve(root.times(vectors))), len(root.rows))


def _locked(values: Floats) -> Floats:
    values.flags.writeable = False
    return values


def _mass_root(stiffness: Stiffness, constraints: Constraints, inertia: Floats, vertical: Floats) -> _MassRoot:
    equations, link = stiffness.equations, constraints.link
    of_tied = link.transpose(0, 2, 1) @ (inertia.take(constraints.tied, axis=0)[:, :, None] * link)
    axes = sum_by(constraints.body, of_tied, len(constraints.body_free))
    sizes = np.empty(axes.shape[:2])
    for index, matrix in enumerate(axes):
        sizes[index], axes[index] = eigen(matrix)
    body, axis = (sizes > 1e-12 * sizes[:, -1:]).nonzero()
    rows, terms = equations.body_slots[body], axes[body, :, axis] * np.sqrt(sizes[body, axis])[:, None]

    own = equations.own.take(IN_PLAN, axis=1) & (inertia > 0)
    if own.any() or vertical.any():
        alone = np.concatenate((equations.slots[:, IN_PLAN][own], equations.slots[vertical > 0, 2]))
        mass = np.concatenate((inertia[own], vertical[vertical > 0]))
        rows = np.concatenate((np.repeat(alone[:, None], 3, axis=1), rows))
        terms = np.concatenate((np.sqrt(mass)[:, None] * (1, 0, 0), terms))
    return _MassRoot(rows, terms, equations.size)


def _aligned(values: Floats, vectors: Floats, drive: Floats) -> Floats:
    """Any mix of modes of one period is a mode too: turn each such set so that x comes first, then y."""
    vectors = vectors.copy()
    starts = np.flatnonzero(np.diff(values, prepend=np.inf) < -EQUAL * values)
    sizes = np.diff(starts, append=len(values))
    for start, size in zip(starts[sizes > 1], sizes[sizes > 1], strict=True):
        alike = vectors[:, start : start + size]
        alike[:] = alike @ np.linalg.qr(alike.T @ drive, "complete")[0]
    return vectors
