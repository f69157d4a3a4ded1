"""Connections and transactions that behave alike on SQLite and PostgreSQL."""

import sqlite3
import time
from contextlib import AbstractContextManager
from pathlib import Path
from typing import Any, TypeVar
from uuid import UUID

from sqlalchemy import URL, Connection, Engine, create_engine, event, make_url, select, text
from sqlalchemy.exc import SQLAlchemyError
from sqlalchemy.orm import Session, sessionmaker

import ostovar_store.accounts.tables  # noqa: F401 (so that migrations and backups know them)
from ostovar_store.errors import SetupError
from ostovar_store.settings import Settings
from ostovar_store.tables import Owned

MIGRATIONS = sorted(file.name[1:5] for file in Path(__file__).with_name("migrations").glob("versions/v*.py"))
"""Their ids, oldest first. Read from the files' names, since importing Alembic would slow every process's start."""

SQLITE_FILE = "ostovar.db"
_LOCK_WAIT_SECONDS = 30
# Without these, a server that vanishes without closing its connections would hold a worker for hours.
_POSTGRESQL_WAITS = {"connect_timeout": 5, "keepalives_idle": 10, "keepalives_interval": 5, "tcp_user_timeout": 30_000}
_OwnedRow = TypeVar("_OwnedRow", bound=Owned)


class Database:
    def __init__(self, settings: Settings) -> None:
        self.engine = _engine(settings)
        self._readers = sessionmaker(self.engine)
        self._writers = sessionmaker(self.engine.execution_options(writes=True), expire_on_commit=False)

    def reading(self) -> Session:
        return self._readers()

    def writing(self) -> AbstractContextManager[Session]:
        """A transaction that commits on leaving. Rows selected `with_for_update` in it stay as they were read."""
        return self._writers.begin()

    def snapshot(self) -> Connection:
        """Every query on it sees the same moment, and holds up no writer."""
        if self.engine.dialect.name == "sqlite":
            return self.engine.connect()
        return self.engine.connect().execution_options(isolation_level="REPEATABLE READ")

    def find(self, table: type[_OwnedRow], organisation_id: UUID, row_id: UUID) -> _OwnedRow | None:
        """A row by its id. To an organisation, another's rows do not exist."""
        with self.reading() as session:
            return session.scalar(select(table).filter_by(id=row_id, organisation_id=organisation_id))

    def is_up(self) -> bool:
        """And migrated at least as far as this release needs."""
        try:
            with self.reading() as session:
                return str(session.scalar(text("SELECT version_num FROM alembic_version")) or "") >= MIGRATIONS[-1]
        except SQLAlchemyError:
            return False

    def close(self) -> None:
        self.engine.dispose()


def _engine(settings: Settings) -> Engine:
    if settings.database_url:
        try:
            url = make_url(settings.database_url)
        except (SQLAlchemyError, ValueError):
            raise SetupError("OSTOVAR_DATABASE_URL: expected postgresql://USER:PASSWORD@HOST:PORT/NAME.") from None
    else:
        url = URL.create("sqlite", database=str(settings.data_folder() / SQLITE_FILE))
    return _sqlite(url) if url.get_backend_name() == "sqlite" else _postgresql(url)


def _postgresql(url: URL) -> Engine:
    try:
        return create_engine(
            url.set(drivername="postgresql+psycopg"), pool_pre_ping=True, connect_args=_POSTGRESQL_WAITS
        )
    except ImportError as error:
        raise SetupError("PostgreSQL needs its driver: in the checkout, pip install '.[postgres]'.") from error


def _sqlite(url: URL) -> Engine:
    engine = create_engine(url, connect_args={"timeout": _LOCK_WAIT_SECONDS})

    @event.listens_for(engine, "connect")
    def prepare(connection: sqlite3.Connection, _: Any) -> None:
        connection.isolation_level = None  # transactions are begun below, not by the driver
        connection.execute("PRAGMA foreign_keys = ON")
        _use_write_ahead_log(connection)

    @event.listens_for(engine, "begin")
    def begin(connection: Connection) -> None:
        # SQLite has no row locks, and a reader that turns writer fails instead of waiting: lock from the start.
        connection.exec_driver_sql("BEGIN IMMEDIATE" if connection.get_execution_options().get("writes") else "BEGIN")

    return engine


def _use_write_ahead_log(connection: sqlite3.Connection) -> None:
    # When two processes create the file at once, this statement does not wait for the lock by itself.
    deadline = time.monotonic() + _LOCK_WAIT_SECONDS
    while True:
        try:
            connection.execute("PRAGMA journal_mode = WAL")
            return
        except sqlite3.OperationalError as error:
            if error.sqlite_errorcode != sqlite3.SQLITE_BUSY or time.monotonic() > deadline:
                raise
            time.sleep(0.02)
