"""Chooses the stirrups and the side bars that are not given."""

import numpy as np

from ostovar.plugin import Flags, Floats, Run
from ostovar_concrete.bars import MAIN_SIZES
from ostovar_concrete.beams.cage import Main, Sets, Stirrups, area_of
from ostovar_concrete.beams.cells import Beams
from ostovar_concrete.beams.crosswise import Crosswise, Web, crosswise
from ostovar_concrete.beams.lengthwise import crack_spacing
from ostovar_concrete.beams.pieces import Pieces
from ostovar_concrete.beams.planning import Plan
from ostovar_concrete.beams.rows import HAIR, MIDDLE, THROUGH, over
from ostovar_concrete.beams.rules import beam_rule

_SPACINGS = np.array([50, 55, 60, 70, 75, 80, 90, 100, 125, 150, 175, 200, 250, 300]) / 1e3
"""Those that drawings use."""
_EASY_SPACING = 0.075
"""Closer than this, stirrups hinder the concrete, and a thicker bar is better."""
_LEGS = np.arange(1.0, 11.0)
_SIDE_SIZES = np.array(MAIN_SIZES)


def hoop(run: Run, beams: Beams, plan: Plan, main: Main, web: Web) -> tuple[Stirrups, Sets, Flags]:
    """With the pieces whose stirrups are crowded or too few, so that a thicker bar or more legs may be tried."""
    pieces, given = beams.pieces, beams.pieces.given.stirrups
    opens, size = pieces.spans.opens, np.where(given.given, given.diameter, plan.tie[:, None])
    # What the rules ask for is read from them with ample stirrups in place.
    ample = Stirrups(size, np.full(size.shape, 1e-3), np.full(size.shape, 2.0), given.given)
    asked = crosswise(run, beams, main, web, ample, pieces.given.sides)

    def both(reduce: np.ufunc, values: Floats) -> Floats:
        """The ends' stirrups are never lighter than the middle's, and stand for a middle that is not there."""
        ends = reduce.reduce(values, axis=1)
        middle = np.where(2 * pieces.end_zone < pieces.spans.l_n - HAIR, values[:, MIDDLE], ends)
        return over(opens, reduce, np.array((ends, middle)).T)[..., None]

    need, each_leg = (both(np.maximum, area) for area in _areas(asked, pieces))
    s_max = both(np.minimum, np.minimum(asked.stirrups.step("s_max", np.inf), asked.torsion.step("s_max", np.inf)))
    x_max = both(np.minimum, asked.stirrups.step("x_max", np.inf))

    bar = area_of(size)[..., None]
    widest = np.minimum(s_max, bar / np.maximum(need / _LEGS, each_leg).clip(1e-12))
    spacing = _rounded_down(widest)
    apart = over(opens, np.maximum, (pieces.b - 2 * pieces.cover)[:, None] - size)[..., None] / (_LEGS - 1).clip(1)
    lacking = np.maximum(spacing / widest, apart / x_max)
    crowded = spacing < np.minimum(_EASY_SPACING, _rounded_down(s_max)) - HAIR
    bars = over(opens, np.minimum, np.maximum(web.bars, plan.fewest))[:, None, None]
    # One leg serves a rib with one bar in a layer, unless torsion or shear across it needs a closed stirrup.
    unfit = (np.maximum(bars, 2) < _LEGS) | ((_LEGS < 2) & ((bars > 1) | (each_leg > 0)))
    cost = (_LEGS + 1) / spacing + 1e3 * crowded + 1e5 * (lacking > 1 + HAIR) * lacking + 1e9 * unfit
    best = np.arange(len(cost))[:, None], np.arange(2), cost.argmin(axis=2)
    spacing, poor = spacing[best], (crowded | (lacking > 1 + HAIR))[best]
    poor |= size < both(np.maximum, asked.stirrups.step("d_min"))[..., 0] - HAIR
    spacing, legs = (
        np.where(given.given, given.spacing, spacing),
        np.where(given.given, given.legs, _LEGS[best[2]]),
    )
    stirrups = Stirrups(size, spacing, legs, given.given)
    return stirrups, _side_bars(run, pieces, main, asked), np.asarray((poor & ~given.given).any(axis=1))


def _areas(asked: Crosswise, pieces: Pieces) -> tuple[Floats, Floats]:
    """For each length of beam: the area of all the legs, and that of each outer one."""
    useful = asked.shear.steps["V_s_max"] / (pieces.f_yt * asked.shear.steps["d"])
    capacity = np.minimum(asked.capacity.step("A_v_req"), useful[..., None]) + 2 * asked.capacity.step("A_ts")
    shear = np.minimum(asked.shear.step("A_v_req"), useful)
    needs = (shear, capacity.max(axis=2), asked.torsion.step("A_v_req"), asked.stirrups.step("A_v_min"))
    sideways = asked.sideways.step("V_u")
    if sideways.any():
        bare = asked.sideways.run.steps(asked.sideways.rule, **{**asked.sideways.inputs, "A_v": 0.0})
        sideways = np.where(asked.sideways.present, bare["A_v_req"], 0)
    return np.maximum.reduce(needs), np.maximum(asked.torsion.step("A_ts"), sideways / 2)


def _rounded_down(spacing: Floats) -> Floats:
    return np.asarray(_SPACINGS[_SPACINGS[1:].searchsorted(spacing * (1 + 1e-10), "right")])


def _side_bars(run: Run, pieces: Pieces, main: Main, asked: Crosswise) -> Sets:
    opens, deep = pieces.spans.opens, pieces.h > run.parameters(beam_rule(run, "bar-spacing"))["h_skin"]
    skin = deep * (np.ceil((pieces.h - 2 * (pieces.cover + main.tie)) / crack_spacing(run, pieces, main.tie)) - 1)
    count = over(opens, np.maximum, np.maximum(skin, asked.torsion.step("n_req").max(axis=1)))
    area = over(opens, np.maximum, asked.torsion.step("A_side_req").max(axis=1))
    # Up to the size of the main bars; after that, more of them.
    thickest = main.total.largest[:, THROUGH].max(axis=1).clip(_SIDE_SIZES[0], _SIDE_SIZES[-1])
    count = np.maximum(count, np.ceil(area / area_of(thickest)))
    size = _SIDE_SIZES[area_of(_SIDE_SIZES[:-1]).searchsorted(area / np.maximum(count, 1))]
    return Sets.of_size(count, size).unless(pieces.given.sides)
