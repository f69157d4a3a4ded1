"""The routes, in one process. The broker is down throughout, and the tests take the worker's turn themselves."""

import json
from dataclasses import replace
from urllib.parse import unquote
from uuid import uuid4

import pytest

import ostovar
from ostovar_store import jobs
from ostovar_store.database import Database
from ostovar_store.keys import create_key
from ostovar_store.objects import Objects
from ostovar_worker.checking import check_next
from tests.services.harness import SCHOOL, Portal, problem, stored


def test_a_job_goes_from_queued_to_a_verdict(portal, stores, work):
    response = portal.post()
    job = response.json()
    assert (response.status_code, job["status"], job["verdict"]) == (202, "queued", None)
    assert response.headers["location"] == f"/api/v1/jobs/{job['id']}"
    assert "queued" in problem(portal.get(job, "/report.json"), 409)

    work()
    state, report = portal.state(job), portal.get(job, "/report.json").json()
    assert state["status"] == "done"
    assert all(state[name] == report[name] for name in ("verdict", "audit", "not_verified", "codes"))


@pytest.mark.parametrize("format", ostovar.FORMATS)
@pytest.mark.parametrize("language", ostovar.LANGUAGES)
def test_every_rendering_is_the_librarys(portal, done, format, language):
    report = ostovar.check(ostovar.load(ostovar.bundle({"school.yaml": SCHOOL})))
    for encoding, sent in (("gzip, br", "gzip"), ("identity", None), ("gzip;q=0", None)):
        response = portal.get(done, f"/report.{format}?lang={language}", {"Accept-Encoding": encoding})
        assert response.content == report.render(format, language)
        assert response.headers.get("content-encoding") == sent


def test_a_format_or_language_that_is_not_there_names_those_that_are(portal, done):
    assert "json, html, pdf, xlsx, dxf" in problem(portal.get(done, "/report.docx"), 404)
    assert "kN-mm or tonf-cm" in problem(portal.get(done, "/report.pdf?units=kip"), 422)
    assert "en or fa" in problem(portal.get(done, "/report.html?lang=de"), 422)


@pytest.mark.parametrize("stack", ["embedded"])
@pytest.mark.parametrize("header", [None, "Bearer", "Bearer ost_unknown", "Basic c2Nob29sczo="])
def test_every_api_route_needs_a_key(http, header):
    paths = http.get("/openapi.json").json()["paths"]
    routes = [(method, path) for path in paths if path.startswith("/api/") for method in paths[path]]
    assert len(routes) >= 28
    for method, path in routes:
        assert paths[path][method]["security"]
        url = path.format(id=uuid4(), delivery_id=uuid4(), project_id=uuid4(), format="json")
        response = http.request(method, url, headers={"Authorization": header} if header else {})
        assert "ostovar keys create" in problem(response, 401)
        assert response.headers["www-authenticate"] == "Bearer"


def test_another_organisation_finds_nothing_and_shares_nothing(http, stores, done, work):
    other, before = Portal(http, create_key(stores.database, "Others")), stored(stores.objects)
    never_was = problem(other.get({"id": uuid4()}), 404)
    assert problem(other.get(done), 404) == problem(other.get(done, "/report.json"), 404) == never_was
    assert problem(other.get({"id": "nonsense"}), 404) == never_was
    problem(other.post(project_id=done["project_id"]), 404)

    other.submit()
    work()
    assert len(stored(stores.objects)) == 2 * len(before)


def test_an_unchanged_revision_writes_nothing_new(portal, stores, done, work):
    before = stored(stores.objects)
    again = portal.submit(project_id=done["project_id"])
    work()
    assert (again["project_id"], again["revision"]) == (done["project_id"], 2)
    assert portal.state(again)["verdict"] == portal.state(done)["verdict"]
    assert stored(stores.objects) == before


@pytest.mark.parametrize(
    ("upload", "field", "says"),
    [
        ({"codes": "ir-1400"}, "codes", "ir-1401"),
        ({"codes": "sets/ours.yaml"}, "codes", "no code set"),
        ({"site": "soil: III"}, "site", "not JSON"),
        ({"site": '{"importance": NaN}'}, "site", "not JSON"),
        ({"site": "[]"}, "site", "JSON object"),
        ({"name": "x.e2k", "site": '{"site": {"A": 0.3, "soil": "IX"}}'}, "site", "soil"),
        ({"name": "notes.docx"}, "files", "no project"),
    ],
)
def test_a_bad_field_is_refused_and_nothing_is_kept(portal, stores, upload, field, says):
    response = portal.post(**upload)
    assert says in problem(response, 422)
    assert [error["field"] for error in response.json()["errors"]] == [field]
    assert (jobs.count_queued(stores.database), stored(stores.objects)) == (0, {})


