"""The types that columns and floors fall into. Plans carry their marks, and other sheets their details."""

from collections import defaultdict
from collections.abc import Hashable
from functools import cached_property
from typing import NamedTuple

from ostovar.model.building import AreaKind
from ostovar.report.drawings.desk import Desk
from ostovar.report.drawings.grid import Axis, axes_of
from ostovar.report.geometry import DrawnArea
from ostovar.report.records import Row

_OF_A_COLUMN = (
    "source",
    "bars",
    "bars_along_depth",
    "cover",
    "ties",
    "end_ties",
    "joint_ties",
    "legs_along_width",
    "end_zone",
    "lap",
    "splices",
)
_OF_A_FLOOR = "kind", "bars", "stirrups", "cross_ribs", "basis"


class ColumnType(NamedTuple):
    mark: str
    stacks: list[list[int]]


class FloorType(NamedTuple):
    mark: str
    floors: list[DrawnArea]
    bars: Row | None


class Marked(Desk):
    is_turned = False

    @cached_property
    def grid(self) -> list[Axis]:
        return axes_of(self)

    @cached_property
    def column_bars(self) -> dict[int, Row]:
        return {
            self.member[row["members"]]: row
            for row in self.rows("concrete.column-bars")
            if row["members"] in self.member
        }

    @cached_property
    def column_types(self) -> list[ColumnType]:
        def alike(column: int) -> Hashable:
            bars, fittings = self.column_bars.get(column, {}), self.fittings.get(column, {})
            levels = self.geometry.xyz[list(self.feet[column]), 2].round(2).tolist()
            sizes = (value for key, value in fittings.items() if key != "members")
            return *levels, self.sections[column].name, *map(bars.get, _OF_A_COLUMN), *sizes

        types = defaultdict(list)
        for stack in self.stacks:
            types[tuple(map(alike, stack))].append(stack)
        return [ColumnType(f"CT{number}", stacks) for number, stacks in enumerate(types.values(), 1)]

    @cached_property
    def floor_types(self) -> list[FloorType]:
        """Of the floors that have a thickness."""
        bars, types = {row["floor"]: row for row in self.rows("concrete.floor-bars")}, defaultdict(list)
        for area in self.geometry.areas:
            if area.kind is AreaKind.FLOOR and area.thickness:
                types[area.thickness, *area.ribs, *map(bars.get(area.name, {}).get, _OF_A_FLOOR)].append(area)
        return [FloorType(f"FL{at}", own, bars.get(own[0].name)) for at, own in enumerate(types.values(), 1)]

    @cached_property
    def floor_marks(self) -> dict[str, str]:
        return {floor.name: one.mark for one in self.floor_types for floor in one.floors}

    def places_of(self, column_type: ColumnType) -> list[str]:
        return [self.geometry.label(stack[0]) for stack in column_type.stacks]
