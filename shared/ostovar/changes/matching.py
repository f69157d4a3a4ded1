"""Pairs each check of one report with the check that answers the same question in another."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import count, repeat
from typing import NamedTuple

from ostovar.report.report import Report
from ostovar.rules.declaration import Rule
from ostovar.rules.findings import GRAVITY_OF, UNANSWERED, Findings, Status
from ostovar.text import Text


class Entry(NamedTuple):
    """One rule's result for one subject."""

    status: Status
    ratio: float | None
    block: Findings
    row: int

    @property
    def severity(self) -> tuple[int, float]:
        return GRAVITY_OF[self.status], -1.0 if self.ratio is None else self.ratio

    @property
    def subject(self) -> str:
        return self.block.subjects[self.row]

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
            # A ratio that a doubt has withdrawn is not one to compare.
            pairs = zip(block.status, block.ratio.tolist(), strict=True)
            ratios = [None if status in UNANSWERED or math.isnan(ratio) else ratio for status, ratio in pairs]
            rows = map(Entry, block.status, ratios, repeat(block), count())
            entries[block.rule.id].update(zip(block.subjects, rows, strict=True))
        return cls(report, {block.rule.id: block.rule for block in report.findings}, dict(entries))


def matched(old: Side, new: Side) -> Iterator[tuple[Rule, list[Pair]]]:
    """By the new report's rules, then by those that only the old one has. Of several old checks, the gravest counts."""
    pairs: dict[str, list[Pair]] = {}
    used: dict[str, set[str]] = defaultdict(set)
    for id, entries in new.entries.items():
        before: dict[str, Entry] = {}
        for other in _related(new.rules[id], old):
            own, also = old.entries[other.id], _other_names(old, other, new, new.rules[id])
            links = [(subject, subject) for subject in entries if subject in own]
            links += [
                (subject, name) for subject in also if subject in entries for name in also[subject] if name in own
            ]
            for subject, name in links:
                if subject not in before or own[name].severity > before[subject].severity:
                    before[subject] = own[name]
            used[other.id].update(name for _, name in links)
        pairs[id] = list(map(Pair, entries, map(before.get, entries), entries.values()))
    for id, entries in old.entries.items():
        left = (Pair(subject, entry, None) for subject, entry in entries.items() if subject not in used[id])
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
