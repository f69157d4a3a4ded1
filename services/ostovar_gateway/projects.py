"""The `projects` routes: each building, with its revisions and its latest job."""

from datetime import datetime
from typing import Annotated, Literal, Self
from uuid import UUID

from fastapi import Query
from pydantic import BaseModel, ConfigDict, Field
from sqlalchemy import select
from sqlalchemy.orm import selectinload

from ostovar_gateway.access import Caller, keyed_router, needs
from ostovar_gateway.fields import TagFilter, TagValues, Words
from ostovar_gateway.paging import Page, Paging, each
from ostovar_gateway.problems import documented
from ostovar_store import projects, stock
from ostovar_store.narrowing import Among, broad, conditions
from ostovar_store.states import JobState
from ostovar_store.tables import Job, Project, Revision, Scope, Tags

router = keyed_router("projects")


class ProjectState(BaseModel):
    id: UUID
    name: str = Field(examples=["shahid-beheshti"])
    reference: str | None = Field(description="The portal's own.", examples=["KHR-1405-0172"])
    tags: Tags = Field(examples=[{"province": "خراسان رضوی", "pupils": 420}])
    designed_to: str = Field(description="Its first job's code set. Its files may name another.", examples=["ir-1401"])
    latest_job: JobState | None
    province: str | None = Field(
        None, description="Its tag of that name, or else its city's.", examples=["خراسان رضوی"]
    )
    stale: bool = Field(False, description="Its result waits to be checked again. Show it beside the verdict.")
    recheck_error: str | None = Field(None, description="Why its last re-check failed.", examples=[None])
    created_at: datetime

    @classmethod
    def of(cls, project: Project) -> Self:
        own = {name: getattr(project, name) for name in ("id", "name", "reference", "tags", "created_at")}
        latest = JobState.of(project.latest_job) if project.latest_job else None
        return cls(**own, designed_to=project.first_code_set, latest_job=latest)


class ProjectChange(BaseModel):
    """What is left out stays."""

    model_config = ConfigDict(extra="forbid")

    name: Words | None = None
    reference: Words | None = Field(None, description="Null removes it.", examples=["KHR-1405-0173"])
    tags: TagValues | None = Field(None, description="These replace all its tags.")


class RevisionState(BaseModel):
    model_config = ConfigDict(from_attributes=True)

    number: int = Field(examples=[2])
    input_digest: str = Field(description="The same files and site give the same.")
    created_at: datetime


@router.get("", openapi_extra=needs(Scope.READ))
def list_projects(
    caller: Caller,
    paging: Paging,
    tag: TagFilter,
    reference: str | None = None,
    verdict: Annotated[Literal["pass", "fail", "incomplete"] | None, Query(description="Of the latest job.")] = None,
) -> Page[ProjectState]:
    """The organisation's projects, newest first."""
    sets = [Among(Project.id, ids) for ids in projects.matching(caller.organisation_id, reference, tag)]
    if verdict:
        jobs = select(Job.id).filter_by(organisation_id=caller.organisation_id, verdict=verdict)
        sets.append(Among(Project.latest_job_id, jobs))
    in_stock = broad(caller.database, Project.latest_job_id.is_not(None))
    rows = caller.rows(Project).where(in_stock, *conditions(caller.database, sets))
    page = paging.page(caller.database, Project, rows.options(selectinload(Project.latest_job)), each(ProjectState.of))
    _add_standing(caller, page.items)
    return page


def _add_standing(caller: Caller, states: list[ProjectState]) -> None:
    found = stock.buildings(caller.database, caller.organisation_id, [one.id for one in states])
    for state in states:
        if own := found.get(state.id):
            state.province, state.stale, state.recheck_error = own.province, own.stale, own.recheck_error


@router.get("/{id}", openapi_extra=needs(Scope.READ))
def get_project(caller: Caller, id: str) -> ProjectState:
    """One project. `GET /api/v1/jobs?project_id=` lists all its jobs."""
    found = caller.rows(Project).filter_by(id=caller.find(Project, id).id).options(selectinload(Project.latest_job))
    with caller.database.reading() as session:
        state = ProjectState.of(session.scalars(found).one())
    _add_standing(caller, [state])
    return state


@router.patch(
    "/{id}", openapi_extra=needs(Scope.SUBMIT), responses=documented({409: "Another project has the reference."})
)
def change_project(caller: Caller, id: str, change: ProjectChange) -> ProjectState:
    """Change its name, reference or tags. No report changes."""
    projects.change(caller.database, caller.find(Project, id), change.model_dump(exclude_unset=True))
    return get_project(caller, id)


@router.get("/{id}/revisions", openapi_extra=needs(Scope.READ))
def list_revisions(caller: Caller, paging: Paging, id: str) -> Page[RevisionState]:
    """Its uploads, newest first."""
    rows = caller.rows(Revision).filter_by(project_id=caller.find(Project, id).id)
    return paging.page(caller.database, Revision, rows, each(RevisionState.model_validate))
