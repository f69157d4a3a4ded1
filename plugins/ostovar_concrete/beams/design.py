"""Finds the bars that are not given.

Each line of beams first gets the size that an engineer would reach for. Where that leaves a rule unmet, the span is
tried alone with every size and the least through bars. If that cures it, the whole line is tried again to follow it.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise, permutations, product
from typing import Any, NamedTuple

import numpy as np

from ostovar.plugin import Flags, Floats, Ints, Run
from ostovar_concrete.bars import TIE_SIZES
from ostovar_concrete.beams import lengthwise
from ostovar_concrete.beams.cage import Main, Sets, Stirrups
from ostovar_concrete.beams.cells import Beams, exceeds
from ostovar_concrete.beams.crosswise import crosswise, find_web
from ostovar_concrete.beams.hooping import hoop
from ostovar_concrete.beams.laying import Laid, lay
from ostovar_concrete.beams.planning import SIZES, USUAL_TIE, Plan, price, thickest_in_joints
from ostovar_concrete.beams.rows import ENDS, THROUGH, Rows, each, over
from ostovar_concrete.beams.sections import Sections

_NEXT_TIE = 0.002
_FAILURE, _EXCESS, _CROWDING = 1e4, 10.0, 1.0
"""What each counts for beside the area of the bars in m², which is always far less."""
_NEAR_MISS = 2
"""In twentieths over the limit."""
_MOST_FORESEEN = 600
"""Rows that a pass tries unasked: about half of what another pass would cost."""
ONE_SIZE = [{"size": size, "extra_size": size} for size in SIZES]
TWO_SIZES = [
    {"size": SIZES[one], "extra_size": SIZES[other]}
    for one, other in permutations(range(2, len(SIZES)), 2)
    if abs(one - other) in (2, 3)
]
"""Sizes that differ by less could be mixed up on site."""


@dataclass(frozen=True, eq=False)
class Trial(Rows):
    plan: Plan
    main: Main
    sections: Sections
    stirrups: Stirrups
    sides: Sets
    failures: Floats
    """How many rules the span fails. Flexure and the limits on steel count twice: nothing is bought with them."""
    excess: Floats
    """The sum of their ratios beyond 1, in twentieths."""
    sags: Flags
    crowded: Flags
    cost: Floats

    @property
    def demerit(self) -> Floats:
        excess = np.minimum(_EXCESS * self.excess, _FAILURE / 2)
        return np.asarray(_FAILURE * self.failures + excess + _CROWDING * self.crowded)


class Step(NamedTuple):
    """Changes to try, on the stretches of `start` that have one of these pieces."""

    which: Flags
    start: Plan
    changes: Sequence[Mapping[str, Any]]

    @property
    def rows(self) -> Ints:
        return np.flatnonzero(over(self.start.opens, np.logical_or, self.which))

    def tiled(self) -> tuple[Ints, Plan]:
        rows = self.rows
        return np.tile(rows, len(self.changes)), varied(self.start, rows, self.changes)


class _Search:
    """A pass over a few pieces costs as much as one over hundreds, so it also tries what may be asked next.

    That changes no result: a stretch fares the same whatever is tried beside it.
    """

    def __init__(self, run: Run, beams: Beams, areas: Floats) -> None:
        self._run, self._beams, self._areas = run, beams, areas
        self._passes: list[tuple[Trial, dict[bytes, int]]] = []
        """Each with the row at which each of its stretches starts."""

    def bettered(self, known: Trial, step: Step, *likely: Callable[[], Step], to_cure: bool = False) -> Trial:
        """Tries every change of the step at once.

        Each stretch takes its best, if that is better than what it has; `to_cure`, only if it fails fewer rules.
        """
        if not len(rows := step.rows):
            return known
        first, (tiled, plan) = self._beams.pieces.spans.opens, step.tiled()
        tried, at = self._tried(tiled, plan, likely)
        demerit = tried.demerit[at]
        scores = over(plan.opens, np.add, (demerit + tried.cost[at]) * first[tiled])
        choice = scores.reshape(len(step.changes), -1).argmin(axis=0) * len(rows) + np.arange(len(rows))
        gain = known.failures[rows] - tried.failures[at[choice]] if to_cure else known.demerit[rows] - demerit[choice]
        better = over(step.start.opens[rows], np.add, gain * first[rows]) > 0
        return known.with_rows(rows[better], tried[at[choice[better]]]) if better.any() else known

    def _tried(self, rows: Ints, plan: Plan, likely: Sequence[Callable[[], Step]]) -> tuple[Trial, Ints]:
        """A pass that has these pieces with this plan, and their rows in it."""
        wanted = _stretches(rows, plan)
        for tried, starts in self._passes:
            if all(key in starts for key, _ in wanted):
                moved = np.array([starts[key] - start for key, start in wanted])
                return tried, np.arange(len(rows)) + moved[plan.opens.cumsum() - 1]
        parts, spare = [(rows, plan)], _MOST_FORESEEN
        for step in (foresee() for foresee in likely):
            if 0 < (count := len(step.rows) * len(step.changes)) <= spare:
                parts.append(step.tiled())
                spare -= count
        every, plans = together(parts)
        beams = self._beams[every]
        tried = attempt(self._run, beams, lay(self._run, beams.needs, plans, self._areas[every]))
        self._passes.append((tried, dict(_stretches(every, plans))))
        return tried, np.arange(len(rows))


def together(parts: Sequence[tuple[Ints, Plan]]) -> tuple[Ints, Plan]:
    return np.concatenate([rows for rows, _ in parts]), Plan.joined([plan for _, plan in parts])


def _stretches(rows: Ints, plan: Plan) -> list[tuple[bytes, int]]:
    """Of each: all that its trial depends on, and its first row."""
    figures = np.array([rows, *vars(plan).values()], float).T.copy()
    edges = [*plan.opens.nonzero()[0].tolist(), len(rows)]
    return [(figures[start:stop].tobytes(), start) for start, stop in pairwise(edges)]


def varied(start: Plan, rows: Ints, changes: Sequence[Mapping[str, Any]]) -> Plan:
    """These rows, once for each change."""
    plan = start[np.tile(rows, len(changes))]
    for number, change in enumerate(changes):
        for name, value in change.items():
            own = value[rows] if isinstance(value, np.ndarray) else value
            getattr(plan, name)[number * len(rows) : (number + 1) * len(rows)] = own
    return plan


def design(run: Run, beams: Beams, plan: Plan, areas: Floats) -> Trial:
    """From the `first_plan`."""
    search, best = _Search(run, beams, areas), attempt(run, beams, lay(run, beams.needs, plan, areas))
    opens, lean = beams.pieces.spans.opens, np.ones_like(plan.lean)

    def with_ties() -> Plan:
        # Compression bars, which a cure may add, need more than the thinnest stirrups.
        return replace(best.plan, tie=np.where(best.failures > 0, np.maximum(best.plan.tie, USUAL_TIE), best.plan.tie))

    def one_size() -> Step:
        return Step(best.failures > 0, replace(with_ties(), opens=opens, lean=lean), ONE_SIZE)

    def stiffer() -> Step:
        return Step(alone.sags, replace(single, stiff=alone.sags), ONE_SIZE)

    def two_sizes() -> Step:
        near = (alone.failures > 0) & (alone.excess < _NEAR_MISS)
        return Step(near, replace(single, stiff=alone.plan.stiff), TWO_SIZES)

    def more_legs() -> Step:
        # Another leg needs another through bar to hold it.
        legs = [{"fewest": alone.plan.fewest + bars} for bars in (1, 2)]
        return Step(alone.crowded & (alone.failures > 0), replace(alone.plan, opens=opens), legs)

    def lines() -> Step:
        cured = alone.failures < best.failures
        found = np.where(cured, alone.plan.size, np.nan)
        sizes = [over(plan.opens, extreme, found) for extreme in (np.fmin, np.fmax)]
        return Step(cured, replace(with_ties(), stiff=alone.plan.stiff), _of_lines(sizes))

    def any_line() -> Step:
        return Step(best.failures > 0, with_ties(), _of_lines(SIZES))

    def one_size_after(change: Mapping[str, Any]) -> Callable[[], Step]:
        on_crowded_lines = (best.failures > 0) & over(plan.opens, np.logical_or, best.crowded)
        start = replace(plan, **change, opens=opens, lean=lean)
        return lambda: Step(on_crowded_lines, replace(start, tie=np.maximum(start.tie, USUAL_TIE)), ONE_SIZE)

    thicker: list[dict[str, Any]] = [
        {"tie": np.minimum(plan.tie + steps * _NEXT_TIE * best.crowded, max(TIE_SIZES)), "fewest": plan.fewest + bars}
        for steps, bars in ((1, 0), (1, 1), (2, 2))
    ]
    best = search.bettered(best, Step(best.crowded, plan, thicker), one_size, *map(one_size_after, thicker), any_line)
    if not best.failures.any():
        return best

    single = (first := one_size()).start
    alone = search.bettered(best, first, any_line)
    alone = search.bettered(alone, stiffer(), more_legs, lines, two_sizes, to_cure=True)
    alone = search.bettered(alone, two_sizes(), more_legs, lines, to_cure=True)
    alone = search.bettered(alone, more_legs(), lines, to_cure=True)
    best = search.bettered(best, lines())
    much_nearer = (alone.failures == best.failures) & (alone.excess < best.excess - _NEAR_MISS)
    rows = np.flatnonzero((alone.failures < best.failures) | much_nearer)
    return best.with_rows(rows, alone[rows]) if len(rows) else best


def _of_lines(sizes: Iterable[Floats | float]) -> list[dict[str, Any]]:
    return [{"size": size, "extra_size": size, "lean": lean} for lean, size in product((False, True), sizes)]


def attempt(run: Run, beams: Beams, laid: Laid) -> Trial:
    """Puts stirrups and side bars around these bars, and tries them against the rules that `lay` has not."""
    pieces, opens, plan, main, sections = beams.pieces, beams.pieces.spans.opens, laid.plan, laid.main, laid.sections
    web = find_web(run, beams, main, sections, laid.compressed)
    stirrups, sides, crowded = hoop(run, beams, plan, main, web)
    checks = (
        *lengthwise.further_rules(run, beams, main, sides, sections),
        *crosswise(run, beams, main, web, stirrups, sides),
    )
    in_joint = main.total.largest[:, ENDS].max(axis=2) / thickest_in_joints(pieces)
    ratios = np.array([*laid.ratios.T, *(cells.worst for cells in checks), in_joint.max(axis=1)]).T
    ratios = over(opens, np.maximum, ratios)
    failed = exceeds(ratios)
    flexure, limits, _, sags, *_ = failed.T
    return Trial(
        plan, main, sections, stirrups, sides,
        failures=failed.sum(axis=1, dtype=float) + flexure + limits,
        excess=np.floor(20 * np.where((ratios > 1) & (ratios < np.inf), ratios - 1, 0).sum(axis=1)),
        sags=sags,
        crowded=over(opens, np.logical_or, crowded),
        cost=cost_of(laid),
    )  # fmt: skip


def cost_of(laid: Laid) -> Floats:
    prices = price(laid.main.total.count[:, :THROUGH], each(laid.plan.size), laid.sections.outer[:, :THROUGH])
    return np.asarray(prices.mean(axis=1).sum(axis=1) * (1 + 0.1 * laid.plan.lean))
