"""Beams as they are built: spans from support to support, however the model cuts or joins them."""

from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations, pairwise

import numpy as np

from ostovar.plugin import Building, Flags, Floats, Ints, SpanLoads
from ostovar_concrete.beams.rows import HAIR, Array, Rows, at_ends, outer_ends, over
from ostovar_concrete.beams.surroundings import columns_at, girders_at, walls_at

_IN_LINE = np.cos(np.radians(30))
_MOMENTS = (4, 5)
_ONE_SUPPORT = 0.4
"""Supports that are nearer together than this, in metres, are one."""
_SHORTEST = 0.2
"""The share of a span that stays clear, however wide its supports."""


@dataclass(frozen=True, eq=False)
class Spans(Rows):
    """A piece is the part of one member in one span. Arrays of two columns are about the span's left and right ends."""

    member: Ints
    extent: Floats
    """The piece's own left and right ends, in metres from the member's joint I."""
    number: Ints
    """Of the span among those of the member, from 1 at the left."""
    opens: Flags
    origin: Floats
    """How far the piece's left end is from the span's left face."""
    l_n: Floats
    inset: Floats
    """From the support's centre to its face."""
    points: Floats
    """(pieces, 2, 3): the supports' centres."""
    unheld: Flags
    """Under gravity, the end hangs on the span."""
    free: Flags
    """It does, and has no column under it."""
    hinged: Flags
    continuous: Flags
    """Another span follows in line."""
    on_column: Flags
    on_wall: Flags
    """In the wall's own plane."""
    propped: Flags
    """The reaction pushes on the beam from below."""
    support_length: Floats
    """Along the beam, of a column, or of a girder or wall that crosses it; else zero."""
    support_width: Floats
    offset: Floats
    """Of the beam's axis from the column's."""
    embedded: Flags
    """The span lies in a wall, or along its top."""

    @cached_property
    def sense(self) -> Floats:
        """1 where the member is drawn from left to right, else -1."""
        return np.where(self.extent[:, 1] >= self.extent[:, 0], 1.0, -1.0)

    @cached_property
    def cantilever(self) -> Flags:
        return np.asarray(self.free.any(axis=1))

    @cached_property
    def rigid(self) -> Flags:
        """The ends at which sway bends the beam against a column or a wall."""
        return (self.on_column | self.on_wall) & ~self.hinged & ~(self.cantilever | self.embedded)[:, None]

    @cached_property
    def in_frame(self) -> Flags:
        """A secondary beam or a cantilever is not."""
        return np.asarray((self.rigid & self.on_column).any(axis=1) | self.rigid.all(axis=1))

    def place_of(self, stations: Floats) -> Floats:
        """From metres along the member, (pieces, n), to metres from the left face."""
        return self.origin[:, None] + self.sense[:, None] * (stations - self.extent[:, :1])

    def station_of(self, x: Floats) -> Floats:
        station = self.extent[:, 0] + self.sense * (x - self.origin)
        return np.asarray(station.clip(self.extent.min(axis=1), self.extent.max(axis=1)).round(9))


