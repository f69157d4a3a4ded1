"""The inputs of the rules on the top and bottom bars."""

from typing import Any

import numpy as np

from ostovar.plugin import Flags, Floats, Ints, Run
from ostovar_concrete.beams.cage import CutOffs, Main, Sets
from ostovar_concrete.beams.cells import Beams, Cells, Needs
from ostovar_concrete.beams.diagrams import peak
from ostovar_concrete.beams.pieces import Pieces, least_cover
from ostovar_concrete.beams.rows import (
    BOTTOM,
    ENDS,
    EXTRA,
    HAIR,
    IS_TOP,
    LEFT,
    MIDDLE,
    RIGHT,
    THROUGH,
    TOP,
    at_ends,
    each,
    outer_ends,
)
from ostovar_concrete.beams.rules import beam_rule
from ostovar_concrete.beams.sections import Sections, axis_depth, depths, shape, steel
from ostovar_concrete.beams.service import Service
from ostovar_concrete.beams.stations import levers
from ostovar_concrete.code import E_S
from ostovar_concrete.codes import code_of
from ostovar_concrete.mechanics.layers import cracked_inertia, gross_section
from ostovar_concrete.recording import cells_of, settled

_TOP = IS_TOP[None, None]
_PLACES = np.array([[0], [0.5], [1], [0.5]])
_CLOSEST = 0.05
_FRESH_CONCRETE = 0.3
"""A bar with this much cast below it bonds less well."""


def cast_high(pieces: Pieces) -> Flags:
    return np.asarray(_TOP & each(pieces.h - pieces.cover > _FRESH_CONCRETE + 0.02))


def _places(pieces: Pieces) -> Floats:
    return np.asarray(_PLACES * pieces.spans.l_n).T[..., None]


def _present(moments: Floats) -> Flags:
    return _and_through(np.isfinite(moments))


def _and_through(present: Flags) -> Flags:
    everywhere = np.ones((len(present), 4, 2), bool, order="F")
    everywhere[:, :THROUGH] = present
    return everywhere


def further_rules(
    run: Run, needs: Needs, main: Main, sides: Sets, sections: Sections, cut_offs: CutOffs | None = None
) -> list[Cells]:
    """Those that bars are not laid by. Deflection is first."""
    return [
        deflection(run, needs.pieces, needs.service, main, sections),
        bar_spacing(run, needs, main, sides, sections),
        anchorage(run, needs.pieces, main, sections, cut_offs),
        *([compression(run, needs, main, sections)] if needs.P_u.any() else []),
    ]


def required_steel(run: Run, pieces: Pieces, moments: Floats, sections: Sections) -> Cells:
    lying = {name: values[:, :THROUGH] for name, values in depths(sections).items()}
    inputs = shape(pieces) | lying | {"M_e": moments.clip(0)}
    return Cells(run, beam_rule(run, "required-steel"), inputs, np.isfinite(moments), x=_places(pieces)[:, :THROUGH])


def steel_limits(run: Run, pieces: Pieces, main: Main, sections: Sections, required: Cells) -> Cells:
    """Where extra bars stop, the through bars are fully used. In a cantilever none stop."""
    A_req, bars = required.step("A_req"), main.total
    used = np.minimum(A_req.max(axis=1, keepdims=True), bars.area[:, THROUGH:]) * ~each(pieces.spans.cantilever)
    A_req = np.concatenate((A_req, used), axis=1)
    inputs = {
        **shape(pieces), **steel(main), **depths(sections), "A_req": A_req, "top": _TOP,
        "b_t": np.where(_TOP & (A_req > 0) & EXTRA, each(pieces.b_f), each(pieces.b)),
        "ductile": pieces.ductile, "special": pieces.special,
    }  # fmt: skip
    present = _and_through(required.present)
    return Cells(run, beam_rule(run, "steel-limits"), inputs, present, ~bars.given, _places(pieces))


def compressed(main: Main, limits: Cells) -> Flags:
    """(pieces, 3 places): the section needs its compression bars."""
    return np.asarray((main.total.area > limits.steps["A_lim"])[:, :THROUGH].any(axis=2))


