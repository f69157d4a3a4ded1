"""The strength of a reinforced section of any outline, by strain compatibility.

y runs along the wall and z across it, from the gross centroid. Compression is positive. M3 compresses the +y side and
M2 the +z side.
"""

from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import pairwise
from typing import NamedTuple, TypeAlias

import numpy as np
import shapely

from ostovar.plugin import Flags, Floats, Ints
from ostovar_concrete.mechanics.section import Materials

_DEPTHS = np.array([1e-5, *np.linspace(0.08, 1.09, 26) ** 2, 1.5, 3.0, 50.0])
"""Of the neutral axis, as shares of the section's depth."""
_FINE_DEPTHS = np.array([1e-5, *np.linspace(0.03, 1.1, 120) ** 2, 1.5, 3.0, 50.0])
_ANGLES_IF_SYMMETRIC, _ANGLES, _LONG_SIDE = 12, 18, 0.3
_HALVINGS, _LOADS_AT_ONCE = 18, 32

Table: TypeAlias = tuple[tuple[float, ...], ...]


class OnRay(NamedTuple):
    """Where the ray from the origin through a load meets the nominal surface."""

    P: Floats
    M2: Floats
    M3: Floats
    c: Floats
    d_t: Floats
    P_b: Floats
    """The balanced axial force, with the neutral axis at the same angle."""


