"""Works checks out for a reader: formula, values, result.

Values are put in as N, mm and s (or kgf, cm and s), so that a line typed into a calculator gives its result. Rows that
took the same branches are written together, as one text with a slot for each number that differs.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import lru_cache
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ostovar.arrays import Floats, Ints
from ostovar.report.notation import Piece, as_operand, plain, plain_number, rounded
from ostovar.report.outline import Outline, outlines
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
    ((group, _),) = _groups(formula, {name: [value] for name, value in values.items()}, 1, units)
    return group.lines()


def work_all(formula: Formula, values: Mapping[str, Floats], count: int, units: UnitSystem = KN_MM) -> list[str]:
    """The same lines as plain text, for each of `count` checks."""
    texts = [""] * count
    for group, rows in _groups(formula, values, count, units):
        template = "\n".join(map(str, group.lines()))
        for row, *numbers in zip(rows.tolist(), *group.slots, strict=True):
            texts[row] = template.format(*numbers)
    return texts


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


def _groups(
    formula: Formula, values: Mapping[str, ArrayLike], count: int, units: UnitSystem
) -> Iterator[tuple["_Group", Ints]]:
    inputs = {node.name: np.asarray(values[node.name], float) for node in formula.inputs}
    computed = [value if value.ndim else np.full(count, value) for value in compute(formula, inputs)]
    has_ratio = computed[formula.results[-1]] > 0
    for kind in (has_ratio, ~has_ratio):
        for outline, rows in outlines(formula, computed, np.flatnonzero(kind)):
            yield _Group(formula, outline, computed, rows, units), rows


class _Group:
    def __init__(
        self, formula: Formula, outline: Outline, values: Sequence[Floats], rows: Ints, units: UnitSystem
    ) -> None:
        self._formula, self._nodes, self._outline = formula, formula.nodes, outline
        self._values, self._rows, self._units = values, rows, units
        self._keyed: dict[tuple[int, int | None], Floats] = {}
        self.slots: list[list[str]] = []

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
        demand, capacity = (self._values[side][self._rows] for side in sides)
        symbols = tuple(map(self._symbols, sides))
        if not capacity[0] > 0:
            symbols = symbols[1], Piece("number", text="0")
            return Line("condition", (Piece("le", symbols), Piece("le", (*self._put_in(sides[1:]), symbols[1]))))
        ratio = self._slot(map(shown_ratio, (demand / capacity).tolist()))
        plainly = not any(side.parts for side in symbols)
        if symbols[1] == Piece("number", text="1"):
            return Line("ratio", (symbols[0], *(() if plainly else self._put_in(sides[:1])), ratio))
        if plainly:
            printed = [(side / self._units.size(self._formula.unit)).tolist() for side in (demand, capacity)]
            numbers = tuple(self._slot(map(as_operand, map(plain_number, side))) for side in printed)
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
        """With each row's values, to the fewest digits that give the sides as they are in full, in the same order."""
        exact = [self._typed(at, None) for at in sides]
        digits = np.zeros(len(self._rows), int)
        for trial in DIGITS[:-1]:
            typed = [self._typed(at, trial) for at in sides]
            enough = order(typed[0], typed[-1]) == order(exact[0], exact[-1]) if len(sides) > 1 else True
            for rough, full in zip(typed, exact, strict=True):
                enough = enough & (abs(rough - full) <= AGREEMENT * abs(full))
            digits[(digits == 0) & enough] = trial
            if digits.all():
                break
        each = np.where(digits, digits, DIGITS[-1]).tolist()
        return tuple(self._numbers(at, each, operands) for at in sides)

    def _entered(self, at: int) -> Floats | None:
        """The node's values as they are typed, when it prints as one number."""
        node = self._nodes[at]
        if node.op in _LEAVES:
            return self._values[at][self._rows] / self._units.entered(node.unit)[1]
        converts_a_leaf = node.op == "in_unit" and self._nodes[node.args[0]].op in _LEAVES
        return self._values[at][self._rows] if converts_a_leaf else None

    def _typed(self, at: int, digits: int | None) -> Floats:
        """What a calculator makes of the node, from numbers rounded as they print."""
        if (at, digits) not in self._keyed:
            node, entered = self._nodes[at], self._entered(at)
            if entered is not None:
                kept = digits and (max(digits, 6) if node.op == "const" else digits)
                typed = np.array([rounded(value, kept) for value in entered.tolist()]) if kept else entered
            elif node.op == "cases":
                typed = self._typed(self._outline.taken(at), digits)
            elif node.op in ("in_unit", "with_unit"):
                typed = self._typed(node.args[0], digits) * conversion(node.unit, self._units) ** (
                    -1 if node.op == "in_unit" else 1
                )
            else:
                typed = OPERATIONS[node.op](*(self._typed(argument, digits) for argument in node.args))
            self._keyed[at, digits] = typed
        return self._keyed[at, digits]

    def _numbers(self, at: int, digits: Sequence[int], operand: bool) -> Piece:
        node, entered = self._nodes[at], self._entered(at)
        if node.op == "const" and node.name:
            return Piece("symbol", text=node.name)
        if entered is not None:
            kept = [max(each, 6) for each in digits] if node.op == "const" else digits
            texts = map(plain_number, entered.tolist(), kept)
            return self._slot(map(as_operand, texts) if operand else texts)
        if node.op == "cases":
            return self._numbers(self._outline.taken(at), digits, operand)
        if node.op not in ("in_unit", "with_unit"):
            return Piece(node.op, tuple(self._numbers(part, digits, node.op in _ARITHMETIC) for part in node.args))
        if conversion(node.unit, self._units) == 1:
            return self._numbers(node.args[0], digits, operand)
        factor = Piece("number", text=plain_number(conversion(node.unit, self._units), digits=9))
        return Piece("div" if node.op == "in_unit" else "mul", (self._numbers(node.args[0], digits, True), factor))

    def _result(self, at: int, printed: str) -> Piece:
        values = self._values[at][self._rows] / unit(printed).size
        return self._slot(map(plain_number, values.tolist()))._replace(unit=printed)

    def _slot(self, texts: Iterable[str]) -> Piece:
        column = list(texts)
        if column.count(column[0]) == len(column):
            return Piece("number", text=column[0])
        self.slots.append(column)
        return Piece("number", text=f"{{{len(self.slots) - 1}}}")