def continuity(run: Run, pieces: Pieces, main: Main, sections: Sections) -> Cells:
    """(pieces, ends, faces)."""
    spans, bars = pieces.spans, main.total
    M_end, rigid = at_ends(spans.opens, sections.M_n[:, ENDS]), spans.rigid[..., None]
    A_end = bars.area[:, ENDS]
    inputs = {
        "n": bars.count[:, THROUGH:], "d_b": bars.smallest[:, THROUGH:], "A_s": bars.area[:, THROUGH:],
        "A_most": np.where(_TOP, A_end.max(axis=1, keepdims=True), bars.area.max(axis=1, keepdims=True)),
        "A_end": A_end, "A_face": A_end.max(axis=(1, 2)),
        "M_n": sections.M_n[:, THROUGH:], "M_end": M_end, "M_top": M_end[..., :1], "M_face": M_end.max(axis=(1, 2)),
        "top": _TOP, "simple": ~(spans.continuous[..., None] | rigid), "rigid": rigid,
        "perimeter": spans.in_frame & (pieces.floors < 2), "ductile": pieces.ductile, "special": pieces.special,
    }  # fmt: skip
    present = np.broadcast_to(each(~spans.cantilever & ~spans.embedded), A_end.shape)
    return Cells(run, beam_rule(run, "continuity"), inputs, present, ~bars.given.all(axis=(1, 2)))


def stretches(pieces: Pieces, main: Main, sections: Sections, cut_offs: CutOffs) -> tuple[Floats, Floats, Ints]:
    """(pieces, 5, faces): the start and end of each stretch of one set of bars, and the place that has that set."""
    l_n, strength = pieces.spans.l_n[:, None], sections.phiM_n
    left, right = cut_offs.reach[..., 0], l_n - cut_offs.reach[..., 1]
    start, end = cut_offs.counted[..., 0], cut_offs.counted[..., 1]
    middle = main.sets.area[:, MIDDLE] > 0
    # Where two sets of extra bars overlap, the stronger counts alone.
    left = np.where(middle & (strength[:, MIDDLE] > strength[:, LEFT]), np.minimum(left, start.clip(0)), left)
    right = np.where(
        middle & (strength[:, MIDDLE] > strength[:, RIGHT]), np.maximum(right, np.minimum(end, l_n)), right
    )
    start, end = np.where(middle, np.maximum(start, left), right), np.where(middle, np.minimum(end, right), right)
    starts = np.stack((0 * left, left, start, np.maximum(end, left), right), axis=1)
    ends = np.stack((left, np.minimum(start, right), end, right, l_n + 0 * left), axis=1)
    starts[:, 1:4] += np.where(ends[:, 1:4] - starts[:, 1:4] < 10 * HAIR, np.inf, 0)
    return starts, ends, np.array([LEFT, THROUGH, MIDDLE, THROUGH, RIGHT])


def flexure(run: Run, beams: Beams, main: Main, sections: Sections, cut_offs: CutOffs) -> Cells:
    pieces, demands = beams.pieces, beams.demands
    starts, ends, place = stretches(pieces, main, sections, cut_offs)
    found = peak(demands.x, demands.moment.value, *(edge.reshape(-1, 10) for edge in (starts, ends)))
    M_e, x, station = found.value.reshape(-1, 5, 2), found.x.reshape(-1, 5, 2), found.station.reshape(-1, 5, 2)
    at = each(np.arange(len(station))), station, np.arange(2)
    N_t, M_u2, column = demands.N_t[at], demands.M_u2[at], demands.moment.column[at]
    z, z_2 = levers(pieces)
    added = (N_t / 2 + M_u2 / each(z_2) + each(code_of(run).phi_flexure * demands.A_t * pieces.f_y)) * each(z)
    present = np.isfinite(M_e)
    # Through bars that are given still depend on where the extra ones were taken to stop.
    designed = ~main.total.given
    designed[:, THROUGH] |= (main.sets.area[:, :THROUGH] > 0).any(axis=1)
    own = steel(main) | depths(sections) | {"c": sections.c, "heaviest": ~main.total.given & beams.fresh}
    inputs = {
        **shape(pieces), **{name: values[:, place] for name, values in own.items()},
        "M_u": settled(np.where(present, M_e - added, 0)), "N_t": N_t, "M_u2": M_u2, "A_t": demands.A_t,
        "z": z, "z_2": z_2, "top": _TOP,
    }  # fmt: skip
    return Cells(run, beam_rule(run, "flexure"), inputs, present, designed[:, place], x, column)


