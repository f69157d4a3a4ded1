"""A design, as it runs in the sandbox."""

import zipfile
from collections.abc import Mapping
from dataclasses import replace
from io import BytesIO
from typing import Any, NamedTuple

import ostovar
from ostovar_store.packed import Packed
from ostovar_worker import work


class Designed(NamedTuple):
    report: bytes
    headline: dict[str, Any]
    summary: dict[str, Any]
    zipped: bytes


def design(
    upload: dict[str, Any], codes: Packed, origins: Mapping[str, Packed], max_members: int, options: dict[str, Any]
) -> Designed:
    files, code_set = ostovar.Bundle(**upload), codes.open()
    origin = work.origin_of(work.load(upload, max_members), origins)
    if origin and origin != codes:
        # It tells how the building stands now, and the level of a model's own earthquake.
        files = _stating(files, origin.open().base)
    found = ostovar.design(files, code_set, options)
    revised = ostovar.Bundle(files.id, found.entry, found.files)
    project = ostovar.load(revised)
    if not project.settings.designed_to:
        # Or, sent in as a revision, it would be given the bars of its project's first set.
        project = ostovar.load(revised := _stating(revised, code_set.name))
        found = replace(found, files=revised.files, report=ostovar.check(project, code_set))
    report = found.report
    return Designed(report.render("json", "en"), work.headline(report, project), found.summary(), _zipped(found.files))


def _stating(files: "ostovar.Bundle", designed_to: str) -> "ostovar.Bundle":
    from ostovar.designing.writing import project_fields
    from ostovar.designing.writing.yaml_edits import rewritten
    from ostovar.readers.names import YAML_SUFFIXES, suffix

    stated = {"designed_to": designed_to}
    if suffix(files.entry) not in YAML_SUFFIXES:
        return replace(files, site={**(files.site or {}), **stated})
    text = rewritten(files.files[files.entry], project_fields(files) | stated)
    return replace(files, files={**files.files, files.entry: text})


def _zipped(files: Mapping[str, bytes]) -> bytes:
    with zipfile.ZipFile(content := BytesIO(), "w") as zipped:
        for name, data in files.items():
            zipped.writestr(zipfile.ZipInfo(name), data, zipfile.ZIP_DEFLATED)
    return content.getvalue()
