"""Every change of a queued job's state.

queued ──claim──▶ running ──finish──▶ done
  ▲ ▲                │ └────fail────▶ failed ─────┐
  │ └─ release, or a lost attempt with more left  │
  └──────── retry ◀── cancelled ◀─ cancel         │
              ▲───────────────────────────────────┘
"""

from dataclasses import asdict, dataclass, field, fields
from datetime import timedelta
from typing import Any, Self
from uuid import UUID, uuid4

from sqlalchemy import ColumnElement, exists, func, or_, select, update
from sqlalchemy.orm import Session, aliased

from ostovar_store import projects, software, webhooks
from ostovar_store.database import Database
from ostovar_store.states import DesignState, JobState
from ostovar_store.tables import ACTIVE, Batch, Event, Job, Kind, Outcome, Project, Status, now
from ostovar_store.turns import next_turn

_NO_LEASE = {"lease_id": None, "lease_expires_at": None}
_EVENTS = {Status.DONE: Event.JOB_DONE, Status.FAILED: Event.JOB_FAILED}
_DESIGN_EVENTS = {Status.DONE: Event.DESIGN_DONE, Status.FAILED: Event.DESIGN_FAILED}
_other = aliased(Job)
# A re-check compares with the result before it, so it waits for whatever may still give that.
_IS_FREE = or_(
    Job.recheck_id.is_(None),
    ~exists().where(
        _other.revision_id == Job.revision_id,
        _other.created_at < Job.created_at,
        _other.status.not_in(set(Status) - set(ACTIVE)),  # asked the other way round, SQLite would go by that index
        _other.kind != Kind.DESIGN,
    ),
)


@dataclass(frozen=True)
class Result:
    """What a job keeps of its report: where it lies, what made it, and its headline."""

    report_digest: str
    code_set_digest: str
    versions: dict[str, str]
    verdict: str
    audit: str
    not_verified: list[str]
    title: str = ""
    unanswered: int = 0
    failures: list[dict[str, Any]] = field(default_factory=list)
    province: str | None = None
    ratio: float | None = None
    retrofit: dict[str, Any] | None = None

    @classmethod
    def of(cls, job: Job) -> Self:
        return cls(**{one.name: getattr(job, one.name) for one in fields(cls)})


def count_queued(database: Database, at_most: int | None = None) -> int:
    queued = select(Job.turn).filter_by(status=Status.QUEUED).limit(at_most).subquery()
    with database.reading() as session:
        return session.scalars(select(func.count()).select_from(queued)).one()


def earlier_result(database: Database, organisation_id: UUID, report_digest: str) -> Result | None:
    done = select(Job).filter_by(report_digest=report_digest).where(Job.software.is_not(None))
    with database.reading() as session:
        # Asked in the query, the organisation might be chosen as the index, which is no help.
        job = next((one for one in session.scalars(done) if one.organisation_id == organisation_id), None)
    return Result.of(job) if job else None


def claim(database: Database, lease: timedelta) -> Job | None:
    """Take the job whose turn it is. No other worker gets it while the lease is renewed."""
    with database.writing() as session:
        waiting = select(Job).filter_by(status=Status.QUEUED).where(_IS_FREE)
        waiting = waiting.order_by(Job.turn, Job.created_at).limit(1)
        job = session.scalar(waiting.with_for_update(of=Job, skip_locked=True))
        if job:
            job.status, job.started_at = Status.RUNNING, now()
            job.lease_id, job.lease_expires_at = uuid4(), now() + lease
            job.attempts += 1
            if job.recheck_id:
                earlier = select(Job).filter_by(revision_id=job.revision_id).order_by(Job.created_at)
                results = (one for one in session.scalars(earlier) if one.kind == Kind.CHECK and one.verdict)
                job.before_id = [None, *(one.id for one in results if one.created_at < job.created_at)][-1]
    return job


def renew(database: Database, job: Job, lease: timedelta) -> bool:
    return _change(database, job, lease_expires_at=now() + lease)


def finish(
    database: Database, job: Job, result: Result, outcome: str | None = None, summary: dict[str, Any] | None = None
) -> bool:
    values = asdict(result) | {
        "software": software.digest(result.versions),
        "search": projects.folded(result.title),
        "province": projects.province_name(result.province),
        "failing": " ".join(one["rule"] for one in result.failures or ()) or None,
    }
    ended = {"status": Status.DONE, "finished_at": now(), "outcome": outcome, "summary": summary}
    return _change(database, job, **values, **ended, **_NO_LEASE)


