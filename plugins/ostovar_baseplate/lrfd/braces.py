"""Braces of special concentric and eccentric frames deliver their capacity, whatever the analysis gives them."""

from dataclasses import replace

import numpy as np

from ostovar.plugin import (
    AXES,
    Area,
    Building,
    Flag,
    Flags,
    Floats,
    Footing,
    Info,
    Ints,
    IShape,
    Length,
    MaterialKind,
    MemberKind,
    NonNegative,
    Number,
    Positive,
    Purpose,
    Reason,
    Run,
    Section,
    SectionModulus,
    Stress,
    Text,
    Unsupported,
    cases,
    let,
    minimum,
    pi,
    rule,
)
from ostovar_baseplate.bases import Bases
from ostovar_baseplate.demand.forces import Loading
from ostovar_baseplate.lrfd.edition import LRFD
from ostovar_baseplate.supports import ColumnBases, feet
from ostovar_baseplate.text import say

_SPECIAL, _ECCENTRIC = "steel-braced-special", "steel-braced-eccentric"
_LEADS = 0.5
"""A brace yields in the combinations that give it this share of its range of force, and not across them."""
_ON_LINE = 0.02
"""Metres."""


@rule(
    id="baseplate.brace-force",
    edition=LRFD,
    clause="10-3-4?",
    title=Text("Capacity force of a brace that lands on a base", "نیروی نظیر ظرفیت مهاربند متصل به پای ستون"),
    footing=Footing.RECALLED,
    parameters={"k_C": 1.1, "k_post": 0.3, "k_I": 1.25, "k_box": 1.4},
    symbols={
        "A_g": say("Area of the brace"),
        "L": say("Length of the brace"),
        "r": say("Least radius of gyration of the brace"),
        "E": say("Modulus of elasticity of the brace"),
        "F_ye": say("Expected yield stress of the brace"),
        "F_e": say("Elastic buckling stress"),
        "F_cre": say("Expected buckling stress"),
        "T_exp": say("Expected strength in tension"),
        "C_exp": say("Expected strength in compression"),
        "e": say("Length of the link; zero where the brace itself yields"),
        "a": say("Length of the brace in plan"),
        "h": say("Rise of the brace"),
        "box": say("The link is not an I section"),
        "A_w": say("Shear area of the link"),
        "Z": say("Plastic modulus of the link"),
        "F_yl": say("Expected yield stress of the link"),
        "V_l": say("Shear of the link once it has yielded and hardened"),
        "P_l": say("Force in the brace that holds that shear"),
        "k_C": say("Factor on the expected strength in compression"),
        "k_post": say("Share of it that is left after buckling"),
        "k_I": say("Hardening of an I link"),
        "k_box": say("Hardening of a box link"),
        "T_br": say("Tension that the brace delivers"),
        "C_br": say("Compression that the brace delivers"),
        "C_post": say("Compression that can be counted on against uplift"),
    },
)
def brace_force(
    A_g: Positive[Area], L: Positive[Length], r: Positive[Length], E: Positive[Stress], F_ye: Positive[Stress],
    e: NonNegative[Length], a: NonNegative[Length], h: NonNegative[Length], box: Flag, A_w: NonNegative[Area],
    Z: NonNegative[SectionModulus], F_yl: NonNegative[Stress], k_C: Number, k_post: Number, k_I: Number, k_box: Number,
) -> Info:  # fmt: skip
    F_e = let("F_e", pi**2 * E / (L / r) ** 2)
    F_cre = let("F_cre", cases((F_ye / F_e <= 2.25, 0.658 ** (F_ye / F_e) * F_ye), otherwise=0.877 * F_e))
    T_exp = let("T_exp", F_ye * A_g)
    C_exp = let("C_exp", minimum(T_exp, 1.14 * F_cre * A_g))
    linked = e > 0
    V_l = let(
        "V_l", cases((linked, cases((box, k_box), otherwise=k_I) * F_yl * minimum(0.6 * A_w, 2 * Z / e)), otherwise=0)
    )
    P_l = let("P_l", cases((linked, V_l * (a + e) / a * L / h), otherwise=0))
    T_br = let("T_br", cases((linked, minimum(P_l, T_exp)), otherwise=T_exp))
    C_br = let("C_br", cases((linked, minimum(P_l, k_C * C_exp)), otherwise=k_C * C_exp))
    return Info(T_br, also=[C_br, let("C_post", cases((linked, minimum(P_l, C_exp)), otherwise=k_post * C_exp))])


def without_capacity_forces(run: Run, bases: Bases, braced: Flags) -> dict[int, Reason]:
    """A reactions table does not tell the braces' sections."""
    yields = (_has(run, _SPECIAL) | _has(run, _ECCENTRIC))[np.abs(bases.axes).argmax(axis=2)]
    reason = Unsupported(
        say(
            "A brace of a special or eccentric frame may land here, and its capacity force cannot be found from "
            "a table. Give the model."
        )
    )
    return dict.fromkeys(np.flatnonzero((braced & yields).any(axis=1)).tolist(), reason)


