"""What each floor is used for and made of, and the loads that the code gives for that."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from ostovar.plugin import Building, Flags, Floats, Ints, MissingData, NamedLoad, Partitions, Room, Run
from ostovar_gravity.applying import apply
from ostovar_gravity.build_ups import Scales
from ostovar_gravity.naming import find
from ostovar_gravity.panels import Panels
from ostovar_gravity.text import say

ROOF_USES = ("roof", "light-roof")
_OPEN_USES = (*ROOF_USES, "roof-garden")
_FLOOR_DEPTH = 0.4


@dataclass(frozen=True, eq=False)
class Rooms:
    """By panel."""

    use: np.ndarray
    declared: Flags
    """Its use was given, and is not just the least of the building's."""
    live: Floats
    reducible: Flags
    dead: Floats
    """The whole weight of its build-up, and zero without one."""
    finishes: Floats
    """The same, less what the floor itself weighs."""
    dead_partitions: Floats
    live_partitions: Floats
    faults: list[MissingData]

    @cached_property
    def roof(self) -> Flags:
        return np.isin(self.use, ROOF_USES)


def find_rooms(run: Run, scales: Scales, panels: Panels) -> Rooms:
    """A name that is not known leaves its load out, and is listed in `faults`."""
    count = len(panels)
    use = np.where(panels.roof, "roof", run.tables["least_use"][run.settings.use]).astype(object)
    declared, faults = np.zeros(count, bool), list[MissingData]()
    dead, finishes, dead_partitions, live_partitions = np.zeros((4, count))
    for number, (chosen, entry) in enumerate(_entries(run, panels, faults), start=1):
        if entry.use:
            use[chosen], declared[chosen] = entry.use, True
        try:
            if entry.build_up:
                dead[chosen], finishes[chosen] = _build_up(run, scales, entry.build_up, panels.own_weight[chosen])
            if walls := entry.partition_walls:
                for storey, rows in panels.by_storey(chosen).items():
                    subject, area = f"{run.building.storeys[storey].name}/{number}", float(panels.size[rows].sum())
                    dead_partitions[rows], live_partitions[rows] = _partitions(
                        run, scales, subject, walls, storey, area
                    )
        except MissingData as fault:
            faults.append(fault)
    live = _live_loads(run, panels, use)
    reducible = np.isin(use, [name for name, row in run.tables["live_loads"].items() if row["reducible"]])
    return Rooms(use, declared, live, reducible, dead, finishes, dead_partitions, live_partitions, faults)


def storey_above(building: Building, storey: int) -> float:
    """Its height; on the roof, that of the storey below."""
    return building.storeys[min(storey + 1, len(building.storeys) - 1)].height


def _entries(run: Run, panels: Panels, faults: list[MissingData]) -> Iterator[tuple[Flags, NamedLoad | Room]]:
    for named in run.building.named_loads or ():
        if named.areas:
            yield np.isin(panels.area, named.areas), named
    for room in run.settings.rooms:
        try:
            yield _floors_of(run.building, panels, room), room
        except MissingData as fault:
            faults.append(fault)


def _floors_of(building: Building, panels: Panels, room: Room) -> Flags:
    names = [storey.name for storey in building.storeys]
    storeys = [names.index(find(name, names, "rooms")) for name in room.storeys]
    chosen = np.isin(panels.storey, storeys) if storeys else np.ones(len(panels), bool)
    if room.floors:
        labels = np.array(
            [building.areas[a].label if ok else "" for a, ok in zip(panels.area, panels.drawn, strict=True)]
        )
        known = dict.fromkeys(labels[chosen & panels.drawn].tolist())
        return np.asarray(chosen & np.isin(labels, [find(label, known, "rooms") for label in room.floors]))
    narrowed = chosen & (panels.roof == (room.use in _OPEN_USES))
    # Storeys that are all roof, named for a playground or a build-up, mean that roof.
    return narrowed if narrowed.any() or not storeys else chosen


def _build_up(run: Run, scales: Scales, name: str, own: Floats) -> tuple[float, Floats]:
    weight = scales.weigh(name)
    weights, which = np.unique(own, return_inverse=True)
    subjects = [f"{name} ({one / 1e3:.3g} kN/m2)" for one in weights]
    found = apply(run, "gravity.applied-dead-load", subjects, q_b=weight.whole, q_s=weight.structure, q_own=weights)
    return weight.whole, found.values["q_D"][which]


def _partitions(run: Run, scales: Scales, subject: str, walls: Partitions, storey: int, area: float) -> Floats:
    """The parts that are dead load and live load."""
    if walls.length is None:
        run.assume(say("Partitions with no `length` weigh the code's minimum."))
    values = apply(
        run, "gravity.partition-load", [subject], q_b=scales.weigh(walls.build_up).whole, l_w=walls.length or 0.0,
        A_f=area, h_w=walls.height or storey_above(run.building, storey),
    ).values  # fmt: skip
    live = values["q_pL"][0] if "q_pL" in values else 0.0
    return np.array([values["q_p"][0] - live, live])


def _live_loads(run: Run, panels: Panels, use: np.ndarray) -> Floats:
    live = np.zeros(len(panels))
    for name in dict.fromkeys(use[use != "balcony"].tolist()):
        rows, listed = use == name, run.tables["live_loads"][name]
        heights = [storey_above(run.building, storey) - _FLOOR_DEPTH for storey in panels.by_storey(rows)]
        shelves = max(heights) if listed["per_metre"] else 0.0
        found = apply(run, "gravity.live-load", [name], L_t=listed["load"], L_h=listed["per_metre"], n_h=shelves)
        live[rows] = found.values["L_0"][0]
    if (use == "plant-room").any():
        run.assume(say("A plant room carries a boiler room's usual load. Enter more if its equipment weighs more."))
    for storey, rows in panels.by_storey(use == "balcony").items():
        served = _served(run, panels, live, rows)
        found = apply(run, "gravity.balcony-load", [run.building.storeys[storey].name], L_room=served)
        live[rows] = found.values["L_0"][0]
    return live


def _served(run: Run, panels: Panels, live: Floats, balconies: Ints) -> float:
    """The heaviest live load of the rooms beside these balconies."""
    beside = shapely.dwithin(panels.plan, shapely.union_all(panels.plan[balconies]), 0.1)
    least = run.tables["live_loads"][run.tables["least_use"][run.settings.use]]["load"]
    return float(live[beside & (panels.storey == panels.storey[balconies[0]])].max(initial=least))
