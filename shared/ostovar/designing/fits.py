"""What makes a design buildable: columns that never grow upward, and beams that fit their columns."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache
from typing import TypeAlias

import numpy as np

from ostovar.designing.groups import Group
from ostovar.model.building import Building, MemberKind
from ostovar.model.offsets import joints_on
from ostovar.rules.offers import Candidate

Measure: TypeAlias = Callable[[Candidate], float]
ROUNDING = 1e-6


@dataclass(frozen=True)
class Fit:
    """A measure of one part is no more than a measure of another."""

    small: int
    of_small: Measure
    large: int
    of_large: Measure
    allowance: float = 0.0

    def excess(self, sections: Mapping[int, Candidate]) -> float:
        return self.of_small(sections[self.small]) - self.of_large(sections[self.large]) - self.allowance

    def allowing(self, sections: Mapping[int, Candidate]) -> "Fit":
        return replace(self, allowance=self.allowance + max(self.excess(sections), 0))


def depth(candidate: Candidate) -> float:
    return candidate.shape.depth


def width(candidate: Candidate) -> float:
    return candidate.shape.width


def _bulk(candidate: Candidate) -> float:
    return float(np.sqrt(candidate.shape.properties.A))


def _bars(candidate: Candidate) -> float:
    return float(np.sqrt(candidate.bar_area))


def _room_for_bars(candidate: Candidate) -> float:
    """Bars that are designed follow those above them."""
    return _bars(candidate) or 0.5


@cache
def _being(kind: str) -> Measure:
    return lambda candidate: 0.1 * (type(candidate.shape).__name__ == kind)


def fits(building: Building, groups: Sequence[Group], present: Mapping[int, Candidate], *, lenient: bool) -> list[Fit]:
    """One for each pair of groups. A misfit of the old design may stay where a part is kept, or if `lenient`."""
    group_of = {part: group for group in groups for part in group.parts.tolist()}
    found: dict[object, Fit] = {}
    for fit in (*_of_members(building, present, group_of), *_of_walls(building, present)):
        # A column that only needs more bars does not take the one under it along.
        if lenient and fit.of_small is _bars:
            continue
        small, large = group_of.get(fit.small), group_of.get(fit.large)
        if (small or large) and not (small is large and fit.of_small is fit.of_large):
            own = fit.allowing(present) if lenient or not (small and large) else fit
            sides = (small or present[fit.small], large or present[fit.large])
            found.setdefault((*sides, fit.of_small, fit.of_large, own.allowance), own)
    return list(found.values())


def _of_members(building: Building, present: Mapping[int, Candidate], group_of: Mapping[int, Group]) -> Iterator[Fit]:
    members, axes, heights = building.members, building.axes, building.joints.xyz[:, 2]
    columns = np.array([one for one in building.select(MemberKind.COLUMN).tolist() if one in present], np.intp)
    if not len(columns):
        return
    foot, head = np.take_along_axis(members.ends[columns], heights[members.ends[columns]].argsort(axis=1), axis=1).T
    holder = {
        joint: int(columns[row])
        for row, joint in zip(
            *(own.tolist() for own in joints_on(building.joints.xyz, members.ends[columns])), strict=True
        )
        if joint != foot[row]
    }
    made_of = [building.sections[index].material.kind if index >= 0 else None for index in members.section.tolist()]
    kinds = cache(lambda group: sorted({type(one.shape).__name__ for one in group.candidates}))

    under = dict(zip(head.tolist(), columns.tolist(), strict=True))
    for upper, joint in zip(columns.tolist(), foot.tolist(), strict=True):
        if (lower := under.get(joint)) is not None and made_of[lower] == made_of[upper]:
            turned = abs(axes[upper, 1] @ axes[lower, 1]) < 0.7
            yield Fit(upper, depth, lower, width if turned else depth)
            yield Fit(upper, width, lower, depth if turned else width)
            yield Fit(upper, _bulk, lower, _bulk)
            yield Fit(upper, _bars, lower, _room_for_bars)
            offered = [kinds(group_of[part]) for part in (upper, lower) if part in group_of]
            if len(offered) == 2 and offered[0] == offered[1] and len(offered[0]) > 1:
                yield from (Fit(upper, _being(kind), lower, _being(kind)) for kind in offered[0])

    for beam in (one for one in building.select(MemberKind.BEAM).tolist() if one in present):
        for column in (holder[joint] for joint in members.ends[beam].tolist() if joint in holder):
            if made_of[column] == made_of[beam]:
                along_depth = abs(axes[column, 1] @ axes[beam, 0]) >= abs(axes[column, 2] @ axes[beam, 0])
                yield Fit(beam, width, column, width if along_depth else depth)


def _of_walls(building: Building, present: Mapping[int, Candidate]) -> Iterator[Fit]:
    """A wall is no thicker than one with whose top it shares an edge."""
    first, heights = len(building.members), building.joints.xyz[:, 2]
    walls = {first + at: area.corners for at, area in enumerate(building.areas) if first + at in present}
    edges = {part: sorted(corners, key=lambda joint: heights[joint]) for part, corners in walls.items()}
    under = {frozenset(corners[-2:]): part for part, corners in edges.items()}
    for upper, corners in edges.items():
        if (lower := under.get(frozenset(corners[:2]))) is not None:
            yield Fit(upper, width, lower, width)
