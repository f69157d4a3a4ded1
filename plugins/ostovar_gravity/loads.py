"""Sorts a model's patterns into the code's load cases, and adds what the code supplies."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from math import isclose

import numpy as np

from ostovar.plugin import (
    WHOLE_BUILDING,
    AreaKind,
    Flags,
    Floats,
    GravityLoads,
    LoadCase,
    LoadRole,
    Loads,
    MissingData,
    Run,
    summed_loads,
)
from ostovar_gravity import producing
from ostovar_gravity.applying import apply
from ostovar_gravity.build_ups import Scales
from ostovar_gravity.naming import some
from ostovar_gravity.panels import NO_LOADS, Panels, Spots, find_panels, spots_of
from ostovar_gravity.roles import find_roles, overruled
from ostovar_gravity.rooms import Rooms, find_rooms
from ostovar_gravity.snow import Snow, balanced_snow, heaped_snow
from ostovar_gravity.text import say

CASE_NAMES = {
    LoadRole.DEAD: "D",
    LoadRole.LIVE: "L",
    LoadRole.PARTITION: "Lp",
    LoadRole.ROOF_LIVE: "Lr",
    LoadRole.SNOW: "S",
    LoadRole.SNOW_DRIFT: "Sd",
    LoadRole.MASS_ONLY: "Mass",
    LoadRole.SOIL: "H",
}
VARIABLE = (LoadRole.LIVE, LoadRole.ROOF_LIVE, LoadRole.SNOW)
NO_LIVE_LOAD = MissingData("model", say("The model has no live load. Enter it in a load pattern of type Live."))
_CROWDED, _NO_PARTITION = 4.5e3, 3e3
"""Loads above these, in N/m², are too heavy for a room and for its partitions."""
_SMALL, _SMALL_SHARE = 12.0, 0.1
"""Underloaded floors of a storey are small up to this many m², and this share of the largest storey."""


@dataclass(frozen=True, eq=False)
class Survey:
    """The gravity loads, and how they lie on the floors."""

    loads: GravityLoads
    panels: Panels
    rooms: Rooms
    snow: Snow
    on_floors: Mapping[LoadRole, Floats]
    """By panel: area loads, the floors' own weight apart."""
    spots: Mapping[LoadRole, Spots]
    beside: Mapping[LoadRole, Floats]
    """By panel: what stands on the beams of a floor that has no live load of its own, spread over it."""
    given_snow: Flags
    """The small roofs whose snow the code makes up."""
    lacks_live: bool
    """The project has none at all. Any that is here is the code's."""

    def pressure(self, role: LoadRole) -> Floats:
        return self.on_floors[role] + self.beside[role]

    @property
    def on_roof(self) -> Floats:
        """What each floor carries as a roof. Snow and roof live load are alternatives."""
        heavier = np.maximum(self.pressure(LoadRole.ROOF_LIVE), self.pressure(LoadRole.SNOW))
        return self.pressure(LoadRole.LIVE) + heavier

    @property
    def live(self) -> Floats:
        """What each floor carries for its use. A store's load may be wholly in the mass, as partitions are."""
        live, stored = self.pressure(LoadRole.LIVE), self.pressure(LoadRole.PARTITION)
        return np.where(self.rooms.roof, self.on_roof, np.where((live == 0) & (stored > _NO_PARTITION), stored, live))

    @property
    def reducible(self) -> Flags:
        """An undeclared floor with a hall's load may be a hall."""
        return self.rooms.reducible & (self.rooms.declared | (self.live < _CROWDED))

    @property
    def dead(self) -> Floats:
        return self.panels.own_weight + self.pressure(LoadRole.DEAD)


