"""The quick computation of formulas is held to the plain one, from which reports print."""

import numpy as np
import pytest

from ostovar.plugin import Subjects, evaluate, judge
from ostovar.rules import codesets
from ostovar.rules.arithmetic import compute
from ostovar.rules.evaluation import Steps
from ostovar.rules.registry import installed
from ostovar.units import unit
from tests.toy import COLUMN, buckling

SHAPES = [(), (17, 1, 1), (1, 1, 2), (17, 3, 2)]


def rules_of(name):
    return [rule for rule in codesets.code_set(name).rules(installed()).values() if rule.formula]


def random_inputs(rule, random, odd):
    inputs = {}
    for number, node in enumerate(rule.inputs):
        shape = SHAPES[random.integers(len(SHAPES)) if number else -1]
        if node.op == "flag":
            inputs[node.name] = np.asarray(random.random(shape) < 0.5)
        else:
            usual = random.choice([0.5, 1, 1, 2, 30, 400], shape) * (unit(node.unit).size if node.unit else 1)
            inputs[node.name] = np.where(
                random.random(shape) < odd, random.choice([np.nan, np.inf, 0, -1], shape), usual
            )
    return inputs


@pytest.mark.parametrize(("codes", "odd"), [("ir-1401", 0), ("ir-1401", 0.05), ("ir-1388", 0.02)])
def test_every_rule_gives_the_plain_values_in_every_cell_and_in_the_governing_one(codes, odd):
    random, rules = np.random.default_rng(7), rules_of(codes)
    assert len(rules) > 100
    for rule in rules:
        if not (inputs := random_inputs(rule, random, odd)):
            continue
        plain = compute(rule.formula, {name: np.asarray(value, float) for name, value in inputs.items()})
        stations = np.tile([0.0, 1.0, 2.0], (17, 1))
        found = judge(rule, Subjects([*map(str, range(17))], ["0", "1"], stations), **inputs)
        cell = np.arange(17), found.station.astype(int), np.array(found.combination, int)
        for name, values in evaluate(rule, **inputs).items():
            expected = plain[rule.formula.named[name]]
            assert values.shape == expected.shape, (rule.id, name)
            assert agree(values, expected), (rule.id, name)
            assert agree(found.values[name], np.broadcast_to(expected, (17, 3, 2))[cell]), (rule.id, name)


def agree(found, expected):
    with np.errstate(all="ignore"):
        return np.all((found == expected) | np.isnan(found) & np.isnan(expected) | (abs(found / expected - 1) < 1e-12))


def test_steps_that_are_read_one_by_one_are_those_of_evaluate():
    inputs = {"P_u": np.array([[600e3, 900e3], [500e3, 420e3]]), "KL": [3.5, 8.0], **COLUMN}
    steps, whole = Steps(buckling, inputs), evaluate(buckling, **inputs)
    assert steps["F_cr"].ravel() == pytest.approx([188.3e6, 69.53e6], rel=2e-4)
    assert list(steps) == list(whole)
    assert "F_cr" in steps
    assert "f_cr" not in steps
