"""The concrete that the project's foundation has under each base. A plate can count on no more."""

from contextlib import suppress
from dataclasses import dataclass

import numpy as np
import shapely

from ostovar.plugin import Flags, Floats, FoundationSeats, Reason, Run
from ostovar_baseplate.bases import Bases
from ostovar_baseplate.detail import Detail
from ostovar_baseplate.rows import Rows

_STEP = 0.01
_LENGTHS = (_STEP * np.arange(1001)).round(6)
"""No rule gains from concrete beyond the last."""
_SLACK = 1e-6


@dataclass(frozen=True, eq=False)
class Room(Rows):
    """Infinite where the project does not say."""

    f_c: Floats
    depth: Floats
    widths: Floats
    """(bases, lengths): of the widest rectangle of each length, centred on the plate, that lies in the concrete."""

    def shared(self) -> "Room":
        """One row: what all of them have."""
        return Room(*(one.min(axis=0, keepdims=True) for one in (self.f_c, self.depth, self.widths)))

    @property
    def square(self) -> Floats:
        """The side of the largest square."""
        return np.asarray(np.minimum(self.widths, _LENGTHS).max(axis=1))

    def holds(self, N: Floats, B: Floats) -> Flags:
        """Whether a rectangle of these sides lies in the concrete."""
        at = np.minimum(np.searchsorted(_LENGTHS, N - _SLACK), len(_LENGTHS) - 1)
        return np.asarray(self.widths[np.arange(len(self)), at] >= B - _SLACK)

    def depth_under(self, detail: Detail) -> Floats:
        return np.asarray(self.depth + np.nan_to_num(detail.pedestal))

    def limit(self, detail: Detail) -> Detail:
        """Each figure of the concrete, or the foundation's where that is less. What is not given stays so."""
        depth = self.depth_under(detail)
        in_pedestal = detail.h_ef <= detail.pedestal
        N_c, B_c = self._block(detail)
        return detail.changed(
            f_c=np.where(in_pedestal, detail.f_c, np.minimum(detail.f_c, self.f_c)),
            h_a=np.minimum(detail.h_a, depth),
            N_c=N_c,
            B_c=B_c,
            area_ratio=np.minimum(detail.area_ratio, self._area_ratio(detail, depth)),
        )

    def _area_ratio(self, detail: Detail, depth: Floats) -> Floats:
        """The supporting area is like the plate in shape, and is reached by slopes of one down to two across."""
        if np.isinf(self.depth).all():
            return np.full(len(detail), np.inf)
        N, B = detail.N[:, None], detail.B[:, None]
        in_plan = np.where(np.isinf(self.depth), np.inf, np.minimum(_LENGTHS / N, self.widths / B).max(axis=1))
        scale = np.minimum(in_plan, 1 + 4 * depth / detail.sides.max(axis=1))
        return np.where(np.isnan(scale), np.inf, np.maximum(scale, 1) ** 2).round(6)

    def _block(self, detail: Detail) -> tuple[Floats, Floats]:
        """The largest rectangle round the plate that lies in both the given one and the foundation."""
        N_c, B_c = np.fmax(detail.N_c, detail.N), np.fmax(detail.B_c, detail.B)
        fits = self.holds(N_c, B_c) | np.isnan(N_c + B_c)
        if fits.all():
            return detail.N_c, detail.B_c
        lengths, widths = np.minimum(_LENGTHS, N_c[:, None]), np.minimum(self.widths, B_c[:, None])
        round_plate = ~(lengths < detail.N[:, None] - _SLACK) & ~(widths < detail.B[:, None] - _SLACK)
        best = np.arange(len(detail)), (round_plate * lengths * widths).argmax(axis=1)
        return (
            np.where(fits, detail.N_c, np.minimum(detail.N_c, lengths[best])),
            np.where(fits, detail.B_c, np.minimum(detail.B_c, widths[best])),
        )


def room_under(run: Run, bases: Bases) -> Room:
    """A strength that the foundation's own checks had to assume limits nothing."""
    foundation, count = run.settings.foundation, len(bases.names)
    f_c = np.full(count, (foundation and foundation.concrete.fc) or np.inf)
    room = Room(f_c, np.full(count, np.inf), np.full((count, len(_LENGTHS)), np.inf))
    if not foundation or not bases.model:
        return room
    # A foundation that cannot be laid out, or that misses a support, keeps the building from passing by itself.
    with suppress(Reason):
        seats, building = run.need(FoundationSeats).by_support, run.building
        for row, support in enumerate(bases.model.rows.tolist()):
            if plans := seats.get(support):
                detail = bases.entries[row].detail
                reach = np.fmax(detail.h_ef, detail.h_k)[0] - np.nan_to_num(detail.pedestal[0])
                depth = room.depth[row] = min((one for one in plans if not reach > one + _SLACK), default=max(plans))
                centre = building.joints.xyz[building.supports[support], :2]
                room.widths[row] = _widths(plans[depth], centre, bases.axes[row])
    return room


def _widths(plan: shapely.Geometry, centre: Floats, axes: Floats) -> Floats:
    """Each point of the concrete's edge limits the width of every rectangle that is long enough to reach it."""
    reach = _LENGTHS[-1]
    widths = np.full(len(_LENGTHS) + 1, reach * plan.intersects(shapely.Point(centre)))
    edges = shapely.clip_by_rect(plan.boundary, *(centre - reach), *(centre + reach))
    points = shapely.get_coordinates(shapely.segmentize(edges, _STEP / 4))
    lengths, across = 2 * np.abs(axes @ (points - centre).T)
    np.minimum.at(widths, np.searchsorted(_LENGTHS, lengths + _SLACK), across)
    return np.asarray(np.floor(np.minimum.accumulate(widths[:-1]) / _STEP + _SLACK) * _STEP).round(6)
