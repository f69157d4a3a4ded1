"""Enlarges the strips, spread footings and tie beams that a project describes, until they pass."""

import math
from collections.abc import Iterator, Sequence
from copy import deepcopy
from typing import Any

import numpy as np

from ostovar.plugin import Attempt, Findings, Foundation, Status

_ROUNDS, _STEP = 30, 0.05
_LARGEST = {"width": 6.0, "length": 6.0, "depth": 2.5}
_ON_SOIL = ("strip-pressure", "footing-pressure", "foundation-overturning", "foundation-sliding")
_OF_DEPTH = (
    "footing-flexure", "strip-flexure", "footing-shear", "strip-shear", "strip-torsion", "footing-punching",
    "footing-bearing", "dowel-anchorage", "footing-steel", "footing-details", "grade-beam-bars", "grade-beam-hoops",
)  # fmt: skip
_OF_TIES = ("tie-beam", "tie-beam-details")
_OF_DOWELS = ("footing-dowels", "dowel-anchorage")
_BARS = ("top", "bottom", "cross", "stirrups", "bars", "bars_x", "bars_y")
_ROUNDING = 1e-9


def mend(typed: Any, attempt: Attempt) -> Any:
    """Gives the smallest sizes that came nearest to passing, so that nothing grows for a fault that it cannot mend."""
    found, best = deepcopy(typed), (math.inf, typed)
    for key in (key for key in ("strips", "footings", "ties") if isinstance(found.get(key), dict)):
        found[key] = [found[key]]
    for number in range(_ROUNDS):
        faults = list(_faults(attempt(found).findings))
        before = deepcopy(found)
        if (excess := sum(ratio - 0.9 for _, _, ratio in faults)) < best[0] * 0.98:
            best = excess, before if number else typed
        drawn = Foundation.model_validate(before)
        # A wider footing bends more and weighs more, so the soil is satisfied first.
        for fault in [one for one in faults if one[0] in _ON_SOIL] or faults:
            _step(found, before, drawn, *fault)
        if found == before:
            break
    return best[1]


def _faults(findings: Sequence[Findings]) -> Iterator[tuple[str, str, float]]:
    for block in findings:
        question = block.rule.id.removeprefix("concrete.")
        if question in (*_ON_SOIL, *_OF_DEPTH, *_OF_TIES, *_OF_DOWELS):
            for subject, status, ratio in zip(block.subjects, block.status, block.ratio.tolist(), strict=True):
                if status is Status.FAIL or ratio > 1 + _ROUNDING:
                    yield question, subject, min(ratio, 2) if np.isfinite(ratio) else 1.05


def _step(
    found: dict[str, Any], before: dict[str, Any], drawn: Foundation, question: str, subject: str, ratio: float
) -> None:
    if question in _OF_DOWELS and before.get("dowels"):
        found.pop("dowels", None)
        return
    for key, number in _entries(drawn, question, subject):
        entry, own = found[key][number], getattr(drawn, key)[number]
        if question not in (*_ON_SOIL, *_OF_DOWELS) and any(field in before[key][number] for field in _BARS):
            found[key][number] = {field: value for field, value in entry.items() if field not in _BARS}
            continue
        fields = ("length", "width") if question in _ON_SOIL else ("width", "depth") if key == "ties" else ("depth",)
        for field in (field for field in fields if getattr(own, field, None)):
            factor = ratio ** (0.7 if key == "strips" and question in _ON_SOIL else 0.4)
            size = min(math.ceil(getattr(own, field) * factor / _STEP - _ROUNDING) * _STEP, _LARGEST[field])
            if size > getattr(type(own).model_validate(entry), field):
                entry[field] = f"{size * 100:.0f} cm"


def _entries(drawn: Foundation, question: str, subject: str) -> Iterator[tuple[str, int]]:
    """Those that may have given the subject its size."""
    kind, _, label = subject.partition("/")
    if question in _OF_TIES or kind == "tie":
        yield from (("ties", number) for number in range(len(drawn.ties)))
        return
    named = [number for number, one in enumerate(drawn.footings) if label in one.supports]
    general = [number for number, one in enumerate(drawn.footings) if not one.supports or not label]
    if kind != "strip":
        sized = [
            number for number in named if getattr(drawn.footings[number], "length" if question in _ON_SOIL else "depth")
        ]
        yield from (("footings", number) for number in named + general * (not sized))
    if kind == "strip" or not label or not (named or general):
        yield from (("strips", number) for number in range(len(drawn.strips)))
