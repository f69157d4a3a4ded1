"""Stale results, and the schedule that has them checked again."""

import time
from concurrent.futures import ThreadPoolExecutor
from datetime import UTC, datetime, timedelta

import pytest
from sqlalchemy import update
from standardwebhooks import Webhook

import ostovar
from ostovar_store import policies, software, staleness
from ostovar_store.tables import Policy, now
from ostovar_worker.examining import Examination
from ostovar_worker.sweeping import recheck_due
from tests.services.harness import Portal, Serve, problem, schools, until
from tests.services.stocks import ISFAHAN, MASHHAD, amend, in_city, latest, outcome, start

embedded = pytest.mark.parametrize("stack", ["embedded"])


@pytest.fixture
def tick(stores, portal):
    """As beat would, long after the schedule's time. Gives the re-checks that it started."""

    def tick(at_once=1):
        known = portal.items("rechecks")
        with stores.database.writing() as session:
            session.execute(update(Policy).values(due_at=now() - timedelta(days=40)))
        with ThreadPoolExecutor(at_once) as pool:
            list(pool.map(recheck_due, [stores] * at_once))
        return [one for one in portal.items("rechecks") if one["id"] not in {other["id"] for other in known}]

    return tick


def put_in_force(portal, codes):
    portal.json("PUT", "code-sets/in-force", json={"codes": codes})


def stale(portal):
    return portal.json("GET", "stock")["stale"]


@pytest.mark.whole_service
def test_beat_rechecks_one_citys_schools_and_no_others_unprompted_and_once(tmp_path, trouble, receiver):
    cities = {f"school-{number}": city for number, city in enumerate([MASHHAD, ISFAHAN, "Mashhad", "تبریز", "نیشابور"])}
    with Serve(tmp_path, trouble, workers=1) as serve:
        portal = Portal.at(serve.wait_until_ready(), serve.new_key("Schools"))
        hook = {"url": f"http://127.0.0.1:{receiver.server_port}/events", "events": ["recheck.done"]}
        secret = portal.json("POST", "webhooks", json=hook)["secret"]
        portal.json("PATCH", "schedule", json={"every_seconds": 1})
        portal.finished(portal.batch({f"{name}.yaml": in_city(city, name) for name, city in cities.items()}))
        put_in_force(portal, amend(portal))

        ((_, headers, body),) = until(lambda: receiver.received)
        for _ in range(3):
            seen = portal.json("GET", "schedule")["looked_at"]
            until(lambda seen=seen: portal.json("GET", "schedule")["looked_at"] != seen)
        (recheck,) = portal.items("rechecks")
        assert Webhook(secret).verify(body, headers)["data"] == recheck
        assert [recheck[key] for key in ("scheduled", "status", "total")] == [True, "done", 5]
        assert (recheck["outcomes"]["unaffected"], stale(portal), len(receiver.received)) == (3, 0, 1)
        assert "A 0.30 → 0.35" in recheck["difference"]["causes"][0]["text"]["en"]
        assert [len(trouble.checks(name)) for name in cities] == [2, 1, 2, 1, 1]


def test_doubled_and_missed_ticks_check_each_stale_building_once(portal, work, tick, analysed, stores):
    near, far = portal.submit("near.yaml", in_city(MASHHAD)), portal.submit("far.yaml", in_city(ISFAHAN))
    late = portal.submit("late.yaml", in_city(MASHHAD))
    work()
    work()
    codes = amend(portal)
    assert (tick(), stale(portal)) == ([], 0), "A draft makes nothing stale."
    put_in_force(portal, codes)
    recheck_due(stores)
    assert (portal.items("rechecks"), stale(portal)) == ([], 2), "Its time has not come."

    (recheck,) = tick(at_once=4)
    assert (recheck["total"], tick()) == (2, [])
    work(until_empty=True)
    (following,) = tick()
    assert [one["project_id"] for one in outcome(portal, following)["changes"]] == [late["project_id"]]
    work(until_empty=True)
    assert (tick(), stale(portal), sorted(analysed)) == ([], 0, ["far", "late", "late", "near", "near"])
    assert [one["subject"] for one in portal.items("audit", actor="schedule")] == [following["id"], recheck["id"]]

    put_in_force(portal, "ir-1401")
    assert tick()[0]["total"] == 3
    work(until_empty=True)
    assert (len(analysed), latest(portal, near)["codes"], latest(portal, far)["id"]) == (5, "ir-1401", far["id"])
    assert (tick(), stale(portal)) == ([], 0)


