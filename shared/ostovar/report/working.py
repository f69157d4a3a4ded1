"""Works checks out for a reader: formula, values, result.

Values are put in as N, mm and s (or kgf, cm and s), so that a line typed into a calculator gives its result.
"""

from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import Literal, NamedTuple

import numpy as np

from ostovar.arrays import Floats
from ostovar.report.notation import Piece, as_operand, plain, plain_number, rounded
from ostovar.report.outline import Outline
from ostovar.report.unit_systems import KN_MM, UnitSystem
from ostovar.rules.arithmetic import OPERATIONS, compute, order
from ostovar.rules.evaluation import LARGEST_RATIO, ROUNDING
from ostovar.rules.formula import Formula
from ostovar.units import unit

DIGITS = (4, 6, 9, 15)
AGREEMENT = 1e-3
"""A line gets more digits until, rounded as printed, it gives its result this closely."""
DENIED = {"lt": "ge", "le": "gt", "gt": "le", "ge": "lt"}
_LEAVES = ("input", "let", "const")
_ARITHMETIC = ("add", "sub", "neg", "mul", "div", "pow", "sqrt")


class Line(NamedTuple):
    """Equal forms of one thing, from the symbols to the result. A condition's forms are its symbols and its values."""

    kind: Literal["step", "condition", "ratio"]
    forms: tuple[Piece, ...]

    def __str__(self) -> str:
        return (":  " if self.kind == "condition" else " = ").join(map(plain, self.forms))


def work(formula: Formula, values: Mapping[str, float], units: UnitSystem = KN_MM) -> list[Line]:
    """The lines of one check, from its inputs."""
    inputs = {node.name: np.asarray(values[node.name], float) for node in formula.inputs}
    return _Working(formula, compute(formula, inputs), units).lines()


def shown(value: float, printed: str, digits: int = 4, units: UnitSystem = KN_MM) -> Piece:
    """An SI value in its unit for print."""
    return Piece("number", text=units.figure(value, printed, digits), unit=units.unit(printed))


def shown_ratio(ratio: float) -> str:
    """Rounded to three places, but never so that a failure prints as 1.000."""
    return f"{1.001 if 1 + ROUNDING < ratio < 1.001 else ratio:.3f}" if 0 <= ratio < 1e4 else plain_number(ratio)


def short_ratio(ratio: float) -> str:
    """To two places, for a crowded table or a figure, but never so that a failure prints as 1.00."""
    if ratio >= LARGEST_RATIO:
        return f"≥{ratio:.0f}"
    return f"{1.01 if 1 + ROUNDING < ratio < 1.01 else ratio:.{2 if ratio < 100 else 0}f}"


@lru_cache(maxsize=256)
def conversion(printed: str, units: UnitSystem) -> float:
    """How many of the calculator's unit make one of this."""
    return rounded(unit(printed).size / units.entered(printed)[1], digits=9)


