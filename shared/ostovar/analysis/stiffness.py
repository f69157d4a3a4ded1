"""One variant's stiffness matrix: assembled, factorised and shown to be stable."""

from collections.abc import Sequence

import numpy as np

from ostovar.analysis.banded import NotPositive
from ostovar.analysis.equations import Equations
from ostovar.analysis.errors import Unstable
from ostovar.analysis.frames import Frames
from ostovar.analysis.mesh import Mesh
from ostovar.analysis.parts import Part, resistance
from ostovar.analysis.shells.leaning import leaning
from ostovar.arrays import Floats
from ostovar.text import Text, say

_TETHER = 1e-13
"""Every freedom gets a spring of this share of its stiffness, so that a joint of pinned members may spin."""
_SOFTEST = 1e-11
"""A motion of the joints that meets a smaller share of their stiffness is a mechanism."""
_BUCKLING_STEPS = 20
_TRANSLATIONS = np.array([1.0, 1.0, 1.0, 0.0, 0.0, 0.0])


def direction(freedom: int) -> Text:
    axis = "xyz"[freedom % 3].upper()
    return say("along {axis}", axis=axis) if freedom < 3 else say("about {axis}", axis=axis)


class Stiffness:
    def __init__(self, frames: Frames, parts: Sequence[Part], equations: Equations, scale: Floats) -> None:
        """The first part is that of the frames, and those of the shells follow. Raises `NotPositive`."""
        self.frames, self.parts, self.equations = frames, parts, equations
        self.mesh: Mesh = frames.geometry.mesh
        self._scale = scale
        self.tethers = _TETHER * equations.diagonal(scale)
        self.factors = equations.factorise(parts, self.tethers)

    @staticmethod
    def first_order(frames: Frames, parts: Sequence[Part], equations: Equations, scale: Floats) -> "Stiffness":
        """Raises `Unstable` for a mechanism, whether or not any load would set it off."""
        try:
            stiffness = Stiffness(frames, parts, equations, scale)
        except NotPositive as failure:
            node, freedom = np.argwhere(equations.slots == failure.equation)[0]
            raise mechanism(frames.geometry.mesh, node, freedom) from None
        values, softness = stiffness._softest_motion()
        if softness < _SOFTEST:
            raise mechanism(stiffness.mesh, *stiffness._largest(equations.spread(values)))
        return stiffness

    def second_order(self, axial: Floats, thrusts: Floats) -> "Stiffness":
        """With the geometric stiffness of these forces in the members and walls. Raises `Unstable` if it buckles."""
        try:
            return Stiffness(self.frames, [*self.parts, *self._leaning(axial, thrusts)], self.equations, self._scale)
        except NotPositive:
            pressed = self._leaning(np.minimum(axial, 0), np.minimum(thrusts, 0))
            node, freedom = self._largest(self._buckled_shape(pressed))
        message = say(
            "The structure buckles under its P-delta load: {place} gives way {direction}.",
            place=self.mesh.name(node),
            direction=direction(freedom),
        )
        raise Unstable(message)

    def _leaning(self, axial: Floats, thrusts: Floats) -> list[Part]:
        return [self.frames.leaning(axial), *(leaning(self.mesh.shells, thrusts) if self.mesh.shells else ())]

    def _probe(self) -> Floats:
        """A fixed, patternless motion of the unknowns."""
        turns = np.arange(1.0, self.equations.size + 1)[:, None] ** 2 * 0.6180339887498949
        probe: Floats = turns - np.floor(turns) - 0.4
        return probe

    def _softest_motion(self) -> tuple[Floats, float]:
        """By inverse iteration. Only the joints' translations count: a spin that moves nothing is harmless."""
        weights = self.equations.diagonal(self._scale * (self.mesh.framed[:, None] * _TRANSLATIONS))[:, None]
        if not weights.any():
            return weights, np.inf
        loads = weights * self.factors.solve(np.sqrt(weights) * self._probe())
        values = self.factors.solve(loads)
        return values, float(np.vdot(loads, values) / np.vdot(weights * values, values))

    def _buckled_shape(self, pressed: Sequence[Part]) -> Floats:
        motion = self.equations.spread(self._probe())
        for _ in range(_BUCKLING_STEPS):
            motion /= np.abs(motion).max()
            motion = self.equations.spread(self.factors.solve(self.equations.gather(-resistance(pressed, motion))))
        return motion

    def _largest(self, motion: Floats) -> tuple[int, int]:
        size = np.abs(motion[:, :3, 0]) * self.mesh.framed[:, None]
        return divmod(int((size >= 0.999 * size.max()).argmax()), 3)


def mechanism(mesh: Mesh, node: int, freedom: int) -> Unstable:
    message = say(
        "The structure is unstable: {place} is free to move {direction}. Check the supports and the releases.",
        place=mesh.name(node),
        direction=direction(freedom),
    )
    return Unstable(message)
