"""Bars that are designed, bars that are given, and the schedule that tells them apart."""

import json
from itertools import product

import numpy as np
import pytest

import ostovar
from ostovar.model.bars import read_bars, read_spaced_bars
from ostovar_concrete.bars import MAIN_SIZES, STOCK_LENGTH
from ostovar_concrete.beams import design, laying
from ostovar_concrete.beams.items import ITEMS
from tests.plugins.concrete.beam_cases import checked, project, result, span, statuses, table
from tests.reference import ROOT

LINE = {"x": ("6 m", "3 m", "6 m", "6 m"), "load": 35}


def entries(report):
    """The schedule, as a project file takes it."""
    return [
        {key: row[key] for key in ("members", "span", *ITEMS) if row[key]}
        | {key: f"{row[key]} m" for key in ("end_zone", "cover")}
        for row in table(report)
    ]


def bars_of(report):
    return [[row[key] for key in ITEMS] for row in table(report)]


@pytest.fixture(scope="module")
def line():
    return checked(project(**LINE))


@pytest.fixture(scope="module")
def qaemshahr():
    described = ostovar.load(ROOT / "examples" / "qaemshahr.yaml")
    return {codes: checked(described, codes) for codes in ("ir-1388", "ir-1401")}


def test_a_design_passes_and_says_that_it_is_one(line):
    assert set(statuses(line)) == {"pass"}
    assert result(line, "beam-flexure")["basis"] == result(line, "beam-shear")["basis"] == "designed"
    assert 0.85 < result(line, "beam-flexure")["ratio"] <= 1
    assert str(span(line)["given"]) == "nothing"
    assert "reinforcement" in line.not_verified


def test_through_bars_are_the_same_along_a_line_and_extra_bars_agree_at_each_column(line):
    rows = [span(line, f"1/{left}1-{right}1") for left, right in ("AB", "BC", "CD", "DE")]
    assert len({(row["top"], row["bottom"]) for row in rows}) == 1
    assert [row["top_right"] for row in rows[:-1]] == [row["top_left"] for row in rows[1:]]
    assert rows[0]["top_right"]
    for row, face, place in product(rows, ("top", "bottom"), ("left", "middle", "right")):
        bars = read_bars("+".join(filter(None, (row[face], row[f"{face}_{place}"]))))
        assert bars.area >= row[f"{face}_{place}_required"]
        assert set(bars.diameters) <= set(MAIN_SIZES)


def test_the_list_of_bars_has_cut_offs_hooks_laps_and_stirrups(line):
    kinds = [span(line, f"1/{left}1-{right}1")["type"] for left, right in ("AB", "BC", "CD", "DE")]
    listed = {(row["type"], row["field"]): row for row in table(line, "concrete.beam-bar-list")}
    top, extra, hoops = (listed[kinds[0], field] for field in ("top", "top_right", "stirrups_ends"))
    assert (top["start"], top["hook_left"], top["hook_right"]) == (
        pytest.approx(-0.45),
        pytest.approx(12 * top["diameter"]),
        None,
    )
    assert 5.5 - extra["start"] >= 5.5 / 3
    assert (hoops["end"], hoops["count"]) == (1, 2 * (np.ceil(0.95 / hoops["spacing"] - 1e-9) + 1))

    for face in ("top", "bottom"):
        length = 0
        for row in (listed[kind, face] for kind in kinds):
            if row["splice_at"] is None:
                length += row["length"]
            else:
                assert row["lap"] >= 1.3 * 38 * row["diameter"]
                assert length + (row["hook_left"] or 0) + row["splice_at"] + row["lap"] - row["start"] <= STOCK_LENGTH
                length = row["end"] - row["splice_at"]
        assert length <= STOCK_LENGTH


def test_a_special_frames_laps_keep_clear_of_its_hinges_and_have_close_hoops():
    report = checked(project(**LINE, system="rc-moment-special"))
    assert set(statuses(report)) == {"pass"}
    l_n = {row["type"]: row["l_n"] for row in table(report)}
    laps = [row for row in table(report, "concrete.beam-bar-list") if row["lap"]]
    assert laps
    for row in laps:
        assert 1 <= row["splice_at"] <= l_n[row["type"]] - 1 - row["lap"] + 1e-9
        assert row["spacing"] <= 0.1