def find_spans(building: Building, members: Ints, stations: Floats, loads: SpanLoads | None) -> Spans:
    """`stations` are those of the gravity analysis. A point of a beam that `loads` does not list is a support."""
    lengths = building.lengths[members, None]
    points = np.hstack((0 * lengths, stations, lengths))
    held, hanging = _held(members, points / lengths, loads)
    order, sense, starts_line = _chained(building, members)

    cuts = _cuts(building, members, points, held)
    pieces = [
        (row, *extent, number)
        for row, forward in zip(order.tolist(), sense.tolist(), strict=True)
        for edges in [[0.0, *cuts.get(row, ()), float(lengths[row, 0])][::forward]]
        for number, extent in enumerate(pairwise(edges), 1)
    ]
    table = np.array(pieces)
    row, extent, number = table[:, 0].astype(np.intp), table[:, 1:3], table[:, 3].astype(np.intp)
    member, length = members[row], abs(extent[:, 1] - extent[:, 0])
    line_opens = starts_line[row] & (number == 1)
    at_joint, joint = (extent == 0) | (extent == lengths[row]), (extent > 0).astype(np.intp)
    line_ends = outer_ends(line_opens)

    axis = building.axes[member, 0]
    own_points = building.joints.xyz[building.members.ends[member, :1]] + extent[..., None] * axis[:, None]
    heading = level(own_points[:, 1] - own_points[:, 0])
    centres, outward = own_points.reshape(-1, 3), np.stack((heading, -heading), axis=1).reshape(-1, 3)
    insertion = building.members.insertion
    shifts = 0 * centres if insertion is None else insertion[member[:, None], joint].reshape(-1, 3)
    column = columns_at(building, centres, shifts, outward)
    in_wall, cross_wall = walls_at(building, centres, outward)
    support = column.length.copy()
    if (bare := support == 0).any():
        support[bare] = np.maximum(cross_wall[bare], girders_at(building, members, centres[bare], outward[bare]))

    # A column under a beam makes a frame of it, even where gravity leaves that column idle.
    on_post = column.below[::2] & (column.face[::2] > 0)
    opens = line_opens | _apart(~at_joint[:, 0] | held[row, -joint[:, 0]] | on_post, line_opens, length)

    def ends(values: Array) -> Array:
        return at_ends(opens, values.reshape(-1, 2))

    sideways = np.take(_MOMENTS, ~is_turned(building, member))[:, None]
    unheld = ends(line_ends & hanging[row[:, None], -joint])
    free = unheld & ~ends(column.below)
    on_column, on_wall = (ends(column.length) > 0) & ~free, ends(in_wall) & ~free
    offsets = ends(at_joint * building.members.end_offsets[member[:, None], joint])
    inset, total = np.maximum(offsets, on_column * ends(column.face)), over(opens, np.add, length)
    inset *= np.minimum(1, (1 - _SHORTEST) * total / np.maximum(inset.sum(axis=1), HAIR))[:, None]
    before = np.cumsum(length) - length
    return Spans(
        member, extent, number, opens,
        origin=before - over(opens, np.minimum, before) - inset[:, 0],
        l_n=total - inset.sum(axis=1),
        inset=inset,
        points=at_ends(opens, own_points),
        unheld=unheld,
        free=free,
        hinged=ends(at_joint & building.members.releases[member[:, None], joint, sideways]),
        continuous=ends(~line_ends),
        on_column=on_column,
        on_wall=on_wall,
        propped=ends(column.below),
        support_length=ends(support),
        support_width=ends(column.width),
        offset=ends(column.offset),
        embedded=over(opens, np.logical_and, _in_wall(building, own_points, heading)),
    )  # fmt: skip


def _apart(supported: Flags, line_opens: Flags, length: Floats) -> Flags:
    """Of the supports at pieces' left ends, those that leave a real span on both sides."""
    kept, distance = supported.tolist(), 0.0
    remaining = over(line_opens, np.maximum, np.cumsum(length)) - np.cumsum(length) + length
    for row, (starts, own, left) in enumerate(
        zip(line_opens.tolist(), length.tolist(), remaining.tolist(), strict=True)
    ):
        kept[row] &= min(distance, left) > _ONE_SUPPORT
        distance = own if starts or kept[row] else distance + own
    return np.array(kept)


def is_turned(building: Building, members: Ints) -> Flags:
    """On its side: gravity bends it about axis 2."""
    return np.asarray(abs(building.axes[members, 2, 2]) > abs(building.axes[members, 1, 2]))


def level(directions: Floats) -> Floats:
    flat = directions * (1, 1, 0)
    return np.asarray(flat / np.maximum(np.linalg.norm(flat, axis=1, keepdims=True), HAIR))


