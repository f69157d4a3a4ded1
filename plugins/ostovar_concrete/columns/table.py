"""Concrete members as the column rules see them, before any analysis."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from ostovar.plugin import (
    ColumnEntry,
    Flags,
    Floats,
    Ints,
    MemberKind,
    MissingData,
    NotApplicable,
    Reason,
    Run,
    Unsupported,
    hook,
)
from ostovar_concrete.bracing import Spans, Stretches
from ostovar_concrete.codes import BOTH
from ostovar_concrete.columns.cage import Cage
from ostovar_concrete.columns.given import entries, given_cage
from ostovar_concrete.ductility import Ductility, along, frame_ductility
from ostovar_concrete.members import Detail, Members, concrete_members
from ostovar_concrete.recording import sliced
from ostovar_concrete.text import say


@dataclass(frozen=True, eq=False)
class Columns:
    """An axis of two is for sway along local axis 2, then 3."""

    members: Members
    spans: Spans
    entry: NDArray[np.object_]
    """What the project's schedule states."""
    cage: NDArray[np.object_]
    """Where it is given."""
    given: Flags
    ductility: Ints
    """(members, 2): of the frame that it is part of. A brace is ordinary, and so is a column in its wall's plane."""

    def __len__(self) -> int:
        return len(self.members)

    def __getitem__(self, rows: Flags | Ints) -> Self:
        return self if rows.dtype == bool and rows.all() else sliced(self, rows)

    @cached_property
    def ductile(self) -> Flags:
        return np.asarray(self.ductility.max(axis=1) > Ductility.ORDINARY)

    @cached_property
    def special(self) -> Flags:
        return np.asarray(self.ductility.max(axis=1) == Ductility.SPECIAL)

    @cached_property
    def height(self) -> Floats:
        """The longer of its clear lengths."""
        return np.asarray(self.spans.length.max(axis=1))

    @cached_property
    def sides(self) -> Floats:
        """The depth, then the width."""
        return self.members.each(lambda detail: (detail.shape.depth, detail.shape.width))

    @cached_property
    def A_g(self) -> Floats:
        return self.members.each(lambda detail: detail.gross[0])

    def stated(self, read: Callable[[Detail, ColumnEntry], Any]) -> Floats:
        """Figures of each member, read once for each section and entry. None gives NaN."""
        pairs, pair = self._pairs
        return np.array([read(*one) for one in pairs], float)[pair]

    @cached_property
    def _pairs(self) -> tuple[list[tuple[Detail, ColumnEntry]], Ints]:
        """The distinct sections with their entries, and which of them each member has."""
        keys = list(zip(self.members.detail.tolist(), map(id, self.entry), strict=True))
        entries = dict(zip(keys, self.entry, strict=True))
        place = {key: at for at, key in enumerate(entries)}
        pairs = [(self.members.details[key[0]], entry) for key, entry in entries.items()]
        return pairs, np.array([place[key] for key in keys], np.intp)


@dataclass(frozen=True, eq=False)
class ColumnTable:
    columns: Columns
    """With braces, round beams and beams that have a column's bars."""
    refused: list[tuple[Ints, Reason]]
    """Those whose bars cannot be placed."""


@hook.loads(*BOTH, gives=Stretches)
def column_stretches(run: Run) -> Stretches:
    return Stretches(run.building, _checked_as_columns(run).index)


@hook.loads(*BOTH, gives=ColumnTable)
def column_table(run: Run) -> ColumnTable:
    members, building = _checked_as_columns(run), run.building
    stated, refused = entries(run, members), list[tuple[Ints, Reason]]()
    cages: dict[tuple[int, int], Cage | MissingData | None] = {}
    keys = list(zip(members.detail.tolist(), map(id, stated), strict=True))
    for key, entry in dict(zip(keys, stated, strict=True)).items():
        try:
            cages[key] = _fitting(given_cage(run, members.details[key[0]], entry), entry)
        except MissingData as reason:
            cages[key] = reason
            refused.append((members.index[[key == own for own in keys]], reason))
    cage = _objects([cages[key] for key in keys])
    given = np.array([isinstance(own, Cage) for own in cage], bool)
    of_a_beam = say("This member acts as a column, but its section gives a beam's bars. Give it a column's.")
    refused.append((members.index[members.has_face_bars & ~given], Unsupported(of_a_beam)))

    stretch, upright = run.need(Stretches).spans(building, members.index), members.of_kind(MemberKind.COLUMN)
    walled, axes = stretch.walled[:, ::-1] & upright[:, None], building.axes[members.index]
    frames = np.stack([along(frame_ductility(run.settings), axes[:, axis]) for axis in (1, 2)], axis=1)
    lying = along(frame_ductility(run.settings), axes[:, 0]) * members.of_kind(MemberKind.BEAM)
    ductility = np.where(upright[:, None], frames * ~walled, lying[:, None] * (1, 0)) * ~members.dummy[:, None]
    every = Columns(members, stretch, _objects(stated), cage, given, ductility)
    return ColumnTable(every[~np.isin(members.index, np.concatenate([index for index, _ in refused]))], refused)


def _checked_as_columns(run: Run) -> Members:
    members = concrete_members(run.building)[0]
    if not len(members := members[~members.as_beam]):
        raise NotApplicable(say("There are no concrete columns."))
    return members


def _fitting(cage: Cage | None, entry: ColumnEntry) -> Cage | None:
    if cage and (entry.bars or entry.cover) and min(cage.pitch) < cage.smallest:
        message = say(
            "The bars {bars} do not fit in their section. Check their number, size and cover.", bars=str(cage.written)
        )
        raise MissingData("reinforcement.columns", message)
    return cage


def _objects(items: list[Any]) -> NDArray[np.object_]:
    return np.fromiter(items, object, len(items))
