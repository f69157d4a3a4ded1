"""Turns uploads, whose files are stored already, into projects, revisions and queued jobs: all or none."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import timedelta
from uuid import UUID, uuid4

from sqlalchemy import func, select
from sqlalchemy.orm import Session

from ostovar_store import projects, software
from ostovar_store.database import Database
from ostovar_store.idempotency import Once
from ostovar_store.tables import Batch, Job, Project, ProjectTag, Revision, Tags, now
from ostovar_store.turns import next_turn


@dataclass(frozen=True)
class Upload:
    """With the id or the reference of a project, it is a new revision of that one. Its tags join the project's."""

    name: str
    input_digest: str
    project_id: UUID | None = None
    reference: str | None = None
    tags: Tags = field(default_factory=dict)
    source: str | None = None


def add_job(database: Database, organisation_id: UUID, upload: Upload, code_set: str, once: Once | None = None) -> Job:
    with database.writing() as session:
        projects.lock_organisation(session, organisation_id)
        if once and (earlier := once.made_before(session, organisation_id)):
            return session.get_one(Job, earlier)
        (job,) = _queue(session, organisation_id, [upload], code_set, None)
        if once:
            once.remember(session, organisation_id, job.id)
    return job


def add_batch(database: Database, batch: Batch, uploads: Sequence[Upload], once: Once | None = None) -> Batch:
    with database.writing() as session:
        projects.lock_organisation(session, batch.organisation_id)
        if once and (earlier := once.made_before(session, batch.organisation_id)):
            return session.get_one(Batch, earlier)
        session.add(batch)
        session.flush()
        _queue(session, batch.organisation_id, uploads, batch.code_set, batch.id)
        if once:
            once.remember(session, batch.organisation_id, batch.id)
    return batch


def _queue(
    session: Session, organisation_id: UUID, uploads: Sequence[Upload], code_set: str, batch_id: UUID | None
) -> list[Job]:
    first, start, bulk = next_turn(session, organisation_id, bulk=batch_id is not None), now(), batch_id is not None
    jobs, tags = [], list[ProjectTag]()
    for place, upload in enumerate(uploads):
        # Lists go by this time, so they keep the order of the zip.
        stamp = {"organisation_id": organisation_id, "created_at": start + timedelta(microseconds=place)}
        project, latest, province = _existing(session, organisation_id, upload), 0, None
        if project:
            province = session.scalar(select(Job.province).filter_by(id=project.latest_job_id))
            latest = session.scalars(select(func.max(Revision.number)).filter_by(project_id=project.id)).one()
            projects.set_reference(session, project, upload.reference or project.reference)
            projects.retag(session, project, project.tags | upload.tags)
        else:
            project = Project(
                **stamp, id=uuid4(), name=upload.name, first_code_set=code_set, reference=upload.reference,
                tags=upload.tags,
            )  # fmt: skip
            tags += projects.tag_rows(project)
        projects.reindex(project)
        project.latest_job_id, project.recheck_job_id = uuid4(), None
        revision = Revision(**stamp, project=project, number=latest + 1, input_digest=upload.input_digest)
        jobs.append(
            Job(
                **stamp, id=project.latest_job_id, revision=revision, code_set=code_set, batch_id=batch_id,
                source=upload.source, bulk=bulk, turn=first + place, province=province, software=software.installed(),
            )
        )  # fmt: skip
    session.add_all(jobs)
    session.flush()
    session.add_all(tags)
    return jobs


def _existing(session: Session, organisation_id: UUID, upload: Upload) -> Project | None:
    own = select(Project).filter_by(organisation_id=organisation_id)
    if upload.project_id:
        return session.scalars(own.filter_by(id=upload.project_id)).one()
    return session.scalar(own.filter_by(reference=upload.reference)) if upload.reference else None
