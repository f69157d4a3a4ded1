"""Gathers the inputs of the shear rule."""

import numpy as np

from ostovar.plugin import NONE, Flags, Floats, MemberKind, Run
from ostovar_concrete.codes import code_of
from ostovar_concrete.columns.cage import Cage, Cages
from ostovar_concrete.columns.detailing import JOINT, Hoops, Zoning, tie_steel
from ostovar_concrete.columns.hinges import PROBABLE, yield_moments
from ostovar_concrete.columns.loads import ColumnLoads, with_doubled_earthquake, with_overstrength
from ostovar_concrete.columns.table import Columns
from ostovar_concrete.ductility import Ductility
from ostovar_concrete.joints.framing import Framing
from ostovar_concrete.mabhas9_1388.code import CODE as CODE_1388
from ostovar_concrete.mabhas9_1399.code import CODE as CODE_1399
from ostovar_concrete.recording import Inputs, settled

SHEAR = "concrete.column-shear"
_AMPLIFIED = {CODE_1399: with_overstrength, CODE_1388: with_doubled_earthquake}


def of_shear(run: Run, loads: ColumnLoads, cages: Cages, joints: Framing, zoning: Zoning) -> Inputs:
    """All but `of_legs`: (members, the end zones and the middle, directions, combinations)."""
    code, columns, forces = code_of(run), loads.columns, loads.forces
    l_u = columns.spans.shortest[:, ::-1]
    # A stub that is shorter than it is deep forms no hinges, so the amplified earthquake limits its shear.
    ductile, special = (
        columns.ductility > Ductility.ORDINARY,
        (columns.ductility == Ductility.SPECIAL) & (l_u > columns.sides),
    )
    M_n, M_pr = (yield_moments(code, cages, loads.axial_range, factor)[1] for factor in (1.0, PROBABLE))
    delivered = np.minimum(_delivered(columns, joints, special), np.where(special, M_pr, M_n))
    lying = columns.members.of_kind(MemberKind.BEAM)
    V_w = np.zeros(l_u.shape)
    V_w[lying] = settled(np.stack([np.ptp(V[lying], axis=1).max(axis=1) / 2 for V in (forces.V2, forces.V3)], axis=1))
    V_amp = np.zeros_like(M_n)
    if (ductile & ~special).any() and loads.seismic.any():
        V_amp = _AMPLIFIED[code](run, loads)
        V_amp = np.where(np.isfinite(V_amp), V_amp, 2 * M_n / l_u + V_w)
    by_direction = {
        "along_2": np.broadcast_to([True, False], l_u.shape), "ductile": ductile, "special": special, "l_u": l_u,
        "M_n": M_n, "M_pr": M_pr, "M_top": delivered[0], "M_foot": delivered[1], "V_w": V_w, "V_amp": V_amp,
        "b_w": columns.sides[:, ::-1], "d": cages.each(_depths), "A_s": cages.each(_tension_steel),
    }  # fmt: skip
    return {
        **{name: value[:, None, :, None] for name, value in by_direction.items()},
        "V_u": loads.extremes.shears[:, None],
        "N_u": loads.extremes.least_P[:, None, None],
        "seismic": loads.seismic[:, None, None],
        "critical": zoning.critical[:, :JOINT, None, None],
        "A_g": columns.A_g,
        "f_c": cages.strengths(code)["f_c"],
        "f_yt": tie_steel(run, columns),
    }


def of_legs(cages: Cages, hoops: Hoops) -> Inputs:
    return {
        "n_legs": hoops.tied(cages)[:, :JOINT, :, None],
        "d_tie": hoops.size[:, :JOINT, None, None],
        "s": hoops.spacing[:, :JOINT, None, None],
    }


def _delivered(columns: Columns, joints: Framing, special: Flags) -> Floats:
    """(top and foot, members, 2): the most moment that each end can be given."""
    most = np.full((2, *special.shape), np.inf)
    beams = joints.swaying(joints.M_pr).max(axis=2) / np.where(joints.above == NONE, 1, 2)[:, None]
    beams = np.where((beams > 0) & ~joints.unknown[:, None], beams, np.inf)
    stacked = joints.at_top & (joints.above != NONE)
    most[0, joints.below[joints.at_top]] = beams[joints.at_top]
    most[1, joints.above[stacked]] = np.where(joints.turned[:, None], beams[:, ::-1], beams)[stacked]
    most = _with_stair(columns, joints, most)
    most[:, ~special] = np.inf

    building, index = columns.members.building, columns.members.index
    ends = building.members.ends[index]
    hinged = building.members.releases[index][..., [5, 4]]
    # A support that takes no moment is a hinge, unless a beam meets the column there.
    alone = np.bincount(building.members.ends.ravel(), minlength=len(building.joints))[ends] == 1
    points = building.joints
    pinned = points.restraints[ends, 2] & ~(points.restraints[ends, 3:5] | (points.springs[ends, 3:5] > 0)).any(axis=2)
    hinged = hinged | (pinned & alone)[..., None]
    rising = points.xyz[ends[:, 1], 2] >= points.xyz[ends[:, 0], 2]
    return np.where(np.where(rising[:, None, None], hinged[:, ::-1], hinged).swapaxes(0, 1), 0.0, most)


def _with_stair(columns: Columns, joints: Framing, most: Floats) -> Floats:
    """A beam part way up gives the shorter stretch all of its moment, and the stronger end gives its own.

    Where anything else shortens the column, nothing limits its moments.
    """
    spans, between = columns.spans, ~joints.at_top
    short = (spans.shortest < spans.length)[:, ::-1] & spans.interrupted[:, None]
    beams = np.zeros(short.shape)
    np.maximum.at(beams, joints.below[between], joints.swaying(joints.M_pr)[between].max(axis=2))
    beams[joints.below[between & joints.unknown]] = 0
    # A wall that stops part way up holds the column by itself.
    known = (
        (beams > 0)
        & ~spans.beside_wall[:, None]
        & (np.bincount(joints.below[between], minlength=len(short)) == 1)[:, None]
    )
    stair = np.where(known, np.stack((most.max(axis=0), beams)), np.inf)
    return np.asarray(np.where(short, stair, most))


def _depths(cage: Cage) -> tuple[float, float]:
    depth, width = cage.shape.depth, cage.shape.width
    if cage.ring:
        return (0.8 * min(depth, width),) * 2
    return depth - cage.bars.cover_to_centre, width - cage.bars.cover_to_centre


def _tension_steel(cage: Cage) -> tuple[float, ...]:
    return tuple(cage.area / 3 if cage.ring else cage.area * face / cage.bars.count for face in cage.across)
