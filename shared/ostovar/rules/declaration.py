"""Editions, and the decorator that declares a rule."""

import inspect
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from typing import Any, TypeVar, get_args

from ostovar.rules.formula import Formula, Node, compile_formula
from ostovar.rules.measures import Bound, PrintedIn
from ostovar.rules.outcomes import Outcome
from ostovar.rules.terms import Condition, Expression, RuleError, Term
from ostovar.rules.traits import Traits
from ostovar.text import Text
from ostovar.units import parse_quantity, unit

_Value = TypeVar("_Value")


class Kind(StrEnum):
    CODE = "code"
    """Is the structure adequate? These alone decide the verdict."""
    AUDIT = "audit"
    """Was the model entered rightly?"""
    ADVICE = "advice"


class Footing(StrEnum):
    VERIFIED = "verified"
    """Tested against a worked or published value."""
    SOURCED = "sourced"
    RECALLED = "recalled"


@dataclass(frozen=True, eq=False)
class Edition:
    """One edition of one plugin's code. Its rules and hooks run only when the code set has it in force."""

    plugin: str
    id: str
    title: Text
    tables: Mapping[str, Any] = field(default_factory=dict)
    """Figures that a code set may amend, read with `run.tables`. Only an empty table takes new keys.

    An entry that is a `StrEnum` takes only its members.
    """
    symbols: Mapping[str, Text] = field(default_factory=dict)
    """What the names in its formulas mean."""
    traits: Mapping[str, Traits] = field(default_factory=dict)
    """By id, those of its rules that do not give their own."""
    lookups: Mapping[str, Callable[..., Any]] = field(default_factory=dict)
    """Pure functions of its tables and of plain arguments, for `run.look_up`."""


@dataclass(frozen=True, eq=False)
class Rule:
    """A declared rule. It is plain data, so a stored report keeps the rules that it was made with."""

    id: str
    edition: Edition
    clause: str
    title: Text
    footing: Footing | None
    """None, like the formula, for the core's own findings."""
    formula: Formula | None
    kind: Kind = Kind.CODE
    clause_confirmed: bool = True
    covers: bool = False
    parameters: Mapping[str, float] = field(default_factory=dict)
    bounds: Mapping[str, Bound] = field(default_factory=dict)
    symbols: Mapping[str, Text] = field(default_factory=dict)
    traits: Traits = field(default_factory=Traits)

    @property
    def inputs(self) -> tuple[Node, ...]:
        return self.formula.inputs if self.formula else ()

    def takes(self, known: Mapping[str, _Value]) -> dict[str, _Value]:
        """Those of the known values that are its arguments, for a hook whose editions ask for different ones."""
        return {node.name: known[node.name] for node in self.inputs if node.name in known}

    def needs(self, known: Mapping[str, _Value]) -> dict[str, _Value]:
        """The known value of every argument that is not one of the code's own figures. A KeyError if one is lacking."""
        return {node.name: known[node.name] for node in self.inputs if node.name not in self.parameters}


def rule(
    *,
    id: str,
    edition: Edition,
    clause: str,
    title: Text,
    footing: Footing,
    kind: Kind = Kind.CODE,
    covers: bool = False,
    parameters: Mapping[str, float | str] | None = None,
    symbols: Mapping[str, Text] | None = None,
    traits: Traits | None = None,
) -> Callable[[Callable[..., Outcome]], Rule]:
    """Declares a rule. The body runs once, here, on terms; what it records is then computed on any arrays.

    A `clause` that ends in `?` is shown as unconfirmed. `covers` says that the rule answers for its subject's
    strength: a member that no such rule reaches is listed as unchecked. `parameters` gives those arguments that are
    the code's own figures, which a code set may amend: numbers, or quantities such as "50 mm".
    """

    def declare(body: Callable[..., Outcome]) -> Rule:
        try:
            if not re.fullmatch(rf"{re.escape(edition.plugin)}\.[a-z0-9]+(-[a-z0-9]+)*", id):
                raise RuleError(f"Its id must be lower-case words after the plugin's name: {edition.plugin}.like-this.")
            arguments, bounds = _arguments(body)
            formula = compile_formula(list(arguments.values()), body(**arguments))
            figures = {name: _figure(name, typed, arguments) for name, typed in (parameters or {}).items()}
        except (RuleError, ValueError) as fault:
            raise RuleError(f"Rule {id}: {fault}") from fault
        meanings = {**edition.symbols, **(symbols or {})}
        return Rule(
            id, edition, clause.removesuffix("?"), title, footing, formula, kind,
            clause_confirmed=not clause.endswith("?"), covers=covers, parameters=figures, bounds=bounds,
            symbols={name: meanings[name] for name in formula.named if name in meanings},
            traits=traits or edition.traits.get(id) or Traits(),
        )  # fmt: skip

    return declare


def _arguments(body: Callable[..., Outcome]) -> tuple[dict[str, Expression], dict[str, Bound]]:
    hints = inspect.get_annotations(body, eval_str=True)
    arguments: dict[str, Expression] = {}
    bounds: dict[str, Bound] = {}
    for name, parameter in inspect.signature(body).parameters.items():
        marks = get_args(hints.get(name))
        printed = [mark.unit for mark in marks if isinstance(mark, PrintedIn)]
        if parameter.default is not parameter.empty:
            raise RuleError(f"Give the value of {name} in `parameters`, not as a default.")
        if hints.get(name) is Condition:
            arguments[name] = Condition("flag", name=name)
        elif printed:
            arguments[name] = Term("input", dimension=unit(printed[-1]).dimension, name=name, unit=printed[-1])
        else:
            raise RuleError(f"Annotate {name} with a measure, such as Force, Length, Number or Flag.")
        bounds.update((name, mark) for mark in marks if isinstance(mark, Bound))
    return arguments, bounds


def _figure(name: str, typed: float | str, arguments: Mapping[str, Expression]) -> float:
    if name not in arguments:
        raise RuleError(f"The parameter {name} is not one of its arguments.")
    return float(typed) if isinstance(typed, bool) else parse_quantity(typed, arguments[name].dimension)
