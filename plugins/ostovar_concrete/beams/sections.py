"""A span's sections with their bars in place: layers, depths and strength, at each place and for each face."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from ostovar.plugin import Floats, Run, numeric
from ostovar_concrete.beams.cage import Main
from ostovar_concrete.beams.pieces import Pieces
from ostovar_concrete.beams.rows import HAIR, Rows, by_face, each
from ostovar_concrete.beams.rules import beam_rule
from ostovar_concrete.code import CRUSHING_STRAIN, E_S
from ostovar_concrete.codes import code_of
from ostovar_concrete.mechanics.layers import neutral_axis

_MOST_LAYERS, _BETWEEN_LAYERS = 3, 0.025
PROBABLE = 1.25
"""The bars' stress in a hinge, as a multiple of f_y."""
_UNLOADED = {"M_u": 0.0, "M_u2": 0.0, "N_t": 0.0, "A_t": 0.0, "z": 1.0, "z_2": 1.0, "top": False, "heaviest": False}


@dataclass(frozen=True, eq=False)
class Sections(Rows):
    """Each is (pieces, 4 places, 2 faces), with that face in tension."""

    outer: Floats
    """The number of bars in the outer layer."""
    d: Floats
    d_t: Floats
    d_c: Floats
    c: Floats
    M_n: Floats
    phiM_n: Floats


def per_layer(run: Run, pieces: Pieces, tie: Floats, mean: Floats, largest: Floats) -> Floats:
    """How many bars lie side by side. `mean` and `largest` are their sizes, with three axes."""
    gap = numeric(code_of(run).clear_spacing, d_b=(largest, "mm"), d_agg=(pieces.aggregate, "mm"))
    inside = each(pieces.b - 2 * (pieces.cover + tie))
    return np.maximum(np.floor((inside + gap) / (mean + gap) + HAIR), each(2 - pieces.rib))


def shape(pieces: Pieces) -> dict[str, Any]:
    """The flange counts where it is in compression."""
    flange = {"b_f": by_face(pieces.b, pieces.b_f), "h_f": by_face(0, pieces.h_f)}
    return {"b": each(pieces.b), **flange, "f_c": each(pieces.f_c), "f_y": each(pieces.f_y)}


def depths(sections: Sections) -> dict[str, Floats]:
    return {"d": sections.d, "d_t": sections.d_t, "d_c": sections.d_c}


def steel(main: Main) -> dict[str, Floats]:
    return {"A_s": main.total.area, "A_sc": main.total.area[..., ::-1]}


def place_bars(run: Run, pieces: Pieces, main: Main) -> Sections:
    """The bars lie at the cover, in as few layers as hold them, and never deeper than the model has them."""
    bars, h = main.total, each(pieces.h)
    room = per_layer(run, pieces, main.tie, bars.width / bars.count, bars.largest)
    outer = np.maximum(np.minimum(bars.count, room), np.ceil(bars.count / _MOST_LAYERS))
    inner = (bars.count - outer) + np.maximum(bars.count - 2 * outer, 0)
    within = ~main.by_area * (bars.largest + np.maximum(bars.largest, _BETWEEN_LAYERS)) * inner / bars.count
    placed = ~main.by_area * (each(pieces.cover + main.tie) + bars.largest / 2) + within
    centroid = np.minimum(np.maximum(placed, pieces.modelled_cover[:, None]), 0.48 * h)
    lying = {"d": h - centroid, "d_t": h - centroid + within, "d_c": centroid[..., ::-1]}
    steps = _bent(run, pieces, main, lying, 1.0)
    return Sections(outer, **lying, c=steps["c"], M_n=steps["M_n"], phiM_n=steps["phiM_n"])


def probable_moments(run: Run, pieces: Pieces, main: Main, sections: Sections) -> Floats:
    return _bent(run, pieces, main, depths(sections), PROBABLE)["M_n"]


def _bent(run: Run, pieces: Pieces, main: Main, lying: dict[str, Floats], overstrength: float) -> Mapping[str, Floats]:
    inputs = shape(pieces) | steel(main) | lying | {"f_y": overstrength * each(pieces.f_y)}
    return run.steps(beam_rule(run, "flexure"), **inputs, c=axis_depth(pieces, inputs), **_UNLOADED)


def axis_depth(pieces: Pieces, inputs: dict[str, Any], P: Floats | float = 0.0) -> Floats:
    return neutral_axis(
        **{name: inputs[name] for name in ("b", "b_f", "h_f", "d", "d_c", "A_s", "A_sc", "f_y")},
        block_stress=each(pieces.block[:, 0]),
        block_share=each(pieces.block[:, 1]),
        crushing_stress=E_S * CRUSHING_STRAIN,
        P=P,
    )
