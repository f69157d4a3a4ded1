"""A wrong "cannot affect" is a false pass, so each one is held against a real check."""

import json
import random
from dataclasses import replace

import pytest

import ostovar
from ostovar.plugin import Check, Number, hook
from ostovar.rules.codesets import CodeSet
from ostovar.rules.registry import collect
from tests import toy
from tests.changes.amending import answers, differences, split, with_figures
from tests.reference import reference

IN_FORCE = ostovar.code_set("ir-1401")
MASHHAD = "tables: {seismic: {cities: {مشهد: 0.35}}}"


def hold(project, name, designed_to, draws):
    """All the harmless figures at once, then random amendments with one figure of any kind among harmless ones."""
    codes, chance = ostovar.code_set(name), random.Random(2800)
    first = replace(project, settings=project.settings.model_copy(update={"designed_to": designed_to}))
    # As in the service, a re-check keeps the bars of the first.
    again = replace(project, settings=project.settings.model_copy(update={"designed_to": designed_to or name}))
    report = ostovar.check(first, codes)
    harmless, others = split(report, codes)
    assert len(harmless) > 300
    assert not ostovar.could_affect(report.consulted, codes, with_figures(codes, harmless))
    expected = answers(report)
    drawn = ([*chance.sample(harmless, 40), chance.choice(harmless + others)] for _ in range(draws))
    for amendment in (with_figures(codes, chosen) for chosen in (harmless, *drawn)):
        if not ostovar.could_affect(report.consulted, codes, amendment):
            assert differences(answers(ostovar.check(again, amendment)), expected) == []


@pytest.mark.parametrize(
    ("building", "name", "designed_to"),
    [("concrete", "ir-1401", None), ("storeys", "ir-1388", None)],
)
def test_what_cannot_affect_a_building_changes_none_of_its_checks(project, building, name, designed_to):
    hold(project(building), name, designed_to, draws=2)


@pytest.mark.long
@pytest.mark.parametrize("name", ["ir-1401", "ir-1388"])
@pytest.mark.parametrize("site", [None, {"city": "تبریز", "soil": "II", "system": "rc-moment-intermediate"}])
def test_the_same_of_an_etabs_model(name, site):
    hold(ostovar.load(reference("models/rc-frame-2d-4st-v9.e2k"), site), name, None, draws=3)


@pytest.mark.long
@pytest.mark.parametrize(("name", "designed_to"), [("ir-1401", None), ("ir-1388", None), ("ir-1401", "ir-1388")])
def test_the_same_of_a_steel_school(project, name, designed_to):
    hold(project("steel"), name, designed_to, draws=3)


@pytest.mark.parametrize(
    ("site", "amendment", "reached"),
    [
        ("city: مشهد", MASHHAD, True),
        ("city: Mashhad", MASHHAD, True),
        ("city: مشهد", "tables: {seismic: {cities: {Mashhad: 1}}}", True),
        ("city: تبریز", MASHHAD, False),
        ("city: مشهد, A: 0.3", MASHHAD, False),
        ("city: مشهد", "tables: {seismic: {cities: {مشهد: 0.30}}}", False),
        ("city: Nowhere", "tables: {seismic: {cities: {Nowhere: 0.3}}}", True),
        ("city: اصفهان", "tables: {seismic: {cities: {اصفحان: 0.3}}}", True),
        ("city: مشهد", "tables: {seismic: {zones: {2: 0.32}}}", True),
        ("city: مشهد", "tables: {seismic: {zones: {1: 0.4}}}", False),
        ("city: مشهد", "parameters: {seismic.base-shear: {c_min: 0.15}}", True),
        ("city: مشهد", "parameters: {seismic.base-shear: {c_min: 0.12}}", False),
        ("city: مشهد", "editions: {seismic: 2800-3}", True),
    ],
)
def test_whom_an_amendment_reaches(project, amended, stored, site, amendment, reached):
    consulted = stored(project("storeys", "city: مشهد", site)).consulted
    assert ostovar.could_affect(consulted, IN_FORCE, amended(amendment)) is reached


