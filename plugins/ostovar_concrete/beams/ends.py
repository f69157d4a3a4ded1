"""Tells the joints of the beams' bars."""

import numpy as np

from ostovar.plugin import Floats, Run
from ostovar_concrete.beam_ends import BeamEnds
from ostovar_concrete.beams.cage import Main
from ostovar_concrete.beams.pieces import Pieces
from ostovar_concrete.beams.rows import HAIR, LEFT, MIDDLE, RIGHT, each, outer_ends
from ostovar_concrete.beams.sections import Sections, probable_moments


def ends_of(run: Run, pieces: Pieces, main: Main, sections: Sections) -> BeamEnds:
    """One row for each piece, with its left end first."""
    spans = pieces.spans
    outer = outer_ends(spans.opens)
    at = np.arange(len(pieces))[:, None], np.where(outer, (LEFT, RIGHT), MIDDLE)
    fixed = ~(outer & spans.hinged)[..., None]
    return BeamEnds(
        spans.member, spans.extent, spans.l_n, main.total.area[at], main.total.largest[at],
        spacing_of(pieces, main)[at], pieces.f_y,
        fixed * sections.M_n[at], fixed * probable_moments(run, pieces, main, sections)[at],
        np.asarray(~main.total.given[at].all(axis=(1, 2))),
    )  # fmt: skip


def spacing_of(pieces: Pieces, main: Main) -> Floats:
    """(pieces, places, faces), as `BeamEnds.spacing`."""
    across = each(pieces.b - 2 * (pieces.cover + main.tie)) - main.total.largest
    return np.asarray(across.clip(HAIR) / np.maximum(main.total.count - 1, 1))
