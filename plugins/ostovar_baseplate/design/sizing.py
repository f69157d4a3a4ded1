"""The lightest base of stock sizes that passes every rule, for one group of supports."""

from dataclasses import dataclass, replace
from itertools import product

import numpy as np

from ostovar.plugin import Flags, Floats, Ints, Status
from ostovar_baseplate.columns import Footprints
from ostovar_baseplate.demand.forces import BaseForces
from ostovar_baseplate.design import stock
from ostovar_baseplate.design.candidates import Candidates, Values, filled, grid
from ostovar_baseplate.design.grouping import pull
from ostovar_baseplate.detail import Detail
from ostovar_baseplate.method import Part, Working
from ostovar_baseplate.room import Room

_ROUNDS = 5
_THICK, _HARD_TO_BUILD = 0.035, 0.05
_PIECE = 2e-4
"""m³ of steel that cost as much as making and fitting one more piece."""
_KEYED_SHEAR = 300e3
"""Under a smaller shear, a key is tried only when rods alone will not do."""
_SLACK = 1e-9


def sized(supports: Working, room: Room) -> Detail | None:
    """One row; None when no stock size will do. `supports` holds the real bases, with what the project gives.

    The search runs on a few extreme cells. Any other that its result fails in joins them, and it runs again.
    """
    cells = _extremes(supports)
    for _ in range(_ROUNDS):
        if (detail := _Search.on(supports, room, cells).lightest()) is None:
            return None
        failing = _failing(replace(supports, detail=detail.take(np.zeros(len(supports.detail), np.intp))))
        if failing is None:
            return detail
        cells = np.union1d(cells, failing)
    return None


def _extremes(supports: Working) -> Ints:
    forces, sizes = supports.applied, supports.column.sizes
    arms, tension = forces.M / sizes[:, :, None], pull(forces, sizes)
    bending = arms.sum(axis=1)
    measures = [forces.P, -forces.P, forces.shear, *forces.V.swapaxes(0, 1), tension, tension + forces.shear]
    measures += [one + share * forces.P for one in (bending, *arms.swapaxes(0, 1)) for share in (-0.6, 0.4)]
    return np.unique([one.argmax() for one in measures])


def _failing(working: Working) -> Ints | None:
    """The cells that govern a failure."""
    cells = []
    for step in working.method.steps:
        if len(rows := np.flatnonzero(step.where(working.detail))):
            found = working.judged(step, rows)
            results = zip(rows.tolist(), found.status, found.combination, strict=True)
            cells += [
                row * len(working.seismic) + int(at or 0) for row, status, at in results if status is not Status.PASS
            ]
    return np.array(cells) if cells else None


def _up(values: Floats, step: float) -> Floats:
    return np.round(np.ceil(values / step - _SLACK) * step, 6)


def _footing(side: Floats) -> Floats:
    return _up(np.maximum(side + 2 * stock.FOOTING_MARGIN, stock.FOOTING_OVER_PLATE * side), 0.05)


def _rods(detail: Detail) -> Floats:
    return detail.n * (np.pi * detail.d_b**2 / 4 * (30 * detail.d_b + 0.3) * 1.5 + _PIECE)


