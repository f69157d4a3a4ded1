"""Draws graded members and areas that are already projected onto a sheet."""

import math
from collections import defaultdict
from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from ostovar.report.figures import svg
from ostovar.report.figures.grades import BOUNDS, FAILED, LOOKS, Grade
from ostovar.report.figures.legend import SAMPLE, draw_legend
from ostovar.report.figures.svg import INK, Sheet
from ostovar.text import say

POINT = 4.0
"""Half the side of a column's mark."""


class Item(NamedTuple):
    grade: Grade
    subject: str
    label: str
    x_0: float
    y_0: float
    x_1: float
    y_1: float
    weight: float = 1.0
    """On its band's width. Zero for an area, which has only its mark and labels here: its ends span its width."""
    post: bool = False
    """A column seen from above."""

    @property
    def length(self) -> float:
        return math.hypot(self.x_1 - self.x_0, self.y_1 - self.y_0)

    @property
    def angle(self) -> float:
        """Such that text along it reads from the left or from below."""
        return (math.atan2(self.y_1 - self.y_0, self.x_1 - self.x_0) + 1.58) % math.pi - 1.58

    def at(self, share: float) -> tuple[float, float]:
        return self.x_0 + share * (self.x_1 - self.x_0), self.y_0 + share * (self.y_1 - self.y_0)


def draw_items(sheet: Sheet, items: Sequence[Item], scale: float = 1.0) -> None:
    """The graver lie on top. Each names its subject, by which the page finds its checks."""
    lines: dict[tuple[int, float], list[Item]] = defaultdict(list)
    posts: dict[int, list[Item]] = defaultdict(list)
    for item in (item for item in items if item.weight):
        (posts[item.grade.band] if item.post else lines[item.grade.band, item.weight]).append(item)
    for (band, weight), own in sorted(lines.items(), key=lambda pair: (-pair[0][1], pair[0][0])):
        colour, width, dashes = LOOKS[band]
        paths = (named(f"M{one.x_0:.1f} {one.y_0:.1f} {one.x_1:.1f} {one.y_1:.1f}", one.subject) for one in own)
        sheet.group(paths, stroke=colour, stroke_width=f"{width * weight * scale:.2g}", stroke_dasharray=dashes)
    failed = [item for item in items if item.grade.band == FAILED]
    _crosses(sheet, [one.at(cross_share(one)) for one in failed if not one.post], round(max(2.6 * scale, 1.6), 1))
    side = round(POINT * scale, 1)
    for band, own in sorted(posts.items()):
        colour, _, dashes = LOOKS[band]
        looks = (
            {"fill": "#fff", "stroke": colour, "stroke_dasharray": "2 1.2"}
            if dashes
            else {"fill": colour, "stroke": INK}
        )
        paths = (named(svg.square(one.x_0, one.y_0, side), one.subject) for one in own)
        sheet.group(paths, stroke_width=1.3 if dashes else 0.5, **looks)
    marks = "".join(svg.cross(one.x_0, one.y_0, round(0.65 * side, 1)) for one in failed if one.post)
    sheet.path(marks, stroke="#fff", stroke_width=1.4)


def named(d: str, subject: str) -> str:
    return f'<path d="{d}" data-subject="{svg.clean(subject)}"/>'


def cross_share(item: Item) -> float:
    """Crossed braces would share their middles."""
    return 0.3 if min(abs(item.x_1 - item.x_0), abs(item.y_1 - item.y_0)) > 20 else 0.5


def _crosses(sheet: Sheet, points: Sequence[tuple[float, float]], size: float) -> None:
    sheet.path(
        "".join(svg.circle(x, y, round(1.7 * size, 1)) for x, y in points),
        fill="#fff",
        stroke=LOOKS[FAILED].colour,
        stroke_width=0.8,
    )
    sheet.path(
        "".join(svg.cross(x, y, round(0.85 * size, 1)) for x, y in points), stroke=INK, stroke_width=f"{0.5 * size:.2g}"
    )


def draw_key(sheet: Sheet, top: float) -> float:
    names = [f"\u2066≤ {bound:.2f}\u2069" for bound in BOUNDS] + [
        sheet.told(say("Not checked in full")),
        sheet.told(say("Fails")),
    ]
    return draw_legend(sheet, [(name, partial(_sample, sheet, band)) for band, name in enumerate(names)], top)


def _sample(sheet: Sheet, band: int, x: float, y: float) -> None:
    colour, width, dashes = LOOKS[band]
    sheet.path(f"M{x - SAMPLE / 2:.1f} {y:.1f}h{SAMPLE}", stroke=colour, stroke_width=width, stroke_dasharray=dashes)
    _crosses(sheet, [(x, y)] * (band == FAILED), 2.6)
