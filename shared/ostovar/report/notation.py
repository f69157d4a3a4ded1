"""Writes one line of a formula: as plain text that a calculator would take, or as MathML."""

import math
import re
from decimal import Decimal
from functools import lru_cache
from html import escape
from typing import NamedTuple


class Piece(NamedTuple):
    """A node of a printed line. The leaves are a `symbol` or a `number`; `unit` annotates either."""

    op: str
    parts: tuple["Piece", ...] = ()
    text: str = ""
    unit: str = ""


_GREEK = dict(
    zip(
        [
            "alpha",
            "beta",
            "gamma",
            "Delta",
            "delta",
            "epsilon",
            "zeta",
            "eta",
            "theta",
            "kappa",
            "lambda",
            "mu",
            "nu",
            "xi",
            "pi",
            "rho",
            "Sigma",
            "sigma",
            "tau",
            "phi",
            "psi",
            "Omega",
            "omega",
        ],
        "αβγΔδεζηθκλμνξπρΣστφψΩω",
        strict=True,
    )
)
_GREEK_START = re.compile(f"^({'|'.join(_GREEK)})(?![a-z])")
_RAISED = str.maketrans("0123456789-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")
SIGNS = {"add": "+", "sub": "−", "eq": "=", "lt": "<", "le": "≤", "gt": ">", "ge": "≥"}
FENCES = {"abs": ("|", "|"), "floor": ("⌊", "⌋"), "ceil": ("⌈", "⌉")}
_COMPARISON, _SUM, _PRODUCT, _POWER, _ATOM = range(5)
BINDING = {"add": _SUM, "sub": _SUM, "neg": _SUM, "mul": _PRODUCT, "div": _PRODUCT, "pow": _POWER, "sqrt": _POWER}
BINDING |= dict.fromkeys(("eq", "lt", "le", "gt", "ge"), _COMPARISON)


@lru_cache(maxsize=1024)
def split_symbol(name: str) -> tuple[str, str]:
    """`phiM_n` as (φM, n): a Greek letter's name is the letter, and an underscore starts the subscript."""
    base, _, subscript = name.partition("_")
    base, subscript = (_GREEK_START.sub(lambda found: _GREEK[found[1]], part) for part in (base, subscript))
    return base, subscript.replace("_", ",")


def plain_symbol(name: str) -> str:
    return "_".join(filter(None, split_symbol(name)))


def plain_unit(unit: str) -> str:
    return unit.translate(_RAISED)


@lru_cache(maxsize=8192)
def rounded(value: float, digits: int = 4) -> float:
    return float(f"{value:.{digits}g}")


@lru_cache(maxsize=8192)
def plain_number(value: float, digits: int = 4) -> str:
    if not math.isfinite(value):
        return "NaN" if math.isnan(value) else "∞" if value > 0 else "−∞"
    text = f"{value + 0.0:.{digits}g}"
    if "e" in text:
        mantissa, _, exponent = text.partition("e")
        plainly = 0 < int(exponent) < 7
        text = f"{Decimal(text):f}" if plainly else f"{mantissa}×10{str(int(exponent)).translate(_RAISED)}"
    return text.replace("-", "−")


def as_operand(number: str) -> str:
    """In brackets when it has a sign or a power of ten, so that it can stand anywhere in a line."""
    return f"({number})" if number[0] == "−" or "×" in number else number


def _binding(piece: Piece) -> int:
    if piece.op == "number" and not piece.text.startswith("("):
        return _SUM if piece.text.startswith("−") else _PRODUCT if "×" in piece.text or piece.unit else _ATOM
    return _POWER if piece.unit else BINDING.get(piece.op, _ATOM)


def _is_negative(piece: Piece) -> bool:
    if piece.op in ("add", "sub"):
        return _is_negative(piece.parts[0])
    return piece.op == "neg" or piece.text.startswith("−")


def needs_brackets(parent: Piece, place: int) -> bool:
    part = parent.parts[place]
    match parent.op, place:
        case ("add", 1):
            return _is_negative(part)
        case ("sub", 1) | ("neg", _) | ("mul", _) | ("div", 0):
            return _binding(part) <= _SUM
        case ("div", 1):
            return _binding(part) <= _PRODUCT
        case ("pow" | "sqrt", _):
            return _binding(part) < _ATOM or (bool(part.parts) and part.op not in FENCES)
        case ("abs", _):
            return _holds_bars(part)
    return False


