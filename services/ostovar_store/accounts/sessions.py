"""Sessions. The browser holds a random token, and the database only its hash."""

import secrets
from datetime import timedelta

from sqlalchemy import Select, delete, select, update

from ostovar_store.accounts.tables import User, UserSession
from ostovar_store.database import Database
from ostovar_store.keys import digest
from ostovar_store.tables import now

IDLE, LONGEST, TICKET = timedelta(hours=2), timedelta(hours=12), timedelta(hours=1)
_RENEWED_EVERY = timedelta(minutes=5)


def start(database: Database, user: User, *, is_ticket: bool = False) -> str | None:
    """Its token. None if the user was disabled, or given another password, since `user` was read."""
    token = secrets.token_urlsafe(32)
    unchanged = select(User).filter_by(id=user.id, password_hash=user.password_hash, disabled_at=None)
    with database.writing() as session:
        if not (own := session.scalar(unchanged.with_for_update(of=User))):
            return None
        if not is_ticket:
            own.signed_in_at = now()
        row = UserSession(organisation_id=user.organisation_id, user_id=user.id, digest=digest(token))
        row.is_ticket, row.expires_at = is_ticket, now() + (TICKET if is_ticket else IDLE)
        session.add(row)
    with database.writing() as session:
        session.execute(delete(UserSession).where(UserSession.expires_at < now()))
    return token


def resume(database: Database, token: str) -> User | None:
    with database.reading() as session:
        found = session.scalar(_live(token, is_ticket=False))
    if found is None or found.user.disabled_at:
        return None
    until = min(now() + IDLE, found.created_at + LONGEST)
    if until - found.expires_at > _RENEWED_EVERY:
        with database.writing() as session:
            session.execute(update(UserSession).filter_by(id=found.id).values(expires_at=until))
    return found.user


def redeem(database: Database, ticket: str) -> User | None:
    with database.writing() as session:
        found = session.scalar(_live(ticket, is_ticket=True).with_for_update(of=UserSession))
        if found:
            session.delete(found)
    return found.user if found else None


def end(database: Database, token: str) -> None:
    with database.writing() as session:
        session.execute(delete(UserSession).filter_by(digest=digest(token)))


def _live(token: str, *, is_ticket: bool) -> "Select[UserSession]":
    return (
        select(UserSession).filter_by(digest=digest(token), is_ticket=is_ticket).where(UserSession.expires_at > now())
    )
