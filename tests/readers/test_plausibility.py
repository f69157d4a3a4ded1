"""A value in a plainly wrong unit is questioned at its line, and the building cannot pass."""

import json
from pathlib import Path

import pytest

import ostovar
from benchmarks import yardstick
from tests.reference import reference

SCHOOL = (Path(__file__).parents[2] / "examples/weak-school.yaml").read_text(encoding="utf-8")
STEEL = (Path(__file__).parents[2] / "examples/steel-school.yaml").read_text(encoding="utf-8")
TABLE = "site: {A: 0.3, soil: II}\nsystem: rc-moment-special\nstoreys:\n  - {height: 3.2 m, weight: 250 tonf}\n"


def loaded(text, name="a.yaml"):
    return ostovar.load(ostovar.bundle({name: text.encode()}))


@pytest.mark.parametrize(
    ("text", "right", "wrong", "field", "said"),
    [
        (SCHOOL, "4.2 m", "420 m", "storeys[1].height", "The height of storey 1 is 420 m."),
        (SCHOOL, "4.2 m", "4.2 cm", "storeys[1].height", "0.042 m"),
        (SCHOOL, "fc: 25 MPa", "fc: 250 MPa", "materials.C25.fc", "250 MPa"),
        (SCHOOL, "fc: 25 MPa", "fc: 25 kgf/cm2", "materials.C25.fc", "2.45166 MPa"),
        (SCHOOL, "23.5 GPa", "235000 MPa", "materials.C25.E", "235 GPa"),
        (SCHOOL, "25 kN/m3", "25 kgf/m3", "materials.C25.weight", "kN/m3"),
        (SCHOOL, "depth: 45 cm, width: 35 cm", "depth: 45 m, width: 35 m", "sections.B35x45", "45 m"),
        (SCHOOL, "Fy: 400 MPa", "Fy: 4000 MPa", "materials", "4000 MPa"),
        (SCHOOL, "4 x 5 m", "4 x 500 m", "grid", "500 m"),
        (SCHOOL, "live: 2.5 kN/m2", "live: 250 kN/m2", "loads", "250 kN/m2"),
        (SCHOOL, "live: 2.5 kN/m2", "live: 2.5 kgf/m2", "loads", "0.0245166 kN/m2"),
        (SCHOOL, "dead: 7 kN/m", "dead: 7 kgf/m", "loads", "0.0686465 kN/m"),
        (SCHOOL, "weight: 2.6 kN/m2", "weight: 2.6 kgf/m2", "floors", "0.0254973 kN/m2"),
        (STEEL, "diameter: 16 mm", "diameter: 16 cm", "base_plates[1].concrete.shear_bars.diameter", "160 mm"),
        (STEEL, "thickness: 5 cm", "thickness: 5 m", "base_plates[1].plate.thickness", "5 m"),
        (SCHOOL, "snow_zone: 4", "wind: 100 m/s", "site.wind", "360 km/h"),
        (TABLE, "A: 0.3", "A: 0.03", "site.A", "A is 0.03."),
        (TABLE, "3.2 m", "320 m", "storeys[1].height", "320 m"),
        (TABLE, "250 tonf", "250 kgf", "storeys[1].weight", "2.45166 kN"),
    ],
    ids=lambda value: value if len(value) < 30 else "",
)
def test_a_slip_in_a_project_file_is_questioned(text, right, wrong, field, said):
    assert not loaded(text).questions
    typed = text.replace(right, wrong)
    (question,) = loaded(typed).questions
    assert (question.field, question.file) == (field, "a.yaml")
    assert said in question.message.en
    line = typed.splitlines()[question.line - 1]
    assert wrong in line or line == f"{field}:"


def test_a_model_in_the_wrong_units_is_questioned():
    text = yardstick.to_e2k(yardstick.SIZES["small"])
    units = next(line for line in text.splitlines() if line.split()[:1] == ["UNITS"])
    questions = loaded(text.replace(units, units.replace('"M"', '"CM"')), "a.e2k").questions
    assert {"storeys[1].height", "grid", "materials.C25.fc"} <= {question.field for question in questions}


@pytest.mark.parametrize("name", ["rc-wall-7st-v15", "steel-braced-5st-v9", "rc-frame-9lv-offsets-v20"])
def test_dummy_members_and_low_levels_are_not_questioned(name):
    assert not ostovar.load(reference(f"models/{name}.e2k")).questions


def test_a_questioned_value_stops_a_pass():
    report = ostovar.check(loaded(STEEL + "\nperiod: {x: 80 s}\n"))
    stored = json.loads(report.render("json"))
    (check,) = (check for check in stored["checks"] if check["rule"] == "gravity.units")
    assert (check["status"], check["field"], check["kind"]) == ("missing_data", "period.x", "code")
    assert report.verdict != "pass"
    assert stored["warnings"][0]["message"] == "The period along x is 80 s. Is it in the right unit?"


@pytest.mark.parametrize("slip", [0.035, 35])
def test_an_amendments_misplaced_point_gives_no_base_shear(slip):
    codes = ostovar.parse_code_set(f"name: a\nextends: ir-1401\ntables: {{seismic: {{cities: {{Mashhad: {slip}}}}}}}")
    shears = ostovar.check(loaded(TABLE.replace("A: 0.3", "city: Mashhad")), codes).to_frame("seismic.base-shear")
    assert set(shears.status) == {"missing_data"}
    assert f"A = {slip}" in shears.message[0]
