"""Finds the bars that are not given.

Each line of beams first gets the size that an engineer would reach for. Where that leaves a rule unmet, the span is
tried alone with every size and the least through bars. If that cures it, the whole line is tried again to follow it.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import permutations, product
from typing import Any

import numpy as np

from ostovar.plugin import Flags, Floats, Ints, Run
from ostovar_concrete.bars import TIE_SIZES
from ostovar_concrete.beams import lengthwise
from ostovar_concrete.beams.cage import Cage
from ostovar_concrete.beams.cells import Beams, exceeds
from ostovar_concrete.beams.crosswise import crosswise, find_web
from ostovar_concrete.beams.cut_offs import cut_off
from ostovar_concrete.beams.hooping import hoop
from ostovar_concrete.beams.laying import Laid, lay
from ostovar_concrete.beams.planning import SIZES, USUAL_TIE, Plan, price, thickest_in_joints
from ostovar_concrete.beams.rows import ENDS, THROUGH, Rows, each, over

_NEXT_TIE = 0.002
_FAILURE, _EXCESS, _CROWDING = 1e4, 10.0, 1.0
"""What each counts for beside the area of the bars in m², which is always far less."""
_NEAR_MISS = 2
"""In twentieths over the limit."""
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
    cage: Cage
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


@dataclass(frozen=True, eq=False)
class _Search:
    run: Run
    beams: Beams
    areas: Floats

    def bettered(
        self, known: Trial, which: Flags, start: Plan, changes: Sequence[Mapping[str, Any]], *, to_cure: bool = False
    ) -> Trial:
        """Tries every change at once, on the stretches of `start` that have one of these pieces.

        Each stretch takes its best, if that is better than what it has; `to_cure`, only if it fails fewer rules.
        """
        rows = np.flatnonzero(over(start.opens, np.logical_or, which))
        if not len(rows):
            return known
        tiled, first = np.tile(rows, len(changes)), self.beams.pieces.spans.opens
        beams = self.beams[tiled]
        tried = attempt(self.run, beams, lay(self.run, beams.needs, varied(start, rows, changes), self.areas[tiled]))
        scores = over(tried.plan.opens, np.add, (tried.demerit + tried.cost) * first[tiled])
        choice = scores.reshape(len(changes), -1).argmin(axis=0) * len(rows) + np.arange(len(rows))
        gain = known.failures[rows] - tried.failures[choice] if to_cure else known.demerit[rows] - tried.demerit[choice]
        better = over(start.opens[rows], np.add, gain * first[rows]) > 0
        return known.with_rows(rows[better], tried[choice[better]])


def varied(start: Plan, rows: Ints, changes: Sequence[Mapping[str, Any]]) -> Plan:
    """These rows, once for each change."""
    plan = start[np.tile(rows, len(changes))]
    for number, change in enumerate(changes):
        for name, value in change.items():
            getattr(plan, name)[number * len(rows) : (number + 1) * len(rows)] = (
                value[rows] if np.ndim(value) else value
            )
    return plan


def design(run: Run, beams: Beams, plan: Plan, areas: Floats) -> Cage:
    """From the `first_plan`."""
    search, best = _Search(run, beams, areas), attempt(run, beams, lay(run, beams.needs, plan, areas))
    thicker = [
        {"tie": np.minimum(plan.tie + steps * _NEXT_TIE * best.crowded, max(TIE_SIZES)), "fewest": plan.fewest + bars}
        for steps, bars in ((1, 0), (1, 1), (2, 2))
    ]
    best = search.bettered(best, best.crowded, plan, thicker)
    if not best.failures.any():
        return best.cage

    # Compression bars, which a cure may add, need more than the thinnest stirrups.
    tie = np.where(best.failures > 0, best.plan.tie.clip(USUAL_TIE), best.plan.tie)
    single = replace(best.plan, opens=beams.pieces.spans.opens, tie=tie, lean=np.ones_like(plan.lean))
    alone = search.bettered(best, best.failures > 0, single, ONE_SIZE)
    alone = search.bettered(alone, alone.sags, replace(single, stiff=alone.sags), ONE_SIZE, to_cure=True)
    near = (alone.failures > 0) & (alone.excess < _NEAR_MISS)
    alone = search.bettered(alone, near, replace(single, stiff=alone.plan.stiff), TWO_SIZES, to_cure=True)
    # Another leg needs another through bar to hold it.
    legs = [{"fewest": alone.plan.fewest + bars} for bars in (1, 2)]
    short = alone.crowded & (alone.failures > 0)
    alone = search.bettered(alone, short, replace(alone.plan, opens=single.opens), legs, to_cure=True)

    cured = alone.failures < best.failures
    found = np.where(cured, alone.plan.size, np.nan)
    sizes = [over(plan.opens, extreme, found) for extreme in (np.fmin, np.fmax)]
    lines = [{"size": size, "extra_size": size, "lean": lean} for lean, size in product((False, True), sizes)]
    best = search.bettered(best, cured, replace(best.plan, tie=tie, stiff=alone.plan.stiff), lines)
    much_nearer = (alone.failures == best.failures) & (alone.excess < best.excess - _NEAR_MISS)
    rows = np.flatnonzero((alone.failures < best.failures) | much_nearer)
    return best.cage.with_rows(rows, alone.cage[rows])


def attempt(run: Run, beams: Beams, laid: Laid) -> Trial:
    """Completes the cage around these bars, and tries it against every rule."""
    pieces, opens, plan, main, sections = beams.pieces, beams.pieces.spans.opens, laid.plan, laid.main, laid.sections
    required = lengthwise.required_steel(run, pieces, beams.moments, sections)
    limits = lengthwise.steel_limits(run, pieces, main, sections, required)
    web = find_web(run, beams, main, sections, limits)
    stirrups, sides, crowded = hoop(run, beams, plan, main, web)
    cage = Cage(main, cut_off(run, beams, main, sections), stirrups, sides)

    lengthways = lengthwise.all_rules(run, beams, cage, sections)
    checks = (
        *lengthways,
        limits,
        *crosswise(run, beams, main, web, stirrups, sides),
    )
    in_joint = main.total.largest[:, ENDS].max(axis=2) / thickest_in_joints(pieces)
    ratios = over(opens, np.maximum, np.array([*(cells.worst for cells in checks), in_joint.max(axis=1)]).T)
    failed = exceeds(ratios)
    grave, sags = failed[:, [0, len(lengthways)]].sum(axis=1), failed[:, 1]
    return Trial(
        plan, cage,
        failures=failed.sum(axis=1) + 1.0 * grave,
        excess=np.floor(20 * (np.nan_to_num(ratios, nan=1, posinf=1) - 1).clip(0).sum(axis=1)),
        sags=sags,
        crowded=over(opens, np.logical_or, crowded),
        cost=cost_of(laid),
    )  # fmt: skip


def cost_of(laid: Laid) -> Floats:
    prices = price(laid.main.total.count[:, :THROUGH], each(laid.plan.size), laid.sections.outer[:, :THROUGH])
    return np.asarray(prices.mean(axis=1).sum(axis=1) * (1 + 0.1 * laid.plan.lean))
