"""Reads one project."""

import hashlib
from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from itertools import islice
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ostovar.errors import InputError
from ostovar.files import decode
from ostovar.model.fields import unknown_key
from ostovar.model.notes import Notice, Question
from ostovar.model.settings import Settings
from ostovar.model.steel_members import with_overrides
from ostovar.readers.attachments import Attachments
from ostovar.readers.bundles import EXPORT_ADVICE, Bundle, named_file, project_id
from ostovar.readers.finding import find_projects
from ostovar.readers.names import DATABASE_SUFFIX, YAML_SUFFIXES, safe_id, suffix
from ostovar.readers.project_file import BUILDING_KEYS, DEFINITION_KEYS, PROJECT_KEYS, project_document
from ostovar.readers.sites import site_settings, sites_of
from ostovar.readers.stored import DiskFile, MemoryFile
from ostovar.readers.validation import validated
from ostovar.readers.yaml_text import Document
from ostovar.text import say

# Whatever holds a building imports NumPy, which a process that only finds or posts projects does without.
if TYPE_CHECKING:
    from ostovar.model.building import Building
    from ostovar.model.project import Project
    from ostovar.model.sections import Section
    from ostovar.model.shapes import Shape


def load(
    source: str | PathLike[str] | Bundle, site: Mapping[str, Any] | str | PathLike[str] | None = None
) -> "Project":
    """A project file, a bare model, or a folder or zip with just one of them. `site` is as for `--site`."""
    from ostovar.model.project import Project

    files = _bundle(source, site)
    if files.entry not in files.files:
        raise InputError("it is not among the project's files.", files.entry)
    if suffix(files.entry) in YAML_SUFFIXES:
        settings, building, model = _read_project_file(files)
        notices = _unused(files)
    else:
        settings, notices = site_settings(files.site or {})
        building, model = _read_model(files, files.entry), files.entry
    attached = Attachments(files, settings, model)
    building = attached.with_spectra(building)
    if building and settings.steel_members:
        building = with_overrides(building, settings.steel_members)
    exports, reactions = attached.exports(building), attached.reactions(building)
    read = (files.entry, model, *attached.read)
    inputs = {name: hashlib.sha256(files.files[name]).hexdigest() for name in read if name}
    own_id = safe_id(files.id)
    notices, questions = (*notices, *attached.notices), _questions(files, settings, building, model)
    listing = {files.entry: decode(files.files[files.entry])} if files.entry != model else {}
    name = settings.name or own_id
    return Project(own_id, name, settings, building, inputs, notices, exports, reactions, questions, listing)


def _questions(
    files: Bundle, settings: Settings, building: "Building | None", model: str | None
) -> tuple[Question, ...]:
    from ostovar.readers.plausibility import odd_values

    if not (odd := dict.fromkeys(odd_values(settings, building))):
        return ()
    is_project = suffix(files.entry) in YAML_SUFFIXES
    document = project_document(files.files[files.entry], files.entry) if is_project else Document({}, files.entry)
    questions = []
    for path, message in odd:
        place = document.error("", *path)
        is_typed = not model or tuple(map(str, path)) in document.lines
        file, line = (files.entry, place.line) if is_typed else (model, None)
        questions.append(Question(place.field or "", message, file, line))
    return tuple(questions)


def _bundle(source: str | PathLike[str] | Bundle, site: Mapping[str, Any] | str | PathLike[str] | None) -> Bundle:
    site_path = Path(site) if isinstance(site, str | PathLike) else None
    if isinstance(source, Bundle):
        files = source
    else:
        files, *others = (found.read() for found in islice(find_projects([Path(source)], site_path), 2))
        if others:
            raise InputError("it holds several projects. Name one of them.", str(source))
        if site_path and files.site:
            return files
    fields = sites_of([MemoryFile(files.entry, b"")], DiskFile.at(site_path))[0] if site_path else site
    if isinstance(fields, InputError):
        raise fields
    if not isinstance(fields, Mapping) or not fields:
        return files
    renamed = fields.get("id") and suffix(files.entry) not in YAML_SUFFIXES
    return replace(files, id=project_id(fields["id"], files.entry) if renamed else files.id, site=fields)


def _read_model(files: Bundle, name: str, sections: "Mapping[str, Section | Shape] | None" = None) -> "Building":
    from ostovar.readers.e2k import read_e2k

    if suffix(name) == DATABASE_SUFFIX:
        raise InputError(EXPORT_ADVICE, name)
    return read_e2k(files.files[name], name, sections)


def _read_project_file(files: Bundle) -> tuple[Settings, "Building | None", str | None]:
    document = project_document(files.files[files.entry], files.entry)
    _require_known_keys(document)
    fields = {key: value for key, value in document.data.items() if value is not None}
    described = [key for key in BUILDING_KEYS if key in fields]
    own_keys = (*described, "storeys") if described else ()
    if "model" in fields:
        for key in (key for key in (*BUILDING_KEYS, "storeys") if key in fields and key not in DEFINITION_KEYS):
            raise document.error("the building comes from 'model', so it cannot be described here too.", key)
    settings = validated(Settings, document, {key: fields[key] for key in fields if key not in (*own_keys, "model")})
    if "model" in fields:
        model = _model_name(document, files)
        if not described:
            return settings, _read_model(files, model), model
        from ostovar.readers.grid.redefined import redefined_model

        definitions = {key: fields[key] for key in described}
        return settings, redefined_model(document, definitions, partial(_read_model, files, model)), model
    if described:
        from ostovar.readers.grid.building import grid_building

        return settings, grid_building(document, {key: fields[key] for key in own_keys if key in fields}), None
    if not (settings.storeys or settings.reactions or settings.base_plates):
        advice = "Add 'model: <file>.e2k', a grid or storeys; or give this file as --site beside a model."
        raise InputError(f"it has nothing to check. {advice}", files.entry)
    return settings, None, None


def _require_known_keys(document: Document) -> None:
    if "extends" in document.data:
        raise InputError("it is a code set, not a project. Give it as --codes.", document.file)
    for key in document.data:
        if key in ("city", "province", "A", "soil"):
            raise document.error(f"it belongs under site: write 'site: {{{key}: ...}}'.", key)
        if key not in PROJECT_KEYS:
            raise document.error(str(unknown_key(key, PROJECT_KEYS)), key)


def _model_name(document: Document, files: Bundle) -> str:
    reference = document.data["model"]
    if not isinstance(reference, str):
        raise document.error("it needs the name of one .e2k or .$et file.", "model")
    try:
        return named_file(reference.strip(), files.entry, files.files)
    except ValueError as error:
        raise document.error(str(error), "model") from None


def _unused(files: Bundle) -> tuple[Notice, ...]:
    notices = []
    if files.site:
        warning = say("The site given beside the project was not used: a project file states its own.")
        notices.append(Notice("site-not-used", warning, files.entry))
    return tuple(notices)
