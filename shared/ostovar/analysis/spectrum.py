"""Response spectrum analysis. Each mode is solved once, as a static case of its forces of inertia."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ostovar.analysis.constraints import IN_PLAN
from ostovar.analysis.drifts import turned
from ostovar.analysis.errors import CannotAnalyse
from ostovar.analysis.indexing import divide, sum_by
from ostovar.analysis.levels import Levels
from ostovar.analysis.masses import Groups, Masses
from ostovar.analysis.modes import Modes
from ostovar.analysis.results import Results, Solved
from ostovar.analysis.structure import Structure
from ostovar.analysis.variant import Variant
from ostovar.arrays import Floats
from ostovar.model.cases import Excitation, ModalSum, SpectrumCase, Torsion
from ostovar.model.loads import JointLoads, LoadCase, Loads
from ostovar.model.notes import Gap
from ostovar.text import say


class Peaks:
    """How one case turns a quantity of the modes into its peak."""

    def __init__(self, case: SpectrumCase, modes: Modes, count: int) -> None:
        self.case, periods = case, modes.periods[:count]
        self.count = len(periods)
        self.axes = np.array([(np.cos(each.angle), np.sin(each.angle)) for each in case.excitations])
        self.mass_share = min(float(modes.mass_along(axis)[:count].sum()) for axis in self.axes)
        """The least along any excitation."""
        accelerations = np.array([self._acceleration(each, periods) for each in case.excitations])
        self._amplitudes = accelerations * (self.axes @ modes.participation[:count].T)
        correlation = _correlation(periods, case.damping) if case.modal_sum == ModalSum.CQC else np.eye(self.count)
        self._forms = self._amplitudes[:, :, None] * correlation * self._amplitudes[:, None]
        """(excitations, modes, modes): the square of each one's peak is this quadratic form of the modes' values."""

    def __call__(self, modal: Floats) -> Floats:
        """From values whose last axis starts with the modes."""
        values = modal[..., : self.count].reshape(math.prod(modal.shape[:-1]), self.count).T
        if self.case.modal_sum == ModalSum.ABSOLUTE:
            peaks = np.abs(self._amplitudes) @ np.abs(values)
        else:
            peaks = np.sqrt(np.maximum(np.einsum("emv,mv->ev", self._forms @ values, values), 0))
        if len(peaks) == 1:
            peak: Floats = peaks[0]
        elif (share := self.case.other_directions) is None:
            peak = np.sqrt((peaks**2).sum(axis=0))
        else:
            peak = ((1 - share) * peaks + share * peaks.sum(axis=0)).max(axis=0)
        return peak.reshape(modal.shape[:-1])

    def _acceleration(self, excitation: Excitation, periods: Floats) -> Floats:
        return excitation.scale * excitation.spectrum.at(periods, self.case.damping)


def _correlation(periods: Floats, damping: float) -> Floats:
    """Der Kiureghian's, for equal damping. Modes of one period move together even with none."""
    r, square = periods[:, None] / periods, max(damping, 1e-4) ** 2
    correlation: Floats = 8 * square * (1 + r) * r**1.5 / ((1 - r**2) ** 2 + 4 * square * r * (1 + r) ** 2)
    return correlation


@dataclass(frozen=True, eq=False)
class Shaking:
    """Spectrum cases, as static cases and the way from their results to the peaks."""

    modes: Modes
    peaks: tuple[Peaks, ...]
    static: tuple[LoadCase, ...]
    """One for each mode, then the accidental torsions."""
    torsions: tuple[int | None, ...]
    """Of each spectrum case, the place of its accidental torsion in `static`."""

    def peak(self, case: int, values: Floats) -> Floats:
        """From values whose last axis starts with the static cases."""
        peak, torsion = self.peaks[case](values), self.torsions[case]
        return peak if torsion is None else peak + np.abs(values[..., torsion])


def shaking(
    structure: Structure, variant: Variant, masses: Masses, cases: Sequence[SpectrumCase], modes: Modes | None = None
) -> Shaking:
    if gaps := [each.spectrum.gap for case in cases for each in case.excitations if each.spectrum.gap]:
        raise CannotAnalyse(gaps)
    counts = [case.modes or structure.building.mode_count for case in cases]
    modes = modes or structure.modes(variant, masses, max(counts, default=1))
    if not len(modes.periods):
        raise CannotAnalyse([no_mass()])
    nodes = np.flatnonzero(modes.inertia_forces.any(axis=(1, 2)) | modes.vertical_forces.any(axis=1))
    forces = np.zeros((len(modes.periods), len(nodes), 6))
    forces[:, :, IN_PLAN] = modes.inertia_forces[nodes].transpose(2, 0, 1)
    forces[:, :, 2] = modes.vertical_forces[nodes].T
    static = [LoadCase(f"mode {n}", loads=Loads(joints=JointLoads(nodes, own))) for n, own in enumerate(forces, 1)]

    peaks = tuple(Peaks(case, modes, count) for case, count in zip(cases, counts, strict=True))
    torsions: list[int | None] = []
    for peak in peaks:
        is_eccentric = peak.case.eccentricity or peak.case.eccentricity_lengths
        torsions.append(len(static) if is_eccentric else None)
        if is_eccentric:
            torques = _accidental_torsion(structure.levels, masses, modes, peak)
            static.append(LoadCase(f"{peak.case.name} torsion", loads=Loads(joints=torques)))
    return Shaking(modes, peaks, tuple(static), tuple(torsions))


