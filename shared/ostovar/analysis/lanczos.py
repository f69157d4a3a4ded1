"""The largest eigenvalues of a symmetric matrix that is known only by its products."""

from collections.abc import Callable

import numpy as np
from scipy.linalg import lapack, qr

from ostovar.arrays import Floats

_BLOCK = 6
"""Vectors at a step, to begin with. A solution for so many costs little more than one does."""
_TOLERANCE, _ROUNDING = 1e-9, 1e-14
"""A vector's residual may be these shares of its own eigenvalue and of the largest."""
EQUAL = 1e-7
"""Eigenvalues that differ by a smaller share count as one, repeated."""


class Lanczos:
    """By blocks, each kept square to all before it. Asked for more eigenvalues, it goes on from where it stopped."""

    def __init__(self, product: Callable[[Floats], Floats], size: int) -> None:
        self._product, self._size = product, size
        self._start(_BLOCK)

    def largest(self, count: int) -> tuple[Floats, Floats]:
        """At least so many, with their vectors, smallest first."""
        while len(self._basis) + (block := len(self._beyond)) <= self._size:
            if len(self._basis) < 3 * count or (found := self._converged(count)) is None:
                self._grow()
            elif np.isclose(found[0][block - 1 :], found[0][: 1 - block], rtol=EQUAL, atol=0).any():
                # A block finds no more repeats of one eigenvalue than it has vectors.
                self._start(2 * block)
            else:
                return found
        return eigen(self._product(np.eye(self._size)))

    def _start(self, block: int) -> None:
        self._basis = np.empty((0, self._size))
        """Orthonormal rows."""
        self._projected = np.empty((0, 0))
        """The lower triangle of the matrix in that basis."""
        self._beyond = np.random.default_rng(0).normal(size=(block, self._size))
        """What the basis does not hold of the products of its last block."""

    def _grow(self) -> None:
        block = self._beyond
        # Twice, since what is left of a product may be mere rounding.
        for _ in range(2):
            block = qr((block - (block @ self._basis.T) @ self._basis).T, mode="economic")[0].T
        self._basis = np.concatenate((self._basis, block))
        products = self._product(block.T).T
        self._projected = np.pad(self._projected, (0, len(block)))
        self._projected[-len(block) :] = projected = products @ self._basis.T
        self._beyond = products - projected @ self._basis

    def _converged(self, count: int) -> tuple[Floats, Floats] | None:
        values, vectors = (each[..., -count:] for each in eigen(self._projected))
        last = vectors[-len(self._beyond) :]
        squares = (last * (self._beyond @ self._beyond.T @ last)).sum(axis=0)
        if (squares <= (_TOLERANCE * values + _ROUNDING * values[-1]) ** 2).all():
            return values, self._basis.T @ vectors
        return None


def eigen(matrix: Floats) -> tuple[Floats, Floats]:
    """As `numpy.linalg.eigh`, whose own preparations take longer than a small matrix does."""
    if not len(matrix):
        return np.empty(0), matrix
    values, vectors, failed = lapack.dsyevd(matrix, lower=1)
    if failed:
        raise np.linalg.LinAlgError("the eigenvalues did not converge")
    return values, vectors
