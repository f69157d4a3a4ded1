"""Computes part of a formula outside any rule, so that a design search uses the very terms that its check prints."""

from collections.abc import Callable
from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike

from ostovar.arrays import Floats
from ostovar.rules.computation import Program, Values
from ostovar.rules.evaluation import with_all_cells
from ostovar.rules.formula import compile_formula
from ostovar.rules.outcomes import Info
from ostovar.rules.terms import Condition, Expression, Term, let
from ostovar.units import unit


def numeric(part: Term | Callable[..., Term], /, **inputs: tuple[ArrayLike, str | None]) -> Floats:
    """`numeric(hook_length, d_b=(sizes, "mm"), top=(flags, None))`. A term of constants needs no inputs.

    Values are SI and broadcast as NumPy's do. The unit gives each its dimension; None makes it a flag.
    Like a rule's body, a function is traced once.
    """
    program, result = _traced(part, tuple((name, printed) for name, (_, printed) in inputs.items()))
    arrays = {name: np.asarray(values, float) for name, (values, _) in inputs.items()}
    with np.errstate(all="ignore"):
        found = Values(program, arrays)[result]
    return with_all_cells(found, frozenset(arrays[name].shape for name in program.sources[result]))


@lru_cache(256)
def _traced(part: Term | Callable[..., Term], units: tuple[tuple[str, str | None], ...]) -> tuple[Program, int]:
    arguments: dict[str, Expression] = {
        name: Condition("flag", name=name)
        if printed is None
        else Term("input", dimension=unit(printed).dimension, name=name, unit=printed)
        for name, printed in units
    }
    result = let("result_", part if isinstance(part, Term) else part(**arguments))
    formula = compile_formula(list(arguments.values()), Info(result))
    return Program(formula), formula.results[0]
