"""The supports of a model that steel columns stand on, and their reactions in the axes of their plates."""

from dataclasses import dataclass

import numpy as np

from ostovar.plugin import Building, DesignResponse, Flags, Floats, Ints, MaterialKind, MemberKind, Response
from ostovar_baseplate.demand.forces import BaseForces

_SQUARE = 0.02
"""A member whose direction has a smaller component along an axis is square to that axis."""
_NOISE = 1e-3
"""In N or N·m: a smaller reaction is the solver's rounding."""


@dataclass(frozen=True, eq=False)
class ColumnBases:
    """One row for each support. A pair of values runs along the plate's length, then along its width."""

    rows: Ints
    """Places in `Building.supports`."""
    columns: Ints
    axes: Floats
    """(bases, 2, 2): the plate's two directions in plan."""
    braced: Flags
    """(bases, 2): another member brings a force along this direction."""
    alone_in_bending: Flags
    """No other member brings a moment."""


def steel_columns_by_support(building: Building) -> dict[int, int]:
    """For each support that carries weight, by its place, the most upright steel column that starts from it."""
    joints, columns = building.joints, building.select(MemberKind.COLUMN, material=MaterialKind.STEEL)
    if not len(columns):
        return {}
    carries = joints.restraints[:, 2] | (joints.springs[:, 2] > 0)
    places = {joint: row for row, joint in enumerate(building.supports.tolist()) if carries[joint]}
    columns = columns[np.argsort(np.abs(building.axes[columns, 0, 2]), kind="stable")]
    pairs = zip(feet(building, columns).tolist(), columns.tolist(), strict=True)
    return dict(sorted({places[foot]: column for foot, column in pairs if foot in places}.items()))


def has_other_steel_bases(building: Building, described: Ints) -> bool:
    """Whether steel reaches a support outside these places, or a steel column stands on a concrete member."""
    ends = building.members.ends
    steel = building.select(MemberKind.COLUMN, MemberKind.BRACE, material=MaterialKind.STEEL)
    if not len(steel):
        return False
    columns = building.select(MemberKind.COLUMN, material=MaterialKind.STEEL)
    concrete = ends[building.select(material=MaterialKind.CONCRETE)]
    on_concrete = np.setdiff1d(np.intersect1d(feet(building, columns), concrete), building.supports)
    return bool(on_concrete.size or np.isin(feet(building, steel), np.delete(building.supports, described)).any())


def column_bases(building: Building, rows: Ints, columns: Ints) -> ColumnBases:
    depth = building.axes[columns, 1, :2]
    depth = depth / np.linalg.norm(depth, axis=1, keepdims=True)
    axes = np.stack((depth, depth[:, ::-1] * (-1, 1)), axis=1)

    members = building.select()
    meets = building.members.ends[members] == building.supports[rows, None, None]
    base, at, end = np.nonzero(meets & (members != columns[:, None])[:, :, None])
    others = members[at]
    slant, pinned = building.axes[others, 0, :2], building.members.releases[others, end, 4:]

    def any_at_base(flags: Flags) -> Flags:
        found = np.zeros((len(rows), *flags.shape[1:]), bool)
        np.logical_or.at(found, base, flags)
        return found

    return ColumnBases(
        rows,
        columns,
        axes,
        braced=any_at_base(np.abs(np.einsum("mij,mj->mi", axes[base], slant)) > _SQUARE),
        alone_in_bending=~any_at_base(~(pinned[:, 0] & pinned[:, 1])),
    )


def in_plate_axes(axes: Floats, reactions: Floats) -> Floats:
    """From global reactions, (bases, 6, cases), to P, the two shears, the two moments and the torsion."""
    # The moment in the plane of the length turns about the width.
    moments = (axes @ reactions[:, 3:5])[:, ::-1]
    return np.hstack((reactions[:, 2:3], axes @ reactions[:, :2], moments, reactions[:, 5:]))


def base_forces(bases: ColumnBases, response: DesignResponse) -> BaseForces:
    def turned(own: Response) -> Floats:
        """A spectrum's reactions are turned mode by mode: their peaks are no vector."""
        return in_plate_axes(bases.axes, own.reactions[bases.rows])[:, 1:5]

    signed, size = (part * response.concerns_supports[bases.rows, None] for part in response.split(turned))
    reactions = response.reactions[bases.rows]
    return BaseForces(
        P=cleaned(reactions[:, 2]),
        V=cleaned(np.abs(signed[:, :2]) + size[:, :2]),
        M=cleaned(np.abs(signed[:, 2:] + response.signs[[2, 1]] * size[:, 2:])),
        torsion=cleaned(np.abs(reactions[:, 5])),
    )


def cleaned(values: Floats) -> Floats:
    return np.where(np.abs(values) < _NOISE, 0.0, values)


def feet(building: Building, members: Ints) -> Ints:
    ends = building.members.ends[members]
    return np.where(building.joints.xyz[ends[:, 0], 2] <= building.joints.xyz[ends[:, 1], 2], ends[:, 0], ends[:, 1])
