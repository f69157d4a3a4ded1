"""The tables of accounts. A change here needs a migration in `migrations/versions`."""

from datetime import datetime
from enum import StrEnum
from uuid import UUID

from sqlalchemy import ForeignKey, Index
from sqlalchemy.orm import Mapped, mapped_column, relationship

from ostovar_store.tables import Organisation, Owned, Row


class Role(StrEnum):
    """Each may do all that those before it may."""

    VIEWER = "viewer"
    ENGINEER = "engineer"
    ADMIN = "admin"

    def includes(self, other: "Role") -> bool:
        return list(Role).index(self) >= list(Role).index(other)


class User(Owned):
    __tablename__ = "users"
    __table_args__ = (Index(None, "organisation_id"),)

    login: Mapped[str] = mapped_column(unique=True)  # in the whole service, so that signing in names no organisation
    name: Mapped[str]
    role: Mapped[str]
    password_hash: Mapped[str]
    disabled_at: Mapped[datetime | None]
    signed_in_at: Mapped[datetime | None]

    organisation: Mapped[Organisation] = relationship(lazy="joined", innerjoin=True)


class UserSession(Owned):
    __tablename__ = "user_sessions"

    user_id: Mapped[UUID] = mapped_column(ForeignKey("users.id", ondelete="CASCADE"), index=True)
    digest: Mapped[str] = mapped_column(unique=True)
    is_ticket: Mapped[bool]  # a link that can be exchanged for a session, once
    expires_at: Mapped[datetime] = mapped_column(index=True)

    user: Mapped[User] = relationship(lazy="joined", innerjoin=True)


class SignInAttempt(Row):
    """One that failed, or is under way. It has no organisation, since the login may be nobody's."""

    __tablename__ = "sign_in_attempts"
    __table_args__ = (Index(None, "created_at"),)

    login_digest: Mapped[str] = mapped_column(index=True)  # people type their password there by mistake
    address: Mapped[str] = mapped_column(index=True)
