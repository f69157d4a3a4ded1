"""Beams. The edition's own rules say which places can govern, and these are checked under the other loads."""

from dataclasses import replace
from typing import Any

import numpy as np

from ostovar.plugin import Floats, Purpose, Rule, Run
from ostovar_concrete.beams import lengthwise
from ostovar_concrete.beams.cells import Beams, Cells
from ostovar_concrete.beams.crosswise import crosswise, find_web
from ostovar_concrete.beams.demands import Demands, by_place, find_demands
from ostovar_concrete.beams.hooks import ReinforcedBeams
from ostovar_concrete.beams.pieces import Pieces
from ostovar_concrete.beams.rows import over
from ostovar_concrete.beams.twisting import redistributed, torsion_section
from ostovar_concrete.partial_factors import rules


def check_beams(run: Run, *, of_1392: bool) -> None:
    found = run.need(ReinforcedBeams)
    pieces, cage, main, sections = found.beams.pieces, found.cage, found.cage.main, found.sections
    demands = _demands(run, pieces, of_1392=of_1392)
    beams: Beams = replace(found.beams, moments=by_place(pieces, demands), demands=demands)

    def under(rule: Rule, cells: Cells, **inputs: Any) -> Cells:
        return replace(cells, rule=rule, inputs=rule.needs({**cells.inputs, **inputs, "of_1392": of_1392}))

    bent = lengthwise.flexure(run, beams, main, sections, cage.cut_offs)
    M_e, b, b_f = bent.step("M_e"), bent.inputs["b"], bent.inputs["b_f"]
    in_flange = under(rules.beam_flexure, bent, M_e=M_e, b=b_f).steps["a"] <= bent.inputs["h_f"]
    under(rules.beam_flexure, bent, M_e=M_e, b=np.where(in_flange, b_f, b)).record(beams)

    required = lengthwise.required_steel(run, pieces, beams.moments, sections)
    limits = lengthwise.steel_limits(run, pieces, main, sections, required)
    web = find_web(run, beams, main, sections, lengthwise.compressed(main, limits))
    across = crosswise(run, beams, main, web, cage.stirrups, cage.sides)
    under(rules.shear, across.shear, cracked=False).record(beams)
    under(rules.shear, across.sideways, cracked=False).record(beams)
    hinged = across.capacity
    under(rules.shear, hinged, V_u=hinged.step("V_e"), cracked=hinged.step("V_c") == 0).record(beams)
    under(rules.torsion, across.torsion).record(beams)


def _demands(run: Run, pieces: Pieces, *, of_1392: bool) -> Demands:
    """As `twisting.with_torsion`, with this method's cracking torque."""
    members = np.unique(pieces.spans.member)
    demands = find_demands(run, pieces, members, Purpose.LIMIT_STATE)
    unused = dict.fromkeys(("T_u", "equilibrium", "V_u", "N_u", "A_v", "legs", "s", "d"), 1.0)
    section = rules.torsion.needs({**torsion_section(pieces), **unused, "of_1392": of_1392})
    T_cr: Floats = run.evaluate(rules.torsion, **section)["T_cr"]
    limit = np.where(pieces.rib, T_cr / 4, T_cr)
    cracked = over(pieces.spans.opens, np.logical_or, demands.torque.value.max(axis=1) > limit)
    if cracked.any():
        demands = redistributed(run, pieces, members, demands, cracked, limit)
    return replace(demands, twisted=demands.torque.value >= T_cr[:, None] / 4)
