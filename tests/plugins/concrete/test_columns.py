import math
from dataclasses import replace

import numpy as np
import pytest

from ostovar.model.building import Area
from ostovar.plugin import AreaKind, Circle, ColumnBars, MemberKind, Rectangle, Section, evaluate
from ostovar_concrete.bracing import Stretches, spans
from ostovar_concrete.columns.cage import Cage
from ostovar_concrete.mabhas9_1388.code import CODE as OLD_CODE
from ostovar_concrete.mabhas9_1399.code import CODE
from ostovar_concrete.mabhas9_1399.column_rules import column_interaction
from ostovar_concrete.mechanics.surface import Surfaces
from tests.plugins.concrete.frames import (
    FIXED,
    GUIDED,
    PINNED,
    bar,
    beam_section,
    checked,
    column_section,
    concrete,
    frame,
    result,
    strut,
)  # fmt: skip

INCH, KIP = 0.0254, 4448.2216
KSI, KIP_FOOT = KIP / INCH**2, KIP * 12 * INCH
COLUMN, BEAM = MemberKind.COLUMN, MemberKind.BEAM
SMALL = column_section(0.4, per_face=3)


def interaction(section, P, M2=0, M3=0, **options):
    return result(checked(strut(section, P, (M2, M3), (M2, M3)), **options), "column-interaction")


@pytest.mark.parametrize(
    ("c", "phiP", "phiM"),
    [(13.5, 622.3, 169.86), (10.04, 421.9, 220.05), (7.99, 270.9, 250.77), (5.02, 171.6, 286.75), (None, 0, 213.96)],
)
def test_the_structurepoint_diagram(c, phiP, phiM):
    bars = ColumnBars(60 * KSI, 2.5 * INCH, INCH**2, INCH**2, along_depth=2, along_width=4)
    section = Section("C", concrete(5 * KSI), Rectangle(16 * INCH, 16 * INCH), bars)
    found = interaction(section, phiP * KIP / 1e3, M3=phiM * KIP_FOOT / 1e3)
    # The rule adds the minimum moment about the other axis, which the published diagram does not have.
    on_axis = found if not phiP else uniaxial(section, phiP * KIP, phiM * KIP_FOOT)
    assert on_axis["R_PM"] == pytest.approx(1, rel=0.01)
    assert c is None or on_axis["c"] / INCH == pytest.approx(c, rel=0.01)
    assert found["R_PM"] >= on_axis["R_PM"]
    assert (found["P_0"] / KIP, found["phiP_max"] / KIP) == pytest.approx((1534, 797.7), rel=1e-3)


def surface(section, code=CODE):
    return Surfaces([Cage(section.shape, section.material.fc, section.bars, 0.04).section(code)])


def uniaxial(section, P, M3):
    """The rule's steps with the minimum moment about axis 3."""
    report = checked(strut(section, P / 1e3, (0, M3 / 1e3), (0, M3 / 1e3)))
    (block,) = (one for one in report.findings if one.rule is column_interaction)
    inputs = {node.name: block.values[node.name] for node in column_interaction.formula.inputs}
    point = surface(section).along(np.array(0), np.array([P]), np.zeros(1), np.array([M3]))
    inputs |= dict(zip(("P_n", "M_n2", "M_n3", "theta", "c", "d_t"), point, strict=True)) | {"minimum_3": 1}
    return {name: np.ravel(value)[0] for name, value in evaluate(column_interaction, **inputs).items()}


@pytest.mark.parametrize(
    ("c", "phi", "phiP", "phiM"),
    [(264.0, 0.65, 1549.7, 341.3), (251.6, 0.671, 1500, 350.2), (165.0, 0.9, 1025.8, 416.2), (87.8, 0.9, 0, 274.1)],
)
def test_uniaxial_points(c, phi, phiP, phiM):
    found = uniaxial(column_section(), phiP * 1e3, phiM * 1e3)
    assert (found["R_PM"], found["phi"], found["c"]) == pytest.approx((1, phi, c / 1e3), rel=0.005)
    assert (found["phiP_max"], found["phiP_nt"]) == pytest.approx((3505.0e3, 1357.2e3), rel=1e-4)


@pytest.mark.parametrize("signs", [(1, 1), (-1, 1), (1, -1)])
def test_biaxial_bending(signs):
    found = interaction(column_section(), 1500, 120 * signs[0], 200 * signs[1])
    assert (found["status"], found["basis"]) == ("pass", None)
    assert found["ratio"] == pytest.approx(0.803, abs=0.003)
    assert interaction(column_section(), 1500, 160, 260)["status"] == "fail"


