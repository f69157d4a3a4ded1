"""What plugins hand each other. They share these types, and so need not import each other."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from enum import StrEnum

import numpy as np
import shapely

from ostovar.analysis import Variant
from ostovar.arrays import ArrayRecord, Flags, Floats, Ints
from ostovar.model.building import Building
from ostovar.model.loads import AreaLoads, Axis, JointLoads, LineLoads, LoadCase, Loads, PointLoads


class LoadRole(StrEnum):
    """What a load pattern is, to the code."""

    DEAD = "dead"
    LIVE = "live"
    PARTITION = "partition"
    """Live load in combinations, but wholly in the seismic weight."""
    ROOF_LIVE = "roof-live"
    SNOW = "snow"
    SNOW_DRIFT = "snow-drift"
    """What Ostovar adds to the snow beside steps and parapets. It is not in the seismic weight."""
    MASS_ONLY = "mass-only"
    SOIL = "soil"
    WIND = "wind"
    EARTHQUAKE = "earthquake"
    VERTICAL_EARTHQUAKE = "vertical-earthquake"
    UNUSED = "unused"


@dataclass(frozen=True, eq=False)
class GravityLoads:
    roles: Mapping[str, LoadRole]
    """Of every pattern."""
    cases: Mapping[LoadRole, LoadCase]
    """One for each role that carries load. The dead case is always there, with the self-weight once.

    A case holds the model's patterns, and in its `loads` what the code supplies.
    """

    def factored(self, name: str, factors: Mapping[LoadRole, float]) -> LoadCase:
        """One case that is the sum of these roles' patterns and self-weight. A role with no load adds nothing."""
        parts = [(self.cases[role], factor) for role, factor in factors.items() if role in self.cases and factor]
        patterns = {pattern: factor * own for case, factor in parts for pattern, own in case.patterns.items()}
        supplied = summed_loads((case.loads, factor) for case, factor in parts)
        return LoadCase(name, patterns, sum(factor * case.self_weight for case, factor in parts), supplied)


def summed_loads(parts: Iterable[tuple[Loads, float]]) -> Loads:
    """All these loads at once, each times its factor."""
    kept = [(loads, factor) for loads, factor in parts if loads]
    if not kept:
        return Loads()

    def joined(kind: str, *places: str, size: str) -> dict[str, np.ndarray]:
        records = [(getattr(loads, kind), factor) for loads, factor in kept]
        columns = {name: np.concatenate([getattr(record, name) for record, _ in records]) for name in places}
        return columns | {size: np.concatenate([factor * getattr(record, size) for record, factor in records])}

    return Loads(
        JointLoads(**joined("joints", "joint", size="force")),
        LineLoads(**joined("lines", "member", "reach", size="intensity")),
        PointLoads(**joined("points", "member", "at", size="force")),
        AreaLoads(**joined("areas", "area", size="pressure")),
    )


@dataclass(frozen=True, eq=False)
class SeismicWeight:
    shares: Mapping[LoadRole, float]
    """Of each role's load that is in it."""
    storeys: Ints
    """The levels that have weight, as indices into `Building.storeys`."""
    weights: Floats


@dataclass(frozen=True, eq=False)
class SpanLoads(ArrayRecord):
    """The unfactored load that beams carry between their supports, as downward point loads: one row each."""

    member: Ints
    at: Floats
    """Fraction of the joint-to-joint length from end I."""
    dead: Floats
    live: Floats
    span: Floats
    """The length of the whole span that the load stands on."""
    on_cantilever: Flags
    sag: Floats
    """The deflection there under the dead load, from the line between the span's supports."""


@dataclass(frozen=True, eq=False)
class CompositeBeams:
    """Steel beams that act with their slab. The plugin that gives this answers for their deflection."""

    members: Ints


