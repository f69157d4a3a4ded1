"""The loads on each base, from a table of support reactions."""

from collections import defaultdict
from collections.abc import Mapping

import numpy as np

from ostovar.plugin import AXES, ExportedTable, Floats, MissingData, Output, Reason, Run, Text, fold
from ostovar_baseplate.bases import Bases, table_names
from ostovar_baseplate.demand.case_names import COMBINATION, MEANINGS, given_role, listed, roles_of
from ostovar_baseplate.demand.envelopes import EARTHQUAKES, SIGNED, Envelopes
from ostovar_baseplate.demand.forces import BrokenRows
from ostovar_baseplate.demand.plausibility import question_gravity, question_repeats, sums_others
from ostovar_baseplate.plates import Entry
from ostovar_baseplate.supports import cleaned, in_plate_axes
from ostovar_baseplate.text import say

_CASES = "reactions.cases"
WORKING_LEVEL, STRENGTH_LEVEL = say("working level"), say("strength level")


def table_envelopes(run: Run, bases: Bases, level: Text) -> Envelopes:
    """Raises `MissingData` where the table cannot be understood: with a load left out, not even a failure is sure."""
    table = run.project.reactions
    assert table is not None
    if table.lacking:
        raise MissingData("reactions.units", table.lacking)
    lacking = [name for name, column in zip(table.components, table.values.T, strict=True) if np.isnan(column).any()]
    if {"FX", "FY", "FZ"} & set(lacking):
        raise _lacks_columns(table, lacking)
    roles = _roles(run, table)
    question_gravity(run, table, roles)
    outputs = [one for one in dict.fromkeys(table.outputs) if roles[one.case] not in ("unused", COMBINATION)]
    reactions, withheld = _by_support(bases, table, outputs)
    turned = cleaned(in_plate_axes(bases.axes, reactions))
    loads = _by_role(run, turned, outputs, roles)
    scale = _conversion(run, level)
    loads |= {role: scale * loads[role] for role in (*EARTHQUAKES, "vertical-earthquake") if role in loads}

    omega, unknown = _overstrength(run)
    unshaken = _lacks_earthquake(table, roles)
    for row in np.flatnonzero(~bases.framing.gravity_only).tolist():
        if reason := unshaken or unknown or _half_framed(bases.entries[row]):
            withheld.setdefault(row, reason)
    if {"MX", "MY"} & set(lacking):
        # Only the shortcut has moments of its own.
        general = np.array([entry.plate.method == "general" for entry in bases.entries])
        for row in np.flatnonzero(~bases.framing.known | (general & bases.framing.moment.any(axis=1))).tolist():
            withheld.setdefault(row, _lacks_columns(table, lacking))
    return Envelopes(loads, omega, withheld)


def _half_framed(entry: Entry) -> MissingData | None:
    """With one direction given, the base would lose its case and the plastic moment with it."""
    frames = entry.plate.frames
    if bool(frames.x) == bool(frames.y):
        return None
    field = entry.field("frames.y" if frames.x else "frames.x")
    return MissingData(field, say("Give {field} too: moment, braced or simple.", field=field))


def _lacks_columns(table: ExportedTable, names: list[str]) -> MissingData:
    message = say(
        "{file} lacks the columns {names}. Export the table again, whole.", file=table.file, names=", ".join(names)
    )
    return MissingData("reactions.file", message)


def _lacks_earthquake(table: ExportedTable, roles: Mapping[str, str | None]) -> MissingData | None:
    """A case that is all zeros was not run."""
    present = {roles[case] for case in _loaded(table)}
    for axis, role in zip(AXES, EARTHQUAKES, strict=True):
        if role not in present:
            message = say(
                "{file} has no earthquake case along {axis}. Export it too, or name it in {field} as {role}.",
                file=table.file,
                axis=axis,
                field=_CASES,
                role=role,
            )
            return MissingData(_CASES, message)
    return None


def _given(run: Run) -> Mapping[str, str]:
    return run.settings.reactions.cases if run.settings.reactions else {}


def _loaded(table: ExportedTable) -> set[str]:
    return {table.outputs[row].case for row in np.flatnonzero(np.nan_to_num(table.values).any(axis=1)).tolist()}


def _roles(run: Run, table: ExportedTable) -> dict[str, str | None]:
    given = _given(run)
    roles = roles_of(table.outputs, given)
    for typed, role in given.items():
        if not any(given_role(case, {typed: role}) for case in roles):
            message = say(
                "{field} names '{name}', which {file} does not have. Its cases are: {cases}.",
                field=_CASES,
                name=typed,
                file=table.file,
                cases=", ".join(roles),
            )
            raise MissingData(_CASES, message)
    loaded = _loaded(table)
    roles = {case: role or (None if case in loaded else "unused") for case, role in roles.items()}
    if unplaced := [case for case, role in roles.items() if role is None]:
        message = say(
            "Nothing says what these load cases of {file} are: {names}. Name each in {field}, as in {example}. "
            "The roles are: {roles}.",
            file=table.file,
            names=", ".join(unplaced),
            field=_CASES,
            example=f'{{"{unplaced[0]}": dead}}',
            roles=", ".join(role for role in MEANINGS if role != COMBINATION),
        )
        raise MissingData(_CASES, message)
    if "dead" not in roles.values():
        message = say(
            "{file} has no dead load case. Export the load cases, not their combinations, or name it in {field}.",
            file=table.file,
            field=_CASES,
        )
        raise MissingData(_CASES, message)
    run.assume(say("The load cases of {file} are read so. {roles}.", file=table.file, roles=listed(roles)))
    run.assume(
        say(
            "The table's earthquake is taken as it stands: a spectrum as already scaled, and no vertical "
            "earthquake but its own. Each component has its largest size among the cases of one direction."
        )
    )
    return roles


