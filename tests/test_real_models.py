"""Every reference model, checked whole, with and without a site."""

import json
import re
from collections import Counter
from functools import cache

import pytest

import ostovar
from ostovar.report.unit_systems import TONF_CM
from ostovar.report.working import work
from ostovar.rules.registry import installed
from tests.calculator import assert_line_holds, assert_typeset_line_holds
from tests.reference import ROOT, reference

pytestmark = pytest.mark.long

MODELS = [
    "ir-rc-frame-4st-v19", "ir-rc-frame-5st-v19", "ir-rc-frame-4st-small-v19", "steel-frame-6st-v16",
    "steel-braced-5st-v9", "rc-frame-2d-4st-v9", "rc-frame-5st-v22", "rc-frame-3st-regular-v19", "rc-table-1st-v19",
    "rc-school-4st-v16", "rc-wall-7st-v15", "steel-frame-7st-v13", "rc-frame-9lv-offsets-v20",
    "mixed-wall-brace-2st-v21",
]  # fmt: skip
LARGEST = "rc-wall-7st-v15"
"""Checked bare only: with a site it takes as long as all the others together."""
PLAIN_FRAMES = [
    "ir-rc-frame-4st-v19", "ir-rc-frame-5st-v19", "ir-rc-frame-4st-small-v19", "rc-frame-5st-v22",
    "rc-frame-3st-regular-v19", "rc-school-4st-v16", "steel-frame-6st-v16",
]  # fmt: skip
WITH_WALLS = ["rc-wall-7st-v15", "steel-frame-7st-v13", "mixed-wall-brace-2st-v21"]
TRIED = Counter()


@cache
def checked(model, *, with_site):
    system = "steel-moment-intermediate" if model.startswith("steel") else "rc-moment-intermediate"
    site = {"site": {"city": "مشهد", "soil": "III"}, "system": system} if with_site else None
    return ostovar.check(ostovar.load(reference(f"models/{model}.e2k"), site))


def member_statuses(report):
    found = {member: set() for member in report.sections}
    for block in report.findings:
        for subject, status in zip(block.subjects, block.status, strict=True):
            if subject in found and block.rule.covers and status != "not_applicable":
                found[subject].add(status)
    return found


def assert_printed_lines_hold(report):
    """A sample of each rule's rows. A working that differs from earlier ones only in its numbers is tried twice:
    as text in kN and mm, and as it is typeset in tonf and cm."""
    for block in (block for block in report.findings if block.values):
        rule, sample = block.rule, block.rows(range(0, len(block), 1 + len(block) // 12))
        for row in range(len(sample)):
            values = {name: column[row] for name, column in sample.values.items()}
            lines = work(rule.formula, values)
            shape = re.sub(r"[\d.⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+", "", "\n".join(map(str, lines)))
            TRIED[form := (rule.id, rule.edition.id, shape)] += 1
            if TRIED[form] == 1:
                for line in lines:
                    assert_line_holds(line)
            elif TRIED[form] == 2:
                for line in work(rule.formula, values, TONF_CM):
                    assert_typeset_line_holds(line, "tonf-cm")


@pytest.mark.parametrize(
    ("model", "with_site"),
    [(model, sited) for model in MODELS for sited in (False, True) if not (sited and model == LARGEST)],
)
def test_every_model_is_reported_with_its_counts_and_no_error(model, with_site):
    expected = json.loads(reference("models/expected.json").read_bytes())[f"{model}.e2k"]["derived"]
    report = checked(model, with_site=with_site)
    assert report.building.storeys == expected["storeys"]
    assert report.building.height == pytest.approx(expected["height_m"], abs=0.005)
    assert report.building.counts == {
        kind: expected[kind] for kind in ("columns", "beams", "braces", "floors", "walls")
    }
    errors = [(b.rule.id, b.message[b.status.index("error")]) for b in report.findings if "error" in b.status]
    assert errors == []
    assert with_site or report.verdict != "pass"
    assert_printed_lines_hold(report)


@pytest.mark.parametrize("model", PLAIN_FRAMES)
def test_with_a_site_every_member_of_a_plain_frame_passes_or_fails(model):
    found = member_statuses(checked(model, with_site=True))
    assert found
    assert {member: of for member, of in found.items() if not of or not of <= {"pass", "fail"}} == {}


def test_members_beside_auto_select_lists_pass_or_fail():
    report = checked("steel-braced-5st-v9", with_site=True)
    given = {member for member, of in member_statuses(report).items() if of and of <= {"pass", "fail"}}
    vibration = {
        subject: status
        for block in report.findings
        for subject, status in zip(block.subjects, block.status, strict=True)
        if block.rule.id == "steel.vibration"
    }
    assert len(given) == 220
    assert sum(vibration.get(member) == "unsupported" for member in given) <= 0.05 * len(given)
    assert {status for member, status in vibration.items() if member not in given} == {"unsupported"}


def test_with_no_earthquake_load_no_member_passes():
    assert not any("pass" in of for of in member_statuses(checked("steel-frame-6st-v16", with_site=False)).values())


@pytest.mark.parametrize(
    ("model", "what", "remedy"),
    [
        ("rc-frame-2d-4st-v9", "spectrum SPEC", "spectra:"),
        ("rc-frame-5st-v22", "IS1893", "`site`"),
        ("steel-braced-5st-v9", "auto-select", "sections"),
    ],
)
def test_what_a_file_lacks_is_said_with_how_to_supply_it(model, what, remedy):
    warnings = [warning.message.en for warning in checked(model, with_site=False).warnings]
    assert any(what in warning and remedy in warning for warning in warnings)


@pytest.mark.parametrize("model", WITH_WALLS)
def test_each_wall_is_answered_for_through_its_piers(model):
    report = checked(model, with_site=model != LARGEST)
    messages = [message.en for block in report.findings for message in block.message if message]
    assert "No rule checked this wall." not in messages
    piers = [
        name for block in report.findings if block.rule.id == "concrete.wall-interaction" for name in block.subjects
    ]
    assert piers
    assert not set(piers) & set(report.sections)


@pytest.mark.parametrize("example", sorted((ROOT / "examples").glob("*.yaml")), ids=lambda path: path.stem)
@pytest.mark.parametrize("codes", ["ir-1401", "ir-1388"])
def test_the_examples_keep_their_verdicts_and_their_printed_lines_hold(example, codes):
    report = ostovar.check(ostovar.load(example), codes)
    assert report.verdict == ("pass" if example.stem in ("concrete-school", "steel-school") else "fail")
    assert report.count("error") == 0
    assert_printed_lines_hold(report)


@pytest.mark.parametrize("rule", installed().rules, ids=lambda rule: f"{rule.id}@{rule.edition.id}")
def test_every_rule_explains_itself_in_both_languages(rule):
    assert sorted(rule.formula.named.keys() - rule.symbols.keys()) == []
    assert all(text.fa and text.fa != text.en for text in (rule.title, rule.edition.title, *rule.symbols.values()))
