"""Users and their roles. An organisation that has an admin always keeps one."""

import re
from enum import StrEnum
from uuid import UUID

from sqlalchemy import delete, select
from sqlalchemy.exc import IntegrityError
from sqlalchemy.orm import Session

from ostovar_store.accounts import passwords
from ostovar_store.accounts.tables import Role, SignInAttempt, User, UserSession
from ostovar_store.database import Database
from ostovar_store.keys import digest
from ostovar_store.projects import lock_organisation
from ostovar_store.tables import now


class Cause(StrEnum):
    BAD_LOGIN = "A username has 2 to 100 letters, digits or . _ - @, and no blank."
    LOGIN_TAKEN = "That username is taken. Choose another."
    WEAK_PASSWORD = "A password needs 10 to 200 characters, five of them different, and must not be the username."
    LAST_ADMIN = "This is the organisation's last admin. Make another admin first."


class Refused(Exception):
    def __init__(self, cause: Cause) -> None:
        super().__init__(cause.value)
        self.cause = cause


def plain_login(typed: str) -> str:
    return passwords.plain(typed).strip().casefold()


def create(database: Database, organisation_id: UUID, login: str, name: str, role: Role, password: str) -> User:
    login = require_usable(database, login, password)
    name, stored = " ".join(name.split())[:200] or login, passwords.hashed(password)
    user = User(organisation_id=organisation_id, login=login, name=name, role=role, password_hash=stored)
    try:
        with database.writing() as session:
            session.add(user)
    except IntegrityError:
        raise Refused(Cause.LOGIN_TAKEN) from None
    return user


def require_usable(database: Database, login: str, password: str) -> str:
    """The login as it would be stored."""
    login = plain_login(login)
    if not re.fullmatch(r"[\w.@-]{2,100}", login):
        raise Refused(Cause.BAD_LOGIN)
    if find(database, login):
        raise Refused(Cause.LOGIN_TAKEN)
    if not passwords.is_sound(password, login):
        raise Refused(Cause.WEAK_PASSWORD)
    return login


def find(database: Database, login: str) -> User | None:
    with database.reading() as session:
        return session.scalar(select(User).filter_by(login=plain_login(login)))


def listed(database: Database, organisation_id: UUID | None = None) -> list[User]:
    every = select(User).order_by(User.login)
    with database.reading() as session:
        return list(session.scalars(every.filter_by(organisation_id=organisation_id) if organisation_id else every))


def set_password(database: Database, user: User, password: str) -> User:
    """It ends the user's sessions, and lets one who was throttled try again."""
    if not passwords.is_sound(password, user.login):
        raise Refused(Cause.WEAK_PASSWORD)
    stored = passwords.hashed(password)
    with database.writing() as session:
        own = session.get_one(User, user.id, with_for_update={"of": User})
        own.password_hash = stored
        session.execute(delete(UserSession).filter_by(user_id=user.id))
        session.execute(delete(SignInAttempt).filter_by(login_digest=digest(user.login)))
    return own


def set_role(database: Database, user: User, role: Role) -> None:
    with database.writing() as session:
        _changing(session, user, stays_admin=role is Role.ADMIN).role = role


def set_disabled(database: Database, user: User, disabled: bool) -> None:
    with database.writing() as session:
        _changing(session, user, stays_admin=not disabled).disabled_at = now() if disabled else None
        if disabled:
            session.execute(delete(UserSession).filter_by(user_id=user.id))


def _changing(session: Session, user: User, *, stays_admin: bool) -> User:
    """Under the organisation's lock, so that two admins cannot remove each other at once."""
    lock_organisation(session, user.organisation_id)
    admins = select(User.id).filter_by(organisation_id=user.organisation_id, role=Role.ADMIN, disabled_at=None)
    if not stays_admin and session.scalars(admins).all() == [user.id]:
        raise Refused(Cause.LAST_ADMIN)
    return session.get_one(User, user.id, with_for_update={"of": User})
