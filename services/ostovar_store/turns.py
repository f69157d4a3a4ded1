"""The order of the queue. An organisation has three lanes, which take turns: single jobs, batches and re-checks.

A job gets its turn as it is queued: the one after its lane's last, or the turn now being served. So a claim is one
look into an index, however long the queue.
"""

from uuid import UUID

from sqlalchemy import func, select
from sqlalchemy.orm import Session

from ostovar_store.tables import Job, Kind, Status


def next_turn(session: Session, organisation_id: UUID, *, bulk: bool, recheck: bool = False) -> int:
    queued = Job.status == Status.QUEUED
    lane = select(Job.turn).where(queued, Job.organisation_id == organisation_id, Job.bulk == bulk)
    lane = lane.where(Job.kind.not_in((Kind.CHECK, Kind.DESIGN) if recheck else (Kind.RECHECK, Kind.TRIAL)))
    if (last := session.scalar(lane.order_by(Job.turn.desc()).limit(1))) is not None:
        return last + 1
    return session.scalar(select(func.min(Job.turn)).where(queued)) or 0
