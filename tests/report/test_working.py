import math
from unittest.mock import patch
from xml.etree import ElementTree

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from ostovar.plugin import (
    Area,
    Check,
    Distance,
    Flag,
    Force,
    Info,
    Length,
    Number,
    Require,
    Stress,
    cases,
    in_unit,
    judge,
    let,
    maximum,
    minimum,
    quantity,
    sqrt,
    with_unit,
)  # fmt: skip
from ostovar.report.notation import mathml, plain_number, plain_symbol
from ostovar.report.pdf import maths
from ostovar.report.unit_systems import KN_MM, TONF_CM
from ostovar.report.working import shown_ratio, work
from tests.calculator import assert_line_holds, assert_typeset_line_holds, typed_in
from tests.toy import COLUMN, buckling, declared


def lines_of(rule, units=KN_MM, **inputs):
    found = judge(rule, ["a"], **inputs)
    lines = work(rule.formula, {name: column[0] for name, column in found.values.items()}, units)
    for line in lines:
        assert_line_holds(line, units.name)
        assert_typeset_line_holds(line, units.name)
        with patch.object(maths, "WIDEST", 6):
            assert_typeset_line_holds(line, units.name)
        for form in line.forms:
            ElementTree.fromstring(mathml(form).replace("&nbsp;", " "))
    return [str(line) for line in lines]


def test_a_check_prints_formula_values_and_result_along_the_branch_that_it_took():
    assert lines_of(buckling, P_u=900e3, KL=3.5, **COLUMN) == [
        "P_u > 0:  900000 > 0",
        "F_e = π²·E/(KL/r)² = π² × 200000/(3500/50.7)² = 414.2 MPa",
        "F_y/F_e ≤ 2.25:  240/414.2 ≤ 2.25",
        "F_cr = 0.658^(F_y/F_e)·F_y = 0.658^(240/414.2) × 240 = 188.3 MPa",
        "φP_n = φ·F_cr·A_g = 0.9 × 188.3 × 7810 = 1324000 N = 1324 kN",
        "P_u/φP_n = 900/1324 = 0.680",
    ]
    assert lines_of(buckling, P_u=420e3, KL=8, **COLUMN)[2:4] == [
        "F_y/F_e > 2.25:  240/79.28 > 2.25",
        "F_cr = 0.877·F_e = 0.877 × 79.28 = 69.53 MPa",
    ]
    assert lines_of(buckling, P_u=-1e3, KL=8, **COLUMN) == ["P_u ≤ 0:  −1000 ≤ 0"]


def test_a_negative_value_keeps_its_brackets():
    @declared
    def shear(f_c: Stress, N_u: Force, A_g: Area, b: Length, d: Length):
        return Info(let("V_c", (with_unit(0.17 * sqrt(in_unit(f_c, "MPa")), "MPa") + N_u / (6 * A_g)) * b * d))

    (line,) = lines_of(shear, f_c=25e6, N_u=-200e3, A_g=0.16, b=0.4, d=0.34)
    assert line.endswith("= (0.17 × √25 + (−200000)/(6 × 160000)) × 400 × 340 = 87270 N = 87.27 kN")
    (line,) = lines_of(shear, TONF_CM, f_c=25e6, N_u=-200e3, A_g=0.16, b=0.4, d=0.34)
    assert line.endswith("= (0.17 × √25 × 10.1971621 + (−20390)/(6 × 1600)) × 40 × 34 = 8899 kgf = 8.899 tonf")


def test_an_empirical_formula_shows_its_own_units():
    @declared
    def old(f_c: Stress, H: Distance, h: Length):
        T = let("T", with_unit(0.07 * in_unit(H, "m") ** 0.75, "s"))
        E = let("E", with_unit(15100 * sqrt(in_unit(f_c, "kgf/cm2")), "kgf/cm2"))
        return Info(T, also=[E, let("n", in_unit(minimum(H + h, quantity(50, "m")), "m"))])

    T, E, n = lines_of(old, f_c=250 * 98066.5, H=12.0, h=0.5)
    assert T == "T = 0.07·(H[m])^0.75 = 0.07 × 12^0.75 = 0.4513 s"
    assert "15100 × √250 × 0.0980665 = 23410 MPa" in E
    assert n.endswith("min(12000 + 500, 50000)/1000 = 12.5")


