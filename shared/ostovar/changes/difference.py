"""The difference between two reports of one building: under two code sets, or of two revisions."""

import math
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from enum import StrEnum
from typing import Any, NamedTuple

from ostovar.changes.causes import Cause, find_causes
from ostovar.changes.figures import differ, explain
from ostovar.changes.matching import Entry, Pair, Side, matched
from ostovar.report.report import Report, Verdict
from ostovar.rules.declaration import Kind, Rule
from ostovar.rules.findings import UNANSWERED, Status
from ostovar.text import LANGUAGES, Text, say

FORMAT = 1
Json = dict[str, Any]
_MOST_REASONS = 3


class Change(StrEnum):
    """What became of one check, from the gravest down. A check that has no limit or does not apply counts as absent."""

    NEWLY_FAILING = "newly_failing"
    """It fails, and did not: it passed, had no answer, or was absent."""
    NO_LONGER_ANSWERED = "no_longer_answered"
    """It failed, and now has no answer. Nothing shows that it was mended."""
    NEWLY_UNANSWERED = "newly_unanswered"
    """It passed or was absent, and now has no answer."""
    FAILURE_GONE = "failure_gone"
    """It failed, and is absent now. That is not a pass."""
    STILL_FAILING = "still_failing"
    NEWLY_PASSING = "newly_passing"
    """It failed, and passes."""
    NEWLY_ANSWERED = "newly_answered"
    """It had no answer, and now passes or gives its result."""
    REMOVED = "removed"
    """It passed or had no answer, and is absent now."""
    ADDED = "added"
    """It was absent, and passes."""


LABELS: dict[str, Text] = {
    Change.NEWLY_FAILING: say("Newly failing"),
    Change.NO_LONGER_ANSWERED: say("Failed, now unanswered"),
    Change.NEWLY_UNANSWERED: say("Newly unanswered"),
    Change.FAILURE_GONE: say("Failed, no longer checked"),
    Change.STILL_FAILING: say("Still failing"),
    Change.NEWLY_PASSING: say("Newly passing"),
    Change.NEWLY_ANSWERED: say("Newly answered"),
    Change.REMOVED: say("No longer checked"),
    Change.ADDED: say("Newly checked, and passing"),
}
_RANK = {change: rank for rank, change in enumerate(Change)}


class Outcome(NamedTuple):
    """One side of a difference."""

    codes: str
    verdict: Verdict
    audit: Verdict
    not_verified: tuple[str, ...]
    ratio: float | None
    """The largest among its checks of kind `code`. None if that is within 1 while a member's check is unanswered."""
    failing: int
    unanswered: int


class CheckChange(NamedTuple):
    """A status or a ratio is None on the side that has none."""

    subject: str
    change: Change
    before: Status | None
    after: Status | None
    ratio_before: float | None
    ratio_after: float | None


@dataclass(frozen=True)
class RuleChange:
    """A rule in which a status changed, a check still fails, or the largest ratio moved."""

    rule: str
    title: Text
    kind: Kind
    rule_before: str | None
    """The id of the rule that answered the question in the old report."""
    clause_before: str | None
    clause_after: str | None
    ratio_before: float | None
    ratio_after: float | None
    """The largest of all its subjects."""
    checks: Sequence[CheckChange]
    """The worst first."""
    why: Sequence[Text]
    """Of the worst check: the figures that moved, or the reasons why there is no answer."""

    @property
    def counts(self) -> dict[str, int]:
        """By `Change`, leaving out those with none."""
        return dict(Counter(check.change.value for check in self.checks))


@dataclass(frozen=True)
class Difference:
    project_id: str
    name: str
    before: Outcome
    after: Outcome
    why: Sequence[Cause]
    """The root cause first: editions, amendments, versions, the model; then the demands that follow from them."""
    rules: Sequence[RuleChange]
    """Those of kind `code` first, and the worst first among them."""

    @property
    def counts(self) -> dict[str, int]:
        """How many checks of kind `code` had each `Change`."""
        found = Counter(check.change for rule in self.rules if rule.kind is Kind.CODE for check in rule.checks)
        return {change.value: found[change] for change in Change}

    @property
    def changed(self) -> bool:
        """Whether the verdict changed, or the status of a check of kind `code`."""
        moved = any(count for change, count in self.counts.items() if change != Change.STILL_FAILING)
        return moved or self.before.verdict != self.after.verdict

    @property
    def headline(self) -> Text | None:
        """The one cause to show in a list: an amendment, a revision or the demand that moved; else the first."""
        telling = (cause for cause in self.why if cause.kind in ("amendment", "model", "demand"))
        cause = next(telling, self.why[0] if self.why else None)
        return cause.text if cause else None

    def summary(self) -> Json:
        """Under 2 kB of plain JSON values, for a database row or a webhook. `sum_summaries` adds these up."""
        failing = {rule.rule: rule.counts.get(Change.NEWLY_FAILING) for rule in self.rules if rule.kind is Kind.CODE}
        return {
            "before": self.before.verdict,
            "after": self.after.verdict,
            "changed": self.changed,
            "ratio_before": self.before.ratio,
            "ratio_after": self.after.ratio,
            "counts": self.counts,
            "newly_failing_rules": {rule: count for rule, count in failing.items() if count},
            "headline": _both(self.headline) if self.headline else None,
        }

    def as_dict(self, most: int | None = None) -> Json:
        """All of it as plain JSON values; each text is `{"en": ..., "fa": ...}`. docs/changes.md lists the fields.

        `most` limits the checks that are listed for one rule, the worst being kept. The counts stay whole.
        """
        return {
            "format": FORMAT,
            "project": {"id": self.project_id, "name": self.name},
            **self.summary(),
            "old": self.before._asdict() | {"not_verified": list(self.before.not_verified)},
            "new": self.after._asdict() | {"not_verified": list(self.after.not_verified)},
            "why": [{"kind": cause.kind, "rule": cause.rule, "text": _both(cause.text)} for cause in self.why],
            "rules": [_rule_as_dict(rule, most) for rule in self.rules],
            "labels": {change.value: _both(LABELS[change]) for change in Change},
        }


