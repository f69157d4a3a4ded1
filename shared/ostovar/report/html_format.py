"""`report.html`: one file with no script and nothing loaded from outside."""

import math
import re
from base64 import b64encode
from collections import Counter, defaultdict
from dataclasses import dataclass
from functools import cache, cached_property
from importlib.resources import files

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup, escape

from ostovar.report import labels
from ostovar.report.notation import Piece, mathml, plain, plain_number
from ostovar.report.report import Report
from ostovar.report.unit_systems import UnitSystem
from ostovar.report.working import Line, shown, shown_ratio, work, work_all
from ostovar.rules.declaration import Kind, Rule
from ostovar.rules.evaluation import LARGEST_RATIO
from ostovar.rules.findings import GRAVITY_OF, UNANSWERED, Findings, Status
from ostovar.rules.schedules import Cell, Column, Schedule
from ostovar.text import Language, Text, say
from ostovar.units import unit

WORST_LISTED = 8
"""Failures of each rule on the first page. The rule's own table has them all."""


@dataclass(eq=False)
class _Row:
    block: Findings
    at: int
    working: str
    anchor: str = ""

    def __post_init__(self) -> None:
        block, at = self.block, self.at
        self.subject, self.status, self.message = block.subjects[at], block.status[at], block.message[at]
        self.combination, self.basis = block.combination[at], block.basis
        ratio = block.ratio[at]
        self.ratio = "" if math.isnan(ratio) else f"≥ {ratio:.0f}" if ratio >= LARGEST_RATIO else shown_ratio(ratio)
        self.station = "" if math.isnan(block.station[at]) else f"{block.station[at]:.2f} m"

    @cached_property
    def values(self) -> dict[str, float]:
        return {name: float(column[self.at]) for name, column in self.block.values.items()}

    @cached_property
    def lines(self) -> list[Line]:
        formula = self.block.rule.formula
        return work(formula, self.values) if formula and self.values else []

    @property
    def result(self) -> str:
        """The ratio; or for a result with no limit, its value."""
        formula = self.block.rule.formula
        if formula and formula.form == "info" and self.values:
            node = formula.nodes[formula.results[0]]
            return plain(shown(self.values[node.name], node.unit))
        return self.ratio

    @property
    def legend(self) -> list[tuple[Piece, Text | None, str]]:
        """Each name that the working uses: its symbol, meaning and value."""
        rule = self.block.rule
        used = {name for line in self.lines for form in line.forms for name in _symbols_in(form)}
        nodes = (
            [rule.formula.nodes[at] for name, at in rule.formula.named.items() if name in used] if rule.formula else []
        )
        return [
            (
                Piece("symbol", text=node.name),
                rule.symbols.get(node.name),
                plain(shown(self.values[node.name], node.unit)),
            )
            for node in nodes
        ]


@dataclass(eq=False)
class _Section:
    """One rule's results, the gravest first."""

    rule: Rule
    rows: list[_Row]

    @cached_property
    def counts(self) -> Counter[Status]:
        return Counter(row.status for row in self.rows)

    @cached_property
    def worked(self) -> list[_Row]:
        """The rows that are typeset in full: the governing one, or both of a rule with just two."""
        computed = [row for row in self.rows if row.block.values]
        return computed if len(computed) <= 2 else computed[:1]

    @property
    def failures(self) -> list[_Row]:
        return self.rows[: self.counts[Status.FAIL]]


@dataclass(frozen=True)
class _Open:
    """Checks that went unanswered for one cause."""

    status: Status
    message: Text | None
    field: str | None


def _symbols_in(piece: Piece) -> list[str]:
    return [piece.text] if piece.op == "symbol" else [name for part in piece.parts for name in _symbols_in(part)]


def _sections(report: Report) -> list[_Section]:
    by_rule: dict[str, list[tuple[tuple[int, float], _Row]]] = defaultdict(list)
    for block in report.findings:
        formula = block.rule.formula
        workings = work_all(formula, block.values, len(block)) if formula and block.values else [""] * len(block)
        rows = (_Row(block, at, working) for at, working in enumerate(workings))
        by_rule[block.rule.id] += zip(block.severity(), rows, strict=True)
    sections = []
    for id, graded in by_rule.items():
        ranked = [row for _, row in sorted(graded, key=lambda pair: pair[0], reverse=True)]
        for number, row in enumerate(ranked, 1):
            row.anchor = f"{id}-{number}"
        sections.append(_Section(ranked[0].block.rule, ranked))
    return sections


def _chapters(sections: list[_Section]) -> dict[Text, list[_Section]]:
    """Each plugin's code checks, then the audit, then advice."""
    chapters: dict[Text, list[_Section]] = defaultdict(list)
    for section in sorted(sections, key=lambda section: list(Kind).index(section.rule.kind)):
        rule = section.rule
        title = labels.KIND.get(rule.kind) or labels.PLUGIN.get(rule.edition.plugin, Text(rule.edition.plugin))
        chapters[title].append(section)
    return chapters


def _unanswered(sections: list[_Section]) -> list[tuple[_Open, list[tuple[_Section, int]]]]:
    causes: dict[_Open, Counter[_Section]] = defaultdict(Counter)
    for section in sections:
        for row in section.rows:
            if row.status in UNANSWERED:
                causes[_Open(row.status, row.message, row.block.missing_field)][section] += 1
    return sorted(((cause, list(of.items())) for cause, of in causes.items()), key=lambda c: -GRAVITY_OF[c[0].status])


def _printed(schedule: Schedule, language: Language) -> tuple[list[Column], list[tuple[str, ...]]]:
    """Without the columns that are empty throughout."""
    by_column = zip(schedule.columns, zip(*schedule.rows, strict=True), strict=True)
    cells = [(column, [_cell(cell, column, language) for cell in own]) for column, own in by_column]
    kept = [(column, own) for column, own in cells if any(own)]
    return [column for column, _ in kept], list(zip(*(own for _, own in kept), strict=True))


def _cell(cell: Cell, column: Column, language: Language) -> str:
    if isinstance(cell, Text):
        return cell.say(language)
    if isinstance(cell, str):
        return cell
    return "" if cell is None or not math.isfinite(cell) else plain_number(cell / unit(column.unit).size)


def _with_code(text: str) -> Markup:
    """Escapes the text, and sets what stands between backticks as code."""
    return Markup(re.sub(r"`([^`]+)`", r"<code>\1</code>", str(escape(text))))


@cache
def _environment() -> Environment:
    environment = Environment(
        loader=PackageLoader("ostovar.report"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters |= {"mathml": lambda piece: Markup(mathml(piece)), "number": plain_number}
    font = files("ostovar.report") / "fonts" / "math.woff2"
    environment.globals["math_font"] = b64encode(font.read_bytes()).decode()
    return environment


def write_html(report: Report, language: Language, units: UnitSystem) -> bytes:
    sections = _sections(report)
    failing = sorted((one for one in sections if one.failures), key=lambda section: not section.rule.covers)
    page = (
        _environment()
        .get_template("report.html")
        .render(
            report=report,
            language=language,
            labels=labels,
            failing={kind: of_kind for kind in Kind if (of_kind := [one for one in failing if one.rule.kind is kind])},
            chapters=_chapters(sections),
            unanswered=_unanswered(sections),
            audited=any(section.rule.kind is Kind.AUDIT for section in sections),
            worst_listed=WORST_LISTED,
            say=lambda template, **values: say(template, **values).say(language),
            printed=lambda schedule: _printed(schedule, language),
            told=lambda text: _with_code(text.say(language)) if text else "",
        )
    )
    return page.encode()