def with_capacity_forces(run: Run, bases: ColumnBases, amplified: Loading) -> Loading:
    """Each such brace's capacity takes the place of its elastic force, where that is the less severe."""
    building, eccentric = run.building, _has(run, _ECCENTRIC)
    braces = building.select(MemberKind.BRACE, material=MaterialKind.STEEL)
    braces = braces[(_has(run, _SPECIAL) | eccentric)[building.directions(braces)]]
    base, at = np.nonzero(building.supports[bases.rows, None] == feet(building, braces))
    if not len(base):
        return amplified
    braces, forces = braces[at], amplified.forces
    found = run.check(brace_force, building.member_names(braces), **_inputs(run, braces, eccentric)).values
    elastic = run.response(Purpose.AMPLIFIED).forces(braces).P[:, 0]
    middle, reach = _middle(elastic), np.ptp(elastic, axis=1, keepdims=True) / 2
    pulled, pushed = elastic - middle >= _LEADS * reach, middle - elastic >= _LEADS * reach
    greatest = np.where(pulled, np.maximum(found["T_br"][:, None], elastic), elastic)
    greatest = np.where(pushed, np.minimum(-found["C_br"][:, None], elastic), greatest)
    # Where the base is lifted, a buckled brace no longer holds it down.
    lifted = (forces.P < _middle(forces.P))[base]
    vertical = np.where(pushed & lifted, np.maximum(-found["C_post"][:, None], elastic), greatest)

    direction = building.axes[braces, 0]
    P, V = forces.P.copy(), forces.V.copy()
    np.add.at(P, base, (elastic - vertical) * np.abs(direction[:, 2:]))
    in_plan = np.abs(np.einsum("mij,mj->mi", bases.axes[base], direction[:, :2]))
    np.add.at(V, base, in_plan[:, :, None] * np.abs(greatest - elastic)[:, None])
    run.assume(
        say(
            "Where a brace of a special or eccentric frame lands on a base, its capacity force takes the place "
            "of its force under the amplified earthquake."
        )
    )
    run.not_verified(
        "base-mechanism",
        say(
            "Bases of special or eccentric braced frames, under the column's axial force when the braces or links "
            "of all storeys yield together"
        ),
    )
    return replace(amplified, forces=replace(forces, P=P, V=V))


def _has(run: Run, system: str) -> Flags:
    """Along x and y. The system below another is the one that meets the ground."""
    lower = run.settings.lower
    every = (run.settings.system, *([lower.system] if lower else []))
    return np.array([any(system in (getattr(own, axis) or "").split("+") for own in every) for axis in AXES])


def _middle(values: Floats) -> Floats:
    return np.asarray((values.max(axis=1, keepdims=True) + values.min(axis=1, keepdims=True)) / 2)


def _expected_yield(run: Run, section: Section) -> float:
    if section.material.Fy is None:
        raise Unsupported(
            say("Material {name} has no yield stress, so a brace's capacity is not known.", name=section.material.name)
        )
    return float(run.tables["R_y"]["I" if isinstance(section.shape, IShape) else "other"] * section.material.Fy)


def _inputs(run: Run, braces: Ints, eccentric: Flags) -> dict[str, Floats]:
    building, rows = run.building, []
    for brace, axis in zip(braces.tolist(), building.directions(braces).tolist(), strict=True):
        section, length = building.sections[building.members.section[brace]], building.lengths[brace]
        own, rise = section.properties, abs(building.axes[brace, 0, 2])
        e, link = _link(building, brace) if eccentric[axis] else (0.0, None)
        rows.append({
            "A_g": own.A, "L": length, "r": min(own.r22, own.r33), "E": section.material.E,
            "F_ye": _expected_yield(run, section), "a": length * np.sqrt(1 - rise**2), "h": length * rise, "e": e,
            "box": link is not None and not isinstance(link.shape, IShape),
            "A_w": (link.properties.As2 or link.properties.A) if link else 0, "Z": link.properties.Z33 if link else 0,
            "F_yl": _expected_yield(run, link) if link else 0,
        })  # fmt: skip
    return {name: np.array([row[name] for row in rows], float) for name in rows[0]}


def _link(building: Building, brace: int) -> tuple[float, Section | None]:
    """The beam from the brace's top to the next brace or column. Without one, the brace itself yields."""
    xyz, ends = building.joints.xyz, building.members.ends
    foot, top = sorted(xyz[ends[brace]], key=lambda point: point[2])
    onward = (top - foot) * (1, 1, 0)
    onward /= max(np.linalg.norm(onward), _ON_LINE)

    def along(joints: Ints) -> Floats:
        offsets = xyz[joints] - top
        distances = offsets @ onward
        on_line = np.linalg.norm(offsets - distances[..., None] * onward, axis=-1) < _ON_LINE
        return np.where(on_line, distances, np.nan)

    others = building.select(MemberKind.COLUMN, MemberKind.BRACE)
    others = others[others != brace]
    # A brace of the storey above may start from the same end of the link.
    rising = (building.members.kind[others] == MemberKind.BRACE)[:, None] & (
        ends[others] == feet(building, others)[:, None]
    )
    stops = along(ends[others])
    stops = stops[(stops > np.where(rising, _ON_LINE, -_ON_LINE))]
    beams = building.select(MemberKind.BEAM, material=MaterialKind.STEEL)
    spans = along(ends[beams])
    beams = beams[(spans.min(axis=1) < _ON_LINE) & (spans.max(axis=1) > _ON_LINE)]
    if not len(stops) or not len(beams) or stops.min() < _ON_LINE:
        return 0.0, None
    return float(stops.min()), building.sections[building.members.section[beams[0]]]
