"""Loads in the elements' own axes, and all that follows from them whatever the stiffness."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from math import factorial

import numpy as np

from ostovar.analysis.frame_geometry import FrameGeometry
from ostovar.analysis.indexing import bounds, divide, sum_along
from ostovar.analysis.loading import Loading, LoadPaths
from ostovar.analysis.span_loads import HAIR, SpanLoads
from ostovar.analysis.stations import Stations, stations, steps
from ostovar.arrays import Floats, Ints, ranges
from ostovar.model.loads import LoadCase

_FACTORIALS = np.array([factorial(n) for n in range(6)], float)[:, None, None]


class ElementLoads:
    def __init__(self, geometry: FrameGeometry, loads: SpanLoads, cases: int) -> None:
        self._geometry, self._loads, self.cases = geometry, loads, cases
        local = np.zeros((3, 2, len(loads)))
        for axis in loads.loaded_axes:
            local += geometry.axes[:, :, axis].T.take(loads.on, axis=1)[:, None] * loads.force[:, :, axis].T
        self._components = np.flatnonzero(local.any(axis=(1, 2)))
        """The local axes that have any load. Along each, a force starts at a level and rises to its end."""
        self._level = local[self._components, 0]
        self._rise = local[self._components, 1] - self._level
        self._stations: dict[bytes, Stations] = {}
        self._up_to: dict[Stations, Floats] = {}

    def stations(self, members: Ints) -> Stations:
        if (key := members.tobytes()) not in self._stations:
            self._stations[key] = stations(self._geometry.mesh, self._steps, members)
        return self._stations[key]

    def up_to(self, places: Stations) -> Floats:
        """The first two `integrals`."""
        if places not in self._up_to:
            self._up_to[places] = self.integrals(places.element, places.at, 2, places.side)
        return self._up_to[places]

    def integrals(self, element: Ints, at: Floats, orders: int, side: Floats | None = None) -> Floats:
        """(orders, places, 3, cases): the load integrated once, twice... from an element's start to `at`.

        Lengths count in fractions of the element. A point load right at `at` counts where `side` is positive.
        """
        loads, order = self._loads, element.argsort(kind="stable")
        first = bounds(element[order], len(self._geometry.length))
        row, place = ranges(first[loads.on], first[loads.on + 1])
        place = order[place]
        start, length = loads.reach[:, 0][row], (loads.reach[:, 1] - loads.reach[:, 0])[row]
        past = np.maximum(at[place] - start, 0)
        loaded = np.minimum(past, length)
        beyond = past - loaded
        covered = np.where(beyond > 0, 1.0, divide(loaded, length))
        if side is not None and len(points := np.flatnonzero(length == 0)):
            covered[points] = (at + HAIR * side)[place[points]] > start[points]

        level, rise = self._level.take(row, axis=1) * covered, self._rise.take(row, axis=1) * covered**2
        return self._by_place(_integrated(level, rise, loaded, beyond, orders), place, loads.case[row], len(at))

    @cached_property
    def whole(self) -> Floats:
        """(4, elements, 3, cases): the `integrals` up to each element's end."""
        loads, (start, end) = self._loads, self._loads.reach.T
        values = _integrated(self._level, self._rise, end - start, 1 - end, 4)
        return self._by_place(values, loads.on, loads.case, len(self._geometry.length))

    @cached_property
    def to_flexible_ends(self) -> list[tuple[Floats, Floats]]:
        """As `whole`, up to the start and to the end of the reach that bends, for each of the geometry's `planes`."""
        found = []
        for _, flexible in self._geometry.planes:
            start, end = np.zeros_like(self.whole), self.whole.copy(order="K")
            if len(zoned := np.flatnonzero((flexible != (0, 1)).any(axis=1))):
                start[:, zoned], end[:, zoned] = (self.integrals(zoned, at, 4) for at in flexible[zoned].T)
            found.append((start, end))
        return found

    @cached_property
    def simple_moments(self) -> Floats:
        """(3, elements, planes, cases): a simple span's moment over the reach that bends: its area, that area's moment
        about the start, and its rise.
        """
        reaction = self.whole[1, :, 1:]

        def integrated(integrals: Floats, x: Floats) -> Floats:
            _, second, third, fourth = integrals[:, :, 1:]
            terms = third - x**2 / 2 * reaction, x * third - fourth - x**3 / 3 * reaction, second - x * reaction
            return np.array([each.T for each in terms]).transpose(0, 3, 2, 1)

        found = np.empty_like(self.whole[:3, :, 1:])
        for (planes, flexible), (start, end) in zip(self._geometry.planes, self.to_flexible_ends, strict=True):
            first, last = flexible.T[:, :, None, None]
            found[:, :, planes] = (integrated(end, last) - integrated(start, first))[:, :, planes]
        return found

    @cached_property
    def _steps(self) -> tuple[Ints, Floats]:
        return steps(self._geometry.mesh, self._loads)

    def _by_place(self, values: Floats, place: Ints, case: Ints, places: int) -> Floats:
        """(orders, places, 3, cases), with each order in Fortran order."""
        cells = self._components[:, None] * places + (case * (3 * places) + place)
        sums = sum_along(cells.ravel(), values.reshape(len(values), cells.size), self.cases * 3 * places)
        return sums.reshape(len(values), self.cases, 3, places).transpose(0, 3, 2, 1)


class LoadSet:
    """Cases that are asked for together. Most of them, such as modes, load no element and are spared that work."""

    def __init__(
        self,
        cases: Sequence[LoadCase],
        paths: LoadPaths,
        geometry: FrameGeometry,
        known: dict[tuple[LoadCase, ...], ElementLoads],
    ) -> None:
        """Sets that have the same loaded cases share their `on_elements` through `known`."""
        self.cases, self._paths, self._geometry, self._known = tuple(cases), paths, geometry, known

    @property
    def loading(self) -> Loading:
        return self._paths.resolve(self.cases)

    @cached_property
    def loaded(self) -> Ints:
        """The cases that `on_elements` holds."""
        return np.bincount(self.loading.spans.case).nonzero()[0]

    @cached_property
    def on_elements(self) -> ElementLoads:
        if (key := tuple(self.cases[case] for case in self.loaded)) not in self._known:
            spans = self.loading.spans
            own = replace(spans, case=self.loaded.searchsorted(spans.case))
            self._known[key] = ElementLoads(self._geometry, own, len(key))
        return self._known[key]

    def for_all(self, values: Floats) -> Floats:
        """From values with the loaded cases on the last axis. Those of the others are zero."""
        if len(self.loaded) == len(self.cases):
            return values
        every = np.zeros_like(values, shape=(*values.shape[:-1], len(self.cases)))
        every[..., self.loaded] = values
        return every


def _integrated(level: Floats, rise: Floats, loaded: Floats, beyond: Floats, orders: int) -> Floats:
    """(orders, components, loads): integrated over the loaded length, then on over the bare length beyond it."""
    within: Floats = level / _FACTORIALS[1 : orders + 1] + rise / _FACTORIALS[2 : orders + 2]
    for order in range(1, orders):
        within[order:] *= loaded
    result, lever = within.copy(), beyond
    for order in range(1, orders):
        result[order:] += within[:-order] * lever
        lever = lever * beyond / (order + 1)
    return result
