"""A book as the data that book.typ reads. Nothing that a user wrote is ever markup."""

import logging
import re
from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import Any

from ostovar.report.book import blocks
from ostovar.report.book.blocks import Block, Book, Cell, Figure, Head, Mark, Table, Worked
from ostovar.report.notation import Piece, plain_symbol
from ostovar.report.pdf.columns import fitted
from ostovar.report.pdf.maths import node_of, rows_of
from ostovar.text import Language, say

log = logging.getLogger("ostovar")
Json = dict[str, Any]
_UNBROKEN = re.compile(r"\S{66,}")
_RUN = 30
_UPRIGHT = "0000"
"""As wide as three lines of a turned title."""
_SHORT = 14
"""A table of no more rows is kept on one page."""


def document_of(book: Book) -> Json:
    setter = _Setter(book.language)
    return {
        "name": _breakable(book.name),
        "title": book.title,
        "language": book.language,
        "contents": say("Contents").say(book.language),
        "chapters": [{"title": one.title, "blocks": list(setter.blocks(one.blocks))} for one in book.chapters],
    }


def _breakable(text: str) -> str:
    """A run of letters that no column could hold gets places to break."""
    if len(text) < 2 * _RUN:
        return text
    return _UNBROKEN.sub(lambda run: "\u200b".join(re.findall(f".{{1,{_RUN}}}", run[0])), text)


class _Setter:
    def __init__(self, language: Language) -> None:
        self._language = language

    def blocks(self, own: Sequence[Block]) -> Iterator[Json]:
        for narrow, run in groupby(own, lambda block: isinstance(block, Figure) and not block.wide):
            for together in [list(run)] if narrow else ([block] for block in run):
                yield from filter(None, [self._guarded(together)])

    def _guarded(self, together: Sequence[Block]) -> Json | None:
        """A picture that cannot be drawn says so in its place: the calculations are still worth having."""
        first = together[0]
        if not isinstance(first, Figure | blocks.Drawings):
            return self._block(first)
        try:
            if isinstance(first, Figure) and not first.wide:
                return {"is": "figures", "figures": [_figure(one) for one in together if isinstance(one, Figure)]}
            return self._block(first)
        except Exception as fault:
            log.warning("A picture of the book could not be drawn", exc_info=True)
            cause = f"{type(fault).__name__}: {fault}"
            note = say("A fault in Ostovar kept a picture from being drawn here ({cause}).", cause=cause)
            return self._block(blocks.Paragraph(note.say(self._language)))

    def _block(self, block: Block) -> Json | None:
        match block:
            case blocks.Heading(text, level):
                return {"is": "heading", "text": text, "level": level}
            case blocks.Paragraph(text, aside):
                return {"is": "paragraph", "text": self._prose(text), "aside": aside}
            case blocks.Items(items):
                return {"is": "items", "items": list(map(self._prose, items))}
            case blocks.Facts(pairs):
                return {"is": "facts", "pairs": [[name, self._cell(value, "any")] for name, value in pairs]}
            case Table():
                return self._table(block) if block.medium != "screen" else None
            case blocks.Banner(verdict, sentence, tally):
                marks = [mark._asdict() for mark in tally]
                return {"is": "banner", "verdict": verdict._asdict(), "sentence": sentence, "tally": marks}
            case Worked():
                return self._worked(block)
            case Figure():
                return {"is": "figure", **_figure(block)}
            case blocks.Drawings(sheets):
                return {"is": "drawings", "sheets": list(map(_figure, sheets()))}
            case blocks.Listing(name, lines, note):
                return {"is": "listing", "name": name, "lines": list(map(_breakable, lines)), "note": note}
            case blocks.Signatures():
                return {"is": "signatures", **vars(block)}

    def _label(self, text: str, isolate: str = "\u2066") -> str:
        text = _breakable(text)
        return f"{isolate}{text}\u2069" if text and (self._language == "fa" or not text.isascii()) else text

    def _prose(self, text: str) -> str | list[str]:
        """With code in it: its runs, every second one being code."""
        runs = _breakable(text).split("`")
        if len(runs) % 2 == 0 or len(runs) == 1:
            return _breakable(text)
        return [self._label(run) if at % 2 else run for at, run in enumerate(runs)]

    def _cell(self, cell: Cell, kind: str) -> object:
        if isinstance(cell, Mark):
            return {"status": cell.status, "text": cell.text if kind == "words" else self._label(cell.text)}
        if kind == "label" and "," in cell and cell.isascii() and _breakable(cell) == cell:
            return {"names": cell.split(" ")}
        return self._prose(cell) if kind == "words" else self._label(cell, "\u2068" if kind == "any" else "\u2066")

    def _table(self, table: Table) -> Json:
        heads = table.heads
        texts = [
            [_breakable(c if isinstance(c, str) else c.text) for c in own] for own in zip(*table.rows, strict=True)
        ]
        size, widths = fitted(list(map(_head_text, heads)), texts) if table.rows else (0, [])
        return {
            "is": "table",
            "caption": table.caption,
            "note": "" if table.legend else self._prose(table.note),
            "legend": [[node_of(term.symbol), self._prose(term.meaning)] for term in table.legend],
            "whole": len(table.rows) <= _SHORT and sum(len(text) for own in texts for text in own) < _SHORT * 60,
            "size": size,
            "widths": widths,
            "heads": [
                {
                    "title": _breakable(head.title),
                    "symbol": node_of(Piece("symbol", text=head.symbol)) if head.symbol else None,
                    "unit": self._label(head.unit),
                    "centred": head.kind == "number",
                    "upright": head.upright,
                }
                for head in heads
            ],
            "cells": [self._cell(cell, head.kind) for row in table.rows for head, cell in zip(heads, row, strict=True)],
        }

    def _worked(self, check: Worked) -> Json:
        lines, legend = check.working
        return {
            "is": "worked",
            "title": check.title,
            "rule": self._label(check.target.rule),
            "source": check.source,
            "footing": check.footing.text if check.footing else "",
            "place": [[name, self._label(value)] for name, value in check.place],
            "outcome": check.outcome._asdict(),
            "result": self._label(check.result),
            "remarks": list(map(self._prose, check.remarks)),
            "rows": rows_of(lines),
            "legend": [[node_of(term.symbol), self._prose(term.meaning), self._label(term.value)] for term in legend],
        }


def _head_text(head: Head) -> str:
    if head.upright:
        return _UPRIGHT
    return _breakable(f"{head.title or plain_symbol(head.symbol)} {head.unit}")


def _figure(figure: Figure) -> Json:
    return {"caption": figure.caption, "svg": figure.svg()}
