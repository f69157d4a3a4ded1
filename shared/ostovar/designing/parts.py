"""The members and walls of a building in one row of numbers, and what the plugins offer for them."""

from collections.abc import Iterable
from functools import cached_property

import numpy as np

from ostovar.arrays import Flags, Floats, Ints
from ostovar.model.building import Building, MemberKind
from ostovar.model.design_options import Kept, Limit
from ostovar.report.geometry import polygon_area
from ostovar.rules.offers import Candidate, Offer, Sizing

_KINDS = {MemberKind.COLUMN: "columns", MemberKind.BEAM: "beams", MemberKind.BRACE: "braces", MemberKind.NULL: ""}


class Parts:
    """The members keep their numbers, and the areas follow them."""

    def __init__(self, building: Building) -> None:
        self.building, self.first_area = building, len(building.members)
        self.names = [*building.member_names(np.arange(self.first_area)), *map(building.area_name, building.areas)]
        self.kinds = [_KINDS[MemberKind(kind)] for kind in building.members.kind] + ["walls"] * len(building.areas)
        self.storeys = [*building.members.storey.tolist(), *(area.storey for area in building.areas)]
        self.member_named = {name: part for part, name in enumerate(self.names[: self.first_area])}

    def __len__(self) -> int:
        return len(self.names)

    def numbers(self, own: Ints, walls: bool) -> Ints:
        """From a plugin's indices of members or of areas."""
        return own + self.first_area * walls

    def own(self, parts: Ints) -> Ints:
        """The other way."""
        return parts - self.first_area * (parts >= self.first_area)

    def sizings(self, offers: Iterable[Offer]) -> dict[int, Sizing]:
        """By part. Of two offers for one, the first holds."""
        found = [one for one in offers if isinstance(one, Sizing)]
        return {part: one for one in reversed(found) for part in self.numbers(one.parts, one.walls).tolist()}

    def present(self, sizings: dict[int, Sizing]) -> dict[int, Candidate]:
        """Parts with the same section share a candidate."""
        building, made, found = self.building, dict[object, Candidate](), {}
        for part, sizing in sorted(sizings.items()):
            own = part - self.first_area * sizing.walls
            section = building.areas[own].section if sizing.walls else int(building.members.section[own])
            key = (id(sizing), id(sizing.candidates(own)), section)
            found[part] = made[key] = made.get(key) or sizing.present(own)
        return found

    def selected(self, entry: Kept | Limit) -> Flags:
        building = self.building
        among = [entry.among(building, np.arange(self.first_area)), entry.among_areas(building, building.areas)]
        return np.asarray(np.concatenate(among) & (np.isin(self.kinds, entry.kind) if entry.kind else True))

    @cached_property
    def extents(self) -> Floats:
        """A column's or brace's length, a beam's clear length, a wall's area."""
        building = self.building
        clear = building.lengths - building.members.end_offsets.sum(axis=1) * (building.members.kind == MemberKind.BEAM)
        surfaces = [polygon_area(building.joints.xyz[list(area.corners)]) for area in building.areas]
        return np.concatenate([clear, surfaces])
