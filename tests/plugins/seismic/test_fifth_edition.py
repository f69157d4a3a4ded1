"""The provisional 5th edition: its worked cases, and that nothing passes under it."""

import numpy as np
import pytest

import ostovar
from ostovar.report.working import work
from ostovar.rules.evaluation import judge
from ostovar_seismic.edition5 import rules
from tests.calculator import assert_line_holds
from tests.reference import ROOT

FIFTH = "ir-2800-5-provisional"
STEPS = ("F_s", "F_1", "S_DS", "S_D1", "T_a", "T", "S_a", "C_min", "C", "k")
# fmt: off
CASES = [
    ("II", 1.4, 0.6, 1.0, "rc-moment-intermediate", 15, 1.0, 2,
     (1.0, 1.3, 0.9333, 0.5200, 0.5377, 0.7528, 0.6907, 0.0667, 0.1535, 1.1264)),
    ("III", 1.0, 0.4, 1.2, "steel-moment-special", 30, 2.0, 2,
     (1.1, 2.1, 0.7333, 0.5600, 1.0940, 1.5316, 0.3656, 0.0387, 0.0675, 1.5158)),
    ("II", 1.1, 0.45, 1.2, "rc-moment-intermediate", 10.8, 0.62, 2,
     (1.06, 1.3, 0.7773, 0.3900, 0.4001, 0.5602, 0.6962, 0.0410, 0.1857, 1.0301)),
    ("II", 1.4, 0.55, 1.2, "rc-moment-intermediate", 10.8, 0.62, 3,
     (1.0, 1.3, 0.9333, 0.4767, 0.4001, 0.5602, 0.8510, 0.0493, 0.2269, 1.0301)),
    ("I", 1.4, 0.6, 1.0, "steel-moment-special", 60, 3.0, 2,
     (1.0, 1.0, 0.9333, 0.4000, 1.9048, 2.6667, 0.1500, 0.0462, 0.0462, 2.0000)),
    # Its R of 6.5 with the period of "all other cases" is that of eccentric braces with infill.
    ("IV", 1.5, 0.6, 1.4, "steel-braced-eccentric\ninfill: true", 70, 3.0, 3,
     (1.1, 2.8, 1.1000, 1.1200, 1.1858, 1.6602, 0.6746, 0.0678, 0.1453, 1.5801)),
]
# fmt: on


@pytest.fixture
def check(tmp_path):
    def checked(site, system="rc-moment-intermediate", H=10.8, more="", storeys=3, codes=FIFTH):
        levels = ", ".join([f"{{height: {H / storeys} m, weight: 1000 kN}}"] * storeys)
        file = tmp_path / "school.yaml"
        file.write_text(f"site: {{{site}}}\nsystem: {system}\nstoreys: [{levels}]\n{more}", encoding="utf-8")
        return ostovar.check(ostovar.load(file), codes)

    return checked


def found(report, name):
    return next(block for block in report.findings if block.rule.id == f"seismic.{name}")


@pytest.mark.parametrize(("soil", "Ss", "S1", "I", "system", "H", "T_an", "category", "steps"), CASES)
def test_a_worked_case(check, soil, Ss, S1, I, system, H, T_an, category, steps):
    report = check(f"site_class: {soil}, Ss: {Ss}, S1: {S1}", system, H, f"importance: {I}\nperiod: {T_an} s")
    shear = found(report, "base-shear")
    assert [shear.values[name][0] for name in STEPS] == pytest.approx(steps, abs=6e-5)
    assert shear.values["V"][0] == pytest.approx(3e6 * steps[-2], rel=2e-3)
    assert found(report, "storey-force").values["F"].sum() == pytest.approx(shear.values["V"][0])
    assert found(report, "design-category").values["SDC"][0] == category
    for line in work(shear.rule.formula, {step: column[0] for step, column in shear.values.items()}):
        assert_line_holds(line)


def test_the_ends_of_the_spectrum():
    site = {"S_s": 1.5, "S_1": 0.45, "F_s": 1, "F_1": 2, "I": 1, "R": 1, "W": 1, "alpha": 1, "beta": 1, "T_an": 0}
    shear = judge(rules.base_shear, list("abc"), H=np.array([0.06, 0.3, 8]), **site)
    assert shear.values["S_a"] == pytest.approx([0.7, 1, 0.6 * 6 / 64])


@pytest.mark.parametrize(
    ("Ss", "S1", "I", "category"),
    [(1.0, 0.5, 1.0, 1), (1.2, 0.5, 1.0, 2), (0.5, 0.2, 1.2, 2), (1, 0.5, 1.2, 2), (1, 0.51, 1.2, 3),
     (0.5, 0.2, 1.4, 3), (1, 0.61, 1.0, 3)],
)  # fmt: skip
def test_the_design_category(Ss, S1, I, category):
    assert judge(rules.design_category, ["x"], S_s=Ss, S_1=S1, F_s=1, F_1=1, I=I).values["SDC"] == category


