"""A sheet: its views, its frame and its title block."""

from collections.abc import Sequence
from dataclasses import dataclass

from ostovar.report import labels
from ostovar.report.drawings.desk import Desk
from ostovar.report.drawings.layout import HEIGHT, MARGIN, TITLE_HEIGHT, WIDTH, Placed
from ostovar.report.drawings.lettering import LARGE, NORMAL, SMALL, Words
from ostovar.report.drawings.shapes import Layer
from ostovar.report.drawings.view import PAPER, View
from ostovar.text import Language, Text, joined, say

_VERDICTS = {
    "pass": say("Only the checks that were made. Sheet S-01 lists what was not verified."),
    "fail": say("The structure does not meet the code. Not for construction."),
    "incomplete": say("Some checks could not be made. Not for construction."),
}


@dataclass(frozen=True, eq=False)
class Sheet:
    id: str
    """Such as `framing-2`."""
    number: str
    """Such as `S-07`."""
    title: str
    language: Language
    views: Sequence[Placed]

    @property
    def scales(self) -> list[float]:
        return sorted({one.view.scale for one in self.views} - {PAPER}, reverse=True)

    def svg(self) -> str:
        """A3, on its side. Its lettering is Vazirmatn."""
        from ostovar.report.drawings.svg_format import write_svg

        return write_svg(self)


def number_of(place: int) -> str:
    return f"S-{place:02}"


def framed(desk: Desk, id: str, title: Text, basis: Text, views: Sequence[Placed], place: int, count: int) -> Sheet:
    report, frame = desk.report, desk.view()
    sheet = Sheet(id, number_of(place), title.say(desk.language), desk.language, [Placed(frame, 0, 0), *views])
    frame.box(Layer.FRAME, MARGIN, MARGIN, WIDTH - MARGIN, HEIGHT - MARGIN)
    frame.line(Layer.FRAME, (MARGIN, MARGIN + TITLE_HEIGHT), (WIDTH - MARGIN, MARGIN + TITLE_HEIGHT))
    scales = joined(f"1:{scale:g}" for scale in sheet.scales)
    verdict = say("Verdict under {codes}: {verdict}", codes=report.codes, verdict=labels.STATUS[report.verdict])
    units = say("Sizes in {unit}, levels in m. Bars and their spacing in mm.", unit=desk.units.unit("mm"))
    cells: tuple[tuple[float, Words, float, Words], ...] = (
        (86, report.name, NORMAL, say("Drawn by Ostovar from its report. It needs an engineer's signature.")),
        (80, verdict, NORMAL, _VERDICTS[report.verdict]),
        (92, say("Given or designed"), NORMAL, basis),
        (52, say("{scales} on A3", scales=scales) if sheet.scales else say("No scale"), NORMAL, units),
        (70, title, LARGE, ""),
        (26, sheet.number, 7, f"{place}/{count}"),
    )
    way, x = (-1, WIDTH - MARGIN) if desk.mirrored else (1, MARGIN)
    for width, heading, size, words in cells:
        warns = heading is verdict and report.verdict != "pass"
        _cell(
            desk, frame, x + way * width / 2, width - 5, (heading, size, words), Layer.WARNING if warns else Layer.TEXT
        )
        x += way * width
        frame.line(Layer.FRAME, (x, MARGIN), (x, MARGIN + TITLE_HEIGHT))
    return sheet


def _cell(desk: Desk, frame: View, x: float, width: float, content: tuple[Words, float, Words], layer: Layer) -> None:
    heading, size, words = content
    lines = [(line, size, True) for line in desk.wrapped(heading, width, size, bold=True, most=3)]
    lines += [(line, SMALL, False) for line in desk.wrapped(words, width, most=5 - len(lines)) if line]
    y = MARGIN + (TITLE_HEIGHT + sum(1.33 * height for _, height, _ in lines)) / 2
    for line, height, bold in lines:
        frame.text((x, y - 0.665 * height), line, height, bold=bold, layer=layer)
        y -= 1.33 * height
