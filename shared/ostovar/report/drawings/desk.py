"""What every drawing is made with: the report, the language and the units; and titles, notes and tables."""

from collections.abc import Iterable, Iterator, Sequence
from typing import TypeAlias

from ostovar.report.drawings.layout import ROOM, Group, Part, grouped, stacked
from ostovar.report.drawings.lettering import CENTRE, LARGE, LEFT, NORMAL, RIGHT, SMALL, Words, text_width
from ostovar.report.drawings.shapes import Layer
from ostovar.report.drawings.view import PAPER, View
from ostovar.report.records import Records
from ostovar.report.report import Report
from ostovar.report.unit_systems import UnitSystem
from ostovar.rules.schedules import Cell, Schedule
from ostovar.text import Language, Text, joined, say

LINE = 4.3
Cells: TypeAlias = Sequence[Words | None]
GIVEN, DESIGNED = say("given"), say("designed")


def some(names: Sequence[str], most: int = 6) -> Text:
    return joined(names if len(names) <= most else [*names[: most - 1], f"… ({len(names)})"])


def bracketed(words: Words, remark: str) -> Text:
    return joined((words, f"({remark})"), " ")


def basis_of(what: Text, given: Iterable[bool]) -> Text:
    """For the title block: whether these parts were given or designed."""
    kinds = set(given)
    if kinds == {True}:
        return say("{what}: given by the project.", what=what)
    if kinds == {False}:
        return say("{what}: designed by Ostovar, not taken from drawings.", what=what)
    return say("{what}: designed by Ostovar, except where marked as given.", what=what)


