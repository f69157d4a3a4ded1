import json
from dataclasses import replace

import pytest
from typer.testing import CliRunner

import ostovar
from ostovar.plugin import Check, Edition, MissingData, NotApplicable, Number, Text, Traits, hook
from ostovar.rules.registry import installed
from ostovar_cli.main import app
from tests import toy

NEXT = Edition("toy", "2", Text("Next toy code"))
MASHHAD = "tables: {seismic: {cities: {مشهد: 0.35}}}"


def report(ratios, rule=toy.limit, other_names=None):
    """A ratio, or the reason for having none, by subject."""

    @hook.checks(rule.edition)
    def checks(run):
        for subject, ratio in ratios.items():
            if isinstance(ratio, Exception):
                run.skip(rule, [subject], ratio)
            else:
                run.check(rule, [subject], demand=ratio, capacity=1)
        run.known_elsewhere_as(rule, other_names or {})

    return ostovar.Report.from_json(toy.report_of(rule, checks).render())


def changes(difference):
    return {check.subject: check.change for rule in difference.rules for check in rule.checks}


def why(difference):
    return [cause.text.en for cause in difference.why]


def test_what_becomes_of_each_check():
    lacking, idle = MissingData("site", Text("Give the site.")), NotApplicable(Text("No."))
    cases = {
        "a": (0.9, 1.1, "newly_failing"), "b": (None, 1.5, "newly_failing"), "c": (lacking, 1.2, "newly_failing"),
        "d": (1.1, lacking, "no_longer_answered"), "e": (0.5, lacking, "newly_unanswered"),
        "f": (1.1, None, "failure_gone"), "g": (1.1, idle, "failure_gone"), "h": (1.1, 1.3, "still_failing"),
        "i": (1.1, 0.9, "newly_passing"), "j": (lacking, 0.5, "newly_answered"), "k": (0.5, None, "removed"),
        "l": (None, 0.5, "added"), "m": (0.5, 0.6, None), "n": (lacking, lacking, None), "o": (idle, None, None),
    }  # fmt: skip
    old, new = (report({name: case[side] for name, case in cases.items() if case[side]}) for side in (0, 1))
    difference = ostovar.diff(old, new)
    assert changes(difference) == {name: case[2] for name, case in cases.items() if case[2]}
    (rule,) = difference.rules
    assert [check.subject for check in rule.checks[:3]] == ["b", "c", "a"]
    assert (rule.ratio_before, rule.ratio_after, rule.checks[2][-2:]) == (1.1, 1.5, (0.9, 1.1))
    assert Text("Give the site.", "Give the site.") in rule.why


def test_a_report_does_not_differ_from_itself(project, stored):
    one = stored(project("storeys"))
    difference = ostovar.diff(one, one)
    assert (difference.changed, difference.why, difference.rules, difference.headline) == (False, [], [], None)


@toy.declared(edition=NEXT, traits=Traits(counterparts=("toy.limit",)))
def renamed(demand: Number, capacity: Number):
    return Check(demand, capacity)


def test_a_rule_and_its_subjects_are_matched_under_other_names_in_both_directions():
    old = report({"beam 1": 0.5, "beam 2": 1.2, "same": 0.5})
    new = report({"joint": 0.9, "same": 1.1}, renamed, {"joint": ["beam 1", "beam 2"]})
    forward = ostovar.diff(old, new)
    assert changes(forward) == {"joint": "newly_passing", "same": "newly_failing"}
    assert (forward.rules[0].rule, forward.rules[0].rule_before) == ("toy.renamed", "toy.limit")
    assert changes(ostovar.diff(new, old)) == {"beam 2": "newly_failing", "same": "newly_passing"}


def test_every_declared_trait_names_a_rule_and_every_limit_says_how_it_fails():
    rules = installed().rules
    ids = {rule.id for rule in rules}
    assert {id for edition in installed().editions for id in edition.traits} <= ids
    assert {id for rule in rules for id in rule.traits.counterparts} <= ids
    limits = [rule for rule in rules if rule.kind == "code" and rule.formula.form != "info"]
    assert [rule.id for rule in limits if rule.traits.failure is None] == []


def test_an_amendment_is_told_by_its_cause(project, stored, amended):
    difference = ostovar.diff(stored(project("storeys")), stored(project("storeys"), amended(MASHHAD)))
    # C = A B I / R = 0.30 × 2.5 × 1.2 / 5, on 4000 kN.
    assert difference.headline.en == "Base shear: A 0.30 → 0.35, so V +17% (720 → 840 kN)"
    assert difference.headline.fa.startswith("برش پایه: \u2066A 0.30 → 0.35\u2069")


def test_an_amended_figure_is_the_root_cause(project, stored, amended):
    ours = amended(
        "parameters: {seismic.storey-limit: {n_max: 1}, steel.panel-zone: {phi_p: 0.8}}\n"
        "tables: {seismic: {importance: {school: 1.4, store: 0.8}}}"
    )
    old, new = stored(project("storeys")), stored(project("storeys"), ours)
    difference = ostovar.diff(old, new)
    assert why(difference)[0].endswith("clause 3-3-5-4: n_max 15 → 1")
    assert why(difference)[1:] == [
        "The code set amends seismic.importance.school 1.2 → 1.4",
        "Base shear: I 1.2 → 1.4, so V +17% (720 → 840 kN)",
    ]
    assert why(ostovar.diff(new, old))[0].endswith("n_max 1 → 15")


