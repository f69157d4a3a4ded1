"""Loads along lines."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ostovar.analysis.indexing import divide
from ostovar.arrays import Flags, Floats, Ints, ranges

HAIR = 1e-9
"""The share of a length by which "just before" and "just after" differ from "at"."""


@dataclass(frozen=True, eq=False)
class SpanLoads:
    """Trapezoids of force. One with no length is a point load."""

    on: Ints
    """The line, stretch or element that carries each load."""
    case: Ints
    reach: Floats
    """(loads, 2): start and end, as fractions of what carries it."""
    force: Floats
    """(loads, 2, 3): the global intensity at the start and at the end, times the loaded length."""

    @staticmethod
    def points(on: Ints, case: Ints, at: Floats, force: Floats) -> "SpanLoads":
        return SpanLoads(on, case, np.column_stack((at, at)), np.stack((force, force), axis=1))

    @staticmethod
    def join(parts: Sequence["SpanLoads"]) -> "SpanLoads":
        if not parts:
            return _NO_LOADS
        columns = zip(*((part.on, part.case, part.reach.T, part.force.T) for part in parts), strict=True)
        return SpanLoads(*(np.asfortranarray(np.concatenate(column, axis=-1).T) for column in columns))

    def __len__(self) -> int:
        return len(self.on)

    def __getitem__(self, rows: Ints | Flags) -> "SpanLoads":
        return SpanLoads(self.on[rows], self.case[rows], self.reach[rows], self.force[rows])

    @property
    def totals(self) -> Floats:
        return (self.force[:, 0] + self.force[:, 1]) / 2

    @property
    def is_point(self) -> Flags:
        same: Flags = self.reach[:, 0] == self.reach[:, 1]
        return same

    @property
    def loaded_axes(self) -> list[int]:
        """The global axes along which there is any force. Mostly that is z alone."""
        return [axis for axis in range(3) if self.force[:, :, axis].any()]

    def scaled(self, factor: float, case: int) -> "SpanLoads":
        return SpanLoads(self.on, self.case + case, self.reach, self.force * factor)

    def at_ends(self, axis: int) -> tuple[Floats, Floats]:
        """What a simple span hands to its start and to its end, along a global axis."""
        (start, end), (first, last) = self.reach.T, self.force[:, :, axis].T
        total = (first + last) / 2
        far = start * total + (end - start) * (total + last / 2) / 3
        return total - far, far

    def turned(self, rows: Flags) -> "SpanLoads":
        """With these rows running from their end to their start."""
        reach, force = self.reach.copy(), self.force.copy()
        reach[rows], force[rows] = reach[rows, ::-1], force[rows, ::-1]
        return SpanLoads(self.on, self.case, reach, force)

    def cut(self, first_stretch: Ints, stretch_reach: Floats) -> "SpanLoads":
        """From lines to their stretches."""
        row, stretch = ranges(first_stretch[self.on], first_stretch[self.on + 1])
        if len(row) == len(self):
            return SpanLoads(stretch, self.case, self.reach, self.force)
        loads, limits = self[row], stretch_reach[stretch]
        start, length = loads.reach[:, :1], loads.reach[:, 1:] - loads.reach[:, :1]
        covered = np.where(length > 0, divide(limits - start, length).clip(0, 1), (limits > start) | (limits == 1))
        share = covered[:, 1] - covered[:, 0]
        force = loads.force[:, :1] + covered[:, :, None] * (loads.force[:, 1:] - loads.force[:, :1])
        reach = ((loads.reach - limits[:, :1]) / (limits[:, 1:] - limits[:, :1])).clip(0, 1)
        return SpanLoads(stretch, loads.case, reach, force * share[:, None, None])[share > 0]


_NO_LOADS = SpanLoads(np.empty(0, np.intp), np.empty(0, np.intp), np.empty((0, 2)), np.empty((0, 2, 3)))
