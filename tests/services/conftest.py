import os
import sys
from contextlib import closing
from uuid import uuid4

import pytest
from fastapi.testclient import TestClient

from ostovar_gateway.app import create_app
from ostovar_gateway.limits import RateLimit
from ostovar_store import jobs
from ostovar_store.broker import Broker
from ostovar_store.database import Database
from ostovar_store.keys import create_key
from ostovar_store.migrate import migrate
from ostovar_store.objects import Objects
from ostovar_store.settings import Settings
from ostovar_store.stores import Stores
from ostovar_store.tables import Row
from ostovar_worker.checking import check_next
from ostovar_worker.sandbox import Sandbox
from ostovar_worker.work import check
from tests.reference import require
from tests.services.compose import Compose
from tests.services.harness import Portal, Trouble, receiving

# These signal whole process groups, which Windows does not have.
collect_ignore = ["test_compose.py", "test_demo.py", "test_serve.py"] if sys.platform == "win32" else []


@pytest.fixture(autouse=True)
def no_real_service(monkeypatch):
    for name in [name for name in os.environ if name.startswith(("OSTOVAR_", "CELERY_"))]:
        monkeypatch.delenv(name)


@pytest.fixture(scope="session")
def compose():
    """With PostgreSQL and S3 running. A test that stops either starts it again."""
    require(sys.platform == "linux", "PostgreSQL and an S3 server")
    with closing(Compose()) as compose:
        compose.up("s3", "postgres")
        yield compose


@pytest.fixture(params=["embedded", pytest.param("servers", marks=pytest.mark.long)])
def stack(request):
    """A test that has this, as through `stores`, runs on SQLite and a folder, and then on PostgreSQL and S3."""
    return request.param


@pytest.fixture(scope="session")
def new_database(request, tmp_path_factory):
    """Gives the URL of an empty database of a stack."""

    def new_database(stack):
        if stack == "embedded":
            return f"sqlite:///{tmp_path_factory.mktemp('database') / 'ostovar.db'}"
        return request.getfixturevalue("compose").new_database()

    return new_database


@pytest.fixture(scope="session")
def databases(new_database):
    """One for each stack, since a new engine would compile every statement again."""

    class Databases(dict):
        def __missing__(self, stack):
            url = new_database(stack)
            self[stack] = url, Database(Settings.model_construct(database_url=url))
            migrate(self[stack][1])
            return self[stack]

    yield (opened := Databases())
    for _, database in opened.values():
        database.close()


@pytest.fixture
def stores(request, stack, databases, tmp_path):
    """Empty, with a broker that is down. The mark `settings` changes others."""
    url, database = databases[stack]
    changes = getattr(request.node.get_closest_marker("settings"), "kwargs", {})
    own = {"data": tmp_path, "database_url": url, "broker_url": f"redis+socket://{tmp_path}/none", "max_upload_mb": 1}
    if stack == "embedded":
        settings = Settings(**own | changes)
    else:
        settings = request.getfixturevalue("compose").settings(**own | changes, store_url=f"s3://ostovar/{uuid4().hex}")
    yield Stores(settings, database, Objects(settings), Broker(settings))
    with database.writing() as session:
        for table in reversed(Row.metadata.sorted_tables):
            session.execute(table.delete())


@pytest.fixture
def database(stores):
    return stores.database


@pytest.fixture(scope="session")
def sandbox():
    sandbox = Sandbox(Settings.model_construct())
    yield sandbox
    sandbox.close()


@pytest.fixture
def work(stores, sandbox):
    """Takes a worker's turn: for one job, or until the queue is empty."""

    def work(until_empty=False):
        check_next(stores, sandbox)
        while until_empty and jobs.count_queued(stores.database):
            check_next(stores, sandbox)

    return work


@pytest.fixture
def analysed(sandbox, monkeypatch):
    """The id of each project that the worker has really checked."""
    ids, run = [], sandbox.run

    def recording(function, *arguments, **options):
        if function is check:
            ids.append(arguments[0]["id"])
        return run(function, *arguments, **options)

    monkeypatch.setattr(sandbox, "run", recording)
    return ids


@pytest.fixture(scope="session")
def apps():
    return {}


@pytest.fixture
def http(stores, apps):
    """The application is built once. A test of its metrics, which would add up, builds its own."""
    size = stores.settings.max_upload_mb
    app = apps[size] = apps.get(size) or create_app(stores)
    app.state.stores, app.state.rate_limit = stores, RateLimit(stores.settings.requests_per_minute)
    with TestClient(app, raise_server_exceptions=False) as http:
        yield http


@pytest.fixture
def portal(http, stores):
    return Portal(http, create_key(stores.database, "Schools"))


@pytest.fixture
def done(portal, work):
    job = portal.submit()
    work()
    return job


@pytest.fixture
def receiver():
    with receiving() as server:
        yield server


@pytest.fixture(scope="module")
def trouble(tmp_path_factory):
    return Trouble(tmp_path_factory.mktemp("trouble"))