def _in_wall(building: Building, ends: Floats, heading: Floats) -> Flags:
    shares = np.array([0.25, 0.5, 0.75])[:, None, None]
    probes = (ends[:, 0] * (1 - shares) + ends[:, 1] * shares).reshape(-1, 3)
    return np.asarray(walls_at(building, probes, np.tile(heading, (3, 1)))[0].reshape(3, -1).all(axis=0))


def _held(members: Ints, shares: Floats, loads: SpanLoads | None) -> tuple[Flags, Flags]:
    """Which points are supports, and which lie on a cantilever. A beam that `loads` leaves out is held at its ends."""
    if loads is None or not len(loads.member):
        listed = hanging = np.zeros(shares.shape, bool)
    else:
        keys, sought = 2 * loads.member + loads.at, 2 * members[:, None] + shares
        order = np.argsort(keys)
        nearest = order[np.searchsorted(keys[order], sought - HAIR).clip(max=len(keys) - 1)]
        listed = abs(keys[nearest] - sought) <= HAIR
        hanging = listed & loads.on_cantilever[nearest]
    held = ~listed
    held[~listed.any(axis=1), 1:-1] = False
    return held, hanging


def _cuts(building: Building, members: Ints, points: Floats, held: Flags) -> dict[int, list[float]]:
    """By row: where a member runs over a support. A wall holds a beam all along, and makes a cut only where it ends."""
    inner = held & (points > points[:, 1:2] + _ONE_SUPPORT) & (points < points[:, -2:-1] - _ONE_SUPPORT)
    row, at = np.nonzero(inner)[0], points[inner]
    axis = building.axes[members[row], 0]
    places = building.joints.xyz[building.members.ends[members[row], 0]] + at[:, None] * axis
    within = _in_wall(building, np.stack((places - axis, places + axis), axis=1), level(axis))
    cuts: dict[int, list[float]] = defaultdict(list)
    for own, place in zip(row[~within].tolist(), at[~within].tolist(), strict=True):
        if not cuts[own] or place > cuts[own][-1] + _ONE_SUPPORT:
            cuts[own].append(place)
    return cuts


def _chained(building: Building, members: Ints) -> tuple[Ints, Ints, Flags]:
    """The rows line after line, from left to right, with the sense of each; and, by row, those that start a line."""
    joints, plan = building.members.ends[members].tolist(), level(building.axes[members, 0])[:, :2]
    leaving = (plan @ (1, 1j)).tolist()
    meeting: dict[int, list[tuple[tuple[int, int], complex]]] = defaultdict(list)
    for row, (i, j) in enumerate(joints):
        meeting[i].append(((row, 0), leaving[row]))
        meeting[j].append(((row, 1), -leaving[row]))
    partner: dict[tuple[int, int], tuple[int, int]] = {}
    for ends in meeting.values():
        turns = [((u / v).real, a, b) for (a, u), (b, v) in combinations(ends, 2) if v and (u / v).real < -_IN_LINE]
        for _, a, b in sorted(turns):
            if a not in partner and b not in partner:
                partner[a], partner[b] = b, a

    order: dict[int, int] = {}
    starts = np.zeros(len(members), bool)
    # Loose ends first: what is left after them is rings.
    for row, end in sorted(((row, end) for row in range(len(joints)) for end in (0, 1)), key=partner.__contains__):
        line: dict[int, int] = {}
        while row not in order and row not in line:
            line[row] = 1 - 2 * end
            row, end = partner.get((row, 1 - end), (row, end))
        if line:
            chord = sum(sense * leaving[own] for own, sense in line.items())
            if (chord.real if abs(chord.real) >= abs(chord.imag) - HAIR else chord.imag) < 0:
                line = {own: -sense for own, sense in reversed(line.items())}
            starts[next(iter(line))] = True
            order |= line
    return np.array(list(order), np.intp), np.array(list(order.values()), np.intp), starts