def test_a_building_that_always_fails_is_tried_once_under_each_set(portal, work, tick):
    broken = portal.submit("broken.e2k", b"no model")
    portal.json("POST", f"jobs/{portal.submit()['id']}/cancel")
    work()
    assert tick() == []
    for codes in ("ir-1388", "ir-1401", amend(portal)):
        put_in_force(portal, codes)
        assert [one["total"] for one in tick()] == [1] * (codes != "ir-1401")
        work(until_empty=True)
        assert tick() == []
    portal.json("POST", f"jobs/{broken['id']}/retry")
    work()
    assert len(tick()) == 1, "Its own job might have given a result this time."


def test_with_no_set_in_force_new_plugins_have_each_project_checked_under_its_own(portal, work, tick, monkeypatch):
    versions = ostovar.versions() | {"seismic": "0.0.1"}
    with monkeypatch.context() as earlier:
        earlier.setattr(software, "installed", lambda: software.digest(versions))
        earlier.setattr(Examination, "_identity", property(lambda self: (self.job.code_set, versions)))
        old, new = portal.submit(codes="ir-1388"), portal.submit()
        work(until_empty=True)
        assert tick() == []
    assert stale(portal) == 2
    assert [(one["codes"], one["total"]) for one in tick()] == [(None, 2)]
    work(until_empty=True)
    assert [latest(portal, job)["codes"] for job in (old, new)] == ["ir-1388", "ir-1401"]
    assert (stale(portal), tick()) == (0, [])


@embedded
def test_workers_with_other_plugins_and_a_cancelled_recheck_are_left_for_a_day(portal, work, tick, monkeypatch):
    portal.batch(schools(2))
    work(until_empty=True)
    monkeypatch.setattr(software, "installed", lambda: "newer than the workers'")
    (recheck,) = tick()
    work()
    portal.json("POST", f"rechecks/{recheck['id']}/cancel")
    assert (stale(portal), tick()) == (2, [])
    monkeypatch.setattr(staleness, "now", lambda: now() + timedelta(hours=25))
    assert [one["total"] for one in tick()] == [2]


@embedded
def test_a_pause_holds_the_schedule_but_not_a_request(portal, done, tick, work):
    assert portal.json("GET", "schedule")["every_seconds"] == 300
    put_in_force(portal, "ir-1388")
    assert portal.json("PATCH", "schedule", json={"paused": True})["next_at"] is None
    assert (tick(), start(portal, trial=True)["total"]) == ([], 1)
    weekly = portal.json("PATCH", "schedule", json={"paused": False, "at": "02:30", "weekday": "friday"})
    due = datetime.fromisoformat(weekly["next_at"])
    assert (weekly["every_seconds"], f"{due:%A %H:%M}") == (None, "Thursday 23:00")
    assert 0 < due.timestamp() - time.time() <= 7 * 86400
    assert len(tick()) == 1
    assert portal.json("PATCH", "schedule", json={"every_seconds": 60})["weekday"] is None
    for wrong, says in (
        ({"time_zone": "Tehran"}, "Asia/Tehran"), ({"time_zone": "../x"}, "Asia/Tehran"), ({"at": "24:00"}, "at"),
        ({"weekday": "friday"}, "time of day"), ({"at": "02:00", "every_seconds": 5}, "not both"),
    ):  # fmt: skip
        assert says in problem(portal.call("PATCH", "schedule", json=wrong), 422)


@pytest.mark.parametrize(
    ("zone", "weekday", "after", "due"),
    [
        ("Asia/Tehran", None, "2027-01-01 22:59", "2027-01-01 23:00"),
        ("Asia/Tehran", None, "2027-01-01 23:00", "2027-01-02 23:00"),
        ("Asia/Tehran", "saturday", "2027-01-01 23:00", "2027-01-08 23:00"),
        ("Europe/Berlin", None, "2027-03-27 01:30", "2027-03-28 01:30"),  # 02:30 is skipped that night
        ("Europe/Berlin", None, "2027-10-31 00:30", "2027-11-01 01:30"),  # and comes twice that one
    ],
)
def test_a_time_of_day_is_the_organisations_own(zone, weekday, after, due):
    after, due = (datetime.fromisoformat(one).replace(tzinfo=UTC) for one in (after, due))
    assert policies.next_time(Policy(at="02:30", weekday=weekday, time_zone=zone), after) == due
