"""Charts that a report carries beside its checks, as data: the report draws them in any language and units."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from ostovar.rules.findings import Findings
from ostovar.rules.terms import RuleError
from ostovar.text import Text
from ostovar.units import unit

Style: TypeAlias = Literal["line", "marked", "area", "limit", "points", "governing"]
"""A curve; one with its points marked; one shaded to zero; a dashed bound; loose points; points to stand out."""


class Checked(NamedTuple):
    """One subject's governing cell under one rule."""

    findings: Findings
    row: int

    @property
    def subject(self) -> str:
        return self.findings.subjects[self.row]

    @property
    def ratio(self) -> float:
        """Minus one where it has none."""
        ratio = float(self.findings.ratio[self.row])
        return ratio if ratio >= 0 else -1.0

    @property
    def combination(self) -> str | None:
        return self.findings.combination[self.row]

    @property
    def station(self) -> float:
        return float(self.findings.station[self.row])

    @property
    def values(self) -> dict[str, float]:
        """Every input and named step."""
        return {name: float(column[self.row]) for name, column in self.findings.values.items()}


@dataclass(frozen=True)
class Scale:
    title: Text
    unit: str = ""
    """That its numbers are printed in."""
    marks: Sequence[tuple[float, str]] = ()
    """Named places, such as storeys, which stand in for its numbers."""
    downward: bool = False
    """Of the upright scale: it grows down the page, as a sagging moment is drawn."""

    def __post_init__(self) -> None:
        unit(self.unit)


@dataclass(frozen=True, eq=False)
class Series:
    name: Text | None
    """For the legend."""
    x: ArrayLike
    y: ArrayLike
    """In SI. A NaN breaks a curve."""
    style: Style = "line"
    group: int | None = None
    """Series of one group share a colour, as a demand and its limit do. By default each has its own."""
    ratio: float | None = None
    """Of the check that it stands for, to print after its name."""

    def __post_init__(self) -> None:
        if np.ndim(self.x) != 1 or np.shape(self.x) != np.shape(self.y):
            raise RuleError("A series needs as many x as y, each in one row.")


@dataclass(frozen=True, eq=False)
class Chart:
    id: str
    """`<plugin>.<words>`."""
    title: Text
    x: Scale
    y: Scale
    series: Sequence[Series]
    topic: str = "members"
    """The chapter that it goes to: `loads`, `seismic`, `analysis`, `members` or `foundations`."""
    subject: str = ""
    """What it is of, as the checks name it. Charts of one id differ in this."""
    note: Text | None = None
    in_doubt: bool = False
    """It rests on an analysis with something left out. The run sets this."""

    @property
    def plugin(self) -> str:
        return self.id.partition(".")[0]
