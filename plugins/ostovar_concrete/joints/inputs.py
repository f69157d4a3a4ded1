"""Gathers the inputs of the joint rules: (joints, directions, senses of sway or sides)."""

import numpy as np

from ostovar.plugin import NONE, Flags, Floats, Run
from ostovar_concrete.codes import code_of
from ostovar_concrete.columns.cage import Cages
from ostovar_concrete.columns.detailing import JOINT, Hoops
from ostovar_concrete.columns.hinges import yield_moments
from ostovar_concrete.columns.loads import ColumnLoads
from ostovar_concrete.columns.table import Columns
from ostovar_concrete.ductility import Ductility
from ostovar_concrete.joints.framing import BOTTOM, TOP, Framing, flanges
from ostovar_concrete.recording import Inputs

STRONG_COLUMN, JOINT_SHEAR, ANCHORAGE = "concrete.strong-column", "concrete.joint-shear", "concrete.joint-anchorage"
_BEAM_COVER = 0.05
"""To the side of a beam's main bars."""
SIDE_COVER = 0.065
"""From this on, a hook is shorter. Designed bars are given it."""


def of_strong_column(run: Run, loads: ColumnLoads, cages: Cages, joints: Framing) -> Inputs:
    M_n = yield_moments(code_of(run), cages, loads.axial_range)[0]
    return {
        **_common(run, loads.columns, cages, joints),
        "M_below": M_n[joints.below, :, None],
        "M_above": of_above(joints, M_n)[..., None],
        "M_hog": joints.M_n[..., TOP],
        "M_sag": joints.M_n[:, :, ::-1, BOTTOM],
        "A_top": joints.area[..., TOP],
        "A_flange": flanges(run.building, joints),
        "P_u": loads.axial_range[1, joints.below],
        "A_g": loads.columns.A_g[joints.below],
        "f_c": cages.strengths(code_of(run))["f_c"][joints.below],
        "heaviest": 0.0,
    }


def of_joint_shear(run: Run, loads: ColumnLoads, cages: Cages, joints: Framing) -> Inputs:
    M_u = loads.extremes.moments
    M_uc = (M_u[joints.below] + of_above(joints, M_u))[..., None]
    return {**of_panels(run, loads.columns, cages, joints), "M_uc": M_uc}


def shear_applies(run: Run, panels: Inputs) -> Flags:
    """A rule that has no use for `ductile` is about special frames alone."""
    of_all = any(node.name == "ductile" for node in run.rules[JOINT_SHEAR].inputs)
    return np.asarray(np.logical_or(of_all, panels["special"]))


def of_panels(run: Run, columns: Columns, cages: Cages, joints: Framing) -> Inputs:
    """All that joint shear needs but the analysis."""
    present = joints.width > 0
    narrower = np.where(present, joints.width, np.inf).min(axis=2, keepdims=True)
    return {
        **_common(run, columns, cages, joints),
        **of_pulls(columns, joints),
        "H": joints.H,
        "c_w": joints.face[..., None],
        "circular": columns.members.where(lambda detail: detail.is_round)[joints.below],
        "b_w": np.where(np.isfinite(narrower), narrower, 0),
        "e": joints.offset.max(axis=2, keepdims=True),
        "faced": joints.faced[..., None],
        "flanked": joints.faced[:, ::-1, None],
    }


def of_pulls(columns: Columns, joints: Framing) -> Inputs:
    """The part of `of_panels` that the beams' bars give."""
    # Where a wall holds the joint, the beams' pull goes into the wall.
    framed = ~columns.spans.walled[joints.below, ::-1, None]
    return {
        "T_top": framed * joints.force[..., TOP],
        "T_bottom": framed * joints.force[:, :, ::-1, BOTTOM],
        "M_nb": joints.swaying(joints.M_n),
        "M_prb": joints.swaying(joints.M_pr),
    }


def of_anchorage(run: Run, columns: Columns, cages: Cages, joints: Framing, hoops: Hoops) -> Inputs:
    below = joints.below
    # A beam's bars pass inside the column's own.
    inside = cages.each(lambda cage: cage.bars.cover_to_centre + cage.largest / 2)[below, None, None]
    beside = (joints.face[..., None] - joints.width) / 2 - joints.offset + _BEAM_COVER
    return {
        **_common(run, columns, cages, joints),
        "d_b": joints.d_b * ~columns.spans.walled[below, ::-1, None],
        "f_y": joints.f_y,
        "s_b": joints.s_b,
        "h_b": joints.depth,
        "A_hs": joints.area.max(axis=3),
        "c_c": cages.each(lambda cage: cage.cover)[below],
        "c_side": np.maximum(np.maximum(inside, beside), SIDE_COVER * joints.designed[:, None, None]),
        "d_tie": hoops.size[below, JOINT],
        "s": hoops.spacing[below, JOINT],
        "n_legs": hoops.tied(cages)[below, JOINT, :, None],
    }


def _common(run: Run, columns: Columns, cages: Cages, joints: Framing) -> Inputs:
    ductility = columns.ductility[joints.below, :, None]
    return {
        "along_2": np.broadcast_to(np.array([[True], [False]]), ductility.shape),
        "ductile": ductility > Ductility.ORDINARY,
        "special": ductility == Ductility.SPECIAL,
        "continues": joints.above != NONE,
        "through": (joints.width > 0).all(axis=2, keepdims=True),
        "c_d": joints.face[:, ::-1, None],
        "f_c": np.minimum(cages.strengths(code_of(run))["f_c"][joints.below], joints.f_c),
    }


def of_above(joints: Framing, by_direction: Floats) -> Floats:
    own = by_direction[joints.above] * (joints.above != NONE)[:, None]
    return np.asarray(np.where(joints.turned[:, None], own[:, ::-1], own))
