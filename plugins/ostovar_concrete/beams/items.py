"""The sets of bars that a schedule lists for a span, by the fields that a project file gives them in."""

from enum import IntEnum
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ostovar.plugin import Bars, Ints, SpacedBars
from ostovar_concrete.beams.cage import Cage
from ostovar_concrete.beams.pieces import Pieces
from ostovar_concrete.beams.rows import LEFT, MIDDLE, RIGHT, THROUGH, Array
from ostovar_concrete.text import say

ITEMS = {
    "top": say("Top, through"),
    "top_left": say("Top, left"),
    "top_middle": say("Top, middle"),
    "top_right": say("Top, right"),
    "bottom": say("Bottom, through"),
    "bottom_left": say("Bottom, left"),
    "bottom_middle": say("Bottom, middle"),
    "bottom_right": say("Bottom, right"),
    "side_bars": say("On each side"),
    "stirrups_ends": say("Stirrups at the ends"),
    "stirrups_middle": say("Stirrups in the middle"),
}


class Source(IntEnum):
    DESIGNED = 0
    GIVEN = 1
    AREA = 2
    """The model gives the area, and the bars only stand for it."""


def in_order(main: Array, sides: Array) -> Array:
    """From (spans, places, faces) and (spans,): the first nine items."""
    return np.column_stack((main[:, [THROUGH, LEFT, MIDDLE, RIGHT]].swapaxes(1, 2).reshape(len(main), -1), sides))


class Listed(NamedTuple):
    """Arrays have a row for each span."""

    bars: list[Bars]
    """The distinct sets."""
    place: Ints
    """Among `bars`, of each of the first nine items."""
    stirrups: NDArray[np.object_]
    """The last two items, as drawings write them."""
    source: Ints


def listed_bars(pieces: Pieces, cage: Cage) -> Listed:
    sets, sides, hoops = cage.main.sets, cage.sides, cage.stirrups
    given = in_order(sets.given, sides.given)
    designed, place = distinct(np.stack((in_order(sets.count, sides.count), in_order(sets.largest, sides.largest)), 2))
    bars = [Bars(((round(count), diameter),) if count else ()) for count, diameter in designed.tolist()]
    if given.any():
        stated = in_order(pieces.given.listed, pieces.given.listed_sides)[given].tolist()
        places = {own: len(bars) + number for number, own in enumerate(dict.fromkeys(stated))}
        bars += places
        place[given] = [places[own] for own in stated]
    spaced, zone = distinct(np.stack((hoops.diameter, hoops.spacing, hoops.legs), axis=2))
    stirrups = np.array([str(SpacedBars(size, s, round(legs))) for size, s, legs in spaced.tolist()], object)
    by_area = in_order(cage.main.by_area, np.zeros(len(pieces), bool))
    return Listed(bars, place, stirrups[zone], np.column_stack((np.where(by_area, Source.AREA, given), hoops.given)))


def distinct(records: Array) -> tuple[Array, Ints]:
    """Of the records along the last axis: those that differ, in order of appearance, and which of them each is."""
    rows = np.ascontiguousarray(records).reshape(-1, records.shape[-1])
    numbers: dict[bytes, int] = {}
    kind = np.array([numbers.setdefault(key, len(numbers)) for key in rows.view(f"V{rows[0].nbytes}").ravel().tolist()])
    found = np.empty((len(numbers), rows.shape[1]), rows.dtype)
    found[kind] = rows
    return found, kind.reshape(records.shape[:-1])
