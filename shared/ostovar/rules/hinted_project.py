"""A project as it would be with other sections, for a supposition."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from functools import reduce
from typing import Any, TypeVar

import numpy as np

from ostovar.model.building import Building
from ostovar.model.fields import Record
from ostovar.model.project import Project
from ostovar.model.selection import Selection
from ostovar.rules.offers import Candidate, Sizing

_Record = TypeVar("_Record", bound=Record)


def with_sections(project: Project, sizing: Sizing, chosen: Mapping[int, Candidate]) -> Project:
    """A new section keeps the old one's name, by which the project's entries select it."""
    building = project.building
    assert building is not None, "a member has failed"
    sections, of_member, made = list(building.sections), building.members.section.copy(), dict[object, int]()
    for member, candidate in chosen.items():
        if (key := (int(of_member[member]), candidate)) not in made:
            old, made[key] = sections[key[0]], len(sections)
            sections.append(replace(sizing.section(old, candidate), name=old.name))
        of_member[member] = made[key]
    settings = project.settings
    for path, void in sizing.voids.items():
        entries: Any = reduce(getattr, path.split("."), settings)
        if entries:
            left = tuple(own for one in entries for own in _voided(one, void, building, chosen.keys()))
            settings = _with(settings, path.split("."), left)
    changed = replace(building, sections=tuple(sections), members=replace(building.members, section=of_member))
    return replace(project, building=changed, settings=settings)


def _voided(entry: Selection, void: Collection[str], building: Building, changed: Collection[int]) -> list[Selection]:
    """What it says of the old section goes on holding for the members that keep that."""
    members = np.setdiff1d(building.select(), list(changed))
    staying = tuple(building.member_names(members[entry.among(building, members)]))
    rest = type(entry).model_construct(
        **{name: getattr(entry, name) for name in entry.model_fields_set.difference(void)}
    )
    return [rest, *([entry.model_copy(update={"members": staying})] if staying else [])]


def _with(own: _Record, path: Sequence[str], value: object) -> _Record:
    return own.model_copy(update={path[0]: _with(getattr(own, path[0]), path[1:], value) if path[1:] else value})
