"""Users, their sessions, and attempts to sign in."""

from typing import Any

import sqlalchemy as sa
from alembic import op

revision = "0003"
down_revision = "0002"

_INSTANT = sa.DateTime(timezone=True)


def _needed(name: str, kind: Any = sa.Text, *items: Any) -> sa.Column[Any]:
    return sa.Column(name, kind, *items, nullable=False)


def _table(name: str, *items: Any, indexed: tuple[str, ...]) -> None:
    op.create_table(name, sa.Column("id", sa.Uuid, primary_key=True), _needed("created_at", _INSTANT), *items)
    for column in indexed:
        op.create_index(f"ix_{name}_{column}", name, [column])


def upgrade() -> None:
    _table(
        "users",
        _needed("organisation_id", sa.Uuid, sa.ForeignKey("organisations.id")),
        *map(_needed, ("login", "name", "role", "password_hash")),
        sa.Column("disabled_at", _INSTANT),
        sa.Column("signed_in_at", _INSTANT),
        sa.UniqueConstraint("login"),
        indexed=("organisation_id",),
    )
    _table(
        "user_sessions",
        _needed("organisation_id", sa.Uuid, sa.ForeignKey("organisations.id")),
        _needed("user_id", sa.Uuid, sa.ForeignKey("users.id", ondelete="CASCADE")),
        _needed("digest"),
        _needed("is_ticket", sa.Boolean),
        _needed("expires_at", _INSTANT),
        sa.UniqueConstraint("digest"),
        indexed=("user_id", "expires_at"),
    )
    _table(
        "sign_in_attempts",
        *map(_needed, ("login_digest", "address")),
        indexed=("created_at", "login_digest", "address"),
    )
