"""A report's geometry and charts, and the figures that are drawn from them."""

import re
from dataclasses import replace
from itertools import combinations
from xml.etree import ElementTree

import numpy as np
import pytest
import shapely
import typst
from shapely import affinity

import ostovar
from ostovar.plugin import Chart, Check, Force, MissingData, Scale, Series, Status, Text, hook
from ostovar.report.figures import figures
from ostovar.report.figures.grades import FAILED, LOOKS, UNCHECKED, Grade, Grades
from ostovar.report.unit_systems import KN_MM, TONF_CM
from ostovar.rules.findings import Findings
from tests.reference import ROOT, reference
from tests.report.hostile import HOSTILE, PROJECT, hostile_report
from tests.toy import TOY, declared, report_of

SVG = "{http://www.w3.org/2000/svg}"
FOOTINGS = "foundation: {soil: {bearing: 150 kPa, subgrade: 18000 kN/m3}, "


def stored(report):
    return ostovar.Report.from_json(report.render())


def checked(text, codes):
    return stored(ostovar.check(ostovar.load(ostovar.bundle({"school.yaml": text.encode()})), codes))


@pytest.fixture(scope="module")
def report():
    return stored(hostile_report())


def drawn(report, language="en", units=KN_MM):
    return {one.id: ElementTree.fromstring(one.svg()) for one in figures(report, language, units)}


def chart_of(report, id):
    (chart,) = (one for one in report.charts if one.id == id)
    return chart


def results_of(report, rule):
    return {
        subject: {name: column[row] for name, column in block.values.items()} | {"ratio": block.ratio[row]}
        for block in report.findings
        if block.rule.id.startswith(rule)
        for row, subject in enumerate(block.subjects)
    }


def assert_marks_the_governing_check(report, id, rule, demand, on_envelope=True):
    chart, results = chart_of(report, id), results_of(report, rule)
    point, own = chart.series[-1], results[chart.subject]
    assert (point.ratio, abs(point.y[0])) == (own["ratio"], abs(own[demand]))
    areas = [one for one in chart.series if one.style == "area"]
    if on_envelope:
        lines = [shapely.LineString(np.column_stack((one.x, one.y / point.y[0]))) for one in areas]
        assert min(line.distance(shapely.Point(point.x[0], 1)) for line in lines) < 1e-3
    return own, results


def test_geometry_is_stored_whole(report):
    geometry = report.geometry
    assert [(one.name, one.elevation) for one in geometry.storeys[1:]] == [("همکف", 3), (HOSTILE, 6)]
    assert [(one.name, one.x, one.y) for one in geometry.grid] == [("A", 0, 0), ("B", 5, 0), ("1", 0, 0), ("2", 0, 4)]
    assert list(geometry.members.names) == list(report.sections)
    assert geometry.lines[geometry.members.names.index(f"همکف/B2{HOSTILE}")].tolist() == [[5, 4, 0], [5, 4, 3]]
    assert geometry.sections[0].outline.area == pytest.approx(0.16)
    assert geometry.supports.restraints.all()
    assert [shapely.Polygon(geometry.outline(area)).area for area in geometry.areas] == [20, 20]


def test_grid_lines_of_etabs_are_read_in_metres_without_the_hidden_ones():
    text = reference("models/rc-table-1st-v19.e2k").read_text(errors="replace")
    grid = """$ GRIDS
  GRIDSYSTEM "T"  TYPE "CARTESIAN"  UX 0 UY 0 RZ 90
  GRID "T"  LABEL "P"  DIR "X"  COORD 2 VISIBLE "Yes"
  GRID "T"  LABEL "Hidden"  DIR "X"  COORD 3 VISIBLE "No"
  GRID "T"  LABEL "Broken"  DIR "X"  COORD x1
  GENGRID "G"  LABEL "Q"  X1 0 Y1 0 X2 1 Y2 1"""
    text = re.sub(r"UNITS .*", 'UNITS "KN" "CM"', text.replace("$ GRIDS", grid))
    lines = {one.name: one for one in ostovar.load(ostovar.bundle({"m.e2k": text.encode()})).building.grid}
    assert not {"Hidden", "Broken"} & lines.keys()
    assert (lines["P"].x, lines["P"].y, np.sin(lines["P"].angle)) == pytest.approx((0, 0.02, 0), abs=1e-12)
    assert lines["Q"].angle == pytest.approx(np.pi / 4)


