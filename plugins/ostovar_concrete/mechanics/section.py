"""The forces in a reinforced section at failure, for a given neutral axis.

y runs along the depth (local axis 2) and z along the width (axis 3), from the gross centroid. Compression is
positive. M3 compresses the +y face and M2 the +z face.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ostovar.plugin import Circle, ColumnBars, Floats, Rectangle

_SIDES = np.array([[1, -1, -1, 1], [1, 1, -1, -1], [-2, 0, 2, 0], [0, -2, 0, 2]])[..., None, None]
"""Of a rectangle, in half depths and half widths: y and z where each side starts, then how far it runs in each."""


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


class Resultants(NamedTuple):
    P: Floats
    M2: Floats
    M3: Floats
    d_t: Floats
    """From the most compressed fibre to the farthest bar, square to the neutral axis."""


@dataclass(frozen=True)
class ReinforcedSection:
    shape: Rectangle | Circle
    bars: tuple[Bar, ...]
    materials: Materials

    @property
    def steel(self) -> float:
        return sum(bar.area for bar in self.bars)

    def reach(self, angle: Floats) -> Floats:
        """From the centroid to the most compressed fibre."""
        if isinstance(self.shape, Circle):
            return np.full_like(angle, self.shape.depth / 2)
        return (self.shape.depth * np.abs(np.cos(angle)) + self.shape.width * np.abs(np.sin(angle))) / 2

    def depths(self, angle: Floats) -> Floats:
        """(angles, bars): below the most compressed fibre. `angle` is (angles, 1)."""
        y, z, _ = self._bars
        return np.asarray(self.reach(angle) - y * np.cos(angle) - z * np.sin(angle))

    def resultants(self, angle: Floats, c: Floats) -> Resultants:
        """With the neutral axis at depth `c`, turned by `angle` from axis 3. The two broadcast."""
        if angle.shape[1:] == (1,) and c.ndim == 2 and len(c) == len(angle):
            return self._resultants(angle, c)
        angle, c = np.broadcast_arrays(angle, c)
        found = self._resultants(angle.reshape(-1, 1), c.reshape(-1, 1))
        return Resultants(*(own.reshape(c.shape) for own in found))

    def _resultants(self, angle: Floats, c: Floats) -> Resultants:
        """Of (angles, 1) and (angles, depths)."""
        materials, (y, z, area) = self.materials, self._bars
        block = materials.block_share * c
        clip = _segment if isinstance(self.shape, Circle) else _clipped_rectangle
        concrete = materials.block_stress * clip(self.shape, np.cos(angle), np.sin(angle), self.reach(angle) - block)

        # These are (angles, bars, depths), and large, so they are worked in place.
        depth = self.depths(angle)[..., None]
        stress = depth / c[:, None]
        np.subtract(1, stress, out=stress)
        stress *= materials.E_s * materials.crushing_strain
        stress.clip(-materials.f_y, materials.f_y, out=stress)
        # A bar displaces concrete gradually as the block's edge crosses it, which keeps the surface continuous.
        displaced = block[:, None] - depth
        displaced /= np.sqrt(4 * area / np.pi)[:, None]
        displaced += 0.5
        displaced.clip(0.0, 1.0, out=displaced)
        displaced *= materials.block_stress
        stress -= displaced
        arms = np.array((area, area * z, area * y)).T.copy()
        P, M2, M3 = concrete + (stress.swapaxes(1, 2) @ arms).transpose(2, 0, 1)
        return Resultants(P, M2, M3, depth.max(axis=1).repeat(c.shape[1], axis=1))

    @cached_property
    def _bars(self) -> Floats:
        return np.array([*zip(*self.bars, strict=True)], float)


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


def _segment(shape: Rectangle | Circle, cos: Floats, sin: Floats, edge: Floats) -> Floats:
    """The area beyond the line y·cos + z·sin = edge, and its first moments in z and y."""
    radius = shape.depth / 2
    half = np.arccos(np.clip(edge / radius, -1, 1))
    moment = 2 / 3 * (radius * np.sin(half)) ** 3
    return np.stack((radius**2 * (half - np.sin(2 * half) / 2), moment * sin, moment * cos))


def _clipped_rectangle(shape: Rectangle | Circle, cos: Floats, sin: Floats, edge: Floats) -> Floats:
    """As `_segment`. Sums the triangles from a point on the line to what is left of each side."""
    y, z = shape.depth / 2, shape.width / 2
    reach = y * np.abs(cos) + z * np.abs(sin)
    edge = np.maximum(edge, -reach)
    y0, z0, dy, dz = _SIDES * np.array((y, z, y, z))[:, None, None, None]
    first = y0 * cos + z0 * sin - edge
    last = first[[1, 2, 3, 0]]
    cut, ends_cut = first < 0, last < 0
    crossing = np.divide(first, first - last, out=np.zeros(first.shape), where=cut != ends_cut)
    start, end = crossing * cut, crossing * ends_cut + ~ends_cut
    apex_y, apex_z, middle = edge * cos, edge * sin, start + end
    area = (end - start) * ((y0 - apex_y) * dz - (z0 - apex_z) * dy) / 2
    about_z, about_y = area * (apex_z + 2 * z0 + middle * dz) / 3, area * (apex_y + 2 * y0 + middle * dy) / 3
    return np.array((area.sum(axis=0), about_z.sum(axis=0), about_y.sum(axis=0)))
