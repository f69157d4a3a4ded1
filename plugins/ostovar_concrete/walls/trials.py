"""Tries bars on the very rules that will check them, and records those rules' results."""

from collections.abc import Callable, Collection, Mapping, Sequence
from typing import Any, NamedTuple, TypeVar

import numpy as np
from numpy.typing import NDArray

from ostovar.plugin import Findings, Flags, Floats, Ints, Rule, Run, Subjects, Text, judge
from ostovar_concrete.recording import DESIGNED, rows_of

_Option = TypeVar("_Option")
PASSING = 1 + 1e-9


class Case(NamedTuple):
    """A rule with its inputs, rows first. They may hold more than this edition's formula takes."""

    rule: Rule
    offered: Mapping[str, Any]
    combinations: Sequence[str] | None = None
    stations: Floats | None = None

    @property
    def inputs(self) -> dict[str, Any]:
        return self.rule.takes(self.offered)

    def steps(self, run: Run) -> Mapping[str, Floats]:
        return run.steps(self.rule, **self.inputs)

    def ratios(self, run: Run) -> Floats:
        """Of each row: zero where the rule does not apply."""
        count = max(len(value) for value in self.inputs.values() if isinstance(value, np.ndarray) and value.ndim)
        return np.nan_to_num(judge(self.rule, [""] * count, **run.parameters(self.rule), **self.inputs).ratio)

    def trying(self, run: Run, **options: Sequence[float]) -> Mapping[str, Floats]:
        """The steps, as (rows, options), with these inputs in place of the rows' own."""
        inputs = per_row(2, **self.inputs) | {name: np.array([values], float) for name, values in options.items()}
        return run.steps(self.rule, **inputs)

    def record(self, run: Run, names: Sequence[str], designed: Flags, remarks: Sequence[Text | None]) -> list[Findings]:
        found = []
        for basis, chosen in ((None, ~designed), (DESIGNED, designed)):
            if len(rows := np.flatnonzero(chosen)):
                stations = None if self.stations is None else self.stations[rows]
                own, said = [names[row] for row in rows.tolist()], [remarks[row] for row in rows.tolist()]
                inputs = {name: value for name, value in self.inputs.items() if np.shape(value)[:1] == (len(names),)}
                subjects = Subjects(own, self.combinations, stations, basis, said)
                found.append(run.check(self.rule, subjects, **self.inputs | rows_of(inputs, rows)))
        return found


def per_row(axes: int, **columns: Any) -> dict[str, NDArray[np.float64]]:
    """Figures that each row has once, shaped to stand beside inputs of this many axes."""
    return {name: np.asarray(values, float).reshape(-1, *(1,) * (axes - 1)) for name, values in columns.items()}


def least(
    options: Mapping[int, Sequence[_Option]], ratios: Callable[[Ints, list[_Option]], Floats]
) -> tuple[dict[int, _Option], Collection[int]]:
    """For each row, the first of its options that passes, and the rows where none does. Later options are stronger.

    Where none passes, it is the first that does as well as the last: bars that do not help are not added.
    """
    rows, lists = np.array(list(options), np.intp), list(options.values())

    def tried(at: Ints, picks: Ints) -> Floats:
        chosen = [lists[one][pick] for one, pick in zip(at.tolist(), picks.tolist(), strict=True)]
        return ratios(rows[at], chosen) if len(at) else np.empty(0)

    low, high = np.zeros(len(rows), np.intp), np.array([len(own) - 1 for own in lists], np.intp)
    first = tried(np.arange(len(rows)), low)
    aim, failing = np.full(len(rows), PASSING), np.flatnonzero(first > PASSING)
    last = tried(failing, high[failing])
    aim[failing], stuck = np.maximum(last, 1) * PASSING, rows[failing[last > PASSING]]
    high[first <= aim] = 0
    while len(at := np.flatnonzero(high - low > 1)):
        middle = (low[at] + high[at]) // 2
        good = tried(at, middle) <= aim[at]
        high[at[good]], low[at[~good]] = middle[good], middle[~good]
    return {row: own[pick] for row, own, pick in zip(rows.tolist(), lists, high.tolist(), strict=True)}, set(
        stuck.tolist()
    )


def nearest(ratios: Floats) -> Flags:
    """Of each row's options, (rows, options), those that pass; where none does, those that come nearest."""
    found: Flags = ratios <= np.maximum(ratios.min(axis=1, keepdims=True), 1) * PASSING
    return found
