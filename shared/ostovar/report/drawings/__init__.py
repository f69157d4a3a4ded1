"""The structural drawings of a report, as sheets that are written as DXF and as SVG. See docs/drawings.md."""

from collections import Counter
from collections.abc import Iterator

from ostovar.report.drawings import (
    base_plates,
    beams,
    columns,
    connections,
    contents,
    elevations,
    floors,
    foundations,
    framing,
    plans,
    stairs,
    steelwork,
    walls,
)
from ostovar.report.drawings.layout import Subject, pages
from ostovar.report.drawings.marks import Marked
from ostovar.report.drawings.sheet import Sheet, framed
from ostovar.report.report import Report
from ostovar.report.unit_systems import KN_MM, UnitSystem
from ostovar.text import Language, Text, say

__all__ = ["Sheet", "sheets_of"]

_PLANS = (
    foundations.foundation,
    plans.column_plan,
    plans.base_plate_plan,
    framing.framing_plans,
    plans.bracing_plan,
)
_OF_A_MODEL = (
    elevations.frame_elevations,
    columns.column_schedule,
    beams.beam_bars,
    walls.wall_bars,
    steelwork.steel_types,
    connections.connection_details,
    floors.floor_details,
)
_OF_ANY = base_plates.base_plate_details, stairs.stair_details, contents.bill


def sheets_of(report: Report, language: Language = "en", units: UnitSystem = KN_MM) -> list[Sheet]:
    """Each has an `id`, a `number`, a `title` and `svg()`. The first lists the others, and what is not drawn."""
    desk = Marked(report, language, units)
    laid = [(subject, pages(subject.parts, desk.mirrored)) for subject in _subjects(desk)]
    counts, front = [(subject, len(own)) for subject, own in laid], 1
    listing = contents.listing(desk, counts, 2)
    while (taken := len(pages(listing.parts))) > front:
        front, listing = taken, contents.listing(desk, counts, taken + 1)
    laid.insert(0, (listing, pages(listing.parts, desk.mirrored)))
    sheets, seen, count = list[Sheet](), Counter[str](), sum(len(own) for _, own in laid)
    for subject, own in laid:
        for page, views in enumerate(own, 1):
            seen[subject.id] += 1
            id, title = f"{subject.id}-{seen[subject.id]}", _title(subject, page, len(own))
            sheets.append(framed(desk, id, title, subject.basis, views, len(sheets) + 1, count))
    return sheets


def _subjects(desk: Marked) -> Iterator[Subject]:
    geometry = desk.report.geometry
    if geometry is not None and (len(geometry.members) or geometry.areas):
        in_plan = plans.for_plans(desk)
        yield from (subject for make in _PLANS for subject in make(in_plan))
        yield from (subject for make in _OF_A_MODEL for subject in make(desk))
    yield from (subject for make in _OF_ANY for subject in make(desk))


def _title(subject: Subject, page: int, count: int) -> Text:
    return (
        subject.title if count == 1 else say("{title} ({page} of {count})", title=subject.title, page=page, count=count)
    )
