"""The fields by which a project file describes column bases and their reactions. SI units; None means not given."""

import math
from typing import Annotated, Any, Literal, Self, TypeAlias, get_args

from pydantic import AfterValidator, Field, model_validator

from ostovar.model.fields import (
    TEXT,
    ByDirection,
    Count,
    FieldError,
    Flag,
    Label,
    Length,
    Record,
    Schema,
    SectionModulus,
    Stress,
    Typed,
    as_text,
    one_of,
    quantity,
    quantity_form,
)
from ostovar.model.named_files import TableFile, Units
from ostovar.text import fold
from ostovar.units import LENGTH, NUMBER, parse_quantity

Framing: TypeAlias = Literal["moment", "braced", "simple"]
CaseRole: TypeAlias = Literal[
    "dead", "live", "roof-live", "snow", "soil", "wind", "earthquake-x", "earthquake-y", "vertical-earthquake", "unused"
]
_LABELS: Schema = {"anyOf": [TEXT, {"type": "array", "items": TEXT, "minItems": 1}]}
_PENETRATION = ("penetration", "cjp", "نفوذی")
_NONE = ("none", "no", "false", "0", "ندارد")


def _supports(typed: object) -> object:
    labels = [fold(as_text(label)) for label in (typed if isinstance(typed, list | tuple) else [typed])]
    if not labels or not all(labels):
        raise ValueError("it names no support. List their labels, or write all.")
    return "all" if [label.lower() for label in labels] == ["all"] else tuple(labels)


def _weld(typed: object) -> float:
    text = fold(as_text(typed))
    if text.lower() in _PENETRATION:
        return math.inf
    if not text[:1].isdigit():
        raise ValueError(f"'{typed}' is not a weld. Write a fillet's leg, like '10 mm', or penetration.")
    if not 1e-3 <= (leg := parse_quantity(text, LENGTH, example="mm")) <= 0.1:
        raise ValueError(f"no fillet has a leg of {leg:g} m. Check the unit.")
    return leg


def _weld_form(_: Schema) -> Schema:
    return {"anyOf": [{"enum": list(_PENETRATION)}, quantity_form(LENGTH, {"exclusiveMinimum": 0})]}


def _known_section(name: str) -> str:
    from ostovar.model.catalogue import shape_hint, shape_named

    if shape_named(name) is None:
        raise ValueError(f"'{name}' is no section that Ostovar knows.{shape_hint(name)} Or give its shape and sizes.")
    return name


Weld: TypeAlias = Annotated[float, Typed(_weld, form=_weld_form)]
"""A fillet's leg. Infinite for a weld of full penetration."""


class Reactions(TableFile):
    """A table of support reactions: a file's name, or the name with what the table does not say."""

    file: Label
    """By its path from the project file's folder."""
    units: Units | None = None
    """Such as `kgf-cm`, for a table that states none."""
    cases: dict[Label, Annotated[CaseRole, one_of(*get_args(CaseRole))]] = Field(default_factory=dict)
    """What each load case is, where its name does not tell. A name may hold `*`."""


class Frames(ByDirection):
    """One word stands for both directions."""

    x: Annotated[Framing, one_of(*get_args(Framing))] | None = None
    """What the column is part of along x."""
    y: Annotated[Framing, one_of(*get_args(Framing))] | None = None
    """What the column is part of along y."""


class PlateColumn(Record):
    section: Annotated[Label, AfterValidator(_known_section)] | None = None
    """By name, in place of its sizes and moduli."""
    shape: Annotated[Literal["I", "box"], one_of("I", "box")] | None = None
    """With `depth`, `width`, `tf` and `tw`, in place of a name."""
    depth: Length | None = None
    """Along the plate's length."""
    width: Length | None = None
    """Of the flanges."""
    tf: Length | None = None
    """The flanges' thickness."""
    tw: Length | None = None
    """The thickness of each web."""
    along: Annotated[Literal["x", "y"], one_of("x", "y")] | None = None
    """The direction of the column's depth, and so of the plate's length."""
    height: Length | None = None
    """Of the lowest storey. It sets the column's least and greatest shear."""
    Z_xz: SectionModulus | None = None
    """The plastic modulus for bending in the xz plane."""
    Z_yz: SectionModulus | None = None
    """The plastic modulus for bending in the yz plane."""
    Fy: Stress | None = None
    """The column's yield stress."""

    @model_validator(mode="after")
    def _has_one_shape(self) -> Self:
        sizes = ("shape", "depth", "width", "tf", "tw")
        if self.section:
            self.only(type(self).model_fields.keys() - set(sizes), "a column that is named by its section")
        elif self.model_fields_set & set(sizes):
            self.needs(sizes, "a column that is given by its sizes")
        if self.depth and self.tf and 2 * self.tf >= self.depth:
            raise FieldError("tf", "the flanges fill the whole depth. Check the units.")
        if self.width and self.tw and 2 * self.tw >= self.width:
            raise FieldError("tw", "the webs fill the whole width. Check the units.")
        return self


class Plate(Record):
    length: Length | None = None
    """Along the column's depth."""
    width: Length | None = None
    """Across the column's depth."""
    thickness: Length | None = None
    """Of the plate."""
    Fy: Stress | None = None
    """The yield stress of the plate, its stiffeners and its shear key."""


