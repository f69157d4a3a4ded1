"""Tables as an xlsx workbook: numbers as numbers, text as text whatever it starts with, the same bytes each time."""

import math
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import datetime
from io import BytesIO
from typing import Any, NamedTuple, TypeAlias

from ostovar.report.bidi import with_marks
from ostovar.text import Language, Text

_LONGEST_CELL, _LONGEST_NAME, _MOST_ROWS = 32_000, 31, 1_048_575
_NARROWEST, _WIDEST = 10, 60
_TONES = {"pass": ("#14663a", "#e9f6ee"), "fail": ("#b3201a", "#fdedec"), "error": ("#b3201a", "#fdedec")}
_TONES |= dict.fromkeys(("incomplete", "unsupported", "missing_data"), ("#855400", "#fff5df"))


class Toned(NamedTuple):
    """Words in the colour of a status or a verdict."""

    status: str
    text: Text


Value: TypeAlias = str | Text | Toned | float | bool | None


class Head(NamedTuple):
    title: str | Text
    unit: str = ""
    digits: str = ""
    """Excel's number format."""
    width: int = 0
    """In characters, and then its text wraps. Default: to fit."""


@dataclass(frozen=True)
class Tab:
    title: Text
    heads: Sequence[Head]
    rows: Iterable[Sequence[Value]]
    note: Text | None = None
    """Below the table, outside its filter."""
    filtered: bool = True


def write_workbook(tabs: Iterable[Tab], language: Language) -> bytes:
    from xlsxwriter import Workbook

    content, taken = BytesIO(), set[str]()
    with Workbook(content, {"in_memory": True}) as book:
        book.set_properties({"created": datetime(2000, 1, 1)})
        writer = _Writer(book, language)
        for tab in tabs:
            writer.fill(book.add_worksheet(_sheet_name(tab.title.say(language), taken)), tab)
    return content.getvalue()


def _sheet_name(title: str, taken: set[str]) -> str:
    """Excel refuses some signs, long names, `History`, and two names that differ only in case."""
    plain = " ".join(re.sub("[\\[\\]:*?/\\\\'\x00-\x1f\u2068\u2069]", " ", title).split()) or "Sheet"
    if len(plain) > _LONGEST_NAME:
        plain = plain[: _LONGEST_NAME + 1].rsplit(" ", 1)[0][:_LONGEST_NAME].rstrip(",،")
    name, number = plain, 1
    while name.casefold() in taken or name.casefold() == "history":
        number += 1
        name = f"{plain[: _LONGEST_NAME - len(str(number)) - 1]} {number}"
    taken.add(name.casefold())
    return name


class _Writer:
    def __init__(self, book: Any, language: Language) -> None:
        self._book, self._language = book, language
        self._head = book.add_format(
            {"bold": True, "bottom": 1, "text_wrap": True, "valign": "top", "bg_color": "#e8ecf2"}
        )
        self._tones = {
            status: book.add_format({"font_color": ink, "bg_color": tint, "bold": True, "valign": "top"})
            for status, (ink, tint) in _TONES.items()
        }
        self._said: dict[Text, str] = {}

    def fill(self, sheet: Any, tab: Tab) -> None:
        titles = [self._words(head.title) + (f" ({head.unit})" if head.unit else "") for head in tab.heads]
        widths = [max(len(title) // 2 + 5, *(len(word) + 4 for word in f"{title} .".split())) for title in titles]
        for across, title in enumerate(titles):
            _write_text(sheet, 0, across, title, self._head)
        down = 0
        for down, row in zip(range(1, _MOST_ROWS - 1), tab.rows, strict=False):
            for across, cell in enumerate(row):
                if cell is not None:
                    widths[across] = max(widths[across], self._write(sheet, down, across, cell) + 2)
        for across, (head, width) in enumerate(zip(tab.heads, widths, strict=True)):
            style = {"num_format": head.digits or "General", "text_wrap": bool(head.width), "valign": "top"}
            sheet.set_column(
                across, across, head.width or min(max(width, _NARROWEST), _WIDEST), self._book.add_format(style)
            )
        if tab.note:
            _write_text(sheet, down + 2, 0, self._words(tab.note), self._book.add_format({"italic": True}))
        if tab.filtered:
            sheet.autofilter(0, 0, down, len(titles) - 1)
        sheet.freeze_panes(1, int(tab.filtered))
        sheet.repeat_rows(0)
        if self._language == "fa":
            sheet.right_to_left()

    def _write(self, sheet: Any, down: int, across: int, cell: str | Text | Toned | float | bool) -> int:
        """Returns how many characters wide it is."""
        if isinstance(cell, bool):
            sheet.write_boolean(down, across, cell)
        elif isinstance(cell, float | int):
            if math.isfinite(cell):
                sheet.write_number(down, across, cell + 0)
        else:
            words = self._words(cell.text if isinstance(cell, Toned) else cell)
            _write_text(sheet, down, across, words, self._tones.get(cell.status) if isinstance(cell, Toned) else None)
            return len(words)
        return 0

    def _words(self, text: str | Text) -> str:
        if isinstance(text, str):
            return text
        if text not in self._said:
            self._said[text] = with_marks(text.say(self._language))
        return self._said[text]


def _write_text(sheet: Any, down: int, across: int, text: str, style: Any) -> None:
    text = text.encode(errors="replace").decode()[:_LONGEST_CELL]
    if text.startswith("<r>") and text.endswith("</r>"):
        # XlsxWriter would copy such a string into the file as markup.
        sheet.write_rich_string(down, across, text[0], text[1], text[2:], *([style] if style else []))
    else:
        sheet.write_string(down, across, text, style)
