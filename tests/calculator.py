"""A pocket calculator for printed lines. It reads their text alone, and shares no code with what printed them."""

import math
import operator
import re

import pytest

from ostovar.report.notation import plain
from ostovar.report.pdf.maths import rows_of
from ostovar.units import unit

_ENTERED = {"kN-mm": (1, 1e-3), "tonf-cm": (9.80665, 1e-2)}
_TOKEN = re.compile(r"\s*(\d+\.?\d*|[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+|[a-z]+|\S)")
_LOWERED = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789")
_FUNCTIONS = {"min": min, "max": max, "ln": math.log} | {
    n: getattr(math, n) for n in ("sin", "cos", "tan", "atan", "exp")
}
_FENCES = {"(": (")", float), "|": ("|", abs), "⌊": ("⌋", math.floor), "⌈": ("⌉", math.ceil)}
_COMPARISONS = {
    # Like a real one, it keeps twelve digits.
    sign: lambda a, b, test=test: test(a, a if math.isclose(a, b, rel_tol=1e-12) else b)
    for sign, test in {"<": operator.lt, "≤": operator.le, ">": operator.gt, "≥": operator.ge}.items()
}


class _Calculator:
    def __init__(self, text):
        self.keys = [*_TOKEN.findall(text), "="]

    def take(self, *keys):
        return self.keys.pop(0) if self.keys[0] in keys else None

    def expect(self, key):
        assert self.take(key), f"{key} expected before {self.keys}"

    def line(self):
        value = self.sum()
        if sign := self.take(*_COMPARISONS):
            value = _COMPARISONS[sign](value, self.sum())
        self.expect("=")
        return value

    def sum(self):
        value = -self.product() if self.take("−") else self.product()
        while sign := self.take("+", "−"):
            value += self.product() * (1 if sign == "+" else -1)
        return value

    def product(self):
        value = self.power()
        while sign := self.take("×", "/"):
            other = self.power()
            value = value * other if sign == "×" else value / other if other else value * math.inf
        return value

    def power(self):
        value = self.atom()
        if self.keys[0][0] in "⁻⁰¹²³⁴⁵⁶⁷⁸⁹":
            return value ** int(self.keys.pop(0).translate(_LOWERED))
        return value ** self.atom() if self.take("^") else value

    def atom(self):
        key = self.keys.pop(0)
        if key in _FENCES:
            closing, function = _FENCES[key]
            value = self.sum()
            self.expect(closing)
            return function(value)
        if key in _FUNCTIONS:
            self.expect("(")
            arguments = [self.sum()]
            while self.take(","):
                arguments.append(self.sum())
            self.expect(")")
            return _FUNCTIONS[key](*arguments)
        if key == "√":
            return math.sqrt(self.atom())
        return {"π": math.pi, "∞": math.inf}.get(key) or float(key)


def typed_in(text):
    return _Calculator(text).line()


def assert_line_holds(line, units="kN-mm", texts=None):
    """The values of a line, typed in as they stand, give the result that it shows. `texts` are its forms as read."""
    texts = texts or list(map(plain, line.forms))
    if line.kind == "condition":
        assert len(line.forms) == 1 or typed_in(texts[-1]) is True, str(line)
        return
    worked = [at for at, form in enumerate(line.forms[:-1]) if at and form.parts and not _has_symbols(form)]
    if worked and "∞" not in texts[-1]:
        (force, length), rounding = _ENTERED[units], 1.1e-3 if line.kind == "ratio" else 1e-9
        for at in range(worked[-1] + 1, len(texts)):
            own = unit(line.forms[at].unit)
            size = own.size / force**own.dimension.force / length**own.dimension.length
            shown = typed_in(texts[at].split()[0]) * size
            assert typed_in(texts[worked[-1]]) == pytest.approx(shown, rel=2e-3, abs=rounding), str(line)


def assert_typeset_line_holds(line, units="kN-mm"):
    """The same, for the trees that typst is given."""
    ((forms,),) = (row["lines"] for row in rows_of([line]))
    assert_line_holds(line, units, ["".join(map(as_read, parts)) for parts in forms])


def as_read(node):
    """What a reader keys in for a typeset node. Only a bar, a root and a raised exponent group without brackets."""
    match node:
        case ["frac", above, below]:
            return f"(({as_read(above)})/({as_read(below)}))"
        case ["root", inner]:
            return f"√({as_read(inner)})"
        case ["pow", base, exponent]:
            return f"{as_read(base)}^({as_read(exponent)})"
        case ["fence", opening, inner, closing]:
            return opening + as_read(inner) + closing
        case ["row", *parts]:
            return "".join(map(as_read, parts))
        case ["s", "π", ""]:
            return "π"
    return "_".join(node[1:])


def _has_symbols(piece):
    return bool(piece.unit) or (piece.op == "symbol" and piece.text != "pi") or any(map(_has_symbols, piece.parts))