def test_a_request_of_the_wrong_shape_gets_a_problem_document(portal, http):
    def post(headers=None, **request):
        return http.post("/api/v1/jobs", headers=portal.headers | (headers or {}), **request)

    assert "files" in problem(post(), 422)
    assert "files" in problem(post(json={"files": ["school.yaml"]}), 422)
    assert "files" in problem(post(data={"files": "school.yaml"}), 422)
    assert "Two files" in problem(post(files=[("files", ("a.yaml", SCHOOL))] * 2), 422)
    problem(post({"Content-Type": "multipart/form-data; boundary=x"}, content=b"cut short"), 400)
    problem(http.get("/redoc"), 404)
    problem(http.delete("/healthz"), 405)


def test_an_upload_over_the_limit_is_refused_with_or_without_a_length(portal, http):
    assert "1 MB" in problem(portal.post("big.e2k", b" " * 2**20), 413)
    parts = [b'--x\r\nContent-Disposition: form-data; name="files"; filename="big.e2k"\r\n\r\n', b" " * 2**20]
    headers = portal.headers | {"Content-Type": "multipart/form-data; boundary=x"}
    assert "1 MB" in problem(http.post("/api/v1/jobs", content=iter(parts), headers=headers), 413)


@pytest.mark.parametrize(
    ("name", "content", "says"),
    [
        ("empty.e2k", b"", "empty"),
        ("noise.e2k", bytes(range(256)) * 8, "noise.e2k"),
        ("school.EDB", bytes(range(256)), "Export"),
        ("school.yaml", SCHOOL.replace(b"250 tonf", b"250 m"), "line 5"),
    ],
    ids=["empty", "binary", "database", "unit"],
)
def test_an_unreadable_building_fails_at_once_with_its_cause(portal, stores, name, content, says, work):
    job = portal.submit(name, content)
    work()
    state = portal.state(job)
    assert (state["status"], state["attempts"], state["verdict"]) == ("failed", 1, None)
    assert says in state["error"]
    assert state["error"] in problem(portal.get(job, "/report.html"), 409)


def test_a_projects_name_stays_text_in_headers(portal, stores, work):
    name = 'دبستان "امید"\r\nX-Note: 100%'
    job = portal.submit("school.yaml", SCHOOL + f"id: {json.dumps(name)}\n".encode())
    work()
    headers = portal.get(job, "/report.html").headers
    plain, _, encoded = headers["content-disposition"].partition("; filename*=UTF-8''")
    assert plain == 'inline; filename="report.html"'
    assert encoded.isascii()
    assert unquote(encoded).startswith("دبستان")
    assert "x-note" not in headers
    assert "default-src 'none'" in headers["content-security-policy"]


@pytest.mark.parametrize("stack", ["servers"])
def test_a_job_waits_for_a_bucket_that_is_not_there(portal, stores, sandbox):
    job = portal.submit()
    elsewhere = Objects(stores.settings.model_copy(update={"store_url": "s3://another-bucket"}))
    assert not check_next(replace(stores, objects=elsewhere), sandbox)
    assert (portal.state(job)["status"], portal.state(job)["attempts"]) == ("queued", 0)


@pytest.mark.parametrize("stack", ["embedded"])
def test_a_job_waits_for_a_folder_that_cannot_be_written(portal, http, stores, work):
    job, folder = portal.submit(), stores.settings.data / "objects"
    (own,) = folder.iterdir()
    (own / "reports").write_text("in the way")
    work()
    assert (portal.state(job)["status"], portal.state(job)["attempts"]) == ("queued", 0)
    (own / "reports").unlink()
    work()
    assert portal.state(job)["status"] == "done"


def test_objects_that_were_deleted_are_reported(portal, stores, done, work):
    job = portal.submit("other.yaml")
    stores.objects._store.delete(list(stored(stores.objects)))
    work()
    assert "missing from object storage" in portal.state(job)["error"]
    assert "missing from object storage" in problem(portal.get(done, "/report.html"), 410)


def test_probes_tell_a_missing_broker_from_a_missing_database(portal, http, stores, tmp_path):
    assert http.get("/readyz").json()["status"] == "degraded"
    stopped = Database(stores.settings.model_copy(update={"database_url": f"sqlite:///{tmp_path}/gone/ostovar.db"}))
    http.app.state.stores = replace(stores, database=stopped)
    assert "database" in problem(http.get("/readyz"), 503)
    assert "database" in problem(portal.post(), 503)
    assert http.get("/healthz").json() == {"status": "ok"}