@dataclass(frozen=True)
class WallSection:
    edges: Table
    """Each is y and z of its start and of its end, with the concrete on its left."""
    bars: Table
    """Each is y, z and an area."""
    materials: Materials

    @cached_property
    def steel(self) -> float:
        return sum(bar[2] for bar in self.bars)

    @cached_property
    def _table(self) -> Floats:
        return np.array(self.bars)

    def resultants(self, block: "_Block") -> Floats:
        """(5, angles, depths): P, M2, M3, c and d_t."""
        own, (y, z, area) = self.materials, self._table.T
        depth = block.reach - y[:, None] * block.cos - z[:, None] * block.sin
        stress = _bar_stress(own, depth[:, :, None], block.c, np.sqrt(4 * area / np.pi)[:, None, None])
        steel = (np.array((area, area * z, area * y)) @ stress.reshape(len(area), -1)).reshape(block.moments.shape)
        d_t = np.broadcast_to(depth.max(axis=0)[:, None], block.c.shape)
        return np.array((*(own.block_stress * block.moments + steel), block.c, d_t))

    def in_plane(self, P: Floats) -> tuple[Floats, Floats]:
        """The nominal M3 and its neutral axis under these axial forces, with the -y end compressed, then the +y."""
        curves = self.resultants(_block(self.edges, self.materials.block_share, 0))
        axial = np.maximum.accumulate(curves[0], axis=1)
        M, c = (np.array([np.interp(P, axial[end], values[end]) for end in (0, 1)]) for values in curves[2:4])
        M[0] *= -1
        return np.maximum(M, 0), c

    def on_ray(self, P: Floats, M2: Floats, M3: Floats) -> OnRay:
        """No load at all counts as pure M3."""
        surface = _surface(self)
        loads = np.stack((P, M2, np.where((P == 0) & (M2 == 0) & (M3 == 0), 1.0, M3)), axis=-1).reshape(-1, 3)
        loads = np.where(surface.mirrored, np.abs(loads), loads)
        scaled, rough = loads / surface.scales, surface.inverses.astype(np.float32)
        blocks = np.array_split(scaled.astype(np.float32), 1 + len(loads) // _LOADS_AT_ONCE)
        facet = np.concatenate([(block @ rough).min(axis=0).argmax(axis=1) for block in blocks])
        weights = np.einsum("ni,kin->nk", scaled, surface.inverses[:, :, facet])
        point, weights = loads / weights.sum(axis=1, keepdims=True), weights.clip(0)
        share, d_t, P_b = np.einsum("nk,nkj->jn", weights, surface.states[surface.facets[facet]]) / weights.sum(axis=1)
        found = point[:, 0], np.abs(point[:, 1]), np.abs(point[:, 2]), share * d_t, d_t, P_b
        return OnRay(*(one.reshape(P.shape) for one in found))


class _Block(NamedTuple):
    """The compressed concrete for each angle and depth of the neutral axis. It is the same whatever the bars."""

    cos: Floats
    sin: Floats
    reach: Floats
    """(angles,): from the centroid to the extreme fibre."""
    c: Floats
    """(angles, depths)."""
    moments: Floats
    """(3, angles, depths): its area, and that times its z and its y."""


@lru_cache(maxsize=256)
def _block(edges: Table, block_share: float, turns: int) -> _Block:
    """Over so many quarter turns. With none, it is for bending in plane, in finer steps."""
    table = np.array(edges)
    angles, shares = (_angles(table[:, :2], turns), _DEPTHS) if turns else (np.array([np.pi, 0.0]), _FINE_DEPTHS)
    (y0, z0, y1, z1), cos, sin = table.T[:, :, None, None], np.cos(angles)[:, None], np.sin(angles)[:, None]
    first, last = y0 * cos + z0 * sin, y1 * cos + z1 * sin
    reach, extent = first.max(axis=0), np.ptp(first, axis=0)
    c = shares * extent
    edge = reach - np.minimum(block_share * c, extent)

    # The block is a sum of triangles, from a point on its edge to what is left of each side.
    first, last, apex_y, apex_z = first - edge, last - edge, edge * cos, edge * sin
    crossing = np.divide(first, first - last, out=np.zeros_like(first), where=(first < 0) != (last < 0))
    start, end = np.where(first < 0, crossing, 0), np.where(last < 0, crossing, 1)
    area = (end - start) * ((y0 - apex_y) * (z1 - z0) - (z0 - apex_z) * (y1 - y0)) / 2
    arms = 1, (apex_z + 2 * z0 + (start + end) * (z1 - z0)) / 3, (apex_y + 2 * y0 + (start + end) * (y1 - y0)) / 3
    return _Block(cos[:, 0], sin[:, 0], reach[:, 0], c, np.array([(area * arm).sum(axis=0) for arm in arms]))


class _Surface(NamedTuple):
    mirrored: Flags
    """Of P, M2 and M3: the moments whose sign makes no difference."""
    scales: Floats
    states: Floats
    """At each point: c/d_t, d_t and the balanced axial force."""
    facets: Ints
    inverses: Floats
    """(corners, 3, facets): these make a scaled load a sum of a facet's corners. Its ray meets the facet where no
    corner's share is negative."""


@lru_cache(maxsize=256)
def _surface(section: WallSection) -> _Surface:
    """Triangles over a grid of angles and depths. Each axis of symmetry halves the grid."""
    outline, own = np.array(section.edges)[:, :2], section.materials
    across, along = (_mirrors(outline, axis) and _mirrors(section._table, axis) for axis in (1, 0))
    mirrored = np.array([False, across, across and along])
    found = section.resultants(_block(section.edges, own.block_share, 4 >> int(mirrored.sum())))
    grid, share, d_t = found[:3], found[3] / found[4], found[4]
    balance = own.crushing_strain / (own.crushing_strain + own.f_y / own.E_s)
    P_b = np.array([np.interp(balance, *pair) for pair in zip(share, grid[0], strict=True)]).repeat(len(_DEPTHS))
    grid[:, :, [0, -1]] = grid[:, :, [0, -1]].mean(axis=1, keepdims=True) * ~mirrored[:, None, None]
    scales = np.abs(grid).max(axis=(1, 2))

    points, count = grid.reshape(3, -1) / scales[:, None], len(_DEPTHS)
    quads = np.arange(share.size).reshape(share.shape)[:-1, :-1].ravel() + np.array([[0], [1], [count + 1], [count]])
    a, b, c, d = points.take(quads, axis=1).swapaxes(0, 1)
    # Of a quadrilateral's two diagonals, the outer one follows a surface that bulges.
    normal = _cross(b - a, d - a)
    quads = np.where((normal * (c - a)).sum(axis=0) * (normal * a).sum(axis=0) > 0, quads, quads[[3, 0, 1, 2]])
    facets = np.concatenate((quads[:3], quads[[0, 2, 3]]), axis=1)
    a, b, c = points.take(facets, axis=1).swapaxes(0, 1)
    normals = np.array((_cross(b, c), _cross(c, a), _cross(a, b)))
    volume = (normals[0] * a).sum(axis=0)
    real = np.flatnonzero(np.abs(volume) > 1e-10)
    states = np.column_stack((share.ravel(), d_t.ravel(), P_b))
    return _Surface(mirrored, scales, states, facets.take(real, axis=1).T, normals.take(real, axis=2) / volume[real])


def _cross(u: Floats, v: Floats) -> Floats:
    """Along the first axis."""
    return np.array((u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]))


