"""A failing member's hint passes under the present forces, and the section before it does not."""

import json
from dataclasses import replace

import pytest

import ostovar
from ostovar.analysis import Structure
from ostovar.checking import open_session
from ostovar.designing.writing import NewSection, Revision, revise
from ostovar.rules.registry import installed
from ostovar.rules.session import Session
from ostovar_concrete.columns import hooks as columns
from ostovar_concrete.sizing.columns import ColumnSizing
from tests.design.buildings import CONCRETE, STEEL, failed, files

# The forces of a pinned beam with no weight do not depend on its section.
SIMPLE_SPAN = STEEL.replace("BOX200x8", "BOX300x15").replace(
    "IPE200}", "IPE360}\n  - {secondary_beams: all, count: 1, section: IPE160, modifiers: {weight: 0}}"
)


def with_sections(text, sections):
    given = files(text)
    return ostovar.check(ostovar.load(revise(given, ostovar.load(given), Revision(sections))))


@pytest.fixture(scope="module")
def weak():
    return ostovar.check(ostovar.load(files(CONCRETE)))


def test_a_steel_hint_is_the_smallest_of_its_series_that_passes():
    ((member, hint),) = ((m, h) for m, h in ostovar.check(ostovar.load(files(SIMPLE_SPAN))).hints.items() if ":" in m)
    sizes = [f"IPE{size}" for size in (160, 180, 200, 220, 240, 270, 300, 330, 360, 400, 450, 500)]
    smaller = sizes[sizes.index(hint.section) - 1]
    for name, passes in ((hint.section, True), (smaller, False)):
        left = {subject for _, subject in failed(with_sections(SIMPLE_SPAN, {member: NewSection(name, name)}))}
        assert (member not in left) is passes


def test_every_failing_member_has_a_hint(weak):
    assert set(weak.hints) == {subject for _, subject in failed(weak)} & set(weak.sections)
    assert all(hint.section for hint in weak.hints.values())


@pytest.mark.parametrize("hopefulness", [1.0, 0.8])
def test_concrete_hints_pass_every_rule_when_the_analysis_is_held(monkeypatch, hopefulness):
    """The hints are written to a file and read back, and all of the plugin is run on the old analysis."""
    forecast = ColumnSizing._interaction
    monkeypatch.setattr(ColumnSizing, "_interaction", lambda *arguments: hopefulness * forecast(*arguments))
    weak = ostovar.check(ostovar.load(files(CONCRETE)))
    given = files(CONCRETE)
    project = ostovar.load(given)
    hinted = Revision({member: NewSection(hint.section, hint.entry) for member, hint in weak.hints.items()})
    session = open_session(installed(), project, ostovar.code_set("ir-1401"), Structure(project.building))
    session.run_all()
    own = [step for step in session.steps if step.edition.plugin == "concrete"]
    held = session.supposing(ostovar.load(revise(given, project, hinted)), [step.gives for step in own])
    held.run_only([step.function for step in own])
    assert sum(map(len, held.findings)) > 100
    assert not {subject for _, subject in failed(held)} & set(weak.hints)


def test_only_the_hints_that_fell_short_are_screened_again(monkeypatch):
    screened, forecast, check = [], ColumnSizing.foresee, columns._check_strength

    def hopeful(sizing, findings, parts, candidates):
        found = forecast(sizing, findings, parts, candidates)
        return found if found is None or screened else found * (parts != sizing.parts[0])[:, None]

    def counted(run, own, design):
        screened.extend([] if run.on_trial is None else [len(own.columns)])
        check(run, own, design)

    monkeypatch.setattr(ColumnSizing, "foresee", hopeful)
    monkeypatch.setattr(columns, "_check_strength", counted)
    assert all(hint.section for hint in ostovar.check(ostovar.load(files(CONCRETE))).hints.values())
    assert screened[0] > screened[-1] == 1


def test_a_column_that_had_no_bars_is_tried_with_those_of_its_hint(monkeypatch):
    project, tried, check = ostovar.load(files(CONCRETE)), set(), columns._check_strength
    bare = replace(project.building, sections=tuple(replace(one, bars=None) for one in project.building.sections))

    def noted(run, own, design):
        tried.update(() if run.on_trial is None else own.columns.given.tolist())
        check(run, own, design)

    monkeypatch.setattr(columns, "_check_strength", noted)
    assert "T" in ostovar.check(replace(project, building=bare)).hints["1/A1"].section
    assert tried == {True}


def test_a_trial_that_breaks_off_confirms_no_hint(monkeypatch, weak):
    check = columns._check_bars
    monkeypatch.setattr(columns, "_check_bars", lambda run, *own: check(run, *own) if run.on_trial is None else 1 / 0)
    assert weak.hints["1/A1"].section
    assert ostovar.check(ostovar.load(files(CONCRETE))).hints["1/A1"].section is None


def test_a_hint_is_in_the_json_beside_its_failed_checks_and_reads_back(weak):
    stored = weak.render()
    hinted = [check for check in json.loads(stored)["checks"] if "hint" in check]
    assert {(check["status"], check["hint"]["reanalysed"]) for check in hinted} == {("fail", False)}
    assert ostovar.Report.from_json(stored).hints == weak.hints
    assert "not yet re-analysed" in weak.hints["1/A1"].text.en


def test_no_candidates_are_asked_for_when_nothing_fails(monkeypatch):
    asked = []
    monkeypatch.setattr(Session, "offers", asked.append)
    report = ostovar.check(ostovar.load(files(STEEL.replace("BOX200x8", "BOX300x15").replace("IPE200", "IPE360"))))
    assert (report.verdict, report.hints, asked) == ("pass", {}, [])


def test_a_fault_in_the_hints_stops_no_check(monkeypatch, weak):
    monkeypatch.setattr(Session, "offers", lambda _: 1 / 0)
    report = ostovar.check(ostovar.load(files(CONCRETE)))
    assert (report.hints, failed(report)) == ({}, failed(weak))
