"""A building as its input defines it, before any meshing. Immutable, SI, global axes with z up."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import IntEnum, StrEnum
from functools import cached_property

import numpy as np

from ostovar.arrays import ArrayRecord, Flags, Floats, Ints
from ostovar.model.axes import local_axes
from ostovar.model.cases import ModelCases
from ostovar.model.design import DesignSettings
from ostovar.model.gravity import NamedLoad
from ostovar.model.loads import LoadPattern, MassSource
from ostovar.model.materials import MaterialKind
from ostovar.model.notes import Gap, Notice
from ostovar.model.sections import AreaAction, AreaSection, Section

NONE = -1
"""In an array of indices: no section, no diaphragm."""


@dataclass(frozen=True)
class Storey:
    """A level and what stands under it. Storey 0 is the base, with no height."""

    name: str
    elevation: float
    height: float


@dataclass(frozen=True)
class GridLine:
    """An endless line in plan, which only labels drawings."""

    name: str
    x: float
    y: float
    angle: float
    """From x, anticlockwise, in radians."""


@dataclass(frozen=True)
class Diaphragm:
    """One name on several storeys makes one constraint per level."""

    name: str
    rigid: bool = True


@dataclass(frozen=True)
class PanelZone:
    """A beam-column joint that deforms in shear, in the column's major or minor plane."""

    major: bool = True
    minor: bool = True
    doubler: float = 0.0
    """The thickness added to the column's web."""
    rigid_offsets: bool = False


@dataclass(frozen=True, eq=False)
class Joints(ArrayRecord):
    """Coincident points are one joint. Freedoms run ux, uy, uz, rx, ry, rz."""

    labels: tuple[str, ...]
    storey: Ints
    xyz: Floats
    restraints: Flags
    springs: Floats
    added_mass: Floats
    diaphragm: Ints
    """Index into `Building.diaphragms`, from the joint's own assignment or that of a floor at whose corner it is."""
    disconnected: Flags
    """Kept out of every diaphragm, even that of a floor it lies in."""
    panel_zones: Mapping[int, PanelZone] = field(default_factory=dict)

    def __len__(self) -> int:
        return len(self.labels)


class MemberKind(IntEnum):
    COLUMN = 0
    BEAM = 1
    BRACE = 2
    NULL = 3
    """A line with no section. It has no stiffness or weight, but its loads count."""


class Modifier(IntEnum):
    """The columns of `Members.modifiers`."""

    A = 0
    AS2 = 1
    AS3 = 2
    J = 3
    I22 = 4
    I33 = 5
    MASS = 6
    WEIGHT = 7


@dataclass(frozen=True, eq=False)
class Members(ArrayRecord):
    """Columns, beams, braces and null lines: one row each."""

    labels: tuple[str, ...]
    storey: Ints
    kind: Ints
    ends: Ints
    """(members, 2): joints I and J."""
    section: Ints
    angle: Floats
    """Turn of axes 2 and 3 about axis 1, in radians."""
    releases: Flags
    """(members, 2, 6): P, V2, V3, T, M2, M3 at ends I and J."""
    modifiers: Floats
    """(members, 8): the section's times the member's own."""
    end_offsets: Floats
    """(members, 2): from each joint to the face of the support. Automatic ones are already worked out."""
    rigid_zone: Floats
    """The share of each end offset that is rigid."""
    weighs_clear_length: Flags
    """Self-weight and mass leave out the end offsets."""
    design_overrides: Mapping[int, Mapping[str, float]] = field(default_factory=dict)
    """By member, any of `unbraced_major`, `unbraced_minor`, `unbraced_ltb` (shares of length), `K_major`, `K_minor`,
    `Cb`, `Cm_major` and `Cm_minor`."""
    insertion: Floats | None = None
    """(members, 2, 3): the rigid arms from joints I and J to the member's centroid. None where there are none."""
    crosses_freely: Flags | None = None
    """Not joined to a member that crosses it between the ends of both."""

    def __len__(self) -> int:
        return len(self.labels)


class AreaKind(StrEnum):
    FLOOR = "floor"
    WALL = "wall"
    OPENING = "opening"
    NULL = "null"


@dataclass(frozen=True)
class Area:
    label: str
    storey: int
    kind: AreaKind
    corners: tuple[int, ...]
    section: AreaSection | None = None
    angle: float = 0.0
    """Of a floor's span from global x, anticlockwise seen from above, in radians."""
    diaphragm: int = NONE
    pier: str | None = None
    spandrel: str | None = None
    springs: tuple[float, float, float] = (0.0, 0.0, 0.0)
    """Stiffness per area along its axes 1, 2 and 3."""
    edge_restraints: bool = False
    """A slab's edge gets the restraints that both its ends have. A wall's base always does."""

    @property
    def is_shell(self) -> bool:
        """Whether it is meshed: every wall, and a slab that bends."""
        own = self.section
        if own is None or own.material is None or own.material.E <= 0 or own.thickness <= 0:
            return False
        return self.kind == AreaKind.WALL or (self.kind == AreaKind.FLOOR and own.action == AreaAction.SHELL)


