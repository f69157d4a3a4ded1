"""Design jobs. One has a check's lease, turn and report, but is no part of its project's results.

Its id is a job's: cancel it, retry it and fetch its report as any other's.
"""

from collections.abc import Mapping
from typing import Any
from uuid import UUID, uuid4

from sqlalchemy import select

import ostovar
from ostovar_store import projects
from ostovar_store.database import Database
from ostovar_store.idempotency import Once
from ostovar_store.submissions import Upload
from ostovar_store.tables import Job, Kind, Project, Revision
from ostovar_store.turns import next_turn


def require_usable(options: Mapping[str, Any]) -> None:
    """They are the fields of a project file's `design`. Raises `InputError`."""
    from ostovar.readers.validation import validated
    from ostovar.readers.yaml_text import Document

    validated(ostovar.DesignOptions, Document({}, "options"), options)


def revision_of(database: Database, project: Project, number: int | None = None) -> Revision | None:
    """The latest, unless a number is given."""
    own = select(Revision).filter_by(project_id=project.id, **({"number": number} if number else {}))
    with database.reading() as session:
        return session.scalar(own.order_by(Revision.number.desc()).limit(1))


def start(
    database: Database, organisation_id: UUID, source: Revision | Upload, codes: str, options: Mapping[str, Any],
    once: Once | None = None,
) -> Job:  # fmt: skip
    """Queues it; then call `broker.wake_workers`. `codes` is from `code_sets.resolve`.

    An upload, whose files are stored already, gets a project that is not in the stock. Once the job is done,
    `DesignState.of(job).summary` is the table of changes, and `archive.design_files(job.report_digest)` the zip.
    """
    own = {"organisation_id": organisation_id}
    with database.writing() as session:
        projects.lock_organisation(session, organisation_id)
        if once and (earlier := once.made_before(session, organisation_id)):
            return session.get_one(Job, earlier)
        if isinstance(source, Upload):
            project = Project(**own, name=source.name, first_code_set=codes, tags={})
            projects.reindex(project)
            revision = Revision(**own, project=project, number=1, input_digest=source.input_digest)
        else:
            revision = session.get_one(Revision, source.id)
        turn = next_turn(session, organisation_id, bulk=False)
        job = Job(
            **own, id=uuid4(), revision=revision, kind=Kind.DESIGN, code_set=codes, options=dict(options), turn=turn
        )
        session.add(job)
        if once:
            once.remember(session, organisation_id, job.id)
    return job
