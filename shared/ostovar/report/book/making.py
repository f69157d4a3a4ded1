"""Puts a book's chapters in order."""

from collections.abc import Iterable, Iterator

from ostovar.report.book import project
from ostovar.report.book.blocks import Block, Book, Chapter, Paragraph
from ostovar.report.book.checks import section_blocks
from ostovar.report.book.omissions import omission_blocks
from ostovar.report.book.pictures import Gallery, drawings_of
from ostovar.report.book.results import Source
from ostovar.report.book.sections import sections_of
from ostovar.report.book.verdict import verdict_blocks
from ostovar.report.report import Report
from ostovar.report.unit_systems import UnitSystem
from ostovar.rules.guides import Chapter as Of
from ostovar.text import Language, Text, say

_GOVERNED = (Of.MEMBERS, Of.CONNECTIONS, Of.BASE_PLATES, Of.FOUNDATIONS)


def make_book(report: Report, language: Language, units: UnitSystem) -> Book:
    source = Source(report, language, units)
    sections, gallery = sections_of(source), Gallery(source)

    def checks(chapter: Of) -> Iterator[Block]:
        yield from gallery.views(chapter)
        for section in sections[chapter]:
            yield from section_blocks(source, section, chapter in _GOVERNED)
        yield from gallery.charts(chapter)

    about = (*project.project_blocks(source), *gallery.views("project"), *project.basis_blocks(source))
    loads = (*project.entered(source, "patterns", "loads"), *checks(Of.LOADS), *project.combination_blocks(source))
    contents: list[tuple[str, Text, Iterable[Block]]] = [
        ("verdict", say("Verdict"), verdict_blocks(source)),
        ("project", say("Project, codes and assumptions"), about),
        (Of.LOADS, say("Loads and build-ups"), loads),
        (Of.SEISMIC, say("Seismic calculation"), checks(Of.SEISMIC)),
        (Of.ANALYSIS, say("Analysis and its controls"), checks(Of.ANALYSIS)),
        (Of.AUDIT, say("Model audit"), checks(Of.AUDIT)),
        (Of.MEMBERS, say("Members"), checks(Of.MEMBERS)),
        (Of.CONNECTIONS, say("Connections"), checks(Of.CONNECTIONS)),
        (Of.BASE_PLATES, say("Base plates"), checks(Of.BASE_PLATES)),
        (Of.FOUNDATIONS, say("Foundations"), checks(Of.FOUNDATIONS)),
        ("not-checked", say("What was not checked"), omission_blocks(source)),
        ("input", say("Listing of the input"), project.input_blocks(source)),
        ("provenance", say("Hashes and versions"), project.provenance_blocks(source)),
        ("signatures", say("Signatures"), project.signature_blocks(source)),
    ]
    if drawings := drawings_of(source):
        contents.append(("drawings", say("Drawings and quantities"), drawings))
    empty = Paragraph(source.told(say("No check of this kind was made.")))
    chapters = [Chapter(str(id), source.told(title), list(blocks) or [empty]) for id, title, blocks in contents]
    title = say("Calculation book: structural check under {codes}", codes=report.codes)
    return Book(report.name, source.told(title), language, units, chapters)
