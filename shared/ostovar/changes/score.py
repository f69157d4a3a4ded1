"""The retrofit score: which schools to look at first. It is not an assessment of an existing building."""

import math
from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from ostovar.report.report import Report
from ostovar.rules.declaration import Kind, Rule
from ostovar.rules.findings import UNANSWERED, Status
from ostovar.rules.traits import Failure
from ostovar.text import LANGUAGES, Text, say

FORMAT = 1
WEIGHTS = {
    Failure.BRITTLE: 1.0, Failure.SYSTEM: 0.9, Failure.DETAILING: 0.6, Failure.DUCTILE: 0.5, Failure.SERVICE: 0.2,
}  # fmt: skip
FAILURES: dict[str, Text] = {
    Failure.BRITTLE: say("Brittle"),
    Failure.SYSTEM: say("Whole structure"),
    Failure.DETAILING: say("Seismic detailing"),
    Failure.DUCTILE: say("Ductile"),
    Failure.SERVICE: say("Serviceability"),
}
AT_LIMIT, FULL_RATIO, UNMEASURED_RATIO = 0.4, 2.0, 1.5
"""The excess rises from `AT_LIMIT` to 1 at `FULL_RATIO`. A broken requirement counts as `UNMEASURED_RATIO`."""
UNKNOWN_SEVERITY = 0.5
HIGHEST_HAZARD, TYPICAL_PUPILS = 0.35, 300

NOT_AN_ASSESSMENT = say(
    "The score is not an assessment of an existing building. It comes from checking the design's model against a "
    "code for new buildings, and knows nothing of what was built, of its materials today, or of damage. It says only "
    "which schools to assess first."
)
METHOD: tuple[tuple[Text, Text], ...] = (
    (say("Score"), say("100 × severity × (1 + extent) / 2 × hazard × exposure. A building that passes has 0.")),
    (
        say("Severity"),
        say(
            "Weight × excess, of the failing check that scores highest. The excess is {least:g} at a ratio of 1, and "
            "rises evenly to 1 at a ratio of {full:g}. A broken requirement that has no ratio counts as {ratio:g}.",
            least=AT_LIMIT,
            full=FULL_RATIO,
            ratio=UNMEASURED_RATIO,
        ),
    ),
    *((FAILURES[failure], say("Weight {weight:g}.", weight=weight)) for failure, weight in WEIGHTS.items()),
    (
        say("Extent"),
        say(
            "The share of the members that fail a check. Any other part that fails, such as a footing, counts as a "
            "member. It is 1 for a check of the structure as a whole, such as drift."
        ),
    ),
    (
        say("Incomplete"),
        say(
            "What was not checked is not taken as safe. A building with unanswered checks scores at least as one of "
            "severity {severity:g}, whose extent is the share of its members without an answer, or 1 if no member was "
            "checked. Its true score may be higher.",
            severity=UNKNOWN_SEVERITY,
        ),
    ),
    (
        say("Hazard"),
        say("The design ground acceleration over {most:g} g. Where it is not known, 1.", most=HIGHEST_HAZARD),
    ),
    (
        say("Exposure"),
        say(
            "The square root of the pupils over {typical}, so that a small school is not lost below the large ones. "
            "Where they are not given, 1.",
            typical=TYPICAL_PUPILS,
        ),
    ),
)


class _Fault(NamedTuple):
    severity: float
    ratio: float
    rule: Rule
    subject: str


