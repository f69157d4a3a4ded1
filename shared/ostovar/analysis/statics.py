"""Static solutions, each shown to be in equilibrium."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ostovar.analysis.constraints import IN_PLAN, Constraints
from ostovar.analysis.element_loads import LoadSet
from ostovar.analysis.errors import Unstable
from ostovar.analysis.frames import Frames
from ostovar.analysis.mesh import Mesh
from ostovar.analysis.parts import Part, resistance
from ostovar.analysis.shells.beam_ties import BeamTies
from ostovar.analysis.shells.leaning import wall_thrusts
from ostovar.analysis.stiffness import Stiffness, direction
from ostovar.arrays import Floats
from ostovar.text import say

_SETTLED = 1e-8
"""The share of a case's load that may be out of balance at any freedom before the solution is refined."""
_BALANCED = 1e-5
"""The share beyond which the refined solution is refused."""
_REFINEMENTS = 4
_ROUNDING = 1.1
"""What a Cholesky factor's rounding leaves out of balance is under a hundredth of the most that a tether takes."""


@dataclass(frozen=True, eq=False)
class Solution:
    """The motion, and what follows from it when it is asked for. The cases are on the last axis."""

    frames: Frames
    parts: Sequence[Part]
    """Those of the `Stiffness`, whose factors it does not keep."""
    constraints: Constraints
    loads: LoadSet
    motion: Floats
    """(nodes, 6, cases)."""

    @property
    def mesh(self) -> Mesh:
        return self.frames.geometry.mesh

    @property
    def pressure(self) -> Floats:
        """(areas, cases)."""
        return self.loads.loading.pressure

    @property
    def shells(self) -> list[Part]:
        """One for each group of shell elements, then any ties of beams to walls."""
        groups = len(self.mesh.shells.groups) if self.mesh.shells else 0
        return [*self.parts[1 : 1 + groups], *(part for part in self.parts if isinstance(part, BeamTies))]

    @cached_property
    def end_forces(self) -> Floats:
        """(elements, 12, cases): local forces on the ends of the elements."""
        frames, loads = self.frames, self.loads
        forces = np.zeros((len(frames.part.nodes), 12, len(loads.cases)), order="F")
        if len(loads.loaded):
            forces[:, :, loads.loaded] = frames.restrained(loads.on_elements).forces
        frames.geometry.add_end_forces(forces, frames.part.stresses(self.motion))
        if hinges := frames.geometry.hinges:
            forces[hinges.at_nodes] = 0
        return forces

    @cached_property
    def end_motion(self) -> Floats:
        """(elements, 2, 3, cases)."""
        locked = self.frames.restrained(self.loads.on_elements).locked
        return self.frames.end_motion(self.motion, self.loads.for_all(locked))

    @cached_property
    def reactions(self) -> Floats:
        """(supports, 6, cases)."""
        constraints = self.constraints
        standing = (part.touching(constraints.reacting) for part in self.parts)
        held = constraints.reactions(resistance(standing, self.motion) - _applied(self.frames, self.loads))[0]
        reactions = held * constraints.restrained[:, :, None] - self.in_springs()
        return (constraints.shells.lumped(reactions) if constraints.shells else reactions)[self.mesh.building.supports]

    def in_springs(self) -> Floats:
        """(nodes, 6, cases): the forces on the springs that hold the structure."""
        of_joints, shells = self.mesh.at_nodes(self.mesh.building.joints.springs), self.constraints.shells
        forces = resistance(shells.springs if shells else (), self.motion)
        forces += of_joints[:, :, None] * self.motion
        return forces

    def wall_thrusts(self) -> Floats:
        """(areas,): each wall's vertical force times its height in the first case. Empty where there are no shells."""
        return wall_thrusts(self.mesh.shells, self.shells, self.motion) if self.mesh.shells else np.empty(0)

    def mean_axial(self) -> Floats:
        """(elements,): the axial force of the first case, tension positive."""
        return (self.end_forces[:, 6, 0] - self.end_forces[:, 0, 0]) / 2


def solve(stiffness: Stiffness, constraints: Constraints, loads: LoadSet) -> Solution:
    """Raises `Unstable`.

    What the elements do not carry is what the tethers take, and any load on a freedom that is adrift. Only where that
    is not slight is the balance found from the elements' own forces.
    """
    equations, applied = stiffness.equations, _applied(stiffness.frames, loads)
    size = np.ones(equations.own.size) @ np.abs(applied).reshape(equations.own.size, len(loads.cases))
    values = stiffness.factors.solve(equations.gather(applied))
    solution = Solution(stiffness.frames, stiffness.parts, constraints, loads, equations.spread(values))
    slack = _ROUNDING * stiffness.tethers * np.abs(values.T, order="C")
    settled = (slack.max(axis=1, initial=0) <= _SETTLED * size) & (slack.sum(axis=1) <= _BALANCED * size)
    if settled.all() and np.isfinite(size).all() and not applied[equations.adrift].any():
        return solution
    return _refined(stiffness, solution, applied, size)


def _applied(frames: Frames, loads: LoadSet) -> Floats:
    """(nodes, 6, cases): the loads on the nodes, and what the elements hand to them."""
    applied = loads.loading.nodal
    if len(loads.loaded):
        applied = applied.copy()
        applied[:, :, loads.loaded] -= frames.restrained(loads.on_elements).on_nodes
    return applied


def _refined(stiffness: Stiffness, solution: Solution, applied: Floats, size: Floats) -> Solution:
    equations, constraints, loads = stiffness.equations, solution.constraints, solution.loads
    for step in range(1 + _REFINEMENTS):
        unbalanced = resistance(stiffness.parts, solution.motion) - applied
        residual = -equations.gather(unbalanced)
        if step == _REFINEMENTS or (np.abs(residual) <= _SETTLED * size).all():
            break
        solution = replace(solution, motion=solution.motion + equations.spread(stiffness.factors.solve(residual)))

    reactions, lacking = constraints.reactions(unbalanced)
    in_plan = np.ix_(constraints.tied, IN_PLAN)
    lacking[in_plan] = np.concatenate((residual, np.zeros((1, len(size)))))[equations.slots[in_plan]]
    overall = (reactions - solution.in_springs()).sum(axis=0)[:3] + loads.loading.totals()
    if (np.abs(lacking) <= _BALANCED * size).all() and (np.abs(overall) <= _BALANCED * size).all():
        return solution
    node, freedom, case = np.unravel_index((np.abs(lacking) / np.maximum(size, 1e-300)).argmax(), lacking.shape)
    message = say(
        "The structure is unstable: nothing resists load {case} at {place}, {direction}.",
        case=loads.cases[case].name,
        place=stiffness.mesh.name(int(node)),
        direction=direction(int(freedom)),
    )
    raise Unstable(message)