def compression(run: Run, needs: Needs, main: Main, sections: Sections) -> Cells:
    """The largest compression with each place's largest moment. Such a beam's extra bars are not cut short."""
    pieces, rule = needs.pieces, beam_rule(run, "compression")
    own = steel(main) | {"d": sections.d, "d_c": sections.d_c}
    inputs = {name: values[:, :THROUGH] for name, values in own.items()} | {
        "b": each(pieces.b),
        "f_y": each(pieces.f_y),
    }
    P_n = each(needs.P_u) / run.parameters(rule)["phi_c"]
    z, z_2 = levers(pieces)
    inputs |= {
        "c": axis_depth(pieces, inputs | {"b_f": inputs["b"], "h_f": 0 * inputs["b"]}, P_n), "P_u": needs.P_u,
        "M_e": needs.moments.clip(0), "h": pieces.h, "l_n": pieces.spans.l_n * ~pieces.spans.embedded + HAIR,
        "l_b": pieces.unbraced, "z": z, "z_2": z_2, "f_c": pieces.f_c,
    }  # fmt: skip
    present = np.isfinite(needs.moments) & each(needs.P_u > 0)
    return Cells(run, rule, inputs, present, ~main.total.given[:, :THROUGH], _places(pieces)[:, :THROUGH])


def bar_spacing(run: Run, needs: Needs, main: Main, sides: Sets, sections: Sections) -> Cells:
    pieces, bars = needs.pieces, main.total
    stated, thickest = ~np.isnan(pieces.given.cover), bars.largest.max(axis=(1, 2))
    inputs = {
        "n_1": sections.outer, "d_m": bars.width / bars.count, "d_b": bars.largest, "d_v": main.tie,
        "n_side": sides.count, "b": pieces.b, "h": pieces.h, "c_c": pieces.cover,
        "c_min": stated * least_cover(run, pieces.f_c, thickest, pieces.rib) if stated.any() else 0.0,
        "d_agg": pieces.aggregate, "f_y": pieces.f_y, "in_tension": (needs.moments > 0).any(axis=1, keepdims=True),
    }  # fmt: skip
    present = _present(needs.moments) & ~main.by_area
    return Cells(run, beam_rule(run, "bar-spacing"), inputs, present, ~bars.given, _places(pieces))


def crack_spacing(run: Run, pieces: Pieces, tie: Floats) -> Floats:
    """The most between tension bars, and between those on the sides of a deep beam."""
    unused = dict.fromkeys(("n_1", "d_m", "d_b", "n_side", "b", "h", "c_min", "d_agg", "in_tension"), 1.0)
    steps = run.steps(beam_rule(run, "bar-spacing"), c_c=pieces.cover, d_v=tie, f_y=pieces.f_y, **unused)
    return steps["s_crack"].clip(_CLOSEST)


def hooked(pieces: Pieces) -> Flags:
    """(pieces, ends, faces): bars that end in a support, and must develop their strength there."""
    spans = pieces.spans
    ending = ~(spans.continuous | spans.on_wall | spans.hinged | spans.free | spans.embedded[:, None])
    ending &= (spans.support_length > 0) & (spans.on_column | spans.cantilever[:, None])
    return np.asarray(ending[..., None] & (_TOP | (spans.rigid & spans.in_frame[:, None])[..., None]))


def anchorage(run: Run, pieces: Pieces, main: Main, sections: Sections, cut_offs: CutOffs | None) -> Cells:
    """Until the extra bars are cut, only the hooks are in question."""
    d_b, length = main.total.largest[:, ENDS], cut_offs.length.swapaxes(1, 2) if cut_offs else 0.0
    apart = (each(pieces.b - 2 * (pieces.cover + main.tie)) - d_b) / np.maximum(sections.outer[:, ENDS] - 1, 1)
    stopping = np.where(abs(length - each(pieces.spans.l_n)) > HAIR, length, 0)
    bent = hooked(pieces)
    own = {"d_b": d_b, "s_b": apart, "l_x": stopping, "hooked": bent, "cast_high": cast_high(pieces)}
    present = outer_ends(pieces.spans.opens)[..., None] & (bent | (stopping > 0))
    return Cells(run, beam_rule(run, "anchorage"), _supports(pieces) | own, present, True, _places(pieces)[:, ENDS])


