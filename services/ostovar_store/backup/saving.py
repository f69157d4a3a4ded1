"""Backs up a service while it runs.

An object is stored before any row names it, and never changes. So the objects listed after the tables' snapshot
include all that its rows need.
"""

import gzip
import zipfile
from contextlib import closing, suppress
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from uuid import UUID

from sqlalchemy import Connection, select

from ostovar_store.archive import Archive
from ostovar_store.backup import rows
from ostovar_store.backup.folder import (
    CHECKSUMS,
    DAMAGE,
    INDEX,
    MANIFEST,
    Folder,
    Manifest,
    checksum,
    contents,
    explained,
    for_each,
)
from ostovar_store.database import MIGRATIONS, SQLITE_FILE, Database
from ostovar_store.errors import SetupError
from ostovar_store.migrate import migration_of
from ostovar_store.objects import Objects
from ostovar_store.settings import Settings
from ostovar_store.tables import Job, Kind, Organisation, Revision, now

_NO_DATABASE = "There is no Ostovar database to back up. See --data, or OSTOVAR_DATABASE_URL."


@dataclass(frozen=True)
class Saved:
    manifest: Manifest
    objects: int
    copied: int
    missing: list[str]
    """Objects that a row names, and storage had lost already."""


def back_up(settings: Settings, path: Path) -> Saved:
    """It changes nothing in the service, and so does not migrate."""
    if not settings.database_url and not (settings.data.expanduser() / SQLITE_FILE).is_file():
        raise SetupError(_NO_DATABASE)
    folder, objects = Folder(path), Objects(settings)
    with explained("No backup was made; an earlier one is unharmed."), closing(Database(settings)) as database:
        folder.prepare()
        owners, known = _earlier(folder)
        with folder.writing(folder.tables) as file, zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as packed:
            with database.snapshot() as connection:
                manifest, needed = _save_tables(connection, packed), _needed(connection, objects)
            if not owners <= set(manifest.organisations):
                raise SetupError(f"{path} holds the backup of another service. Choose another folder.")
            keys = (key for owner in manifest.organisations for key in objects.keys_under(owner.hex))
            kept = {key: one for key, one in for_each(partial(_keep, objects, folder, known), keys) if one}
            if needed and needed.isdisjoint(kept):
                raise SetupError("Object storage holds none of this database's files. See OSTOVAR_STORE_URL.")
            # What storage has lost since an earlier backup is still worth having.
            lost = (key for key in known.keys() - kept.keys() if folder.checksum(key) == known[key])
            checksums = {key: known[key] for key in lost} | {key: one[0] for key, one in kept.items()}
            packed.writestr(INDEX, CHECKSUMS.dump_json(checksums))
            packed.writestr(MANIFEST, manifest.model_dump_json(indent=1))
    return Saved(manifest, len(checksums), sum(copied for _, copied in kept.values()), sorted(needed - kept.keys()))


def _earlier(folder: Folder) -> tuple[set[UUID], dict[str, str]]:
    with suppress(FileNotFoundError, *DAMAGE), zipfile.ZipFile(folder.tables) as opened:
        manifest, checksums = contents(opened)
        return set(manifest.organisations), checksums
    return set(), {}


def _save_tables(connection: Connection, packed: zipfile.ZipFile) -> Manifest:
    made_at, migration, counts = now(), migration_of(connection), {}
    if migration not in MIGRATIONS:
        raise SetupError("The database was written by a later release. Use that one." if migration else _NO_DATABASE)
    for name, table in rows.tables_of(connection).items():
        with packed.open(f"{name}.jsonl", "w", force_zip64=True) as file:
            counts[name] = rows.dump(connection, table, file)
    owners = list(connection.scalars(select(Organisation.id)))
    return Manifest(migration=migration, made_at=made_at, organisations=owners, rows=counts)


def _needed(connection: Connection, objects: Objects) -> set[str]:
    inputs = connection.execute(select(Revision.organisation_id, Revision.input_digest))
    needed = {Archive(objects, owner).input_key(digest) for owner, digest in inputs}
    reports = connection.execute(select(Job.organisation_id, Job.report_digest))
    needed |= {Archive(objects, owner).master_key(digest) for owner, digest in reports if digest}
    # A database that has not been migrated since designs came has no such column.
    if "kind" in rows.tables_of(connection)[Job.__tablename__].columns:
        designs = connection.execute(select(Job.organisation_id, Job.report_digest).filter_by(kind=Kind.DESIGN))
        needed |= {Archive(objects, owner).design_key(digest) for owner, digest in designs if digest}
    return needed


def _keep(objects: Objects, folder: Folder, known: dict[str, str], key: str) -> tuple[str, bool] | None:
    """Its checksum, and whether it had to be copied. A copy that has decayed is made again."""
    with suppress(OSError, *DAMAGE):
        held = folder.object(key).read_bytes()
        # One that no backup lists was copied by a run that was cut short. gzip's own checksum vouches for it.
        if checksum(held) == known[key] if key in known else gzip.decompress(held):
            return checksum(held), False
    if (data := objects.get_gzipped(key)) is None:
        return None
    with folder.writing(folder.object(key)) as file:
        file.write(data)
    return checksum(data), True
