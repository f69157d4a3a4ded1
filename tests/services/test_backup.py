"""`ostovar backup` and `ostovar restore`, from each stack to the other."""

import json
import shutil
import zipfile
from contextlib import closing, contextmanager
from datetime import timedelta
from uuid import UUID, uuid4

import pytest
from alembic import command
from sqlalchemy import select
from typer.testing import CliRunner

import ostovar
from ostovar_cli.main import app
from ostovar_store import jobs, keys
from ostovar_store.accounts import sessions, throttling, users
from ostovar_store.accounts.tables import Role
from ostovar_store.archive import Archive
from ostovar_store.backup import rows
from ostovar_store.database import Database
from ostovar_store.errors import StorageUnavailable
from ostovar_store.migrate import alembic_config, migrate
from ostovar_store.objects import Objects
from ostovar_store.settings import Settings
from ostovar_store.stores import Stores
from ostovar_store.tables import Job, Kind, Row
from ostovar_worker.checking import check_next
from tests.services.harness import SCHOOL, Portal, schools
from tests.services.stocks import amend, outcome, start
from tests.services.test_migrations import put

embedded = pytest.mark.parametrize("stack", ["embedded"])


def run(action, folder, settings):
    return CliRunner().invoke(app, [action, str(folder)], env=settings.as_environment(), catch_exceptions=False)


def succeeds(*arguments):
    done = run(*arguments)
    assert done.exit_code == 0, done.stderr
    return done.stdout


def refusal(*arguments):
    done = run(*arguments)
    assert (done.exit_code, done.stdout, done.stderr.count("\n")) == (2, "", 1)
    return done.stderr


def every_row(database):
    with database.reading() as session:
        return {one.name: session.execute(select(one).order_by(one.c.id)).all() for one in Row.metadata.sorted_tables}


@contextmanager
def served(http, settings):
    stores = http.app.state.stores = Stores.open(settings)
    with closing(stores.database):
        yield stores


@pytest.fixture
def folder(tmp_path):
    return tmp_path / "پشتیبان 1"


@pytest.fixture
def fresh(tmp_path):
    return Settings(data=tmp_path / "fresh", broker_url=f"redis+socket://{tmp_path}/none")


@pytest.fixture
def other_stack(stack, fresh, compose):
    if stack == "servers":
        return fresh
    places = {"database_url": compose.new_database(), "store_url": f"s3://ostovar/{uuid4().hex}"}
    return compose.settings(data=fresh.data, broker_url=fresh.broker_url, **places)


@pytest.mark.settings(webhook_allow="portal.test")
def test_a_service_moves_whole_to_the_other_stack(portal, http, stores, work, sandbox, folder, other_stack):
    portal.json("POST", "webhooks", json={"url": "https://portal.test/"})
    once = {"headers": {"Idempotency-Key": "one"}, "files": {"files": ("school.yaml", SCHOOL)}}
    first = portal.json("POST", "jobs", **once)
    portal.json("PATCH", f"projects/{first['project_id']}", json={"tags": {"استان": "خراسان\u2028", "area": 0.1}})
    work()
    link = portal.json("POST", f"jobs/{first['id']}/links", json={"lang": "fa"})["url"]
    page, report = http.get(link).content, portal.get(first, "/report.json").content
    user = users.create(
        stores.database, keys.organisation_named(stores.database, "Schools"), "ada", "", Role.ADMIN, "a long password"
    )
    sessions.start(stores.database, user)
    throttling.authenticate(stores.database, "ada", "another", "127.0.0.1")
    recheck = start(portal, amend(portal))
    work()
    batch = portal.batch(schools(2) | {"binary.EDB": b""})
    running = jobs.claim(stores.database, timedelta(days=1))
    succeeds("backup", folder, stores.settings)
    jobs.release(stores.database, running)
    before = every_row(stores.database)
    assert all(before.values()), "Each table needs a row here."

    assert "4 jobs" in succeeds("restore", folder, other_stack)
    with served(http, other_stack) as moved:
        assert every_row(moved.database) == before
        assert (http.get(link).content, portal.get(first, "/report.json").content) == (page, report)
        assert portal.json("POST", "jobs", **once)["id"] == first["id"]
        while check_next(moved, sandbox):
            pass
        assert [(one["status"], one["attempts"]) for one in portal.items("jobs")] == [("done", 1)] * 3
        assert portal.json("GET", f"batches/{batch['id']}")["finished_at"]
        assert (outcome(portal, recheck)["done"], portal.items("jobs")[0]["codes"]) == (1, "khorasan@1")
    assert "is not empty" in refusal("restore", folder, other_stack)


def test_the_tables_are_of_one_moment_while_jobs_come_in(portal, stores, folder, fresh, monkeypatch):
    portal.submit()
    before, dump = every_row(stores.database), rows.dump

    def dump_while_one_comes(connection, table, file):
        if table.name == "revisions":
            portal.submit("later.yaml")
        return dump(connection, table, file)

    monkeypatch.setattr(rows, "dump", dump_while_one_comes)
    succeeds("backup", folder, stores.settings)
    succeeds("restore", folder, fresh)
    with closing(Database(fresh)) as database:
        assert every_row(database) == before
    assert len(portal.items("jobs")) == 2


