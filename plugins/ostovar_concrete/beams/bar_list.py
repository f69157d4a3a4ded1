"""Every bar of each type of beam, with its place, its hooks and its length."""

import math
from collections.abc import Iterator

import numpy as np

from ostovar.plugin import Bars, Cell, Column, Floats, SpacedBars, numeric
from ostovar_concrete.beams.cage import Cage
from ostovar_concrete.beams.items import ITEMS, in_order, listed_bars
from ostovar_concrete.beams.laps import splice
from ostovar_concrete.beams.pieces import Pieces
from ostovar_concrete.beams.rows import HAIR, LEFT, MIDDLE, RIGHT, THROUGH
from ostovar_concrete.code import Code
from ostovar_concrete.text import say

COLUMNS = (
    Column("type", say("Beam type")),
    Column("spans", say("Spans of this type")),
    Column("field", say("Field in the project file")),
    Column("item", say("Which bars")),
    Column("source", say("Given or designed")),
    Column("bars", say("As drawings write them")),
    Column("count", say("Number in one span")),
    Column("diameter", say("Bar diameter"), "mm"),
    Column("length", say("Length of one, with hooks and lap"), "mm"),
    Column("start", say("From"), "mm"),
    Column("end", say("To"), "mm"),
    Column("hook_left", say("Tail of the left hook"), "mm"),
    Column("hook_right", say("Tail of the right hook"), "mm"),
    Column("splice_at", say("Splice starts at"), "mm"),
    Column("lap", say("Lap length; zero for couplers"), "mm"),
    Column("spacing", say("Spacing of the stirrups, or of the hoops over the lap"), "mm"),
    Column("legs", say("Legs of a stirrup")),
)
_SOURCES = say("designed by Ostovar"), say("given by the project"), say("bars for the model's area")
_TAIL_COVER = 0.05
_FIRST_HOOP, _COLUMN_TIE, _LEAST_SEAT, _LAP_HOOPS = 0.05, 0.01, 0.15, 0.1


def bar_list(code: Code, pieces: Pieces, cage: Cage, d: Floats) -> tuple[list[str], list[tuple[Cell, ...]]]:
    """`pieces` has one of each span, and `d` its through bars' depth. Returns each span's type, and all types' rows."""
    bars, source = listed_bars(pieces, cage)
    lengths, hoops = _lengths(code, pieces, cage, d).round(3), _hoops(code, pieces, cage).round(3)
    sizes = np.column_stack((pieces.b, pieces.h, pieces.spans.l_n)).round(3)
    alike: dict[tuple[object, ...], list[int]] = {}
    figures = np.column_stack([own.reshape(len(pieces), -1) for own in (source, lengths, hoops, sizes)])
    for span, sets in enumerate(bars.tolist()):
        alike.setdefault((*[own.groups for own in sets], figures[span].tobytes()), []).append(span)

    types, rows = [""] * len(pieces), list[tuple[Cell, ...]]()
    for number, spans in enumerate(alike.values(), 1):
        for span in spans:
            types[span] = f"T{number}"
        own = spans[0]
        cells = [*map(_straight, bars[own], lengths[own].tolist()), *map(_stirrups, hoops[own].tolist())]
        rows += [
            (types[own], len(spans), key, title, _SOURCES[origin], *row)
            for (key, title), origin, found in zip(ITEMS.items(), source[own].tolist(), cells, strict=True)
            for row in found
        ]
    return types, rows


def _straight(bars: Bars, figures: list[float]) -> Iterator[tuple[Cell, ...]]:
    start, end, left, right, splice_at, lap, hoops, copies = figures
    splice: tuple[Cell, ...] = (None, None, None) if math.isnan(splice_at) else (splice_at, lap, hoops or None)
    for count, diameter in bars.groups:
        length = round(end - start + left + right + lap, 3)
        written = f"{count}Φ{diameter * 1e3:.3g}"
        yield written, round(count * copies), diameter, length, start, end, left or None, right or None, *splice, None


def _stirrups(figures: list[float]) -> Iterator[tuple[Cell, ...]]:
    diameter, spacing, legs, count, length, start, end = figures
    if count:
        written = str(SpacedBars(diameter, spacing, round(legs)))
        yield written, round(count), diameter, length, start, end, None, None, None, None, spacing, round(legs)


