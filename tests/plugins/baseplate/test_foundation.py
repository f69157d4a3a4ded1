"""A plate counts on no more concrete than the described foundation has."""

import numpy as np
import pytest
import shapely
import yaml

import ostovar
from ostovar.readers import bundle
from ostovar_baseplate.room import _widths
from ostovar_concrete.foundations import hooks, seats
from tests.plugins.baseplate.projects import BEARING, SCHOOL, SUPPORTS, plate, results, school, statuses, unanswered
from tests.plugins.baseplate.test_design import assert_given_back_alike, entries

SHEAR, BREAKOUT = "baseplate.anchor-shear", "baseplate.anchor-breakout"
BLOCK = {"area_ratio": None, "length": "2.4 m", "width": "2.4 m", "depth": "1.2 m"}
ANCHORED = {"Fy": "400 MPa", "embedment": "60 cm", "head": "10 cm"}


def foundation(fc="25 MPa", **parts):
    return {"soil": {"bearing": "3 kgf/cm2"}, "concrete": {"fc": fc} if fc else {}, **parts}


def strips(*more, fc="25 MPa", width="1.2 m"):
    return foundation(fc, strips=[{"width": width, "depth": "80 cm"}, *more])


def lowered(report):
    return [str(one) for one in report.assumptions if "The lesser is used" in str(one)]


def value(report, rule, name, support="A1"):
    return results(report, rule)[support]["values"][name]


@pytest.mark.parametrize("codes", ["ir-1388", "ir-1401"])
def test_a_plate_that_passes_on_its_own_concrete_fails_on_the_foundations(codes):
    claim = plate(concrete={"fc": "40 MPa", "area_ratio": 4})
    assert set(statuses(school(claim, codes=codes), BEARING).values()) == {"pass"}
    report = school(claim, codes=codes, foundation=strips(fc="5 MPa", width="60 cm"))
    assert (statuses(report, BEARING)["A1"], report.verdict) == ("fail", "fail")
    assert (value(report, BEARING, "f_c"), value(report, BEARING, "A_ratio")) == (5e6, 1)
    assert lowered(report)[0] == (
        "base_plates[1].concrete.fc is 40 MPa, but `foundation` offers 5 MPa at A1, A2, B1, B2, C1, C2. "
        "The lesser is used."
    )


def test_edges_and_depth_are_those_of_the_strip():
    claim = plate(rods=ANCHORED, concrete=BLOCK)
    alone, report = school(claim), school(claim, foundation=strips(width="80 cm"))
    true = plate(rods=ANCHORED, concrete={**BLOCK, "length": "80 cm", "width": "80 cm", "depth": "80 cm"})
    for rule in (SHEAR, BREAKOUT):
        assert results(report, rule)["A1"]["ratio"] == pytest.approx(results(school(true), rule)["A1"]["ratio"])
    assert (statuses(alone, SHEAR)["A1"], statuses(report, SHEAR)["A1"]) == ("pass", "fail")
    # A corner ends both strips; at B1 one of them runs on.
    assert "base_plates[1].concrete.length is 2400 mm, but `foundation` offers 800 mm at A1, A2, C1, C2" in str(
        lowered(report)
    )


@pytest.mark.parametrize(
    "described",
    [strips(), strips(fc=None), strips(fc="30 MPa"), foundation(footings={"length": "1.2 m", "depth": "80 cm"})],
)
def test_a_plate_that_claims_all_that_there_is_keeps_it(described):
    claim = plate(rods=ANCHORED, concrete={"area_ratio": 4, "length": "1.2 m", "width": "1.2 m", "depth": "80 cm"})
    report = school(claim, foundation=described)
    assert (lowered(report), value(report, BEARING, "A_ratio"), value(report, BEARING, "f_c")) == ([], 4, 25e6)


def test_an_offset_footing_offers_twice_its_least_distance():
    footings = {"length": "2 m", "depth": "80 cm", "offset": {"x": "55 cm"}}
    report = school(plate(concrete={"area_ratio": 4}), foundation=foundation(footings=footings))
    assert value(report, BEARING, "A_ratio") == pytest.approx((0.9 / 0.6) ** 2)


