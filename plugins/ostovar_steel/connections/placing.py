"""Puts each type of connection on the sites that it selects, and says what is left."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ostovar.plugin import (
    NONE,
    Building,
    Connection,
    Flags,
    Floats,
    Ints,
    MaterialKind,
    MemberKind,
    MissingData,
    Reason,
    Run,
    Subjects,
    Unsupported,
)
from ostovar_steel.bracing.restraints import upright
from ostovar_steel.bracing.segments import Bracing
from ostovar_steel.connections.cases import Case, Entry
from ostovar_steel.connections.sites import Role, Sites, find_sites
from ostovar_steel.connections.systems import grades
from ostovar_steel.seismic.system import LateralSystem
from ostovar_steel.text import say

SPLICES = ("splice", "butt-splice")
_ROLES = {"gusset": Role.BRACE_END, "centre-plate": Role.CROSSING} | dict.fromkeys(SPLICES, Role.SPLICE)
_FIT = "steel.connection-fit"


@dataclass(frozen=True, eq=False)
class Placed:
    sites: Sites
    grades: NDArray[np.str_]
    entries: tuple[Entry, ...]
    chosen: Ints
    """By site, the place of its entry, or `NONE`."""
    cases: tuple[Case, ...]


def place(run: Run) -> Placed:
    building = run.building
    entries = tuple(Entry(number, one) for number, one in enumerate(run.settings.connections, start=1))
    system = run.need(LateralSystem)
    sites, chosen, selects = _choose(building, system.bracing, entries)
    graded, cases = grades(system, run.settings, sites), list[Case]()
    for index, entry in enumerate(entries):
        rows = np.flatnonzero(chosen == index)
        if reason := _astray(building, entry, selects[index], len(rows)):
            run.skip(run.rules[_FIT], [entry.connection.name], reason)
        for own in _alike(building, sites, graded, _suited(run, entry, sites, rows)):
            cases.append(Case(entry, building, sites, own, str(graded[own[0]])))
    return Placed(sites, graded, entries, chosen, tuple(cases))


def count_places(sites: Sites, rows: Flags) -> int:
    """A crossing is one place, though both its braces are checked."""
    crossing = sites.role == Role.CROSSING
    return int((rows & ~crossing).sum()) + len(np.unique(sites.point[rows & crossing]))


def _choose(building: Building, bracing: Bracing, entries: tuple[Entry, ...]) -> tuple[Sites, Ints, list[bool]]:
    """The sites, each one's entry, and whether each entry selects any."""
    sites = find_sites(building, bracing.lines, bracing.nodes)
    spliced = {
        index: _spliced(building, one.connection) for index, one in enumerate(entries) if one.connection.type in SPLICES
    }
    # A later splice replaces an earlier one at the same place; a member may have several.
    places = {(member, round(at, 3)): index for index, own in spliced.items() for member, at in zip(*own, strict=True)}
    chosen = np.concatenate((np.full(len(sites), NONE), list(places.values()))).astype(np.intp)
    if places:
        members, at = zip(*places, strict=True)
        sites = sites.with_splices(building, bracing.lines, np.array(members), np.array(at))
    selects = []
    for index, entry in enumerate(entries):
        if index in spliced:
            selects.append(len(spliced[index][0]) > 0)
        else:
            selected = _selected(building, sites, entry.connection)
            chosen[selected] = index
            selects.append(bool(selected.any()))
    return sites, chosen, selects


def _among(building: Building, connection: Connection, members: Ints) -> Flags:
    selected = connection.among(building, members)
    if connection.direction:
        level = building.members.kind[members] != MemberKind.COLUMN
        selected &= level & (building.directions(members) == "xy".index(connection.direction))
    return selected


def _spliced(building: Building, connection: Connection) -> tuple[Ints, Floats]:
    members = building.select(MemberKind.COLUMN, MemberKind.BEAM, material=MaterialKind.STEEL)
    members = members[_among(building, connection, members)]
    at, lengths = connection.at or 0.0, building.lengths[members]
    hanging = (building.members.kind[members] == MemberKind.COLUMN) & (building.axes[members, 0, 2] < 0)
    return members[at < lengths], np.where(hanging, lengths - at, at)[at < lengths]


