"""What the project gives of its steelwork beyond the model, as tables for the drawings and the quantities."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from ostovar.plugin import NONE, Cell, Column, Joists, MaterialKind, Run, Schedule, hook
from ostovar_steel.connections.placing import Placed, count_places
from ostovar_steel.mabhas10_1401.edition import EDITION as LRFD
from ostovar_steel.mabhas10_asd.edition import EDITION as ASD
from ostovar_steel.text import say

_CONNECTION, _NAME, _SECTION = Column("name", say("Connection")), Column("name", say("Name")), say("Section")
_SIZES = (
    _CONNECTION,
    Column("field", say("Field in the project file")),
    Column("size", say("Its size"), "mm"),
    Column("value", say("Or its number or word")),
)
_PLACES = (
    _CONNECTION,
    Column("count", say("Places that are alike")),
    Column("member", say("The member at one of them")),
    Column("column", say("The column that it meets")),
    Column("beam", say("The beam that it meets")),
    Column("on_web", say("1 on the column's web")),
)
_FITTINGS = (
    Column("section", _SECTION),
    Column("battens_spacing", say("Spacing of battens"), "mm"),
    Column("battens_height", say("Height of a batten"), "mm"),
    Column("battens_length", say("Length of a batten"), "mm"),
    Column("battens_thickness", say("Thickness of a batten"), "mm"),
    Column("battens_weld", say("Weld of a batten"), "mm"),
    Column("stitches", say("Spacing of stitches"), "mm"),
    Column("cover_length", say("Length of cover plates"), "mm"),
    Column("cover_weld", say("Weld of cover plates"), "mm"),
    Column("members", say("Members")),
)
_JOISTS = (
    _NAME,
    Column("section", _SECTION),
    Column("span", say("Span"), "mm"),
    Column("spacing", say("Spacing of the joists"), "mm"),
    Column("slab", say("Thickness of the slab"), "mm"),
    Column("mesh", say("Mesh of the slab")),
    Column("mesh_depth", say("Depth of the mesh"), "mm"),
)
_STRINGERS = (
    _NAME,
    Column("section", _SECTION),
    Column("count", say("Number of stringers")),
    Column("width", say("Width of the flight"), "mm"),
    Column("length", say("Length of each landing and flight in plan"), "mm"),
)
_NOT_SIZES = {"name", "members", "sections", "storeys", "direction", "ends", "to", "steel", "reinforcement"}


@hook.checks(LRFD, ASD)
def list_steelwork(run: Run) -> None:
    floors = run.settings.steel_floors
    run.schedule(Schedule("steel.joists", say("Steel joists"), _JOISTS, [_joists(one) for one in floors.joists]))
    parts = [
        (one.name, one.section, one.count, one.width, part.length) for one in floors.stringers for part in one.parts
    ]
    run.schedule(Schedule("steel.stringers", say("Stair stringers"), _STRINGERS, parts))
    if run.project.building and run.settings.steel_members:
        run.schedule(Schedule("steel.fittings", say("Battens, stitches and cover plates"), _FITTINGS, _fittings(run)))


def record_connections(run: Run, placed: Placed) -> None:
    sizes = [
        (entry.connection.name, *field)
        for entry in placed.entries
        for field in _fields(entry.connection.model_dump(exclude=_NOT_SIZES, exclude_none=True))
    ]
    run.schedule(Schedule("steel.connection-sizes", say("Sizes of the steel connections"), _SIZES, sizes))
    sites, rows = placed.sites, list[list[Cell]]()
    for case in placed.cases:
        first, own = case.rows[0], np.zeros(len(sites), bool)
        own[case.rows] = True
        meeting = np.array([sites.member[first], sites.column[first], sites.beam[first]])
        names = [
            None if at == NONE else name for at, name in zip(meeting, run.building.member_names(meeting), strict=True)
        ]
        rows.append([case.entry.connection.name, count_places(sites, own), *names, int(sites.on_web[first])])
    run.schedule(Schedule("steel.connection-places", say("Places of the steel connections"), _PLACES, rows))


def _fields(given: Mapping[str, Any], path: str = "") -> Iterator[tuple[Cell, Cell, Cell]]:
    for name, value in given.items():
        if isinstance(value, Mapping):
            yield from _fields(value, f"{path}{name}.")
        elif value is not False:
            yield (path + name, value, None) if isinstance(value, float) else (path + name, None, value)


def _joists(one: Joists) -> tuple[Cell, ...]:
    mesh = (str(one.mesh.bars), one.mesh.depth) if one.mesh else (None, None)
    return one.name, one.section, one.span, one.spacing, one.slab, *mesh


def _fittings(run: Run) -> list[tuple[Cell, ...]]:
    """Of two entries that give one member the same field, the later holds."""
    building, given = run.building, defaultdict[int, dict[str, tuple[float | None, ...]]](dict)
    steel = building.select(material=MaterialKind.STEEL)
    for entry in run.settings.steel_members:
        own: dict[str, tuple[float | None, ...]] = {}
        if battens := entry.battens:
            own["joined"] = battens.spacing, battens.height, battens.length, battens.thickness, battens.weld, None
        elif entry.stitches:
            own["joined"] = None, None, None, None, None, entry.stitches
        if plates := entry.cover_plates:
            own["plated"] = plates.length, plates.weld
        for member in steel[entry.among(building, steel)].tolist() if own else ():
            given[member] |= own
    members, alike = np.array(sorted(given), np.intp), defaultdict[tuple[Cell, ...], list[str]](list)
    for member, name in zip(members.tolist(), building.member_names(members), strict=True):
        section, own = building.sections[building.members.section[member]].name, given[member]
        alike[section, *own.get("joined", (None,) * 6), *own.get("plated", (None, None))].append(name)
    return [(*sizes, ", ".join(names)) for sizes, names in alike.items()]
