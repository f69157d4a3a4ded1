"""One check of one project: runs each hook once, when it is needed, and gathers what the hooks record."""

from collections.abc import Callable, Collection, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import TypeVar, cast

import numpy as np

from ostovar.analysis import CannotAnalyse, Structure, Unstable, Variant
from ostovar.arrays import Ints
from ostovar.model.notes import Notice
from ostovar.model.project import Project
from ostovar.rules import own_rules
from ostovar.rules.charts import Chart
from ostovar.rules.codesets import CodeSet
from ostovar.rules.declaration import Kind, Rule
from ostovar.rules.design_response import DesignResponse
from ostovar.rules.doubts import doubted
from ostovar.rules.facts import WITH_VERTICAL, Combination, Purpose, Situation
from ostovar.rules.findings import Findings, Reason, Status
from ostovar.rules.hooks import Step
from ostovar.rules.offers import Offer
from ostovar.rules.run import Run
from ostovar.rules.schedules import Schedule
from ostovar.rules.step_results import WHOLE_BUILDING, StepResult
from ostovar.rules.terms import RuleError
from ostovar.text import Text, fold, say

_Fact = TypeVar("_Fact")


@dataclass(eq=False)
class Session:
    project: Project
    code_set: CodeSet
    steps: Sequence[Step]
    rules: Mapping[str, Rule]
    structure: Structure | None
    under: Callable[[str], "Session | None"]
    """A check of the same structure under the installed code set of this name."""
    findings: list[Findings] = field(default_factory=list)
    assumptions: list[Text] = field(default_factory=list)
    notices: list[Notice] = field(default_factory=list)
    not_verified: dict[str, Text] = field(default_factory=dict)
    schedules: dict[str, Schedule] = field(default_factory=dict)
    other_names: dict[str, dict[str, list[str]]] = field(default_factory=dict)
    wall_parts: dict[str, Sequence[int]] = field(default_factory=dict)
    responses: dict[tuple[Purpose, Variant, tuple[Combination, ...]], DesignResponse] = field(default_factory=dict)
    buckled: dict[tuple[Situation, Variant], Text] = field(default_factory=dict)
    results: dict[Step, StepResult] = field(default_factory=dict)
    about: Ints | None = None
    """In the trial of hints, the members whose results are read."""

    @cached_property
    def as_designed(self) -> "Session | None":
        """The check under `designed_to`. Only the facts that are asked of it are worked out."""
        name = fold(self.project.settings.designed_to or self.code_set.name).casefold()
        return self if name == fold(self.code_set.name).casefold() else self.under(name)

    @cached_property
    def givers(self) -> dict[object, list[Step]]:
        """The steps, by what they give."""
        found: dict[object, list[Step]] = {}
        for step in self.steps:
            found.setdefault(step.gives, []).append(step)
        return found

    @property
    def combinations(self) -> dict[Purpose, tuple[Combination, ...]]:
        """Those that hooks gave, then those that were derived from them."""
        given = {s.gives: own.fact for s, own in self.results.items() if isinstance(s.gives, Purpose) and own.fact}
        named = {purpose: {one.name: one for one in own} for purpose, own in given.items()}
        for (purpose, _, _), response in self.responses.items():
            vertical = named.get(WITH_VERTICAL[purpose], {}) if purpose in WITH_VERTICAL else {}
            for one in (one for one in response.combinations if one.name not in vertical):
                named.setdefault(purpose, {}).setdefault(one.name, one)
        return {purpose: tuple(own.values()) for purpose, own in named.items()}

    def run_all(self) -> None:
        """Loads and combinations are made only when asked for, so that the report lists none that nothing used."""
        for step in self.steps:
            if step.gives is None:
                self.finished(step)

    def charts(self) -> list[Chart]:
        """After `run_all`. What a charts hook records is dropped, so it cannot change a verdict."""
        charts: list[Chart] = []
        for step in (step for step in self.steps if step.gives is Chart):
            run = Run(self, result := StepResult(step))
            try:
                charts += [replace(chart, in_doubt=run.in_doubt) for chart in step.function(run)]
            except Exception as fault:
                if (reason := result.reason_for(fault)).status is Status.ERROR:
                    self.notices.append(Notice("chart", say("A chart is left out. {cause}", cause=reason.message)))
        return charts

    def offers(self) -> list[Offer]:
        """A hook that gives a reason offers nothing more."""
        offers: list[Offer] = []
        for step in self.givers.get(Offer, ()):
            with suppress(Reason, CannotAnalyse, Unstable):
                offers += step.function(Run(self, StepResult(step)))
        return offers

    def supposing(self, project: Project, reworks: Collection[type]) -> "Session":
        """A check of a changed project that holds this one's analysis, and every fact of it but `reworks`."""
        other = Session(project, self.code_set, self.steps, self.rules, self.structure, self.under)
        other.results = {step: own for step, own in self.results.items() if step.gives and step.gives not in reworks}
        other.responses = dict(self.responses)
        designed = self.as_designed
        other.as_designed = other if designed is self else designed and designed.supposing(project, reworks)
        return other

    def keep_facts_of(self, supposed: "Session", reworks: Collection[type]) -> None:
        """Takes over what a supposition was the first to work out, so that the next one need not."""
        held = (step for step in supposed.results if step.gives and step.gives not in reworks)
        self.results = {step: supposed.results[step] for step in held} | self.results

    def run_only(self, hooks: Collection[Callable[..., object]], about: Collection[int] | None = None) -> None:
        self.about = None if about is None else np.array(sorted(about), np.intp)
        for step in self.givers.get(None, ()):
            if step.function in hooks:
                self.finished(step)

    def ask(self, function: Callable[[Run], _Fact], fact: type[_Fact]) -> tuple[_Fact, list[Reason]]:
        """Runs a function of the core's as a hook would be: its fact and its doubts, or else the `Reason` raised."""
        result = self.finished(Step(function, own_rules.stable().edition, fact, Kind.CODE))
        if result.failure:
            raise result.failure
        return cast(_Fact, result.fact), [doubt.reason for doubt in result.doubts]

    def finished(self, step: Step) -> StepResult:
        if step not in self.results:
            self.results[step] = StepResult(step)
            self._execute(self.results[step])
        if not self.results[step].done:
            raise RuleError(f"{step.function.__name__} needs its own result, through the hooks that it asks.")
        return self.results[step]

    def _execute(self, result: StepResult) -> None:
        step = result.step
        try:
            fact = step.function(Run(self, result))
            if isinstance(step.gives, Purpose):
                fact = tuple(fact)
            elif not isinstance(fact, step.gives or type(None)):
                raise RuleError(f"{step.function.__name__} returned a {type(fact).__name__}.")
            result.fact = fact
        except Exception as fault:
            result.failure = result.reason_for(fault)
            # A hook that gives something is answered for by those that asked for it, unless it is at fault itself.
            passed_on = step.gives is not None and isinstance(fault, Reason | CannotAnalyse | Unstable)
            if result.failure.status is not Status.NOT_APPLICABLE and not passed_on:
                rule = own_rules.unfinished(step.edition.plugin, step.function.__name__, step.kind)
                result.findings.append(Findings.unanswered(rule, [WHOLE_BUILDING], result.failure))
        doubts = result.standing_doubts()
        self.findings += [doubted(findings, doubts) for findings in result.findings if len(findings)]
        result.done = True