def test_depth_goes_with_m3():
    deep = replace(column_section(), shape=Rectangle(0.8, 0.3))
    assert interaction(deep, 0, M3=300)["status"] == "pass"
    assert interaction(deep, 0, M2=300)["status"] == "fail"


@pytest.mark.parametrize(("P", "M", "ratio"), [(3000, 10, 1.33), (5000, 10, 2.21), (-1200, 0, 1.33)])
def test_beyond_the_axial_limits(P, M, ratio):
    found = interaction(SMALL, P, M3=M)
    assert found["status"] == "fail"
    assert found["ratio"] == pytest.approx(ratio, abs=0.005)
    assert "axial limit" in found["message"]


def test_an_unloaded_column_passes():
    assert interaction(SMALL, 0)["ratio"] == 0


def test_a_spiral_raises_the_axial_limit():
    cage = ColumnBars(400e6, 0.06, bar(20), bar(20), on_circle=8)
    tied, spiral = (
        interaction(Section("C", concrete(), Circle(0.5), replace(cage, spiral=wound)), 2900) for wound in (False, True)
    )
    assert spiral["phiP_max"] / spiral["P_0"] == pytest.approx(0.75 * 0.85)
    assert (tied["status"], spiral["status"]) == ("fail", "pass")


def test_the_minimum_moment_acts_about_one_axis_at_a_time():
    found = interaction(column_section(0.6), 3850, M3=64)
    assert (found["M_c2"], found["M_c3"]) == pytest.approx((127.05e3, 64e3))


def test_the_minimum_moment_is_magnified():
    report = checked(strut(column_section(0.6), 3850, (0, 64), (0, 46), length=6.05))
    found = result(report, "column-interaction") | {"minimum_3": 1}
    steps = evaluate(column_interaction, **{node.name: found[node.name] for node in column_interaction.inputs})
    assert (steps["delta_3"], steps["M_c3"]) == pytest.approx((1.42, 180.41e3), rel=1e-3)
    assert result(report, "column-slenderness")["status"] == "fail"


def test_the_magnifier():
    report = checked(strut(SMALL, 1400, (0, 90), (0, 60), length=5), sustained=0.6)
    found = result(report, "column-interaction")
    steps = [found[name] for name in ("lambda_3", "P_c3", "C_m3", "delta_3", "M_c3")]
    assert steps == pytest.approx([41.7, 4948e3, 0.867, 1.392, 125.25e3], rel=1e-3)


@pytest.mark.parametrize(("P", "status"), [(1400, "pass"), (1440, "fail")])
def test_the_magnifier_may_not_pass_its_limit(P, status):
    report = checked(strut(SMALL, P, (90, 90), (60, 60), length=5), sustained=0.6)
    assert result(report, "column-slenderness")["status"] == status


def test_double_curvature_is_not_magnified():
    report = checked(strut(SMALL, 1400, (40, 90), (-40, -90), length=4.5))
    assert result(report, "column-interaction")["M_c3"] == pytest.approx(90e3)
    assert result(report, "column-slenderness")["status"] == "not_applicable"


def test_buckling_fails_a_column_that_its_section_would_carry():
    found = result(checked(strut(SMALL, 1000, length=9)), "column-interaction")
    assert found["status"] == "fail"
    assert found["ratio"] == pytest.approx(1000e3 / (0.75 * math.pi**2 * 0.2 * 23.5e9 * 0.4**4 / 12 / 81))
    assert "buckles" in found["message"]


def test_a_load_that_is_not_the_worst_at_the_least_steel_can_still_decide():
    column = strut(column_section(given=False), 2600, (0, 170), (0, 170))
    alone = [result(checked(column, factors=(factor,)), "column-interaction") for factor in (1.5, -0.4)]
    together = result(checked(column, factors=(1.5, -0.4)), "column-interaction")
    assert (together["status"], together["basis"]) == ("pass", "designed")
    assert together["A_st"] == max(one["A_st"] for one in alone)


def test_the_old_editions_point():
    section = replace(column_section(0.4, per_face=5), material=concrete(21e6))
    point = surface(section, OLD_CODE).along(np.array(0), np.array([800e3]), np.zeros(1), np.array([230.3e3]))
    assert (0.7 * point.M3[0], point.c[0]) == pytest.approx((230.3e3, 0.1973), rel=0.005)


def test_biaxial_capacity_at_a_constant_axial_force():
    found = interaction(column_section(), 1500, 152.1, 253.5)
    assert (found["ratio"], found["c"], math.degrees(found["theta"])) == pytest.approx((1, 0.3702, 34.5), rel=0.005)