def diff(old: Report, new: Report) -> Difference:
    """What changed from one report to the other, and why. It needs no plugin: the reports hold all."""
    before, after = Side.of(old), Side.of(new)
    rules = [found for rule, pairs in matched(before, after) if (found := _rule_change(rule, pairs))]
    rules.sort(key=_gravity)
    return Difference(new.project_id, new.name, _outcome(before), _outcome(after), find_causes(before, after), rules)


def _change(before: Status | None, after: Status | None) -> Change | None:
    if before is Status.FAIL:
        if after in UNANSWERED:
            return Change.NO_LONGER_ANSWERED
        return {Status.FAIL: Change.STILL_FAILING, Status.PASS: Change.NEWLY_PASSING, None: Change.FAILURE_GONE}[
            after if after in (Status.FAIL, Status.PASS) else None
        ]
    if after is Status.FAIL:
        return Change.NEWLY_FAILING
    if after in UNANSWERED:
        return None if before in UNANSWERED else Change.NEWLY_UNANSWERED
    if before in UNANSWERED:
        return Change.NEWLY_ANSWERED if after in (Status.PASS, Status.INFO) else Change.REMOVED
    if (before is Status.PASS) == (after is Status.PASS):
        return None
    return Change.ADDED if after is Status.PASS else Change.REMOVED


_CHANGES = {(before, after): _change(before, after) for before in (*Status, None) for after in (*Status, None)}


def _rule_change(rule: Rule, pairs: Sequence[Pair]) -> RuleChange | None:
    found: list[tuple[CheckChange, Pair]] = []
    for pair in pairs:
        subject, before, after = pair
        statuses = before.status if before else None, after.status if after else None
        if change := _CHANGES[statuses]:
            found.append((CheckChange(subject, change, *statuses, _ratio(before), _ratio(after)), pair))
    found.sort(key=lambda one: (_RANK[one[0].change], -(one[0].ratio_after or one[0].ratio_before or 0)))
    was, now = _largest(pair.before for pair in pairs), _largest(pair.after for pair in pairs)
    if not found and not differ(was or 0, now or 0):
        return None
    shown = [pair for _, pair in found] + list(pairs)
    old_rule = next((pair.before.block.rule for pair in shown if pair.before), None)
    return RuleChange(
        rule.id, rule.title, rule.kind,
        rule_before=old_rule.id if old_rule else None,
        clause_before=old_rule.clause if old_rule else None,
        clause_after=rule.clause if any(pair.after for pair in pairs) else None,
        ratio_before=was, ratio_after=now, checks=[check for check, _ in found], why=_why(found),
    )  # fmt: skip


def _why(found: Sequence[tuple[CheckChange, Pair]]) -> list[Text]:
    unanswered = (after.message for _, (_, _, after) in found if after and after.status in UNANSWERED)
    reasons = [message for message in dict.fromkeys(unanswered) if message][:_MOST_REASONS]
    if not found or found[0][0].after not in (Status.FAIL, Status.PASS):
        return reasons
    check, (subject, before, after) = found[0]
    told = []
    if check.change is Change.NEWLY_FAILING and check.before in (None, Status.NOT_APPLICABLE, Status.INFO):
        told.append(say("This check was not made before."))
    elif before and after and (figures := explain(before, after)):
        told.append(say("{title}: {change}", title=subject, change=figures))
    if after and after.message and after.status is Status.FAIL:
        told.append(after.message)
    return told + reasons


def _ratio(entry: Entry | None) -> float | None:
    return entry.ratio if entry else None


def _largest(entries: Iterable[Entry | None]) -> float | None:
    return max([entry.ratio for entry in entries if entry and entry.ratio is not None], default=None)


def _gravity(rule: RuleChange) -> tuple[int, int, float]:
    worst = _RANK[rule.checks[0].change] if rule.checks else len(_RANK)
    # A requirement has no ratio, and to break it is as bad as any excess.
    unmeasured = math.inf if rule.checks and rule.checks[0].after is Status.FAIL else 0.0
    return list(Kind).index(rule.kind), worst, -(rule.ratio_after or rule.ratio_before or unmeasured)


def _outcome(side: Side) -> Outcome:
    report = side.report
    entries = [one for id, own in side.entries.items() if side.rules[id].kind is Kind.CODE for one in own.values()]
    counts = Counter(entry.status for entry in entries)
    unanswered = sum(counts[status] for status in UNANSWERED)
    ratio = _largest(entries)
    # What is left would look like a building that has become safer.
    if (ratio or 0) <= 1 and any(one.status in UNANSWERED and one.subject in report.sections for one in entries):
        ratio = None
    failing = counts[Status.FAIL]
    return Outcome(report.codes, report.verdict, report.audit, report.not_verified, ratio, failing, unanswered)


def _both(text: Text) -> Mapping[str, str]:
    return {language: text.say(language) for language in LANGUAGES}


def _rule_as_dict(rule: RuleChange, most: int | None) -> Json:
    return vars(rule) | {
        "title": _both(rule.title),
        "kind": rule.kind.value,
        "counts": rule.counts,
        "why": [_both(text) for text in rule.why],
        "checks": [
            dict(
                zip(
                    CheckChange._fields,
                    (subject, change.value, was and was.value, now and now.value, *ratios),
                    strict=True,
                )
            )
            for subject, change, was, now, *ratios in rule.checks[:most]
        ],
    }
