"""A report's schedules and geometry, read together as the drawings and the quantities need them."""

import math
import re
from collections import defaultdict
from collections.abc import Container, Iterable
from functools import cached_property
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from ostovar.arrays import Floats
from ostovar.model.axes import local_axes
from ostovar.model.bars import Bars, SpacedBars
from ostovar.model.building import MemberKind
from ostovar.report.geometry import DrawnSection, Geometry
from ostovar.report.report import Report

Row: TypeAlias = dict[str, Any]
HAIR = 1e-6


class Records:
    def __init__(self, report: Report) -> None:
        self.report = report
        self._schedules = {schedule.id: schedule for schedule in report.schedules}
        self._rows: dict[str, list[Row]] = {}

    def rows(self, id: str) -> list[Row]:
        """None where the report has no such schedule."""
        if id not in self._rows:
            self._rows[id] = self._schedules[id].records() if id in self._schedules else []
        return self._rows[id]

    def grouped(self, id: str, key: str) -> dict[Any, list[Row]]:
        groups = defaultdict(list)
        for row in self.rows(id):
            groups[row[key]].append(row)
        return dict(groups)

    @property
    def geometry(self) -> Geometry:
        assert self.report.geometry is not None, "only a report with geometry is asked for it"
        return self.report.geometry

    @cached_property
    def member(self) -> dict[str, int]:
        return {name: at for at, name in enumerate(self.geometry.members.names)}

    def members_in(self, listed: str) -> list[int]:
        return [self.member[name] for name in names_in(listed, self.member)]

    @cached_property
    def sections(self) -> list[DrawnSection]:
        """Of each member."""
        return [self.geometry.sections[at] for at in self.geometry.members.section.tolist()]

    @cached_property
    def lengths(self) -> Floats:
        lengths: Floats = np.linalg.norm(np.diff(self.geometry.lines, axis=1)[:, 0], axis=1)
        return lengths

    @cached_property
    def axes(self) -> Floats:
        """(members, 3, 3): local axes 1, 2 and 3 as rows."""
        return local_axes(np.diff(self.geometry.lines, axis=1)[:, 0], self.geometry.members.angle)

    def of_kind(self, kind: MemberKind) -> list[int]:
        return np.flatnonzero(self.geometry.members.kind == kind).tolist()

    @cached_property
    def feet(self) -> dict[int, tuple[int, int]]:
        """Each column's lower and upper joint."""
        ends, z = self.geometry.members.ends.tolist(), self.geometry.xyz[:, 2].tolist()
        return {
            at: (min(ends[at], key=z.__getitem__), max(ends[at], key=z.__getitem__))
            for at in self.of_kind(MemberKind.COLUMN)
        }

    @cached_property
    def standing_on(self) -> dict[int, int]:
        """The column whose foot is at each joint."""
        return {foot: column for column, (foot, _) in self.feet.items()}

    @cached_property
    def stacks(self) -> list[list[int]]:
        """Columns that stand on one another, from the bottom up."""
        stacks, used = [], set[int]()
        for column in sorted(self.feet, key=lambda at: self.geometry.xyz[self.feet[at][0], 2]):
            stack: list[int] = []
            above: int | None = column
            while above is not None and above not in used:
                used.add(above)
                stack.append(above)
                above = self.standing_on.get(self.feet[above][1])
            stacks += [stack] if stack else []
        return stacks

    @cached_property
    def support(self) -> dict[str, int]:
        """Each support's joint."""
        return dict(zip(self.geometry.supports.names, self.geometry.supports.joints.tolist(), strict=True))

    @cached_property
    def base_plates(self) -> list[Row]:
        given = [row | {"given": True} for row in self.rows("baseplate.given")]
        return given + [row | {"given": False} for row in self.rows("baseplate.types")]

    @cached_property
    def fittings(self) -> dict[int, Row]:
        """By member: its battens, stitches and cover plates."""
        return {member: row for row in self.rows("steel.fittings") for member in self.members_in(row["members"])}

    def bar_length(self, key: str, diameter: float) -> float:
        """From the table of laps and hooks: the longest for this size, or the next one up. Zero where it has none."""
        own = [row for row in self.rows("concrete.bar-lengths") if row["d_b"] > diameter - HAIR and row[key]]
        size = min((row["d_b"] for row in own), default=0)
        return max((float(row[key]) for row in own if row["d_b"] == size), default=0.0)


def names_in(listed: str, known: Container[str]) -> Iterable[str]:
    """The known names in a cell that lists them. A name may itself hold a comma."""
    name = ""
    for part in listed.split(", "):
        name = part if part in known or not name else f"{name}, {part}"
        if name in known:
            yield name
            name = ""


def bars_in(cell: str) -> Bars:
    """As a schedule writes them. Unlike a project file, it may hold a model's sizes, such as 32.3 mm."""
    groups = (group.split("Φ") for group in cell.split("+") if group)
    return Bars(tuple((int(count), float(size) / 1e3) for count, size in groups))


def spaced_bars_in(cell: str) -> SpacedBars:
    """Its spacing is in mm, however small."""
    legs, size, spacing = re.split("[Φ@]", cell)
    return SpacedBars(float(size) / 1e3, float(spacing) / 1e3, int(legs) if legs else None)


class TieCounts(NamedTuple):
    ends: int
    """In both end zones together."""
    middle: int
    joint: int


def tie_counts(column: Row) -> TieCounts:
    """Of a row of the column schedule: the fewest that keep each zone's spacing."""
    clear, zone = column["clear_length"], column["end_zone"]

    def over(length: float, spacing: str) -> int:
        return max(math.ceil(length / column[spacing] - HAIR), 0)

    joint = over(column["length"] - clear, "joint_spacing")
    if 2 * zone >= clear - HAIR:
        return TieCounts(over(clear, "end_spacing"), 0, joint)
    return TieCounts(2 * over(zone, "end_spacing"), over(clear - 2 * zone, "middle_spacing"), joint)
