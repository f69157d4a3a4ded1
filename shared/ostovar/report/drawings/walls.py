"""Concrete walls in section, and the table of coupling beams."""

import math
from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import replace
from functools import partial

from ostovar.report.drawings.cages import dot, evenly, hoop, stations
from ostovar.report.drawings.desk import Desk, basis_of, some
from ostovar.report.drawings.layout import Part, Subject, fitted
from ostovar.report.drawings.lettering import NORMAL
from ostovar.report.drawings.shapes import Layer
from ostovar.report.drawings.view import View
from ostovar.report.records import HAIR, Row, bars_in
from ostovar.report.stored_words import given_parts
from ostovar.rules.schedules import Cell, Schedule
from ostovar.text import Text, joined, say

_MOST_DRAWN = 8
"""Of more types than this, a table gives them all."""
_ALIKE = (
    "basis",
    "thickness",
    "cover",
    "vertical",
    "horizontal",
    "ends",
    "end_bars",
    "end_length",
    "hoops",
    "vertical_lap",
)


def wall_bars(desk: Desk) -> Iterator[Subject]:
    alike: dict[Hashable, list[Row]] = defaultdict(list)
    for row in desk.rows("concrete.wall-bars"):
        alike[round(row["length"], 2), *map(row.get, _ALIKE)].append(row)
    if not alike:
        return
    types, schedule = list(alike.values()), desk.report.schedule("concrete.wall-bars")
    listed = desk.schedule(replace(schedule, rows=_by_type(schedule, types)), ("pier", "length", *_ALIKE))
    drawn = sorted(types, key=lambda own: (not own[0]["hoops"], not own[0]["end_bars"]))[:_MOST_DRAWN]
    parts: list[Part] = [fitted(partial(_section, desk, own), 25) for own in drawn]
    parts += listed if len(types) > len(drawn) else [desk.notes([schedule.note], 150)]
    if beams := desk.rows("concrete.coupling-beam-bars"):
        keys = "beam", "basis", "length", "thickness", "depth", "beam_bars", "anchorage", "stirrups", "diagonals"
        parts += desk.schedule(desk.report.schedule("concrete.coupling-beam-bars"), keys)
    given = [part for row in (*desk.rows("concrete.wall-bars"), *beams) for part in given_parts(row["basis"])]
    yield Subject("wall-bars", say("Bars of walls"), basis_of(say("Bars of walls"), given), parts)


def _by_type(schedule: Schedule, types: Sequence[Sequence[Row]]) -> list[list[Cell]]:
    rows = (own[0] | {"pier": _piers(own)} for own in types)
    return [[row[column.key] for column in schedule.columns] for row in rows]


def _piers(rows: Sequence[Row]) -> Text:
    return some(list(dict.fromkeys(row["pier"] for row in rows)), 12)


def _section(desk: Desk, rows: Sequence[Row], scale: float) -> View:
    view, row = desk.view(scale), rows[0]
    length, half, cover = row["length"], row["thickness"] / 2, row["cover"]
    view.box(Layer.CONCRETE, 0, -half, length, half)
    sizes, ends = bars_in(row["end_bars"]).diameters if row["end_bars"] else [], round(row["ends"])
    zone = min(row["end_length"] or 0, length / max(ends, 1)) if sizes else 0
    inset = cover + row["horizontal_size"] + row["vertical_size"] / 2
    curtains = evenly(inset - half, half - inset, round(row["vertical_legs"] or 2))
    start, end = zone * (ends > 0) or cover, length - (zone * (ends > 1) or cover)
    for y in curtains:
        outside = y + math.copysign(inset - cover - row["horizontal_size"] / 2, y)
        view.line(Layer.TIES, (cover, outside), (length - cover, outside))
        for x in stations(start, end, math.ceil((end - start) / row["vertical_spacing"] - HAIR)):
            dot(view, (x, y), row["vertical_size"])
    for origin, way in ((0, 1), (length, -1))[: ends * bool(zone)]:
        places = evenly(origin + way * inset, origin + way * max(zone - sizes[0], inset), math.ceil(len(sizes) / 2))
        for at, size in enumerate(sizes):
            dot(view, (places[at // 2], (half - inset) * (-1) ** at), size)
        if row["hoops"]:
            left, right = sorted((origin + way * cover, origin + way * zone))
            hoop(view, (left, cover - half, right, half - cover), row["hoops_size"])
    view.chain(
        [(x, -half) for x in sorted({0, zone * (ends > 0), length - zone * (ends > 1), length})], -5.5, overall=True
    )
    view.dimension((0, -half), (0, half), 3)
    told = [
        say("Vertical {bars}, lap {lap}", bars=row["vertical"], lap=desk.size(row["vertical_lap"])),
        say("Horizontal {bars}, lap {lap}", bars=row["horizontal"], lap=desk.size(row["horizontal_lap"])),
        *([say("{bars} at each end of the wall", bars=row["end_bars"])] if sizes and ends else []),
        *([say("Hoops {bars}", bars=row["hoops"])] if row["hoops"] else []),
        say("Cover {size}", size=desk.size(cover)),
        row["basis"],
    ]
    return desk.titled(view, _piers(rows), joined(told, "; "), size=NORMAL)