class Desk(Records):
    def __init__(self, report: Report, language: Language, units: UnitSystem) -> None:
        super().__init__(report)
        self.language, self.units, self.mirrored = language, units, language == "fa"
        self._lettering = self.view()
        self.said, self.size = self._lettering.said, self._lettering.size

    def view(self, scale: float = PAPER) -> View:
        return View(scale, self.language, self.units)

    def titled(self, view: View, title: Words, *notes: Words | None, size: float = LARGE) -> View:
        """Writes the title and the scale under the view, and the notes under that."""
        left, bottom, right, _ = view.bounds
        width, mm = max(right - left, 62), view.mm
        if view.keys:
            notes += (joined((f"{key}\u00a0{text}" for text, key in view.keys.items()), "; "),)
        if view.unlabelled:
            notes += (
                say("Labels that found no room: {count}. The workbook lists every member.", count=view.unlabelled),
            )
        y = bottom - 1.2
        heading = bracketed(title, f"1:{view.scale:g}") if view.scale != PAPER else title
        for words, height, bold in ((heading, size, True), *((note, SMALL, False) for note in notes if note)):
            for line in self.wrapped(words, width, height, bold):
                y -= 1.35 * height
                view.text(((left + right) / 2 * mm, (y + 0.4 * height) * mm), line, height, bold=bold)
        return view

    def wrapped(self, words: Words, width: float, size: float = SMALL, bold: bool = False, most: int = 12) -> list[str]:
        """No more than `most` lines. What is cut off is shown by an ellipsis."""
        lines, longest = [""], max(int(width / (0.9 * size)), 1)
        for whole in self.said(words).split(" "):
            too_long = text_width(whole, size, bold) > width
            for word in [whole[at : at + longest] for at in range(0, len(whole), longest)] if too_long else [whole]:
                longer = f"{lines[-1]} {word}" if lines[-1] else word
                if not lines[-1] or text_width(longer, size, bold) <= width:
                    lines[-1] = longer
                else:
                    lines.append(word)
        return lines if len(lines) <= most else [*lines[: most - 1], f"{lines[most - 1][:-2]}…"]

    def notes(
        self, paragraphs: Iterable[Words | None], width: float, title: Words = "", warnings: Iterable[Words] = ()
    ) -> View:
        view, y = self.view(), 0.0
        x, align = (width, RIGHT) if self.mirrored else (0.0, LEFT)
        view.text((x, LINE + 1.2), title, NORMAL, align, bold=True)
        for layer, own in ((Layer.TEXT, paragraphs), (Layer.WARNING, warnings)):
            for paragraph in filter(None, own):
                for line in self.wrapped(paragraph, width):
                    view.text((x, y), line, SMALL, align, layer=layer)
                    y -= LINE
                y -= 1
        return view

    def tables(
        self, title: Words, heads: Cells, rows: Sequence[Cells], widest: float = 60, note: Words | None = None
    ) -> Iterator[Group]:
        """One table, or as many as it takes for each to fit a sheet. Empty columns are left out."""
        kept = [at for at in range(len(heads)) if any(row[at] for row in rows)]
        if not kept:
            return
        widest = min(widest, max(ROOM[0] - 23 * len(kept), 40))
        cells = [[self.wrapped(row[at] or "", widest, most=6) for at in kept] for row in rows]
        widths = [max(text_width(line) for cell in column for line in cell) for column in zip(*cells, strict=True)]
        words = [self.said(heads[at] or "").split(" ") for at in kept]
        widths = [
            max(width, 14, *(text_width(one, bold=True) for one in own))
            for width, own in zip(widths, words, strict=True)
        ]
        top = [self.wrapped(heads[at] or "", width, bold=True) for at, width in zip(kept, widths, strict=True)]
        page, height = [top], 0.0
        for row in cells:
            if (height := height + _height(row)) > ROOM[1] - 55:
                yield grouped(self._table(title, widths, page))
                page, height = [top], _height(row)
            page.append(row)
        last = self._table(title, widths, page)
        parts: list[Part] = [last, self.notes([note], max(sum(widths) + 3 * len(widths), 80))] if note else [last]
        yield stacked(parts, 1.5, float(self.mirrored))

    def schedule(self, schedule: Schedule, keys: Sequence[str] = ()) -> Iterator[Group]:
        columns = [(at, one) for at, one in enumerate(schedule.columns) if not keys or one.key in keys]
        heads = [bracketed(one.title, self.units.label(one.unit)) if one.unit else one.title for _, one in columns]
        rows = [[self._cell(row[at], one.unit) for at, one in columns] for row in schedule.rows]
        return self.tables(schedule.title, heads, rows, 120, schedule.note)

    def _cell(self, cell: Cell, unit: str) -> Words | None:
        if isinstance(cell, float | int):
            return self.size(cell) if unit == "mm" else self.units.figure(cell, unit, 4 if unit == "MPa" else 7)
        return cell

    def _table(self, title: Words, widths: Sequence[float], rows: Sequence[Sequence[Sequence[str]]]) -> View:
        view, way, y, edges = self.view(), -1 if self.mirrored else 1, 0.0, [0.0]
        for width in widths:
            edges.append(edges[-1] + way * (width + 3))
        wordy = [any(len(line) > 14 for cell in column for line in cell) for column in zip(*rows[1:], strict=True)]
        view.text((0, 3.2), title, NORMAL, RIGHT if self.mirrored else LEFT, bold=True)
        for number, row in enumerate(rows):
            view.line(Layer.THIN if number > 1 else Layer.TEXT, (0, y), (edges[-1], y))
            for lines, start, end, words in zip(row, edges, edges[1:], wordy, strict=False):
                x, align = (start + way * 1.5, float(self.mirrored)) if words else ((start + end) / 2, CENTRE)
                for down, line in enumerate(lines):
                    view.text((x, y - 2.7 - down * LINE), line, SMALL, align, bold=not number)
            y -= _height(row)
        for x in edges[1:-1]:
            view.line(Layer.THIN, (x, 0), (x, y))
        view.box(Layer.TEXT, 0, 0, edges[-1], y)
        return view


def _height(row: Sequence[Sequence[str]]) -> float:
    return LINE * max(map(len, row)) + 1.1
