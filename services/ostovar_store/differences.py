"""The whole difference between two jobs' reports, worked out when it is asked for."""

from uuid import UUID

import ostovar
from ostovar_store import stock
from ostovar_store.archive import Archive
from ostovar_store.database import Database
from ostovar_store.tables import Job


def between(archive: Archive, before: Job, after: Job) -> "ostovar.Difference":
    """Both must be done. Raises `MissingObject` when storage has lost a report."""
    old, new = (ostovar.Report.from_json(archive.master(job.report_digest or "")) for job in (before, after))
    return ostovar.diff(old, new)


def results(database: Database, project_id: UUID) -> list[Job]:
    """The project's checks that are done, the newest revision first, and within one the newest check."""
    done = [job for job in stock.history(database, project_id) if job.report_digest]
    return sorted(done, key=lambda job: -job.revision.number)


def previous(database: Database, job: Job) -> Job | None:
    """What a job is compared with unless another is named: the result that its project had before it."""
    earlier = (one for one in results(database, job.revision.project_id) if one.created_at < job.created_at)
    return next((one for one in earlier if one.revision.number <= job.revision.number), None)
