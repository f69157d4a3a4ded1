"""Every bar of each type of beam, with its place, its hooks and its length."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ostovar.plugin import Bars, Cell, Column, Floats, Ints, numeric
from ostovar_concrete.beams.cage import Cage
from ostovar_concrete.beams.items import ITEMS, Listed, distinct, in_order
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
_ITEMS = np.array([list(ITEMS), list(ITEMS.values())], object)
_SOURCES = np.array([say("designed by Ostovar"), say("given by the project"), say("bars for the model's area")], object)
_TAIL_COVER = 0.05
_FIRST_HOOP, _COLUMN_TIE, _LEAST_SEAT, _LAP_HOOPS = 0.05, 0.01, 0.15, 0.1


class _Rows(NamedTuple):
    kind: Ints
    """The type of beam."""
    item: Ints
    cells: NDArray[np.object_]
    """(columns from `bars` on, rows)."""


def bar_list(
    code: Code, pieces: Pieces, cage: Cage, listed: Listed, d: Floats
) -> tuple[list[str], list[tuple[Cell, ...]]]:
    """`pieces` has one of each span, and `d` its through bars' depth. Returns each span's type, and all types' rows."""
    lengths, hoops = _lengths(code, pieces, cage, d).round(3), _hoops(code, pieces, cage).round(3)
    sizes = np.column_stack((pieces.b, pieces.h, pieces.spans.l_n)).round(3)
    figures = [own.reshape(len(pieces), -1) for own in (listed.place, listed.source, lengths, hoops, sizes)]
    kind = distinct(np.hstack(figures))[1]
    _, first, count = np.unique(kind, return_index=True, return_counts=True)
    types = np.array([f"T{number + 1}" for number in range(len(first))], object)

    bars = _straight(listed.bars, listed.place[first], lengths[first])
    stirrups = _stirrups(listed.stirrups[first], hoops[first])
    own, item = np.hstack((bars.kind, stirrups.kind)), np.hstack((bars.item, stirrups.item))
    heads = types[own], count[own], *_ITEMS[:, item], _SOURCES[listed.source[first[own], item]]
    table = np.vstack((heads, np.hstack((bars.cells, stirrups.cells))))[:, np.argsort(own, kind="stable")]
    return types[kind].tolist(), list(zip(*table.tolist(), strict=True))


def _straight(bars: list[Bars], place: Ints, lengths: Floats) -> _Rows:
    """A row for each size in each set."""
    most = max(len(own.groups) for own in bars)
    sizes, written = np.zeros((len(bars), most, 2)), np.empty((len(bars), most), object)
    for row, own in enumerate(bars):
        for column, alike in enumerate(own.groups):
            sizes[row, column], written[row, column] = alike, str(Bars((alike,)))
    kind, item, group = sizes[place, :, 0].nonzero()
    count, diameter = sizes[place[kind, item], group].T
    start, end, left, right, splice_at, lap, hoops, copies = lengths[kind, item].T
    length, spliced = (end - start + left + right + lap).round(3), ~np.isnan(splice_at)
    cells = np.empty((12, len(kind)), object)
    cells[:6] = written[place[kind, item], group], (count * copies).astype(int), diameter, length, start, end
    shown = left != 0, right != 0, spliced, spliced, spliced & (hoops != 0)
    np.copyto(cells[6:11], (left, right, splice_at, lap, hoops), where=shown)
    return _Rows(kind, item, cells)


def _stirrups(written: NDArray[np.object_], hoops: Floats) -> _Rows:
    kind, zone = hoops[..., 3].nonzero()
    diameter, spacing, legs, count, length, start, end = hoops[kind, zone].T
    cells = np.empty((12, len(kind)), object)
    cells[:6] = written[kind, zone], count.astype(int), diameter, length, start, end
    cells[10], cells[11] = spacing, legs.astype(int)
    return _Rows(kind, len(ITEMS) - 2 + zone, cells)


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
