"""What both editions give and check in the same way. Each hook finds its rules and tables through the run."""

from ostovar.plugin import DesignModel, Run, hook
from ostovar_seismic import edition3, edition4, overstrength, overturning, site
from ostovar_seismic.base_shear import BaseShears, StaticMethod, find_base_shears
from ostovar_seismic.basis import Bases, find_bases
from ostovar_seismic.centres import Centres, find_centres
from ostovar_seismic.drifts import Stability, find_stability
from ostovar_seismic.layout.storeys import Layout, find_layout
from ostovar_seismic.levels import Levels, find_levels
from ostovar_seismic.limits import declare_limits
from ostovar_seismic.mixing import behaviour_factor, stacked_period
from ostovar_seismic.periods import Periods, find_periods
from ostovar_seismic.stiffness import design_model
from ostovar_seismic.torsion import record_exemption, torsion_exemption

_BOTH = edition3.EDITION, edition4.EDITION


@hook.loads(*_BOTH, gives=Bases)
def bases(run: Run) -> Bases:
    return find_bases(run, run.rules[site.soil_type.id], run.rules[behaviour_factor.id])


@hook.loads(*_BOTH, gives=Levels)
def seismic_weight(run: Run) -> Levels:
    return find_levels(run)


@hook.loads(*_BOTH, gives=Periods)
def periods(run: Run) -> Periods:
    return find_periods(run, run.rules[stacked_period.id])


@hook.loads(*_BOTH, gives=BaseShears)
def base_shears(run: Run) -> BaseShears:
    return find_base_shears(run)


@hook.loads(*_BOTH, gives=Stability)
def stability(run: Run) -> Stability:
    return find_stability(run)


@hook.loads(*_BOTH, gives=DesignModel)
def stiffness(run: Run) -> DesignModel:
    return design_model(run)


@hook.loads(*_BOTH, gives=Layout)
def layout(run: Run) -> Layout:
    return find_layout(run)


@hook.loads(*_BOTH, gives=Centres)
def centres(run: Run) -> Centres:
    return find_centres(run)


@hook.checks(*_BOTH)
def spectrum(run: Run) -> None:
    site.check_spectrum(run, run.rules[site.standard_spectrum.id], run.need(StaticMethod))


@hook.checks(*_BOTH)
def exemption(run: Run) -> None:
    record_exemption(run, run.rules[torsion_exemption.id])


@hook.checks(*_BOTH)
def stands_up(run: Run) -> None:
    overturning.check_overturning(run, run.rules[overturning.overturning.id], run.need(StaticMethod))


@hook.checks(*_BOTH)
def discontinued_elements(run: Run) -> None:
    overstrength.check_supports(run, run.rules[overstrength.overstrength_force.id])


@hook.checks(*_BOTH)
def limits(run: Run) -> None:
    declare_limits(run)