def test_a_plate_beyond_a_boundary_strip_does_not_pass():
    report = school(plate(), foundation=strips({"direction": "y", "edge": "20 cm"}, {"overhang": "20 cm"}))
    status, field, message = unanswered(report, BEARING, "A1")
    assert (status, field, "reaches beyond" in message) == ("missing_data", "base_plates[1].plate", True)


def test_rods_through_the_strip_need_a_pedestal():
    rods, concrete = {**ANCHORED, "embedment": "1 m"}, {"fc": "35 MPa", "length": "1 m", "width": "1 m", "depth": "2 m"}

    def on(**pedestal):
        return school(plate(rods=rods, concrete=concrete | pedestal), foundation=strips())

    status, field, message = unanswered(on(), BEARING, "A1")
    assert (status, field, "concrete.pedestal" in message) == ("missing_data", "base_plates[1].rods.embedment", True)
    low, high = on(pedestal="40 cm"), on(pedestal="1.2 m")
    assert (value(low, SHEAR, "h_a"), value(low, SHEAR, "f_c")) == pytest.approx((1.2, 25e6))
    assert (value(high, SHEAR, "h_a"), value(high, SHEAR, "f_c"), lowered(high)) == (2, 35e6, [])
    assert "pedestals" in high.not_verified


def test_the_deeper_of_two_strips_holds_longer_rods():
    claim = plate(rods={**ANCHORED, "embedment": "90 cm"}, concrete=BLOCK)
    report = school(claim, foundation=strips({"along": ["A1", "C1"], "depth": "1.1 m"}))
    assert value(report, SHEAR, "h_a") == 1.1
    assert unanswered(report, BEARING, "A2")[0] == "missing_data"


def test_the_footing_takes_a_pedestals_weight_and_lever(monkeypatch):
    seen = []

    def spy(loads, layout):
        seen.append((loads, seats.under_pedestals(loads, layout)))
        return seen[-1][1]

    monkeypatch.setattr(hooks, "under_pedestals", spy)
    concrete = {"length": "1 m", "width": "80 cm", "pedestal": "1.5 m"}
    fields = {**SCHOOL, "base_plates": [plate(concrete=concrete)], "foundation": strips()}
    ostovar.check(ostovar.load(bundle({"p.yaml": yaml.safe_dump(fields).encode()})))
    ((above, below),) = seen
    added = below.forces - above.forces
    assert added[:, 3:] == pytest.approx(np.cross([0, 0, 1.5], above.forces[:, :3], axisb=1, axisc=1), abs=1e-6)
    assert added[:, 2].sum(axis=1) == pytest.approx(np.full(6, -25e3 * 1 * 0.8 * 1.5))


@pytest.mark.parametrize("codes", ["ir-1388", "ir-1401"])
def test_designed_plates_fit_the_foundation_and_pass_when_they_are_given_back(codes):
    described = foundation("21 MPa", strips={"width": "1 m", "depth": "1.1 m"})
    designed = school(codes=codes, foundation=described)
    assert results(designed, BEARING).keys() == SUPPORTS
    for row in designed.schedule("baseplate.types").records():
        assert (row["concrete_fc"], row["concrete_length"], row["concrete_width"]) == (21e6, 1, 1)
        assert row["concrete_depth"] <= 1.1
    given = school(*entries(designed), codes=codes, foundation=described)
    assert_given_back_alike(designed, given)
    assert lowered(given) == []


@pytest.mark.parametrize("degrees", [0, 7, 30, 45])
def test_each_width_is_the_most_that_lies_in_a_skew_crossing(degrees):
    plan = shapely.union(shapely.box(-0.6, -0.45, 6, 0.75), shapely.box(-0.6, -5, 0.9, 5))
    cos, sin = np.cos(np.radians(degrees)), np.sin(np.radians(degrees))
    axes = np.array([[cos, sin], [-sin, cos]])
    widths = _widths(plan, np.zeros(2), axes)

    def lies_in(length, width):
        corners = np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)]) * (length, width) / 2
        return plan.buffer(2e-3).covers(shapely.Polygon(corners @ axes))

    for step in range(10, 120, 10):
        assert lies_in(step / 100, widths[step])
        assert widths[step] == 10 or not lies_in(step / 100, widths[step] + 0.05)