def test_working_level_forces_are_not_held_against_strength_level_ones(project, stored):
    difference = ostovar.diff(stored(project("storeys"), "ir-1388"), stored(project("storeys")))
    assert "Standard 2800, 3rd edition gives way to Standard 2800, 4th edition" in why(difference)
    # R = 7 at working level is R = 5 at strength level.
    assert difference.headline.en.endswith("V 514 → 720 kN, which is unchanged with both at strength level")


def test_the_steel_editions_are_matched(project):
    old, new = (ostovar.check(project("steel"), codes) for codes in ("ir-1388", "ir-1401"))
    rules = {rule.rule: rule for rule in ostovar.diff(old, new).rules}
    assert "baseplate.embedment" not in rules
    assert rules["baseplate.anchor-breakout"].rule_before == "baseplate.embedment"
    assert set(new.other_names["steel.panel-zone"]["1/A1"]) == {"1/A1-A2", "1/A1-B1"}


@pytest.fixture(scope="module")
def revisions(project, stored):
    revised = project("concrete", "section: C45", "section: C30", "x: [5 m]", "x: [5 m, 5 m]", "dead: 3.2", "dead: 9")
    return stored(project("concrete")), stored(revised)


def test_two_revisions(revisions):
    difference = ostovar.diff(*revisions)
    told = "\n".join(why(difference))
    for part in ("Members added (5)", "Section C45 → C30 (4): 1/A1", "floor 3.2 → 9 kN/m²", "Base shear: W "):
        assert part in told
    assert "Members removed (5)" in "\n".join(why(ostovar.diff(*reversed(revisions))))
    assert (difference.before.verdict, difference.after.verdict) == ("pass", "fail")
    assert difference.headline == difference.why[0].text
    assert difference.counts["newly_failing"] == revisions[1].count("fail")


def test_a_revision_of_the_site_or_of_a_section_under_its_old_name(project, revisions):
    revised = project("concrete", "soil: II", "soil: III", "depth: 45 cm, width: 35", "depth: 50 cm, width: 35")
    told = why(ostovar.diff(revisions[0], ostovar.check(revised)))
    assert told[0] == "Soil type: from II to III"
    assert told[1].startswith("Sections of members (B35x45): Depth 450 → 500 mm")


def test_a_building_does_not_look_safer_for_checks_that_were_not_made(project, revisions):
    difference = ostovar.diff(revisions[1], ostovar.check(project("concrete"), "ir-2800-5-provisional"))
    assert (difference.after.verdict, difference.after.ratio) == ("incomplete", None)
    assert (difference.counts["newly_passing"], difference.counts["no_longer_answered"] > 0) == (0, True)


def test_it_is_plain_json_and_sums_over_a_stock(revisions):
    worse, better = ostovar.diff(*revisions), ostovar.diff(*reversed(revisions))
    assert json.loads(json.dumps(worse.as_dict(), allow_nan=False)) == worse.as_dict()
    assert max(len(rule["checks"]) for rule in worse.as_dict(most=2)["rules"]) == 2
    stock = ostovar.sum_summaries(one.summary() for one in (worse, worse, better))
    assert (stock["buildings"], stock["newly_failing"], stock["newly_passing"]) == (3, 2, 1)
    assert stock["counts"]["newly_failing"] == 2 * worse.counts["newly_failing"]
    assert (stock["rules"][0]["buildings"], stock["causes"][0]["buildings"]) == (2, 2)
    assert ostovar.sum_summaries([])["buildings"] == 0


def test_a_report_from_before_traits_were_stored(revisions):
    document = json.loads(revisions[0].render())
    del document["consulted"], document["other_names"]
    for rule in document["rules"].values():
        del rule["traits"]
    old = ostovar.Report.from_json(json.dumps(document).encode())
    assert ostovar.diff(old, revisions[1]).counts == ostovar.diff(*revisions).counts


def test_another_version_is_a_cause(revisions):
    newer = replace(revisions[0], versions={**revisions[0].versions, "steel": "9"})
    assert why(ostovar.diff(revisions[0], newer))[0].startswith("Version of steel: ")


def test_the_command(revisions, tmp_path):
    old, new = tmp_path / "old.json", tmp_path / "report.json"
    old.write_text(revisions[0].render("json", "fa").decode(), encoding="utf-16")
    new.write_bytes(revisions[1].render())

    def run(*arguments):
        return CliRunner().invoke(app, ["diff", *map(str, arguments)])

    assert "Pass under ir-1401, Fail under ir-1401" in run(old, new).output
    assert "تازه مردود" in run(old, tmp_path, "--lang", "fa").output
    assert json.loads(run(old, new, "--json").output) == ostovar.diff(*revisions).as_dict()
    assert run(old, tmp_path / "none.json").exception.file.endswith("none.json")
    for text in ("", "[]", "{}", "name: school"):
        new.write_text(text)
        refusal = run(old, new).exception
        assert (type(refusal), refusal.file) == (ostovar.InputError, str(new))