def test_an_older_backup_is_migrated_into_the_empty_tables_of_a_new_stack(other_stack, http, sandbox, tmp_path, folder):
    old, bundle = Settings(data=tmp_path / "old", broker_url=other_stack.broker_url), ostovar.bundle({"a.yaml": SCHOOL})
    with served(http, old) as stores:
        with stores.database.writing() as session:
            command.upgrade(alembic_config(session.connection()), "0001")
        own = {"organisation_id": put(stores.database, "organisations", name="Schools")}
        stores.archive(own["organisation_id"]).put_input(bundle)
        put(stores.database, "api_keys", **own, digest=keys.digest("ost_old"), prefix="ost_old")
        project = put(stores.database, "projects", **own, name="دبستان", first_code_set="ir-1401")
        revision = put(stores.database, "revisions", **own, project_id=project, number=1, input_digest=bundle.digest)
        put(stores.database, "jobs", **own, revision_id=revision, code_set="ir-1401", status="running", attempts=3)
        succeeds("backup", folder, old)
        assert "migrated" in http.get("/readyz").text
    assert json.loads(zipfile.Path(folder / "backup.zip", "manifest.json").read_bytes())["migration"] == "0001"

    with served(http, other_stack) as stores:
        migrate(stores.database)
        succeeds("restore", folder, other_stack)
        check_next(stores, sandbox)
        assert Portal(http, "ost_old").items("projects")[0]["latest_job"]["status"] == "done"


@embedded
def test_a_backup_copies_what_is_new_and_is_never_half_made(portal, stores, folder, fresh, monkeypatch):
    def cut_short():
        def get(objects, key):
            if "/inputs/" in key:
                raise StorageUnavailable("It is down")
            return original(objects, key)

        with monkeypatch.context() as patch:
            original = Objects.get_gzipped
            patch.setattr(Objects, "get_gzipped", get)
            assert "It is down" in refusal("backup", folder, stores.settings)

    portal.submit()
    cut_short()
    assert "no whole backup" in refusal("restore", folder, fresh)
    assert "2 objects, of which 1 are new" in succeeds("backup", folder, stores.settings)
    assert "of which 0 are new" in succeeds("backup", folder, stores.settings)
    next(folder.glob("objects/*/files/*")).write_bytes(b"decayed")
    assert "of which 1 are new" in succeeds("backup", folder, stores.settings)

    portal.submit("later.yaml")
    cut_short()
    assert "1 jobs and 2 objects" in succeeds("restore", folder, fresh)
    assert not list(folder.glob("*.partial"))


def repack(folder, name, change):
    with zipfile.ZipFile(folder / "backup.zip") as opened:
        files = {one: opened.read(one) for one in opened.namelist()}
    with zipfile.ZipFile(folder / "backup.zip", "w") as packed:
        for one, data in (files | {name: change(files[name])}).items():
            packed.writestr(one, data)


def rewrite(path, change):
    path.write_bytes(change(path.read_bytes()))


DAMAGE = [
    ("is missing", lambda at: next(at.glob("objects/*/inputs/*")).unlink()),
    ("has changed", lambda at: rewrite(next(at.glob("objects/*/files/*")), lambda data: data[:-1])),
    ("is damaged", lambda at: rewrite(at / "backup.zip", lambda data: data[:-40])),
    ("is damaged", lambda at: rewrite(at / "backup.zip", lambda data: data[:90] + bytes(9) + data[99:])),
    ("jobs has lost rows", lambda at: repack(at, "jobs.jsonl", lambda data: data.splitlines()[0])),
    ("is damaged", lambda at: repack(at, "objects.json", lambda data: data.replace(b"/files/", b"/../files/"))),
    ("later release", lambda at: repack(at, "manifest.json", lambda data: data.replace(b'n": "00', b'n": "99'))),
]


@embedded
def test_a_damaged_backup_is_refused_and_leaves_the_database_empty(portal, stores, folder, fresh, tmp_path):
    portal.submit()
    succeeds("backup", folder, stores.settings)
    for number, (cause, damage) in enumerate(DAMAGE):
        damage(copy := shutil.copytree(folder, tmp_path / f"copy-{number}"))
        assert cause in refusal("restore", copy, fresh)
    succeeds("restore", folder, fresh)


@embedded
def test_wrong_settings_or_lost_objects_never_pass_for_a_good_backup(portal, stores, folder, fresh, tmp_path):
    assert "no Ostovar database" in refusal("backup", folder, fresh)
    assert not fresh.data.exists()
    portal.batch(schools(2))
    elsewhere = stores.settings.model_copy(update={"data": fresh.data})
    assert "OSTOVAR_STORE_URL" in refusal("backup", folder, elsewhere)
    succeeds("backup", folder, stores.settings)
    with closing(Database(fresh)) as database:
        migrate(database)
    assert "another service" in refusal("backup", folder, fresh)

    (lost := next(tmp_path.glob("objects/*/inputs/*"))).unlink()
    done = run("backup", folder, stores.settings)
    assert (done.exit_code, lost.name in done.stderr) == (1, True)
    assert "3 objects" in succeeds("restore", folder, fresh)


@embedded
def test_a_designs_lost_files_are_reported(done, stores, folder):
    with stores.database.writing() as session:
        job = session.get_one(Job, UUID(done["id"]))
        job.kind = Kind.DESIGN
        archive, digest = Archive(stores.objects, job.organisation_id), job.report_digest
    lacking = run("backup", folder, stores.settings)
    assert (lacking.exit_code, archive.design_key(digest) in lacking.stderr) == (1, True)
    archive.put_design_files(digest, b"the zip")
    succeeds("backup", folder, stores.settings)
