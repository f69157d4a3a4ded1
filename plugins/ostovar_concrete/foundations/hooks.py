"""The foundation's hooks, for both editions."""

from contextlib import suppress
from dataclasses import dataclass

from ostovar.plugin import (
    FoundationBody,
    FoundationSeats,
    NotApplicable,
    Purpose,
    Reason,
    Run,
    Unsupported,
    hook,
    numeric,
    support_loads,
)
from ostovar_concrete.bars import DESIGNED_BARS, declare_notes
from ostovar_concrete.codes import BOTH, code_of
from ostovar_concrete.columns.bar_design import ColumnDesign
from ostovar_concrete.columns.table import ColumnTable
from ostovar_concrete.ductility import Ductility, frame_ductility
from ostovar_concrete.foundations import schedules, soil_checks
from ostovar_concrete.foundations.actions import actions
from ostovar_concrete.foundations.bearing import Bearing, as_one, bear
from ostovar_concrete.foundations.columns import feet, punches
from ostovar_concrete.foundations.demands import footing_demands, strip_demands
from ostovar_concrete.foundations.design import design
from ostovar_concrete.foundations.facts import Demands, FoundationBars
from ostovar_concrete.foundations.grid import StripGrid
from ostovar_concrete.foundations.layout import lay_out
from ostovar_concrete.foundations.parts import Layout, Place, Steel
from ostovar_concrete.foundations.seats import seats, under_pedestals
from ostovar_concrete.foundations.soil_checks import WHOLE_FOUNDATION
from ostovar_concrete.foundations.strength_checks import check_feet, check_strength
from ostovar_concrete.text import say

_LONGEST_SPAN = 100
"""In metres. A strip is cut into short elements, so one in a wrong unit would take all the time and memory."""


@dataclass(frozen=True, eq=False)
class OnSoil:
    service: Bearing
    factored: Bearing


@hook.loads(*BOTH, gives=Layout)
def foundation_layout(run: Run) -> Layout:
    return lay_out(run)


@hook.loads(*BOTH, gives=FoundationBody)
def foundation_as_one(run: Run) -> FoundationBody:
    layout = run.need(Layout)
    if layout.refused or not (layout.strips or layout.footings):
        raise NotApplicable(say("No footing stands under this support. Give it one; a wall needs a strip."))
    return as_one(layout)


@hook.loads(*BOTH, gives=FoundationSeats)
def foundation_seats(run: Run) -> FoundationSeats:
    return seats(run.need(Layout))


@hook.loads(*BOTH, gives=OnSoil)
def foundation_on_soil(run: Run) -> OnSoil:
    layout = run.need(Layout)
    if not layout.strips and not layout.footings:
        raise NotApplicable(say("The project describes no strip or spread footing."))
    if layout.stepped:
        run.doubt(Unsupported(say("A strip joins supports at different levels. Stepped strips are not analysed.")))
    if any(one.lengths.max() > _LONGEST_SPAN for one in layout.strips):
        message = say("A strip spans more than {limit} m. Check the unit of the grid.", limit=_LONGEST_SPAN)
        raise Unsupported(message)
    try:
        loads = under_pedestals(support_loads(run), layout)
    except NotApplicable as reason:
        # A foundation that was described must not go unchecked in silence.
        raise Unsupported(reason.message) from reason
    if loads.from_spectrum:
        run.assume(
            say(
                "On the foundation, {names} act in both senses as static forces with the spectrum's storey shears.",
                names=", ".join(loads.from_spectrum),
            )
        )
    E = float(numeric(code_of(run).modulus, f_c=(layout.f_c, "MPa")))
    grid = StripGrid(layout, E) if layout.strips else None
    return OnSoil(*(bear(layout, grid, actions(loads, purpose)) for purpose in (Purpose.ALLOWABLE, Purpose.STRENGTH)))


@hook.loads(*BOTH, gives=Demands)
def foundation_demands(run: Run) -> Demands:
    bearing = run.need(OnSoil).factored
    layout, loaded = bearing.layout, bearing.strips
    strips = [strip_demands(loaded, number) for number in range(len(layout.strips))] if loaded else []
    layers = [layer for own, _ in strips for layer in own]
    layers += [layer for number in range(len(layout.footings)) for layer in footing_demands(bearing, number)]
    return Demands(
        bearing, layers, [web for _, web in strips], list(punches(bearing)), list(feet(layout, run.building))
    )


