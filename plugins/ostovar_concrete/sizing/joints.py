"""How a joint's checks follow the members that meet its column."""

import numpy as np

from ostovar.plugin import NONE, Candidate, Findings, Influence, MaterialKind, MemberKind, Run, Shares, cell_ratios
from ostovar_concrete.columns.tie_design import TieDesign
from ostovar_concrete.joints.inputs import JOINT_SHEAR, of_joint_shear
from ostovar_concrete.sizing.columns import plastic_moment

_OF_THE_LEVER = 0.6
"""A deeper beam needs less steel, but draws more moment."""


def lever(candidate: Candidate) -> float:
    return max(candidate.shape.depth - 0.065, 0.01)


def of_joints(run: Run, findings: Findings) -> Influence:
    own = run.as_designed(TieDesign).bars
    joints, building, index = own.joints, run.building, own.columns.members.index
    names = own.columns.members[joints.below].names
    if findings.rule.id != JOINT_SHEAR:
        above = dict(zip(names, np.where(joints.above == NONE, NONE, index[joints.above]).tolist(), strict=True))
        upper = np.array([above.get(name, NONE) for name in findings.subjects])
        rows = np.flatnonzero(upper != NONE)
        shares = (findings.values["M_above"] / findings.values["M_nc"])[rows]
        return Influence(findings.subjects, findings.ratio, [Shares(plastic_moment, rows, upper[rows], shares)])

    inputs = {**run.parameters(findings.rule), **of_joint_shear(run, own.loads, own.cages, joints)}
    ratios = cell_ratios(findings.rule, **findings.rule.takes(inputs)).max(axis=2)
    columns, beams = index[joints.below], building.select(MemberKind.BEAM, material=MaterialKind.CONCRETE)
    ends = building.members.ends
    top = np.take_along_axis(ends[columns], building.joints.xyz[ends[columns], 2].argmax(axis=1)[:, None], axis=1)
    fixed = np.where(building.members.releases[beams, :, 5], NONE, ends[beams])
    joint, beam = np.nonzero(((top == fixed[:, 0]) | (top == fixed[:, 1])) & joints.at_top[:, None])
    along = np.abs(np.einsum("nij,nj->ni", building.axes[columns[joint], 1:], building.axes[beams[beam], 0]))
    rows = 2 * joint + along.argmax(axis=1)
    shares = _OF_THE_LEVER / np.bincount(rows, minlength=ratios.size)[rows]
    subjects = [name for name in names for _ in range(2)]
    return Influence(subjects, ratios.ravel(), [Shares(lever, rows, beams[beam], shares)])
