"""What a plugin offers a design: sections to choose from, how its checks follow them, and details that it can size.

A forecast only steers the search. Whatever is chosen is analysed and checked by the rules themselves.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any, NamedTuple, Protocol

import numpy as np
from numpy.typing import ArrayLike

from ostovar.arrays import Floats, Ints
from ostovar.model.sections import ColumnBars, Section
from ostovar.model.shapes import Shape
from ostovar.rules.declaration import Rule
from ostovar.rules.evaluation import cell_ratios
from ostovar.rules.findings import Findings
from ostovar.rules.schedules import Schedule


@dataclass(frozen=True, eq=False)
class Candidate:
    """A section that a member may take. It keeps its material."""

    name: str
    entry: str | Mapping[str, Any] | None
    """As under `sections` in a project file. None for the section that the member has."""
    shape: Shape
    """A wall's is a metre of it: a rectangle as wide as the wall is thick."""
    series: str = ""
    sizes: tuple[float, ...] = ()
    """One size down is the nearest candidate of the same `series` in which one of these is less and none is more."""
    bars: ColumnBars | None = None
    """Their layout and size. The member keeps its bars' steel and cover."""
    may_stay: bool = True
    """False for a present section that is only a guess, such as an auto-select list's."""

    @property
    def bar_area(self) -> float:
        own = self.bars
        return 0.0 if own is None else 4 * own.corner_bar_area + (own.count - 4) * own.bar_area


@lru_cache(256)
def measured(candidates: tuple[Candidate, ...], measure: Callable[[Candidate], Any]) -> Floats:
    """A figure of each candidate, or a row for each of several figures. It is remembered, so pass no lambda."""
    found = np.array([measure(one) for one in candidates], float).T
    found.flags.writeable = False
    return found


def replayed(findings: Findings, rule: Rule | None = None, /, **changes: ArrayLike) -> Floats:
    """(rows, candidates): the ratios of the governing cells, with some inputs changed. Each change has both axes."""
    rule = rule or findings.rule
    return cell_ratios(rule, **rule.takes({name: own[:, None] for name, own in findings.values.items()} | changes))


class Offer:
    """What a `candidates` hook yields: a `Sizing`, `Influences` or a `Detailing`."""


class Sizing(Offer, ABC):
    """Candidates for some members, or for some walls."""

    parts: Ints
    """Indices into `Building.members`, or with `walls` into `Building.areas`."""
    walls: bool = False
    forces_held: bool = False
    """Set for a hint. In a design, a forecast may let a stiffer part draw more force."""
    voids: Mapping[str, Collection[str]] = {}
    """By a list's place in the project file, the fields of its entries that describe the old section alone."""
    checks: Collection[Callable[..., object]] = ()
    """The hooks that decide whether a part passes. A hint is put through them, with the forces held."""
    screens: Collection[Callable[..., object]] = ()
    """Those of `checks` in which no part's section bears on another. A hint goes through them first, and once."""
    reworks: Collection[type] = ()
    """The facts that those hooks need and that depend on the section. All others are held."""

    @abstractmethod
    def candidates(self, part: int) -> tuple[Candidate, ...]:
        """The same object for parts that may share a section, in this and in every later analysis."""

    @abstractmethod
    def present(self, part: int) -> Candidate:
        """What it has now."""

    @abstractmethod
    def amounts(self, parts: Ints, candidates: tuple[Candidate, ...]) -> Mapping[str, Floats]:
        """(parts, candidates), by the name of a price: what a metre of member or a square metre of wall takes."""

    @abstractmethod
    def foresee(self, findings: Findings, parts: Ints, candidates: tuple[Candidate, ...]) -> Floats | None:
        """(rows, candidates): each row's ratio if its part took the candidate. None if sections cannot mend the rule.

        A failure with no ratio comes with one a little over 1.
        """

    def hinted(self, part: int) -> tuple[Candidate, ...]:
        """Those that a hint is sought among. Every distinct hint costs an ordinary check some time."""
        return self.candidates(part)

    def named(self, part: int, name: str) -> tuple[Candidate, ...]:
        """Those that the user allows by this name, whether or not they are among `candidates`."""
        return ()

    def section(self, old: Section, candidate: Candidate) -> Section:
        """As a project with this candidate would be read."""
        return replace(old, name=candidate.name, shape=candidate.shape, bounds=None)


class Shares(NamedTuple):
    """Parts of some ratios that fall in inverse proportion to a measure of members' sections."""

    measure: Callable[[Candidate], float]
    rows: Ints
    parts: Ints
    shares: Floats
    walls: bool = False


class Influence(NamedTuple):
    """A subject may have several rows, such as a joint's two directions."""

    subjects: Sequence[str]
    ratios: Floats
    shares: Sequence[Shares]


@dataclass(frozen=True, eq=False)
class Influences(Offer):
    """How some rules follow the sections of members other than their subject, as drift does."""

    rules: Collection[str]
    find: Callable[[Findings], Influence]


class Tried(NamedTuple):
    findings: Sequence[Findings]
    schedules: Mapping[str, Schedule]


class Attempt(Protocol):
    def __call__(self, typed: Any, /) -> Tried:
        """Runs a `Detailing`'s checks with this value of its field."""


@dataclass(frozen=True, eq=False)
class Detailing(Offer):
    """A field of the project file that is sized once the sections are, since they hardly depend on it."""

    field: str
    checks: Collection[Callable[..., object]]
    """The hooks that check it. The search for sections leaves them out."""
    mend: Callable[[Any, Attempt], Any]
    """From the field's value as typed to one that passes, or as nearly as it can. It is not called without a value."""
    reworks: Collection[type] = ()
    """The facts that depend on the field. All others are held."""
    rules: Collection[str] = ()
    """Those that the field mends, where other hooks may record them. The search for sections overlooks them."""
    also: Collection[Callable[..., object]] = ()
    """Further hooks for an attempt to run."""
    rests_on_others: bool = False
    """It is mended after the other fields, and its attempts see their new values."""
