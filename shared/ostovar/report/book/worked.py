"""One check, worked in full."""

import math
from collections.abc import Iterator, Sequence
from functools import partial

from ostovar.report import labels
from ostovar.report.book.blocks import Mark, Target, Term, Worked
from ostovar.report.book.results import Result, Source
from ostovar.report.notation import Piece
from ostovar.report.working import Line, work
from ostovar.rules.declaration import Rule
from ostovar.rules.findings import Status
from ostovar.text import Text, say


def worked(source: Source, row: Result) -> Worked:
    block, told = row.block, source.told
    rule, station = block.rule, float(block.station[row.at])
    place = (
        (say("Subject"), source.named(row.subject)),
        (say("Section"), source.report.sections.get(row.subject)),
        (say("Combination"), block.combination[row.at]),
        (say("From end I"), None if math.isnan(station) else f"{station:.2f} m"),
    )
    remarks = [told(row.message)]
    if block.basis == "designed":
        remarks.append(told(say("Designed by Ostovar, not taken from drawings.")))
    if row.status is Status.FAIL:
        remarks.append(told(say("What to do: {remedy}", remedy=remedy_for(source, row))))
    return Worked(
        target=Target(rule.id, row.subject),
        title=source.title(rule),
        source=clause_of(source, rule),
        footing=Mark(rule.footing, told(labels.FOOTING[rule.footing])) if rule.footing else None,
        place=[(told(name), value) for name, value in place if value],
        outcome=source.mark(row.status),
        result=row.shown_ratio,
        remarks=list(filter(None, remarks)),
        work=partial(_working, source, row),
    )


def general_remedy(source: Source, rule: Rule) -> Text:
    return source.remedies.get(rule.id) or say(
        "Change the design until the check passes, and check the building again."
    )


def remedy_for(source: Source, row: Result) -> Text:
    remedy = general_remedy(source, row.block.rule)
    if not ((hint := source.hint_for(row.block, row.at)) and hint.section):
        return remedy
    return Text(f"{remedy.en} {hint.text.en}", f"{remedy.say('fa')} {hint.text.say('fa')}")


def clause_of(source: Source, rule: Rule) -> str:
    if not rule.clause:
        return ""
    named = source.told(say("{code}, clause {clause}", code=rule.edition.title, clause=rule.clause))
    doubt = source.told(say("number unconfirmed"))
    return named if rule.clause_confirmed else f"{named} ({doubt})"


def _working(source: Source, row: Result) -> tuple[Sequence[Line], Sequence[Term]]:
    rule, values = row.block.rule, row.values
    if not (rule.formula and values):
        return (), ()
    lines = work(rule.formula, values, source.units)
    used = {name for line in lines for form in line.forms for name in _symbols_in(form)}
    nodes = [rule.formula.nodes[at] for name, at in rule.formula.named.items() if name in used]
    legend = [
        Term(
            Piece("symbol", text=node.name),
            source.told(rule.symbols.get(node.name)),
            source.units.text(values[node.name], node.unit),
        )
        for node in nodes
    ]
    return lines, legend


def _symbols_in(piece: Piece) -> Iterator[str]:
    if piece.op == "symbol":
        yield piece.text
    for part in piece.parts:
        yield from _symbols_in(part)
