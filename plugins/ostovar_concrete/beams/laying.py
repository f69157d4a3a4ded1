"""From the areas that the rules ask for to whole bars, along lines of beams."""

from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from ostovar.plugin import Flags, Floats, Run
from ostovar_concrete.beams import lengthwise
from ostovar_concrete.beams.cage import Main, Sets, area_of
from ostovar_concrete.beams.cells import Needs, exceeds
from ostovar_concrete.beams.pieces import Pieces
from ostovar_concrete.beams.planning import Plan
from ostovar_concrete.beams.rows import ENDS, LEFT, MIDDLE, RIGHT, THROUGH, Rows, each, over
from ostovar_concrete.beams.sections import Sections, per_layer, place_bars
from ostovar_concrete.beams.service import Service

_LAYERS, _ROUNDS = 2, 16
_SLIVER = 1e-9
"""m²: an area this much larger takes one bar more."""


@dataclass(frozen=True, eq=False)
class Wants(Rows):
    """(pieces, 4 places, faces): the areas asked for, and the most that is of any use."""

    least: Floats
    most: Floats

    @classmethod
    def at_first(cls, areas: Floats) -> Self:
        return cls(np.asfortranarray(areas), np.full(areas.shape, np.inf, order="F"))


@dataclass(frozen=True, eq=False)
class Laid(Rows):
    plan: Plan
    main: Main
    sections: Sections
    ratios: Floats
    """(pieces, 3): the worst of flexure, of the limits on the steel, and of continuity."""
    compressed: Flags
    """As `Web.compressed`."""


def lay(run: Run, needs: Needs, plan: Plan, areas: Floats) -> Laid:
    """Starts from `areas`, and adds bars for as long as a rule asks for more and they fit."""
    wants = Wants.at_first(areas)
    own, wants = _weighed(run, needs, plan, whole_bars(run, needs.pieces, plan, wants), wants)
    laid, rows = own, np.arange(len(areas))
    for _ in range(_ROUNDS):
        main = whole_bars(run, needs.pieces, plan, wants)
        changed = over(plan.opens, np.logical_or, (main.sets.count != own.main.sets.count).any(axis=(1, 2)))
        if not changed.any():
            break
        if not changed.all():
            rows, main, needs, plan, wants = rows[changed], main[changed], needs[changed], plan[changed], wants[changed]
        own, wants = _weighed(run, needs, plan, main, wants)
        laid = own if len(rows) == len(areas) else laid.with_rows(rows, own)
    return laid


def whole_bars(run: Run, pieces: Pieces, plan: Plan, wants: Wants) -> Main:
    """Extra bars agree on both sides of a support."""
    given, opens, size = pieces.given, pieces.spans.opens, each(plan.extra_size)
    across = per_layer(run, pieces, plan.tie, each(plan.size), each(plan.size))
    through, cut_short = _through_bars(pieces, plan, wants, across)
    if (plan.extra_size != plan.size).any():
        across = per_layer(run, pieces, plan.tie, size, size)
    bar = area_of(size)
    count = over(opens, np.maximum, np.ceil((wants.least[:, :THROUGH] - through.area) / bar))
    joined = np.flatnonzero(opens & ~plan.opens)
    count[joined, LEFT] = count[joined - 1, RIGHT] = np.maximum(count[joined, LEFT], count[joined - 1, RIGHT])
    count[:, ENDS] *= ~pieces.spans.free[..., None]
    most = np.minimum(_LAYERS * across - through.count, np.floor((wants.most[:, :THROUGH] - through.area) / bar))
    count = np.maximum(np.minimum(over(opens, np.maximum, count), over(opens, np.minimum, most)), 0)

    if (by_area := ~np.isnan(given.area)).any():
        rest = np.maximum(given.area - through.area, 0)
        extra = Sets.of_size(np.where(by_area, np.ceil(rest / bar - 1e-3), count), size)
        extra = replace(extra, area=np.where(by_area, rest, extra.area))
    else:
        extra = Sets.of_size(count, size)
    pairs = zip(vars(extra).values(), vars(through).values(), strict=True)
    sets = Sets(*(np.concatenate(pair, axis=1) for pair in pairs)).unless(given.sets)
    tie = np.where(given.stirrups.given, given.stirrups.diameter, plan.tie[:, None]).max(axis=1)
    return Main(sets, np.concatenate((by_area, cut_short), axis=1), tie)


