"""The forces in a reinforced section at failure, for a given neutral axis.

y runs along the depth (local axis 2) and z along the width (axis 3), from the gross centroid. Compression is
positive. M3 compresses the +y face and M2 the +z face.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ostovar.plugin import Circle, ColumnBars, Floats, Rectangle

_TINY = 1e-30


@dataclass(frozen=True)
class Materials:
    """A uniform stress block, no tension in the concrete, and elastic-plastic bars."""

    block_stress: float
    block_share: float
    """The block's depth as a share of the neutral axis's."""
    crushing_strain: float
    f_y: float
    E_s: float


class Bar(NamedTuple):
    y: float
    z: float
    area: float


@dataclass(frozen=True)
class ReinforcedSection:
    shape: Rectangle | Circle
    bars: tuple[Bar, ...]
    materials: Materials

    @property
    def steel(self) -> float:
        return sum(bar.area for bar in self.bars)

    def turned(self, angle: Floats) -> "Turned":
        """To each of these angles of the neutral axis from axis 3."""
        y, z, area = np.array([*zip(*self.bars, strict=True)], float)
        shape, cos, sin = self.shape, np.cos(angle)[:, None], np.sin(angle)[:, None]
        if isinstance(shape, Circle):
            reach = np.full_like(cos, shape.depth / 2)
        else:
            reach = shape.depth / 2 * np.abs(cos) + shape.width / 2 * np.abs(sin)
        depths = reach - y[:, None, None] * cos - z[:, None, None] * sin
        return Turned(self, cos, sin, reach, depths, np.array((area, area * z, area * y)))


@dataclass(frozen=True, eq=False)
class Turned:
    """A section at several angles, (angles, 1). The neutral axis's depth `c` is (angles, depths).

    The forces are P, M2 and M3, as (3, angles, depths).
    """

    section: ReinforcedSection
    cos: Floats
    sin: Floats
    reach: Floats
    """From the centroid to the most compressed fibre."""
    depths: Floats
    """(bars, angles, 1): below that fibre."""
    arms: Floats
    """(3, bars): the forces of a unit stress in each."""

    @property
    def d_t(self) -> Floats:
        """From the most compressed fibre to the farthest bar, square to the neutral axis."""
        return np.asarray(self.depths.max(axis=0))

    def forces(self, c: Floats) -> Floats:
        return self.in_concrete(c) + self.in_bars(c)

    def in_concrete(self, c: Floats) -> Floats:
        """A bar displaces concrete gradually as the block's edge crosses it, which keeps the surface continuous."""
        shape, materials = self.section.shape, self.section.materials
        block, diameter = materials.block_share * c, np.sqrt(4 / np.pi * self.arms[0])
        covered = block - (self.depths - diameter[:, None, None] / 2)
        covered *= 1 / diameter[:, None, None]
        covered.clip(0.0, 1.0, out=covered)
        gross = (_segment if isinstance(shape, Circle) else _corner)(shape, self.cos, self.sin, block)
        return materials.block_stress * (gross - _summed(self.arms, covered))

    def in_bars(self, c: Floats, overstrength: float = 1.0) -> Floats:
        materials = self.section.materials
        at_crushing = materials.E_s * materials.crushing_strain
        # The stress is at_crushing·(1 - depth/c). The array is large, so the quotient is held to what yields.
        quotient, yielding = self.depths * (1 / c), overstrength * materials.f_y / at_crushing
        quotient.clip(1 - yielding, 1 + yielding, out=quotient)
        arms = at_crushing * self.arms
        return np.asarray(arms.sum(axis=1)[:, None, None] - _summed(arms, quotient))


def _summed(arms: Floats, by_bar: Floats) -> Floats:
    return (arms @ by_bar.reshape(len(by_bar), -1)).reshape(len(arms), *by_bar.shape[1:])


def place_bars(shape: Rectangle | Circle, bars: ColumnBars) -> tuple[Bar, ...]:
    """A ring starts on axis 2. Around a rectangle, the bars of each face are equally spaced."""
    y, z = shape.depth / 2 - bars.cover_to_centre, shape.width / 2 - bars.cover_to_centre
    if bars.on_circle:
        turns, radius = np.arange(bars.on_circle) * 2 * np.pi / bars.on_circle, min(y, z)
        return tuple(Bar(float(radius * np.cos(t)), float(radius * np.sin(t)), bars.bar_area) for t in turns)
    sides = (-1, 1)
    return (
        *(Bar(i * y, j * z, bars.corner_bar_area or bars.bar_area) for i in sides for j in sides),
        *(Bar(at, j * z, bars.bar_area) for at in _between(y, bars.along_depth) for j in sides),
        *(Bar(i * y, at, bars.bar_area) for at in _between(z, bars.along_width) for i in sides),
    )


def _between(half: float, count: int) -> list[float]:
    """Where a face's bars lie, but those of the corners."""
    return [number * (2 * half / (count - 1)) - half for number in range(1, count - 1)]


def _segment(shape: Rectangle | Circle, cos: Floats, sin: Floats, block: Floats) -> Floats:
    """The area within a depth `block` of the most compressed fibre, and its first moments in z and y."""
    radius = shape.depth / 2
    half = np.arccos(np.clip(1 - block / radius, -1, 1))
    moment = 2 / 3 * (radius * np.sin(half)) ** 3
    return np.array((radius**2 * (half - np.sin(2 * half) / 2), moment * sin, moment * cos))


def _corner(shape: Rectangle | Circle, cos: Floats, sin: Floats, block: Floats) -> Floats:
    """As `_segment`. It is a rectangle in the compressed corner, less a triangle at that rectangle's far corner."""
    sides = np.array((shape.width, shape.depth))[:, None, None]
    toward = sides * (sin, cos)
    drop = np.abs(toward) + _TINY
    # As shares of the width and the depth.
    rectangle = np.minimum(block / drop, 1.0)
    legs = rectangle - ((block - drop[::-1]) / drop).clip(0.0, 1.0)
    whole, cut = rectangle[0] * rectangle[1], legs[0] * legs[1] / 2
    moments = whole / 2 * (1 - rectangle) - cut * (0.5 - rectangle + legs / 3)
    area = shape.width * shape.depth
    return np.concatenate((area * (whole - cut)[None], area * np.copysign(sides, toward) * moments))
