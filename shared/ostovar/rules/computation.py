"""Computes a formula on large arrays: only the nodes that are asked for, and only the branches that some cell takes.

The values are those of `arithmetic.compute`, which defines them. Here a condition is an array of booleans unless it
holds a NaN, and a value may have fewer cells than its inputs where a branch was left out.
"""

from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from functools import reduce
from operator import itemgetter
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ostovar.rules.arithmetic import COMPARISONS, OPERATIONS, tie_bound
from ostovar.rules.formula import Formula, Node
from ostovar.units import unit

Array: TypeAlias = NDArray[Any]
_Step: TypeAlias = Callable[["Values"], Any]
_BOOL = np.dtype(bool)
_BY_PAIRS: dict[str, Callable[..., Any]] = {"min": np.minimum, "max": np.maximum}


class Program:
    """A formula's nodes as functions. Those that no input reaches are computed here, once."""

    def __init__(self, formula: Formula) -> None:
        self.steps: list[_Step] = []
        self.constants: dict[int, Array] = {}
        self.sources: list[frozenset[str]] = []
        """The inputs that each node depends on."""
        self.flags = frozenset(node.name for node in formula.inputs if node.op == "flag")
        self.arguments = {node.name: formula.named[node.name] for node in formula.inputs}
        places: list[int] = []
        uses = Counter(arg for node in formula.nodes for arg in node.args)
        readers: list[_Step] = []
        for at, node in enumerate(formula.nodes):
            places.append(places[node.args[0]] if node.op == "let" else at)
            own = frozenset([node.name] if node.op in ("input", "flag") else [])
            self.sources.append(own.union(*(self.sources[arg] for arg in node.args)))
            args = [itemgetter(places[at])] if node.op == "let" else [readers[arg] for arg in node.args]
            self.steps.append(_step(node, args, self.constants.get(node.args[-1]) if node.args else None))
            # What has no name and one use is not kept, so its memory serves the next step while it is in the cache.
            is_passing = uses[at] == 1 and node.args and node.op != "let" and self.sources[at]
            readers.append(self.steps[at] if is_passing else itemgetter(places[at]))
            if not self.sources[at]:
                with np.errstate(all="ignore"):
                    self.constants[at] = np.asarray(Values(self, {})[at])
        self.named = [places[at] for at in formula.named.values()]
        """Where the values of the inputs and named steps are kept."""


class Values(dict[int, Array]):
    """The nodes' values by position, each computed when it is first read. Read them under `np.errstate`."""

    __slots__ = ("_steps", "inputs", "transposed")

    def __init__(self, program: Program, inputs: Mapping[str, Array], transposed: bool = False) -> None:
        """NumPy is slow along a short last axis. `transposed` reverses the axes of the inputs, and so of all values."""
        self.update(program.constants)
        self._steps, self.inputs, self.transposed = program.steps, inputs, transposed
        if not transposed:
            for name, array in inputs.items():
                self[program.arguments[name]] = array

    def __missing__(self, at: int) -> Array:
        value: Array = self._steps[at](self)
        self[at] = value
        return value


def _step(node: Node, args: Sequence[_Step], constant: Array | None) -> _Step:
    """`constant` is the value of the last argument, if no input reaches that."""
    match node.op, args:
        case "input" | "flag", _:
            name = node.name
            # Only inputs that are to be transposed wait until they are read.
            return lambda values: np.asarray(values.inputs[name].T, order="C")
        case "const", _:
            return lambda _: np.asarray(node.value, float)
        case "let", (a,):
            return a
        case "in_unit" | "with_unit", (a,):
            scale, size = np.divide if node.op == "in_unit" else np.multiply, np.asarray(unit(node.unit).size, float)
            return lambda values: scale(a(values), size)
        case "pow", (a, _) if constant:
            # A NaN comes through any power but nought.
            power = float(constant)
            return lambda values: a(values) ** power
        case "cases", (condition, taken, otherwise):
            return _branch(condition, taken, otherwise)
        case "and" | "or" | "not", _:
            return _logical(node.op, args[0], args[-1])
        case op, (a, b) if op in COMPARISONS:
            return _compared(op, a, b, constant)
    return _plain(_BY_PAIRS.get(node.op) or OPERATIONS[node.op], args)


def _plain(operation: Callable[..., Any], args: Sequence[_Step]) -> _Step:
    match args:
        case (a,):
            return lambda values: operation(a(values))
        case (a, b):
            return lambda values: operation(a(values), b(values))
    return lambda values: reduce(operation, [arg(values) for arg in args])


def _branch(condition: _Step, taken: _Step, otherwise: _Step) -> _Step:
    def step(values: Values) -> Any:
        holds = condition(values)
        if holds.dtype is not _BOOL:
            return OPERATIONS["cases"](holds, taken(values), otherwise(values))
        if not holds.ndim:
            return taken(values) if holds else otherwise(values)
        count = np.count_nonzero(holds)
        if count == holds.size:
            return taken(values)
        return np.where(holds, taken(values), otherwise(values)) if count else otherwise(values)

    return step


def _logical(op: str, a: _Step, b: _Step) -> _Step:
    def negated(values: Values) -> Any:
        holds = a(values)
        return ~holds if holds.dtype is _BOOL else 1 - holds

    def joined(values: Values) -> Any:
        first = a(values)
        if first.dtype is _BOOL and np.count_nonzero(first) == (0 if op == "and" else first.size):
            return first
        second = b(values)
        if first.dtype is second.dtype is _BOOL:
            return first & second if op == "and" else first | second
        return OPERATIONS[op](first, second)

    return negated if op == "not" else joined


def _compared(op: str, a: _Step, b: _Step, constant: Array | None) -> _Step:
    test, toward = COMPARISONS[op]
    bound = None if constant is None or np.isnan(constant) else np.asarray(tie_bound(constant, toward))

    def step(values: Values) -> Any:
        left, right = a(values), b(values)
        # A sum of squares is NaN only if one of its terms is, and no other test for that is as quick.
        if np.vdot(left, left) >= 0:
            if bound is not None:
                return test(left, bound)
            if np.vdot(right, right) >= 0:
                return test(left, tie_bound(right, toward))
        return OPERATIONS[op](left, right)

    return step
