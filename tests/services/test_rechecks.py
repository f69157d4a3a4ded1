"""Re-checks on request, and differences. `RECHECK_SCHOOLS=100` sets the size of the yardstick's stock."""

import json
import os
from collections import Counter
from datetime import timedelta

import pytest
from sqlalchemy import select

from ostovar_store import jobs, rechecks
from ostovar_store.archive import Archive, MissingObject
from ostovar_store.tables import Delivery
from ostovar_worker import work as sandboxed
from ostovar_worker.sandbox import OverLimit
from tests.services.harness import problem, run, schools
from tests.services.stocks import (
    ISFAHAN,
    MASHHAD,
    amend,
    by_project,
    in_city,
    latest,
    outcome,
    site,
    small_school,
    start,
    submit_frame,
)  # fmt: skip

embedded = pytest.mark.parametrize("stack", ["embedded"])
pytestmark = pytest.mark.settings(webhook_allow="portal.test")  # nothing here sends a delivery
LEASE = timedelta(minutes=1)


def events(database):
    with database.reading() as session:
        return [json.loads(one) for one in session.scalars(select(Delivery.payload).order_by(Delivery.created_at))]


def failing(report):
    return {
        (one["rule"], one["subject"]) for one in report["checks"] if (one["kind"], one["status"]) == ("code", "fail")
    }


def largest_ratio(report):
    answered = (one for one in report["checks"] if one["kind"] == "code" and one["status"] in ("pass", "fail"))
    return max(one["ratio"] or 0 for one in answered)


@embedded
@pytest.mark.long
def test_a_recheck_lists_what_two_runs_of_the_command_imply(portal, work, tmp_path):
    models = {f"school-{seed}.e2k": small_school(seed) for seed in range(int(os.environ.get("RECHECK_SCHOOLS", "12")))}
    (tmp_path / "in").mkdir()
    for name, model in models.items():
        (tmp_path / "in" / name).write_bytes(model)
    (tmp_path / "site.yaml").write_text(json.dumps(site(designed_to="ir-1388")))
    for codes in ("ir-1388", "ir-1401"):
        options = "--site", tmp_path / "site.yaml", "--format", "json", "--out", tmp_path / codes
        assert run("check", tmp_path / "in", "--codes", codes, *options).returncode == 0
    first = {
        name: portal.submit(name, model, codes="ir-1388", site=json.dumps(site())) for name, model in models.items()
    }
    recheck = start(portal, "ir-1401")
    work(until_empty=True)

    state, changes, turns = outcome(portal, recheck), by_project(portal, recheck), Counter()
    assert (state["status"], state["total"], state["done"], len(changes)) == ("done", *[len(models)] * 3)
    for name, job in first.items():
        old, new = (
            json.loads((tmp_path / one / name[:-4] / "report.json").read_bytes()) for one in ("ir-1388", "ir-1401")
        )
        change = changes[job["project_id"]]
        assert (change["before"], change["after"]) == (old["verdict"], new["verdict"])
        assert [change["ratio_before"], change["ratio_after"]] == pytest.approx(
            list(map(largest_ratio, (old, new))), 1e-5
        )
        assert portal.get(latest(portal, job), "/report.json").json()["checks"] == new["checks"]
        rules = portal.json("GET", f"rechecks/{recheck['id']}/changes/{job['project_id']}")["difference"]["rules"]
        listed = [(rule, one) for rule in rules if rule["kind"] == "code" for one in rule["checks"]]
        newly = {(rule["rule"], one["subject"]) for rule, one in listed if one["change"] == "newly_failing"}
        # A rule of the old edition may have answered the same question under another id.
        renamed = {
            (rule["rule"], one["subject"])
            for rule, one in listed
            if (rule["rule_before"], one["subject"]) in failing(old)
        }
        assert newly == failing(new) - failing(old) - renamed
        assert change["newly_failing"] == len(newly)
        turns[old["verdict"], new["verdict"]] += 1
    print(dict(turns))
    assert min(turns["pass", "fail"], turns["pass", "pass"]) >= len(models) / 10
    assert state["outcomes"]["newly_failing"] == turns["pass", "fail"] + turns["incomplete", "fail"]
    assert state["difference"]["verdicts"]["pass"]["fail"] == turns["pass", "fail"]


