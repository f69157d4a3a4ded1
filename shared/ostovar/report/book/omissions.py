"""What was not checked: what lies outside the verdict, and every check that went unanswered."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from ostovar.report.book.blocks import Block, Cell, Head, Heading, Paragraph, Table
from ostovar.report.book.results import Result, Results, Source, by_storey
from ostovar.report.topics import topic_title
from ostovar.rules.findings import GRAVITY_OF, UNANSWERED, Status
from ostovar.text import Text, say


class Cause(NamedTuple):
    status: Status
    message: Text | None
    field: str | None
    rows: Sequence[Result]


def causes_of(results: Iterable[Results]) -> list[Cause]:
    """The gravest first, then those of the most checks."""
    rows: dict[tuple[Status, Text | None, str | None], list[Result]] = defaultdict(list)
    for one in results:
        for row in one.rows if not UNANSWERED.isdisjoint(one.counts) else ():
            if row.status in UNANSWERED:
                rows[row.status, row.message, row.block.missing_field].append(row)
    causes = [Cause(*cause, own) for cause, own in rows.items()]
    return sorted(causes, key=lambda cause: (GRAVITY_OF[cause.status], len(cause.rows)), reverse=True)


def omission_blocks(source: Source) -> Iterator[Block]:
    told, outside = source.told, source.report.outside_verdict
    yield Paragraph(
        told(say("A pass covers only the checks that were made. The engineer who signs answers for what follows."))
    )
    if outside:
        yield Heading(told(say("Not verified, and outside this verdict")))
        heads = Head(told(say("Topic"))), Head(told(say("What is left")))
        yield Table(heads, [(told(topic_title(topic)), told(what)) for topic, what in outside.items()])
    if causes := causes_of(source.results.values()):
        yield Heading(told(say("Checks that could not be made")))
        columns = (
            Head(told(say("Status"))),
            Head(told(say("Cause, and what to do"))),
            Head(told(say("Checks"))),
            Head(told(say("Subject")), "label"),
        )
        yield Table(columns, [_row(source, cause) for cause in causes])


def _row(source: Source, cause: Cause) -> Sequence[Cell]:
    message = source.told(cause.message)
    if cause.field and cause.field not in message:
        message += f" `{cause.field}`"
    rules = Counter(row.block.rule for row in cause.rows)
    titles = source.listed(source.counted(rule.title, count) for rule, count in rules.items())
    subjects = dict.fromkeys(source.named(row.subject) for row in cause.rows)
    members = source.report.sections.keys()
    if len(members) > 1 and members <= subjects.keys():
        every = source.told(say("every member"))
        subjects = dict.fromkeys([every, *(subject for subject in subjects if subject not in members)])
    return source.mark(cause.status), message, titles, by_storey(subjects)
