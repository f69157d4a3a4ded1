import csv

import pytest
import yaml

import ostovar
from ostovar.plugin import MissingData
from ostovar_seismic.cities import acceleration
from ostovar_seismic.tables import COMMON
from tests.plugins.gravity.schools import check, project, results
from tests.reference import ROOT, reference

STOREYS = [{"height": "4 m", "weight": "100 tonf"}]


def hazard(city, province=None, **amended):
    return acceleration(city, province, COMMON["zones"], amended)


def test_every_listed_place_has_its_hazard():
    with reference("cases/cities.csv").open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    assert [hazard(row["city"], row["province"]) for row in rows] == [float(row["A"]) for row in rows]


@pytest.mark.parametrize(
    ("city", "province", "A"),
    [
        *((name, None, 0.3) for name in ("قائم شهر", "قائم‌شهر", "قايمشهر", " Qaem-Shahr ", "GHAEMSHAHR")),
        ("كرج", None, 0.35),
        ("نیشابور", None, 0.3),
        ("Tehran", "Tehran Province", 0.35),
        ("خرم‌آباد", None, 0.3),
        ("Bandar Abbas", None, 0.3),
        ("رودبار", "استان گيلان", 0.35),
        ("رودبار", "Kerman", 0.3),
        ("فریمان", "خراسان رضوی", 0.3),
    ],
)
def test_usual_spellings(city, province, A):
    assert hazard(city, province) == A


@pytest.mark.parametrize(
    ("city", "province", "field", "words"),
    [
        ("رودبار", None, "site.province", "گیلان"),
        ("رودبار", "کرمانشاه", "site.province", "کرمان"),
        ("Mashhadd", None, "site.city", "Did you mean Mashhad?"),
        ("اصفحان", None, "site.city", "Did you mean اصفهان?"),
        ("Fars", None, "site.city", "not in the list"),
        ("?", None, "site.city", "not in the list"),
    ],
)
def test_a_doubtful_city_is_never_guessed(city, province, field, words):
    with pytest.raises(MissingData) as raised:
        hazard(city, province)
    assert raised.value.field == field
    assert words in raised.value.message.en


def test_amendments_name_a_city_a_province_or_a_new_place():
    assert hazard("یزد", Yazd=0.3) == 0.3
    assert hazard("یزد", Yazd=1) == 0.35
    assert hazard("رودبار", **{"کرمان/رودبار": 0.35}) == 0.35
    assert hazard("شهرک نو", "قم", **{"شهرک نو": 0.25}) == 0.25


def test_a_mistyped_amendment_does_not_leave_the_old_hazard():
    slip = {"مشحد": 0.35}
    with pytest.raises(MissingData, match="may be a slip"):
        hazard("مشهد", **slip)
    assert hazard("مشهد", **slip, **{"خراسان رضوی/مشهد": 0.3}) == hazard("قم", **slip) == 0.3


def test_a_code_set_amends_a_city_and_A_overrides_both(tmp_path):
    (tmp_path / "own.yaml").write_text(
        "name: own\nextends: ir-1401\ntables: {seismic: {cities: {مشهد: 0.35}}}", encoding="utf-8"
    )
    codes = ostovar.read_code_set(tmp_path / "own.yaml")
    for site, A in (({"city": "Mashhad"}, 0.35), ({"city": "Mashhad", "A": 0.2}, 0.2)):
        given = project(tmp_path, site={**site, "soil": "II"}, system="rc-moment-special", storeys=STOREYS)
        assert results(check(given, codes), "seismic.base-shear")["x"].A == A


@pytest.mark.parametrize("codes", ["ir-1401", "ir-1388"])
@pytest.mark.parametrize(
    ("fields", "field"),
    [
        ({}, "site"),
        ({"site": {"soil": "II"}}, "site.city"),
        ({"site": {"A": 0.3}}, "site.soil"),
        ({"site": {"A": 0.3, "soil": "II"}, "system": {"x": "rc-moment-special"}}, "system.y"),
    ],
)
def test_what_is_missing_is_named(tmp_path, codes, fields, field):
    shear = results(check(project(tmp_path, storeys=STOREYS, **fields), codes), "seismic.base-shear")["y"]
    assert (shear.status, shear.field) == ("missing_data", field)
    assert f"`{field}`" in shear.message


def test_the_documented_optional_fields_are_read(tmp_path):
    page = (ROOT / "docs" / "seismic.md").read_text(encoding="utf-8")
    fields = yaml.safe_load(page.split("## Optional fields")[1].split("```")[1].removeprefix("yaml"))
    report = check(project(tmp_path, **fields, system="rc-moment-special", storeys=STOREYS * 4))
    assert results(report, "seismic.overturning")["y"].a == 8.5
    assert report.count("error") == 0
