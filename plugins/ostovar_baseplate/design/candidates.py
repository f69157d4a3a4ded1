"""Many candidates for one type of base, put through the same rules that will check it."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np

from ostovar.plugin import Flags, Floats, Ints
from ostovar_baseplate.detail import Detail
from ostovar_baseplate.method import Part, Working

Values: TypeAlias = Mapping[str, Floats | float]
_FEW = 200
"""It is not worth copying the rows that are left to be rid of fewer than this."""


def grid(*axes: Floats | Ints) -> list[Floats]:
    """Every choice of one value from each."""
    return [one.ravel().astype(float) for one in np.meshgrid(*axes, indexing="ij")]


def filled(detail: Detail, values: Values) -> Detail:
    """What the project gives is kept."""
    own = {name: getattr(detail, name) for name in values}
    return detail.changed(**{name: np.where(np.isnan(own[name]), value, own[name]) for name, value in values.items()})


@dataclass(frozen=True, eq=False)
class Candidates:
    """Each has one row for each of the type's columns, and must suit them all."""

    working: Working
    columns: int

    def __len__(self) -> int:
        return len(self.working.detail) // self.columns

    def take(self, chosen: Ints, detail: Detail | None = None) -> "Candidates":
        rows = (chosen[:, None] * self.columns + np.arange(self.columns)).ravel()
        if detail is None:
            detail = self.working.detail.take(rows)
        elif self.columns > 1:
            detail = detail.take(np.arange(len(detail)).repeat(self.columns))
        return Candidates(self.working.varied(rows, detail), self.columns)

    def passing(self, part: Part) -> Ints:
        """Their places."""
        working, places = self.working, np.arange(len(self.working.detail))
        sound = np.ones(len(places), bool)
        for step in (step for step in working.method.steps if step.part is part):
            if 0 < 2 * sound.sum() < len(places) - _FEW:
                kept = np.flatnonzero(sound[places])
                working, places = working.varied(kept, working.detail.take(kept)), places[kept]
            if len(rows := np.flatnonzero(sound[places] & step.where(working.detail))):
                sound[places[rows]] = working.passes(step, rows)
        return np.flatnonzero(sound.reshape(-1, self.columns).all(axis=1))

    def settled(
        self,
        part: Part,
        options: Sequence[Floats],
        values: Callable[..., Values],
        cost: Callable[[Detail], Floats],
        allowed: Callable[[Detail], Flags],
        below: float = np.inf,
    ) -> "Candidates":
        """Each with its cheapest option that passes, the cheapest first. Those with none `below` a cost are dropped.

        `values` is given a `Detail` and, row for row, one value of each of the `options`.
        """
        if not len(self):
            return self
        parent = np.arange(len(self)).repeat(len(options[0]))
        detail = self.working.detail.take(parent * self.columns)
        detail = filled(detail, values(detail, *(np.tile(one, len(self)) for one in options)))
        costs = cost(detail)
        order = np.argsort(costs, kind="stable")[: np.count_nonzero(costs < below)]
        if not len(order) or not len(order := order[allowed(detail.take(order))]):
            return self.take(order)
        tried = self.take(parent[order], detail.take(order))
        sound = tried.passing(part)
        return tried.take(np.sort(sound[np.unique(parent[order][sound], return_index=True)[1]]))