@pytest.mark.parametrize(
    ("S1", "system", "H", "storeys", "permitted", "height"),
    [
        (0.45, "rc-moment-intermediate", 10.8, 3, "pass", "pass"),
        (0.45, "rc-moment-intermediate", 19, 6, "pass", "fail"),
        (0.55, "rc-moment-intermediate", 10.8, 3, "fail", "not_applicable"),
        (0.55, "steel-moment-intermediate", 7, 2, "fail", "not_applicable"),
        (0.55, "steel-moment-intermediate", 7, 1, "unsupported", "not_applicable"),
        (0.55, "rc-walls-special+rc-moment-intermediate", 22, 6, "pass", "fail"),
        (0.45, "rc-walls-ordinary", 7, 2, "unsupported", "pass"),
        (0.45, "rc-walls-intermediate", 7, 2, "unsupported", "unsupported"),
        (0.45, "steel-braced-special", 60, 15, "pass", "unsupported"),
        (0.55, "steel-braced-special", 60, 15, "pass", "fail"),
        (0.55, "steel-braced-eccentric\nseismic: {links: flexural}", 45, 12, "pass", "fail"),
    ],
)
def test_where_a_system_is_permitted(check, S1, system, H, storeys, permitted, height):
    report = check(f"soil: II, Ss: 1.4, S1: {S1}", system, H, storeys=storeys)
    assert (found(report, "system-permitted").status[0], found(report, "height-limit").status[0]) == (permitted, height)
    assert report.verdict == ("fail" if "fail" in (permitted, height) else "incomplete")


@pytest.mark.parametrize(
    ("site", "field"),
    [("city: مشهد, soil: II", "site.Ss"), ("soil: II, Ss: 1", "site.S1"), ("Ss: 1, S1: 0.4", "site.site_class")],
)
def test_what_is_missing_is_named(check, site, field):
    shear = found(check(site), "base-shear")
    assert (shear.status[0], shear.missing_field) == ("missing_data", field)
    assert field in shear.message[0].en


def test_the_site_class_is_not_quietly_taken_from_the_soil_type(check):
    assert "site-class" in check("soil: II, Ss: 1, S1: 0.4").not_verified
    assert found(check("soil: II, Vs: 200 m/s, Ss: 1, S1: 0.4"), "base-shear").values["F_1"][0] == 2.1
    assert "site-class" not in check("soil: II, site_class: V, Ss: 1, S1: 0.4").not_verified
    assert found(check("site_class: VI, Ss: 1, S1: 0.4"), "base-shear").status[0] == "unsupported"


def test_a_code_set_gives_the_maps_by_city(check):
    draft = f"name: maps\nextends: {FIFTH}\ntables: {{seismic: {{cities: {{Mashhad: {{Ss: 1.4, S1: 0.55}}}}}}}}"
    codes, bare = ostovar.parse_code_set(draft), ostovar.code_set(FIFTH)
    assert check("city: مشهد, soil: II", codes=codes).verdict == "fail"
    assert check("city: مشهد, soil: II, S1: 0.45", codes=codes).verdict == "incomplete"
    assert ostovar.could_affect(check("city: مشهد, soil: II").consulted, bare, codes)
    assert not ostovar.could_affect(check("city: تبریز, soil: II").consulted, bare, codes)


def test_the_difference_gives_the_base_shear_before_and_after(check):
    site, period = "A: 0.30, soil: II, Ss: 1.4, S1: 0.55", "period: 0.62 s"
    difference = ostovar.diff(check(site, more=period, codes="ir-1401"), check(site, more=period))
    assert (difference.rules[0].rule, difference.counts["newly_failing"]) == ("seismic.system-permitted", 2)
    assert "5th edition (provisional)" in difference.why[0].text.en
    assert difference.headline.en.endswith("→ 681 kN)")


def test_a_whole_building_gets_one_explanation(tmp_path):
    file = tmp_path / "steel.yaml"
    text = (ROOT / "examples/steel-school.yaml").read_text(encoding="utf-8")
    file.write_text(text.replace("site: {", "site: {Ss: 1.1, S1: 0.45, "), encoding="utf-8")
    report = ostovar.check(ostovar.load(file), FIFTH)
    assert (report.verdict, report.count("error"), report.count("fail")) == ("incomplete", 0, 0)
    rows = [row for block in report.findings for row in zip(block.status, block.message, strict=True)]
    assert {message for status, message in rows if status in ("unsupported", "missing_data")} == {rules.NOT_CHECKED}
    assert not any("pass" in block.status for block in report.findings if block.rule.covers)
    assert "provisional-edition" in report.not_verified
    assert rules.NOT_CHECKED in [warning.message for warning in report.warnings]
