"""How each storey sways, read from its columns, so that split levels and setbacks need no special case."""

from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise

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
        self._xyz, self._centres, self._storeys = joints.xyz, masses.centre, storeys.tolist()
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
        self._pairs: dict[int, Ints] = {storey: np.array(found) for storey, found in pairs.items()}
        self._lines: dict[tuple[int, int], _Line] = {}

    def sways(self, axis: Axis, displacements: Floats, combined: _Combine = np.asarray) -> list[Sway | None]:
        """By level; None for one with no columns under it. `displacements` is (joints, 6, cases).

        Where the cases are modes, `combined` turns each drift of theirs into its peaks.
        """
        along = AXES.index(axis)
        return [self._sway(n, along, displacements, combined) if n in self._pairs else None for n in self._storeys]

    def _sway(self, storey: int, along: int, displacements: Floats, combined: _Combine) -> Sway:
        if (storey, along) not in self._lines:
            self._lines[storey, along] = _Line(self._xyz, self._pairs[storey], along, self._centres[storey])
        line = self._lines[storey, along]
        moved = displacements[line.top, along]
        drifts = (moved - displacements[line.bottom, along]) * line.scale
        drifts, rigid = combined(drifts), combined(line.fitted(drifts))
        beyond = np.maximum(abs(drifts) - abs(rigid[3:]), 0).max(axis=0)
        worst = abs(drifts).max(axis=0)
        end_displacements = combined(line.fitted(moved)[1:3])
        return Sway(line.h, np.minimum(abs(rigid[0]) + beyond, worst), worst, rigid[1:3], end_displacements)


class _Line:
    """One storey's columns, placed across the load."""

    def __init__(self, xyz: Floats, pairs: Ints, along: int, centre: Floats) -> None:
        self.bottom, self.top = pairs.T
        heights = xyz[self.top, 2] - xyz[self.bottom, 2]
        usual, counts = np.unique(heights.round(3), return_counts=True)
        self.h = float(usual[counts.argmax()])
        self.scale = (self.h / heights)[:, None]
        self._alike = abs(heights - self.h) < 1e-3
        across = xyz[self.top, 1 - along]
        x = across[self._alike]
        first, last, middle = x.min(), x.max(), x.mean()
        self._offset = x - middle
        self._spread = self._offset @ self._offset if last - first > 1e-3 else np.inf
        self._at = (np.concatenate(([min(max(centre[1 - along], first), last), first, last], across)) - middle)[:, None]

    def fitted(self, values: Floats) -> Floats:
        """The least-squares line through the columns of the usual height: at the centre, both ends and each column."""
        y = values[self._alike]
        fitted: Floats = y.sum(axis=0) / len(y) + self._at * (self._offset @ y / self._spread)
        return fitted


def _wall_edges(building: Building) -> Ints:
    """(edges, 2): the joints of each upright edge of a wall."""
    walls = [area.corners for area in building.areas if area.kind is AreaKind.WALL]
    edges = np.array([pair for wall in walls for pair in pairwise((*wall, wall[0]))], np.intp).reshape(-1, 2)
    span = abs(np.diff(building.joints.xyz[edges], axis=1)[:, 0])
    upright: Ints = edges[span[:, 2] > 10 * np.hypot(span[:, 0], span[:, 1])]
    return upright
