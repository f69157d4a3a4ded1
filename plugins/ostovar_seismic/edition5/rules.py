"""The design category, the base shear, and where each system is permitted."""

from dataclasses import replace

from ostovar.plugin import (
    Check,
    Distance,
    Flag,
    Footing,
    Force,
    Info,
    NonNegative,
    Number,
    Positive,
    Require,
    Term,
    Text,
    Time,
    cases,
    in_unit,
    let,
    maximum,
    minimum,
    rule,
    with_unit,
)
from ostovar_seismic import formulas
from ostovar_seismic.edition4 import base_shear as fourth
from ostovar_seismic.edition4 import systems as fourth_systems
from ostovar_seismic.edition5 import EDITION
from ostovar_seismic.formulas import seconds
from ostovar_seismic.text import say

NOT_CHECKED = say(
    "The 5th edition is provisional here: only its base shear, design category and permitted systems are known. "
    "Members, drift and all else that needs its earthquake are not checked. Use ir-1401 for a full check."
)
_CONCESSION = say(
    "A note of the table allows this system here on conditions that are not checked: a single storey with a light "
    "roof and walls or, above 50 m, no extreme torsion and no frame with over 60% of the shear."
)
_H_c = say("height that a note of the table allows on conditions; 0 when there is none")


def _design_accelerations(S_s: Term, S_1: Term, F_s: Term, F_1: Term) -> tuple[Term, Term]:
    return let("S_DS", 2 * F_s * S_s / 3), let("S_D1", 2 * F_1 * S_1 / 3)


@rule(
    id="seismic.design-category",
    edition=EDITION,
    clause="2-7?",
    title=Text("Seismic design category", "گروه طراحی لرزه‌ای"),
    footing=Footing.SOURCED,
    parameters={"c_3": 0.6, "c_DS": 0.75, "c_D1": 0.4},
    symbols={
        "c_3": say("I times S_1 beyond which any building is in category 3"),
        "c_DS": say("greatest I times S_DS in category 1"),
        "c_D1": say("greatest I times S_D1 in category 1"),
    },
)
def design_category(
    S_s: Positive[Number], S_1: Positive[Number], F_s: Positive[Number], F_1: Positive[Number], I: Positive[Number],
    c_3: Number, c_DS: Number, c_D1: Number,
) -> Info:  # fmt: skip
    S_DS, S_D1 = _design_accelerations(S_s, S_1, F_s, F_1)
    mild = (I <= 1) & (I * S_DS <= c_DS) & (I * S_D1 <= c_D1)
    return Info(let("SDC", cases((I * S_1 > c_3, 3), (I > 1.2, 3), (mild, 1), otherwise=2)))


@rule(
    id="seismic.base-shear",
    edition=EDITION,
    clause="3-9-1?",
    title=formulas.BASE_SHEAR,
    footing=Footing.SOURCED,
    parameters={"c_T": 1.4, "T_L": "6 s", "c_min": 0.044, "C_0": 0.01, "S_n": 0.6, "c_n": 0.5},
    symbols={
        "T_L": say("period at which the spectrum's long-period branch starts"),
        "C_0": say("least seismic coefficient at any site"),
        "S_n": say("S_1 from which the least coefficient depends on it"),
        "c_n": say("factor of that least coefficient"),
        "S_a": say("design spectral acceleration at the design period"),
        "A": say("the design spectrum at zero period, which stands for the earlier editions' A"),
    },
)
def base_shear(
    S_s: Positive[Number], S_1: Positive[Number], F_s: Positive[Number], F_1: Positive[Number], I: Positive[Number],
    R: Positive[Number], H: Positive[Distance], W: Positive[Force], alpha: Positive[Number], beta: Positive[Number],
    T_an: NonNegative[Time], c_T: Number, T_L: Time, c_min: Number, C_0: Number, S_n: Number, c_n: Number,
) -> Info:  # fmt: skip
    S_DS, S_D1 = _design_accelerations(S_s, S_1, F_s, F_1)
    T_s = let("T_s", with_unit(S_D1 / S_DS, "s"))
    T_0 = let("T_0", 0.2 * T_s)
    T_a = let("T_a", with_unit(alpha * in_unit(H, "m") ** beta, "s"))
    T = let("T", cases((T_an > 0, minimum(T_an, c_T * T_a)), otherwise=T_a))
    falling = S_D1 / in_unit(T, "s")
    spectrum = (T < T_0, S_DS * (0.4 + 0.6 * T / T_0)), (T <= T_s, S_DS), (T <= T_L, falling)
    S_a = let("S_a", cases(*spectrum, otherwise=falling * T_L / T))
    anywhere = maximum(c_min * S_DS * I, C_0)
    C_min = let("C_min", cases((S_1 >= S_n, maximum(anywhere, c_n * S_1 * I / R)), otherwise=anywhere))
    C = let("C", maximum(S_a * I / R, C_min))
    k = let("k", cases((T <= seconds(0.5), 1), (T < seconds(2.5), 0.5 * in_unit(T, "s") + 0.75), otherwise=2))
    return Info(let("V", C * W), also=[k, let("B", S_a / let("A", 0.4 * S_DS))])


storey_force = replace(fourth.storey_force, edition=EDITION, clause="3-9", clause_confirmed=False)
system_modelled = replace(fourth_systems.system_modelled, edition=EDITION, clause="3-1", clause_confirmed=False)


@rule(
    id="seismic.system-permitted",
    edition=EDITION,
    clause="3-1?",
    title=formulas.SYSTEM_PERMITTED,
    footing=Footing.SOURCED,
    symbols={
        "H_m": say("greatest height of the system in this design category; 0 when it is not permitted"),
        "H_c": _H_c,
        "walls": say("the system is of ordinary concrete walls"),
    },
)
def system_permitted(
    SDC: Positive[Number], H: Positive[Distance], H_m: NonNegative[Distance], H_c: NonNegative[Distance], walls: Flag
) -> Require:
    on_conditions = say(
        "In category 2, ordinary walls must have no openings, be as long as the storey is high, and carry at most "
        "0.15 f'c. That is not checked."
    )
    return Require(
        H_m > 0,
        unsupported={(H_m <= 0) & (H <= H_c): _CONCESSION, walls & (H_m > 0) & (SDC > 1): on_conditions},
        remarks={H_m <= 0: say("The system is not permitted in the site's seismic design category.")},
    )


@rule(
    id="seismic.height-limit",
    edition=EDITION,
    clause="3-1?",
    title=formulas.HEIGHT_LIMIT,
    footing=Footing.SOURCED,
    symbols={"H_c": _H_c},
)
def height_limit(H: Positive[Distance], H_m: NonNegative[Distance], H_c: NonNegative[Distance]) -> Check:
    return Check(demand=H, capacity=H_m, applies=H_m > 0, unsupported={(H > H_m) & (H <= H_c): _CONCESSION})


@rule(
    id="seismic.provisional",
    edition=EDITION,
    clause="3?",
    title=Text("The rest of the 5th edition", "سایر ضوابط ویرایش پنجم"),
    footing=Footing.SOURCED,
    symbols={"known": say("the rest of the edition is known")},
)
def provisional(known: Flag) -> Require:
    return Require(known, unsupported={~known: NOT_CHECKED})
