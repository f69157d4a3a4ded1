"""What the model and the project's schedule give of a column's bars and ties."""

import math
from dataclasses import replace
from functools import cache
from itertools import compress

from ostovar.plugin import (
    Bars,
    ColumnBars,
    ColumnEntry,
    MissingData,
    Run,
    Selection,
    SpacedBars,
    bar_area,
)
from ostovar_concrete.bars import notes
from ostovar_concrete.code import Part
from ostovar_concrete.codes import code_of
from ostovar_concrete.columns.bar_rules import LAYOUT
from ostovar_concrete.columns.cage import Cage, diameter
from ostovar_concrete.members import Detail, Members
from ostovar_concrete.text import say

USUAL_TIE = 0.01
_COVER_STEP = 0.005


def entries(run: Run, members: Members) -> list[ColumnEntry]:
    """One for each member: those that select it, a later one overriding an earlier field by field."""
    listed = run.settings.reinforcement.columns

    @cache
    def merged(selects: tuple[bool, ...]) -> ColumnEntry:
        own, selecting = compress(listed, selects), Selection.model_fields.keys()
        stated = {name: getattr(one, name) for one in own for name in one.model_fields_set - selecting}
        return ColumnEntry.model_construct(**stated)

    selects = [entry.among(run.building, members.index).tolist() for entry in listed]
    return [merged(own) for own in zip(*selects, strict=True)] if listed else [merged(())] * len(members)


def given_ties(detail: Detail, entry: ColumnEntry) -> tuple[SpacedBars | None, SpacedBars | None, SpacedBars | None]:
    """In the end zones, the middle and the joint."""
    own = detail.cage.ties
    middle = entry.ties or (SpacedBars(diameter(own.bar_area), own.spacing, own.legs2) if own else None)
    ends = entry.end_ties or middle
    return ends, middle, entry.joint_ties or ends


def least_cover(run: Run, detail: Detail, d_b: float) -> float:
    general = notes(run)
    return code_of(run).least_cover(Part.FRAME, general.exposure, d_b, detail.f_c, general.aggregate)


def given_cage(run: Run, detail: Detail, entry: ColumnEntry) -> Cage | None:
    """Raises `MissingData` when the schedule's bars cannot be placed in the section."""
    if entry.bars:
        return seated(run, detail, entry, _laid_out(detail, entry, entry.bars), USUAL_TIE)
    if entry.cover and 2 * entry.cover >= min(detail.shape.depth, detail.shape.width):
        no_room = say("The cover of section {name} leaves no room for bars. Mend it.", name=detail.name)
        raise MissingData("reinforcement.columns", no_room)
    if not detail.cage.given:
        return None
    if entry.cover:
        return seated(run, detail, entry, detail.cage, USUAL_TIE)
    bars = _wound(detail.cage, entry)
    cover = bars.cover_to_centre - _largest(bars) / 2 - _tie(detail, entry, USUAL_TIE)
    least = least_cover(run, detail, _largest(bars)) - run.parameters(run.rules[LAYOUT[0]])["c_tolerance"]
    if run.building.design and round(cover, 3) < least - 1e-6:
        # An ETABS model says nothing sure of the drawings' cover, and the audit reports its figure.
        return replace(seated(run, detail, entry, bars, USUAL_TIE), moved_in=True)
    return Cage(detail.shape, detail.f_c, bars, round(cover, 3))


def seated(run: Run, detail: Detail, entry: ColumnEntry, bars: ColumnBars, tie: float) -> Cage:
    """At the stated cover. Else at the code's, or where the model has them if that is further in."""
    inside = _tie(detail, entry, tie) + _largest(bars) / 2
    modelled = 0.0 if entry.cover else detail.cage.cover_to_centre
    drawn = round(math.floor((modelled - inside) / _COVER_STEP + 1e-3) * _COVER_STEP, 3)
    cover = entry.cover or max(least_cover(run, detail, _largest(bars)), drawn)
    placed = replace(_wound(bars, entry), cover_to_centre=max(cover + inside, modelled))
    return Cage(detail.shape, detail.f_c, placed, cover)


def _wound(bars: ColumnBars, entry: ColumnEntry) -> ColumnBars:
    return bars if entry.spiral is None else replace(bars, spiral=entry.spiral)


def _largest(bars: ColumnBars) -> float:
    return diameter(max(bars.bar_area, bars.corner_bar_area))


def _tie(detail: Detail, entry: ColumnEntry, otherwise: float) -> float:
    return max((ties.diameter for ties in given_ties(detail, entry) if ties), default=otherwise)


def _laid_out(detail: Detail, entry: ColumnEntry, written: Bars) -> ColumnBars:
    model, count, sizes = detail.cage, written.count, written.diameters
    bars = replace(model, corner_bar_area=bar_area(sizes[0]), bar_area=bar_area(sizes[-1]), given=True)
    if model.on_circle and sizes[0] == sizes[-1]:
        return replace(bars, on_circle=count)
    gaps = count // 2
    deep, wide = (side - 2 * model.cover_to_centre for side in (detail.shape.depth, detail.shape.width))
    even = 1 + min(range(1, gaps), key=lambda own: round(max(deep / own, wide / (gaps - own)), 9))
    along_depth = entry.bars_along_depth or (model.along_depth if model.given and model.count == count else even)
    if model.on_circle or count % 2 or along_depth > gaps:
        message = say(
            "The bars {bars} do not make a symmetric cage in section {name}. Mend their number or `bars_along_depth`.",
            bars=str(written), name=detail.name,
        )  # fmt: skip
        raise MissingData("reinforcement.columns", message)
    return replace(bars, along_depth=along_depth, along_width=gaps + 2 - along_depth)
