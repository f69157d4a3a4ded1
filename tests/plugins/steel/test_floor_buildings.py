"""Composite beams, joists and stringers on whole buildings."""

import math
from functools import partial
from itertools import pairwise

import pytest

import ostovar
from ostovar.checking import open_session
from ostovar.errors import InputError
from ostovar.model.catalogue import shape_named
from ostovar.plugin import AreaAction, Rule, Section
from ostovar.rules.codesets import code_set
from ostovar.rules.registry import installed
from ostovar_steel.floors import lrfd
from ostovar_steel.floors.evidence import CompositeSpans
from tests.analysis.sketch import Sketch
from tests.plugins.steel.frames import BASE, CM, KGF, KGF_CM2, S235, Checked, project, sketched
from tests.reference import ROOT, reference

near = partial(pytest.approx, rel=0.005)
RULES = {one.id for one in vars(lrfd).values() if isinstance(one, Rule)}
FLOORS = ("ostovar_steel.floors",)
SECONDARY = {"secondary_beams": "all", "count": 4, "section": "IPE180"}
CHANNELS = {"channel": "6 cm", "length": "5 cm", "spacing": "50 cm"}
BARE = {"name": "J", "section": "IPE160", "live": 0, "dead": 0, "span": "4 m", "spacing": "1 m"}
JOIST, ROOF_JOIST = "1/A1-B2:2", "2/A1-B2:2"
W_STEEL, W_SLAB = 184.4, 0.08 * 2400 * KGF * 1.2


def floor(*entries, members=(), codes="ir-1401", modules=FLOORS, **changes):
    fields = {"steel_floors": {"beams": list(entries)}} | changes
    return Checked(project(SECONDARY, *members, **fields), codes, modules)


@pytest.fixture(scope="module")
def given():
    entry = {"sections": "IPE180", "connectors": CHANNELS, "mesh": {"bars": "Φ8@200", "Fy": "300 MPa"}}
    return floor(entry, modules=("ostovar_steel", "ostovar_gravity"))


@pytest.fixture(scope="module")
def mashhad():
    return Checked(ostovar.load(ROOT / "examples" / "mashhad.yaml"), "ir-1388", FLOORS)


def test_a_composite_beam_has_its_slab_and_loads_from_the_model(given):
    found = given["steel.composite-flexure"][JOIST]
    M_u = (1.2 * (W_STEEL + W_SLAB + 1.8e3) + 1.6 * 3e3) * 4.5
    assert [found["values"][name] for name in ("b_e", "N", "M_u", "phiM_n")] == near([1.2, 6, M_u, 80.52e3])
    assert (found["status"], found.get("basis")) == ("pass", None)
    assert "shear-connectors" not in given.json["not_verified"]


def test_the_bare_steel_carries_the_wet_slab(given):
    stage = given.values("steel.construction-stage", JOIST)
    assert [stage["M_u"], stage["M_r"]] == near([(1.2 * (W_STEEL + W_SLAB) + 1.6 * 1.2e3) * 4.5, 0.9 * 235 * 166.4])
    wet = 5 * (W_STEEL + W_SLAB) * 6**4 / (384 * 200e9 * 1317e-8)
    assert given.values("steel.composite-deflection", JOIST)["Delta_1"] == pytest.approx(wet, rel=0.01)


def test_only_its_sagging_and_deflection_leave_the_other_rules(given):
    assert given["steel.axial-bending"][JOIST]["ratio"] < 0.01
    assert given["steel.shear"][JOIST]["ratio"] > 0.1
    assert JOIST not in given["gravity.beam-deflection"]
    assert "1/A1-B1" in given["gravity.beam-deflection"]


def test_a_roof_is_not_held_to_a_frequency(given):
    assert {name[0] for rule in ("steel.vibration", "steel.composite-vibration") for name in given[rule]} == {"1"}


def test_with_no_evidence_a_beam_is_bare():
    found = floor(modules=("ostovar_steel",))
    assert not found["steel.composite-flexure"]
    assert (found["steel.axial-bending"][JOIST]["status"], found["steel.vibration"][JOIST]["status"]) == (
        "fail",
        "fail",
    )
    w = W_STEEL + W_SLAB + 1.8e3
    f = 3.1416 / 72 * (200e9 * 1317e-8 * KGF / w) ** 0.5
    assert found.values("steel.vibration", JOIST)["f"] == pytest.approx(f, rel=0.01)


def test_a_fixed_beam_is_not_composite_and_a_mistyped_name_is_not_lost():
    found = floor({"sections": "IPE300"}, {"members": "B99"})
    assert {name: one["status"] for name, one in found["steel.composite-flexure"].items()} == {"B99": "missing_data"}
    assert any("checked as bare steel" in one["message"] for one in found.json["warnings"])


