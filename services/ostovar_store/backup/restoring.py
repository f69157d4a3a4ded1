"""Restores a backup into an empty database: all of it, or no row."""

import json
import zipfile
from contextlib import closing
from pathlib import Path

from sqlalchemy import Connection, select, text, update

from ostovar_store import migrate
from ostovar_store.backup import rows
from ostovar_store.backup.folder import DAMAGE, FORMAT, MANIFEST, Folder, Manifest, contents, explained, for_each
from ostovar_store.database import MIGRATIONS, Database
from ostovar_store.errors import SetupError, first_line
from ostovar_store.objects import Objects
from ostovar_store.settings import Settings
from ostovar_store.tables import Job, Status

_LATER = "was written by a later release. Upgrade Ostovar."


def restore(settings: Settings, path: Path) -> tuple[Manifest, int]:
    """With the number of objects. They go first, so a restore that is cut short can simply be run again."""
    folder = Folder(path)
    if not folder.tables.is_file():
        raise SetupError(f"{path} holds no whole backup: it has no {folder.tables.name}. Check the folder's name.")
    with explained("No row was restored."):
        try:
            with zipfile.ZipFile(folder.tables) as opened:
                manifest, checksums = _verified(folder, opened)
                with closing(Database(settings)) as database:
                    with database.snapshot() as connection:
                        _require_empty(connection)
                    _restore_objects(folder, Objects(settings), checksums)
                    with database.writing() as session:
                        _restore_rows(session.connection(), opened, manifest)
        except DAMAGE as error:
            raise SetupError(f"The backup in {path} is damaged ({first_line(error)}). Use another copy.") from error
    return manifest, len(checksums)


def _verified(folder: Folder, opened: zipfile.ZipFile) -> tuple[Manifest, dict[str, str]]:
    if broken := opened.testzip():
        raise ValueError(f"{broken} in {folder.tables.name} has changed")
    stated = json.loads(opened.read(MANIFEST))
    if stated["format"] != FORMAT or stated["migration"] not in MIGRATIONS:
        raise SetupError(f"The backup in {folder.path} {_LATER}")
    manifest, checksums = contents(opened)
    for key, found in for_each(folder.checksum, checksums):
        if found != checksums[key]:
            raise ValueError(f"objects/{key} {'has changed' if found else 'is missing'}")
    return manifest, checksums


def _require_empty(connection: Connection) -> None:
    """Tables with no rows are empty too: a new stack has migrated before anyone can restore."""
    name = connection.engine.url.database
    if migrate.migration_of(connection) not in (None, *MIGRATIONS):
        raise SetupError(f"The database {name} {_LATER}")
    # Someone may have tried to sign in to the new stack already.
    tables = (table for table in rows.tables_of(connection).values() if table.name != "sign_in_attempts")
    if any(connection.execute(select(table).limit(1)).first() for table in tables):
        raise SetupError(f"The database {name} is not empty. Restore into a new data folder, or a new database.")


def _restore_objects(folder: Folder, objects: Objects, checksums: dict[str, str]) -> None:
    for _ in for_each(lambda key: objects.put_gzipped(key, folder.object(key).read_bytes()), checksums):
        pass


def _restore_rows(connection: Connection, opened: zipfile.ZipFile, manifest: Manifest) -> None:
    migrate.lock(connection)
    _require_empty(connection)
    if (migrate.migration_of(connection) or "") > manifest.migration:
        for table in reversed(rows.tables_of(connection).values()):
            table.drop(connection)
        connection.execute(text("DROP TABLE alembic_version"))
    migrate.upgrade(connection, manifest.migration)
    for name, table in rows.tables_of(connection).items():
        with opened.open(f"{name}.jsonl") as file:
            if rows.load(connection, table, file) != manifest.rows[name]:
                raise ValueError(f"{name} has lost rows")
    migrate.upgrade(connection)
    # Their workers are elsewhere, which is no fault of theirs: the attempt does not count.
    again = {"status": Status.QUEUED, "attempts": Job.attempts - 1, "lease_id": None, "lease_expires_at": None}
    connection.execute(update(Job).filter_by(status=Status.RUNNING).values(**again))