class _Working:
    def __init__(self, formula: Formula, values: Sequence[Floats], units: UnitSystem) -> None:
        self._formula, self._nodes, self._outline = formula, formula.nodes, Outline(formula, values)
        self._values, self._units = values, units

    def lines(self) -> list[Line]:
        with np.errstate(all="ignore"):
            lines = [
                self._step(at) if self._nodes[at].op == "let" else self._condition(at) for at in self._outline.lines
            ]
            if self._outline.complete and self._formula.form == "check":
                lines.append(self._ratio(*self._formula.results))
        # A test and its opposite, such as P > 0 and P ≤ 0, state one fact.
        return list({line.forms[0] if line.kind == "condition" else line: line for line in lines}.values())

    def _step(self, at: int) -> Line:
        node = self._nodes[at]
        symbols, (numbers,) = self._symbols(node.args[0]), self._put_in(node.args)
        forms = [Piece("symbol", text=node.name)]
        forms += [symbols] if symbols.op != "number" else []
        printed = self._units.unit(node.unit)
        if numbers.parts:
            forms += [numbers] if numbers != symbols else []
            if conversion(printed, self._units) != 1:
                forms.append(self._result(at, self._units.entered(printed)[0]))
        return Line("step", (*forms, self._result(at, printed)))

    def _condition(self, at: int) -> Line:
        """Stated the way that it came out."""
        node, holds = self._nodes[at], self._outline.holds[at]
        if node.op == "flag":
            sides = Piece("symbol", text=node.name), Piece("number", text=str(int(holds)))
            return Line("condition", (Piece("eq", sides),))
        op = node.op if holds else DENIED[node.op]
        return Line("condition", (Piece(op, tuple(map(self._symbols, node.args))), Piece(op, self._put_in(node.args))))

    def _ratio(self, *sides: int) -> Line:
        demand, capacity = (float(self._values[side]) for side in sides)
        symbols = tuple(map(self._symbols, sides))
        if not capacity > 0:
            symbols = symbols[1], Piece("number", text="0")
            return Line("condition", (Piece("le", symbols), Piece("le", (*self._put_in(sides[1:]), symbols[1]))))
        ratio = Piece("number", text=shown_ratio(demand / capacity))
        plainly = not any(side.parts for side in symbols)
        if symbols[1] == Piece("number", text="1"):
            return Line("ratio", (symbols[0], *(() if plainly else self._put_in(sides[:1])), ratio))
        if plainly:
            size = self._units.size(self._formula.unit)
            numbers = tuple(Piece("number", text=as_operand(plain_number(side / size))) for side in (demand, capacity))
        else:
            numbers = self._put_in(sides, operands=True)
        return Line("ratio", (Piece("div", symbols), Piece("div", numbers), ratio))

    def _symbols(self, at: int) -> Piece:
        node = self._nodes[at]
        match node.op:
            case "cases":
                return self._symbols(self._outline.taken(at))
            case "const" if not node.name:
                return shown(node.value or 0.0, node.unit, 6, self._units)
            case "input" | "let" | "const":
                return Piece("symbol", text=node.name)
            case "with_unit":
                inner, one = self._symbols(node.args[0]), Piece("number", text="1", unit=node.unit)
                return inner if conversion(node.unit, self._units) == 1 else Piece("mul", (inner, one))
            case "in_unit":
                inner = self._symbols(node.args[0])
                bare_symbol = inner.op == "symbol" and not inner.unit
                return inner._replace(unit=node.unit) if bare_symbol else Piece("unit", (inner,), unit=node.unit)
        return Piece(node.op, tuple(map(self._symbols, node.args)))

    def _put_in(self, sides: Sequence[int], operands: bool = False) -> tuple[Piece, ...]:
        """With their values, to the fewest digits that give the sides as they are in full, in the same order."""
        exact = [self._typed(at, None) for at in sides]

        def suffice(digits: int) -> bool:
            typed = [self._typed(at, digits) for at in sides]
            close = all(abs(rough - full) <= AGREEMENT * abs(full) for rough, full in zip(typed, exact, strict=True))
            return close and bool(order(typed[0], typed[-1]) == order(exact[0], exact[-1]))

        digits = next(filter(suffice, DIGITS[:-1]), DIGITS[-1])
        return tuple(self._numbers(at, digits, operands) for at in sides)

    def _entered(self, at: int) -> Floats | None:
        """The node's value as it is typed, when it prints as one number."""
        node = self._nodes[at]
        if node.op in _LEAVES:
            return self._values[at] / self._units.entered(node.unit)[1]
        converts_a_leaf = node.op == "in_unit" and self._nodes[node.args[0]].op in _LEAVES
        return self._values[at] if converts_a_leaf else None

    def _typed(self, at: int, digits: int | None) -> Floats:
        """What a calculator makes of the node, from numbers rounded as they print."""
        node, entered = self._nodes[at], self._entered(at)
        if entered is not None:
            return np.asarray(rounded(float(entered), self._kept(at, digits))) if digits else entered
        if node.op == "cases":
            return self._typed(self._outline.taken(at), digits)
        if node.op in ("in_unit", "with_unit"):
            factor = conversion(node.unit, self._units)
            return self._typed(node.args[0], digits) * (1 / factor if node.op == "in_unit" else factor)
        return np.asarray(OPERATIONS[node.op](*(self._typed(argument, digits) for argument in node.args)))

    def _kept(self, at: int, digits: int) -> int:
        """A figure of the code is printed whole."""
        return max(digits, 6) if self._nodes[at].op == "const" else digits

    def _numbers(self, at: int, digits: int, operand: bool) -> Piece:
        node, entered = self._nodes[at], self._entered(at)
        if node.op == "const" and node.name:
            return Piece("symbol", text=node.name)
        if entered is not None:
            text = plain_number(float(entered), self._kept(at, digits))
            return Piece("number", text=as_operand(text) if operand else text)
        if node.op == "cases":
            return self._numbers(self._outline.taken(at), digits, operand)
        if node.op not in ("in_unit", "with_unit"):
            return Piece(node.op, tuple(self._numbers(part, digits, node.op in _ARITHMETIC) for part in node.args))
        if conversion(node.unit, self._units) == 1:
            return self._numbers(node.args[0], digits, operand)
        factor = Piece("number", text=plain_number(conversion(node.unit, self._units), digits=9))
        return Piece("div" if node.op == "in_unit" else "mul", (self._numbers(node.args[0], digits, True), factor))

    def _result(self, at: int, printed: str) -> Piece:
        return Piece("number", text=plain_number(float(self._values[at]) / unit(printed).size), unit=printed)
