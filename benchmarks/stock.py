"""The time of the stock's and a re-check's routes with many projects, against that with 1,000, on both databases.

    python -m benchmarks.stock [PROJECTS]

The rows are those of `lists`, with a province, failing rules and a score. The re-check's results are written in.
"""

import sys
import time
from collections.abc import Callable
from functools import partial
from uuid import UUID

from fastapi.testclient import TestClient
from sqlalchemy import String, cast, func, text, update

import ostovar
from benchmarks import lists, yardstick
from ostovar_gateway.app import create_app
from ostovar_store import keys, rechecks, software, staleness, stock
from ostovar_store.packed import Packed
from ostovar_store.stores import Stores
from ostovar_store.tables import Job, Outcome, Policy, Project, Status, now
from ostovar_worker import work

SITE = {"site": {"city": "مشهد", "soil": "III"}, "system": "rc-moment-intermediate"}
ROUTES = """
    stock  stock?rule=concrete.joint-shear&search=school  stock/ranking  stock/ranking.xlsx  jobs
    rechecks/{id}?limit=0  rechecks/{id}/changes  rechecks/{id}
""".split()  # noqa: SIM905


def _seconds(action: Callable[[], object], rounds: int = 3, clock: Callable[[], float] = time.perf_counter) -> float:
    """The least. By default it is wall time, since PostgreSQL works in another process."""
    times = []
    for _ in range(rounds):
        started = clock()
        action()
        times.append(clock() - started)
    return min(times)


def _write(stores: Stores, table: type[Job | Project], *where: object, **values: object) -> None:
    with stores.database.writing() as session:
        session.connection().execute(update(table).where(*where).values(**values))  # type: ignore[arg-type]
        if stores.database.engine.dialect.name == "postgresql":
            session.execute(text("ANALYZE"))


def _tick(stores: Stores, owner: UUID) -> None:
    with stores.database.writing() as session:
        session.execute(update(Policy).values(due_at=now()))
    assert staleness.recheck_if_due(stores.database, owner) is None


def measure(stores: Stores, count: int, reports: list["ostovar.Report"]) -> dict[str, float]:
    key, database = lists.fill(stores, count), stores.database
    owner = keys.organisation_named(database, "Schools")
    result = {"retrofit": ostovar.retrofit_need(reports[1]), "failing": "concrete.joint-shear seismic.drift"}
    _write(stores, Job, **result, software=software.installed(), ratio=1.3)
    _write(stores, Project, search=Project.name, province=func.substr(cast(Project.id, String), 1, 1))
    times = {"a tick that finds nothing stale": _seconds(partial(_tick, stores, owner))}
    with TestClient(create_app(stores), "http://gateway/api/v1/", headers={"Authorization": f"Bearer {key}"}) as http:
        times["POST rechecks"] = _seconds(lambda: http.post("rechecks", json={}).raise_for_status(), rounds=1)
        id = http.get("rechecks").json()["items"][0]["id"]
        ended = {"status": Status.DONE, "outcome": Outcome.NEWLY_FAILING, "verdict": "fail"}
        _write(
            stores, Job, Job.recheck_id == UUID(id), **ended, summary=work.compare(*(one.render() for one in reports))
        )
        times["closing it"] = _seconds(partial(rechecks.close_finished, database), rounds=1)
        times["a page of the stock, by name"] = _seconds(lambda: stock.page(database, owner, order="name"))
        for route in ROUTES:
            get = partial(http.get, route.format(id=id))
            times[f"GET {route}"] = _seconds(lambda get=get: get().raise_for_status())  # type: ignore[misc]
    return times


def spared() -> str:
    """The sandbox's CPU time for a typical school that an amendment cannot reach, against one that it does."""
    upload = vars(ostovar.bundle({"a.e2k": yardstick.to_e2k(yardstick.SIZES["typical"]).encode()}, SITE))
    amendment = ostovar.parse_code_set("{name: ours, extends: ir-1401, tables: {seismic: {cities: {قم: 0.35}}}}")
    old, new = Packed("ir-1401", None), Packed("ours@1", amendment.to_json().decode())
    report, _ = work.check(upload, old, {"": old}, 10**6)
    assert not work.could_affect(report, old, new)
    asked = _seconds(lambda: work.could_affect(report, old, new), clock=time.process_time)
    redone = _seconds(
        lambda: work.compare(report, work.check(upload, new, {"": old}, 10**6)[0]), clock=time.process_time
    )
    return f"Finding a school unaffected takes {1e3 * asked:.0f} ms, {asked / redone:.1%} of checking and comparing it."


def main(count: int) -> None:
    print(spared(), end="\n\n")
    site = SITE | {"designed_to": "ir-1388"}
    project = ostovar.load(ostovar.bundle({"a.e2k": yardstick.to_e2k(yardstick.SIZES["small"]).encode()}, site))
    reports = [ostovar.check(project, codes) for codes in ("ir-1388", "ir-1401")]
    databases, times = ("SQLite", "PostgreSQL") if sys.platform == "linux" else ("SQLite",), {}
    for database in databases:
        for projects in (lists.FEW, count):
            with lists.empty_stores(database) as stores:
                times[database, projects] = measure(stores, projects, reports)
    heads = (f"{one}, ms at {lists.FEW:,} | at {count:,} | ratio" for one in databases)
    print(f"| what | {' | '.join(heads)} |\n|---|{'---|' * 3 * len(databases)}")
    for what in times["SQLite", count]:
        pairs = ((times[one, lists.FEW][what], times[one, count][what]) for one in databases)
        cells = (f"{1e3 * few:.0f} | {1e3 * many:.0f} | {many / few:.1f}" for few, many in pairs)
        print(f"| {what} | {' | '.join(cells)} |")


if __name__ == "__main__":
    main(int(sys.argv[1]) if sys.argv[1:] else 10_000)
