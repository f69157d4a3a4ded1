"""Keeps each entry of a project file on the members that it selected, when their sections get other names."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from ostovar.model.building import Building
from ostovar.model.selection import Selection


def reselected(typed: Any, building: Building, renamed: Mapping[str, str]) -> Any:
    """A field's value as typed. `renamed` gives the new section's name of each member and wall that has one."""
    if isinstance(typed, list | tuple):
        return [reselected(item, building, renamed) for item in typed]
    if not isinstance(typed, Mapping):
        return typed
    entry = {key: reselected(item, building, renamed) for key, item in typed.items()}
    if not entry.get("sections"):
        return entry
    selectors = {key: entry[key] for key in Selection.model_fields if entry.get(key)}
    old = _sections(building)
    chosen = _selected(Selection.model_validate(selectors), building)
    if renamed.keys().isdisjoint(_selected(Selection.model_validate({"sections": entry["sections"]}), building)):
        return entry
    within = _selected(Selection.model_validate({k: v for k, v in selectors.items() if k != "sections"}), building)
    new = old | dict(renamed)
    names = list(dict.fromkeys(new[name] for name in chosen))
    if names and [name for name in within if new[name] in names] == chosen:
        return entry | {"sections": names}
    if not chosen:
        return entry
    return {key: item for key, item in entry.items() if key not in selectors} | {"members": chosen}


def _sections(building: Building) -> dict[str, str]:
    members = building.select()
    names = (building.sections[index].name for index in building.members.section[members].tolist())
    of_areas = {building.area_name(area): area.section.name for area in building.areas if area.section}
    return of_areas | dict(zip(building.member_names(members), names, strict=True))


def _selected(selection: Selection, building: Building) -> list[str]:
    members, areas = building.select(), [area for area in building.areas if area.section]
    in_areas = np.flatnonzero(selection.among_areas(building, areas)).tolist()
    names = building.member_names(members[selection.among(building, members)])
    return names + [building.area_name(areas[index]) for index in in_areas]
