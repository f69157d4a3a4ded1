import json

import pytest
from typer.testing import CliRunner

from ostovar import InputError
from ostovar_cli.main import app

DRIFT = ["seismic.drift", "Delta_cm=20.5mm", "Deltaedge=2.2cm", "twists=false", "C_d=4.5", "h=3.6", "n_s=3"]


def printed(*arguments):
    return CliRunner().invoke(app, arguments, catch_exceptions=False).stdout


def test_the_catalogue_lists_both_editions_of_a_rule():
    entries = json.loads(printed("rules", "--json"))
    assert all({"id", "plugin", "edition", "clause", "footing", "inputs"} <= entry.keys() for entry in entries)
    assert {entry["plugin"] for entry in entries} == {"gravity", "seismic", "steel", "concrete", "baseplate"}
    editions = [entry["edition"] for entry in entries if entry["id"] == "seismic.base-shear"]
    assert editions == ["2800-3", "2800-4", "2800-5"]
    assert len(printed("rules").splitlines()) == len(entries) + 2


def test_a_rule_is_a_calculator_that_takes_units():
    result = json.loads(printed("rule", *DRIFT, "--json"))
    assert (result["status"], result["ratio"]) == ("fail", pytest.approx(4.5 * 0.0205 / 3.6 / 0.025))
    assert result["values"]["Delta_edge"] == pytest.approx(0.022)
    lines = printed("rule", *DRIFT).splitlines()
    assert lines[1:-1] == result["working"]
    assert (lines[-2][-5:], lines[-1][:4]) == ("1.025", "FAIL")


def test_a_code_set_amends_the_calculator(tmp_path):
    (tmp_path / "ours.yaml").write_text("name: ours\nextends: ir-1401\nparameters: {seismic.drift: {c_low: 0.03}}")
    assert json.loads(printed("rule", *DRIFT, "--codes", str(tmp_path / "ours.yaml"), "--json"))["status"] == "pass"


def test_with_no_values_it_says_what_the_inputs_are():
    assert "storey height" in printed("rule", "seismic.drift")


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["seismic.drfit"], "Did you mean 'seismic.drift'"),
        (DRIFT[:-1], "also needs n_s"),
        ([*DRIFT, "h=3kN"], "h: .*wrong kind"),
        ([*DRIFT, "h=-3m"], "h must be greater than zero"),
        ([*DRIFT, "Cdd=1"], "Did you mean 'C_d'"),
        ([*DRIFT, "cm"], "NAME=VALUE"),
    ],
)
def test_a_wrong_value_is_refused_by_name(arguments, cause):
    with pytest.raises(InputError, match=cause):
        printed("rule", *arguments)