@pytest.mark.parametrize("codes", ["ir-1401", "ir-1388"])
def test_the_schedule_can_be_written_back(codes):
    designed = checked(project(**LINE), codes)
    report = checked(project(**LINE, reinforcement={"beams": entries(designed)}), codes)
    assert bars_of(report) == bars_of(designed)
    assert set(statuses(report)) == {"pass"}
    assert {str(row["given"]) for row in table(report)} == {"all"}
    for rule in ("beam-flexure", "beam-shear", "beam-capacity-shear", "beam-steel-limits"):
        assert result(report, rule)["ratio"] == pytest.approx(result(designed, rule)["ratio"])
    assert result(report, "beam-shear")["basis"] is None


def test_given_bars_are_checked_and_never_added_to():
    report = checked(project(**LINE, reinforcement={"beams": {"members": "A1-B1", "top": "2Φ20", "bottom": "4Φ20"}}))
    found, row = result(report, "beam-flexure"), span(report)
    assert (found["status"], found["basis"], found["top"], found["A_s"]) == (
        "fail",
        None,
        1,
        pytest.approx(628.3e-6, rel=1e-4),
    )
    assert (row["top_left"], row["top_right"], str(row["result"])) == (None, None, "beyond a limit")
    assert "Stirrups" not in str(row["given"])
    assert result(report, "beam-shear")["basis"] == "designed"
    assert "fail" not in statuses(report, "1/C1-D1")


def test_given_and_designed_bars_mix_in_one_beam():
    entry = {"top": "3Φ18", "other_extras": "designed", "top_left": "none", "stirrups_ends": "3Φ10@100"}
    report = checked(project(**LINE, reinforcement={"beams": [entry, {"members": "1/A1-B1", "top_left": "2Φ18+1Φ14"}]}))
    row = span(report)
    assert (row["top"], row["top_left"], row["stirrups_ends"]) == ("3Φ18", "2Φ18+1Φ14", "3Φ10@100")
    assert row["top_right"].endswith("Φ18")
    assert span(report, "1/C1-D1")["top_left"] is None
    assert result(report, "beam-flexure", "1/C1-D1")["status"] == "fail"


def test_the_middles_bars_go_on_beside_an_ends_that_are_too_few_further_in():
    entry = {"members": "A1-B1", "bottom": "2Φ14", "bottom_left": "1Φ14", "other_extras": "designed"}
    pinned = [{"beams": "A1-B1", "ends": "pinned"}]
    report = checked(project(("7 m",), (600, 400), load=25, members=pinned, reinforcement={"beams": entry}))
    listed = {
        row["field"]: row for row in table(report, "concrete.beam-bar-list") if row["type"] == span(report)["type"]
    }
    assert result(report, "beam-flexure")["status"] == "pass"
    assert listed["bottom_middle"]["start"] < 0.4 < listed["bottom_left"]["end"]


def test_a_second_layer_lessens_the_depth():
    report = checked(project(reinforcement={"beams": {"top": "6Φ25", "bottom": "4Φ25"}}))
    found = result(report, "beam-steel-limits")
    assert (found["top"], found["d_t"], found["d"]) == (1, pytest.approx(0.4375), pytest.approx(0.4375 - 0.05 * 2 / 6))
    crammed = checked(project(reinforcement={"beams": {"top": "16Φ20", "bottom": "4Φ25", "cover": "30 mm"}}))
    assert "do not fit" in result(crammed, "beam-bar-spacing")["message"]


FAULTS = {
    "1/A1-B1": ({"stirrups": "Φ10@200"}, "beam-stirrups", "hoops near the support"),
    "1/B1-C1": ({"stirrups_middle": "Φ6@200"}, "beam-shear", "too few"),
    "1/C1-D1": ({"stirrups": "1Φ16@100"}, "beam-stirrups", "One leg"),
    "1/A2-B2": ({"end_zone": "60 cm"}, "beam-stirrups", "twice"),
    "1/B2-C2": ({"cover": "25 mm"}, "beam-bar-spacing", "cover"),
    "1/C2-D2": ({"top": "3Φ32", "bottom": "3Φ32"}, "beam-anchorage", "hooks"),
}


@pytest.fixture(scope="module")
def faulty():
    entries = [entry | {"members": beam} for beam, (entry, *_) in FAULTS.items()]
    return checked(project(("6 m",) * 3, load=50, reinforcement={"beams": entries}))