@pytest.mark.parametrize("codes", ["ir-1401", "ir-1388"])
def test_charts_show_the_numbers_of_the_checks(codes):
    report = checked(PROJECT + FOOTINGS + "strips: {width: 1.2 m, depth: 60 cm}}", codes)
    assert [one.kind for one in report.warnings if one.kind == "chart"] == []
    shear = results_of(report, "seismic.base-shear")["x"]
    curve, along_x, _ = chart_of(report, "seismic.spectrum").series
    assert (along_x.x[0], along_x.y[0]) == (shear["T"], shear["B"])
    assert np.interp(shear["T"], curve.x, curve.y) == pytest.approx(shear["B"], rel=1e-3)
    assert chart_of(report, "seismic.storey-shear").series[0].x[0] == pytest.approx(shear["V"])
    overturning = results_of(report, "seismic.overturning")["x"]["M_b"]
    assert chart_of(report, "seismic.overturning-moment").series[0].x[0] == pytest.approx(overturning)
    drift, *_, limit = chart_of(report, "seismic.drift").series
    ratios = [own["ratio"] for name, own in results_of(report, "seismic.drift").items() if name.endswith("/x")]
    assert drift.x / limit.x[1:] == pytest.approx(ratios)
    names = [one.name.en for one in chart_of(report, "seismic.modes").series]
    assert any("along x" in name and f"T = {shear['T_an']:.3f} s" in name for name in names)

    for id, rule, demand in (
        ("beam-moment", "beam-flexure", "M_e"), ("beam-shear", "beam-shear", "V_u"),
        ("strip-flexure", "strip-flexure", "M_u"), ("strip-shear", "strip-shear", "V_u"),
        ("strip-pressure", "strip-pressure", "q_max"),
    ):  # fmt: skip
        # The soil may carry more in an earthquake, so a lesser pressure can govern.
        on_envelope = (id, codes) != ("strip-pressure", "ir-1388")
        own, results = assert_marks_the_governing_check(
            report, f"concrete.{id}", f"concrete.{rule}", demand, on_envelope
        )
        assert own["ratio"] == max(one["ratio"] for one in results.values())

    id = "concrete.column-interaction"
    own, _ = assert_marks_the_governing_check(report, id, id, "P_u", on_envelope=False)
    curve, *_, point = chart_of(report, id).series
    ray = shapely.LineString([(0, 0), (999 * point.x[0], 999 * point.y[0])])
    strength = ray.intersection(shapely.LineString(np.column_stack((curve.x, curve.y))))
    assert point.x[0] / strength.x == pytest.approx(own["ratio"], rel=1e-3)


def test_a_spread_footings_pressure_reaches_what_was_checked():
    report = checked(
        PROJECT + FOOTINGS + "footings: [{supports: [A1, A2, B1, B2], length: 2 m, width: 1.8 m, depth: 50 cm}]}",
        "ir-1401",
    )
    assert_marks_the_governing_check(report, "concrete.footing-pressure", "concrete.footing-pressure", "q_max")


@pytest.mark.parametrize("codes", ["ir-1401", "ir-1388"])
def test_steel_charts_mark_the_checked_forces_on_their_envelopes(codes):
    text = re.sub("sections: .*\n", "", PROJECT).replace(f"section: '{HOSTILE}'", "section: IPB200")
    text = text.replace("rc-moment", "steel-moment").replace(
        "materials: {", "materials: {S: {type: steel, Fy: 240 MPa, Fu: 370 MPa}, "
    )
    report = checked(text, codes)
    assert_marks_the_governing_check(report, "steel.beam-moment", "steel.axial-bending", "M_u3")
    assert_marks_the_governing_check(report, "steel.beam-shear", "steel.shear", "V_u2", on_envelope=False)


def test_a_chart_takes_its_results_doubts_and_its_fault_changes_no_result():
    @declared
    def pull(P: Force):
        return Check(P, 2 * P)

    @hook.checks(TOY)
    def pulls(run):
        run.check(pull, ["a"], P=3e3)
        run.doubt(MissingData("site", Text("Give the site.")))

    @hook.charts(TOY)
    def fine(run):
        (result,) = run.results(pull.id)
        series = Series(None, [0, 1, np.nan], [result.values["P"], 0, np.nan])
        yield Chart("toy.pull", Text("Pull"), Scale(Text("Place")), Scale(Text("Force"), "kN"), [series])

    @hook.charts(TOY)
    def faulty(run):
        run.check(pull, ["b"], P=1)
        yield 1 / 0

    report = stored(report_of(pull, pulls, faulty, fine))
    assert [subject for block in report.findings if block.rule.id == pull.id for subject in block.subjects] == ["a"]
    assert report.count("error") == 0
    assert ["ZeroDivisionError" in one.message.en for one in report.warnings if one.kind == "chart"] == [True]
    figure = figures(report, "en", TONF_CM)[-1]
    assert figure.note.startswith("A guide only")
    assert {"0.3", "Force \u2066(tonf)\u2069"} <= set(ElementTree.fromstring(figure.svg()).itertext())


