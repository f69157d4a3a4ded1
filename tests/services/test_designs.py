"""Design jobs."""

import json
import zipfile
from io import BytesIO

import pytest

import ostovar
from ostovar_store.settings import Settings
from ostovar_worker.checking import check_next
from ostovar_worker.sandbox import Sandbox
from tests.services.harness import SCHOOL, problem
from tests.services.stocks import amend, by_project, frame, latest, site, start, submit_frame
from tests.services.test_rechecks import events

embedded = pytest.mark.parametrize("stack", ["embedded"])
pytestmark = pytest.mark.settings(webhook_allow="portal.test")  # nothing here sends a delivery
FEWEST = '{"mode": "fewest-changes"}'


def revised_files(portal, design):
    with zipfile.ZipFile(BytesIO(portal.call("GET", f"designs/{design['id']}/files.zip").content)) as zipped:
        return {name: zipped.read(name) for name in zipped.namelist()}


@embedded
@pytest.mark.long
def test_a_school_that_an_amendment_fails_is_designed_and_its_revision_passes(portal, work, database):
    first = submit_frame(portal, 0.35, codes="ir-1388")
    start(portal, amend(portal))
    work(until_empty=True)
    failing = latest(portal, first)
    portal.json("POST", "webhooks", json={"url": "https://portal.test/"})
    design = portal.json("POST", "designs", data={"project_id": first["project_id"], "options": FEWEST})
    assert "queued" in problem(portal.call("GET", f"designs/{design['id']}/files.zip"), 409)
    work()

    state = portal.json("GET", f"designs/{design['id']}")
    assert (state["status"], state["verdict"], state["codes"]) == ("done", "pass", "khorasan@1")
    assert state["summary"]["before"]["failed"] == sum(one["count"] for one in failing["failures"]) > 0
    assert (latest(portal, first), len(portal.items("jobs"))) == (failing, 2)
    assert [(one["type"], one["data"]) for one in events(database)] == [("design.done", state)]
    assert 'dir="rtl"' in portal.call("GET", f"designs/{design['id']}/changes.html?lang=fa").text
    assert portal.get(design, "/difference").json()["difference"]["before"] == "fail"

    files = [("files", one) for one in revised_files(portal, design).items()]
    second = portal.json("POST", "jobs", files=files, data={"project_id": first["project_id"]})
    later = start(portal, amend(portal, 0.6))
    work(until_empty=True)
    assert portal.get(second, "/report.json").json()["checks"] == portal.get(design, "/report.json").json()["checks"]
    change = by_project(portal, later)[first["project_id"]]
    assert "designed under khorasan@1" in portal.get({"id": change["job_id"]}, "/report.json").text


@embedded
@pytest.mark.long
def test_uploaded_files_are_designed_as_the_library_does_and_join_no_stock(portal, work):
    upload = {"frame.e2k": frame(0.25)}
    fields = {"site": json.dumps(site()), "options": FEWEST}
    request = {"files": {"files": next(iter(upload.items()))}, "data": fields, "headers": {"Idempotency-Key": "one"}}
    design = portal.json("POST", "designs", **request)
    work()
    expected = ostovar.design(ostovar.bundle(upload, site()), options=json.loads(FEWEST))
    assert portal.json("POST", "designs", **request)["summary"] == expected.summary()
    assert revised_files(portal, design) == expected.files
    assert portal.get(design, "/report.json").content == expected.report.render()
    assert (portal.items("projects"), portal.items("jobs"), start(portal)["total"]) == ([], [], 0)
    assert [one["id"] for one in portal.items("designs")] == [design["id"]]


def test_what_cannot_be_designed_is_refused_or_fails_with_its_cause(portal, done, work, database):
    own = {"project_id": done["project_id"]}
    for fields, says in (
        ({"codes": "ir-1401"}, "either"),
        (own | {"revision": 2}, "no revision 2"),
        (own | {"site": "{}"}, "its site already"),
        (own | {"options": '{"mode": "cheap"}'}, "options, mode"),
        (own | {"options": "[]"}, "JSON object"),
    ):
        assert says in problem(portal.call("POST", "designs", data=fields), 422)
    assert "either" in problem(portal.call("POST", "designs", data=own, files={"files": ("a.yaml", SCHOOL)}), 422)
    problem(portal.call("GET", f"designs/{done['id']}"), 404)

    portal.json("POST", "webhooks", json={"url": "https://portal.test/"})
    design = portal.json("POST", "designs", data=own)
    work()
    assert "no members to design" in problem(portal.call("GET", f"designs/{design['id']}/changes.html"), 409)
    assert [one["type"] for one in events(database)] == ["design.failed"]
    assert portal.json("POST", f"jobs/{design['id']}/retry")["status"] == "queued"
    assert portal.json("POST", f"jobs/{design['id']}/cancel")["status"] == "cancelled"
    assert latest(portal, done)["id"] == done["id"]


@embedded
@pytest.mark.long
def test_a_design_has_a_time_limit_of_its_own(portal, stores):
    job = submit_frame(portal, 0.25)
    design = portal.json("POST", "designs", data={"project_id": job["project_id"]})
    sandbox = Sandbox(Settings.model_construct(design_seconds=0.01))
    try:
        while check_next(stores, sandbox):
            pass
    finally:
        sandbox.close()
    assert portal.state(job)["status"] == "done"
    assert portal.state(design)["error"].endswith("The operator can raise OSTOVAR_DESIGN_SECONDS.")
