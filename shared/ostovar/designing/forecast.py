"""From one analysis, what every group's candidates would do to the ratios."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from ostovar.analysis import CannotAnalyse, Unstable
from ostovar.arrays import Floats, Ints
from ostovar.designing.fits import Measure
from ostovar.designing.groups import Group
from ostovar.designing.parts import Parts
from ostovar.designing.standard import Key, Standard
from ostovar.designing.trials import Trial
from ostovar.rules.evaluation import ROUNDING
from ostovar.rules.findings import Findings, Reason, Status, one_per_subject
from ostovar.rules.offers import Candidate, Influence, Influences, Sizing, measured

NO_GROUP = -1
_TELLING = 4
"""So many of a group's largest ratios under one rule speak for it."""
_SLIGHT = 0.02
_NO_FORECAST = (Reason, CannotAnalyse, Unstable)


@dataclass(frozen=True, eq=False)
class Bond:
    """A ratio that several groups decide: `own` times (`rest` + the sum of each weight over its group's measure)."""

    group: int
    own: Floats
    """By the candidates of `group`; a single figure where there is none."""
    rest: float
    weights: dict[int, list[tuple[Measure, float]]]

    def term(self, number: int, group: Group) -> Floats:
        """By the group's candidates."""
        terms = (weight / measured(group.candidates, measure) for measure, weight in self.weights.get(number, ()))
        return sum(terms, np.zeros(len(group.candidates)))


@dataclass(eq=False)
class Forecast:
    local: dict[int, Floats] = field(default_factory=dict)
    """By group and candidate: the largest of the ratios that the group decides alone."""
    bonds: list[Bond] = field(default_factory=list)
    levered: set[Key] = field(default_factory=set)
    """The faults that some group can act on."""

    def worst(self, groups: Sequence[Group], choice: Sequence[int], changed: int) -> float:
        """The largest ratio that a change of one group bears on."""
        found = [self.local[changed][choice[changed]]] if changed in self.local else [0.0]
        for bond in (one for one in self.bonds if changed == one.group or changed in one.weights):
            terms = sum(
                weight / measure(groups[number].candidates[choice[number]])
                for number, own in bond.weights.items()
                for measure, weight in own
            )
            found.append(bond.own[choice[bond.group] if bond.group != NO_GROUP else 0] * (bond.rest + terms))
        return float(max(found))


class Forecaster:
    def __init__(self, parts: Parts, groups: Sequence[Group]) -> None:
        self._parts, self._groups = parts, groups
        self._group_of = np.full(len(parts), NO_GROUP)
        for number, group in enumerate(groups):
            self._group_of[group.parts] = number

    def __call__(self, trial: Trial, standard: Standard, *, faults_only: bool = False) -> Forecast:
        found, sizings = Forecast(), self._parts.sizings(trial.offers)
        leaning = {rule: one for one in trial.offers if isinstance(one, Influences) for rule in one.rules}
        faulty = {rule for rule, _ in trial.faults}
        for block in one_per_subject([one for one in trial.findings if not faults_only or one.rule.id in faulty]):
            if block.rule.id in standard.left_to_details or Status.INFO in block.status:
                continue
            ratios = standard.ratios(block)
            least = 1 + ROUNDING if faults_only else -1.0
            reader = _Reader(self._parts, self._groups, self._group_of, trial, sizings, found, block, ratios, least)
            try:
                if block.rule.id in leaning and block.values:
                    reader.read_bonds(leaning[block.rule.id].find(block))
                else:
                    reader.read_local()
            except _NO_FORECAST:
                continue
        return found

    def costs(self, trial: Trial, prices: dict[str, float]) -> list[Floats]:
        """By group and candidate."""
        sizings, found = self._parts.sizings(trial.offers), []
        for group in self._groups:
            amounts = sizings[int(group.parts[0])].amounts(self._parts.own(group.parts), group.candidates)
            each = sum(prices[item] * amount for item, amount in amounts.items())
            found.append(self._parts.extents[group.parts] @ np.asarray(each))
        return found


