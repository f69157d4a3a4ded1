"""Records with one row for each piece of beam. The rows of a span stand together, and `opens` marks its first.

The other axes are short, and NumPy is slow along a short inner axis. So arrays lie in memory with the rows innermost.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Self, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ostovar.plugin import Flags, Ints

Array: TypeAlias = NDArray[Any]

LEFT, MIDDLE, RIGHT, THROUGH = range(4)
"""The places of a span. At `THROUGH` there are no extra bars."""
ENDS = slice(LEFT, RIGHT + 1, 2)
EXTRA = (np.arange(4) != THROUGH)[:, None]
"""The places that may have extra bars, for both faces."""
TOP, BOTTOM = range(2)
IS_TOP = np.array([True, False])
HAIR = 1e-6


@dataclass(frozen=True, eq=False)
class Rows:
    def __getitem__(self, rows: Flags | Ints) -> Self:
        return self._taken(rows.nonzero()[0] if rows.dtype == bool else np.asarray(rows, np.intp))

    @classmethod
    def joined(cls, parts: Sequence[Self]) -> Self:
        """Of records whose fields are all arrays."""
        return cls(*(np.concatenate([getattr(one, name) for one in parts]) for name in cls.__dataclass_fields__))

    def with_rows(self, rows: Ints, other: Self) -> Self:
        changed = self._fields()
        for name, value in changed.items():
            if isinstance(value, Rows):
                changed[name] = value.with_rows(rows, getattr(other, name))
            elif isinstance(value, np.ndarray):
                changed[name] = value.copy("F")
                changed[name][rows] = getattr(other, name)
        return self._made_of(changed)

    def _taken(self, rows: Ints) -> Self:
        own = self._fields()
        for name, value in own.items():
            if isinstance(value, np.ndarray):
                own[name] = value[rows] if value.ndim == 1 else value.T.take(rows, -1).T
            elif isinstance(value, Rows):
                own[name] = value._taken(rows)
        return self._made_of(own)

    def _fields(self) -> dict[str, Any]:
        own = vars(self)
        if len(own) == len(self.__dataclass_fields__):
            return own.copy()
        return {name: own[name] for name in self.__dataclass_fields__}

    def _made_of(self, fields: dict[str, Any]) -> Self:
        """A frozen record's own `__init__` takes longer than choosing its rows."""
        record = object.__new__(type(self))
        vars(record).update(fields)
        return record


def take(values: Array, rows: Ints) -> Array:
    return values.T.take(rows, axis=-1).T


def by_face(top: Array | float, bottom: Array) -> Array:
    """(pieces, 1, faces), from a figure of each piece at each face."""
    both = np.empty((len(bottom), 1, 2), order="F")
    both[:, 0, TOP], both[:, 0, BOTTOM] = top, bottom
    return both


def over(opens: Flags, reduce: np.ufunc, values: ArrayLike) -> Array:
    """Each row gets the result of its whole group."""
    (starts,) = opens.nonzero()
    if len(starts) == len(opens):
        return np.asarray(values)
    return take(reduce.reduceat(np.asarray(values).T, starts, axis=-1).T, opens.cumsum() - 1)


def at_ends(opens: Flags, values: Array) -> Array:
    """From a value at each piece's own ends, (pieces, 2, ...), those at its span's."""
    if opens.all():
        return values
    rows = np.arange(len(opens))
    return np.asarray(values[np.column_stack((over(opens, np.minimum, rows), over(opens, np.maximum, rows))), [0, 1]])


def outer_ends(opens: Flags) -> Flags:
    """(pieces, 2): the piece's own end is its span's."""
    return np.array((opens, np.concatenate((opens[1:], opens[:1])))).T


def each(values: ArrayLike) -> Array:
    """A figure of each piece, for all its places and faces."""
    return np.asarray(values)[:, None, None]
