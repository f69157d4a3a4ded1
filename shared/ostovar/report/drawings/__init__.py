"""The structural drawings of a report, as sheets that are written as DXF and as SVG. See docs/drawings.md."""

from collections import Counter

from ostovar.report.drawings import (
    base_plates,
    beams,
    columns,
    connections,
    contents,
    elevations,
    floors,
    foundations,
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

_OF_A_MODEL = (
    foundations.foundation,
    plans.column_plan,
    plans.base_plate_plan,
    plans.framing_plans,
    plans.bracing_plan,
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
    has_model = report.geometry is not None and (len(report.geometry.members) or report.geometry.areas)
    subjects = [subject for make in (*(_OF_A_MODEL if has_model else ()), *_OF_ANY) for subject in make(desk)]
    laid = [(subject, pages(subject.parts, desk.mirrored)) for subject in subjects]
    first = 1
    while True:
        listing = contents.listing(desk, [(subject, len(own)) for subject, own in laid], first + 1)
        if len(front := pages(listing.parts, desk.mirrored)) <= first:
            break
        first = len(front)
    sheets, seen, count = list[Sheet](), Counter[str](), len(front) + sum(len(own) for _, own in laid)
    for subject, own in ((listing, front), *laid):
        for page, views in enumerate(own, 1):
            seen[subject.id] += 1
            id = f"{subject.id}-{seen[subject.id]}"
            sheets.append(
                framed(desk, id, _title(subject, page, len(own)), subject.basis, views, len(sheets) + 1, count)
            )
    return sheets


def _title(subject: Subject, page: int, count: int) -> Text:
    return (
        subject.title if count == 1 else say("{title} ({page} of {count})", title=subject.title, page=page, count=count)
    )
