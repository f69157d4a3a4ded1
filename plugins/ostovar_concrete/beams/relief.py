"""Takes surplus steel out of designed beams where it alone fails a joint, and thins bars whose hooks do not fit.

Whole lines are tried first, so that bars still agree across their supports, and then single spans. The bars for both
are laid and checked in one pass.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ostovar.plugin import Flags, Floats, Ints, Run
from ostovar_concrete.beam_ends import BeamEnds
from ostovar_concrete.beams.cells import Beams, exceeds
from ostovar_concrete.beams.design import ONE_SIZE, TWO_SIZES, Step, Trial, attempt, cost_of, together
from ostovar_concrete.beams.ends import ends_of
from ostovar_concrete.beams.laying import Wants, lay, whole_bars
from ostovar_concrete.beams.planning import Plan
from ostovar_concrete.beams.rows import ENDS, THROUGH, over, take
from ostovar_concrete.joints.strain import Strain, strain_of

_FOR_LINES = [one for one in ONE_SIZE if 0.014 <= one["size"] <= 0.025]
_FOR_SPANS = ONE_SIZE + [one for one in TWO_SIZES if one["extra_size"] < one["size"]]
_SPARE = 0.97
"""A joint that passes may be loaded up to this, as its ratio with other bars is only estimated."""
_HOOK, _CROWDED, _GAIN = 10.0, 0.01, 1e-3
"""Beside the joints' ratios: what a hook that does not fit and close stirrups count for, and the least worth having."""


@dataclass(frozen=True, eq=False)
class _Joints:
    """How the joints fare with these bars. Arrays are (pieces, ends, faces), or (pieces, ends)."""

    strain: Strain
    bars: BeamEnds
    unfit: Flags
    """The hooks."""
    least: BeamEnds
    """With no more steel than the moments need."""

    @property
    def shear(self) -> Floats:
        return self.strain.shear(self.bars)

    @cached_property
    def strained(self) -> Flags:
        """The joint fails, and would not with the least bars."""
        failing = exceeds(self.shear)
        return failing & ~exceeds(self.strain.shear(self.least)) if failing.any() else failing

    @property
    def wanting(self) -> Flags:
        return np.asarray((self.strained.any(axis=(1, 2)) | self.unfit.any(axis=1)) & self.bars.designed)

    def change(self, rows: Ints, area: Floats, unfit: Flags | bool) -> Floats:
        """What other bars in these rows would add to the joints' ratios. Infinite where they would fail one more."""
        shear, was_unfit = take(self.shear, rows), take(self.unfit, rows)
        after = shear * area / take(self.bars.area, rows)
        spoils = ((after > np.maximum(shear, _SPARE)) & ~exceeds(shear)).any(axis=(1, 2))
        spoils |= (unfit & ~was_unfit).any(axis=1)
        eased = ((after - shear) * take(self.strained, rows)).sum(axis=(1, 2))
        return np.where(spoils, np.inf, eased + _HOOK * np.subtract(unfit, was_unfit, dtype=float).sum(axis=1))


@dataclass(frozen=True, eq=False)
class _Options:
    """Other bars that may help a joint."""

    place: Ints
    """Among the rows of all the steps, tiled."""
    tried: Trial
    ends: BeamEnds
    unfit: Flags


def relieved(run: Run, beams: Beams, designed: Trial, plan: Plan, areas: Floats) -> tuple[Trial, BeamEnds]:
    """`plan` and `areas` are those that the design started from."""
    bars, given = ends_of(run, beams.pieces, designed.main, designed.sections), designed.main.total.given[:, ENDS]
    if given.all() or (strain := strain_of(run, bars)) is None:
        return designed, bars
    share = np.where(given, 1, np.fmin(np.fmax(areas[:, ENDS], areas[:, THROUGH:]) / bars.area, 1))
    least = replace(bars, area=share * bars.area, M_n=share * bars.M_n, M_pr=share * bars.M_pr)
    joints = _Joints(strain, bars, exceeds(strain.hooks(bars, np.arange(len(areas)))), least)
    if not (wanting := joints.wanting).any():
        return designed, bars

    def lean(opens: Flags) -> Plan:
        return replace(plan, opens=opens, tie=over(opens, np.maximum, designed.main.tie), lean=np.ones_like(opens))

    steps = Step(wanting, lean(plan.opens), _FOR_LINES), Step(wanting, lean(beams.pieces.spans.opens), _FOR_SPANS)
    if options := _options(run, beams, areas, joints, steps):
        first = 0
        for step in steps:
            designed, joints = _lightened(designed, joints, options, step, first)
            first += len(step.rows) * len(step.changes)
    return designed, joints.bars


def _options(run: Run, beams: Beams, areas: Floats, joints: _Joints, steps: Sequence[Step]) -> _Options | None:
    """Each stage costs more than the one before and only adds steel, so it gets only the stretches that still gain."""
    rows, plan = together([step.tiled() for step in steps])

    def gaining(opens: Flags, change: Floats) -> Ints:
        return np.flatnonzero(over(opens, np.add, change) < -_GAIN)

    fewest = whole_bars(run, beams.pieces[rows], plan, Wants.at_first(take(areas, rows)))
    if not len(place := gaining(plan.opens, joints.change(rows, fewest.total.area[:, ENDS], False))):
        return None
    rows = rows[place]
    laid = lay(run, beams.needs[rows], plan[place], take(areas, rows))
    change = joints.change(rows, laid.main.total.area[:, ENDS], False) + cost_of(laid)
    if not len(kept := gaining(laid.plan.opens, np.where(exceeds(laid.ratios).any(axis=1), np.inf, change))):
        return None
    beams, laid = beams[rows[kept]], laid[kept]
    ends = ends_of(run, beams.pieces, laid.main, laid.sections)
    return _Options(place[kept], attempt(run, beams, laid), ends, exceeds(joints.strain.hooks(ends, rows[kept])))


def _lightened(best: Trial, joints: _Joints, options: _Options, step: Step, first: int) -> tuple[Trial, _Joints]:
    """A stretch takes its best option that meets every rule of beams, and keeps it only if that cures a joint.

    `first` is the place at which the step's rows start.
    """
    rows, opens, tried = step.rows, step.start.opens, options.tried
    change = np.full((len(step.changes), len(rows)), np.inf)
    own = np.flatnonzero((options.place >= first) & (options.place < first + change.size) & (tried.failures == 0))
    place = options.place[own] - first
    gain = joints.change(rows[place % len(rows)], take(options.ends.area, own), options.unfit[own])
    change.flat[place] = gain + _CROWDED * tried.crowded[own] + tried.cost[own]
    scores = over(opens[rows], np.add, change.T)
    better = np.flatnonzero((scores.min(axis=1) < -_GAIN) & over(opens, np.logical_or, joints.wanting)[rows])
    if not len(better):
        return best, joints
    rows, choice = rows[better], own[np.searchsorted(place, scores[better].argmin(axis=1) * len(rows) + better)]

    def with_options(rows: Ints, choice: Ints) -> _Joints:
        bars, unfit = joints.bars.with_rows(rows, options.ends, choice), joints.unfit.copy()
        unfit[rows] = options.unfit[choice]
        return replace(joints, bars=bars, unfit=unfit)

    lighter = with_options(rows, choice)
    cured = (joints.strained & ~exceeds(lighter.shear)).any(axis=2) | (joints.unfit & ~lighter.unfit)
    kept = over(opens, np.logical_or, cured.any(axis=1))[rows]
    rows, choice = rows[kept], choice[kept]
    return best.with_rows(rows, tried[choice]), lighter if kept.all() else with_options(rows, choice)
