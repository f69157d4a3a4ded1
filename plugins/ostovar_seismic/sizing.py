"""How a storey's drift follows its members' sections: each one's share is that of the strain energy."""

from collections.abc import Callable, Iterator
from functools import cache, partial

import numpy as np

from ostovar.plugin import (
    AreaKind,
    Axis,
    Candidate,
    DesignModel,
    Findings,
    Floats,
    Influence,
    Influences,
    Ints,
    MemberKind,
    Modifier,
    Offer,
    Run,
    Shares,
    hook,
)
from ostovar_seismic import edition3, edition4
from ostovar_seismic.levels import Levels
from ostovar_seismic.torsion import LateralLoads, shears

_RULES = ("seismic.drift", "seismic.service-drift", "seismic.stability-index")
_SLIGHT = 1e-5


def area(candidate: Candidate) -> float:
    return candidate.shape.properties.A


def minor_inertia(candidate: Candidate) -> float:
    return candidate.shape.properties.I22


def major_inertia(candidate: Candidate) -> float:
    return candidate.shape.properties.I33


_MEASURES = (area, minor_inertia, major_inertia)


@hook.candidates(edition3.EDITION, edition4.EDITION)
def drift_influences(run: Run) -> Iterator[Offer]:
    yield Influences(_RULES, partial(_influence, run, cache(partial(_shares, run))))


def _influence(run: Run, shares_along: Callable[[Axis], tuple[Floats, Floats]], findings: Findings) -> Influence:
    names, members, found = run.need(Levels).names, run.building.select(), []
    for row, subject in enumerate(findings.subjects):
        level, _, axis = subject.rpartition("/")
        if level in names:
            of_members, of_walls = shares_along("x" if axis == "x" else "y")
            for measure, shares in zip(_MEASURES, of_members[:, names.index(level)], strict=True):
                at = np.flatnonzero(shares > _SLIGHT)
                found.append(Shares(measure, np.full(len(at), row), members[at], shares[at]))
            at = np.flatnonzero((shares := of_walls[names.index(level)]) > _SLIGHT)
            found.append(Shares(area, np.full(len(at), row), at, shares[at], walls=True))
    return Influence(findings.subjects, findings.ratio, found)


def _shares(run: Run, axis: Axis) -> tuple[Floats, Floats]:
    """(measures, levels, members) and (levels, areas). What the members leave of a storey's work is its walls'."""
    building, levels, own = run.building, run.need(Levels), run.need(LateralLoads).directions[axis]
    members = building.select()
    work = np.abs(shears(own.forces) * [sway.centre[0] if sway else 0.0 for sway in own.sways]) / 2
    level = np.searchsorted(levels.storeys, building.members.storey[members]).clip(max=len(work) - 1)
    place, kind = np.arange(len(work))[:, None], building.members.kind[members]
    # A floor's beams serve the storeys under and over it, and a column that stretches tilts all that stands on it.
    bent = (place == level) | ((place == level + 1) & (kind == MemberKind.BEAM))
    stretched = np.where(kind == MemberKind.COLUMN, place >= level, bent)
    spread = np.stack([stretched, bent, bent]) * (work[:, None] + 1e-12)
    energy = spread / spread.sum(axis=1, keepdims=True) * _energies(run, members, axis)[:, None]
    framed, walls = energy.sum(axis=(0, 2)), _walls(run, axis, levels.storeys)
    whole = np.where(walls.any(axis=1), np.maximum(work, framed), framed) + 1e-12
    return energy / whole[:, None], walls * (1 - framed / whole)[:, None]


def _energies(run: Run, members: Ints, axis: Axis) -> Floats:
    """(measures, members). That of shear goes with the area."""
    building, variant = run.building, run.need(DesignModel).variant
    forces = run.analyse(variant, run.need(LateralLoads).directions[axis].cases[:1]).forces(members)
    factors = (building.members.modifiers if variant.modifiers is None else variant.modifiers)[members]
    figures = [
        (one.material.E * one.properties.A, one.material.E * one.properties.I22, one.material.E * one.properties.I33)
        if one.shape else (0.0, 0.0, 0.0)
        for one in building.sections
    ]  # fmt: skip
    stiffness = (
        np.array(figures)[building.members.section[members]] * factors[:, [Modifier.A, Modifier.I22, Modifier.I33]]
    )
    squares = np.stack([forces.P**2 + 3 * (forces.V2**2 + forces.V3**2), forces.M2**2, forces.M3**2])[..., 0]
    along = ((squares[..., 1:] + squares[..., :-1]) * np.diff(forces.stations)).sum(axis=2) / 4
    return np.asarray(along / np.where(stiffness > 0, stiffness, np.inf).T)


def _walls(run: Run, axis: Axis, storeys: Ints) -> Floats:
    """(levels, areas): each wall's part among those of a storey and, since a wall bends, of the storeys under it."""
    building, found = run.building, np.zeros((len(storeys), len(run.building.areas)))
    for index, wall in enumerate(building.areas):
        if wall.kind == AreaKind.WALL and wall.section and wall.is_shell:
            reach = np.ptp(building.joints.xyz[list(wall.corners), "xy".index(axis)])
            found[storeys >= wall.storey, index] = reach * wall.section.thickness
    return np.asarray(found / (found.sum(axis=1, keepdims=True) + 1e-12))
