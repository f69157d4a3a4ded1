"""The first page: the verdict, its scope, the worst findings and what to do about each."""

from collections.abc import Iterator, Sequence

from ostovar.report import labels
from ostovar.report.book.blocks import Banner, Block, Cell, Head, Heading, Mark, Paragraph, Table, Target
from ostovar.report.book.omissions import causes_of
from ostovar.report.book.results import Results, Source
from ostovar.report.book.worked import remedy_for
from ostovar.report.topics import topic_title
from ostovar.rules.declaration import Kind
from ostovar.rules.findings import STATUSES, UNANSWERED, Status
from ostovar.rules.guides import Chapter
from ostovar.text import Text, say

WORST_LISTED = 10
"""Kinds of failure with their remedies. The others are named after them."""


def verdict_blocks(source: Source) -> Iterator[Block]:
    report, told = source.report, source.told
    counted = [(status, report.count(status)) for status in STATUSES[::-1][: len(UNANSWERED) + 2]]
    tally = [Mark(status, f"{source.mark(status).text}: {count}") for status, count in counted if count]
    if any(one.rule.kind is Kind.AUDIT for one in source.results.values()):
        tally.append(Mark(report.audit, f"{told(labels.KIND[Kind.AUDIT])}: {source.mark(report.audit).text}"))
    yield Banner(source.mark(report.verdict), told(labels.VERDICT[report.verdict]), tally)
    if report.not_verified:
        yield Heading(told(say("Not verified, and outside this verdict")))
        yield Paragraph(source.listed(told(topic_title(topic)) for topic in report.not_verified) + ".")

    code = [one for one in source.results.values() if one.rule.kind is Kind.CODE]
    failing = _worst_first(source, [one for one in code if one.fails])
    if failing:
        yield Heading(told(say("The worst findings, and what to do")))
        yield _findings(source, failing[:WORST_LISTED])
        yield from _named(source, say("These fail too"), failing[WORST_LISTED:])
    yield from _unanswered(source, code, room=max(WORST_LISTED - len(failing), 0))
    if report.verdict == "pass":
        yield from _nearest(source, code)
    for kind in (Kind.AUDIT, Kind.ADVICE):
        lead = say("{kind}: findings that do not decide the verdict", kind=labels.KIND[kind])
        yield from _named(source, lead, [one for one in source.results.values() if one.rule.kind is kind and one.fails])


def _worst_first(source: Source, failing: Sequence[Results]) -> list[Results]:
    """An unstable structure, then members' strength, then the building as a whole, then the rest; each by its ratio."""
    topics = source.report.particulars.topics
    whole = {id for topic in topics if topic.chapter in (Chapter.SEISMIC, Chapter.ANALYSIS) for id in topic.rules}

    def weight(one: Results) -> tuple[bool, bool, bool, float]:
        return one.rule.formula is None, one.rule.covers, one.rule.id in whole, one.worst.severity[1]

    return sorted(failing, key=weight, reverse=True)


def _findings(source: Source, failing: Sequence[Results]) -> Table:
    told = source.told
    heads = [
        Head(told(say("Check"))),
        Head(told(say("Failing")), "number"),
        Head(told(say("Worst")), "label"),
        Head(told(say("Ratio")), "number"),
        Head(told(say("What to do"))),
    ]
    rows: list[Sequence[Cell]] = []
    for one in failing:
        worst = one.worst
        cause = "" if worst.shown_ratio else told(worst.message)
        share = f"{one.counts[Status.FAIL]}/{len(one.rows) - one.counts[Status.NOT_APPLICABLE]}"
        advice = f"{cause} {told(remedy_for(source, worst))}".lstrip()
        rows.append(
            (
                told(one.rule.title),
                share,
                source.named(worst.subject),
                Mark(Status.FAIL, worst.shown_ratio or "✗"),
                advice,
            )
        )
    return Table(heads, rows, targets=[Target(one.rule.id, one.worst.subject) for one in failing])


def _named(source: Source, lead: Text, failing: Sequence[Results]) -> Iterator[Block]:
    if failing:
        names = (source.counted(one.rule.title, one.counts[Status.FAIL]) for one in failing)
        yield Heading(source.told(lead), level=3)
        yield Paragraph(f"{source.listed(names)}.", aside=True)


def _unanswered(source: Source, code: Sequence[Results], room: int) -> Iterator[Block]:
    told, causes = source.told, causes_of(code)
    if not causes:
        return
    yield Heading(told(say("Checks that could not be made")))
    listed = causes[: max(room, 1)]
    heads = Head(told(say("Status"))), Head(told(say("Count")), "number"), Head(told(say("Cause, and what to do")))
    yield Table(heads, [(source.mark(one.status), str(len(one.rows)), told(one.message)) for one in listed])
    if left := causes[len(listed) :]:
        more = say(
            "Other causes: {causes}, for {checks} checks. The chapter on what was not checked lists them.",
            causes=len(left),
            checks=sum(len(one.rows) for one in left),
        )
        yield Paragraph(told(more), aside=True)


def _nearest(source: Source, code: Sequence[Results]) -> Iterator[Block]:
    """Bars that Ostovar chose just meet their limits, so members' strength comes first."""
    told, rated = source.told, [one for one in code if one.worst.shown_ratio]
    nearest = sorted(rated, key=lambda one: (one.rule.covers, one.worst.ratio), reverse=True)[:WORST_LISTED]
    heads = Head(told(say("Check"))), Head(told(say("Governing")), "label"), Head(told(say("Ratio")), "number")
    rows = [(told(one.rule.title), source.named(one.worst.subject), one.worst.shown_ratio) for one in nearest]
    yield Heading(told(say("Members' strength, and the checks nearest their limits")))
    yield Table(heads, rows, targets=[Target(one.rule.id, one.worst.subject) for one in nearest])
