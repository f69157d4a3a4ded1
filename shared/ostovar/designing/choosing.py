"""The cheapest choice of candidates that forecasts allow: an integer programme, with a variable for each candidate."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np
from scipy.optimize import Bounds, LinearConstraint, milp
from scipy.sparse import coo_array

from ostovar.arrays import Flags, Floats, Ints
from ostovar.designing.fits import ROUNDING, Fit
from ostovar.designing.forecast import NO_GROUP, Bond, Forecast
from ostovar.designing.groups import Group
from ostovar.rules.offers import Candidate, measured

Choice: TypeAlias = tuple[int, ...]
"""Each group's candidate, by its place."""
_PENALTY = 30.0
"""What a ratio of 2 counts for, in costs of the whole, where no choice meets every forecast."""
_MISFIT = 1e4
_MOST_ROOM = 4.0
_VARIABLES = 700
_SOLVER = {"mip_rel_gap": 0.003, "node_limit": 60}
"""A limit on work and not on time, so that the answer does not depend on the machine."""


@dataclass(frozen=True, eq=False)
class Question:
    costs: Sequence[Floats]
    allowed: Sequence[Flags]
    forecasts: Sequence[tuple[Forecast, float]]
    """Each with the ratio that it may reach."""
    better_than: Choice | None = None
    """With it, every forecast must be met, at a lower cost. Without it, they are met as nearly as can be."""
    most_changes: int | None = None
    refused: Iterable[Choice] = ()


class _Programme:
    def __init__(self, lists: Sequence[Ints], *, elastic: bool) -> None:
        self.lists, self._elastic = lists, elastic
        self.starts = np.cumsum([0, *map(len, lists)]).tolist()
        self.penalties: list[float] = []
        self.bounds: list[float] = []
        self._cells: list[tuple[Ints, Ints, Floats]] = []

    def at_most(self, terms: Mapping[int, Floats], bound: float, penalty: float = 0.0) -> None:
        """Each term is by the listed candidates of a group."""
        if sum(term.max() for term in terms.values()) <= bound:
            return
        row = len(self.bounds)
        # With its least value taken out of each term, most cells are empty.
        self.bounds.append(bound - sum(term.min() for term in terms.values()))
        for number, term in terms.items():
            at = np.flatnonzero((own := term - term.min()) > 1e-9)
            self._cells.append((np.full(len(at), row), self.starts[number] + at, own[at]))
        if self._elastic and penalty:
            self._cells.append((np.array([row]), np.array([self.starts[-1] + len(self.penalties)]), -np.ones(1)))
            self.penalties.append(penalty)

    def solved(self, costs: Sequence[Floats]) -> Choice | None:
        count, groups = self.starts[-1], len(self.lists)
        size, owner = count + len(self.penalties), np.repeat(np.arange(groups), np.diff(self.starts))
        one_each = (len(self.bounds) + owner, np.arange(count), np.ones(count))
        rows, columns, values = (np.concatenate(own) for own in zip(*self._cells, one_each, strict=True))
        matrix = coo_array(
            (values, (rows.astype(np.int32), columns.astype(np.int32))), (len(self.bounds) + groups, size)
        )
        limits = [-np.inf] * len(self.bounds) + [1] * groups, self.bounds + [1] * groups
        chosen = np.arange(size) < count
        found = milp(
            np.concatenate([*costs, self.penalties]), constraints=LinearConstraint(matrix.tocsr(), *limits),
            integrality=chosen, bounds=Bounds(0, np.where(chosen, 1, np.inf)), options=dict(_SOLVER),
        ).x  # fmt: skip
        if found is None:
            return None
        return tuple(
            int(own[found[at : at + len(own)].argmax()]) for own, at in zip(self.lists, self.starts, strict=False)
        )


