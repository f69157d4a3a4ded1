"""A building's concrete members, each with what its section says and what has to be assumed."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

import numpy as np

from ostovar.plugin import (
    BeamBars,
    Building,
    Circle,
    ColumnBars,
    Flags,
    Floats,
    Ints,
    MaterialKind,
    MemberKind,
    MissingData,
    Modifier,
    Reason,
    Rectangle,
    Section,
    Text,
    Unsupported,
)
from ostovar_concrete.keeping import Kept
from ostovar_concrete.text import say

_ASSUMED_FY, _ASSUMED_COVER = 400e6, 0.06
_BAR_SPACING, _ANY_BAR = 0.15, 3e-4
_LARGEST_DUMMY = 0.1 + 1e-6
_WEIGHTLESS = 250.0
"""N/m3: a hundredth of concrete's weight."""


@dataclass(frozen=True, eq=False)
class Detail:
    """A section that can be checked."""

    name: str
    shape: Rectangle | Circle
    f_c: float
    faces: BeamBars
    """Its bars, were it a beam."""
    cage: ColumnBars
    """Its bars, were it a column. Unless they are given, only their layout counts."""
    assumptions: tuple[Text, ...]

    @property
    def is_round(self) -> bool:
        return isinstance(self.shape, Circle)

    @cached_property
    def gross(self) -> tuple[float, float, float]:
        """The area, and the inertias about axes 2 and 3."""
        own = self.shape.properties
        return own.A, own.I22, own.I33


@dataclass(frozen=True, eq=False)
class Members:
    """Some members of a building. One may stand in several rows."""

    building: Building
    index: Ints
    details: Sequence[Detail]
    detail: Ints
    """Index into `details`."""
    dummy: Flags
    """Weightless and too thin to be built: drawn only to carry load to other members."""

    def __len__(self) -> int:
        return len(self.index)

    def __getitem__(self, rows: Flags | Ints) -> Self:
        if rows.dtype == bool and rows.all():
            return self
        return type(self)(self.building, self.index[rows], self.details, self.detail[rows], self.dummy[rows])

    @cached_property
    def names(self) -> list[str]:
        return self.building.member_names(self.index)

    def each(self, read: Callable[[Detail], float | tuple[float, ...]]) -> Floats:
        """A figure of each member's section, or a row of them."""
        return np.array([read(detail) for detail in self.details], float)[self.detail]

    def where(self, holds: Callable[[Detail], bool]) -> Flags:
        return self.each(holds) > 0

    def of_kind(self, kind: MemberKind) -> Flags:
        found: Flags = self.building.members.kind[self.index] == int(kind)
        return found

    @property
    def as_beam(self) -> Flags:
        """The others are checked as columns: columns, braces, and beams that are round or have a column's bars."""
        return self.of_kind(MemberKind.BEAM) & self.where(lambda d: not d.is_round and not d.cage.given)

    @property
    def has_face_bars(self) -> Flags:
        return self.where(lambda d: any(d.faces.top + d.faces.bottom))


_DETAILS = Kept[tuple[Ints, list[Detail], Ints, Flags, list[tuple[Ints, Reason]]]]()


def concrete_members(building: Building) -> tuple[Members, list[tuple[Ints, Reason]]]:
    """Those that can be checked, and the others with the reason."""
    index, details, detail, dummy, refused = _DETAILS.of(building, None, lambda: _details(building))
    return Members(building, index, details, detail, dummy)[detail >= 0], refused


def _details(building: Building) -> tuple[Ints, list[Detail], Ints, Flags, list[tuple[Ints, Reason]]]:
    index = building.select(material=MaterialKind.CONCRETE)
    sections, dummy = building.members.section[index], dummies(building, index)
    details: list[Detail] = []
    refused = []
    detail = np.full(len(index), -1)
    for number in np.unique(sections).tolist():
        section, own = building.sections[number], sections == number
        try:
            details.append(_detail(section, dummy=bool(dummy[own].all())))
            detail[own] = len(details) - 1
        except Reason as reason:
            # Its traceback would keep the building.
            refused.append((index[own], reason.with_traceback(None)))
    return index, details, detail, dummy, refused


