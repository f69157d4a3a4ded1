"""Array idioms that stand in for loops.

NumPy is slow along a short last axis, and slow to index rows. So the analysis picks rows with `take`, and keeps its
arrays of a few values for each element or load in Fortran order, where the long axis is the contiguous one.
"""

import math

import numpy as np
from scipy.sparse import csc_array

from ostovar.arrays import Flags, Floats, Ints

_MANY = 20_000
"""From so many values on, a sparse product adds rows sooner than `bincount` does, and in the same order."""


def pick(values: Floats, rows: Ints) -> Floats:
    """These rows, in Fortran order."""
    return values.T.take(rows, axis=-1).T


def bounds(sorted_labels: Ints, count: int) -> Ints:
    """(count + 1,): where the run of each label starts."""
    return sorted_labels.searchsorted(np.arange(count + 1))


def sum_by(labels: Ints, values: Floats, count: int) -> Floats:
    """Adds up the values that share a label. The leading axes of `values` are those of `labels`."""
    trailing = values.shape[labels.ndim :]
    if values.ndim == 1:
        return np.bincount(labels, values, count).astype(float, copy=False)
    if labels.min(initial=0) < 0:
        raise ValueError("a label is negative")
    width = math.prod(trailing)
    if values.size >= _MANY and labels.max() < count:
        adding = csc_array((np.ones(labels.size), labels.ravel(), np.arange(labels.size + 1)), (count, labels.size))
        return np.asarray(adding @ values.reshape(labels.size, width)).reshape(count, *trailing)
    cells = np.arange(count * width).reshape(count, width).take(labels, axis=0) if width != 1 else labels
    sums = np.bincount(cells.ravel(), values.ravel(), count * width)
    return sums.astype(float, copy=False).reshape(count, *trailing)


def sum_along(labels: Ints, values: Floats, count: int) -> Floats:
    """As `sum_by`, with the labels along the last axis."""
    leading = values.shape[:-1]
    rows = math.prod(leading)
    sums = np.bincount((np.arange(rows)[:, None] * count + labels).ravel(), values.ravel(), rows * count)
    return sums.astype(float, copy=False).reshape(*leading, count)


def last_flagged(flags: Flags) -> Ints:
    """For each place, the nearest flagged place at or before it."""
    return np.maximum.accumulate(np.where(flags, np.arange(len(flags)), 0))


def next_flagged(flags: Flags) -> Ints:
    """For each place, the nearest flagged place at or after it."""
    return len(flags) - 1 - last_flagged(flags[::-1])[::-1]


def divide(above: Floats, below: Floats) -> Floats:
    """Zero where there is nothing to divide by."""
    quotient: Floats = above / np.where(below == 0, np.inf, below)
    return quotient


def dot(first: Floats, second: Floats) -> Floats:
    """Along the last axis."""
    product: Floats = np.einsum("...i,...i->...", first, second)
    return product
