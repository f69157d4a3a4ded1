"""The `designs` routes: from a failing building to one that passes."""

import gzip
from typing import Annotated, Any
from uuid import UUID

from fastapi import BackgroundTasks, File, Form, HTTPException, Response, UploadFile
from pydantic import TypeAdapter
from sqlalchemy import select
from sqlalchemy.orm import defer

import ostovar
from ostovar_gateway import downloads, uploads
from ostovar_gateway.access import Access, Caller, keyed_router, needs
from ostovar_gateway.fields import CodesField, IdempotencyKey, Language
from ostovar_gateway.paging import Page, Paging, each
from ostovar_gateway.problems import documented, invalid
from ostovar_store import designs
from ostovar_store.states import DesignState, JobState
from ostovar_store.submissions import Upload
from ostovar_store.tables import Job, Kind, Project, Revision, Scope, Status

router = keyed_router("designs")

_OPTIONS = TypeAdapter(dict[str, Any])
_EXAMPLE = '{"mode": "fewest-changes", "limits": [{"kind": "beams", "max_depth": "60 cm"}]}'
_ZIP = "application/zip"


def _download(what: str, media: str) -> dict[str, Any]:
    refusals = documented({409: "The design is not done.", 410: "It was removed from storage."})
    responses = {200: {"description": what, "content": {media: {}}}, **refusals}
    return {"response_class": Response, "responses": responses, "openapi_extra": needs(Scope.READ, audited=True)}


@router.post("", status_code=202, openapi_extra=needs(Scope.SUBMIT), responses=documented({413: "Too large."}))
def start_design(
    caller: Caller,
    response: Response,
    afterwards: BackgroundTasks,
    files: Annotated[list[UploadFile] | None, File(description="One project's files. They join no stock.")] = None,
    site: Annotated[str | None, Form(description="With a bare model, as for a job.", examples=[""])] = None,
    project_id: Annotated[str | None, Form(description="In place of `files`.", examples=[""])] = None,
    revision: Annotated[int | None, Form(ge=1, le=10**9, description="Of that project. Default: its latest.")] = None,
    codes: CodesField = None,
    options: Annotated[
        str | None, Form(description="Fields of the project file's `design`, as JSON.", examples=[_EXAMPLE])
    ] = None,
    idempotency_key: IdempotencyKey = None,
) -> DesignState:
    """Queue a design. It changes no project's result. Its id is a job's too, for its report and to cancel it."""
    if bool(files) == bool(project_id):
        raise invalid("files", "Send either a project's `files`, or the `project_id` of one that is here.")
    code_set, wanted = uploads.code_set_name(caller, codes), _options(options)
    source: Revision | Upload | None
    if files:
        caller.archive.put_input(bundle := uploads.bundle(files, site))
        source = Upload(bundle.id, bundle.digest)
    elif site:
        raise invalid("site", "A stored revision has its site already. To change it, submit a new revision.")
    elif not (source := designs.revision_of(caller.database, caller.find(Project, project_id or ""), revision)):
        raise invalid("revision", f"The project has no revision {revision}.")
    once = uploads.once(idempotency_key, "design", project_id or source.input_digest, revision, codes, wanted)
    job = designs.start(caller.database, caller.organisation_id, source, code_set, wanted, once)
    afterwards.add_task(caller.stores.broker.wake_workers)
    response.headers["Location"] = f"{router.prefix}/{job.id}"
    return DesignState.of(job)


def _options(typed: str | None) -> dict[str, Any]:
    options = uploads.json_field("options", typed, _OPTIONS, _EXAMPLE) if typed else {}
    try:
        designs.require_usable(options)
    except ostovar.InputError as error:
        raise invalid("options", str(error)) from error
    return options


@router.get("", openapi_extra=needs(Scope.READ))
def list_designs(
    caller: Caller, paging: Paging, project_id: UUID | None = None, status: Status | None = None
) -> Page[JobState]:
    """The organisation's designs, newest first, without their tables."""
    rows = caller.rows(Job).filter_by(kind=Kind.DESIGN, **({"status": status} if status else {}))
    if project_id:
        rows = rows.where(Job.revision_id.in_(select(Revision.id).filter_by(project_id=project_id)))
    return paging.page(caller.database, Job, rows.options(defer(Job.summary)), each(JobState.of))


@router.get("/{id}", openapi_extra=needs(Scope.READ))
def get_design(caller: Caller, id: str) -> DesignState:
    """Its status and, once it is done, the table of changes with the quantities before and after."""
    return DesignState.of(_find(caller, id))


@router.get("/{id}/changes.html", **_download("The page.", downloads.MEDIA_TYPES["html"]))
def get_design_changes(caller: Caller, id: str, lang: Language = "en") -> Response:
    """The table of changes, as a page."""
    job = _done(caller, id)
    page = gzip.compress(ostovar.Design.page(job.summary or {}, lang), 1)
    return downloads.download(page, "html", job.revision.project.name, "")


@router.get("/{id}/files.zip", **_download("The zip.", _ZIP))
def get_design_files(caller: Caller, id: str) -> Response:
    """The revised project. To make it the project's own, submit its files as a new revision."""
    job = _done(caller, id)
    headers = {"Content-Disposition": downloads.disposition(job.revision.project.name, "zip")}
    return Response(caller.archive.design_files(job.report_digest or ""), headers=headers, media_type=_ZIP)


def _find(caller: Access, id: str) -> Job:
    job = caller.find(Job, id)
    if job.kind != Kind.DESIGN:
        raise HTTPException(404, "This job is no design.")
    return job


def _done(caller: Access, id: str) -> Job:
    job = _find(caller, id)
    if job.status != Status.DONE:
        raise HTTPException(409, f"The design is {job.status}, and has no result. {job.error or ''}".strip())
    return job