@embedded
@pytest.mark.long
def test_a_trial_shows_why_and_changes_nothing_and_the_real_one_then_takes_effect(portal, work, database, analysed):
    near, far = submit_frame(portal, 0.45), portal.submit("far.yaml", in_city(ISFAHAN))
    work(until_empty=True)
    portal.json("POST", "webhooks", json={"url": "https://portal.test/"})
    before = portal.items("projects"), portal.items("jobs"), portal.json("GET", "code-sets/in-force")
    trial = start(portal, amend(portal), trial=True)
    work(until_empty=True)

    assert (portal.items("projects"), portal.items("jobs"), portal.json("GET", "code-sets/in-force")) == before
    hit, spared = outcome(portal, trial)["changes"]
    assert (hit["outcome"], hit["before"], hit["after"]) == ("newly_failing", "pass", "fail")
    assert hit["ratio_before"] <= 1 < hit["ratio_after"]
    assert "A 0.30 → 0.35" in hit["why"][0]
    assert outcome(portal, trial, lang="fa")["changes"][0]["why"] != hit["why"]
    assert (spared["project_id"], spared["outcome"], spared["after"]) == (
        far["project_id"],
        "unaffected",
        spared["before"],
    )
    whole = portal.json("GET", f"rechecks/{trial['id']}/changes/{near['project_id']}", params={"most": 1})
    assert whole["difference"]["counts"]["newly_failing"] == hit["newly_failing"] > 1
    assert [(one["type"], one["data"] | {"changes": []}) for one in events(database)] == [
        ("recheck.done", outcome(portal, trial, limit=0))
    ]

    real = start(portal, "khorasan")
    assert portal.json("GET", "stock")["stale"] == 2
    work(until_empty=True)
    assert analysed == ["frame", "far", "frame"], "The trial's report serves again."
    assert (latest(portal, near)["verdict"], latest(portal, near)["recheck_id"]) == ("fail", real["id"])
    assert (latest(portal, far)["id"], portal.json("GET", "stock")["stale"]) == (far["id"], 0)
    assert sorted(one["type"] for one in events(database)[1:]) == ["job.done", "recheck.done"]
    assert len(portal.items("jobs")) == 3
    page = portal.json("GET", f"rechecks/{real['id']}/changes", params={"limit": 1})
    rest = portal.json("GET", f"rechecks/{real['id']}/changes", params={"cursor": page["next"]})
    assert (page["items"] + rest["items"], rest["next"]) == (outcome(portal, real)["changes"], None)
    assert outcome(portal, real, outcome="unaffected")["changes"] == rest["items"]


def test_it_waits_for_a_running_check_and_for_an_earlier_recheck(portal, work, database):
    first = portal.submit("a.yaml", in_city(MASHHAD))
    running = jobs.claim(database, LEASE)
    one, two = start(portal, amend(portal, 0.35)), start(portal, amend(portal, 0.25))
    assert jobs.claim(database, LEASE) is None
    jobs.release(database, running)
    work()
    running = jobs.claim(database, LEASE)
    assert (str(running.recheck_id), jobs.claim(database, LEASE)) == (one["id"], None)
    jobs.release(database, running)
    work(until_empty=True)

    (earlier,), (later,) = (outcome(portal, recheck)["changes"] for recheck in (one, two))
    assert (earlier["before_job_id"], later["before_job_id"]) == (first["id"], earlier["job_id"])
    assert "A 0.35 → 0.25" in later["why"][0]
    assert (latest(portal, first)["id"], latest(portal, first)["codes"]) == (later["job_id"], "khorasan@2")


def test_a_revision_that_comes_meanwhile_stays_the_projects_result(portal, work, database):
    first = portal.submit("a.yaml", in_city(MASHHAD))
    work()
    recheck = start(portal, amend(portal))
    held = jobs.claim(database, LEASE)
    second = portal.submit("a.yaml", in_city(ISFAHAN), project_id=first["project_id"])
    work()
    jobs.release(database, held)
    work()
    (change,) = outcome(portal, recheck)["changes"]
    assert (change["revision"], change["superseded"], change["before_job_id"]) == (1, True, first["id"])
    assert (latest(portal, first)["id"], second["codes"]) == (second["id"], "khorasan@1")
    assert [job["id"] for job in portal.items("jobs")] == [second["id"], first["id"]]


