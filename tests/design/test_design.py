"""A design passes when its files are checked, can be built, keeps to the user's limits, and says what it left."""

import json
from dataclasses import replace

import pytest

import ostovar
from benchmarks import yardstick
from ostovar.designing.standard import Standard
from ostovar.rules.findings import Findings, Status, Unsupported
from ostovar.text import Text
from tests.design.buildings import CONCRETE, QUICK, STEEL, failed, files, sections
from tests.reference import ROOT
from verification import design as verification


@pytest.fixture(scope="module")
def concrete():
    bars = "reinforcement: {exposure: mild, columns: [{sections: C, bars: 4T14}], beams: [{top: 2T12, bottom: 2T12}]}\n"
    return ostovar.design(files(f"{CONCRETE}{bars}designed_to: ir-1388\n"), options=QUICK)


@pytest.fixture(scope="module")
def steel():
    return ostovar.design(files(STEEL), options={"analyses": 6})


def test_the_written_files_pass_and_give_the_designs_report(concrete):
    report = ostovar.check(ostovar.load(ostovar.bundle(concrete.files)))
    assert (concrete.verdict_before, report.verdict, concrete.unmended) == ("fail", "pass", [])
    assert report.render() == concrete.report.render()


def test_columns_never_grow_upward_and_beams_fit_them(concrete):
    own = sections(concrete)
    lower, upper = own["1/A1"], own["2/A1"]
    assert upper.shape.depth <= lower.shape.depth
    assert upper.shape.width <= lower.shape.width
    assert upper.bars.given
    assert own["2/A1-B1"].shape.width <= upper.shape.width
    assert own["2/A1-A2"].shape.width <= upper.shape.depth
    assert {round(100 * side, 6) % 5 for one in own.values() for side in (one.shape.depth, one.shape.width)} == {0}


def test_the_old_bars_go_and_new_ones_are_designed_under_the_set_asked_for(concrete):
    settings = ostovar.load(ostovar.bundle(concrete.files)).settings
    assert (settings.designed_to, settings.reinforcement.exposure) == ("ir-1401", "mild")
    assert settings.reinforcement.columns == settings.reinforcement.beams == ()
    assert len(concrete.notes) >= 2


def test_the_summary_has_quantities_and_both_languages(concrete):
    summary = json.loads(concrete.render())
    assert [one["item"] for one in summary["quantities"]] == ["concrete", "formwork", "rebar"]
    # Four columns of 7.4 m, and eight beams between their faces.
    assert summary["quantities"][0]["before"] == pytest.approx(4 * 7.4 * 0.09 + 4 * (4.7 + 6.2) * 0.105)
    assert summary["after"]["cost"] == pytest.approx(sum(one["price"] * one["after"] for one in summary["quantities"]))
    assert summary["changes"][0]["what"]["en"] == "Columns of storey 1"
    assert "ستون" in summary["changes"][0]["what"]["fa"]
    assert 'dir="rtl"' in ostovar.Design.page(summary, "fa").decode()


def test_a_users_text_stays_text_in_the_page(concrete):
    summary = concrete.summary() | {"project": {"id": "x", "name": "<script>x</script>"}}
    assert b"<script>" not in ostovar.Design.page(summary)


def test_the_same_input_gives_the_same_design(steel):
    told = []
    again = ostovar.design(files(STEEL), options={"analyses": 6}, progress=told.append)
    assert (again.files, again.render(), again.report.verdict) == (steel.files, steel.render(), "pass")
    assert told == list(range(1, steel.analyses + 1))


def test_a_design_of_a_design_changes_nothing(steel):
    again = ostovar.design(ostovar.bundle(steel.files), options={"mode": "fewest-changes"})
    assert (again.changed, again.files) == (0, steel.files)


@pytest.mark.long
@pytest.mark.parametrize(("built_up", "series"), [(0.5, "PG"), (3, "IP")])
def test_prices_steer_the_choice(built_up, series):
    found = ostovar.design(files(STEEL), options=QUICK | {"prices": {"rebar": 1, "steel": 1, "built_up": built_up}})
    assert sections(found)["1/A1-A2"].name[:2] == series


@pytest.mark.long
def test_limits_hold_and_kept_members_stay():
    limits = "design: {keep: A1-B1, limits: [{kind: beams, direction: y}]}\n"
    with pytest.raises(ostovar.InputError, match="direction"):
        ostovar.design(files(STEEL + limits))
    limits = "design: {keep: A1-B1, limits: [{kind: beams, max_depth: 26 cm, allowed: [IPB240, IPB260, IPB300]}]}\n"
    found = ostovar.design(files(STEEL + limits), options=QUICK)
    own = {name: one.name for name, one in sections(found).items()}
    assert own["1/A1-B1"] == "IPE200"
    assert {own["1/A1-A2"], own["1/A2-B2"]} <= {"IPB240", "IPB260"}


def test_what_the_limits_do_not_allow_is_said():
    found = ostovar.design(
        files(STEEL), options=QUICK | {"limits": [{"kind": "beams", "allowed": ["IPE200", "IPE220"]}]}
    )
    left = {one.rule: one.reason.en for one in found.unmended}
    assert found.report.verdict == "fail"
    assert left["steel.axial-bending"].startswith("No size was found that passes within the limits.")


