"""A rule's inputs at the few places of each piece that can govern. Design and check both read them."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ostovar.plugin import Flags, Floats, Ints, Rule, Run, Subjects
from ostovar_concrete.beams.demands import Demands
from ostovar_concrete.beams.pieces import Pieces
from ostovar_concrete.beams.rows import Rows
from ostovar_concrete.beams.service import Service
from ostovar_concrete.recording import DESIGNED

_ROUNDING = 1e-9


@dataclass(frozen=True, eq=False)
class Needs(Rows):
    """What sets the top and bottom bars."""

    pieces: Pieces
    moments: Floats
    """As `demands.by_place` gives them."""
    P_u: Floats
    """The largest compression where that makes a column of it; else zero."""
    service: Service


@dataclass(frozen=True, eq=False)
class Beams(Needs):
    """All that design and check need, but the bars."""

    demands: Demands
    fresh: bool = True
    """The bars that are not given are designed for these very forces."""

    @property
    def needs(self) -> Needs:
        return Needs(self.pieces, self.moments, self.P_u, self.service)


@dataclass(frozen=True, eq=False)
class Cells:
    """Each array is one figure for each piece, or broadcasts to `present`, whose first axis is the pieces."""

    run: Run
    rule: Rule
    inputs: Mapping[str, Any]
    present: Flags
    designed: Flags | np.bool_ | bool = False
    x: Floats | None = None
    """From the left face."""
    column: Ints | None = None

    @cached_property
    def steps(self) -> Mapping[str, Floats]:
        return self.run.steps(self.rule, **self.inputs)

    @cached_property
    def ratios(self) -> Floats:
        """Minus one where the rule has nothing to say."""
        if not np.count_nonzero(self.present):
            return np.full(self.present.shape, -1.0)
        formula, steps = self.rule.formula, self.steps
        assert formula is not None
        sides = [
            steps[node.name] if node.name else node.value for node in map(formula.nodes.__getitem__, formula.results)
        ]
        with np.errstate(all="ignore"):
            ratios = sides[0] if len(sides) == 1 else np.where(sides[0] == 0, 0, np.divide(sides[0], sides[1]))  # type: ignore[arg-type]
        return np.where(self.present, ratios, -1.0)  # type: ignore[arg-type]

    @property
    def worst(self) -> Floats:
        return np.asarray(self.ratios.max(axis=tuple(range(1, self.present.ndim))))

    def step(self, name: str, otherwise: float = 0.0) -> Floats:
        """With the shape of `present`."""
        count = np.count_nonzero(self.present)
        found = self.steps[name] if count else np.asarray(otherwise, float)
        whole = count == self.present.size and found.shape == self.present.shape
        return found if whole else np.where(self.present, found, otherwise)

    def record(self, beams: Beams, only: Flags | bool = True) -> None:
        """The governing cell of each piece. Its own bars say whether the check rests on a design."""
        if not np.any(self.present.reshape(len(self.present), -1).any(axis=1) & only):
            return
        spans, shape = beams.pieces.spans, self.present.shape
        cell = np.arange(shape[0]), *np.unravel_index(self.ratios.reshape(shape[0], -1).argmax(axis=1), shape[1:])

        picks: dict[tuple[int, ...], tuple[Ints, ...]] = {shape: cell}

        def governing(values: Any) -> NDArray[Any]:
            array = np.asarray(values)
            if array.ndim < 2:
                return array if array.ndim else array.repeat(shape[0])
            if array.shape not in picks:
                sizes = zip(cell[-array.ndim :], array.shape, strict=True)
                picks[array.shape] = tuple(at if size > 1 else 0 * at for at, size in sizes)
            return array[picks[array.shape]]

        inputs = {name: governing(values) for name, values in self.inputs.items()}
        stations = None if self.x is None else spans.station_of(np.nan_to_num(governing(self.x), posinf=0))
        columns = None if self.column is None else governing(self.column)
        designed, shown = governing(self.designed), self.present[cell] & only
        for basis, own in ((None, ~designed & shown), (DESIGNED, designed & shown)):
            if own.any():
                rows = slice(None) if own.all() else own.nonzero()[0]
                subjects = Subjects(
                    self.run.building.member_names(spans.member[rows]),
                    stations=None if stations is None else stations[rows, None],
                    basis=basis,
                    under=None if columns is None else [beams.demands.names[n] for n in columns[rows].tolist()],
                )
                self.run.check(self.rule, subjects, **{name: values[rows, None] for name, values in inputs.items()})


def exceeds(ratio: Floats) -> Flags:
    return ~(ratio <= 1 + _ROUNDING)
