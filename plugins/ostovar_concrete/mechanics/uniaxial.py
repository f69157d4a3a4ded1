"""The nominal moment about one axis at a given axial force, for capacity design."""

from functools import lru_cache

import numpy as np

from ostovar.plugin import Floats
from ostovar_concrete.mechanics.section import ReinforcedSection

_SHARES = (np.linspace(0, 1, 241) ** 1.5).clip(1e-6, 1 - 1e-3)
_ANGLES = np.array([[0.0], [np.pi / 2]])


def moment_range(section: ReinforcedSection, least_P: Floats, most_P: Floats) -> tuple[Floats, Floats]:
    """The least and the largest Mn between two axial forces. Each is (loads, 2): M3, then M2."""
    least, most = np.empty((2, len(least_P), 2))
    for axis, (P, M) in enumerate(zip(*_diagrams(section), strict=True)):
        ends = np.interp(least_P, P, M, 0, 0), np.interp(most_P, P, M, 0, 0)
        least[:, axis] = np.minimum(*ends)
        most[:, axis] = np.interp(np.minimum(np.maximum(P[M.argmax()], least_P), most_P), P, M, 0, 0)
    return least, most


@lru_cache(maxsize=512)
def balanced_load(section: ReinforcedSection) -> float:
    """Pn when the farthest bar yields as the concrete crushes: the least about either axis or a diagonal."""
    materials = section.materials
    angle = np.array([0, np.arctan2(section.shape.depth, section.shape.width), np.pi / 2])[:, None]
    share = materials.crushing_strain / (materials.crushing_strain + materials.f_y / materials.E_s)
    return float(section.resultants(angle, share * section.depths(angle).max(axis=1, keepdims=True)).P.min())


@lru_cache(maxsize=512)
def _diagrams(section: ReinforcedSection) -> tuple[Floats, Floats]:
    P, M2, M3, _ = section.resultants(_ANGLES, 1.2 * section.reach(_ANGLES) * _SHARES / (1 - _SHARES))
    return np.maximum.accumulate(P, axis=1), np.abs((M3[0], M2[1]))
