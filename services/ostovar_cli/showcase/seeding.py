"""Fills a data folder of its own with the example schools, through the running service's own workers."""

import time
from pathlib import Path
from uuid import UUID

from sqlalchemy import ColumnElement, func, select

import ostovar
from ostovar_cli.showcase import schools
from ostovar_store import batches, code_sets, keys, rechecks, submissions
from ostovar_store.accounts import passwords, users
from ostovar_store.accounts.tables import Role, User
from ostovar_store.errors import SetupError
from ostovar_store.settings import Settings
from ostovar_store.stores import Stores
from ostovar_store.tables import ACTIVE, Batch, Job, Owned, Recheck, Revision, Tags

FOLDER, LOGIN, ORGANISATION = Path("ostovar-demo"), "demo", "Demo · نمایشی"
_MARKER, _BEGUN, _SEEDED = "DEMO.txt", "Invented schools, for `ostovar serve --demo`.\n", "They are all in.\n"


def demo_settings(data: Path | None) -> Settings:
    """Built without reading OSTOVAR_*, which may name a real organisation's database."""
    settings = Settings.model_construct(data=data or FOLDER)
    folder = settings.data_folder()
    try:
        if not (folder / _MARKER).exists():
            if any(folder.iterdir()):
                raise SetupError(f"{folder} holds other data than a demo's. Name a new or empty folder with --data.")
            (folder / _MARKER).write_text(_BEGUN, encoding="utf-8")
    except OSError as error:
        raise SetupError(f"{folder} cannot be the data folder: {error.strerror}. Choose another.") from error
    return settings


def is_seeded(settings: Settings) -> bool:
    return (settings.data_folder() / _MARKER).read_text(encoding="utf-8").endswith(_SEEDED)


def seed(stores: Stores) -> None:
    """Each step is skipped where it was done, so a start that was cut short goes on."""
    database, owner = stores.database, keys.organisation_named(stores.database, ORGANISATION)
    if not _count(stores, Batch):
        batch = Batch(organisation_id=owner, name="examples.zip", code_set=ostovar.DEFAULT_CODE_SET, refused=[])
        submissions.add_batch(database, batch, [_stored(stores, owner, school) for school in schools.SCHOOLS])
    if _count(stores, Revision) == len(schools.SCHOOLS):
        submissions.add_job(database, owner, _stored(stores, owner, schools.REVISED), ostovar.DEFAULT_CODE_SET)
    stores.broker.wake_workers(len(schools.SCHOOLS))
    amended = code_sets.add(database, owner, "hazard.yaml", schools.IN_FORCE.encode(), "An invented amendment")
    code_sets.add(database, owner, "drift.yaml", schools.DRAFT.encode(), "An invented draft: try it")
    _wait_for_the_workers(stores)
    if not _count(stores, Recheck):
        rechecks.start(database, owner, amended.codes)
    stores.broker.wake_workers(len(schools.SCHOOLS))
    _wait_for_the_workers(stores)
    batches.close_finished(database)
    rechecks.close_finished(database)
    (stores.settings.data_folder() / _MARKER).write_text(_BEGUN + _SEEDED, encoding="utf-8")


def admit(stores: Stores) -> tuple[User, str]:
    """The demo's admin, with a password that is new at each start."""
    database, password = stores.database, passwords.invent()
    if not (user := users.find(database, LOGIN)):
        owner = keys.organisation_named(database, ORGANISATION)
        return users.create(database, owner, LOGIN, "Demo", Role.ADMIN, password), password
    users.set_role(database, user, Role.ADMIN)
    users.set_disabled(database, user, False)
    return users.set_password(database, user, password), password


def _stored(stores: Stores, owner: UUID, school: schools.School) -> submissions.Upload:
    bundle = ostovar.bundle({f"{school.latin.lower()}.yaml": school.project_file()})
    stores.archive(owner).put_input(bundle)
    tags: Tags = {"province": school.province, "pupils": school.pupils}
    return submissions.Upload(bundle.id, bundle.digest, None, f"Example {school.latin}", tags, bundle.entry)


def _count(stores: Stores, table: type[Owned], *conditions: ColumnElement[bool]) -> int:
    with stores.database.reading() as session:
        return session.scalars(select(func.count()).select_from(table).where(*conditions)).one()


def _wait_for_the_workers(stores: Stores) -> None:
    while _count(stores, Job, Job.status.in_(ACTIVE)):
        time.sleep(0.2)
