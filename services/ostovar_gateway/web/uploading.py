"""Dropped files and the short form become a job, or a batch when they hold several buildings."""

import shutil
import zipfile
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Annotated, Any

import orjson
from fastapi import BackgroundTasks, Depends, Response, UploadFile
from sqlalchemy import select

import ostovar
from ostovar_gateway import batches, jobs, unpacking, uploads
from ostovar_gateway.problems import invalid
from ostovar_gateway.web import labels, places
from ostovar_gateway.web.fields import Field, Files, Filing, chosen, province_choices, set_choices
from ostovar_gateway.web.refusals import Refusal
from ostovar_gateway.web.text import digits, language_of, say
from ostovar_gateway.web.visitors import ENGINEER, SignedIn, Visitor, page_router
from ostovar_store import code_sets, submissions
from ostovar_store.tables import Project, Revision, Tags

router = page_router()

_DUAL_SYSTEMS = (
    "rc-moment-intermediate+rc-walls-intermediate",
    "rc-moment-intermediate+rc-walls-special",
    "rc-moment-special+rc-walls-special",
    "steel-moment-intermediate+rc-walls-intermediate",
    "steel-moment-intermediate+steel-braced-special",
    "steel-moment-intermediate+steel-braced-eccentric",
    "steel-moment-special+steel-braced-special",
    "steel-moment-special+steel-braced-eccentric",
)


@dataclass
class _SiteForm(Filing):
    name: Field = ""
    city: Field = ""
    A: Field = ""
    soil: Field = ""
    snow_zone: Field = ""
    system_x: Field = ""
    system_y: Field = ""
    designed_to: Field = ""

    def __post_init__(self) -> None:
        self.city, self.A, self.name = self.city.strip(), self.A.strip(), self.name.strip()
        self.system_y = self.system_y or self.system_x

    def site(self) -> dict[str, Any]:
        """In the flat form of a sites table."""
        site = {name: value for name, value in vars(self).items() if value and name != "pupils"}
        return {name: value for name, value in site.items() if name != "province" or self.city}

    def require_place(self) -> None:
        """Said now, since a check would only find the hazard missing."""
        if not self.city or self.A:
            return
        listed = {city.province for city in places.named(self.city)}
        if places.cities() and not listed:
            message = say(
                "{city} is not in the list of cities. Choose one of the suggestions, or give A.", city=self.city
            )
            raise Refusal(message, field="city")
        if len(listed) > 1 and not self.province:
            raise Refusal(
                say("Several provinces have a {city}. Choose the province.", city=self.city), field="province"
            )


@router.get("/upload", openapi_extra=ENGINEER)
def show_upload(visitor: SignedIn, project_id: str = "") -> Response:
    from ostovar.model.settings import SYSTEMS

    project, language = visitor.find(Project, project_id) if project_id else None, language_of(visitor.request)
    shown, kept = _last_site(visitor, project) if project else ({}, {})
    return visitor.page(
        "upload.html",
        project=project,
        name=project and visitor.name_of(project),
        filled=vars(_SiteForm()) | shown,
        kept=kept,
        cities=places.suggestions(language),
        provinces=province_choices(visitor),
        systems=[(name, labels.system(name)) for name in (*SYSTEMS, *_DUAL_SYSTEMS)],
        snow_zones=[(zone, digits(str(zone), language)) for zone in range(1, 7)],
        installed=[(name, name) for name in code_sets.installed()],
        sets=set_choices(visitor),
    )


@router.post("/upload", openapi_extra=ENGINEER)
def upload(
    visitor: SignedIn,
    afterwards: BackgroundTasks,
    form: Annotated[_SiteForm, Depends()],
    files: Files = None,
    codes: Field = "",
    project_id: Field = "",
) -> Response:
    if not (dropped := chosen(files)):
        raise Refusal(say("Choose at least one file: an ETABS model, a project file or a zip."), field="files")
    form.require_place()
    kept = _last_site(visitor, visitor.find(Project, project_id))[1] if project_id else {}
    site, tags = kept | form.site(), form.tags()
    with _as_zips(dropped) as zips:
        if zips and project_id:
            return revise_from_zip(visitor, afterwards, visitor.find(Project, project_id), zips, codes, site, tags)
        if zips:
            # A name and a roll are one school's.
            site.pop("name", None)
            tags.pop("pupils", None)
            own = {"codes": codes or None, "tags": _json(tags), "site": _json(site)}
            batch = batches.submit_batch(visitor, Response(), afterwards, zips, **own)
            visitor.made(batch.id)
            return visitor.go(f"/batches/{batch.id}")
    job = jobs.submit_job(
        visitor, Response(), afterwards, dropped, codes=codes or None, site=_json(site) if _is_bare(dropped) else None,
        project_id=project_id or None, tags=_json(tags),
    )  # fmt: skip
    visitor.made(job.id)
    return visitor.go(f"/projects/{job.project_id}")


