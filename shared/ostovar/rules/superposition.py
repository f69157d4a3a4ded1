"""From a quantity of the static cases to that of their combinations."""

import math
from collections.abc import Mapping, Sequence

import numpy as np

from ostovar.analysis.signless import SignlessLoad
from ostovar.arrays import Floats, Ints
from ostovar.model.loads import LoadCase
from ostovar.rules.facts import Combination, Situation

Values = Mapping[Situation | None, Floats]
"""A quantity on the stiffness of each situation, with the static cases on its last axis."""


class Superposition:
    """A *term* is a load on one stiffness. It has a factor in each combination; if signless, only its size."""

    def __init__(self, cases: Sequence[LoadCase], combinations: Sequence[Combination], of_column: Ints) -> None:
        """A combination may have several columns: `of_column` is that of each."""
        rows: dict[tuple[Situation | None, LoadCase], Floats] = {}
        for number, one in enumerate(combinations):
            for case, factor in one.factors.items():
                term = one.situation if one.situation and case in one.situation.cases else None, case
                rows.setdefault(term, np.zeros(len(combinations)))[number] = factor
        self._terms, self._of_column = list(rows), of_column
        self._place = {case: place for place, case in enumerate(cases)}
        factors = np.array(list(rows.values())).reshape(len(rows), len(combinations))
        is_signless = np.array([isinstance(case, SignlessLoad) for _, case in rows], bool)[:, None]
        self._signed, self._sizes = np.where(is_signless, 0, factors), np.where(is_signless, abs(factors), 0)

    def split(self, values: Values) -> tuple[Floats, Floats]:
        """The signed part, and the size that may add to it or take away."""
        terms = self._of_terms(values)
        signed, size = (terms @ factors[:, self._of_column] for factors in (self._signed, self._sizes))
        return _shaped(signed, values), _shaped(size, values)

    def in_sense(self, values: Values, sense: Floats) -> Floats:
        """With the size added in each column's sense."""
        factors = self._signed[:, self._of_column] + sense * self._sizes[:, self._of_column]
        return _shaped(self._of_terms(values) @ factors, values)

    def at_worst(self, values: Values) -> Floats:
        """With the size added away from zero. That is the same in all the columns of a combination."""
        terms = self._of_terms(values)
        worst = added(terms @ self._signed, terms @ self._sizes, None) if self._sizes.any() else terms @ self._signed
        return _shaped(worst.take(self._of_column, axis=1) if worst.shape[1] < len(self._of_column) else worst, values)

    def _of_terms(self, values: Values) -> Floats:
        """(cells, terms): a static case's own value, and a signless load's peak."""
        cells = math.prod(values[None].shape[:-1])
        by_case = {situation: own.reshape(cells, len(self._place)).T for situation, own in values.items()}
        terms = np.empty((len(self._terms), cells))
        for row, (situation, case) in enumerate(self._terms):
            if isinstance(case, SignlessLoad):
                terms[row] = case.peak(by_case[situation][[self._place[part] for part in case.parts]].T)
            else:
                terms[row] = by_case[situation][self._place[case]]
        return terms.T


def added(signed: Floats, size: Floats, sense: Floats | None) -> Floats:
    """With no sense given, away from zero. A signed part that is only rounding counts as positive."""
    return signed + (np.copysign(size, signed + 1e-9 * size) if sense is None else sense * size)


def _shaped(rows: Floats, like: Values) -> Floats:
    return rows.reshape(*like[None].shape[:-1], rows.shape[1])