def no_mass() -> Gap:
    return Gap("mass", say("The building has no mass that can move, so it has no modes. Check its mass source."), False)


def _accidental_torsion(levels: Levels, masses: Masses, modes: Modes, peak: Peaks) -> JointLoads:
    """On each floor, the larger of the torques of the forces along the first excitation and across it."""
    case, axes = peak.case, np.concatenate((peak.axes[:1], turned(peak.axes[:1])))
    forces = axes @ modes.inertia_forces[:, :2]
    if case.torsion == Torsion.STOREYS:
        bodies, storey = masses.storeys, np.arange(len(masses.mass))
    else:
        bodies, storey, _ = levels.diaphragm_groups(masses)
    if case.torsion == Torsion.ACCELERATIONS:
        pushes = peak(sum_by(bodies.group, forces[bodies.nodes], bodies.count))
    else:
        steps = -np.diff(peak(levels.storey_sums(forces)), axis=0, append=0)
        pushes = steps[storey] * divide(bodies.mass, masses.mass[storey])[:, None]

    arms = abs(case.eccentricity) * _spread(bodies, levels.xyz[:, :2] @ axes.T)[:, ::-1]
    for level, length in case.eccentricity_lengths.items():
        arms[storey == level] = abs(length)
    along, across = (pushes * arms * (bodies.mass > 0)[:, None]).T
    return bodies.loads(np.where(np.abs(along) >= np.abs(across), along, across)[:, None] * (0.0, 0.0, 1.0))


def _spread(bodies: Groups, places: Floats) -> Floats:
    low, high = np.full((bodies.count, 2), np.inf), np.full((bodies.count, 2), -np.inf)
    np.minimum.at(low, bodies.group, places[bodies.nodes])
    np.maximum.at(high, bodies.group, places[bodies.nodes])
    spread: Floats = np.maximum(high - low, 0)
    return spread


class SpectrumResults(Results):
    """Peaks, which have no sign and do not occur together. The last axis runs over the spectrum cases."""

    def __init__(self, solved: Solved, shaken: Shaking, factors: Floats) -> None:
        self._shaken, self.factors = shaken, factors
        """(cases,): what `scaled` has multiplied each case by."""
        super().__init__([peak.case.name for peak in shaken.peaks], solved, self._peaks)

    @property
    def modes(self) -> Modes:
        return self._shaken.modes

    @property
    def mass_share(self) -> Floats:
        """(cases,): the share of the mass that the modes capture; of several excitations, the least."""
        return np.array([peak.mass_share for peak in self._shaken.peaks])

    @cached_property
    def base_shear(self) -> Floats:
        """(cases,): along each case's first excitation."""
        axes = np.array([peak.axes[0] for peak in self._shaken.peaks]).reshape(-1, 2)
        # The reactions balance each mode's forces of inertia, and a torsion has no sum, so nothing need be solved.
        base = np.zeros((2, len(self._solved.cases)))
        base[:, : len(self.modes.periods)] = self.modes.inertia_forces[:, :2].sum(axis=0)
        return self._of(axes @ base).diagonal()

    def scaled(self, factors: Floats | Sequence[float] | float) -> "SpectrumResults":
        """By one factor, or by one for each case. Nothing is solved again."""
        scaled = self.factors * np.asarray(factors, float)
        if scaled.shape != self.factors.shape or not (np.isfinite(scaled) & (scaled >= 0)).all():
            raise ValueError(f"scale by one number or by {len(self.names)}, none negative")
        return SpectrumResults(self._solved, self._shaken, scaled)

    def _peaks(self, values: Floats) -> Floats:
        peaks = np.empty((len(values), len(self.names)))
        for case, factor in enumerate(self.factors):
            peaks[:, case] = factor * self._shaken.peak(case, values)
        return peaks


def spectrum_results(
    structure: Structure,
    variant: Variant,
    masses: Masses,
    cases: Sequence[SpectrumCase],
    *,
    beside: Sequence[LoadCase] = (),
) -> SpectrumResults:
    """Raises `Unstable` or `CannotAnalyse`.

    `beside` are the static cases that the member forces will be added to: the two then have the same stations.
    """
    shaken = shaking(structure, variant, masses, cases)
    return SpectrumResults(Solved(structure, variant, masses, (*shaken.static, *beside)), shaken, np.ones(len(cases)))