@dataclass(frozen=True, eq=False)
class Situation:
    """A part of the structure that must carry a share of the earthquake alone. Gravity acts on the whole structure."""

    name: str
    share: float
    cases: frozenset[LoadCase]
    """The horizontal earthquake: these take the share, and act on the part."""
    leading: frozenset[LoadCase]
    """It concerns the combinations in which one of these has the largest factor among `cases`."""
    stiffness: Floats
    """Factors on the members' modifiers, which take the rest of the structure away."""
    area_stiffness: Floats
    members: Ints
    """Those that are checked in it."""
    walls: Ints

    def variant(self, building: Building, whole: Variant) -> Variant:
        members = building.members.modifiers if whole.modifiers is None else whole.modifiers
        areas = building.area_modifiers if whole.area_modifiers is None else whole.area_modifiers
        name = f"{whole.name}, {self.name}"
        return Variant(name, members * self.stiffness, whole.p_delta, areas * self.area_stiffness)


@dataclass(frozen=True, eq=False)
class Earthquake:
    """The earthquake for member design, at the level that the code set's combinations expect."""

    horizontal: tuple[Mapping[LoadCase, float], ...]
    """Each is one term E of a combination: its signs, 100-30 parts and redundancy factor are in the factors."""
    vertical_share: float = 0.0
    """The vertical earthquake on the whole structure, as a share of the dead load."""
    vertical: LoadCase | None = None
    """A further vertical earthquake on some members, acting down."""
    amplified: tuple[Mapping[LoadCase, float], ...] = ()
    """As `horizontal`, with the overstrength factor in place of the redundancy factor. Empty when it is not known."""
    situations: tuple[Situation, ...] = ()
    """`Run.response` adds them to the combinations of `horizontal`."""
    inelastic: float = 5.5
    """The inelastic displacement over the elastic one under `horizontal`. By default, the largest of any system."""


@dataclass(frozen=True, eq=False)
class DiaphragmLoad:
    """The earthquake along one axis, with one floor's force raised to what the code asks of its diaphragm."""

    storey: int
    axis: Axis
    case: LoadCase
    tie_factor: float
    """On the forces between the floor and the walls or frames."""


@dataclass(frozen=True, eq=False)
class DiaphragmLoads:
    """At the level of `Earthquake.horizontal`, without the redundancy factor."""

    loads: tuple[DiaphragmLoad, ...]


@dataclass(frozen=True, eq=False)
class FoundationBody:
    """The foundation that a project describes, taken as one."""

    corners: Floats
    """(corners, 2), of all its parts in plan."""
    weight: float
    """With the fill on it."""
    centre: Floats
    """Of that weight, in plan."""
    underside: float
    """The elevation of its lowest part."""


@dataclass(frozen=True, eq=False)
class FoundationSeats:
    """The concrete that the described foundation has under the supports."""

    by_support: Mapping[int, Mapping[float, shapely.Geometry]]
    """By place in `Building.supports`, then by the depth of each part under it: the plan of all that is as deep."""


@dataclass(frozen=True, eq=False)
class DesignModel:
    """The stiffness that members' strength is checked with."""

    variant: Variant
    first_order: Variant | None = None
    """With concrete cracked as the code says, site or no site, and no P-delta: for deflections."""


class Purpose(StrEnum):
    """docs/gravity.md gives each one's combinations in each edition."""

    STRENGTH = "strength"
    SERVICE = "service"
    AMPLIFIED = "amplified"
    """The seismic strength combinations, with the earthquake amplified by the overstrength factor."""
    ALLOWABLE = "allowable"
    """For allowable stress design, and for soil pressure."""
    ALLOWABLE_AMPLIFIED = "allowable-amplified"
    LIMIT_STATE = "limit-state"
    """They go with factors on materials, never with factors on strength."""
    STRENGTH_VERTICAL = "strength-vertical"
    """With the vertical earthquake, where an edition keeps it out of the others. Each is for its `members` alone."""
    ALLOWABLE_VERTICAL = "allowable-vertical"


WITH_VERTICAL = {Purpose.STRENGTH: Purpose.STRENGTH_VERTICAL, Purpose.ALLOWABLE: Purpose.ALLOWABLE_VERTICAL}


@dataclass(frozen=True, eq=False)
class Combination:
    name: str
    factors: Mapping[LoadCase, float]
    seismic: bool = False
    wind: bool = False
    stress_increase: float = 1.0
    """The factor on allowable stresses that goes with it."""
    members: Ints | None = None
    """Those that it is meant for. None for all."""
    situation: Situation | None = None
    """Set on those that `Run.response` derives for one."""
