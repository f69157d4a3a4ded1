"""What was changed in a project between two reports: its site, storeys, members, sections and loads."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

from ostovar.changes.figures import arrow, few, plain, some
from ostovar.report.labels import COUNTS
from ostovar.report.report import Report
from ostovar.rules.schedules import Cell, Column, Schedule
from ostovar.text import Text, joined, say

_FOLLOWING = frozenset({"designed_to", "elevation", "count", "areas", "lines", "points"})
"""Columns that a re-check fills in, or that only follow from a change which is told already."""
_MOST_COLUMNS = 2
_NONE = Text("–")


def revised(old: Report, new: Report) -> list[Text]:
    before = {table.id: table for table in old.particulars.tables}
    pairs = {table.id: (before[table.id], table) for table in new.particulars.tables if table.id in before}
    settings = pairs.pop("input.settings", None)
    told = [
        *(_settings(*settings) if settings else ()),
        *_members(old, new),
        *(text for pair in pairs.values() for text in few(list(_rows(*pair)))),
    ]
    return told or ([say("The project's files changed")] if old.inputs != new.inputs else [])


def _members(old: Report, new: Report) -> Iterator[Text]:
    before, after = old.building, new.building
    if before.storeys != after.storeys:
        yield say("Storeys: {change}", change=arrow(before.storeys, after.storeys))
    if abs(before.height - after.height) > 1e-6:
        yield say("Height: {change}", change=arrow(before.height, after.height, "m"))
    if added := [name for name in new.sections if name not in old.sections]:
        yield say("Members added ({count}): {names}", count=len(added), names=some(added))
    if removed := [name for name in old.sections if name not in new.sections]:
        yield say("Members removed ({count}): {names}", count=len(removed), names=some(removed))
    swapped: dict[str, list[str]] = defaultdict(list)
    for name, section in new.sections.items():
        if old.sections.get(name, section) != section:
            swapped[f"{old.sections[name]} → {section}"].append(name)
    yield from few(
        [
            say("Section {change} ({count}): {names}", change=change, count=len(names), names=some(names))
            for change, names in sorted(swapped.items(), key=lambda one: -len(one[1]))
        ]
    )
    for kind in ("walls", "floors"):
        if (was := before.counts.get(kind, 0)) != (now := after.counts.get(kind, 0)):
            yield say("{title}: {change}", title=COUNTS[kind], change=arrow(was, now))


def _settings(old: Schedule, new: Schedule) -> Iterator[Text]:
    columns = {column.key: column for column in (*old.columns, *new.columns)}
    for column, change in _cells(list(columns.values()), old.records()[0], new.records()[0]):
        yield say("{title}: {change}", title=column.title, change=change)


def _rows(old: Schedule, new: Schedule) -> Iterator[Text]:
    """A row is known by its labels. Rows that changed alike, such as one load on several storeys, are told once."""
    before, after = _by_label(old), _by_label(new)
    alike: dict[Text, list[str]] = defaultdict(list)
    for label in {**before, **after}:
        # A section or a storey that comes or goes is told with the members; a load is not.
        if (label in before and label in after) or new.id == "input.loads":
            changes = list(_cells(new.columns, before.get(label, {}), after.get(label, {})))[:_MOST_COLUMNS]
            if changes:
                steps = [say("{title} {change}", title=column.title, change=change) for column, change in changes]
                alike[joined(steps)].append(label)
    for change, labels in alike.items():
        title = say("{title} ({names})", title=new.title, names=some(labels))
        yield say("{title}: {change}", title=title, change=change)


def _by_label(table: Schedule) -> dict[str, dict[str, Cell]]:
    """A row that has no name, as the bars' steel, goes by its kind."""
    width = 2 if table.id == "input.loads" else 1
    labels = ([str(cell) for cell in row if isinstance(cell, str | Text)][:width] for row in table.rows)
    return {"/".join(label): row for label, row in zip(labels, table.records(), strict=True)}


def _cells(
    columns: Sequence[Column], old: Mapping[str, Cell], new: Mapping[str, Cell]
) -> Iterator[tuple[Column, Text]]:
    for column in (column for column in columns if column.key not in _FOLLOWING):
        was, now = old.get(column.key), new.get(column.key)
        if isinstance(was, str | Text) or isinstance(now, str | Text):
            if old and new and str(was) != str(now):
                yield column, say("from {old} to {new}", old=was or _NONE, new=now or _NONE)
        elif not math.isclose(was or 0, now or 0, rel_tol=1e-6):
            yield column, plain(arrow(was, now, column.unit))
