"""A structure cut at its levels: what acts above each cut, and what each diaphragm holds.

Heights fall into *zones*: zone 2s is level s itself, and zone 2s - 1 is the storey under it.
"""

from collections.abc import Callable, Sequence
from functools import cached_property

import numpy as np

from ostovar.analysis.diaphragms import Diaphragms
from ostovar.analysis.indexing import sum_by
from ostovar.analysis.loading import Loading
from ostovar.analysis.masses import Groups, Masses
from ostovar.analysis.mesh import Mesh
from ostovar.analysis.proximity import TOLERANCE
from ostovar.analysis.span_loads import SpanLoads
from ostovar.arrays import Floats, Ints, ranges
from ostovar.model.building import NONE
from ostovar.model.loads import LoadCase


class Levels:
    def __init__(self, mesh: Mesh, diaphragms: Diaphragms, loading: Callable[[Sequence[LoadCase]], Loading]) -> None:
        self.building, self.xyz = mesh.building, mesh.xyz
        self._mesh, self._diaphragms, self._loading = mesh, diaphragms, loading
        self.elevations = mesh.elevations
        self._edges = (self.elevations[:, None] + (-TOLERANCE, TOLERANCE)).ravel()
        self._count = 2 * len(self.elevations) - 1
        self._applied: dict[tuple[LoadCase, ...], tuple[Floats, Floats]] = {}

    def zone(self, z: Floats) -> Ints:
        """What lies under the base counts with it, and what lies over the top level with that."""
        return np.searchsorted(self._edges[1:-1], z)

    @cached_property
    def node_zones(self) -> Ints:
        return self.zone(self.xyz[:, 2])

    def shears(self, cases: Sequence[LoadCase], reactions: Floats) -> Floats:
        """(storeys, 2, cases): the horizontal force above the foot of each storey."""
        loading, zones = self._loading(cases), self.node_zones
        by_zone = sum_by(zones, loading.nodal[:, :2], self._count)
        by_zone += sum_by(zones[self.building.supports], reactions[:, :2], self._count)
        if len(sideways := np.flatnonzero(loading.spans.force[:, :, :2].reshape(-1, 4) ** 2 @ np.ones(4))):
            by_zone += self._of_spans(loading.spans[sideways], loading.cases)[:, :2]
        return self._above(by_zone)[:, 1]

    def resultants(self, cases: Sequence[LoadCase], reactions: Floats) -> Floats:
        """(storeys, 2, 6, cases): loads and reactions above each storey's top and foot, about the origin."""
        if (asked := tuple(cases)) not in self._applied:
            loading = self._loading(cases)
            self._applied[asked] = loading.nodal, self._of_spans(loading.spans, loading.cases)
        nodal, of_spans = self._applied[asked]
        nodal = nodal.copy()
        nodal[self.building.supports] += reactions
        by_zone = sum_by(self.node_zones, about_origin(self.xyz, nodal), self._count)
        return self._above(by_zone + of_spans)

    def storey_sums(self, forces: Floats) -> Floats:
        """(storeys, ...): values by node, added up over the nodes of each storey and of those above it."""
        return sum_by(self._mesh.storey, forces, len(self.elevations))[::-1].cumsum(axis=0)[::-1]

    def diaphragm_groups(self, masses: Masses) -> tuple[Groups, Ints, Ints]:
        """Each diaphragm at each storey, of the nodes that the model itself puts in it; its storey; and its index."""
        named = self._diaphragms.named.copy()
        named[self._diaphragms.adopted] = NONE
        nodes = masses.storeys.nodes[named[masses.storeys.nodes] != NONE]
        count = max(len(self.building.diaphragms), 1)
        keys, group = np.unique(self._mesh.storey[nodes] * count + named[nodes], return_inverse=True)
        return Groups(self.xyz, masses.inertia[:, 0], nodes, group, len(keys)), keys // count, keys % count

    def _above(self, by_zone: Floats) -> Floats:
        """From sums by zone to the sums above the top and the foot of each storey. The base's are zero."""
        above = np.zeros((self._count + 1, *by_zone.shape[1:]))
        above[2:] = by_zone[:0:-1].cumsum(axis=0)[::-1]
        return above.reshape(len(self.elevations), 2, *by_zone.shape[1:])[:, ::-1]

    def _of_spans(self, loads: SpanLoads, cases: int) -> Floats:
        """(zones, 6, cases). A load that passes a level is cut there."""
        nodes = self.xyz[self._mesh.element_ends[loads.on]]
        ends = nodes[:, :1] + loads.reach[:, :, None] * (nodes[:, 1:] - nodes[:, :1])
        low, high = np.minimum(*ends[:, :, 2].T), np.maximum(*ends[:, :, 2].T)
        rises = high - low > 4 * TOLERANCE
        middle, margin = (low + high) / 2, 2 * TOLERANCE
        first, last = (self.zone(np.where(rises, z, middle)) for z in (low + margin, high - margin))
        row, zone = ranges(first, last + 1)

        ends, force, covered = ends[row], loads.force[row], np.tile((0.0, 1.0), (len(row), 1))
        if len(cut := np.flatnonzero(first[row] != last[row])):
            limits = self.elevations[np.column_stack((zone[cut] // 2, (zone[cut] + 1) // 2))]
            limits[zone[cut] == first[row[cut]], 0], limits[zone[cut] == last[row[cut]], 1] = -np.inf, np.inf
            start, end = ends[cut, :1, 2], ends[cut, 1:, 2]
            covered[cut] = np.sort(((limits - start) / (end - start)).clip(0, 1), axis=1)
            ends, force = (each[:, :1] + covered[:, :, None] * (each[:, 1:] - each[:, :1]) for each in (ends, force))
        # A trapezoid equals a force at each of its ends.
        lumps = (force + force.sum(axis=1, keepdims=True)) * ((covered[:, 1] - covered[:, 0]) / 6)[:, None, None]
        pieces = np.concatenate((lumps, np.cross(ends, lumps)), axis=2).sum(axis=1)
        sums = sum_by(zone * cases + loads.case[row], pieces, self._count * cases)
        return sums.reshape(self._count, cases, 6).transpose(0, 2, 1)


def about_origin(xyz: Floats, forces: Floats) -> Floats:
    """Forces and moments at points, (points, 6, cases), each moved to the origin."""
    moved = forces.copy()
    moved[:, 3:] += np.cross(xyz[:, :, None], forces[:, :3], axis=1)
    return moved
