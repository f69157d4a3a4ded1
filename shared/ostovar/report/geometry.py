"""What a report keeps of the building's shape, so that figures and drawings are made from the report alone."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import cast

import numpy as np

from ostovar.arrays import ArrayRecord, Flags, Floats, Ints
from ostovar.model import outlines
from ostovar.model.building import NONE, AreaKind, Building, GridLine, Storey
from ostovar.model.materials import MaterialKind
from ostovar.model.outlines import Outline
from ostovar.model.shapes import Drawable, Shape

DECIMALS = 5
"""Of a metre or a radian."""


@dataclass(frozen=True)
class DrawnSection:
    name: str
    material: str
    material_kind: MaterialKind
    unit_weight: float
    shape: Shape | None
    """One of `ostovar.model.shapes` or `built_up`, with its dimensions. None where the input does not say."""
    depth: float
    width: float
    area: float

    @property
    def has_outline(self) -> bool:
        # Testing for the protocol would work out the shape's torsion constant, which is slow.
        return hasattr(type(self.shape), "outline")

    @cached_property
    def outline(self) -> Outline | None:
        """Across the width and up the depth, centred. The bounding box of a shape known only by its properties."""
        if self.has_outline:
            return cast(Drawable, self.shape).outline
        return outlines.rectangle(self.depth, self.width) if self.depth > 0 and self.width > 0 else None


@dataclass(frozen=True, eq=False)
class DrawnMembers(ArrayRecord):
    """Columns, beams and braces: one row each."""

    names: Sequence[str]
    """`<storey>/<label>`, as the checks name them."""
    storey: Ints
    kind: Ints
    """A `MemberKind`."""
    ends: Ints
    """(members, 2): joints I and J."""
    section: Ints
    angle: Floats
    releases: Flags
    """(members, 2, 6): P, V2, V3, T, M2, M3 at ends I and J."""
    end_offsets: Floats
    """(members, 2): from each joint to the face of the support."""

    def __len__(self) -> int:
        return len(self.names)


@dataclass(frozen=True)
class DrawnArea:
    """A floor, a wall or an opening."""

    name: str
    storey: int
    kind: AreaKind
    corners: Sequence[int]
    section: str = ""
    material_kind: MaterialKind | None = None
    action: str = ""
    """`one-way`, `two-way` or `shell`."""
    thickness: float = 0.0
    weight: float = 0.0
    """Per area."""
    angle: float = 0.0
    """Of a floor's span from x, anticlockwise."""
    parts: Sequence[str] = ()
    """The piers and spandrels, as the checks name them, that are cut from a wall."""
    ribs: Sequence[float] = ()
    """Under a floor's topping: their height, width and spacing."""


@dataclass(frozen=True, eq=False)
class DrawnSupports(ArrayRecord):
    names: Sequence[str]
    joints: Ints
    restraints: Flags
    """(supports, 6). None is set where only springs hold it."""


@dataclass(frozen=True, eq=False)
class Geometry(ArrayRecord):
    storeys: Sequence[Storey]
    """Bottom first, starting with the base."""
    grid: Sequence[GridLine]
    xyz: Floats
    """(joints, 3)."""
    members: DrawnMembers
    sections: Sequence[DrawnSection]
    areas: Sequence[DrawnArea]
    supports: DrawnSupports

    @cached_property
    def lines(self) -> Floats:
        """(members, 2, 3): where each member's ends are."""
        return self.xyz[self.members.ends]

    def outline(self, area: DrawnArea) -> Floats:
        """(corners, 3)."""
        return self.xyz[list(area.corners)]

    def surface(self, area: DrawnArea) -> float:
        return polygon_area(self.outline(area))

    def label(self, member: int) -> str:
        """A member's name without its storey."""
        return self.members.names[member].removeprefix(f"{self.storeys[self.members.storey[member]].name}/")


def geometry_of(building: Building, wall_parts: dict[str, Sequence[int]]) -> Geometry:
    members, real, held = building.members, building.select(), building.supports
    used, section = np.unique(members.section[real], return_inverse=True)
    parts: dict[int, list[str]] = {}
    for subject, walls in wall_parts.items():
        for wall in walls:
            parts.setdefault(int(wall), []).append(subject)
    return Geometry(
        storeys=building.storeys,
        grid=building.grid,
        xyz=building.joints.xyz.round(DECIMALS) + 0.0,
        members=DrawnMembers(
            names=building.member_names(real),
            storey=members.storey[real],
            kind=members.kind[real],
            ends=members.ends[real],
            section=section,
            angle=members.angle[real].round(DECIMALS),
            releases=members.releases[real],
            end_offsets=members.end_offsets[real].round(DECIMALS),
        ),
        sections=[_section(building, at) for at in used.tolist()],
        areas=[
            _area(building, at, parts.get(at, ())) for at, one in enumerate(building.areas) if one.kind != AreaKind.NULL
        ],
        supports=DrawnSupports(
            [building.support_name(joint) for joint in held.tolist()], held, building.joints.restraints[held]
        ),
    )


def _section(building: Building, at: int) -> DrawnSection:
    if at == NONE:
        return DrawnSection("", "", MaterialKind.OTHER, 0.0, None, 0.0, 0.0, 0.0)
    section = building.sections[at]
    material, shape = section.material, section.shape
    sizes = (shape.depth, shape.width, section.properties.A) if shape else (0.0, 0.0, 0.0)
    return DrawnSection(section.name, material.name, material.kind, material.unit_weight, shape, *map(float, sizes))


def _area(building: Building, at: int, parts: Sequence[str]) -> DrawnArea:
    area = building.areas[at]
    place = building.area_name(area), area.storey, area.kind, area.corners
    if (section := area.section) is None:
        return DrawnArea(*place)
    made_of, deck = section.material.kind if section.material else None, section.deck
    ribs = (deck.rib_height, deck.rib_width, deck.rib_spacing) if deck and deck.rib_height and deck.rib_spacing else ()
    return DrawnArea(
        *place, section.name, made_of, section.action, section.thickness, section.weight, area.angle, parts, ribs
    )


def polygon_area(corners: Floats) -> float:
    """Of (corners, 3) in one plane, which may lean."""
    return float(np.linalg.norm(np.cross(corners, np.roll(corners, -1, axis=0)).sum(axis=0))) / 2
