"""What was uploaded, and how far its checking has come."""

from typing import Literal

from fastapi import BackgroundTasks, Response

from ostovar_gateway import batches, jobs
from ostovar_gateway.paging import Paging, each
from ostovar_gateway.web.rendering import is_htmx
from ostovar_gateway.web.text import language_of
from ostovar_gateway.web.visitors import ENGINEER, VIEWER, SignedIn, needs, page_router
from ostovar_store.accounts.tables import Role
from ostovar_store.states import JobState
from ostovar_store.tables import Job, Status

router = page_router()


@router.get("/activity", openapi_extra=VIEWER)
def show_activity(visitor: SignedIn, paging: Paging) -> Response:
    single = visitor.rows(Job).filter_by(bulk=False, batch_id=None)
    return visitor.page("activity.html", jobs=paging.page(visitor.database, Job, single, each(JobState.of)))


@router.get("/batches", openapi_extra=VIEWER)
def show_batches(visitor: SignedIn, paging: Paging) -> Response:
    return visitor.page("batches.html", batches=batches.list_batches(visitor, paging))


@router.get("/batches/{id}", openapi_extra=VIEWER)
def show_batch(
    visitor: SignedIn,
    paging: Paging,
    id: str,
    status: Status | None = None,
    verdict: Literal["pass", "fail", "incomplete"] | None = None,
) -> Response:
    batch = batches.get_batch(visitor, id)
    if is_htmx(visitor.request):
        return visitor.live("batch_progress.html", not batch.queued + batch.running, batch=batch)
    return visitor.page(
        "batch.html",
        batch=batch,
        jobs=jobs.list_jobs(visitor, paging, [], status=status, verdict=verdict, batch_id=batch.id),
    )


@router.get("/batches/{id}/summary.xlsx", openapi_extra=needs(Role.VIEWER, audited=True))
def get_summary(visitor: SignedIn, id: str) -> Response:
    return batches.get_summary(visitor, id, language_of(visitor.request))


@router.post("/batches/{id}/cancel", openapi_extra=ENGINEER)
def cancel_batch(visitor: SignedIn, id: str) -> Response:
    return visitor.go(f"/batches/{batches.cancel_batch(visitor, id).id}")


@router.post("/batches/{id}/retry", openapi_extra=ENGINEER)
def retry_batch(visitor: SignedIn, afterwards: BackgroundTasks, id: str) -> Response:
    return visitor.go(f"/batches/{batches.retry_batch(visitor, afterwards, id).id}")
