"""The sizes of the drawings' lettering, and how much room and which way a text takes."""

import math
import re
from functools import lru_cache
from typing import TypeAlias

from ostovar.report.bidi import has_persian, with_marks
from ostovar.text import Language, Text

SMALL, NORMAL, LARGE = 3.0, 3.4, 4.2
"""Sizes of lettering, in mm of paper."""
LEFT, CENTRE, RIGHT = 0.0, 0.5, 1.0
Words: TypeAlias = str | Text
_WIDTHS = dict.fromkeys(" \u00a0.,:;'|!ijlI()،؛ا", 0.29) | dict.fromkeys("MWmw@%…", 0.89) | dict.fromkeys("سشصض", 0.85)
_WIDTHS |= dict.fromkeys("\u200c\u200e\u200f", 0.0) | dict.fromkeys("ftr-/", 0.38)
_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2060\u2066-\u2069\ud800-\udfff\ufffe\uffff]")


def lettered(words: Words, language: Language) -> str:
    """The sign of a bar is Ø, which the lettering of drawings has."""
    text = words if isinstance(words, str) else with_marks(words.say(language))
    return re.sub(r"Φ(?=\d)", "Ø", _UNPRINTABLE.sub(lambda one: " " * (one[0] < " "), text))


@lru_cache(maxsize=4096)
def text_width(text: str, size: float = SMALL, bold: bool = False) -> float:
    """An estimate for Vazirmatn, a little on the wide side."""
    return sum(map(_letter_width, text)) * size * (1.06 if bold else 1)


@lru_cache(maxsize=1024)
def _letter_width(letter: str) -> float:
    return _WIDTHS.get(letter, 0.66 if letter.isupper() else 0.5 if letter > "\u0600" else 0.56)


def upright(dx: float, dy: float) -> float:
    """The angle in degrees of text along this direction, read from below or from the right."""
    return 90.001 - (90.001 - math.degrees(math.atan2(dy, dx))) % 180


def runs_right_to_left(text: str, language: Language) -> bool:
    return language == "fa" and has_persian(text)