def test_a_steel_figure_does_not_reach_a_concrete_school(project, amended):
    steel = amended("parameters: {steel.panel-zone: {phi_p: 0.75}}")
    assert not ostovar.could_affect(ostovar.check(project("concrete")).consulted, IN_FORCE, steel)
    assert ostovar.could_affect(ostovar.check(project("steel")).consulted, IN_FORCE, steel)


def test_withdrawing_an_amendment_reaches_those_that_it_reached(project, amended):
    ours = amended(MASHHAD)
    assert ostovar.could_affect(ostovar.check(project("storeys"), ours).consulted, ours, IN_FORCE)


def test_in_doubt_it_can(project, amended):
    consulted, other = ostovar.check(project("storeys")).consulted, amended("")
    assert json.loads(json.dumps(consulted)) == consulted
    assert not ostovar.could_affect(consulted, IN_FORCE, other)
    unknown = [None, {}, consulted | {"format": 2}, consulted | {"versions": {}}, consulted | {"designed_to": "ours"}]
    assert all(ostovar.could_affect(record, IN_FORCE, other) for record in unknown)
    assert ostovar.could_affect(consulted, ostovar.code_set("ir-1388"), amended("", base="ir-1388"))


@toy.declared(parameters={"c": 1})
def limited(demand: Number, c: Number):
    return Check(demand, c)


NEW_CITY, LIMIT = {"tables": {"toy": {"cities": {"a": 1}}}}, {"parameters": {"toy.limited": {"c": 2}}}


@pytest.mark.parametrize(
    ("reading", "amendment", "reached"),
    [
        (lambda run: run.tables["cities"].get("a"), NEW_CITY, True),
        (lambda run: "a" in run.tables["cities"], NEW_CITY, True),
        (lambda run: run.tables["cities"].get("b"), NEW_CITY, False),
        (lambda run: list(run.tables["cities"]), NEW_CITY, True),
        (lambda run: bool(run.tables["cities"]), NEW_CITY, True),
        (lambda run: run.tables["cities"] == {}, NEW_CITY, True),
        (lambda run: {} | run.tables["cities"], NEW_CITY, True),
        (lambda run: run.tables["hazard"]["high"], NEW_CITY, False),
        (lambda run: run.code_set.tables_of(toy.TOY)["cities"].get("a"), NEW_CITY, True),
        (lambda run: run.code_set.tables, NEW_CITY, True),
        (lambda run: run.code_set.digest, LIMIT, True),
        (lambda run: run.check(limited, ["x"], demand=1), LIMIT, True),
        (lambda run: run.evaluate(limited, demand=1), LIMIT, True),
        (lambda run: run.steps(limited, demand=1), LIMIT, True),
        (lambda run: run.parameters(limited), LIMIT, True),
        (lambda run: None, LIMIT, False),
    ],
)
def test_every_route_to_a_figure_is_recorded(reading, amendment, reached):
    @hook.checks(toy.TOY)
    def reads(run):
        reading(run)

    report, registry = toy.report_of(limited, reads), collect({"toy": toy.plugin(limited, reads)}, {"ostovar": "0"})
    assert report.count("error") == 0
    assert ostovar.could_affect(report.consulted, CodeSet("toy"), CodeSet("ours", **amendment), registry) is reached


def test_a_set_is_read_from_memory_kept_as_data_and_extended(amended):
    ours = amended(MASHHAD)
    again = CodeSet.from_json(ours.to_json())
    assert (again.digest, again.base) == (ours.digest, "ir-1401")
    text = "name: later\nextends: ours\ntables: {seismic: {cities: {تبریز: 0.4}}}"
    later = ostovar.parse_code_set(text.encode("utf-16"), own=[again])
    assert (later.base, later.tables["seismic"]["cities"]) == ("ir-1401", {"مشهد": 0.35, "تبریز": 0.4})
    with pytest.raises(ostovar.InputError, match="no code set 'ours'") as refusal:
        ostovar.parse_code_set(text, "later.yaml")
    assert (refusal.value.file, refusal.value.line) == ("later.yaml", 2)
