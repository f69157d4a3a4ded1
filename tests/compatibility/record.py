"""Keeps this release's surface and stored data for later ones to be held to: `python -m tests.compatibility.record`."""

import gzip
import json
import shutil
import sys
from contextlib import closing
from importlib.metadata import version
from pathlib import Path
from tempfile import TemporaryDirectory

from fastapi.testclient import TestClient

import ostovar
from ostovar_gateway.app import create_app
from ostovar_store import jobs
from ostovar_store.accounts import users
from ostovar_store.accounts.tables import Role
from ostovar_store.keys import create_key
from ostovar_store.tables import Organisation
from ostovar_worker.checking import check_next
from ostovar_worker.sandbox import Sandbox
from tests.compatibility.releases import FOLDER, PASSWORD, SURFACES, opened
from tests.reference import ROOT
from tests.services.harness import SCHOOL, Portal
from tests.services.stocks import amend, start, submit_frame


def use(stores, portal):
    """Leaves something of every kind that the service stores. Returns the routes that show it."""

    def work():
        while jobs.count_queued(stores.database):
            check_next(stores, sandbox)

    with closing(Sandbox(stores.settings)) as sandbox:
        portal.json("POST", "webhooks", json={"url": "https://portal.test/"})
        first = submit_frame(portal, 0.35, codes="ir-1388", tags='{"pupils": 420}', reference="KHR-1")
        portal.batch({"school.yaml": SCHOOL, "broken.e2k": b"no model"})
        work()
        recheck = start(portal, amend(portal))
        work()
        design = portal.json("POST", "designs", data={"project_id": first["project_id"]})
        work()
    portal.submit()
    with stores.database.reading() as session:
        organisation = session.query(Organisation).one()
    users.create(stores.database, organisation.id, "admin", "مدیر", Role.ADMIN, PASSWORD)
    lists = "jobs", "projects", "batches", "code-sets", "rechecks", "designs", "webhooks", "keys", "stock/ranking"
    single = f"rechecks/{recheck['id']}/changes/{first['project_id']}", f"designs/{design['id']}", "code-sets/in-force"
    return (*lists, *single, f"projects/{first['project_id']}/revisions")


def record(folder):
    folder.mkdir(parents=True)
    for name, (current, _) in SURFACES.items():
        (folder / name).write_text(json.dumps(current(), ensure_ascii=False, indent=1) + "\n", encoding="utf-8")
    for name in ("mashhad.yaml", "qaemshahr.yaml"):
        shutil.copy(ROOT / "examples" / name, folder)
    report = ostovar.check(ostovar.load(folder / "mashhad.yaml"), "ir-1388")
    (folder / "report.json.gz").write_bytes(gzip.compress(report.render("json", "fa"), mtime=0))
    with TemporaryDirectory() as data:
        with opened(data) as stores, TestClient(create_app(stores)) as http:
            portal = Portal(http, create_key(stores.database, "Schools"))
            answers = {route: portal.json("GET", route) for route in use(stores, portal)}
        shutil.make_archive(folder / "service", "zip", Path(data))
    stored = {"key": portal.key, "answers": answers}
    (folder / "service.json").write_text(json.dumps(stored, ensure_ascii=False, indent=1) + "\n", encoding="utf-8")


if __name__ == "__main__":
    if (target := FOLDER / version("ostovar")).exists():
        sys.exit(f"{target} exists, and a release never changes. Raise the version in pyproject.toml first.")
    record(target)
