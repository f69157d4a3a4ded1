"""Where extra bars stop. Bars that carry the moment of each place are made to cover the whole envelope."""

import numpy as np

from ostovar.plugin import Floats, Run, numeric
from ostovar_concrete.beams.cage import CutOffs, Main
from ostovar_concrete.beams.cells import Beams
from ostovar_concrete.beams.demands import turning_point
from ostovar_concrete.beams.diagrams import above
from ostovar_concrete.beams.lengthwise import cast_high
from ostovar_concrete.beams.pieces import Pieces, rounded_up
from ostovar_concrete.beams.rows import ENDS, IS_TOP, MIDDLE, THROUGH, over
from ostovar_concrete.beams.sections import Sections
from ostovar_concrete.code import Code
from ostovar_concrete.codes import code_of

_USUAL_REACH = np.array([1 / 3, 1 / 4])
"""Of the clear span: how far offices run extra bars at the top and at the bottom."""
_USUAL_START = 1 / 6
_PAST_INFLECTION = 1 / 3
"""This share of the top steel at a support runs past the point of inflection."""


def development(code: Code, pieces: Pieces, d_b: Floats) -> Floats:
    """`d_b` is (pieces, any, faces)."""
    materials = {"f_y": (pieces.f_y[:, None, None], "MPa"), "f_c": (pieces.f_c[:, None, None], "MPa")}
    return numeric(code.development, d_b=(d_b, "mm"), top=(cast_high(pieces), None), **materials)


def cut_off(run: Run, beams: Beams, main: Main, sections: Sections) -> CutOffs:
    pieces, x, envelope = beams.pieces, beams.demands.x, beams.demands.moment.value
    opens, extra = pieces.spans.opens, main.sets.area[:, :THROUGH] > 0
    l_n, turn = (length[:, None] * np.ones(2) for length in (pieces.spans.l_n, turning_point(pieces)))
    largest = main.total.largest[:, :THROUGH]
    shift = over(opens, np.maximum, np.maximum(sections.d[:, :THROUGH], 12 * largest))
    l_d = over(opens, np.maximum, development(code_of(run), pieces, largest))

    bare = sections.phiM_n[:, THROUGH]
    carried = np.where(extra[:, MIDDLE], sections.phiM_n[:, MIDDLE], bare)
    whole = IS_TOP & (main.total.area[:, THROUGH:] < _PAST_INFLECTION * main.total.area[:, ENDS])
    left, right = (envelope - np.where(whole[:, end], 0, carried)[:, None] for end in (0, 1))
    needed = np.stack((above(x, left, 0 * l_n, turn)[1], l_n - above(x, right, turn, l_n)[0]), axis=1)
    past = np.where(whole, np.maximum(shift[:, ENDS], l_n[:, None] / 16), shift[:, ENDS])
    strut = over(opens, np.logical_or, beams.P_u > 0)[:, None]
    usual = np.where(pieces.spans.cantilever[:, None] | strut, 1, _USUAL_REACH) * l_n
    length = np.maximum(over(opens, np.maximum, needed) + past, np.maximum(l_d[:, ENDS], usual[:, None]))
    # They may go on into the next span, if there is one.
    room = np.where(pieces.spans.continuous[:, ::-1, None], np.inf, l_n[:, None])
    length = extra[:, ENDS] * np.minimum(rounded_up(length), room)
    own_share = np.stack((turn, l_n - turn), axis=1)
    reach = np.where(length >= l_n[:, None], own_share, (length - shift[:, ENDS]).clip(0, own_share))

    # The middle's extra bars also go on beside an end's, where those suffice at the face but not further in.
    of_ends = sections.phiM_n[:, ENDS]
    lighter = extra[:, ENDS] & (beams.moments[:, ENDS] <= of_ends) & (of_ends < carried[:, None])
    beside = np.where(lighter, of_ends, np.inf)
    edges = 0 * l_n, reach[:, 0], l_n - reach[:, 1], l_n
    short = np.concatenate([envelope - strength[:, None] for strength in (beside[:, 0], bare, beside[:, 1])], axis=2)
    first, last = above(x, short, np.hstack(edges[:-1]), np.hstack(edges[1:]))
    first, last = first.reshape(-1, 3, 2).min(axis=1), last.reshape(-1, 3, 2).max(axis=1)
    half = np.maximum(l_n * (0.5 - _USUAL_START), l_d[:, MIDDLE])
    first, last = np.where(strut, 0, first), np.where(strut, l_n, last)
    start = -rounded_up(-np.minimum(over(opens, np.minimum, first) - shift[:, MIDDLE], (l_n / 2 - half).clip(0)))
    end = rounded_up(np.maximum(over(opens, np.maximum, last) + shift[:, MIDDLE], np.minimum(l_n / 2 + half, l_n)))
    middle = extra[:, MIDDLE, :, None] * np.stack((start, end), axis=2)
    counted = middle + extra[:, MIDDLE, :, None] * shift[:, MIDDLE, :, None] * (1, -1)
    return CutOffs(length.swapaxes(1, 2), reach.swapaxes(1, 2), middle, counted)
