"""`report.xlsx`: the verdict, then a sheet for each subject, schedule and table of quantities."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence

import numpy as np

from ostovar.report import labels
from ostovar.report.quantities import quantity_tables
from ostovar.report.report import Report
from ostovar.report.topics import topic_title
from ostovar.report.unit_systems import UnitSystem
from ostovar.report.workbook import Head, Tab, Toned, Value, write_workbook
from ostovar.rules.arithmetic import compute
from ostovar.rules.declaration import Kind
from ostovar.rules.findings import UNANSWERED, Findings, Status
from ostovar.rules.schedules import Schedule
from ostovar.text import Language, Text, say

_RATIO = "0.000"
_TONED = {status: Toned(status, words) for status, words in labels.STATUS.items()}
_DESIGNED = say("Designed by Ostovar")


def write_xlsx(report: Report, language: Language, units: UnitSystem) -> bytes:
    subjects: dict[Text, list[Findings]] = defaultdict(list)
    for block in sorted(report.findings, key=lambda block: list(Kind).index(block.rule.kind)):
        subjects[labels.group_of(block.rule)].append(block)
    tabs = [
        _verdict(report, units),
        _rules(subjects),
        *(_checks(title, blocks, report, units) for title, blocks in subjects.items()),
        *(_schedule(one, units) for one in (*quantity_tables(report), *report.schedules)),
        *_combinations(report),
        _notes(report),
    ]
    return write_workbook(tabs, language)


def _verdict(report: Report, units: UnitSystem) -> Tab:
    rows: list[Sequence[Value]] = [
        (say("Project"), report.name),
        (say("Verdict"), _TONED[report.verdict], labels.VERDICT[report.verdict]),
        *((say("Not verified"), topic_title(topic), what) for topic, what in report.outside_verdict.items()),
        (say("Failed checks"), report.count(Status.FAIL)),
        (say("Unanswered checks"), sum(map(report.count, UNANSWERED))),
        (say("Passed checks"), report.count(Status.PASS)),
        (say("Model audit"), _TONED[report.audit]),
        (say("Code set"), report.codes, report.codes_digest),
        (say("Units"), units.name),
        *((say("Input file"), name, f"SHA-256 {digest}") for name, digest in report.inputs.items()),
        *((say("Version"), name, version) for name, version in report.versions.items()),
    ]
    heads = Head(say("Item"), width=20), Head(say("Value"), width=42), Head(say("Details"), width=100)
    return Tab(say("Verdict"), heads, rows, filtered=False)


def _rules(subjects: dict[Text, list[Findings]]) -> Tab:
    rows: list[Sequence[Value]] = []
    for subject, blocks in subjects.items():
        by_rule: dict[str, list[Findings]] = defaultdict(list)
        for block in blocks:
            by_rule[block.rule.id].append(block)
        for own in by_rule.values():
            rule, counts = own[0].rule, Counter(status for block in own for status in block.status)
            graded = ((grade, block, at) for block in own for at, grade in enumerate(block.severity()))
            _, worst, at = max(graded, key=lambda one: one[0])
            rows.append((
                rule.title, subject, _TONED[worst.status[at]], float(worst.ratio[at]), worst.subjects[at],
                counts[Status.FAIL], sum(counts[status] for status in UNANSWERED), counts[Status.PASS],
                rule.edition.title, rule.clause, None if rule.clause_confirmed else say("number unconfirmed"),
                labels.FOOTING[rule.footing] if rule.footing else None, rule.id,
            ))  # fmt: skip
    heads = (
        Head(say("Rule")), Head(say("Sheet")), Head(say("Status")), Head(say("Worst ratio"), digits=_RATIO),
        Head(say("Subject")), Head(say("Failed checks")), Head(say("Unanswered checks")), Head(say("Passed checks")),
        Head(say("Code")), Head(say("Clause")), Head(say("Remark")), Head(say("What the rule rests on")),
        Head(say("Rule id")),
    )  # fmt: skip
    return Tab(say("Rules"), heads, rows)


def _checks(title: Text, blocks: Sequence[Findings], report: Report, units: UnitSystem) -> Tab:
    def rows() -> Iterator[Sequence[Value]]:
        for block in blocks:
            rule, (first, second), unit = block.rule, *_results(block, units)
            basis = _DESIGNED if block.basis == "designed" else block.basis
            figures = zip(block.ratio.tolist(), first, second, block.station.tolist(), strict=True)
            for at, (ratio, demand, capacity, station) in enumerate(figures):
                subject = block.subjects[at]
                yield (
                    subject, report.sections.get(subject), rule.title, _TONED[block.status[at]], ratio, demand,
                    capacity, unit or None, block.combination[at], station, rule.clause, basis, block.message[at],
                    block.missing_field if block.status[at] is Status.MISSING_DATA else None, rule.id,
                )  # fmt: skip

    heads = (
        Head(say("Subject")), Head(say("Section")), Head(say("Rule")), Head(say("Status")),
        Head(say("Ratio"), digits=_RATIO), Head(say("Demand or result")), Head(say("Capacity or limit")),
        Head(say("Unit")), Head(say("Combination")), Head(say("From end I"), "m", "0.00"), Head(say("Clause")),
        Head(say("Given or designed")), Head(say("Remark")), Head(say("Field to give")), Head(say("Rule id")),
    )  # fmt: skip
    return Tab(title, heads, rows())


def _results(block: Findings, units: UnitSystem) -> tuple[list[Sequence[float | None]], str]:
    """Demand and capacity, or a result and nothing; and their unit. Only where the check came to a result."""
    formula, sides = block.rule.formula, list[Sequence[float | None]]([[None] * len(block)] * 2)
    if not formula or not block.values or formula.form == "require":
        return sides, ""
    values = compute(formula, {node.name: block.values[node.name] for node in formula.inputs})
    answered = np.isfinite(block.ratio) | [status is Status.INFO for status in block.status]
    for side, at in enumerate(formula.results):
        sides[side] = np.where(answered, values[at] / units.size(formula.unit), np.nan).tolist()
    return sides, units.label(formula.unit)


def _schedule(schedule: Schedule, units: UnitSystem) -> Tab:
    sizes = [units.size(column.unit) for column in schedule.columns]
    rows = (
        [
            float(f"{cell / size:.10g}") if isinstance(cell, float | int) else cell
            for cell, size in zip(row, sizes, strict=True)
        ]
        for row in schedule.rows
    )
    heads = [Head(column.title, units.label(column.unit)) for column in schedule.columns]
    return Tab(schedule.title, heads, rows, schedule.note)


def _combinations(report: Report) -> Iterator[Tab]:
    cases = list(dict.fromkeys(case for one in report.combinations for case in one.factors))
    heads = Head(say("Combination")), Head(say("Purpose of the combination")), *map(Head, cases)
    if report.combinations:
        rows = ((one.name, one.purpose, *map(one.factors.get, cases)) for one in report.combinations)
        yield Tab(say("Factors of the combinations"), heads, rows)


def _notes(report: Report) -> Tab:
    rows: list[Sequence[Value]] = [(say("Assumptions"), one) for one in report.assumptions]
    rows += [(say("Warnings"), one.message, one.count, one.file, one.line) for one in report.warnings]
    heads = Head(say("Item")), Head(say("Details"), width=110), *map(Head, (say("Count"), say("File"), say("Line")))
    return Tab(say("Assumptions and warnings"), heads, rows)
