"""The designed types as a drawing's table, and as entries to paste into the project file."""

import json
import math
from collections.abc import Mapping
from typing import Any

from ostovar.plugin import BasePlate, Cell, Column, Run, Schedule
from ostovar_baseplate.bases import Bases
from ostovar_baseplate.design.types import PlateType
from ostovar_baseplate.detail import SOURCES, Detail, Source, measured
from ostovar_baseplate.text import say

_PENETRATION = "penetration"
_TITLES = {
    "N": say("Length"), "B": say("Width"), "t": say("Thickness"), "F_y": say("Plates' Fy"),
    "n": say("Number of rods"), "d_b": say("Rod diameter"), "perimeter": say("Layout"),
    "lever": say("Outer rods, along"), "spread": say("Outer rods, across"),
    "F_u": say("Rods' Fu"), "F_yb": say("Rods' Fy"), "h_ef": say("Embedment"),
    "e_h": say("Hook"), "b_h": say("End plate"),
    "n_s": say("Stiffeners on a face"), "h_s": say("Stiffener height"), "t_s": say("Stiffener thickness"),
    "inside": say("Stiffeners within the column"),
    "a_c": say("Column weld"), "a_s": say("Stiffener welds"), "a_k": say("Key weld"),
    "b_k": say("Key width"), "t_k": say("Key thickness"), "h_k": say("Key depth"),
    "f_c": say("Concrete's fc"), "N_c": say("Least footing length"), "B_c": say("Least footing width"),
    "h_a": say("Least footing depth"), "grout": say("Grout"),
    "n_a": say("Anchor bars"), "d_a": say("Anchor bar diameter"), "F_ya": say("Anchor bars' Fy"),
    "n_v": say("Shear legs each way"), "d_v": say("Shear leg diameter"), "F_yv": say("Shear legs' Fy"),
}  # fmt: skip
_WORDS = {
    "true": say("yes"),
    "false": say("no"),
    "rows": say("two rows"),
    "perimeter": say("perimeter"),
    _PENETRATION: say("full penetration"),
}
_TYPE = Column("type", say("Type"))
COLUMNS = (
    _TYPE,
    Column("count", say("Count")),
    Column("supports", say("Supports")),
    Column("column_depth", say("Largest column depth"), "mm"),
    Column("column_width", say("Largest column width"), "mm"),
    *(Column(SOURCES[name].path.replace(".", "_"), title, SOURCES[name].unit) for name, title in _TITLES.items()),
    Column("rods_length", say("Cut length of a rod"), "mm"),
)
_COLUMN_UNITS = {"Z_xz": "cm3", "Z_yz": "cm3", "Fy": "MPa"}


def record(run: Run, bases: Bases, types: list[PlateType]) -> None:
    note = say(
        "Designed by Ostovar, not read from the drawings. Each footing must reach at least these sizes "
        "round its plate. Stiffeners within a column cross inside a hollow one, and run in to the web of an "
        "open one."
    )
    rows = [row_of(bases, one) for one in types]
    run.schedule(Schedule("baseplate.types", say("Types of base plate"), COLUMNS, rows, note))
    note = say("Paste these lines under `base_plates:`, change them to match the drawings, and check again.")
    columns = _TYPE, Column("yaml", say("Entry of the project file"))
    entries = [[one.name, f"- {_flow(_entry(bases, one))}"] for one in types]
    run.schedule(
        Schedule("baseplate.entries", say("The types, as the project file takes them"), columns, entries, note)
    )


def row_of(bases: Bases, one: PlateType) -> list[Cell]:
    own = {name: float(getattr(one.detail, name)[0]) for name in _TITLES}
    cells: list[Cell] = []
    for name, value in own.items():
        word = _word(SOURCES[name], value)
        cells.append(_WORDS[word] if word else None if math.isnan(value) else round(value, 6))
    # Above the plate there is room for a washer and two nuts.
    length = math.fsum(own[name] for name in ("h_ef", "grout", "t")) + 3 * own["d_b"]
    length += 2 * own["d_b"] if math.isnan(own["e_h"]) else own["e_h"] + 3 * own["d_b"]
    supports = ", ".join(bases.names[row] for row in one.rows)
    return [
        one.name,
        len(one.rows),
        supports,
        *bases.footprints.sizes[one.rows].max(axis=0).tolist(),
        *cells,
        None if math.isnan(length) else math.ceil(round(20 * length, 6)) / 20,
    ]


def _word(source: Source, value: float) -> str | None:
    if math.isinf(value):
        return _PENETRATION
    return source.words[int(value)] if source.words and not math.isnan(value) else None


def _quoted(text: str) -> str:
    return json.dumps(text, ensure_ascii=False)


def _entry(bases: Bases, one: PlateType) -> dict[str, Any]:
    given, usual = bases.entries[one.rows[0]].plate, Detail.of(BasePlate())
    labels = dict.fromkeys(_quoted(bases.names[row]) for row in one.rows)
    column = given.column.model_dump(exclude_none=True)
    entry: dict[str, Any] = {
        "supports": f"[{', '.join(labels)}]",
        "method": given.method,
        "frames": given.frames.model_dump(exclude_none=True),
        "column": {
            key: _quoted(value) if isinstance(value, str) else measured(value, _COLUMN_UNITS.get(key, "mm"))
            for key, value in column.items()
        },
    }
    for name, source in SOURCES.items():
        value = float(getattr(one.detail, name)[0])
        if not math.isnan(value) and value != getattr(usual, name)[0]:
            *parents, key = source.path.split(".")
            place = entry
            for parent in parents:
                place = place.setdefault(parent, {})
            place[key] = _word(source, value) or measured(value, source.unit)
    return entry


def _flow(fields: Mapping[str, Any]) -> str:
    """On one line, so that it survives any table cell."""
    parts = (f"{key}: {_flow(own) if isinstance(own, Mapping) else own}" for key, own in fields.items() if own)
    return f"{{{', '.join(parts)}}}"