@dataclass(frozen=True, eq=False)
class Building:
    storeys: tuple[Storey, ...]
    """Bottom first, starting with the base."""
    joints: Joints
    members: Members
    sections: tuple[Section, ...]
    areas: tuple[Area, ...] = ()
    diaphragms: tuple[Diaphragm, ...] = ()
    patterns: Mapping[str, LoadPattern] = field(default_factory=dict)
    mass_source: MassSource = field(default_factory=MassSource)
    p_delta: Mapping[str, float] = field(default_factory=dict)
    """The model's own P-delta load, as factors on patterns. Empty when it is off."""
    active: tuple[bool, ...] = (True,) * 6
    """The freedoms that take part. A plane model holds the others everywhere."""
    mode_count: int = 12
    gaps: tuple[Gap, ...] = ()
    notices: tuple[Notice, ...] = ()
    cases: ModelCases = field(default_factory=ModelCases)
    named_loads: tuple[NamedLoad, ...] | None = None
    """Loads that the code is to supply, beside the patterns. None for a model that must bring all its own."""
    design: DesignSettings | None = None
    """None for a building that did not come from ETABS."""
    grid: tuple[GridLine, ...] = ()

    @property
    def height(self) -> float:
        return self.storeys[-1].elevation - self.storeys[0].elevation

    @property
    def counts(self) -> dict[str, int]:
        members = np.bincount(self.members.kind, minlength=len(MemberKind)).tolist()
        areas = [area.kind for area in self.areas]
        return {
            "columns": members[MemberKind.COLUMN],
            "beams": members[MemberKind.BEAM],
            "braces": members[MemberKind.BRACE],
            "floors": areas.count(AreaKind.FLOOR),
            "walls": areas.count(AreaKind.WALL),
        }

    @cached_property
    def lengths(self) -> Floats:
        """Of each member, joint to joint."""
        lengths: Floats = np.linalg.norm(self._spans, axis=1)
        lengths.flags.writeable = False
        return lengths

    @cached_property
    def axes(self) -> Floats:
        """(members, 3, 3): each member's local axes 1, 2 and 3 as rows."""
        axes = local_axes(self._spans, self.members.angle)
        axes.flags.writeable = False
        return axes

    @cached_property
    def area_modifiers(self) -> Floats:
        """(areas, 8): on f11, f22, f12, m11, m22, m12, v13 and v23."""
        table = np.array([area.section.modifiers if area.section else (1.0,) * 8 for area in self.areas]).reshape(-1, 8)
        table.flags.writeable = False
        return table

    @cached_property
    def supports(self) -> Ints:
        """The joints that have a restraint or a spring, and the corners of areas on springs."""
        held = np.asarray(self.joints.restraints.any(axis=1) | self.joints.springs.any(axis=1))
        held[[corner for area in self.areas if any(area.springs) for corner in area.corners]] = True
        return np.flatnonzero(held)

    def select(self, *kinds: MemberKind, material: MaterialKind | None = None) -> Ints:
        """The members of these kinds (with none named, all but null lines), and of this material if one is named."""
        wanted = [kind in kinds if kinds else kind != MemberKind.NULL for kind in MemberKind]
        chosen = np.array(wanted)[self.members.kind]
        if material is not None:
            # The last entry serves the members with no section.
            made_of_it = [*(section.material.kind == material for section in self.sections), False]
            chosen &= np.array(made_of_it)[self.members.section]
        return np.flatnonzero(chosen)

    def directions(self, members: Ints) -> Ints:
        """0 for each member that runs more along x in plan, and 1 for y."""
        return np.asarray(np.abs(self.axes[members, 0, :2]).argmax(axis=1))

    def member_names(self, members: Ints) -> list[str]:
        """`<storey>/<label>`, as ETABS names them."""
        return [self._member_names[member] for member in members.tolist()]

    def area_name(self, area: Area) -> str:
        return f"{self.storeys[area.storey].name}/{area.label}"

    def support_name(self, joint: int) -> str:
        """The point's label at the base, `<storey>/<label>` above it."""
        storey, label = self.joints.storey[joint], self.joints.labels[joint]
        return f"{self.storeys[storey].name}/{label}" if storey else label

    @cached_property
    def _member_names(self) -> list[str]:
        pairs = zip(self.members.storey.tolist(), self.members.labels, strict=True)
        return [f"{self.storeys[storey].name}/{label}" for storey, label in pairs]

    @property
    def _spans(self) -> Floats:
        spans: Floats = self.joints.xyz[self.members.ends[:, 1]] - self.joints.xyz[self.members.ends[:, 0]]
        return spans
