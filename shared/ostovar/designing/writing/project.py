"""A revised project's files, all in one folder."""

from collections import defaultdict
from collections.abc import Mapping
from typing import Any

from ostovar.designing.writing.e2k_text import ModelText
from ostovar.designing.writing.in_model import revised_model
from ostovar.designing.writing.on_grid import revised_grid, spots
from ostovar.designing.writing.revision import Revision
from ostovar.designing.writing.selections import reselected
from ostovar.designing.writing.yaml_edits import rewritten, written
from ostovar.model.project import Project
from ostovar.model.settings import Settings
from ostovar.readers.bundles import Bundle, named_file
from ostovar.readers.names import YAML_SUFFIXES, as_path, suffix
from ostovar.readers.project_file import project_document
from ostovar.readers.sites import as_project_fields


def project_fields(files: Bundle) -> dict[str, Any]:
    """As typed. A bare model's are its site's."""
    if suffix(files.entry) in YAML_SUFFIXES:
        return dict(project_document(files.files[files.entry], files.entry).data)
    return {"model": files.entry, **as_project_fields(files.site or {})}


def inseparable(files: Bundle, project: Project) -> list[tuple[str, ...]]:
    """Members that the files cannot give different sections: on a grid, a pair of braces or a bay's secondary beams."""
    together = defaultdict(list)
    if project.building and not project_fields(files).get("model"):
        for member, spot in spots(project.building).items():
            together[spot].append(member)
    return [tuple(members) for members in together.values() if len(members) > 1]


def revise(files: Bundle, project: Project, revision: Revision) -> Bundle:
    """`project` is what `files` hold. A bare model gains a project file, which carries its site.

    Results that ETABS exported are left behind, since they are those of the old sections.
    """
    fields = {
        key: value for key, value in (project_fields(files) | dict(revision.settings)).items() if value is not None
    }
    fields.pop("tables", None)
    stale = {files.entry, *(table.file for table in project.exports)}
    revised = {as_path(name).name: files.files[name] for name in project.inputs if name not in stale}
    if building := project.building:
        members = building.select()
        sections = (building.sections[index] for index in building.members.section[members].tolist())
        old = dict(zip(building.member_names(members), sections, strict=True))
        if "model" in fields:
            is_bare = fields["model"] == files.entry
            name = files.entry if is_bare else named_file(fields["model"].strip(), files.entry, files.files)
            model = ModelText(files.files[name], name)
            data, entries, renamed = revised_model(model, fields.get("sections", {}), building, old, revision)
            revised[as_path(name).name] = data
            fields |= {"model": as_path(name).name, "sections": entries}
            fields = {key: value for key, value in fields.items() if value != {}}
        else:
            fields, renamed = revised_grid(fields, building, {name: one.name for name, one in old.items()}, revision)
        fields |= {key: reselected(fields[key], building, renamed) for key in fields if key in Settings.model_fields}
    _point_beside(fields)
    if suffix(files.entry) in YAML_SUFFIXES:
        entry, text = as_path(files.entry).name, rewritten(files.files[files.entry], fields)
    else:
        entry, text = f"{project.id}.yaml", written(fields)
    return Bundle(files.id, entry, {entry: text} | revised)


def _point_beside(fields: dict[str, Any]) -> None:
    if isinstance(spectra := fields.get("spectra"), Mapping):
        fields["spectra"] = {name: as_path(file).name for name, file in spectra.items()}
    if isinstance(reactions := fields.get("reactions"), Mapping):
        fields["reactions"] = {**reactions, "file": as_path(reactions["file"]).name}
    elif reactions:
        fields["reactions"] = as_path(reactions).name
