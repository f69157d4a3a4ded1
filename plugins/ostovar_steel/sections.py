"""Steel sections as the inputs of a rule. `Member` says what each name means."""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import replace
from enum import StrEnum
from functools import lru_cache
from operator import itemgetter
from typing import TypeGuard, cast

import numpy as np

from ostovar.plugin import (
    AngleShape,
    Box,
    Building,
    BuiltUpI,
    Channel,
    Circle,
    DoubleAngle,
    DoubleChannel,
    Floats,
    General,
    Ints,
    IShape,
    Pipe,
    Rectangle,
    Section,
    Shape,
    TaperedI,
    Tee,
    Tube,
    UnequalI,
)
from ostovar_steel.geometry import UNDER, geometry
from ostovar_steel.plates import PlateKind, elements, profiles_in


class Family(StrEnum):
    """Shapes that share their rules. The value ends the rules' ids."""

    I = ""
    UNEQUAL_I = "-unequal"
    BOX = "-box"
    PIPE = "-pipe"
    CHANNEL = "-channel"
    BUILT_UP = "-built-up"
    BAR = "-bar"
    OTHER = "-other"


_FAMILIES: dict[type, Family] = {
    IShape: Family.I, TaperedI: Family.I, UnequalI: Family.UNEQUAL_I, Box: Family.BOX, Tube: Family.BOX,
    Pipe: Family.PIPE, Channel: Family.CHANNEL, BuiltUpI: Family.BUILT_UP, DoubleChannel: Family.BUILT_UP,
    Rectangle: Family.BAR, Circle: Family.BAR, **dict.fromkeys((Tee, AngleShape, DoubleAngle, General), Family.OTHER),
}  # fmt: skip
BY_FLANGE = ("b_c", "A_c", "A_t", "I_c", "lambda_c", "S_c", "S_t", "h_c", "h_p", "r_T")
"""These are for the top in compression. Each has a twin that ends in `UNDER`."""
ASSUMED_SLENDERNESS = 40
"""Of one profile between its battens or stitches, at most, where the project does not give their spacing."""
_ABSENT = dict.fromkeys(
    (
        *("r", "D", "t", "h_o", "C_w", "x_o", "y_o", "beta_3", "beta_2", "r_c", "c", "K_i"),
        *("closed", "skew", "battened", "webbed", "rolled_I"),
        *("a_s", "P_r", "stitched"),
        *(name + mark for name in BY_FLANGE for mark in ("", UNDER)),
    ),
    0.0,
)


def family(shape: Shape | None) -> Family | None:
    """None for a shape that has no strength as plain steel: one that is not known, or of several materials."""
    if isinstance(shape, General) and shape.transformed:
        return None
    if isinstance(shape, BuiltUpI) and shape.count == 1 and shape.top != shape.bottom:
        return Family.UNEQUAL_I
    return _FAMILIES.get(type(shape))


def describe(section: Section) -> dict[str, float]:
    """The steel, gross properties, plates and geometry of any known shape. All shapes have the same names.

    In a built-up section `d`, `b_f`, `t_f`, `t_w` and `r` are those of one profile; `depth` and `width` are overall.
    `a`, `a_s`, `P_r` and `stitched` are as they are taken when the project file says nothing.
    """
    material = section.material
    steel = {"F_y": material.Fy or np.nan, "F_u": material.Fu or np.nan, "E": material.E}
    return _of_shape(cast(Hashable, section.shape)) | steel


def has_nominal_wall(shape: Shape | None) -> TypeGuard[Tube]:
    return isinstance(shape, Tube) and not shape.design_wall


def section_inputs(building: Building, members: Ints, tube_wall: float = 1.0) -> dict[str, Floats]:
    """By member. Their shapes may differ, but must be known. A formed tube keeps `tube_wall` of its nominal wall."""
    used, row = np.unique(building.members.section[members], return_inverse=True)
    return tabled([describe(_thinned(building.sections[section], tube_wall)) for section in used.tolist()], row)


def tabled(figures: Sequence[Mapping[str, float]], rows: Ints) -> dict[str, Floats]:
    """By name: those of these rows of `figures`."""
    table = np.array(list(map(itemgetter(*figures[0]), figures)))
    return dict(zip(figures[0], table.T.take(rows, axis=1), strict=True))


def _thinned(section: Section, share: float) -> Section:
    shape = section.shape
    return (
        replace(section, shape=replace(shape, thickness=share * shape.thickness))
        if has_nominal_wall(shape)
        else section
    )


@lru_cache(maxsize=512)
def _of_shape(shape: Shape) -> dict[str, float]:
    own, (flange, web, plate) = shape.properties, elements(shape)
    least = min(own.r22, own.r33)
    figures = {
        "A_g": own.A, "J": own.J, "I_3": own.I33, "I_2": own.I22, "S_3": own.S33, "S_2": own.S22,
        "Z_3": own.Z33, "Z_2": own.Z22, "r_min": least, "r_1": least, "n_p": profiles_in(shape),
        "depth": shape.depth, "width": shape.width, "d": shape.depth, "b_f": shape.width,
        "kind_f": flange.kind, "lambda_f": flange.slenderness, "A_f": flange.area, "lambda_v3": flange.slenderness,
        "kind_w": web.kind, "lambda_w": web.slenderness, "A_w": web.area, "lambda_v2": web.slenderness,
        "lambda_p": plate.slenderness, "A_p": plate.area,
        "rolled": flange.kind == PlateKind.ROLLED_FLANGE, "legs": flange.kind == PlateKind.LEG,
        "stem": web.kind == PlateKind.STEM, "formed": flange.kind == PlateKind.TUBE_WALL,
        "walled": flange.kind in (PlateKind.BOX_WALL, PlateKind.TUBE_WALL, PlateKind.ESTIMATED_WALL),
        "pipe": flange.kind == PlateKind.PIPE_WALL,
    }  # fmt: skip
    found = {name: float(value) for name, value in (_ABSENT | figures | geometry(shape)).items()}
    return found | {"a": found["battened"] * ASSUMED_SLENDERNESS * found["r_1"]}
