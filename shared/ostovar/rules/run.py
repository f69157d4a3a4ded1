"""What a hook is given: the project, the analysis, other plugins' facts, and the means to record results."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace
from functools import cached_property
from typing import TYPE_CHECKING, Any, TypeVar, cast

from numpy.typing import ArrayLike

from ostovar.analysis import Masses, Response, Structure, Unstable, Variant
from ostovar.analysis.signless import SignlessLoad
from ostovar.arrays import Floats, Ints
from ostovar.model.building import Building
from ostovar.model.loads import LoadCase
from ostovar.model.notes import Gap, Notice
from ostovar.model.project import Project
from ostovar.model.settings import Settings
from ostovar.rules.charts import Checked
from ostovar.rules.codesets import CodeSet
from ostovar.rules.declaration import Edition, Rule
from ostovar.rules.design_response import DesignResponse, in_situation, static_cases
from ostovar.rules.doubts import Doubt, unsupported_by
from ostovar.rules.evaluation import Steps, Subjects, evaluate, judge
from ostovar.rules.facts import WITH_VERTICAL, Combination, DesignModel, Earthquake, Purpose, Situation
from ostovar.rules.findings import Findings, MissingData, NotApplicable, Reason, Status, Unsupported
from ostovar.rules.schedules import Schedule
from ostovar.rules.step_results import StepResult
from ostovar.rules.terms import RuleError
from ostovar.text import Text, say

if TYPE_CHECKING:
    from ostovar.rules.session import Session

_Fact = TypeVar("_Fact")
_WITH_SITUATIONS = (Purpose.STRENGTH, Purpose.ALLOWABLE, Purpose.LIMIT_STATE)


class Run:
    """One hook's view of a check.

    A result is no surer than what it rests on. A hook that touches the analysis, or needs a fact from a hook that
    did, takes on its doubts, and they are applied to everything that the hook records.
    """

    def __init__(self, _session: "Session", _result: StepResult) -> None:
        """Only the core makes one."""
        self._session, self._result = _session, _result

    @property
    def project(self) -> Project:
        return self._session.project

    @property
    def settings(self) -> Settings:
        return self.project.settings

    @property
    def code_set(self) -> CodeSet:
        return self._session.code_set

    @property
    def edition(self) -> Edition:
        """That for which this hook runs."""
        return self._result.step.edition

    @property
    def rules(self) -> Mapping[str, Rule]:
        """The rules in force, by id: for a hook that serves several editions."""
        return self._session.rules

    @property
    def on_trial(self) -> Ints | None:
        """While hints are tried, the members whose results are read: a checks hook may leave out all else."""
        return self._session.about

    @cached_property
    def tables(self) -> Mapping[str, Any]:
        """The tables of this hook's edition, as the code set amends them."""
        return self.code_set.tables_of(self.edition)

    def look_up(self, name: str, /, *arguments: str | float | bool | None) -> Any:
        """Calls one of `Edition.lookups` with the tables and these arguments.

        To go through a table in a hook makes every amendment of it a reason to check the building again. Through a
        lookup, only one that changes the answer is.
        """
        return self.code_set.look_up(self.edition, name, *arguments)

    @property
    def building(self) -> Building:
        """In a project with no building, asking for it ends the hook quietly."""
        if self.project.building is None:
            raise NotApplicable(say("The project has no model."))
        return self.project.building

    @cached_property
    def structure(self) -> Structure:
        """For modes and a pattern's own cases. Use `analyse` and `masses` here, which also heed the patterns' gaps."""
        structure = self._session.structure or Structure(self.building)
        self._doubt_gaps(structure.gaps)
        return structure

    def analyse(self, variant: Variant, cases: Sequence[LoadCase]) -> Response:
        """Each stiffness variant is factorised once, whichever plugins ask for it."""
        if signless := [case.name for case in cases if isinstance(case, SignlessLoad)]:
            raise Unsupported(say("Load {name} has no sign, and this check cannot take such a load.", name=signless[0]))
        self._doubt_patterns([*cases, variant.p_delta] if variant.p_delta else cases)
        return self.structure.analyse(variant, cases)

    def masses(self, weight: LoadCase) -> Masses:
        self._doubt_patterns([weight])
        return self.structure.masses(weight)

    def need(self, fact: type[_Fact]) -> _Fact:
        """A fact from the loads stage. The hook that gives it runs now, if it has not yet."""
        return cast(_Fact, self._given(self._session, fact, fact.__name__))

    def as_designed(self, fact: type[_Fact]) -> _Fact:
        """As `need`, under the code set of `designed_to`: so a re-check does not give an old school new bars.

        Only the fact and its doubts come back. What hooks record under the other set is not in the report.
        """
        session, codes = self._session.as_designed, self.settings.designed_to
        if session is None:
            unknown = say(
                "`designed_to` names {codes}, which is not an installed code set. Name one that is.", codes=codes
            )
            self.doubt(MissingData("designed_to", unknown), failures_stand=True)
            return self.need(fact)
        if session is not self._session:
            self.assume(
                say(
                    "What the project does not give was designed under {old}, then checked under {new}.",
                    old=session.code_set.name,
                    new=self.code_set.name,
                )
            )
        return cast(_Fact, self._given(session, fact, fact.__name__))

    def combinations(self, purpose: Purpose) -> tuple[Combination, ...]:
        return cast(tuple[Combination, ...], self._given(self._session, purpose, f"{purpose} combinations"))

    def design_combinations(self, purpose: Purpose) -> tuple[Combination, ...]:
        """The purpose's own, and those of the vertical earthquake where the edition keeps them apart."""
        vertical = WITH_VERTICAL.get(purpose)
        kept_apart = vertical is not None and vertical in self._session.givers
        return self.combinations(purpose) + (self.combinations(vertical) if vertical and kept_apart else ())

    def response(
        self, purpose: Purpose, variant: Variant | None = None, combinations: Sequence[Combination] | None = None
    ) -> DesignResponse:
        """The response to each combination of this purpose; by default, with the stiffness of the `DesignModel`.

        `combinations` replace the purpose's own, as when notional loads are added. The report lists them too.
        """
        variant = variant or self.need(DesignModel).variant
        asked = self.design_combinations(purpose) if combinations is None else tuple(combinations)
        cases, every = static_cases(asked), list(asked)
        solved: dict[Situation | None, Response] = {None: self.analyse(variant, cases)}
        for situation in self._situations(purpose, asked):
            if own := in_situation(situation, asked):
                every += own
                solved[situation] = self._analyse_part(situation, variant, cases)
        key = purpose, variant, asked
        if key not in self._session.responses:
            self._session.responses[key] = DesignResponse(self.building, every, solved)
        return self._session.responses[key]

    def parameters(self, rule: Rule) -> dict[str, float]:
        """The rule's own figures, as the code set amends them."""
        return self.code_set.parameters_of(rule)

    def evaluate(self, rule: Rule, /, **inputs: ArrayLike) -> dict[str, Floats]:
        """The rule's named steps for all cells. Nothing is recorded."""
        return evaluate(rule, **self._with_parameters(rule, inputs))

    def steps(self, rule: Rule, /, **inputs: ArrayLike) -> Mapping[str, Floats]:
        """As `evaluate`, but a step is computed only when it is read: for a search. Leave the inputs as they are."""
        return Steps(rule, self._with_parameters(rule, inputs))

    def check(self, rule: Rule, subjects: Subjects | Sequence[str], /, **inputs: ArrayLike) -> Findings:
        """Applies the rule and records each subject's governing result. Of two results for one, the graver is kept."""
        findings = judge(rule, subjects, **self._with_parameters(rule, inputs))
        self._result.findings.append(findings)
        return findings

    def skip(self, rule: Rule, subjects: Sequence[str], reason: Reason) -> None:
        """Records why the rule gives these subjects no answer."""
        self._result.findings.append(Findings.unanswered(rule, subjects, reason))

    @contextmanager
    def guard(self, rules: Rule | Iterable[Rule], subjects: Sequence[str]) -> Iterator[None]:
        """Whatever the block raises becomes these rules' result for these subjects, and the hook goes on."""
        try:
            yield
        except Exception as fault:
            reason = self._result.reason_for(fault)
            for rule in [rules] if isinstance(rules, Rule) else rules:
                self.skip(rule, subjects, reason)

    def doubt(self, reason: Reason, *, failures_stand: bool = False) -> None:
        """Nothing that this hook records passes, nor anything recorded by a hook that needs its fact."""
        if reason.status is Status.NOT_APPLICABLE:
            raise RuleError("A doubt is MissingData or Unsupported.")
        self._result.doubts.append(Doubt(reason, failures_stand))

    @property
    def in_doubt(self) -> bool:
        """Whether this hook's passes will be withdrawn: for a table that sums its results up."""
        return bool(self._result.standing_doubts())

    def allow_for(self, feature: str) -> None:
        """This hook has bounded the effect of a gap in the model, which then withdraws none of its results."""
        self._result.allowed_for.add(feature)

    def assume(self, assumption: Text) -> None:
        """Prints a choice that was made for missing input."""
        self._session.assumptions.append(assumption)

    def warn(self, kind: str, message: Text) -> None:
        self._session.notices.append(Notice(kind, message))

    def not_verified(self, topic: str, what: Text) -> None:
        """Lists something beside the verdict as outside it. `topic` is a stable word, such as `foundations`."""
        self._session.not_verified.setdefault(topic, what)

    def schedule(self, schedule: Schedule) -> None:
        """Adds a table to the report, or further rows to one of the same id."""
        if earlier := self._session.schedules.get(schedule.id):
            schedule = replace(earlier, rows=[*earlier.rows, *schedule.rows])
        if schedule.rows:
            self._session.schedules[schedule.id] = schedule

    def results(self, *rules: str) -> list[Checked]:
        """For a charts hook: what the rules of these ids computed. It takes on the doubts of those results."""
        found = []
        for result in self._session.results.values():
            blocks = [block for block in result.findings if block.rule.id in rules and block.values]
            self._result.doubts += result.standing_doubts() if blocks else ()
            found += [Checked(block, row) for block in blocks for row in range(len(block))]
        return found

    def made_of(self, subjects: Mapping[str, Sequence[int]]) -> None:
        """Says which walls (indices into `Building.areas`) some subjects, such as piers, are cut from.

        A wall counts as checked when a covering rule has answered for every subject that is cut from it.
        """
        self._session.wall_parts.update(subjects)

    def known_elsewhere_as(self, rule: Rule, subjects: Mapping[str, Sequence[str]]) -> None:
        """Says what other editions call this rule's subjects, so that a difference can match their checks."""
        self._session.other_names.setdefault(rule.id, {}).update({name: [*own] for name, own in subjects.items()})

    def _situations(self, purpose: Purpose, combinations: Sequence[Combination]) -> tuple[Situation, ...]:
        shaken = any(one.seismic for one in combinations) and Earthquake in self._session.givers
        return self.need(Earthquake).situations if shaken and purpose in _WITH_SITUATIONS else ()

    def _analyse_part(self, situation: Situation, whole: Variant, cases: Sequence[LoadCase]) -> Response:
        """A part that buckles alone does not take the whole structure's results with it."""
        variant, buckled = situation.variant(self.building, whole), self._session.buckled
        if (situation, whole) not in buckled:
            try:
                return self.analyse(variant, cases)
            except Unstable as fault:
                buckled[situation, whole] = fault.message
        cause = buckled[situation, whole]
        message = say(
            "In the situation '{name}', P-delta had to be left out. {cause}", name=situation.name, cause=cause
        )
        self.doubt(Unsupported(message), failures_stand=True)
        return self.analyse(replace(variant, p_delta=None), cases)

    def _with_parameters(self, rule: Rule, inputs: Mapping[str, ArrayLike]) -> dict[str, ArrayLike]:
        if clash := inputs.keys() & rule.parameters.keys():
            raise RuleError(f"Rule {rule.id}: {', '.join(sorted(clash))} is the code set's to give.")
        return {**self.parameters(rule), **inputs}

    def _given(self, session: "Session", key: type | Purpose, name: str) -> object:
        givers = session.givers.get(key)
        if not givers:
            raise Unsupported(say("No plugin gives {what} under {codes}.", what=name, codes=session.code_set.name))
        if len(givers) > 1:
            raise RuleError(f"More than one hook gives {name}.")
        giver = session.finished(givers[0])
        self._result.doubts += [doubt for doubt in giver.doubts if doubt not in self._result.doubts]
        if giver.failure:
            raise giver.failure
        return giver.fact

    def _doubt_gaps(self, gaps: Sequence[Gap]) -> None:
        if gaps:
            self._result.doubts.append(Doubt(unsupported_by(gaps), features=frozenset(gap.feature for gap in gaps)))

    def _doubt_patterns(self, cases: Sequence[LoadCase]) -> None:
        used = dict.fromkeys(name for case in cases for name, factor in case.patterns.items() if factor)
        self._doubt_gaps([gap for name in used if (gap := self.building.patterns[name].gap)])
