"""Computes a formula's nodes on arrays.

A condition is 1, 0 or NaN. Comparing with NaN gives NaN, not false, so a broken number cannot choose a branch.
"""

from collections.abc import Callable, Mapping
from functools import reduce
from typing import Any

import numpy as np

from ostovar.arrays import Floats
from ostovar.rules.formula import Formula, Node
from ostovar.units import unit

TIE = 1e-12
"""Sides this near are equal, as on a calculator, so that rounding cannot choose a branch."""
COMPARISONS: dict[str, tuple[np.ufunc, int]] = {
    "lt": (np.less, -1), "le": (np.less_equal, 1), "gt": (np.greater, 1), "ge": (np.greater_equal, -1),
}  # fmt: skip
"""Each test, and the way in which its right side gives."""


def tie_bound(side: Floats, toward: int) -> Floats:
    """The farthest value above (1) or below (-1) that counts as equal."""
    return (np.maximum if toward > 0 else np.minimum)(side * (1 + TIE), side * (1 - TIE))


def _comparison(test: np.ufunc, toward: int) -> Callable[[Floats, Floats], Floats]:
    return lambda a, b: np.where(np.isnan(np.minimum(a, b)), np.nan, test(a, tie_bound(b, toward)))


def order(a: Floats, b: Floats) -> Floats:
    """-1, 0 or 1, as `a` is below, at or above `b`."""
    return np.asarray(OPERATIONS["gt"](a, b) - OPERATIONS["lt"](a, b))


def _choose(condition: Floats, taken: Floats, otherwise: Floats) -> Floats:
    return np.where(condition == 1, taken, np.where(condition == 0, otherwise, np.nan))


OPERATIONS: dict[str, Callable[..., Any]] = {
    "add": np.add, "sub": np.subtract, "mul": np.multiply, "div": np.divide, "neg": np.negative, "abs": np.abs,
    "pow": lambda base, power: np.where(np.isnan(base) | np.isnan(power), np.nan, np.power(base, power)),
    "sqrt": np.sqrt, "sin": np.sin, "cos": np.cos, "tan": np.tan, "atan": np.arctan,
    "exp": np.exp, "ln": np.log, "floor": np.floor, "ceil": np.ceil,
    "min": lambda *values: reduce(np.minimum, values),
    "max": lambda *values: reduce(np.maximum, values),
    **{op: _comparison(*how) for op, how in COMPARISONS.items()},
    "and": lambda a, b: np.where((a == 0) | (b == 0), 0.0, a * b),
    "or": lambda a, b: np.where((a == 1) | (b == 1), 1.0, a + b),
    "not": lambda a: 1 - a,
    "cases": _choose,
    "let": lambda value: value,
}  # fmt: skip


def compute(formula: Formula, inputs: Mapping[str, Floats]) -> list[Floats]:
    """The value of every node, for printing. `computation` gives the same on large arrays, and sooner."""
    values: list[Floats] = []
    earlier = values.__getitem__
    with np.errstate(all="ignore"):
        for node in formula.nodes:
            operation = OPERATIONS.get(node.op)
            found = operation(*map(earlier, node.args)) if operation else _value(node, values, inputs)
            values.append(np.asarray(found))
    return values


def _value(node: Node, earlier: list[Floats], inputs: Mapping[str, Floats]) -> Floats:
    match node.op:
        case "input" | "flag":
            return inputs[node.name]
        case "const":
            return np.asarray(node.value, float)
        case "in_unit":
            return earlier[node.args[0]] / unit(node.unit).size
        case "with_unit":
            return earlier[node.args[0]] * unit(node.unit).size
    raise KeyError(node.op)
