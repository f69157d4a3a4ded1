"""Cholesky factors of a sparse symmetric matrix, front by front, for meshes whose band would be too wide."""

from contextlib import AbstractContextManager
from functools import cache
from typing import Any

import numpy as np
from scipy.linalg import blas, lapack

from ostovar.analysis.banded import NotPositive
from ostovar.analysis.fronts import Front, Fronts
from ostovar.arrays import Floats, Ints


class SparseFactors:
    """K = L·Lᵀ, in the place of the matrix. BLAS sees each block transposed, and so works on it where it lies."""

    def __init__(self, layout: Fronts, matrix: Floats) -> None:
        self._layout = layout
        self._blocks: list[tuple[slice, Ints, Floats, Floats]] = []
        left_over: dict[Front, Floats] = {}
        with _one_thread():
            for front in layout.fronts:
                columns, on_rim = front.columns(matrix), np.zeros((len(front.rim), len(front.rim)))
                width = columns.shape[1]
                for child, rows in front.children:
                    terms, own = left_over.pop(child), rows.searchsorted(width)
                    _add(columns, rows, rows[:own], terms[:, :own])
                    _add(on_rim, rows[own:] - width, rows[own:] - width, terms[own:, own:])
                corner, edge = columns[:width].T, columns[width:]
                if failed := lapack.dpotrf(corner, overwrite_a=1, clean=0)[1]:
                    raise NotPositive(int(layout.order[front.own.start + failed - 1]))
                if len(edge):
                    blas.dtrsm(1.0, corner, edge.T, trans_a=1, overwrite_b=1)
                    blas.dsyrk(-1.0, edge.T, 1.0, on_rim.T, trans=1, overwrite_c=1)
                left_over[front] = on_rim
                self._blocks.append((front.own, front.rim, corner, edge))

    def solve(self, loads: Floats) -> Floats:
        values = self._forward(loads)
        with _one_thread():
            for own, rim, corner, edge in reversed(self._blocks) if values.size else ():
                values[own] -= edge.T @ values.take(rim, axis=0)
                blas.dtrsm(1.0, corner, values[own].T, side=1, trans_a=1, overwrite_b=1)
        return values.take(self._layout.rank, axis=0)

    def flexibility(self, loads: Floats) -> Floats:
        """loadsᵀ · K⁻¹ · loads."""
        half = self._forward(loads)
        return half.T @ half

    def _forward(self, loads: Floats) -> Floats:
        """L⁻¹ · loads, in the order of elimination."""
        values = np.ascontiguousarray(loads.take(self._layout.order, axis=0), float)
        with _one_thread():
            for own, rim, corner, edge in self._blocks if values.size else ():
                blas.dtrsm(1.0, corner, values[own].T, side=1, overwrite_b=1)
                values[rim] = values.take(rim, axis=0) - edge @ values[own]
        return values


def _add(block: Floats, rows: Ints, columns: Ints, terms: Floats) -> None:
    np.add.at(block.reshape(-1), (rows[:, None] * block.shape[1] + columns).ravel(), terms.ravel())


def _one_thread() -> AbstractContextManager[object]:
    """Each front is a small product of its own, and waking threads for it triples the time."""
    limited: AbstractContextManager[object] = _thread_pools().limit(limits=1, user_api="blas")
    return limited


@cache
def _thread_pools() -> Any:
    from threadpoolctl import ThreadpoolController

    return ThreadpoolController()