@dataclass(frozen=True, eq=False)
class _Search:
    supports: Working
    room: Room
    """One row."""
    columns: Footprints
    forces: BaseForces
    """One row, with the chosen cells as its combinations."""
    seismic: Flags

    @classmethod
    def on(cls, supports: Working, room: Room, cells: Ints) -> "_Search":
        base, combination = np.divmod(cells, len(supports.seismic))
        forces = BaseForces.of(supports.applied.components[base, :, combination].T[None])
        return cls(supports, room, supports.column.distinct(), forces, supports.seismic[combination])

    @property
    def shear(self) -> float:
        return float(self.forces.shear.max())

    def lightest(self) -> Detail | None:
        """More and thinner rods, which ask less of each panel, are tried before a very thick plate is accepted."""
        best: Detail | None = None
        for more_rods, keyed in product((False, True), repeat=2):
            if more_rods and best and best.t[0] <= _HARD_TO_BUILD:
                break
            if not (keyed and best and self.shear <= _KEYED_SHEAR):
                below = self._cost(best)[0] if best else np.inf
                best = self._with(keyed=keyed, more_rods=more_rods, below=below) or best
        return best

    def _with(self, *, keyed: bool, more_rods: bool, below: float) -> Detail | None:
        """The lightest of this kind, if it costs less than `below`."""
        candidates = self._layouts(keyed, more_rods)
        if candidates is None:
            return None
        if keyed:
            candidates = candidates.settled(Part.KEY, _KEYS, _key, self._cost, lambda own: own.t_k <= own.h_k, below)
        candidates = candidates.settled(Part.PLATE, _PLATES, self._plate, self._cost, self._can_be_stiffened, below)
        for at in range(len(candidates)):
            one = candidates.take(np.array([at])).settled(Part.WELDS, _WELDS, _welds, _weld_cost, self._can_be_welded)
            for options in _ANCHORAGES:
                if anchored := one.settled(Part.ANCHORAGE, options, self._anchorage, _anchorage_cost, _fits_footing):
                    return anchored.working.detail.take(np.array([0]))
        return None

    def _layouts(self, keyed: bool, more_rods: bool) -> Candidates | None:
        """Plates with rods that pass: for each size of plate, the two lightest sets, or the lightest of each count."""
        overhang, count, d_b = grid(stock.OVERHANGS, stock.ROD_COUNTS, stock.ROD_DIAMETERS)
        given = self.supports.detail.take(np.zeros(len(count), np.intp))
        largest = self.columns.sizes.max(axis=0)
        N, B = (_up(size + 2 * overhang, 0.05) for size in largest)
        edge = _up(np.maximum(2 * d_b, 0.05 + d_b / 2), 0.005)
        N_c, B_c = (
            np.where(np.isnan(given.area_ratio), _footing(side), _up(side * np.sqrt(given.area_ratio), 0.01))
            for side in (N, B)
        )
        sizes = {
            "N": N,
            "B": B,
            "n": count,
            "d_b": d_b,
            "lever": N - 2 * edge,
            "spread": B - 2 * edge,
            "N_c": N_c,
            "B_c": B_c,
        }
        detail = self.room.limit(filled(given, {**sizes, "perimeter": 1, **self.supports.method.customs(d_b)}))
        # A hook holds by its bond.
        detail = detail.changed(ribbed=np.fmax(detail.ribbed, np.isfinite(detail.e_h)))
        if keyed:
            # The key's depth sets the moment that it adds. Its other sizes are settled later.
            depth = self.shear / (self.supports.method.key_pressure * detail.f_c * _key_room(detail))
            depths = stock.KEY_DEPTHS
            detail = detail.changed(h_k=depths[np.minimum(np.searchsorted(depths, depth), len(depths) - 1)])

        clear = (detail.rods.extents - largest).min(axis=1) / 2 >= np.maximum(1.25 * d_b, 0.04) - _SLACK
        apart = detail.rods.spacing.min(axis=1) >= np.maximum(np.where(detail.torqued == 1, 6, 4) * d_b, 0.1) - _SLACK
        order = np.argsort(_rods(detail), kind="stable")
        order = order[(clear & apart & (detail.N_c >= N) & (detail.B_c >= B))[order]]
        if not len(order):
            return None
        every = self._candidates(detail.take(order))
        sound = every.passing(Part.RODS)
        kinds = (overhang + more_rods * count)[order][sound]
        kept = [at for kind in np.unique(kinds) for at in sound[kinds == kind][: 1 if more_rods else 2]]
        return every.take(np.array(kept)) if kept else None

    def _candidates(self, detail: Detail) -> Candidates:
        each, column = np.divmod(np.arange(len(detail) * len(self.columns)), len(self.columns))
        forces = self.forces.take(np.zeros_like(each))
        working = replace(
            self.supports,
            detail=detail.take(each),
            column=self.columns.take(column),
            applied=forces,
            seismic=self.seismic,
        )
        return Candidates(working, len(self.columns))

    def _cost(self, detail: Detail) -> Floats:
        """As a volume of steel. Thick plates are dear."""
        plate = detail.N * detail.B * detail.t * np.maximum(detail.t / _THICK, 1) ** 2
        overhang = (detail.sides - self.columns.sizes.max(axis=0)).mean(axis=1) / 2
        stiffeners = 4 * detail.n_s * (overhang * detail.h_s * detail.t_s + _PIECE)
        key = 2 * (detail.b_k * detail.t_k * (detail.h_k + detail.g) + 5 * _PIECE)
        return np.asarray(np.nansum([plate, stiffeners, key, _rods(detail)], axis=0))

    def _plate(self, _: Detail, t: Floats, n_s: Floats, h_s: Floats, t_s: Floats) -> Values:
        roomy = self.columns.hollow.all() and self.columns.sizes.min() >= stock.ROOM_INSIDE
        to_web = self.columns.open_faces.any(axis=1).all() & (n_s > 2)
        return {"t": t, "n_s": n_s, "h_s": h_s, "t_s": t_s, "inside": np.where(n_s > 0, roomy | to_web, np.nan)}

    def _can_be_stiffened(self, detail: Detail) -> Flags:
        """With room to weld between them, and clear of every rod's nut."""
        clear = detail.t_s > 0
        places, rods = np.abs(detail.rods.places), detail.rods.present
        for at, sizes in enumerate(self.columns.sizes):
            counts = self.columns.take(np.array([at])).stiffener_counts(detail)
            for side, across in ((0, 1), (1, 0)):
                gap = sizes[across] / np.maximum(counts[:, side, None] - 1, 1)
                from_first = places[:, across] + sizes[across] / 2
                nearest = np.abs(from_first - np.minimum(np.round(from_first / gap) * gap, sizes[across]))
                in_the_way = (
                    rods & (places[:, side] > sizes[side] / 2) & (nearest < (detail.d_b + detail.t_s / 2)[:, None])
                )
                clear &= ~in_the_way.any(axis=1) & (gap[:, 0] - detail.t_s >= 0.06)
        return np.asarray(np.where(detail.n_s > 0, clear, np.isnan(detail.t_s)))

    def _can_be_welded(self, detail: Detail) -> Flags:
        """A fillet that is thicker than what it joins gains nothing."""
        on_column = np.isinf(detail.a_c) | (detail.a_c <= max(self.columns.wall.min(), stock.LEGS[0]) + _SLACK)
        return np.asarray(on_column & (np.isinf(detail.a_s) | ~(detail.a_s > 0.75 * detail.t_s)))

    def _anchorage(self, detail: Detail, h_ef: Floats, in_tension: Floats, in_shear: Floats) -> Values:
        bar = np.pi * stock.BAR_DIAMETER**2 / 4 * stock.BAR_YIELD
        rods = detail.n * np.pi * detail.d_b**2 / 4 * 0.8 * detail.F_u
        h_a = np.minimum(_up(h_ef + stock.UNDER_RODS, 0.05), self.room.depth_under(detail))
        values: dict[str, Floats] = {"h_ef": h_ef, "h_a": h_a}
        for (count, diameter, strength), force, step in (
            (("n_a", "d_a", "F_ya"), in_tension * rods, 4),
            (("n_v", "d_v", "F_yv"), in_shear * 2.5 * self.shear, 2),
        ):
            some = np.where(force > 0, 1, np.nan)
            values |= {
                count: some * _up(force / bar, step),
                diameter: some * stock.BAR_DIAMETER,
                strength: some * stock.BAR_YIELD,
            }
        return values


