"""The joints of a frame, and the beams' bars that meet in each."""

from dataclasses import dataclass, fields
from functools import cached_property

import numpy as np

from ostovar.plugin import NONE, AreaKind, Building, Flags, Floats, Ints, MaterialKind, MemberKind, Run
from ostovar_concrete.beam_ends import NO_BEAMS, BeamEnds
from ostovar_concrete.bracing import meetings
from ostovar_concrete.codes import code_of
from ostovar_concrete.columns.cage import Cages
from ostovar_concrete.columns.hinges import PROBABLE, yield_moments
from ostovar_concrete.columns.table import Columns
from ostovar_concrete.joints.lines import feet_and_tops, rows_above
from ostovar_concrete.members import dummies

TOP, BOTTOM = 0, 1
_ALONG = 0.7
"""A beam lies along the column's axis that it is within about 45° of. Its bars pull along both."""
_COVERS = 0.75
"""A beam this wide, as a share of the column's face, confines the joint."""


_AT_END = 0.3
"""A joint within the width of a column from a beam's end is that end's."""
_AT_SUPPORT, _MEMBERS_APART = 0.45, 1e3


@dataclass(frozen=True, eq=False)
class Seats:
    """Each end of a row of `BeamEnds` that is fixed in a joint."""

    row: Ints
    end: Ints
    slot: Ints
    """(seats, 2 directions): its place in a flattened array of (joints, directions, sides)."""
    share: Floats
    """(seats, 2 directions): of its pull."""

    def of(self, by_face: Floats) -> Floats:
        return by_face.reshape(-1, 2).take(2 * self.row + self.end, axis=0)

    def summed(self, count: int, by_face: Floats) -> Floats:
        slots, own = self.slot.ravel(), self.of(by_face)
        sums = [np.bincount(slots, (self.share * own[:, face, None]).ravel(), 4 * count) for face in (TOP, BOTTOM)]
        return np.array(sums, float).T.reshape(count, 2, 2, 2)

    def largest(self, count: int, values: Floats) -> Floats:
        found = np.zeros(4 * count)
        own = (self.share >= _ALONG) * (values[:, None] if values.ndim == 1 else values)
        np.maximum.at(found, self.slot.ravel(), own.ravel())
        return found.reshape(count, 2, 2)


@dataclass(frozen=True, eq=False)
class Framing:
    """Further axes are the direction (along the column's axis 2, then 3), the side, and the beam's face."""

    below: Ints
    """The row of the column that the joint is in."""
    above: Ints
    """The row of the one that carries on: the same where a beam meets it part way up, or NONE."""
    at_top: Flags
    turned: Flags
    """The column above has its axes the other way."""
    station: Floats
    H: Floats
    unknown: Flags
    """A beam whose bars are not known here is fixed to it."""
    designed: Flags
    seats: Seats
    f_c: Floats
    """The least of its beams', with which it is cast."""
    face: Floats
    """(joints, 2): the column's width across each direction."""
    width: Floats
    """(joints, 2, 2). Nil where there is no beam."""
    depth: Floats
    offset: Floats
    """Of the beam's axis from the column's."""
    f_y: Floats
    bars: BeamEnds

    def __len__(self) -> int:
        return len(self.below)

    @cached_property
    def d_b(self) -> Floats:
        return self.seats.largest(len(self), self.seats.of(self.bars.largest_bar).max(axis=1))

    @cached_property
    def s_b(self) -> Floats:
        """The least between a beam's bars."""
        return 1 / np.maximum(self.seats.largest(len(self), 1 / self.seats.of(self.bars.spacing).min(axis=1)), 1)

    @cached_property
    def area(self) -> Floats:
        """(joints, 2, 2, 2), like the forces and moments."""
        return self.seats.summed(len(self), self.bars.area)

    @cached_property
    def force(self) -> Floats:
        return self.seats.summed(len(self), self.bars.area * self.bars.f_y[:, None, None])

    @cached_property
    def M_n(self) -> Floats:
        return self.seats.summed(len(self), self.bars.M_n)

    @cached_property
    def M_pr(self) -> Floats:
        return self.seats.summed(len(self), self.bars.M_pr)

    @property
    def faced(self) -> Flags:
        """(joints, 2): wide beams cover both faces."""
        return np.asarray((self.width >= _COVERS * self.face[..., None] - 1e-6).all(axis=2))

    @staticmethod
    def swaying(by_face: Floats) -> Floats:
        """(joints, 2, senses of sway): the top of one side with the bottom of the other."""
        return by_face[..., TOP] + by_face[:, :, ::-1, BOTTOM]


