"""The analytical period of each direction."""

from dataclasses import dataclass

from ostovar.plugin import AXES, Axis, Building, MissingData, Rule, Run
from ostovar_seismic.basis import basis_of, is_known
from ostovar_seismic.levels import Levels
from ostovar_seismic.stiffness import for_period
from ostovar_seismic.text import say

_SWAY_SHARE = 0.2
"""A mode that moves less of the mass than this is a local one, and not the building's."""


@dataclass(frozen=True)
class Periods:
    of: dict[Axis, float]
    """Analytical; zero where there is none."""
    stacked: dict[Axis, float]
    """Empirical, of a direction with one system on another."""


def sway_axes(building: Building) -> list[Axis]:
    """A plane model has only one."""
    return [axis for axis, active in zip(AXES, building.active, strict=False) if active]


def find_periods(run: Run, stacked_period: Rule) -> Periods:
    stacked = [axis for axis in AXES if is_known(run, axis) and basis_of(run, axis).lower]
    return Periods(analytical_periods(run), {axis: _stacked(run, axis, stacked_period) for axis in stacked})


def period_formula(run: Run, system: str) -> dict[str, float]:
    """The inputs alpha, beta and infill of the empirical period."""
    frames = all("-moment-" in part for part in system.split("+"))
    if frames and run.settings.infill is None:
        run.assume(say("Infill walls are taken to be separated from the frames. If not, set `infill: true`."))
    return {
        **run.tables["periods"][run.tables["systems"][system]["period"]],
        "infill": frames and bool(run.settings.infill),
    }


def _stacked(run: Run, axis: Axis, stacked_period: Rule) -> float:
    H, H_l = run.need(Levels).H, run.settings.lower.height if run.settings.lower else 0.0
    if H_l >= H:
        message = say("`lower.height` reaches the roof, at {H:g} m. Give the height of the lower system alone.", H=H)
        raise MissingData("lower.height", message)
    parts = zip("ul", basis_of(run, axis).systems, strict=True)
    formulas = {f"{name}_{part}": value for part, own in parts for name, value in period_formula(run, own).items()}
    return float(run.check(stacked_period, [axis], H_u=H - H_l, H_l=H_l, **formulas).values["T_a"][0])


def analytical_periods(run: Run) -> dict[Axis, float]:
    given = {axis: getattr(run.settings.period, axis) or 0.0 for axis in AXES}
    masses = run.need(Levels).masses
    if masses is None:
        return given
    modes = run.structure.modes(for_period(run), masses, count=12)
    periods = {}
    for column, axis in enumerate(AXES):
        shares = modes.mass_ratios[:, column]
        found = float(modes.periods[shares.argmax()]) if shares.max(initial=0) > _SWAY_SHARE else 0.0
        periods[axis] = min(filter(None, (found, given[axis])), default=0.0)
    if any(given.values()):
        run.assume(say("The analytical period is the shorter of `period` and the model's own."))
    return periods
