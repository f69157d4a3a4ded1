"""Unsupported lengths, from what meets a member. A diaphragm constraint alone holds nothing: it is not built."""

from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np
import shapely

from ostovar.plugin import NONE, AreaKind, Building, Flags, Floats, Ints, MemberKind
from ostovar_concrete.keeping import Kept
from ostovar_concrete.members import dummies
from ostovar_concrete.recording import sliced

_NEAR = 0.02
_ALONG = 0.7
"""A member holds a joint in the directions within about 45° of its own."""
_IN_LINE = 0.95
_WITHIN_JOINT = 0.3
"""A shorter stretch between two beams is part of one joint."""
_STUB = 3.0
"""A beam carries a floor's hold sideways over this many of its widths, as beside a stair well."""
_MEETINGS = Kept[tuple[Ints, Ints, Floats]]()


@dataclass(frozen=True)
class Spans:
    """The stretch between lateral supports that each member lies in. Axis 1 is bending about local 2, then 3."""

    length: Floats
    """(members, 2): the unsupported length. Of a member that is held along the way, its longest."""
    direction: Floats
    """(members, 2, 3): the way that it bows."""
    last: Ints
    """(members, 2, 2): the members in which the stretch ends, beyond I and beyond J."""
    last_end: Ints
    """(members, 2, 2): which end of that member it is."""
    extent: Floats
    """(members, 2, 2): the faces at which the stretch ends, in metres from the member's own joint I."""
    shortest: Floats
    """(members, 2): less than `length` where it is held along the way, as by a stair's beam."""
    interrupted: Flags
    """(members,): it is held along the way."""
    walled: Flags
    """(members, 2): it is a column within a wall, and bows in the wall's plane."""
    beside_wall: Flags
    """(members,): a wall meets it over some of its height."""
    under_wall: Flags
    """(members,): a wall that does not continue down stands on it."""

    def __getitem__(self, rows: Flags | Ints) -> Self:
        return sliced(self, rows)


class Stretches:
    """All of some members' `Spans` that no section's depth bears on, so a trial of other columns can hold it."""

    def __init__(self, building: Building, members: Ints) -> None:
        self._members, self._holds, self._widths = members, _Holds(building), _beam_widths(building)
        self._direction = building.axes[members][:, [2, 1]]
        self._last, self._last_end, self._extent = self._followed(building)

        ends = building.joints.xyz[building.members.ends[members]]
        upright = (building.members.kind[members] == MemberKind.COLUMN)[:, None]
        top = ends[np.arange(len(members)), ends[..., 2].argmax(axis=1)]
        # A wall that stops part way up is no help: it makes a short column of the rest.
        heights = (ends[:, 0] + share * (ends[:, 1] - ends[:, 0]) for share in (0.1, 0.5, 0.9))
        in_wall = np.array([self._holds.in_wall(xyz, self._direction) for xyz in heights]) & upright
        self._walled, self._beside_wall = in_wall.all(axis=0), in_wall.any(axis=(0, 2))
        above = self._holds.in_wall(top + np.array([0, 0, _WITHIN_JOINT]), self._direction)
        self._under_wall = (above & upright & ~self._walled).any(axis=1)

    def spans(self, building: Building, members: Ints) -> Spans:
        """In the same building, whose sections may have changed."""
        if not (np.array_equal(members, self._members) and np.array_equal(_beam_widths(building), self._widths)):
            return spans(building, members)
        of_sections = np.array([section.shape.depth if section.shape else 0.0 for section in building.sections])
        depths = of_sections[building.members.section]
        gaps = [self._holds.gaps(members, self._direction[:, axis], self._extent[:, axis], depths) for axis in (0, 1)]
        # A stub that lies wholly within its joints still needs a length.
        length, shortest = np.maximum(np.stack(gaps, axis=2), _NEAR)
        interrupted = (shortest < length).any(axis=1)
        for row, member in enumerate(members.tolist() if building.members.design_overrides else ()):
            if stated := building.members.design_overrides.get(member):
                shares = np.array([stated.get("unbraced_minor", 0.0), stated.get("unbraced_major", 0.0)])
                length[row] = np.maximum(length[row], shares * building.lengths[member])
        return Spans(
            length, self._direction, self._last, self._last_end, self._extent, shortest, interrupted,
            self._walled, self._beside_wall, self._under_wall,
        )  # fmt: skip

    def _followed(self, building: Building) -> tuple[Ints, Ints, Floats]:
        """`Spans.last`, `last_end` and `extent`: each end is followed along its line until something holds it."""
        members, holds, shape = self._members, self._holds, (len(self._members), 2, 2)
        bows = np.broadcast_to(self._direction[:, :, None], (*shape, 3)).reshape(-1, 3)
        last, end = np.repeat(members, 4), np.tile([0, 1], 2 * len(members))
        beyond, going = np.zeros(len(last)), np.arange(len(last))
        for _ in range(len(building.members)):
            joints = building.members.ends[last[going], end[going]]
            going = going[(holds.following[last[going], end[going]] != NONE) & ~holds.held(joints, bows[going])]
            if not len(going):
                break
            last[going], entered = np.divmod(holds.following[last[going], end[going]], 2)
            end[going] = 1 - entered
            beyond[going] += building.lengths[last[going]]
        extent = (beyond - building.members.end_offsets[last, end]).reshape(shape) * (-1, 1)
        extent[..., 1] += building.lengths[members, None]
        return last.reshape(shape), end.reshape(shape), extent


