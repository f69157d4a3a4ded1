import json
from dataclasses import replace
from io import BytesIO

import openpyxl
import pytest

import ostovar
from ostovar.plugin import Failure, Info, Number, Text, Traits, Unsupported, hook
from tests import toy


@toy.declared(traits=Traits(hazard="A"))
def shaking(A: Number):
    return Info(A)


def need(ratios, failure=Failure.BRITTLE, A=0.35, doubted=False):
    """Of a building with ten members. A ratio of None has no answer."""
    rule, names = replace(toy.limit, traits=Traits(failure)), [f"C{n}" for n in range(10)]

    @hook.checks(toy.TOY)
    def checks(run):
        if doubted:
            run.doubt(Unsupported(Text("Not all of it was read.")))
        if A:
            run.check(shaking, ["x"], A=A)
        for name, ratio in (dict.fromkeys(names, 0.5) | ratios).items():
            if ratio is None:
                run.skip(rule, [name], Unsupported(Text("No rule.")))
            else:
                run.check(rule, [name], demand=ratio, capacity=1)

    report = replace(toy.report_of(rule, shaking, checks), sections=dict.fromkeys(names, "S"))
    return json.loads(json.dumps(ostovar.retrofit_need(ostovar.Report.from_json(report.render())), allow_nan=False))


def score(*arguments, pupils=None, **options):
    return ostovar.retrofit_score(need(*arguments, **options), pupils)


def test_the_documented_example():
    assert score({"C0": 1.5, "C1": 1.1}, A=0.3, pupils=675) == pytest.approx(100 * 0.7 * 0.6 * (0.3 / 0.35) * 1.5)


def test_each_factor_raises_the_score():
    least = score({"C0": 1.1}, Failure.DUCTILE, 0.25, pupils=100)
    assert score({}) == 0 < least
    assert score({"C0": 1.3}, Failure.DUCTILE, 0.25, pupils=100) > least
    assert score({"C0": 1.1}, Failure.BRITTLE, 0.25, pupils=100) > least
    assert score({"C0": 1.1, "C1": 1.1}, Failure.DUCTILE, 0.25, pupils=100) > least
    assert score({"C0": 1.1}, Failure.DUCTILE, 0.35, pupils=100) > least
    assert score({"C0": 1.1}, Failure.DUCTILE, 0.25, pupils=400) == pytest.approx(2 * least)


def test_a_member_counts_once_and_any_other_part_as_one():
    assert need({"C0": 1.1, "C0:splice": 1.1})["extent"] == 1 / 10
    assert need({"C0": 1.1, "footing": 1.1})["extent"] == 2 / 11


def test_a_slight_drift_does_not_make_one_column_count_as_all():
    @hook.checks(toy.TOY)
    def checks(run):
        run.check(toy.limit, list("abcdefghij"), demand=[2, *[0.5] * 9], capacity=1)
        run.check(drift, ["1/x"], demand=1.01, capacity=1)

    drift = replace(toy.limit, id="toy.drift", covers=False, traits=Traits(Failure.SYSTEM))
    found = ostovar.retrofit_need(toy.report_of(toy.limit, drift, checks))
    assert (found["rule"], found["extent"]) == ("toy.limit", 2 / 11)


def test_the_ends_of_the_scale():
    assert score({f"C{n}": 900 for n in range(10)}) == 100
    assert score({"1/x": 2}, Failure.SYSTEM) == pytest.approx(90)


def test_what_is_not_known_is_not_taken_as_safe():
    assert score({"C0": 1.1}, None, None) == score({"C0": 1.1}, Failure.BRITTLE, 0.35)
    assert score({"C0": 1.1}, pupils=0) == score({"C0": 1.1}, pupils=float("nan")) == score({"C0": 1.1}, pupils=300)
    assert (score({"C0": None}), need({"C0": None})["complete"]) == (pytest.approx(27.5), False)
    assert score({"C0": None, "C1": 1.01}, Failure.SERVICE) == score({"C0": None})
    assert score({}, doubted=True) == 50 < score({"C0": 2}, doubted=True)


def test_a_project_without_members_is_not_safe(project):
    report = ostovar.check(project("storeys"))
    assert (report.verdict, ostovar.retrofit_score(report)) == ("incomplete", pytest.approx(50 * 0.3 / 0.35))


@pytest.mark.parametrize(("language", "warning"), [("en", "not an assessment"), ("fa", "ارزیابی ساختمان موجود نیست")])
def test_the_ranking_as_a_workbook(language, warning):
    schools = [
        ostovar.RankedSchool("sound", need({}) | {"not_verified": ["foundations", "stairs"]}, 900),
        ostovar.RankedSchool("=1+1", need({"C0": 1.5}), 1200, "007", "خراسان رضوی"),
        ostovar.RankedSchool("unchecked", need({"C0": None}, A=None)),
    ]
    data = ostovar.ranking_xlsx(schools, language)
    assert data == ostovar.ranking_xlsx(schools, language)
    ranking, method = openpyxl.load_workbook(BytesIO(data)).worksheets
    rows = list(ranking.iter_rows(min_row=3))
    assert [(row[0].value, row[1].value) for row in rows] == [(1, "=1+1"), (2, "unchecked"), (3, "sound")]
    assert [cell.data_type for cell in rows[0][:3]] == ["n", "s", "s"]
    assert (rows[0][5].value, rows[0][8].value) == (pytest.approx(100 * 0.7 * 0.55 * 2), 1200)
    assert rows[2][7].value.endswith(" stairs")
    assert [bool(row[-1].value) for row in rows] == [False, True, False]
    assert all(warning in cell.value for cell in (ranking["A1"], method["B1"]))
    assert bool(ranking.sheet_view.rightToLeft) is (language == "fa")
    assert openpyxl.load_workbook(BytesIO(ostovar.ranking_xlsx([], language))).worksheets[0].max_row == 2
