"""Sets the book's blocks as HTML. Every string of a block is escaped here."""

import re
from collections.abc import Iterable, Sequence
from html import escape
from itertools import groupby

from ostovar.report.book import blocks
from ostovar.report.book.blocks import Block, Cell, Head, Mark, Table, Target, Term
from ostovar.report.notation import Piece, mathml
from ostovar.report.working import Line
from ostovar.text import Language, say


class Setter:
    def __init__(self, language: Language) -> None:
        self._language = language
        self.long_tables: list[Sequence[Sequence[Cell]]] = []
        """The rows of those that are for a screen alone. A script sets each when it is opened."""

    def chapter(self, own: Iterable[Block]) -> str:
        parts = []
        for narrow, run in groupby(own, lambda block: isinstance(block, blocks.Figure) and not block.wide):
            inner = "\n".join(map(self._block, run))
            parts.append(f'<div class="charts">{inner}</div>' if narrow else inner)
        return "\n".join(parts)

    def _block(self, block: Block) -> str:
        match block:
            case blocks.Heading(text, level):
                return f"<h{level + 1}>{escape(text)}</h{level + 1}>"
            case blocks.Paragraph():
                return _paragraph(block.text, "aside" if block.aside else "")
            case blocks.Items(items):
                return f"<ul>{''.join(f'<li>{_prose(item)}</li>' for item in items)}</ul>"
            case blocks.Facts(pairs):
                return _pairs(pairs, "facts")
            case Table():
                return self._long_table(block) if block.medium == "screen" else _table(block)
            case blocks.Banner():
                return _banner(block)
            case blocks.Worked():
                return _worked(block)
            case blocks.Figure():
                return _figure(block)
            case blocks.Drawings():
                return ""
            case blocks.Listing():
                text = escape("\n".join(block.lines))
                name = f"<h4><bdi>{escape(block.name)}</bdi></h4>"
                return f'{name}{_paragraph(block.note, "aside")}<pre dir="ltr" tabindex="0">{text}</pre>'
            case blocks.Signatures():
                return _signatures(block)

    def _long_table(self, table: Table) -> str:
        self.long_tables.append(table.rows)
        more = escape(say("More rows").say(self._language))
        return (
            f'<details class="screen" data-table="{len(self.long_tables) - 1}">'
            f"<summary>{escape(table.caption)} <bdi>({len(table.rows)})</bdi></summary>"
            f"{_paragraph(table.note, 'aside')}"
            f'<div class="table" tabindex="0"><table>{_heads(table.heads)}</table></div>'
            f'<button type="button">{more}</button></details>'
        )


def _prose(text: str) -> str:
    return re.sub("`([^`]+)`", r"<code>\1</code>", escape(text)) if "`" in text else escape(text)


def _paragraph(text: str, kind: str) -> str:
    return f'<p class="{kind}">{_prose(text)}</p>' if text else ""


def _badge(mark: Mark) -> str:
    return f'<span class="badge {escape(mark.status)}">{escape(mark.text)}</span>'


def _label(cell: Cell) -> str:
    return _badge(cell) if isinstance(cell, Mark) else f"<bdi>{escape(cell)}</bdi>"


def _pairs(pairs: Iterable[tuple[str, Cell]], kind: str) -> str:
    inner = "".join(f"<div><dt>{escape(name)}</dt><dd>{_label(value)}</dd></div>" for name, value in pairs)
    return f'<dl class="{kind}">{inner}</dl>'


def _banner(banner: blocks.Banner) -> str:
    return (
        f'<div class="verdict {escape(banner.verdict.status)}"><strong>{escape(banner.verdict.text)}</strong>'
        f'<p>{_prose(banner.sentence)}</p><p class="tally">{"".join(map(_badge, banner.tally))}</p></div>'
    )


def _heads(heads: Sequence[Head]) -> str:
    def head(one: Head) -> str:
        title = escape(one.title) or (_math(Piece("symbol", text=one.symbol)) if one.symbol else "")
        title += f' <bdi dir="ltr">({escape(one.unit)})</bdi>' if one.unit else ""
        return (
            f'<th class="{one.kind}">' + (f'<span class="upright">{title}</span>' if one.upright else title) + "</th>"
        )

    return f"<thead><tr>{''.join(map(head, heads))}</tr></thead>"


