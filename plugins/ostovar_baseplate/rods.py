"""Where the rods stand. A pair of values runs along the plate's length, then along its width."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ostovar.plugin import Flags, Floats

_ON_THE_AXIS = 1e-9


@dataclass(frozen=True, eq=False)
class Pattern:
    count: Floats
    extents: Floats
    """(bases, 2): between the outer rods."""
    perimeter: Flags

    @cached_property
    def present(self) -> Flags:
        """(bases, most rods): bases with fewer rods than others are padded."""
        return np.arange(self.count.max(initial=4)) < self.count[:, None]

    @cached_property
    def places(self) -> Floats:
        """(bases, 2, most rods), from the plate's centre. Padding stands at the centre."""
        # A design tries thousands of plates, with few kinds of pattern among them.
        kinds, kind = np.unique(np.where(self.perimeter, -self.count, self.count), return_inverse=True)
        rod, count = np.arange(self.present.shape[1]), abs(kinds[:, None])
        in_rows = np.stack((np.where(rod < count / 2, 1, -1), 2 * (rod % (count / 2)) / (count / 2 - 1) - 1), axis=1)
        side, along = np.divmod(rod / (count / 4), 1)
        turned = (1 + 1j * (2 * along - 1)) * 1j**side
        unit = np.where(kinds[:, None, None] < 0, np.stack((turned.real, turned.imag), axis=1), in_rows)[kind]
        return np.where(self.present[:, None], unit * self.extents[:, :, None] / 2, 0.0)

    @cached_property
    def arms(self) -> Floats:
        """From the centre to the centroid of half the rods."""
        return np.asarray(np.abs(self.places).sum(axis=2) / self.count[:, None])

    @cached_property
    def in_outer_row(self) -> Floats:
        """How many rods stand at one end, and at one side."""
        rows = np.stack((self.count / 2, np.full_like(self.count, 2)), axis=1)
        return np.where(self.perimeter[:, None], self.count[:, None] / 4 + 1, rows)

    @cached_property
    def spacing(self) -> Floats:
        """Between neighbours, in each direction."""
        return self.extents / (self.in_outer_row[:, ::-1] - 1)

    @cached_property
    def half_depths(self) -> Floats:
        """How far half of the rods reach inward from their outer row."""
        in_half = self.present[:, None] & (self.places > -_ON_THE_AXIS)
        return np.asarray(np.maximum(self.extents / 2 - np.where(in_half, self.places, np.inf).min(axis=2), 0))