def test_an_edge_girder_has_slab_on_one_side_and_counts_connectors_up_to_its_loads():
    girders = {"beams": "all", "direction": "x", "section": "IPE300", "ends": "pinned"}
    found = floor({"members": "1/A1-B1"}, members=[girders], floors=[{"bays": "all", "span": "x", "thickness": "8 cm"}])
    values = found.values("steel.composite-flexure", "1/A1-B1")
    # The first joist stands 1.05 m from the column's face, where the moment is 2.1/3.3 of the largest.
    assert [values["b_e"], values["a"]] == near([0.75, 1.05 * 3.3 / 2.1])


def test_a_beam_that_is_drawn_in_pieces_is_one_span():
    def beam(*cuts):
        sketch, section = Sketch(0, 3), Section("IPE180", S235, shape_named("IPE180"))
        for x, y in ((0, 0), (6, 0), (6, 2), (0, 2)):
            sketch.support((x, y, 0))
            sketch.member((x, y, 0), (x, y, 3), section)
        sketch.member((0, 2, 3), (6, 2, 3), section, releases="M3I M3J")
        for start, end in pairwise((0, *cuts, 6)):
            # The last of several pieces is drawn backwards.
            ends = [(start, 0, 3), (end, 0, 3)][:: -1 if cuts and end == 6 else 1]
            sketch.member(*ends, section, releases="M3I" * (start == 0 or end == 6) + " M3J" * (not cuts))
        slab = sketch.area([(0, 0, 3), (6, 0, 3), (6, 2, 3), (0, 2, 3)], AreaAction.ONE_WAY, angle=math.pi / 2)
        sketch.pressure(slab, 5e3, "DEAD")
        sketch.pressure(slab, 2e3, "LIVE")
        entry = {"slab": "8 cm", "fc": "25 MPa", "connectors": CHANNELS}
        return Checked(sketched(sketch, steel_floors={"beams": entry}), modules=FLOORS)

    whole, pieces = beam(), beam(2, 3)
    for rule in ("steel.composite-flexure", "steel.composite-deflection"):
        found = [one["ratio"] for name, one in pieces[rule].items()]
        assert found == near([whole[rule]["L1/M6"]["ratio"]] * 4)
    assert whole.values("steel.composite-flexure", "L1/M6")["M_u"] == near((1.2 * 5e3 + 1.6 * 2e3) * 4.5)


def test_connectors_are_designed_under_the_old_code_and_kept_for_the_new():
    entry = {"sections": "IPE180", "storeys": "1"}
    old, new = (floor(entry, codes=codes, designed_to="ir-1388") for codes in ("ir-1388", "ir-1401"))
    spacing = old.values("steel.shear-connectors", JOIST)["s"]
    assert spacing == new.values("steel.shear-connectors", JOIST)["s"] <= 0.48
    assert floor(entry).values("steel.shear-connectors", JOIST)["s"] > 0.48
    assert new["steel.composite-flexure"][JOIST]["basis"] == "designed"
    assert "shear-connectors" in new.json["not_verified"]
    assert new.schedule("steel.shear-connectors")[0][4:8] == [0.06, 0.05, 1, spacing]


def test_an_unbraced_flange_fails_during_casting_and_props_spare_it():
    found = floor({"sections": "IPE180", "unbraced": "6 m"}, {"storeys": "2", "sections": "IPE180", "shored": True})
    assert found.statuses("steel.construction-stage") == {"fail"}
    assert ROOF_JOIST not in found["steel.construction-stage"]


def test_the_mashhad_joist(mashhad):
    flexure = mashhad.values("steel.composite-flexure", "J1")
    assert [flexure[name] / KGF for name in ("M_1", "M_u")] == near([975.9, 975.9 + 894.7 + 675.3])
    rules = ("composite-flexure", "construction-stage", "shear", "composite-deflection", "floor-slab")
    assert [mashhad[f"steel.{rule}"]["J1"]["ratio"] for rule in rules] == near([0.725, 0.567, 0.271, 0.851, 0.995])
    assert mashhad.values("steel.composite-vibration", "J1")["f"] == near(8.25)


def test_the_mashhad_stringer(mashhad):
    bending, shear = mashhad["steel.axial-bending"]["ST1"], mashhad.values("steel.shear", "ST1")
    assert [bending["values"]["M_u3"] / KGF, bending["ratio"], shear["V_u2"] / KGF] == near([908, 0.528, 883.3])
    assert mashhad.values("steel.joist-deflection", "ST1")["delta"] / CM == near(0.780)


