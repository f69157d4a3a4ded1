"""Free vibration.

With K = L·Lᵀ and M = G·Gᵀ, the eigenvalues of (L⁻¹G)ᵀ(L⁻¹G) are 1/ω². G has a column for each freedom that has mass,
so a building of rigid floors needs only the Schur complement of its diaphragms.
"""

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
from scipy.linalg import lapack

from ostovar.analysis.constraints import IN_PLAN, Constraints, rigid_motion
from ostovar.analysis.indexing import divide, sum_by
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
        product: Floats = np.einsum("ij,ijc->ic", self.terms, values[self.rows.clip(max=self.size - 1)])
        return product


class _Vibration:
    """The eigenvalues, and what follows from their vectors when it is asked for."""

    def __init__(self, stiffness: Stiffness, root: _MassRoot, mass: Floats, inertia: Floats, count: int) -> None:
        self._stiffness, self._root, self._mass, self._inertia = stiffness, root, mass, inertia
        self._found = _largest(stiffness, root, min(count, len(root.rows)))
        self.flexibility = self._found[0][:count]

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


def find_modes(stiffness: Stiffness, constraints: Constraints, masses: Masses, count: int) -> Modes:
    inertia = masses.inertia.take((0, 0, 1), axis=1) * constraints.sways
    vertical = np.where(stiffness.equations.own[:, 2], 0.0 if masses.vertical is None else masses.vertical, 0.0)
    root = _mass_root(stiffness, constraints, inertia, vertical)
    vibration = _Vibration(stiffness, root, masses.inertia[:, 0], inertia, count)
    periods = 2 * np.pi * np.sqrt(vibration.flexibility)
    return Modes(periods, inertia, len(stiffness.mesh.building.joints), vibration, vertical)


def _locked(values: Floats) -> Floats:
    values.flags.writeable = False
    return values


def _mass_root(stiffness: Stiffness, constraints: Constraints, inertia: Floats, vertical: Floats) -> _MassRoot:
    equations, link = stiffness.equations, constraints.link
    of_tied = link.transpose(0, 2, 1) @ (inertia.take(constraints.tied, axis=0)[:, :, None] * link)
    axes = sum_by(constraints.body, of_tied, len(constraints.body_free))
    sizes = np.empty(axes.shape[:2])
    for index, matrix in enumerate(axes):
        sizes[index], axes[index] = _eigen(matrix)
    body, axis = (sizes > 1e-12 * sizes[:, -1:]).nonzero()
    rows, terms = equations.body_slots[body], axes[body, :, axis] * np.sqrt(sizes[body, axis])[:, None]

    own = equations.own.take(IN_PLAN, axis=1) & (inertia > 0)
    if own.any() or vertical.any():
        alone = np.concatenate((equations.slots[:, IN_PLAN][own], equations.slots[vertical > 0, 2]))
        mass = np.concatenate((inertia[own], vertical[vertical > 0]))
        rows = np.concatenate((np.repeat(alone[:, None], 3, axis=1), rows))
        terms = np.concatenate((np.sqrt(mass)[:, None] * (1, 0, 0), terms))
    return _MassRoot(rows, terms, equations.size)


def _largest(stiffness: Stiffness, root: _MassRoot, count: int) -> tuple[Floats, Floats]:
    """At least `count` eigenvalues with their vectors, largest first."""
    size, sought = len(root.rows), count + 4
    if size <= max(_MOST_DENSE, 3 * sought):
        values, vectors = _eigen(stiffness.factors.flexibility(root.times(np.eye(size))))
    else:
        from scipy.sparse.linalg import LinearOperator, eigsh

        def apply(vector: Floats) -> Floats:
            return root.transposed_times(stiffness.factors.solve(root.times(vector.reshape(-1, 1))))

        start = np.random.default_rng(0).normal(size=size)
        values, vectors = eigsh(LinearOperator((size, size), apply, dtype=float), sought, v0=start, tol=1e-9)
    order = (-values).argsort(kind="stable")
    order = order[values[order] > 1e-14 * values.max(initial=0)]
    return values[order], vectors[:, order]


def _eigen(matrix: Floats) -> tuple[Floats, Floats]:
    """As `numpy.linalg.eigh`, whose own preparations take longer than a small matrix does."""
    if not len(matrix):
        return np.empty(0), matrix
    values, vectors, failed = lapack.dsyevd(matrix, lower=1)
    if failed:
        raise np.linalg.LinAlgError("the eigenvalues did not converge")
    return values, vectors


def _aligned(values: Floats, vectors: Floats, drive: Floats) -> Floats:
    """Any mix of modes of one period is a mode too: turn each such set so that x comes first, then y."""
    vectors = vectors.copy()
    starts = np.flatnonzero(np.diff(values, prepend=np.inf) < -1e-7 * values)
    sizes = np.diff(starts, append=len(values))
    for start, size in zip(starts[sizes > 1], sizes[sizes > 1], strict=True):
        alike = vectors[:, start : start + size]
        alike[:] = alike @ np.linalg.qr(alike.T @ drive, "complete")[0]
    return vectors
