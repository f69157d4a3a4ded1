"""A formula's line as the tree that book.typ sets, cut into parts that each fit the page's width.

A node is a list: `["n", digits]`, `["s", letters, subscript]`, `["o", sign]`, `["t", words]`, `["row", *nodes]`,
`["frac", above, below]`, `["root", node]`, `["pow", base, exponent]` or `["fence", opening, node, closing]`.
"""

import re
from collections.abc import Sequence
from typing import Any, TypeAlias, TypedDict

from ostovar.report.notation import FENCES, SIGNS, Piece, needs_brackets, plain_unit, split_symbol, times
from ostovar.report.working import Line

Node: TypeAlias = list[Any]
WIDEST = 51.0
"""Of a part, in ems. The line has about 56."""
_GAP = 2.5
_POWER_OF_TEN = re.compile("(.*)×10([⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+)(.*)")
_LOWERED = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "−0123456789")


class Row(TypedDict):
    """One line of a working, or several short conditions side by side."""

    stated: bool
    lines: list[list[list[Node]]]
    """For each of a line's forms, its parts. The line may break before any of them."""


def rows_of(lines: Sequence[Line]) -> list[Row]:
    rows: list[Row] = []
    room = 0.0
    for line in lines:
        forms, stated = [_parts(form) for form in line.forms], line.kind == "condition"
        needed = sum(_GAP + sum(map(width, parts)) for parts in forms)
        if stated and rows and rows[-1]["stated"] and needed <= room:
            rows[-1]["lines"].append(forms)
        else:
            rows.append(Row(stated=stated, lines=[forms]))
            room = WIDEST
        room -= needed
    return rows


def node_of(piece: Piece) -> Node:
    if not piece.parts:
        return _leaf(piece)
    bare = list(map(node_of, piece.parts))
    parts = [_fenced(part) if needs_brackets(piece, at) else part for at, part in enumerate(bare)]
    match piece.op:
        case "div":
            return ["frac", *bare]
        case "sqrt":
            return ["root", bare[0]]
        case "pow":
            return ["pow", parts[0], bare[1]]
        case "neg":
            return ["row", ["n", "−"], parts[0]]
        case "unit":
            return ["row", _fenced(bare[0]), ["t", f"[{plain_unit(piece.unit)}]"]]
        case op if op == "mul" or op in SIGNS:
            return ["row", parts[0], ["o", SIGNS.get(op) or times(piece)], parts[1]]
        case op if op in FENCES:
            return _fenced(bare[0], FENCES[op])
    listed = [node for part in parts for node in (["o", ","], part)][1:]
    return ["row", ["t", piece.op], _fenced(["row", *listed])]


def width(node: Node) -> float:
    """In ems, on the safe side."""
    match node:
        case ["n" | "t", text]:
            return 0.56 * len(text)
        case ["s", letters, subscript]:
            return 0.75 * len(letters) + 0.42 * len(subscript)
        case ["o", sign]:
            return {"·": 0.8, ",": 0.6}.get(sign, 1.3)
        case ["frac", *sides]:
            return 0.3 + max(map(width, sides))
        case ["fence", _, inner, _]:
            return 1.4 + width(inner)
    return float(node[0] == "root") + sum(map(width, node[1:]))


def _leaf(piece: Piece) -> Node:
    unit = plain_unit(piece.unit)
    if piece.op == "symbol":
        symbol = ["s", *split_symbol(piece.text)]
        return ["row", symbol, ["t", f"[{unit}]"]] if unit else symbol
    number: Node = ["n", piece.text]
    if power := _POWER_OF_TEN.fullmatch(piece.text):
        ten = ["pow", ["n", "10"], ["n", power[2].translate(_LOWERED)]]
        number = ["row", ["n", power[1]], ["o", "×"], ten, ["n", power[3]]]
    return ["row", number, ["t", f"\u00a0{unit}"]] if unit else number


def _fenced(inner: Node, fences: tuple[str, str] = ("(", ")")) -> Node:
    return ["fence", fences[0], inner, fences[1]]


def _parts(piece: Piece) -> list[Node]:
    """One part if it fits. Otherwise it is written along the line, with brackets where a bar or a root stood."""
    whole = node_of(piece)
    if not piece.parts or width(whole) <= WIDEST:
        return [whole]
    bare = list(map(_parts, piece.parts))
    inner = [_enclosed(part) if needs_brackets(piece, at) else part for at, part in enumerate(bare)]
    match piece.op:
        case "div":
            return [*_enclosed(bare[0]), *_led(["o", "/"], _enclosed(bare[1]))]
        case "sqrt":
            return _led(["n", "√"], _enclosed(bare[0]))
        case "pow":
            *before, last = _led(["n", "("], bare[0])
            return [*before, ["row", last, ["pow", ["n", ")"], node_of(piece.parts[1])]]]
        case "neg":
            return _led(["n", "−"], inner[0])
        case "unit":
            return _enclosed(bare[0], ("(", f")[{plain_unit(piece.unit)}]"))
        case op if op == "mul" or op in SIGNS:
            # A quotient that was written along the line would read as dividing by what follows it too.
            first = _enclosed(bare[0]) if op == "mul" and piece.parts[0].op == "div" and bare[0][1:] else inner[0]
            return [*first, *_led(["o", SIGNS.get(op) or times(piece)], inner[1])]
        case op if op in FENCES:
            return _enclosed(inner[0], FENCES[op])
    listed = [part for argument in inner[:-1] for part in _followed(argument, ["n", ","])]
    return _led(["t", piece.op], _enclosed([*listed, *inner[-1]]))


def _led(node: Node, parts: list[Node]) -> list[Node]:
    return [["row", node, parts[0]], *parts[1:]]


def _followed(parts: list[Node], node: Node) -> list[Node]:
    return [*parts[:-1], ["row", parts[-1], node]]


def _enclosed(parts: list[Node], fences: tuple[str, str] = ("(", ")")) -> list[Node]:
    if len(parts) == 1 and len(fences[1]) == 1:
        return [_fenced(parts[0], fences)]
    return _followed(_led(["n", fences[0]], parts), ["n", fences[1]])
