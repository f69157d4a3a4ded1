"""What the plugin's charts share."""

from ostovar.plugin import Checked, Run, Scale, Series, Text
from ostovar_concrete.text import say

MOMENT = Scale(say("Moment"), "kN·m", downward=True)
SHEAR = Scale(say("Shear"), "kN")
ENVELOPE = say("Envelope")
_REACH = 0.08
"""Of the length: how far to each side of its section a strength is drawn."""


def governing(run: Run, rule: str) -> Checked | None:
    return max((one for one in run.results(rule) if one.ratio >= 0), key=lambda one: one.ratio, default=None)


def checked_at(worst: Checked, x: float, y: float) -> Series:
    return Series(say("Checked"), [x], [y], "governing", ratio=worst.ratio)


def under(worst: Checked) -> Text | None:
    return say("Governing combination: {name}", name=worst.combination) if worst.combination else None


def section_checked(worst: Checked, demand: float, capacity: float, start: float, end: float) -> list[Series]:
    """The governing section's demand, and its strength as a short line."""
    at, reach = worst.station, _REACH * (end - start)
    return [
        Series(say("Strength there"), [max(at - reach, start), min(at + reach, end)], [capacity] * 2, "limit"),
        checked_at(worst, at, demand),
    ]
