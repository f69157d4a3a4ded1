"""Reads moment diagrams segment by segment, across the pieces that a line was drawn in."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ostovar.plugin import Flags, Floats, Ints
from ostovar_steel.bracing.lines import TOUCH, Lines
from ostovar_steel.bracing.segments import Segments
from ostovar_steel.governing import NOISE

_QUARTERS = np.linspace(0, 1, 5)
_STRAIGHT = 0.05
"""A diagram that strays from a straight line by more than this share of its peak shows a load on the span."""


@dataclass(frozen=True, eq=False)
class Diagrams:
    """One moment, by segment. A segment that holds no station has zeros."""

    peak: Floats
    """(segments, combinations): the largest, without sign."""
    quarters: Floats
    """(5, segments, combinations): at both ends and at the quarter points, from face to face."""

    @cached_property
    def end_ratio(self) -> Floats:
        """The smaller end moment over the larger, positive in reverse curvature."""
        first, last = self.quarters[0], self.quarters[-1]
        larger = np.maximum(first**2, last**2)
        return np.asarray(np.divide(-first * last, larger, out=np.full_like(larger, -1.0), where=larger > 0))

    @cached_property
    def peaked(self) -> Flags:
        """A moment between the ends is above both of theirs."""
        return np.asarray(self.peak > (1 + 1e-6) * np.abs(self.quarters[[0, -1]]).max(axis=0))

    @property
    def span_loaded(self) -> Flags:
        first, last = self.quarters[0], self.quarters[-1]
        off_line = np.abs(self.quarters[1:-1] - first - _QUARTERS[1:-1, None, None] * (last - first)).max(axis=0)
        above_ends = self.peak - np.maximum(np.abs(first), np.abs(last))
        return np.asarray(np.maximum(off_line, above_ends) > _STRAIGHT * self.peak)


class Stations:
    """The stations of some members, placed along their lines."""

    def __init__(self, lines: Lines, members: Ints, distances: Floats) -> None:
        self._places = lines.place(members[:, None], distances).ravel()
        # A brace point has two stations, one for each side: each leans toward its farther neighbour.
        ahead = np.diff(distances, axis=1, append=distances[:, -1:])
        behind = np.diff(distances, axis=1, prepend=distances[:, :1])
        lean = np.where(ahead > behind, np.minimum(ahead / 2, TOUCH), -np.minimum(behind / 2, TOUCH))
        middle = distances.mean(axis=1, keepdims=True)
        lean = np.where(np.abs(lean) < 1e-5, np.sign(middle - distances) * 1e-5, lean)
        self._leaning = lines.place(members[:, None], distances + lean)
        # A short row repeats its last station, and one repeat is as good as many.
        repeats = np.cumsum(distances == distances[:, -1:], axis=1)
        self._read = np.flatnonzero((repeats <= 3) | (np.arange(distances.shape[1]) == distances.shape[1] - 1))

    def within(self, segments: Segments) -> Ints:
        """(members, stations): the segment of each."""
        return segments.at(self._leaning)

    def diagrams(self, segments: Segments, within: Ints, moments: Floats, facing: Floats) -> Diagrams:
        """From (members, stations, combinations). Each member's `facing` gives its line one sign convention."""
        order = self._read[np.lexsort((self._places[self._read], within.ravel()[self._read]))]
        places, values = self._places[order], moments.reshape(within.size, -1)
        used, first, counts = np.unique(within.ravel()[order], return_index=True, return_counts=True)
        last = first + counts - 1

        wanted = places[first] + _QUARTERS[:, None] * (places[last] - places[first])
        after = np.clip(np.searchsorted(places, wanted), first, last)
        before = np.maximum(after - 1, first)
        share = np.clip((wanted - places[before]) / np.maximum(places[after] - places[before], 1e-9), 0, 1)
        sign = facing[order // within.shape[1]]

        peak = np.zeros((len(segments.start), values.shape[1]))
        quarters = np.zeros((len(_QUARTERS), *peak.shape))
        quarters[:, used] = sum(
            values.take(order[at], axis=0) * (weight * sign[at])[..., None]
            for at, weight in ((before, 1 - share), (after, share))
        )
        for count in np.unique(counts).tolist():
            alike = values.take(order[first[counts == count] + np.arange(count)[:, None]], axis=0)
            peak[used[counts == count]] = np.abs(alike, out=alike).max(axis=0)
        # Rounding has no gradient to print.
        peak[peak < NOISE], quarters[np.abs(quarters) < NOISE] = 0, 0
        return Diagrams(peak, quarters)
