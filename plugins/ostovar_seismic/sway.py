"""How each storey sways, read from its columns, so that split levels and setbacks need no special case."""

from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise
from statistics import multimode

import numpy as np

from ostovar.plugin import AXES, NONE, AreaKind, Axis, Building, Floats, Ints, Masses, MemberKind

_Combine = Callable[[Floats], Floats]


@dataclass(frozen=True, eq=False)
class Sway:
    """Of one storey, along the load, for each case. Drifts are lengths, over the height `h`."""

    h: float
    centre: Floats
    """The drift under the floor's centre of mass, with whatever a column drifts beyond a rigid floor's motion."""
    worst: Floats
    """The largest drift of any column."""
    end_drifts: Floats
    """(2, cases): at the outermost columns."""
    end_displacements: Floats


class Columns:
    """The columns and walls' edges under each level, each from the floor or support that it stands on."""

    def __init__(self, building: Building, masses: Masses, storeys: Ints) -> None:
        joints, members = building.joints, building.members
        ends = np.concatenate((members.ends[building.select(MemberKind.COLUMN)], _wall_edges(building)))
        ends = np.where(np.diff(joints.xyz[ends, 2]) > 0, ends, ends[:, ::-1])
        below = dict(zip(ends[:, 1].tolist(), ends[:, 0].tolist(), strict=True))

        framed = joints.diaphragm != NONE
        framed[members.ends[building.select(MemberKind.BEAM, MemberKind.BRACE)]] = True
        framed[[corner for area in building.areas for corner in area.corners]] = True
        elevations = np.array([storey.elevation for storey in building.storeys])
        floor = framed & (abs(joints.xyz[:, 2] - elevations[joints.storey]) < 1e-3)
        floor[building.supports] = True
        # A storey whose beams are all drawn below its level is a floor all the same.
        for storey in np.setdiff1d(joints.storey[ends[:, 1]], joints.storey[ends[floor[ends[:, 1]], 1]]):
            floor |= joints.storey == storey

        pairs = defaultdict(list)
        for top, bottom in below.items():
            while not floor[bottom] and bottom in below:
                bottom = below[bottom]
            if floor[top]:
                pairs[int(joints.storey[top])].append((bottom, top))
        self._levels = [level for level, storey in enumerate(storeys.tolist()) if storey in pairs]
        self._count, read = len(storeys), storeys[self._levels]
        found: list[Ints] = [np.array(pairs[storey]) for storey in read.tolist()]
        self._lines = [_Lines(joints.xyz, found, along, masses.centre[read]) for along in (0, 1) if found]

    def sways(self, axis: Axis, displacements: Floats, combined: _Combine = np.asarray) -> list[Sway | None]:
        """By level; None for one with no columns under it. `displacements` is (joints, 6, cases).

        Where the cases are modes, `combined` turns each drift of theirs into its peaks.
        """
        if not self._levels:
            return [None] * self._count
        along = AXES.index(axis)
        lines, moved = self._lines[along], displacements[self._lines[along].top, along]
        drifts = (moved - displacements[lines.bottom, along]) * lines.scale
        (marks, rigid), moved_marks = lines.fitted(drifts), lines.fitted(moved)[0]
        drifts, rigid = abs(combined(np.stack((drifts, rigid))))
        marks, moved_marks = combined(np.stack((marks, moved_marks)))
        worst, beyond = (np.maximum.reduceat(one, lines.first) for one in (drifts, np.maximum(drifts - rigid, 0)))
        centre = np.minimum(abs(marks[:, 0]) + beyond, worst)
        sways = map(Sway, lines.h, centre, worst, marks[:, 1:], moved_marks[:, 1:])
        found = dict(zip(self._levels, sways, strict=True))
        return [found.get(level) for level in range(self._count)]


class _Lines:
    """The columns, storey after storey, placed across the load."""

    def __init__(self, xyz: Floats, pairs: list[Ints], along: int, centres: Floats) -> None:
        self.bottom, self.top = np.concatenate(pairs).T
        self._storey = np.repeat(np.arange(len(pairs)), [len(own) for own in pairs])
        self.first = np.flatnonzero(np.diff(self._storey, prepend=-1))
        heights, across = xyz[self.top, 2] - xyz[self.bottom, 2], xyz[self.top, 1 - along]
        self.h = [min(multimode(own.tolist())) for own in np.split(heights.round(3), self.first[1:])]
        usual = np.array(self.h)[self._storey]
        self.scale, alike = (usual / heights)[:, None], abs(heights - usual) < 1e-3

        share = alike / self._summed(1.0 * alike)[self._storey]
        middle = self._summed(share * across)
        placed = np.where(alike, across, np.nan)
        low, high = np.fmin.reduceat(placed, self.first), np.fmax.reduceat(placed, self.first)
        self._offset = across - middle[self._storey]
        spread = np.where(high - low > 1e-3, self._summed(alike * self._offset**2), np.inf)
        self._weights = np.stack((share, alike * self._offset / spread[self._storey]), axis=1)[..., None]
        self._marks = np.stack((centres[:, 1 - along].clip(low, high), low, high), axis=1) - middle[:, None]

    def fitted(self, values: Floats) -> tuple[Floats, Floats]:
        """Each storey's least-squares line through its columns of the usual height.

        It is read at the centre and both ends, (storeys, 3, cases), and at each column.
        """
        mean, slope = self._summed(self._weights * values[:, None]).swapaxes(0, 1)
        at_marks = mean[:, None] + self._marks[..., None] * slope[:, None]
        return at_marks, mean[self._storey] + self._offset[:, None] * slope[self._storey]

    def _summed(self, values: Floats) -> Floats:
        return np.add.reduceat(values, self.first)


def _wall_edges(building: Building) -> Ints:
    """(edges, 2): the joints of each upright edge of a wall."""
    walls = [area.corners for area in building.areas if area.kind is AreaKind.WALL]
    edges = np.array([pair for wall in walls for pair in pairwise((*wall, wall[0]))], np.intp).reshape(-1, 2)
    span = abs(np.diff(building.joints.xyz[edges], axis=1)[:, 0])
    upright: Ints = edges[span[:, 2] > 10 * np.hypot(span[:, 0], span[:, 1])]
    return upright