def _through_bars(pieces: Pieces, plan: Plan, wants: Wants, across: Floats) -> tuple[Sets, Flags]:
    """The same along a stretch, and no more than the model gives at any place: with where that leaves less."""
    given, size = pieces.given, each(plan.size)
    bar = area_of(size)
    usual = np.maximum(np.ceil(~each(plan.lean) * wants.least[:, MIDDLE, None] / bar), each(plan.fewest))
    count = np.maximum(np.minimum(usual, across), np.ceil(wants.least[:, THROUGH:] / bar))
    stated = over(plan.opens, np.fmin, np.fmin.reduce(given.area, axis=1, keepdims=True))
    most = np.fmin(wants.most.min(axis=1, keepdims=True), stated + _SLIVER)
    room = over(plan.opens, np.minimum, np.minimum(_LAYERS * across, np.floor(most / bar)))
    count = np.maximum(np.minimum(over(plan.opens, np.maximum, count), room), np.minimum(each(plan.fewest), 2))
    through = Sets.of_size(count, size)
    own = Sets(*(values[:, THROUGH:] for values in vars(given.sets).values()))
    return replace(through, area=np.fmin(through.area, stated)).unless(own), (stated < through.area) & ~own.given


def _weighed(run: Run, needs: Needs, plan: Plan, main: Main, wants: Wants) -> tuple[Laid, Wants]:
    """These bars as the rules find them, and what the rules ask for next."""
    pieces, moments, sections = needs.pieces, needs.moments, place_bars(run, needs.pieces, main)
    required = lengthwise.required_steel(run, pieces, moments, sections)
    limits = lengthwise.steel_limits(run, pieces, main, sections, required)
    area, least = main.total.area, wants.least.copy("F")
    more = area + _SLIVER

    def ask(place: int | slice, areas: Floats) -> None:
        least[:, place] = np.maximum(least[:, place], areas)

    def short(ratio: Floats, has: Floats) -> Floats:
        return np.where(exceeds(ratio), ratio * has, 0)

    webs = each(pieces.b) * sections.d
    allowed = limits.steps["rho_max"] * webs
    allowed = np.minimum(
        allowed, limits.steps["A_lim"] + allowed * np.maximum(limits.steps["f_sc"], 0) / each(pieces.f_y)
    )
    places, everywhere = slice(THROUGH), slice(None)
    ask(places, np.maximum(required.step("A_req"), more[:, places] * exceeds(moments / sections.phiM_n[:, places])))
    ask(everywhere, short(limits.step("R_min"), area))
    ask(THROUGH, (limits.steps["rho_min"] * webs)[:, THROUGH])
    # Compression bars, for no more tension steel than is allowed.
    crushing = exceeds(limits.step("R_lim")) & (area <= allowed)
    balancing = (area - limits.steps["A_lim"]) * each(pieces.f_y) / np.maximum(limits.steps["f_sc"], 1)
    ask(everywhere, (crushing * balancing)[..., ::-1])

    continuity = lengthwise.continuity(run, pieces, main, sections)
    ask(ENDS, short(np.maximum(continuity.step("R_face"), continuity.step("R_support")), area[:, ENDS]))
    ask(
        THROUGH, short(np.maximum(continuity.step("R_through"), continuity.step("R_any")).max(axis=1), area[:, THROUGH])
    )
    ask(THROUGH, short(continuity.step("R_support").max(axis=1), area[:, ENDS].min(axis=1)))
    if needs.P_u.any():
        ask(places, short(lengthwise.compression(run, needs, main, sections).ratios.clip(max=1.2), area[:, places]))
    if plan.stiff.any():
        _stiffen(run, pieces, needs.service, plan, main, sections, least)
    # One bar fewer may leave a single layer, whose greater depth allows more.
    fewer = np.minimum(area - _SLIVER, allowed * sections.d_t / sections.d)
    most = np.minimum(wants.most, np.where(limits.present & (area > allowed), fewer, np.inf))

    # Extra bars will be cut so that flexure holds all along if it does at each place.
    strength = np.where(main.sets.area[:, places] > 0, sections.phiM_n[:, places], sections.phiM_n[:, THROUGH:])
    ratios = np.array(((moments / strength).max(axis=(1, 2)), limits.worst, continuity.worst)).T
    return Laid(plan, main, sections, ratios, lengthwise.compressed(main, limits)), Wants(least, most)


def _stiffen(
    run: Run, pieces: Pieces, service: Service, plan: Plan, main: Main, sections: Sections, least: Floats
) -> None:
    """Tension bars stiffen the cracked section, and compression bars hold back its creep."""
    ratio = lengthwise.deflection(run, pieces, service, main, sections).worst
    rows = np.flatnonzero(plan.stiff & exceeds(ratio))
    at = rows, lengthwise.critical_section(pieces)[0][rows]
    least[at] = np.maximum(least[at], main.total.area[at] * np.minimum(ratio[rows, None], 1.5))
