"""The formulas that the editions share, for the plate's own steel. Each edition declares them with its figures."""

from collections.abc import Mapping
from dataclasses import dataclass

from ostovar.plugin import (
    Area,
    Check,
    Condition,
    Flag,
    Force,
    Length,
    Moment,
    NonNegative,
    Number,
    Positive,
    Stress,
    Term,
    Text,
    cases,
    in_unit,
    let,
    maximum,
    minimum,
    pi,
    quantity,
    shared_rule,
    sqrt,
)
from ostovar_baseplate.text import say

BEARING = Text("Bearing of a base plate on concrete", "تنش اتکایی بتن زیر کف ستون")
ROD_TENSION = Text("Anchor rods in tension, with their shear", "کشش میل‌مهارها، با اندرکنش برش")
ROD_SHEAR = Text("Anchor rods in shear", "برش میل‌مهارها")
PLATE_BENDING = Text("Thickness of a base plate, under bearing", "ضخامت کف ستون، زیر فشار اتکایی")
SHEAR_KEY = Text("Shear key", "کلید برشی")
NO_TENSION_LEFT = say("Shear leaves the rods no tensile strength.")
NO_STIFFENERS = say("No stiffeners divide this plate into panels.")
_BY_BENDING, _BY_SHEAR = say("Bending governs."), say("Shear governs.")
_BY_LEAST_LEG = say("The least leg governs.")


def gross_area(d_b: Term) -> Term:
    return let("A_b", pi * d_b**2 / 4)


def shear_stress(V: Term, M_z: Term, f_N: Term, n: Term, A_b: Term) -> Term:
    """All rods share the shear, and their two halves take the torsion as a couple. Friction is not counted."""
    return let("f_v", (V + M_z / f_N) / (n * A_b))


def governing(ratios: Mapping[Term, Text]) -> Check:
    """The largest of several ratios, with a remark that names it."""
    first, second, *others = ratios
    largest = maximum(first, second, *others)
    return Check(largest, 1, remarks={(ratio >= largest) & (ratio > 0): text for ratio, text in ratios.items()})


def thickness(m: Term, t: Term, F_y: Term, k_b: Term, k_Z: Term | float, stiffened: Condition) -> Check:
    m_c = let("m_c", k_b * F_y * t**2 / k_Z, unit="kN·m/m")
    t_req = let("t_req", sqrt(k_Z * m / (k_b * F_y)))
    return Check(m, m_c, also=[t_req], remarks={(m > m_c) & ~stiffened: NO_STIFFENERS})


@shared_rule(
    "baseplate.plate-uplift",
    Text("Thickness of a base plate, under the rods' pull", "ضخامت کف ستون، زیر کشش میل‌مهارها"),
)
def plate_uplift(
    T_b: NonNegative[Force], x: NonNegative[Length], n_r: Positive[Number], b_p: Positive[Length], stiffened: Flag,
    n_p: Positive[Number], t: Positive[Length], F_y: Positive[Stress], spreads: Flag, k_b: Positive[Number],
    k_Z: Positive[Number],
) -> Check:  # fmt: skip
    b_e = let("b_e", cases((spreads & (x > 0), minimum(2 * x, b_p / n_r)), otherwise=b_p / n_r))
    # In a panel, a rod's pull spreads at 45° to two held edges, whatever their distance.
    m = let("m", cases((stiffened, minimum(T_b * x / b_e, n_p * T_b / 4)), otherwise=T_b * x / b_e), unit="kN·m/m")
    return thickness(m, t, F_y, k_b, k_Z, stiffened)


@dataclass(frozen=True, eq=False)
class _Section:
    """The plate with the stiffeners of one face standing on it."""

    centroid: Term
    inertia: Term

    @classmethod
    def of(cls, b_p: Term, t: Term, n_s: Term, h_s: Term, t_s: Term) -> "_Section":
        plate, ribs = b_p * t, n_s * h_s * t_s
        y_c = let("y_c", (plate * t / 2 + ribs * (t + h_s / 2)) / (plate + ribs))
        return cls(
            y_c, let("I", plate * (t**2 / 12 + (y_c - t / 2) ** 2) + ribs * (h_s**2 / 12 + (t + h_s / 2 - y_c) ** 2))
        )


def _face_shear(f_p: Term, b_p: Term, c_p: Term, T_b: Term, n_t: Term) -> Term:
    return let("V_f", maximum(f_p * b_p * c_p, n_t * T_b))