def fail(database: Database, job: Job, cause: str) -> bool:
    return _change(database, job, **_failed(cause))


def release(database: Database, job: Job) -> bool:
    """Hand back a job that could not run through no fault of its own. The attempt does not count."""
    return _change(database, job, status=Status.QUEUED, attempts=Job.attempts - 1, **_NO_LEASE)


def lose(database: Database, job: Job, max_attempts: int) -> bool:
    """The process that checked it died."""
    return _change(database, job, **_after_loss(job, max_attempts))


def recover_expired(database: Database, max_attempts: int) -> list[Job]:
    """Queue again the jobs whose worker is gone, or fail those that have lost too many."""
    with database.writing() as session:
        expired = select(Job).where(Job.status == Status.RUNNING, Job.lease_expires_at < now())
        lost = list(session.scalars(expired.with_for_update(of=Job, skip_locked=True)))
        for job in lost:
            for name, value in _after_loss(job, max_attempts).items():
                setattr(job, name, value)
            _announce(session, job)
    return lost


def cancel(database: Database, which: ColumnElement[bool]) -> int:
    """Those that have not ended. A worker gives one up when it next renews its lease."""
    with database.writing() as session:
        active = update(Job).where(which, Job.status.in_(ACTIVE))
        ended = active.values(status=Status.CANCELLED, finished_at=now(), **_NO_LEASE)
        return session.connection().execute(ended).rowcount


def retry(database: Database, organisation_id: UUID, which: ColumnElement[bool], *, bulk: bool) -> int:
    """Those that failed or were cancelled go to the back of their lane, with all their attempts."""
    with database.writing() as session:
        projects.lock_organisation(session, organisation_id)
        ended = select(Job).where(which, Job.status.in_((Status.FAILED, Status.CANCELLED))).order_by(Job.created_at)
        again, turn = list(session.scalars(ended)), next_turn(session, organisation_id, bulk=bulk)
        for place, job in enumerate(again):
            job.status, job.turn, job.bulk, job.attempts = Status.QUEUED, turn + place, bulk, 0
            job.error = job.started_at = job.finished_at = None
        reopened = {job.batch_id for job in again if job.batch_id}
        session.execute(update(Batch).where(Batch.id.in_(reopened)).values(finished_at=None))
    return len(again)


def _failed(cause: str) -> dict[str, Any]:
    return {"status": Status.FAILED, "finished_at": now(), "error": cause, **_NO_LEASE}


def _after_loss(job: Job, max_attempts: int) -> dict[str, Any]:
    if job.attempts < max_attempts:
        return {"status": Status.QUEUED, **_NO_LEASE}
    return _failed(
        f"The worker was lost on every attempt to check this building ({job.attempts} in all), "
        "as happens when memory runs out. See the workers' log, then retry it."
    )


def _change(database: Database, job: Job, **values: Any) -> bool:
    """Change a claimed job. False, and no change, if it was cancelled or its lease has passed to another worker."""
    with database.writing() as session:
        held = update(Job).filter_by(id=job.id, status=Status.RUNNING, lease_id=job.lease_id)
        changed = session.connection().execute(held.values(**values)).rowcount == 1
        if changed and values.get("status") in _EVENTS:
            ended = session.get_one(Job, job.id)
            if (ended.kind, ended.status) == (Kind.RECHECK, Status.DONE):
                _take_effect(session, ended)
            _announce(session, ended)
        return changed


def _take_effect(session: Session, job: Job) -> None:
    """A re-check's result becomes its project's, unless a newer revision has come."""
    if job.outcome == Outcome.UNAFFECTED:
        other_set = func.nullif(job.code_set, Job.code_set)
        session.execute(update(Job).filter_by(id=job.before_id).values(holds_under=other_set))
        return
    older = select(Job.id).filter_by(revision_id=job.revision_id).where(Job.created_at < job.created_at)
    project = update(Project).filter_by(id=job.revision.project_id).where(Project.latest_job_id.in_(older))
    if session.connection().execute(project.values(latest_job_id=job.id)).rowcount:
        job.kind = Kind.CHECK


def _announce(session: Session, job: Job) -> None:
    if job.kind == Kind.CHECK and (event := _EVENTS.get(Status(job.status))):
        webhooks.announce(session, job.organisation_id, event, JobState.of(job))
    elif job.kind == Kind.DESIGN and (event := _DESIGN_EVENTS.get(Status(job.status))):
        webhooks.announce(session, job.organisation_id, event, DesignState.of(job))
