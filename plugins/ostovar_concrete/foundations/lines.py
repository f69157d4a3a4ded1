"""The lines of columns and walls in plan, along which strips and tie beams run unless the project says otherwise."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import chain, pairwise
from typing import TypeAlias

import numpy as np
import shapely

from ostovar.plugin import NONE, AreaKind, Bases, Building, Floats, Ints, MemberKind

Span: TypeAlias = tuple[int, int]
"""Two neighbouring points, the lower number first."""

SAME_POINT, ON_LINE = 0.05, 0.3
"""Supports this close are one point of a strip, and a line bends this far to pass through a support."""
_STRAIGHT, _SERVED = np.cos(np.radians(10)), np.cos(np.radians(30))


def span(one: int, other: int) -> Span:
    return (one, other) if one < other else (other, one)


def heading(xy: Floats, start: int, end: int) -> Floats:
    run: Floats = xy[end] - xy[start]
    return run / float(np.hypot(*run))


class Plan:
    """The bases as points. Of several at one place, the first stands for all."""

    def __init__(self, bases: Bases) -> None:
        self.bases, self.xy = bases, bases.xyz[:, :2]
        self.point: Ints = (np.linalg.norm(self.xy[:, None] - self.xy, axis=2) < SAME_POINT).argmax(axis=1)
        while (self.point[self.point] != self.point).any():
            self.point = self.point[self.point]
        self.points = np.unique(self.point)
        self.walls = {own: wall for wall in bases.walls for own in self.through(wall.ends)}

    def through(self, ends: Iterable[int]) -> Iterator[Span]:
        """From each of these bases to the next, by way of every support on the line."""
        for start, end in pairwise(self.point[list(ends)].tolist()):
            if start != end:
                along, offsets = heading(self.xy, start, end), self.xy[self.points] - self.xy[start]
                ahead, aside = offsets @ along, offsets @ (along[1], -along[0])
                room = np.minimum(ahead, (self.xy[end] - self.xy[start]) @ along - ahead)
                passed = np.abs(aside) < np.minimum(ON_LINE, (room - SAME_POINT / 2) / 2)
                stops = self.points[passed][np.argsort(ahead[passed])].tolist()
                yield from (span(*pair) for pair in pairwise([start, *stops, end]))

    def lines(self, building: Building) -> list[Span]:
        """Under walls; under the lowest beams; then along a column's own axes, where it has no line that way yet."""
        found = list(self.walls)
        for own in self._shortest_first(own for ends in self._framed(building) for own in self.through(ends)):
            if own not in found and not self._crosses(own, found):
                found.append(own)
        floors = None
        for own in self._shortest_first(own for ends in self._aligned(found) for own in self.through(ends)):
            floors = _under_floors(building) if floors is None else floors
            covered = floors.is_empty or floors.covers(shapely.linestrings(self.xy[list(own)]))
            if covered and not self._served(*own, found) and not self._served(*own[::-1], found):
                found += [] if self._crosses(own, found) else [own]
        for point in np.setdiff1d(self.points, found).tolist() if len(self.points) > 1 else ():
            nearest = self.points[np.argsort(np.linalg.norm(self.xy[self.points] - self.xy[point], axis=1))[1]]
            found += [own for own in self.through((point, nearest)) if own not in found]
        return found

    def _framed(self, building: Building) -> Iterator[Span]:
        """The pairs of points that a straight run of beams joins."""
        members, columns = building.members, self.bases.column[self.bases.column != NONE]
        beams = building.select(MemberKind.BEAM)
        beams = beams[members.storey[beams] <= members.storey[columns].max(initial=1)]
        xy, ends = np.unique(building.joints.xyz[members.ends[beams].ravel(), :2].round(2), axis=0, return_inverse=True)
        apart = np.linalg.norm(xy[:, None] - self.xy[self.points], axis=2)
        over = np.where(apart.min(axis=1) < ON_LINE, self.points[apart.argmin(axis=1)], NONE).tolist()
        joined = defaultdict[int, set[int]](set)
        for start, end in ends.reshape(-1, 2).tolist():
            if start != end:
                joined[start].add(end)
                joined[end].add(start)
        for start, second in ((start, end) for start, own in joined.items() if over[start] != NONE for end in own):
            along, here = heading(xy, start, second), second
            while over[here] == NONE and (
                on := [to for to in joined[here] if heading(xy, here, to) @ along > _STRAIGHT]
            ):
                here = min(on)
            if over[here] != NONE:
                yield span(over[start], over[here])

    def _aligned(self, found: list[Span]) -> Iterator[Span]:
        for point in self.points[self.bases.column[self.points] != NONE].tolist():
            turns = self.bases.angle[point] + np.arange(4) * np.pi / 2
            offsets = self.xy[self.points] - self.xy[point]
            distance = np.linalg.norm(offsets, axis=1)
            for ahead in np.column_stack((np.cos(turns), np.sin(turns))) @ offsets.T > _STRAIGHT * distance:
                nearest = int(self.points[np.where(ahead, distance, np.inf).argmin()])
                if ahead.any() and span(point, nearest) not in found:
                    yield span(point, nearest)

    def _served(self, start: int, end: int, found: list[Span]) -> bool:
        others = (one + other - start for one, other in found if start in (one, other))
        return any(heading(self.xy, start, other) @ heading(self.xy, start, end) > _SERVED for other in others)

    def _crosses(self, own: Span, found: list[Span]) -> bool:
        ends, others = self.xy[list(own)], self.xy[np.fromiter(chain.from_iterable(found), np.intp).reshape(-1, 2)]
        apart = (others < ends.min(axis=0)).all(axis=1) | (others > ends.max(axis=0)).all(axis=1)
        return bool(shapely.crosses(shapely.linestrings(ends), shapely.linestrings(others[~apart.any(axis=1)])).any())

    def _shortest_first(self, spans: Iterable[Span]) -> list[Span]:
        return sorted(
            set(spans), key=lambda own: (round(float(np.hypot(*(self.xy[own[0]] - self.xy[own[1]]))), 6), own)
        )


def _under_floors(building: Building) -> shapely.Geometry:
    """Wells and courts that the floors enclose are filled in."""
    outlines = {building.joints.xyz[list(area.corners), :2].tobytes(): area for area in building.areas}
    floors = [area for area in outlines.values() if area.kind is AreaKind.FLOOR and len(area.corners) > 2]
    shapes = [shapely.polygons(building.joints.xyz[list(area.corners), :2]) for area in floors]
    whole = shapely.union_all(shapely.buffer(shapely.make_valid(np.array(shapes, object)), 2 * ON_LINE, quad_segs=2))
    return shapely.union_all([shapely.polygons(part.exterior) for part in shapely.get_parts(whole)])
