"""Doubts: reasons why results that rest on something cannot stand as they were computed."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from ostovar.model.notes import Gap
from ostovar.rules.findings import Findings, Reason, Status, Unsupported
from ostovar.text import joined


@dataclass(frozen=True, eq=False)
class Doubt:
    reason: Reason
    failures_stand: bool = False
    """True when what is lacking could only make things worse, as a missing load does."""
    features: frozenset[str] = frozenset()
    """Those of the gaps that it comes from, if it comes from gaps."""


def unsupported_by(gaps: Sequence[Gap]) -> Unsupported:
    return Unsupported(joined(dict.fromkeys(gap.message for gap in gaps), " "))


def doubted(findings: Findings, doubts: Sequence[Doubt]) -> Findings:
    """The findings with every pass withdrawn, and the failures too unless they stand. Their figures are kept."""
    if not doubts:
        return findings
    doubt = min(doubts, key=lambda doubt: doubt.failures_stand)
    withdrawn = {Status.PASS} if doubt.failures_stand else {Status.PASS, Status.FAIL, Status.INFO}
    if findings.values:
        # It was the doubtful figures that said the rule does not apply.
        withdrawn.add(Status.NOT_APPLICABLE)
    if withdrawn.isdisjoint(findings.status):
        return findings
    pairs = zip(findings.status, findings.message, strict=True)
    return replace(
        findings,
        status=[doubt.reason.status if status in withdrawn else status for status in findings.status],
        message=[doubt.reason.message if status in withdrawn else message for status, message in pairs],
        missing_field=findings.missing_field or doubt.reason.field,
    )
