"""The beams' bar schedule: one row for each span. Spans that are built alike share a type in the list of bars."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ostovar.plugin import Cell, Column, Flags, Floats, Run, Schedule, Text, joined
from ostovar_concrete.beams.bar_list import COLUMNS, bar_list
from ostovar_concrete.beams.cage import Cage
from ostovar_concrete.beams.cells import Beams
from ostovar_concrete.beams.given import FIELDS
from ostovar_concrete.beams.items import ITEMS, Listed, Source, distinct, in_order, listed_bars
from ostovar_concrete.beams.rows import THROUGH, over
from ostovar_concrete.code import Code
from ostovar_concrete.text import say

_EXTRAS = [FIELDS[place][face] for face in range(2) for place in range(THROUGH)]
_COLUMNS = (
    Column("members", say("Beam")),
    Column("span", say("Span")),
    Column("type", say("Beam type")),
    Column("result", say("Remark on its checks")),
    Column("given", say("Given; the rest was designed")),
    *(Column(key, title) for key, title in ITEMS.items()),
    Column("end_zone", say("Length of the end zones"), "mm"),
    Column("cover", say("Clear cover"), "mm"),
    *(Column(f"{key}_required", say("{bars}: total area required", bars=ITEMS[key]), "mm2") for key in _EXTRAS),
    Column("b", say("Width of the section"), "mm"),
    Column("h", say("Depth of the section"), "mm"),
    Column("l_n", say("Clear span"), "mm"),
    Column("pieces", say("Drawn as")),
    *(Column(f"left_{axis}", say("Left end, {axis}", axis=axis), "m") for axis in "xyz"),
    *(Column(f"right_{axis}", say("Right end, {axis}", axis=axis), "m") for axis in "xyz"),
    Column("left_face", say("From the left end to its support's face"), "mm"),
    Column("left_support", say("Length of the left support"), "mm"),
    Column("right_support", say("Length of the right support"), "mm"),
)
_RESULTS = None, say("beyond a limit")


class Checked(NamedTuple):
    failing: Flags
    """The piece's span fails."""
    A_req: Floats
    d: Floats


def record_schedule(run: Run, beams: Beams, cage: Cage, checked: Checked, detailed_to: Code) -> None:
    first, (failing, A_req, d) = beams.pieces.spans.opens, checked
    areas = over(first, np.maximum, A_req)[first].swapaxes(1, 2).reshape(-1, len(_EXTRAS))
    names, edges = run.building.member_names(beams.pieces.spans.member), [*np.flatnonzero(first).tolist(), len(first)]
    drawn = [names[start:stop] for start, stop in pairwise(edges)]
    pieces, cage = beams.pieces[first], cage[first]
    listed = listed_bars(pieces, cage)
    types, bars = bar_list(detailed_to, pieces, cage, listed, d[first, THROUGH])

    spans = pieces.spans
    sizes = np.column_stack((pieces.end_zone, pieces.cover, areas, pieces.b, pieces.h, spans.l_n))
    places = np.column_stack((spans.points.reshape(-1, 6), spans.inset[:, 0], spans.support_length))
    columns = (
        [own[0] for own in drawn], spans.number.tolist(), types, [_RESULTS[fails] for fails in failing[first].tolist()],
        *_written(cage, listed), *sizes.round(9).T.tolist(), list(map(", ".join, drawn)), *places.round(4).T.tolist(),
    )  # fmt: skip
    rows = list(zip(*columns, strict=True))
    note = say(
        "Extra bars are beside those that run through. Left is the end of smaller x, or of smaller y for a beam along "
        "y. Where a span is beyond a limit, its designed bars are not to be built."
    )
    run.schedule(Schedule("concrete.beam-bars", say("Bars of beams"), _COLUMNS, rows, note))
    note = say(
        "Places are from the left support's face. The first hoop is 50 mm from a face. Stirrups are closed with 135° "
        "hooks. Hooks of main bars turn into the joint, within its ties."
    )
    run.schedule(Schedule("concrete.beam-bar-list", say("Bars of each type of beam"), COLUMNS, bars, note))


def _written(cage: Cage, listed: Listed) -> list[list[Cell]]:
    """The columns of what was given, then of the bars as a project file takes them."""
    source = listed.source
    there = np.column_stack((in_order(cage.main.sets.count, cage.sides.count), cage.stirrups.legs)) > 0
    # Extra bars that only stand for the model's area are left out: written back, the area still holds.
    shown = there & ((source != Source.AREA) | [key not in _EXTRAS for key in ITEMS])
    texts = np.array([None, *map(str, listed.bars)], object)[(1 + listed.place) * shown[:, :9]]
    origins, kind = distinct(np.where(there | (source == Source.AREA), source, -1))
    told = [_given(own) for own in origins.tolist()]
    return [[told[own] for own in kind.tolist()], *texts.T.tolist(), *listed.stirrups.T.tolist()]


def _given(sources: list[int]) -> Text:
    if not {Source.DESIGNED, Source.AREA} & set(sources):
        return say("all")
    named = [
        title if source == Source.GIVEN else say("{bars}, as the model's area", bars=title)
        for title, source in zip(ITEMS.values(), sources, strict=True)
        if source > Source.DESIGNED
    ]
    if not named:
        return say("nothing")
    return joined(named, "; ")
