"""The beams' bar schedule: one row for each span. Spans that are built alike share a type in the list of bars."""

from collections.abc import Iterator
from functools import cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ostovar.plugin import Cell, Column, Flags, Floats, Run, Schedule, SpacedBars, Text
from ostovar_concrete.beams.bar_list import COLUMNS, bar_list
from ostovar_concrete.beams.cage import Cage
from ostovar_concrete.beams.cells import Beams
from ostovar_concrete.beams.given import FIELDS
from ostovar_concrete.beams.items import ITEMS, Source, in_order, listed_bars
from ostovar_concrete.beams.pieces import Pieces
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
    types, bars = bar_list(detailed_to, pieces, cage, d[first, THROUGH])

    spans = pieces.spans
    figures: Floats = np.column_stack((pieces.end_zone, pieces.cover, areas, pieces.b, pieces.h, spans.l_n))
    columns = zip(
        drawn, spans.number.tolist(), types, failing[first].tolist(), _written(pieces, cage), figures.round(9).tolist(),
        np.column_stack((spans.points.reshape(-1, 6), spans.inset[:, 0], spans.support_length)).round(4).tolist(),
        strict=True,
    )  # fmt: skip
    rows = [
        (own[0], number, kind, _RESULTS[fails], *written, *sizes, ", ".join(own), *points)
        for own, number, kind, fails, written, sizes, points in columns
    ]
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


def _written(pieces: Pieces, cage: Cage) -> Iterator[tuple[Cell, ...]]:
    """For each span: what was given, then its bars as a project file takes them."""
    own = cage.stirrups
    stirrups = np.stack((own.diameter, own.spacing, own.legs), axis=2).tolist()
    bars, source = listed_bars(pieces, cage)
    there = np.column_stack((in_order(cage.main.sets.count, cage.sides.count), own.legs)) > 0
    # Extra bars that only stand for the model's area are left out: written back, the area still holds.
    shown = there & ((source != Source.AREA) | ~np.isin(list(ITEMS), _EXTRAS))
    texts = np.where(shown[:, :9], np.frompyfunc(cache(str), 1, 1)(bars), np.array(None)).tolist()
    origins = np.where(there | (source == Source.AREA), source, -1).tolist()
    spaced, told = cache(_spaced), cache(_given)
    for origin, written, hoops in zip(origins, texts, stirrups, strict=True):
        yield told(tuple(origin)), *written, *(spaced(*zone) for zone in hoops)


def _spaced(diameter: float, spacing: float, legs: float) -> str:
    return str(SpacedBars(diameter, spacing, round(legs)))


def _given(sources: tuple[int, ...]) -> Text:
    if not {Source.DESIGNED, Source.AREA} & set(sources):
        return say("all")
    named = [
        title if source == Source.GIVEN else say("{bars}, as the model's area", bars=title)
        for title, source in zip(ITEMS.values(), sources, strict=True)
        if source > Source.DESIGNED
    ]
    if not named:
        return say("nothing")
    return Text("; ".join(one.en for one in named), "؛ ".join(one.say("fa") for one in named))