def hook_ratios(run: Run, pieces: Pieces, sizes: Floats, *, hoops: bool) -> Floats:
    """(pieces, sizes), for bars that lie close together, with or without the help of the joint's hoops."""
    own: dict[str, Any] = {
        "d_b": sizes[None, None],
        "s_b": 0.0,
        "l_x": 0.0,
        "hooked": hooked(pieces)[..., :1],
        "cast_high": False,
    }
    inputs = _supports(pieces) | own | ({} if hoops else {"in_joint": False})
    return np.asarray(run.steps(beam_rule(run, "anchorage"), **inputs)["R_hook"].max(axis=1))


def _supports(pieces: Pieces) -> dict[str, Any]:
    spans = pieces.spans
    return {
        "c_d": spans.support_length[..., None], "c_c": pieces.cover, "f_c": pieces.f_c, "f_y": pieces.f_y,
        "in_joint": (spans.on_column & pieces.confined[:, None])[..., None],
    }  # fmt: skip


def deflection(run: Run, pieces: Pieces, service: Service, main: Main, sections: Sections) -> Cells:
    """A span has the stiffness of its middle, and a cantilever that of its root."""
    spans, rows = pieces.spans, np.arange(len(pieces))
    hanging, place, face = spans.unheld.any(axis=1), *critical_section(pieces)
    own = shape(pieces) | steel(main) | depths(sections)
    at: dict[str, Any] = cells_of(own, (rows, place, face))
    I_g, centroid = gross_section(pieces.b, pieces.h, pieces.b_f, pieces.h_f)
    I_cr = cracked_inertia(
        **{name: at[name] for name in ("b", "b_f", "h_f", "d", "d_c", "A_s", "A_sc")}, n=E_S / service.E_c
    )
    inputs = {
        "M_D": settled(service.moment[:, 0]), "M_L": settled(service.moment[:, 1]),
        "delta_D": service.bending[:, 0].round(9), "delta_L": service.bending[:, 1].round(9),
        "r_D": service.turning[:, 0].round(9), "r_L": service.turning[:, 1].round(9),
        "psi": pieces.given.sustained_live, "I_g": I_g, "I_cr": I_cr,
        "y_t": np.where(hanging, centroid, pieces.h - centroid),
        "rho_c": at["A_sc"] / (at["b_f"] * at["d"]), "h": pieces.h, "l": service.span,
        "n_c": ((spans.continuous | spans.rigid) & ~spans.hinged).sum(axis=1), "cantilever": hanging,
        "fragile": pieces.given.fragile, "f_c": pieces.f_c, "f_y": pieces.f_y,
    }  # fmt: skip
    columns = {name: values[:, None] for name, values in inputs.items()}
    designed = ~main.total.given[rows, place].all(axis=1)
    return Cells(run, beam_rule(run, "long-term-deflection"), columns, ~spans.embedded[:, None], designed)


def critical_section(pieces: Pieces) -> tuple[Ints, Ints]:
    """The place and the face whose bars set the deflection."""
    free = pieces.spans.unheld
    return np.where(free[:, 1], LEFT, np.where(free[:, 0], RIGHT, MIDDLE)), np.where(free.any(axis=1), TOP, BOTTOM)


def geometry(run: Run, pieces: Pieces, sections: Sections) -> Cells:
    spans = pieces.spans
    inputs = {
        "b": pieces.b, "h": pieces.h, "d": sections.d[:, ENDS].max(axis=(1, 2)), "l_n": spans.l_n,
        "l_b": pieces.unbraced,
        "c_w": spans.support_width * (spans.rigid & ~spans.on_wall), "c_d": spans.support_length,
        "e": spans.offset.round(6), "ductile": pieces.ductile, "special": pieces.special,
        "between_columns": spans.rigid.all(axis=1) & ~spans.on_wall.all(axis=1),
    }  # fmt: skip
    concerned = pieces.ductile | (pieces.unbraced > 0)
    return Cells(run, beam_rule(run, "geometry"), inputs, np.column_stack((concerned, concerned)))
