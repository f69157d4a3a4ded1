"""The inputs of the rules on stirrups. Their cells are the three zones of a span."""

from typing import Any, NamedTuple

import numpy as np

from ostovar.plugin import Flags, Floats, Run
from ostovar_concrete.beams.cage import Main, Sets, Stirrups, area_of
from ostovar_concrete.beams.cells import Beams, Cells
from ostovar_concrete.beams.demands import Zoned, zoned
from ostovar_concrete.beams.diagrams import peak
from ostovar_concrete.beams.rows import BOTTOM, ENDS, THROUGH, TOP, at_ends
from ostovar_concrete.beams.rules import beam_rule
from ostovar_concrete.beams.sections import Sections, probable_moments
from ostovar_concrete.beams.twisting import torsion_section

_AT_END = np.array([[True, False, True]])


class Crosswise(NamedTuple):
    shear: Cells
    sideways: Cells
    torsion: Cells
    capacity: Cells
    """(pieces, zones, senses of sway)."""
    stirrups: Cells


class Web(NamedTuple):
    """What the rules need that no choice of stirrups changes. Arrays are (pieces, zones)."""

    d: Floats
    A_s: Floats
    bars: Floats
    """(pieces,): the through bars that legs can hold."""
    shear: Zoned
    compressed: Flags
    """The section needs its compression bars, which stirrups must then hold."""
    hinges: Floats
    """(pieces, ends, faces): the moment with which each end yields."""


def find_web(run: Run, beams: Beams, main: Main, sections: Sections, compressed: Flags) -> Web:
    pieces, demands, spans = beams.pieces, beams.demands, beams.pieces.spans
    d = sections.d[:, :THROUGH].min(axis=2)
    area = main.total.area[:, [0, THROUGH, 2]]
    A_s = np.where(beams.moments[..., TOP] > beams.moments[..., BOTTOM], area[..., TOP], area[..., BOTTOM])

    # Load within d of a column that is under the beam goes straight into it.
    direct = np.minimum(d[:, ENDS], pieces.end_zone[:, None])
    direct *= spans.propped & ~spans.free & (demands.stepless > direct) & (demands.N_u >= 0)[:, None]
    starts, ends = (edge.copy("F") for edge in pieces.zones)
    starts[:, 0] += direct[:, 0]
    ends[:, 2] -= direct[:, 1]
    shear = zoned(peak(demands.x, demands.shear.value[..., None], starts, ends), demands.shear.column)

    moments = sections.M_n
    if pieces.special.any():
        moments = np.where(pieces.special[:, None, None], probable_moments(run, pieces, main, sections), moments)
    held = spans.rigid | (spans.continuous & ~spans.hinged)
    hinges = at_ends(spans.opens, moments[:, ENDS]) * held[..., None]
    return Web(d, A_s, sections.outer[:, THROUGH].min(axis=1), shear, compressed, hinges)


