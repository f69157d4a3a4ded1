import json

import pytest

import ostovar

PROJECT = b"site: {A: 0.3, soil: II}\nsystem: rc-moment-special\nstoreys:\n  - {height: 3.2 m, weight: 250 tonf}\n"


@pytest.fixture(scope="module")
def report():
    return ostovar.check(ostovar.load(ostovar.bundle({"a.yaml": PROJECT})))


def test_a_frame_has_a_row_for_each_check(report):
    keys = ["rule", "kind", "subject", "status"]
    checks = json.loads(report.render("json"))["checks"]
    assert report.to_frame()[keys].to_dict("records") == [{key: check[key] for key in keys} for check in checks]


def test_one_rules_frame_has_its_values(report):
    shears = report.to_frame("seismic.base-shear").set_index("subject")
    assert shears.loc["x", "V"] == pytest.approx(0.3 * 2.5 * 1.2 / 7.5 * 250e3 * 9.80665)
    assert list(report.to_frame("no.such-rule").columns) == list(report.to_frame().columns)
