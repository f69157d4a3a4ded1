"""The lengths and moment gradients that a check needs at each station, with the model's overrides heeded."""

from collections.abc import Callable, Collection, Mapping
from functools import cache, cached_property, partial
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

from ostovar.plugin import NONE, Building, DesignResponse, Flags, Floats, Ints, MemberForces, MemberKind, Response
from ostovar_steel.bracing.diagrams import Diagrams, Stations
from ostovar_steel.bracing.restraints import upright
from ostovar_steel.bracing.segments import Bracing

K_CROSSED = 0.7
"""Out of the plane of an X, at best."""
_AXES = {"3": ("unbraced_major", "K_major"), "2": ("unbraced_minor", "K_minor")}
_FACTORS = {"C_b_given": "Cb", "C_m3_given": "Cm_major", "C_m2_given": "Cm_minor"}
_FLANGES = "top", "bottom"
_GRADIENTS: dict[str, Callable[[Diagrams, Ints], NDArray[Any]]] = {
    "M_max": lambda of, at: of.peak.take(at),
    "M_A": lambda of, at: np.abs(of.quarters[1].take(at)),
    "M_B": lambda of, at: np.abs(of.quarters[2].take(at)),
    "M_C": lambda of, at: np.abs(of.quarters[3].take(at)),
    "psi_b": lambda of, at: of.end_ratio.take(at),
    "peaked": lambda of, at: of.peaked.take(at),
}
_SAME = 0.02
_Value = TypeVar("_Value", bound=np.generic)


def overridden(building: Building, members: Ints, key: str) -> Floats:
    """(members, 1): the model's own figure, or NaN. In ETABS a zero leaves the figure to the program."""
    figures = np.full(len(building.members), np.nan)
    for member, overrides in building.members.design_overrides.items():
        if overrides.get(key, 0) > 0:
            figures[member] = overrides[key]
    return figures[members, None]


