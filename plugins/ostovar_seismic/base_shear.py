"""Gathers the inputs of an edition's base-shear rule, and records the base shear and the storey forces."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ostovar.plugin import (
    AXES,
    GRAVITY,
    Axis,
    Floats,
    GravityLoads,
    LoadRole,
    Rule,
    Run,
    SeismicCoefficient,
    Subjects,
    Text,
)
from ostovar_seismic.basis import basis_of, is_known, known_bases
from ostovar_seismic.levels import Levels
from ostovar_seismic.periods import Periods, period_formula
from ostovar_seismic.text import say


@dataclass(frozen=True)
class StaticMethod:
    """One edition's equivalent static method."""

    base_shear: Rule
    storey_force: Rule
    distribution: Callable[[Levels, dict[str, Floats]], dict[str, Floats]]
    """The inputs of `storey_force`, from the steps of the base shear."""

    def steps(self, run: Run, axis: Axis) -> dict[str, Floats]:
        """The inputs and steps of the base shear."""
        basis_of(run, axis)
        return run.need(BaseShears).steps[axis]

    def inputs_of(self, run: Run, rule: Rule, axis: Axis) -> dict[str, Floats]:
        """Those of `steps` that another rule takes."""
        wanted = {node.name for node in rule.inputs} - rule.parameters.keys()
        return {name: value for name, value in self.steps(run, axis).items() if name in wanted}

    def forces(self, run: Run, steps: dict[str, Floats]) -> Floats:
        return run.evaluate(self.storey_force, **self.distribution(run.need(Levels), steps))["F"].ravel()


@dataclass(frozen=True, eq=False)
class BaseShears:
    steps: dict[Axis, dict[str, Floats]]
    """Of each direction that the project says enough of."""


def find_base_shears(run: Run) -> BaseShears:
    rule = run.need(StaticMethod).base_shear
    return BaseShears({axis: run.evaluate(rule, **shear_inputs(run, axis)) for axis in AXES if is_known(run, axis)})


def has_storeys(run: Run) -> bool:
    """A project with reactions alone has no building to shake."""
    return bool(run.project.building or run.settings.storeys)


def is_sited(run: Run) -> bool:
    """Whether the standard's earthquake can be worked out. If not, the base shear says what is missing."""
    return has_storeys(run) and bool(known_bases(run))


def shear_inputs(run: Run, axis: Axis) -> dict[str, float]:
    basis = basis_of(run, axis)
    levels, periods = run.need(Levels), run.need(Periods)
    period = period_formula(run, basis.system)
    if axis in periods.stacked:
        period |= {"alpha": periods.stacked[axis] / levels.H ** period["beta"], "infill": False}
    return {
        "A": basis.A,
        "I": basis.importance,
        "R": basis.row["R"],
        "H": levels.H,
        "W": levels.W,
        **period,
        "T_an": periods.of[axis],
        **run.tables["soils_high_hazard" if basis.A > run.tables["zones"]["3"] else "soils_low_hazard"][basis.soil],
    }


def check_base_shear(run: Run, method: StaticMethod) -> None:
    for axis in AXES if has_storeys(run) else ():
        with run.guard(method.base_shear, [axis]):
            inputs = shear_inputs(run, axis)
            levels = run.need(Levels)
            found = run.check(method.base_shear, Subjects([axis], remarks=[_as_entered(run, axis)]), **inputs)
            steps = {name: np.asarray(column[0]) for name, column in found.values.items()}
            names = [f"{name}/{axis}" for name in levels.names]
            run.check(method.storey_force, names, **method.distribution(levels, steps))


def _as_entered(run: Run, axis: Axis) -> Text | None:
    """The largest coefficient that the model has in this direction, and the weight that it acts on."""
    if run.project.building is None:
        return None
    roles, mass = run.need(GravityLoads).roles, run.structure.masses().mass
    entered = [
        (lateral, name)
        for name, pattern in run.building.patterns.items()
        if roles[name] is LoadRole.EARTHQUAKE
        and isinstance(lateral := pattern.lateral, SeismicCoefficient)
        and any(step.axis == axis for step in lateral.steps)
    ]
    if not entered:
        W = GRAVITY * mass[run.need(Levels).storeys].sum()
        return say("The model has no coefficient in this direction. Its mass source gives W = {W:.0f} kN.", W=W / 1e3)
    lateral, name = max(entered, key=lambda pair: pair[0].C)
    W = GRAVITY * mass[lateral.bottom + 1 : lateral.top + 1].sum()
    return say(
        "The model's pattern {name} has C = {C:.4g} and W = {W:.0f} kN, so V = {V:.0f} kN.",
        name=name,
        C=lateral.C,
        W=W / 1e3,
        V=lateral.C * W / 1e3,
    )
