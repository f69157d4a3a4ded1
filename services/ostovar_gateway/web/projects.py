"""A project: its result, its history and its reports."""

from collections import Counter
from functools import lru_cache
from typing import Annotated, NamedTuple

from fastapi import BackgroundTasks, Depends, HTTPException, Request, Response
from sqlalchemy import select

import ostovar
from ostovar.text import Text
from ostovar_gateway import jobs, projects, reports
from ostovar_gateway.web.fields import Field, Filing, province_choices
from ostovar_gateway.web.rendering import is_htmx
from ostovar_gateway.web.text import language_of
from ostovar_gateway.web.visitors import ENGINEER, VIEWER, SignedIn, Visitor, needs, page_router
from ostovar_store import stock
from ostovar_store.accounts.tables import Role
from ostovar_store.archive import Archive, MissingObject
from ostovar_store.states import JobState
from ostovar_store.tables import ACTIVE, Job, Kind, Project, Revision

router = page_router()

_LONGEST_HISTORY, _MOST_CAUSES = 200, 4


class Outline(NamedTuple):
    """What a project's page takes from the report itself."""

    not_verified: dict[str, Text]
    titles: dict[str, Text]
    storeys: int
    checks: int
    unanswered: list[Text]
    """The commonest causes."""


@router.get("/projects/{id}", openapi_extra=VIEWER)
def show_project(visitor: SignedIn, id: str, job: str = "") -> Response:
    project = visitor.find(Project, id)
    designs = _designs(visitor, project)
    if project.latest_job_id is None and designs:
        return visitor.go(f"/designs/{designs[0].id}")
    shown = visitor.find(Job, job or str(project.latest_job_id))
    if shown.revision.project_id != project.id:
        raise HTTPException(404)
    if shown.kind == Kind.DESIGN:
        return visitor.go(f"/designs/{shown.id}")
    if is_htmx(visitor.request):
        return visitor.live("job_progress.html", shown.status not in ACTIVE, job=shown)
    return visitor.page(
        "project.html",
        project=project,
        job=shown,
        outline=outline_of(visitor, shown),
        building=stock.building(visitor.database, visitor.organisation_id, project.id),
        history=stock.history(visitor.database, project.id)[:_LONGEST_HISTORY],
        designs=designs,
        provinces=province_choices(visitor),
    )


@router.post("/projects/{id}", openapi_extra=ENGINEER)
def change_project(visitor: SignedIn, id: str, filing: Annotated[Filing, Depends()], reference: Field = "") -> Response:
    project = visitor.find(Project, id)
    others = {name: value for name, value in project.tags.items() if name not in ("province", "pupils")}
    change = {"reference": reference.strip() or None, "tags": others | filing.tags()}
    projects.change_project(visitor, id, projects.ProjectChange.model_validate(change))
    return visitor.go(f"/projects/{project.id}", "saved")


@router.get("/jobs/{id}/report.{format}", openapi_extra=needs(Role.VIEWER, audited=True))
async def get_report(
    visitor: SignedIn, request: Request, id: str, format: str, lang: str = "", units: str = "kN-mm"
) -> Response:
    """With the API's own headers, whose sandbox keeps the report's scripts out of this origin."""
    encodings = request.headers.get("Accept-Encoding", "")
    return await reports.get_report(visitor, id, format, lang or language_of(request), units, encodings)


@router.post("/jobs/{id}/cancel", openapi_extra=ENGINEER)
def cancel_job(visitor: SignedIn, id: str) -> Response:
    return visitor.go(_path_of(jobs.cancel_job(visitor, id)))


@router.post("/jobs/{id}/retry", openapi_extra=ENGINEER)
def retry_job(visitor: SignedIn, afterwards: BackgroundTasks, id: str) -> Response:
    return visitor.go(_path_of(jobs.retry_job(visitor, afterwards, id)))


def _path_of(job: JobState) -> str:
    return f"/designs/{job.id}" if job.kind == Kind.DESIGN else f"/projects/{job.project_id}?job={job.id}"


def _designs(visitor: Visitor, project: Project) -> list[JobState]:
    own = select(Job).where(Job.revision_id.in_(select(Revision.id).filter_by(project_id=project.id)))
    with visitor.database.reading() as session:
        return [
            JobState.of(job) for job in session.scalars(own.order_by(Job.created_at.desc())) if job.kind == Kind.DESIGN
        ]


def outline_of(visitor: Visitor, job: Job) -> Outline | None:
    """Without it, the page still has all that the job keeps."""
    try:
        return _outline(visitor.archive, job.report_digest) if job.report_digest else None
    except (MissingObject, ostovar.InputError):
        return None


@lru_cache(maxsize=256)
def _outline(archive: Archive, digest: str) -> Outline:
    from ostovar.rules.findings import UNANSWERED

    report = ostovar.Report.from_json(archive.master(digest))
    titles = {block.rule.id: block.rule.title for block in report.findings}
    causes = Counter(
        message
        for block in report.findings
        if block.rule.kind == "code"
        for status, message in zip(block.status, block.message, strict=True)
        if message and status in UNANSWERED
    )
    checks, commonest = (
        report.count("pass") + report.count("fail"),
        [one for one, _ in causes.most_common(_MOST_CAUSES)],
    )
    return Outline(dict(report.outside_verdict), titles, report.building.storeys, checks, commonest)
