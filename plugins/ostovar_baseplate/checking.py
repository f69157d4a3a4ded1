"""Applies an edition's rules to the bases that a project sizes, and to those that were designed."""

from collections import defaultdict
from collections.abc import Mapping, Sequence

import numpy as np

from ostovar.plugin import Ints, MissingData, Reason, Rule, Run, Status, Subjects, Text, joined
from ostovar_baseplate.bases import Bases
from ostovar_baseplate.claims import misfit, upheld
from ostovar_baseplate.demand.forces import Demand, are_usable
from ostovar_baseplate.detail import GROUT, Detail
from ostovar_baseplate.method import Method, Part, Step, Working
from ostovar_baseplate.room import room_under
from ostovar_baseplate.text import say


def essential_rules(method: Method) -> list[Rule]:
    """Those that every base has."""
    return [step.rule for step in method.steps if step.essential and step.part is Part.RODS]


def check_given(run: Run, method: Method, bases: Bases, rows: Sequence[int]) -> None:
    sound, room = [], room_under(run, bases)
    for row in rows:
        entry, name = bases.entries[row], bases.names[row]
        if fault := entry.fault or misfit(entry, name, room.take(np.array([row]))):
            for rule in essential_rules(method):
                run.skip(rule, [name], fault)
        else:
            sound.append(row)
    if not sound:
        return
    detail = upheld(run, bases, sound, room.take(np.array(sound)))
    able = _with_enough_data(run, method, bases, np.array(sound), detail)
    _state_assumptions(run, detail)
    _refuse_small_plates(run, method, bases, np.array(sound), detail)
    with run.guard(essential_rules(method), [bases.names[row] for row in sound]):
        working = loaded(run, method, bases, np.array(sound), detail)
        apply(working, bases, np.array(sound), _unless_stiffeners_decide(working, bases, np.array(sound), able))


def loaded(run: Run, method: Method, bases: Bases, rows: Ints, detail: Detail) -> Working:
    loading = run.need(Demand).loading
    return Working(run, method, detail, bases.footprints.take(rows), loading.forces.take(rows), loading.seismic)


def apply(
    working: Working,
    bases: Bases,
    rows: Ints,
    places: Mapping[Step, Ints],
    types: Sequence[str] | None = None,
) -> None:
    """`places` gives, among `rows`, those that a step is applied to. `types` names each one's designed type."""
    run, method = working.run, working.method
    demand = run.need(Demand)
    loading = demand.loading
    remarks = {name: say("Type {name}.", name=name) for name in types or ()}
    usable = are_usable(demand.withheld, len(bases.names))[rows]
    for step in method.steps:
        own = places[step]
        withhold(run, step.rule, bases, rows[own], demand)
        if not len(own := own[usable[own]]):
            continue
        names = [bases.names[row] for row in rows[own]]
        with run.guard(step.rule, names):
            inputs = {name: values[own] for name, values in working.inputs(step).items()}
            combinations = loading.names if any(values.ndim > 1 for values in inputs.values()) else None
            subjects = Subjects(
                names, combinations, basis="designed" if types else None,
                remarks=[remarks[types[at]] for at in own] if types else None,
            )  # fmt: skip
            run.check(step.rule, subjects, **inputs)
    for topic, text in method.left_out.items():
        run.not_verified(topic, text)
    run.not_verified(
        "base-plate-fittings",
        say(
            "At column bases: gussets of braces, washers, the thickness of rods' end plates, and the "
            "development of anchor reinforcement"
        ),
    )
    if np.isfinite(working.detail.pedestal).any():
        run.not_verified("pedestals", say("The strength and the bars of the pedestals under base plates"))
    run.assume(
        say(
            "A base plate is rigid and centred on its column and its concrete, with its length along the "
            "column's depth. Its rods are evenly spaced, and all of them share the shear unless a key takes it. "
            "Friction is not counted."
        )
    )
    if omega := run.settings.omega:
        run.assume(say("The overstrength factor is the project's `omega`, {omega:g}, not the system's.", omega=omega))


