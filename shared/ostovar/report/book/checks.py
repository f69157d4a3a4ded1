"""A section of checks: a summary by rule, the ratios of every subject, and the checks that are worked in full."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

from ostovar.report.book.blocks import Block, Cell, Head, Heading, Mark, Paragraph, Table, Target
from ostovar.report.book.ratios import ratio_tables
from ostovar.report.book.results import Result, Results, Source, by_storey
from ostovar.report.book.sections import Section
from ostovar.report.book.tables import schedule_tables, values_table
from ostovar.report.book.worked import worked
from ostovar.rules.declaration import Footing, Kind
from ostovar.rules.findings import GRAVITY_OF, STATUSES, Status
from ostovar.text import Text, say

MOST_REMARKS = 6
"""Different ones for each rule. The failures themselves are all in the table of ratios."""
_MOST_NAMED = 8
FOOTINGS = {
    Footing.VERIFIED: say("verified"),
    Footing.SOURCED: say("sourced"),
    Footing.RECALLED: say("recalled"),
}


def section_blocks(source: Source, section: Section, governed: bool) -> Iterator[Block]:
    """In a `governed` section some check is always worked, though none fails."""
    ordered = sorted(section.results, key=lambda results: not results.rule.covers)
    numbered = dict(enumerate((one for one in ordered if one.worst.status is not Status.NOT_APPLICABLE), 1))
    if not (numbered or section.schedules):
        return
    yield Heading(source.told(section.title))
    if numbered:
        yield _summary(source, numbered)
    if idle := [source.told(one.rule.title) for one in ordered if one.worst.status is Status.NOT_APPLICABLE]:
        yield Paragraph(f"{source.mark(Status.NOT_APPLICABLE).text}: {source.listed(idle)}.", aside=True)
    yield from _remarks(source, numbered)
    tabulated = {n: one for n, one in numbered.items() if one.rule.id in section.tabulated and len(one.rows) > 1}
    yield from filter(None, (values_table(source, one) for one in tabulated.values()))
    whole = {n for n, one in tabulated.items() if all(row.block.values for row in one.rows)}
    judged = {n: one for n, one in numbered.items() if n not in whole and (one.fails or not one.is_info)}
    yield from ratio_tables(source, judged)
    yield from _hints(source, section)
    yield from (worked(source, row) for row in _to_work(list(numbered.values()), section, governed))
    for schedule, keys in section.schedules:
        yield from schedule_tables(source, schedule, keys)


def _hints(source: Source, section: Section) -> Iterator[Table]:
    told, members = source.told, defaultdict[tuple[str, str], dict[str, None]](dict)
    for row in (row for one in section.results if one.fails for row in one.rows):
        if hint := source.hint_for(row.block, row.at):
            members[source.report.sections.get(row.subject, ""), hint.section or "—"][row.subject] = None
    if members:
        suggested = say("Would pass")
        heads = [Head(told(title), "label") for title in (say("Section"), suggested, say("Members"))]
        caption = say("The smallest sections that would pass, not yet re-analysed")
        note = say(
            "They pass under the present forces, and a stiffer member draws more. A dash means that none was found."
        )
        yield Table(
            heads, [(*sections, by_storey(own)) for sections, own in members.items()], told(caption), told(note)
        )


def _to_work(results: Sequence[Results], section: Section, governed: bool) -> list[Result]:
    computed = {one: row for one in results if (row := _governing(one))}
    chosen = {one: row for one, row in computed.items() if one.rule.id in section.worked}
    code = [one for one in computed if one.rule.kind is Kind.CODE and not one.is_info]
    covering = [one for one in code if one.rule.covers]
    if governed and (candidates := covering or (code if not chosen else [])):
        first = max(candidates, key=lambda one: computed[one].severity)
        chosen[first] = computed[first]
    chosen |= {one: one.worst for one in results if one.fails}
    return [chosen[one] for one in results if one in chosen]


def _governing(results: Results) -> Result | None:
    """Of those with a working. Of results with no limit, the largest."""
    rows = [row for row in results.rows if row.block.values and row.status is not Status.NOT_APPLICABLE]
    if results.is_info:
        return max(rows, key=lambda row: abs(_value(row)), default=None)
    return max(rows, key=lambda row: row.severity[::-1], default=None)


def _value(row: Result) -> float:
    formula = row.block.rule.formula
    return float(row.block.values[formula.nodes[formula.results[0]].name][row.at]) if formula else math.nan


def _summary(source: Source, numbered: Mapping[int, Results]) -> Table:
    told = source.told
    heads = [
        Head("", "number"),
        Head(told(say("Check"))),
        Head(told(say("Clause")), "label"),
        Head(told(say("Footing"))),
        Head(told(say("Count")), "number"),
        Head(told(say("Governing")), "label"),
        Head(told(say("Ratio or result")), "number"),
        Head(told(say("Status"))),
    ]
    rows: list[Sequence[Cell]] = []
    for number, results in numbered.items():
        rule = results.rule
        title = source.title(rule) if rule.kind is Kind.ADVICE else told(rule.title)
        clause = rule.clause + ("" if rule.clause_confirmed else " ?")
        count = len(results.rows) - results.counts[Status.NOT_APPLICABLE]
        footing = told(FOOTINGS[rule.footing]) if rule.footing else ""
        rows.append(
            (str(number), title, clause, footing, str(count), *_result(source, results), _status(source, results))
        )
    codes = dict.fromkeys(told(one.rule.edition.title) for one in numbered.values() if one.rule.clause)
    notes = [told(say("Clauses are of {codes}.", codes=Text(source.listed(codes))))] if codes else []
    if designed := [str(n) for n, one in numbered.items() if any(row.block.basis == "designed" for row in one.rows)]:
        resting = say("These rest on what Ostovar designed, not on drawings: {numbers}.", numbers=", ".join(designed))
        notes.append(told(resting))
    return Table(heads, rows, note=" ".join(notes), targets=[Target(one.rule.id) for one in numbered.values()])


def _result(source: Source, results: Results) -> tuple[str, str]:
    """The governing subject and its ratio; or the range of results that have no limit."""
    formula = results.rule.formula
    values = [_value(row) for row in results.rows if row.status is Status.INFO] if results.is_info else []
    if not (formula and values):
        return source.named(results.worst.subject), results.worst.shown_ratio
    unit = formula.nodes[formula.results[0]].unit
    ends = dict.fromkeys(source.units.figure(end(values), unit) for end in (min, max))
    subject = source.named(results.rows[0].subject) if len(results.rows) == 1 else ""
    return subject, f"{' … '.join(ends)} {source.units.label(unit)}".rstrip()


def _status(source: Source, results: Results) -> Mark:
    grave = [one for one in STATUSES[::-1] if results.counts[one] and GRAVITY_OF[one] > GRAVITY_OF[Status.PASS]]
    if not grave or len(results.rows) == 1:
        return source.mark(results.worst.status)
    return Mark(grave[0], source.listed(f"{source.mark(one).text} {results.counts[one]}" for one in grave))


def _remarks(source: Source, numbered: Mapping[int, Results]) -> Iterator[Table]:
    """What failures and results say of themselves. Why a check went unanswered has a chapter of its own."""
    rows: list[Sequence[Cell]] = []
    for number, results in numbered.items():
        said: dict[Text, list[str]] = defaultdict(list)
        told_in_full = results.fails and results.counts[Status.FAIL] == 1
        for row in results.rows if results.is_info or (results.fails and not told_in_full) else ():
            if row.status in (Status.FAIL, Status.INFO) and (message := row.message):
                said[message].append(source.named(row.subject))
        for message, subjects in list(said.items())[:MOST_REMARKS]:
            named = by_storey(subjects[:_MOST_NAMED]) + (f", … ({len(subjects)})" if subjects[_MOST_NAMED:] else "")
            rows.append((str(number), source.told(message), named))
        if (left := len(said) - MOST_REMARKS) > 0:
            more = say("{count} more remarks are in the report's page and workbook.", count=left)
            rows.append((str(number), source.told(more), ""))
    if rows:
        heads = Head("", "number"), Head(source.told(say("Remark"))), Head(source.told(say("Subject")), "label")
        yield Table(heads, rows)
