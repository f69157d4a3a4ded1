"""Every installed rule's printed lines, also those of rules and branches that no example building reaches."""

import numpy as np
import pytest

from ostovar.report.pdf.maths import WIDEST, rows_of, width
from ostovar.report.unit_systems import KN_MM, TONF_CM
from ostovar.report.working import work
from ostovar.rules.arithmetic import compute
from ostovar.rules.registry import installed
from ostovar.units import unit
from tests.calculator import assert_line_holds, assert_typeset_line_holds

DRAWS = 200


def fullest_inputs(formula):
    """Of seeded draws, one that is in the formula's range and has the fewest steps that are not finite."""
    random = np.random.default_rng(1)
    drawn = {
        node.name: random.integers(2, size=DRAWS).astype(float)
        if node.op == "flag"
        else 10 ** random.uniform(*((0.5, 2.5) if node.unit else (-1, 0.3)), DRAWS) * unit(node.unit).size
        for node in formula.inputs
    }
    values = [np.broadcast_to(value, DRAWS) for value in compute(formula, drawn)]
    score = sum(np.isfinite(value).astype(int) for value in values)
    score += 1000 * (values[formula.applies] == 1) if formula.applies is not None else 0
    score -= 1000 * sum(values[at] == 1 for at, _ in formula.unsupported)
    return {name: column[np.argmax(score)] for name, column in drawn.items()}


@pytest.mark.long
@pytest.mark.parametrize("units", [KN_MM, TONF_CM], ids=lambda units: units.name)
def test_each_line_of_each_rule_gives_its_result_as_text_and_as_typeset(units):
    tried = unreal = 0
    for formula in {rule.formula.nodes: rule.formula for rule in installed().rules}.values():
        lines = work(formula, fullest_inputs(formula), units)
        assert lines
        assert all(width(part) <= WIDEST + 8 for row in rows_of(lines) for form in row["lines"][0] for part in form)
        for line in lines:
            if "NaN" in str(line):
                unreal += 1
                continue
            tried += 1
            assert_line_holds(line, units.name)
            assert_typeset_line_holds(line, units.name)
    assert unreal < tried / 100