def test_no_column_passes_without_p_delta():
    assert interaction(SMALL, 100, p_delta=False)["status"] == "unsupported"


def two_storeys(beam_to=(), held=(), floor=None, angles=None, loads=None):
    """A column of two 3 m members, held at its ends, with a beam at the middle joint to each point."""
    points = [(0, 0, 0), (0, 0, 3), (0, 0, 6), *beam_to, *(floor or ())]
    members = [(0, 1, COLUMN, SMALL), (2, 1, COLUMN, SMALL)]
    members += [(1, 3 + n, BEAM, beam_section()) for n in range(len(beam_to))]
    areas = (Area("F", 1, AreaKind.FLOOR, tuple(range(len(points) - 4, len(points)))),) if floor else ()
    return frame(points, members, {0: PINNED, 2: GUIDED} | dict.fromkeys(held, FIXED), loads, areas, angles)


def square(y):
    return [(0, y, 3), (4, y, 3), (4, 5, 3), (0, 5, 3)]


@pytest.mark.parametrize(
    ("building", "lengths"),
    [
        (two_storeys(), (6, 6)),
        (two_storeys([(4, 0, 3)], held=[3]), (6, 3)),
        (two_storeys([(0, 4, 3)], held=[3]), (3, 6)),
        (two_storeys([(4, 0, 3)]), (6, 6)),
        (two_storeys(floor=square(-2)), (3, 3)),
        (two_storeys([(0, 6, 3)], held=[3], floor=square(0.6)), (3, 3)),
        (two_storeys([(0, 6, 3)], held=[3], floor=square(3)), (3, 6)),
    ],
    ids=["nothing", "beam in x", "beam in y", "cantilever", "slab", "slab close by", "slab far off"],
)
def test_unsupported_length(building, lengths):
    assert spans(building, np.arange(2)).length == pytest.approx(np.array([lengths, lengths]))


@pytest.mark.parametrize(("shape", "changed"), [(Rectangle(0.9, 0.15), "shortest"), (Rectangle(0.5, 0.3), "length")])
def test_held_stretches_follow_a_beam_that_takes_another_section(shape, changed):
    def with_beams(building, shape):
        return replace(
            building, sections=tuple(s if s == SMALL else replace(s, shape=shape) for s in building.sections)
        )

    points = [(0, 0, 0), (0, 0, 7), (0, 0, 3), (0, 6, 3), *square(0.6)]
    members = [(0, 1, COLUMN, SMALL), (2, 3, BEAM, beam_section())]
    floor = (Area("F", 1, AreaKind.FLOOR, (4, 5, 6, 7)),)
    old = with_beams(frame(points, members, {0: FIXED, 1: GUIDED, 3: FIXED}, None, floor), Rectangle(0.5, 0.15))
    new, column = with_beams(old, shape), np.arange(1)
    held = getattr(Stretches(old, column).spans(new, column), changed).tolist()
    assert held == getattr(spans(new, column), changed).tolist() != getattr(spans(old, column), changed).tolist()


def test_a_beam_holds_a_column_that_was_drawn_through_its_level():
    points = [(0, 0, 0), (0, 0, 7), (0, 0, 3), (4, 0, 3)]
    building = frame(points, [(0, 1, COLUMN, SMALL), (2, 3, BEAM, beam_section())], {0: FIXED, 1: GUIDED, 3: FIXED})
    assert spans(building, np.arange(1)).length[0] == pytest.approx((7, 4))


@pytest.mark.parametrize("turn", [0, math.pi / 2, math.pi])
def test_end_moments_come_from_the_whole_unsupported_length(turn):
    loads = {0: (0, 0, 0, 0, 30, 0), 2: (0, 0, -500, 0, 60, 0)}
    found = result(checked(two_storeys(angles=[0, turn], loads=loads)), "column-interaction")
    assert (found["l_u3"], found["M_A3"], found["M_B3"], found["loaded_3"]) == pytest.approx((6, -30e3, 60e3, 0))


def test_load_between_the_ends_takes_the_full_magnifier():
    found = result(checked(two_storeys(loads={1: (40, 0, 0, 0, 0, 0), 2: (0, 0, -500, 0, 0, 0)})), "column-interaction")
    assert (found["C_m3"], found["M_B3"]) == pytest.approx((1, 60e3))


def test_a_concrete_brace_is_checked_as_a_column():
    building = frame([(0, 0, 0), (3, 0, 4)], [(0, 1, MemberKind.BRACE, SMALL)], {0: FIXED}, {1: (720, 0, 960, 0, 0, 0)})
    assert result(checked(building), "column-interaction")["ratio"] == pytest.approx(1.33, abs=0.005)