@pytest.mark.parametrize("beam", FAULTS)
def test_a_fault_of_the_drawings_fails_by_name(faulty, beam):
    _, rule, cause = FAULTS[beam]
    found = result(faulty, rule, beam)
    assert found["status"] == "fail"
    assert cause in found["message"]


@pytest.mark.parametrize("entry", [{"members": "B99"}, {"members": "A1"}, {"members": "A1-B1", "span": 2}])
def test_an_entry_that_selects_no_beam_withdraws_the_passes(entry):
    report = checked(project(reinforcement={"beams": entry | {"top": "2Φ12"}}))
    assert set(statuses(report)) == {"missing_data"}
    assert "reinforcement.beams" in result(report, "beam-flexure")["message"]


@pytest.mark.parametrize(
    "entry", [{"top": "4x20"}, {"stirrups": "Φ10"}, {"top": "none"}, {"sustained_live": 2}, {"cover": "4 m"}]
)
def test_an_entry_that_cannot_be_read_names_its_field(entry):
    with pytest.raises(ostovar.InputError, match=next(iter(entry))):
        project(reinforcement={"beams": entry})


def test_a_beam_that_no_bars_can_save_fails_with_its_cause_and_the_steel_that_it_would_need():
    report = checked(project(("7 m",), (350, 300), load=60))
    found = result(report, "beam-flexure")
    assert found["status"] == "fail"
    assert "Enlarge the section" in found["message"]
    assert result(report, "beam-required-steel")["A_req"] > 0.025 * 0.3 * 0.29 >= found["A_s"]


def test_a_sections_bars_hold_at_midspan_unless_they_are_given_for_each_end():
    sections = {
        "W": (500, 300, {"top": "3Φ16", "bottom": "3Φ16"}),
        "E": (500, 300, {"top": "3Φ16", "bottom": ["3Φ16"] * 2}),
    }
    members = [{"beams": at, "section": name, "ends": "pinned"} for at, name in (("A1-B1", "W"), ("A2-B2", "E"))]
    report = checked(project(("6 m",), sections=sections, members=members))
    whole, ends = (result(report, "beam-flexure", f"1/{name}") for name in ("A1-B1", "A2-B2"))
    assert (whole["status"], whole["A_s"]) == ("fail", pytest.approx(603.2e-6, rel=1e-3))
    assert (ends["A_s"] > whole["A_s"], ends["basis"]) == (True, "designed")


def test_stirrups_given_for_the_middle_go_to_a_cantilevers_tip():
    balcony = {"grid": {"extra": {"x": {"Z": "6.5 m"}}}, "members": [{"beams": "B1-Z1", "section": "B"}]}
    entry = {"members": "B1-Z1", "stirrups_ends": "Φ10@100", "stirrups_middle": "Φ8@400"}
    found = result(
        checked(project(("5 m",), load=80, **balcony, reinforcement={"beams": entry})), "beam-stirrups", "1/B1-Z1"
    )
    assert (found["status"], found["s"]) == ("fail", 0.4)


def test_bars_are_added_against_deflection():
    pinned = {"x": ("6 m",), "load": 14, "members": [{"beams": "A1-B1", "ends": "pinned"}]}
    usual, stiff = (checked(project(**pinned, reinforcement={"beams": {"fragile": on}})) for on in (False, True))
    assert (
        result(usual, "beam-long-term-deflection")["Delta"]
        > 6 / 480
        >= result(stiff, "beam-long-term-deflection")["Delta"]
    )
    assert "fail" not in statuses(stiff)


def test_a_narrow_rib_gets_one_bar_in_a_layer():
    rib = {"secondary_beams": "all", "section": "R", "count": 4}
    floor = {
        "floors": [{"bays": "all", "span": "x", "weight": "1.5 kN/m2"}],
        "loads": [{"bays": "all", "live": "2 kN/m2"}],
    }
    report = checked(project(("5 m",), sections={"R": (400, 100, {"cover": "20 mm"})}, members=[rib], **floor))
    assert set(statuses(report)) == {"pass"}
    row = span(report, "1/A1-B2:1")
    across = result(report, "beam-bar-spacing", "1/A1-B2:1")["n_1"]
    assert (across, read_spaced_bars(row["stirrups_ends"]).legs, row["cover"]) == (1, 1, 0.02)


