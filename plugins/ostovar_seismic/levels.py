"""The levels above the base, and their seismic weight."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ostovar.plugin import (
    AXES,
    GRAVITY,
    Building,
    Floats,
    GravityLoads,
    Ints,
    JointLoads,
    LoadCase,
    LoadRole,
    Loads,
    Masses,
    MissingData,
    NotApplicable,
    Run,
    SeismicWeight,
    hook,
    summed_loads,
)
from ostovar_seismic import edition3, edition4
from ostovar_seismic.basis import is_known
from ostovar_seismic.text import say

LOWEST_STOREY = 2.0
"""A level nearer than this to the one below, in metres, is a plinth or a half level, and no storey of its own."""


@dataclass(frozen=True, eq=False)
class Levels:
    """Those that have weight, bottom first."""

    names: list[str]
    heights: Floats
    """Above the base level."""
    weights: Floats
    roof: int
    """What stands above this level is a light penthouse."""
    count: int
    """Of storeys, as the standard's limits count them."""
    storeys: Ints
    """Indices into `Building.storeys`."""
    masses: Masses | None = None

    @property
    def H(self) -> float:
        return float(self.heights[self.roof])

    @property
    def W(self) -> float:
        return float(self.weights.sum())

    @cached_property
    def full_storeys(self) -> Ints:
        """The levels up to the roof, without plinths and half levels."""
        return _full(self.heights[: self.roof + 1])

    @property
    def first(self) -> int:
        """The lowest level that is no plinth."""
        return int(np.sum(self.heights[self.full_storeys[0]] - self.heights > LOWEST_STOREY))

    def by_storey(self, building: Building, values: Floats) -> Floats:
        """Values by level, as values by storey of the building."""
        spread = np.zeros(len(building.storeys))
        spread[self.storeys] = values
        return spread


def find_levels(run: Run) -> Levels:
    if not any(is_known(run, axis) for axis in AXES):
        raise NotApplicable(say("The standard's earthquake is not worked out without a site."))
    if run.project.building is None:
        heights = np.cumsum([one.height for one in run.settings.storeys]) - (run.settings.seismic.base_level or 0.0)
        given = [one for one, height in zip(run.settings.storeys, heights, strict=True) if height > 1e-3]
        if not given and len(heights):
            raise MissingData("seismic.base_level", say("No storey stands above `seismic.base_level`. Lower it."))
        if not given:
            raise NotApplicable(say("The project has neither a model nor `storeys`."))
        heights, weights = heights[-len(given) :], np.array([one.weight for one in given])
        names = [one.name for one in given]
        roof = _roof(run, names, weights)
        return Levels(names, heights, weights, roof, len(_full(heights[: roof + 1])), np.arange(len(given)) + 1)

    building = run.building
    masses = run.masses(_seismic_weight(run))
    heights = np.array([storey.elevation for storey in building.storeys]) - _base_level(run, building)
    storeys = np.flatnonzero((heights > 1e-3) & (masses.mass > 0))
    if not len(storeys):
        raise MissingData("model", say("The model has no weight above its supports."))
    names, weights = [building.storeys[storey].name for storey in storeys], GRAVITY * masses.mass[storeys]
    roof = _roof(run, names, weights)
    # A light roof over a whole floor is left out of H, but there is a storey under it all the same.
    plan = np.maximum(masses.extent[storeys], 1).prod(axis=1)
    top = np.flatnonzero(plan > plan[roof] / 2)[-1]
    return Levels(names, heights[storeys], weights, roof, len(_full(heights[storeys][: top + 1])), storeys, masses)


def _full(heights: Floats) -> Ints:
    full, below = [], 0.0
    for level, height in enumerate(heights.tolist()):
        if height - below > LOWEST_STOREY:
            full.append(level)
            below = height
    return np.array(full or [len(heights) - 1], np.intp)


def _roof(run: Run, names: list[str], weights: Floats) -> int:
    above = weights.sum() - weights.cumsum()
    roof = int(np.argmax(above < run.tables["penthouse_share"] * weights))
    if light := names[roof + 1 :]:
        run.assume(
            say(
                "{names} has {share:.0%} of the roof's weight, so it is a penthouse: it counts in W, but not in H.",
                names=", ".join(light),
                share=above[roof] / weights[roof],
            )
        )
    return roof


def _base_level(run: Run, building: Building) -> float:
    joints = building.joints
    held = joints.restraints[:, :3].any(axis=1) | joints.springs[:, :3].any(axis=1)
    levels = joints.xyz[held, 2] if held.any() else np.array([building.storeys[0].elevation])
    base = float(levels.min())
    if np.ptp(levels) > 1e-3 or abs(base - building.storeys[0].elevation) > 1e-3:
        run.assume(say("The base level is that of the lowest supports, at {level:g} m.", level=round(base, 3)))
    return base + (run.settings.seismic.base_level or 0.0)


@hook.loads(edition3.EDITION, gives=SeismicWeight)
def weight_of_edition3(run: Run) -> SeismicWeight:
    return weight_by_level(run)


@hook.loads(edition4.EDITION, gives=SeismicWeight)
def weight_of_edition4(run: Run) -> SeismicWeight:
    return weight_by_level(run)


def weight_by_level(run: Run) -> SeismicWeight:
    levels = run.need(Levels)
    return SeismicWeight(_shares(run), levels.storeys, levels.weights)


def _seismic_weight(run: Run) -> LoadCase:
    weight = run.need(GravityLoads).factored("W", _shares(run))
    return replace(weight, loads=summed_loads([(weight.loads, 1.0), (_added_masses(run), 1.0)]))


def _shares(run: Run) -> dict[LoadRole, float]:
    loads, site = run.need(GravityLoads), run.settings.site
    live, roof = run.tables["live_share"][run.settings.use], run.tables["roof_share"]
    snowy = site is None or site.snow_zone is None or site.snow_zone >= roof["from_snow_zone"]
    on_roof = roof["share"] if snowy else 0.0
    shares = {LoadRole.DEAD: 1.0, LoadRole.PARTITION: 1.0, LoadRole.MASS_ONLY: 1.0, LoadRole.LIVE: live}
    if alternatives := [role for role in (LoadRole.ROOF_LIVE, LoadRole.SNOW) if role in loads.cases]:
        shares[min(alternatives, key=lambda role: run.structure.total_load(loads.cases[role])[2])] = on_roof
    run.assume(
        say(
            "The seismic weight is the dead load, the partitions and any mass-only pattern, with {live:.0%} of the "
            "live load and {roof:.0%} of the heavier of roof live load and snow.",
            live=live,
            roof=on_roof,
        )
    )
    return shares


def _added_masses(run: Run) -> Loads:
    """Tanks and plant are often entered as mass alone, and no load stands for them."""
    added = run.building.joints.added_mass[:, 0] * run.building.mass_source.added
    joints = np.flatnonzero(added)
    if len(joints):
        run.assume(
            say("The seismic weight includes the {W:.0f} kN entered as joint masses.", W=GRAVITY * added.sum() / 1e3)
        )
    return Loads(JointLoads(joints, -GRAVITY * added[joints, None] * np.eye(6)[2]))