def _holds_bars(piece: Piece) -> bool:
    return piece.op == "abs" or any(map(_holds_bars, piece.parts))


def times(piece: Piece) -> str:
    """A dot between two numbers would read as a decimal point."""
    right = piece.parts[1]
    while right.parts and right.op in ("mul", "div", "pow"):
        right = right.parts[0]
    return "×" if right.op == "number" or not _has_symbol(piece) else "·"


def _has_symbol(piece: Piece) -> bool:
    return (piece.op == "symbol" and piece.text != "pi") or any(map(_has_symbol, piece.parts))


def plain(piece: Piece) -> str:
    if piece.op == "number":
        return f"{piece.text} {plain_unit(piece.unit)}" if piece.unit else piece.text
    if piece.op == "symbol":
        return plain_symbol(piece.text) + (f"[{plain_unit(piece.unit)}]" if piece.unit else "")
    parts = [f"({plain(part)})" if needs_brackets(piece, at) else plain(part) for at, part in enumerate(piece.parts)]
    if piece.op in ("mul", "div") and piece.parts[0].op == "div":
        # A calculator would not need these, but people read a/b·c both ways.
        parts[0] = f"({parts[0]})"
    match piece.op:
        case "mul":
            return (" × " if times(piece) == "×" else "·").join(parts)
        case "div":
            return "/".join(parts)
        case "pow":
            return parts[0] + (parts[1].translate(_RAISED) if parts[1].isdecimal() else f"^{parts[1]}")
        case "sqrt" | "neg":
            return ("√" if piece.op == "sqrt" else "−") + parts[0]
        case "unit":
            return f"({parts[0]})[{plain_unit(piece.unit)}]"
        case op if op in SIGNS:
            return f" {SIGNS[op]} ".join(parts)
        case op if op in FENCES:
            return parts[0].join(FENCES[op])
    return f"{piece.op}({', '.join(parts)})"


def _fenced(inner: str, fences: tuple[str, str] = ("(", ")")) -> str:
    return f"<mrow><mo>{fences[0]}</mo>{inner}<mo>{fences[1]}</mo></mrow>"


def _mathml_leaf(piece: Piece) -> str:
    unit = escape(plain_unit(piece.unit))
    if piece.op == "number":
        return f"<mrow><mn>{piece.text}</mn><mtext>&nbsp;{unit}</mtext></mrow>" if unit else f"<mn>{piece.text}</mn>"
    base, subscript = map(escape, split_symbol(piece.text))
    symbol = f"<msub><mi>{base}</mi><mtext>{subscript}</mtext></msub>" if subscript else f"<mi>{base}</mi>"
    return f"<mrow>{symbol}<mtext>[{unit}]</mtext></mrow>" if unit else symbol


def mathml(piece: Piece) -> str:
    """One MathML element, for use inside `<math>`."""
    if not piece.parts:
        return _mathml_leaf(piece)
    bare = list(map(mathml, piece.parts))
    parts = [_fenced(part) if needs_brackets(piece, at) else part for at, part in enumerate(bare)]
    match piece.op:
        case "div":
            return f"<mfrac>{''.join(bare)}</mfrac>"
        case "sqrt":
            return f"<msqrt>{bare[0]}</msqrt>"
        case "pow":
            return f"<msup>{parts[0]}{bare[1]}</msup>"
        case "neg":
            return f"<mrow><mo>−</mo>{parts[0]}</mrow>"
        case "unit":
            return f"<mrow>{_fenced(bare[0])}<mtext>[{escape(plain_unit(piece.unit))}]</mtext></mrow>"
        case op if op == "mul" or op in SIGNS:
            return f"<mrow>{parts[0]}<mo>{escape(SIGNS.get(op) or times(piece))}</mo>{parts[1]}</mrow>"
        case op if op in FENCES:
            return _fenced(bare[0], FENCES[op])
    return f"<mrow><mi>{escape(piece.op)}</mi>{_fenced('<mo>,</mo>'.join(parts))}</mrow>"
