"""Takes what a project file says of a member's old section, such as its bars, off the members that change."""

from collections.abc import Collection, Mapping
from copy import deepcopy
from typing import Any

from ostovar.model.building import Building
from ostovar.model.selection import Selection


def voided(
    fields: Mapping[str, Any], voids: Mapping[str, Collection[str]], building: Building, changed: Collection[str]
) -> dict[str, Any]:
    """The top-level fields that change, as they are typed."""
    found: dict[str, Any] = {}
    for path, void in voids.items():
        top, *below = path.split(".")
        whole = {top: deepcopy(found.get(top, fields.get(top)))}
        holder, key = (whole[top], below[0]) if below else (whole, top)
        if typed := isinstance(holder, dict) and holder.get(key):
            entries = typed if isinstance(typed, list) else [typed]
            left = [own for entry in entries for own in _left_of(entry, void, building, changed)]
            if left != entries:
                holder[key] = left or None
                found[top] = ({k: v for k, v in holder.items() if v is not None} if below else left) or None
    return found


def _left_of(
    entry: dict[str, Any], void: Collection[str], building: Building, changed: Collection[str]
) -> list[dict[str, Any]]:
    selectors = {key: entry[key] for key in Selection.model_fields if entry.get(key)}
    members = building.select()
    selected = building.member_names(members[Selection.model_validate(selectors).among(building, members)])
    staying = [name for name in selected if name not in changed]
    of_section = {key: value for key, value in entry.items() if key in void}
    if not of_section or len(staying) == len(selected):
        return [entry]
    span = {key: entry[key] for key in ("span",) if key in entry}
    rest = {key: value for key, value in entry.items() if key not in void}
    says_more = rest.keys() - selectors.keys() - span.keys()
    return [*([rest] if says_more else []), *([{"members": staying, **span, **of_section}] if staying else [])]
