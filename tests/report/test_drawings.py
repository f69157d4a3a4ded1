"""What is drawn against what the schedules say. A view's shapes are in mm of paper."""

import json
import math
import os
import subprocess
import sys
from collections import Counter
from dataclasses import replace
from functools import cache
from io import StringIO
from itertools import pairwise
from xml.etree import ElementTree

import ezdxf
import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st

import ostovar
from ostovar.model.bars import read_bars
from ostovar.report.drawings import sheets_of
from ostovar.report.drawings.beam_lines import beam_lines, pieces_of
from ostovar.report.drawings.clearance import spread
from ostovar.report.drawings.marks import Marked
from ostovar.report.drawings.shapes import Circle, Dimension, Layer, Path, Solid
from ostovar.report.drawings.turning import turned
from ostovar.report.footprints import foundation_outlines, section_in_plan
from ostovar.report.records import Records, bars_in, names_in, spaced_bars_in
from ostovar.report.unit_systems import KN_MM, TONF_CM
from tests.reference import ROOT, reference
from tests.report.huts import CONCRETE, HOSTILE, STEEL, report_of
from tests.report.inspection import faults_of, labels_of, words_on

KINDS = {
    "list", "foundation", "foundation-bars", "foundation-sections", "columns", "base-plates", "framing", "bracing",
    "elevations", "column-bars", "beam-bars", "beam-sections", "steel-types", "connections", "floors",
    "base-plate-details", "stairs", "quantities",
}  # fmt: skip


@cache
def drawn(project, language="en"):
    return {sheet.id: sheet for sheet in sheets_of(report_of(project), language)}


def views_of(sheet, titled=""):
    own = (view for view, _, _ in sheet.views[1:])
    return [view for view in own if not titled or any(label.text.startswith(titled) for label in labels_of(view))]


def shapes(view, kind, layer):
    return [shape for shape in view.shapes if isinstance(shape, kind) and shape.layer is layer]


def in_metres(view, points):
    return [(x * view.mm, y * view.mm) for x, y in points]


def kinds_of(sheets):
    return {sheet.id.rpartition("-")[0] for sheet in sheets}


@pytest.mark.parametrize("language", ["en", "fa"])
def test_two_huts_show_every_kind_of_sheet_with_nothing_overlapping(language):
    sheets = [*drawn(CONCRETE, language).values(), *drawn(STEEL, language).values()]
    assert kinds_of(sheets) == KINDS
    assert [fault for sheet in sheets for fault in faults_of(sheet)] == []


def test_the_foundation_and_the_columns_are_drawn_where_they_stand():
    (plan,) = views_of(drawn(CONCRETE)["foundation-1"])
    edges = [shapely.Polygon(in_metres(plan, one.points)).bounds for one in shapes(plan, Path, Layer.CONCRETE)]
    assert edges == [pytest.approx((-0.5, -0.5, 5.5, 4.5)), pytest.approx((0.5, 0.5, 4.5, 3.5))]
    columns = sorted(shapely.Polygon(in_metres(plan, one.rings[0])).bounds for one in shapes(plan, Solid, Layer.CUT))
    assert columns == [pytest.approx((x - 0.2, y - 0.2, x + 0.2, y + 0.2)) for x in (0, 5) for y in (0, 4)]


def test_sections_have_the_bars_of_the_schedules():
    def bars(sheet, titled=""):
        view = next(one for one in views_of(drawn(CONCRETE)[sheet], titled) if shapes(one, Circle, Layer.BARS))
        return Counter(round(2 * one.radius * view.scale) for one in shapes(view, Circle, Layer.BARS))

    assert bars("column-bars-1") == {20: 8}
    assert bars("beam-sections-1", "BS1") == {16: 6}
    assert bars("foundation-sections-1", "FD1") == {18: 10}


def test_every_stirrup_is_drawn_and_no_two_are_farther_apart_than_the_schedule_says():
    (beam,) = views_of(drawn(CONCRETE)["beam-bars-1"], "همکف: A1-B1")
    places = sorted(one.points[0][0] * beam.mm for one in shapes(beam, Path, Layer.TIES))
    gaps = [after - before for before, after in pairwise(places)]
    assert (len(places), places[0], places[-1]) == pytest.approx((34, 0.25, 4.75))
    assert max(gaps[:10] + gaps[-10:]) <= 0.1 < max(gaps) <= 0.2 + 1e-9
    lengths = [shapely.LineString(in_metres(beam, one.points)).length for one in shapes(beam, Path, Layer.BARS)]
    assert lengths == pytest.approx([5.684, 5.684])
    assert [label.text for label in labels_of(beam)].count("3Ø16 L=5684") == 2


