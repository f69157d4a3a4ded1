"""Which lateral system each connection belongs to."""

import numpy as np
from numpy.typing import NDArray

from ostovar.plugin import AXES, NONE, MemberKind, Settings
from ostovar_steel.connections.sites import Role, Sites
from ostovar_steel.seismic.system import Braced, LateralSystem, Moment

UNKNOWN, OUTSIDE = "?", "none"
"""In place of a grade: the project names no system, or the site is no part of it."""


def grades(system: LateralSystem, settings: Settings, sites: Sites) -> NDArray[np.str_]:
    """By site: `ordinary`, `intermediate`, `special` or `eccentric`, of the moment frame or the bracing."""
    building, member = system.building, sites.member
    is_brace = building.members.kind[member] == MemberKind.BRACE
    hinges = (sites.role == Role.BEAM_END) & ~sites.pinned & (sites.column != NONE) & (sites.far != NONE)
    of_moment, of_bracing = (np.array([one.name.lower() for one in family]) for family in (Moment, Braced))
    found = np.where(is_brace, of_bracing[system.braced_grade[member]], of_moment[system.moment_grade[member] * hinges])
    unnamed = np.array([getattr(settings.system, axis) is None for axis in AXES])[building.directions(member)]
    return np.where(unnamed & (is_brace | hinges), UNKNOWN, found)