@shared_rule(
    "baseplate.stiffeners",
    Text("Stiffeners, with the plate, at the column's face", "سخت‌کننده‌ها همراه با ورق، در بر ستون"),
)
def stiffeners(
    f_p: NonNegative[Stress], c: NonNegative[Length], c_p: NonNegative[Length], T_b: NonNegative[Force],
    x: NonNegative[Length], n_r: NonNegative[Number], n_t: NonNegative[Number], b_p: Positive[Length],
    t: Positive[Length], n_s: Positive[Number], h_s: Positive[Length], t_s: Positive[Length], F_y: Positive[Stress],
    k_b: Positive[Number], k_v: Positive[Number], lambda_s: Positive[Number],
) -> Check:  # fmt: skip
    section = _Section.of(b_p, t, n_s, h_s, t_s)
    S = let("S", section.inertia / (t + h_s - section.centroid))
    M_f = let("M_f", maximum(f_p * b_p * c_p * (c - c_p / 2), n_r * T_b * x))
    f_s = let("f_s", _face_shear(f_p, b_p, c_p, T_b, n_t) / (n_s * t_s * (h_s + t)))
    r_b, r_v = let("r_b", let("f_b", M_f / S) / (k_b * F_y)), let("r_v", f_s / (k_v * F_y))
    slender = minimum(c, h_s) / t_s > lambda_s * sqrt(235 / in_unit(F_y, "MPa"))
    ratio = maximum(r_b, r_v)
    return Check(
        ratio,
        1,
        remarks={r_b >= r_v: _BY_BENDING, r_v > r_b: _BY_SHEAR},
        unsupported={
            slender & (ratio <= 1): say("The stiffeners are so thin that they may buckle, which is not checked.")
        },
    )


def _leg(w_r: Term, leg: Term, R_w: Term, first: Term, second: Term, by_thicker: Condition) -> Check:
    thinner = minimum(first, second)
    part = in_unit(cases((by_thicker, maximum(first, second)), otherwise=thinner), "mm")
    least = cases((part <= 6, 3), (part <= 12, 5), (part <= 20, 6), otherwise=8) * quantity(1, "mm")
    a_min = let("a_min", minimum(least, thinner))
    return Check(let("a_req", maximum(w_r / R_w, a_min)), leg, remarks={a_min > w_r / R_w: _BY_LEAST_LEG})


@shared_rule("baseplate.stiffener-welds", Text("Welds of the stiffeners", "جوش سخت‌کننده‌ها"))
def stiffener_welds(
    f_p: NonNegative[Stress], c: NonNegative[Length], c_p: NonNegative[Length], T_b: NonNegative[Force],
    n_t: NonNegative[Number], b_p: Positive[Length], t: Positive[Length], n_s: Positive[Number],
    h_s: Positive[Length], t_s: Positive[Length], a_s: Positive[Length], R_w: Positive[Stress], by_thicker: Flag,
) -> Check:  # fmt: skip
    section, V_f = _Section.of(b_p, t, n_s, h_s, t_s), _face_shear(f_p, b_p, c_p, T_b, n_t)
    w_v = let("w_v", V_f * b_p * t * (section.centroid - t / 2) / (2 * n_s * section.inertia))
    w_n = let("w_n", cases((c > 0, V_f / (2 * n_s * c)), otherwise=0))
    # The upright fillets take the same shear into the column.
    w_r = let("w_r", maximum(sqrt(w_v**2 + w_n**2), V_f / (2 * n_s * h_s)))
    return _leg(w_r, a_s, R_w, t, t_s, by_thicker)


@shared_rule("baseplate.column-weld", Text("Weld of the column to its plate", "جوش ستون به کف ستون"))
def column_weld(
    P: Force, M_N: NonNegative[Moment], M_B: NonNegative[Moment], V: NonNegative[Force], milled: Flag,
    L_w: Positive[Length], S_wN: Positive[Area], S_wB: Positive[Area], t: Positive[Length], t_w: Positive[Length],
    a_c: Positive[Length], R_w: Positive[Stress], by_thicker: Flag,
) -> Check:  # fmt: skip
    w_n = let("w_n", cases((milled & (P > 0), 0), otherwise=abs(P) / L_w) + M_N / S_wN + M_B / S_wB)
    return _leg(let("w_r", sqrt(w_n**2 + let("w_v", V / L_w) ** 2)), a_c, R_w, t, t_w, by_thicker)


@dataclass(frozen=True, eq=False)
class Key:
    width: Term
    thickness: Term
    depth: Term
    grout: Term
    leg: Term

    def check(self, V: Term, r_p: Term, F_b: Term, k_Z: float, F_v: Term, R_w: Term) -> Check:
        """Its steel and welds, beside the ratio of the concrete in bearing."""
        b_k, t_k = self.width, self.thickness
        M_k = let("M_k", V * (self.grout + self.depth / 2))
        on_fillets = sqrt((V / (2 * b_k)) ** 2 + (M_k / (b_k * t_k)) ** 2)
        return governing({
            r_p: say("Bearing on the concrete governs."),
            let("r_b", k_Z * M_k / (b_k * t_k**2 * F_b)): _BY_BENDING,
            let("r_v", V / (b_k * t_k * F_v)): _BY_SHEAR,
            let("r_w", cases((self.leg > 0, on_fillets / (R_w * self.leg)), otherwise=0)): say("The welds govern."),
        })  # fmt: skip
