"""The whole foundation on its soil, under the combinations of one purpose."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import shapely

from ostovar.plugin import Flags, Floats, FoundationBody, Ints
from ostovar_concrete.foundations.actions import Actions, pressing
from ostovar_concrete.foundations.grid import LoadedGrid, StripGrid
from ostovar_concrete.foundations.parts import Layout, Spread, Strip, turned
from ostovar_concrete.foundations.pressure import moments, planes


@dataclass(frozen=True, eq=False)
class LoadedFootings:
    """(footings, combinations, ...), in each footing's own axes and about its centre."""

    sides: Floats
    """(footings, 1, 2)."""
    load: Floats
    """With the footing's weight and the fill's."""
    plane: Floats
    stands: Flags


@dataclass(frozen=True, eq=False)
class Body:
    """What would tip as one: a spread footing, or strips that are joined."""

    name: str
    outline: shapely.Geometry
    bases: Ints
    depths: Floats
    weight: Floats
    """Its own and the fill's, unfactored, with their first moments about the origin."""
    lifted: Floats
    """(combinations,): the share of its underside that leaves the soil."""
    stands: Flags


@dataclass(frozen=True, eq=False)
class Bearing:
    layout: Layout
    actions: Actions
    strips: LoadedGrid | None
    footings: LoadedFootings

    def bodies(self) -> list[Body]:
        return [*self._grids(), *self._spreads()]

    def tipping(self, body: Body) -> tuple[Floats, Floats, Floats]:
        """(edges, combinations): the gravity load, its moment about each edge, and the lateral loads' against it."""
        corners = shapely.get_coordinates(shapely.orient_polygons(body.outline.convex_hull.simplify(1e-4)))
        runs = np.diff(corners, axis=0)
        outward = runs[:, ::-1] * (1, -1) / np.linalg.norm(runs, axis=1, keepdims=True)
        levers = np.column_stack(((outward * corners[1:]).sum(axis=1), -outward))
        every, lateral = (
            pressing(forces[body.bases], body.depths, self.layout.bases.xyz[body.bases, :2]).sum(axis=0)
            for forces in (self.actions.forces, self.actions.lateral)
        )
        gravity = every - lateral + np.outer(body.weight, self.actions.dead)
        return np.tile(gravity[0], (len(levers), 1)), levers @ gravity, -levers @ lateral

    def _grids(self) -> Iterator[Body]:
        if self.strips is None:
            return
        grid, bedded = self.strips.grid, self.strips.bedded
        bases, nodes, depths = grid.carried
        of_strips, count = grid.bodies[grid.ends[grid.first[:-1], 0]], grid.bodies.max() + 1
        for body in range(count):
            strips = [one for one, own in zip(self.layout.strips, of_strips, strict=True) if own == body]
            patches, own = grid.bodies[grid.grillage.patch_node] == body, grid.bodies[nodes] == body
            weight, area = grid.patch_weight[patches], grid.patch_area[patches]
            yield Body(
                "strips" if count == 1 else strips[0].name,
                shapely.geometrycollections([one.outline for one in strips]),
                bases[own],
                depths[own],
                np.array([weight.sum(), *weight @ grid.grillage.patch_xy[patches]]),
                area @ (bedded.settlement[patches] <= 0) / area.sum(),
                bedded.stands,
            )

    def _spreads(self) -> Iterator[Body]:
        loaded = self.footings
        pressed = moments(loaded.plane, -loaded.sides / 2, loaded.sides / 2)[..., 0, 0] / loaded.sides.prod(axis=-1)
        for one, share, stands in zip(self.layout.footings, pressed.round(9), loaded.stands, strict=True):
            bases = np.flatnonzero(self.layout.point == one.base)
            weight = self.layout.weight(one.depth) * one.sides.prod() * np.array([1, *one.centre])
            yield Body(one.name, one.outline, bases, np.full(len(bases), one.depth), weight, 1 - share, stands)


def bear(layout: Layout, grid: StripGrid | None, actions: Actions) -> Bearing:
    load = np.zeros((len(layout.footings), len(actions.names), 3))
    for own, one in zip(load, layout.footings, strict=True):
        bases = layout.point == one.base
        own[:] = pressing(actions.forces[bases], one.depth, layout.bases.xyz[bases, :2] - one.centre).sum(axis=0).T
        own[:, 0] += actions.dead * layout.weight(one.depth) * one.sides.prod()
        own[:, 1:] = own[:, 1:] @ turned(one.angle)
    sides = np.array([one.sides for one in layout.footings]).reshape(-1, 1, 2)
    return Bearing(
        layout, actions, grid.under(actions) if grid else None, LoadedFootings(sides, load, *planes(load, sides))
    )


def as_one(layout: Layout) -> FoundationBody:
    parts: list[Strip | Spread] = [*layout.strips, *layout.footings]
    moments, covered = np.zeros(3), shapely.Polygon()
    # Where parts cross, the deeper counts once.
    for depth in sorted({one.depth for one in parts}, reverse=True):
        plan = shapely.union_all([one.outline for one in parts if one.depth == depth])
        if not (own := plan - covered).is_empty:
            moments += layout.weight(depth) * own.area * np.array([1, *own.centroid.coords[0]])
        covered |= plan
    tops = layout.bases.xyz[:, 2] - layout.pedestals[:, 0]
    undersides = [tops[one.base] - one.depth for one in layout.footings]
    undersides += [tops[base] - one.depth for base, own in layout.strips_under.items() for one in own]
    corners = shapely.get_coordinates(covered.convex_hull)
    return FoundationBody(corners, float(moments[0]), moments[1:] / moments[0], float(min(undersides)))