def test_a_base_plate_has_its_rods_where_the_project_puts_them():
    (plan,) = views_of(drawn(STEEL)["base-plate-details-1"], "Plan")
    rods = sorted(in_metres(plan, (one.centre for one in shapes(plan, Circle, Layer.BARS))))
    assert rods == [pytest.approx((x, y)) for x in (-0.19, 0.19) for y in (-0.14, 0, 0.14)]
    plate, *stiffeners = shapes(plan, Path, Layer.PLATES)
    assert (shapely.Polygon(in_metres(plan, plate.points)).bounds, len(stiffeners)) == (
        pytest.approx((-0.25, -0.2, 0.25, 0.2)),
        8,
    )


def test_a_connection_is_drawn_with_its_own_plates_and_bolts():
    (moment,), (pinned,) = (views_of(drawn(STEEL)["connections-1"], name) for name in ("M1: ", "W1: "))
    plates = [shapely.Polygon(in_metres(moment, one.points)).bounds for one in shapes(moment, Path, Layer.PLATES)]
    assert plates == [pytest.approx((0, 0.15, 0.3, 0.17)), pytest.approx((0, -0.17, 0.3, -0.15))]
    bolts = in_metres(pinned, (one.centre for one in shapes(pinned, Circle, Layer.STEEL)))
    assert bolts == [pytest.approx((0.05, y)) for y in (-0.06, 0, 0.06)]


def test_each_title_block_has_the_verdict_and_says_what_was_designed():
    for project in (CONCRETE, STEEL):
        verdict = f"Verdict under ir-1401: {report_of(project).verdict.capitalize()}"
        assert all(verdict in words_on(sheet) for sheet in drawn(project).values())
    assert "Bars of columns: given by the project." in words_on(drawn(CONCRETE)["column-bars-1"])
    # The dowels were designed.
    assert "except where marked as given" in " ".join(words_on(drawn(CONCRETE)["foundation-bars-1"]))


def test_what_the_project_does_not_describe_is_listed_and_not_drawn():
    listed = " ".join(words_on(drawn(STEEL)["list-1"]))
    for words in ("The foundation: the project describes none", "Stairs: the project", "Connections that the project"):
        assert words in listed
    assert kinds_of(drawn(STEEL).values()).isdisjoint({"foundation", "stairs", "floors"})


@pytest.mark.parametrize("format", ["dxf", "xlsx"])
def test_a_report_of_an_earlier_release_still_renders(format):
    stored = json.loads(report_of(CONCRETE).render())
    older = ostovar.Report.from_json(
        json.dumps({key: own for key, own in stored.items() if key != "geometry"}).encode()
    )
    assert older.render(format)
    assert "stored without its geometry" in " ".join(words_on(*sheets_of(older)))


def test_a_turned_plan_keeps_every_part_in_its_place():
    report = report_of(CONCRETE)
    askew = replace(report.geometry.members, angle=report.geometry.members.angle + 0.3)
    desk = Marked(replace(report, geometry=replace(report.geometry, members=askew)), "en", KN_MM)

    def figures(own):
        columns = (section_in_plan(own, at, own.geometry.xyz[foot])[0] for at, (foot, _) in own.feet.items())
        return shapely.get_coordinates([*map(shapely.Polygon, columns), *(one for _, one in foundation_outlines(own))])

    assert figures(turned(desk)) == pytest.approx(figures(desk)[:, ::-1] * (1, -1))


def test_the_svg_keeps_users_text_as_text_and_says_which_way_persian_runs():
    def texts(sheet):
        return [one.text for one in ElementTree.fromstring(sheet.svg()).iter("{http://www.w3.org/2000/svg}text")]

    assert HOSTILE in texts(drawn(CONCRETE, "fa")["list-1"])
    assert "\u202bدبستان گل‌های پژوهش\u202c" in texts(drawn(STEEL, "fa")["list-1"])


@pytest.fixture(scope="module")
def dxf():
    report = replace(report_of(CONCRETE), codes="%%c\\U+0041^J%<x>%\n")
    return ezdxf.read(StringIO(report.render("dxf", "en", "tonf-cm").decode()))


def test_the_dxf_passes_its_audit_and_has_a_layout_for_each_sheet(dxf):
    audit = dxf.audit()
    assert (audit.errors, audit.fixes) == ([], [])
    assert dxf.layout_names_in_taborder()[1:] == [sheet.number for sheet in drawn(CONCRETE).values()]
    assert {entity.dxf.layer for entity in dxf.modelspace()} <= set(Layer)
    window = dxf.layouts.get("S-02").query("VIEWPORT")[-1].dxf
    assert window.view_height / window.height == drawn(CONCRETE)["foundation-1"].scales[0]