def survey(run: Run) -> Survey:
    building, roles = run.building, find_roles(run)
    loaded = {
        role: [one for one in building.patterns.values() if roles[one.name] is role and (one.loads or one.gap)]
        for role in CASE_NAMES
    }
    entered = {role: _together(*(one.loads for one in patterns)) for role, patterns in loaded.items()}
    scales, faults = Scales(run), list[MissingData]()
    lines = defaultdict(lambda: NO_LOADS, producing.on_beams(run, scales, faults))
    spots = {role: spots_of(building, _together(entered[role], lines[role])) for role in CASE_NAMES}
    panels = find_panels(building, np.concatenate([spots[role].storey for role in VARIABLE]))
    rooms = find_rooms(run, scales, panels)
    for fault in [*faults, *rooms.faults] if building.named_loads else ():
        run.doubt(fault, failures_stand=True)
    rooms.faults.extend(faults)

    pressures = {role: panels.pressure(loads, len(building.areas)) for role, loads in entered.items()}
    added = {role: np.zeros(len(panels)) for role in CASE_NAMES} | producing.on_floors(run, panels, rooms, pressures)
    bare = ~np.any([pressures[role] + added[role] for role in VARIABLE], axis=0)
    beside = {role: spots[role].spread(panels, bare) for role in CASE_NAMES}
    snow = balanced_snow(run, panels)
    if building.named_loads is not None and snow.known:
        # A roof whose load was entered as floor live load has its snow in that.
        free = sum(of[role] for of in (pressures, beside) for role in (LoadRole.LIVE, LoadRole.SNOW)) == 0
        added[LoadRole.SNOW] = snow.balanced * (free & panels.drawn)

    given_snow = np.zeros(len(panels), bool)
    lacks_live = not any(loaded[role] or lines[role] or added[role].any() for role in VARIABLE)

    def so_far() -> Survey:
        cases = {}
        for role, name in CASE_NAMES.items():
            supplied = _together(lines[role], panels.as_loads(added[role]))
            if loaded[role] or supplied or role is LoadRole.DEAD:
                patterns = {one.name: 1.0 for one in loaded[role]}
                cases[role] = LoadCase(name, patterns, float(role is LoadRole.DEAD), supplied)
        on_floors = {role: pressures[role] + added[role] for role in CASE_NAMES}
        return Survey(GravityLoads(roles, cases), panels, rooms, snow, on_floors, spots, beside, given_snow, lacks_live)

    _state_self_weight(run, roles)
    found = so_far()
    if not lacks_live:
        k_u = run.parameters(run.rules["gravity.live-minimum"])["k_u"]
        short = _small_shortfall(run, panels, rooms.live > k_u * found.live, ~rooms.declared)
    elif run.settings.site and (short := panels.drawn).any():
        run.assume(say("The model has no live load, so its members are checked under the code's for each floor."))
    else:
        if any(area.kind is AreaKind.FLOOR for area in building.areas):
            run.doubt(NO_LIVE_LOAD, failures_stand=True)
        return found
    lacking = short * (rooms.live - found.pressure(LoadRole.LIVE))
    added[LoadRole.LIVE] += lacking * ~rooms.roof
    added[LoadRole.ROOF_LIVE] += (lacking - short * found.pressure(LoadRole.ROOF_LIVE)) * rooms.roof
    added[LoadRole.SNOW_DRIFT], given_snow = _further_snow(run, so_far())
    return so_far()


def _together(*parts: Loads) -> Loads:
    """Most roles have one part, or none."""
    kept = [one for one in parts if one is not NO_LOADS] or [NO_LOADS]
    return kept[0] if len(kept) == 1 else summed_loads((one, 1.0) for one in kept)


def _further_snow(run: Run, found: Survey) -> tuple[Floats, Flags]:
    """What must join the snow case for the roofs to carry their drifts; and the small roofs that lacked snow."""
    snow, k_u = found.snow, run.parameters(run.rules["gravity.snow-minimum"])["k_u"]
    lacking = snow.balanced > k_u * found.on_roof
    if not snow.known and lacking.any():
        return np.zeros(len(found.panels)), found.given_snow
    heaped = heaped_snow(run, found.panels, snow)
    short = _small_shortfall(run, found.panels, lacking, found.panels.drawn)
    role = LoadRole.SNOW if LoadRole.SNOW in found.loads.cases else LoadRole.ROOF_LIVE
    carried = found.pressure(LoadRole.LIVE) + found.pressure(role)
    further = np.maximum(snow.balanced + heaped - carried, 0) * (short | (heaped > 0))
    if (further * heaped).any():
        run.assume(say("Drifting snow, Sd, is added to the model's snow in the combinations."))
    return further, short


def _small_shortfall(run: Run, panels: Panels, short: Flags, eligible: Flags) -> Flags:
    """A ledge or a landing that lacks its load gets it from the code, and does not fail its storey."""
    building, small = run.building, np.zeros(len(panels), bool)
    limit = min(_SMALL, _SMALL_SHARE * np.bincount(panels.storey, panels.size, 1).max())
    for rows in panels.by_storey(short).values():
        small[rows] = panels.size[rows].sum() <= limit
    small &= eligible & panels.drawn
    if small.any():
        names = some([building.area_name(building.areas[area]) for area in panels.area[small].tolist()])
        run.assume(
            say("These small floors lack some of their live load or snow, and are given it: {names}.", names=names)
        )
    return small


def _state_self_weight(run: Run, roles: Mapping[str, LoadRole]) -> None:
    entered = sum(one.self_weight for one in run.building.patterns.values() if roles[one.name] in CASE_NAMES)
    if not isclose(entered, 1):
        run.assume(
            say("Self-weight is counted once, as dead load. The model counts it {times:g} times.", times=entered)
        )


def check_project(run: Run) -> None:
    """What needs no analysis: the project's own build-ups, and the names that it gives."""
    if run.settings.foundation is None:
        run.not_verified("foundations", say("Foundations and the soil under them."))
    scales = Scales(run)
    for name in run.settings.build_ups:
        with run.guard(run.rules["gravity.build-up"], [name]):
            scales.weigh(name)
    if run.project.building:
        run.not_verified(
            "floors", say("Point live loads on floors, guard rails, steel decks, and floors that are not drawn.")
        )
        if run.settings.patterns:
            _, faults = overruled(run)
            for fault in faults:
                run.skip(run.rules["gravity.pattern-roles"], [WHOLE_BUILDING], fault)
            apply(run, "gravity.pattern-roles", [] if faults else [WHOLE_BUILDING], n_unknown=len(faults))
