"""`Idempotency-Key`: a request that is sent twice makes one job or batch."""

from dataclasses import dataclass
from datetime import timedelta
from uuid import UUID

from sqlalchemy import delete, select
from sqlalchemy.orm import Session

from ostovar_store.database import Database
from ostovar_store.tables import IdempotencyKey, now

REMEMBERED = timedelta(days=7)


class KeyReused(Exception):
    """The same key came with another request."""


@dataclass(frozen=True)
class Once:
    key: str
    fingerprint: str
    """A hash of the request."""

    def made_before(self, session: Session, organisation_id: UUID) -> UUID | None:
        earlier = session.scalar(select(IdempotencyKey).filter_by(organisation_id=organisation_id, key=self.key))
        if earlier and earlier.fingerprint != self.fingerprint:
            raise KeyReused
        return earlier.made_id if earlier else None

    def made_already(self, database: Database, organisation_id: UUID) -> UUID | None:
        """A look ahead that may spare some work. Only `made_before`, under the organisation's lock, decides."""
        with database.reading() as session:
            return self.made_before(session, organisation_id)

    def remember(self, session: Session, organisation_id: UUID, made_id: UUID) -> None:
        session.add(
            IdempotencyKey(organisation_id=organisation_id, key=self.key, fingerprint=self.fingerprint, made_id=made_id)
        )


def forget_old(database: Database) -> None:
    with database.writing() as session:
        session.execute(delete(IdempotencyKey).where(IdempotencyKey.created_at < now() - REMEMBERED))