def spans(building: Building, members: Ints) -> Spans:
    return Stretches(building, members).spans(building, members)


def _beam_widths(building: Building) -> Floats:
    """By member. Nil for what is no beam."""
    widths = np.array([section.shape.width if section.shape else 0.0 for section in building.sections])
    return np.where(building.members.kind == MemberKind.BEAM, widths[building.members.section], 0.0)


def meetings(building: Building, members: Ints) -> tuple[Ints, Ints, Floats]:
    """Each of these members, in the building's order, with each joint on it and the joint's distance from I."""
    member, joint, at = _MEETINGS.of(building.joints, building.members.ends.tobytes(), lambda: _meetings(building))
    chosen = np.zeros(len(building.members), bool)
    chosen[members] = True
    own = chosen[member]
    return member[own], joint[own], at[own]


def _meetings(building: Building) -> tuple[Ints, Ints, Floats]:
    xyz = building.joints.xyz
    plan = xyz[building.members.ends, :2]
    boxes = shapely.box(*(plan.min(axis=1) - _NEAR).T, *(plan.max(axis=1) + _NEAR).T)
    member, joint = shapely.STRtree(shapely.points(xyz[:, :2])).query(boxes)
    levels = xyz[building.members.ends, 2]
    level = xyz[joint, 2]
    near = (level > levels.min(axis=1)[member] - 2 * _NEAR) & (level < levels.max(axis=1)[member] + 2 * _NEAR)
    member, joint = member[near], joint[near]
    along, offset = building.axes[member, 0], xyz[joint] - xyz[building.members.ends[member, 0]]
    at = (offset * along).sum(axis=1).clip(0, building.lengths[member])
    on = ((offset - at[:, None] * along) ** 2).sum(axis=1) < _NEAR**2
    return member[on], joint[on], at[on]