def test_an_old_school_keeps_its_bars_and_can_fail_on_them():
    school = {"x": ("6 m",), "beam": (500, 350), "load": 12, "loads": [{"beams": "all", "mass": "40 kN/m"}]}
    school["site"] = {"A": 0.35, "soil": "III", "snow_zone": 1}
    old, new = (checked(project(**school), codes) for codes in ("ir-1388", "ir-1401"))
    again = checked(project(**school, designed_to="ir-1388"))
    assert bars_of(again) == bars_of(old) != bars_of(new)
    assert set(statuses(old)) == set(statuses(new)) == {"pass"}
    assert "beam-flexure" in statuses(again)["fail"]


def test_an_old_school_keeps_its_laps():
    school = project(("7 m", "7 m"), designed_to="ir-1388")
    old, again = (table(checked(school, codes), "concrete.beam-bar-list") for codes in ("ir-1388", "ir-1401"))
    assert any(row["lap"] for row in old)
    assert again == old


def test_the_qaemshahr_example_rounds_its_areas_to_the_same_bars(monkeypatch):
    """The areas that the example reads from ETABS go in, at the ends of two spans of one line."""
    areas = np.array([[[1407, 936], [721, 721], [1405, 1261]], [[0, 0], [0, 0], [1406, 1276]]]) * 1e-6
    laid = []

    def spy(run, needs, plan, _):
        wants = np.zeros((len(plan.size), 4, 2))
        rows = np.flatnonzero((needs.pieces.spans.points[..., 1] == 0).all(axis=1))
        wants[rows, :3], wants[:, 3] = areas, 476e-6
        own = {"size": 0 * plan.size + 0.018, "extra_size": 0 * plan.size + 0.018}
        laid.append(
            laying.whole_bars(run, needs.pieces, type(plan)(**vars(plan) | own), laying.Wants(wants, wants + 1))[rows]
        )
        return laying.lay(run, needs, plan, _)

    monkeypatch.setattr(design, "lay", spy)
    checked(project(("4 m", "2.8 m"), (400, 400), (400, 400), load=5), "ir-1388")
    assert laid[0].sets.count.tolist() == [[[3, 1], [0, 0], [3, 2], [3, 3]], [[3, 2], [0, 0], [3, 3], [3, 3]]]


def test_qaemshahr_gets_the_examples_own_through_bars_and_hoops(qaemshahr):
    report = qaemshahr["ir-1388"]
    row = span(report, "STORY1/A1-B1")
    assert [row[key] for key in ("top", "bottom", "top_right", "bottom_left", "bottom_right")] == [
        "3Φ18", "3Φ18", "3Φ18", "1Φ18", "2Φ18",
    ]  # fmt: skip
    assert (row["stirrups_ends"], row["end_zone"], row["l_n"]) == ("2Φ10@80", 0.8, pytest.approx(3.6))
    corridor = span(report, "STORY1/B1-C1")
    keys = ("top_left", "bottom_left", "top_right", "bottom_right")
    assert [1e6 * corridor[f"{key}_required"] for key in keys] == pytest.approx([1405, 1261, 1406, 1276], rel=0.06)
    extra = next(
        one
        for one in table(report, "concrete.beam-bar-list")
        if (one["type"], one["field"]) == (row["type"], "top_right")
    )
    assert row["l_n"] - extra["start"] == pytest.approx(1.2)
    assert set(statuses(report)) <= {"pass", "info"}


@pytest.mark.long
def test_an_old_schools_failing_beams_get_hints_that_fit_their_columns():
    report = json.loads(ostovar.check(ostovar.load(ROOT / "examples" / "qaemshahr.yaml")).render("json"))
    hints = [one["hint"]["entry"] for one in report["checks"] if one["subject"] == "STORY1/C3-D3" and one.get("hint")]
    # The code allows a beam 60 cm wide on this column of 40 cm.
    assert {hint["width"] for hint in hints} == {"60 cm"}


def test_qaemshahr_has_a_whole_schedule_under_both_code_sets(qaemshahr):
    old, new = qaemshahr.values()
    assert bars_of(old) == bars_of(new)
    assert all(row[key] for row in table(new) for key in ("top", "bottom", "stirrups_ends", "stirrups_middle"))
    assert len(table(new)) == 140
    assert "beam-flexure" in statuses(new)["fail"]
    assert "concrete.beam-bars" in json.dumps(json.loads(new.render("json"))["schedules"])