def _angles(outline: Floats, turns: int) -> Floats:
    """Over so many quarter turns. Closer along a long side, where a slight turn moves a shallow block to a corner."""
    depth, width = extent = np.ptp(outline, axis=0)
    y, z = np.diff(shapely.get_coordinates(shapely.multipoints(outline / extent).convex_hull), axis=0).T
    sides = np.arctan2(y, -z)[np.hypot(y, z) > _LONG_SIDE] % (2 * np.pi) / (np.pi / 2)
    quarters = np.unique(np.append(sides, np.arange(5)).round(4))
    quarters = quarters[quarters <= turns]
    crowding = (1 - np.cos(np.linspace(0, np.pi, _ANGLES if turns == 4 else _ANGLES_IF_SYMMETRIC, endpoint=False))) / 2
    spread = [start + (end - start) * crowding for start, end in pairwise(quarters)]
    turn = np.concatenate([*spread, quarters[-1:]]) * np.pi / 2
    angles: Floats = np.arctan2(np.sin(turn) * depth, np.cos(turn) * width)
    return angles


def _mirrors(points: Floats, axis: int) -> bool:
    own = (points * (1, 1, 1e3)[: points.shape[1]]).round(4)
    turned = np.where(np.arange(points.shape[1]) == axis, -own, own)
    return set(map(tuple, own.tolist())) == set(map(tuple, turned.tolist()))


def _bar_stress(own: Materials, depth: Floats, c: Floats, size: Floats | float) -> Floats:
    """Less that of the concrete, which a bar displaces gradually as the block's edge crosses it."""
    elastic = np.clip(own.E_s * own.crushing_strain * (1 - depth / c), -own.f_y, own.f_y)
    return elastic - own.block_stress * np.clip(0.5 + (own.block_share * c - depth) / size, 0, 1)


def across(own: Materials, length: Floats, t: Floats, d: Floats, A_s: Floats, P: Floats, M: Floats) -> OnRay:
    """Bending out of plane, under compression, of a rectangle with half of `A_s` at depth `d` from each face.

    The materials' fields may be arrays too.
    """

    def strength(c: Floats) -> tuple[Floats, Floats]:
        block = np.minimum(own.block_share * c, t)
        concrete = own.block_stress * length * block
        near, far = (_bar_stress(own, depth, c, 0.01) * A_s / 2 for depth in (t - d, d))
        return concrete + near + far, concrete * (t - block) / 2 + (near - far) * (d - t / 2)

    M = np.where((P == 0) & (M == 0), 1.0, M)
    low, high = np.zeros_like(M), np.zeros_like(M) + 2 * t
    for _ in range(_HALVINGS):
        c = (low + high) / 2
        P_n, M_n = strength(c)
        deep = P_n * M > M_n * P
        low, high = np.where(deep, low, c), np.where(deep, c, high)
    P_b = strength(d * own.crushing_strain / (own.crushing_strain + own.f_y / own.E_s))[0]
    return OnRay(P_n, np.maximum(M_n, 0), np.zeros_like(M), c, d, P_b)
