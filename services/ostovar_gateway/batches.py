"""The `batches` routes: many buildings from one zip."""

import gzip
from dataclasses import replace
from typing import Annotated, Literal

from fastapi import BackgroundTasks, File, Form, Response, UploadFile
from pydantic import BaseModel, ConfigDict, TypeAdapter

from ostovar.report.batch import index_page, summary_workbook
from ostovar_gateway import downloads, unpacking, uploads
from ostovar_gateway.access import Caller, keyed_router, needs
from ostovar_gateway.fields import CodesField, IdempotencyKey, TagsField, TagValues, Words
from ostovar_gateway.paging import Page, Paging
from ostovar_gateway.problems import documented, invalid
from ostovar_gateway.summary import entries_of
from ostovar_store import batches, jobs, submissions
from ostovar_store.states import BatchState
from ostovar_store.submissions import Upload
from ostovar_store.tables import Batch, Job, Scope, Tags

router = keyed_router("batches")


class _Particulars(BaseModel):
    model_config = ConfigDict(extra="forbid")

    reference: Words | None = None
    tags: TagValues = {}


_PARTICULARS = TypeAdapter(dict[str, _Particulars])
_EXAMPLE = '{"mashhad/school-12.e2k": {"reference": "KHR-1405-0172", "tags": {"pupils": 420}}}'


@router.post("", status_code=202, openapi_extra=needs(Scope.SUBMIT), responses=documented({413: "Too large."}))
def submit_batch(
    caller: Caller,
    response: Response,
    afterwards: BackgroundTasks,
    files: Annotated[list[UploadFile], File(description="A zip of projects. Bare models take sites from `sites.csv`.")],
    codes: CodesField = None,
    tags: TagsField = None,
    projects: Annotated[
        str | None,
        Form(description="Each project's own reference and tags, by its path in the zip.", examples=[_EXAMPLE]),
    ] = None,
    idempotency_key: IdempotencyKey = None,
    site: Annotated[
        str | None, Form(description="Project fields, as JSON, for bare models that the zip gives none.", examples=[""])
    ] = None,
) -> BatchState:
    """Queue every project in a zip, as `ostovar check` finds them. One that cannot be read stops no other."""
    code_set, common = uploads.code_set_name(caller, codes), uploads.tags(tags)
    own = uploads.json_field("projects", projects, _PARTICULARS, _EXAMPLE) if projects else {}
    hashes = unpacking.fingerprint(files) if idempotency_key else []
    once = uploads.once(
        idempotency_key, "batch", hashes, uploads.as_typed(codes), common, projects, *filter(None, [site])
    )
    if once and (earlier := once.made_already(caller.database, caller.organisation_id)):
        response.headers["Location"] = f"{router.prefix}/{earlier}"
        return batches.state(caller.database, earlier)
    found = unpacking.unpack(files, caller.archive, caller.stores.settings, uploads.site_fields(site) if site else None)
    name = (files[0].filename or "batch.zip")[:200]
    batch = Batch(organisation_id=caller.organisation_id, name=name, code_set=code_set, refused=found.refused)
    batch = submissions.add_batch(caller.database, batch, _described(found, common, own), once)
    batches.close_finished(caller.database, batch.id)
    afterwards.add_task(caller.stores.broker.wake_workers, len(found.uploads))
    response.headers["Location"] = f"{router.prefix}/{batch.id}"
    return batches.state(caller.database, batch.id)


def _described(found: unpacking.Unpacked, common: Tags, own: dict[str, _Particulars]) -> list[Upload]:
    sources = {upload.source for upload in found.uploads} | {refusal["source"] for refusal in found.refused}
    if unknown := sorted(own.keys() - sources):
        raise invalid("projects", f"No project lies at {unknown[0]!r} in the zip. Give its project file or model.")
    references = [one.reference for one in own.values() if one.reference]
    if len(set(references)) < len(references):
        raise invalid("projects", "Two projects have one reference. Give each its own.")
    particulars = (own.get(upload.source or "", _Particulars()) for upload in found.uploads)
    pairs = zip(found.uploads, particulars, strict=True)
    return [replace(upload, reference=one.reference, tags=common | one.tags) for upload, one in pairs]


@router.get("", openapi_extra=needs(Scope.READ))
def list_batches(caller: Caller, paging: Paging, finished: bool | None = None) -> Page[BatchState]:
    """The organisation's batches, newest first."""
    rows = caller.rows(Batch)
    if finished is not None:
        rows = rows.where(Batch.finished_at.is_not(None) if finished else Batch.finished_at.is_(None))
    return paging.page(caller.database, Batch, rows, batches.states)


@router.get("/{id}", openapi_extra=needs(Scope.READ))
def get_batch(caller: Caller, id: str) -> BatchState:
    """Its progress. `GET /api/v1/jobs?batch_id=` lists its jobs."""
    return batches.state(caller.database, caller.find(Batch, id).id)


@router.get(
    "/{id}/summary.xlsx",
    response_class=Response,
    responses={200: {"description": "The workbook.", "content": {downloads.WORKBOOK: {}}}},
    openapi_extra=needs(Scope.READ, audited=True),
)
def get_summary(caller: Caller, id: str, lang: Literal["en", "fa"] = "en") -> Response:
    """A row for each building, and one for each rule that fails, as the batch stands now."""
    batch = caller.find(Batch, id)
    workbook = summary_workbook(entries_of(batch, batches.jobs_of(caller.database, batch.id)), lang, of_jobs=True)
    headers = {"Content-Disposition": downloads.disposition(batch.name.removesuffix(".zip"), "xlsx")}
    return Response(workbook, headers=headers, media_type=downloads.WORKBOOK)


@router.get(
    "/{id}/index.html",
    response_class=Response,
    responses={200: {"description": "The page.", "content": {downloads.MEDIA_TYPES["html"]: {}}}},
    openapi_extra=needs(Scope.READ, audited=True),
)
def get_index(caller: Caller, id: str, lang: Literal["en", "fa"] = "en") -> Response:
    """One page with each building's verdict and what it does not cover, the gravest first, as the batch stands now."""
    batch = caller.find(Batch, id)
    page = index_page(entries_of(batch, batches.jobs_of(caller.database, batch.id)), lang, name=batch.name)
    return downloads.download(gzip.compress(page, 1), "html", batch.name.removesuffix(".zip"), "")


@router.post("/{id}/cancel", openapi_extra=needs(Scope.SUBMIT))
def cancel_batch(caller: Caller, id: str) -> BatchState:
    """End those of its jobs that are queued or running. Finished reports stay."""
    batch = caller.find(Batch, id)
    jobs.cancel(caller.database, Job.batch_id == batch.id)
    batches.close_finished(caller.database, batch.id)
    return batches.state(caller.database, batch.id)


@router.post("/{id}/retry", status_code=202, openapi_extra=needs(Scope.SUBMIT))
def retry_batch(caller: Caller, afterwards: BackgroundTasks, id: str) -> BatchState:
    """Queue its failed and cancelled jobs again."""
    batch = caller.find(Batch, id)
    count = jobs.retry(caller.database, caller.organisation_id, Job.batch_id == batch.id, bulk=True)
    afterwards.add_task(caller.stores.broker.wake_workers, count)
    return batches.state(caller.database, batch.id)