def framing(run: Run, columns: Columns, cages: Cages, beams: BeamEnds | None = None) -> Framing:
    """`beams` stand in for the building's own, while those are being designed."""
    building, members = run.building, columns.members
    beam, joint, along, towards_J = _beams_at_joints(building)
    row, node, station = _joints_of(columns, joint)
    place, count = np.full(len(building.joints), NONE), len(node)
    place[node] = np.arange(count)
    meets = place[joint] != NONE
    beam, at, along, towards_J = beam[meets], place[joint[meets]], along[meets], towards_J[meets]

    if beams is None:
        of_concrete = count and len(building.select(MemberKind.BEAM, material=MaterialKind.CONCRETE))
        beams = run.need(BeamEnds) if of_concrete else NO_BEAMS
    bars = with_caged(run, columns, cages, beams)
    own, end = _ends_at(bars, beam, along, towards_J)
    known = own != NONE
    unknown = np.bincount(at[~known], minlength=count) > 0
    beam, own, end, at, towards_J = beam[known], own[known], end[known], at[known], towards_J[known]
    column = members.index[row[at]]

    axes = building.axes[column, 1:]
    cosine = np.einsum("bdx,bx->bd", axes, building.axes[beam, 0] * np.where(towards_J, 1, -1)[:, None])
    slot = 4 * at[:, None] + (0, 2) + (cosine < 0)
    seats = Seats(own, end, slot, np.where(np.abs(cosine) > 0.05, np.abs(cosine), 0))
    arms = _eccentricity(building, beam, (~towards_J).astype(np.intp), column)

    sizes = [(s.shape.depth, s.shape.width, s.material.fc) if s.shape else (0, 0, 0) for s in building.sections]
    depth, width, strength = np.array(sizes, float)[building.members.section[beam]].T
    f_c = np.full(count, np.inf)
    np.fmin.at(f_c, at, strength)
    _, top = feet_and_tops(columns).T
    at_top = node == top[row]
    above = np.where(at_top, rows_above(columns)[row], row)
    lengths = building.lengths[members.index]
    twist = np.einsum("jx,jx->j", *(building.axes[members.index[rows], 1] for rows in (row, above)))
    return Framing(
        row, above, at_top, np.abs(twist) < _ALONG, station,
        H=(lengths[row] + lengths[above] * (at_top & (above != NONE))) / 2,
        unknown=unknown,
        designed=np.bincount(at, bars.designed[own], count) > 0,
        seats=seats,
        f_c=f_c,
        face=columns.sides[row, ::-1],
        width=seats.largest(count, width),
        depth=seats.largest(count, depth),
        offset=seats.largest(count, np.abs(np.einsum("bdx,bx->bd", axes[:, ::-1], arms))),
        f_y=seats.largest(count, bars.f_y[own]),
        bars=bars,
    )  # fmt: skip


def _beams_at_joints(building: Building) -> tuple[Ints, Ints, Floats, Flags]:
    """Each beam, each joint that it is fixed to, its station there, and whether it leaves towards its end J.

    A beam that is drawn over a joint leaves it both ways.
    """
    beams = building.select(MemberKind.BEAM)
    beam, joint, at = meetings(building, beams[~dummies(building, beams)])
    length = building.lengths[beam]
    end = (at > length / 2).astype(np.intp)
    passing = (building.members.ends[beam, end] != joint) & (np.minimum(at, length - at) > _AT_END)
    fixed = np.flatnonzero(passing | ~building.members.releases[beam, end, 5])
    rows = np.concatenate((fixed, np.flatnonzero(passing)))
    towards_J = (end[rows] == 0) ^ (np.arange(len(rows)) >= len(fixed))
    return beam[rows], joint[rows], np.where(passing, at, end * length)[rows], towards_J


