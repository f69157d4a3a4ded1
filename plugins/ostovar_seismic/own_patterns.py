"""The earthquake of a model whose site is not known: its own patterns, or else its own spectrum cases."""

import numpy as np

from ostovar.plugin import (
    AXES,
    Axis,
    Earthquake,
    GravityLoads,
    LoadCase,
    LoadRole,
    MissingData,
    Run,
    SignlessLoad,
    SpectrumCase,
    as_modelled,
    modal_forces,
)
from ostovar_seismic.periods import sway_axes
from ostovar_seismic.text import say

_ENOUGH_MASS = 0.9


def own_earthquake(run: Run) -> Earthquake:
    building, roles = run.building, run.need(GravityLoads).roles
    readable = [name for name, pattern in building.patterns.items() if not pattern.gap]
    totals = {
        case: total
        for name in readable
        if roles[name] is LoadRole.EARTHQUAKE
        for case in run.structure.pattern_cases(name)
        if (total := abs(run.structure.total_load(case)[:2])).any()
    }
    loaded = {AXES[int(np.argmax(total))] for total in totals.values()}
    for case, axes in _own_spectra(run, [axis for axis in sway_axes(building) if axis not in loaded]):
        totals[case] = abs(run.structure.total_load(case)[:2])
        loaded |= axes
    if lacking := [axis for axis in sway_axes(building) if axis not in loaded]:
        message = say(
            "The model has no earthquake load along {axes} that can be used. Give `site` and `system`.",
            axes=", ".join(lacking),
        )
        run.doubt(MissingData("site", message), failures_stand=True)
    if not totals:
        return Earthquake(())
    scale = _conversion(run)
    run.assume(
        say(
            "Without a whole site and system, the earthquake is the model's own: {names}, each in both senses.",
            names=", ".join(case.name for case in totals),
        )
    )
    vertical = [name for name in readable if roles[name] is LoadRole.VERTICAL_EARTHQUAKE]
    terms = tuple(
        {case: sign * scale} for case in totals for sign in (1, -1)[: 1 if isinstance(case, SignlessLoad) else 2]
    )
    omega = run.settings.omega
    amplified = tuple({case: omega * factor for case, factor in term.items()} for term in terms) if omega else ()
    return Earthquake(terms, vertical=_downward(run, vertical, scale), amplified=amplified)


def _own_spectra(run: Run, lacking: list[Axis]) -> list[tuple[SignlessLoad, set[Axis]]]:
    """The spectrum cases that can be run and shake a direction with no pattern, each at its own scale."""
    building, found = run.building, []
    for case in building.cases.cases.values():
        if isinstance(case, SpectrumCase) and not any(each.spectrum.gap for each in case.excitations):
            strongest = max(each.scale for each in case.excitations)
            angles = [each.angle for each in case.excitations if each.scale >= strongest > 0]
            axes = {AXES[int(abs(np.sin(angle)) > abs(np.cos(angle)))] for angle in angles}
            found += [(case, axes)] if axes & set(lacking) else []
    if not found or not (masses := run.structure.masses()).mass.any():
        return []
    shaken = modal_forces(run.structure, as_modelled(building), masses, [case for case, _ in found])
    run.assume(
        say(
            "The model's spectrum cases keep their own scale, which is not compared with a static base shear. Their "
            "results have no sign: all eight sets of signs of P, M2 and M3 are checked, with Cb = Cm = 1."
        )
    )
    if short := [own.case.name for own in shaken if own.mass_share < _ENOUGH_MASS]:
        message = say(
            "The modes of {names} move under 90% of the mass. Give `site` and `system`.", names=", ".join(short)
        )
        run.doubt(MissingData("site", message), failures_stand=True)
    return [(own.load(), axes) for own, (_, axes) in zip(shaken, found, strict=True)]


def _downward(run: Run, names: list[str], scale: float) -> LoadCase | None:
    """Where the model has the same load both up and down, the heavier one stands for both."""
    patterns = run.building.patterns
    down = {
        name: -float(run.structure.total_load(LoadCase(name, {name: 1.0}, patterns[name].self_weight))[2])
        for name in names
    }
    sign = 1 if sum(max(load, 0) for load in down.values()) >= sum(max(-load, 0) for load in down.values()) else -1
    factors = {name: sign * scale for name, load in down.items() if sign * load > 0}
    self_weight = sum(factor * patterns[name].self_weight for name, factor in factors.items())
    return LoadCase("Ev", factors, self_weight) if factors else None


def _conversion(run: Run) -> float:
    designed_to = run.settings.designed_to
    if designed_to is None:
        run.assume(
            say(
                "The model's earthquake is taken to be that of {codes}. If it is not, give `designed_to`.",
                codes=run.code_set.name,
            )
        )
    # Read even where it is not needed: under an amendment, which has another name, it will be.
    known: dict[str, float] = dict(run.tables["from_designed_to"])
    if designed_to in (None, run.code_set.name):
        return 1.0
    scale = known.get(designed_to or "", max(known.values()))
    if scale != 1:
        run.assume(
            say(
                "The model was designed to {designed_to}, so its earthquake forces are multiplied by {scale:.3g}.",
                designed_to=designed_to,
                scale=scale,
            )
        )
    return scale
