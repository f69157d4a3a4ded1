"""The longitudinal bars of a column, where they lie in its section."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import compress
from typing import Self

import numpy as np

from ostovar.plugin import Bars, Circle, ColumnBars, Flags, Floats, Ints, Rectangle
from ostovar_concrete.code import Code
from ostovar_concrete.mechanics.section import Bar, ReinforcedSection, place_bars


def diameter(area: float) -> float:
    """To a tenth of a millimetre, as models round their bars' areas."""
    return round(math.sqrt(4 * area / math.pi), 4)


@dataclass(frozen=True)
class Cage:
    """A pair of figures is for shear along axis 2, then along axis 3."""

    shape: Rectangle | Circle
    f_c: float
    bars: ColumnBars
    cover: float
    """Clear, to the ties."""
    moved_in: bool = False
    """The model has these bars nearer the face than the code allows."""

    @property
    def ring(self) -> bool:
        return self.bars.on_circle > 0

    @property
    def spiral(self) -> bool:
        return self.ring and self.bars.spiral

    @cached_property
    def written(self) -> Bars:
        bars = self.bars
        corners = Bars(() if self.ring else ((4, diameter(bars.corner_bar_area or bars.bar_area)),))
        return corners + Bars(((bars.count - corners.count, diameter(bars.bar_area)),))

    @cached_property
    def area(self) -> float:
        bars = self.bars
        return bars.count * bars.bar_area + (
            0 if self.ring else 4 * ((bars.corner_bar_area or bars.bar_area) - bars.bar_area)
        )

    @property
    def largest(self) -> float:
        return self.written.groups[0][1]

    @property
    def smallest(self) -> float:
        return self.written.groups[-1][1]

    @property
    def across(self) -> tuple[int, int]:
        """The bars of the face that the shear pushes on: as many legs can be tied to them."""
        return (2, 2) if self.ring else (self.bars.along_width, self.bars.along_depth)

    @cached_property
    def pitch(self) -> tuple[float, float]:
        """Between the centres of those bars."""
        inset, (wide, deep) = 2 * self.bars.cover_to_centre, self.across
        if self.ring:
            chord = (min(self.shape.width, self.shape.depth) - inset) * math.sin(math.pi / self.bars.count)
            return chord, chord
        return (self.shape.width - inset) / (wide - 1), (self.shape.depth - inset) / (deep - 1)

    @property
    def core(self) -> tuple[float, float]:
        """Its width across the shear, to the outside of the ties."""
        wide, deep = (side - 2 * max(self.cover, 0) for side in (self.shape.width, self.shape.depth))
        return (min(wide, deep),) * 2 if self.ring else (wide, deep)

    @cached_property
    def placed(self) -> tuple[Bar, ...]:
        return place_bars(self.shape, self.bars)

    def section(self, code: Code) -> ReinforcedSection:
        return ReinforcedSection(self.shape, self.placed, code.materials(self.f_c, self.bars.Fy))


@dataclass(frozen=True, eq=False)
class Cages:
    """One for each row of some members."""

    kinds: Sequence[Cage]
    kind: Ints

    @classmethod
    def of(cls, cages: Iterable[Cage]) -> Self:
        found: dict[int, tuple[int, Cage]] = {}
        kind = [found.setdefault(id(cage), (len(found), cage))[0] for cage in cages]
        return cls([cage for _, cage in found.values()], np.array(kind, np.intp))

    def __getitem__(self, rows: Flags | Ints) -> Self:
        kind = self.kind[rows]
        used = np.bincount(kind, minlength=len(self.kinds)) > 0
        return type(self)(list(compress(self.kinds, used.tolist())), (used.cumsum() - 1)[kind])

    def __iter__(self) -> Iterator[Cage]:
        return (self.kinds[one] for one in self.kind.tolist())

    def each(self, read: Callable[[Cage], float | tuple[float, ...]]) -> Floats:
        return np.array([read(cage) for cage in self.kinds], float)[self.kind]

    def strengths(self, code: Code) -> dict[str, Floats]:
        """`f_c` and `f_y`, no more than the edition counts."""
        return {
            "f_c": self.each(lambda cage: min(cage.f_c, code.largest_fc)),
            "f_y": self.each(lambda cage: min(cage.bars.Fy, code.largest_fy)),
        }