class Unbraced:
    """Of these members, which include every piece of their lines, under these forces."""

    def __init__(
        self, building: Building, bracing: Bracing, members: Ints, forces: MemberForces, response: DesignResponse,
        sway: Mapping[str, Floats] | None = None,
    ) -> None:  # fmt: skip
        """`sway` has the `sway_factors`, where the method takes K from the frame."""
        self._building, self._members, self._forces, self._response = building, members, forces, response
        # Bounds have no diagram, so their gradient earns nothing: Cb = Cm = 1.
        self._signless = response.signless
        self._upright = upright(building)[members]
        self._stations, self._facing = Stations(bracing.lines, members, forces.stations), bracing.lines.facing[members]
        self._segments = {
            "3": bracing.about_3, "2": bracing.about_2, "twist": bracing.twist, "top": bracing.top,
            "bottom": bracing.bottom,
        }  # fmt: skip
        self._within = {way: self._stations.within(segments) for way, segments in self._segments.items()}
        self._own = building.lengths[members, None]
        self._override = cache(partial(overridden, building, members))

        within = self._within
        self._sway = {axis: sway[axis][within[axis]] if sway else np.zeros(within[axis].shape) for axis in _AXES}
        self._given = {name: np.nan_to_num(self._override(key)) for name, key in _FACTORS.items()}
        self._crossed = {axis: self._is_crossed(axis) for axis in _AXES}
        self.L = {axis: self._length(axis) for axis in _AXES}
        """By axis, (members, stations)."""
        self.K = {axis: self._factor(axis) for axis in _AXES}
        """The same, with a crossing brace at its most helpful."""
        self.L_z = self._sideways("twist")[0]

        (L_top, top_graded), (L_bottom, bottom_graded) = map(self._sideways, _FLANGES)
        self.floored: Flags = bracing.top.floored[within["top"]]
        self.L_b = np.stack((np.where(self.floored, 0.0, L_top), L_bottom))
        self._graded = np.stack((top_graded & ~self.floored, bottom_graded))
        self._flange_segments = np.stack((within["top"], within["bottom"] + len(bracing.top.start)))
        self.changes: Flags = np.any([np.diff(one, prepend=one[:, :1]) != 0 for one in within.values()], axis=0)
        """(members, stations): it lies in another segment, of any kind, than the station before it."""
        self.whole: Flags = ~self.changes.any(axis=1) & (self._upright == 0)
        """The members that have one strength from end to end, whichever way they bend."""

    def _diagrams(self, way: str) -> Diagrams:
        moments, facing = (self._forces.M2, self._facing[:, 1]) if way == "2" else (self._forces.M3, self._facing[:, 0])
        return self._stations.diagrams(self._segments[way], self._within[way], moments, facing)

    @cached_property
    def _bent(self) -> dict[str, Diagrams]:
        return {axis: self._diagrams(axis) for axis in _AXES}

    @cached_property
    def _curvature(self) -> dict[str, tuple[Floats, Flags]]:
        return {axis: (one.end_ratio, one.span_loaded | self._signless) for axis, one in self._bent.items()}

    @cached_property
    def _flanges(self) -> Diagrams:
        """The segments of the top, then those of the bottom."""
        top, bottom = map(self._diagrams, _FLANGES)
        return Diagrams(np.vstack((top.peak, bottom.peak)), np.hstack((top.quarters, bottom.quarters)))

    def hold_top_flange(self, rows: Ints, section: Mapping[str, Floats]) -> None:
        """Under a floor, these I sections can buckle sideways only by twisting about their top flange.

        K about axis 2 becomes that which gives the same stress in constrained-axis torsional buckling.
        """
        d, t_f, A, I_3, I_2, J = (section[name][:, None] for name in ("d", "t_f", "A_g", "I_3", "I_2", "J"))
        warping = I_2 * ((d - t_f) ** 2 + d**2) / 4
        stress_over_E = 0.9 * (np.pi**2 * warping / self.L_z[rows] ** 2 + J / 2.6) / (I_3 + I_2 + A * d**2 / 4)
        K = np.pi * np.sqrt(I_2 / A / stress_over_E) / self.L["2"][rows]
        self.K["2"][rows] = np.where(self.floored[rows], np.minimum(K, self.K["2"][rows]), self.K["2"][rows])

    def buckling(self, rows: Ints, at: Ints) -> dict[str, Floats]:
        """For flexural buckling and the member magnifier, at the stations `at` (rows, stations) of these rows."""
        cells = rows[:, None], at
        inputs: dict[str, NDArray[Any]] = {"L_z": self.L_z[cells][..., None]}
        for axis, (end_ratio, span_loaded) in self._curvature.items():
            segment = self._within[axis][cells]
            inputs[f"L_{axis}"] = self.L[axis][cells][..., None]
            inputs[f"K_{axis}"] = self._crossed_factor(axis, rows, at)
            inputs[f"sway_{axis}"] = self._sway[axis][cells][..., None] > 0
            inputs[f"C_m{axis}_given"] = self._given_factor(f"C_m{axis}_given", rows)
            inputs[f"psi_{axis}"] = end_ratio[collapsed(segment)]
            # The end moments are those of the segment that was found, and say nothing of another length.
            elsewhere = np.abs(self.L[axis][cells] / self._segments[axis].length[segment] - 1) > _SAME
            inputs[f"loaded_{axis}"] = span_loaded[collapsed(segment)] | collapsed(elsewhere[..., None])
        return inputs

    def peak_2(self, rows: Ints, at: Ints) -> Floats:
        """The largest moment about axis 2 in the segment of each station."""
        return np.asarray(self._bent["2"].peak[collapsed(self._within["2"][rows[:, None], at])])

    def lateral(self, rows: Ints, at: Ints, M3: Floats, wanted: Collection[str] = _GRADIENTS) -> dict[str, Floats]:
        """For lateral-torsional buckling of whichever flange `M3` compresses. `wanted` spares work on the rest."""
        cells, hogging = (rows[:, None], at), M3 * self._upright[rows, None, None] < 0

        def of_flange(pair: NDArray[Any]) -> NDArray[Any]:
            top, bottom = pair[0][cells][..., None], pair[1][cells][..., None]
            return collapsed(top) if np.array_equal(top, bottom) else np.where(hogging, bottom, top)

        count = hogging.shape[2]
        place = of_flange(self._flange_segments) * count + np.arange(count)
        gradient = {name: _GRADIENTS[name](self._flanges, place) for name in _GRADIENTS.keys() & {"M_max", *wanted}}
        graded = of_flange(self._graded) & (gradient["M_max"] > 0) & ~self._signless
        given = self._given_factor("C_b_given", rows)
        return {"L_b": of_flange(self.L_b), "graded": graded, "C_b_given": given, **gradient}

    def _given_factor(self, name: str, rows: Ints) -> Floats:
        """Zero where there is none. Bounds have no diagram for it to describe."""
        return collapsed(self._given[name][rows, None] * ~self._signless)

    def _length(self, axis: str) -> Floats:
        share, K = map(self._override, _AXES[axis])
        found = self._segments[axis].length[self._within[axis]]
        # A brace's K is given on its whole length: it already allows for the crossing.
        whole = np.isfinite(K) & (self._building.members.kind[self._members, None] == MemberKind.BRACE)
        return np.where(np.isfinite(share), share * self._own, np.where(whole, np.maximum(found, self._own), found))

    def _factor(self, axis: str) -> Floats:
        share, K = map(self._override, _AXES[axis])
        segments, within = self._segments[axis], self._within[axis]
        found = np.where(self._crossed[axis], K_CROSSED, 1.0 + segments.unheld_ends[within])
        return np.where(np.isfinite(K), K, np.maximum(np.where(np.isfinite(share), 1.0, found), self._sway[axis]))

    def _is_crossed(self, axis: str) -> Flags:
        share, K = map(self._override, _AXES[axis])
        segments = self._segments[axis]
        crossed = (segments.crossed_by != NONE) & (segments.unheld_ends == 0)
        return np.asarray(crossed[self._within[axis]] & np.isnan(share) & np.isnan(K))

    def _crossed_factor(self, axis: str, rows: Ints, at: Ints) -> Floats:
        """A crossing brace holds this one out of their plane only as far as it is in tension."""
        cells = rows[:, None], at
        K, crossed = self.K[axis][cells][..., None], self._crossed[axis][cells][..., None]
        if not crossed.any():
            return K
        partner = self._segments[axis].crossed_by[self._within[axis][cells]]
        other = np.searchsorted(self._members, partner).clip(max=len(self._members) - 1)
        pull, push = self._forces.P.min(axis=1)[other], np.maximum(-self._forces.P[cells], 1.0)
        if self._signless.any():
            # Peaks hide that one pulls while the other pushes. The sum of the two, taken mode by mode, does not.
            def both(own: Response) -> Floats:
                P = own.forces(self._members).P
                return np.asarray(P[cells][:, :, None] + P[:, [0, -1]][other])

            signed, size = self._response.split(both)
            pull = np.where(self._signless, (signed - size).min(axis=2) + push, pull)
        return np.where(crossed, np.sqrt(np.clip(1 - 0.75 * pull / push, K_CROSSED**2, 1)), K)

    def _sideways(self, way: str) -> tuple[Floats, Flags]:
        """The length between sideways holds, and whether the moment's variation over it may be counted."""
        segments, within = self._segments[way], self._within[way]
        found = (segments.length * (1 + segments.bends))[within]
        share = self._override("unbraced_ltb")
        at_least = np.fmax(found, self._override("unbraced_minor") * self._own)
        length = np.where(np.isfinite(share), share * self._own, at_least)
        return length, (segments.unheld_ends[within] == 0) & (np.abs(length - found) <= _SAME * found)


def collapsed(array: NDArray[_Value]) -> NDArray[_Value]:
    """Without the stations or combinations along which nothing changes, so that a rule works each step out once."""
    for axis in range(1, array.ndim):
        first = array.take([0], axis)
        # One member is usually enough to show a change.
        if array.shape[axis] > 1 and (array[-1:] == first[-1:]).all() and (array == first).all():
            array = first
    return array
