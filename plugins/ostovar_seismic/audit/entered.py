"""The earthquakes that a model holds, and which of them its design uses."""

from collections.abc import Mapping
from contextlib import suppress
from math import cos, sin

import numpy as np

from ostovar.plugin import (
    AXES,
    Axis,
    Building,
    Excitation,
    GravityLoads,
    LoadPattern,
    LoadRole,
    PatternType,
    Run,
    SeismicCoefficient,
    SpectrumCase,
    StoreyForces,
    Unsupported,
    audit,
)
from ostovar_seismic.base_shear import StaticMethod, is_sited
from ostovar_seismic.edition3 import base_shear as base_shear3
from ostovar_seismic.edition4 import EDITION as FOURTH
from ostovar_seismic.edition4 import base_shear as base_shear4
from ostovar_seismic.periods import sway_axes
from ostovar_seismic.text import say

LATERAL_LOAD = "Define > Load Patterns > Modify Lateral Load"
COMBINATIONS = "Define > Load Combinations"
TOLERANCE = say("tolerance, as a share")
ROUNDING = say("allowance for rounding")


def has_earthquakes(building: Building) -> bool:
    return audit.from_etabs(building) or any(pattern.lateral for pattern in building.patterns.values())


def is_fourth(run: Run) -> bool:
    return run.code_set.editions["seismic"] == FOURTH.id


def method_of(run: Run) -> StaticMethod:
    return base_shear4.METHOD if is_fourth(run) else base_shear3.METHOD


def sited_axes(run: Run) -> list[Axis]:
    """None without a site. The audit of the coefficient says so, once for all items."""
    return sway_axes(run.building) if is_sited(run) else []


def level_factor(run: Run) -> float:
    """Brings the model's earthquake to the level of the edition in force."""
    # All of it is read: a re-check gives a project that has no `designed_to` one.
    factor: float = dict(run.tables["from_designed_to"]).get(run.settings.designed_to or "", 1.0)
    return factor


def shaken_axes(pattern: LoadPattern) -> set[Axis]:
    if isinstance(lateral := pattern.lateral, SeismicCoefficient):
        return {step.axis for step in lateral.steps}
    return set(storey_shears(lateral)) if lateral else set()


def storey_shears(forces: StoreyForces) -> dict[Axis, float]:
    """The least base shear of the steps along each axis."""
    totals = [abs(np.sum([(force.fx, force.fy) for force in step], axis=0)) for step in forces.steps]
    return {
        AXES[int(total.argmax())]: float(total.max()) for total in sorted(totals, key=max, reverse=True) if total.any()
    }


def excited_axis(excitation: Excitation) -> Axis:
    return "x" if abs(cos(excitation.angle)) >= abs(sin(excitation.angle)) else "y"


def static_patterns(run: Run, axis: Axis) -> list[LoadPattern]:
    roles = run.need(GravityLoads).roles
    return [
        one
        for name, one in run.building.patterns.items()
        if roles[name] is LoadRole.EARTHQUAKE and axis in shaken_axes(one)
    ]


def design_patterns(run: Run, axis: Axis) -> list[LoadPattern]:
    """Those in the design combinations. With none there, those not weakened for a side study, such as service."""
    patterns, used = static_patterns(run, axis), {name for one in known_sums(run.building) for name in one.patterns}
    if chosen := [one for one in patterns if one.name in used]:
        return chosen
    strongest = max((abs(own.C) for own in coefficients(patterns).values()), default=0.0)
    return [
        one
        for one in patterns
        if not isinstance(one.lateral, SeismicCoefficient) or abs(one.lateral.C) > 0.6 * strongest or not strongest
    ]


def drift_patterns(run: Run) -> list[LoadPattern]:
    roles, kinds = run.need(GravityLoads).roles, (PatternType.SEISMIC, PatternType.SEISMIC_DRIFT)
    return [
        one
        for name, one in run.building.patterns.items()
        if roles[name] is LoadRole.UNUSED
        and one.type in kinds
        and (one.type is PatternType.SEISMIC_DRIFT or "DRIFT" in name.upper())
    ]


def coefficients(patterns: list[LoadPattern]) -> dict[str, SeismicCoefficient]:
    return {one.name: one.lateral for one in patterns if isinstance(one.lateral, SeismicCoefficient)}


def spectrum_cases(building: Building, axis: Axis) -> list[SpectrumCase]:
    """Those in the design combinations that shake this axis in full."""
    sums = known_sums(building)
    used = {name for one in sums for name in one.spectra}
    return [
        case
        for name, case in building.cases.cases.items()
        if isinstance(case, SpectrumCase) and (name in used or not sums) and full_excitation(case, axis)
    ]


def full_excitation(case: SpectrumCase, axis: Axis) -> Excitation | None:
    """A case may shake both axes in full, each scaled to its own base shear; a 30% part is not that."""
    largest = max(abs(one.scale) for one in case.excitations)
    return next((one for one in case.excitations if excited_axis(one) == axis and abs(one.scale) >= largest / 2), None)


def known_sums(building: Building) -> list[audit.Sum]:
    """None where the combinations cannot be read: the items about them say so."""
    with suppress(Unsupported):
        return audit.strength_sums(building)
    return []


def lateral_factors(run: Run, sums: list[audit.Sum]) -> Mapping[Axis, list[float]]:
    """In each sum, the size of the factor on the earthquake along each axis."""
    found = {}
    for axis in AXES:
        static = [one.name for one in static_patterns(run, axis)]
        dynamic = {
            name: abs(one.scale) / (max(abs(each.scale) for each in case.excitations) or 1)
            for name, case in run.building.cases.cases.items()
            if isinstance(case, SpectrumCase)
            for one in case.excitations
            if excited_axis(one) == axis
        }
        found[axis] = [
            abs(sum(one.patterns.get(name, 0.0) for name in static))
            + sum(factor * dynamic.get(name, 0.0) for name, factor in one.spectra.items())
            for one in sums
        ]
    return found
