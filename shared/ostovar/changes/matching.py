"""Pairs each check of one report with the check that answers the same question in another."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ostovar.report.report import Report
from ostovar.rules.declaration import Rule
from ostovar.rules.findings import GRAVITY_OF, Findings, Status
from ostovar.text import Text


class Entry(NamedTuple):
    """One rule's result for one subject."""

    status: Status
    ratio: float
    block: Findings
    row: int

    @property
    def severity(self) -> tuple[int, float]:
        return GRAVITY_OF[self.status], -1.0 if math.isnan(self.ratio) else self.ratio

    @property
    def message(self) -> Text | None:
        return self.block.message[self.row]

    @property
    def values(self) -> dict[str, float]:
        return {name: float(column[self.row]) for name, column in self.block.values.items()}


class Pair(NamedTuple):
    subject: str
    before: Entry | None
    after: Entry | None


@dataclass(frozen=True)
class Side:
    """A report's checks, by rule and subject."""

    report: Report
    rules: Mapping[str, Rule]
    entries: Mapping[str, Mapping[str, Entry]]

    @classmethod
    def of(cls, report: Report) -> "Side":
        entries: dict[str, dict[str, Entry]] = defaultdict(dict)
        for block in report.findings:
            rows = enumerate(zip(block.subjects, block.status, block.ratio.tolist(), strict=True))
            entries[block.rule.id] |= {name: Entry(status, ratio, block, row) for row, (name, status, ratio) in rows}
        return cls(report, {block.rule.id: block.rule for block in report.findings}, dict(entries))


def matched(old: Side, new: Side) -> Iterator[tuple[Rule, list[Pair]]]:
    """By the new report's rules, then by those that only the old one has. Of several old checks, the gravest counts."""
    pairs: dict[str, list[Pair]] = {}
    used: set[tuple[str, str]] = set()
    for id, entries in new.entries.items():
        related = _related(new.rules[id], old)
        names = {other.id: _other_names(old, other, new, new.rules[id]) for other in related}
        pairs[id] = []
        for subject, after in entries.items():
            found = [
                (other, name)
                for other, also in names.items()
                for name in (subject, *also.get(subject, ()))
                if name in old.entries[other]
            ]
            used.update(found)
            pairs[id].append(Pair(subject, _gravest([old.entries[other][name] for other, name in found]), after))
    for id, entries in old.entries.items():
        left = (Pair(subject, before, None) for subject, before in entries.items() if (id, subject) not in used)
        pairs.setdefault(id, []).extend(left)
    return ((new.rules.get(id) or old.rules[id], own) for id, own in pairs.items() if own)


def _related(rule: Rule, old: Side) -> list[Rule]:
    return [
        other
        for other in old.rules.values()
        if other.id == rule.id
        or (
            (other.id in rule.traits.counterparts or rule.id in other.traits.counterparts)
            and other.edition.id != rule.edition.id
        )
    ]


def _other_names(old: Side, before: Rule, new: Side, after: Rule) -> Mapping[str, Sequence[str]]:
    """For each new subject, what the old edition calls it. Either report may say."""
    if before.edition.id == after.edition.id:
        return {}
    names = {subject: list(others) for subject, others in new.report.other_names.get(after.id, {}).items()}
    for subject, others in old.report.other_names.get(before.id, {}).items():
        for other in others:
            names.setdefault(other, []).append(subject)
    return names


def _gravest(entries: Sequence[Entry]) -> Entry | None:
    return entries[0] if len(entries) == 1 else max(entries, key=lambda entry: entry.severity, default=None)
