"""An organisation's own code sets, and the set in force."""

import json
from dataclasses import replace

import pytest

import ostovar
from ostovar_store import code_sets, keys
from ostovar_store.tables import Scope
from tests.services.harness import Portal, problem, schools
from tests.services.stocks import (
    MASHHAD,
    amend,
    amendment,
    by_project,
    frame,
    in_city,
    site,
    start,
    submit_frame,
    upload,
)

embedded = pytest.mark.parametrize("stack", ["embedded"])


def hazard(portal, job):
    checks = portal.get(job, "/report.json").json()["checks"]
    return next(one["values"]["A"] for one in checks if "A" in one["values"])


@embedded
@pytest.mark.parametrize(
    ("text", "says"),
    [
        (amendment().replace("cities", "citys"), "ours.yaml, line 5, tables.seismic.citys: 'citys' is not known"),
        (amendment(extends="ir-1400"), "line 2, extends: there is no code set"),
        (amendment(name="ir-1401"), "line 1, name: 'ir-1401' is an installed set"),
        (amendment(name="ours@2"), "line 1, name: use up to 80 letters"),
        ("name: [", "ours.yaml, line"),
        ("", "a code set needs it"),
        (bytes(range(200)), "not a text file"),
        ("#" * 300_000, "256 kB"),
    ],
    ids=range(8),
)
def test_an_amendment_that_cannot_be_used_is_refused_with_its_line(portal, text, says):
    assert says in problem(upload(portal, text), 422)
    assert portal.items("code-sets") == []


def test_a_name_sent_again_is_a_new_version_and_jobs_keep_theirs(portal, work):
    first = upload(portal, amendment(0.35)).json()
    assert first["digest"] == ostovar.parse_code_set(amendment(0.35)).digest
    as_notepad_saves = f"# a remark\n{amendment(0.35)}".replace("\n", "\r\n").encode("utf-16")
    assert upload(portal, as_notepad_saves).json() == first
    queued = portal.submit("a.yaml", in_city(MASHHAD), codes="khorasan")
    assert amend(portal, 0.25) == "khorasan@2"
    newest, pinned, plain = (
        portal.submit("a.yaml", in_city(MASHHAD), codes=one) for one in ("khorasan", "khorasan@1", "")
    )
    work(until_empty=True)

    jobs = queued, newest, pinned, plain
    assert [job["codes"] for job in jobs] == ["khorasan@1", "khorasan@2", "khorasan@1", "ir-1401"]
    assert [hazard(portal, job) for job in jobs] == [0.35, 0.25, 0.35, 0.30]
    assert [len(portal.items("jobs", codes=one)) for one in ("khorasan", "khorasan@2")] == [3, 1]
    assert [one["codes"] for one in portal.items("code-sets")] == ["khorasan@2", "khorasan@1"]
    assert portal.json("GET", f"code-sets/{first['id']}")["text"] == amendment(0.35)
    assert "Your own are khorasan@2" in problem(portal.post(codes="khorasan@3"), 422)


@embedded
def test_the_set_in_force_is_the_default_and_a_later_draft_does_not_move_it(portal, http, stores, work):
    once = {"headers": {"Idempotency-Key": "one"}, "files": {"files": ("a.yaml", in_city(MASHHAD))}}
    earlier = portal.json("POST", "jobs", **once)
    assert portal.json("GET", "code-sets/in-force")["since"] is None
    amend(portal, 0.35)
    assert portal.json("PUT", "code-sets/in-force", json={"codes": "khorasan"})["codes"] == "khorasan@1"
    assert amend(portal, 0.2, extends="khorasan", city="قم") == "khorasan@2"
    assert portal.submit()["codes"] == portal.batch(schools(1))["codes"] == start(portal)["codes"] == "khorasan@1"
    assert portal.json("POST", "jobs", **once)["id"] == earlier["id"]
    assert [one["subject"] for one in portal.items("audit", action="put_set_in_force")] == ["khorasan@1"]

    inherits = portal.submit("a.yaml", in_city(MASHHAD), codes="khorasan")
    work(until_empty=True)
    assert hazard(portal, inherits) == 0.35
    other = Portal(http, keys.create_key(stores.database, "Other"))
    assert "khorasan@" not in problem(other.post(codes="khorasan"), 422)
    assert "no code set" in problem(upload(other, amendment(extends="khorasan")), 422)
    assert other.submit()["codes"] == "ir-1401"


@embedded
def test_only_an_admin_changes_the_set_in_force_by_a_recheck(portal, http, stores):
    owner = keys.organisation_named(stores.database, "Schools")
    clerk = Portal(http, keys.issue(stores.database, owner, [Scope.READ, Scope.SUBMIT])[0])
    assert "`admin`" in problem(clerk.call("POST", "rechecks", json={"codes": "ir-1388"}), 403)
    start(clerk, "ir-1388", trial=True)
    start(clerk, "ir-1401")
    assert portal.submit()["codes"] == "ir-1401"
    start(portal, "ir-1388")
    assert portal.submit()["codes"] == "ir-1388"
    assert [one["status"] for one in portal.items("audit", action="put_set_in_force")] == [202, 403]


@embedded
def test_a_recheck_under_the_set_in_force_does_not_undo_a_switch_made_meanwhile(portal, monkeypatch):
    portal.json("PUT", "code-sets/in-force", json={"codes": "ir-1388"})
    monkeypatch.setattr(code_sets, "in_force", lambda *_: "ir-1401")  # as it was read just before the switch
    assert start(portal)["codes"] == portal.json("GET", "code-sets/in-force")["codes"] == "ir-1388"


@embedded
@pytest.mark.long
def test_a_school_first_checked_under_an_own_set_keeps_the_bars_of_that_version(portal, work):
    amend(portal, 0.2)
    first = submit_frame(portal, 0.45, codes="khorasan")
    amend(portal, 0.35)
    recheck = start(portal, "khorasan")
    work(until_empty=True)

    project = ostovar.load(ostovar.bundle({"frame.e2k": frame(0.45)}, site()))
    low, high = (ostovar.parse_code_set(amendment(A)) for A in (0.2, 0.35))
    assert portal.get(first, "/report.json").content == ostovar.check(project, low).render()
    assert ostovar.check(project, high).verdict == "pass", "With new bars it would pass."
    change = by_project(portal, recheck)[first["project_id"]]
    assert (change["before"], change["after"]) == ("pass", "fail")
    assert "designed under khorasan@1" in portal.get({"id": change["job_id"]}, "/report.json").text


@pytest.mark.long
def test_an_own_set_as_designed_to_is_as_good_as_the_installed_one_that_it_equals():
    def checks(given=None, **stated):
        project = ostovar.load(ostovar.bundle({"frame.e2k": frame()}, {"system": "rc-moment-intermediate", **stated}))
        return json.loads(ostovar.check(project, "ir-1401", designed_to=given).render())["checks"]

    # With no site the model's own earthquake is used, and that must be raised from the third edition's level.
    own = replace(ostovar.code_set("ir-1388"), name="ours", base="ir-1401")
    assert checks(own) == checks(designed_to="ir-1388") != checks()