@pytest.mark.parametrize(
    ("options", "said"),
    [
        ({"keep": ["Z9"]}, "'Z9' names nothing"),
        ({"limits": [{"max_depth": "2 cm"}]}, "meets these limits"),
        ({"prices": {"concrete": 3e6}}, "same currency"),
        ({"mode": "cheap"}, "least-cost"),
    ],
)
def test_options_that_cannot_be_met_are_refused(options, said):
    with pytest.raises(ostovar.InputError, match=said):
        ostovar.design(files(STEEL), options=options)


def test_a_forbidden_system_is_said_plainly_and_the_rest_is_mended():
    found = ostovar.design(files(STEEL.replace("intermediate", "ordinary")), options=QUICK)
    assert {rule for rule, _ in failed(found.report)} == {"seismic.system-permitted"}
    assert "change the system" in found.unmended[0].reason.en


@pytest.mark.long
def test_the_fewest_changes_leave_what_passes():
    sound = STEEL.replace("BOX200x8", "BOX300x15").replace("IPE200}", "IPE360}\n  - {beams: A1-A2, section: IPE200}")
    found = ostovar.design(files(sound), options={"mode": "fewest-changes"})
    assert ([one.subjects for one in found.changes], found.report.verdict) == ([("1/A1-A2",)], "pass")


def test_the_fewest_changes_shrink_no_member():
    # Its walls are too slender. A box of 325 mm would be the cheapest mend.
    slender = STEEL.replace("BOX200x8", "BOX400x8").replace("IPE200", "IPE400")
    found = ostovar.design(files(slender), options=QUICK | {"mode": "fewest-changes"})
    assert (found.changed, found.report.verdict) == (4, "pass")
    assert sections(found)["1/A1"].shape.depth >= 0.4


@pytest.mark.long
def test_sharing_sections_among_the_fewest_changes_brings_back_no_failure():
    found = ostovar.design(ROOT / "examples/weak-school.yaml", options={"mode": "fewest-changes", "analyses": 12})
    assert (failed(found.report), found.unmended) == (set(), [])


def test_a_failure_that_turns_into_no_answer_is_not_mended(steel):
    passed = next(block for block in steel.report.findings if block.rule.covers)
    unanswered = Findings.unanswered(passed.rule, passed.subjects, Unsupported(Text("Too slender.")))
    failing = replace(passed, status=[Status.FAIL] * len(passed), ratio=passed.ratio + 1)
    assert len(Standard([failing]).faults([unanswered])) == len(passed)
    assert not Standard([failing]).faults([passed])
    assert not Standard([unanswered]).faults([unanswered])


@pytest.mark.long
def test_connections_base_plates_footings_and_joists_are_sized():
    details = """
connections:
  - name: M1
    type: flange-plates
    top_plate: {width: 7 cm, thickness: 1 cm, length: 20 cm, weld: {leg: 5 mm, length: 15 cm}}
    bottom_plate: {width: 12 cm, thickness: 1 cm, length: 20 cm, weld: {leg: 5 mm, length: 15 cm}}
base_plates:
  - plate: {length: 30 cm, width: 30 cm, thickness: 1 cm, Fy: 235 MPa}
    rods: {count: 4, diameter: 16 mm, lever: 25 cm, Fu: 600 MPa}
    concrete: {fc: 25 MPa, area_ratio: 2}
foundation:
  soil: {bearing: 1.5 kgf/cm2}
  concrete: {fc: 25 MPa}
  footings: {length: 80 cm, depth: 70 cm, bars: T10@300}
steel_floors:
  stringers: [{name: ST1, section: IPE120, width: 1.2 m, live: 5 kN/m2, parts: [{length: 4.5 m, dead: 5 kN/m2}]}]
"""
    found = ostovar.design(files(STEEL + details), options=QUICK)
    assert found.report.verdict == "pass"
    assert {"Connections", "Base plates", "Foundation", "Joists and stringers"} <= {
        one.what.en for one in found.changes
    }
    assert not {"connections", "base-plates", "foundations"} & set(found.report.not_verified)


@pytest.mark.long
def test_a_wall_is_thickened():
    walled = CONCRETE.replace("rc-moment-intermediate", "{x: rc-walls-special, y: rc-moment-intermediate}")
    found = ostovar.design(files(walled + "walls: [{along: [A1-B1, A2-B2], thickness: 10 cm}]\n"), options=QUICK)
    building = ostovar.load(ostovar.bundle(found.files)).building
    assert min(area.section.thickness for area in building.areas if area.kind == "wall") >= 0.15
    assert not failed(found.report)


@pytest.mark.long
def test_a_small_frame_costs_within_three_percent_of_its_optimum():
    designer = verification.designer_of(verification.small_frame("concrete, two storeys"))
    found = designer.sections()
    _, checked, least = verification.optimum(designer, found)
    assert checked > 50
    assert designer.cost(found) <= 1.03 * least


@pytest.mark.long
def test_no_group_of_a_yardstick_school_can_go_one_size_down():
    frame = replace(yardstick.school(8), bays_x=(6.0, 7.2), bays_y=(7.2,), column=(0.35, 0.35))
    designer = verification.designer_of(ostovar.bundle({"a.e2k": yardstick.to_e2k(frame).encode()}, verification.SITE))
    found = designer.sections()
    designer.search.failed.clear()
    passing, steps = verification.smaller_that_pass(designer, found)
    assert (designer.before.verdict, designer.told(found).report.verdict, passing) == ("fail", "pass", 0)
    assert steps > 5
