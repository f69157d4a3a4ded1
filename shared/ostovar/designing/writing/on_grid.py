"""New sections for a building on a grid: entries under `sections`, and rules after the project's own."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from ostovar.designing.writing.revision import NewSection, Revision, free_name, millimetres
from ostovar.model.building import Building, MemberKind

_KEPT = ("material", "rebar", "cover")
_TARGETS = {MemberKind.COLUMN: "columns", MemberKind.BEAM: "beams", MemberKind.BRACE: "braces"}

Spot = tuple[str, str, str]
"""What a rule selects, where, and on which storey."""


def spots(building: Building) -> dict[str, Spot]:
    """By member. A pair of braces share theirs, and so do the secondary beams of a bay."""
    own, members, found = building.members, building.select(), {}
    for member, name in zip(members.tolist(), building.member_names(members), strict=True):
        place, _, mark = own.labels[member].partition(":")
        target = {"": _TARGETS[MemberKind(own.kind[member])], "mid": "mid_beams"}.get(mark, "secondary_beams")
        place = "-".join(sorted(place.split(">"))) if target == "braces" else place
        found[name] = (target, place, building.storeys[own.storey[member]].name)
    return found


def with_old_materials(new: NewSection, old_entry: object) -> dict[str, Any]:
    kept = {key: old_entry[key] for key in _KEPT if key in old_entry} if isinstance(old_entry, Mapping) else {}
    return new.fields | kept


def revised_grid(
    fields: Mapping[str, Any], building: Building, old_names: Mapping[str, str], revision: Revision
) -> tuple[dict[str, Any], dict[str, str]]:
    """The project's fields, and the new section's name of each member and wall that changes."""
    entries, at = dict(fields.get("sections") or {}), spots(building)
    named: dict[tuple[str, str], str] = {}
    renamed: dict[str, str] = {}
    for member, new in revision.sections.items():
        entry = with_old_materials(new, entries.get(old_names[member]))
        key = (new.name, repr(entry))
        if key not in named:
            named[key] = _entered(new.name, entry, entries, old_names.values())
        renamed[member] = named[key]
    sections: dict[Spot, str | None] = {}
    for member, spot in at.items():
        if sections.setdefault(spot, renamed.get(member)) != renamed.get(member):
            raise ValueError(f"{member} must have the section of the other {spot[0]} at {spot[1]}.")
    thicknesses: dict[Spot, str | None] = {}
    for area in building.areas:
        if thickness := revision.walls.get(name := building.area_name(area)):
            place = re.sub(r":wall\d*$", "", area.label)
            thicknesses["along", place, building.storeys[area.storey].name] = f"{millimetres(thickness)} mm"
            renamed[name] = f"wall {thickness * 1e3:g} mm"
    revised = dict(fields) | ({"sections": entries} if entries else {})
    for field, rules in (("members", _rules(sections, "section")), ("walls", _rules(thicknesses, "thickness"))):
        if added := list(rules):
            revised[field] = [*(fields[field] if isinstance(fields[field], list) else [fields[field]]), *added]
    return revised, renamed


def _entered(wanted: str, entry: dict[str, Any], entries: dict[str, Any], in_use: Iterable[str]) -> str:
    """The name under which `entries` now hold it."""
    short: Any = entry["shape"] if len(entry) == 1 else entry
    if entries.get(wanted, wanted if wanted in in_use else None) in (entry, short):
        return wanted
    name = free_name(wanted, {*entries, *in_use})
    entries[name] = short
    return name


def _rules(values: Mapping[Spot, str | None], field: str) -> Iterator[dict[str, Any]]:
    """Storeys that take a value at the same places share a rule."""
    places: dict[tuple[str, str, str], list[str]] = defaultdict(list)
    for (target, place, storey), value in values.items():
        if value:
            places[target, value, storey].append(place)
    storeys: dict[tuple[str, str, tuple[str, ...]], list[str]] = defaultdict(list)
    for (target, value, storey), where in places.items():
        storeys[target, value, tuple(where)].append(storey)
    for (target, value, listed), names in storeys.items():
        yield {target: list(listed), "storeys": names, field: value}