def revise_from_zip(
    visitor: Visitor, afterwards: BackgroundTasks, project: Project, zips: list[UploadFile],
    codes: str = "", site: dict[str, Any] | None = None, tags: Tags | None = None,
) -> Response:  # fmt: skip
    code_set, typed_site = uploads.code_set_name(visitor, codes), _json(site or {})
    checked_site = uploads.site_fields(typed_site) if typed_site else None
    found = unpacking.unpack(zips, visitor.archive, visitor.stores.settings, checked_site)
    if len(found.uploads) + len(found.refused) > 1:
        raise Refusal(say("A revision is one building, and these files hold several."), field="files")
    if found.refused:
        raise invalid("files", found.refused[0]["error"])
    revision = replace(found.uploads[0], project_id=project.id, tags=tags or {}, source=None)
    visitor.made(submissions.add_job(visitor.database, visitor.organisation_id, revision, code_set).id)
    afterwards.add_task(visitor.stores.broker.wake_workers)
    return visitor.go(f"/projects/{project.id}")


def _json(fields: dict[str, Any]) -> str | None:
    return orjson.dumps(fields).decode() if fields else None


def _is_bare(files: list[UploadFile]) -> bool:
    """Whether it is a model with no project file or table of sites, which would speak for it."""
    held = {file.filename or "": file.file.read() for file in files}
    for file in files:
        file.file.seek(0)
    try:
        return unpacking.lacks_site(ostovar.bundle(held))
    except ostovar.InputError:
        return False


@contextmanager
def _as_zips(files: list[UploadFile]) -> Iterator[list[UploadFile]]:
    """Empty for one building's files. Loose files of several are zipped, so that they are found as a batch's are."""
    zips = [file for file in files if (file.filename or "").lower().endswith(".zip")]
    if zips and len(zips) < len(files):
        raise Refusal(say("Send zips or loose files, not both. Put the other files into the zip."), field="files")
    if zips or len(files) == 1 or len({file.filename for file in files}) < len(files):
        yield zips
        return
    with TemporaryDirectory(prefix="ostovar-upload-", ignore_cleanup_errors=True) as folder:
        with zipfile.ZipFile(path := Path(folder) / "files.zip", "w") as packed:
            for file in files:
                with packed.open(file.filename or "", "w") as entry:
                    shutil.copyfileobj(file.file, entry)
                file.file.seek(0)
        with path.open("rb") as opened:
            name = f"{files[0].filename} +{len(files) - 1}"
            yield [UploadFile(opened, filename=name)] if len(ostovar.find_projects([path])) > 1 else []


def _last_site(visitor: Visitor, project: Project) -> tuple[dict[str, str], dict[str, Any]]:
    """Of the latest revision: what the form shows, and the other fields, which a new revision keeps."""
    from ostovar.readers.sites import as_project_fields

    latest = select(Revision.input_digest).filter_by(project_id=project.id).order_by(Revision.number.desc()).limit(1)
    with visitor.database.reading() as session:
        digest = session.scalars(latest).one()
    kept = as_project_fields(visitor.archive.input(digest)["site"] or {})
    site, system = dict(kept.pop("site", {})), kept.pop("system", {})
    shown = {name: site.pop(name, None) for name in ("city", "province", "A", "soil", "snow_zone")}
    shown |= {name: kept.pop(name, None) for name in ("name", "designed_to")}
    shown |= {f"system_{axis}": system.get(axis) if isinstance(system, Mapping) else system for axis in "xy"}
    shown |= {name: project.tags[name] for name in ("province", "pupils") if name in project.tags}
    kept |= {f"site_{name}": value for name, value in site.items()}
    return {name: str(value) for name, value in shown.items() if value is not None}, kept
