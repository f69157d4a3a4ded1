"""Report links. A token is random and stored as its hash, so the service needs no secret to sign with."""

import secrets
from datetime import timedelta

from sqlalchemy import delete, select

from ostovar_store.archive import Form
from ostovar_store.database import Database
from ostovar_store.keys import digest
from ostovar_store.tables import ApiKey, Job, Link, now

_REMEMBERED = timedelta(days=30)
"""For this long, an expired link says that it expired."""


def make(database: Database, key: ApiKey, job: Job, form: Form, life: timedelta) -> tuple[str, Link]:
    token = secrets.token_urlsafe(32)
    link = Link(
        organisation_id=job.organisation_id, digest=digest(token), job_id=job.id, key_id=key.id,
        expires_at=now() + life, **form._asdict(),
    )  # fmt: skip
    with database.writing() as session:
        session.add(link)
    return token, link


def follow(database: Database, token: str) -> tuple[Link, Job, ApiKey] | None:
    found = select(Link, Job, ApiKey).join(Job, Link.job_id == Job.id).join(ApiKey, Link.key_id == ApiKey.id)
    with database.reading() as session:
        row = session.execute(found.where(Link.digest == digest(token))).first()
    return (row[0], row[1], row[2]) if row else None


def forget_old(database: Database) -> None:
    with database.writing() as session:
        session.execute(delete(Link).where(Link.expires_at < now() - _REMEMBERED))
