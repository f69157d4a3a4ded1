"""A sheet of SVG that browsers and typst draw alike: presentation attributes only, and no ids, styles or scripts."""

import re
from collections.abc import Iterable
from functools import lru_cache
from html import escape
from typing import Literal, TypeAlias

from ostovar.report.bidi import has_persian
from ostovar.report.unit_systems import UnitSystem
from ostovar.text import Language, Text

Anchor: TypeAlias = Literal["start", "middle", "end"]
WIDE, NARROW = 680, 340
"""Widths of a sheet. A unit is a quarter of a millimetre on paper."""
SIZE, SMALL = 10.0, 8.5
INK, SOFT, FAINT, WASH = "#1c2430", "#566173", "#c9cfd8", "#f1f3f6"
_NOT_XML = re.compile("[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
_UNSEEN = re.compile("[\u200b-\u200f\u2060-\u2069]")
_WIDTHS = dict.fromkeys(" .,:;'|!ijlI()", 0.3) | dict.fromkeys("frt-/اآ،", 0.38) | dict.fromkeys("mwMW%سشصض", 0.87)


class Sheet:
    """Text is placed by its left end, middle or right end, in either language."""

    def __init__(self, width: int, language: Language, units: UnitSystem) -> None:
        self.width, self.language, self.units = width, language, units
        self._parts: list[str] = []

    def told(self, text: Text) -> str:
        return text.say(self.language)

    def add(self, *elements: str) -> None:
        self._parts += elements

    def group(self, elements: Iterable[str], **looks: object) -> None:
        if inner := "".join(elements):
            self.add(f"<g{attributes(looks)}>{inner}</g>")

    def path(self, d: str, **looks: object) -> None:
        if d:
            self.add(f'<path d="{d}"{attributes(looks)}/>')

    def text(
        self,
        x: float,
        y: float,
        words: str,
        anchor: Anchor = "middle",
        size: float = SIZE,
        turn: float = 0,
        fill: str = INK,
    ) -> None:
        self.group([label(x, y, words, size, turn)], font_size=size, text_anchor=anchor, fill=fill)

    def svg(self, height: float, title: str) -> str:
        looks = {
            "viewBox": f"0 0 {self.width} {height:.0f}", "width": self.width, "height": f"{height:.0f}", "role": "img",
            "aria_label": title, "font_family": "Vazirmatn, Tahoma, sans-serif", "direction": "ltr", "fill": "none",
            "stroke_linejoin": "round",
        }  # fmt: skip
        return f'<svg xmlns="http://www.w3.org/2000/svg"{attributes(looks)}>{"".join(self._parts)}</svg>'


def attributes(looks: dict[str, object]) -> str:
    return "".join(f' {name.replace("_", "-")}="{clean(str(value))}"' for name, value in looks.items() if value != "")


def clean(words: str) -> str:
    return escape(_NOT_XML.sub(" ", words))


def label(x: float, y: float, words: str, size: float, turn: float = 0) -> str:
    """`y` is the middle of the line. Persian is embedded right to left, since typst takes no `direction`."""
    shown, drop = clean(f"\u202b{words}\u202c" if has_persian(words) else words), 0.33 * size
    if turn:
        return f'<text transform="translate({x:.1f} {y:.1f})rotate({turn:.0f})" y="{drop:.1f}">{shown}</text>'
    return f'<text x="{x:.1f}" y="{y + drop:.1f}">{shown}</text>'


@lru_cache(maxsize=4096)
def width_of(words: str, size: float = SIZE) -> float:
    """A little more than Vazirmatn needs."""
    letters = _UNSEEN.sub("", words)
    return size * sum(_WIDTHS.get(one) or (0.67 if one.isupper() else 0.57) for one in letters)


def shortened(words: str, room: float, size: float = SIZE) -> str:
    if width_of(words, size) <= room:
        return words
    kept = words[: int(room / size / 0.3)]
    while kept and width_of(f"{kept}…", size) > room:
        kept = kept[:-1]
    return f"{kept}…"


def polyline(points: Iterable[Iterable[float]], closed: bool = False) -> str:
    return "M" + " ".join(f"{x:.1f} {y:.1f}" for x, y in points) + "Z" * closed


def circle(x: float, y: float, r: float) -> str:
    return f"M{x - r:.1f} {y:.1f}a{r:g} {r:g} 0 1 0 {2 * r:g} 0a{r:g} {r:g} 0 1 0 {-2 * r:g} 0Z"


def square(x: float, y: float, r: float) -> str:
    return f"M{x - r:.1f} {y - r:.1f}h{2 * r:g}v{2 * r:g}h{-2 * r:g}Z"


def diamond(x: float, y: float, r: float) -> str:
    return f"M{x:.1f} {y - 1.3 * r:.1f}l{1.3 * r:g} {1.3 * r:g} {-1.3 * r:g} {1.3 * r:g} {-1.3 * r:g} {-1.3 * r:g}Z"


def triangle(x: float, y: float, r: float) -> str:
    return f"M{x:.1f} {y - 1.2 * r:.1f}l{1.2 * r:g} {2.1 * r:g}h{-2.4 * r:g}Z"


def cross(x: float, y: float, r: float) -> str:
    return f"M{x - r:.1f} {y - r:.1f}l{2 * r:g} {2 * r:g}m0 {-2 * r:g}l{-2 * r:g} {2 * r:g}"
