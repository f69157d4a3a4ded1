"""Applies the part of the 5th edition that is known, and withholds the earthquake from every other check."""

import numpy as np

from ostovar.plugin import (
    AXES,
    WHOLE_BUILDING,
    Axis,
    DesignModel,
    DiaphragmLoads,
    Earthquake,
    Run,
    SeismicWeight,
    Unsupported,
    hook,
)
from ostovar_seismic.base_shear import has_storeys
from ostovar_seismic.basis import Bases, Basis, basis_of, importance_of
from ostovar_seismic.edition4.base_shear import METHOD
from ostovar_seismic.edition5 import EDITION, rules
from ostovar_seismic.edition5.site import Ground, find_bases, find_ground, has_flexural_links
from ostovar_seismic.levels import Levels, find_levels, weight_by_level
from ostovar_seismic.periods import Periods, analytical_periods, period_formula
from ostovar_seismic.stiffness import design_model
from ostovar_seismic.systems import check_modelled
from ostovar_seismic.text import say


@hook.loads(EDITION, gives=Ground)
def ground(run: Run) -> Ground:
    return find_ground(run)


@hook.loads(EDITION, gives=Bases)
def bases(run: Run) -> Bases:
    return find_bases(run)


@hook.loads(EDITION, gives=Levels)
def levels(run: Run) -> Levels:
    return find_levels(run)


@hook.loads(EDITION, gives=SeismicWeight)
def weight(run: Run) -> SeismicWeight:
    return weight_by_level(run)


@hook.loads(EDITION, gives=Periods)
def periods(run: Run) -> Periods:
    return Periods(analytical_periods(run), {})


@hook.loads(EDITION, gives=DesignModel)
def stiffness(run: Run) -> DesignModel:
    return design_model(run)


@hook.loads(EDITION, gives=Earthquake)
def earthquake(run: Run) -> Earthquake:
    """Its overstrength, its redundancy and how it combines directions are not known, so members get none."""
    raise Unsupported(rules.NOT_CHECKED)


@hook.loads(EDITION, gives=DiaphragmLoads)
def diaphragm_loads(run: Run) -> DiaphragmLoads:
    raise Unsupported(rules.NOT_CHECKED)


@hook.checks(EDITION)
def provisional(run: Run) -> None:
    run.check(rules.provisional, [WHOLE_BUILDING], known=False)
    run.warn("provisional", rules.NOT_CHECKED)
    run.not_verified("provisional-edition", rules.NOT_CHECKED)
    run.assume(
        say(
            "The 5th edition's text was not at hand: its figures come from secondary sources. The importance factor, "
            "the seismic weight and the cracked stiffness are the 4th edition's, and the base shear has no "
            "redundancy factor."
        )
    )


@hook.checks(EDITION)
def static_forces(run: Run) -> None:
    for axis in AXES if has_storeys(run) else ():
        with run.guard(rules.base_shear, [axis]):
            basis = basis_of(run, axis)
            own = run.need(Levels)
            found = run.check(
                rules.base_shear, [axis], **run.need(Ground).inputs, **_period(run, basis), I=basis.importance,
                R=basis.row["R"], H=own.H, W=own.W, T_an=run.need(Periods).of[axis],
            )  # fmt: skip
            steps = {name: np.asarray(column[0]) for name, column in found.values.items()}
            run.check(rules.storey_force, [f"{name}/{axis}" for name in own.names], **METHOD.distribution(own, steps))


@hook.checks(EDITION)
def permitted(run: Run) -> None:
    if not has_storeys(run):
        return
    category = 0
    with run.guard(rules.design_category, [WHOLE_BUILDING]):
        found = run.check(rules.design_category, [WHOLE_BUILDING], **run.need(Ground).inputs, I=importance_of(run))
        category = int(found.values["SDC"][0])
    for axis in AXES:
        with run.guard([rules.system_permitted, rules.height_limit], [axis]):
            _check_system(run, axis, category)


@hook.checks(EDITION)
def modelled(run: Run) -> None:
    check_modelled(run, rules.system_modelled)


def _period(run: Run, basis: Basis) -> dict[str, float]:
    """Infill that restrains the structure gives it the formula of all other systems."""
    own = period_formula(run, basis.system)
    chosen = run.tables["periods"]["other"] if run.settings.infill else own
    return {name: chosen[name] for name in ("alpha", "beta")}


def _check_system(run: Run, axis: Axis, category: int) -> None:
    basis = basis_of(run, axis)
    own, column = run.need(Levels), f"H_{category}"
    note = None if has_flexural_links(run, basis.system) else run.tables["concessions"].get(basis.system)
    conceded = note is not None and own.count <= (note["storeys"] or own.count)
    heights = {"H": own.H, "H_m": basis.row[column], "H_c": note[column] if note and conceded else 0}
    run.check(rules.system_permitted, [axis], SDC=category, walls=basis.system.endswith("walls-ordinary"), **heights)
    run.check(rules.height_limit, [axis], **heights)
