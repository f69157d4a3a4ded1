"""Applies a rule to chosen sections of members."""

from collections.abc import Mapping, Sequence
from dataclasses import fields, replace
from functools import cache
from typing import Any, TypeAlias, TypeVar, cast

import numpy as np
from numpy.typing import NDArray

from ostovar.plugin import Floats, Ints, Rule, Run, Status, Subjects, Unsupported, judge
from ostovar_concrete.members import Members
from ostovar_concrete.text import say

Inputs: TypeAlias = Mapping[str, NDArray[Any] | float]
"""A rule's arguments: each one number, or an array with rows first."""

DESIGNED = "designed"
_Record = TypeVar("_Record")


def rows_of(inputs: Inputs, rows: NDArray[Any]) -> dict[str, NDArray[Any] | float]:
    return {name: value[rows] if isinstance(value, np.ndarray) else value for name, value in inputs.items()}


def sliced(record: _Record, rows: NDArray[Any]) -> _Record:
    """A dataclass whose every field has rows first, with these rows alone."""
    own: Any = record
    return cast(_Record, replace(own, **{field.name: getattr(own, field.name)[rows] for field in fields(own)}))


def cells_of(inputs: Inputs, cells: tuple[Ints, ...]) -> dict[str, NDArray[Any] | float]:
    """One value for each of these cells. An axis that an input lacks, or has once, serves all."""

    @cache
    def places(shape: tuple[int, ...]) -> Ints:
        return np.asarray(np.ravel_multi_index(cells[: len(shape)], shape, mode="clip"))

    return {name: own.take(places(own.shape)) if isinstance(own, np.ndarray) else own for name, own in inputs.items()}


def record(
    run: Run, rule: Rule, rows: Members, inputs: Inputs,
    combinations: Sequence[str] | None = None, stations: Floats | None = None, basis: str | None = None,
) -> None:  # fmt: skip
    """Checks each row, which is one station of a member. A dummy that would fail is left open instead."""

    def subjects(chosen: NDArray[Any]) -> Subjects:
        return Subjects(rows[chosen].names, combinations, None if stations is None else stations[chosen, None], basis)

    kept = np.ones(len(rows), bool)
    if rows.dummy.any():
        trial = judge(rule, subjects(rows.dummy), **run.parameters(rule), **rows_of(inputs, rows.dummy))
        kept[rows.dummy] = [status is not Status.FAIL for status in trial.status]
        overloaded = say(
            "This weightless dummy member cannot carry the load that the model puts on it. "
            "Model what really carries that load, or make the line a null line."
        )
        run.skip(rule, rows[~kept].names, Unsupported(overloaded))
        inputs = rows_of(inputs, kept)
    if kept.any():
        run.check(rule, subjects(kept), **inputs)


def settled(force: Floats) -> Floats:
    """To a thousandth of a newton, so that the solver's rounding error prints as the zero that it is."""
    return np.round(force, 3) + 0.0