def retrofit_need(report: Report) -> dict[str, Any]:
    """The report's part of the score, as plain JSON values: store it, and give it to `retrofit_score` later.

    | key | what |
    |---|---|
    | `base` | the score for a school of 300 pupils |
    | `verdict`, `complete` | `complete` is false when checks are unanswered, so that the score may be too low |
    | `not_verified` | what the verdict does not cover |
    | `severity`, `extent` | each from 0 to 1 |
    | `hazard` | the design ground acceleration in g, or None |
    | `rule`, `title`, `failure`, `ratio` | of the check that governs; None when none fails |
    | `members`, `failing_members`, `failing_checks`, `unanswered_checks` | counts |
    """
    faults, verdict = list(_faults(report)), report.verdict
    blocks = [block for block in report.findings if block.rule.kind is Kind.CODE]
    members = {*report.sections, *(_whole(name) for block in blocks if block.rule.covers for name in block.subjects)}
    unanswered = [
        _whole(subject)
        for block in blocks
        if not UNANSWERED.isdisjoint(block.status)
        for subject, status in zip(block.subjects, block.status, strict=True)
        if status in UNANSWERED
    ]
    failing = {fault.subject for fault in faults}
    share = len(failing) / (len(members | failing) or 1)

    def extent_of(fault: _Fault) -> float:
        return 1.0 if fault.rule.traits.failure is Failure.SYSTEM and fault.subject not in report.sections else share

    worst = max(faults, key=lambda fault: (fault.severity * (1 + extent_of(fault)), fault.ratio), default=None)
    cases = [(worst.severity, extent_of(worst))] if worst else []
    if not (complete := not unanswered and verdict != "incomplete"):
        checked = any(block.rule.covers and {Status.PASS, Status.FAIL} & set(block.status) for block in blocks)
        cases.append((UNKNOWN_SEVERITY, len(members & set(unanswered)) / len(members) if members and checked else 1.0))
    severity, extent = max(cases, key=lambda case: case[0] * (1 + case[1]), default=(0.0, 0.0))
    hazard = _hazard(report)
    return {
        "format": FORMAT,
        "base": 100 * severity * (1 + extent) / 2 * (hazard / HIGHEST_HAZARD if hazard else 1),
        "verdict": verdict,
        "complete": complete,
        "not_verified": list(report.not_verified),
        "severity": severity,
        "extent": extent,
        "hazard": hazard,
        "rule": worst.rule.id if worst else None,
        "title": {language: worst.rule.title.say(language) for language in LANGUAGES} if worst else None,
        "failure": _failure(worst.rule).value if worst else None,
        "ratio": worst.ratio if worst and worst.ratio else None,
        "members": len(members),
        "failing_members": len(failing & members),
        "failing_checks": report.count(Status.FAIL),
        "unanswered_checks": len(unanswered),
    }


def retrofit_score(need: Report | Mapping[str, Any], pupils: float | None = None) -> float:
    """From a report, or from its `retrofit_need`. The higher, the sooner; 100 is the worst case with 300 pupils."""
    base: float = (retrofit_need(need) if isinstance(need, Report) else need)["base"]
    return base * exposure(pupils)


def exposure(pupils: float | None) -> float:
    """A number of pupils that is not given, or not above 0, counts as the typical one."""
    return math.sqrt(pupils / TYPICAL_PUPILS) if pupils and 0 < pupils < math.inf else 1.0


def _whole(subject: str) -> str:
    """The member of a part such as `1/A1:splice`."""
    return subject.partition(":")[0]


def _failure(rule: Rule) -> Failure:
    return rule.traits.failure or Failure.BRITTLE


def _faults(report: Report) -> Iterator[_Fault]:
    """A failure that a doubt has withdrawn counts too: its figures are all that is known."""
    for block in report.findings:
        if block.rule.kind is not Kind.CODE or {Status.FAIL, *UNANSWERED}.isdisjoint(block.status):
            continue
        weight = WEIGHTS[_failure(block.rule)]
        for subject, status, ratio in zip(block.subjects, block.status, block.ratio.tolist(), strict=True):
            if status is Status.FAIL or (status in UNANSWERED and ratio > 1 + 1e-9):
                over = min((UNMEASURED_RATIO if math.isnan(ratio) else ratio) - 1, FULL_RATIO - 1) / (FULL_RATIO - 1)
                severity = weight * (AT_LIMIT + (1 - AT_LIMIT) * over)
                yield _Fault(severity, 0.0 if math.isnan(ratio) else ratio, block.rule, _whole(subject))


def _hazard(report: Report) -> float | None:
    columns = (block.values.get(block.rule.traits.hazard) for block in report.findings)
    return max((A for column in columns if column is not None for A in column.tolist() if A > 0), default=None)
