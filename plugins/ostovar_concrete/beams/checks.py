"""Records the checks of beams whose bars are settled."""

import numpy as np

from ostovar.plugin import Run
from ostovar_concrete.bars import DESIGNED_BARS, declare_notes
from ostovar_concrete.beams import lengthwise
from ostovar_concrete.beams.cage import Cage
from ostovar_concrete.beams.cells import Beams, Cells, exceeds
from ostovar_concrete.beams.crosswise import crosswise, find_web
from ostovar_concrete.beams.pieces import flange_inputs
from ostovar_concrete.beams.rows import over
from ostovar_concrete.beams.rules import beam_rule
from ostovar_concrete.beams.schedule import Checked
from ostovar_concrete.beams.sections import Sections
from ostovar_concrete.text import say

_DEEP = 4
"""A span of no more than so many depths is a deep beam."""


def check_beams(run: Run, beams: Beams, cage: Cage, sections: Sections) -> Checked:
    pieces, main = beams.pieces, cage.main
    required = lengthwise.required_steel(run, pieces, beams.moments, sections)
    limits = lengthwise.steel_limits(run, pieces, main, sections, required)
    flexure = lengthwise.flexure(run, beams, main, sections, cage.cut_offs)
    web = find_web(run, beams, main, sections, lengthwise.compressed(main, limits))
    checks = (
        flexure,
        limits,
        *crosswise(run, beams, main, web, cage.stirrups, cage.sides),
        lengthwise.continuity(run, pieces, main, sections),
        *lengthwise.further_rules(run, beams, main, cage.sides, sections, cage.cut_offs),
        lengthwise.geometry(run, pieces, sections),
    )
    for cells in checks:
        cells.record(beams)
    required.record(beams, only=exceeds(flexure.worst))
    Cells(run, beam_rule(run, "flange"), flange_inputs(pieces), pieces.wings[..., 0] > 0).record(beams)
    _declare(run, beams, cage)
    failing = over(pieces.spans.opens, np.logical_or, exceeds(np.max([cells.worst for cells in checks], axis=0)))
    return Checked(failing, required.step("A_req"), sections.d)


def _declare(run: Run, beams: Beams, cage: Cage) -> None:
    pieces, spans = beams.pieces, beams.pieces.spans
    declare_notes(run)
    run.not_verified("reinforcement", DESIGNED_BARS)
    if pieces.rib.any():
        run.assume(say("Beams up to 150 mm wide outside the frames are taken as joists, with a joist's cover."))
    if not pieces.given.fragile.all():
        run.assume(
            say(
                "Beams are taken to carry nothing that their deflection would damage. Where they do, give "
                "`fragile: true` in `reinforcement.beams`."
            )
        )
    if ((spans.l_n <= _DEEP * pieces.h) & ~spans.cantilever & ~spans.embedded).any():
        run.not_verified(
            "deep-beams",
            say("Beams that span no more than four depths were checked as slender ones, not by struts and ties."),
        )
