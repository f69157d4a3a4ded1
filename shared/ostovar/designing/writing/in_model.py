"""New sections for an ETABS model: in its own text, and in the project file where the model cannot hold them."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from ostovar.designing.writing.e2k_sections import Records, section_records, wall_records
from ostovar.designing.writing.e2k_text import ModelText
from ostovar.designing.writing.on_grid import with_old_materials
from ostovar.designing.writing.revision import NewSection, Revision, free_name, millimetres
from ostovar.model.building import Building
from ostovar.model.sections import Section
from ostovar.readers.e2k.frame_sections import loose_name
from ostovar.readers.grid.entries import REINFORCEMENT

_FRAME_WORDS = ("FRAMESECTION", "AUTOSECTION", "NONPRISMATICSECTION", "BUILTUPISECTION")


class RevisedModel(NamedTuple):
    data: bytes
    entries: dict[str, Any]
    """The project file's `sections`."""
    renamed: dict[str, str]


def revised_model(
    model: ModelText, entries: Mapping[str, Any], building: Building, old: Mapping[str, Section], revision: Revision
) -> RevisedModel:
    typed, entries = {loose_name(name): name for name in entries}, dict(entries)
    taken = {name for word in _FRAME_WORDS for name in model.source.definitions(word)}
    worked_out: dict[tuple[NewSection, str], str] = {}
    names: dict[tuple[str, Records], str] = {}
    assigned: dict[str, str] = {}
    renamed: dict[str, str] = {}
    given = dict(entries)
    for member, new in revision.sections.items():
        section = old[member]
        old_entry = given.get(typed.get(loose_name(section.name), ""))
        # What the project file gave a member of its own, or a material of its own, stays there.
        if section.name == member or (isinstance(old_entry, Mapping) and "material" in old_entry):
            entries[typed.get(loose_name(member), member)] = _beside_a_model(with_old_materials(new, old_entry))
            renamed[member] = member
            continue
        if (new, section.name) not in worked_out:
            records = section_records(model, new, section)
            if (new.name, records) not in names:
                names[new.name, records] = name = free_name(new.name, taken)
                taken.add(name)
                model.define("FRAMESECTION", name, records.frame)
                model.define("CONCRETESECTION", name, records.concrete)
                entries |= {name: new.entry} if records.is_general else {}
            worked_out[new, section.name] = names[new.name, records]
        assigned[member] = worked_out[new, section.name]
    for word in ("LINEASSIGN", "STEELDATA", "CONCRETEDATA"):
        model.assign(word, assigned)
    in_use = {loose_name(section.name) for member, section in old.items() if member not in assigned}
    for name in {loose_name(old[member].name) for member in assigned} - in_use:
        entries.pop(typed.get(name, ""), None)
    walls = _walls(model, building, revision.walls)
    return RevisedModel(model.to_bytes(), entries, renamed | assigned | walls)


def _beside_a_model(entry: dict[str, Any]) -> dict[str, Any]:
    """There, reinforcement is given with its material and its bars, or not at all."""
    whole = "material" in entry and ("bars" in entry or "top" in entry)
    return {key: value for key, value in entry.items() if whole or key not in REINFORCEMENT}


def _walls(model: ModelText, building: Building, thicknesses: Mapping[str, float]) -> dict[str, str]:
    taken, names, assigned = set(model.source.definitions("SHELLPROP")), dict[tuple[str, float], str](), {}
    for area in building.areas:
        if area.section and (thickness := thicknesses.get(wall := building.area_name(area))):
            if (area.section.name, thickness) not in names:
                names[area.section.name, thickness] = name = free_name(f"W{millimetres(thickness)}", taken)
                taken.add(name)
                model.define("SHELLPROP", name, wall_records(model, area.section.name, thickness))
            assigned[wall] = names[area.section.name, thickness]
    model.assign("AREAASSIGN", assigned)
    return assigned
