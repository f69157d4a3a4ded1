"""The bars of a span. Every piece of the span has the same."""

from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np
from numpy.typing import NDArray

from ostovar.plugin import Bars, Flags, Floats
from ostovar_concrete.beams.rows import EXTRA, THROUGH, Rows


def area_of(diameter: Floats) -> Floats:
    return np.pi * diameter**2 / 4


@dataclass(frozen=True, eq=False)
class Sets(Rows):
    """Sets of bars, in arrays of one shape."""

    count: Floats
    area: Floats
    width: Floats
    """Of all the bars side by side."""
    largest: Floats
    smallest: Floats
    """Infinite where there are none."""
    given: Flags

    @classmethod
    def of_size(cls, count: Floats, diameter: Floats) -> Self:
        some = count > 0
        largest, smallest = np.where(some, diameter, 0.0), np.where(some, diameter, np.inf)
        return cls(count, count * area_of(diameter), count * diameter, largest, smallest, np.zeros_like(some))

    @classmethod
    def of(cls, listed: NDArray[np.object_]) -> Self:
        """From an array of `Bars`, with None where they are not given."""
        given = np.not_equal(listed, np.array(None))
        figures = np.zeros((5, *listed.shape))
        figures[4] = np.inf
        figures[:, given] = np.reshape([_figures(bars) for bars in listed[given]], (-1, 5)).T
        return cls(figures[0], figures[1], figures[2], figures[3], figures[4], given)

    def unless(self, other: Self) -> Self:
        """These, except where the others are given."""
        if not other.given.any():
            return self
        return type(self)(
            **{name: np.where(other.given, getattr(other, name), own) for name, own in vars(self).items()}
        )


@dataclass(frozen=True, eq=False)
class Stirrups(Rows):
    """Each is (pieces, 2): in the end zones, and in the middle."""

    diameter: Floats
    spacing: Floats
    legs: Floats
    given: Flags


@dataclass(frozen=True, eq=False)
class Main(Rows):
    """The bars along the top and the bottom."""

    sets: Sets
    """(pieces, 4 places, 2 faces): the extra bars of three places, then those that run through."""
    by_area: Flags
    """The model gives the area there, so the count is nominal."""
    tie: Floats
    """(pieces,): the size of the stirrups that they lie in."""

    @cached_property
    def total(self) -> Sets:
        """All the bars at each place."""
        own = self.sets
        count, area, width = (size * EXTRA + size[:, THROUGH:] for size in (own.count, own.area, own.width))
        return Sets(
            count, area, width, np.maximum(own.largest, own.largest[:, THROUGH:]),
            np.minimum(own.smallest, own.smallest[:, THROUGH:]), self.by_area | (own.given & own.given[:, THROUGH:]),
        )  # fmt: skip


@dataclass(frozen=True, eq=False)
class CutOffs(Rows):
    """Each is (pieces, 2 faces, 2). Extra bars count only as far as `reach` and `counted`."""

    length: Floats
    """Of the extra bars at the left and the right, from the face of the support."""
    reach: Floats
    middle: Floats
    """Where the extra bars of the middle start and stop, from the left face."""
    counted: Floats


@dataclass(frozen=True, eq=False)
class Cage(Rows):
    main: Main
    cut_offs: CutOffs
    stirrups: Stirrups
    sides: Sets
    """(pieces,): on each side of the web."""


def _figures(bars: Bars) -> tuple[float, ...]:
    sizes = bars.diameters
    return bars.count, bars.area, sum(sizes), max(sizes, default=0.0), min(sizes, default=np.inf)
