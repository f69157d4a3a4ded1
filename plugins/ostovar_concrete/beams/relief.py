"""Takes surplus steel out of designed beams where it alone fails a joint, and thins bars whose hooks do not fit.

Whole lines are tried first, so that bars still agree across their supports, and then single spans.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ostovar.plugin import Flags, Floats, Run
from ostovar_concrete.beam_ends import BeamEnds
from ostovar_concrete.beams.cage import Cage
from ostovar_concrete.beams.cells import Beams, exceeds
from ostovar_concrete.beams.design import ONE_SIZE, TWO_SIZES, Trial, attempt, cost_of, varied
from ostovar_concrete.beams.ends import ends_of, spacing_of
from ostovar_concrete.beams.laying import lay
from ostovar_concrete.beams.planning import Plan
from ostovar_concrete.beams.rows import ENDS, THROUGH, over
from ostovar_concrete.joints.strain import Strain, strain_of

_FOR_LINES = [one for one in ONE_SIZE if 0.014 <= one["size"] <= 0.025]
_FOR_SPANS = ONE_SIZE + [one for one in TWO_SIZES if one["extra_size"] < one["size"]]
_SPARE = 0.97
"""A joint that passes may be loaded up to this, as its ratio with other bars is only estimated."""
_HOOK, _CROWDED, _GAIN = 10.0, 0.01, 1e-3
"""Beside the joints' ratios: what a hook that does not fit and close stirrups count for, and the least worth having."""


def relieved(run: Run, beams: Beams, designed: Trial, plan: Plan, areas: Floats) -> tuple[Cage, BeamEnds]:
    """`plan` and `areas` are those that the design started from."""
    cage, bars = designed.cage, ends_of(run, beams.pieces, designed.cage.main, designed.sections)
    if cage.main.total.given[:, ENDS].all():
        return cage, bars
    strain = strain_of(run, bars)
    if strain is None or not (exceeds(strain.shear(bars)).any() or exceeds(strain.hooks(bars)).any()):
        return cage, bars
    least = np.fmin(np.fmax(areas[:, ENDS], areas[:, THROUGH:]) / bars.area, 1)
    share = np.where(cage.main.total.given[:, ENDS], 1, least)
    curable = ~exceeds(
        strain.shear(replace(bars, area=share * bars.area, M_n=share * bars.M_n, M_pr=share * bars.M_pr))
    )
    search = _Search(run, beams, areas, strain, curable)
    for opens, changes in ((plan.opens, _FOR_LINES), (beams.pieces.spans.opens, _FOR_SPANS)):
        lean = replace(plan, opens=opens, tie=over(opens, np.maximum, cage.main.tie), lean=np.ones_like(opens))
        cage, bars = search.lightened(cage, bars, lean, changes)
    return cage, bars


@dataclass(frozen=True, eq=False)
class _Search:
    run: Run
    beams: Beams
    areas: Floats
    strain: Strain
    curable: Flags
    """(pieces, ends, faces): the joint would pass with no more steel than the moments need."""

    def lightened(
        self, cage: Cage, bars: BeamEnds, plan: Plan, changes: Sequence[Mapping[str, Any]]
    ) -> tuple[Cage, BeamEnds]:
        """A stretch changes only to bars that meet every rule of beams, and only if that cures a joint."""
        run, beams, strain = self.run, self.beams, self.strain
        shear, hooks = strain.shear(bars), exceeds(strain.hooks(bars))
        strained = exceeds(shear) & self.curable
        wanted = (strained.any(axis=(1, 2)) | hooks.any(axis=1)) & bars.designed
        if not len(rows := np.flatnonzero(over(plan.opens, np.logical_or, wanted))):
            return cage, bars
        tiled = np.tile(rows, len(changes))
        needs = beams.needs[tiled]
        laid = lay(run, needs, varied(plan, rows, changes), self.areas[tiled])
        area, d_b, opens = laid.main.total.area[:, ENDS], laid.main.total.largest[:, ENDS], laid.plan.opens
        after = shear[tiled] * area / bars.area[tiled]
        unfit = exceeds(strain.hooks_of(tiled, d_b, area, spacing_of(needs.pieces, laid.main)[:, ENDS]))
        spoils = ((after > np.maximum(shear, _SPARE)[tiled]) & ~exceeds(shear)[tiled]).any(axis=(1, 2))
        spoils |= (unfit & ~hooks[tiled]).any(axis=1)
        eased = np.where(spoils, np.inf, ((after - shear[tiled]) * strained[tiled]).sum(axis=(1, 2)))
        hooked = _HOOK * (unfit.sum(axis=1) - hooks[tiled].sum(axis=1))

        # The rules of beams can only add to a score, so bars that gain too little already are not tried against them.
        hopeful = np.flatnonzero(~(over(opens, np.add, eased + (hooked + cost_of(laid))) >= -_GAIN))
        if not len(hopeful):
            return cage, bars
        tried = attempt(run, beams[tiled[hopeful]], laid[hopeful])
        change = np.full(len(tiled), np.inf)
        change[hopeful] = eased[hopeful] + (hooked[hopeful] + _CROWDED * tried.crowded + tried.cost)
        change[hopeful[tried.failures > 0]] = np.inf
        scores = over(opens, np.add, change).reshape(len(changes), -1)
        better = scores.min(axis=0) < -_GAIN
        if not better.any():
            return cage, bars
        choice = np.searchsorted(hopeful, (scores.argmin(axis=0) * len(rows) + np.arange(len(rows)))[better])
        rows = rows[better]

        chosen = tried.cage[choice]
        ends = ends_of(run, beams.pieces[rows], chosen.main, tried.sections[choice])
        lighter = bars.with_rows(rows, ends)
        cured = strained & ~exceeds(strain.shear(lighter))
        if hooks.any():
            cured = cured | (hooks & ~exceeds(strain.hooks(lighter)))[..., None]
        kept = over(plan.opens, np.logical_or, cured.any(axis=(1, 2)))[rows]
        if kept.all():
            return cage.with_rows(rows, chosen), lighter
        if kept.any():
            return cage.with_rows(rows[kept], chosen[kept]), bars.with_rows(rows[kept], ends, kept)
        return cage, bars