def test_a_member_is_drawn_as_passing_only_when_every_check_of_it_passed(report):
    names = report.geometry.members.names
    covering = next(block.rule for block in report.findings if block.rule.covers)
    other = replace(covering, id="toy.detail", covers=False)

    def found(rule, member, status, ratio):
        return replace(Findings.stated(rule, [names[member]], status, Text("")), ratio=np.array([ratio]))

    findings = [found(covering, member, Status.PASS, 0.6) for member in range(4)]
    findings += [found(other, 0, Status.PASS, 1.0), found(other, 1, Status.FAIL, 1.001)]
    findings += [found(other, 2, Status.MISSING_DATA, 0.2), found(other, 3, Status.FAIL, np.nan)]
    findings += [found(other, 4, Status.PASS, 0.2)]
    changed = replace(report, findings=findings)
    grades = [Grades(changed).of(name) for name in names[:6]]
    assert grades == [Grade(1, 0.6), Grade(FAILED, 1.001), Grade(UNCHECKED), Grade(FAILED), *[Grade(UNCHECKED)] * 2]
    assert [grade.words for grade in grades[:4]] == ["0.60", "1.01", "?", ""]

    view = drawn(changed)["view"]
    looks = {path.get("data-subject"): group for group in view.iter(f"{SVG}g") for path in group}
    assert [looks[name].get("stroke") for name in names[:6]] == [LOOKS[grade.band].colour for grade in grades]
    assert looks[names[2]].get("stroke-dasharray")
    greys = [np.array(list(bytes.fromhex(look.colour[1:]))) @ (0.3, 0.59, 0.11) for look in LOOKS[:UNCHECKED]]
    assert (np.diff(greys) < -35).all()


def label_boxes(figure):
    """By the widths of Vazirmatn's digits, which are as wide as most of its letters."""
    for group in figure.iter(f"{SVG}g"):
        for text in group.findall(f"{SVG}text"):
            size, words = float(group.get("font-size")), re.sub("[\u202b\u202c\u2066-\u2069]", "", text.text)
            width, y = 0.45 * size * len(words), float(text.get("y"))
            left = float(text.get("x", 0)) - width * {"start": 0, "middle": 0.5, "end": 1}[group.get("text-anchor")]
            x, down, turn = map(float, re.findall(r"-?[\d.]+", text.get("transform", "0 0 0")))
            yield affinity.translate(
                affinity.rotate(shapely.box(left, y - 0.7 * size, left + width, y), turn, (0, 0)), x, down
            )


@pytest.mark.parametrize(("language", "turn"), [("en", 0), ("fa", 0.5)])
def test_labels_keep_apart_and_on_the_sheet_however_the_building_is_turned(report, language, turn):
    rotation = np.array([[np.cos(turn), np.sin(turn), 0], [-np.sin(turn), np.cos(turn), 0], [0, 0, 1]])
    turned = replace(report, geometry=replace(report.geometry, xyz=report.geometry.xyz @ rotation))
    found = drawn(turned, language)
    assert {"view", "plan-1", "plan-2", "elevation-4", "chart-8"} <= found.keys()
    for id, figure in found.items():
        boxes, sheet = list(label_boxes(figure)), shapely.box(*map(float, figure.get("viewBox").split()))
        assert all(sheet.contains(box) for box in boxes), id
        assert not any(one.intersects(other) for one, other in combinations(boxes, 2)), id


def test_names_stay_text_and_typst_runs_persian_from_the_right(report):
    elevation = drawn(report, "fa")["elevation-1"]
    assert {HOSTILE, "\u202bهمکف\u202c"} <= set(elevation.itertext())
    assert {element.tag.removeprefix(SVG) for element in elevation.iter()} <= {"svg", "g", "path", "rect", "text"}

    def picture(words):
        chart = Chart("toy.a", Text(""), Scale(Text(words)), Scale(Text("")), [])
        svg = figures(replace(report, geometry=None, charts=[chart]), "fa", KN_MM)[0].svg()
        return typst.compile(
            f'#set page(width: auto, height: auto)\n#image(bytes("{svg.replace(chr(34), chr(39))}"))'.encode(),
            format="png", ppi=50, font_paths=[ROOT / "shared/ostovar/report/fonts"], ignore_system_fonts=True,
        )  # fmt: skip

    # The label that is typed first stands on the right, where a line that ran from the left would have it last.
    assert picture("C12 ستون‌ها") == picture("\u2066ستون‌ها \u200eC12\u2069") != picture("\u2066C12 ستون‌ها\u2069")