def test_a_building_that_cannot_be_checked_is_shown_as_failed_and_stays_stale(portal, work, sandbox, monkeypatch):
    sound, broken, cancelled = portal.submit("a.yaml", in_city(MASHHAD)), portal.submit("b.e2k", b"no"), portal.submit()
    portal.json("POST", f"jobs/{cancelled['id']}/cancel")
    work(until_empty=True)
    run_it = sandbox.run

    def run_out_of_time(function, *arguments, abandon):
        if function is sandboxed.check and arguments[0]["id"] == "a":
            raise OverLimit("It took too long.")
        return run_it(function, *arguments, abandon=abandon)

    monkeypatch.setattr(sandbox, "run", run_out_of_time)
    recheck = start(portal, amend(portal))
    work(until_empty=True)

    state, changes = outcome(portal, recheck), by_project(portal, recheck)
    assert [state[key] for key in ("status", "total", "done", "failed")] == ["done", 3, 1, 2]
    verdict = portal.state(sound)["verdict"]
    shown = (changes[job["project_id"]] for job in (sound, broken, cancelled))
    assert [[one["outcome"], one["before"], one["after"]] for one in shown] == [
        ["failed", verdict, None], ["failed", None, None], ["first", None, verdict]
    ]  # fmt: skip
    assert "too long" in changes[sound["project_id"]]["error"]
    assert "too long" in problem(portal.call("GET", f"rechecks/{recheck['id']}/changes/{sound['project_id']}"), 409)
    assert "Start another" in problem(portal.call("POST", f"jobs/{changes[sound['project_id']]['job_id']}/retry"), 409)
    project = portal.json("GET", f"projects/{sound['project_id']}")
    assert (project["latest_job"]["id"], project["stale"], "too long" in project["recheck_error"]) == (
        sound["id"],
        True,
        True,
    )


@embedded
@pytest.mark.parametrize("old", [None, b"{}", b"no json"])
def test_a_lost_or_unreadable_report_is_checked_again_and_is_not_called_unchanged(portal, done, work, monkeypatch, old):
    def master(*_):
        if old is None:
            raise MissingObject("report")
        return old

    monkeypatch.setattr(Archive, "master", master)
    recheck = start(portal, amend(portal))
    work()
    assert [one["outcome"] for one in outcome(portal, recheck)["changes"]] == ["changed"]
    assert latest(portal, done)["codes"] == "khorasan@1"


def test_it_takes_turns_can_be_cancelled_and_is_announced_once(portal, work, database):
    assert outcome(portal, start(portal))["status"] == "done", "With no projects."
    portal.batch(schools(4))
    work(until_empty=True)
    portal.json("POST", "webhooks", json={"url": "https://portal.test/", "events": ["recheck.done"]})
    request = {"json": {"codes": "ir-1388"}, "headers": {"Idempotency-Key": "one"}}
    recheck = portal.json("POST", "rechecks", **request)
    assert portal.json("POST", "rechecks", **request) == recheck
    single, batch = portal.submit(), portal.batch(schools(2, "later"))
    for _ in range(3):
        work()
    assert (portal.state(single)["status"], portal.json("GET", f"batches/{batch['id']}")["done"]) == ("done", 1)

    state = portal.json("POST", f"rechecks/{recheck['id']}/cancel")
    rechecks.close_finished(database)
    assert [state[key] for key in ("status", "done", "cancelled")] == ["cancelled", 1, 3]
    assert [one["data"] for one in events(database)] == [state]
    assert [one["after"] for one in outcome(portal, recheck, outcome="cancelled")["changes"]] == [None] * 3
    assert portal.json("GET", "stock")["stale"] == 3


@embedded
@pytest.mark.long
def test_the_difference_of_two_revisions_or_two_jobs(portal, work, done):
    first = submit_frame(portal, 0.25)
    work()
    assert "nothing to compare" in problem(portal.get(first, "/difference"), 409)
    second = submit_frame(portal, 0.45, project_id=first["project_id"])
    route = f"projects/{first['project_id']}/difference"
    assert "no revision 2 with a result" in problem(portal.call("GET", route, params={"after": 2}), 409)
    work()

    found = portal.json("GET", route)
    assert found == portal.get(second, "/difference").json()
    assert (found["before_job_id"], found["difference"]["before"], found["difference"]["after"]) == (
        first["id"],
        "fail",
        "pass",
    )
    backwards = portal.json("GET", route, params={"before": 2, "after": 1})
    assert backwards == portal.get(first, f"/difference?before={second['id']}").json()
    assert backwards["difference"]["counts"]["newly_failing"] == found["difference"]["counts"]["newly_passing"] > 0
    assert "another project" in problem(portal.get(first, f"/difference?before={done['id']}"), 422)
