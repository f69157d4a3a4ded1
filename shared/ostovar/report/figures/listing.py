"""Lists a report's figures."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from ostovar.report.figures.elevations import chosen_frames, draw_elevation
from ostovar.report.figures.plans import draw_plan
from ostovar.report.figures.plots import draw_chart
from ostovar.report.figures.scene import scene_of
from ostovar.report.figures.solid import draw_solid
from ostovar.report.figures.svg import NARROW, WIDE, Sheet
from ostovar.report.report import Report
from ostovar.report.unit_systems import UnitSystem
from ostovar.text import Language, Text, say

SOLID = "view"


@dataclass(frozen=True, eq=False)
class Figure:
    id: str
    """Of letters, digits, dots and dashes, and its own in the report."""
    topic: str
    """Its chapter: `project`, or a chart's topic."""
    title: str
    note: str
    wide: bool
    """Otherwise it is half a page wide."""
    svg: Callable[[], str]


def figures(report: Report, language: Language, units: UnitSystem) -> list[Figure]:
    """In the order of a book. Each is drawn when its `svg` is called."""
    found: list[Figure] = []

    def add(
        id: str, topic: str, title: Text, notes: list[Text | None], draw: Callable[[Sheet], float], wide: bool = True
    ) -> None:
        def svg() -> str:
            sheet = Sheet(WIDE if wide else NARROW, language, units)
            return sheet.svg(draw(sheet), title.say(language))

        found.append(
            Figure(id, topic, title.say(language), " ".join(one.say(language) for one in notes if one), wide, svg)
        )

    if scene := scene_of(report):
        geometry = scene.geometry
        add(SOLID, "project", say("The structure, by ratio"), [], partial(draw_solid, scene=scene))
        reading = say(
            "A member that passes shows its largest ratio of strength; one that fails, its largest of any check. "
            "Columns, walls and braces are those under the floor. Braces and landings are drawn beside their lines."
        )
        for storey in scene.storeys:
            title = say("Plan of {storey}, by ratio", storey=geometry.storeys[storey].name)
            notes = [reading if storey == scene.storeys[0] else None]
            add(f"plan-{storey}", "members", title, notes, partial(draw_plan, scene=scene, storey=storey))
        for number, frame in enumerate(chosen_frames(scene), 1):
            title = say("Elevation of frame {name}, by ratio", name=frame.name)
            add(f"elevation-{number}", "members", title, [], partial(draw_elevation, scene=scene, frame=frame))
    doubt = say("A guide only: the results that it shows are not all confirmed.")
    for number, chart in enumerate(report.charts, 1):
        title = say("{title}: {subject}", title=chart.title, subject=chart.subject) if chart.subject else chart.title
        notes = [doubt if chart.in_doubt else None, chart.note]
        add(f"chart-{number}", chart.topic, title, notes, partial(draw_chart, chart=chart), wide=False)
    return found