def choose(
    groups: Sequence[Group], fits: Sequence[Fit], fixed: Mapping[int, Candidate], asked: Question
) -> Choice | None:
    """`fixed` has the sections of the parts that are in no group."""
    now, elastic = asked.better_than, asked.better_than is None
    over = [np.zeros(len(group.candidates)) for group in groups]
    for forecast, limit in asked.forecasts:
        for number, ratios in forecast.local.items():
            over[number] = np.maximum(over[number], ratios / limit - 1 - ROUNDING)
    bonds = [(bond, limit) for forecast, limit in asked.forecasts for bond in forecast.bonds]
    terms = [_terms(groups, bond, limit) for bond, limit in bonds]

    lists = []
    for number, group in enumerate(groups):
        allowed, excess = asked.allowed[number], over[number]
        usable = np.flatnonzero(allowed & (excess <= (1.05 * excess[allowed].min() if elastic else 0)))
        helps = [own[number] for own in terms if number in own]
        lists.append(_shortlist(group, usable, asked.costs[number], helps, max(8, _VARIABLES // len(groups))))
        if now and excess[now[number]] <= 0:
            lists[-1] = np.union1d(lists[-1], [now[number]])
    if not all(map(len, lists)):
        return None

    programme, whole = (
        _Programme(lists, elastic=elastic),
        sum(own[at].min() for own, at in zip(asked.costs, lists, strict=True)),
    )
    for (bond, limit), own in zip(bonds, terms, strict=True):
        room = limit / bond.own[0] if bond.group == NO_GROUP else 0.0
        programme.at_most({number: term[lists[number]] for number, term in own.items()}, room - bond.rest, _PENALTY)
    _add_fits(programme, groups, fits, fixed)
    costs = [own[at] / whole for own, at in zip(asked.costs, lists, strict=True)]
    for other in asked.refused:
        programme.at_most({n: 1.0 * (at == other[n]) for n, at in enumerate(lists)}, len(groups) - 1)
    if now:
        programme.at_most(
            dict(enumerate(costs)), sum(own[at] for own, at in zip(asked.costs, now, strict=True)) / whole - 2e-4
        )
        programme.at_most({n: 1.0 * (at != now[n]) for n, at in enumerate(lists)}, asked.most_changes or len(groups))
    return programme.solved([cost + _PENALTY * own[at] for cost, own, at in zip(costs, over, lists, strict=True)])


def _terms(groups: Sequence[Group], bond: Bond, limit: float) -> dict[int, Floats]:
    """own·(rest + terms) ≤ limit is linear in the variables as terms − limit/own ≤ −rest."""
    found = {number: bond.term(number, groups[number]) for number in bond.weights}
    if bond.group != NO_GROUP:
        found[bond.group] = found.get(bond.group, 0.0) - limit / np.maximum(bond.own, 1 / _MOST_ROOM)
    return found


def _outline(candidate: Candidate) -> float:
    """One number for its depth and width."""
    return 1e4 * round(1e3 * candidate.shape.depth) + round(1e3 * candidate.shape.width)


def _shortlist(group: Group, usable: Ints, costs: Floats, helps: Sequence[Floats], most: int) -> Ints:
    """The cheapest, the cheapest of each outline, and those that help the shared ratios most for their cost."""
    usable = usable[np.argsort(costs[usable], kind="stable")]
    if len(usable) <= most:
        return np.sort(usable)
    outlines = np.sort(np.unique(measured(group.candidates, _outline)[usable], return_index=True)[1])
    leading = np.zeros(len(usable), bool)
    for term in helps:
        best = np.minimum.accumulate(term[usable])
        leading[1:] |= best[1:] < best[:-1] - 1e-6
    heavier = np.flatnonzero(np.diff(np.maximum.accumulate(measured(group.candidates, bar_area)[usable]), prepend=0))
    picked = [
        np.arange(most // 6),
        _thinned(outlines, most // 2),
        _thinned(np.flatnonzero(leading), most // 2),
        _thinned(heavier, most // 4),
    ]
    return np.unique(usable[np.concatenate(picked)])


def bar_area(candidate: Candidate) -> float:
    return candidate.bar_area


def _thinned(places: Ints, most: int) -> Ints:
    """All of the first, and ever fewer of the later ones."""
    if len(places) <= most:
        return places
    steps = np.arange(most)
    return places[steps + np.round((len(places) - most) * (steps / (most - 1)) ** 4).astype(np.intp)]


def _add_fits(
    programme: _Programme, groups: Sequence[Group], fits: Sequence[Fit], fixed: Mapping[int, Candidate]
) -> None:
    group_of = {part: number for number, group in enumerate(groups) for part in group.parts.tolist()}
    for fit in fits:
        terms, bound = dict[int, Floats](), fit.allowance + ROUNDING
        for part, measure, sign in ((fit.small, fit.of_small, 1), (fit.large, fit.of_large, -1)):
            if (number := group_of.get(part)) is None:
                bound -= sign * measure(fixed[part])
            else:
                own = measured(groups[number].candidates, measure)[programme.lists[number]]
                terms[number] = terms.get(number, 0.0) + sign * own
        programme.at_most(terms, bound, _MISFIT)