def _selected(building: Building, sites: Sites, connection: Connection) -> Flags:
    on_column = sites.column != NONE
    words = {
        "I": sites.inward > 0, "J": sites.inward < 0, "pinned": sites.pinned, "fixed": ~sites.pinned,
        "column": on_column, "column-flange": on_column & ~sites.on_web, "column-web": sites.on_web,
        "beam": ~on_column & ~sites.supported, "support": sites.supported,
    }  # fmt: skip
    selected = (sites.role == _ROLES.get(connection.type, Role.BEAM_END)) & _among(building, connection, sites.member)
    for word in connection.ends:
        selected &= words[word]
    return np.asarray(selected & np.any([words[word] for word in connection.to] or [True], axis=0))


def _astray(building: Building, entry: Entry, selects: bool, count: int) -> Reason | None:
    own = entry.connection
    if words := own.unmatched(building):
        field = next(name for name in ("members", "sections", "storeys") if words[0] in getattr(own, name))
        message = say(
            "Connection {name} names {words}, which the building does not have.", name=own.name, words=", ".join(words)
        )
        return MissingData(entry.field(field), message)
    if count:
        return None
    if selects:
        message = say(
            "Connection {name} is used nowhere: later ones replace it everywhere. Move it down the list.", name=own.name
        )
    else:
        message = say(
            "Connection {name} is used nowhere: no steel member that it selects has a place for a {type}.",
            name=own.name, type=own.type,
        )  # fmt: skip
    return MissingData(entry.field("members"), message)


def _suited(run: Run, entry: Entry, sites: Sites, rows: Ints) -> Ints:
    """The others are recorded, and not checked further. A gusset may stand at either kind of end."""
    own, building, rule = entry.connection, run.building, run.rules[_FIT]
    if own.type in _ROLES or not len(rows):
        return rows
    rigid = own.type == "flange-plates"
    misfit, turned = sites.pinned[rows] == rigid, upright(building)[sites.member[rows]] == 0
    if len(wrong := rows[misfit]):
        if rigid:
            remark = say(
                "Connection {name} is rigid, but this end is pinned in the model. "
                "Narrow it with `ends: fixed`, or mend the model.",
                name=own.name,
            )
        else:
            remark = say(
                "Connection {name} carries no moment, but this end is fixed in the model. "
                "Narrow it with `ends: pinned`, or mend the model.",
                name=own.name,
            )
        subjects = Subjects(
            building.member_names(sites.member[wrong]), None, sites.at[wrong, None], None, [remark] * len(wrong)
        )
        findings = run.check(rule, subjects, rigid=rigid, fixed=~sites.pinned[wrong, None])
        entry.tally.add(findings, list(wrong[:, None]), strength=False)
    else:
        run.check(rule, [own.name], rigid=rigid, fixed=rigid)
    if len(lying := rows[turned & ~misfit]):
        reason = Unsupported(say("This beam lies on its side. Connections are checked with the web upright."))
        run.skip(rule, building.member_names(sites.member[lying]), reason)
        entry.tally.unanswered.update(lying.tolist())
    return np.asarray(rows[~misfit & ~turned])


def _alike(building: Building, sites: Sites, graded: NDArray[np.str_], rows: Ints) -> Iterator[Ints]:
    """These sites in groups, each of which makes a case."""
    if not len(rows):
        return
    section = np.append(building.members.section, NONE)
    keys = [section[own[rows]] for own in (sites.member, sites.column, sites.beam)]
    keys += [own[rows] for own in (sites.on_web, sites.skew, sites.supported)]
    keys += [building.members.kind[sites.member[rows]], np.unique(graded[rows], return_inverse=True)[1]]
    group = np.unique(np.column_stack(keys), axis=0, return_inverse=True)[1].ravel()
    for number in range(group.max() + 1):
        yield rows[group == number]
