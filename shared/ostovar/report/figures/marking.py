"""Draws graded members and areas that are already projected onto a sheet, and labels as many as have room."""

import math
from collections import defaultdict
from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from ostovar.report.figures import svg
from ostovar.report.figures.grades import BOUNDS, FAILED, LOOKS, UNCHECKED, Grade
from ostovar.report.figures.legend import SAMPLE, draw_legend
from ostovar.report.figures.placing import Room
from ostovar.report.figures.svg import INK, SMALL, SOFT, Sheet
from ostovar.text import say

_RATIO, _NAME, _LONGEST_NAME = SMALL + 0.5, SMALL - 1, 110
_POINT = 4.0
"""Half the side of a column's mark."""
_END_ON = 3.0
"""A member that is shorter on the sheet is drawn as a point."""


class Item(NamedTuple):
    grade: Grade
    subject: str
    label: str
    x_0: float
    y_0: float
    x_1: float
    y_1: float
    weight: float = 1.0
    """On its band's width. Zero for an area, which has only its labels here."""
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
    _crosses(sheet, [one.at(_cross_share(one)) for one in failed if not one.post], round(2.6 * scale, 1))
    side = round(_POINT * scale, 1)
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


def _cross_share(item: Item) -> float:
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


def label_items(sheet: Sheet, room: Room, items: Sequence[Item], scale: float = 1.0) -> None:
    """The gravest first: ratios, with the names of those that do not pass; then the other names."""
    for item in items:
        x, y = item.at(0.5)
        if item.post:
            room.take(x, y, 2 * _POINT * scale, 2 * _POINT * scale)
        elif item.weight:
            room.take(x, y, item.length, _width(item, scale), item.angle)
        if item.grade.band == FAILED and not item.post:
            room.take(*item.at(_cross_share(item)), 8 * scale, 8 * scale)
    # Of members that lie on each other, the gravest speaks.
    ranked = list({tuple(map(round, item[3:7])): item for item in sorted(items)}.values())
    ranked.sort(reverse=True)
    ratios: dict[int, list[str]] = defaultdict(list)
    names, grave = list[str](), sum(item.grade.band >= UNCHECKED for item in ranked)
    for own in (ranked[:grave], ranked[grave:]):
        for item in own:
            ratios[max(item.grade.band, UNCHECKED - 1)].append(_placed(room, item, item.grade.words, _RATIO, 1, scale))
        names += [_placed(room, one, svg.shortened(one.label, _LONGEST_NAME, _NAME), _NAME, -1, scale) for one in own]
    sheet.group(names, font_size=_NAME, text_anchor="middle", fill=SOFT)
    for band, labels in sorted(ratios.items()):
        looks = (
            {"fill": INK}
            if band < UNCHECKED
            else {"fill": "#a11a10" if band == FAILED else "#7a5000", "font_weight": 700}
        )
        sheet.group(labels, font_size=_RATIO, text_anchor="middle", **looks)


def _width(item: Item, scale: float) -> float:
    return LOOKS[item.grade.band].width * item.weight * scale


def _placed(room: Room, item: Item, words: str, size: float, side: int, scale: float) -> str:
    """Beside the item, on this side if it can be."""
    if not words:
        return ""
    width, depth, length = svg.width_of(words, size) + 1, 0.8 * size, item.length
    if item.post or length < _END_ON or not item.weight:
        (x, y), clear = item.at(0.5), _POINT * scale + 2
        across, up = clear + width / 2, side * (clear + depth / 2)
        spots = [(across, -up), (-across, -up), (across, up), (-across, up)]
        if not item.weight:
            spots = [(0, -up - side * 2 if item.grade.band == FAILED else -0.6 * up), *spots]
        for dx, dy in spots:
            if room.claim(x + dx, y + dy, width, depth):
                return svg.label(x + dx, y + dy, words, size)
        return ""
    if width > length + (12 if item.grade.band == FAILED and side > 0 else 0):
        return ""
    angle, clear = item.angle, max(_width(item, scale) / 2, 4 * scale * (item.grade.band == FAILED))
    away = clear + depth / 2 + 1.8
    dx, dy = away * math.sin(angle), -away * math.cos(angle)
    for share in (0.5, 0.3, 0.7) if length > 2.5 * width else (0.5,):
        x, y = item.at(share)
        for way in (side, -side):
            if room.claim(x + way * dx, y + way * dy, width, depth, angle):
                return svg.label(x + way * dx, y + way * dy, words, size, round(math.degrees(angle)))
    return ""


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