def _table(table: Table) -> str:
    kinds = [head.kind for head in table.heads]
    # A row leads to its checks from its first cell of words, or else from its first cell.
    leading = kinds.index("words") if "words" in kinds[:2] else 0
    rows = []
    for row, target in zip(table.rows, table.targets or [Target()] * len(table.rows), strict=True):
        leads = f' data-rule="{escape(target.rule)}" data-subject="{escape(target.subject)}"' if any(target) else ""
        cells = (
            f'<td class="{kind}"{leads if at == leading else ""}>{_cell(cell, kind)}</td>'
            for at, (kind, cell) in enumerate(zip(kinds, row, strict=True))
        )
        rows.append(f"<tr>{''.join(cells)}</tr>")
    caption = f"<caption>{escape(table.caption)}</caption>" if table.caption else ""
    whole = f'<div class="table"><table>{caption}{_heads(table.heads)}{"".join(rows)}</table></div>'
    terms = (f"{_math(term.symbol)}: {escape(term.meaning)}." for term in table.legend)
    whole += f'<p class="aside">{" ".join(terms)}</p>' if table.legend else _paragraph(table.note, "aside")
    return f'<div class="paper">{whole}</div>' if table.medium == "paper" else whole


def _cell(cell: Cell, kind: str) -> str:
    if isinstance(cell, Mark) or kind == "label":
        return _label(cell)
    return _prose(cell) if kind == "words" else escape(cell)


def _math(piece: Piece) -> str:
    return f"<math>{mathml(piece)}</math>"


def _line(line: Line) -> str:
    sign = "" if line.kind == "condition" else "<mo>=</mo>"
    forms = (f'<math displaystyle="true">{sign * bool(at)}{mathml(form)}</math>' for at, form in enumerate(line.forms))
    return f'<div class="{line.kind}">{"".join(forms)}</div>'


def _term(term: Term) -> str:
    value = f'<bdi dir="ltr">{escape(term.value)}</bdi>'
    return f"<tr><td>{_math(term.symbol)}</td><td>{escape(term.meaning)}</td><td>{value}</td></tr>"


def _worked(check: blocks.Worked) -> str:
    lines, legend = check.working
    source = f"<span>{escape(check.source)}</span>" if check.source else ""
    source += (
        f'<span class="{escape(check.footing.status)}">{escape(check.footing.text)}</span>' if check.footing else ""
    )
    working = (
        f'<div class="beside"><div class="lines" dir="ltr">{"".join(map(_line, lines))}</div>'
        f'<table class="legend">{"".join(map(_term, legend))}</table></div>'
    )
    return (
        f'<article class="worked"><header><h4>{escape(check.title)}</h4>'
        f'<b><bdi dir="ltr">{escape(check.result)}</bdi></b>{_badge(check.outcome)}</header>'
        f'<p class="source">{source}<code>{escape(check.target.rule)}</code></p>{_pairs(check.place, "place")}'
        f"{''.join(_paragraph(remark, 'remark') for remark in check.remarks)}{working if lines else ''}</article>"
    )


def _figure(figure: blocks.Figure) -> str:
    caption = f"<figcaption>{escape(figure.caption)}</figcaption>"
    svg = figure.svg()
    # With its shape known, a figure keeps its place while it is off the screen and not laid out.
    shape = re.search(r'viewBox="0 0 ([\d.]+) ([\d.]+)"', svg)
    sheet = f'<div class="sheet" style="aspect-ratio: {shape[1]}/{shape[2]}">{svg}</div>' if shape else svg
    return f'<figure id="figure-{escape(figure.id)}">{sheet}{caption}</figure>'


def _signatures(block: blocks.Signatures) -> str:
    heads = _heads([Head(""), *map(Head, block.fields)])
    rows = "".join(f"<tr><td>{escape(role)}</td>{'<td></td>' * len(block.fields)}</tr>" for role in block.roles)
    return f'{_paragraph(block.statement, "")}<table class="signatures">{heads}{rows}</table>'
