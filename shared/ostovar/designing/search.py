"""The search for sections. docs/design.md gives its stages."""

from collections import deque
from collections.abc import Callable, Mapping, Sequence
from typing import TypeAlias

import numpy as np

from ostovar.arrays import Flags, Floats
from ostovar.designing.choosing import Choice, Question, bar_area, choose
from ostovar.designing.fits import ROUNDING, fits
from ostovar.designing.forecast import Forecast, Forecaster
from ostovar.designing.groups import Group, one_size_down
from ostovar.designing.standard import Key
from ostovar.designing.trials import UNREADABLE, Bench, Sections, Trial
from ostovar.model.design_options import DesignOptions
from ostovar.rules.offers import Candidate, measured

Step: TypeAlias = tuple[int, int]
"""A group, and the place of a candidate of its own."""
_REACHES = (4.0, 1.8, 1.5, 1.35, 1.3, 1.25, 1.25, 1.25)
"""How many times larger or smaller a section may become in each of the first rounds."""
_NEAR = 1.45
_GROWTHS, _SWELLS = 25, 3
_HOPES = (1.0, 1.03, 1.07, 1.12)
"""A smaller member draws less force, so what is forecast to fail by a little is worth a trial."""
_EXCHANGES, _PATIENCE = 60, 10
_SURE_TO_FAIL = 1.12
_DEARER = 1.02
"""A smaller section is taken even where its bars make the whole so much dearer."""
_A_CHANGE = 20.0
"""In the fewest changes, what one counts for, in costs of an average part."""


def _area(candidate: Candidate) -> float:
    return candidate.shape.properties.A


def _inertia(candidate: Candidate) -> float:
    return candidate.shape.properties.I33


def _is_new(candidate: Candidate) -> float:
    return float(candidate.entry is not None)


