"""Holds what the project says of a plate's concrete against the foundation that it describes."""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from ostovar.plugin import MissingData, Reason, Run
from ostovar_baseplate.bases import Bases
from ostovar_baseplate.detail import SOURCES, Detail, measured
from ostovar_baseplate.plates import Entry
from ostovar_baseplate.room import Room
from ostovar_baseplate.text import say

_LIMITED = "f_c", "area_ratio", "N_c", "B_c", "h_a"
_ROUNDING = 1e-6


def misfit(entry: Entry, name: str, room: Room) -> Reason | None:
    """Why this base cannot be built on the one row of `room`. No lesser figure would mend it."""
    own = entry.detail
    if np.isfinite(own.sides).all() and not room.holds(own.N, own.B)[0]:
        message = say(
            "The plate at support {name} reaches beyond the concrete of `foundation`. Check the sizes of both.",
            name=name,
        )
        return MissingData(entry.field("plate"), message)
    depth = float(room.depth_under(own)[0])
    for value in ("h_ef", "h_k"):
        if getattr(own, value)[0] > depth + _ROUNDING:
            field = entry.field(SOURCES[value].path)
            message = say(
                "{field} is more than the {depth:g} mm of concrete that `foundation` has at support {name}. Check the "
                "two, or give the height of a pedestal in {pedestal}.",
                field=field, depth=1e3 * depth, name=name, pedestal=entry.field("concrete.pedestal"),
            )  # fmt: skip
            return MissingData(field, message)
    return None


def upheld(run: Run, bases: Bases, rows: Sequence[int], room: Room) -> Detail:
    """These bases with no more concrete than `room` has, row for row. Each figure that is lowered is printed."""
    claimed = Detail.stacked([bases.entries[row].detail for row in rows])
    limited = room.limit(claimed)
    lowered: dict[tuple[str, str, str], list[str]] = defaultdict(list)
    for value in _LIMITED:
        source, given, taken = SOURCES[value], getattr(claimed, value), getattr(limited, value)
        for at in np.flatnonzero(taken < given - _ROUNDING).tolist():
            field = bases.entries[rows[at]].field(source.path)
            more, less = (measured(one[at], source.unit, digits=5) for one in (given, taken))
            lowered[field, more, less].append(bases.names[rows[at]])
    for (field, more, less), names in lowered.items():
        run.assume(
            say(
                "{field} is {more}, but `foundation` offers {less} at {names}. The lesser is used.",
                field=field, more=more, less=less, names=", ".join(names),
            )
        )  # fmt: skip
    return limited
