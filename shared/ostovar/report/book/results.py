"""A report's checks, gathered by rule and ready for print."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from ostovar.report import labels
from ostovar.report.book.blocks import Mark
from ostovar.report.book.keywords import in_persian
from ostovar.report.report import Report
from ostovar.report.unit_systems import UnitSystem
from ostovar.report.working import shown_ratio
from ostovar.rules.declaration import Kind, Rule
from ostovar.rules.evaluation import LARGEST_RATIO
from ostovar.rules.findings import Findings, Status
from ostovar.rules.guides import Chapter
from ostovar.rules.hints import Hint
from ostovar.text import Language, Text


class Result(NamedTuple):
    """One check."""

    severity: tuple[int, float]
    subject: str
    status: Status
    block: Findings
    at: int

    @property
    def ratio(self) -> float:
        return float(self.block.ratio[self.at])

    @property
    def message(self) -> Text | None:
        return self.block.message[self.at]

    @property
    def values(self) -> dict[str, float]:
        return {name: float(column[self.at]) for name, column in self.block.values.items()}

    @property
    def shown_ratio(self) -> str:
        ratio = self.ratio
        return "" if math.isnan(ratio) else f"≥\u00a0{ratio:.0f}" if ratio >= LARGEST_RATIO else shown_ratio(ratio)


@dataclass(frozen=True, eq=False)
class Results:
    """Those of one rule, in the report's order."""

    rule: Rule
    rows: Sequence[Result]

    @cached_property
    def worst(self) -> Result:
        return max(self.rows, key=lambda row: row.severity)

    @cached_property
    def counts(self) -> Counter[Status]:
        return Counter(row.status for row in self.rows)

    @property
    def fails(self) -> bool:
        return self.worst.status is Status.FAIL

    @property
    def is_info(self) -> bool:
        return self.rule.formula is not None and self.rule.formula.form == "info"


@dataclass(frozen=True, eq=False)
class Source:
    """What every chapter is written from."""

    report: Report
    language: Language
    units: UnitSystem

    @cached_property
    def results(self) -> dict[str, Results]:
        rows: dict[str, list[Result]] = defaultdict(list)
        for block in self.report.findings:
            columns = zip(block.severity(), block.subjects, block.status, strict=True)
            rows[block.rule.id] += [Result(*own, block, at) for at, own in enumerate(columns)]
        return {id: Results(own[0].block.rule, own) for id, own in rows.items() if own}

    @cached_property
    def remedies(self) -> dict[str, Text | None]:
        return {id: remedy for topic in self.report.particulars.topics for id, remedy in topic.rules.items()}

    @cached_property
    def _of_members(self) -> set[str]:
        return {
            id for topic in self.report.particulars.topics if topic.chapter is Chapter.MEMBERS for id in topic.rules
        }

    def hint_for(self, block: Findings, at: int) -> Hint | None:
        """Another section does not mend a connection, though the member is its subject too."""
        rule = block.rule
        is_own = block.status[at] is Status.FAIL and rule.kind is Kind.CODE and rule.id in self._of_members
        hint = self.report.hints.get(block.subjects[at]) if is_own else None
        return hint if hint and hint.answers(rule.id) else None

    def told(self, text: Text | None) -> str:
        return text.say(self.language) if text else ""

    def title(self, rule: Rule) -> str:
        """With its kind, where it does not decide the verdict."""
        kind = labels.KIND.get(rule.kind)
        return self.told(rule.title) + (f" ({self.told(kind)})" if kind else "")

    def mark(self, status: str) -> Mark:
        return Mark(status, self.told(labels.STATUS[status]))

    @cached_property
    def _storeys(self) -> set[str]:
        return {storey.name for storey in self.report.geometry.storeys} if self.report.geometry else set()

    def named(self, subject: str) -> str:
        is_kept = self.language != "fa" or subject in self.report.sections
        return subject if is_kept else in_persian(subject, self._storeys)

    def kept(self, label: str) -> str:
        """A label or a number that keeps its own order inside Persian words."""
        return f"\u2066{label}\u2069" if self.language == "fa" else label

    def counted(self, title: Text, count: int) -> str:
        """The mark keeps the count after a Persian title that ends in Latin letters."""
        return self.told(title) + "\u200f" * (self.language == "fa") + f" ({count})"

    def listed(self, words: Iterable[str]) -> str:
        return ("؛ " if self.language == "fa" else "; ").join(words)


def by_storey(subjects: Iterable[str]) -> str:
    """`1/A1, A2; 2/A1`: each storey is named once."""
    labels: dict[str, list[str]] = defaultdict(list)
    for subject in subjects:
        storey, slash, label = subject.partition("/")
        labels[storey + slash if slash else ""].append(label if slash else subject)
    return "; ".join(storey + ", ".join(own) for storey, own in labels.items())
