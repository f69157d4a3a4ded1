"""Designs the beams' missing bars under `designed_to`, checks all under the set in force, and tells the joints."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from ostovar.plugin import (
    Ints,
    MaterialKind,
    MemberKind,
    NotApplicable,
    Run,
    SpanLoads,
    Unsupported,
    hook,
)
from ostovar_concrete.beam_ends import NO_BEAMS, BeamEnds
from ostovar_concrete.beams.cage import Cage
from ostovar_concrete.beams.cells import Beams
from ostovar_concrete.beams.checks import check_beams
from ostovar_concrete.beams.cut_offs import cut_off
from ostovar_concrete.beams.demands import by_place, find_demands
from ostovar_concrete.beams.design import design
from ostovar_concrete.beams.dummies import check_dummies
from ostovar_concrete.beams.ends import ends_of
from ostovar_concrete.beams.pieces import Pieces, describe
from ostovar_concrete.beams.planning import first_plan
from ostovar_concrete.beams.relief import relieved
from ostovar_concrete.beams.rows import over
from ostovar_concrete.beams.rules import beam_rule
from ostovar_concrete.beams.schedule import record_schedule
from ostovar_concrete.beams.sections import Sections, place_bars
from ostovar_concrete.beams.service import find_service, gravity_response
from ostovar_concrete.beams.spans import find_spans
from ostovar_concrete.beams.twisting import with_torsion
from ostovar_concrete.code import Code
from ostovar_concrete.codes import BOTH, code_of
from ostovar_concrete.lightweight import doubt_light_members
from ostovar_concrete.members import Members, concrete_members, dummies
from ostovar_concrete.text import say


@dataclass(frozen=True, eq=False)
class BeamDesign:
    """The beams' bars, with the forces of the code set that they were designed under."""

    code_set: object
    code: Code
    beams: Beams
    cage: Cage
    sections: Sections
    ends: BeamEnds
    flexure: Mapping[str, float]
    """The figures of the rule for bending."""


@dataclass(frozen=True, eq=False)
class ReinforcedBeams:
    """The bars as they stand in this check, given or designed, with the forces of the code set in force."""

    beams: Beams
    cage: Cage
    sections: Sections
    ends: BeamEnds | None = None
    """Those of the design, where it had the same code set."""


@hook.loads(*BOTH, gives=BeamDesign)
def design_beams(run: Run) -> BeamDesign:
    members = _real_beams(run)
    if not len(members):
        raise NotApplicable(say("The model has no concrete beams."))
    stations = gravity_response(run)[0].forces(members.index).stations
    pieces = describe(run, members, find_spans(run.building, members.index, stations, _span_loads(run)))
    beams = _loaded(run, pieces, members.index)
    plan, areas = first_plan(run, beams)
    best, ends = relieved(run, beams, design(run, beams, plan, areas), plan, areas)
    cage = Cage(best.main, cut_off(run, beams, best.main, best.sections), best.stirrups, best.sides)
    flexure = run.parameters(beam_rule(run, "flexure"))
    return BeamDesign(run.code_set, code_of(run), beams, cage, best.sections, ends, flexure)


@hook.loads(*BOTH, gives=ReinforcedBeams)
def reinforced_beams(run: Run) -> ReinforcedBeams:
    found = run.as_designed(BeamDesign)
    doubt_light_members(run, found.beams.pieces.spans.member)
    if found.code_set is run.code_set:
        return ReinforcedBeams(found.beams, found.cage, found.sections, found.ends)
    members, built = _real_beams(run), found.beams.pieces
    pieces = replace(describe(run, members, built.spans), cover=built.cover)
    beams = _loaded(run, pieces, members.index)
    beams = replace(beams, fresh=_asks_the_same(run, found, beams))
    return ReinforcedBeams(beams, found.cage, place_bars(run, pieces, found.cage.main))


def _asks_the_same(run: Run, found: BeamDesign, beams: Beams) -> bool:
    """As under an amendment that does not reach the beams, which must leave their checks as they were."""
    rule = beam_rule(run, "flexure")
    return (
        found.code is code_of(run)
        and found.flexure == run.parameters(rule)
        and np.array_equal(found.beams.demands.moment.value, beams.demands.moment.value)
    )


@hook.loads(*BOTH, gives=BeamEnds)
def beam_ends(run: Run) -> BeamEnds:
    if not len(_real_beams(run)):
        return NO_BEAMS
    found = run.need(ReinforcedBeams)
    return found.ends or ends_of(run, found.beams.pieces, found.cage.main, found.sections)


@hook.checks(*BOTH)
def beams(run: Run) -> None:
    if len(members := _real_beams(run)):
        with run.guard(beam_rule(run, "flexure"), members.names):
            found = run.need(ReinforcedBeams)
            if run.on_trial is None:
                checked = check_beams(run, found.beams, found.cage, found.sections)
                record_schedule(run, found.beams, found.cage, checked, run.as_designed(BeamDesign).code)
            else:
                spans = found.beams.pieces.spans
                if (rows := over(spans.opens, np.logical_or, np.isin(spans.member, run.on_trial))).any():
                    check_beams(run, found.beams[rows], found.cage[rows], found.sections[rows])


@hook.checks(*BOTH)
def dummy_beams(run: Run) -> None:
    """Their material is often of no kind at all."""
    building = run.building
    lines = np.setdiff1d(building.select(MemberKind.BEAM), building.select(material=MaterialKind.STEEL))
    if len(lines := lines[dummies(building, lines)]):
        with run.guard(run.rules["concrete.dummy-beam"], building.member_names(lines)):
            check_dummies(run, lines)


@hook.checks(*BOTH)
def beams_that_cannot_be_checked(run: Run) -> None:
    building = run.building
    for index, reason in concrete_members(building)[1]:
        own = index[(building.members.kind[index] == MemberKind.BEAM) & ~dummies(building, index)]
        run.skip(beam_rule(run, "flexure"), building.member_names(own), reason)


def _real_beams(run: Run) -> Members:
    members = concrete_members(run.building)[0]
    return members[members.as_beam & ~members.dummy]


def _span_loads(run: Run) -> SpanLoads | None:
    """Without them every member is a span. A fault of the analysis is met again at the next step."""
    try:
        return run.need(SpanLoads)
    except (NotApplicable, Unsupported):
        return None


def _loaded(run: Run, pieces: Pieces, members: Ints) -> Beams:
    demands = with_torsion(run, pieces, members, find_demands(run, pieces, members))
    least = run.parameters(beam_rule(run, "compression"))["k_column"] * pieces.f_c * pieces.b * pieces.h
    P_u = np.where(demands.P_u >= least, demands.P_u, 0)
    beams = Beams(pieces, by_place(pieces, demands), P_u, find_service(run, pieces, members), demands)
    return beams[np.arange(len(pieces))]  # with the rows innermost
