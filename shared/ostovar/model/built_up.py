"""Steel shapes made of rolled profiles and plates. Each keeps its parts, and raises ValueError if they do not fit.

The parts act as one in bending. Battens and stitches add nothing, so only full-length plates close a cell in torsion.
"""

from dataclasses import dataclass
from functools import cached_property

from ostovar.model import outlines
from ostovar.model.outlines import Outline
from ostovar.model.shapes import Box, Channel, DoubleAngle, IShape, Properties, Shape, TaperedI, UnequalI, properties_of

_SLACK = 1e-6
"""In metres: what rounding may take from a fit."""


@dataclass(frozen=True)
class Plate:
    width: float
    thickness: float

    def __post_init__(self) -> None:
        if not 0 < self.thickness <= self.width:
            raise ValueError("a plate must be wider than it is thick")

    @property
    def area(self) -> float:
        return self.width * self.thickness


@dataclass(frozen=True, kw_only=True)
class _Plated:
    """Profiles in a row, with plates centred on them."""

    top: Plate | None = None
    bottom: Plate | None = None
    sides: Plate | None = None
    """One on each side, parallel to the webs, against whatever stands out farthest: flange tips or channels' backs."""

    @property
    def _one(self) -> IShape | TaperedI | Channel:
        raise NotImplementedError

    @property
    def _row(self) -> list[Outline]:
        raise NotImplementedError

    @property
    def row_width(self) -> float:
        raise NotImplementedError

    @property
    def _upright(self) -> list[tuple[Plate, float]]:
        """Each pair of upright plates, with the distance between their inner faces."""
        return [(self.sides, self.row_width)] if self.sides else []

    @property
    def _flat(self) -> list[tuple[Plate, int]]:
        return [(plate, side) for plate, side in ((self.top, 1), (self.bottom, -1)) if plate]

    def _require_fit(self, opening: float) -> None:
        if any(plate.width <= opening + _SLACK for plate, _ in self._flat):
            raise ValueError("the cover plates are too narrow to reach the outer profiles")
        if self.sides and self.sides.width > self._one.depth + _SLACK:
            overhanging = any(plate.width > self.row_width + _SLACK for plate, _ in self._flat)
            if overhanging:
                raise ValueError("the side plates run into the cover plates")

    @cached_property
    def _drawn(self) -> Outline:
        pieces = self._row
        for plate, side in self._flat:
            up = side * (self._one.depth + plate.thickness) / 2
            pieces.append(outlines.placed(outlines.rectangle(plate.thickness, plate.width), up=up))
        for plate, between in self._upright:
            upright = outlines.rectangle(plate.width, plate.thickness)
            pieces += [outlines.placed(upright, side * (between + plate.thickness) / 2) for side in (-1, 1)]
        return outlines.welded(pieces)

    @property
    def outline(self) -> Outline:
        return outlines.centred(self._drawn)

    @property
    def depth(self) -> float:
        return round(outlines.sizes(self._drawn)[0], 9)

    @property
    def width(self) -> float:
        return round(outlines.sizes(self._drawn)[1], 9)

    @cached_property
    def properties(self) -> Properties:
        one, count = self._one.properties, len(self._row)
        As2 = count * one.As2 + sum(5 / 3 * plate.area for plate, _ in self._upright)
        As3 = count * one.As3 + sum(5 / 6 * plate.area for plate, _ in self._flat)
        return properties_of(self._drawn, As2, As3, J=None if self._flat or self._upright else count * one.J)


@dataclass(frozen=True)
class BuiltUpI(_Plated):
    """One I with plates, or several side by side with their webs `spacing` apart: 2IPE, 3IPE."""

    profile: IShape | TaperedI
    count: int = 1
    spacing: float = 0.0
    webs: Plate | None = None
    """One on the outer face of each outer web."""

    def __post_init__(self) -> None:
        if self.count < 1:
            raise ValueError("there must be at least one profile")
        if self.count > 1 and self.spacing < self.profile.width - _SLACK:
            raise ValueError("the spacing is less than the flange width, so the profiles overlap")
        if self.webs and self.webs.width > self.profile.depth - 2 * self.profile.tf + _SLACK:
            raise ValueError("the web plates do not fit between the flanges")
        if self.sides and self.sides.width <= self.profile.depth - 2 * self.profile.tf:
            raise ValueError("the side plates are too narrow to reach the flanges")
        self._require_fit(opening=self.row_width - 2 * self.profile.width)

    @property
    def _one(self) -> IShape | TaperedI:
        return self.profile

    @property
    def _row(self) -> list[Outline]:
        one = self.profile.outline
        return [outlines.placed(one, (place - (self.count - 1) / 2) * self.spacing) for place in range(self.count)]

    @property
    def row_width(self) -> float:
        return (self.count - 1) * self.spacing + self.profile.width

    @property
    def _upright(self) -> list[tuple[Plate, float]]:
        on_webs = [(self.webs, (self.count - 1) * self.spacing + self.profile.tw)] if self.webs else []
        return super()._upright + on_webs


@dataclass(frozen=True)
class DoubleChannel(_Plated):
    """Toe to toe, as a box, or back to back. `gap` is the clear distance between them."""

    profile: Channel
    gap: float = 0.0
    back_to_back: bool = False

    def __post_init__(self) -> None:
        if self.gap < 0:
            raise ValueError("the channels overlap")
        if self.sides and self.back_to_back and self.sides.width <= self.profile.depth - 2 * self.profile.tf:
            raise ValueError("the side plates are too narrow to reach the flanges")
        self._require_fit(opening=self.gap)

    @property
    def _one(self) -> Channel:
        return self.profile

    @property
    def _row(self) -> list[Outline]:
        one, arm = self.profile.outline, (self.profile.width + self.gap) / 2 * (1 if self.back_to_back else -1)
        return [outlines.placed(one, arm), outlines.placed(one, -arm, mirrored=True)]

    @property
    def row_width(self) -> float:
        return 2 * self.profile.width + self.gap


def is_welded(shape: Shape) -> bool:
    """Whether a shop makes it of plates or of several profiles. A box, or an I with no root radius, counts."""
    joined = isinstance(shape, Box | UnequalI | BuiltUpI | DoubleChannel | DoubleAngle)
    return joined or (type(shape) is IShape and not shape.fillet)
