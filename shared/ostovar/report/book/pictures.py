"""The figures and drawings that a book shows."""

from collections.abc import Iterator, Sequence

from ostovar.report import figures
from ostovar.report.book.blocks import Block, Drawings, Figure, Heading, Paragraph
from ostovar.report.book.ratios import MOST_MEMBERS
from ostovar.report.book.results import Source
from ostovar.rules.guides import Chapter
from ostovar.text import say


class Gallery:
    """Views of the building open a chapter, and charts close it."""

    def __init__(self, source: Source) -> None:
        self._source = source
        self._figures = figures.figures(source.report, source.language, source.units)

    def views(self, chapter: str) -> Iterator[Block]:
        own = [one for one in self._of(chapter) if one.wide]
        if own and chapter != "project":
            yield Heading(self._source.told(say("Plans and elevations")))
        yield from own

    def charts(self, chapter: str) -> Iterator[Block]:
        if own := [one for one in self._of(chapter) if not one.wide]:
            yield Heading(self._source.told(say("Diagrams")))
            yield from own

    def _of(self, chapter: str) -> Sequence[Figure]:
        """A chart that names no chapter of the book goes with the members."""
        known = {"project", *Chapter}
        own = (one for one in self._figures if (one.topic if one.topic in known else Chapter.MEMBERS) == chapter)
        return [Figure(one.id, f"{one.title}. {one.note}" if one.note else one.title, one.svg, one.wide) for one in own]


def drawings_of(source: Source) -> list[Block]:
    """None for a project with nothing to draw, such as one of storey weights alone."""

    def sheets() -> list[Figure]:
        from ostovar.report.drawings import sheets_of

        drawn = sheets_of(source.report, source.language, source.units)
        return [Figure(one.id, f"{source.kept(one.number)} {one.title}", one.svg) for one in drawn]

    where = say("The drawings and the bill of quantities are on A3 sheets, at the end of the PDF and in `report.dxf`.")
    if len(source.report.sections) > MOST_MEMBERS:
        apart = say("A building of this size has too many sheets for one book. They are in `report.dxf`.")
        return [Paragraph(source.told(apart))]
    has_parts = source.report.geometry or source.report.schedules
    return [Paragraph(source.told(where)), Drawings(sheets)] if has_parts else []
