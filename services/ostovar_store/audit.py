"""The audit log: who did what. Nothing changes or removes an entry."""

from uuid import UUID

from ostovar_store.database import Database
from ostovar_store.tables import AuditEntry

OPERATOR = "operator"
"""The actor of what is done from the command line."""
SCHEDULE = "schedule"


def record(
    database: Database, organisation_id: UUID, actor: str, action: str, subject: str | None,
    status: int | None = None, address: str | None = None,
) -> None:  # fmt: skip
    entry = AuditEntry(
        organisation_id=organisation_id, actor=actor, action=action, subject=subject, status=status, address=address
    )
    with database.writing() as session:
        session.add(entry)