def test_the_examples_own_stringer_moment_and_a_weak_joist():
    """Its sketch is lost, so the span is that which gives its 1145 kgf·m under the flight's 516.9 kgf/m."""
    steel = {"section": "IPE160", "Fy": "2400 kgf/cm2", "live": "350 kgf/m2"}
    stair = {"name": "S", "width": "1.2 m", "parts": {"length": "4.2096 m", "dead": "511.5 kgf/m2"}, **steel}
    joist = {"name": "J", "span": "6 m", "spacing": "1 m", "dead": "500 kgf/m2", **steel}
    found = Checked(project(steel_floors={"stringers": stair, "joists": joist}), "ir-1388", FLOORS)
    assert found.values("steel.axial-bending", "S")["f_b3"] / KGF_CM2 == near(1054)
    assert found["steel.axial-bending"]["S"]["ratio"] == near(0.665)
    assert {found[f"steel.{rule}"]["J"]["status"] for rule in ("axial-bending", "joist-deflection", "vibration")} == {
        "fail"
    }


def test_every_rule_runs_and_prints_lines_that_hold(given, mashhad):
    assert given.assert_every_line_holds(RULES) == RULES - {"steel.joist-deflection"}
    assert mashhad.assert_every_line_holds(RULES) == RULES


@pytest.mark.parametrize(
    ("entry", "fault"),
    [
        ({"beams": {"connectors": {"spacing": "30 cm"}}}, "one of stud"),
        ({"beams": {"connectors": {"channel": "6 cm"}}}, "length"),
        ({"beams": {"connectors": {"stud": "19 mm", "length": "5 cm"}}}, "does not apply to studs"),
        ({"stringers": {"name": "S", "section": "IPE165", "live": 0, "width": "1 m", "parts": []}}, "IPE160"),
        ({"joists": {**BARE, "slab": "8 cm"}}, "fc"),
        ({"frequency": 8}, "Hz"),
    ],
)  # fmt: skip
def test_a_wrong_entry_is_refused(entry, fault):
    with pytest.raises(InputError, match=fault):
        project(steel_floors=entry)


@pytest.mark.parametrize(
    ("old", "new", "count"),
    [
        (b"", b"", 180),
        (b'"RF"  SECTION "SB1"', b'"RF"  SECTION "SB1"  DESIGN "STEEL"', 150),
        (b"DECKRIBDEPTH 0.0762", b"DECKRIBDEPTH 0.25", 0),
    ],
    ids=["default", "overwritten", "joist-and-block"],
)
def test_the_pinned_beams_of_a_real_model_are_composite_as_in_etabs(tmp_path, old, new, count):
    model = tmp_path / "frame.e2k"
    model.write_bytes(reference("models/steel-frame-6st-v16.e2k").read_bytes().replace(old, new))
    spans = composite_spans(ostovar.load(model))
    assert [one.section.name for one in spans] == ["SB1"] * count
    for one in spans:
        names = ("b_1", "b_2", "t_c", "h_r", "d_s", "F_us", "across")
        assert [one.figures[name] for name in names] == near([1.5, 1.5, 0.0889, 0.0762, 0.01905, 448.2e6, 1])


def composite_spans(loaded):
    session = open_session(installed(), loaded, code_set("ir-1401", installed()), None)
    return session.ask(lambda run: run.need(CompositeSpans), CompositeSpans)[0].spans


def test_the_worked_deflections_of_a_simple_beam_and_a_fixed_one():
    """In bending alone, between columns that do not turn. The hinges are at their faces, 7 m apart."""
    steel = {"S235": BASE["materials"]["S235"], "ST37": {"type": "steel", "Fy": "240 MPa", "E": "2.1e6 kgf/cm2"}}
    sections = {"Simple": {"shape": "IPE300", "material": "S235"}, "Fixed": {"shape": "IPE270", "material": "ST37"}}
    sections["Box"] = BASE["sections"]["Box"] | {"material": "S235"}
    members = [
        {"columns": "all", "section": "Box", "modifiers": dict.fromkeys(("I22", "I33", "As2", "As3"), 1e3)},
        {"beams": "all", "direction": "x", "section": "Simple", "ends": "pinned"},
        {"beams": "all", "direction": "y", "section": "Fixed"},
        {"beams": "all", "modifiers": {"As2": 1e3, "weight": 0}},
    ]
    loads = [{"beams": "A1-B1", "dead": "9 kN/m", "live": "5 kN/m"}, {"beams": "A1-A2", "dead": "621.2 kgf/m"}]
    fields = {"grid": {"x": ["7.3 m"], "y": ["4.9 m"]}, "storeys": BASE["storeys"][:1], "floors": [], "loads": loads}
    found = Checked(
        project(members=members, materials=steel, sections=sections, **fields), modules=("ostovar_gravity",)
    )
    total, live = (found[f"gravity.beam-deflection{part}"] for part in ("", "-live"))
    assert [one["1/A1-B1"]["values"]["Delta"] for one in (total, live)] == near([26.19e-3, 9.353e-3])
    assert total["1/A1-A2"]["values"]["Delta"] == near(0.767e-3)