def _ends_at(bars: BeamEnds, beam: Ints, station: Floats, towards_J: Flags) -> tuple[Ints, Ints]:
    """The row and the end of `bars` that leave each of these places, or NONE."""
    if not len(bars.member):
        return np.full(len(beam), NONE), np.zeros(len(beam), np.intp)
    # Each member's stations lie on one line, far from those of the others and of its own other way.
    leaves = bars.station < bars.station[:, ::-1]
    keys = ((2 * bars.member[:, None] + leaves) * _MEMBERS_APART + bars.station).ravel()
    order, wanted = np.argsort(keys), (2 * beam + towards_J) * _MEMBERS_APART + station
    nearest = order[np.searchsorted((keys[order][1:] + keys[order][:-1]) / 2, wanted)]
    return np.where(np.abs(keys[nearest] - wanted) <= _AT_SUPPORT, nearest // 2, NONE), nearest % 2


def _joints_of(columns: Columns, framed: Ints) -> tuple[Ints, Ints, Floats]:
    """The row, the joint and its station, of each joint above a column's foot that has a beam."""
    members = columns.members
    upright = np.flatnonzero(members.of_kind(MemberKind.COLUMN) & ~members.dummy)
    member, joint, station = meetings(members.building, members.index[upright])
    row = np.searchsorted(members.index, member)
    kept = np.flatnonzero(np.isin(joint, framed) & (joint != feet_and_tops(columns)[row, 0]))
    kept = kept[np.unique(joint[kept], return_index=True)[1]]
    return row[kept], joint[kept], station[kept]


def with_caged(run: Run, columns: Columns, cages: Cages, beams: BeamEnds) -> BeamEnds:
    """With the beams that are checked as columns, after the others."""
    lying = columns.members.of_kind(MemberKind.BEAM)
    if not lying.any():
        return beams
    own, code, unloaded = cages[lying], code_of(run), np.zeros((2, lying.sum()))

    def everywhere(values: Floats) -> Floats:
        return np.broadcast_to(values[:, None, None], (len(values), 2, 2))

    length = run.building.lengths[columns.members.index[lying]]
    caged = BeamEnds(
        columns.members.index[lying],
        length[:, None] * (0, 1),
        length,
        everywhere(own.each(lambda cage: cage.area * (0.5 if cage.ring else cage.across[0] / cage.bars.count))),
        everywhere(own.each(lambda cage: cage.largest)),
        everywhere(own.each(lambda cage: min(cage.pitch))),
        own.strengths(code)["f_y"],
        everywhere(yield_moments(code, own, unloaded)[1, :, 0]),
        everywhere(yield_moments(code, own, unloaded, PROBABLE)[1, :, 0]),
        ~columns.given[lying],
    )
    return BeamEnds(*(np.concatenate([getattr(one, field.name) for one in (beams, caged)]) for field in fields(beams)))


def _eccentricity(building: Building, beam: Ints, end: Ints, column: Ints) -> Floats:
    arms = building.members.insertion
    return np.zeros((len(beam), 3)) if arms is None else arms[beam, end] - arms[column].mean(axis=1)


def flanges(building: Building, joints: Framing) -> Floats:
    """(joints, 2, 2): the area of both overhangs of a T, in the thickest floor with a corner at either of its ends."""
    beam, l_n = joints.bars.member[joints.seats.row], joints.bars.l_n[joints.seats.row]
    thickness = np.zeros(len(building.joints))
    for floor in (area for area in building.areas if area.kind is AreaKind.FLOOR and area.section):
        corners = list(floor.corners)
        thickness[corners] = np.maximum(thickness[corners], floor.section.thickness if floor.section else 0)
    h_f = thickness[building.members.ends[beam]].max(axis=1, initial=0)
    return joints.seats.largest(len(joints), 2 * np.minimum(8 * h_f, l_n / 8) * h_f)
