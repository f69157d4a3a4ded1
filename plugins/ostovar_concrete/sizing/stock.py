"""The concrete sections that a design chooses from: sides in steps of 5 cm, and columns with their bars."""

import math
import re
from collections.abc import Iterable, Iterator
from functools import cache
from itertools import product

from ostovar.plugin import Candidate, Circle, ColumnBars, Rectangle, bar_area

_COLUMN_SIDES, _BEAM_WIDTHS, _BEAM_DEPTHS = range(30, 125, 5), range(25, 85, 5), range(30, 125, 5)
_MOST_OBLONG = 20
"""In cm, as are the sides."""
_BAR_SIZES = (14, 16, 18, 20, 22, 25, 28, 32)
_PITCHES = (0.19, 0.16, 0.135, 0.115, 0.095)
_INSET, _SIDE_OVER_BAR = 0.06, 15
_LEAST_STEEL, _MOST_STEEL = 0.01, 0.03
"""Up to this, every edition lets all the bars be lapped at one level."""
_STEP = 1.1
"""One cage is kept of those whose steel is within this ratio."""
_BEST_PITCH, _BEST_SIZE = 0.14, 0.021
_NAME = re.compile(r"[BC](\d{2,3})x(\d{2,3})", re.IGNORECASE)


@cache
def columns() -> tuple[Candidate, ...]:
    sides = product(_COLUMN_SIDES, repeat=2)
    return tuple(one for d, w in sides if abs(d - w) <= min(_MOST_OBLONG, d / 2, w / 2) for one in column(d, w))


@cache
def grown(depth: int, width: int) -> tuple[Candidate, ...]:
    """Both sides by the same steps, with every third cage and the heaviest."""
    ladders = (column(depth + by, width + by) for by in range(0, _COLUMN_SIDES[-1] - min(depth, width) + 1, 5))
    return tuple(one for own in ladders for one in dict.fromkeys((*own[::3], *own[-1:])))


@cache
def column(depth: int, width: int) -> tuple[Candidate, ...]:
    shape = Rectangle(depth / 100, width / 100)
    faces = sorted({tuple(math.ceil((s / 100 - 2 * _INSET) / p) + 1 for s in (depth, width)) for p in _PITCHES})
    pitches = {
        (deep, wide, 0): min((shape.depth - 2 * _INSET) / (deep - 1), (shape.width - 2 * _INSET) / (wide - 1))
        for deep, wide in faces
    }
    return tuple(
        Candidate(
            f"C{depth}x{width}-{bars.count}T{size}",
            _rectangle(depth, width)
            | {"bars": {"diameter": f"{size} mm", "along_depth": bars.along_depth, "along_width": bars.along_width}},
            shape, "rectangle", (depth, width, bars.count * size**2), bars,
        )
        for size, bars in _cages(shape.depth * shape.width, pitches.items())
    )  # fmt: skip


@cache
def round_columns() -> tuple[Candidate, ...]:
    return tuple(one for diameter in _COLUMN_SIDES for one in _round_column(diameter))


@cache
def beams() -> tuple[Candidate, ...]:
    return tuple(beam(b, h) for b, h in product(_BEAM_WIDTHS, _BEAM_DEPTHS) if 0.3 * h <= b <= 2 * h)


@cache
def beam(width: int, depth: int) -> Candidate:
    shape = Rectangle(depth / 100, width / 100)
    return Candidate(f"B{width}x{depth}", _rectangle(depth, width), shape, "rectangle", (depth, width))


@cache
def walls() -> tuple[Candidate, ...]:
    return tuple(Candidate(f"W{t}", f"{t} cm", Rectangle(1.0, t / 100), "wall", (t,)) for t in range(15, 85, 5))


def sides_in(name: str) -> tuple[int, int] | None:
    """Of a name such as `C50x45` or `B35x60`."""
    found = _NAME.fullmatch(name)
    return (int(found[1]), int(found[2])) if found and min(int(found[1]), int(found[2])) >= 20 else None


def _rectangle(depth: int, width: int) -> dict[str, object]:
    return {"shape": "rectangle", "depth": f"{depth} cm", "width": f"{width} cm"}


def _round_column(diameter: int) -> Iterator[Candidate]:
    shape, ring = Circle(diameter / 100), math.pi * (diameter / 100 - 2 * _INSET)
    counts = sorted({max(6, 2 * math.ceil(ring / pitch / 2)) for pitch in _PITCHES})
    for size, bars in _cages(shape.properties.A, [((0, 0, count), ring / count) for count in counts]):
        entry = {"shape": "circle", "diameter": f"{diameter} cm", "bars": f"{bars.count}T{size}"}
        yield Candidate(
            f"C{diameter}-{bars.count}T{size}", entry, shape, "circle", (diameter, bars.count * size**2), bars
        )


def _cages(area: float, layouts: Iterable[tuple[tuple[int, int, int], float]]) -> list[tuple[int, ColumnBars]]:
    """The lightest of all, then the handiest of each step of steel."""
    found = []
    for ((deep, wide, ring), pitch), size in product(layouts, _BAR_SIZES):
        share = (ring or 2 * (deep + wide) - 4) * bar_area(size / 1e3) / area
        if size / 1e3 > math.sqrt(area) / _SIDE_OVER_BAR:
            continue
        if _LEAST_STEEL * 1.001 <= share <= _MOST_STEEL * 0.999 and pitch >= 2.5 * size / 1e3 + 0.01:
            awkward = abs(math.log(pitch / _BEST_PITCH)) + abs(math.log(size / 1e3 / _BEST_SIZE))
            found.append((int(math.log(share / _LEAST_STEEL, _STEP)), awkward, size, deep, wide, ring))
    by_step = {step: layout for step, _, *layout in sorted(found, reverse=True)}
    return [
        (size, ColumnBars(0.0, _INSET, bar_area(size / 1e3), bar_area(size / 1e3), deep, wide, ring))
        for size, deep, wide, ring in reversed(by_step.values())
    ]
