"""How a joint's checks follow the members that meet its column."""

from dataclasses import replace

import numpy as np

from ostovar.plugin import (
    NONE,
    Candidate,
    Findings,
    Floats,
    Influence,
    MaterialKind,
    MemberKind,
    Rule,
    Run,
    Shares,
    cell_ratios,
)
from ostovar_concrete.columns.tie_design import TieDesign
from ostovar_concrete.joints.inputs import JOINT_SHEAR, of_joint_shear
from ostovar_concrete.recording import Inputs, rows_of
from ostovar_concrete.sizing.figures import plastic_moment

_CONFINING = 0.75
"""A beam this wide, as a share of the column's face, confines the joint."""
_OF_THE_LEVER = 0.3
"""A deeper beam needs less steel, but draws more moment."""


def lever(candidate: Candidate) -> float:
    return max(candidate.shape.depth - 0.065, 0.01)


class JointShear:
    """By the rule itself, with the present beams. A wider column may lose their confinement."""

    def __init__(self, run: Run) -> None:
        own = run.as_designed(TieDesign).bars
        # Its joints may have been found before the beams took their hints.
        own = own if own.run.building is run.building else replace(own, run=run)
        self._run, self._names = run, own.columns.members[own.joints.below].names
        self._narrower = own.joints.width.min(axis=2)[:, None, :, None]
        panels = of_joint_shear(run, own.loads, own.cages, own.joints)
        self._panels = {name: np.expand_dims(one, 1) if np.ndim(one) > 1 else one for name, one in panels.items()}

    def with_sides(self, findings: Findings, depth: Floats, width: Floats) -> Floats:
        """(rows, candidates)."""
        sides, of_candidate = np.unique(width + 1j * depth, return_inverse=True)
        row_of = {name: row for row, name in enumerate(findings.subjects)}
        rows = np.array([row_of.get(name, NONE) for name in self._names])
        at = np.flatnonzero(rows != NONE)
        face = np.stack((sides.real, sides.imag), axis=1)[None, :, :, None]
        faced = self._narrower[at] >= _CONFINING * face - 1e-6
        changes = {"c_w": face, "c_d": face[:, :, ::-1], "faced": faced, "flanked": faced[:, :, ::-1]}
        ratios = _ratios(self._run, findings.rule, rows_of(self._panels, at) | changes)
        found = np.zeros((len(findings), len(sides)))
        np.maximum.at(found, rows[at], ratios.max(axis=(2, 3)))
        return found[[row_of[name] for name in findings.subjects]][:, of_candidate]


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

    ratios = _ratios(run, findings.rule, of_joint_shear(run, own.loads, own.cages, joints)).max(axis=2)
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


def _ratios(run: Run, rule: Rule, inputs: Inputs) -> Floats:
    return cell_ratios(rule, **run.parameters(rule), **rule.takes(inputs))
