"""The chapters that say what was checked: the project, its loads, its input, and who answers for it."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

from ostovar.report import labels
from ostovar.report.book.blocks import Block, Facts, Head, Heading, Items, Listing, Paragraph, Signatures, Table
from ostovar.report.book.checks import FOOTINGS
from ostovar.report.book.results import Source
from ostovar.report.book.tables import facts_of, schedule_tables
from ostovar.report.notation import plain_number, plain_unit
from ostovar.report.report import ListedCombination
from ostovar.rules.facts import Purpose
from ostovar.text import Text, say

MOST_LINES = 600
"""Of the project file."""
_SPELLED_OUT = 12
"""A longer list of combinations is printed by their names, which are their formulas."""
_ABREAST = 3
_PURPOSES: dict[str, Text] = {
    Purpose.STRENGTH: say("For strength"),
    Purpose.SERVICE: say("For service"),
    Purpose.AMPLIFIED: say("With the amplified earthquake"),
    Purpose.ALLOWABLE: say("For allowable stress and soil pressure"),
    Purpose.ALLOWABLE_AMPLIFIED: say("For allowable stress, with the amplified earthquake"),
    Purpose.LIMIT_STATE: say("For limit states"),
    Purpose.STRENGTH_VERTICAL: say("For strength, with the vertical earthquake"),
    Purpose.ALLOWABLE_VERTICAL: say("For allowable stress, with the vertical earthquake"),
}


def entered(source: Source, *names: str) -> Iterator[Block]:
    """Those of the input's tables that the report has."""
    tables = {table.id: table for table in source.report.particulars.tables}
    for name in names:
        if table := tables.get(f"input.{name}"):
            yield from schedule_tables(source, table)


def project_blocks(source: Source) -> Iterator[Block]:
    report, told = source.report, source.told
    building = report.building
    counts = [(told(labels.COUNTS[name]), str(count)) for name, count in building.counts.items() if count]
    size = [
        (told(say("Storeys")), str(building.storeys)),
        (told(say("Height")), source.units.text(building.height, "m")),
    ]
    yield Heading(told(say("The building")))
    yield Facts([(told(say("Project")), report.name), (told(say("Identifier")), report.project_id), *size, *counts])
    for table in report.particulars.tables:
        if table.id == "input.settings":
            yield from (Heading(told(table.title)), facts_of(source, table))
    yield from entered(source, "storeys")


def basis_blocks(source: Source) -> Iterator[Block]:
    report, told = source.report, source.told
    editions = {one.rule.edition.plugin: one.rule.edition.title for one in source.results.values() if one.rule.clause}
    yield Heading(told(say("Codes and materials")))
    rows = [(told(labels.plugin_title(plugin)), told(title)) for plugin, title in editions.items()]
    heads = Head(told(say("Topic"))), Head(told(say("Edition")))
    yield Table(heads, rows, told(say("The code set {codes}", codes=report.codes)))
    yield from entered(source, "materials")
    if report.assumptions:
        yield from (Heading(told(say("Assumptions"))), Items([told(one) for one in report.assumptions]))
    if report.warnings:
        yield from (Heading(told(say("Warnings"))), Items(list(_warnings(source))))
    yield from (Heading(told(say("How to read this book"))), Items(_conventions(source)))


def _warnings(source: Source) -> Iterator[str]:
    for warning in source.report.warnings:
        place = ":".join(str(part) for part in (warning.file, warning.line) if part)
        others = say("{count} of this kind", count=warning.count) if warning.count > 1 else None
        aside = source.listed(filter(None, (place and source.kept(place), source.told(others))))
        yield source.told(warning.message) + (f" ({aside})" if aside else "")


def _conventions(source: Source) -> list[str]:
    units, told = source.units, source.told
    footings = source.listed(f"{told(word)} ({told(labels.FOOTING[footing])})" for footing, word in FOOTINGS.items())
    texts = (
        say("A ratio is demand over capacity, in the governing combination. Above 1 the check fails."),
        say(
            "In a table of ratios, ✓ and ✗ mark a requirement that is met or not, and ? a check that could not be made."
        ),
        say(
            "A worked line gives the formula, its values and the result. Values are put in as {units}.",
            units=f"{units.force}, {units.length}, {plain_unit(units.stress)}, s",
        ),
        say("A symbol with a unit in square brackets is put in as that unit."),
        say("A shaded line is a condition that was found to hold; 1 is yes and 0 is no."),
        say("A clause with ? after it has an unconfirmed number."),
        say("Each rule states its footing: {footings}.", footings=Text(footings)),
    )
    return list(map(told, texts))


def combination_blocks(source: Source) -> Iterator[Block]:
    by_purpose: dict[str, list[ListedCombination]] = defaultdict(list)
    for combination in source.report.combinations:
        by_purpose[combination.purpose].append(combination)
    if by_purpose:
        yield Heading(source.told(say("Load combinations")))
    heads = Head(source.told(say("Combination")), "label"), Head(source.told(say("Factors on the load cases")), "label")
    for purpose, own in by_purpose.items():
        caption = source.told(_PURPOSES.get(purpose, Text(purpose)))
        whole = Table(heads, [(one.name, _sum(one)) for one in own], caption)
        if len(own) <= _SPELLED_OUT:
            yield whole
            continue
        names, deep = [one.name for one in own], -(-len(own) // _ABREAST)
        rows = [[*names[at::deep], ""][:_ABREAST] for at in range(deep)]
        yield from (replace(whole, medium="screen"), Table([heads[0]] * _ABREAST, rows, caption, medium="paper"))
    if any(len(own) > _SPELLED_OUT for own in by_purpose.values()):
        note = say("The report's page and workbook give the factor on each load case of every combination.")
        yield Paragraph(source.told(note), aside=True)


def _sum(combination: ListedCombination) -> str:
    terms = (f"{'−' if by < 0 else '+'} {plain_number(abs(by))} [{case}]" for case, by in combination.factors.items())
    return " ".join(terms).removeprefix("+ ")


def input_blocks(source: Source) -> Iterator[Block]:
    yield from entered(source, "sections", "areas")
    for name, text in source.report.particulars.listing.items():
        lines = text.expandtabs(4).splitlines()
        cut = say("The first {shown} of its {count} lines.", shown=MOST_LINES, count=len(lines))
        yield Listing(name, lines[:MOST_LINES], source.told(cut) if lines[MOST_LINES:] else "")
    yield Paragraph(source.told(say("The next chapter identifies each file that was read by its hash.")), aside=True)


def provenance_blocks(source: Source) -> Iterator[Block]:
    report, told = source.report, source.told
    heads = Head(told(say("File or code set")), "label"), Head("SHA-256", "label")
    yield Table(heads, [*report.inputs.items(), (report.codes, report.codes_digest)])
    heads = Head(told(say("Program or plugin")), "label"), Head(told(say("Version")), "label")
    yield Table(heads, list(report.versions.items()))


def signature_blocks(source: Source) -> Iterator[Block]:
    statement = say("Ostovar assists the engineer who signs; it does not replace that judgement.")
    footing = say("Its rules were written without the official texts of the codes, and each states its footing.")
    roles = say("Design engineer"), say("Reviewing engineer")
    fields = say("Name"), say("Licence number"), say("Date"), say("Signature and seal")
    told = source.told
    yield Signatures(f"{told(statement)} {told(footing)}", list(map(told, roles)), list(map(told, fields)))
