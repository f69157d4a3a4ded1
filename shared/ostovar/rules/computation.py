"""Computes a formula on large arrays: only the nodes that are asked for, and only the branches that some cell takes.

The values are those of `arithmetic.compute`, which defines them. Here a condition is an array of booleans unless it
holds a NaN, and a value may have fewer cells than its inputs where a branch was left out.
"""

from collections.abc import Callable, Mapping
from functools import reduce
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
        self.places: list[int] = []
        """Where each node's value is kept: a named step's is that of the node that it names."""
        for at, node in enumerate(formula.nodes):
            args = tuple(self.places[arg] for arg in node.args)
            self.places.append(args[0] if node.op == "let" else at)
            own = frozenset([node.name] if node.op in ("input", "flag") else [])
            self.sources.append(own.union(*(self.sources[arg] for arg in node.args)))
            self.steps.append(_step(node._replace(args=args), self.constants))
            if not self.sources[at]:
                with np.errstate(all="ignore"):
                    self.constants[at] = np.asarray(Values(self, {})[at])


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


def _step(node: Node, constants: Mapping[int, Array]) -> _Step:
    match node.op, node.args:
        case "input" | "flag", _:
            name = node.name
            # Only inputs that are to be transposed wait until they are read.
            return lambda values: np.asarray(values.inputs[name].T, order="C")
        case "const", _:
            return lambda _: np.asarray(node.value, float)
        case "let", (a,):
            return lambda values: values[a]
        case "in_unit" | "with_unit", (a,):
            scale, size = np.divide if node.op == "in_unit" else np.multiply, np.asarray(unit(node.unit).size, float)
            return lambda values: scale(values[a], size)
        case "pow", (a, b) if constants.get(b):
            # A NaN comes through any power but nought.
            power = float(constants[b])
            return lambda values: values[a] ** power
        case "cases", (condition, taken, otherwise):
            return _branch(condition, taken, otherwise)
        case "and" | "or" | "not", _:
            return _logical(node.op, node.args[0], node.args[-1])
        case op, (a, b) if op in COMPARISONS:
            return _compared(op, a, b, constants.get(b))
    return _plain(node)


def _plain(node: Node) -> _Step:
    operation = _BY_PAIRS.get(node.op) or OPERATIONS[node.op]
    match node.args:
        case (a,):
            return lambda values: operation(values[a])
        case (a, b):
            return lambda values: operation(values[a], values[b])
    return lambda values: reduce(operation, [values[at] for at in node.args])


def _branch(condition: int, taken: int, otherwise: int) -> _Step:
    def step(values: Values) -> Any:
        holds = values[condition]
        if holds.dtype is not _BOOL:
            return OPERATIONS["cases"](holds, values[taken], values[otherwise])
        count = np.count_nonzero(holds)
        if count == holds.size:
            return values[taken]
        return np.where(holds, values[taken], values[otherwise]) if count else values[otherwise]

    return step


def _logical(op: str, a: int, b: int) -> _Step:
    def negated(values: Values) -> Any:
        return ~values[a] if values[a].dtype is _BOOL else 1 - values[a]

    def joined(values: Values) -> Any:
        first = values[a]
        if first.dtype is _BOOL:
            if np.count_nonzero(first) == (0 if op == "and" else first.size):
                return first
            if (second := values[b]).dtype is _BOOL:
                return first & second if op == "and" else first | second
        return OPERATIONS[op](first, values[b])

    return negated if op == "not" else joined


def _compared(op: str, a: int, b: int, constant: Array | None) -> _Step:
    test, toward = COMPARISONS[op]
    bound = None if constant is None or np.isnan(constant) else np.asarray(tie_bound(constant, toward))

    def step(values: Values) -> Any:
        left, right = values[a], values[b]
        # A sum of squares is NaN only if one of its terms is, and no other test for that is as quick.
        if np.vdot(left, left) >= 0:
            if bound is not None:
                return test(left, bound)
            if np.vdot(right, right) >= 0:
                return test(left, tie_bound(right, toward))
        return OPERATIONS[op](left, right)

    return step
