"""Schedules, and a rule's values for each of its subjects, as tables that fit a page."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

from ostovar.report.book.blocks import Cell, Facts, Head, Mark, Table, Target, Term
from ostovar.report.book.results import Result, Results, Source, by_storey
from ostovar.report.notation import Piece, plain, plain_unit
from ostovar.rules import schedules
from ostovar.rules.findings import UNANSWERED, Status
from ostovar.rules.formula import Node
from ostovar.rules.schedules import Column, Schedule
from ostovar.text import Text, say

MOST_COLUMNS = 11
MOST_ROWS = 300
"""Of a schedule in print."""
_MERGED_FROM = 30
_VALUE_COLUMNS = 10
_ENOUGH = 4
"""With this many columns that vary, those that are the same for all subjects are left to the worked check."""
_Column = tuple[Head, list[str]]


def schedule_tables(source: Source, schedule: Schedule, keys: Sequence[str] | None = ()) -> Iterator[Table]:
    """The whole of it for a screen, and for paper its columns of these keys."""
    columns = _filled(source, schedule)
    if not columns:
        return
    whole = _table(list(columns.values()), source.told(schedule.title), source.told(schedule.note))
    if keys is None:
        yield replace(whole, medium="screen")
        return
    printed = _table([columns[key] for key in keys or columns if key in columns], whole.caption, whole.note)
    if len(printed.rows) > _MERGED_FROM and printed.heads[0].kind == "label":
        printed = _merged(printed)
    if len(printed.rows) > MOST_ROWS:
        elsewhere = say("Its {count} rows are in the report's page and workbook.", count=len(whole.rows))
        printed = Table((), (), whole.caption, source.told(elsewhere))
    elif printed == whole and len(printed.heads) <= MOST_COLUMNS:
        yield whole
        return
    yield replace(whole, medium="screen")
    yield from (replace(part, medium="paper") for part in _narrowed(printed))


def facts_of(source: Source, schedule: Schedule) -> Facts:
    """Of a table with one row."""
    pairs = [(head.title, f"{cells[0]} {head.unit}".rstrip()) for head, cells in _filled(source, schedule).values()]
    return Facts(pairs)


def values_table(source: Source, results: Results) -> Table | None:
    rule, rows = results.rule, [row for row in results.rows if row.block.values]
    if not rule.formula or not rows:
        return None
    columns: dict[Node, list[str]] = {}
    for node in (rule.formula.nodes[at] for at in rule.formula.named.values()):
        if node.op != "flag":
            columns[node] = [_number(source, row.block.values[node.name][row.at], node.unit) for row in rows]
    outcome = [rule.formula.nodes[at] for at in rule.formula.results]
    varying = {node for node, own in columns.items() if len(set(own)) > 1}
    shown = varying if len(varying) >= _ENOUGH else {node for node, own in columns.items() if set(own) - {"", "0"}}
    # Last the steps nearest the result, what differs between the subjects, and the result: these are kept.
    ranked = sorted(columns, key=lambda node: (node in outcome, node in varying, node.op == "let"))
    telling = [node for node in ranked if node in outcome or node in shown][-_VALUE_COLUMNS:]
    nodes = sorted(filter(telling.__contains__, columns), key=outcome.__contains__)
    heads = [Head(source.told(say("Subject")), "label")]
    heads += [Head("", "number", source.units.label(node.unit), node.name) for node in nodes]
    cells: list[list[Cell]] = [
        [source.named(row.subject), *(columns[node][at] for node in nodes)] for at, row in enumerate(rows)
    ]
    if not results.is_info or any(row.status is not Status.INFO for row in rows):
        heads.append(Head(source.told(say("Ratio")), "number"))
        for own, row in zip(cells, rows, strict=True):
            own.append(_outcome(source, row))
    legend = [Term(Piece("symbol", text=node.name), source.told(rule.symbols.get(node.name)), "") for node in nodes]
    meanings = (f"{source.kept(plain(term.symbol))}: {term.meaning}" for term in legend)
    targets = [Target(rule.id, row.subject) for row in rows]
    return Table(heads, cells, source.told(rule.title), source.listed(meanings), targets, legend=legend)


def _outcome(source: Source, row: Result) -> Mark:
    """A check in doubt keeps its ratio, which alone would read as a pass."""
    words = source.mark(row.status).text
    return Mark(row.status, words if row.status in UNANSWERED else row.shown_ratio or words)


def _number(source: Source, value: float, unit: str) -> str:
    return source.units.figure(float(value), unit) if math.isfinite(value) else ""


def _filled(source: Source, schedule: Schedule) -> dict[str, _Column]:
    by_column = zip(schedule.columns, zip(*schedule.rows, strict=True), strict=False)
    columns = {column.key: _column(source, column, cells) for column, cells in by_column}
    if "part" in columns:
        columns["part"] = columns["part"][0], list(map(source.named, columns["part"][1]))
    return {key: column for key, column in columns.items() if any(column[1])}


def _column(source: Source, column: Column, cells: Sequence[schedules.Cell]) -> _Column:
    texts = {
        cell: cell
        if isinstance(cell, str)
        else source.told(cell)
        if cell is None or isinstance(cell, Text)
        else _number(source, cell, column.unit)
        for cell in set(cells)
    }
    title, unit = source.told(column.title), plain_unit(source.units.unit(column.unit))
    if any(isinstance(cell, Text) for cell in texts):
        head = Head(title, "words", unit)
    else:
        head = Head(title, "label" if any(isinstance(cell, str) for cell in texts) else "number", unit)
    return head, [texts[cell] for cell in cells]


def _table(columns: Sequence[_Column], caption: str, note: str) -> Table:
    return Table([head for head, _ in columns], list(zip(*(own for _, own in columns), strict=True)), caption, note)


def _merged(table: Table) -> Table:
    """Rows that differ only in their first cell become one."""
    names: dict[tuple[Cell, ...], list[str]] = defaultdict(list)
    for name, *rest in table.rows:
        names[tuple(rest)] += str(name).split(", ")
    rows = [(by_storey(own), *rest) for rest, own in names.items()]
    return replace(table, rows=rows) if len(rows) < len(table.rows) else table


def _narrowed(table: Table) -> Iterator[Table]:
    """A wide table is turned if it has few rows, and otherwise cut into several with the same first column."""
    heads, rows = table.heads, table.rows
    if len(heads) <= MOST_COLUMNS:
        yield table
    elif len(rows) < MOST_COLUMNS - 2:
        turned = [Head(heads[0].title), Head("", "label"), *(Head(str(row[0]), "number") for row in rows)]
        lines = [(head.title, head.unit, *(row[at] for row in rows)) for at, head in enumerate(heads) if at]
        yield replace(table, heads=turned, rows=lines)
    else:
        each = math.ceil((len(heads) - 1) / math.ceil((len(heads) - 1) / (MOST_COLUMNS - 1)))
        for start in range(1, len(heads), each):
            own = slice(start, start + each)
            note = table.note if start + each >= len(heads) else ""
            yield replace(table, heads=[heads[0], *heads[own]], rows=[(row[0], *row[own]) for row in rows], note=note)
