"""What the page's script needs to work any check out. Symbols, units, signs and limits are all settled here."""

from collections.abc import Iterable
from html import escape
from typing import Any

from ostovar.report import notation, working
from ostovar.report.notation import Piece, mathml, plain_unit
from ostovar.report.unit_systems import UnitSystem
from ostovar.rules.arithmetic import TIE
from ostovar.rules.evaluation import LARGEST_RATIO, ROUNDING
from ostovar.rules.formula import Formula
from ostovar.units import unit

Json = dict[str, Any]


def formula_data(formula: Formula) -> Json:
    shared = {name: getattr(formula, name) for name in ("form", "results", "unit", "applies", "also")}
    return shared | {"nodes": list(map(tuple, formula.nodes)), "unsupported": [at for at, _ in formula.unsupported]}


def notation_data(formulas: Iterable[Formula], units: UnitSystem) -> Json:
    names, declared = dict[str, None](), dict[str, None]()
    for formula in formulas:
        names |= dict.fromkeys(node.name for node in formula.nodes)
        declared |= dict.fromkeys((formula.unit, *(node.unit for node in formula.nodes)))
    return {
        "units": {name: _unit_data(name, units) for name in declared},
        "notation": {
            "symbols": {name: mathml(Piece("symbol", text=name)) for name in names},
            "signs": {op: escape(sign) for op, sign in notation.SIGNS.items()},
            "fences": notation.FENCES,
            "binding": notation.BINDING | {"atom": max(notation.BINDING.values()) + 1},
            "denied": working.DENIED,
            "digits": working.DIGITS,
            "agreement": working.AGREEMENT,
            "tie": TIE,
            "rounding": ROUNDING,
            "largest": LARGEST_RATIO,
        },
    }


def _unit_data(declared: str, units: UnitSystem) -> Json:
    """`worked` is the unit in which a line's result comes out, where that is not the one that it is printed in."""

    def described(name: str) -> Json:
        return {"size": unit(name).size, "label": escape(plain_unit(name)), "text": plain_unit(name)}

    printed = units.unit(declared)
    return {
        "own": described(declared),
        "printed": described(printed),
        "worked": described(units.entered(printed)[0]) if working.conversion(printed, units) != 1 else None,
        "entered": units.entered(declared)[1],
        "conversion": working.conversion(declared, units),
    }
