"""The stations that are left out of a member's rules could not have governed them."""

from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

import ostovar
from ostovar.checking import check_with
from ostovar.rules.registry import installed
from ostovar_steel import governing
from ostovar_steel.demands import Demands

EXAMPLES = Path(__file__).parents[3] / "examples"


def results(project, codes):
    steps = tuple(step for step in installed().steps if step.gives or step.function.__name__ == "check_steel_members")
    report = check_with(replace(installed(), steps=steps), project, codes)
    return {
        (block.rule.id, subject): (status, ratio)
        for block in report.findings
        for subject, status, ratio in zip(block.subjects, block.status, block.ratio.tolist(), strict=True)
    }


@pytest.mark.parametrize("codes", ["ir-1388", "ir-1401"])
@pytest.mark.parametrize("example", ["steel-school", pytest.param("mashhad", marks=pytest.mark.long)])
def test_the_results_are_those_of_every_station(example, codes, monkeypatch):
    project = ostovar.load(EXAMPLES / f"{example}.yaml")
    pruned = results(project, codes)

    def everywhere(self, rows, *_, **__):
        return [(np.arange(len(rows)), self.everywhere(rows))]

    monkeypatch.setattr(Demands, "for_bending", everywhere)
    monkeypatch.setattr(Demands, "for_shear", everywhere)
    plain = results(project, codes)
    assert {rule for rule, _ in plain} >= {"steel.axial-bending", "steel.shear"}
    assert {key: one[0] for key, one in pruned.items()} == {key: one[0] for key, one in plain.items()}
    assert [pruned[key][1] for key in plain] == pytest.approx([one[1] for one in plain.values()], nan_ok=True)


def test_each_stretch_keeps_its_own_extremes_under_each_combination():
    random = np.random.default_rng(4)
    M3, changes = random.normal(size=(6, 20, 5)), np.zeros((6, 20), bool)
    changes[1:4, 7] = changes[3, 15] = True
    simple, stretch = np.arange(6) != 5, changes.cumsum(axis=1)
    found = list(governing.in_bending(M3, np.arange(6), np.ones((6, 20), bool), changes, simple))
    at = {row: own for batch, stations in found for row, own in zip(batch.tolist(), stations, strict=True)}
    assert at.pop(5).tolist() == list(range(20))
    assert sorted(at) == [0, 1, 2, 3, 4]
    for row, stations in at.items():
        for column in range(5):
            parts = [M3[row, stretch[row] == number, column] for number in np.unique(stretch[row])]
            assert set(M3[row, stations[:, column], column]) == {pick(one) for one in parts for pick in (min, max)}
