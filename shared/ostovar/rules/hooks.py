"""The stages of a check, as pluggy hooks, and the decorators that put a plugin's functions into them."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, TypeVar

import pluggy

from ostovar.rules.charts import Chart
from ostovar.rules.declaration import Edition, Kind
from ostovar.rules.facts import Combination, Purpose
from ostovar.rules.offers import Offer

if TYPE_CHECKING:
    from ostovar.rules.run import Run

PROJECT = "ostovar"
STAGES = ("ostovar_loads", "ostovar_combinations", "ostovar_checks", "ostovar_charts", "ostovar_candidates")

_specification = pluggy.HookspecMarker(PROJECT)
_implementation = pluggy.HookimplMarker(PROJECT)
_Function = TypeVar("_Function", bound=Callable[["Run"], object])


class Stages:
    @_specification
    def ostovar_loads(self, run: "Run") -> object:
        """Works out one fact that others need, such as the earthquake's load cases."""

    @_specification
    def ostovar_combinations(self, run: "Run") -> Iterable[Combination] | None:
        """Gives the load combinations for one purpose."""

    @_specification
    def ostovar_checks(self, run: "Run") -> None:
        """Applies rules."""

    @_specification
    def ostovar_charts(self, run: "Run") -> Iterable[Chart] | None:
        """Gives charts of what the checks found."""

    @_specification
    def ostovar_candidates(self, run: "Run") -> Iterable[Offer] | None:
        """Offers what a design may change."""


@dataclass(frozen=True, eq=False)
class Step:
    """One hook implementation."""

    function: Callable[["Run"], Any]
    edition: Edition
    gives: type | Purpose | None
    kind: Kind


def steps_of(function: object) -> tuple[Step, ...]:
    """One for each edition that the hook serves."""
    steps = getattr(function, "ostovar_steps", ())
    return steps if isinstance(steps, tuple) else ()


def _stage(
    name: str, editions: tuple[Edition, ...], gives: type | Purpose | None, kind: Kind
) -> Callable[[_Function], _Function]:
    def mark(function: _Function) -> _Function:
        if steps_of(function):
            raise TypeError(f"{function.__name__} is a hook already. Name all its editions in one decorator.")
        vars(function)["ostovar_steps"] = tuple(Step(function, edition, gives, kind) for edition in editions)
        return _implementation(specname=name)(function)

    return mark


def loads(edition: Edition, *others: Edition, gives: type) -> Callable[[_Function], _Function]:
    """The function returns a fact of the type `gives`, which any hook can then get with `run.need`."""
    return _stage("ostovar_loads", (edition, *others), gives, Kind.CODE)


def combinations(edition: Edition, *others: Edition, gives: Purpose) -> Callable[[_Function], _Function]:
    """The function returns or yields the combinations for one purpose."""
    return _stage("ostovar_combinations", (edition, *others), gives, Kind.CODE)


def checks(edition: Edition, *others: Edition, kind: Kind = Kind.CODE) -> Callable[[_Function], _Function]:
    """The function calls `run.check`. If it raises, that counts as an unanswered check of this kind."""
    return _stage("ostovar_checks", (edition, *others), None, kind)


def charts(edition: Edition, *others: Edition) -> Callable[[_Function], _Function]:
    """The function yields `Chart`s, after every check is made. It can change no result: a fault is a warning."""
    return _stage("ostovar_charts", (edition, *others), Chart, Kind.ADVICE)


def candidates(edition: Edition, *others: Edition) -> Callable[[_Function], _Function]:
    """The function yields `Offer`s, for a design or for hints. It records nothing, and leaves its work to them."""
    return _stage("ostovar_candidates", (edition, *others), Offer, Kind.ADVICE)
