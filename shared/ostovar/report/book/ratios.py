"""Every subject against every rule of a section, as a table of ratios."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

from ostovar.report.book.blocks import Cell, Head, Mark, Table
from ostovar.report.book.results import Result, Results, Source, by_storey
from ostovar.report.working import short_ratio
from ostovar.rules.findings import UNANSWERED, Status
from ostovar.text import say

MOST_COLUMNS = 14
MOST_MEMBERS = 1000
"""In a larger building, the members of a storey and section that pass every check share a row."""
_FEW = 3
_Line = tuple[Result | None, ...]


def ratio_tables(source: Source, numbered: Mapping[int, Results]) -> Iterator[Table]:
    """One for each set of rules that share subjects."""
    for numbers in _sharing_subjects(numbered):
        tables = math.ceil(len(numbers) / MOST_COLUMNS)
        each = math.ceil(len(numbers) / tables)
        for own in (numbers[start : start + each] for start in range(0, len(numbers), each)):
            rows = [{row.subject: row for row in numbered[number].rows} for number in own]
            subjects = dict.fromkeys(subject for of_rule in sorted(rows, key=len, reverse=True) for subject in of_rule)
            if _is_telling([numbered[number] for number in own], len(subjects)):
                lines = {name: tuple(of_rule.get(name) for of_rule in rows) for name in subjects}
                yield _table(source, {number: numbered[number] for number in own}, lines)


def _is_telling(results: Sequence[Results], subjects: int) -> bool:
    """The section's summary has a lone subject, and enough of one rule or a few subjects that do not fail."""
    weighty = any(one.fails or one.rule.covers for one in results)
    passed = sum(Status.PASS in one.counts for one in results)
    return subjects > 1 and (weighty or (passed > 1 and subjects > _FEW))


def _sharing_subjects(numbered: Mapping[int, Results]) -> list[list[int]]:
    clusters: list[tuple[list[int], set[str]]] = []
    for number, results in numbered.items():
        subjects = {row.subject for row in results.rows}
        touched = [cluster for cluster in clusters if not subjects.isdisjoint(cluster[1])]
        clusters = [cluster for cluster in clusters if cluster not in touched]
        numbers = sorted([number, *(other for cluster in touched for other in cluster[0])])
        clusters.append((numbers, subjects.union(*(cluster[1] for cluster in touched))))
    return sorted(numbers for numbers, _ in clusters)


def _table(source: Source, numbered: Mapping[int, Results], lines: Mapping[str, _Line]) -> Table:
    sections = source.report.sections
    crowded = len(sections) > MOST_MEMBERS
    alike: dict[tuple[str, tuple[Cell, ...] | str], list[str]] = defaultdict(list)
    for subject, line in lines.items():
        cells = tuple(map(_cell, line))
        folded = crowded and subject in sections and not any(isinstance(cell, Mark) for cell in cells)
        alike[sections.get(subject, ""), subject.partition("/")[0] if folded else cells].append(subject)
    rows: list[list[Cell]] = []
    for (section, shared), subjects in alike.items():
        if isinstance(shared, str):
            columns = zip(*(lines[subject] for subject in subjects), strict=True)
            worst = (max(filter(None, column), key=lambda row: row.severity, default=None) for column in columns)
            rows.append(
                [subjects[0] if len(subjects) == 1 else f"{shared} (×{len(subjects)})", section, *map(_cell, worst)]
            )
        else:
            rows.append([by_storey(map(source.named, subjects)), section, *shared])
    upright = len(numbered) > _FEW + 1
    heads = [Head(source.told(say("Subject")), "label"), Head(source.told(say("Section")), "label")]
    heads += [Head(f"{n}. {source.told(one.rule.title)}", "number", upright=upright) for n, one in numbered.items()]
    if not any(section for section, _ in alike):
        heads, rows = [heads[0], *heads[2:]], [[row[0], *row[2:]] for row in rows]
    caption = say("The ratio of each check")
    note = say("A row marked × stands for that many members, which all pass, and gives their largest ratios.")
    any_folded = any(isinstance(shared, str) and len(subjects) > 1 for (_, shared), subjects in alike.items())
    return Table(heads, rows, source.told(caption), source.told(note) if any_folded else "", medium="paper")


def _cell(row: Result | None) -> Cell:
    if row is None:
        return ""
    status, ratio = row.status, row.severity[1]
    if status is Status.PASS:
        return "✓" if ratio < 0 else short_ratio(ratio)
    if status is Status.FAIL:
        return Mark(status, "✗" if ratio < 0 else short_ratio(ratio))
    return Mark(status, "?") if status in UNANSWERED else ""
