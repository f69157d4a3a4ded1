"""What a re-check found, for the stock and for each building, as a portal or a page sees it."""

from collections import Counter, defaultdict
from collections.abc import Collection, Sequence
from datetime import datetime
from typing import Any, Literal
from uuid import UUID

from pydantic import BaseModel, Field
from sqlalchemy import case, func, select
from sqlalchemy.orm import Session, aliased

from ostovar_store.database import Database
from ostovar_store.states import progress
from ostovar_store.tables import ACTIVE, Job, Outcome, Project, Recheck, Revision, Status

_OUTCOME = func.coalesce(Job.outcome, case((Job.status.in_(ACTIVE), Outcome.PENDING.value), else_=Job.status))
_GRAVITY = case({outcome.value: place for place, outcome in enumerate(Outcome)}, value=_OUTCOME)


class RecheckState(BaseModel):
    id: UUID
    codes: str | None = Field(
        description="Null when no set is in force, and the schedule checked each project under its own.",
        examples=["khorasan-1405@1"],
    )
    trial: bool
    scheduled: bool = Field(description="The schedule started it.")
    status: Literal["queued", "running", "done", "cancelled"] = Field(
        description="`done` when every project is done or failed; `cancelled` when all have ended, some by cancelling.",
        examples=["done"],
    )
    total: int = Field(description="The five counts after it add up to it.", examples=[120])
    queued: int = Field(examples=[0])
    running: int = Field(examples=[0])
    done: int = Field(description="With those that needed no analysis.", examples=[119])
    failed: int = Field(description="Buildings that could not be checked.", examples=[1])
    cancelled: int = Field(examples=[0])
    outcomes: dict[str, int] = Field(
        description="How many buildings have each `outcome`.",
        examples=[{"newly_failing": 14, "failed": 1, "changed": 25, "unaffected": 80}],
    )
    difference: dict[str, Any] | None = Field(
        description="Once it has ended: `ostovar.sum_summaries` of the buildings that were analysed again.",
        examples=[{"buildings": 39, "rules": [{"rule": "seismic.drift", "buildings": 14, "checks": 31}], "causes": []}],
    )
    created_at: datetime
    finished_at: datetime | None


class Change(BaseModel):
    project_id: UUID
    name: str = Field(examples=["دبستان امید"])
    reference: str | None = Field(examples=["KHR-1405-0172"])
    province: str | None = Field(examples=["خراسان رضوی"])
    revision: int = Field(examples=[1])
    outcome: Outcome = Field(examples=["newly_failing"])
    before: str | None = Field(description="The verdict that this revision had, if any.", examples=["pass"])
    after: str | None = Field(description="Null unless its re-check is done.", examples=["fail"])
    not_verified: list[str] | None = Field(description="What `after` does not cover.", examples=[["foundations"]])
    ratio_before: float | None = Field(description="The largest of any code check.", examples=[0.94])
    ratio_after: float | None = Field(examples=[1.09])
    newly_failing: int = Field(description="How many checks fail that did not.", examples=[12])
    newly_passing: int = Field(examples=[0])
    why: list[str] = Field(description="The first few causes.", examples=[["A 0.30 → 0.35, so V +17%"]])
    error: str | None = Field(description="Why it could not be checked.", examples=[None])
    superseded: bool = Field(description="The project has a newer revision by now.")
    before_job_id: UUID | None
    job_id: UUID = Field(description="Its report is the one under the re-check's set, or one that holds under it.")


def states(session: Session, rechecks: Sequence[Recheck]) -> list[RecheckState]:
    keys = Job.recheck_id, Job.status, Job.outcome
    counted = select(*keys, func.count()).where(Job.recheck_id.in_([one.id for one in rechecks])).group_by(*keys)
    statuses, outcomes = (defaultdict[UUID | None, Counter[str]](Counter) for _ in range(2))
    for recheck_id, status, outcome, count in session.execute(counted):
        statuses[recheck_id][status] += count
        outcomes[recheck_id][outcome or (Outcome.PENDING if status in ACTIVE else status)] += count
    return [_state(one, statuses[one.id], outcomes[one.id]) for one in rechecks]


def state(database: Database, recheck_id: UUID) -> RecheckState:
    """Find the re-check first, with `database.find`, so that it is the caller's own."""
    with database.reading() as session:
        return states(session, [session.get_one(Recheck, recheck_id)])[0]


def recent(database: Database, organisation_id: UUID, offset: int = 0, limit: int = 50) -> list[RecheckState]:
    """An organisation's re-checks, newest first."""
    own = select(Recheck).filter_by(organisation_id=organisation_id).order_by(Recheck.created_at.desc())
    with database.reading() as session:
        return states(session, session.scalars(own.offset(offset).limit(limit)).all())


def listed(
    database: Database, recheck_id: UUID, *, outcomes: Collection[str] = (), project_id: UUID | None = None,
    language: str = "en", offset: int = 0, limit: int | None = None,
) -> list[Change]:  # fmt: skip
    """One for each project, the gravest outcome first, and then the largest ratio.

    `differences.between` gives the whole difference of `before_job_id` and `job_id`.
    """
    before, latest = aliased(Job), aliased(Job)
    columns: dict[str, Any] = {
        "project_id": Project.id, "name": func.coalesce(Job.title, latest.title, Project.name),
        "reference": Project.reference, "province": func.coalesce(Project.province, latest.province),
        "revision": Revision.number, "outcome": _OUTCOME, "before": before.verdict, "after": Job.verdict,
        "not_verified": Job.not_verified, "ratio_before": before.ratio, "ratio_after": Job.ratio, "error": Job.error,
        "superseded": latest.revision_id != Job.revision_id, "before_job_id": Job.before_id, "job_id": Job.id,
    }  # fmt: skip
    rows = (
        select(Job.summary, *columns.values())
        .select_from(Job)
        .join(Revision, Revision.id == Job.revision_id)
        .join(Project, Project.id == Revision.project_id)
        .join(latest, latest.id == Project.latest_job_id)
        .outerjoin(before, before.id == Job.before_id)
        .where(Job.recheck_id == recheck_id)
        .order_by(_GRAVITY, Job.ratio.desc().nulls_last(), Job.created_at)
    )
    if outcomes:
        rows = rows.where(_OUTCOME.in_(outcomes))
    if project_id:
        rows = rows.where(Revision.project_id == project_id)
    with database.reading() as session:
        found = session.connection().execute(rows.offset(offset).limit(limit))
        return [Change(**dict(zip(columns, row, strict=True)), **_turned(summary, language)) for summary, *row in found]


def _turned(summary: dict[str, Any] | None, language: str) -> dict[str, Any]:
    counts = {key: summary["counts"][key] if summary else 0 for key in ("newly_failing", "newly_passing")}
    return counts | {"why": summary["why"][language] if summary else []}


def _state(recheck: Recheck, statuses: Counter[str], outcomes: Counter[str]) -> RecheckState:
    own = {
        name: getattr(recheck, name) for name in ("id", "trial", "scheduled", "difference", "created_at", "finished_at")
    }
    status = progress(statuses)
    if status not in ACTIVE and recheck.finished_at is None:
        status = Status.RUNNING  # its difference is being added up
    counts = {one.value: statuses[one] for one in Status} | {"total": statuses.total()}
    found = {
        "codes": recheck.code_set,
        "status": status.value,
        "outcomes": {one.value: outcomes[one] for one in Outcome},
    }
    return RecheckState.model_validate(own | counts | found)
