"""The plates that the project sizes, in the table that the designed ones have, for the drawings."""

from collections import defaultdict
from dataclasses import replace

import numpy as np

from ostovar.plugin import Run, Schedule
from ostovar_baseplate.bases import Bases
from ostovar_baseplate.design.schedule import COLUMNS, row_of
from ostovar_baseplate.design.types import PlateType
from ostovar_baseplate.plates import Entry
from ostovar_baseplate.text import say

_TITLES = {
    "concrete_length": say("Length of the concrete"),
    "concrete_width": say("Width of the concrete"),
    "concrete_depth": say("Depth of the concrete"),
}
_COLUMNS = tuple(replace(column, title=_TITLES.get(column.key, column.title)) for column in COLUMNS)


def record_given(run: Run, bases: Bases) -> None:
    """With the spread of the rods and the grout that the checks take where the project is silent."""
    supports: dict[Entry, list[int]] = defaultdict(list)
    for row, entry in enumerate(bases.entries):
        if entry.is_sized and not entry.fault:
            supports[entry].append(row)
    rows = []
    for entry, own in supports.items():
        detail = entry.detail.changed(spread=entry.detail.rods.extents[:, 1], grout=entry.detail.g)
        rows.append(row_of(bases, PlateType(f"P{entry.number}", np.array(own), detail)))
    run.schedule(Schedule("baseplate.given", say("Base plates that the project gives"), _COLUMNS, rows))