def dummies(building: Building, members: Ints) -> Flags:
    sizes = np.array([max(s.shape.depth, s.shape.width) if s.shape else np.inf for s in building.sections])
    weights = np.array([section.material.unit_weight for section in building.sections])
    section = building.members.section[members]
    weight = weights[section] * building.members.modifiers[members, Modifier.WEIGHT]
    found: Flags = (sizes[section] <= _LARGEST_DUMMY) & (weight <= _WEIGHTLESS)
    return found


def _detail(section: Section, *, dummy: bool) -> Detail:
    name, shape, bars, f_c = section.name, section.shape, section.bars, section.material.fc
    if not isinstance(shape, Rectangle | Circle):
        raise Unsupported(say("Concrete section {name} is neither a rectangle nor a circle.", name=name))
    if not f_c or f_c < 0:
        lacking = say("Concrete {name} has no strength. Give its fc in the model.", name=section.material.name)
        raise MissingData("materials", lacking)

    cage = bars if isinstance(bars, ColumnBars) and bars.given and bars.bar_area > 0 else None
    faces, assumptions = _faces(name, bars, given=cage is not None)
    if dummy:
        most = min(shape.depth, shape.width) / 4
        faces = replace(faces, cover_top=min(faces.cover_top, most), cover_bottom=min(faces.cover_bottom, most))
    cover = max(faces.cover_top, faces.cover_bottom)
    if faces.cover_top + faces.cover_bottom >= shape.depth or (cage and not dummy and 2 * cover >= shape.width):
        raise MissingData("sections", say("The cover of section {name} leaves no room for bars. Mend it.", name=name))
    if cage and not _fits(cage, shape):
        raise Unsupported(say("The bar pattern of section {name} does not suit its shape.", name=name))

    layout = bars if isinstance(bars, ColumnBars) and _fits(bars, shape) else _usual_layout(shape, cover)
    layout = replace(layout, Fy=faces.Fy, cover_to_centre=cover)
    if not cage:
        inset = min(cover, 0.4 * min(shape.depth, shape.width))
        layout = replace(layout, cover_to_centre=inset, bar_area=_ANY_BAR, corner_bar_area=_ANY_BAR, given=False)
    return Detail(name, shape, f_c, faces, layout, assumptions)


def _faces(name: str, bars: ColumnBars | BeamBars | None, *, given: bool) -> tuple[BeamBars, tuple[Text, ...]]:
    if isinstance(bars, ColumnBars):
        bars = BeamBars(bars.Fy, bars.cover_to_centre, bars.cover_to_centre)
    faces, assumptions = bars or BeamBars(0.0, 0.0, 0.0), []
    if not faces.Fy > 0:
        if given or any(faces.top + faces.bottom):
            lacking = say("The bars of section {name} have no yield stress. Give their material.", name=name)
            raise MissingData("materials", lacking)
        faces = replace(faces, Fy=_ASSUMED_FY)
        assumptions.append(
            say("Section {name} gives no bar grade: fy = {fy:.0f} MPa is assumed.", name=name, fy=_ASSUMED_FY / 1e6)
        )
    if min(faces.cover_top, faces.cover_bottom) <= 0:
        top, bottom = (cover if cover > 0 else _ASSUMED_COVER for cover in (faces.cover_top, faces.cover_bottom))
        faces = replace(faces, cover_top=top, cover_bottom=bottom)
        assumptions.append(
            say(
                "Section {name} gives no cover: {cover:.0f} mm to the bars' centre is assumed.",
                name=name,
                cover=_ASSUMED_COVER * 1e3,
            )
        )
    return faces, tuple(assumptions)


def _fits(bars: ColumnBars, shape: Rectangle | Circle) -> bool:
    if bars.on_circle:
        return bars.on_circle >= 4
    return isinstance(shape, Rectangle) and min(bars.along_depth, bars.along_width) >= 2


def _usual_layout(shape: Rectangle | Circle, cover: float) -> ColumnBars:
    deep, wide = (max(2, math.ceil((side - 2 * cover) / _BAR_SPACING) + 1) for side in (shape.depth, shape.width))
    if isinstance(shape, Circle):
        return ColumnBars(0.0, cover, 0.0, 0.0, on_circle=max(8, 4 * (deep - 1)))
    return ColumnBars(0.0, cover, 0.0, 0.0, deep, wide)