class Search:
    def __init__(
        self, bench: Bench, groups: Sequence[Group], options: DesignOptions, cost_of: Callable[[Trial], float], *,
        counts_changes: bool = False, concedes: bool = True,
    ) -> None:  # fmt: skip
        """Unless it `concedes`, a fault that its groups cannot mend stays a fault."""
        self._bench, self.groups, self._options, self._cost_of = bench, groups, options, cost_of
        self._counts_changes, self._forecaster = counts_changes, Forecaster(bench.parts, groups)
        self.fits = fits(bench.parts.building, groups, bench.present, lenient=options.mode == "fewest-changes")
        self._places = [{one: at for at, one in enumerate(group.candidates)} for group in groups]
        self._tried: set[Choice] = set()
        self.failed: set[Choice] = set()
        self._of_a_change, self._concedes = 0.0, concedes
        self.misfits, self.exhausted = False, False

    def run(self, start: Trial) -> Trial:
        best = self.exchanged(self.secured(self.approached(start)))
        # Forecasts are truer from a design that passes than from the old one, so a second approach may end lower.
        if not (self._counts_changes or self._is_spent()) and self.passes(best):
            again = self.approached(best)
            best = best if again is best else self.exchanged(again)
        return self.descended(best)

    def approached(self, trial: Trial) -> Trial:
        """Resizes every group at once, in ever shorter steps. Gives the cheapest that passed, or else the last."""
        trial = self._standing(trial)
        passed, lessons = [trial] if self.passes(trial) else [], deque[Forecast](maxlen=3)
        for number, reach in enumerate(_REACHES):
            forecast = self._forecast(trial)
            if number > 2 and trial.faults:
                lessons.append(self._forecast(trial, faults_only=True))
            forecasts = [(forecast, 1.0), *((one, 0.995) for one in lessons)]
            choice = self._chosen(Question(self.costs(trial), self._near(trial, reach), forecasts))
            if choice is None or choice in self._tried:
                break
            if UNREADABLE not in (found := self._try(choice)).faults:
                trial = self._standing(found)
                passed = [min([*passed, trial], key=self._merit)] if self.passes(trial) else passed
        return passed[0] if passed else trial

    def secured(self, trial: Trial) -> Trial:
        """Lets sections only grow until all passes. What no growth mends is conceded."""
        swells = 0
        for number in range(_GROWTHS):
            forecast = self._forecast(trial)
            if self.passes(trial):
                return trial
            lesson = self._forecast(trial, faults_only=True)
            forecasts = [(forecast, 1.0), (lesson, 0.99 - 0.005 * number)]
            choice = self._chosen(Question(self.costs(trial), self._grown(trial, 1.0), forecasts))
            unexplained = set[Key]()
            if choice is None or choice == self.choice(trial):
                unexplained = trial.faults.keys() - forecast.levered
                # New faults that no forecast explains may still come of the frame's having become too light.
                if swells == _SWELLS or self._counts_changes or not unexplained:
                    break
                swells, choice = swells + 1, self._swollen(trial, 1.15)
            found = self._try(choice)
            in_vain = unexplained and all(found.faults.get(key, 0) >= trial.faults[key] for key in unexplained)
            if in_vain or UNREADABLE in found.faults:
                break
            trial = found
        if self._concedes:
            self._bench.standard.concede(trial.faults)
            self.failed.clear()
            self.misfits |= not self.is_buildable(trial.sections)
            self.fits, trial.faults = [fit.allowing(trial.sections) for fit in self.fits], {}
        return trial

    def exchanged(self, best: Trial) -> Trial:
        """Tries cheaper choices nearby, in which one group may grow for others to shrink."""
        forecast, lessons = self._forecast(best), deque[Forecast](maxlen=3)
        hopes, misses = deque(_HOPES), 0
        for _ in range(_EXCHANGES):
            if not hopes or (now := self.choice(best)) is None or self._is_spent():
                break
            forecasts = [(forecast, hopes[0]), *((one, (1 + hopes[0]) / 2) for one in lessons)]
            changes = max(4 - misses // 2, 2) * (1 + len(self.groups) // 40)
            asked = Question(self.costs(best), self._near(best, _NEAR), forecasts, now, changes, sorted(self._tried))
            if misses == _PATIENCE or (choice := self._chosen(asked)) is None:
                hopes.popleft()
                misses = 0
                continue
            trial = self._try(choice, whole=False)
            if self.passes(trial) and self._merit(trial) < self._merit(best):
                best, forecast, misses = trial, self._forecast(trial), 0
                continue
            misses += 1
            if trial.faults and UNREADABLE not in trial.faults:
                lessons.append(self._forecast(trial, faults_only=True))
        return best

    def descended(self, best: Trial) -> Trial:
        """Takes each group one size down, or in the fewest changes back to its old section, until none passes."""
        missed: dict[Step, float] = {}
        while (now := self.choice(best)) is not None:
            moved: set[int] = set()
            for number, place in self._steps_in_order(best, now, missed):
                choice = (*now[:number], place, *now[number + 1 :])
                # What has failed by much waits for a sweep in which nothing else moves.
                waits = moved and missed.get((number, place), 0) >= _SURE_TO_FAIL
                if number in moved or waits or choice in self.failed or not self.is_buildable(self.sections(choice)):
                    continue
                if self._is_spent():
                    return best
                trial = self._try(choice, whole=False)
                if trial.faults or self._merit(trial) > _DEARER * self._merit(best):
                    missed[number, place] = max(trial.faults.values(), default=np.inf)
                else:
                    best, now = trial, choice
                    moved.add(number)
            if not moved:
                break
        return best

    def open_faults(self, trial: Trial) -> bool:
        """Whether it has any but those of the old design that no group can act on."""
        self._forecast(trial)
        return bool(trial.faults)

    def _steps_in_order(self, best: Trial, now: Choice, missed: Mapping[Step, float]) -> list[Step]:
        """The likeliest to pass first, since every step that is taken puts the others in doubt again."""
        forecast = self._forecast(best)
        foreseen = {
            (number, place): forecast.worst(self.groups, (*now[:number], place, *now[number + 1 :]), number)
            for number, place in self._steps_down(now)
        }
        steps = (step for step, ratio in foreseen.items() if ratio < _SURE_TO_FAIL or not self._counts_changes)
        return sorted(steps, key=lambda step: (missed.get(step, 0), foreseen[step]))

    def _steps_down(self, now: Choice) -> list[Step]:
        if self._counts_changes:
            return [(n, 0) for n, group in enumerate(self.groups) if now[n] and group.candidates[0].entry is None]
        return [
            (number, self._places[number][one])
            for number, group in enumerate(self.groups)
            for one in one_size_down(group, group.candidates[now[number]])
        ]

    def _standing(self, trial: Trial) -> Trial:
        """A structure that buckles has no forces to go by, so it is stiffened all over until it stands."""
        for _ in range(2 * _SWELLS):
            if trial.stands:
                break
            first, trial = not self._bench.start.stands, self._try(self._swollen(trial, 1.6))
            if first and trial.stands:
                self._bench.rebase(trial)
        return trial

    def _forecast(self, trial: Trial, *, faults_only: bool = False) -> Forecast:
        """An old fault that no group can act on is conceded on the way."""
        standard = self._bench.standard
        found = self._forecaster(trial, standard, faults_only=faults_only)
        beyond = {
            key: ratio for key, ratio in trial.faults.items() if key in standard.troubled and key not in found.levered
        }
        if beyond and self._concedes and not faults_only:
            self.failed.clear()
            standard.concede(beyond, whatever_the_ratio=True)
            trial.faults = {key: ratio for key, ratio in trial.faults.items() if key not in beyond}
        return found

    def costs(self, trial: Trial) -> list[Floats]:
        costs = self._forecaster.costs(trial, self._options.prices.by_item)
        if not self._counts_changes:
            return costs
        self._of_a_change = self._of_a_change or _A_CHANGE * float(np.mean([np.median(own) for own in costs]))
        pairs = zip(costs, self.groups, strict=True)
        return [
            own + self._of_a_change * len(group.parts) * measured(group.candidates, _is_new) for own, group in pairs
        ]

    def _merit(self, trial: Trial) -> float:
        if trial.cost is None:
            trial.cost = self._cost_of(trial)
        return trial.cost + self._of_a_change * sum(map(_is_new, trial.sections.values()))

    def _near(self, trial: Trial, reach: float) -> list[Flags]:
        found = []
        for group in self.groups:
            near, now = np.ones(len(group.candidates), bool), {trial.sections[part] for part in group.parts.tolist()}
            for measure, factor in ((_area, reach), (_inertia, reach**2)):
                own, sizes = measured(group.candidates, measure), [measure(one) for one in now]
                near &= (own >= min(sizes) / factor) & (own <= max(sizes) * factor)
            near = near if near.any() else ~near
            near[0] |= group.candidates[0].entry is None
            found.append(near)
        return found

    def _grown(self, trial: Trial, factor: float) -> list[Flags]:
        found = []
        for group in self.groups:
            now = {trial.sections[part] for part in group.parts.tolist()}
            areas, inertias = (measured(group.candidates, one) / min(map(one, now)) for one in (_area, _inertia))
            larger = (areas >= factor - ROUNDING) & (inertias >= 0.8 * factor**3)
            larger &= measured(group.candidates, bar_area) >= min(map(bar_area, now)) * 0.9
            found.append(larger if larger.any() else areas >= areas.max())
        return found

    def _swollen(self, trial: Trial, factor: float) -> Choice:
        allowed, costs = self._grown(trial, factor), self.costs(trial)
        cheapest = tuple(int(np.where(own, cost, np.inf).argmin()) for own, cost in zip(allowed, costs, strict=True))
        return self._chosen(Question(costs, allowed, [])) or cheapest

    def _chosen(self, asked: Question) -> Choice | None:
        return choose(self.groups, self.fits, self._bench.present, asked)

    def choice(self, trial: Trial) -> Choice | None:
        """None where a group's parts differ, or have what it may not take."""
        found = []
        for group, places in zip(self.groups, self._places, strict=True):
            own = {places.get(trial.sections[part]) for part in group.parts.tolist()}
            if len(own) > 1 or (place := own.pop()) is None:
                return None
            found.append(place)
        return tuple(found)

    def sections(self, choice: Choice) -> Sections:
        pairs = zip(self.groups, choice, strict=True)
        return {
            **self._bench.present,
            **{part: group.candidates[at] for group, at in pairs for part in group.parts.tolist()},
        }

    def _try(self, choice: Choice, *, whole: bool = True) -> Trial:
        self._tried.add(choice)
        trial = self._bench.tried(self.sections(choice), whole=whole)
        self.failed |= {choice} if trial.faults else set()
        return trial

    def is_buildable(self, sections: Sections) -> bool:
        return all(fit.excess(sections) <= 2 * ROUNDING for fit in self.fits)

    def passes(self, trial: Trial) -> bool:
        return not trial.faults and self.choice(trial) is not None and self.is_buildable(trial.sections)

    def _is_spent(self) -> bool:
        self.exhausted = self._bench.analyses >= self._options.analyses
        return self.exhausted
