"""Gives members their ratios and names, the gravest first, wherever there is room."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence

from ostovar.report.figures import svg
from ostovar.report.figures.grades import FAILED, LOOKS, UNCHECKED
from ostovar.report.figures.marking import POINT, Item, cross_share
from ostovar.report.figures.placing import Room
from ostovar.report.figures.svg import INK, SMALL, SOFT, Sheet

_RATIO, _NAME, _LONGEST_NAME = SMALL + 0.5, SMALL - 1, 110
_CROWDED, _FEW = 0.5, 60
"""At so small a scale, names could be taken for a neighbour's. Only a few grave members keep theirs."""
_PASSING = {"fill": INK}
_GRAVE: dict[int, dict[str, object]] = {
    UNCHECKED: {"fill": "#7a5000", "font_weight": 700},
    FAILED: {"fill": "#a11a10", "font_weight": 700, "stroke": "#fff", "stroke_width": 2.5, "paint_order": "stroke"},
}
_Spot = tuple[float, float, float]
"""A label's middle and its angle."""


def label_items(sheet: Sheet, room: Room, items: Sequence[Item], scale: float = 1.0) -> None:
    for item in items:
        if item.post:
            room.take(item.x_0, item.y_0, 2 * POINT * scale, 2 * POINT * scale)
        elif item.weight:
            room.pass_through(*item.at(0.5), item.length, _width(item, scale), item.angle)
        if item.grade.band == FAILED and not item.post:
            room.take(*item.at(cross_share(item)), 8 * scale, 8 * scale)
    ranked = _speakers(items)
    ratios: dict[int, list[str]] = defaultdict(list)
    names, grave = list[str](), sum(item.grade.band >= UNCHECKED for item in ranked)
    for own, grave_alone in ((ranked[:grave], grave <= _FEW), (ranked[grave:], False)):
        for item in own:
            ratios[max(item.grade.band, UNCHECKED - 1)].append(_placed(room, item, item.grade.words, _RATIO, 1, scale))
        named = own if scale > _CROWDED or grave_alone else ()
        names += [_placed(room, one, svg.shortened(one.label, _LONGEST_NAME, _NAME), _NAME, -1, scale) for one in named]
    sheet.group(names, font_size=_NAME, text_anchor="middle", fill=SOFT)
    for band, labels in sorted(ratios.items()):
        sheet.group(labels, font_size=_RATIO, text_anchor="middle", **_GRAVE.get(band, _PASSING))


def _speakers(items: Sequence[Item]) -> list[Item]:
    """Gravest first. Of a pier's pieces the longest speaks, and of members that lie on each other the gravest."""
    longest = {item.subject: item for item in sorted(items, key=lambda item: item.length)}
    on_top = {
        (round(one.x_0 + one.x_1), round(one.y_0 + one.y_1), round(one.angle, 1)): one
        for one in sorted(longest.values())
    }
    return sorted(on_top.values(), reverse=True)


def _width(item: Item, scale: float) -> float:
    return LOOKS[item.grade.band].width * item.weight * scale


def _placed(room: Room, item: Item, words: str, size: float, side: int, scale: float) -> str:
    """Ratios go to side 1 if they can, and names to side -1. Only a failure's ratio may lie across lines."""
    width, depth, must = svg.width_of(words, size) + 1, 0.8 * size, item.grade.band == FAILED and side > 0
    if not words or (not (item.post or must) and width > item.length):
        return ""
    spots = _around if item.post else _beside if item.weight else _inside
    for over_lines in (False, True)[: 1 + must]:
        for x, y, angle in spots(item, width, depth, side, scale):
            if room.claim(x, y, width, depth, angle, over_lines):
                return svg.label(x, y, words, size, round(math.degrees(angle)))
    return ""


def _around(item: Item, width: float, depth: float, side: int, scale: float) -> Iterator[_Spot]:
    for clear in (POINT * scale + 2, POINT * scale + 6):
        across, up = clear + width / 2, side * (clear + depth / 2)
        for dx, dy in (
            (across, -up),
            (-across, -up),
            (across, up),
            (-across, up),
            (across, 0),
            (-across, 0),
            (0, -up),
            (0, up),
        ):
            yield item.x_0 + dx, item.y_0 + dy, 0


def _inside(item: Item, width: float, depth: float, side: int, scale: float) -> Iterator[_Spot]:
    (x, y), up = item.at(0.5), depth / 2 + 2 + 4 * scale * (item.grade.band == FAILED)
    yield from ((x, y - side * up, 0), (x, y + side * up, 0))


def _beside(item: Item, width: float, depth: float, side: int, scale: float) -> Iterator[_Spot]:
    angle, clear = item.angle, max(_width(item, scale) / 2, 4 * scale * (item.grade.band == FAILED))
    # The map of a slanting line is coarser.
    away = clear + depth / 2 + 1.8 + 1.5 * (abs(math.sin(2 * angle)) > 0.02)
    dx, dy = away * math.sin(angle), -away * math.cos(angle)
    for share in (0.5, 0.3, 0.7) if item.length > 2.5 * width else (0.5,):
        x, y = item.at(share)
        yield from ((x + side * dx, y + side * dy, angle), (x - side * dx, y - side * dy, angle))
