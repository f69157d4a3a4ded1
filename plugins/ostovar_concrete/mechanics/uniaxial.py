"""The nominal moment about one axis at a given axial force, for capacity design."""

import math
from functools import lru_cache

import numpy as np

from ostovar.plugin import Floats
from ostovar_concrete.mechanics.section import ReinforcedSection, Turned

_SHARES = (np.linspace(0, 1, 241) ** 1.5).clip(1e-6, 1 - 1e-3)
_OF_REACH = 1.2 * _SHARES / (1 - _SHARES)
_AXES = np.array([0.0, np.pi / 2])


def moment_range(section: ReinforcedSection, axial_range: Floats, overstrength: float = 1.0) -> Floats:
    """(2, loads, 2): the least and the largest Mn between two axial forces, (2, loads). M3 comes before M2."""
    found, (least_P, most_P) = np.empty((2, axial_range.shape[1], 2)), axial_range
    for axis, (P, M) in enumerate(zip(*_diagrams(section, overstrength), strict=True)):
        at_ends = np.interp(axial_range, P, M, 0, 0)
        found[0, :, axis] = np.minimum(at_ends[0], at_ends[1])
        found[1, :, axis] = np.interp(np.minimum(np.maximum(P[M.argmax()], least_P), most_P), P, M, 0, 0)
    return found


@lru_cache(maxsize=512)
def balanced_load(section: ReinforcedSection) -> float:
    """Pn when the farthest bar yields as the concrete crushes: the least about either axis or a diagonal."""
    materials = section.materials
    turned = section.turned(np.array([0, math.atan2(section.shape.depth, section.shape.width), math.pi / 2]))
    share = materials.crushing_strain / (materials.crushing_strain + materials.f_y / materials.E_s)
    return float(turned.forces(share * turned.d_t)[0].min())


@lru_cache(maxsize=512)
def _diagrams(section: ReinforcedSection, overstrength: float) -> tuple[Floats, Floats]:
    turned, c, concrete = _without_bars(section)
    P, M2, M3 = concrete + turned.in_bars(c, overstrength)
    return np.maximum.accumulate(P, axis=1), np.abs((M3[0], M2[1]))


@lru_cache(maxsize=128)
def _without_bars(section: ReinforcedSection) -> tuple[Turned, Floats, Floats]:
    turned = section.turned(_AXES)
    c = turned.reach * _OF_REACH
    return turned, c, turned.in_concrete(c)
