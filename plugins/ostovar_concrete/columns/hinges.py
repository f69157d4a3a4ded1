"""The moments at which columns yield."""

import numpy as np

from ostovar.plugin import Floats
from ostovar_concrete.code import Code
from ostovar_concrete.columns.cage import Cages
from ostovar_concrete.mechanics.uniaxial import moment_range

PROBABLE = 1.25
"""On fy."""


def yield_moments(code: Code, cages: Cages, axial_range: Floats, overstrength: float = 1.0) -> Floats:
    """(2, members, 2): the least and the largest within each range of axial force, for sway along axis 2, then 3."""
    found = np.empty((2, len(cages.kind), 2))
    for kind, cage in enumerate(cages.kinds):
        own = np.flatnonzero(cages.kind == kind)
        found[:, own] = moment_range(cage.section(code), axial_range[:, own], overstrength)
    return found
