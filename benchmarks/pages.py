"""The gateway's CPU time for a page with many projects, against that with 1,000, on SQLite.

python -m benchmarks.pages [PROJECTS]
"""

import sys
import time

from fastapi.testclient import TestClient
from sqlalchemy import String, cast, func, update

import ostovar
from benchmarks import lists
from ostovar_cli.showcase.schools import SCHOOLS
from ostovar_gateway.app import create_app
from ostovar_store import keys, software
from ostovar_store.accounts import passwords, sessions, users
from ostovar_store.accounts.tables import Role
from ostovar_store.stores import Stores
from ostovar_store.tables import Job, Project

PAGES = ("/", "/?verdict=fail&rule=seismic.drift&q=school", "/ranking", "/activity", "/upload", "/rules")


def measure(stores: Stores, count: int, report: "ostovar.Report") -> dict[str, float]:
    lists.fill(stores, count)
    database, need = stores.database, ostovar.retrofit_need(report)
    with database.writing() as session:
        result = {"retrofit": need, "failing": "concrete.joint-shear seismic.drift", "software": software.installed()}
        session.connection().execute(update(Job).values(**result))
        filed = {"search": Project.name, "province": func.substr(cast(Project.id, String), 1, 1)}
        session.connection().execute(update(Project).values(**filed))
    owner = keys.organisation_named(database, "Schools")
    user = users.create(database, owner, "engineer", "", Role.ENGINEER, passwords.invent())
    with TestClient(create_app(stores)) as http:
        http.get(f"/sign-in/{sessions.start(database, user, is_ticket=True)}")
        return {page: min(_seconds(http, page) for _ in range(4)) for page in PAGES}


def _seconds(http: TestClient, page: str) -> float:
    started = time.process_time()
    assert http.get(page, follow_redirects=False).status_code == 200
    return time.process_time() - started


def main(count: int) -> None:
    report, times = ostovar.check(ostovar.load(ostovar.bundle({"a.yaml": SCHOOLS[4].project_file()}))), []
    for projects in (lists.FEW, count):
        with lists.empty_stores("SQLite") as stores:
            times.append(measure(stores, projects, report))
    print(f"| page | ms at {lists.FEW:,} | at {count:,} | ratio |\n|---|---|---|---|")
    for page in PAGES:
        few, many = (one[page] for one in times)
        print(f"| `{page}` | {1e3 * few:.0f} | {1e3 * many:.0f} | {many / few:.1f} |")


if __name__ == "__main__":
    main(int(sys.argv[1]) if sys.argv[1:] else 10_000)
