"""A job's report: to a key's holder, or through a link that expires."""

import asyncio
import logging
import time
from datetime import datetime, timedelta
from typing import Annotated, Any, Literal

from fastapi import APIRouter, Header, HTTPException, Path, Query, Request, Response
from fastapi.concurrency import run_in_threadpool
from pydantic import BaseModel, ConfigDict, Field

import ostovar
from ostovar_gateway import downloads
from ostovar_gateway.access import Access, Caller, keyed_router, needs, record
from ostovar_gateway.problems import documented, invalid
from ostovar_store import links
from ostovar_store.archive import Archive, Form, rendering
from ostovar_store.errors import first_line
from ostovar_store.stores import Stores
from ostovar_store.tables import Job, Scope, now

log = logging.getLogger(__name__)
router, open_router = keyed_router("jobs"), APIRouter(tags=["links"])

_Encodings = Annotated[str, Header(include_in_schema=False)]
_REPORT: dict[int | str, dict[str, Any]] = {
    200: {"description": "The report.", "content": {media: {} for media in downloads.MEDIA_TYPES.values()}},
    **documented({410: "It expired, or was removed from storage.", 503: "It is still being rendered."}),
}
_NOT_DONE = documented({409: "The job is not done."})


class LinkRequest(BaseModel):
    model_config = ConfigDict(extra="forbid")

    format: str = Field("html", examples=["html"])
    lang: Literal["en", "fa"] = Field("en", examples=["fa"])
    units: Literal["kN-mm", "tonf-cm"] = Field("kN-mm", examples=["tonf-cm"])
    expires_in: int = Field(3600, ge=1, le=7 * 86400, description="In seconds; a week at most.", examples=[3600])


class LinkState(BaseModel):
    url: str = Field(examples=["https://ostovar.example.org/links/Zk3r"])
    expires_at: datetime


@router.get(
    "/{id}/report.{format}",
    response_class=Response,
    responses=_REPORT | _NOT_DONE,
    openapi_extra=needs(Scope.READ, audited=True),
)
async def get_report(
    caller: Caller,
    id: str,
    format: Annotated[str, Path(description="`json`, `html`, `pdf`, `xlsx` or `dxf`.", examples=["html"])],
    lang: Annotated[str, Query(description="`en` or `fa`.")] = "en",
    units: Annotated[str, Query(description="`kN-mm` or `tonf-cm`. JSON is always SI.")] = "kN-mm",
    accept_encoding: _Encodings = "",
) -> Response:
    """The report of a job that is done."""
    job = await run_in_threadpool(caller.find, Job, id)
    if format not in downloads.MEDIA_TYPES:
        raise HTTPException(404, _no_such_format(format))
    if lang not in ostovar.LANGUAGES:
        raise invalid("lang", f"There is no report in {lang!r}. Ask for {' or '.join(ostovar.LANGUAGES)}.")
    if units not in ostovar.UNITS:
        raise invalid("units", f"There is no report in {units!r}. Ask for {' or '.join(ostovar.UNITS)}.")
    return await _download(caller.stores, job, Form(format, lang, units), accept_encoding)


@router.post("/{id}/links", status_code=201, responses=_NOT_DONE, openapi_extra=needs(Scope.READ))
def make_link(caller: Caller, request: Request, id: str, wanted: LinkRequest | None = None) -> LinkState:
    """A link to the report that needs no key, to hand to a browser. It also ends when this key is revoked."""
    job, wanted = caller.find(Job, id), wanted or LinkRequest.model_validate({})
    if wanted.format not in downloads.MEDIA_TYPES:
        raise invalid("format", _no_such_format(wanted.format))
    _digest(job)
    life = timedelta(seconds=wanted.expires_in)
    token, link = links.make(caller.database, caller.key, job, Form(wanted.format, wanted.lang, wanted.units), life)
    base = caller.stores.settings.public_url or str(request.base_url)
    return LinkState(url=f"{base.rstrip('/')}/links/{token}", expires_at=link.expires_at)


@open_router.get(
    "/links/{token}",
    response_class=Response,
    responses=_REPORT | documented({404: "No such link.", "default": "Any other error."}),
)
async def follow_link(request: Request, token: str, accept_encoding: _Encodings = "") -> Response:
    """The report that a link was made for."""
    stores: Stores = request.app.state.stores
    if not (found := await run_in_threadpool(links.follow, stores.database, token)):
        raise HTTPException(404, "There is no such link.")
    link, job, key = found
    if link.expires_at <= now() or key.revoked_at:
        raise HTTPException(410, "This link has expired. Open the report again from where you got it.")
    request.app.state.rate_limit.admit(link.id, "This link had")
    response = await _download(stores, job, Form(link.format, link.language, link.units), accept_encoding)
    await run_in_threadpool(record, request, Access(stores, key), "follow_link", 200, str(job.id))
    return response


def _no_such_format(format: str) -> str:
    return f"This release has no {format!r} report. Ask for one of {', '.join(downloads.MEDIA_TYPES)}."


def _digest(job: Job) -> str:
    if job.report_digest is None:
        cause = f"failed, so it has no report. {job.error}" if job.error else f"is {job.status}, and has no report yet."
        raise HTTPException(409, f"The job {cause}")
    return job.report_digest


async def _download(stores: Stores, job: Job, form: Form, accept_encoding: str) -> Response:
    """It waits for the renderer without holding a thread."""
    archive, wanted = stores.archive(job.organisation_id), (_digest(job), form)
    deadline, pause = time.monotonic() + stores.settings.render_wait_seconds, 0.02
    packed = await run_in_threadpool(_rendered, archive, *wanted)
    packed = packed or await run_in_threadpool(_ask_for, stores, job, *wanted)
    while packed is None:
        if time.monotonic() > deadline:
            detail = "The report is not rendered yet. Try again; if this lasts, see the renderer's log."
            raise HTTPException(503, detail, {"Retry-After": "5"})
        await asyncio.sleep(pause := min(1.3 * pause, 0.5))
        packed = await run_in_threadpool(_rendered, archive, *wanted)
    return await run_in_threadpool(downloads.download, packed, form.format, job.revision.project.name, accept_encoding)


def _rendered(archive: Archive, digest: str, form: Form) -> bytes | None:
    packed = archive.gzipped_rendering(digest, form)
    if packed is None and (cause := archive.recent_failure(digest, form)):
        raise _not_rendered(form, cause)
    return packed


def _ask_for(stores: Stores, job: Job, digest: str, form: Form) -> bytes | None:
    """With the broker down, the gateway renders it itself."""
    archive = stores.archive(job.organisation_id)
    archive.require_master(digest)
    if stores.broker.ask_to_render(job.organisation_id, digest, form):
        return None
    master = archive.master(digest)
    try:
        made = rendering(master, form)
    except Exception as fault:
        log.exception("Report %s could not be rendered", digest)
        raise _not_rendered(form, f"{type(fault).__name__}: {first_line(fault)}") from fault
    return archive.put_report(digest, made, form)


def _not_rendered(form: Form, cause: str) -> HTTPException:
    remedy = "The check itself stands: ask for report.json, or try again in two minutes."
    return HTTPException(500, f"report.{form.format} could not be made. {cause.removesuffix('.')}. {remedy}")
