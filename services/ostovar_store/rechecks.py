"""Starts, cancels and closes re-checks. Each has a job for every project in it, and is counted from those."""

from collections.abc import Sequence
from datetime import timedelta
from typing import Any
from uuid import UUID, uuid4

from sqlalchemy import Select, exists, insert, select, update
from sqlalchemy.orm import Session

import ostovar
from ostovar_store import changes, code_sets, jobs, policies, projects, software, webhooks
from ostovar_store.database import Database
from ostovar_store.idempotency import Once
from ostovar_store.tables import ACTIVE, Event, Job, Kind, Project, Recheck, Status, now
from ostovar_store.turns import next_turn


def start(
    database: Database, organisation_id: UUID, codes: str, *, trial: bool = False, switches: bool = True,
    once: Once | None = None,
) -> Recheck:  # fmt: skip
    """Queues every project's latest revision. Afterwards, call `broker.wake_workers` with the re-check's `total`.

    `codes` is from `code_sets.resolve`. Unless it is a trial, that set is in force from now, and each result becomes
    its project's current one. A trial changes neither. Without `switches`, `codes` was the set in force, and one
    that has taken its place since is used.
    """
    with database.writing() as session:
        projects.lock_organisation(session, organisation_id)
        if once and (earlier := once.made_before(session, organisation_id)):
            return session.get_one(Recheck, earlier)
        if not trial:
            codes = codes if switches else policies.locked(session, organisation_id).code_set or codes
            code_sets.enforce(session, organisation_id, codes)
        latest = session.execute(latest_jobs(organisation_id)).all()
        recheck = queue(session, organisation_id, codes, latest, trial=trial)
        if once:
            once.remember(session, organisation_id, recheck.id)
    close_finished(database, recheck.id)
    return recheck


def latest_jobs(organisation_id: UUID) -> "Select[UUID, UUID, UUID, str, str]":
    """What `queue` needs of each project."""
    columns = select(Project.id.label("project_id"), Job.id, Job.revision_id, Job.code_set, Job.status)
    own = columns.join(Job, Job.id == Project.latest_job_id).where(Project.organisation_id == organisation_id)
    return own.order_by(Project.created_at)


def queue(
    session: Session, organisation_id: UUID, codes: str | None, latest: Sequence[Any], *,
    trial: bool = False, scheduled: bool = False,
) -> Recheck:  # fmt: skip
    """With the organisation locked. Without `codes`, each project keeps its own set."""
    own = {"organisation_id": organisation_id, "software": software.installed()}
    recheck = Recheck(**own, id=uuid4(), created_at=now(), code_set=codes, trial=trial, scheduled=scheduled)
    session.add(recheck)
    turn, kind = next_turn(session, organisation_id, bulk=True, recheck=True), Kind.TRIAL if trial else Kind.RECHECK
    # Jobs of one revision run in the order of these times, which a batch may have set ahead of the clock.
    newest = select(Job.created_at).filter_by(organisation_id=organisation_id).order_by(Job.created_at.desc()).limit(1)
    start = max(recheck.created_at, session.scalar(newest) or recheck.created_at)
    rows = [
        {
            **own, "id": uuid4(), "created_at": start + timedelta(microseconds=place + 1), "recheck_id": recheck.id,
            "kind": kind, "bulk": True, "turn": turn + place, "revision_id": job.revision_id,
            "code_set": codes or job.code_set, "before_id": job.id if job.status == Status.DONE else None,
        }
        for place, job in enumerate(latest)
    ]  # fmt: skip
    if rows:
        session.connection().execute(insert(Job), rows)
    if rows and not trial:
        pairs = zip(latest, rows, strict=True)
        session.execute(update(Project), [{"id": job.project_id, "recheck_job_id": row["id"]} for job, row in pairs])
    return recheck


def cancel(database: Database, recheck_id: UUID) -> None:
    """Ends its jobs that have not ended. Finished results stay, and so does the set in force."""
    jobs.cancel(database, Job.recheck_id == recheck_id)
    close_finished(database, recheck_id)


def close_finished(database: Database, recheck_id: UUID | None = None) -> None:
    """Stamps and announces those whose last job has ended, once. A sweep finds any that a crash left open."""
    idle = select(Recheck.id).filter_by(finished_at=None)
    idle = idle.where(~exists().where(Job.recheck_id == Recheck.id, Job.status.in_(ACTIVE)))
    with database.reading() as session:
        ids = session.scalars(idle.filter_by(id=recheck_id) if recheck_id else idle).all()
        found = {one: _difference(session, one) for one in ids}
    for one, difference in found.items():
        with database.writing() as session:
            recheck = session.get_one(Recheck, one, with_for_update=True)
            if recheck.finished_at is None:
                recheck.finished_at, recheck.difference = now(), difference
                (state,) = changes.states(session, [recheck])
                webhooks.announce(session, recheck.organisation_id, Event.RECHECK_DONE, state)


def _difference(session: Session, recheck_id: UUID) -> dict[str, Any]:
    summaries = select(Job.summary).filter_by(recheck_id=recheck_id).execution_options(yield_per=500)
    return ostovar.sum_summaries(filter(None, session.scalars(summaries)))