def _by_support(bases: Bases, table: ExportedTable, outputs: list[Output]) -> tuple[Floats, dict[int, Reason]]:
    """(bases, 6, outputs), and the bases whose rows are not all there, or not alike where they are repeated."""
    rows = {name: row for row, name in enumerate(bases.names)}
    columns = {output: column for column, output in enumerate(outputs)}
    reactions = np.full((len(rows), 6, len(columns)), np.nan)
    withheld: dict[int, Reason] = {}
    for name, output, values in zip(table_names(table), table.outputs, np.nan_to_num(table.values), strict=True):
        if name in rows and output in columns:
            cell = reactions[rows[name], :, columns[output]]
            if not np.isnan(cell[0]) and not np.allclose(cell, values):
                message = say(
                    "{file} has two different rows for support {name} under {case}. Keep one.",
                    file=table.file,
                    name=name,
                    case=str(output),
                )
                withheld.setdefault(rows[name], BrokenRows("reactions.file", message))
            cell[:] = values
    for row, column in np.argwhere(np.isnan(reactions[:, 0])).tolist():
        message = say(
            "{file} has no row for support {name} under {case}. Export the table again, whole.",
            file=table.file,
            name=bases.names[row],
            case=str(outputs[column]),
        )
        withheld.setdefault(row, BrokenRows("reactions.file", message))
    return np.nan_to_num(reactions), withheld


def _by_role(run: Run, turned: Floats, outputs: list[Output], roles: Mapping[str, str | None]) -> dict[str, Floats]:
    columns: dict[str, dict[str, list[int]]] = defaultdict(lambda: defaultdict(list))
    for column, output in enumerate(outputs):
        columns[str(roles[output.case])][output.case].append(column)
    loads = {}
    gravity: dict[str, dict[str, Floats]] = defaultdict(dict)
    for role, cases in columns.items():
        if role in SIGNED:
            whole = {case: _heaviest(turned[:, :, own]) for case, own in cases.items()}
            gravity[role] = {case: own for case, own in whole.items() if not sums_others(run, case, whole)}
            loads[role] = np.sum(list(gravity[role].values()), axis=0)
        else:
            sizes = [np.abs(turned[:, :, own]).max(axis=2) for own in cases.values()]
            loads[role] = np.sum(sizes, axis=0) if role == "soil" else np.max(sizes, axis=0)
    unsure = {one.case for one in outputs if one.combined is None and not given_role(one.case, _given(run))}
    question_repeats(gravity.pop("dead"), [own for cases in gravity.values() for own in cases.values()], unsure)
    return loads


def _heaviest(steps: Floats) -> Floats:
    """Of a gravity case that has several rows."""
    return np.take_along_axis(steps, np.abs(steps[:, :1]).argmax(axis=2, keepdims=True), axis=2)[:, :, 0]


def _conversion(run: Run, level: Text) -> float:
    designed_to, own = run.settings.designed_to, run.code_set.name
    if designed_to is None:
        run.assume(
            say(
                "The table's earthquake is taken to be that of {codes}, at {level}. If it is not, give `designed_to`.",
                codes=own,
                level=level,
            )
        )
    name = fold(designed_to or own).casefold()
    # Read even where it is not needed: under an amendment, which has another name, it will be.
    known: dict[str, float] = dict(run.tables["from_designed_to"])
    scale = 1.0 if name == fold(own).casefold() else known.get(name, max(known.values()))
    if scale != 1:
        run.assume(
            say(
                "The table was made under {codes}, so its earthquake is multiplied by {scale:.3g} to bring it to "
                "{level}.",
                codes=designed_to,
                scale=scale,
                level=level,
            )
        )
    return scale


def _overstrength(run: Run) -> tuple[Floats, MissingData | None]:
    if run.settings.omega:
        return np.full(2, run.settings.omega), None
    systems = [getattr(run.settings.system, axis) for axis in AXES]
    if not all(systems):
        return np.ones(2), MissingData("omega", say("The overstrength factor is not known. Give `omega`, or `system`."))
    kinds = [
        "dual" if "+" in system else next(kind for kind in ("moment", "braced", "walls") if kind in system)
        for system in systems
    ]
    x, y = (run.tables["overstrength"][kind] for kind in kinds)
    run.assume(
        say("The overstrength factor is the system's: {x:g} along x and {y:g} along y. `omega` overrides it.", x=x, y=y)
    )
    return np.array([x, y], float), None
