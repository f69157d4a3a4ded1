"""The first sheet, which lists the others and says what is not drawn; and the last, with the quantities."""

from collections.abc import Iterator, Sequence

from ostovar.model.building import AreaKind
from ostovar.model.materials import MaterialKind
from ostovar.report import labels
from ostovar.report.drawings.layout import ROOM, Part, Subject, stacked
from ostovar.report.drawings.marks import Marked
from ostovar.report.drawings.sheet import number_of
from ostovar.report.quantities import quantity_tables
from ostovar.report.topics import topic_title
from ostovar.text import Text, joined, say

_WIDTH = 150


def listing(desk: Marked, subjects: Sequence[tuple[Subject, int]], first: int) -> Subject:
    """`subjects` come with their numbers of sheets, and `first` is the number of the first of those."""
    report, title = desk.report, say("List of sheets and notes")
    rows: list[tuple[str, Text, Text | None]] = [(number_of(1), title, None)]
    for subject, count in subjects:
        numbers = number_of(first) + (f" – {number_of(first + count - 1)}" if count > 1 else "")
        rows.append((numbers, subject.title, subject.basis))
        first += count
    parts: list[Part] = [*desk.tables(say("Sheets"), (say("Sheet"), say("Title"), say("Given or designed")), rows, 96)]
    for materials in (one for one in report.particulars.tables if one.id == "input.materials"):
        parts[-1:] = _one_under_another(
            desk, [parts[-1], *desk.schedule(materials, ("name", "kind", "fc", "Fy", "Fu"))]
        )
    topics = joined(map(topic_title, report.not_verified))
    general = say(
        "These sheets show what the report holds, and nothing else. What Ostovar designed is one design that its "
        "rules accept, unless marked otherwise; it says nothing of what was built. Members stand on the model's "
        "centre lines, and concrete beams hang from their level."
    )
    notes = {
        say("Verdict"): [joined((labels.STATUS[report.verdict], labels.VERDICT[report.verdict]), ": ")],
        say("Not verified"): [topics] if report.not_verified else [],
        say("Not drawn"): list(_not_drawn(desk, {subject.id for subject, _ in subjects})),
        say("How to read these sheets"): [general],
    }
    parts.append(
        stacked((desk.notes(own, _WIDTH, head) for head, own in notes.items() if own), 6, float(desk.mirrored))
    )
    return Subject("list", title, say("Each sheet says which of its parts were given, and which designed."), parts)


def _one_under_another(desk: Marked, parts: Sequence[Part]) -> Sequence[Part]:
    together = stacked(parts, 8, float(desk.mirrored))
    return [together] if together.height <= ROOM[1] else parts


def _not_drawn(desk: Marked, drawn: set[str]) -> Iterator[Text]:
    report = desk.report
    if report.geometry is None:
        if any(report.building.counts.values()):
            yield say("This report was stored without its geometry. Check the project again to have it drawn.")
        else:
            yield say("Plans and elevations: the project has no model.")
        return
    kinds = {section.material_kind for section in report.geometry.sections}
    walls = any(area.kind is AreaKind.WALL for area in report.geometry.areas)
    steel, concrete = MaterialKind.STEEL in kinds, MaterialKind.CONCRETE in kinds
    for lacking, words in (
        ("foundation" not in drawn, say("The foundation: the project describes none, or it could not be checked.")),
        (concrete and not {"column-bars", "beam-bars"} <= drawn, say("Bars of members that no schedule lists.")),
        (walls and "wall-bars" not in drawn, say("Bars of walls: no schedule lists them.")),
        (steel and "base-plate-details" not in drawn, say("Base plates: none was given or designed.")),
        (
            steel and ("connections" not in drawn or "connections" in report.not_verified),
            say("Connections that the project does not describe."),
        ),
        ("floors" not in drawn, say("Floors in section: the project gives neither a thickness nor a build-up.")),
        ("stairs" not in drawn, say("Stairs: the project describes no flight and no stringer.")),
    ):
        if lacking:
            yield words
    yield say("Walls and finishes of the architecture, and whatever else the model does not hold.")


def bill(desk: Marked) -> Iterator[Subject]:
    if parts := [part for table in quantity_tables(desk.report) for part in desk.schedule(table)]:
        yield Subject(
            "quantities", say("Bill of quantities"), say("Of the given and the designed parts together."), parts
        )