@dataclass(eq=False)
class _Reader:
    """Adds one rule's results to a forecast."""

    parts: Parts
    groups: Sequence[Group]
    group_of: Ints
    trial: Trial
    sizings: dict[int, Sizing]
    found: Forecast
    block: Findings
    ratios: Floats
    least: float
    """Smaller ratios are passed over."""
    _acted_on: set[int] = field(default_factory=set)

    def read_local(self) -> None:
        block, by_group = self.block, defaultdict[int, list[tuple[int, int]]](list)
        for row in np.argsort(-self.ratios, kind="stable").tolist():
            if self.ratios[row] >= self.least and block.status[row] is not Status.NOT_APPLICABLE:
                for part in self._parts_of(block.subjects[row]):
                    by_group[int(self.group_of[part])].append((row, part))
        # The ratios of what was designed to just pass do not tell which member is the hardest pressed.
        telling = [one for own in by_group.values() for one in (own if block.basis else own[:_TELLING])]
        for (_, part), forecast in self._foreseen(telling):
            self._bound(int(self.group_of[part]), forecast)
        for number, own in by_group.items():
            if number in self._acted_on:
                self.found.levered.update((block.rule.id, block.subjects[row]) for row, _ in own)

    def read_bonds(self, influence: Influence) -> None:
        block, count = self.block, len(influence.subjects)
        row_of = {name: row for row, name in enumerate(block.subjects)}
        rows = np.array([row_of.get(name, -1) for name in influence.subjects], np.intp)
        scale = np.divide(self.ratios, block.ratio, out=np.zeros(len(block)), where=block.ratio > 0)
        ratios = np.nan_to_num(influence.ratios) * scale[rows] * (rows >= 0)
        shares = np.zeros((count, len(self.groups)))
        weights = defaultdict[Measure, Floats](lambda: np.zeros_like(shares))
        for one in influence.shares:
            parts = self.parts.numbers(one.parts, one.walls)
            free = self.group_of[parts] != NO_GROUP
            cells = one.rows[free], self.group_of[parts[free]]
            now = [one.measure(self.trial.sections[part]) for part in parts[free].tolist()]
            np.add.at(shares, cells, one.shares[free])
            np.add.at(weights[one.measure], cells, one.shares[free] * now)

        subjects = [next(iter(self._parts_of(name)), None) for name in influence.subjects]
        alike: dict[object, int] = {}
        for at in np.argsort(-ratios, kind="stable").tolist():
            part = subjects[at]
            if ratios[at] >= max(self.least, _SLIGHT) and (part is not None or shares[at].any()):
                self.found.levered.add((block.rule.id, influence.subjects[at]))
                alike.setdefault((part and self.group_of[part], np.round(20 * shares[at]).tobytes()), at)
        asked = {(int(rows[at]), part) for at in alike.values() if (part := subjects[at]) is not None}
        foreseen = dict(self._foreseen(sorted(asked)))
        for at in alike.values():
            own = {
                number: [(measure, float(of[at, number])) for measure, of in weights.items() if of[at, number]]
                for number in np.flatnonzero(shares[at]).tolist()
            }
            bond, part = Bond(NO_GROUP, ratios[at : at + 1], 1 - float(shares[at].sum()), own), subjects[at]
            if part is not None and (forecast := foreseen.get((int(rows[at]), part))) is not None:
                bond = replace(bond, group=int(self.group_of[part]), own=forecast * ratios[at] / self.ratios[rows[at]])
            self._add(bond)

    def _add(self, bond: Bond) -> None:
        involved = {*bond.weights, bond.group} - {NO_GROUP}
        if len(involved) > 1:
            self.found.bonds.append(bond)
        for number in involved if len(involved) == 1 else ():
            self._bound(number, bond.own * (bond.rest + bond.term(number, self.groups[number])))

    def _bound(self, number: int, ratios: Floats) -> None:
        self.found.local[number] = np.fmax(self.found.local.get(number, 0.0), ratios)
        self._acted_on.add(number)

    def _parts_of(self, subject: str) -> list[int]:
        """Those that may change."""
        member, walls = self.parts.member_named.get(subject), self.trial.session.wall_parts.get(subject, ())
        own = [self.parts.first_area + wall for wall in walls] or ([] if member is None else [member])
        return [part for part in own if self.group_of[part] != NO_GROUP and part in self.sizings]

    def _foreseen(self, wanted: Sequence[tuple[int, int]]) -> Iterator[tuple[tuple[int, int], Floats]]:
        """For each row and part, the ratio by the candidates of the part's group."""
        by_menu = defaultdict[tuple[Sizing, int], list[tuple[int, int]]](list)
        for row, part in wanted:
            by_menu[self.sizings[part], id(self.groups[self.group_of[part]].candidates)].append((row, part))
        for (sizing, _), own in by_menu.items():
            rows, parts = (np.array(column) for column in zip(*own, strict=True))
            candidates = self.groups[self.group_of[parts[0]]].candidates
            if (found := self._asked(sizing, rows, parts, candidates)) is None:
                continue
            place = {one: at for at, one in enumerate(candidates)}
            for (row, part), forecast in zip(own, found, strict=True):
                if (now := place.get(self.trial.sections[part])) is not None:
                    known = self.ratios[row]
                    forecast[now] = known if known > 1 + ROUNDING else min(known, forecast[now])
                yield (row, part), forecast

    def _asked(self, sizing: Sizing, rows: Ints, parts: Ints, candidates: tuple[Candidate, ...]) -> Floats | None:
        block, ratios = self.block, self.ratios[rows]
        if not block.values:
            # Nothing was computed, so all that can be said is that the present section will not do.
            return np.zeros((len(rows), len(candidates))) if (ratios > 1).any() else None
        own = np.where(np.isnan(block.ratio[rows]), ratios, block.ratio[rows])
        found = sizing.foresee(replace(block.rows(rows.tolist()), ratio=own), self.parts.own(parts), candidates)
        if found is None:
            return None
        allowed = np.divide(ratios, own, out=np.ones_like(own), where=own > 0)
        return np.nan_to_num(np.broadcast_to(found, (len(rows), len(candidates))) * allowed[:, None], posinf=99)