class Rods(Record):
    count: Count | None = None
    """In all."""
    diameter: Length | None = None
    """Of each rod."""
    lever: Length | None = None
    """Between the outer rods, along the length."""
    spread: Length | None = None
    """Between the outer rods, across the width. Default: they are as far from the sides as from the ends."""
    layout: Annotated[Literal["rows", "perimeter"], one_of("rows", "perimeter")] | None = None
    """Two equal `rows` (the default), one at each end; or evenly round a `perimeter`, with one in each corner."""
    Fu: Stress | None = None
    """The rods' tensile strength."""
    Fy: Stress | None = None
    """The rods' yield stress."""
    embedment: Length | None = None
    """From the top of the concrete to the hook or the end plate."""
    hook: Length | None = None
    """From the rod's inner face to the tip of its hook."""
    head: Length | None = None
    """The side of a square end plate, in place of a hook."""
    ribbed: Flag = False
    """Whether they are reinforcing bars, which bond."""
    ductile: Flag = True
    """False for a steel that stretches less than 14%."""
    torqued: Flag = False
    """Whether they are tightened to a set torque."""

    @model_validator(mode="after")
    def _is_possible(self) -> Self:
        if self.hook and self.head:
            raise FieldError("head", "a rod ends in a hook or in an end plate. Leave one out.")
        if self.head and self.diameter and self.head <= self.diameter:
            raise FieldError("head", "the end plate is no wider than the rod. Give its side.")
        if self.Fy and self.Fu and self.Fy > self.Fu:
            raise FieldError("Fy", "it is more than Fu. Check the two.")
        if self.count and self.count > 200:
            raise FieldError("count", "no plate has so many rods. Give the number in one plate.")
        return self


class Stiffeners(Record):
    """Upright plates from each of the column's four faces to the plate's edge. Or `none`."""

    count: Annotated[int, Field(ge=0, le=20), quantity(NUMBER)]
    """On each face, evenly spaced, the outer ones in line with the column's corners."""
    height: Length | None = None
    """At the column."""
    thickness: Length | None = None
    """Of each."""
    inside: Flag = False
    """Whether two more cross inside a hollow column, or the middle ones of an open face run in to the web."""

    @classmethod
    def _spell_out(cls, typed: Any) -> Any:
        if isinstance(typed, str | int) and fold(str(typed)).lower() in _NONE:
            return {"count": 0}
        return typed

    @classmethod
    def as_typed(cls, schema: Schema) -> Schema:
        return {"anyOf": [{"enum": ["none"]}, schema]}

    @model_validator(mode="after")
    def _has_sizes(self) -> Self:
        if self.count:
            self.needs(("height", "thickness"), "a stiffener")
        return self


class Welds(Record):
    column: Weld | None = None
    """The leg of the fillet all round the column, or `penetration`."""
    stiffeners: Weld | None = None
    """The leg of the fillets on both faces of each stiffener, or `penetration`."""
    shear_key: Weld | None = None
    """The leg of the fillets on both faces of the key, or `penetration`."""
    milled: Flag = False
    """Whether the column's end is milled, so that it bears by contact."""


class ShearKey(Record):
    """Two plates that cross under the column, one for each direction."""

    width: Length
    """Of each plate."""
    thickness: Length
    """Of each plate."""
    depth: Length
    """In the concrete, below the grout."""


class AnchorBars(Record):
    """Reinforcement that is developed on both sides of the surface on which the concrete would break out."""

    count: Count
    """Of bars or legs."""
    diameter: Length
    """Of each."""
    Fy: Stress
    """Their yield stress."""


class PlateConcrete(Record):
    fc: Stress | None = None
    """The cylinder strength."""
    area_ratio: Annotated[float, Field(ge=1), quantity(NUMBER)] | None = None
    """The supporting area over the plate's. Default: from `length` and `width`."""
    length: Length | None = None
    """Twice the least distance from the plate's centre to an edge of the concrete, along the plate's length."""
    width: Length | None = None
    """The same, along its width."""
    depth: Length | None = None
    """From the top of the concrete to its underside, through a pedestal and the footing."""
    pedestal: Length | None = None
    """The height of a pedestal between the plate and the top of `foundation`. Default: none."""
    grout: Annotated[float, Field(ge=0, le=0.3), quantity(LENGTH)] | None = None
    """The thickness of the grout under the plate. Default: 30 mm."""
    cracked: Flag = True
    """False only where the concrete is shown to stay uncracked in service."""
    supplementary_bars: Flag = False
    """Whether bars that were not designed for it cross the breakout surface."""
    edge_bars: Annotated[Literal["none", "bar", "ties"], one_of("none", "bar", "ties")] = "none"
    """Between the rods and the edge: a `bar` of 13 mm or more; or that bar within `ties` at 100 mm or less."""
    anchor_bars: AnchorBars | None = None
    """Upright bars in all, spread like the rods and within half their embedment of them."""
    shear_bars: AnchorBars | None = None
    """The legs of ties or hairpins that hold the rods or the key, in each direction."""


class BasePlate(Record):
    """With no size of plate or rods, the base is designed, of the materials that are given."""

    supports: Annotated[tuple[str, ...] | Literal["all"], Typed(_supports, form=lambda _: _LABELS)] = "all"
    """Their labels, or `all` (the default)."""
    method: Annotated[Literal["shortcut", "general"], one_of("shortcut", "general")] | None = None
    """How circular 2992 gives the design forces: by its `shortcut` for each case, or its `general` combinations."""
    frames: Frames = Field(default_factory=Frames)
    """With a model, they are read from it."""
    column: PlateColumn = Field(default_factory=PlateColumn)
    """With a model, it is read from it."""
    plate: Plate = Field(default_factory=Plate)
    """Its size and steel."""
    rods: Rods = Field(default_factory=Rods)
    """The anchor rods."""
    stiffeners: Stiffeners | None = None
    """Left out, a plate that is too thin without them is not verified. With `none`, it fails."""
    welds: Welds = Field(default_factory=Welds)
    """To the plate."""
    shear_key: ShearKey | None = None
    """It takes the whole shear."""
    concrete: PlateConcrete = Field(default_factory=PlateConcrete)
    """What the plate bears on."""