@hook.loads(*BOTH, gives=FoundationBars)
def foundation_bars(run: Run) -> FoundationBars:
    return design(run, run.need(Demands))


@hook.checks(*BOTH)
def check_soil(run: Run) -> None:
    if (foundation := run.settings.foundation) is None:
        return
    rule = run.rules["concrete.strip-pressure" if foundation.strips else "concrete.footing-pressure"]
    with run.guard(rule, [WHOLE_FOUNDATION]), suppress(NotApplicable):
        if foundation.mat or foundation.piles:
            run.not_verified("foundations", unchecked := say("Mats and piles are not checked. Check them separately."))
            raise Unsupported(unchecked)
        if run.project.building is None:
            run.not_verified("foundations", unchecked := say("A foundation is checked only under a building's model."))
            raise Unsupported(unchecked)
        for name, reason in run.need(Layout).refused:
            run.skip(run.rules["concrete.footing-pressure"], [name], reason)
        on_soil = run.need(OnSoil)
        soil_checks.check_pressure(run, foundation, on_soil.service)
        soil_checks.check_stability(run, on_soil.service, factored=False)
        soil_checks.check_stability(run, on_soil.factored, factored=True)
        soil_checks.check_sliding(run, foundation, on_soil.service)
        soil_checks.check_ties(run, on_soil.service)
        run.not_verified("soil", say("Settlement, liquefaction and frost depth, which the soil report answers for."))
        if on_soil.factored.strips and on_soil.service.strips:
            run.schedule(schedules.envelopes(on_soil.factored.strips, on_soil.service.strips))


@hook.checks(*BOTH)
def check_footings(run: Run) -> None:
    if (foundation := run.settings.foundation) is None:
        return
    rule = run.rules["concrete.strip-flexure" if foundation.strips else "concrete.footing-flexure"]
    with run.guard(rule, [WHOLE_FOUNDATION]), suppress(NotApplicable):
        demands = run.need(Demands)
        bars, layout = run.as_designed(FoundationBars), demands.bearing.layout
        declare_notes(run)
        check_strength(run, demands, bars)
        if foundation.concrete.fc:
            run.check(run.rules["concrete.grade"], [WHOLE_FOUNDATION], f_c=foundation.concrete.fc, special=False)
        for schedule in schedules.parts(layout, bars):
            run.schedule(schedule)
        run.schedule(schedules.bar_schedule(code_of(run), layout, bars.steel, schedules.bar_runs(layout, bars)))
        special = Ductility.SPECIAL in frame_ductility(run.settings) and "concrete.grade-beam-bars" in run.rules
        if special and layout.strips and not layout.grade_beams:
            run.not_verified(
                "grade-beams",
                say(
                    "The strips were checked as footings. To detail them as a special frame's beams, give "
                    "`grade_beam: true`."
                ),
            )
        if bars.steel.keys() - layout.given.keys():
            run.not_verified("reinforcement", DESIGNED_BARS)


@hook.checks(*BOTH)
def check_dowels(run: Run) -> None:
    """Dowels that are not given are the column's own bars. It has a hook of its own, as it shares their doubts."""
    try:
        demands = run.need(Demands)
    except Reason:
        # The other hooks have said why.
        return
    if demands.bearing.layout.on_walls:
        run.not_verified(
            "wall-dowels", say("The dowels and bearing of walls, and of columns at their ends, in the foundation.")
        )
    if not demands.feet:
        return
    with run.guard(run.rules["concrete.footing-dowels"], [foot.name for foot in demands.feet]):
        layout, columns = demands.bearing.layout, run.need(ColumnTable).columns
        cages = dict(zip(columns.members.index.tolist(), columns.cage, strict=True))
        members = {foot.base: int(layout.bases.column[foot.base]) for foot in demands.feet}
        designed = {base for base, member in members.items() if member in cages and not cages[member]}
        cages |= run.as_designed(ColumnDesign).cages if designed else {}
        own = {base: cage.written for base, member in members.items() if (cage := cages.get(member))}
        dowels: Steel = {(foot.name, Place.DOWELS): own[foot.base] for foot in demands.feet if foot.base in own}
        dowels |= layout.given
        check_feet(run, demands, dowels, own, designed)
        runs = [((foot.name, Place.DOWELS), foot.embedment, 0.0) for foot in demands.feet]
        run.schedule(schedules.bar_schedule(code_of(run), layout, dowels, runs))