def test_the_dxf_is_at_true_size_and_its_dimensions_measure_it(dxf):
    outlines = (
        shapely.Polygon(one.get_points("xy"))
        for one in dxf.modelspace().query(f'LWPOLYLINE[layer=="{Layer.CONCRETE}"]')
        if len(one) > 3
    )
    assert any(one.area == pytest.approx(6000 * 5000) for one in outlines)
    sheets = sheets_of(report_of(CONCRETE), "en", TONF_CM)
    printed = [
        one.label.text
        for sheet in sheets
        for view in views_of(sheet)
        for one in view.shapes
        if isinstance(one, Dimension)
    ]
    dimensions = list(dxf.modelspace().query("DIMENSION"))
    assert sorted(one.get_measurement() / 10 for one in dimensions) == pytest.approx(
        sorted(map(float, printed)), abs=0.06
    )
    assert Counter(one.get_geometry_block().query("MTEXT")[0].text for one in dimensions) == Counter(printed)


def test_users_text_is_not_read_as_codes_in_the_dxf(dxf):
    texts = [one.plain_text() for one in dxf.modelspace().query("TEXT")]
    assert HOSTILE in texts
    assert any("%%c\\U+0041^J%<x>%" in text.replace("\u200c", "") for text in texts)
    assert not any(code in text for text in texts for code in ("%%", "\\U+", "%<"))


@given(st.lists(st.tuples(st.floats(0, 100), st.floats(0.1, 30)), max_size=8).map(sorted))
def test_things_that_are_spread_keep_their_order_and_do_not_touch(wanted):
    centres = spread(wanted)
    assert math.fsum(centres) == pytest.approx(math.fsum(centre for centre, _ in wanted), abs=1e-6)
    for at in range(1, len(wanted)):
        assert centres[at] - centres[at - 1] >= (wanted[at][1] + wanted[at - 1][1]) / 2 - 1e-9


def test_a_schedule_may_hold_sizes_and_spacings_that_a_project_file_would_not():
    assert bars_in("4Φ32.3+8Φ20").diameters == pytest.approx([0.0323] * 4 + [0.02] * 8)
    ties = spaced_bars_in("3Φ9.5@40")
    assert (ties.legs, ties.diameter, ties.spacing) == pytest.approx((3, 0.0095, 0.04))


def test_a_listed_name_may_hold_a_comma():
    assert list(names_in("1, east/A1, 2/A1", {"1, east/A1", "2/A1"})) == ["1, east/A1", "2/A1"]


@pytest.mark.long
def test_the_dxf_is_the_same_in_every_process():
    script = (
        "import ostovar, sys; sys.stdout.buffer.write(ostovar.Report.from_json(sys.stdin.buffer.read()).render('dxf'))"
    )
    for seed in "12":
        environment = os.environ | {"PYTHONHASHSEED": seed}
        done = subprocess.run(
            [sys.executable, "-c", script],
            input=report_of(STEEL).render(),
            env=environment,
            capture_output=True,
            check=True,
        )
        assert done.stdout == report_of(STEEL).render("dxf")


@pytest.fixture(scope="module")
def examples():
    return [ostovar.check(ostovar.load(ROOT / "examples" / f"{name}.yaml")) for name in ("qaemshahr", "mashhad")]


@pytest.mark.long
@pytest.mark.parametrize("language", ["en", "fa"])
def test_the_example_buildings_show_every_kind_of_sheet_legibly(examples, language):
    sets = [sheets_of(report, language) for report in examples]
    sheets = [sheet for own in sets for sheet in own]
    assert kinds_of(sheets) == KINDS
    assert max(map(len, sets)) <= 20
    assert [fault for sheet in sheets for fault in faults_of(sheet)] == []
    assert not any(view.unlabelled for sheet in sheets for view, _, _ in sheet.views)


@pytest.mark.long
def test_the_steel_examples_slab_has_one_mesh(examples):
    rows = [row for id in ("concrete.floor-mesh", "steel.joists") for row in Records(examples[1]).rows(id)]
    assert [row["mesh"] for row in rows] == ["Φ8@250"] * 6


@pytest.mark.long
def test_bars_joined_over_supports_weigh_what_the_bar_list_does_and_fit_the_stock(examples):
    records = Records(examples[0])
    pieces = [piece for line in beam_lines(records) for face in ("top", "bottom") for piece in pieces_of(line, face)]
    rows = [row for row in records.rows("concrete.beam-bar-list") if row["field"].startswith(("top", "bottom"))]
    listed = sum(row["spans"] * row["length"] * read_bars(row["bars"]).area for row in rows)
    assert sum(piece.length * read_bars(piece.bars).area for piece in pieces) == pytest.approx(listed, rel=1e-4)
    assert 11 < max(piece.length for piece in pieces) <= 12


@pytest.mark.long
@pytest.mark.parametrize(
    "model", ["ir-rc-frame-5st-v19", "mixed-wall-brace-2st-v21", "rc-frame-2d-4st-v9", "rc-school-4st-v16"]
)
def test_real_models_are_drawn_with_nothing_overlapping(model):
    sheets = sheets_of(ostovar.check(ostovar.load(reference(f"models/{model}.e2k"))))
    assert {"columns", "framing", "elevations"} <= kinds_of(sheets)
    assert [fault for sheet in sheets for fault in faults_of(sheet)] == []
