"""The stock's counts, lists and ranking."""

from contextlib import closing
from dataclasses import replace
from io import BytesIO
from uuid import uuid4

import pytest
from alembic import command
from python_calamine import CalamineWorkbook

import ostovar
from ostovar_store import keys, stock
from ostovar_store.database import Database
from ostovar_store.migrate import alembic_config, migrate
from ostovar_store.settings import Settings
from ostovar_store.stock import Filter
from ostovar_worker.checking import check_next
from ostovar_worker.sweeping import recheck_due
from tests.services.harness import Portal
from tests.services.stocks import ISFAHAN, MASHHAD, in_city, submit_frame
from tests.services.test_migrations import put

KHORASAN = "خراسان رضوی"


@pytest.fixture
def owner(portal, database):
    return keys.organisation_named(database, "Schools")


@pytest.mark.long
def test_it_is_counted_filtered_and_sorted(portal, work, database, owner):
    def names(order="name", descending=False, **where):
        found = stock.page(database, owner, Filter(**where), order, descending=descending)
        assert stock.counts(database, owner, Filter(**where)).total == len(found)
        return [one.name.split()[0] for one in found]

    weak = submit_frame(portal, 0.25, reference="KHR-100%")
    portal.submit("a.yaml", in_city("Mashhad", "کوثر۲"))
    moved = portal.submit("b.yaml", in_city(ISFAHAN, "یاس"), tags='{"Province": "استان خراسان رضوي"}')
    portal.submit("broken.e2k", b"no model")
    work(until_empty=True)
    portal.submit("waiting.yaml")

    counts = portal.json("GET", "stock")
    assert counts["standings"] == {"fail": 1, "incomplete": 2, "failed": 1, "pass": 0, "pending": 1, "cancelled": 0}
    assert {name: sum(own.values()) for name, own in counts["provinces"].items()} == {KHORASAN: 3, "": 2}
    assert counts["rules"] == {one["rule"]: 1 for one in portal.state(weak)["failures"]}
    assert names(province="خراسان رضوي") == names(province=KHORASAN, descending=True)[::-1] == ["frame", "کوثر۲", "یاس"]
    assert names(rule="concrete.joint-shear") == names(standing="fail") == names(search="khr-100%") == ["frame"]
    assert names(rule="concrete.joint") == names(search="_") == []
    assert names(search="پژوهش كوثر2") == ["کوثر۲"]
    assert names("ratio", descending=True)[0] == names("standing")[0] == "frame"
    assert stock.page(database, owner, offset=1, limit=2) == stock.page(database, owner)[1:3]

    portal.json("PATCH", f"projects/{moved['project_id']}", json={"tags": {}, "name": "Nargess"})
    assert names(province=ISFAHAN) == names(search="nargess") == ["یاس"]
    assert stock.page(database, keys.organisation_named(database, "Other")) == []


@pytest.mark.parametrize("stack", ["embedded"])
@pytest.mark.long
def test_the_ranking_weighs_pupils_and_hides_no_building(portal, work):
    small, large = (submit_frame(portal, 0.25, tags=f'{{"pupils": {one}}}') for one in (75, '"۱٬۲۰۰"'))
    broken = portal.submit("=broken.e2k", b"no model", tags='{"pupils": "many"}')
    work(until_empty=True)

    ranking = portal.items("stock/ranking")
    assert [(one["rank"], one["job_id"]) for one in ranking] == [
        (1, large["id"]),
        (2, small["id"]),
        (None, broken["id"]),
    ]
    base = ostovar.retrofit_score(ostovar.Report.from_json(portal.get(small, "/report.json").content))
    assert [one["score"] for one in ranking[:2]] == pytest.approx([2 * base, base / 2], 1e-5)
    assert portal.items("stock/ranking", cursor="1", limit=1) == ranking[1:2]
    book = CalamineWorkbook.from_filelike(BytesIO(portal.call("GET", "stock/ranking.xlsx").content))
    _, _, first, _, last = book.get_sheet_by_index(0).to_python()
    assert (first[3], first[4], first[5], first[8]) == (KHORASAN, MASHHAD, pytest.approx(ranking[0]["score"]), 1200)
    assert ranking[0]["not_verified"] == ranking[0]["need"]["not_verified"] == portal.state(large)["not_verified"]
    assert "foundations" in first[7].lower()
    assert ("broken" in last[1], last[5], "no result" in last[-1]) == (True, "", True)


def test_rows_of_an_earlier_release_are_found_and_then_brought_up_to_date(stack, new_database, stores, http, sandbox):
    with closing(Database(Settings(database_url=new_database(stack)))) as database:
        with database.writing() as session:
            command.upgrade(alembic_config(session.connection()), "0002")
        stores = http.app.state.stores = replace(stores, database=database)
        own = {"organisation_id": put(database, "organisations", name="Schools")}
        bundle, archive = ostovar.bundle({"a.yaml": in_city(MASHHAD)}), stores.archive(own["organisation_id"])
        archive.put_input(bundle)
        archive.put_report("old", replace(ostovar.check(ostovar.load(bundle), "ir-1388"), consulted=None).render())
        done = {"status": "done", "verdict": "fail", "title": "دبستان كوثر", "report_digest": "old", "attempts": 1}
        done["failures"] = [{"rule": "seismic.drift", "count": 2, "ratio": 1.2}]
        for tags in ({"province": "قم"}, {}):
            ids = {"project_id": uuid4(), "job_id": uuid4()}
            put(
                database,
                "projects",
                **own,
                id=ids["project_id"],
                latest_job_id=ids["job_id"],
                name="a",
                first_code_set="ir-1388",
                tags=tags,
            )
            revision = put(
                database, "revisions", **own, project_id=ids["project_id"], number=1, input_digest=bundle.digest
            )
            put(database, "jobs", **own, **done, id=ids["job_id"], revision_id=revision, code_set="ir-1388")

        migrate(database)
        portal = Portal(http, keys.create_key(database, "Schools"))
        (found,) = stock.page(database, own["organisation_id"], Filter("قم", "fail", "seismic.drift", "کوثر"))
        assert (found.ratio, found.stale) == (1.2, True)
        assert [one["rank"] for one in portal.items("stock/ranking")] == [None, None]
        recheck_due(stores)
        while check_next(stores, sandbox):
            pass
        ranking = portal.items("stock/ranking")
        assert [(one["rank"], one["province"], one["codes"], one["stale"]) for one in ranking] == [
            (1, "قم", "ir-1388", False), (2, KHORASAN, "ir-1388", False)
        ]  # fmt: skip
