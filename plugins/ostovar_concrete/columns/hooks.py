"""Checks columns. Given and designed bars have hooks of their own, as their doubts differ."""

from dataclasses import replace

import numpy as np

from ostovar.plugin import Flags, MemberKind, MissingData, Run, hook
from ostovar_concrete.bars import DESIGNED_BARS
from ostovar_concrete.codes import BOTH, code_of
from ostovar_concrete.columns import detailing, strength
from ostovar_concrete.columns.applying import apply, steps
from ostovar_concrete.columns.bar_design import NOTHING_DESIGNED, ColumnDesign
from ostovar_concrete.columns.cage import Cages
from ostovar_concrete.columns.reinforced import Reinforced, reinforced
from ostovar_concrete.columns.schedule import schedule
from ostovar_concrete.columns.shear import SHEAR, of_legs
from ostovar_concrete.columns.strength import INTERACTION, SLENDERNESS, Demands
from ostovar_concrete.columns.table import Columns, ColumnTable
from ostovar_concrete.columns.tie_design import TieDesign
from ostovar_concrete.ductility import Ductility, frame_ductility, wall_ductility
from ostovar_concrete.joints.checks import check_joints
from ostovar_concrete.members import concrete_members
from ostovar_concrete.text import say


@hook.checks(*BOTH)
def columns_that_cannot_be_checked(run: Run) -> None:
    building, rule = run.building, run.rules[INTERACTION]
    for index, reason in concrete_members(building)[1]:
        run.skip(rule, building.member_names(index[building.members.kind[index] != MemberKind.BEAM]), reason)
    for word in (word for entry in run.settings.reinforcement.columns for word in entry.unmatched(building)):
        unknown = say("The column schedule names {word}, which is not in the model. Mend it.", word=word)
        run.skip(rule, [word], MissingData("reinforcement.columns", unknown))
    for index, reason in run.need(ColumnTable).refused:
        run.skip(rule, building.member_names(index), reason)


@hook.checks(*BOTH)
def column_sections(run: Run) -> None:
    """What needs no analysis."""
    columns = run.need(ColumnTable).columns
    columns = columns[~columns.members.dummy & ~columns.members.of_kind(MemberKind.BEAM)]
    if len(ductile := columns[columns.ductile]):
        apply(run, detailing.GEOMETRY, ductile.members, detailing.of_size(ductile), np.zeros(len(ductile), bool))
    if len(columns):
        run.not_verified("column-details", say("Columns: torsion, and shear in both directions at once."))
    beside_walls = np.greater(wall_ductility(run.settings), frame_ductility(run.settings))
    if len(columns) and (beside_walls & np.equal(frame_ductility(run.settings), Ductility.ORDINARY)).any():
        riding = say("Frames beside walls that alone resist the earthquake: their ductility under the design drift.")
        run.not_verified("gravity-frames", riding)
    if len(given := columns[columns.given]):
        _check_bars(run, given, Cages.of(given.cage))


@hook.checks(*BOTH)
def columns_with_given_bars(run: Run) -> None:
    columns = run.need(ColumnTable).columns
    if (chosen := columns.given & _asked(run, columns)).any():
        with run.guard(run.rules[INTERACTION], columns.members[chosen].names):
            _check_strength(run, reinforced(run, NOTHING_DESIGNED, chosen), NOTHING_DESIGNED)


@hook.checks(*BOTH)
def columns_with_designed_bars(run: Run) -> None:
    columns = run.need(ColumnTable).columns
    if (chosen := ~columns.given & _asked(run, columns)).any():
        with run.guard(run.rules[INTERACTION], columns.members[chosen].names):
            design = run.as_designed(ColumnDesign)
            own = reinforced(run, design, chosen)
            _check_strength(run, own, design)
            if (real := ~own.columns.members.dummy).any():
                _check_bars(run, own.columns[real], own.cages[real])


@hook.checks(*BOTH)
def ties_and_joints(run: Run) -> None:
    members = run.need(ColumnTable).columns.members
    if not members.dummy.all():
        with run.guard(run.rules[SHEAR], members[~members.dummy].names):
            design, ties = run.as_designed(ColumnDesign), run.as_designed(TieDesign)
            own = ties.bars if ties.bars.run.code_set is run.code_set else reinforced(run, design, ~members.dummy)
            _check_ties(run, own, ties)
            check_joints(run, own, ties.hoops, design)
            if run.on_trial is None:
                run.schedule(schedule(run, own, ties, design))


def _asked(run: Run, columns: Columns) -> Flags:
    return np.ones(len(columns), bool) if run.on_trial is None else np.isin(columns.members.index, run.on_trial)


def _check_strength(run: Run, own: Reinforced, design: ColumnDesign) -> None:
    loads, members, code = own.loads, own.columns.members, code_of(run)
    names, demands = loads.response.names, Demands.of(run, loads, np.ones(len(members), bool))
    slender = strength.slenderness(code, loads)
    by_load = any(node.name == "P_u" for node in run.rules[SLENDERNESS].inputs)
    apply(run, SLENDERNESS, members, slender, np.zeros(len(members), bool), combinations=names if by_load else None)
    rows = members[demands.row]
    bars = strength.capacity(code, own.cages[demands.row], *demands.loads)
    inputs = {**demands.inputs, **bars, "heaviest": np.isin(rows.index, list(design.hopeless))}
    apply(run, INTERACTION, rows, inputs, ~own.columns.given[demands.row], combinations=names, stations=demands.station)


def _check_bars(run: Run, columns: Columns, cages: Cages) -> None:
    inputs = detailing.of_bars(run, columns, cages)
    limits, moved = steps(run, detailing.STEEL, inputs), cages.each(lambda cage: cage.moved_in) > 0
    apply(run, detailing.STEEL, columns.members, inputs, ~columns.given | (limits["k_lap"] < limits["k_stated"]))
    apply(run, detailing.LAYOUT, columns.members, inputs, ~columns.given | moved)
    if moved.any():
        run.assume(
            say(
                "The model leaves some columns too little cover, so their bars are taken further in, at the code's. "
                "State the drawings' cover in `reinforcement.columns`."
            )
        )


def _check_ties(run: Run, own: Reinforced, ties: TieDesign) -> None:
    columns, cages, members, hoops = own.columns, own.cages, own.columns.members, ties.hoops
    designed = ~columns.given | ~detailing.given_hoops(columns).known.all(axis=1)
    lapped = designed | np.isnan(columns.stated(lambda _, entry: 0.0 if entry.splices == "couplers" else entry.lap))
    if lapped.any():
        run.not_verified("reinforcement", DESIGNED_BARS)
    zoning = replace(own.zoning, end_zone=ties.end_zone)
    core = {**detailing.of_core(run, columns, cages, zoning), **detailing.of_hoops(cages, hoops)}
    apply(run, detailing.TIES, members, core, designed)
    apply(
        run,
        detailing.CONFINEMENT,
        members,
        core,
        designed,
        where=columns.special | (cages.each(lambda cage: cage.spiral) > 0),
    )
    apply(run, SHEAR, members, {**own.shear, **of_legs(cages, hoops)}, designed, combinations=own.loads.response.names)
    laps = detailing.of_laps(run, columns, cages, hoops, own.bars_below)
    apply(run, detailing.LAPS, members, {**laps, "k_lap": ties.share_lapped, "l_lap": ties.lap}, lapped)