def crosswise(run: Run, beams: Beams, main: Main, web: Web, stirrups: Stirrups, sides: Sets) -> Crosswise:
    pieces, demands = beams.pieces, beams.demands
    # Given stirrups of the middle go on to a cantilever's tip.
    zones = np.arange(len(pieces))[:, None], np.ones((len(pieces), 3), np.intp)
    zones[1][:, ENDS] = pieces.spans.free & stirrups.given[:, 1:]
    diameter, s, legs = (values[zones] for values in (stirrups.diameter, stirrups.spacing, stirrups.legs))
    designed, present = ~stirrups.given[zones], np.isfinite(web.shear.value)
    A_v, V_u = legs * area_of(diameter), web.shear.value.clip(0)
    common: dict[str, Any] = {"N_u": demands.N_u, "s": s, "f_c": pieces.f_c, "f_yt": pieces.f_yt}
    section = common | {"b_w": pieces.b, "d": web.d, "A_g": pieces.b * pieces.h, "A_v": A_v}

    rule, weak, torque = beam_rule(run, "shear"), demands.weak_shear, demands.torque
    inputs = section | {"V_u": V_u, "A_s": web.A_s, "sideways": False}
    shear = Cells(run, rule, inputs, present, designed, web.shear.x, web.shear.column)
    inputs = section | {
        "V_u": weak.value.clip(0), "sideways": True, "A_v": np.minimum(legs, 2) * area_of(diameter), "b_w": pieces.h,
        "d": np.maximum(pieces.b - pieces.modelled_cover.max(axis=1), pieces.b / 2),
        "A_s": main.total.area[:, THROUGH].mean(axis=1),
    }  # fmt: skip
    sideways = Cells(run, rule, inputs, weak.value > 0, designed, weak.x, weak.column)

    inputs = {
        **common, **torsion_section(pieces), "T_u": torque.value.clip(0), "equilibrium": demands.equilibrium,
        "V_u": V_u, "d": web.d, "A_v": A_v, "legs": legs, "n_side": sides.count, "A_side": sides.area,
    }  # fmt: skip
    torsion = Cells(
        run, beam_rule(run, "torsion"), inputs, present & demands.twisted, designed, torque.x, torque.column
    )

    V_g, shaken = demands.V_g, pieces.ductile & (demands.seismic_column >= 0)
    hinge = _AT_END & pieces.ductile[:, None]
    # Swaying one way, the left end hogs and the right sags.
    left, right = web.hinges[:, None, 0], web.hinges[:, None, 1, ::-1]
    inputs = {name: value[..., None] if np.ndim(value) == 2 else value for name, value in section.items()} | {
        "M_1": left, "M_2": right, "l_n": pieces.spans.l_n, "V_g": np.where(np.isfinite(V_g), V_g, 0),
        "V_2E": demands.doubled.value.clip(0)[..., None], "special": pieces.special, "hinge": hinge[..., None],
        "V_u": V_u[..., None], "squat": pieces.spans.on_wall.all(axis=1) & (pieces.spans.l_n < 2 * pieces.h),
        "A_ts": (torsion.step("A_ts") * demands.equilibrium[:, None])[..., None],
    }  # fmt: skip
    starts, ends = pieces.zones
    rests_on_design = designed | ~main.total.given[:, ENDS].reshape(-1, 4).all(axis=1, keepdims=True)
    plastic = (left + right) / pieces.spans.l_n[:, None, None] + V_g
    by_doubling = ~pieces.special[:, None, None] & (demands.doubled.value[..., None] < plastic)
    column = np.where(by_doubling, demands.doubled.column[..., None], demands.seismic_column[:, None, None])
    capacity = Cells(
        run, beam_rule(run, "capacity-shear"), inputs, np.isfinite(V_g) & shaken[:, None, None],
        rests_on_design[..., None], np.stack((starts, ends), axis=2), column,
    )  # fmt: skip

    # The spacing follows whichever shear leaves more to the stirrups.
    V_c = shear.steps["V_c"]
    if shaken.any():
        needs = capacity.step("A_v_req", -1)
        at = zones[0], np.arange(3), (needs + 1e-12 * capacity.step("V_e")).argmax(axis=2)
        V_e, V_ce, need = capacity.step("V_e")[at], capacity.step("V_c")[at], needs[at]
        greater = (need > shear.steps["A_v_req"]) | ((need == shear.steps["A_v_req"]) & (V_e > V_u))
        V_u, V_c = np.where(greater, V_e, V_u), np.where(greater, V_ce, V_c)
    smallest = main.total.smallest[:, :THROUGH].min(axis=2)
    inputs = {
        "V_u": V_u, "V_c": V_c, "A_v": A_v, "s": s, "legs": legs, "d_v": diameter, "d_b": smallest,
        "l_0": pieces.end_zone, "b_w": pieces.b, "h": pieces.h, "h_f": pieces.h_f, "d": web.d, "c_c": pieces.cover,
        "l_n": pieces.spans.l_n, "f_c": pieces.f_c, "f_y": pieces.f_y, "f_yt": pieces.f_yt,
        "ductile": pieces.ductile, "special": pieces.special, "hinge": hinge, "compressed": web.compressed,
    }  # fmt: skip
    spacing = Cells(run, beam_rule(run, "stirrups"), inputs, present, designed, web.shear.x)
    return Crosswise(shear, sideways, torsion, capacity, spacing)