def test_a_line_gets_the_digits_that_it_needs():
    @declared
    def close(a: Number, b: Number):
        return Check(let("gap", a - b), 1, applies=a > b)

    assert lines_of(close, a=1234.5678, b=1234.5671)[:2] == [
        "a > b:  1234.5678 > 1234.5671",
        "gap = a − b = 1234.5678 − 1234.5671 = 0.0007",
    ]
    assert (shown_ratio(1.0004), shown_ratio(1.0)) == ("1.001", "1.000")


def test_a_requirement_states_the_part_that_decided_it():
    @declared
    def allowed(H: Number, special: Flag):
        return Require((H <= 50) | special)

    assert lines_of(allowed, H=20, special=False) == ["H ≤ 50:  20 ≤ 50"]
    assert lines_of(allowed, H=60, special=False) == ["H > 50:  60 > 50", "special = 0"]


_BINARY = [
    lambda a, b: a + b, lambda a, b: a - b, lambda a, b: a * b, lambda a, b: a / b, maximum,
    lambda a, b: cases((a < b, a), otherwise=-b), lambda a, b: (abs(a) + 1) ** minimum(b, 2),
]  # fmt: skip
_UNARY = [lambda a: -a, abs, lambda a: a**2, lambda a: a**-1, lambda a: sqrt(abs(a)), lambda a: 0.5 * a]
_TREES = st.recursive(
    st.sampled_from("xyz"),
    lambda tree: st.tuples(st.sampled_from(_UNARY), tree) | st.tuples(st.sampled_from(_BINARY), tree, tree),
    max_leaves=8,
)
_VALUES = st.sampled_from([-3.14159e7, -12.5, -0.73412, -2.71e-6, 0.31, 1.61803, 47.0, 9.87654e8])


@settings(max_examples=400)
@given(_TREES, _VALUES, _VALUES, _VALUES)
def test_any_printed_line_gives_its_result_on_a_calculator(tree, x, y, z):
    def built(part, leaves):
        return leaves[part] if isinstance(part, str) else part[0](*(built(branch, leaves) for branch in part[1:]))

    @declared
    def anything(x: Number, y: Number, z: Number):
        return Info(let("r", built(tree, {"x": x, "y": y, "z": z})))

    result = judge(anything, ["a"], x=x, y=y, z=z).values["r"][0]
    assume(math.isfinite(result) and 1e-30 < abs(result) < 1e30)
    assert lines_of(anything, x=x, y=y, z=z)[-1].startswith("r = ")


def test_the_calculator_itself_minds_brackets():
    assert typed_in("(0.17 × √25 + (−200000)/(6 × 160000)) × 400 × 340") == pytest.approx(87267, rel=1e-4)
    assert (typed_in("−3²"), typed_in("(−3)²"), typed_in("8/2 × 4"), typed_in("|1 − 2.5×10²|")) == (-9, 9, 16, 249)


@pytest.mark.parametrize(
    ("value", "text"), [(1323700, "1324000"), (2.5e8, "2.5×10⁸"), (-1.2e-5, "−1.2×10⁻⁵"), (-0.0, "0"), (0.1, "0.1")]
)
def test_numbers(value, text):
    assert plain_number(value) == text


def test_symbols():
    names = ["phiM_n", "Delta_M", "lambda_pf", "pitch", "M_u_top", "C_theta"]
    assert list(map(plain_symbol, names)) == ["φM_n", "Δ_M", "λ_pf", "pitch", "M_u,top", "C_θ"]
