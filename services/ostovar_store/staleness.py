"""Which results no longer hold, and the schedule's tick, which has them checked again.

Both are worked out from the rows each time, so a missed tick loses nothing and a doubled one repeats nothing.
"""

from datetime import timedelta
from uuid import UUID

from sqlalchemy import ColumnElement, and_, func, or_, select
from sqlalchemy.orm import aliased

from ostovar_store import audit, policies, rechecks, software
from ostovar_store.database import Database
from ostovar_store.tables import ACTIVE, AuditEntry, Job, Policy, Project, Recheck, Status, now

LEFT_ALONE = timedelta(days=1)
"""After a re-check that was cancelled, or that left it stale because the workers had other plugins."""


def is_outdated(policy: Policy) -> ColumnElement[bool]:
    """Of a `Job`: it ran under another core or other plugins, or is not known to hold under the set in force."""
    other_software = Job.software.is_distinct_from(software.installed())
    if policy.code_set is None:
        return other_software
    return or_(other_software, func.coalesce(Job.holds_under, Job.code_set) != policy.code_set)


def is_stale(policy: Policy) -> ColumnElement[bool]:
    return and_(Job.status == Status.DONE, is_outdated(policy))


def recheck_if_due(database: Database, organisation_id: UUID) -> Recheck | None:
    """The re-check that it started, if the organisation's time has come and anything is stale."""
    software.installed()  # its first call imports the library, which must not hold up other writers
    with database.writing() as session:
        policy = policies.locked(session, organisation_id)
        if policy.paused or policy.due_at > now():
            return None
        policy.looked_at, policy.due_at = now(), policies.next_time(policy, now())
        # A building that could not be read gets one more try under each new set or plugin.
        wanted = Job.status.in_((Status.DONE, Status.FAILED)) & is_outdated(policy) & ~_was_tried(policy)
        if not (latest := session.execute(rechecks.latest_jobs(organisation_id).where(wanted)).all()):
            return None
        recheck = rechecks.queue(session, organisation_id, policy.code_set, latest, scheduled=True)
        entry = {"actor": audit.SCHEDULE, "action": "start_recheck", "subject": str(recheck.id)}
        session.add(AuditEntry(organisation_id=organisation_id, **entry))
    return recheck


def _was_tried(policy: Policy) -> ColumnElement[bool]:
    last = aliased(Job)
    same = and_(last.code_set == (policy.code_set or Job.code_set), Recheck.software == software.installed())
    in_vain = or_(last.status == Status.FAILED, last.finished_at > now() - LEFT_ALONE)
    in_vain &= last.finished_at >= Job.finished_at  # or the project's own job was retried since
    tried = select(last.id).join(Recheck, Recheck.id == last.recheck_id).where(last.id == Project.recheck_job_id)
    return tried.where(or_(last.status.in_(ACTIVE), same & in_vain)).exists()