def withhold(run: Run, rule: Rule, bases: Bases, rows: Ints, demand: Demand) -> None:
    """Of two results the graver is kept, so a failure stands."""
    names: dict[Reason, list[str]] = defaultdict(list)
    for row in rows.tolist():
        if reason := demand.withheld.get(row):
            names[reason].append(bases.names[row])
    for reason, own in names.items():
        run.skip(rule, own, reason)


def _with_enough_data(run: Run, method: Method, bases: Bases, rows: Ints, detail: Detail) -> dict[Step, Ints]:
    """For each step, the places that can take it. Of the others, says what is lacking."""
    able: dict[Step, Ints] = {}
    titles: dict[Text, None] = {}
    fields: dict[str, None] = {}
    entries = [bases.entries[row] for row in rows]
    no_column = np.isnan(bases.footprints.weld_length[rows])
    for step in method.steps:
        by_entry = {entry: entry.lacking(step.needs) for entry in dict.fromkeys(entries)}
        places = []
        for at in np.flatnonzero(step.where(detail)).tolist():
            lacking = by_entry[entries[at]] + ["column.section"] * int(step.needs_column and no_column[at])
            if not lacking:
                places.append(at)
            elif step.essential:
                run.skip(step.rule, [bases.names[rows[at]]], entries[at].missing(lacking))
            else:
                titles[step.rule.title] = None
                fields |= dict.fromkeys(lacking)
        able[step] = np.array(places, np.intp)
    if titles:
        run.not_verified(
            "base-plate-details",
            say(
                "Of base plates: {what}. To have them checked, give {fields} in `base_plates`",
                what=joined(dict.fromkeys(titles), "; "),
                fields=", ".join(fields),
            ),
        )
    return able


def _unless_stiffeners_decide(working: Working, bases: Bases, rows: Ints, able: dict[Step, Ints]) -> dict[Step, Ints]:
    """Where the project is silent on stiffeners, a plate that is thick enough bare passes. Any other is left open."""
    run, places = working.run, dict(able)
    silent = np.isnan(working.detail.n_s) & are_usable(run.need(Demand).withheld, len(bases.names))[rows]
    ratios = np.zeros(len(rows))
    for step, own in able.items():
        if step.eased_by_stiffeners and len(unsure := own[silent[own]]):
            found = working.judged(step, unsure)
            fails = np.array([status is Status.FAIL for status in found.status])
            ratios[unsure] = np.fmax(ratios[unsure], np.where(fails, found.ratio, 0))
            places[step] = np.setdiff1d(own, unsure[fails])
    if ratios.any():
        run.not_verified(
            "base-plate-stiffeners",
            say(
                "Base plates that are too thin without stiffeners (ratio up to {ratio:.2f}): {names}. "
                "Describe their `stiffeners`, or write `stiffeners: none`",
                ratio=ratios.max(),
                names=", ".join(bases.names[row] for row in rows[ratios > 0]),
            ),
        )
    return places


def _state_assumptions(run: Run, detail: Detail) -> None:
    if np.isnan(detail.spread).any():
        run.assume(
            say(
                "Without `rods.spread`, the rods are as far from the plate's sides as from its ends, but no farther "
                "than a quarter of its width."
            )
        )
    if np.isnan(detail.perimeter).any():
        run.assume(say("Without `rods.layout`, the rods stand in two equal rows, `lever` apart."))
    if (np.isnan(detail.grout) & (np.isfinite(detail.F_yb) | np.isfinite(detail.h_k))).any():
        run.assume(say("Without `concrete.grout`, a plate stands on {grout:g} mm of grout.", grout=1e3 * GROUT))
    if (np.isfinite(detail.h_k) & np.isnan(detail.a_k)).any():
        run.assume(say("Without `welds.shear_key`, a key is taken to be welded with full penetration."))


def _refuse_small_plates(run: Run, method: Method, bases: Bases, rows: Ints, detail: Detail) -> None:
    """With no overhang a plate would not bend at all. It may still fail."""
    for row in rows[(detail.sides < bases.footprints.sizes[rows] - 1e-9).any(axis=1)]:
        message = say(
            "The plate at support {name} is smaller than its column. Its `length` lies along the column's depth.",
            name=bases.names[row],
        )
        for rule in essential_rules(method):
            run.skip(rule, [bases.names[row]], MissingData(bases.entries[row].field("plate"), message))