def _lengths(code: Code, pieces: Pieces, cage: Cage, d: Floats) -> Floats:
    """(spans, 9 items, 8): start, end, both hooks, the splice, its lap and its hoops, and the number of sets."""
    spans, cut, main, splices = pieces.spans, cage.cut_offs, cage.main, splice(code, pieces, cage.main)
    l_n, cover = spans.l_n[:, None, None], pieces.cover[:, None]
    # How far bars go past each face: to the centre of a support that they pass, else to its far side.
    seat = np.where(
        spans.support_length > 0, spans.support_length - (cover + _COLUMN_TIE).clip(_TAIL_COVER), _LEAST_SEAT
    )
    seat = np.where(spans.on_wall, np.inf, np.where(spans.free, -cover, seat))
    through = main.sets.largest[:, THROUGH, :, None]
    materials = {"f_y": (pieces.f_y[:, None, None], "MPa"), "f_c": (pieces.f_c[:, None, None], "MPa")}
    straight = numeric(code.development, d_b=(through, "mm"), top=(np.array([[True], [False]]), None), **materials)
    # Bars that change at a support are developed beyond it.
    onward = np.where(splices.carried_on, spans.inset[:, None], np.maximum(straight, spans.inset[:, None]))
    past = np.where(spans.continuous[:, None], onward, np.where(np.isinf(seat)[:, None], straight, seat[:, None]))
    bent = (~spans.continuous & ~spans.on_wall)[:, None]

    found = np.zeros((len(pieces), 4, 2, 8))
    found[..., 0], found[..., 1] = -past[:, None, :, 0], l_n + past[:, None, :, 1]
    whole = (cut.length >= l_n - HAIR) & bent[..., ::-1]
    found[:, LEFT, :, 1] = np.where(whole[..., 0], found[:, LEFT, :, 1], cut.length[..., 0])
    found[:, RIGHT, :, 0] = np.where(whole[..., 1], found[:, RIGHT, :, 0], l_n[:, 0] - cut.length[..., 1])
    found[:, MIDDLE, :, :2] = cut.middle.clip(found[:, MIDDLE, :, :1], found[:, MIDDLE, :, 1:2])
    tails = numeric(code.tail, d_b=(main.sets.largest, "mm"))[..., None]
    stops = abs(found[..., :2] - found[:, THROUGH:, :, :2]) < HAIR
    found[..., 2:4] = tails * (stops & bent[:, None])
    found[..., 4], found[..., 7] = np.nan, 1
    hoops = np.floor(np.minimum(d / 4, _LAP_HOOPS) / 0.005) * 0.005 * (pieces.special[:, None] & (splices.lap > 0))
    found[:, THROUGH, :, 4:7] = np.stack((splices.start, splices.lap, hoops), axis=2)

    sides = found[:, THROUGH, 1].copy()
    sides[:, 2:] = 0, 0, np.nan, 0, 0, 2
    found = np.stack([in_order(found[..., n], sides[:, n]) for n in range(found.shape[-1])], axis=2)
    return np.where(in_order(main.sets.count, cage.sides.count).astype(bool)[..., None], found + 0.0, 0)


def _hoops(code: Code, pieces: Pieces, cage: Cage) -> Floats:
    """(spans, 2 zones, 7): size, spacing, legs, number, length of a set, and where the zone starts and ends."""
    own, l_n, zone = cage.stirrups, pieces.spans.l_n, pieces.end_zone
    at_end = np.ceil((zone - _FIRST_HOOP) / own.spacing[:, 0] - HAIR) + 1
    between = (np.ceil((l_n - 2 * zone) / own.spacing[:, 1] - HAIR) - 1).clip(0)
    merged = 2 * zone >= l_n - HAIR
    count = np.column_stack(
        (np.where(merged, np.ceil((l_n - 2 * _FIRST_HOOP).clip(0) / own.spacing[:, 0]) + 1, 2 * at_end), between)
    )
    tails = 2 * numeric(code.tie_tail, d_b=(own.diameter, "mm"))
    wide, high = ((side - 2 * pieces.cover)[:, None] for side in (pieces.b, pieces.h))
    length = 2 * (wide + high) + tails + (own.legs - 2).clip(0) * (high + tails)
    starts, ends = np.column_stack((0 * zone, zone)), np.column_stack((np.where(merged, l_n, zone), l_n - zone))
    return np.stack((own.diameter, own.spacing, own.legs, count, length, starts, ends), axis=2)