def _plate_options() -> list[Floats]:
    t, count, size = grid(stock.THICKNESSES, stock.STIFFENER_COUNTS, np.arange(len(stock.STIFFENER_SIZES)))
    bare = np.full((len(stock.THICKNESSES), 4), np.nan)
    bare[:, 0], bare[:, 1] = stock.THICKNESSES, 0
    h_s, t_s = stock.STIFFENER_SIZES[size.astype(np.intp)].T
    in_proportion = (t_s <= t) & (t_s >= t / 4)
    return list(np.vstack((bare, np.column_stack((t, count, h_s, t_s))[in_proportion])).T)


_PLATES, _WELDS = _plate_options(), grid(stock.LEGS, stock.LEGS)
_KEYS = grid(stock.KEY_WIDTHS, stock.KEY_THICKNESSES)
_ANCHORAGES = [grid(stock.EMBEDMENTS, shares, shares) for shares in (np.zeros(1), stock.BAR_SHARES)]
"""Without bars, then with them."""


def _key_room(detail: Detail) -> Floats:
    return np.asarray(np.maximum(detail.rods.extents.min(axis=1) - 4 * detail.d_b, 0.1))


def _key(detail: Detail, share: Floats, t_k: Floats) -> Values:
    return {"b_k": _up(share * _key_room(detail), 0.01), "t_k": t_k, "a_k": np.inf}


def _welds(detail: Detail, a_c: Floats, a_s: Floats) -> Values:
    return {"a_c": a_c, "a_s": np.where(detail.n_s > 0, a_s, np.nan)}


def _weld_cost(detail: Detail) -> Floats:
    return np.asarray(np.nansum(np.minimum([detail.a_c, detail.a_s], 0.02) ** 2, axis=0))


def _anchorage_cost(detail: Detail) -> Floats:
    """Mostly that of a deeper footing."""
    return np.asarray(detail.h_ef * (1 + np.nansum([detail.n_a, detail.n_v], axis=0) / 40))


def _fits_footing(detail: Detail) -> Flags:
    least = np.fmax(12 * detail.d_b, np.where(np.isnan(detail.n_a), 0, stock.LEAST_EMBEDMENT_WITH_BARS))
    return np.asarray((detail.h_ef >= least - _SLACK) & (detail.h_ef <= detail.h_a - 0.075))
