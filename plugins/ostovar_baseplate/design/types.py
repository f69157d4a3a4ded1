"""The types of base plate that serve the supports which the project does not size."""

from dataclasses import dataclass

import numpy as np

from ostovar.plugin import Edition, Ints, Run
from ostovar_baseplate.bases import Bases
from ostovar_baseplate.demand.forces import Demand
from ostovar_baseplate.design import stock
from ostovar_baseplate.design.candidates import filled
from ostovar_baseplate.design.grouping import groups, pull
from ostovar_baseplate.design.sizing import sized
from ostovar_baseplate.detail import SOURCES, Detail
from ostovar_baseplate.method import Method, Working
from ostovar_baseplate.plates import Entry
from ostovar_baseplate.room import room_under

_SPLITS = 2
"""How often a group with no design is halved, so that one heavy support does not take the others with it."""


@dataclass(frozen=True, eq=False)
class PlateType:
    name: str
    rows: Ints
    """Its supports, as rows of `Bases`."""
    detail: Detail
    """One row."""


@dataclass(frozen=True, eq=False)
class Design:
    codes: str
    """The code set that it was made under."""
    edition: Edition
    types: list[PlateType]
    beyond_stock: list[int]
    """The bases that no stock size serves."""


def to_be_designed(bases: Bases) -> list[int]:
    known = np.isfinite(bases.footprints.weld_length)
    return [row for row, entry in enumerate(bases.entries) if known[row] and not entry.is_sized]


def design(run: Run, method: Method, bases: Bases, demand: Demand) -> Design:
    """A base whose forces are not whole gets no design."""
    wanted, loading = [row for row in to_be_designed(bases) if row not in demand.withheld], demand.loading
    types: list[PlateType] = []
    beyond_stock: list[int] = []
    room = room_under(run, bases)

    def serve(rows: Ints, given: Detail, splits: int) -> None:
        forces, columns = loading.forces.take(rows), bases.footprints.take(rows)
        supports = Working(run, method, given.take(np.zeros_like(rows)), columns, forces, loading.seismic)
        if (detail := sized(supports, room.take(rows).shared())) is not None:
            types.append(PlateType("", rows, detail))
        elif splits and len(rows) > 1:
            order = np.argsort(pull(forces, columns.sizes).max(axis=1), kind="stable")
            for half in np.array_split(rows[order], 2):
                serve(np.sort(half), given, splits - 1)
        else:
            beyond_stock.extend(rows.tolist())

    # A base at a boundary must not hold those with more concrete to its own.
    alike: dict[tuple[Entry, float, float], list[int]] = {}
    for row, square in zip(wanted, room.square[wanted].round(1).tolist(), strict=True):
        alike.setdefault((bases.entries[row], square, room.depth[row]), []).append(row)
    for (entry, *_), own in alike.items():
        rows = np.array(own)
        for group in groups(loading.forces.take(rows), bases.footprints.sizes[rows]):
            serve(rows[group], _with_materials(entry.detail, room.f_c[0]), _SPLITS)
    return Design(run.code_set.name, method.edition, _named(bases, types), beyond_stock)


def _with_materials(given: Detail, f_c: float) -> Detail:
    """One strength of the rods' steel gives the other, in the stock's proportion. `f_c` is the foundation's."""
    given = filled(given, {"f_c": f_c}) if np.isfinite(f_c) else given
    share = stock.MATERIALS["F_yb"] / stock.MATERIALS["F_u"]
    return filled(filled(given, {"F_yb": share * given.F_u, "F_u": given.F_yb / share}), stock.MATERIALS)


def _named(bases: Bases, types: list[PlateType]) -> list[PlateType]:
    """Groups that came out alike make one type."""
    alike: dict[tuple[int, bytes], list[PlateType]] = {}
    for one in types:
        sizes = np.nan_to_num(np.concatenate([getattr(one.detail, name) for name in SOURCES]))
        alike.setdefault((bases.entries[one.rows[0]].number, sizes.tobytes()), []).append(one)
    return [
        PlateType(f"BP{number}", np.sort(np.concatenate([one.rows for one in own])), own[0].detail)
        for number, own in enumerate(alike.values(), start=1)
    ]
