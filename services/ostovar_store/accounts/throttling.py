"""Checks a password, but not too often. The count is in the database, so it holds across gateway processes."""

import math
from datetime import timedelta

from sqlalchemy import delete, select

from ostovar_store.accounts import passwords, users
from ostovar_store.accounts.tables import SignInAttempt, User
from ostovar_store.database import Database
from ostovar_store.keys import digest
from ostovar_store.tables import now

WINDOW = timedelta(minutes=15)
FROM_ONE_PLACE, FROM_ANYWHERE, OF_ONE_ADDRESS = 5, 25, 100
"""Failures of one login from one address, of one login from all, and of all logins from one address."""


class Throttled(Exception):
    def __init__(self, wait: timedelta) -> None:
        self.seconds = max(1, math.ceil(wait.total_seconds()))


def authenticate(database: Database, login: str, password: str, address: str) -> User | None:
    """None for a wrong password, an unknown login and a disabled user alike."""
    attempt = SignInAttempt(login_digest=digest(users.plain_login(login)), address=address)
    # It is counted before it is judged, so that attempts made side by side see each other.
    with database.writing() as session:
        session.add(attempt)
    wait = _wait(database, attempt)
    with database.writing() as session:
        session.execute(delete(SignInAttempt).where(SignInAttempt.created_at < now() - WINDOW))
        if wait:
            session.execute(delete(SignInAttempt).filter_by(id=attempt.id))
    if wait:
        raise Throttled(wait)
    user = users.find(database, login)
    if not passwords.matches(user.password_hash if user else None, password) or not user or user.disabled_at:
        return None
    with database.writing() as session:
        session.execute(delete(SignInAttempt).filter_by(login_digest=attempt.login_digest, address=address))
    return user


def _wait(database: Database, attempt: SignInAttempt) -> timedelta | None:
    login, address = SignInAttempt.login_digest == attempt.login_digest, SignInAttempt.address == attempt.address
    others = select(SignInAttempt.created_at).where(SignInAttempt.id != attempt.id)
    recent = others.where(SignInAttempt.created_at > now() - WINDOW).order_by(SignInAttempt.created_at.desc())
    limits = ((login & address, FROM_ONE_PLACE), (login, FROM_ANYWHERE), (address, OF_ONE_ADDRESS))
    with database.reading() as session:
        full_since = [session.scalar(recent.where(which).offset(most - 1).limit(1)) for which, most in limits]
    return max((since + WINDOW - now() for since in full_since if since), default=None)