class _Holds:
    """The directions in which each joint is held, and the member that carries straight on from each end."""

    def __init__(self, building: Building) -> None:
        self._building = building
        self._real = building.select()[~dummies(building, building.select())]
        self._member, self._joint, self._at = meetings(building, self._real)
        self._in_floor = self._joints_in(AreaKind.FLOOR, "dwithin") & ~self._joints_in(AreaKind.OPENING, "contains")
        self._in_floor[self._beside_floors()] = True
        self._walls, self._wall_normals = self._walls_at(building.joints.xyz)
        joints = building.joints
        self._fixed = joints.restraints[:, :3] | (joints.springs[:, :3] > 0) | ~np.array(building.active[:3])

        # A cantilever holds nothing: a member must meet something at two joints.
        anchored = (np.bincount(self._joint, minlength=len(joints)) > 1) | self._in_floor
        anchored[building.supports] = anchored[(self._walls != NONE).any(axis=1)] = True
        ties = np.bincount(self._member, anchored[self._joint], len(building.members))[self._member] > 1
        self._struts = _grouped(self._joint[ties], self._member[ties], len(joints))
        self.following = self._following()

    @cached_property
    def _points(self) -> shapely.STRtree:
        return shapely.STRtree(shapely.points(self._building.joints.xyz[:, :2]))

    def held(self, joints: Ints, direction: Floats) -> Flags:
        struts = self._struts[joints]
        slant = np.abs(np.einsum("jsx,jx->js", self._building.axes[struts, 0], direction))
        by_member = ((struts != NONE) & (slant >= _ALONG)).any(axis=1)
        by_floor = self._in_floor[joints] & (np.abs(direction[:, 2]) < _ALONG)
        walls = self._walls[joints]
        across = np.abs(np.einsum("jwx,jx->jw", self._wall_normals[walls], direction))
        by_area = by_floor | ((walls != NONE) & (across < _ALONG)).any(axis=1)
        held: Flags = by_member | by_area | ((self._fixed[joints] * direction**2).sum(axis=1) >= _ALONG**2)
        return held

    def gaps(self, members: Ints, direction: Floats, extent: Floats, depths: Floats) -> Floats:
        """(2, members): the longest and the shortest, between the ends of each stretch and the joints along the way."""
        building = self._building
        row = np.full(len(building.members), NONE)
        row[members] = np.arange(len(members))
        own = row[self._member] != NONE
        rows, joints, at = row[self._member[own]], self._joint[own], self._at[own]
        holding = np.flatnonzero((at > extent[rows, 0]) & (at < extent[rows, 1]))
        if not len(holding):
            return np.tile(extent[:, 1] - extent[:, 0], (2, 1))
        holding = holding[self.held(joints[holding], direction[rows[holding]])]
        struts = self._struts[joints[holding]]
        beams = (struts != NONE) & (struts != members[rows[holding], None])
        taken = (depths[struts] * beams).max(axis=1, initial=0)
        rows = np.concatenate((rows[holding], np.repeat(row[members], 2)))
        at = np.concatenate((at[holding], extent.ravel()))
        order = np.lexsort((at, rows))
        rows, taken = rows[order], np.append(taken, np.zeros(extent.size))[order]
        gaps = np.diff(at[order]) * (np.diff(rows) == 0)
        # A beam hangs below its joint, so it takes its depth from the stretch of a column under it.
        rise = building.axes[members[rows[1:]], 0, 2]
        clear = gaps - np.maximum(taken[1:] * (rise > -_ALONG), taken[:-1] * (rise < _ALONG))
        found = np.zeros((2, len(members)))
        np.maximum.at(found[0], rows[1:], gaps)
        found[1] = found[0]
        np.minimum.at(found[1], rows[1:], np.where(clear > _WITHIN_JOINT, clear, np.inf))
        return found

    def in_wall(self, xyz: Floats, direction: Floats) -> Flags:
        """(points, 2): whether a wall holds each point in each of its two directions."""
        if not len(self._wall_normals):
            return np.zeros((len(xyz), 2), bool)
        walls, normals = self._walls_at(xyz)
        across = np.abs(np.einsum("pwx,pdx->pdw", normals[walls], direction))
        return np.asarray(((walls != NONE)[:, None] & (across < _ALONG)).any(axis=2))

    def _beside_floors(self) -> Ints:
        building, members = self._building, self._building.members
        floored = np.flatnonzero(self._in_floor[self._joint] & (members.kind[self._member] == MemberKind.BEAM))
        others = _grouped(self._member[floored], floored, len(members))[self._member]
        near = np.abs(self._at[others] - self._at[:, None]) <= _STUB * _beam_widths(building)[self._member, None]
        beside: Ints = self._joint[(near & (others != NONE)).any(axis=1)]
        return beside

    def _walls_at(self, xyz: Floats) -> tuple[Ints, Floats]:
        """The walls that each point lies on, and their normals. A wall holds a joint in its own plane."""
        corners = self._building.joints.xyz
        walls = [corners[list(area.corners)] for area in self._building.areas if area.kind is AreaKind.WALL]
        if not walls:
            return np.empty((len(xyz), 0), np.intp), np.empty((0, 3))
        spokes, first = np.concatenate([own - own[0] for own in walls]), np.cumsum([0, *map(len, walls[:-1])])
        # The spoke after a wall's last is the next wall's first, which is nil like its own.
        normals = np.add.reduceat(np.cross(spokes, np.roll(spokes, -1, axis=0)), first)
        low, high = np.array([(own[:, 2].min(), own[:, 2].max()) for own in walls]).T
        points = shapely.STRtree(shapely.points(xyz[:, :2]))
        wall, joint = points.query([shapely.LineString(own[:, :2]) for own in walls], "dwithin", distance=_NEAR)
        on = (xyz[joint, 2] > low[wall] - _NEAR) & (xyz[joint, 2] < high[wall] + _NEAR)
        return _grouped(joint[on], wall[on], len(xyz)), normals / np.linalg.norm(normals, axis=1, keepdims=True)

    def _joints_in(self, kind: AreaKind, predicate: str) -> Flags:
        xyz = self._building.joints.xyz
        inside = np.zeros(len(xyz), bool)
        rings = [area.corners for area in self._building.areas if area.kind is kind and len(area.corners) > 2]
        if rings:
            counts, corners = [len(ring) for ring in rings], xyz[np.concatenate(rings)]
            outlines = shapely.linearrings(corners[:, :2], indices=np.repeat(np.arange(len(rings)), counts))
            area, joint = self._points.query(shapely.polygons(outlines), predicate, distance=_NEAR)
            starts = np.cumsum(counts) - counts
            low, high = (extreme.reduceat(corners[:, 2], starts)[area] for extreme in (np.minimum, np.maximum))
            inside[joint[(xyz[joint, 2] > low - _NEAR) & (xyz[joint, 2] < high + _NEAR)]] = True
        return inside

    def _following(self) -> Ints:
        """(members, 2): twice the next member in line, plus the end by which it is entered."""
        building, ends = self._building, self._building.members.ends
        real = (2 * self._real[:, None] + (0, 1)).ravel()
        others = _grouped(ends.ravel()[real], real, len(building.joints))[ends.ravel()]
        inward = (building.axes[:, None, 0] * np.array([1, -1])[:, None]).reshape(-1, 3)
        in_line = np.where(others != NONE, -np.einsum("esx,ex->es", inward[others], inward), 0)
        best = np.arange(len(others)), in_line.argmax(axis=1)
        return np.where(in_line[best] > _IN_LINE, others[best], NONE).reshape(-1, 2)


def _grouped(owners: Ints, items: Ints, count: int) -> Ints:
    """(count, the most that one owns): each owner's items, filled up with NONE."""
    order = np.argsort(owners, kind="stable")
    place = np.arange(len(owners)) - np.searchsorted(owners[order], owners[order])
    table = np.full((count, place.max(initial=0) + 1), NONE)
    table[owners[order], place] = items[order]
    return table
