"""The `difference` routes: between two jobs of a project, or two of its revisions."""

from typing import Annotated, Any
from uuid import UUID

from fastapi import HTTPException, Query
from pydantic import BaseModel, Field

from ostovar_gateway.access import Access, Caller, keyed_router, needs
from ostovar_gateway.problems import documented, invalid
from ostovar_store import differences
from ostovar_store.tables import Job, Project, Scope

of_jobs, of_projects = keyed_router("jobs"), keyed_router("projects")

REFUSALS = documented({409: "One side has no report.", 410: "A report was removed from storage."})
Most = Annotated[int | None, Query(ge=0, le=10**9, description="Checks listed for one rule. The counts stay whole.")]


class JobDifference(BaseModel):
    project_id: UUID
    before_job_id: UUID
    job_id: UUID
    difference: dict[str, Any] = Field(
        description="As `ostovar diff --json` writes it. Each text is there in both languages.",
        examples=[{"before": "pass", "after": "fail", "headline": {"en": "A 0.30 → 0.35, so V +17%"}, "rules": []}],
    )


def difference_of(caller: Access, before: Job | None, after: Job, most: int | None) -> JobDifference:
    for job in (after, before):
        if job is None:
            raise HTTPException(409, "The project had no result before this one, so there is nothing to compare.")
        if job.report_digest is None:
            raise HTTPException(409, f"Job {job.id} is {job.status}, and has no report. {job.error or ''}".strip())
    assert before is not None
    found = differences.between(caller.archive, before, after).as_dict(most)
    return JobDifference(
        project_id=after.revision.project_id, before_job_id=before.id, job_id=after.id, difference=found
    )


@of_jobs.get("/{id}/difference", responses=REFUSALS, openapi_extra=needs(Scope.READ, audited=True))
def get_job_difference(
    caller: Caller,
    id: str,
    before: Annotated[str | None, Query(description="A job of the same project. Default: its result before.")] = None,
    most: Most = None,
) -> JobDifference:
    """What changed from another job to this one, and why."""
    job = caller.find(Job, id)
    other = caller.find(Job, before) if before else differences.previous(caller.database, job)
    if other and other.revision.project_id != job.revision.project_id:
        raise invalid("before", "That job is of another project. Name one of this job's project.")
    return difference_of(caller, other, job, most)


@of_projects.get("/{id}/difference", responses=REFUSALS, openapi_extra=needs(Scope.READ, audited=True))
def get_revision_difference(
    caller: Caller,
    id: str,
    before: Annotated[int | None, Query(ge=1, description="A revision's number. Default: the one before.")] = None,
    after: Annotated[int | None, Query(ge=1, description="Default: the newest that has a result.")] = None,
    most: Most = None,
) -> JobDifference:
    """What changed from one revision to another, by the newest result of each."""
    results = differences.results(caller.database, caller.find(Project, id).id)
    by_number = {job.revision.number: job for job in reversed(results)}
    after = after or max(by_number, default=1)
    before = before or max((number for number in by_number if number < after), default=None)
    if lacking := next((number for number in (after, before) if number and number not in by_number), None):
        raise HTTPException(409, f"The project has no revision {lacking} with a result.")
    return difference_of(caller, by_number[before] if before else None, by_number[after], most)
