"""The `jobs` routes: submit a building, follow it, cancel it or try it again."""

from typing import Annotated, Literal
from uuid import UUID

from fastapi import BackgroundTasks, File, Form, HTTPException, Query, Response, UploadFile
from sqlalchemy import select

from ostovar_gateway import uploads
from ostovar_gateway.access import Caller, keyed_router, needs
from ostovar_gateway.fields import CodesField, IdempotencyKey, TagFilter, TagsField
from ostovar_gateway.paging import Page, Paging, each
from ostovar_gateway.problems import documented
from ostovar_store import batches, code_sets, jobs, projects, rechecks, submissions
from ostovar_store.narrowing import Among, broad, conditions
from ostovar_store.states import JobState
from ostovar_store.tables import Job, Kind, Project, Revision, Scope, Status

router = keyed_router("jobs")


@router.post(
    "",
    status_code=202,
    openapi_extra=needs(Scope.SUBMIT),
    responses=documented({409: "Another project has the reference.", 413: "Too large."}),
)
def submit_job(
    caller: Caller,
    response: Response,
    afterwards: BackgroundTasks,
    files: Annotated[list[UploadFile], File(description="One project's files: a model, a project file, or both.")],
    codes: CodesField = None,
    site: Annotated[
        str | None,
        Form(
            description="Project fields for a bare model, as a JSON object.",
            examples=['{"site": {"city": "مشهد", "soil": "III"}, "system": "rc-moment-special"}'],
        ),
    ] = None,
    # With no example, the documentation page would send the word "string" for these two.
    project_id: Annotated[
        str | None, Form(description="Makes this a new revision of that project.", examples=[""])
    ] = None,
    reference: Annotated[
        str | None,
        Form(
            max_length=200,
            description="The portal's own. A project that has it already gets a new revision.",
            examples=[""],
        ),
    ] = None,
    tags: TagsField = None,
    idempotency_key: IdempotencyKey = None,
) -> JobState:
    """Queue one building. Once accepted, the job ends as `done` or `failed`, whatever goes down in between."""
    project = caller.find(Project, project_id) if project_id else None
    code_set, bundle = uploads.code_set_name(caller, codes), uploads.bundle(files, site)
    upload = submissions.Upload(
        bundle.id, bundle.digest, project.id if project else None, reference or None, uploads.tags(tags)
    )
    caller.archive.put_input(bundle)
    once = uploads.once(idempotency_key, "job", vars(upload), uploads.as_typed(codes))
    job = submissions.add_job(caller.database, caller.organisation_id, upload, code_set, once)
    afterwards.add_task(caller.stores.broker.wake_workers)
    response.headers["Location"] = f"{router.prefix}/{job.id}"
    return JobState.of(job)


@router.get("", openapi_extra=needs(Scope.READ))
def list_jobs(
    caller: Caller,
    paging: Paging,
    tag: TagFilter,
    status: Status | None = None,
    verdict: Literal["pass", "fail", "incomplete"] | None = None,
    codes: str | None = None,
    batch_id: UUID | None = None,
    project_id: UUID | None = None,
    reference: Annotated[str | None, Query(description="The portal's own, of the project.")] = None,
) -> Page[JobState]:
    """The organisation's checks, newest first. Trials, designs and re-checks that gave no new result are left out."""
    asked = ((Job.kind, Kind.CHECK), (Job.status, status), (Job.verdict, verdict))
    rows = caller.rows(Job).where(*(broad(caller.database, column == value) for column, value in asked if value))
    if codes:
        own = code_sets.find(caller.database, caller.organisation_id, codes)
        versions = [f"{codes}@{number + 1}" for number in range(own.version if own else 0)]
        rows = rows.where(broad(caller.database, Job.code_set.in_([codes, *versions])))
    if batch_id:
        rows = rows.filter_by(batch_id=batch_id)
    revisions = [
        ids.join(Revision, Revision.project_id == ids.selected_columns[0]).with_only_columns(Revision.id)
        for ids in projects.matching(caller.organisation_id, reference, tag)
    ]
    if project_id:
        revisions.append(select(Revision.id).filter_by(project_id=project_id))
    rows = rows.where(*conditions(caller.database, [Among(Job.revision_id, ids) for ids in revisions]))
    return paging.page(caller.database, Job, rows, each(JobState.of))


@router.get("/{id}", openapi_extra=needs(Scope.READ))
def get_job(caller: Caller, id: str) -> JobState:
    """The job's status and, once it is done, the verdict."""
    return JobState.of(caller.find(Job, id))


@router.post("/{id}/cancel", openapi_extra=needs(Scope.SUBMIT), responses=documented({409: "It is done or failed."}))
def cancel_job(caller: Caller, id: str) -> JobState:
    """End a job that is queued or running."""
    jobs.cancel(caller.database, Job.id == caller.find(Job, id).id)
    job = caller.find(Job, id)
    if job.status in (Status.DONE, Status.FAILED):
        raise HTTPException(409, f"The job is {job.status} already, so it cannot be cancelled.")
    if job.batch_id:
        batches.close_finished(caller.database, job.batch_id)
    if job.recheck_id:
        rechecks.close_finished(caller.database, job.recheck_id)
    return JobState.of(job)


@router.post(
    "/{id}/retry",
    status_code=202,
    openapi_extra=needs(Scope.SUBMIT),
    responses=documented({409: "It is done, or a re-check's."}),
)
def retry_job(caller: Caller, afterwards: BackgroundTasks, id: str) -> JobState:
    """Queue a failed or cancelled job again, under its own id."""
    job = caller.find(Job, id)
    if job.status == Status.DONE:
        raise HTTPException(409, "The job is done. To check the building again, submit a new revision.")
    if job.recheck_id:
        raise HTTPException(409, "The job is part of a re-check. Start another; it analyses only what it must.")
    count = jobs.retry(caller.database, caller.organisation_id, Job.id == job.id, bulk=False)
    afterwards.add_task(caller.stores.broker.wake_workers, count)
    return JobState.of(caller.find(Job, id))
