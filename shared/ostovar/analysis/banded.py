"""Cholesky factors of a symmetric band matrix with a dense border."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.linalg import lapack

from ostovar.arrays import Floats, Ints


class NotPositive(Exception):
    """The matrix is not positive definite, as this equation was the first to show."""

    def __init__(self, equation: int) -> None:
        super().__init__(equation)
        self.equation = equation


@dataclass(frozen=True)
class Layout:
    """One flat array: a column for terms of no equation, the border's columns, and the band as LAPACK wants it."""

    inner: int
    size: int
    width: int

    @property
    def band_start(self) -> int:
        return (self.size + 1) * (self.size - self.inner + 1)

    @property
    def length(self) -> int:
        return self.band_start + self.inner * (self.width + 1)

    def place(self, slots: Ints, row: Ints, column: Ints) -> Ints:
        """Of the terms that join the equations `slots[row]` to the equations `slots[column]`.

        A term goes to whichever of its two columns is stored first, at the row of the other.
        """
        shifts = self._shifts.take(slots)
        places, other = shifts.take(row, axis=0), shifts.take(column, axis=0)
        np.minimum(places, other, out=places)
        places += slots.take(row, axis=0, out=other, mode="clip")
        places += slots.take(column, axis=0, out=other, mode="clip")
        return places

    @cached_property
    def diagonal(self) -> Ints:
        return self._shifts[:-1] + np.arange(0, 2 * self.size, 2)

    @cached_property
    def _shifts(self) -> Ints:
        """A term's place is its row, plus its column, plus that column's shift. They grow in the order of storage."""
        equation = np.arange(self.size + 1)
        start = self.band_start + equation * self.width
        start[self.inner :] = (self.size + 1) * (equation[self.inner :] - self.inner + 1)
        start[-1] = 0
        return start - equation


class Factors:
    """K = L·Lᵀ. The corner of L is the factor of the Schur complement: the stiffness felt at the border."""

    _band: Floats
    _corner: Floats

    def __init__(self, layout: Layout, matrix: Floats) -> None:
        self._inner = inner = layout.inner
        band = matrix[layout.band_start :].reshape(inner, layout.width + 1).T
        border = matrix[: layout.band_start].reshape(-1, layout.size + 1)[1:, :-1].T
        self._band, failed = lapack.dpbtrf(band, lower=1, overwrite_ab=1) if inner else (band, 0)
        if failed:
            raise NotPositive(failed - 1)
        self._edge = self._band_solve(border[:inner], "N")
        schur = border[inner:] - self._edge.T @ self._edge
        self._corner, failed = lapack.dpotrf(schur, lower=1) if len(schur) else (schur, 0)
        if failed:
            raise NotPositive(inner + failed - 1)

    def forward(self, loads: Floats) -> Floats:
        """L⁻¹ · loads."""
        inner = loads[: self._inner]
        # Forces on rigid floors put none on the band.
        if np.count_nonzero(inner):
            inner = self._band_solve(inner, "N")
        return np.concatenate((inner, self._corner_solve(loads[self._inner :] - self._edge.T @ inner, 0)))

    def backward(self, values: Floats) -> Floats:
        """L⁻ᵀ · values."""
        border = self._corner_solve(values[self._inner :], 1)
        return np.concatenate((self._band_solve(values[: self._inner] - self._edge @ border, "T"), border))

    def solve(self, loads: Floats) -> Floats:
        return self.backward(self.forward(loads))

    def flexibility(self, loads: Floats) -> Floats:
        """loadsᵀ · K⁻¹ · loads."""
        half = self.forward(loads)
        return half.T @ half

    def _band_solve(self, loads: Floats, transpose: str) -> Floats:
        if not loads.size:
            return loads
        solved: Floats = lapack.dtbtrs(self._band, loads, "L", transpose)[0]
        return solved

    def _corner_solve(self, loads: Floats, transpose: int) -> Floats:
        solved: Floats = lapack.dtrtrs(self._corner, loads, lower=1, trans=transpose)[0] if loads.size else loads
        return solved
